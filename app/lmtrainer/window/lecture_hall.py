"""A lecture in progress: joins its player to the projector, the teacher's screen and the clicker."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QObject, Qt, QTimer
from PySide6.QtGui import QAction, QGuiApplication, QKeySequence
from PySide6.QtWidgets import QWidget

from lmcore.training.lecture.model import Scene
from lmcore.training.lecture.reader import Lecture
from lmcore.training.lecture.staging import Staged, Work
from lmtrainer.input.key_names import with_key_names
from lmtrainer.panels.lecture.desk import Desk
from lmtrainer.session.flight import Flight
from lmtrainer.session.lecture_player import Player
from lmtrainer.window.projector import Projector
from lmtrainer.window.projector_tools import ToolRow, key_action

_MIRROR_PERIOD_MS = 500  # it costs a second painting of the whole projector
_ONE_SCREEN = with_key_names(
    "There is one screen, so the projector is a window: F11 in it fills the screen, and F9 finds it."
)


class Hall(QObject):
    def __init__(
        self, main: QWidget, flight: Flight, projector: Projector, lecture: Lecture, end: Callable[[], None]
    ) -> None:
        super().__init__(main)
        self.player = player = Player(self, flight, lecture, self._foresee)
        self._main, self._flight, self._projector = main, flight, projector
        self._tools = tools = projector.tools
        self._tool_row = ToolRow(tools)
        add = partial(key_action, self)
        self.cockpit = add("Cockpit", "Show the cockpit here, to fly by hand", "Ctrl+Shift+K", lambda: None)
        self.cockpit.setCheckable(True)
        steering = [
            add("Back", "The scene before", "PgUp", partial(player.go_by, -1)),
            add("Next", "The next scene", "PgDown", partial(player.go_by, 1)),
            add("Pause", "Stop time, or let it go on", "F5 Shift+F5 Esc", self._play_or_pause),
            add("Again", "Begin this scene again", "Ctrl+Shift+R", partial(player.go_by, 0)),
            self.cockpit,
            add("End", "End the lecture", "Ctrl+Shift+X", end),
        ]
        self.desk = Desk(tools.ink, self._tool_row, steering)
        self._clicker = [*steering, add("Blank", "Make the projector black", "B .", tools.blank.toggle)]
        self._displaced = self._take_keys()
        self._mirroring = QTimer(self, singleShot=True, interval=_MIRROR_PERIOD_MS)
        self._connect()
        self._had = tools.clock.isChecked(), projector.saveGeometry()
        tools.clock.setChecked(True)
        tools.pointer.setChecked(True)
        projector.stage.warm_up(name for scene in lecture.scenes for row in scene.rows for name in row)

    def _take_keys(self) -> dict[QAction, list[QKeySequence]]:
        """Qt does nothing at a key that two actions have."""
        keys = [key for action in self._clicker for key in action.shortcuts()]
        others = [action for action in self._main.findChildren(QAction) if action not in self._clicker]
        displaced = {action: action.shortcuts() for action in others if action.shortcut() in keys}
        for action in displaced:
            action.setShortcuts([])
        for action in self._clicker:
            action.setShortcutContext(Qt.ShortcutContext.ApplicationShortcut)
        self._main.addActions(self._clicker)
        return displaced

    def _connect(self) -> None:
        self.player.opening.connect(self._set_scene)
        self.player.moved.connect(self._show_place)
        self.desk.chosen.connect(self.player.go_to)
        self.cockpit.toggled.connect(self.desk.overview.setHidden)
        self._tools.typing_wanted.connect(self._start_typing)
        self._tools.changed.connect(self._mirror_soon)
        self._tool_row.box.left.connect(self.desk.setFocus)
        self._flight.frame.connect(self._mirror_soon)
        self._mirroring.timeout.connect(self._mirror)
        if isinstance(app := QGuiApplication.instance(), QGuiApplication):
            for signal in (app.screenAdded, app.screenRemoved):
                signal.connect(self._place_projector, Qt.ConnectionType.QueuedConnection)

    def begin(self) -> None:
        self._tools.blank.setChecked(True)  # until the first scene is ready
        self._place_projector()
        self.player.go_to(0)
        self.desk.setFocus()

    def _place_projector(self) -> None:
        """It fills a screen that the teacher's window is not on, and every dialog opens on the teacher's."""
        projector = self._projector
        others = [screen for screen in QGuiApplication.screens() if screen is not self._main.screen()]
        projector.showNormal()
        if others:
            screen = projector.screen() if projector.screen() in others else others[0]
            projector.setScreen(screen)
            projector.move(screen.geometry().topLeft())
            projector.showFullScreen()
            projector.setGeometry(screen.geometry())  # as a window manager would, if there is none
        self._main.activateWindow()

    def _set_scene(self, scene: Scene, staged: Staged) -> None:
        self._projector.show_scene(scene)
        self._lay_over(staged)
        self._mirroring.start()

    def _lay_over(self, staged: Staged | None) -> None:
        for widget in self._projector.stage.built.values():
            if hasattr(widget, "clear_overlays"):
                widget.clear_overlays()
                for recording in staged.overlays if staged else ():
                    widget.overlay(recording)

    def _show_place(self) -> None:
        player = self.player
        self.desk.show_scene(player.lecture.scenes, player.index)
        alone = _ONE_SCREEN * (len(QGuiApplication.screens()) == 1 and player.index == 0)
        self.desk.tell("This scene is being made ready." if player.waiting else player.failure or alone)

    def _play_or_pause(self) -> None:
        """A clicker's third button sends F5 and Esc in turn."""
        if self._tool_row.box.hasFocus():
            self.desk.setFocus()
        else:
            self._flight.toggle_pause()

    def _start_typing(self) -> None:
        self.cockpit.setChecked(False)
        self._tool_row.start_typing()

    def _mirror_soon(self) -> None:
        if not self._mirroring.isActive():
            self._mirroring.start()

    def _mirror(self) -> None:
        if self.desk.mirror.isVisible():
            self.desk.mirror.show_picture(self._projector.picture.grab())

    def _foresee(self, scene: Scene, staged: Staged) -> Work[object]:
        stage, drawn = self._projector.stage, []
        for panel in (stage.panel(name) for row in scene.rows for name in row):
            if hasattr(panel, "foresee"):
                drawn.append((yield from panel.foresee(staged.session.snapshot(), stage.size())))
        return drawn

    def close(self) -> None:
        self.player.close()
        self._mirroring.stop()
        self._flight.frame.disconnect(self._mirror_soon)
        for action in self._clicker:
            self._main.removeAction(action)
            action.setShortcuts([])  # or a lecture that begins before it is deleted would take them over
        for action, keys in self._displaced.items():
            action.setShortcuts(keys)
        self._lay_over(None)
        self._projector.restoreGeometry(self._had[1])
        self._projector.hide()
        self._projector.show_scene(None)
        self._tools.clock.setChecked(self._had[0])
        for tool in (self._tools.pointer, self._tools.pen):
            tool.setChecked(False)
        self.desk.setParent(None)
        self.desk.deleteLater()
        self.deleteLater()
