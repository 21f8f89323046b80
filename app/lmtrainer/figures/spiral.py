"""Cursor and spiral: how two readings of one knob give a direction (GSOP 5.6.3.1)."""

import math
from collections.abc import Hashable
from functools import partial

from PySide6.QtCore import QPointF
from PySide6.QtGui import QPainter

from lmcore.controls.commands import AotReticle, Report
from lmcore.geometry.eyepiece import AOT_FIELD_RADIUS, SPIRAL_PITCH
from lmcore.geometry.optics import COAS, SPIRAL_TURN_PER_OFFSET
from lmcore.geometry.rotations import wrap
from lmcore.sky.stars import BODY_NAMES, PLANET_CODE
from lmcore.snapshot import Snapshot
from lmtrainer import theme
from lmtrainer.figures import strokes
from lmtrainer.figures.buttons import FigureButton
from lmtrainer.figures.figure import CENTRE, Hands, Parts, Plate
from lmtrainer.figures.strokes import BELIEVED, FIELD, GRID, MARK, TRUE
from lmtrainer.painting import drawing

_RADIUS = 190
_SCALE = _RADIUS / AOT_FIELD_RADIUS
_WINDING = [math.tau * n / 72 for n in range(73)]


class _Field(Plate):
    """The telescope's field, with the body that N70 names."""

    _star: QPointF | None = None

    def read(self, snapshot: Snapshot) -> Hashable:
        body, self._star = snapshot.alignment.keyed_body, None
        if body not in BODY_NAMES or body == PLANET_CODE or snapshot.eyepiece.detent == COAS:
            return None
        if not (place := snapshot.eyepiece.locate(body)).visible:
            return None
        self._star = CENTRE + QPointF(place.right, -place.up) * _SCALE
        return body, round(place.right, 3), round(place.up, 3)

    def paint_backdrop(self, painter: QPainter) -> None:
        drawing.disc(painter, CENTRE, _RADIUS, FIELD)
        strokes.ring(painter, CENTRE, _RADIUS, GRID, 3)
        for degrees in range(0, 360, 10):
            out = strokes.polar(1, math.radians(degrees))
            tick = (CENTRE + out * _RADIUS, CENTRE + out * (_RADIUS + (5 if degrees % 30 else 10)))
            strokes.line(painter, tick, theme.MUTED, 2)
            if not degrees % 90:
                at = CENTRE + QPointF(out.x() * (_RADIUS + 34), out.y() * (_RADIUS + 22))
                strokes.label(painter, at, str(degrees), theme.MUTED)

    def paint_star(self, painter: QPainter) -> None:
        if self._star is not None:
            strokes.star(painter, self._star, 14)
            strokes.label(
                painter, self._star + QPointF(0, 32), BODY_NAMES[self.snapshot.alignment.keyed_body], TRUE
            )


class Reticle(_Field):
    def __init__(self, since: Snapshot, hands: Hands | None) -> None:
        super().__init__("In the telescope: one knob turns both", since, hands)
        self._lead = 0.0  # of the reticle over the hand that turns it

    def read(self, snapshot: Snapshot) -> Hashable:
        return super().read(snapshot), snapshot.eyepiece.reticle

    def words(self) -> tuple[str, str]:
        note = "Drag round the field to turn the knob" if self.hands else ""
        counter = f"Reticle counter {math.degrees(self.snapshot.eyepiece.reticle):05.1f}°"
        return counter, note if self._star else "No named star is in this field"

    def paint_picture(self, painter: QPainter) -> None:
        reticle = self.snapshot.eyepiece.reticle
        spiral = [
            CENTRE + strokes.polar(wound * SPIRAL_PITCH * _SCALE, reticle - wound) for wound in _WINDING
        ]
        strokes.line(painter, spiral, MARK, 5)
        strokes.arrow(painter, CENTRE, CENTRE + strokes.polar(_RADIUS, reticle), BELIEVED, 5)
        drawing.disc(painter, CENTRE, 6, theme.TEXT)
        strokes.label(painter, self._clear_of_star(reticle, (150, -0.42), (150, 0.42)), "cursor", BELIEVED)
        strokes.label(painter, self._clear_of_star(reticle, (112, 1.2), (150, 2.9)), "spiral", MARK)
        self.paint_star(painter)

    def _clear_of_star(self, reticle: float, *places: tuple[float, float]) -> QPointF:
        """The first of two places, by radius and angle from the cursor, unless the star is there."""
        usual, other = (CENTRE + strokes.polar(radius, reticle + angle) for radius, angle in places)
        gap = usual - (self._star or QPointF()) - QPointF(0, 16)
        return other if abs(gap.x()) < 70 and abs(gap.y()) < 42 else usual

    def turn_to(self, angle: float) -> None:
        if self.hands:
            self.hands.send(AotReticle(round(math.degrees(angle), 1) % 360))

    def nudge(self, degrees: float) -> None:
        self.turn_to(self.snapshot.eyepiece.reticle + math.radians(degrees))

    def read_out(self, name: str) -> None:
        if self.hands:
            self.hands.send(Report(name, round(math.degrees(self.snapshot.eyepiece.reticle), 2)))

    def grab_at(self, at: QPointF) -> bool:
        self._lead = wrap(self.snapshot.eyepiece.reticle - strokes.bearing_of(at - CENTRE))
        return True

    def drag_to(self, at: QPointF) -> None:
        self.turn_to(strokes.bearing_of(at - CENTRE) + self._lead)


class Direction(_Field):
    """From the readings in N79, or else those read out with the figure's buttons."""

    def __init__(self, since: Snapshot) -> None:
        super().__init__("What the two readings say", since)
        self._cursor_deg: float | None = None
        self._spiral_deg: float | None = None

    def read(self, snapshot: Snapshot) -> Hashable:
        dsky = snapshot.dsky
        if dsky.noun == "79" and dsky.r1[1:].isdigit() and dsky.r2[1:].isdigit():
            self._cursor_deg, self._spiral_deg = int(dsky.r1) / 100, int(dsky.r2) / 100
        else:
            self._cursor_deg, self._spiral_deg = (
                snapshot.reports.get("cursor"),
                snapshot.reports.get("spiral"),
            )
        return super().read(snapshot), self._cursor_deg, self._spiral_deg

    @property
    def _out_deg(self) -> float | None:
        if self._cursor_deg is None or self._spiral_deg is None:
            return None
        return ((self._spiral_deg - self._cursor_deg) % 360 or 360) / SPIRAL_TURN_PER_OFFSET

    def words(self) -> tuple[str, str]:
        cursor, spiral, out = self._cursor_deg, self._spiral_deg, self._out_deg
        if cursor is None:
            return "No cursor reading yet", "The star could be anywhere"
        if spiral is None or out is None:
            return f"Bearing {cursor:05.1f}°", "The star is somewhere along this line"
        turned = f"{spiral:.1f}{' + 360' * (spiral <= cursor)} − {cursor:.1f}"
        return (
            f"Bearing {cursor:05.1f}°, and {out:.1f}° out",
            f"({turned}) ÷ {SPIRAL_TURN_PER_OFFSET} = {out:.1f}",
        )

    def paint_picture(self, painter: QPainter) -> None:
        drawing.disc(painter, CENTRE, 6, theme.TEXT)
        if self._cursor_deg is None:
            return
        bearing = math.radians(self._cursor_deg)
        strokes.arrow(painter, CENTRE, CENTRE + strokes.polar(_RADIUS, bearing), BELIEVED, 5)
        if self._out_deg is not None:
            radius = math.radians(self._out_deg) * _SCALE
            strokes.ring(painter, CENTRE, radius, MARK, 4, dashed=True)
            self.paint_star(painter)
            strokes.saltire(painter, CENTRE + strokes.polar(radius, bearing))


def parts(since: Snapshot, hands: Hands | None) -> Parts:
    reticle = Reticle(since, hands)
    plates = reticle, Direction(since)
    if hands is None:
        return plates, ()
    turns = (
        FigureButton(
            f"{step:+d}°".replace("-", "−"), "Turn the knob by this much", partial(reticle.nudge, step)
        )
        for step in (-12, -1, 1, 12)
    )
    readings = (
        FigureButton(
            f"READ\n{name.upper()}",
            f"Note the reticle counter as the {name}'s reading",
            partial(reticle.read_out, name),
        )
        for name in ("cursor", "spiral")
    )
    return plates, (*turns, *readings)
