"""A map of the ground under the LM and the CSM, or of their voyage, as the computer believes it."""

import math
from itertools import pairwise

import numpy as np
from PySide6.QtCore import QLineF, QPointF, QRectF, QSize, Qt, QTimer
from PySide6.QtGui import QColor, QPainter, QPainterPath

from lmcore.basics.constants import PAD_RADIUS
from lmcore.basics.timecodes import format_get
from lmcore.geometry.rotations import norm
from lmcore.sky.ephemeris import sun_direction_ref
from lmcore.sky.moon import moon_from_ref, site_coordinates
from lmcore.sky.orbits import MOON, StateVector, conic, propagate
from lmcore.sky.orbits.encounters import is_cislunar
from lmcore.sky.orbits.ground import point_below, site_state, track_ahead
from lmcore.snapshot import Snapshot
from lmcore.snapshot.navigation import NavigationSnapshot
from lmcore.units import DEGREE, NAUTICAL_MILE
from lmtrainer import theme
from lmtrainer.painting import drawing
from lmtrainer.painting.canvas import Canvas
from lmtrainer.panels.ground_track.features import CRATERS, SEAS
from lmtrainer.panels.ground_track.voyage import Voyage, distance_text

_MAP = QRectF(42, 4, 912, 204)
_REFRESH_MS = 500
_TRACK_RENEWAL_S = 60
_USUAL_LATITUDE_SPAN = 45.0
_HIGHLAND, _SEA, _GRID, _NAME = "#62646a", "#43454c", "#7b7e85", "#c4c8ce"
_SPACE = "#070a12"
_LM, _CSM, _SITE, _P21 = theme.CAUTION, theme.ACCENT, theme.TEXT, theme.GOOD

Point = tuple[float, float]  # latitude and longitude


def _place_text(point: Point) -> str:
    latitude, longitude = (angle / DEGREE for angle in point)
    return f"{abs(latitude):.1f}° {'NS'[latitude < 0]}  {abs(longitude):.1f}° {'EW'[longitude < 0]}"


class GroundTrack(Canvas):
    def __init__(self) -> None:
        super().__init__(960, 250)
        self._seen: NavigationSnapshot | None = None
        self._tracks: list[list[Point]] = [[], []]  # the LM's and the CSM's
        self._voyage: Voyage | None = None  # in place of the map, away from low orbit
        self._tracks_for: tuple[object, ...] = ()
        self._latitude_span, self._lunar = _USUAL_LATITUDE_SPAN, True
        self._refresh = QTimer(self, singleShot=True, interval=_REFRESH_MS)
        self._refresh.timeout.connect(self._redraw)
        self.setAccessibleName("Ground track")
        self.setToolTip(
            "The next revolution as the computer believes it: the LM's solid, the CSM's dotted. "
            "The cross is P21's last answer, and the darker half is in night. Between the Earth and the "
            "Moon it is the path ahead, seen from the north and turning with the Moon."
        )

    def minimumSizeHint(self) -> QSize:
        return QSize(576, 150)

    def attach(self, feed: object) -> None:
        self._seen = None  # so that another run is drawn at once

    def show_snapshot(self, snapshot: Snapshot) -> None:
        before, self._seen = self._seen, snapshot.navigation
        if before is None:
            self._redraw()
        elif self._seen != before and not self._refresh.isActive():
            self._refresh.start()

    def map_point(self, point: Point) -> QPointF:
        across, up = point[1] / math.tau, point[0] / DEGREE / self._latitude_span / 2
        return _MAP.center() + QPointF(across * _MAP.width(), -up * _MAP.height())

    def captions(self) -> list[str]:
        """The LM's place, the CSM's and P21's, in words; on a voyage, the LM's place and its outlook."""
        if (seen := self._seen) is None:
            return []
        asked = "P21: no answer yet"
        if point := seen.ground_track_point:
            asked = self._caption(f"P21 at {format_get(point.epoch_s - seen.launch_epoch_s)}", point, seen)
        lm, csm = self._vehicles(seen)
        if self._voyage:
            here = f"LM:  {distance_text(lm, self._ground_radius(lm, seen))}"
            return [here, self._voyage.outlook(lm, seen.launch_epoch_s)]
        return [self._caption("LM", lm, seen), self._caption("CSM", csm, seen), asked]

    def _caption(self, name: str, state: StateVector, seen: NavigationSnapshot) -> str:
        altitude_nmi = (norm(state.r) - self._ground_radius(state, seen)) / NAUTICAL_MILE
        return f"{name}:  {_place_text(point_below(state))}  {altitude_nmi:z.1f} nmi"

    @staticmethod
    def _ground_radius(state: StateVector, seen: NavigationSnapshot) -> float:
        return math.hypot(*seen.site_moon) if state.body == MOON else PAD_RADIUS

    @staticmethod
    def _vehicles(seen: NavigationSnapshot) -> tuple[StateVector, StateVector]:
        landed = site_state(np.array(seen.site_moon), seen.epoch_s)
        lm, csm = (
            (propagate if is_cislunar(v, seen.epoch_s) else conic)(v, seen.epoch_s)
            for v in (seen.lm, seen.csm)
        )
        return landed if seen.on_surface else lm, csm

    def _redraw(self) -> None:
        if (seen := self._seen) is None:
            return
        tracks_for = (seen.lm, seen.csm, seen.on_surface, seen.epoch_s // _TRACK_RENEWAL_S)
        if tracks_for != self._tracks_for:
            self._tracks_for = tracks_for
            self._renew_tracks(seen)
        self.setAccessibleDescription("; ".join(self.captions()))
        self.update()

    def _renew_tracks(self, seen: NavigationSnapshot) -> None:
        was_voyage, on_voyage = bool(self._voyage), not seen.on_surface and is_cislunar(seen.lm, seen.epoch_s)
        self._voyage = Voyage(seen.lm, _MAP) if on_voyage else None
        if on_voyage != was_voyage:
            self.redraw_static()
        if not on_voyage:
            self._renew_map(seen)

    def _renew_map(self, seen: NavigationSnapshot) -> None:
        lm, csm = (track_ahead(v, seen.epoch_s, self._ground_radius(v, seen)) for v in (seen.lm, seen.csm))
        self._tracks = [[] if seen.on_surface else lm, csm]
        site = site_coordinates(np.array(seen.site_moon))[:2]
        widest = max(abs(latitude) for latitude, _ in (site, *lm, *csm)) / DEGREE
        view = (_USUAL_LATITUDE_SPAN if widest < _USUAL_LATITUDE_SPAN - 3 else 90.0, seen.lm.body == MOON)
        if view != (self._latitude_span, self._lunar):
            self._latitude_span, self._lunar = view
            self.redraw_static()

    # Drawing

    def paint_static(self, painter: QPainter) -> None:
        if self._voyage:
            drawing.box(painter, _MAP, _SPACE)
            return
        drawing.box(painter, _MAP, _HIGHLAND if self._lunar else "#27415c")
        painter.save()
        painter.setClipRect(_MAP)
        if self._lunar:
            self._paint_features(painter)
        painter.restore()
        self._paint_graticule(painter)

    def _paint_features(self, painter: QPainter) -> None:
        for features, fill in (SEAS, _SEA), (CRATERS, "#55575d"):
            painter.setBrush(QColor(fill))
            painter.setPen(drawing.pen(_SEA if features is SEAS else _GRID, 1))
            for _, latitude, longitude, height, width in features:
                corner = self.map_point((height / 2 * DEGREE, width / 2 * DEGREE)) - _MAP.center()
                painter.drawEllipse(
                    self.map_point((latitude * DEGREE, longitude * DEGREE)), corner.x(), -corner.y()
                )
        for longitude, side in (-120, "FAR SIDE"), (12, "NEAR SIDE"), (120, "FAR SIDE"):
            foot = QPointF(self.map_point((0, longitude * DEGREE)).x(), _MAP.bottom() - 9)
            self._label(painter, foot, side, _NAME, 11)
        for name, latitude, longitude, _, _ in (*SEAS, *CRATERS):
            if self._latitude_span == _USUAL_LATITUDE_SPAN:
                self._label(painter, self.map_point((latitude * DEGREE, longitude * DEGREE)), name, _NAME, 10)

    def _paint_graticule(self, painter: QPainter) -> None:
        faint = QColor(_GRID)
        faint.setAlpha(110)
        for longitude in range(-150, 180, 30):
            x = self.map_point((0, longitude * DEGREE)).x()
            painter.setPen(drawing.pen(faint, 2 if abs(longitude) == 90 else 0.7))
            painter.drawLine(QLineF(x, _MAP.top(), x, _MAP.bottom()))
            text = f"{abs(longitude)}° {'EW'[longitude < 0]}" if longitude else "0°"
            drawing.legend(painter, QRectF(x - 50, _MAP.bottom() + 2, 100, 14), text, 11, theme.MUTED)
        for fraction in (-2 / 3, 0, 2 / 3):
            latitude = round(fraction * self._latitude_span)
            y = self.map_point((latitude * DEGREE, 0)).y()
            painter.setPen(drawing.pen(faint, 0.7))
            painter.drawLine(QLineF(_MAP.left(), y, _MAP.right(), y))
            text = f"{abs(latitude)}° {'NS'[latitude < 0]}" if latitude else "0°"
            drawing.legend(painter, QRectF(0, y - 7, 38, 14), text, 11, theme.MUTED, drawing.RIGHT)

    def paint_live(self, painter: QPainter) -> None:
        if (seen := self._seen) is None:
            return
        if self._voyage:
            self._paint_voyage(painter, self._voyage, seen)
            return
        for column, (text, colour) in enumerate(zip(self.captions(), (_LM, _CSM, _P21), strict=True)):
            row = QRectF(_MAP.left() + 270 * column, 228, 370 if column == 2 else 260, 20)
            drawing.legend(painter, row, text, 14, colour, drawing.LEFT)
        painter.setClipRect(_MAP)
        if self._lunar:
            self._paint_night(painter, seen.epoch_s)
            self._paint_mark(painter, site_coordinates(np.array(seen.site_moon))[:2], "Site", _SITE, 1)
        self._paint_track(painter, self._tracks[1], _CSM, Qt.PenStyle.DotLine, 4)
        self._paint_track(painter, self._tracks[0], _LM, Qt.PenStyle.SolidLine, 1.6)
        lm, csm = self._vehicles(seen)
        self._paint_mark(painter, point_below(csm), "CSM", _CSM, 1)
        self._paint_mark(painter, point_below(lm), "LM", _LM, -1)
        if seen.ground_track_point:
            self._paint_cross(painter, self.map_point(point_below(seen.ground_track_point)))

    def _paint_voyage(self, painter: QPainter, voyage: Voyage, seen: NavigationSnapshot) -> None:
        row = QRectF(_MAP.left(), 220, _MAP.width(), 20)
        for text, side in zip(self.captions(), (drawing.LEFT, drawing.RIGHT), strict=True):
            drawing.legend(painter, row, text, 14, _LM, side)
        painter.setClipRect(_MAP)
        voyage.paint_path(painter, _LM)
        for name, centre, radius, colour in voyage.globes():
            drawing.disc(painter, centre, radius, colour)
            offset = (radius + 26) * (1 if name == MOON.name else -1)
            self._label(painter, centre + QPointF(offset, 0), name, _NAME, 12)
        self._paint_dot(painter, voyage.place(self._vehicles(seen)[0]), "LM", _LM, -1)
        if seen.ground_track_point:
            self._paint_cross(painter, voyage.place(seen.ground_track_point))

    def _paint_night(self, painter: QPainter, epoch_s: float) -> None:
        """The Sun stays within 2° of the Moon's equator, so the night's edges are meridians."""
        noon = site_coordinates(moon_from_ref(epoch_s) @ sun_direction_ref(epoch_s))[1]
        dusk_x = self.map_point((0, noon + math.pi / 2)).x()
        for x in dusk_x, dusk_x - _MAP.width():
            painter.fillRect(QRectF(x, _MAP.top(), _MAP.width() / 2, _MAP.height()), QColor(0, 0, 10, 105))

    def _paint_track(
        self, painter: QPainter, track: list[Point], colour: str, style: Qt.PenStyle, width: float
    ) -> None:
        """A stretch that crosses 180° is drawn at both edges."""
        path = QPainterPath()
        for start, end in pairwise(map(self.map_point, track)):
            jump = QPointF(round((end.x() - start.x()) / _MAP.width()) * _MAP.width(), 0)
            if path.isEmpty():
                path.moveTo(start)
            path.lineTo(end - jump)
            if jump.x():
                path.moveTo(start + jump)
                path.lineTo(end)
        painter.strokePath(path, drawing.pen(colour, width, style))

    def _paint_mark(self, painter: QPainter, point: Point, name: str, colour: str, below: int) -> None:
        self._paint_dot(painter, self.map_point(point), name, colour, below)

    def _paint_dot(self, painter: QPainter, centre: QPointF, name: str, colour: str, below: int) -> None:
        drawing.disc(painter, centre, 5.5, theme.BASE)
        drawing.disc(painter, centre, 4, colour)
        self._label(painter, centre + QPointF(0, 15 * below), name, colour, 12, backed=True)

    def _paint_cross(self, painter: QPainter, centre: QPointF) -> None:
        for colour, width in (theme.BASE, 5), (_P21, 2.4):
            drawing.cross(painter, centre, QPointF(6, 6), drawing.pen(colour, width))
        self._label(painter, centre + QPointF(0, -16), "P21", _P21, 12, backed=True)

    @staticmethod
    def _label(
        painter: QPainter, centre: QPointF, text: str, colour: str, size: float, backed: bool = False
    ) -> None:
        width = drawing.legend_width(text, size) + 6
        left = min(max(centre.x() - width / 2, _MAP.left()), _MAP.right() - width)
        place = QRectF(left, centre.y() - size / 2 - 1, width, size + 2)
        if backed:
            drawing.box(painter, place, theme.BASE, 3)
        drawing.legend(painter, place, text, size, colour)
