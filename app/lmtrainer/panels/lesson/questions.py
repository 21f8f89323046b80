"""Boxes for the figures that a lesson asks the student to read out, and buttons for its choices."""

import math
import re
from collections.abc import Callable
from functools import partial
from itertools import count
from string import ascii_uppercase

from PySide6.QtCore import QLocale, Qt, Signal
from PySide6.QtGui import QKeyEvent, QMouseEvent
from PySide6.QtWidgets import QGridLayout, QHBoxLayout, QLineEdit, QPushButton, QWidget

from lmcore.controls.commands import Command, Report
from lmcore.training.run.aids import Question
from lmtrainer.input.layout import is_shortcut, present_layout
from lmtrainer.widgets.standard import TextBox, button, labelled, plain_label

_LARGEST = 1e12
_GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?")


def parse_number(text: str) -> float | None:
    """A comma is the decimal sign, unless it groups thousands for a user whose decimal sign is the point."""
    text = text.strip().replace("−", "-").rstrip("°")
    grouping = _GROUPED.fullmatch(text) and ("." in text or QLocale().decimalPoint() == ".")
    try:
        value = float(text.replace(",", "" if grouping else "."))
    except ValueError:
        return None
    return value if math.isfinite(value) and abs(value) < _LARGEST else None


class _AnswerBox(TextBox):
    left = Signal()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        name = "" if is_shortcut(event) else present_layout().name(event)
        if name == "V":
            self.left.emit()  # no number has a V in it, so this is VERB
            event.ignore()
        elif name.isdigit() and (self.text() or event.text() != "-"):  # a French 6 is also the minus
            self.insert(name)
        else:
            super().keyPressEvent(event)


class _Choice(QWidget):
    """A lettered button and its words, which can be clicked as well."""

    def __init__(self, pick: QPushButton, words: str) -> None:
        super().__init__()
        self._pick = pick
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        layout = QHBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(pick)
        layout.addWidget(plain_label(words), 1)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        event.accept()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton and self.rect().contains(event.position().toPoint()):
            self._pick.click()


class Questions(QWidget):
    said = Signal(str)
    closed = Signal()  # while it had the keyboard

    def __init__(self, send: Callable[[Command], None]) -> None:
        super().__init__()
        self.boxes: dict[str, QLineEdit] = {}
        self._send = send
        self.choices: dict[tuple[str, float], QPushButton] = {}
        self._asked: tuple[Question, ...] = ()
        self._grid = QGridLayout(self)
        self._grid.setContentsMargins(0, 0, 0, 0)
        self._grid.setColumnStretch(0, 1)
        self.hide()

    def ask(self, questions: tuple[Question, ...]) -> None:
        if questions == self._asked:
            return
        typing = self.window().focusWidget() in self.boxes.values()
        if typing:
            self.closed.emit()
        self._asked, self.boxes, self.choices = questions, {}, {}
        self.hide()
        for old in self.findChildren(QWidget, options=Qt.FindChildOption.FindDirectChildrenOnly):
            old.hide()
            old.deleteLater()
        figures = [question for question in questions if not question.choices]
        for row, (name, label, _) in enumerate(figures):
            box = self.boxes[name] = _AnswerBox(placeholderText="type it", maxLength=24)
            box.left.connect(self.closed)
            labelled(box, label, "Type the figure and press Enter (F4 comes here, Esc leaves)")
            box.setFixedWidth(6 * self.fontMetrics().lineSpacing())
            box.returnPressed.connect(partial(self._entered, name))
            self._grid.addWidget(plain_label(label), row, 0)
            self._grid.addWidget(box, row, 1)
        if figures:
            report = button(
                "Report", "Read these figures out (or press Enter in the last box)", self._report, True
            )
            self._grid.addWidget(report, len(figures) - 1, 2)
        self._add_choices([question for question in questions if question.choices], first_row=len(figures))
        if questions:
            self.show()
            if typing:  # or the next answer would go into the DSKY
                self.start_typing()

    def _add_choices(self, questions: list[Question], first_row: int) -> None:
        rows = count(first_row)
        for name, label, choices in questions:
            self._grid.addWidget(plain_label(label), next(rows), 0, 1, 3)
            for letter, (value, words) in zip(ascii_uppercase, choices, strict=False):
                choose = partial(self._choose, Report(name, value), words)
                self.choices[name, value] = pick = button(letter, "Give this answer", choose)
                pick.setAccessibleName(f"{letter}: {words}")
                pick.setFixedWidth(2 * self.fontMetrics().lineSpacing())
                self._grid.addWidget(_Choice(pick, words), next(rows), 0, 1, 3)

    def _choose(self, report: Report, words: str) -> None:
        self.said.emit(f"Answered: {words}")
        self._send(report)

    def start_typing(self) -> None:
        if box := next(iter(self.boxes.values()), None):
            box.setFocus()
            box.selectAll()
        elif self.choices:
            next(iter(self.choices.values())).setFocus()

    def take_digit(self, event: QKeyEvent) -> bool:
        """Whether this key, which the DSKY has no use for, has begun an answer."""
        name = "" if is_shortcut(event) else present_layout().name(event)
        if not (self.isVisible() and self.boxes and name in set("0123456789+-")):
            return False
        self.start_typing()
        next(iter(self.boxes.values())).setText(name)
        return True

    def _entered(self, name: str) -> None:
        names = list(self.boxes)
        empty = [other for other in names[names.index(name) + 1 :] if not self.boxes[other].text()]
        if empty:
            self.boxes[empty[0]].setFocus()
        else:
            self._report()

    def _report(self) -> None:
        reports = []
        filled = {name: box for name, box in self.boxes.items() if box.text().strip()}
        for name, box in (filled or self.boxes).items():
            if (value := parse_number(box.text())) is None:
                self.said.emit(f"{box.accessibleName()}: type a number, such as 12.5")
                box.setFocus()
                return
            reports.append(Report(name, value))
        self.said.emit("Reported: " + ", ".join(f"{report.value:g}" for report in reports))
        for report in reports:
            filled[report.name].clear()  # or it would be sent again with the next, when it may be out of date
            self._send(report)
        self.start_typing()  # ready for another try
