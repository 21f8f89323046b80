"""The column beside the cockpit: notices over either the course or the lesson in hand."""

from collections.abc import Callable, Sequence
from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QFrame, QHBoxLayout, QStackedWidget, QVBoxLayout, QWidget

from lmcore.training.procedure.reader import Procedure
from lmcore.training.storage.progress import Progress
from lmtrainer import theme
from lmtrainer.feeds.lesson import LessonControls, LessonFeed
from lmtrainer.feeds.notices import Answer
from lmtrainer.panels.lesson.pane import LessonPane
from lmtrainer.panels.lesson.picker import Picker
from lmtrainer.widgets.standard import button, plain_label
from lmtrainer.widgets.terms import Vocabulary

_LEAST_WIDTH = 300
_MOST_SHOWN = 2  # older notices wait behind these


class Notice(QFrame):
    """A message that waits without stopping anything. Any of its buttons removes it."""

    dismissed = Signal(object)

    def __init__(self, text: str, answers: Sequence[Answer]) -> None:
        super().__init__()
        self.text = text
        self.setObjectName("notice")
        self.setStyleSheet(f"#notice {{ border: 1px solid {theme.CAUTION}; border-radius: 4px; }}")
        self.buttons = {name: button(name, tip, partial(self._answer, act)) for name, tip, act in answers}
        row, column = QHBoxLayout(), QVBoxLayout(self)
        row.addStretch()
        for each in self.buttons.values():
            row.addWidget(each)
        label = plain_label(text)
        label.setMinimumWidth(1)  # a long path must not widen the pane
        column.addWidget(label)
        column.addLayout(row)

    def dismiss(self) -> None:
        self.hide()
        self.deleteLater()
        self.dismissed.emit(self)

    def _answer(self, act: Callable[[], object]) -> None:
        self.dismiss()
        act()


class SidePane(QWidget):
    text_resized = Signal(int)  # pixels

    def __init__(
        self,
        parent: QWidget,
        feed: LessonFeed,
        controls: LessonControls,
        progress: Progress,
        vocabulary: Vocabulary,
    ) -> None:
        super().__init__(parent)
        self.picker, self.lesson = Picker(progress), LessonPane(feed, controls, vocabulary)
        self._pages = QStackedWidget(self)
        self._pages.addWidget(self.lesson)
        self._pages.addWidget(self.picker)
        self._column = QVBoxLayout(self)
        self._column.setContentsMargins(2, 4, 6, 6)
        self.notices: list[Notice] = []  # all that are unanswered, oldest first
        self.waiting = plain_label(role="heading")
        self.waiting.hide()
        self._column.addWidget(self.waiting)
        self._column.addWidget(self._pages, 1)
        self._text_pixels = 0
        self._text_scale = 1.0
        self.setMinimumWidth(_LEAST_WIDTH)
        self.picker.dismissed.connect(self.show_lesson)

    def notify(self, text: str, answers: Sequence[Answer] = ()) -> None:
        if text and text not in (notice.text for notice in self.notices):
            notice = Notice(text, answers or [Answer("OK", "Remove this notice")])
            notice.dismissed.connect(self._drop_notice)
            self.notices.append(notice)
            self._column.insertWidget(0, notice)
            self._show_notices()

    def clear_notices(self) -> None:
        """Those in view. The ones behind them may never have been seen."""
        for notice in self.notices[-_MOST_SHOWN:]:
            notice.dismiss()

    def _drop_notice(self, dropped: Notice) -> None:
        self.notices = [notice for notice in self.notices if notice is not dropped]
        self._show_notices()

    def _show_notices(self) -> None:
        behind = len(self.notices) - _MOST_SHOWN
        for place, notice in enumerate(self.notices):
            notice.setVisible(place >= behind)
        self.waiting.setText(
            f"{behind} more {'notice waits' if behind == 1 else 'notices wait'} behind these"
        )
        self.waiting.setVisible(behind > 0)

    def show_picker(self, after: Procedure | None = None) -> None:
        self.picker.refresh(after)
        self._pages.setCurrentWidget(self.picker)

    def show_lesson(self) -> None:
        self._pages.setCurrentWidget(self.lesson)
        self.lesson.refresh()

    def set_text_scale(self, scale: float) -> None:
        self._text_scale = scale
        self.setMinimumWidth(round(_LEAST_WIDTH * scale))
        if self._text_pixels:  # otherwise it is about to be shown, at another size
            self._size_text()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._size_text()

    def _size_text(self) -> None:
        """The text grows with the pane, as the instruments do with theirs."""
        usual = max(13, min(self.height() // 58, self.width() // (26 * self._text_scale), 32))
        pixels = round(usual * self._text_scale)
        if pixels != self._text_pixels:
            self._text_pixels = pixels
            title = f'QLabel[role="title"] {{ font-size: {round(1.2 * pixels)}px; font-weight: bold; }}'
            self.setStyleSheet(f"QWidget {{ font-size: {pixels}px; }} {title}")
            self.text_resized.emit(pixels)
