"""All the instruments, in their places."""

import re
from collections.abc import Callable
from dataclasses import replace
from typing import Any

from PySide6.QtCore import QPoint, QRect, QRectF, QSize, QSizeF, Qt, Signal
from PySide6.QtWidgets import QWidget

from lmcore.controls.commands import Command
from lmcore.snapshot import Snapshot
from lmcore.training.procedure.model import Lesson, View
from lmtrainer.input.hand_controllers import HandControllers
from lmtrainer.input.keyboard import Keyboard
from lmtrainer.instruments import arranging
from lmtrainer.instruments.aot import AotPanel
from lmtrainer.instruments.arranging import Plan
from lmtrainer.instruments.dsky.unit import Dsky
from lmtrainer.instruments.engine import EnginePanel
from lmtrainer.instruments.fdai.panel import FdaiPanel
from lmtrainer.instruments.sticks import ControllerPanel
from lmtrainer.instruments.switches import GuidancePanel, ThrusterPanel
from lmtrainer.instruments.table import INSTRUMENTS, Instrument, build_widget
from lmtrainer.painting.canvas import Canvas
from lmtrainer.painting.controls import Control, Ring
from lmtrainer.painting.tiling import Tile

_FIGURE = Tile(
    "figure",
    1,
    290 * 230,
    220,
    stretches=(0.85, 1, 1.15, 1.3, 1.5, 1.75, 2, 2.3),
    fluid=True,
    easy_height=250,
)
_GUIDED, _AFTER_GUIDANCE = ("12", "63", "64", "65", "66", "67", "70", "71"), ("68", "00", "88", "  ")
_FOR_THE_BACKUP = ("fdai", "engine", "guidance")  # which matter more than the DSKY then
_FLUID_STRETCHES = (0.8, 0.9, 1, 1.12, 1.25, 1.4)
_FACE_STRETCHES = (1, 1.16)
_MOST_SCALE = 1.15  # beyond this, larger text would leave too few instruments in view
_PLATE_STRETCHES, _WIDE_PLATE_STRETCHES, _WIDE = (0.84, 1, 1.2), (0.66, 0.82, 1), 1.4


class Cockpit(QWidget):
    """Its top fills the view that it is fitted to; the instruments that are not needed lie below that."""

    rearranged = Signal()
    guidance_changed = Signal()  # so the lesson needs another arrangement
    pointed_out = Signal()  # `ringed` has changed

    def __init__(
        self, send: Callable[[Command], None], controllers: HandControllers, keyboard: Keyboard
    ) -> None:
        super().__init__()
        self.panels: dict[str, Any] = {}
        self.rings: dict[str, Ring] = {}
        self._rings_on: dict[str, dict[str, Ring]] = {}
        self._offered = {"send": send, "controllers": controllers, "keyboard": keyboard}
        self._snapshot: Snapshot | None = None
        self._aided, self._guided = True, False
        self._build(usual=True)
        self.fdai_panel: FdaiPanel = self.panels["fdai"]
        self.dsky: Dsky = self.panels["dsky"]
        self.guidance: GuidancePanel = self.panels["guidance"]
        self.thrusters: ThrusterPanel = self.panels["thrusters"]
        self.engine: EnginePanel = self.panels["engine"]
        self.aot: AotPanel = self.panels["aot"]
        self.sticks: ControllerPanel = self.panels["sticks"]
        self.ringed: list[str] = []
        self.plan = self._lessons_plan = arranging.WHOLE
        self.figure: QWidget | None = None
        self._text_scale = 1.0
        self._view_height = 0
        self.setAccessibleName("Cockpit")
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)

    def _build(self, usual: bool) -> None:
        for row in INSTRUMENTS:
            if row.usual == usual and row.name not in self.panels:
                self.panels[row.name] = panel = build_widget(row.widget, **self._offered)
                panel.setParent(self)
                panel.setAccessibleName(panel.accessibleName() or f"{row.name.capitalize()} panel")
                self._rings_on[row.name] = _rings(row, panel)
                self.rings |= self._rings_on[row.name]
                if self._snapshot:
                    panel.show_snapshot(self._snapshot)
                panel.show()
        self.set_aids_allowed(self._aided)

    def _put_away_landing_instruments(self) -> None:
        for name in self.panels.keys() - arranging.USUAL:
            for legend in self._rings_on.pop(name):
                del self.rings[legend]
            panel = self.panels.pop(name)
            panel.hide()
            panel.deleteLater()
        self.ringed = [legend for legend in self.ringed if legend in self.rings]
        self.plan, self._snapshot, self._guided = arranging.WHOLE, None, False
        self.pointed_out.emit()

    def take_lesson(self, lesson: Lesson) -> None:
        """For the next `arrange`."""
        self._put_away_landing_instruments()
        self._lessons_plan = arranging.plan_for(lesson, self._rings_on)

    def arrange(self, view: View | None = None) -> None:
        """As the lesson needs, or the whole cockpit, or what the lesson needs with one instrument large."""
        if view is View.WHOLE:
            self.plan = arranging.WHOLE
        elif view is View.WINDOW or (self._guided and not view):
            self.plan = self._lessons_plan if self._lessons_plan.largest == "window" else arranging.LANDING
        elif view and self._lessons_plan == arranging.WHOLE:
            self.plan = Plan(("dsky", *arranging.BASIC, "guidance", "sticks")).led_by(view)
        else:
            self.plan = self._lessons_plan.led_by(view) if view else self._lessons_plan
        if "window" in self.plan.wanted:
            self._build(usual=False)
        self.rearranged.emit()

    def show_figure(self, figure: QWidget | None) -> None:
        """Tiles a widget of no fixed shape among the instruments."""
        if figure is self.figure:
            return
        if self.figure:
            self.figure.hide()
        self.figure = figure
        if figure:
            figure.setParent(self)
            figure.show()
        self.rearranged.emit()

    def set_text_scale(self, scale: float) -> None:
        """Larger lettering means fewer instruments in view."""
        self._text_scale = scale
        self.rearranged.emit()

    def fit_to(self, view: QSize) -> None:
        self._view_height = view.height()
        built = (row for row in INSTRUMENTS if row.name in self.panels)
        tiles = {row.name: _tile(row, self.panels[row.name], self._text_scale) for row in built}
        plan, widgets = self.plan, dict(self.panels)
        if self._snapshot and self._snapshot.vehicle.switches["guid-cont"] == "ags":
            plan = plan.keeping(name for name in _FOR_THE_BACKUP if name in plan.wanted)
        if self.figure:
            widgets[_FIGURE.name] = self.figure
            plan = replace(plan, wanted=(*plan.wanted, _FIGURE.name))  # controls come first
            tiles[_FIGURE.name] = _FIGURE
        places = arranging.arrange(plan, tiles, QSizeF(view.expandedTo(QSize(1, 1))))
        for name, place in places.items():
            widgets[name].setGeometry(_whole_pixels(place))
        self.setFixedSize(view.width(), max(round(place.bottom()) for place in places.values()))

    def point_out(self, text: str) -> None:
        """Rings the controls that `text` names, and no others."""
        named = arranging.named_in(text, self.rings)
        if named != self.ringed:
            self.ringed = named
            for legend, ring in self.rings.items():
                ring.setVisible(legend in named)
            self._make_room_for(named)
            self.pointed_out.emit()

    def _make_room_for(self, legends: list[str]) -> None:
        """An instrument that the lesson needs, but that did not fit, takes the place of another."""
        named = [name for name in self.plan.wanted if self._rings_on.get(name, {}).keys() & legends]
        if any(self.panels[name].y() >= self._view_height for name in named):
            self.plan = self.plan.keeping(named)
            self.rearranged.emit()

    def unringed(self, text: str) -> str:
        """Without the names of controls that are here, so that no dock opens for a switch that it shares."""
        for legend in self.ringed:
            text = text.replace(legend, "")
        return text

    def show_key_caps(self) -> None:
        for panel in self.panels.values():
            if hasattr(panel, "show_key_caps"):
                panel.show_key_caps()

    def set_aids_allowed(self, allowed: bool) -> None:
        self._aided = allowed
        for panel in self.panels.values():
            if hasattr(panel, "set_aids_allowed"):
                panel.set_aids_allowed(allowed)

    def show_snapshot(self, snapshot: Snapshot) -> None:
        """The window comes into view with a landing or ascent program, and stays until another has begun."""
        self._snapshot, program = snapshot, snapshot.dsky.prog
        guided = program in _GUIDED or (self._guided and program in _AFTER_GUIDANCE)
        if guided != self._guided:
            self._guided = guided
            self.guidance_changed.emit()
        for panel in self.panels.values():
            panel.show_snapshot(snapshot)

    def show_command(self, command: Command) -> None:
        for panel in self.panels.values():
            if hasattr(panel, "show_command"):
                panel.show_command(command)


def _rings(row: Instrument, panel: Canvas) -> dict[str, Ring]:
    """A checklist names a control in capitals, by the first two words of its legend."""
    controls = panel.findChildren(Control, options=Qt.FindChildOption.FindDirectChildrenOnly)
    by_legend = {" ".join(control.accessibleName().split()[:2]): control for control in controls}
    return {
        legend: Ring(panel, control)
        for legend, control in by_legend.items()
        if legend.isupper() and re.fullmatch(row.rings, legend)
    }


def _tile(row: Instrument, panel: Canvas, text_scale: float) -> Tile:
    aspect = panel.design.width() / panel.design.height()
    stretches = (
        _FACE_STRETCHES if row.exact else _WIDE_PLATE_STRETCHES if aspect > _WIDE else _PLATE_STRETCHES
    )
    return Tile(
        row.name,
        aspect,
        aspect * row.least_height**2,
        min(text_scale, _MOST_SCALE) * row.least_height,
        _FLUID_STRETCHES if row.fluid else stretches,
        row.fluid,
        easy_height=text_scale * row.easy_height,
    )


def _whole_pixels(place: QRectF) -> QRect:
    """Neighbours meet exactly."""
    return QRect(place.topLeft().toPoint(), place.bottomRight().toPoint() - QPoint(1, 1))
