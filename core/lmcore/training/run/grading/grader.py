"""Gives a run its verdict and its score, from the task and the mistakes made."""

import math
from dataclasses import dataclass, replace

from lmcore.basics.timecodes import clock
from lmcore.training.procedure.model import Lesson, Mistake
from lmcore.training.procedure.task import Goal, Over
from lmcore.training.run.checklist import Checklist
from lmcore.training.run.grading.goals import EVERYTHING, Watch
from lmcore.training.run.grading.task import Task
from lmcore.training.situation import Situation

_CREDIT_AT_LIMIT = 0.7  # of a goal that has a `best`
_CREDIT_JUST_MISSED = 0.4


@dataclass(frozen=True)
class GoalResult:
    title: str
    value: float | None  # 1 or 0 for a condition; None if it could never be measured
    figure: str  # such as "0.04°"
    limit: str  # such as "at most 0.1°"
    met: bool
    required: bool
    credit: float  # 0 to 1
    weight: float  # zero if it does not count toward the score
    advice: str


@dataclass(frozen=True)
class MistakeMade:
    elapsed_cs: int
    says: str
    penalty: float
    fails: bool


@dataclass(frozen=True)
class Grade:
    passed: bool
    score: int  # 0 to 100; below the lesson's `pass_score` whenever the run fails
    complete: bool  # the checklist or the task
    stopped_at: str  # the line of the step that was not done
    goals: tuple[GoalResult, ...]
    mistakes: tuple[MistakeMade, ...]
    cause: str = ""  # of a failure: one sentence, with the time
    warnings: tuple[str, ...] = ()  # standing limits broken in a format 1 file
    route_counts: bool = True  # whether the checklist had to be finished
    comparisons: tuple[tuple[str, ...], ...] = ()  # what, this run, a real crew; only once it has ended

    def barred(self, cause: str, pass_score: float) -> "Grade":
        """The same flight, when something outside the task forbids a pass."""
        score = round(_failing(self.score, pass_score)) if self.passed else self.score
        return replace(self, passed=False, score=score, cause=cause)


def _failing(points: float, pass_score: float) -> float:
    return points * (math.ceil(pass_score) - 1) / 100


def _credit(goal: Goal, value: float | None, met: bool) -> float:
    """Full inside `best`, less at the limit, and fading with the distance beyond it."""
    limit = goal.max if goal.max is not None else goal.min
    if value is None or limit is None:
        return float(met)
    if not met:
        scale = abs(limit - (goal.best or 0)) or 1.0
        return _CREDIT_JUST_MISSED / (1 + abs(value - limit) / scale)
    if goal.best is None or goal.best == limit:
        return 1.0
    inside = max(0.0, (limit - value) / (limit - goal.best))
    return min(1.0, _CREDIT_AT_LIMIT + (1 - _CREDIT_AT_LIMIT) * inside)


class Grader:
    def __init__(self, lesson: Lesson, task: Task, checklist: Checklist, situation: Situation) -> None:
        self._lesson, self._task, self._checklist, self._situation = lesson, task, checklist, situation
        self._not_made = list(lesson.mistakes)
        self._final: Grade | None = None
        self.mistakes: list[MistakeMade] = []
        self.finished_cs: int | None = None

    def update(self, whole_second: bool, before_command: bool) -> None:
        self._task.update(whole_second, before_command)
        self._watch_mistakes()

    def _watch_mistakes(self) -> None:
        situation = self._situation
        for mistake in self._not_made:
            if self._is_made(mistake):
                free = self._lesson.by_task and mistake.step  # the route costs nothing
                says, penalty = situation.fill(mistake.says), 0 if free else mistake.penalty
                self.mistakes.append(MistakeMade(situation.elapsed_cs, says, penalty, mistake.fails))
                self._not_made = [other for other in self._not_made if other is not mistake]
        situation.since = situation.start

    def _is_made(self, mistake: Mistake) -> bool:
        situation = self._situation
        situation.since = situation.start
        if mistake.step:
            for visit in self._checklist.open:
                if visit.step.id == mistake.step:
                    situation.since = visit.since
                    break
            else:
                return False
        return mistake.when.holds(situation)

    def finish(self) -> None:
        """Fixes the grade."""
        self._task.read(EVERYTHING)
        self._watch_mistakes()
        fill, rows = self._situation.fill, self._lesson.briefing.compare
        comparisons = tuple((fill(row.what), fill(row.you), fill(row.crew)) for row in rows)
        self.finished_cs = self._situation.elapsed_cs
        self._final = replace(self.grade(), comparisons=comparisons)

    def grade(self) -> Grade:
        """The final grade, or else the grade if the run ended now."""
        if self._final:
            return self._final
        situation, checklist, task = self._situation.aside(), self._checklist, self._task
        goals = [self._result(watch, situation) for watch in task.watches]
        broken = [watch for watch in task.limits if not task.is_met(watch, situation)]
        cause, pass_score = self._cause(situation), self._lesson.briefing.pass_score
        points = self._points(goals)
        if cause:
            points = _failing(points, pass_score)
        elif self._lesson.by_task:
            points = max(points, math.ceil(pass_score))
        score = max(0, round(points))
        if score < pass_score and not cause:
            cause = task.at_the_end(f"the score had fallen to {score}, and {pass_score:g} was needed")
        if self._lesson.by_task and task.limits:
            figure = "no" if broken else "yes"
            goals.append(
                GoalResult(
                    "Standing limits kept",
                    float(not broken),
                    figure,
                    "yes",
                    not broken,
                    True,
                    float(not broken),
                    0,
                    "",
                )
            )
        return Grade(
            passed=not cause,
            score=score,
            complete=checklist.complete or not cause,
            stopped_at=situation.fill(checklist.current.step.line) if checklist.current and cause else "",
            goals=tuple(goals),
            mistakes=tuple(self.mistakes),
            cause=cause,
            warnings=() if self._lesson.by_task else tuple(task.sentence(w, situation) for w in broken),
            route_counts=task.route_is_task,
        )

    def _result(self, watch: Watch, situation: Situation) -> GoalResult:
        goal, value = watch.goal, watch.reading(situation)
        met, void = self._task.is_met(watch, situation), self._task.is_void(watch)
        return GoalResult(
            title=situation.fill(goal.title),
            value=value,
            figure="did not arise" if met and value is None else goal.figure(value),
            limit=goal.limit,
            met=met,
            required=goal.required,
            credit=_credit(goal, value, met),
            weight=0 if void else goal.weight,
            advice=situation.fill(goal.advice),
        )

    def _points(self, goals: list[GoalResult]) -> float:
        weight = sum(goal.weight for goal in goals)
        credit = sum(goal.credit * goal.weight for goal in goals) / weight if weight else 1.0
        deeds = [  # a limit is kept by doing nothing, which should earn nothing
            result.met
            for result, goal in zip(goals, self._lesson.goals, strict=True)
            if goal.required and goal.over is not Over.ALWAYS and result.weight
        ]
        done = (
            self._checklist.fraction_done
            if self._task.route_is_task
            else (sum(deeds) / len(deeds) if deeds else 1)
        )
        return 100 * done * credit - sum(mistake.penalty for mistake in self.mistakes)

    def _cause(self, situation: Situation) -> str:
        """Why the task is not met; empty if it is."""
        task, visit = self._task, self._checklist.current
        failure = task.first_failure(situation)
        fatal = next((mistake for mistake in self.mistakes if mistake.fails), None)
        if fatal and not (failure and failure.lost and failure.lost.elapsed_cs < fatal.elapsed_cs):
            return f"At {clock(fatal.elapsed_cs)}: {fatal.says}"
        if failure and failure.lost:
            return task.sentence(failure, situation)
        if visit and task.route_is_task:
            return task.at_the_end(f"the checklist had stopped at “{situation.fill(visit.step.line)}”")
        if failure and (failure.goal.is_milestone or failure.broken or not task.unfinished):
            return task.sentence(failure, situation)
        return task.at_the_end(task.unfinished) if task.unfinished else ""
