"""A window for a class: any instruments large, big captions, and an echo of the keys."""

from collections.abc import Iterable
from functools import partial
from typing import Any

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QAction, QKeyEvent, QKeySequence
from PySide6.QtWidgets import QApplication, QHBoxLayout, QToolBar, QVBoxLayout, QWidget

from lmcore.commands import Command
from lmcore.snapshot import Snapshot
from lmtrainer.instruments.dsky.unit import Dsky
from lmtrainer.window.captions import Caption, KeyEcho
from lmtrainer.window.dock_table import DOCKS, DockEntry
from lmtrainer.window.docks import allow_aids, attach, build_widget
from lmtrainer.window.flight import Flight

_INSTRUMENTS = (
    DockEntry("fdai", "FDAI", "lmtrainer.instruments.fdai.panel:FdaiPanel"),
    DockEntry("dsky", "DSKY", "lmtrainer.instruments.dsky.unit:Dsky"),
    DockEntry("aot", "AOT", "lmtrainer.instruments.aot:AotPanel"),
)
_CHOICES = {entry.name: entry for entry in _INSTRUMENTS + DOCKS}


class Projector(QWidget):
    """Keys pressed in it go to the main window, so that a teacher can fly from either."""

    chosen = Signal(tuple)

    def __init__(self, main: QWidget, flight: Flight, names: Iterable[str]) -> None:
        super().__init__(main, Qt.WindowType.Window)
        self.setWindowTitle("Projector")
        self.caption, self.echo = Caption(lines=2.6), KeyEcho()
        self.instruments: dict[str, Any] = {}
        self.choices: dict[str, QAction] = {}
        self._main, self._flight = main, flight
        self._stage = QHBoxLayout()
        self._bar = self._tool_bar()
        column = QVBoxLayout(self)
        column.setContentsMargins(6, 0, 6, 4)
        column.addWidget(self._bar)
        column.addLayout(self._stage, 72)
        column.addWidget(self.echo, 7)
        column.addWidget(self.caption, 16)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setFocus()
        self.resize(1200, 680)
        for name in _CHOICES.keys() & set(names):
            self.choices[name].setChecked(True)

    def _tool_bar(self) -> QToolBar:
        bar = QToolBar()
        full = QAction("Full screen (F11)", self, shortcut=QKeySequence("F11"))
        full.triggered.connect(self._toggle_full_screen)
        self.addAction(full)
        bar.addAction(full)
        bar.addSeparator()
        for number, entry in enumerate(_CHOICES.values(), 1):
            choice = self.choices[entry.name] = QAction(entry.title, self, checkable=True)
            if number <= 9:
                choice.setShortcut(QKeySequence(f"Alt+{number}"))
                choice.setToolTip(f"Show or hide it (Alt+{number})")
            choice.toggled.connect(partial(self._choose, entry))
            self.addAction(choice)
            bar.addAction(choice)
        return bar

    def _toggle_full_screen(self) -> None:
        self.setWindowState(self.windowState() ^ Qt.WindowState.WindowFullScreen)
        self._bar.setVisible(not self.isFullScreen())

    def _choose(self, entry: DockEntry, shown: bool) -> None:
        if shown:
            self.instruments[entry.name] = widget = build_widget(entry.widget, self._flight.send)
            attach(widget, self._flight)
            self._stage.insertWidget(
                [n for n in _CHOICES if n in self.instruments].index(entry.name), widget, 1
            )
        else:
            self.instruments.pop(entry.name).deleteLater()
        self.chosen.emit(tuple(self.instruments))
        self._flight.publish_soon()

    def set_aids_allowed(self, allowed: bool) -> None:
        for name, choice in self.choices.items():
            if _CHOICES[name].aid:
                choice.setChecked(allowed and choice.isChecked())
                choice.setEnabled(allowed)
        for widget in self.instruments.values():
            allow_aids(widget, allowed)

    def attach_run(self) -> None:
        for widget in self.instruments.values():
            attach(widget, self._flight)

    def show_snapshot(self, snapshot: Snapshot, flash_clock_s: float) -> None:
        for widget in self.instruments.values():
            if isinstance(widget, Dsky):
                widget.set_flash_clock(flash_clock_s)
            widget.show_snapshot(snapshot)

    def show_command(self, command: Command) -> None:
        for widget in (self.echo, *self.instruments.values()):
            if hasattr(widget, "show_command"):
                widget.show_command(command)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape and self.isFullScreen():
            self._toggle_full_screen()
        else:
            QApplication.sendEvent(self._main, event)

    def keyReleaseEvent(self, event: QKeyEvent) -> None:
        QApplication.sendEvent(self._main, event)
