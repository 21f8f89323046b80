"""Chooses the one thing most worth saying under the cockpit."""

from PySide6.QtCore import QObject, QTimer, Signal

from lmcore.snapshot import Snapshot
from lmcore.training.observing.mark_verdicts import Verdict
from lmcore.training.run.aids import Answer
from lmcore.training.run.checklist import GOOD_NEWS, StepState
from lmcore.training.run.log import Mode
from lmcore.training.run.slips import Slip
from lmcore.training.run.slips.findings import UNDO
from lmtrainer import theme
from lmtrainer.input.keyboard_bindings import Bindings
from lmtrainer.session.flight import Flight

_SAYING_MS, _WARNING_MS = 2500, 6000


class Narrator(QObject):
    """Its signals carry a text and its colour."""

    spoke = Signal(str, str)  # to the student: the story, or for a moment a remark
    narrated = Signal(str, str)  # to a class: the story alone

    def __init__(self, flight: Flight, bindings: Bindings) -> None:
        super().__init__()
        self._flight, self._bindings = flight, bindings
        self._slip: Slip | None = None
        self._verdict_says = ""
        self._answer: Answer | None = None
        self._saying = QTimer(self, singleShot=True)
        self._saying.timeout.connect(flight.publish_soon)
        flight.refused.connect(self.say)
        flight.judged.connect(self._tell_verdict)
        flight.replaced.connect(self._saying.stop)
        flight.replaced.connect(self._pass_over_answers)
        flight.finished.connect(self._saying.stop)

    def say(self, remark: str) -> None:
        self.spoke.emit(remark, theme.ACCENT)
        self._saying.start(_SAYING_MS)

    def narrate(self, snapshot: Snapshot, choosing: bool) -> None:
        """`choosing` is whether the list of lessons is in view."""
        story = _story(self._flight, snapshot, self._bindings, choosing)
        slip, self._slip = self._slip, self._flight.session.coaching.slip
        if self._slip and self._slip != slip and self._slip.says != self._verdict_says:
            self._saying.stop()  # a slip cannot wait
        self._tell_answer()
        if not self._saying.isActive():
            self.spoke.emit(*story)
        self.narrated.emit(*story)

    def _pass_over_answers(self) -> None:
        """Those in a run that has been opened or rewound are old news."""
        self._answer = self._flight.session.aids.latest_answer

    def _tell_answer(self) -> None:
        told, self._answer = self._answer, self._flight.session.aids.latest_answer
        if self._answer is None or self._answer == told or self._flight.session.demonstrating:
            return
        if self._answer.right:
            self.spoke.emit(f"✓ {self._answer.words} is right.", theme.GOOD)
            self._saying.start(_SAYING_MS)
        else:
            self._saying.stop()  # the story says why not

    def _tell_verdict(self, verdict: Verdict) -> None:
        self._verdict_says = verdict.says
        sign, colour = ("✓", theme.GOOD) if verdict.good else ("✗", theme.BAD)
        self.spoke.emit(f"{sign} {verdict.says}", colour)
        self._saying.start(_SAYING_MS if verdict.good else _WARNING_MS)


def _story(flight: Flight, snapshot: Snapshot, bindings: Bindings, choosing: bool) -> tuple[str, str]:
    session, stage = flight.session, flight.stage
    go_on = bindings.cap("pause toggle") or "Ctrl+P"
    if flight.held and stage != "finished":
        return "Wait for the instructor to start the class.", theme.CAUTION
    if choosing and stage == "free" and not flight.paused:
        return (
            "Choose a lesson on the right (Ctrl+L), or just try the controls: F1 lists the keys.",
            theme.ACCENT,
        )
    if stage == "briefing":
        return f"Read the briefing, then click Begin or press {go_on}.", theme.ACCENT
    if session.demonstrating and session.aids.caption:
        return session.aids.caption, theme.TEXT
    if snapshot.vehicle.notice:
        return snapshot.vehicle.notice, theme.CAUTION
    if stage == "finished":
        if session.mode is Mode.WATCH:
            return "That is the whole procedure. Now practise it yourself.", theme.GOOD
        if session.verdict().passed:
            return "Passed. The debrief (Ctrl+D) shows how it went.", theme.GOOD
        if flight.in_class and session.mode is Mode.TEST:
            return "Not passed. The debrief (Ctrl+D) says why.", theme.CAUTION
        return "Not passed. The debrief (Ctrl+D) says why, and lets you go back and try again.", theme.CAUTION
    if slip := session.coaching.slip:
        undo = " (Ctrl+Z undoes the step.)" if session.lesson.steps else ""
        if slip.way_back.endswith(UNDO):
            undo = " (Ctrl+Z)"
        return f"⚠ {slip.says}{undo}", theme.CAUTION
    step = next((line.line for line in session.aids.checklist() if line.state is StepState.NOW), "")
    if flight.paused and session.mode is not Mode.WATCH:
        return f"Paused. Press {go_on} to go on{f', then: {step}' if step else '.'}", theme.CAUTION
    if step:
        now = f"{'Next' if flight.paused else 'Now'}: {step}"
        if remark := session.aids.remark:
            return f"{remark} {now}", theme.GOOD if remark.startswith(GOOD_NEWS) else theme.CAUTION
        return now, theme.TEXT
    return "Click the controls, or use the keyboard: F1 lists every key.", theme.MUTED
