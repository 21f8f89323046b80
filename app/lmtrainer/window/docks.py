"""The cockpit with its docks around it."""

import re
from collections.abc import Iterable
from typing import Any

from PySide6.QtCore import QEvent, QSize, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QApplication, QDockWidget, QMainWindow, QTabWidget, QWidget

from lmcore.snapshot import Snapshot
from lmtrainer.dock_table import DOCKS, DockEntry
from lmtrainer.instruments.table import build_widget
from lmtrainer.session.feeding import Feeds
from lmtrainer.session.flight import Flight
from lmtrainer.widgets.scroller import Scroller, least_size

_BOTTOM, _RIGHT = Qt.DockWidgetArea.BottomDockWidgetArea, Qt.DockWidgetArea.RightDockWidgetArea
_SIDE_BY_SIDE = 2  # further docks go behind the last, as tabs
_LARGE_SHARE = 0.68  # of the width
_LEAST_COCKPIT_WIDTH = 240


def can_float() -> bool:
    """Wayland lets no program place a window, so a floating dock would be stuck over the cockpit."""
    return not QApplication.platformName().startswith("wayland")


def attach(widget: Any, flight: Flight) -> None:
    if hasattr(widget, "attach"):
        widget.attach(Feeds(flight).for_docks())
    allow_aids(widget, flight.session.aids.allowed)


def allow_aids(widget: Any, allowed: bool) -> None:
    if hasattr(widget, "set_aids_allowed"):
        widget.set_aids_allowed(allowed)


class Dock(QDockWidget):
    def __init__(self, entry: DockEntry, flight: Flight) -> None:
        super().__init__(entry.title)
        self.entry = entry
        self.content: Any = None
        self._in_front = True  # of any other tabs
        self._flight = flight
        self.setObjectName(entry.name)
        self.setAccessibleName(entry.title)
        if not can_float():
            self.setFeatures(self.features() & ~QDockWidget.DockWidgetFeature.DockWidgetFloatable)
        self.visibilityChanged.connect(self._on_visibility)

    @property
    def in_view(self) -> bool:
        return self.content is not None and self._in_front and not self.isHidden()

    def build(self) -> None:
        if self.content is None:
            self.content = build_widget(self.entry.widget, send=self._flight.send)
            attach(self.content, self._flight)
            self.setWidget(Scroller(self.content))

    def least_size(self) -> QSize:
        """At which it need not scroll."""
        return least_size(self.content) + QSize(4, 2 * self.fontMetrics().lineSpacing())

    def _on_visibility(self, visible: bool) -> None:
        self._in_front = visible or self.isHidden()
        if visible:
            self.build()
            self._flight.publish_soon()

    def event(self, event: QEvent) -> bool:
        """Afloat it is a window, where unused keys would stop; they should still fly the LM."""
        if isinstance(event, QKeyEvent) and self.isFloating() and (area := self.parentWidget()):
            super().event(event)
            return event.isAccepted() or QApplication.sendEvent(area, event)
        return super().event(event)


class DockArea(QMainWindow):
    def __init__(self, parent: QWidget, centre: QWidget, flight: Flight) -> None:
        super().__init__(parent)
        self.docks = {entry.name: Dock(entry, flight) for entry in DOCKS}
        self._flight = flight
        self._opened_for_lesson: list[str] = []
        self._lessons_own: list[str] = []
        self._step_text = ""
        self.setWindowFlags(Qt.WindowType.Widget)
        self.setCentralWidget(centre)
        self.setDockOptions(QMainWindow.DockOption.AllowTabbedDocks)
        self.setTabPosition(Qt.DockWidgetArea.AllDockWidgetAreas, QTabWidget.TabPosition.South)
        for dock in self.docks.values():
            self.addDockWidget(_RIGHT if dock.entry.beside else _BOTTOM, dock)
            dock.hide()

    def open_names(self) -> tuple[str, ...]:
        """Those that the user opened."""
        shown = (name for name, dock in self.docks.items() if not dock.isHidden())
        return tuple(name for name in shown if name not in self._opened_for_lesson)

    def open(self, name: str) -> None:
        dock = self.docks[name]
        if dock.entry.aid and not self._flight.session.aids.allowed:
            return
        fresh = dock.content is None or name in self._opened_for_lesson
        dock.build()
        if dock.isFloating() and not can_float():
            dock.setFloating(False)
        if dock.isHidden() and not dock.isFloating():
            if dock.entry.beside:
                self._fit_beside(dock)
            elif self.dockWidgetArea(dock) == _BOTTOM:
                self._fit_into_strip(dock, fresh)
        dock.show()
        dock.raise_()

    def _docked_in(self, area: Qt.DockWidgetArea) -> list[Dock]:
        docked = (dock for dock in self.docks.values() if dock.in_view and not dock.isFloating())
        return [dock for dock in docked if self.dockWidgetArea(dock) == area]

    def _fit_beside(self, dock: Dock) -> None:
        if others := self._docked_in(_RIGHT):
            self.tabifyDockWidget(others[-1], dock)
        else:
            self.addDockWidget(_RIGHT, dock)
        dock.show()
        width = max(round(_LARGE_SHARE * self.width()), dock.entry.beside)
        if self.width() - width < _LEAST_COCKPIT_WIDTH:
            width = self.width()  # its edge can be dragged back
        self.resizeDocks([dock], [width], Qt.Orientation.Horizontal)

    def _fit_into_strip(self, dock: Dock, fresh: bool) -> None:
        """Beside the one that is there if both fit, and otherwise as a tab. A `fresh` one sets the height."""
        others = self._docked_in(_BOTTOM)
        least_width = sum(d.least_size().width() for d in (*others, dock))
        if others and (len(others) >= _SIDE_BY_SIDE or least_width > self.width()):
            self.tabifyDockWidget(others[-1], dock)
        else:
            self.addDockWidget(_BOTTOM, dock)
            others.append(dock)
        dock.show()
        self.resizeDocks(others, [self.width()] * len(others), Qt.Orientation.Horizontal)
        if fresh or dock.height() < dock.least_size().height():
            height = max(round(dock.entry.share * self.height()), dock.least_size().height())
            self.resizeDocks([dock], [height], Qt.Orientation.Vertical)

    def toggle(self, name: str) -> None:
        if self.docks[name].isHidden():
            self.open(name)
        else:
            self.docks[name].hide()

    def open_for_lesson(self, names: Iterable[str]) -> None:
        """With the desks that its steps have led to so far. Closes those that the lesson before opened."""
        session = self._flight.session
        told = "\n".join(
            step.line for n, step in enumerate(session.lesson.steps) if n in session.steps.reached
        )
        desks = (
            d.name for d in DOCKS if d.cue and not d.aid and session.aids.allowed and re.search(d.cue, told)
        )
        wanted = [name for name in dict.fromkeys((*names, *desks)) if name in self.docks]
        for name in set(self._opened_for_lesson) - set(wanted):
            self.docks[name].hide()
        self._opened_for_lesson = [name for name in wanted if name not in self.open_names()]
        self._lessons_own = wanted
        for name in wanted:
            self.open(name)

    def open_for_step(self, text: str) -> None:
        """Those that the step names, and the lesson's own that hold controls. Once, so they can be closed."""
        if text == self._step_text:
            return
        self._step_text = text
        for name, dock in self.docks.items():
            named = dock.entry.cue and re.search(dock.entry.cue, text)
            worked = text and name in self._lessons_own and not dock.entry.aid and dock.isHidden()
            if (named or worked) and not dock.in_view:
                if dock.isHidden() and name not in self._opened_for_lesson:
                    self._opened_for_lesson.append(name)
                self.open(name)

    def close_all(self) -> None:
        for dock in self.docks.values():
            dock.hide()

    def set_aids_allowed(self, allowed: bool) -> None:
        for dock in self.docks.values():
            allow_aids(dock.content, allowed)
            if dock.entry.aid and not allowed:
                dock.hide()

    def attach_run(self) -> None:
        for dock in self.docks.values():
            attach(dock.content, self._flight)

    def show_snapshot(self, snapshot: Snapshot) -> None:
        for dock in self.docks.values():
            if dock.in_view:
                dock.content.show_snapshot(snapshot)
