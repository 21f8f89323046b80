"""Follows each goal of a task through a flight, and keeps when and how it was missed."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

from lmcore.training.placeholders import styled
from lmcore.training.procedure.task import Goal, Over
from lmcore.training.run.faults import Incident
from lmcore.training.situation import Moment, Situation


class Miss(NamedTuple):
    elapsed_cs: int
    clause: str  # such as "the engine was armed"


@dataclass(slots=True)
class Tick:
    """Which readings are due at a check. A condition that could pass unseen is read at every one."""

    whole_second: bool
    survey: bool  # of the goals that count only at the end, to learn when they went wrong


EVERYTHING = Tick(whole_second=True, survey=True)


class Watch:
    """A measure or a condition. `opening` gives the moment from which it is followed, once that has come."""

    def __init__(self, goal: Goal, opening: Callable[[], Moment | None], cheaply: bool = False) -> None:
        self.goal = goal
        self.since: Moment | None = None
        self.value: float | None = None
        self.closed = False  # nothing can change it any more
        self.lost: Miss | None = None  # for good
        self.broken: Miss | None = None  # it was met until then, and may be again
        self._opening = opening
        self._read = goal.read
        self._over = Over.EVER if goal.is_milestone else goal.over
        lower_is_better = goal.max is not None
        self._keep = max if lower_is_better == (self._over is Over.ALWAYS) else min
        timed = any(condition and condition.timed for condition in (goal.holds, goal.during))
        fleeting = goal.during is not None if self._over is Over.END else goal.measure is None
        self._at_every_check = timed or (fleeting and not cheaply)

    @property
    def needs_every_check(self) -> bool:
        may_open_or_close = self.since is None or bool(self.goal.until or self.goal.within_s)
        return not self.closed and (self._at_every_check or may_open_or_close)

    def update(self, situation: Situation, tick: Tick) -> None:
        if self.since is None:
            self.since = self._opening()
        if self.since is None or self.closed:
            return
        goal, closing = self.goal, self._is_closing(situation, self.since)
        if closing or self._at_every_check or (tick.survey if self._over is Over.END else tick.whole_second):
            self._take_reading(situation)
        if closing:
            self.closed = True
            if not self.is_met_by(self.value):
                self.lost = self.lost or Miss(situation.elapsed_cs, self.clause(situation, self.value))
        elif self._over is Over.EVER and goal.measure is None and self.value:
            self.closed = True

    def _is_closing(self, situation: Situation, since: Moment) -> bool:
        goal = self.goal
        late = goal.within_s is not None and situation.sim.now_cs - since.time_cs >= goal.within_s * 100
        return late or goal.until in situation.reached

    def _take_reading(self, situation: Situation) -> None:
        before, self.value = self.value, self.reading(situation)
        if self.is_met_by(self.value):
            self.broken = None
            if self._over is Over.EVER:
                self._reach(situation)
        elif self._over is Over.ALWAYS and self.value is not None:
            self.lost = self.lost or Miss(situation.elapsed_cs, self.clause(situation, self.value))
        elif before is not None and self.is_met_by(before):
            self.broken = Miss(situation.elapsed_cs, self.clause(situation, self.value))

    def _reach(self, situation: Situation) -> None:
        if self.goal.id and self.goal.id not in situation.reached:
            situation.reached[self.goal.id] = situation.moment()

    def reading(self, situation: Situation) -> float | None:
        """The value so far, this instant included."""
        if self.since is None or self.closed or self._read is None:
            return self.value
        during, situation.since = self.goal.during, self.since
        in_force = during is None or during.holds(situation)
        now = self._read(situation) if in_force else None
        situation.since = situation.start
        if now is None or not math.isfinite(now):
            return None if in_force and self._over is Over.END else self.value
        return (
            float(now) if self.value is None or self._over is Over.END else self._keep(self.value, float(now))
        )

    def is_met_by(self, value: float | None) -> bool:
        if value is None:  # a limit that never came into force has been kept
            return self._over is Over.ALWAYS and self.goal.during is not None
        return self.goal.is_met_by(value)

    def clause(self, situation: Situation, value: float | None) -> str:
        """What was wrong, to follow a time."""
        goal = self.goal
        figures = (
            f"{goal.figure(value)}, and should be {goal.limit}" if goal.measure and value is not None else ""
        )
        if goal.missed:
            return situation.fill(goal.missed)
        title = f"“{situation.fill(goal.title)}”"
        if figures:
            return f"{title} was {figures}"
        return f"{title} was not met" + (f" within {styled(goal.within_s)} s" if goal.within_s else "")


class RemedyWatch(Watch):
    """The answer to a fault, which must come after it."""

    def __init__(
        self, goal: Goal, opening: Callable[[], Moment | None], incident: Incident, situation: Situation
    ) -> None:
        super().__init__(goal, opening)
        self._incident = incident
        self._read = goal.read or incident.recovered
        self._held_at_start = self._holds(situation.aside())
        self._first_look = True

    def _holds(self, situation: Situation) -> bool:
        now = self._read(situation) if self._read else None
        return now is not None and self.goal.is_met_by(now)

    def update(self, situation: Situation, tick: Tick) -> None:
        struck = self._incident.struck
        if struck and self._first_look:
            self._first_look, aside = False, situation.aside()
            aside.since = struck
            if not self._held_at_start and self._holds(aside):
                self.value, self.closed = 0.0, True
                clause = (
                    f"the fault ({self._incident.title}) struck, and it had been answered before it happened"
                )
                self.lost = Miss(self._incident.struck_cs, clause)
        super().update(situation, tick)

    def clause(self, situation: Situation, value: float | None) -> str:
        goal = self.goal
        late = f" within {styled(goal.within_s)} s" if goal.within_s else ""
        return (
            situation.fill(goal.missed) or f"the fault ({self._incident.title}) had not been answered{late}"
        )


class QuestionWatch(Watch):
    """The last answer counts, if it comes after the evidence and before the tries have run out."""

    def __init__(self, goal: Goal, opening: Callable[[], Moment | None]) -> None:
        super().__init__(goal, opening)
        self.last_answer: float | None = None
        self.right = False  # the last answer, however many tries it took
        self.answered_cs = 0
        self.wrong: set[float] = set()

    @property
    def is_open(self) -> bool:
        return self.since is not None and not self.closed

    def in_words(self, answer: float, situation: Situation) -> str:
        choice = self.goal.choice_by_value.get(answer)
        return f"“{situation.fill(choice.says)}”" if choice else styled(answer)

    def note_answer(self, reported: float, situation: Situation) -> None:
        goal = self.goal
        assert goal.answer  # a question has one
        if self.closed:
            return
        self.since = self.since or self._opening()
        self.right = self.since is not None and goal.answer.accepts(reported, situation)
        self.last_answer, self.answered_cs = reported, situation.elapsed_cs
        if self.right:
            self._reach(situation)
        else:
            self.wrong.add(reported)
        if len(self.wrong) >= goal.most_tries and not self.lost:
            count = len(self.wrong)
            clause = f"“{situation.fill(goal.ask)}” had been answered wrongly" + f" {count} times" * (
                count > 1
            )
            self.lost = Miss(situation.elapsed_cs, clause + ", which is guessing" * (count > 1))
        self.value = float(self.right and not self.lost)

    def update(self, situation: Situation, tick: Tick) -> None:
        if self.since is None:
            self.since = self._opening()
        if self.since and not self.closed and self._is_closing(situation, self.since):
            self.closed = True
            if not self.value:
                self.lost = self.lost or Miss(situation.elapsed_cs, self.clause(situation, None))

    def clause(self, situation: Situation, value: float | None) -> str:
        asked = f"“{situation.fill(self.goal.ask)}”"
        if self.last_answer is None:
            return situation.fill(self.goal.missed) or f"{asked} had not been answered"
        given = self.in_words(self.last_answer, situation)
        early = self.since is None or self.answered_cs < self.since.time_cs - situation.start.time_cs
        fault = "came before it could be known" if early else "is wrong"
        return f"the last answer to {asked} was {given}, which {fault}"
