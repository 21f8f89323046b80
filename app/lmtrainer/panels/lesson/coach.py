"""What the coach says of the display in hand, and its index of terms, verbs, nouns and alarms."""

import time

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QKeyEvent, QShowEvent
from PySide6.QtWidgets import QTabWidget, QVBoxLayout, QWidget

from lmcore.training import coach
from lmcore.training.coach import glossary
from lmtrainer import theme
from lmtrainer.feeds.lesson import LessonFeed
from lmtrainer.widgets.rich_text import Page, as_html, paragraphs, table
from lmtrainer.widgets.standard import TextBox, add_page, labelled
from lmtrainer.widgets.terms import Vocabulary

_ARROWS = (Qt.Key.Key_Up, Qt.Key.Key_Down, Qt.Key.Key_Left, Qt.Key.Key_Right)
_TYPING_S = 2.0  # a Space this soon after a letter parts two words


class SearchBox(TextBox):
    """Gives the keyboard back at Enter, and at any key that is plainly meant to fly the LM."""

    left = Signal()
    cancelled = Signal()

    def __init__(self) -> None:
        super().__init__(placeholderText="Such as V49, N22, 405 or gimbal")
        self.typed_s = -_TYPING_S

    def showEvent(self, event: QShowEvent) -> None:
        self.setClearButtonEnabled(True)  # not before: Qt searches the icon themes for its picture

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key = event.key()
        typing = time.monotonic() - self.typed_s < _TYPING_S and self.text()[-1:].strip()
        if key in _ARROWS or (key == Qt.Key.Key_Space and (self.hasSelectedText() or not typing)):
            self.left.emit()
            event.ignore()
        elif key in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self.left.emit()
        else:
            self.typed_s = time.monotonic()
            super().keyPressEvent(event)
            if key == Qt.Key.Key_Escape:
                self.cancelled.emit()


class CoachPane(QTabWidget):
    def __init__(self, vocabulary: Vocabulary | None = None) -> None:
        """Without a `vocabulary`, terms are underlined but not explained in place."""
        super().__init__()
        self._vocabulary = vocabulary
        self.advice, self.topics = Page("Coach"), Page("Terms, verbs, nouns and alarms")
        self.search = labelled(
            SearchBox(),
            "Search the terms, verbs, nouns and alarms",
            "Type a number or a word (Ctrl+F). Enter or an arrow gives the keys back to the cockpit.",
        )
        self.search.cancelled.connect(lambda: self.setCurrentIndex(0))
        self.search.textChanged.connect(self._look_up)
        self.obstacles: tuple[str, ...] = ()  # the titles of its warnings
        self._title = ""
        index = QWidget()
        column = QVBoxLayout(index)
        column.setContentsMargins(2, 2, 2, 0)
        column.setSpacing(2)
        column.addWidget(self.search)
        column.addWidget(self.topics)
        add_page(self, self.advice, "Coach", "What the DSKY is showing, and what you can do about it")
        add_page(self, index, "Look up", "Terms, verbs, nouns and alarms (Ctrl+F)")
        self.currentChanged.connect(self._look_up)

    def start_search(self) -> None:
        self.show()  # it is put away during a briefing
        self.setCurrentIndex(1)
        self.search.setFocus()
        self.search.selectAll()

    def refresh(self, feed: LessonFeed) -> None:
        if self.advice.isVisible():
            advice = feed.advice()
            heading = " ".join((advice.title, *(note.title for note in advice.warnings)))
            told = " ".join((heading, advice.about, *(note.text for note in advice.warnings)))
            new_words = self._vocabulary.new_words(told, heading) if self._vocabulary else ""
            self.advice.show_html(_advice_html(advice) + new_words, from_top=heading != self._title)
            self._title, self.obstacles = heading, tuple(note.title for note in advice.warnings)
        else:
            self.obstacles = ()

    def _look_up(self) -> None:
        if self.currentIndex() == 1:
            from lmcore.training.coach import reference

            named, mentioning = (
                [(term.heading, "", term.meaning) for term in terms]
                for terms in glossary.search(self.search.text())
            )
            codes = [(each.number, each.title, each.text) for each in reference.search(self.search.text())]
            ordered = codes + named if any(map(str.isdigit, self.search.text())) else named + codes
            found = "".join(
                f'<b style="color: {theme.ACCENT}">{as_html(name)}</b> <b>{as_html(title)}</b>'
                f"{paragraphs(text) or '<p></p>'}"
                for name, title, text in ordered + mentioning
            )
            self.topics.show_html(
                found or paragraphs("Nothing matches. Try fewer words.", theme.MUTED), from_top=True
            )


def _digit_by_digit(reading: str) -> str:
    """A code of several parts gets a line for each."""
    return reading.replace(": ", "\n", 1).replace("; ", "\n") if "; " in reading else reading


def _advice_html(advice: "coach.Advice") -> str:
    warnings = "".join(
        f'<div style="color: {theme.CAUTION}"><b>⚠ {as_html(note.title)}</b></div>{paragraphs(note.text)}'
        for note in advice.warnings
    )
    registers = [(label, _digit_by_digit(text)) for label, text in advice.registers]
    return (
        f"{warnings}<div><b>{as_html(advice.title)}</b></div>{paragraphs(advice.about)}"
        f"{table(registers)}{table(advice.responses, theme.ACCENT)}"
        f"{table(advice.modes)}"
    )
