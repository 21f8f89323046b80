import numpy as np
import pandas as pd
import pyqtgraph as pg
import pytest
from PySide6.QtCore import QCoreApplication, QPoint, QPointF, Qt
from PySide6.QtGui import QAction, QWheelEvent
from PySide6.QtWidgets import QApplication, QFileDialog, QMessageBox, QPushButton

from crew import start
from lmcore.api import InputError, start_run
from lmtrainer.panels.plots.chart import thinned
from lmtrainer.panels.plots.export_menu import offer_export
from lmtrainer.panels.plots.exporting import export
from lmtrainer.panels.plots.phase_plane import PhasePlanes
from lmtrainer.panels.plots.strip_charts import StripCharts
from lmtrainer.session.feeding import dock_feed

KICK = "switch pgns-mode auto\nwait 3\nrates 1 0 0\nwait 5"


def opened(qtbot, dock, script, **tables):
    qtbot.addWidget(dock)
    dock.resize(950, 260)
    dock.show()
    return flown(dock, script, **tables)


def flown(dock, script, **tables):
    simulation = start(**tables)
    dock.attach(dock_feed(simulation))
    simulation.run(script)
    dock.show_snapshot(simulation.snapshot())
    return simulation


def brake_points(chart, name="brake"):
    """Where the brake curves meet zero rate."""
    line = next(line for line in chart.panel.lines[::-1] if line.name.startswith(name))
    return sorted(line.x[line.y == 0])


def drawn(chart, depth=1):
    """A curve on the screen, counted from the top."""
    return [item for item in chart.plot.items if hasattr(item, "getPath")][-depth]


def press(qtbot, dock, text):
    qtbot.mouseClick(
        next(b for b in dock.findChildren(QPushButton) if b.text() == text), Qt.MouseButton.LeftButton
    )


def pick(dock, text):
    next(action for action in dock.findChildren(QAction) if action.text().startswith(text)).trigger()


def wheel(chart, notches):
    at = QPointF(chart.view.rect().center())
    none = Qt.MouseButton.NoButton, Qt.KeyboardModifier.NoModifier, Qt.ScrollPhase.NoScrollPhase, False
    event = QWheelEvent(at, chart.view.mapToGlobal(at), QPoint(), QPoint(0, 120 * notches), *none)
    QApplication.sendEvent(chart.view.viewport(), event)


def test_thinning_keeps_every_peak():
    times, values = np.arange(18000) / 10, np.zeros(18000)
    values[[777, 12345]] = 5, -3
    kept_times, kept = thinned(times, values, 400)
    assert len(kept) <= 402 and (kept.max(), kept.min()) == (5, -3)
    assert kept_times[kept.argmax()] == pytest.approx(77.7, abs=10)


def test_the_phase_plane_follows_the_deadband_in_use_until_held(qtbot):
    dock = PhasePlanes()
    simulation = opened(qtbot, dock, KICK)
    yaw = dock.charts["p"]
    assert brake_points(yaw) == pytest.approx([-1, 1], abs=0.01)
    assert drawn(yaw).getData()[1].max() == pytest.approx(1, abs=0.3)
    press(qtbot, dock, "Hold")
    simulation.run("keys V48E\nwait 1\nkeys V21E 21022E P\nwait 1\nkeys P\nwait 13")
    dock.show_snapshot(simulation.snapshot())
    dock.choose({"axis": "p"})
    assert max(brake_points(yaw)) < 2 and not dock.charts["u"].isVisible()
    press(qtbot, dock, "Hold")
    assert brake_points(yaw) == pytest.approx([-5, 5], abs=0.01)
    assert yaw.panel.x_range == (-10, 10)


def test_the_strips_show_the_chosen_axis_the_jets_and_the_gimbals(qtbot):
    dock = StripCharts()
    opened(
        qtbot, dock, "rates 0.3 -1.5 0\nwait 0.5\nfail jet-on 12\nwait 0.5", vehicle={"gimbal_deg": [0, 1, 0]}
    )
    charts = dock.charts
    assert drawn(charts["rate"], 2).getData()[1][0] == pytest.approx(-1.5)
    assert set(drawn(charts["jets"]).getData()[1]) == {11.5, 12.5}
    dock.choose({"axis": "yaw"})
    assert "none about yaw" in charts["offset"].heading.label.text()
    assert drawn(charts["rate"], 2).getData()[1][0] == pytest.approx(0.3)
    dock.choose({"chart": "gimbal-angles"})
    assert [name for name, chart in charts.items() if chart.isVisible()] == ["outer", "inner", "middle"]
    assert drawn(charts["inner"]).getData()[1][[0, -1]] == pytest.approx([1, -0.5], abs=0.15)
    with pytest.raises(InputError, match="did you mean 'yaw'"):
        dock.choose({"chart": "all", "axis": "yew"})
    assert dock.choices() == {"chart": "gimbal-angles", "axis": "yaw", "span": "2min"}


@pytest.mark.parametrize("kind", [PhasePlanes, StripCharts])
def test_an_empty_history_and_a_docked_tumble_are_drawn(qtbot, kind):
    dock = kind()
    opened(qtbot, dock, "")
    for script in ("", "switch pgns-mode auto\nwait 1\nrates 90 -90 20\nwait 3"):
        flown(dock, script, vehicle={"configuration": "docked"})
        pictures = [chart.view.grab().toImage() for chart in dock.charts.values() if chart.isVisible()]
        assert pictures
        for picture in pictures:
            assert len(np.unique(np.frombuffer(picture.constBits(), np.uint32))) > 3
        assert all(np.isfinite([panel.x_range, panel.y_range]).all() for panel in dock.picture().panels)


def test_a_ghost_and_a_saved_run_stay_beside_the_next_flight(qtbot, tmp_path):
    wide = start_run("orbit", overrides={"autopilot": {"deadband_deg": 3}})
    wide.run("wait 40")
    wide.save(tmp_path / "a&amp;b.lmrun")
    dock = PhasePlanes()
    opened(qtbot, dock, KICK)
    pick(dock, "Keep this trail")
    flown(dock, "switch pgns-mode auto\nwait 1", autopilot={"deadband_deg": 0.5})
    dock.overlays.open(tmp_path / "a&amp;b.lmrun")
    qtbot.waitUntil(lambda: not dock.overlays.opening)
    brakes = [brake_points(dock.charts["p"], name)[1] for name in ("brake", "brake, Ghost", "brake, a&")]
    assert brakes == pytest.approx([0.5, 1, 3], abs=0.01) and "a&amp;amp;b" in dock.legend.label.text()
    export(dock, dock.picture(), tmp_path / "all.csv")
    assert pd.read_csv(tmp_path / "all.csv").groupby("run")["time_s"].max().to_list() == [1, 8, 40]
    pick(dock, "Clear")
    dock.overlays.open(tmp_path / "all.csv")
    assert len(dock.picture().runs) == 1 and "all.csv" in dock.findChild(QMessageBox).text()


def test_a_saved_run_keeps_pace_and_a_ghost_stays_put(qtbot):
    dock = StripCharts()
    opened(qtbot, dock, "wait 70")
    dock.choose({"span": "30s", "chart": "error"})
    dock.keep_ghost()
    dock.overlay(dock.picture().runs[1].recording)
    for now_s, ends_s in ((5, [5, 70, 30]), (50, [50, 70, 50]), (90, [90, 70, 70])):
        flown(dock, f"wait {now_s}")
        assert [run.samples.end_s for run in dock.picture().runs] == ends_s


def test_the_wheel_zooms_every_strips_time_until_a_double_click_and_the_export_follows(qtbot):
    dock = StripCharts()
    simulation = opened(qtbot, dock, KICK + "\nwait 112")
    dock.grab()  # lays the plots out
    wheel(dock.charts["rate"], 3)
    simulation.run("wait 20")
    dock.show_snapshot(simulation.snapshot())
    picture = dock.picture()
    ((low, high),) = {panel.x_range for panel in picture.panels}
    assert 0 < low < high < min(low + 60, 120)
    assert picture.runs[0].samples["time_s"][[0, -1]] == pytest.approx([low, high], abs=0.1)
    qtbot.mouseDClick(dock.charts["rate"].view.viewport(), Qt.MouseButton.LeftButton)
    qtbot.mouseRelease(dock.charts["rate"].view.viewport(), Qt.MouseButton.LeftButton)
    assert {panel.x_range for panel in dock.picture().panels} == {(20, 140)}


def test_an_export_is_of_the_held_picture_or_says_why_not(qtbot, tmp_path):
    dock = PhasePlanes()
    opened(qtbot, dock, KICK)
    dock.choose({"axis": "p"})
    press(qtbot, dock, "Hold")
    flown(dock, "wait 20")
    pick(dock, "Save as CSV")
    dock.findChild(QFileDialog).fileSelected.emit(str(tmp_path / "run.csv"))
    table = pd.read_csv(tmp_path / "run.csv")
    assert len(table) == 81 and table["yaw_true_rate_deg_s"].max() == pytest.approx(1)
    pick(dock, "Copy")
    assert QApplication.clipboard().image().pixelColor(1, 1).name() == "#ffffff"
    QApplication.clipboard().clear()
    export(dock, dock.picture(), tmp_path / "missing" / "run.csv")
    assert "run.csv" in dock.findChild(QMessageBox).text()


def test_the_lettering_and_lines_grow_on_a_projector_and_shrink_again(qtbot):
    dock = PhasePlanes()
    opened(qtbot, dock, "wait 1")
    sizes = []
    for size in ((950, 260), (1900, 800), (950, 260)):
        dock.resize(*size)
        QCoreApplication.sendPostedEvents()
        sizes.append((dock.mode.height(), drawn(dock.charts["p"]).opts["pen"].width()))
    assert sizes[1][0] > 1.8 * sizes[0][0] and sizes[1][1] == 2 and sizes[2] == sizes[0]


def test_an_ascent_stage_shows_no_trim(qtbot):
    dock = StripCharts()
    opened(qtbot, dock, "wait 1", vehicle={"configuration": "ascent"})
    assert "no descent engine" in dock.charts["trim"].heading.label.text()


def test_any_other_plot_is_saved_from_its_menu_with_white_turned_dark(qtbot, tmp_path):
    view = pg.PlotWidget(background="black")
    qtbot.addWidget(view)
    view.plot([0, 1], [2, 3], pen=pg.mkPen("white"), name="flown")
    view.plot([0.5], [2.5], pen=None, symbol="x", symbolBrush="red", name="fixes")
    view.plot(name="nothing yet")
    offer_export(view, "altitude", lambda: {"title": "Altitude, nmi"})
    pick(view, "Save as SVG")
    view.findChild(QFileDialog).fileSelected.emit(str(tmp_path / "a.svg"))
    drawing = (tmp_path / "a.svg").read_text("utf-8")
    assert all(text in drawing for text in (">flown<", ">fixes<", "Altitude, nmi"))
    assert "nothing yet" not in drawing and "stroke: #ffffff" not in drawing
