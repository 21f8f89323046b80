"""Gives any pyqtgraph plot a context menu that copies or saves it, by reading back what it shows."""

import html
from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import Qt
from PySide6.QtGui import QColor

from lmtrainer.panels.plots.exporting import offer_picture
from lmtrainer.panels.plots.picture import Ink, Line, Marks, Panel, Picture, Stroke, Symbol

_STROKES: dict[Qt.PenStyle, Stroke] = {Qt.PenStyle.SolidLine: "solid", Qt.PenStyle.DotLine: "dotted"}
_SYMBOLS: dict[str, Symbol] = {"t1": "up", "x": "cross", "+": "plus", "s": "square"}
_LIGHTEST_ON_PAPER = 0.36


def offer_export(view: Any, file_name: str, labels: Callable[[], dict[str, Any]] = dict) -> None:
    """`labels` gives the title or axes' labels of a `Panel`, if the plot leaves them to another widget."""

    def shown() -> Picture:
        picture = picture_of(view)
        return picture._replace(panels=tuple(replace(panel, **labels()) for panel in picture.panels))

    offer_picture(view, file_name, shown)


def picture_of(view: Any) -> Picture:
    plots = [item for item in view.scene().items() if isinstance(item, pg.PlotItem)]
    plots.sort(key=lambda plot: (plot.y(), plot.x()))
    across = sum(plot.y() == plots[0].y() for plot in plots)
    return Picture(tuple(map(_panel, plots)), (), across=across)


def _ink(colour: QColor) -> Ink:
    """The same hue, dark enough for paper. What was brightest on the screen is darkest there."""
    lightness = min(1.1 - colour.lightnessF(), _LIGHTEST_ON_PAPER)
    on_paper = QColor.fromHslF(max(colour.hslHueF(), 0), colour.hslSaturationF(), lightness)
    return Ink(colour.name(), on_paper.name())


def _line(x: Any, y: Any, pen: Any, name: str) -> Line:
    pen = pg.mkPen(pen)
    return Line(np.array(x), np.array(y), _ink(pen.color()), _STROKES.get(pen.style(), "dashed"), name)


def _panel(plot: Any) -> Panel:
    (left, right), (low, high) = plot.viewRange()
    lines, marks = [], []
    for item in plot.items:
        if isinstance(item, pg.InfiniteLine) and item.name():
            lines.append(_line([item.value()] * 2, [low, high], item.pen, item.name()))
        elif isinstance(item, pg.PlotDataItem) and item.getData()[0] is not None:
            (x, y), look, name = item.getData(), item.opts, item.name() or ""
            if look["symbol"]:
                ink, symbol = (
                    _ink(pg.mkBrush(look["symbolBrush"]).color()),
                    _SYMBOLS.get(look["symbol"], "dot"),
                )
                marks.append(Marks(np.array(x), np.array(y), ink, symbol, name))
            else:
                lines.append(_line(x, y, look["pen"], name))
    return Panel(
        html.unescape(plot.titleLabel.text),
        plot.getAxis("bottom").labelText,
        plot.getAxis("left").labelText,
        (left, right),
        (low, high),
        tuple(lines),
        tuple(marks),
        to_scale=bool(plot.getViewBox().state["aspectLocked"]),
    )
