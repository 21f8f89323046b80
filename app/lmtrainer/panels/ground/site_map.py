"""The estimate and its error ellipse, beside the PGNS's site and the truth: from afar and close up."""

import math
from typing import Any

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import Qt

from lmcore.ground.site.estimate import Estimate
from lmcore.ground.site.snapshot import SiteSnapshot
from lmtrainer import theme
from lmtrainer.panels.plots.axes import quiet_plot
from lmtrainer.panels.plots.export_menu import offer_export
from lmtrainer.panels.plots.picture import round_up
from lmtrainer.widgets.standard import labelled

_SIGMAS = 3
_MARKS = {"fit, 3σ": ("+", theme.ACCENT), "PGNS": ("s", theme.NEEDLE), "truth": ("t1", theme.GOOD)}


class SiteMap(pg.GraphicsLayoutWidget):  # type: ignore[misc]
    def __init__(self) -> None:
        super().__init__()
        labelled(
            self,
            "Site map",
            "Metres from the latest solution, from afar and close up, with its 3-sigma ellipse",
        )
        offer_export(self, "site-map")
        self.setBackground(theme.BASE)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.ci.setContentsMargins(2, 2, 8, 2)
        legend = pg.LegendItem(colCount=3, labelTextColor=theme.TEXT, labelTextSize="8pt", verSpacing=-6)
        legend.setMaximumWidth(230)
        legend.setPen(theme.BORDER)
        self.addItem(legend, 0, 0, colspan=2)
        self._stacked = False
        self._views: list[tuple[Any, Any, dict[str, Any]]] = []
        for column in (0, 1):
            plot = quiet_plot(self.addPlot(1, column), "east, m", "north, m")
            plot.setAspectLocked(True)
            plot.getAxis("left").setWidth(60)
            marks = {
                name: plot.plot(
                    pen=None, symbol=symbol, symbolSize=10, symbolPen=None, symbolBrush=colour, name=name
                )
                for name, (symbol, colour) in _MARKS.items()
            }
            self._views.append(
                (plot, plot.plot(pen=pg.mkPen(theme.ACCENT, width=1.5), antialias=True), marks)
            )
        for name, (symbol, colour) in _MARKS.items():
            legend.addItem(pg.ScatterPlotItem(pen=None, symbol=symbol, size=10, brush=colour), name)

    def set_stacked(self, stacked: bool) -> None:
        """One view over the other, or else side by side."""
        if stacked != self._stacked:
            self._stacked = stacked
            for place, (plot, *_) in enumerate(self._views):
                self.ci.removeItem(plot)
                self.ci.addItem(plot, *((1 + place, 0, 1, 2) if stacked else (1, place)))

    def show_site(self, site: SiteSnapshot, with_truth: bool) -> None:
        estimate = site.latest.landsite if site.latest else None
        origin = estimate.site if estimate else site.vectors["pgns"]
        places = (origin if estimate else None, site.vectors["pgns"], site.true_site if with_truth else None)
        offsets = {name: origin.offset_to(place) for name, place in zip(_MARKS, places, strict=True) if place}
        near = _SIGMAS * estimate.ellipse[0] if estimate else 100.0
        far = max(near, *(math.hypot(north, east) for north, east, _ in offsets.values()))
        for (plot, ellipse, marks), reach in zip(self._views, (1.15 * far, 1.6 * near), strict=True):
            ellipse.setData(*(_ellipse(estimate) if estimate else ([], [])))
            for name, mark in marks.items():
                mark.setData(*(([offsets[name][1]], [offsets[name][0]]) if name in offsets else ([], [])))
            plot.setRange(xRange=(-reach, reach), yRange=(-reach, reach), padding=0)
            step = round_up(0.4 * reach)
            for side in ("left", "bottom"):
                plot.getAxis(side).setTicks([[(metres, f"{metres:g}") for metres in (-step, 0, step)]])


def _ellipse(estimate: Estimate) -> tuple[Any, Any]:
    """Points east and north."""
    major, minor, azimuth = estimate.ellipse
    around = np.linspace(0, math.tau, 61)
    along, across = _SIGMAS * major * np.cos(around), _SIGMAS * minor * np.sin(around)
    sine, cosine = math.sin(azimuth), math.cos(azimuth)
    return along * sine + across * cosine, along * cosine - across * sine
