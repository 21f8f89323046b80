"""What a plot shows, apart from how it is drawn."""

import colorsys
import math
from dataclasses import dataclass
from typing import Literal, NamedTuple, TypeAlias

from lmcore.telemetry import Recording, Samples
from lmcore.telemetry.columns import Series

Stroke: TypeAlias = Literal["solid", "dashed", "dotted"]
Symbol: TypeAlias = Literal["up", "down", "dot", "cross", "plus", "square"]
Range: TypeAlias = tuple[float, float]


class Ink(NamedTuple):
    screen: str  # on the window's dark background
    paper: str


PLAIN = Ink("#e6e8ea", "#202428")
FAINT = Ink("#9ba3ad", "#7d858f")
RED = Ink("#ff7468", "#c62f22")
YELLOW = Ink("#fed000", "#a87900")
GREEN = Ink("#5fd787", "#1d8445")
RUN_INKS = (
    Ink("#62b0ff", "#1261b5"),
    Ink("#ff8fc7", "#d93f95"),
    Ink("#4fd8d0", "#009b96"),
    Ink("#ffa657", "#e07000"),
    Ink("#d2a0ff", "#8440c4"),
    Ink("#c3d46a", "#6f7f00"),
)


class Shown(NamedTuple):
    """The stretch of a run that is in the picture."""

    recording: Recording
    samples: Samples
    ink: Ink
    shift_s: float = 0.0  # added to its times, to bring it beside another run


class Line(NamedTuple):
    x: Series
    y: Series
    ink: Ink
    stroke: Stroke = "solid"
    name: str = ""  # for the legend
    kind: Literal["series", "trail", "curves", "ticks"] = "curves"  # how it may be thinned; NaN breaks curves


class Marks(NamedTuple):
    x: Series
    y: Series
    ink: Ink
    symbol: Symbol
    name: str = ""


@dataclass(frozen=True, eq=False)
class Panel:
    """One pair of axes. Later lines lie over earlier ones."""

    title: str
    x_label: str
    y_label: str
    x_range: Range
    y_range: Range
    lines: tuple[Line, ...] = ()
    marks: tuple[Marks, ...] = ()
    reading: str = ""  # the latest figures
    lacking: str = ""  # why it is empty
    y_ticks: tuple[float, ...] = ()
    named_ticks: tuple[dict[float, str], dict[float, str]] | None = None  # across and up, on uneven scales
    to_scale: bool = False  # a map, on which a unit is as long across as up


class Picture(NamedTuple):
    panels: tuple[Panel, ...]
    runs: tuple[Shown, ...]
    across: int = 1  # panels in a row
    against_time: bool = False  # they share that axis, and each has its own legend


def round_up(size: float) -> float:
    """The next of 1, 2, 5, 10 and so on."""
    decade = 10.0 ** math.floor(math.log10(size))
    return next(step * decade for step in (1, 2, 5, 10) if step * decade >= size * 0.9999)


def run_ink(number: int) -> Ink:
    """Counted from 0. Past the chosen colours, hues follow each other by the golden angle."""
    if number < len(RUN_INKS):
        return RUN_INKS[number]
    hue = number * 0.381966 % 1
    shades = (colorsys.hls_to_rgb(hue, lightness, 0.6) for lightness in (0.7, 0.3 + 0.1 * (number % 3)))
    return Ink(*("#" + "".join(f"{round(255 * part):02x}" for part in shade) for shade in shades))
