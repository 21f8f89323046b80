"""The checklist, with the reason, remark and hints for the step in hand."""

import re

from PySide6.QtGui import QResizeEvent

from lmcore.training.run.checklist import GOOD_NEWS, ChecklistLine, StepState
from lmtrainer import theme
from lmtrainer.feeds.lesson import LessonState
from lmtrainer.input.key_names import with_key_names
from lmtrainer.widgets.rich_text import Page, as_html, paragraphs
from lmtrainer.widgets.terms import Vocabulary

_MARKS = {
    StepState.DONE: ("✓", theme.GOOD),
    StepState.NOW: ("▶", theme.ACCENT),
    StepState.TO_DO: ("○", theme.MUTED),
    StepState.SKIPPED: ("–", theme.MUTED),
}
_IN_HAND = "#1d3048"
_UNBROKEN = re.compile(r" (?=E\b)|(?<=\d) (?=%|(N\d\d|ft|s|nmi|lb)\b)")  # ENTR, a noun or a unit


class ChecklistPage(Page):
    def __init__(self, vocabulary: Vocabulary | None) -> None:
        super().__init__("Checklist")
        self._vocabulary = vocabulary
        self._anchor = ""

    def show_state(self, state: LessonState) -> None:
        lines = state.checklist
        in_hand = next((line for line in lines if line.state is StepState.NOW), None)
        notes = _remark(with_key_names(state.remark)) + "".join(
            paragraphs(f"Hint: {with_key_names(hint)}", theme.GOOD) for hint in state.hints.given
        )
        if in_hand and self._vocabulary:
            told = " ".join((in_hand.line, in_hand.why, *state.hints.given))
            notes += self._vocabulary.new_words(told, in_hand.line)
        rows = "".join(_row(line, notes if line is in_hand else "") for line in lines)
        self._anchor = f"step{(in_hand or lines[-1]).number}" if lines else ""
        if self.show_html(f'<table width="100%" cellspacing="0" cellpadding="3">{rows}</table>'):
            self._scroll_to_step()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._scroll_to_step()

    def _scroll_to_step(self) -> None:
        """With a glimpse of the step just ticked above it."""
        bar = self.verticalScrollBar()
        self.scrollToAnchor(self._anchor)
        if bar.value() < bar.maximum():
            bar.setValue(bar.value() - self.fontMetrics().lineSpacing() - 9)


def _remark(text: str) -> str:
    if text.startswith(GOOD_NEWS):
        return paragraphs(text, theme.GOOD)
    return paragraphs(text and f"⚠ {text}", theme.CAUTION)


def _row(line: ChecklistLine, notes: str) -> str:
    mark, mark_colour = _MARKS[line.state]
    text, shade = _UNBROKEN.sub("&nbsp;", as_html(with_key_names(line.line))), ""
    if line.state is StepState.NOW:
        text, shade = f"<b>{text}</b>{paragraphs(with_key_names(line.why))}{notes}", f' bgcolor="{_IN_HAND}"'
    colour = theme.MUTED if line.state in (StepState.DONE, StepState.SKIPPED) else theme.TEXT
    return (
        f'<tr{shade}><td width="1%" style="color: {mark_colour}"><a name="step{line.number}">{mark}</a></td>'
        f'<td style="color: {colour}">{text}</td></tr>'
    )
