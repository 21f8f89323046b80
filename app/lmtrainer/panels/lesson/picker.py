"""The course, with the student's standing in each lesson and a suggestion for the next."""

from collections.abc import Iterable
from datetime import date
from functools import partial
from itertools import dropwhile
from pathlib import Path

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QColor, QKeyEvent
from PySide6.QtWidgets import (
    QHBoxLayout,
    QHeaderView,
    QMenu,
    QTreeWidget,
    QTreeWidgetItem,
    QVBoxLayout,
    QWidget,
)

from lmcore.training.procedure.reader import Procedure
from lmcore.training.run.log import Mode
from lmcore.training.storage.catalogue import catalogue, course
from lmcore.training.storage.own_course import Chapter, Damaged, read_courses
from lmcore.training.storage.progress import Progress, Standing
from lmcore.training.storage.review import suggest_review
from lmtrainer import theme
from lmtrainer.widgets.rich_text import Page, as_html, paragraphs
from lmtrainer.widgets.standard import button, flat_list, plain_label

MODE_TIPS = {
    Mode.WATCH: "A demonstrator flies it and says why. You can take over at any moment.",
    Mode.PRACTISE: "You fly it, with a checklist, hints and the coach.",
    Mode.TEST: "You fly it with no aids, against the clock, for a score.",
}
_KEY = Qt.ItemDataRole.UserRole  # a shipped lesson's name, or the file of an instructor's own
_LIST_KEYS = (
    Qt.Key.Key_Up,
    Qt.Key.Key_Down,
    Qt.Key.Key_PageUp,
    Qt.Key.Key_PageDown,
    Qt.Key.Key_Home,
    Qt.Key.Key_End,
)


class _CourseList(QTreeWidget):
    entered = Signal()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self.entered.emit()
        elif event.key() in _LIST_KEYS:
            super().keyPressEvent(event)
        else:
            event.ignore()  # letters and digits belong to the DSKY


class Picker(QWidget):
    chosen = Signal(Procedure, Mode)
    dismissed = Signal()
    logbook_wanted = Signal()
    folder_wanted = Signal()
    folder_dropped = Signal(object)  # its path

    def __init__(self, progress: Progress) -> None:
        super().__init__()
        self._progress = progress
        self._listed: dict[str, Procedure | Damaged] = {}
        self._own: list[Procedure] = []
        self.folders: list[Path] = []
        self.rows: dict[str, QTreeWidgetItem] = {}
        self.list = self._course_list()
        self.summary = Page("About the lesson")
        self.buttons = {
            mode: button(mode.title(), tip, partial(self._choose, mode)) for mode, tip in MODE_TIPS.items()
        }
        self.back = button("Close", "Back to the flight in hand, and its coach", self.dismissed.emit)
        self.logbook = button("Logbook", "Your runs, to debrief, resume or hand in", self.logbook_wanted.emit)
        self.own = button("Folders", "List a folder of drills as a chapter, or remove one", lambda: None)
        self.folder_menu = QMenu(self)
        self.own.setMenu(self.folder_menu)
        self.short_way = plain_label(role="muted")
        self.take_short_way = button("Go", "Practise the next lesson on this short way", self._take_short_way)
        short_way = QHBoxLayout()
        short_way.addWidget(self.short_way, 1)
        short_way.addWidget(self.take_short_way)
        self.review = plain_label(role="muted")
        self.take_review = button("Review", "Practise that lesson again", self._take_review)
        review = QHBoxLayout()
        review.addWidget(self.review, 1)
        review.addWidget(self.take_review)
        top, modes, column = QHBoxLayout(), QHBoxLayout(), QVBoxLayout(self)
        top.addWidget(plain_label("Lessons", "title"), 1)
        top.addWidget(self.own)
        top.addWidget(self.logbook)
        top.addWidget(self.back)
        for mode_button in self.buttons.values():
            modes.addWidget(mode_button)
        column.setContentsMargins(0, 0, 0, 0)
        column.addLayout(top)
        column.addLayout(short_way)
        column.addLayout(review)
        column.addWidget(self.list, 8)
        column.addWidget(self.summary, 3)
        column.addLayout(modes)

    def _course_list(self) -> _CourseList:
        tree = flat_list(_CourseList(), "Lessons", "Double-click a lesson, or press Enter, to start it")
        tree.setStyleSheet("QTreeView::item { padding: 2px 3px; }")
        tree.setUniformRowHeights(True)
        tree.header().setStretchLastSection(False)
        tree.header().setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        tree.header().setSectionResizeMode(1, QHeaderView.ResizeMode.ResizeToContents)
        tree.currentItemChanged.connect(self._describe)
        tree.itemDoubleClicked.connect(lambda: self._choose(None))
        tree.entered.connect(lambda: self._choose(None))
        return tree

    def set_folders(self, folders: list[Path]) -> None:
        """Those of an instructor's own drills, which are listed at the next `refresh`."""
        self.folders = folders
        for action in self.folder_menu.actions():  # one of them may be at work
            self.folder_menu.removeAction(action)
            action.deleteLater()
        self.folder_menu.addAction("Add a folder of drills…", self.folder_wanted.emit)
        for folder in folders:
            text = f"Remove {folder} from the list".replace("&", "&&")
            self.folder_menu.addAction(text, partial(self.folder_dropped.emit, folder))

    def refresh(self, after: Procedure | None = None) -> None:
        """Lists the course afresh, an instructor's chapters first, with the suggested lesson selected."""
        self.list.clear()
        self._listed, self.rows = {}, {}
        own = read_courses(self.folders)
        self._own = [procedure for chapter in own for procedure in chapter.procedures]
        suggested, titles = self._suggestion(after), []
        for chapter in (*own, *_shipped_chapters()):
            titles.append(_add_chapter(self.list, chapter.title))
            for procedure in chapter.procedures:
                mark = ("▶ next", theme.GOOD) if procedure is suggested else _mark(self._standing(procedure))
                self._add_row(self._key(procedure), procedure, procedure.heading.title, *mark)
            for damaged in chapter.damaged:
                self._add_row(damaged.problem, damaged, damaged.name, "⚠", theme.CAUTION)
        for row in titles:  # afterwards, since each time that follows a new row lays out the whole list
            row.setFirstColumnSpanned(True)
        self.list.setCurrentItem(self.rows[self._key(suggested) if suggested else next(iter(self.rows))])
        self._offer_short_way()
        self._offer_review()

    def _is_own(self, procedure: Procedure) -> bool:
        return any(procedure is own for own in self._own)

    def _key(self, procedure: Procedure) -> str:
        return procedure.source if self._is_own(procedure) else procedure.name

    def _standing(self, procedure: Procedure) -> Standing:
        return self._progress.standing(procedure if self._is_own(procedure) else procedure.name)

    def _offer_review(self) -> None:
        if review := suggest_review(self._progress, date.today()):
            heading = review.procedure.heading
            self.review.setText(f"{heading.minutes:g} min on “{heading.title}”, {review.reason}.")
        for part in (self.review, self.take_review):
            part.setVisible(review is not None)

    def _take_review(self) -> None:
        if review := suggest_review(self._progress, date.today()):
            self.chosen.emit(review.procedure, Mode.PRACTISE)

    def _short_way_left(self) -> list[Procedure]:
        """Nothing, once its last lesson is passed."""
        way = [procedure for procedure in course() if procedure.heading.quick_start]
        left = [procedure for procedure in way if not self._progress.standing(procedure.name).passed]
        return left if left[-1:] == way[-1:] else []

    def _offer_short_way(self) -> None:
        left = self._short_way_left()
        titles = ", then ".join(f"“{procedure.heading.title}”" for procedure in left)
        self.short_way.setText(f"A short way in: {titles}. It needs no other lesson.")
        for part in (self.short_way, self.take_short_way):
            part.setVisible(bool(left))

    def _take_short_way(self) -> None:
        if left := self._short_way_left():
            self.chosen.emit(left[0], Mode.PRACTISE)

    def _suggestion(self, after: Procedure | None) -> Procedure | None:
        """One who has just finished a lesson wants to go on, not back to one that they skipped."""
        own = [procedure for procedure in self._own if procedure.graded]
        later: list[Procedure] = []
        if after is not None:
            later = list(dropwhile(lambda p: p != after, own) if after in own else _course_from(after))[1:]
        waiting = (procedure for procedure in (*later, *own) if not self._standing(procedure).passed)
        return next(waiting, None) or self._progress.suggest_next()

    def _add_row(self, key: str, listed: Procedure | Damaged, title: str, mark: str, colour: str) -> None:
        row = self.rows[key] = QTreeWidgetItem(self.list, [title, mark])
        row.setData(0, _KEY, key)
        row.setForeground(1, QColor(colour))
        self._listed[key] = listed

    def _selected(self) -> Procedure | Damaged | None:
        row = self.list.currentItem()
        return self._listed.get(row.data(0, _KEY)) if row else None

    def _describe(self) -> None:
        procedure = self._selected()
        for mode_button in self.buttons.values():
            mode_button.setEnabled(isinstance(procedure, Procedure))
        if isinstance(procedure, Damaged):
            self.summary.show_html(paragraphs(procedure.problem, theme.CAUTION), from_top=True)
        if not isinstance(procedure, Procedure):
            return
        heading, standing = procedure.heading, self._standing(procedure)
        facts = [heading.kind.title(), *([f"about {heading.minutes:g} min"] if heading.minutes else [])]
        facts += [f"best score {standing.best_score}"] if standing.best_score is not None else []
        facts += ["test passed"] if standing.tested else []
        assisted = f"The last run was assisted. {' '.join(standing.assists)}" if standing.assists else ""
        self.summary.show_html(
            f"<b>{as_html(heading.title)}</b>"
            + paragraphs(", ".join(facts), theme.MUTED)
            + paragraphs(heading.summary)
            + paragraphs(assisted, theme.CAUTION),
            from_top=True,
        )
        for mode, mode_button in self.buttons.items():
            mode_button.setVisible(procedure.graded or mode is Mode.PRACTISE)
            mode_button.setProperty("role", "primary" if mode is standing.next_mode else None)
            mode_button.style().polish(mode_button)
        self.buttons[Mode.PRACTISE].setText("Practise" if procedure.graded else "Fly")

    def _choose(self, mode: Mode | None) -> None:
        procedure = self._selected()
        if isinstance(procedure, Procedure) and self._is_own(procedure):
            procedure = self._as_it_now_is(procedure)
        if isinstance(procedure, Procedure):
            self.chosen.emit(procedure, mode or self._standing(procedure).next_mode)

    def _as_it_now_is(self, procedure: Procedure) -> Procedure | Damaged | None:
        """Its author may have edited it since it was listed. If it is now damaged, that is shown."""
        self.refresh()
        if key := next((key for key in self.rows if key.startswith(procedure.source)), None):
            self.list.setCurrentItem(self.rows[key])
        return self._listed.get(procedure.source)


def _course_from(lesson: Procedure) -> Iterable[Procedure]:
    return dropwhile(lambda procedure: procedure.name != lesson.name, course())


def _shipped_chapters() -> list[Chapter]:
    chapters: dict[str, list[Procedure]] = {}
    for procedure in catalogue():
        title = procedure.heading.chapter if procedure.graded else "Free flight"
        chapters.setdefault(title, []).append(procedure)
    return [Chapter(title, tuple(procedures)) for title, procedures in chapters.items()]


def _add_chapter(tree: QTreeWidget, title: str) -> QTreeWidgetItem:
    row = QTreeWidgetItem(tree, [title.upper()])
    row.setFlags(Qt.ItemFlag.NoItemFlags)
    row.setForeground(0, QColor(theme.MUTED))
    row.setBackground(0, QColor(theme.RAISED))
    return row


def _mark(standing: Standing) -> tuple[str, str]:
    if standing.passed:
        return f"{'✓✓' if standing.tested else '✓'} {standing.best_score}", theme.GOOD
    return "tried" if standing.attempts else "seen" if standing.watched else "", theme.MUTED
