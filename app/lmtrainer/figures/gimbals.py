"""The platform stays put while the LM turns about it, on three gimbals that can lock."""

import math
from collections.abc import Callable, Hashable
from functools import cache, partial
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QPointF
from PySide6.QtGui import QColor, QPainter

from lmcore.controls.commands import Switch
from lmcore.geometry.rotations import X_AXIS, Y_AXIS, Z_AXIS, Matrix, Triple, limited, triple, vector
from lmcore.snapshot import Snapshot
from lmtrainer import theme
from lmtrainer.figures import strokes
from lmtrainer.figures.buttons import FigureButton
from lmtrainer.figures.figure import CENTRE, Hands, Parts, Plate
from lmtrainer.figures.solids import VIEW, along, cube, on_plate, prism
from lmtrainer.figures.strokes import BELIEVED, MARK, TRUE
from lmtrainer.painting import drawing

_HULL = "#d5dbe4"
_CABIN = prism(8, (-0.55, 0.86), (0.55, 0.72), "#8f9aad")
_ROOF = prism(8, (0.55, 0.3), (0.8, 0.26), _HULL)
_DESCENT_STAGE = prism(8, (-1.2, 0.95), (-0.6, 0.95), "#c08a4a")
_LEGS = [
    np.array(
        [
            vector(x, 0, 0) + reach * out
            for x, reach in ((-0.65, 0.88), (-0.85, 1.2), (-1.5, 1.45), (-1.18, 0.88))
        ]
    )
    for out in (Y_AXIS, Z_AXIS, -Y_AXIS, -Z_AXIS)
]
_LM_SCALE, _RING_SCALE = 104, 186
_HALF_RING = np.array([(math.cos(turn), math.sin(turn)) for turn in np.linspace(0, math.pi, 19)])
_GIMBAL_NAMES = (("OUTER", 1.14, -6), ("MIDDLE", -1.0, 0), ("INNER", -1.14, 20))  # along the axle, and down
_STICK_COUNTS = 28  # about 10°/s, from which a light LM stops in a few degrees
_DRAG_PER_COUNT = 4.0
_TURNS = (
    ("PITCH\nUP", "pitch", 1),
    ("PITCH\nDOWN", "pitch", -1),
    ("ROLL\nLEFT", "roll", -1),
    ("ROLL\nRIGHT", "roll", 1),
    ("YAW\nLEFT", "yaw", 1),
    ("YAW\nRIGHT", "yaw", -1),
)


class _Turning(Plate):
    """Seen from among the stars, where the platform stood at the start. A drag works the ACA."""

    def __init__(self, title: str, since: Snapshot, hands: Hands | None) -> None:
        super().__init__(title, since, hands)
        self._view_from_ref = VIEW @ since.vehicle.sm_from_ref
        self._grabbed = QPointF()
        self.lm: Matrix = VIEW
        self.platform: Matrix = VIEW

    def read(self, snapshot: Snapshot) -> Hashable:
        self.lm = self._view_from_ref @ snapshot.vehicle.nb_from_ref.T
        self.platform = self._view_from_ref @ snapshot.vehicle.sm_from_ref.T
        return np.rint(1000 * self.lm).tobytes(), np.rint(1000 * self.platform).tobytes()

    def grab_at(self, at: QPointF) -> bool:
        self._grabbed = at
        return True

    def drag_to(self, at: QPointF) -> None:
        """Along one axis at a time, so that a wandering hand does not muddle the gimbals."""
        pull = (at - self._grabbed) / _DRAG_PER_COUNT
        roll, pitch = (limited(round(counts), _STICK_COUNTS) for counts in (pull.x(), -pull.y()))
        level = abs(pull.x()) > abs(pull.y())
        if self.hands:
            self.hands.deflect(roll=roll * level, pitch=pitch * (not level))

    def drop(self) -> None:
        self.drag_to(self._grabbed)


class Vehicle(_Turning):
    def __init__(self, since: Snapshot, hands: Hands | None) -> None:
        super().__init__("The LM, with its platform inside", since, hands)
        self._star = on_plate(np.array([VIEW @ X_AXIS]), 218)[0]

    def words(self) -> tuple[str, str]:
        if not self.snapshot.vehicle.platform_inertial:
            return "The platform is dragged along", "Its gimbals are held, so it turns with the LM"
        if (self.platform[:, 0] @ VIEW[:, 0]) < math.cos(math.radians(5)):
            return "The platform has lost its star", "Only an alignment can find it again"
        return (
            "The platform stays put",
            "Drag the LM, or hold a button" if self.hands else "Gyros hold it among the stars",
        )

    def paint_backdrop(self, painter: QPainter) -> None:
        strokes.glow(painter, CENTRE, 225, "#24395e")
        strokes.star(painter, self._star, 15)

    def paint_picture(self, painter: QPainter) -> None:
        from_below = self.lm[2, 0] > 0
        layers: list[Callable[[QPainter], None]] = [
            self._paint_descent_stage,
            partial(_CABIN.paint, view_from_solid=self.lm, scale=_LM_SCALE),
            partial(_ROOF.paint, view_from_solid=self.lm, scale=_LM_SCALE),
        ]
        for paint in reversed(layers) if from_below else layers:
            paint(painter)
        cube(0.27, TRUE).paint(painter, self.platform, _LM_SCALE)  # seen through the hull
        root, tip = along(triple(self.platform[:, 0]), _LM_SCALE, 0.3, 1.9)
        strokes.arrow(painter, root, tip, TRUE, 6)
        root, tip, name = along(triple(self.lm[:, 2]), _LM_SCALE, 0.8, 1.5, 1.95)
        strokes.arrow(painter, root, tip, _HULL, 4)
        strokes.label(painter, name, "FRONT")

    def _paint_descent_stage(self, painter: QPainter) -> None:
        if self.snapshot.vehicle.configuration == "ascent":
            return
        legs = [leg @ self.lm.T for leg in _LEGS]
        middle = -0.65 * float(self.lm[2, 0])
        for near in (False, True):
            if near:
                _DESCENT_STAGE.paint(painter, self.lm, _LM_SCALE)
            for leg in legs:
                if (leg[0, 2] < middle) == near:
                    points = on_plate(leg, _LM_SCALE)
                    strokes.line(painter, points, "#b9a27e", 4)
                    drawing.disc(painter, points[2], 9, "#c08a4a")


class Rings(_Turning):
    def __init__(self, since: Snapshot, hands: Hands | None) -> None:
        super().__init__("The platform in its three gimbals", since, hands)
        self._steering = False

    def steer_for_lock(self, steering: bool) -> None:
        """One axis alone would mostly pass beside the lock, which is only 10° wide."""
        self._steering = steering
        outer, _, middle = self.snapshot.vehicle.gimbals
        counts = math.copysign(_STICK_COUNTS * steering, middle)
        if self.hands:
            self.hands.deflect(pitch=round(counts * math.sin(outer)), roll=round(counts * math.cos(outer)))

    def words(self) -> tuple[str, str]:
        outer, inner, middle = (round(math.degrees(angle)) for angle in self.snapshot.vehicle.gimbals)
        angles = f"Outer {outer % 360:03d}°  Inner {inner % 360:03d}°  Middle {middle:+03d}°"
        apart = abs(90 - abs(middle))
        return angles, f"Outer and inner axes: {apart}° apart"

    def paint_picture(self, painter: QPainter) -> None:
        inner = self.snapshot.vehicle.gimbals[1]
        inner_axis, outer_axis = triple(self.platform[:, 1]), triple(self.lm[:, 0])
        middle_axis = triple(self.platform @ (math.sin(inner), 0, math.cos(inner)))
        # Each ring lies in the plane of the axle that carries it and the axle that it carries.
        gimbals = (
            _Gimbal(1.0, 0.76, outer_axis, triple(self.lm[:, 1]), _HULL),
            _Gimbal(0.76, 0.52, middle_axis, outer_axis, MARK),
            _Gimbal(0.52, 0.18, inner_axis, middle_axis, BELIEVED),
        )
        for axis, colour in ((inner_axis, BELIEVED), (outer_axis, _HULL)):
            ends = along(axis, _RING_SCALE, -1.2, 1.2)
            strokes.line(painter, ends, strokes.tinted(colour, 210), 3.5, dashed=True)
        for gimbal in gimbals:  # concentric, so this order hides rightly
            gimbal.paint_half_ring(painter, near=False)
            gimbal.paint_axle(painter, near=False)
        cube(0.2, TRUE).paint(painter, self.platform, _RING_SCALE)
        for gimbal in reversed(gimbals):
            gimbal.paint_axle(painter, near=True)
            gimbal.paint_half_ring(painter, near=True)
        for gimbal, (name, reach, lift) in zip(gimbals, _GIMBAL_NAMES, strict=True):
            at = along(gimbal.axle, _RING_SCALE, reach)[0]
            strokes.label(painter, at + QPointF(0, lift), name, gimbal.colour)
        if "GIMBAL LOCK" in self.snapshot.dsky.lamps:
            strokes.label(painter, QPointF(0, 72), "▲ GIMBAL\nLOCK", theme.CAUTION, 24)

    def read(self, snapshot: Snapshot) -> Hashable:
        if self._steering:
            self.steer_for_lock(True)
        return super().read(snapshot), snapshot.dsky.lamps


class _Gimbal(NamedTuple):
    radius: float
    within: float  # the radius of what it carries
    axle: Triple
    across: Triple  # the axle that carries it
    colour: str

    def paint_half_ring(self, painter: QPainter, near: bool) -> None:
        (ax, ay, az), (bx, by, bz) = self.axle, self.across
        deepest, size = math.atan2(bz, az), self.radius * _RING_SCALE * (-1 if near else 1)
        sine, cosine = size * math.sin(deepest), size * math.cos(deepest)
        level = (cosine * bx - sine * ax, cosine * by - sine * ay)
        deep = (cosine * ax + sine * bx, cosine * ay + sine * by)
        points = _HALF_RING @ (level, deep) + CENTRE.toTuple()
        strokes.curve(painter, points, self.colour if near else _shadowed(self.colour), 10)

    def paint_axle(self, painter: QPainter, near: bool) -> None:
        side = math.copysign(_RING_SCALE, self.axle[2]) * (-1 if near else 1)
        ends = along(self.axle, side, self.radius, self.within)
        strokes.line(painter, ends, self.colour, 7)
        drawing.disc(painter, ends[0], 8, self.colour)
        painter.drawEllipse(ends[1], 8.0, 8.0)


@cache
def _shadowed(colour: str) -> str:
    return QColor(colour).darker(165).name()


def parts(since: Snapshot, hands: Hands | None) -> Parts:
    rings = Rings(since, hands)
    plates = Vehicle(since, hands), rings
    if hands is None:
        return plates, ()
    buttons = [
        FigureButton(
            text,
            "Hold it to turn the LM",
            partial(hands.deflect, **{axis: sense * _STICK_COUNTS}),
            partial(hands.deflect, **{axis: 0}),
            lit=partial(_is_deflected, ("yaw", "pitch", "roll").index(axis), sense),
        )
        for text, axis, sense in _TURNS
    ]
    lock = FigureButton(
        "INTO\nLOCK",
        "Once the middle gimbal is past 20°, hold this to steer straight for gimbal lock",
        partial(rings.steer_for_lock, True),
        partial(rings.steer_for_lock, False),
        ready=lambda snapshot: abs(snapshot.vehicle.gimbals[2]) > math.radians(20),
    )
    cage = FigureButton(
        "CAGE",
        "Hold it to drive all three gimbals to zero. That frees a locked platform, but does not align it",
        partial(hands.send, Switch("imu-cage", "on")),
        partial(hands.send, Switch("imu-cage", "off")),
        lit=lambda snapshot: snapshot.vehicle.switches["imu-cage"] == "on",
        ready=lambda snapshot: not snapshot.vehicle.platform_inertial,
    )
    return plates, (*buttons, lock, cage)


def _is_deflected(axis: int, sense: int, snapshot: Snapshot) -> bool:
    return snapshot.vehicle.aca[axis] * sense > 0
