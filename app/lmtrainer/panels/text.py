"""Labels, buttons and messages whose text is never taken for markup."""

from collections.abc import Callable, Sequence
from html import escape

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QFrame, QLabel, QLineEdit, QMessageBox, QPushButton, QTextBrowser, QWidget

from lmtrainer import theme

_SHORT_LABEL, _SHORT_TEXT = 9, 45  # characters


def plain_label(text: str = "", role: str | None = None, scale: float = 1.0, wrap: bool = True) -> QLabel:
    label = QLabel(text)
    label.setTextFormat(Qt.TextFormat.PlainText)
    label.setWordWrap(wrap)
    label.setProperty("role", role)
    if scale != 1:
        font = label.font()
        font.setPointSizeF(font.pointSizeF() * scale)
        label.setFont(font)
    return label


def as_html(text: str) -> str:
    return escape(text).replace("\n", "<br>")


def paragraphs(text: str, colour: str = theme.TEXT) -> str:
    """Blank lines part paragraphs."""
    parts = filter(None, map(str.strip, text.split("\n\n")))
    return "".join(f'<p style="margin: 0 0 7px 0; color: {colour}">{as_html(part)}</p>' for part in parts)


def table(rows: Sequence[tuple[str, str]], label_colour: str = theme.MUTED) -> str:
    """Long texts beside long labels would make a thin column, so then each row runs on instead."""
    run_on = any(len(label) > _SHORT_LABEL for label, _ in rows) and any(
        len(text) > _SHORT_TEXT for _, text in rows
    )
    between = "&nbsp; " if run_on else "</td><td>"
    cells = "".join(
        f'<tr><td style="padding: 0 8px 2px 0"><span style="color: {label_colour}">{as_html(label)}</span>'
        f"{between}{as_html(text)}</td></tr>"
        for label, text in rows
    )
    return f'<table cellspacing="0" style="margin-bottom: 5px">{cells}</table>' if cells else ""


class Page(QTextBrowser):
    """Rich text that keeps its place when it changes, and that a click does not give the keyboard."""

    def __init__(self, name: str) -> None:
        super().__init__()
        self._html = ""
        self.setAccessibleName(name)
        self.setOpenLinks(False)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setMinimumHeight(30)
        self.document().setDocumentMargin(7)

    def show_html(self, html: str, from_top: bool = False) -> bool:
        """Whether it changed."""
        if html == self._html:
            return False
        self._html, place = html, 0 if from_top else self.verticalScrollBar().value()
        self.setHtml(html)
        self.verticalScrollBar().setValue(place)
        return True


class TextBox(QLineEdit):
    """Keeps every key but Esc to itself: Enter here is not ENTR on the DSKY."""

    def keyPressEvent(self, event: QKeyEvent) -> None:
        super().keyPressEvent(event)
        event.setAccepted(event.key() != Qt.Key.Key_Escape)


def button(text: str, tip: str, clicked: Callable[[], object], primary: bool = False) -> QPushButton:
    """A button that a click works without taking the keyboard from the cockpit."""
    made = QPushButton(text, autoDefault=True)  # Enter presses it, once Tab has reached it
    made.setToolTip(tip)
    made.clicked.connect(lambda: clicked())
    made.setProperty("role", "primary" if primary else None)
    made.setFocusPolicy(Qt.FocusPolicy.TabFocus)
    return made


def message(
    parent: QWidget, title: str, text: str, icon: QMessageBox.Icon = QMessageBox.Icon.Warning
) -> QMessageBox:
    """A message box, for the caller to `open`."""
    box = QMessageBox(icon, title, text, QMessageBox.StandardButton.Ok, parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
    box.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    return box
