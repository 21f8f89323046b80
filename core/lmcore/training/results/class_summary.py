"""What a class's debriefs add up to, as plain data: who passed, and what cost them most."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import partial
from statistics import median
from typing import NamedTuple, TypeVar

from lmcore.basics.timecodes import clock
from lmcore.reading.ordering import folded
from lmcore.training.results.debrief import Debrief, Response
from lmcore.training.results.debrief_tables import Table
from lmcore.training.results.pointers import NOTICEABLE_CS, StepTime
from lmcore.training.run.log import Mode

_MOST_ROWS = 8
_FIGURE = re.compile(r"[+-]?(?<![A-Z\d])\d+(?:[.,]\d+)*")  # but not the number of a verb, noun or program
_DETAILS = re.compile(r" \([^()]*\)$")  # which jet, and how badly

Item = TypeVar("Item")


@dataclass(frozen=True, eq=False)
class Attempt:
    """A graded run, and its number in the report."""

    number: int
    debrief: Debrief
    model: Debrief | None = None  # the demonstrator's, at the same seed
    flagged: bool = False

    @property
    def student(self) -> str:
        """Runs with no name may be anyone's, so each stands alone."""
        return " ".join(self.debrief.student.split()) or f"(no name, run {self.number})"

    @property
    def lesson(self) -> str:
        return folded(self.debrief.name)

    @property
    def own_flying(self) -> bool:
        return not self.debrief.was_shown

    @property
    def passed(self) -> bool:
        return self.own_flying and bool(self.debrief.verdict and self.debrief.verdict.passed)

    @property
    def tested(self) -> bool:
        return self.passed and self.debrief.mode is Mode.TEST and not self.debrief.assists

    @property
    def score(self) -> int:
        return self.debrief.verdict.score if self.debrief.verdict else 0


class _StepCost(NamedTuple):
    attempt: Attempt
    step: StepTime
    par_cs: int | None
    slips: int
    ended_here: bool

    @property
    def lost_cs(self) -> int:
        return 0 if self.par_cs is None else max(0, self.step.took_cs - self.par_cs)


class _Error(NamedTuple):
    attempt: Attempt
    says: str
    points: float | None = None  # a slip has none
    fails: bool = False
    step: str = ""


def _grouped(items: Iterable[Item], key: Callable[[Item], object]) -> list[list[Item]]:
    groups = defaultdict(list)
    for item in items:
        groups[key(item)].append(item)
    return list(groups.values())


def _common_wording(texts: Iterable[str]) -> str:
    """The commonest, with an ellipsis for each word that another seed or student has otherwise."""
    counted = Counter(texts)
    usual = counted.most_common(1)[0][0].split()
    alike = [words for text in counted if len(words := text.split()) == len(usual)]
    return " ".join(words[0] if len(set(words)) == 1 else "…" for words in zip(*alike, strict=True))


def _commonest_step(lines: Iterable[str]) -> str:
    commonest = max(_grouped(lines, partial(_FIGURE.sub, "#")), key=len)
    return _common_wording(commonest)


def _students(attempts: Iterable[Attempt]) -> int:
    return len({folded(attempt.student) for attempt in attempts})


def _median_clock(times_cs: Sequence[int]) -> str:
    return clock(round(median(times_cs))) if times_cs else ""


def best(attempts: Iterable[Attempt]) -> Attempt:
    return max(attempts, key=lambda a: (a.tested, a.passed, a.own_flying, a.score))


class ClassSummary:
    """Students and lessons keep the order in which the runs first name them."""

    def __init__(self, attempts: Iterable[Attempt]) -> None:
        self.attempts = [attempt for attempt in attempts if attempt.debrief.grade]
        self._by_lesson = {runs[0].lesson: runs for runs in _grouped(self.attempts, lambda a: a.lesson)}
        titles = {
            lesson: _common_wording(a.debrief.title for a in runs) for lesson, runs in self._by_lesson.items()
        }
        uses = Counter(titles.values())
        self.titles = {
            lesson: title if uses[title] == 1 else f"{title} ({lesson})" for lesson, title in titles.items()
        }
        self.students = {  # each one's attempts, by lesson
            own[0].student: {runs[0].lesson: runs for runs in _grouped(own, lambda a: a.lesson)}
            for own in _grouped(self.attempts, lambda a: folded(a.student))
        }

    def tables(self) -> list[Table]:
        tables = self.pass_rates(), self.steps(), self.errors(), self.goals(), self.responses()
        return [table for table in tables if table.rows]

    def pass_rates(self) -> Table:
        rows = []
        for lesson, title in self.titles.items():
            bests = [best(own[lesson]) for own in self.students.values() if lesson in own]
            passed, scores = sum(a.passed for a in bests), [a.score for a in bests if a.own_flying]
            counts = (sum(a.tested for a in bests), len(bests) - len(scores), len(self.students) - len(bests))
            rate = f"{passed} of {len(bests)} ({passed / len(bests):.0%})"
            rows.append((title, rate, *map(str, counts), f"{median(scores):g}" if scores else ""))
        headings = ("Lesson", "Passed", "As a test", "Only watched", "No run", "Median score")
        note = "Students, each by their best run. One that the demonstrator flew, even in part, is watched."
        return Table("Pass rates", headings, tuple(rows), note)

    def _step_costs(self) -> Iterable[_StepCost]:
        flown = [attempt for attempt in self.attempts if attempt.own_flying]
        quickest: dict[object, int] = {}
        for attempt in flown:
            for step in attempt.debrief.step_times if attempt.passed else ():
                key = attempt.lesson, step.origin
                quickest[key] = min(step.took_cs, quickest.get(key, step.took_cs))
        for attempt in flown:
            told, model = attempt.debrief, attempt.model
            theirs = {step.origin: step.took_cs for step in model.step_times} if model else {}
            stopped_at = told.grade.stopped_at if told.grade and not attempt.passed else ""
            last = [step for step in told.step_times if step.line == stopped_at][-1:]
            for step in told.step_times:
                par_cs = theirs.get(step.origin, 0) if model else quickest.get((attempt.lesson, step.origin))
                slips = sum(slip.step == step.line for slip in told.slips)
                yield _StepCost(attempt, step, par_cs, slips, step in last)

    def steps(self) -> Table:
        def weight(costs: list[_StepCost]) -> tuple[int, int, int]:
            ended, slips = sum(c.ended_here for c in costs), sum(c.slips for c in costs)
            return ended, sum(c.lost_cs for c in costs), slips

        groups = _grouped(self._step_costs(), lambda cost: (cost.attempt.lesson, cost.step.origin))
        costly = [g for g in groups if any(c.ended_here or c.slips or c.lost_cs >= NOTICEABLE_CS for c in g)]
        rows = []
        for costs in sorted(costly, key=weight, reverse=True)[:_MOST_ROWS]:
            ended, lost_cs, slips = weight(costs)
            rows.append(
                (
                    self.titles[costs[0].attempt.lesson],
                    _common_wording(c.step.line for c in costs),
                    *map(str, (len(costs), ended, slips)),
                    _median_clock([c.step.took_cs for c in costs]),
                    _median_clock([c.par_cs for c in costs if c.par_cs is not None]),
                    clock(lost_cs),
                )
            )
        headings = ("Lesson", "Step", "Runs", "Failed here", "Slips", "Median time", "Par", "Time lost")
        note = (
            "By the failed runs that got no further, then by the whole class's time over par. "
            "Par is the demonstrator's time, or else the quickest in a run that passed."
        )
        return Table("The steps that cost most", headings, tuple(rows), note)

    def errors(self) -> Table:
        found = []
        for attempt in self.attempts:
            told = attempt.debrief
            mistakes = told.grade.mistakes if told.grade else ()
            found += [_Error(attempt, m.says, m.penalty, m.fails) for m in mistakes]
            found += [_Error(attempt, slip.what, step=slip.step) for slip in told.slips]

        def weight(errors: list[_Error]) -> tuple[int, bool, float, int]:
            first = errors[0]
            return _students(e.attempt for e in errors), first.fails, first.points or 0, len(errors)

        groups = _grouped(found, lambda e: (e.attempt.lesson, _FIGURE.sub("#", e.says)))
        rows = []
        for errors in sorted(groups, key=weight, reverse=True)[:_MOST_ROWS]:
            students, fails, points, times = weight(errors)
            rows.append(
                (
                    self.titles[errors[0].attempt.lesson],
                    _common_wording(e.says for e in errors),
                    _commonest_step(e.step for e in errors),
                    str(students),
                    str(times),
                    "the pass" if fails else f"{points:g} points" if points else "time",
                )
            )
        headings = ("Lesson", "What happened", "Mostly at the step", "Students", "Times", "Costs")
        return Table("The commonest slips and mistakes", headings, tuple(rows))

    def goals(self) -> Table:
        missed = [
            (attempt, goal.title)
            for attempt in self.attempts
            if attempt.own_flying and attempt.debrief.grade
            for goal in attempt.debrief.grade.goals
            if goal.required and not goal.met
        ]
        groups = _grouped(missed, lambda miss: (miss[0].lesson, _FIGURE.sub("#", miss[1])))
        counted = [(_students(attempt for attempt, _ in misses), misses) for misses in groups]
        rows = [
            (
                self.titles[misses[0][0].lesson],
                _common_wording(t for _, t in misses),
                str(n),
                str(len(misses)),
            )
            for n, misses in sorted(counted, key=lambda pair: pair[0], reverse=True)[:_MOST_ROWS]
        ]
        return Table(
            "The required goals most often missed", ("Lesson", "Goal", "Students", "Runs"), tuple(rows)
        )

    def responses(self) -> Table:
        rows = []
        for lesson, attempts in self._by_lesson.items():
            met: list[Response] = [r for a in attempts if a.own_flying for r in a.debrief.responses]
            for alike in _grouped(met, lambda r: _FIGURE.sub("#", _DETAILS.sub("", r.title))):
                recoveries = [r.to_recover_s for r in alike if r.recovery_judged]
                rows.append(
                    (
                        self.titles[lesson],
                        _common_wording(_DETAILS.sub("", r.title) for r in alike),
                        str(len(alike)),
                        _spread([r.to_notice_s for r in alike]),
                        _spread(recoveries) if recoveries else "not judged",
                    )
                )
        headings = ("Lesson", "Malfunction", "Struck", "To notice", "To recover")
        note = "The median time, with the quickest and the slowest, of those who did."
        return Table("Malfunctions", headings, tuple(rows), note)


def _spread(times_s: Sequence[float | None]) -> str:
    done = sorted(time_s for time_s in times_s if time_s is not None)
    if not done:
        return "nobody did"
    span = f" ({done[0]:.1f} to {done[-1]:.1f})" if done[0] != done[-1] else ""
    never = f"; {len(times_s) - len(done)} never did" if len(done) < len(times_s) else ""
    return f"{median(done):.1f} s{span}{never}"
