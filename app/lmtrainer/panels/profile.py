"""The dock that plots a descent or an ascent against the nominal one.

It paints its own axes: loading the plotting library would stop the picture for half a second in a landing.
"""

from collections.abc import Callable, Sequence

import numpy as np
from PySide6.QtCore import QLineF, QRectF, QSize, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QHBoxLayout, QWidget

from lmcore.geometry.rotations import Array
from lmcore.snapshot import Snapshot
from lmcore.telemetry.path import PathPoint
from lmtrainer import theme
from lmtrainer.feeds.docks import DockFeed
from lmtrainer.painting import drawing
from lmtrainer.panels.plots.exporting import offer_picture
from lmtrainer.panels.plots.picture import Line, Panel, Picture
from lmtrainer.panels.plots.profile_pictures import ASCENT_PROGRAM, profile_panels
from lmtrainer.widgets.enlarging import enlargement

_USUAL_SIZE = QSize(420, 240)
_MOST_POINTS = 150


class ProfileChart(QWidget):
    def __init__(self, panel: Panel) -> None:
        super().__init__()
        self.panel = panel
        self.setMinimumSize(260, 130)
        self.setAccessibleName(panel.title)
        self.setToolTip(
            f"{panel.title}, as it truly is. The dashed line is Apollo 11's, flown automatically."
        )

    def show_panel(self, panel: Panel) -> None:
        self.panel = panel
        self.setAccessibleDescription(panel.title)
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        size = 12 * enlargement(self, _USUAL_SIZE)
        area = QRectF(self.rect()).adjusted(4.2 * size, 2 * size, -1.4 * size, -1.7 * size)
        with QPainter(self) as painter:
            painter.fillRect(area, QColor(theme.BASE))
            heading = QRectF(4, 0, self.width() - 8, area.top())
            drawing.legend(painter, heading, self.panel.title, 1.1 * size, theme.TEXT, drawing.LEFT)
            self._paint_grid(painter, area, size)
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            usual, flown = (drawing.polyline(_pixels(line, area)) for line in self.panel.lines)
            painter.setPen(drawing.pen(theme.MUTED, size / 8, Qt.PenStyle.DashLine))
            painter.drawPolyline(usual)
            if not flown.isEmpty():
                painter.setPen(drawing.pen(theme.ACCENT, size / 6))
                painter.drawPolyline(flown)
                drawing.disc(painter, flown.last(), size / 3, theme.TEXT)

    def _paint_grid(self, painter: QPainter, area: QRectF, size: float) -> None:
        across, up = self.panel.named_ticks or ({}, {})
        painter.setPen(drawing.pen(theme.RAISED, 1))
        for share, text in across.items():
            x = area.left() + area.width() * share
            painter.drawLine(QLineF(x, area.top(), x, area.bottom()))
            place = QRectF(x - 3 * size, area.bottom(), 6 * size, 1.6 * size)
            drawing.legend(painter, place, text, size, theme.MUTED)
        for share, text in up.items():
            y = area.bottom() - area.height() * share
            painter.drawLine(QLineF(area.left(), y, area.right(), y))
            place = QRectF(0, y - size, area.left() - 4, 2 * size)
            drawing.legend(painter, place, text, size, theme.MUTED, drawing.RIGHT)


def _pixels(line: Line, area: QRectF) -> Array:
    shares = np.column_stack((line.x, line.y))
    shares = np.vstack((shares[:: 1 + len(shares) // _MOST_POINTS], shares[-1:]))
    return np.asarray(shares * (area.width(), -area.height()) + area.bottomLeft().toTuple())


class ProfilePlots(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.charts = tuple(map(ProfileChart, profile_panels([()], ascending=False)))
        self._path: Callable[[], Sequence[PathPoint]] = tuple
        self._shown: object = None
        row = QHBoxLayout(self)
        row.setContentsMargins(6, 0, 6, 2)
        for chart in self.charts:
            row.addWidget(chart)
            offer_picture(chart, "profile", self.picture)
        self.setAccessibleName("Descent profile")

    def picture(self) -> Picture:
        return Picture(tuple(chart.panel for chart in self.charts), (), across=len(self.charts))

    def attach(self, feed: DockFeed) -> None:
        self._path, self._shown = feed.path, None

    def show_snapshot(self, snapshot: Snapshot) -> None:
        points = self._path()
        ascending = (snapshot.guidance.program or (points and points[-1].program)) == ASCENT_PROGRAM
        if (shown := (len(points), ascending)) != self._shown:
            self._shown = shown
            for chart, panel in zip(self.charts, profile_panels([points], ascending), strict=True):
                chart.show_panel(panel)
