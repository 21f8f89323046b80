"""The autopilot's deadband in yaw, the limit cycle inside it, and the cost of each width."""

import math
from collections import defaultdict, deque
from collections.abc import Hashable
from functools import partial
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainter

from lmcore.geometry.rotations import limited
from lmcore.snapshot import Snapshot
from lmcore.spacecraft.jets import JETS
from lmcore.training.gestures import DEADBANDS_DEG, load_deadband
from lmcore.units import POUND
from lmtrainer import theme
from lmtrainer.figures import strokes
from lmtrainer.figures.buttons import FigureButton
from lmtrainer.figures.figure import Hands, Parts, Plate
from lmtrainer.figures.strokes import BELIEVED, FIELD, FLAME, GRID, TRUE
from lmtrainer.painting import drawing

_PIVOT, _REACH = QPointF(250, 385), 300
_PUFF_S = 0.5  # a pulse of 14 ms would fall between frames
_YAW_JETS = [jet for jet in JETS if jet.torque[0]]
_CHART = QRectF(20, 56, 460, 190)
_SPAN_S, _SAMPLE_S = 90.0, 0.25
_SETTLING_S = 10.0  # after a change the jets first fetch the LM back, which is no part of the cycle
_LEAST_TIMED_S = 15.0


def _deadband_deg(snapshot: Snapshot) -> float:
    return round(math.degrees(snapshot.autopilot.deadband), 2)


def _wall(deadband_deg: float) -> float:
    """The angle at which it is drawn: wider for a wider one, but not in proportion."""
    return min(math.radians(23) * deadband_deg**0.45, math.radians(50))


def _holding(snapshot: Snapshot) -> bool:
    return snapshot.autopilot.mode in ("attitude hold", "automatic steering")


class Swing(Plate):
    def __init__(self, since: Snapshot, hands: Hands | None) -> None:
        super().__init__("From above: the nose between two walls", since, hands)
        self._on_s = since.vehicle.jet_on_s
        self._fired_s: dict[int, float] = {}
        self._dragged_deg: float | None = None

    def read(self, snapshot: Snapshot) -> Hashable:
        now_s, on_s = snapshot.get_s, snapshot.vehicle.jet_on_s
        fired = {jet.number: now_s for jet in _YAW_JETS if on_s[jet.number - 1] > self._on_s[jet.number - 1]}
        self._fired_s = {jet: at for jet, at in (self._fired_s | fired).items() if now_s - at < _PUFF_S}
        self._on_s = on_s
        return _deadband_deg(snapshot), round(self._nose, 3), tuple(self._fired_s)

    @property
    def _nose(self) -> float:
        share = self.snapshot.autopilot.errors[0] / self.snapshot.autopilot.deadband
        return limited(-share * _wall(_deadband_deg(self.snapshot)), 1.1)  # positive yaw is to the left

    def words(self) -> tuple[str, str]:
        if not _holding(self.snapshot) and self.snapshot.get_s > self.since.get_s:  # it has had a pass
            return "The autopilot is not holding", "So the walls do nothing"
        note = "Drag a wall, or click a width" if self.hands else "The angles are drawn too large"
        return f"Deadband ±{_deadband_deg(self.snapshot):g}°", note

    def paint_picture(self, painter: QPainter) -> None:
        deadband_deg = self._dragged_deg or _deadband_deg(self.snapshot)
        wall = _wall(deadband_deg)
        fan = [_PIVOT, *(_PIVOT + strokes.polar(_REACH, wall * n / 8) for n in range(-8, 9))]
        drawing.polygon(painter, ((p.x(), p.y()) for p in fan), "#18263f")
        strokes.line(painter, (_PIVOT, _PIVOT + strokes.polar(_REACH, 0)), GRID, 2)
        for side in (-1, 1):
            end = _PIVOT + strokes.polar(_REACH, side * wall)
            strokes.line(painter, (_PIVOT, end), BELIEVED, 5, dashed=True)
            drawing.disc(painter, end, 11 if self.hands else 5, BELIEVED)
            strokes.label(painter, end + QPointF(side * 14, -26), f"{deadband_deg:g}°", BELIEVED)
        painter.translate(_PIVOT)
        painter.rotate(math.degrees(self._nose))
        strokes.arrow(painter, QPointF(), QPointF(0, 14 - _REACH), TRUE, 7)
        self._paint_lm(painter)

    def _paint_lm(self, painter: QPainter) -> None:
        for jet in _YAW_JETS:
            quad = QPointF(math.copysign(52, jet.position[1]), -math.copysign(52, jet.position[2]))
            strokes.line(painter, (QPointF(), quad), "#8d96a5", 6)
            drawing.box(painter, QRectF(quad.x() - 8, quad.y() - 8, 16, 16), "#d5dbe4", 3)
            if jet.number in self._fired_s:
                exhaust = QPointF(-jet.direction[1], jet.direction[2])
                strokes.flame(painter, quad + exhaust * 9, exhaust * 62, 24)
        hull = (strokes.polar(54, (n + 0.5) * math.tau / 8) for n in range(8))
        drawing.polygon(
            painter, ((p.x(), p.y()) for p in hull), drawing.domed(QPointF(), 54, "#eef1f6", "#7d8796")
        )
        for side in (-1, 1):
            drawing.polygon(painter, ((side * 7, -45), (side * 30, -33), (side * 9, -27)), strokes.SPACE)
        drawing.disc(painter, QPointF(0, 6), 17, "#566072")

    def choose(self, deadband_deg: float) -> None:
        if self.hands:
            self.hands.do(load_deadband(self.snapshot, deadband_deg))

    def drag_to(self, at: QPointF) -> None:
        pulled = abs(strokes.bearing_of(at - _PIVOT))
        self._dragged_deg = min(DEADBANDS_DEG, key=lambda degrees: abs(_wall(degrees) - pulled))
        self.update()

    def drop(self) -> None:
        dragged_deg, self._dragged_deg = self._dragged_deg, None
        if dragged_deg:
            self.choose(dragged_deg)


class _Sample(NamedTuple):
    get_s: float
    error_deg: float
    deadband_deg: float
    yaw_jet_s: float
    used: float


class Cost(Plate):
    """It times each deadband for as long as it has watched it held."""

    def __init__(self, since: Snapshot) -> None:
        super().__init__("The limit cycle, and its cost", since)
        self._samples: deque[_Sample] = deque()
        self._steady_from_s = math.inf
        self._timed_s: dict[float, float] = defaultdict(float)
        self._burnt: dict[float, float] = defaultdict(float)

    def read(self, snapshot: Snapshot) -> Hashable:
        samples, vehicle = self._samples, snapshot.vehicle
        if samples and snapshot.get_s < samples[-1].get_s + _SAMPLE_S:
            return samples[-1]
        yaw_jet_s = sum(vehicle.jet_on_s[jet.number - 1] for jet in _YAW_JETS)
        error_deg = math.degrees(snapshot.autopilot.errors[0])
        now = _Sample(snapshot.get_s, error_deg, _deadband_deg(snapshot), yaw_jet_s, vehicle.rcs_used)
        if not samples or samples[-1].deadband_deg != now.deadband_deg or not _holding(snapshot):
            self._steady_from_s = now.get_s + _SETTLING_S
        elif samples[-1].get_s >= self._steady_from_s:
            self._timed_s[now.deadband_deg] += now.get_s - samples[-1].get_s
            self._burnt[now.deadband_deg] += now.used - samples[-1].used
        samples.append(now)
        while samples[0].get_s < now.get_s - _SPAN_S:
            samples.popleft()
        return now

    def pounds_an_hour(self, deadband_deg: float) -> float | None:
        timed_s = self._timed_s.get(deadband_deg, 0)
        return self._burnt[deadband_deg] / POUND * 3600 / timed_s if timed_s >= _LEAST_TIMED_S else None

    def words(self) -> tuple[str, str]:
        return (
            f"{self.snapshot.vehicle.rcs_used / POUND:.2f} lb of propellant burnt",
            "Each ▲ is a pulse of the yaw jets",
        )

    def paint_backdrop(self, painter: QPainter) -> None:
        drawing.box(painter, _CHART, FIELD, 8)
        under = QRectF(_CHART.left(), _CHART.bottom() + 22, _CHART.width(), 26)
        drawing.legend(painter, under, f"{_SPAN_S:.0f} s ago", strokes.LETTERING, theme.MUTED, drawing.LEFT)
        drawing.legend(painter, under, "now", strokes.LETTERING, theme.MUTED, drawing.RIGHT)

    def paint_picture(self, painter: QPainter) -> None:
        if self._samples:
            self._paint_cycle(painter)
        now_deg = _deadband_deg(self.snapshot)
        widths = sorted({*DEADBANDS_DEG[: 3 if now_deg in DEADBANDS_DEG else 2], now_deg})
        costs = {width: self.pounds_an_hour(width) for width in widths}
        most = max(20.0, *(cost or 0 for cost in costs.values()))
        for row, (width, cost) in enumerate(costs.items()):
            place = QRectF(110, 318 + 58 * row, 370, 46)
            strokes.bar(painter, place, (cost or 0) / most, "#a85c1c")
            name = f"{'▶ ' * (width == now_deg)}{width:g}°"
            drawing.legend(painter, QRectF(10, place.top(), 90, 46), name, 26, theme.TEXT, drawing.RIGHT)
            text = (
                f"{cost:.1f} lb an hour"
                if cost is not None
                else "timing…"
                if width == now_deg
                else "not tried"
            )
            colour = theme.MUTED if cost is None else theme.TEXT
            drawing.legend(painter, drawing.inset(place, 12), text, 26, colour, drawing.LEFT)

    def _paint_cycle(self, painter: QPainter) -> None:
        samples, middle = self._samples, _CHART.center().y()
        scale = 0.46 * _CHART.height() / max(max(1.15 * s.deadband_deg, abs(s.error_deg)) for s in samples)
        xs = [_CHART.right() - (samples[-1].get_s - s.get_s) * _CHART.width() / _SPAN_S for s in samples]
        last = len(samples) - 1
        changes = [n for n in range(1, last + 1) if samples[n].deadband_deg != samples[n - 1].deadband_deg]
        corners = [0, *(n + step for n in changes for step in (-1, 0)), last]
        for side in (-1, 1):
            wall = (QPointF(xs[n], middle + side * scale * samples[n].deadband_deg) for n in corners)
            strokes.line(painter, wall, BELIEVED, 3, dashed=True)
        pulses = [n for n in range(1, last + 1) if samples[n].yaw_jet_s > samples[n - 1].yaw_jet_s]
        bends = sorted({*corners, *pulses, *range(last, 0, -8)})  # it coasts in straight lines between pulses
        strokes.line(
            painter, (QPointF(xs[n], middle - scale * samples[n].error_deg) for n in bends), TRUE, 3.5
        )
        for x in {round(xs[n] / 4) * 4 for n in pulses}:
            foot = _CHART.bottom() + 19
            drawing.polygon(painter, ((x, foot - 15), (x + 7, foot), (x - 7, foot)), FLAME)


def parts(since: Snapshot, hands: Hands | None) -> Parts:
    swing = Swing(since, hands)
    buttons = [
        FigureButton(
            f"DEADBAND\n{degrees:g}°",
            "Load this deadband, as V48 does",
            partial(swing.choose, degrees),
            lit=partial(_is_loaded, degrees),
        )
        for degrees in DEADBANDS_DEG
        if hands
    ]
    return (swing, Cost(since)), buttons


def _is_loaded(deadband_deg: float, snapshot: Snapshot) -> bool:
    return _deadband_deg(snapshot) == deadband_deg
