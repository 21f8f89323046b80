"""Help with a landing by hand, outside a test: the site, where the LM is heading, and how it is tilted."""

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter, QPainterPath

from lmcore.geometry.rotations import Array, Vector, norm, vector
from lmcore.sky.terrain import Terrain
from lmcore.snapshot import Snapshot
from lmcore.units import FOOT
from lmtrainer import theme
from lmtrainer.instruments.landing.viewpoint import EYE_NB, Lens, Viewpoint
from lmtrainer.painting import drawing

_GRAVITY = 1.62
_LONGEST_S = 60.0
_GROUND_STEP = 0.2  # metres that a mark moves before the ground under it is found again
_HAIRLINE = drawing.pen(theme.GOOD, 0)
_POINT = np.zeros((1, 3))
_RING = 8.0 * np.array([(math.cos(turn), math.sin(turn), 0) for turn in np.linspace(0, math.tau, 25)])


class Prospect(NamedTuple):
    """Places are level offsets from the footpads, in the local frame."""

    back: float  # the tilt
    right: float
    ending: Vector  # where the LM would stop, or meet the ground first, if nothing were changed
    site: Vector
    site_ahead: float

    @classmethod
    def of(cls, snapshot: Snapshot, eye: Viewpoint) -> "Prospect":
        flight, level = snapshot.flight, vector(1, 1, 0)
        local_from_moon = eye.local_from_site @ flight.terrain.site_from_moon
        up, right, forward = eye.nb_from_local
        velocity = local_from_moon @ flight.velocity_moon * level
        push = _GRAVITY * up * level / max(up[2], 0.2)  # the engine holds the rate of descent
        time_s = min(flight.altitude / max(-flight.climb, 1e-3), _LONGEST_S)
        if (braking := -float(push @ velocity)) > 0:
            time_s = min(time_s, norm(velocity) ** 2 / braking)
        site_moon = vector(*(snapshot.guidance.target_moon or flight.terrain.site_moon))
        site = local_from_moon @ (site_moon - flight.position_moon) * level
        back, lean = (math.atan2(rise, up[2]) for rise in (forward[2], -right[2]))
        return cls(back, lean, (velocity + push * time_s / 2) * time_s, site, float(site @ forward))

    @property
    def lines(self) -> list[str]:
        tilts = ((self.back, "FWD", "BACK"), (self.right, "LEFT", "RIGHT"))
        leans = [
            f"{abs(math.degrees(a)):.0f}° {ways[a > 0]}" for a, *ways in tilts if abs(math.degrees(a)) > 0.5
        ]
        where = "AHEAD" if self.site_ahead > 0 else "BEHIND"
        return [*(leans or ["UPRIGHT"]), f"SITE {norm(self.site) / FOOT:,.0f} FT {where}"]


@lru_cache(maxsize=4)
def _ground_height(terrain: Terrain, east_steps: int, north_steps: int) -> float:
    return terrain.height(east_steps * _GROUND_STEP, north_steps * _GROUND_STEP)


def _on_ground(lens: Lens, eye: Viewpoint, offset: Vector, shape: Array) -> Array:
    """Pixels. There are none, unless all of the shape is before the glass."""
    middle = offset - EYE_NB @ eye.nb_from_local
    east, north, _ = (middle @ eye.local_from_site).tolist()
    steps = (round(along / _GROUND_STEP) for along in (eye.east + east, eye.north + north))
    middle[2] = _ground_height(eye.terrain, *steps) - eye.height
    return lens.pixels((middle + shape) @ eye.nb_from_local.T)


def paint_marks(painter: QPainter, lens: Lens, eye: Viewpoint, prospect: Prospect) -> None:
    """A ring where the LM is heading, and a flag at the site."""
    size, ring = lens.height / 30, QPainterPath()
    ring.addPolygon(drawing.polyline(_on_ground(lens, eye, prospect.ending, _RING)))
    for shift in ((0, 0), (1, 0), (0, 1)):  # hairlines, since a broad line is much slower to draw
        painter.strokePath(ring.translated(*shift), _HAIRLINE)
    for x, foot in _on_ground(lens, eye, prospect.site, _POINT).tolist():
        y = foot - 1.6 * size
        pole = ((x + 1, y + 0.7 * size), (x + 1, foot), (x - 1, foot))
        drawing.polygon(painter, ((x - 1, y), (x + size, y + 0.35 * size), *pole), theme.GOOD)


def paint_figures(painter: QPainter, lens: Lens, lines: list[str]) -> None:
    """On the wall, below the window's left side."""
    size = max(lens.height / 28, 11)
    for row, line in enumerate(reversed(lines)):
        width = (0.29 - 0.035 * row) * lens.width
        place = QRectF(0.4 * size, lens.height - 1.35 * size * (row + 1.1), width, 1.35 * size)
        drawing.legend(painter, place, line, size, theme.GOOD, drawing.LEFT)
