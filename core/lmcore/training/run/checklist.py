"""Follows a run through a lesson's steps, by what the simulation's state shows to be done."""

from dataclasses import dataclass
from enum import StrEnum

from lmcore.training.placeholders import styled
from lmcore.training.procedure.model import END, Lesson, Step
from lmcore.training.run.ticking import was_done
from lmcore.training.situation import Moment, Situation

GOOD_NEWS = "✓"  # a branch whose words begin so is no setback


class StepState(StrEnum):
    DONE = "done"
    NOW = "now"
    TO_DO = "to do"
    SKIPPED = "skipped"


@dataclass(frozen=True)
class ChecklistLine:
    number: int
    state: StepState
    line: str
    why: str


@dataclass(eq=False)
class Visit:
    """One go at a step; a branch or a repeat begins another."""

    index: int
    step: Step
    since: Moment
    hints_given: int = 0
    completed: bool = False  # its `done` held
    ticked: bool = False  # and what its line asks for was done


class Checklist:
    """`open` holds the step in hand; an anytime or optional step lets the next one be open too."""

    def __init__(self, lesson: Lesson, situation: Situation) -> None:
        self._steps = lesson.steps
        self._finish = lesson.briefing.finish
        self._situation = situation
        self._tell = situation.sim.journal.record
        self._index = {step.id: index for index, step in enumerate(self._steps)} | {END: len(self._steps)}
        self._states = [StepState.TO_DO] * len(self._steps)
        self._rounds = [0] * len(self._steps)
        self._judged_answers: dict[str, float] = {}
        self._overtaken: set[int] = set()  # completed, but not ticked
        self._done_in_its_turn: set[int] = set()  # such as naming the first star, while the second is taken
        self._swept_cs = -1  # when the latest to be completed was overtaken
        self.open: list[Visit] = []
        self.reached: dict[int, Moment] = {}  # when each step was first opened
        self.remark = ""  # why the checklist last branched, until another step is done
        self._enter(0)

    def index_of(self, step_id: str) -> int:
        return self._index[step_id]

    @property
    def current(self) -> Visit | None:
        return self.open[0] if self.open else None

    @property
    def complete(self) -> bool:
        return bool(self._steps) and not self.open

    @property
    def fraction_done(self) -> float:
        done = self._states.count(StepState.DONE)
        return 1.0 if self.complete else done / max(1, done + self._states.count(StepState.TO_DO))

    @property
    def wrong_answer(self) -> str:
        """A sentence, if every question in hand has been answered and yet the step is not done."""
        asked = self.open[0].step.ask if self.open else {}
        if not asked or not asked.keys() <= self._judged_answers.keys():
            return ""
        answers = ", ".join(styled(self._judged_answers[name]) for name in asked)
        return f"You reported {answers}, which does not complete this step. Look again, or take a hint."

    def lines(self) -> tuple[ChecklistLine, ...]:
        now, fill = self.open[0].index if self.open else None, self._situation.fill
        states = [
            StepState.SKIPPED if state is StepState.DONE and index in self._overtaken else state
            for index, state in enumerate(self._states)
        ]
        for index in self._done_in_its_turn:
            if self._states[index] is StepState.SKIPPED:
                states[index] = StepState.DONE
        shown = [
            (StepState.NOW if index == now else state, step)
            for index, (state, step) in enumerate(zip(states, self._steps, strict=True))
            if not step.secret or state is StepState.DONE or index == now
        ]
        return tuple(
            ChecklistLine(number, state, fill(step.line), fill(step.why))
            for number, (state, step) in enumerate(shown, 1)
        )

    def update(self) -> None:
        """Ticks off what is done. A jump waits for the next update, so that no loop can spin."""
        situation = self._situation
        while self.open and self._move_on():
            pass
        situation.since = situation.start
        self._judged_answers = dict(situation.reports)
        if self.open and self._finish and self._finish.holds(situation):
            self._tell("step", "The outcome is reached, by another way than the checklist's")
            self._jump(END)
        if not self.open:
            self.reached.setdefault(len(self._steps), situation.moment())

    def _move_on(self) -> bool:
        situation = self._situation
        for visit in self.open:
            situation.since, step = visit.since, visit.step
            for branch in step.branches:
                if branch.when.holds(situation):
                    self.remark = situation.fill(branch.say)
                    self._tell("branch", self.remark or f"Left the step: {situation.fill(step.line)}")
                    self._jump(branch.goto)
                    return False
            if step.done.holds(situation):
                return self._tick_off(visit)
        return False

    def _tick_off(self, visit: Visit) -> bool:
        step, situation = visit.step, self._situation
        for name, measure in step.remember.items():
            situation.remembered[name] = situation.look_up(measure)
        now_cs = situation.sim.now_cs
        visit.ticked = was_done(step, visit.since, situation, visit.since.time_cs == now_cs == self._swept_cs)
        self._swept_cs = -1 if visit.ticked else now_cs
        (self._overtaken.discard if visit.ticked else self._overtaken.add)(visit.index)
        if visit.ticked and step.only_if and not step.secret:
            self._done_in_its_turn.add(visit.index)
        self._tell("step", situation.fill(step.line), overtaken=not visit.ticked)
        self.remark, visit.completed = "", True
        self._states[visit.index] = StepState.DONE
        passed_over = (
            [] if step.anytime else [v for v in self.open if v.step.optional and v.index < visit.index]
        )
        for earlier in passed_over:
            self._states[earlier.index] = StepState.SKIPPED
        self.open = [v for v in self.open if v is not visit and v not in passed_over]
        if step.anytime or step.optional:
            return True
        if step.repeat:
            self._rounds[visit.index] = (self._rounds[visit.index] + 1) % step.repeat.times
        if step.repeat and self._rounds[visit.index]:
            self._go_to(self._index[step.repeat.first] if step.repeat.first else visit.index)
        elif step.next:
            self._go_to(self._index[step.next])
        else:
            self._enter(visit.index + 1)
            return True
        return False

    def _jump(self, step_id: str) -> None:
        index = self._index[step_id]
        self.open = [v for v in self.open if v.step.anytime and step_id != END]
        self._go_to(index)

    def _go_to(self, index: int) -> None:
        self.open = [visit for visit in self.open if visit.index < index]
        still_open = {visit.index for visit in self.open}
        for other, state in enumerate(self._states):
            if other >= index:
                self._states[other] = StepState.TO_DO
            elif state is StepState.TO_DO and other not in still_open:
                self._states[other] = StepState.SKIPPED
        self._enter(index)

    def _enter(self, first: int) -> None:
        situation = self._situation
        situation.since = since = situation.moment()
        for index in range(first, len(self._steps)):
            step = self._steps[index]
            if step.only_if and not step.only_if.holds(situation):
                self._states[index] = StepState.SKIPPED
                continue
            self.open = [*self.open, Visit(index, step, since)]
            for name in step.ask:
                situation.reports.pop(name, None)
            self.reached.setdefault(index, since)
            if not (step.anytime or step.optional):
                break
        situation.since = situation.start
