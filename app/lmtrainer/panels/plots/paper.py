"""Draws a picture on a light background, as PNG, SVG or PDF. It needs no display, and no Qt."""

import io
import warnings
from pathlib import Path
from typing import Any

from lmcore.basics.errors import InputError
from lmcore.reading.files import write_atomically
from lmtrainer.panels.plots.picture import Panel, Picture

FORMATS = ("png", "svg", "pdf")

_DOTS_PER_INCH = 160
_MARGIN = 0.03  # of each range, as on the screen
_STROKES = {"solid": "-", "dashed": "--", "dotted": ":"}
_SYMBOLS = {"up": "^", "down": "v", "dot": "o", "cross": "x", "plus": "+", "square": "s"}
_LONGEST_NAME = 60
_STYLE = {
    "font.size": 11,
    "axes.grid": True,
    "axes.axisbelow": True,
    "grid.color": "#e4e7ea",
    "axes.formatter.useoffset": False,
    "legend.frameon": False,
    "text.parse_math": False,  # a run's name is not TeX
    "svg.fonttype": "none",
    "pdf.fonttype": 42,
    "agg.path.chunksize": 20_000,
}


def format_of(path: Path) -> str:
    ending = path.suffix.lower().removeprefix(".")
    if ending not in FORMATS:
        raise InputError(f"{path}: the name's ending chooses the format; end it in .png, .svg or .pdf")
    return ending


def save_picture(picture: Picture, path: Path) -> None:
    write_atomically(path, printed(picture, format_of(path)))


def printed(picture: Picture, form: str) -> bytes:
    from matplotlib import style  # it takes half a second to load
    from matplotlib.figure import Figure

    file = io.BytesIO()
    with style.context(["default", _STYLE]), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")
        figure = Figure(figsize=_size_in(picture), layout="constrained")
        _lay_out(figure, picture)
        figure.savefig(file, format=form, dpi=_DOTS_PER_INCH)
    return file.getvalue()


def _size_in(picture: Picture) -> tuple[float, float]:
    rows = len(picture.panels) // picture.across
    row_height = 2.8 if picture.panels[0].to_scale else 1.7
    return max(8.5, 4.2 * picture.across), max(5.2, 1.2 + row_height * rows)


def _lay_out(figure: Any, picture: Picture) -> None:
    grid = figure.subplots(len(picture.panels) // picture.across, picture.across, squeeze=False)
    shared: dict[str, Any] = {}
    for axes, panel in zip(grid.flat, picture.panels, strict=True):
        keys = _draw(axes, panel)
        if not picture.against_time:
            shared |= keys
        elif len(keys) > 1:
            axes.legend(keys.values(), keys, loc="lower right", bbox_to_anchor=(1, 1), ncols=2, borderpad=0)
    for axes in grid.flat[:-1] if picture.against_time else ():
        axes.set_xlabel("")
    runs = [(run.recording.name, grid[0, 0].plot([], [], color=run.ink.paper)[0]) for run in picture.runs]
    if named := [*runs, *shared.items()]:
        names = [_short(name) for name, _ in named]
        across = max(int(figure.get_figwidth() / (0.8 + 0.09 * max(map(len, names)))), 1)
        figure.legend([key for _, key in named], names, loc="outside lower center", ncols=across)


def _short(name: str) -> str:
    """Printable, and without the leading underscore for which matplotlib leaves a key out."""
    name = "".join(c if c.isprintable() else " " for c in name)
    name = name if len(name) <= _LONGEST_NAME else f"{name[:20]}…{name[21 - _LONGEST_NAME :]}"
    return f" {name}" if name.startswith("_") else name


def _draw(axes: Any, panel: Panel) -> dict[str, Any]:
    """Gives what the legend should name."""
    keys = {}
    for line in panel.lines:
        if line.kind == "ticks":
            axes.vlines(line.x[::2], line.y[::2], line.y[1::2], color=line.ink.paper, linewidth=1.2)
        elif len(line.x):
            width = 1.1 if line.kind == "curves" else 1.4
            look = {"color": line.ink.paper, "linestyle": _STROKES[line.stroke], "linewidth": width}
            (keys[line.name],) = axes.plot(line.x, line.y, **look)
    for marks in panel.marks:
        if len(marks.x):
            (keys[marks.name],) = axes.plot(
                marks.x, marks.y, _SYMBOLS[marks.symbol], color=marks.ink.paper, ms=5
            )
    for (low, high), set_limits in ((panel.x_range, axes.set_xlim), (panel.y_range, axes.set_ylim)):
        set_limits(low - _MARGIN * (high - low), high + _MARGIN * (high - low))
    axes.set(xlabel=panel.x_label, ylabel=panel.y_label)
    axes.set_title(panel.title, loc="left", fontweight="bold", fontsize="medium", wrap=True)
    if panel.to_scale:
        axes.set_aspect("equal")
    if panel.y_ticks:
        axes.set_yticks(panel.y_ticks)
    for axis, names in zip((axes.xaxis, axes.yaxis), panel.named_ticks or (), strict=False):
        axis.set_ticks(list(names), list(names.values()))
    if panel.lacking:
        axes.set_yticks([])
        axes.text(0.5, 0.5, panel.lacking.capitalize(), transform=axes.transAxes, ha="center", va="center")
    keys.pop("", None)
    return keys
