import csv
import io

import numpy as np
import pytest

from crew import start
from lmcore.telemetry import COLUMNS, Telemetry, as_csv

FLIGHT = "switch pgns-mode auto\nwait 3.03\nrates 1 -1 2\nwait 20"


def test_watching_does_not_change_the_run():
    watched, alone = start(), start()
    Telemetry.of(watched)
    for simulation in (watched, alone):
        simulation.run(FLIGHT)
    assert watched.snapshot().as_json() == alone.snapshot().as_json()


def test_the_samples_are_the_same_at_any_warp():
    tables = []
    for frame_cs in (2, 100):
        simulation = start(vehicle={"rate_deg_s": (1, 2, 0)}, switches={"pgns-mode": "auto"})
        telemetry = Telemetry.of(simulation)
        for _ in range(1000 // frame_cs):
            simulation.advance(frame_cs)
        tables.append(telemetry.recent())
    np.testing.assert_array_equal(*tables)
    assert np.diff(tables[0][:, 0]) == pytest.approx(0.1)


def test_old_samples_make_way_for_new():
    simulation = start()
    simulation.vehicle.watcher = telemetry = Telemetry(simulation, span_s=10)
    simulation.run("switch pgns-mode auto\nwait 95")
    assert telemetry.recent()[:, 0] - 108 * 3600 == pytest.approx(np.arange(850, 950) / 10)
    assert len(telemetry.recent(2.05)) == 21


def test_the_csv_is_in_the_crews_units_and_names_the_jets():
    simulation = start()
    telemetry = Telemetry.of(simulation)
    simulation.run("switch pgns-mode att-hold\nwait 3\nttca 1 0 0\nwait 1\nttca 0 0 0\nrates 0 2 0\nwait 0.1")
    rows = list(csv.DictReader(io.StringIO(as_csv(telemetry.recent()))))
    assert list(rows[0]) == list(COLUMNS)
    assert (rows[0]["jets"], rows[-2]["jets"], rows[-1]["pitch_trim_deg"]) == ("", "6 14", "6.0")
    assert float(rows[-1]["pitch_true_rate_deg_s"]) == 2
    assert float(rows[-1]["rcs_used_lb"]) == pytest.approx(float(rows[-1]["jet_s"]) * 100 / 275, abs=1e-4)
