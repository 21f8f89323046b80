"""A descent or an ascent beside the nominal one: altitude by range, and altitude rate by altitude."""

from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

import numpy as np

from lmcore.geometry.rotations import Array
from lmcore.reading.shipped import data_path
from lmcore.telemetry.path import PathPoint
from lmcore.units import FOOT, NAUTICAL_MILE
from lmtrainer.panels.plots.picture import FAINT, Line, Marks, Panel, run_ink

_NMI = NAUTICAL_MILE / FOOT
ASCENT_PROGRAM = 12


class _Axis(NamedTuple):
    """Even within its `knee` of zero and logarithmic beyond, to show the last feet as well as the miles."""

    label: str
    column: int
    knee: float
    ends: tuple[float, float]
    ticks: dict[float, str]

    @property
    def named_shares(self) -> dict[float, str]:
        return {float(self.share(value)): name for value, name in self.ticks.items()}

    def share(self, values: Array | float) -> Array:
        first, last = np.arcsinh(np.divide(self.ends, self.knee))
        return np.asarray(np.clip((np.arcsinh(np.divide(values, self.knee)) - first) / (last - first), 0, 1))


_HEIGHTS: dict[float, str] = {0: "0", 100: "100", 1000: "1,000", 10_000: "10,000"}
_RANGE = _Axis(
    "Range to the site",
    0,
    60,
    (300 * _NMI, 0),
    {0: "site", 1000: "1,000 ft", _NMI: "1", 10 * _NMI: "10", 100 * _NMI: "100 nmi"},
)
_ALTITUDE = _Axis("Altitude, ft", 1, 30, (0, 80_000), _HEIGHTS)
_FALLING = _Axis("Altitude, ft", 1, 30, (80_000, 0), _HEIGHTS | {10_000: "10,000 ft"})
_RATE = _Axis(
    "Altitude rate, ft/s", 2, 4, (-300, 300), {-100: "−100", -10: "−10", 0: "0", 10: "+10", 100: "+100"}
)


@cache
def _nominal(name: str) -> Array:
    """Of the "descent" or the "ascent": rows of range, altitude and altitude rate, from the site outward."""
    return np.loadtxt(data_path("assets", f"nominal-{name}.csv"), delimiter=",", skiprows=1)


def profile_panels(paths: Sequence[Sequence[PathPoint]], ascending: bool) -> tuple[Panel, Panel]:
    """Places are shares of the axes, and a lone path's end is in the titles."""
    flown = [np.array(path).reshape(-1, len(PathPoint._fields))[:, -3:] / FOOT for path in paths]
    usual = _nominal("ascent" if ascending else "descent")
    return (
        _panel("Altitude by range", "ft", _RANGE, _ALTITUDE, flown, usual),
        _panel("Rate by altitude", "ft/s", _FALLING, _RATE, flown, usual),
    )


def _panel(title: str, unit: str, across: _Axis, up: _Axis, flown: list[Array], usual: Array) -> Panel:
    def shares(rows: Array) -> tuple[Array, Array]:
        return across.share(rows[:, across.column]), up.share(rows[:, up.column])

    if len(flown) == 1 and len(flown[0]):
        last, steps = flown[0][-1], np.maximum.accumulate(usual[:, across.column])
        expected = np.interp(last[across.column], steps, usual[:, up.column])
        title = f"{title}: {last[up.column]:,.0f} {unit}, nominal {expected:,.0f}"
    lines = [Line(*shares(rows), run_ink(number)) for number, rows in enumerate(flown)]
    return Panel(
        title,
        across.label,
        up.label,
        (0, 1),
        (0, 1),
        (Line(*shares(usual), FAINT, "dashed", "Nominal"), *lines),
        tuple(Marks(line.x[-1:], line.y[-1:], line.ink, "dot") for line in lines),
        named_ticks=(across.named_shares, up.named_shares),
    )
