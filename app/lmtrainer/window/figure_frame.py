"""The lesson's figure, in the main window and on the projector."""

from itertools import pairwise

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QStackedWidget, QVBoxLayout, QWidget

from lmcore.snapshot import Snapshot
from lmcore.training.run.session import Session
from lmtrainer.figures.figure import Figure, Hands
from lmtrainer.figures.table import build_figure
from lmtrainer.input.hand_controllers import HandControllers
from lmtrainer.instruments.cockpit import Cockpit
from lmtrainer.session.figure_choice import figure_in_view, first_snapshot
from lmtrainer.session.flight import Flight


class FigureFrame(QWidget):
    """Holds whichever figure the run in hand calls for."""

    def __init__(self, flight: Flight, controllers: HandControllers) -> None:
        super().__init__()
        self.figure: Figure | None = None
        self.asked_for: str | None = None  # by a lecture, in place of the lesson's
        self._flight, self._hands = flight, Hands(flight.send, controllers)
        self._held: tuple[Session | None, str] = None, ""
        self._column = QVBoxLayout(self)
        self._column.setContentsMargins(0, 0, 0, 0)
        self.setAccessibleName("The lesson's figure")

    @property
    def played(self) -> bool:
        """Whether it has a figure that the student moves."""
        return self.figure is not None and self._has_hands

    @property
    def _has_hands(self) -> bool:
        return self.asked_for is None and self._flight.session.lesson.briefing.figure_controls

    def show_snapshot(self, snapshot: Snapshot) -> None:
        session = self._flight.session
        name = figure_in_view(session) if self.asked_for is None else self.asked_for
        if (wanted := (session, name)) != self._held:
            self._held = wanted
            self._replace(*wanted)
        if self.figure:
            self.figure.show_snapshot(snapshot)

    def _replace(self, session: Session, name: str) -> None:
        old, self.figure = self.figure, None
        if old:
            old.hide()
            old.deleteLater()
        if name:
            hands = self._hands if self._has_hands else None
            self.figure = build_figure(name, first_snapshot(session), hands)
            for moment in session.recorder.film:
                self.figure.show_snapshot(moment)
            self._column.addWidget(self.figure)
            parts = (self, *self.figure.plates, *self.figure.buttons.values()) if hands else ()
            for before, after in pairwise(p for p in parts if p.focusPolicy() != Qt.FocusPolicy.NoFocus):
                QWidget.setTabOrder(before, after)


class FigureStage(QStackedWidget):
    """A figure that is played takes the cockpit's place. Any other stands among the instruments."""

    def __init__(self, view: QWidget, cockpit: Cockpit, frame: FigureFrame) -> None:
        """`view` is what the cockpit is seen through."""
        super().__init__()
        self.frame, self._cockpit = frame, cockpit
        self._wanted, self._place = True, ""
        self.addWidget(view)
        frame.setParent(self)
        frame.hide()
        frame.setFocusPolicy(Qt.FocusPolicy.StrongFocus)

    def set_wanted(self, wanted: bool) -> None:
        self._wanted = wanted
        self._put_in_place()

    def show_snapshot(self, snapshot: Snapshot) -> None:
        self.frame.show_snapshot(snapshot)
        self._put_in_place()

    def _put_in_place(self) -> None:
        frame, cockpit = self.frame, self._cockpit
        place = "" if not (frame.figure and self._wanted) else "stage" if frame.played else "cockpit"
        if place == self._place:
            return
        self._place, had_keyboard = place, self.window().focusWidget() in (frame, cockpit)
        cockpit.show_figure(None)
        self.removeWidget(frame)
        frame.hide()
        if place == "stage":
            self.setCurrentIndex(self.addWidget(frame))
        elif place == "cockpit":
            cockpit.show_figure(frame)
        cockpit.setFocusProxy(frame if place == "stage" else None)  # type: ignore[arg-type]
        if had_keyboard:
            cockpit.setFocus()
