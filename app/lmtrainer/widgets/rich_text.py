"""Rich text made from plain text, which is escaped, and the page that shows it."""

from collections.abc import Sequence
from html import escape

from PySide6.QtCore import Qt
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QFrame

from lmtrainer import theme
from lmtrainer.widgets.terms import TermBrowser, underline_terms

_SHORT_LABEL, _SHORT_TEXT = 9, 45  # characters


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
    between = "&nbsp; " if run_on else "</div></td><td><div>"
    hanging = ' style="margin-left: 16px; text-indent: -16px"' * run_on
    cells = "".join(
        f'<tr><td style="padding: 0 8px 2px 0"><div{hanging}>'
        f'<span style="color: {label_colour}">{as_html(label)}</span>{between}{as_html(text)}</div></td></tr>'
        for label, text in rows
    )
    return f'<table cellspacing="0" style="margin-bottom: 5px">{cells}</table>' if cells else ""


def tooltip(text: str) -> str:
    """Qt guesses whether a tooltip is markup, so it is always given some."""
    return f"<p>{as_html(text)}</p>" if text else ""


class Page(TermBrowser):
    """Rich text that keeps its place when it changes, and that a click does not give the keyboard.

    The glossary's terms are underlined in it, and a hover or a click explains them.
    """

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
        self.document().setUndoRedoEnabled(False)

    def set_lettering(self, pixels: int) -> None:
        if (style := f"QTextBrowser {{ font-size: {pixels}px }}") != self.styleSheet():
            self.setStyleSheet(style)

    def show_html(self, html: str, from_top: bool = False) -> bool:
        """Whether it changed."""
        if html == self._html:
            return False
        self._html, place = html, 0 if from_top else self.verticalScrollBar().value()
        self.setHtml(html)
        underline_terms(self.document())
        self.verticalScrollBar().setValue(place)
        return True


class FittedPage(Page):
    """For one who cannot scroll: it has the first of the sizes, in pixels, that shows the whole."""

    def __init__(self, name: str, sizes: range) -> None:
        super().__init__(name)
        self._sizes = sizes

    def show_fitted(self, html: str) -> None:
        if self.show_html(html, from_top=True):
            self._fit()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit()

    def _fit(self) -> None:
        trial, font, room = self.document().clone(), self.font(), self.maximumViewportSize()
        trial.setTextWidth(room.width() - self.verticalScrollBar().sizeHint().width())
        for pixels in self._sizes:
            font.setPixelSize(pixels)
            trial.setDefaultFont(font)
            if trial.size().height() <= room.height() and trial.size().width() <= room.width():
                break
        self.set_lettering(font.pixelSize())
