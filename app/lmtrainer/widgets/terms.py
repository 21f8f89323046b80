"""Glossary terms in rich text: explained at their first use, and underlined wherever they stand."""

from collections.abc import Callable, Hashable, Iterable
from functools import cache
from html import escape

from PySide6.QtCore import QPointF
from PySide6.QtGui import QColor, QMouseEvent, QTextCharFormat, QTextCursor, QTextDocument
from PySide6.QtWidgets import QTextBrowser, QToolTip

from lmcore.training.coach import glossary
from lmcore.training.coach.glossary import Term
from lmtrainer import theme


def underline_terms(document: QTextDocument) -> None:
    """Once in each paragraph, with the meaning as a tooltip. It works on the text, so it makes no markup."""
    cursor, block = QTextCursor(document), document.begin()
    cursor.beginEditBlock()
    while block.isValid():
        text, seen = block.text().replace("\xa0", " "), set()
        for term, start, end in glossary.uses(text):
            if term not in seen:
                seen.add(term)
                cursor.setPosition(block.position() + _qt_length(text[:start]))
                cursor.setPosition(block.position() + _qt_length(text[:end]), QTextCursor.MoveMode.KeepAnchor)
                cursor.mergeCharFormat(_underlined(term))
        block = block.next()
    cursor.endEditBlock()


def _qt_length(text: str) -> int:
    return len(text.encode("utf-16-le", "surrogatepass")) // 2


@cache
def _underlined(term: Term) -> QTextCharFormat:
    style = QTextCharFormat()
    style.setUnderlineStyle(QTextCharFormat.UnderlineStyle.DotLine)
    style.setUnderlineColor(QColor(theme.MUTED))
    style.setToolTip(f"<p><b>{escape(term.heading)}</b><br>{escape(term.meaning)}</p>")
    return style


class TermBrowser(QTextBrowser):
    """A click on an underlined term explains it, as a hover does."""

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        super().mouseReleaseEvent(event)
        place = event.position() + QPointF(0, self.verticalScrollBar().value())
        if meaning := self.document().documentLayout().formatAt(place).toCharFormat().toolTip():
            QToolTip.showText(event.globalPosition().toPoint(), meaning, self)


class Vocabulary:
    """What a student has had explained. A term is `learnt` once they have finished a lesson that did so."""

    def __init__(self, learnt: Iterable[str] = ()) -> None:
        self.learnt = set(learnt)
        self._first_used: dict[str, Hashable] = {}  # where, in this run

    def start_run(self) -> None:
        self._first_used = {}

    def finish_run(self) -> None:
        self.learnt |= self._first_used.keys()

    def preview(self, text: str) -> str:
        """HTML that explains the terms not yet learnt. Steps do so again, as briefings get skimmed."""
        explained = _explained(text, lambda term: term.name not in self.learnt)
        return explained and f'<div style="color: {theme.ACCENT}"><b>New words</b></div>{explained}'

    def new_words(self, text: str, place: Hashable) -> str:
        """HTML that explains the terms first used in `text`. The same `place` gets the same ones again."""

        def is_new(term: Term) -> bool:
            return term.name not in self.learnt and self._first_used.setdefault(term.name, place) == place

        return _explained(text, is_new)


def _explained(text: str, wanted: Callable[[Term], bool]) -> str:
    as_written: dict[Term, str] = {}
    for term, start, end in glossary.uses(text):
        if wanted(term):
            word = text[start:end]
            spelt = word.lower() in map(str.lower, term.spellings)
            as_written.setdefault(term, word if spelt else word.removesuffix("s"))  # its meaning is of one
    return "".join(
        f'<p style="margin: 0 0 3px 0; color: {theme.MUTED}"><b>{escape(word)}</b>: {escape(term.gist)}</p>'
        for term, word in as_written.items()
    )
