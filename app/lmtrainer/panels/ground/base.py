"""What the three desks' panels share: sending their commands, the message line, and plain controls."""

from collections.abc import Callable

from PySide6.QtCore import QEvent, QSize, Qt
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QCheckBox, QDoubleSpinBox, QLabel, QWidget

from lmcore.basics.errors import InputError
from lmcore.controls.commands import Command, Ground
from lmcore.snapshot import Snapshot
from lmtrainer import theme
from lmtrainer.feeds.docks import Desks, DockFeed
from lmtrainer.widgets.enlarging import enlarge_lettering, enlargement
from lmtrainer.widgets.standard import labelled

_USUAL_WINDOW = QSize(1440, 810)


class Column(QWidget):
    """Controls beside a picture. Its width follows its lettering, and not what it says."""

    def __init__(self, ems: float) -> None:
        super().__init__()
        self._ems = ems
        self._fit()

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.FontChange:
            self._fit()

    def _fit(self) -> None:
        self.setFixedWidth(round(self._ems * self.fontInfo().pixelSize()))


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
        self._desks: Desks | None = None
        self._last_said: str | None = ""
        self.message = _MessageLine(greeting)

    def resizeEvent(self, event: QResizeEvent) -> None:
        """In a large window its lettering keeps up with the lesson's."""
        enlarge_lettering(self, enlargement(self.window(), _USUAL_WINDOW))

    def attach(self, feed: DockFeed) -> None:
        self._desks = feed.desks

    def show_snapshot(self, snapshot: Snapshot) -> None:
        if self._desks is None:
            return
        if (said := self._desks.message(self._name)) != self._last_said:
            self._last_said = said
            self.say(said or self._greeting)
        self.show_desk(self._desks, snapshot)

    def show_desk(self, desks: Desks, snapshot: Snapshot) -> None:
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


def number_box(
    name: str, tip: str, low: float, high: float, decimals: int, suffix: str = ""
) -> QDoubleSpinBox:
    box = labelled(QDoubleSpinBox(), name, tip)
    box.setDecimals(decimals)
    box.setRange(low, high)
    box.setSuffix(suffix)
    box.setKeyboardTracking(False)
    return box
