"""What the lesson's pane shows, and what its buttons ask for."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal, Protocol, TypeAlias

from lmcore.controls.commands import Command
from lmcore.training.run.aids import Hints, Question
from lmcore.training.run.checklist import ChecklistLine
from lmcore.training.run.grading.briefed import Graded
from lmcore.training.run.grading.grader import Grade
from lmcore.training.run.log import Mode

if TYPE_CHECKING:
    from lmcore.training.coach import Advice

Stage: TypeAlias = Literal["free", "briefing", "flying", "finished"]


@dataclass(frozen=True)
class Briefing:
    title: str
    text: str
    pad: tuple[tuple[str, str], ...]
    graded: Graded
    played: bool  # in a figure, with no DSKY for the coach to explain


@dataclass(frozen=True)
class LessonState:
    stage: Stage
    mode: Mode
    paused: bool
    demonstrating: bool
    aided: bool
    checklist: tuple[ChecklistLine, ...]
    remark: str
    hints: Hints
    questions: tuple[Question, ...]
    left_s: int  # of a test's time
    grade: Grade | None  # once it is finished
    was_shown: bool  # it is finished, and the demonstrator flew some of it


class LessonFeed(Protocol):
    def briefing(self) -> Briefing: ...

    def state(self) -> LessonState: ...

    def advice(self) -> Advice:
        """Apart from the state, so that a coach who is out of sight costs nothing."""


class LessonControls(Protocol):
    def send(self, command: Command) -> None: ...

    def set_paused(self, paused: bool) -> None: ...

    def demonstrate(self, one_step: bool = False, then_pause: bool = False) -> None: ...

    def take_over(self) -> None: ...

    def ask_for_hint(self) -> None: ...

    def end_lesson(self) -> None: ...
