"""What the three desks' panels share: sending their commands, the message line, and plain controls."""

from collections.abc import Callable, Iterable

import pyqtgraph as pg
from PySide6.QtCore import QSize, Qt
from PySide6.QtWidgets import QCheckBox, QComboBox, QDoubleSpinBox, QHBoxLayout, QLabel, QWidget

from lmcore.commands import Command, Ground
from lmcore.errors import InputError
from lmcore.ground.desk import Desk
from lmcore.simulation import Simulation
from lmcore.snapshot import Snapshot
from lmtrainer import theme
from lmtrainer.panels.labelling import labelled


class _MessageLine(QLabel):
    """Plain text that wraps within two lines or more."""

    def __init__(self, text: str) -> None:
        super().__init__(text)
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setWordWrap(True)
        self.setAccessibleName("Message")
        self.setMinimumHeight(2 * self.fontMetrics().lineSpacing() + 2)

    def sizeHint(self) -> QSize:
        return self.minimumSize()

    def hasHeightForWidth(self) -> bool:
        return False  # otherwise a dock scrolls instead of shrinking the plots beside it


class DeskPanel(QWidget):
    """Subclasses draw their desk's snapshot in `show_desk`, and put `message` somewhere in their layout."""

    def __init__(self, name: str, send: Callable[[Command], None], greeting: str) -> None:
        super().__init__()
        self._name, self._send, self._greeting = name, send, greeting
        self._desk: Desk | None = None
        self._last_said: str | None = ""
        self.message = _MessageLine(greeting)

    def attach(self, simulation: Simulation) -> None:
        self._desk = simulation.desk

    def show_snapshot(self, snapshot: Snapshot) -> None:
        if self._desk is None:
            return
        if (said := self._desk.message(self._name)) != self._last_said:
            self._last_said = said
            self.say(said or self._greeting)
        self.show_desk(self._desk, snapshot)

    def show_desk(self, desk: Desk, snapshot: Snapshot) -> None:
        raise NotImplementedError

    def say(self, text: str, refusal: bool = False) -> None:
        self.message.setText(f"Not done: {text}." if refusal else text)
        self.message.setStyleSheet(f"color: {theme.BAD if refusal else theme.TEXT}")

    def command(self, *words: str) -> bool:
        """Sends `ground DESK words`; a refusal is shown on the message line."""
        try:
            self._send(Ground((self._name, *words)))
        except InputError as error:
            self.say(str(error), refusal=True)
            return False
        self._last_said = None  # so that the desk's answer replaces a refusal, even if it is the same again
        return True


def truth_box(text: str, tip: str) -> QCheckBox:
    return labelled(QCheckBox(text), text, tip)


def allow_truth(box: QCheckBox, allowed: bool) -> None:
    """A test shows no truth."""
    box.setEnabled(allowed)
    box.setChecked(allowed and box.isChecked())


def plain_label(text: str = "") -> QLabel:
    label = QLabel(text)
    label.setTextFormat(Qt.TextFormat.PlainText)
    return label


def number_box(
    name: str, tip: str, low: float, high: float, decimals: int, suffix: str = ""
) -> QDoubleSpinBox:
    box = labelled(QDoubleSpinBox(), name, tip)
    box.setDecimals(decimals)
    box.setRange(low, high)
    box.setSuffix(suffix)
    box.setKeyboardTracking(False)
    return box


def set_choices(combo: QComboBox, choices: Iterable[str]) -> None:
    """Keeps the present choice if it is still on offer."""
    wanted, chosen = list(choices), combo.currentText()
    if wanted != [combo.itemText(index) for index in range(combo.count())]:
        combo.clear()
        combo.addItems(wanted)
        combo.setCurrentText(chosen)


def row(*widgets: QWidget) -> QHBoxLayout:
    layout = QHBoxLayout()
    layout.setSpacing(4)
    for widget in widgets:
        layout.addWidget(widget)
    return layout


def quiet_plot(plot: pg.PlotItem, bottom: str = "", left: str = "") -> pg.PlotItem:
    """A plot that scales itself, in the window's colours."""
    plot.setMenuEnabled(False)
    plot.setMouseEnabled(False, False)
    plot.hideButtons()
    for side, text in (("bottom", bottom), ("left", left)):
        axis = plot.getAxis(side)
        axis.enableAutoSIPrefix(False)
        axis.setPen(theme.BORDER)
        axis.setTextPen(theme.MUTED)
        if text:
            axis.setLabel(text, color=theme.MUTED)
    return plot
