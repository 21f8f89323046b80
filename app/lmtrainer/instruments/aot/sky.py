"""Paints what lies beyond the telescope: stars, planets, the Sun and its glare, Earth, Moon and the CSM."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache, lru_cache

import numpy as np
from numpy.typing import NDArray
from PySide6.QtCore import QLineF, QPointF, QRectF
from PySide6.QtGui import QBrush, QColor, QImage, QPainter, QRadialGradient

from lmcore.geometry.rotations import Array, Vector, norm, unit
from lmcore.sky.catalogue import catalogue, neighbour
from lmcore.sky.planets import Planet, planets
from lmcore.sky.stars import EARTH_CODE, MOON_CODE, NAVIGATION_STARS, SUN_CODE
from lmcore.sky.visibility import moon_between
from lmcore.snapshot.eyepiece import EyepieceSnapshot
from lmcore.units import DEGREE
from lmtrainer.instruments.aot.globes import Globes
from lmtrainer.instruments.aot.viewport import Viewport
from lmtrainer.painting import drawing

STAR_LABEL, CONSTELLATION_LINE = "#8fd0ff", "#33587c"

_LEVELS = np.arange(256, dtype=np.uint32)
# Brightness to pixel value. It only rises, so the greater of two values is the brighter.
_STARLIGHT = (
    0xFF000000 | (_LEVELS * 15 // 16 + 2) << 16 | (_LEVELS * 31 // 32 + 3) << 8 | np.maximum(_LEVELS, 8)
)
_GLARE_REACH = 36 * DEGREE
_GLARE = ((0.0, 255), (0.04, 235), (0.11, 150), (0.28, 70), (0.55, 24), (1.0, 0))  # share of reach, opacity
_CSM_LENGTH = 11.0
_CSM_SHAPE = (  # colour and the upper half's outline, in metres
    ("#5a5650", ((-5.5, 1.2), (-3.0, 0.45))),
    ("#c4c6c8", ((-3.0, 1.95), (2.0, 1.95))),
    ("#f1f3f5", ((2.0, 1.95), (4.9, 0.45), (5.5, 0.3))),
)


@dataclass(frozen=True)
class Aids:
    names: bool = False
    codes: bool = False
    lines: bool = False


@dataclass(frozen=True)
class PointSources:
    """The visible stars and planets in the window."""

    pixels: Array
    magnitudes: Array
    above_glare: Array  # magnitudes to spare before the Sun's glare would hide each
    codes: NDArray[np.intp]  # as the aids have them


@lru_cache(maxsize=1)
def _stars_and_planets(
    wanderers: tuple[Planet, ...], misnamed: frozenset[int]
) -> tuple[Array, Array, NDArray[np.intp]]:
    sky = catalogue()
    named = sky.codes.copy()
    for code in misnamed:
        named[sky.codes == code], named[neighbour(code)] = 0, code
    return (
        np.vstack((sky.directions_ref, *(planet.direction_ref for planet in wanderers))),
        np.append(sky.magnitudes, [planet.magnitude for planet in wanderers]),
        np.append(named, [0] * len(wanderers)),
    )


def point_sources(viewport: Viewport, eyepiece: EyepieceSnapshot) -> PointSources:
    around, view_from_ref = eyepiece.surroundings, eyepiece.view_from_ref()
    directions, magnitudes, codes = _stars_and_planets(planets(eyepiece.epoch_s), eyepiece.misnamed)
    (near,) = (directions @ view_from_ref[2] > math.cos(viewport.field_radius)).nonzero()
    directions, magnitudes, codes = directions[near], magnitudes[near], codes[near]
    pixels = viewport.pixels(directions @ view_from_ref.T)
    above_glare = around.limiting_magnitude(directions) - magnitudes
    hidden = around.moon.covers(directions) | around.earth.covers(directions) | (above_glare < 0)
    shown = ~hidden & (viewport.from_centre(pixels) < 1)
    return PointSources(pixels[shown], magnitudes[shown], above_glare[shown], codes[shown])


@cache
def _constellation_lines(field_radius: float) -> tuple[Array, Array, Array]:
    """Their ends, their middles, and the cosine of the angle off the axis at which each leaves the field."""
    ends = catalogue().directions_ref[catalogue().lines]
    sums = ends.sum(axis=1)
    lengths = np.linalg.norm(sums, axis=1)
    return ends, sums / lengths[:, None], np.cos(field_radius + np.arccos(np.minimum(lengths / 2, 1)))


class SkyPainter:
    """Paints one frame into `image`."""

    def __init__(
        self, viewport: Viewport, eyepiece: EyepieceSnapshot, aids: Aids, lettering: Sequence[QRectF] = ()
    ) -> None:
        """Its labels keep clear of the places in `lettering`."""
        self._viewport, self._eyepiece, self._aids = viewport, eyepiece, aids
        self._view_from_ref = eyepiece.view_from_ref()
        self.labels = list(lettering)

    def paint(self, image: QImage, globes: Globes) -> None:
        around, stars = self._eyepiece.surroundings, point_sources(self._viewport, self._eyepiece)
        self._stamp_stars(image, stars)
        with QPainter(image) as painter:
            painter.setRenderHints(
                QPainter.RenderHint.Antialiasing | QPainter.RenderHint.SmoothPixmapTransform
            )
            if self._aids.lines:
                self._paint_constellations(painter)
            bodies = (around.earth, globes.earth), (around.moon, globes.moon)
            for disc, globe in sorted(bodies, key=lambda each: -each[0].distance):
                globe.paint(painter, self._viewport, self._view_from_ref, disc, around.sun.direction_ref)
            if around.sun_is_up:
                self._paint_sun(painter)
            self._paint_csm(painter)
            self._label_stars(painter, stars)
            if self._aids.names:
                self._label_solar_system(painter)

    def _stamp_stars(self, image: QImage, stars: PointSources) -> None:
        """Each star is a small Gaussian, so that it glides between pixels and its centre can be judged."""
        size = max(self._viewport.unit, 0.9) * self._viewport.zoom**0.09
        magnitudes = np.maximum(stars.magnitudes, -2)[:, None, None]
        spread = size * (0.62 + 0.016 * (5 - magnitudes) ** 2 + 0.065 * (5 - magnitudes))
        peak = 135 * 1.5 ** (5 - magnitudes) * np.minimum(0.35 + stars.above_glare, 1)[:, None, None]
        reach = math.ceil(3.6 * float(spread.max(initial=1)))
        offsets = np.arange(-reach, reach + 1)
        x, y = stars.pixels[:, 0, None, None], stars.pixels[:, 1, None, None]
        columns = np.clip(x.astype(int) + offsets, 0, image.width() - 1)
        rows = np.clip(y.astype(int) + offsets[:, None], 0, image.height() - 1)
        across, down = (
            np.exp(-0.5 * ((at + 0.5 - mid) / spread) ** 2) for at, mid in ((columns, x), (rows, y))
        )
        light = peak * across * down
        lit = light > 2
        pixels = np.frombuffer(image.bits(), np.uint32)
        pixels.fill(_STARLIGHT[0])
        levels = np.minimum(light[lit], 255).astype(np.uint8)
        np.maximum.at(pixels, (rows * image.width() + columns)[lit], _STARLIGHT[levels])

    def _paint_constellations(self, painter: QPainter) -> None:
        viewport = self._viewport
        ends_ref, middles_ref, rims = _constellation_lines(viewport.field_radius)
        ends_ref = ends_ref[middles_ref @ self._view_from_ref[2] > rims]
        ends_ref = ends_ref[~self._eyepiece.surroundings.moon.covers(ends_ref).all(axis=1)]
        if not len(ends_ref):
            return
        ends = viewport.pixels(ends_ref @ self._view_from_ref.T)
        along = ends[:, 1] - ends[:, 0]
        gap = along * np.minimum(4.5 * viewport.unit / np.hypot(*along.T), 0.5)[:, None]
        painter.setPen(drawing.pen(CONSTELLATION_LINE, 1 if viewport.unit < 2 else viewport.unit * 0.7))
        painter.drawLines(
            [QLineF(*line) for line in np.hstack((ends[:, 0] + gap, ends[:, 1] - gap)).tolist()]
        )

    def _paint_sun(self, painter: QPainter) -> None:
        sun, viewport = self._eyepiece.surroundings.sun, self._viewport
        if sun.direction_ref @ self._view_from_ref[2] < math.cos(_GLARE_REACH + viewport.field_radius):
            return
        centre = QPointF(*viewport.pixels(self._view_from_ref @ sun.direction_ref))
        glare = QRadialGradient(centre, _GLARE_REACH * viewport.pixels_per_radian)
        for share, opacity in _GLARE:
            glare.setColorAt(share, QColor(232, 216, 178, opacity))
        painter.fillRect(0, 0, viewport.width, viewport.height, QBrush(glare))
        drawing.disc(painter, centre, max(sun.angular_radius * viewport.pixels_per_radian, 2), "#ffffff")

    def _paint_csm(self, painter: QPainter) -> None:
        """A point of light that grows, within a few kilometres, into the ship seen from the side."""
        if self._eyepiece.csm_position_ref is None:
            return
        here, there = np.array(self._eyepiece.position_ref), np.array(self._eyepiece.csm_position_ref)
        distance = norm(there - here)
        at = self._in_window(unit(there - here))
        if at is None or distance < 2 * _CSM_LENGTH or moon_between(here, there):
            return
        scale, size = self._viewport.pixels_per_radian / distance, self._viewport.unit
        if _CSM_LENGTH * scale < 7 * size:
            glint = size * float(np.interp(math.log10(distance), (4, 6), (3.0, 1.3)))
            drawing.disc(painter, at, 2 * glint, QColor(255, 226, 160, 70))
            drawing.disc(painter, at, glint, "#fff3d6")
        else:
            for colour, half in _CSM_SHAPE:
                outline = [*half, *((x, -y) for x, y in reversed(half))]
                drawing.polygon(
                    painter, [(at.x() + x * scale, at.y() + y * scale) for x, y in outline], colour
                )
        if self._aids.names:
            self._label(painter, at + QPointF(0, 2 * scale + 20 * size), "CSM")

    def _label_stars(self, painter: QPainter, stars: PointSources) -> None:
        for index in np.flatnonzero(stars.codes):
            star = NAVIGATION_STARS[int(stars.codes[index])]
            words = [star.octal] * self._aids.codes + [star.name] * self._aids.names
            if words:
                self._label(painter, QPointF(*stars.pixels[index]), " ".join(words))

    def _label_solar_system(self, painter: QPainter) -> None:
        around = self._eyepiece.surroundings
        bodies = [("Sun", SUN_CODE, around.sun), ("Earth", EARTH_CODE, around.earth)]
        bodies += [("Moon", MOON_CODE, around.moon)] * around.moon.is_small
        for name, code, disc in bodies:
            if not around.eclipsed_by(code) and (at := self._in_window(disc.direction_ref)):
                limb = min(disc.angular_radius * self._viewport.pixels_per_radian, self._viewport.radius / 2)
                self._label(painter, at - QPointF(0, limb), name, "#10151c" if name == "Sun" else STAR_LABEL)
        for planet in planets(self._eyepiece.epoch_s):
            at = self._in_window(planet.direction_ref)
            if at and not around.hidden_by(planet.direction_ref, planet.magnitude):
                self._label(painter, at, planet.name)

    def _in_window(self, direction_ref: Vector) -> QPointF | None:
        if direction_ref @ self._view_from_ref[2] < math.cos(self._viewport.field_radius):
            return None
        pixel = self._viewport.pixels(self._view_from_ref @ direction_ref)
        return QPointF(*pixel) if self._viewport.from_centre(pixel) < 1 else None

    def _label(self, painter: QPainter, at: QPointF, text: str, colour: str = STAR_LABEL) -> None:
        """Lettering beside a body, at the first corner that neither the rim nor another label cuts."""
        viewport = self._viewport
        size = 11.5 * viewport.unit
        width = drawing.legend_width(text, size) + 1
        lefts, tops = (0.6 * size, -0.6 * size - width), (-1.2 * size, 0.2 * size)
        places = [QRectF(at.x() + left, at.y() + top, width, size) for left in lefts for top in tops]

        def faults(place: QRectF) -> tuple[float, bool]:
            offset = place.center() - viewport.centre
            reach = math.hypot(abs(offset.x()) + width / 2, abs(offset.y()) + size / 2)
            return max(reach, viewport.radius), any(map(place.intersects, self.labels))

        self.labels.append(min(places, key=faults))
        drawing.legend(painter, self.labels[-1], text, size, colour)
