"""Follows a lesson's whole task: which goals are met, whether it has run its course, and why it failed."""

from collections.abc import Callable
from functools import partial

from lmcore.basics.timecodes import clock
from lmcore.training.procedure.model import END, Lesson
from lmcore.training.procedure.standing import BROKEN_IN_PASSING
from lmcore.training.procedure.task import Goal
from lmcore.training.run.checklist import Checklist
from lmcore.training.run.faults import Faults
from lmcore.training.run.grading.goals import EVERYTHING, Miss, QuestionWatch, RemedyWatch, Tick, Watch
from lmcore.training.situation import Moment, Situation

_BUSY_CS = 300  # so long after the crew's last action, what counts at the end is surveyed each second
_SURVEY_PERIOD_CS = 1000
_LIMITS_PERIOD_CS = 3000


class Task:
    def __init__(self, lesson: Lesson, checklist: Checklist, faults: Faults, situation: Situation) -> None:
        self._lesson, self._checklist, self._faults, self._situation = lesson, checklist, faults, situation
        self._incidents = {incident.fault.id: incident for incident in faults.incidents if incident.fault.id}
        self.watches = [self._watch(goal) for goal in lesson.goals]
        self.questions = {w.goal.id: w for w in self.watches if isinstance(w, QuestionWatch)}
        # A lesson that begins beyond a limit is about getting back inside it, and has goals to say how.
        kept = [goal for goal in lesson.limits if goal.read and goal.read(situation)]
        self.limits = [Watch(goal, lambda: situation.start, cheaply=True) for goal in kept]
        self._required = [watch for watch in self.watches if watch.goal.required]
        self._restless = self.watches
        self._news = 0, 0, -1
        self._by_id = {watch.goal.id: watch for watch in self.watches}

    def _watch(self, goal: Goal) -> Watch:
        opening: Callable[[], Moment | None] = partial(self._opening, goal)
        if goal.ask:
            return QuestionWatch(goal, opening)
        if goal.answers:
            return RemedyWatch(goal, opening, self._incidents[goal.answers], self._situation)
        return Watch(goal, opening)

    def _opening(self, goal: Goal) -> Moment | None:
        situation = self._situation
        if goal.after and not self._lesson.by_task:  # if its step was passed over, it is judged at the end
            reached, index_of = self._checklist.reached, self._checklist.index_of
            return reached.get(index_of(goal.after[0])) or reached.get(index_of(END))
        if not all(name in situation.reached for name in goal.awaited):
            return None
        if goal.when:
            return situation.moment() if goal.when.holds(situation) else None
        moments = (situation.reached[name] for name in goal.awaited)
        return max(moments, key=lambda moment: moment.time_cs, default=situation.start)

    def update(self, whole_second: bool, before_command: bool) -> None:
        situation = self._situation
        busy, periodic = situation.quiet_cs <= _BUSY_CS, situation.elapsed_cs % _SURVEY_PERIOD_CS == 0
        survey = (whole_second and (busy or periodic)) or (before_command and not busy)
        self.read(Tick(whole_second, survey))

    def read(self, tick: Tick) -> None:
        situation = self._situation
        if tick.whole_second or tick.survey:
            self._restless = [watch for watch in self.watches if watch.needs_every_check]
        for watch in self.watches if tick.survey or tick.whole_second else self._restless:
            watch.update(situation, tick)
        if tick.survey and tick is not EVERYTHING:  # limits are dear to read, and change with the news
            news = (
                len(situation.sim.journal.events),
                situation.counts["switch"],
                situation.elapsed_cs // _LIMITS_PERIOD_CS,
            )
            tick, self._news = Tick(tick.whole_second, news != self._news), news
        for watch in self.limits if tick.whole_second or tick.survey else ():
            watch.update(situation, tick)

    def is_void(self, watch: Watch) -> bool:
        """Nobody fails for a fault that never struck or a case that never arose, nor for its sequel."""
        if watch.since or not self._lesson.by_task:
            return False
        return watch.goal.when is not None or any(
            not self._incidents[name].struck if name in self._incidents else self.is_void(self._by_id[name])
            for name in watch.goal.awaited
        )

    def is_met(self, watch: Watch, situation: Situation) -> bool:
        return self.is_void(watch) or (not watch.lost and watch.is_met_by(watch.reading(situation)))

    @property
    def route_is_task(self) -> bool:
        """In format 1, and in a file that requires nothing else."""
        return not self._lesson.by_task or not self._required

    @property
    def unfinished(self) -> str:
        """A clause, if the drill has yet to run its course."""
        lasts_s = self._lesson.terms.lasts_s
        if not self._lesson.by_task:
            return ""
        if self._situation.elapsed_cs < lasts_s * 100:
            return f"the drill, which lasts {clock(round(lasts_s * 100))}, had not run its course"
        return "the drill had not run its course: a fault was still to come" if self._faults.pending else ""

    @property
    def held_open(self) -> bool:
        last_cs, wait_s = self._faults.last_strike_cs, self._lesson.terms.after_fault_s
        return bool(self.unfinished) or (
            last_cs is not None and self._situation.elapsed_cs < last_cs + wait_s * 100
        )

    @property
    def _deciding(self) -> list[Watch]:
        return self._required + self.limits if self._lesson.by_task else self._required

    @property
    def loss(self) -> Miss | None:
        """The first thing that has put a pass out of reach."""
        return min((watch.lost for watch in self._deciding if watch.lost), default=None)

    def is_done(self) -> bool:
        if self.unfinished or (self.route_is_task and not self._checklist.complete):
            return False
        situation, deciding = self._situation.aside(), self._deciding
        if not all(self.is_met(watch, situation) for watch in deciding if watch.goal.is_milestone):
            return False  # these cost least to read
        return all(self.is_met(watch, situation) for watch in deciding if not watch.goal.is_milestone)

    def sentence(self, watch: Watch, situation: Situation) -> str:
        """Why a goal or a limit is not met."""
        if watch.lost:
            return f"At {clock(watch.lost.elapsed_cs)}, {watch.lost.clause}."
        clause = watch.clause(situation, watch.reading(situation))
        if watch.broken:
            return f"From {clock(watch.broken.elapsed_cs)} to the end, {clause}."
        return self.at_the_end(clause)

    def at_the_end(self, clause: str) -> str:
        return f"When the flight ended, at {clock(self._situation.elapsed_cs)}, {clause}."

    def first_failure(self, situation: Situation) -> Watch | None:
        """The cause rather than its effects: what was lost for good, then never done, then undone."""

        def rank(watch: Watch) -> tuple[int, int]:
            if watch.lost:
                return 0, watch.lost.elapsed_cs
            if watch.since is None:
                return 4, 0
            if watch.broken is None:
                return 2, 0
            spoilt = watch in self.limits and watch.goal.id not in BROKEN_IN_PASSING
            return 0 if spoilt else 3, watch.broken.elapsed_cs

        return min((w for w in self._deciding if not self.is_met(w, situation)), key=rank, default=None)
