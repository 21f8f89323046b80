"""One flight of a lesson, drill or free scenario: the simulation, and the trainer that watches it.

The trainer looks at the simulation at fixed times and before each command, and nowhere else, so a run
does not depend on how its time is cut up.
"""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import partial

from lmcore.basics.errors import InputError, naming
from lmcore.controls.commands import AT_REST, Aca, AotReticle, Command, Ground, Report, Show, Throttle, Wait
from lmcore.controls.language import LONGEST_RUN_S
from lmcore.simulation import Simulation
from lmcore.snapshot import Snapshot
from lmcore.training.measures import plain_readers
from lmcore.training.procedure.actions import INSTRUCTOR_COMMANDS
from lmcore.training.procedure.figures import CUMULATIVE_FIGURES
from lmcore.training.procedure.reader import Procedure
from lmcore.training.run.aids import Aids
from lmcore.training.run.assists import Assist, AssistKind, merged
from lmcore.training.run.checklist import Checklist
from lmcore.training.run.closing import Closing
from lmcore.training.run.coaching import Coaching
from lmcore.training.run.demonstrator import Demonstrator
from lmcore.training.run.ending import Ending
from lmcore.training.run.faults import Faults
from lmcore.training.run.grading.briefed import what_is_graded
from lmcore.training.run.grading.grader import Grade, Grader
from lmcore.training.run.grading.task import Task
from lmcore.training.run.log import Actor, Arm, Deed, Disarm, Entry, Mode, Request, Run, note_assist
from lmcore.training.run.slips import SlipWatch
from lmcore.training.run.stretches import Stretches
from lmcore.training.run.traces import Recorder
from lmcore.training.situation import CHECK_PERIOD_CS, Situation
from lmcore.training.skills import Crew, Doing

# No check precedes these: a knob sends many a second, and a refused `Ground` must leave no trace.
_UNCHECKED = (Aca, AotReticle, Throttle, Ground)


class Session:
    """A follower gives `echo`, which says whether its log has the command that the demonstrator sends."""

    def __init__(
        self,
        procedure: Procedure,
        seed: int = 0,
        mode: Mode = Mode.PRACTISE,
        student: str = "",
        echo: Callable[[Command], bool] | None = None,
    ) -> None:
        self.procedure, self.seed, self.mode, self.student = procedure, seed, mode, student
        self.lesson = procedure.draw(seed)
        self.simulation = sim = Simulation(self.lesson.scenario, seed)
        briefing = self.lesson.briefing
        with naming(f"{procedure.source}: lesson: setup"):
            for command in briefing.setup:
                sim.apply(command)
        self.situation = situation = Situation(sim, plain_readers())
        self.briefing = situation.fill(briefing.briefing)
        self.pad = tuple((label, situation.fill(text)) for label, text in briefing.pad.items())
        self.log: list[Entry] = []
        self.carried_assists: tuple[Assist, ...] = ()  # of the run that this one flies again
        self._logged_assists: list[Assist] = []
        self.steps = Checklist(self.lesson, situation)
        self.faults = Faults(self.lesson.faults, self.steps, situation)
        self.stretches = Stretches(self.steps, situation.fill)
        self.slips = SlipWatch(self.lesson, self.steps, situation)
        self.recorder = Recorder(briefing.plots, situation, filming=briefing.figure in CUMULATIVE_FIGURES)
        self.task = Task(self.lesson, self.steps, self.faults, situation)
        self.graded = what_is_graded(self.lesson, self.task, situation)
        self._grader = Grader(self.lesson, self.task, self.steps, situation)
        self._closing = Closing(self.lesson, mode, self.task, self.steps, situation)
        self._demonstrator = Demonstrator(
            self.steps, situation, self._send_as_demonstrator, self._closing.is_worth_waiting
        )
        ask = partial(self.enter, Actor.CREW)
        self.aids = Aids(
            mode, situation, self.steps, self.task, self._grader, self._demonstrator, self.log, ask
        )
        self.coaching = Coaching(
            self.aids, situation, self.steps, self.slips, self.log, briefing.figure_controls
        )
        self.echo = echo
        self.saved: Ending | None = None  # of the run that this one flies again, until its lesson goes on
        self.replay_notice = ""  # for the user, if it has not ended as that did
        self._next_check_cs = sim.now_cs
        self._check_on_time()
        if mode is Mode.WATCH and not echo:
            self.demonstrate()

    # Flying

    @property
    def elapsed_cs(self) -> int:
        return self.situation.elapsed_cs

    def snapshot(self) -> Snapshot:
        snapshot = self.simulation.snapshot()
        view = self.situation.mark_book.misnaming.applied(snapshot.eyepiece)
        return snapshot if view is snapshot.eyepiece else replace(snapshot, eyepiece=view)

    def send(self, command: Command) -> None:
        """A command of the student's or the instructor's. The student's takes over from the demonstrator."""
        if isinstance(command, Wait):
            self.advance(command.duration_cs)
        elif isinstance(command, INSTRUCTOR_COMMANDS):
            self.enter(Actor.INSTRUCTOR, command)
        elif not isinstance(command, Show) and not (self.demonstrating and command in AT_REST):
            if not isinstance(command, Ground):  # which may be refused, and must then change nothing
                self.take_over()
            self.enter(Actor.CREW, command)
            self.take_over()

    def advance(self, duration_cs: int, stop_at_finish: bool = False) -> None:
        """Time stops at the limit of a run's length, so that every run can be saved and opened."""
        sim, demonstrator, start_cs = self.simulation, self._demonstrator, self.situation.start.time_cs
        end_cs = min(sim.now_cs + duration_cs, start_cs + LONGEST_RUN_S * 100)
        while not (stop_at_finish and self.finished):
            next_cs = min(self._next_check_cs, demonstrator.wake_cs or end_cs + 1)
            sim.advance(min(next_cs, end_cs) - sim.now_cs)
            if next_cs > end_cs:
                break
            if next_cs == self._next_check_cs:
                self._check_on_time()
            if next_cs == demonstrator.wake_cs:
                demonstrator.act()

    def run(self) -> Run:
        """All that is needed to fly this session again, exactly."""
        run = Run(self.procedure, self.seed, self.mode, self.student, self.elapsed_cs, tuple(self.log))
        run = replace(run, assists=self.assists, quantised=self.simulation.vehicle.backup.quantised)
        with suppress(Exception):  # a run is also saved to rescue it from an internal error
            run = replace(run, ending=self.ending().with_verdict_of(self.saved))
        return run

    def ending(self) -> Ending:
        return Ending.of(self.simulation, self.grade() if self.lesson.steps else None, self.finished_cs)

    # The demonstrator

    @property
    def demonstrating(self) -> bool:
        return self._demonstrator.wake_cs is not None

    @property
    def demonstrator_due_cs(self) -> int:
        """Until its next act."""
        return max((self._demonstrator.wake_cs or 0) - self.simulation.now_cs, 0)

    @property
    def was_shown(self) -> bool:
        return any(assist.kind is AssistKind.DEMONSTRATION for assist in self.assists)

    def demonstrate(self, one_step: bool = False) -> None:
        """Hands over to the demonstrator, for the step in hand or for all the rest."""
        if self.steps.current and self.aids.allowed and not self.finished:
            self.enter(Actor.CREW, Request.SHOW_STEP if one_step else Request.DEMONSTRATE)

    def perform(self, doing: Callable[[Crew], Doing]) -> None:
        """Has the demonstrator fly a lecture's scene. A replay needs only the commands in the log."""
        self._demonstrator.perform(doing)

    def take_over(self) -> None:
        if self.demonstrating:
            self.enter(Actor.CREW, Request.TAKE_OVER)

    # The instructor

    def arm(self, arming: Arm) -> None:
        if not 0 <= arming.step <= len(self.lesson.steps):
            raise InputError(f"there is no step {arming.step}; this lesson has {len(self.lesson.steps)}")
        arming.fault()
        self.enter(Actor.INSTRUCTOR, arming)

    def disarm(self, number: int) -> None:
        """`number` is the malfunction's place in `faults.incidents`."""
        self.enter(Actor.INSTRUCTOR, Disarm(number))

    def note_instructor_window(self) -> None:
        """It shows the truth, so a run in which it is open has had an assist."""
        noted = any(assist.kind is AssistKind.INSTRUCTOR_WINDOW for assist in self.assists)
        if not noted and not self.finished:
            self.enter(Actor.INSTRUCTOR, Request.INSTRUCTOR_WINDOW)

    # The result

    @property
    def assists(self) -> tuple[Assist, ...]:
        """Up to the lesson's end, with those that a rewind took out of the log."""
        return merged(self.carried_assists, self._logged_assists)

    @property
    def counts_as_test(self) -> bool:
        return self.mode is Mode.TEST and not self.assists

    @property
    def finished_cs(self) -> int | None:
        return self._grader.finished_cs

    @property
    def finished(self) -> bool:
        """The grade is then fixed, though the simulation can be flown on."""
        return self.finished_cs is not None

    def end(self) -> None:
        """Ends a lesson as it stands."""
        if self.lesson.steps and not self.finished:
            self.enter(Actor.CREW, Request.END)

    def grade(self) -> Grade:
        grade = self._grader.grade()
        for assist in self.assists:
            if assist.bars_a_pass:
                cause = f"{assist.says.removesuffix('.')}, and a run with such help cannot pass."
                return grade.barred(cause, self.lesson.briefing.pass_score)
        return grade

    def verdict(self) -> Grade:
        """The grade, with the pass and the score that the run was saved with, if it was."""
        return self.saved.imposed_on(self.grade()) if self.saved else self.grade()

    def _send_as_demonstrator(self, command: Command) -> None:
        if isinstance(command, INSTRUCTOR_COMMANDS):  # only in a lecture's scene
            self.enter(Actor.INSTRUCTOR, command)
        elif self.echo is None or self.echo(command):
            self.enter(Actor.DEMONSTRATOR, command)

    def enter(self, actor: Actor, deed: Deed) -> None:
        """Carries out a deed and logs it. One that is refused raises an InputError, and is not logged."""
        if isinstance(deed, Request | Arm | Disarm):
            self._write(actor, deed)
            self._grant(deed)
            return
        if not isinstance(deed, _UNCHECKED) and deed not in AT_REST:
            self._check(before_command=True)
        with self.slips.watching(actor, deed), self.situation.mark_book.watching(deed):
            self.simulation.apply(deed)
        self._write(actor, deed)
        if actor is Actor.INSTRUCTOR:
            self.faults.note_instructor(deed)
            return
        self.situation.note_crew_command(deed)
        if actor is Actor.CREW and deed not in AT_REST:
            self._demonstrator.lose_place()
        if isinstance(deed, Report) and deed.name in self.task.questions and not self.finished:
            self.task.questions[deed.name].note_answer(deed.value, self.situation)
        if isinstance(deed, Ground) or (isinstance(deed, Report) and self.lesson.by_task):
            self._check()  # these are done in a pause too, when no timed check comes

    def _write(self, actor: Actor, deed: Deed) -> None:
        self.log.append(entry := Entry(self.elapsed_cs, actor, deed))
        if not self.finished:
            note_assist(self._logged_assists, entry)

    def _grant(self, request: Request | Arm | Disarm) -> None:
        match request:
            case Arm():
                self.faults.arm(request.fault(), request.step - 1 if request.step else None)
            case Disarm(number):
                self.faults.disarm(number)
            case Request.HINT if self.steps.current:
                self.steps.current.hints_given += 1
            case Request.DEMONSTRATE | Request.SHOW_STEP:
                self._demonstrator.start(one_step=request is Request.SHOW_STEP)
            case Request.TAKE_OVER:
                self._demonstrator.stop()
            case Request.HOLD_OPEN | Request.LET_END:
                self._closing.crew_has_more = request is Request.HOLD_OPEN
            case Request.UNDO:
                self._check(before_command=True)
            case Request.END:
                self._check()
                self._finish()

    def _check_on_time(self) -> None:
        self._next_check_cs += CHECK_PERIOD_CS
        self._check(whole_second=self.elapsed_cs % 100 == 0)

    def _check(self, whole_second: bool = False, before_command: bool = False) -> None:
        situation, going = self.situation, self.finished_cs is None
        if self.saved and going:
            self.saved, self.replay_notice = None, ""
        graded = going and bool(self.lesson.steps)
        situation.hold_still(True)
        try:
            if whole_second:
                self.recorder.update()
            situation.catch_up()
            if graded:
                self._grader.update(whole_second, before_command)
                self.steps.update()
                self.stretches.update(self.elapsed_cs, len(self.log))
            self.slips.settle()
            self.faults.update()
            if graded and self._closing.is_due(whole_second, self.demonstrating):
                self._finish()
        finally:
            situation.hold_still(False)

    def _finish(self) -> None:
        if self.finished_cs is None:
            self._grader.finish()
            self.recorder.stop()
            self.slips.stop()
            if not self._demonstrator.performing:
                self._demonstrator.stop()
