"""The Sun and the Earth over the landing site, and the dust that the engine raises there."""

import math
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainter, QPainterPath

from lmcore.geometry.rotations import Triple, Vector, triple
from lmcore.sky.terrain import Terrain
from lmcore.snapshot import Snapshot
from lmcore.snapshot.flight import FlightSnapshot
from lmcore.units import DEGREE, FOOT, POUND_FORCE
from lmtrainer.instruments.landing.viewpoint import VIEW_FROM_NB, Lens, Viewpoint
from lmtrainer.painting import drawing

_LOWEST_SUN = 4 * DEGREE
_MORNING_SUN = (math.cos(10.6 * DEGREE), 0.0, math.sin(10.6 * DEGREE))  # as Apollo 11 had it
_HOLDS_S = 3 * 3600  # the Sun moves half a degree in an hour, and every move reprints the ground
_MOST_KNOWN = 16  # sites
_EARTH_RADIUS = 0.95 * DEGREE
_DUST_HEIGHT, _HOVER_THRUST = 110 * FOOT, 2600 * POUND_FORCE


class Daylight(NamedTuple):
    epoch_s: float
    sun_site: Triple
    earth_site: Vector

    @classmethod
    def of(cls, snapshot: Snapshot) -> "Daylight":
        """It is the same for every view of a site, since they share the printed ground."""
        terrain = snapshot.flight.terrain
        known = _KNOWN.get(terrain)
        if known is None or abs(snapshot.eyepiece.epoch_s - known.epoch_s) > _HOLDS_S:
            if len(_KNOWN) > _MOST_KNOWN:
                del _KNOWN[next(iter(_KNOWN))]
            known = _KNOWN[terrain] = cls._found(snapshot)
        return known

    @classmethod
    def _found(cls, snapshot: Snapshot) -> "Daylight":
        """A site in the dark is given a morning Sun, so that it can still be landed on by eye."""
        flight, epoch_s = snapshot.flight, snapshot.eyepiece.epoch_s
        around, site_from_ref = (
            snapshot.eyepiece.surroundings,
            flight.terrain.site_from_moon @ flight.moon_from_ref,
        )
        sun_site = triple((site_from_ref @ around.sun.direction_ref).round(2))
        risen = sun_site[2] >= math.sin(_LOWEST_SUN)
        return cls(
            epoch_s,
            sun_site if risen else _MORNING_SUN,
            site_from_ref @ around.earth.direction_ref,
        )


_KNOWN: dict[Terrain, Daylight] = {}


def dust(flight: FlightSnapshot) -> float:
    """From 0 to 1. With no air, it is gone as soon as the engine stops."""
    if not flight.thrust:
        return 0.0
    return math.pow(max(0.0, 1 - max(flight.altitude, 0) / _DUST_HEIGHT), 1.5) * min(
        flight.thrust / _HOVER_THRUST, 1.0
    )


def paint_earth(painter: QPainter, lens: Lens, eye: Viewpoint, daylight: Daylight) -> None:
    earth_local = eye.local_from_site @ daylight.earth_site
    earth_nb = eye.nb_from_local @ earth_local
    pixel = lens.pixel(earth_nb)
    if not pixel or earth_local[2] < math.sin(_EARTH_RADIUS - eye.horizon_dip):
        return
    sun_nb = eye.nb_from_local @ eye.local_from_site @ daylight.sun_site
    lit = -float(sun_nb @ earth_nb)  # 1 when it is full
    right, up, _ = VIEW_FROM_NB @ (sun_nb + lit * earth_nb)
    phase = QPainterPath(QPointF(0, 1))
    phase.arcTo(QRectF(-1, -1, 2, 2), -90, 180)
    phase.arcTo(QRectF(-abs(lit), -1, 2 * abs(lit), 2), 90, math.copysign(180, lit))
    painter.save()
    painter.translate(pixel[0], pixel[1])
    painter.rotate(-math.degrees(math.atan2(up, right)))
    painter.scale(*[_EARTH_RADIUS * lens.focal_length] * 2)
    painter.fillPath(phase, drawing.domed(QPointF(0.6, 0.3), 1, "#f4f8ff", "#2d69cd"))
    painter.restore()
