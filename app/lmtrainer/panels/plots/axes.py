"""What the plots' axes have in common."""

import math

import pyqtgraph as pg

from lmtrainer import theme


def round_up(size: float) -> float:
    """The next of 1, 2, 5, 10 and so on."""
    decade = 10.0 ** math.floor(math.log10(size))
    return next(step * decade for step in (1, 2, 5, 10) if step * decade >= size * 0.9999)


def quiet_plot(plot: pg.PlotItem, bottom: str = "", left: str = "") -> pg.PlotItem:
    """A plot in the window's colours, with no menu, that the mouse does not move."""
    plot.setMenuEnabled(False)
    plot.setMouseEnabled(False, False)
    plot.hideButtons()
    for side, text in (("bottom", bottom), ("left", left)):
        axis = plot.getAxis(side)
        axis.enableAutoSIPrefix(False)
        axis.setPen(theme.BORDER)
        axis.setTextPen(theme.MUTED)
        if text:
            axis.setLabel(text, color=theme.MUTED)
    return plot
