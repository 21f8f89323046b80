"""The teacher's screen: what the class sees, the notes, and what comes next."""

import time
from collections.abc import Sequence

from PySide6.QtCore import Qt, QTimer, Signal
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QHBoxLayout, QListWidget, QToolBar, QVBoxLayout, QWidget

from lmcore.basics.timecodes import clock
from lmcore.training.lecture.model import Scene
from lmtrainer import theme
from lmtrainer.input.key_names import with_key_names
from lmtrainer.panels.lecture.ink import Ink, Mirror
from lmtrainer.widgets.rich_text import FittedPage, as_html, paragraphs
from lmtrainer.widgets.standard import labelled, plain_label

_NOTES_PIXELS = range(28, 13, -1)


class Desk(QWidget):
    chosen = Signal(int)

    def __init__(self, ink: Ink, tools: QWidget, steering: Sequence[QAction]) -> None:
        super().__init__()
        self.setAccessibleName("The teacher's screen")
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.mirror, self.notes = Mirror(ink), FittedPage("Notes", _NOTES_PIXELS)
        self.list = labelled(
            QListWidget(), "Scenes", "Click a scene to go to it, or choose it and press Enter"
        )
        self.list.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.notes.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        for signal in (self.list.itemClicked, self.list.itemActivated):
            signal.connect(lambda item: self.chosen.emit(self.list.row(item)))
        self.place, self.timing = plain_label(role="heading", scale=1.4), plain_label(scale=1.4, wrap=False)
        self.notice, self.coming = plain_label(scale=1.2), plain_label(scale=1.5)
        self.notice.setStyleSheet(f"color: {theme.CAUTION}")
        self._began_s, self._planned_min = time.monotonic(), 0.0
        self._ticking = QTimer(self, interval=1000)
        self._ticking.timeout.connect(self._show_timing)
        self._ticking.start()
        self._lay_out(tools, steering)

    def _lay_out(self, tools: QWidget, steering: Sequence[QAction]) -> None:
        self.overview, bar = QWidget(), QToolBar()
        bar.addActions(list(steering))
        left = QVBoxLayout(self.overview)
        left.setContentsMargins(0, 0, 0, 0)
        left.addWidget(self.mirror, 3)
        left.addWidget(tools)
        left.addWidget(self.list, 2)
        top, right = QHBoxLayout(), QVBoxLayout()
        top.addWidget(self.place, 1)
        top.addWidget(self.timing)
        right.addLayout(top)
        right.addWidget(self.notice)
        right.addWidget(self.notes, 1)
        right.addWidget(self.coming)
        right.addWidget(bar)
        whole = QHBoxLayout(self)
        whole.addWidget(self.overview, 1)
        whole.addLayout(right, 1)

    def show_scene(self, scenes: Sequence[Scene], index: int) -> None:
        scene, titles = scenes[index], [f"{n}.  {each.title}" for n, each in enumerate(scenes, 1)]
        if titles != [self.list.item(row).text() for row in range(self.list.count())]:
            self.list.clear()
            self.list.addItems(titles)
        self.list.setCurrentRow(index)
        self.place.setText(f"Scene {index + 1} of {len(scenes)}")
        title = f'<p style="color: {theme.ACCENT}"><b>{as_html(scene.title)}</b></p>'
        self.notes.show_fitted(title + paragraphs(with_key_names(scene.notes)))
        last = index + 1 == len(scenes)
        self.coming.setText("This is the last scene." if last else f"Next: {scenes[index + 1].title}")
        self._planned_min = sum(each.minutes for each in scenes[: index + 1]) if scene.minutes else 0
        self._show_timing()

    def tell(self, notice: str) -> None:
        self.notice.setText(notice)
        self.notice.setVisible(bool(notice))

    def _show_timing(self) -> None:
        planned = f"; move on at {clock(round(6000 * self._planned_min))}" if self._planned_min else ""
        self.timing.setText(f"{clock(round(100 * (time.monotonic() - self._began_s)))} gone{planned}")
