"""Lays out the debrief, with the demonstrator's figures beside it once they have come."""

from pathlib import Path

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QKeySequence, QShortcut
from PySide6.QtWidgets import (
    QHBoxLayout,
    QLabel,
    QSlider,
    QSplitter,
    QVBoxLayout,
    QWidget,
)

from lmcore.basics.errors import InputError
from lmcore.basics.timecodes import clock
from lmcore.reading.files import write_atomically
from lmcore.training.results.debrief import Debrief
from lmcore.training.results.reports import html_report
from lmcore.training.storage.logbook import file_name
from lmtrainer.panels.debrief.plots import TracePlot
from lmtrainer.panels.debrief.results import ResultsPage
from lmtrainer.panels.debrief.timeline import TimelineView
from lmtrainer.widgets.file_dialogs import ask_to_save
from lmtrainer.widgets.standard import button, fit_on_screen, labelled, plain_label, set_title

_MOST_PLOTS = 2
_MOST_SCALE = 1.4


class DebriefWindow(QWidget):
    rewind_requested = Signal(int)  # elapsed centiseconds
    again_requested = Signal()
    next_requested = Signal()

    def __init__(self, debrief: Debrief, parent: QWidget | None = None) -> None:
        super().__init__(parent, Qt.WindowType.Window)
        self.debrief = debrief
        self.model: Debrief | None = None
        set_title(self, f"Debrief: {self.debrief.title}")
        self.results = ResultsPage(debrief)
        self.plots = [TracePlot(debrief, first) for first in range(min(len(debrief.plots), _MOST_PLOTS))]
        self.timeline = TimelineView(self.debrief)
        self.moment = labelled(
            QSlider(Qt.Orientation.Horizontal), "Moment", "Choose a moment here, on a plot or in the timeline"
        )
        self.rewind = button("", "Go back to the chosen moment, and fly on from there", self._rewind)
        self._message = plain_label()
        self._lay_out()
        self._connect_moment()
        QShortcut(QKeySequence.StandardKey.Cancel, self, self.close)
        self._fit_screen()
        self.timeline.fit_columns()

    def _fit_screen(self) -> None:
        """On a large screen the lettering grows with the window."""
        room, font = self.screen().availableSize(), self.font()
        scale = min(max(min(room.width() / 1280, room.height() / 720), 1), _MOST_SCALE)
        font.setPixelSize(round(self.fontInfo().pixelSize() * scale))
        for part in (
            self,
            *self.findChildren(QWidget),
        ):  # the theme's style sheet stops a font being inherited
            part.setFont(font)
        fit_on_screen(self, round(1180 * scale), round(690 * scale))

    def _lay_out(self) -> None:
        right = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False)
        for part in (*self.plots, self.timeline):
            right.addWidget(part)
        right.setSizes([*[1000] * len(self.plots), 1200])
        halves = QSplitter(childrenCollapsible=False)
        halves.addWidget(self.results)
        halves.addWidget(right)
        halves.setSizes([1400, 1000])
        rewinding = QHBoxLayout()
        label = QLabel("&Moment")
        label.setBuddy(self.moment)
        for widget, stretch in ((label, 0), (self.moment, 1), (self.rewind, 0)):
            rewinding.addWidget(widget, stretch)
        layout = QVBoxLayout(self)
        layout.addWidget(halves, 1)
        layout.addLayout(rewinding)
        layout.addLayout(self._buttons())

    def _buttons(self) -> QHBoxLayout:
        row = QHBoxLayout()
        row.addWidget(self._message, 1)
        grade = self.debrief.grade
        for text, tip, action, offered in (
            ("&Save report…", "Save this debrief as a web page", self._save, True),
            ("Try &again", "Fly it again from the start", self.again_requested.emit, True),
            (
                "&Next lesson",
                "Go on to the next lesson of the course",
                self.next_requested.emit,
                grade is not None,
            ),
            ("&Close", "Back to the cockpit (Esc)", self.close, True),
        ):
            if offered:
                row.addWidget(button(text, tip, action))
        return row

    def _connect_moment(self) -> None:
        self.moment.setRange(0, self.debrief.elapsed_cs)
        self.moment.setSingleStep(100)
        self.moment.setPageStep(1_000)
        self.moment.valueChanged.connect(self._show_moment)
        self.timeline.moment_chosen.connect(self.moment.setValue)
        for plot in self.plots:
            plot.moment_chosen.connect(self.moment.setValue)
        self._show_moment(0)

    def _rewind(self) -> None:
        self.rewind_requested.emit(self.moment.value())

    def _show_moment(self, elapsed_cs: int) -> None:
        self.rewind.setText(f"&Rewind to {clock(elapsed_cs)} and fly on")
        for plot in self.plots:
            plot.show_moment(elapsed_cs)

    def show_model(self, model: Debrief) -> None:
        self.model = model
        self.results.show_model(model)
        for plot in self.plots:
            plot.show_model(model)

    def _save(self) -> None:
        suggested = Path(file_name(self.debrief.name, suffix=".html"))
        ask_to_save(self, "Save report", suggested, "Web page", self.save_report)

    def save_report(self, path: Path) -> None:
        try:
            write_atomically(path, html_report([(self.debrief, self.model)]))
            self._message.setText(f"Saved as {path}")
        except InputError as error:
            self._message.setText(str(error))
