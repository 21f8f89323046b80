import csv
import json
from dataclasses import replace

import pytest

from lmcore.ground.site.spreadsheet import frames_csv
from lmcore.units import DEGREE
from lmtrainer.cli import main
from passes import Pass

SCENARIO = """
[vehicle]
landed = true
heading_deg = 250
[orbit.csm]
apocynthion_nmi = 60
past_site_deg = -10
[imu]
orientation = "landing-site"
"""
APOLLO_11 = """
[clock]
launch = 1969-07-16T13:32:00Z
get = "122:20:00"
[vehicle]
landed = true
gimbal_deg = [13.0, 4.0, 0.5]
[imu]
refsmmat = [[0.65313, 0.69875, 0.29184], [-0.00486, -0.38152, 0.92435], [0.75723, -0.60513, -0.24579]]
"""


@pytest.fixture
def ground(capsys, tmp_path, monkeypatch):
    """Runs `lm-trainer ground LINE --json`, and gives its results or, at exit 2, its message."""
    monkeypatch.chdir(tmp_path)
    (tmp_path / "s.toml").write_text(SCENARIO)
    (tmp_path / "11.toml").write_text(APOLLO_11)

    def run(line, **files):
        for name, frames in files.items():
            (tmp_path / f"{name}.csv").write_text(frames_csv(frames))
        status = main(["ground", *line.split(), "--json"])
        out, run.warnings = capsys.readouterr()
        assert status == (0 if out else 2)
        return json.loads(out) if out else run.warnings

    return run


def assert_site(found, site, metres):
    assert (found["latitude_deg"], found["longitude_deg"]) == pytest.approx(
        (site.latitude / DEGREE, site.longitude / DEGREE), abs=metres / 30_300
    )
    assert found["radius_m"] == pytest.approx(site.radius, abs=metres)


def test_a_noisy_pass_gives_the_site(ground):
    flown = Pass(seed=5)
    assert_site(ground("site a.csv --scenario s.toml", a=flown.radar()), flown.site, 60)
    assert not ground.warnings


def test_optics_and_then_radar_in_sequence(ground):
    flown = Pass()
    sightings, refsmmat = flown.optics()
    numbers = " ".join(f"{number:.9f}" for number in refsmmat.ravel())
    line = f"--scenario s.toml --landmark-start --cm-refsmmat {numbers}"
    alone = ground(f"site o.csv {line}", o=sightings, r=flown.radar([0, 100]))
    assert_site(alone, flown.site, 3)
    assert_site(ground(f"site o.csv {line} --no-offset"), flown.landmark, 1)
    both = ground(f"site o.csv r.csv {line}")
    assert_site(both, flown.site, 3)
    assert both["sigma_m"]["east"] < alone["sigma_m"]["east"]


def test_wild_points_are_named_and_can_be_left_out(ground, tmp_path):
    flown = Pass()
    frames = flown.radar()
    frames[9] = replace(frames[9], range=frames[9].range * 1.1)
    ground("site a.csv --scenario s.toml", a=frames)
    assert "the range of frame 10, at 108:00:54" in ground.warnings
    assert_site(
        ground("site a.csv --scenario s.toml --invalid range 10 10 --residuals out.csv"), flown.site, 1
    )
    rows = list(csv.DictReader((tmp_path / "out.csv").read_text().splitlines()))
    (unused,) = [row for row in rows if row["used"] == "no"]
    assert (len(rows), unused["frame"], unused["observation"]) == (4 * 67, "10", "range_ft")
    assert float(unused["after"]) == pytest.approx(frames[9].range / 11 / 0.3048, abs=1)


def test_site_refusals(ground):
    frames = Pass().radar()
    assert "a.csv: too few observations" in ground("site a.csv --scenario s.toml", a=frames[:2])
    late = [replace(frame, get_s=frame.get_s + 900) for frame in frames]
    assert "a.csv: the fit does not converge" in ground("site a.csv --scenario s.toml", a=late)
    assert "11.toml: there is no [orbit.csm]" in ground("site a.csv --scenario 11.toml")
    assert "which is an input" in ground("site a.csv --scenario s.toml --residuals a.csv", a=frames)
    assert "--weight: 'rang'" in ground("site a.csv --scenario s.toml --weight rang 2")


@pytest.mark.parametrize(
    ("readings", "nav_base"),
    [
        ("2 --cursor 40 122:21:00 --spiral 183.822 122:26:00", (0.803801, 0.133796, 0.579658)),
        ("4 --cursor 305 122:21:00 --spiral 209.066 122:17:00", (0.391587, 0.812582, -0.431707)),
    ],
)
def test_two_sightings_from_an_independent_simulation(ground, readings, nav_base):
    assert ground(f"star --scenario 11.toml --detent {readings}")["nav_base"] == pytest.approx(
        nav_base, abs=1e-5
    )


def test_the_memos_two_burns(ground):
    first = ground("abort --fixes 9.42 11.26 11.65 --burn-after 2.5 --apoapsis 100")
    assert (first["delta_v_ft_s"], first["pitch_deg"]) == pytest.approx((175.95, 7.22), abs=0.01)
    second = ground("abort --fixes 41.49637 53.26645 65.11355 --burn-at 80 --behind 178.5 --plane 0 0")
    assert (second["delta_v_ft_s"], second["pitch_deg"], second["orbits"]) == pytest.approx(
        (195.97, -84.69, 1), abs=0.02
    )
    assert second["circularization"]["delta_v_ft_s"] == pytest.approx(51.21, abs=0.02)
    assert second["plane_change"]["right_ft_s"] == 0


def test_sextant_angles_of_a_circular_orbit_need_no_burn(ground):
    found = ground("abort --disc 134.3 134.3 134.3 --burn-after 1 --circularize")
    assert found["delta_v_ft_s"] == pytest.approx(0, abs=1e-6)
    assert found["burn_altitude_nmi"] == pytest.approx(80, abs=0.2)


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("abort --fixes 10 40 10 --burn-after 2 --apoapsis 80", "far from a circular orbit"),
        ("abort --fixes 10 nan 10 --burn-after 2 --apoapsis 80", "--fixes: 'nan' is not a number"),
        ("abort --fixes 10 -1 10 --burn-after 2 --apoapsis 80", "is not an altitude"),
        ("abort --fixes 9.42 11.26 11.65 --burn-after 30 --apoapsis 80", "strikes the Moon 19."),
        ("abort --fixes 10 10 10 --burn-after -1 --apoapsis 80", "cannot be predicted"),
        ("abort --fixes 10 10 10 --burn-after 2 --apoapsis 5", "below the last fix"),
        ("abort --fixes 10 10 10 --burn-at 80 --behind 50", "never reaches 80 nmi"),
        ("abort --fixes 80 80 80 --burn-after 2 --behind 50 --orbits 1.5", "use 0.5, or 1 to 20"),
        ("abort --disc 190 170 170 --burn-after 2 --circularize", "not the Moon seen from orbit"),
        ("star --scenario 11.toml --detent 7 --cursor 1 1:00:00 --spiral 90 1:00:00", "no detent 7"),
        ("star --scenario 11.toml --detent 2 --cursor 1 noon --spiral 90 1:00:00", "--cursor: 'noon'"),
        ("star --scenario 11.toml --detent 2 --cursor 40 1:00:00 --spiral 39 1:10:00", "centre or the rim"),
    ],
)
def test_bad_input_exits_2_with_its_cause(ground, line, cause):
    assert cause in ground(line)
