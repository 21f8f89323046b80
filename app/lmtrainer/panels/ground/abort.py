"""The manual abort dock: measurements, the hand calculator, the burn sight and the altitude plot."""

from collections.abc import Callable, Sequence
from functools import partial

import pyqtgraph as pg
from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QGridLayout,
    QHBoxLayout,
    QSizePolicy,
    QStackedWidget,
    QTabBar,
    QVBoxLayout,
    QWidget,
)

from lmcore.basics.timecodes import format_get
from lmcore.controls.commands import Command
from lmcore.ground.abort.snapshot import AbortSnapshot
from lmcore.snapshot import Snapshot
from lmcore.units import FOOT, NAUTICAL_MILE
from lmtrainer import theme
from lmtrainer.feeds.docks import Desks
from lmtrainer.panels.ground.base import Column, DeskPanel
from lmtrainer.panels.ground.burn_sight import BurnSight
from lmtrainer.panels.ground.calculator import HandCalculator
from lmtrainer.panels.plots.axes import quiet_plot
from lmtrainer.panels.plots.export_menu import offer_export
from lmtrainer.widgets.standard import button, labelled, plain_label


class AbortPanel(DeskPanel):
    def __init__(self, send: Callable[[Command], None]) -> None:
        super().__init__("abort", send, "Take three fixes 5 min apart and enter them.")
        self._shown: AbortSnapshot | None = None
        self.calculator = HandCalculator(lambda name, setting: self.command("dial", name, f"{setting:g}"))
        self._sight, self.plot = BurnSight(), AltitudePlot()
        self._log = labelled(
            plain_label(wrap=False),
            "Measurements",
            "The latest fixes with their error, the range, and the stop watch",
        )
        self._pages = QStackedWidget()
        self.tabs = labelled(QTabBar(), "Page")
        self._pages.addWidget(self.calculator)
        self._pages.addWidget(self._flying_page())
        for title, tip in (
            ("Calculator", "Work out a burn"),
            ("Burn and plot", "Fly the burn, and see its result"),
        ):
            self.tabs.setTabToolTip(self.tabs.addTab(title), tip)
        self.tabs.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.tabs.currentChanged.connect(self._pages.setCurrentIndex)
        layout = QHBoxLayout(self)
        layout.setContentsMargins(4, 2, 2, 2)
        layout.addWidget(self._column())
        layout.addWidget(self._pages, 1)

    def _flying_page(self) -> QWidget:
        page = QWidget()
        layout = QHBoxLayout(page)
        layout.setContentsMargins(0, 0, 0, 0)
        for widget, share in ((self._sight, 3), (self.plot, 4)):
            widget.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
            layout.addWidget(widget, share)
        return page

    def _column(self) -> QWidget:
        self._series = button(
            "Series", "Take a fix now and every 5 min, until pressed again", self._switch_series
        )
        self._series.setCheckable(True)
        self._plane = button(
            "Plane", "Set the meter to the plane change that two ranges give", self._meter_plane
        )
        fix, enter, ranging, meter = (
            button(text, tip, partial(self.command, word))
            for text, word, tip in (
                ("Fix", "sextant", "Measure the Moon's disc with the sextant"),
                ("Enter", "enter", "Move the new fixes into the three counters"),
                ("Range", "range", "Measure the range to the CSM"),
                ("Meter", "meter", "Set the meter to the burn on the calculator"),
            )
        )
        buttons = QGridLayout()
        buttons.setSpacing(3)
        for place, each in enumerate((fix, self._series, enter, ranging, meter, self._plane)):
            buttons.addWidget(each, *divmod(place, 3))
        column = Column(18)
        layout = QVBoxLayout(column)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(3)
        layout.addWidget(self.tabs)
        layout.addLayout(buttons)
        layout.addWidget(self._log)
        self.message.setAlignment(Qt.AlignmentFlag.AlignTop)
        layout.addWidget(self.message, 1)
        return column

    def _switch_series(self) -> None:
        self.command("series", "on" if self._series.isChecked() else "off")

    def _meter_plane(self) -> None:
        if self._shown and self._shown.plane_change:
            self.command("meter", f"{self._shown.plane_change[1] / FOOT:.1f}")

    def show_desk(self, desks: Desks, snapshot: Snapshot) -> None:
        abort = desks.abort()
        if abort is not self._shown:
            self._follow_the_work(abort)
            self._plane.setEnabled(abort.plane_change is not None)
        self._shown = abort
        self._series.setChecked(abort.next_fix_get_s is not None)
        self._log.setText("\n".join(_log_lines(abort, snapshot.get_s)))
        if self._pages.currentIndex() == 0:
            self.calculator.show_setting(abort.calculator, snapshot.get_s - abort.last_fix_get_s)
        else:
            self._sight.show_reading(desks.burn_sight())
            self.plot.show_abort(abort)

    def _follow_the_work(self, abort: AbortSnapshot) -> None:
        """Turns to the page where something has happened, for those who watch the demonstrator."""
        if self._shown and abort.calculator not in (self._shown.calculator, abort.metered):
            self.tabs.setCurrentIndex(0)
        elif abort.metered != (self._shown.metered if self._shown else None):
            self.tabs.setCurrentIndex(1)


def _minutes(seconds: float) -> str:
    return "{}:{:02d}".format(*divmod(round(abs(seconds)), 60))


def _log_lines(abort: AbortSnapshot, get_s: float) -> list[str]:
    lines = ["No fixes yet"]
    if abort.fixes:
        figures = "  ".join(f"{fix.altitude / NAUTICAL_MILE:.2f}" for fix in abort.fixes[-3:])
        lines = [f"Fixes {figures} ±{abort.fixes[-1].error / NAUTICAL_MILE:.2f}"]
    if abort.next_fix_get_s is not None:
        lines.append(f"Next fix in {_minutes(abort.next_fix_get_s - get_s)}")
    if abort.ranging:
        side = "ahead" if abort.ranging.behind > 0 else "behind"
        lines.append(f"CSM {abs(abort.ranging.behind) / NAUTICAL_MILE:.1f} nmi {side}")
    if abort.plane_change and abs(abort.plane_change[1]) > FOOT:
        lines.append(f"Plane {abort.plane_change[1] / FOOT:+.0f} ft/s at {format_get(abort.plane_change[0])}")
    if abort.calculator.minutes:
        to_burn = abort.burn_get_s - get_s
        lines.append(
            f"Burn in {_minutes(to_burn)}" if to_burn >= 0 else f"Burn time was {_minutes(to_burn)} ago"
        )
    return lines


class AltitudePlot(pg.PlotWidget):  # type: ignore[misc]
    """Predicted against real altitude."""

    def __init__(self) -> None:
        super().__init__(background=theme.BASE)
        labelled(self, "Altitude plot", "The calculator's predictions against the real altitude")
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self._shown: AbortSnapshot | None = None
        offer_export(self, "altitude")
        plot = quiet_plot(self.getPlotItem(), "minutes", "altitude, nmi")
        legend = pg.LegendItem(
            colCount=5, labelTextColor=theme.TEXT, labelTextSize="8pt", horSpacing=2, verSpacing=-8
        )
        plot.layout.removeItem(plot.titleLabel)  # the legend takes its place, clear of the curves
        plot.layout.addItem(legend, 0, 0, 1, 2)
        self.curves = {
            "real": plot.plot(name="real", pen=pg.mkPen(theme.TEXT, width=2)),
            "fixes": plot.plot(
                name="fixes", pen=None, symbol="+", symbolSize=10, symbolPen=None, symbolBrush=theme.NEEDLE
            ),
            "no burn": plot.plot(name="no burn", pen=pg.mkPen(theme.NEEDLE, style=Qt.PenStyle.DashLine)),
            "burn": plot.plot(name="burn", pen=pg.mkPen(theme.GOOD, style=Qt.PenStyle.DashDotLine)),
            "CSM": plot.plot(name="CSM", pen=pg.mkPen(theme.ACCENT, style=Qt.PenStyle.DotLine)),
        }
        for name, curve in self.curves.items():
            legend.addItem(curve, name)

    def show_abort(self, abort: AbortSnapshot) -> None:
        if abort is self._shown:
            return
        self._shown = abort
        start_s = abort.track[0].get_s if abort.track else abort.last_fix_get_s
        dialled = any(abort.calculator.counters)
        series: dict[str, Sequence[tuple[float, float]]] = {
            "real": [(point.get_s, point.altitude) for point in abort.track],
            "fixes": [(fix.get_s, fix.altitude) for fix in abort.fixes],
            "no burn": abort.predicted() if dialled else (),
            "burn": abort.predicted_after_burn() if dialled and abort.calculator.minutes else (),
            "CSM": [(point.get_s, point.csm_altitude) for point in abort.track],
        }
        for name, points in series.items():
            self.curves[name].setData(
                [(get_s - start_s) / 60 for get_s, _ in points],
                [altitude / NAUTICAL_MILE for _, altitude in points],
            )
