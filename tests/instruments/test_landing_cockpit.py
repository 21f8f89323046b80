"""The commander's window shows the true ground, and the landing is flown from the keyboard."""

import math
from dataclasses import replace

import numpy as np
import pytest
from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QImage

from lmcore.api import Simulation
from lmcore.controls.commands import Button, Rod
from lmcore.scenario import Scenario
from lmcore.training.coach import advise
from lmcore.training.lecture.staging import finished
from lmcore.units import FOOT
from lmtrainer.instruments.landing import scenery
from lmtrainer.instruments.landing.boulders import Boulders
from lmtrainer.instruments.landing.daylight import Daylight
from lmtrainer.instruments.landing.ground_maps import Detail, GroundMaps
from lmtrainer.instruments.landing.hover_aids import Prospect
from lmtrainer.instruments.landing.meters import Readings
from lmtrainer.instruments.landing.sharpness import Sharpness
from lmtrainer.instruments.landing.viewpoint import EYE_NB, Lens, Viewpoint
from lmtrainer.instruments.landing.web import Web
from lmtrainer.instruments.landing.window import CommandersWindow, WindowView
from lmtrainer.painting.opengl import OpenGlError

SIZE = (400, 360)
GROUND = {  # one for every picture, so that it is printed once
    "crater": [{"east_ft": -120, "north_ft": 60, "diameter_ft": 60, "depth_ft": 10}],
    "boulder_field": [{"east_ft": -50, "north_ft": -20, "diameter_ft": 80}],
}
P66 = """format = 2
[descent]
start = "hover"
program = 65
altitude_ft = 40
climb_ft_s = -3
forward_ft_s = 0
pitch_deg = 0
"""


def descending(terrain=None, **descent):
    tables = {"descent": descent, "terrain": terrain or {}, "hardware": {"ideal": True}}
    return Simulation(Scenario.model_validate(tables))


def pinhole(ahead, right, up, pitch_deg):
    """The pixel of a point so far from the eye, level, for a camera 78° high that looks 27° below Z."""
    dip = math.radians(27 - pitch_deg)
    depth, rise = ahead * math.cos(dip) - up * math.sin(dip), ahead * math.sin(dip) + up * math.cos(dip)
    focal = SIZE[1] / 2 / math.tan(math.radians(39))
    return SIZE[0] / 2 + focal * right / depth, SIZE[1] / 2 - focal * rise / depth


def picture(snapshot):
    """The brightness of what is beyond the glass."""
    view = WindowView()
    view.resize(*SIZE)
    view.paint_overlay = lambda painter: None
    view.show_snapshot(snapshot)
    image = view.grab().toImage().scaled(*SIZE).convertToFormat(QImage.Format.Format_Grayscale8)
    assert view.failure is None
    return np.array(image.constBits()).reshape(SIZE[::-1]).astype(float)


def round_about(grey, pixel, reach=1):
    x, y = map(round, pixel)
    return grey[y - reach : y + reach + 1, x - reach : x + reach + 1]


@pytest.fixture
def morning(monkeypatch):
    """The Sun 10.6° up in the east, behind the LM."""
    sun = (math.cos(0.185), 0.0, math.sin(0.185))
    monkeypatch.setattr(Daylight, "of", lambda now: Daylight(0, sun, np.ones(3)))


@pytest.mark.parametrize("pitch_deg", [0, 25])
def test_the_computers_angle_on_the_scale_lies_over_the_site(pitch_deg):
    snapshot = descending(start="high-gate", altitude_ft=2000, short_ft=6000, pitch_deg=pitch_deg).snapshot()
    curvature_ft = 6000**2 * FOOT / (2 * snapshot.flight.terrain.radius)
    site = pinhole(6000, 0, -2000 - curvature_ft, pitch_deg)
    lens = Lens(*SIZE)
    assert lens.pixel(np.array(snapshot.flight.sight_nb(snapshot.flight.terrain.site_moon))) == pytest.approx(
        site, abs=0.3
    )
    assert lens.mark(math.atan2(2000 + curvature_ft, 6000) + math.radians(pitch_deg)) == pytest.approx(site)


def test_through_the_approach_n64_points_at_the_place_that_is_landed_on():
    simulation, seen = descending(start="low-gate"), []
    for _ in range(100):
        simulation.run("wait 2")
        snapshot = simulation.snapshot()
        if snapshot.guidance.program == 64 and snapshot.dsky.noun == "64" and snapshot.flight.altitude > 90:
            seen.append(snapshot)
            left_s, angle = map(int, snapshot.dsky.r1.split())
            assert f"{left_s} and {angle}" in str(advise(simulation)), "the coach reads both of its numbers"
        if snapshot.flight.standing:
            break
    lens, touchdown = Lens(*SIZE), snapshot.flight.position_moon
    assert snapshot.flight.landed and len(seen) > 3
    for snapshot in seen:
        flight = snapshot.flight
        pixel = lens.pixel(flight.nb_from_moon @ (touchdown - flight.position_moon) - EYE_NB)
        mark = lens.mark(math.radians(int(snapshot.dsky.r1[-2:])))
        assert (
            math.degrees(math.dist(pixel, mark) / lens.focal_length) < 3
        )  # N64 is 2 s old, and in whole degrees


def test_a_crater_the_horizon_and_the_lms_shadow_are_drawn_where_they_are(qapp, morning):
    descent = {"start": "hover", "altitude_ft": 60, "short_ft": 0, "pitch_deg": 0}
    grey = picture(descending(GROUND, **descent).snapshot())
    up, right, ahead = EYE_NB / FOOT

    def at(west_ft, north_ft, height_ft=0):
        return pinhole(west_ft - ahead, north_ft - right, height_ft - 60 - up, 0)

    level = np.median(round_about(grey, at(120, -60), 12))
    assert 90 < level < 170
    assert round_about(grey, at(112, 60, -8)).mean() < 0.3 * level, "the near wall is in shadow"
    assert round_about(grey, at(138, 60, -4)).mean() > 1.15 * level, "the far wall faces the Sun"
    assert round_about(grey, at((60 + 12) / math.tan(0.185), 0)).min() < 0.5 * level
    horizon = round(pinhole(1, 0, -0.005, 0)[1])
    assert grey[: horizon - 2].max() == 0 and grey[horizon + 2].min() > 60


def test_the_seeded_boulders_stand_in_the_dust(qapp, morning):
    snapshot = descending(GROUND, start="hover", altitude_ft=15, short_ft=0, pitch_deg=0).snapshot()
    stopped = replace(snapshot.vehicle, flight=replace(snapshot.flight, thrust=0.0))
    dusty, clear = picture(snapshot), picture(replace(snapshot, vehicle=stopped))
    up, right, ahead = EYE_NB
    shadows = [
        pinhole(-rock.east + 3 * rock.radius - ahead, rock.north - right, -15 * FOOT - up, 0)
        for rock in snapshot.flight.terrain.boulders(-20, 0, 12)
        if rock.radius > 0.8 and 6 < abs(rock.north) < -0.7 * rock.east
    ]
    assert shadows
    for pixel in shadows:
        assert round_about(clear, pixel, 2).min() < 40 < round_about(dusty, pixel, 2).min()


def test_a_view_that_was_foreseen_is_the_same_and_prints_nothing(qapp, morning, monkeypatch):
    snapshot = descending(GROUND, start="hover", altitude_ft=15, short_ft=0, pitch_deg=0).snapshot()
    usual, view = picture(snapshot), WindowView()
    held = finished(view.foresee(snapshot, QSize(*SIZE)))
    maps = scenery.shared_scenery()._maps
    maps._ground = None  # as another scene would leave it
    maps._light.fill(np.zeros((2048, 2048), np.uint8), 1)
    monkeypatch.setattr(maps, "_print", None)
    assert (picture(snapshot) == usual).all()
    del held
    assert not maps._proofs, "nothing is kept once the scene is let go"


@pytest.mark.parametrize("sun", [(0.98, 0, 0.18), (0.6, 0.6, 0.53), (0.1, 0, 0.99)])
def test_the_shadow_is_left_out_only_where_it_does_not_fall(qapp, monkeypatch, sun):
    snapshot = descending(GROUND, start="hover", altitude_ft=15, short_ft=0, pitch_deg=0).snapshot()
    eye = Viewpoint.of(snapshot.flight)
    monkeypatch.setattr(Daylight, "of", lambda now: Daylight(0, sun, np.ones(3)))
    monkeypatch.setattr(GroundMaps, "prepare", lambda *_: Detail.of(eye))
    monkeypatch.setattr(Boulders, "draw", lambda _: None)
    spared = picture(snapshot)
    monkeypatch.setattr(Web, "_shaded", lambda web: np.ones((len(web.sectors), web.rings - 1), bool))
    scenery.shared_scenery()._web = None
    assert abs(picture(snapshot) - spared).max() <= 1
    scenery.shared_scenery()._web = None


def test_the_ring_lies_where_the_lm_stops_if_nothing_is_changed():
    simulation = descending(
        start="hover", program=66, altitude_ft=200, short_ft=300, forward_ft_s=15, climb_ft_s=-3, pitch_deg=10
    )
    snapshot = simulation.snapshot()
    prospect = Prospect.of(snapshot, Viewpoint.of(snapshot.flight))
    assert prospect.lines == ["10° BACK", "SITE 300 FT AHEAD"]
    while simulation.snapshot().flight.drift[0] > 0:
        simulation.run("wait 1")
    flown = np.subtract(simulation.snapshot().flight.place, snapshot.flight.place)
    assert prospect.ending[:2] == pytest.approx(flown[:2], abs=5)


def test_without_opengl_only_the_view_is_lost(qapp, monkeypatch):
    def refuse():
        raise OpenGlError("no OpenGL 3.3 context")

    monkeypatch.setattr(scenery, "shared_scenery", refuse)
    simulation, window = descending(start="low-gate"), CommandersWindow()
    for _ in range(4):
        simulation.run("wait 1")
        window.show_snapshot(simulation.snapshot())
    window.grab()
    assert window.view.failure and "feet, down" in window.strip.accessibleDescription()


def test_sharpness_settles_at_the_most_that_holds_sixty_frames():
    sharpness, slow = Sharpness(), []
    for _ in range(6000):
        frame_s = max(0.015, 0.008 + 4e-8 * sharpness.pixels)
        sharpness.note(frame_s, 900_000)
        slow.append(frame_s > 1 / 60)
    assert sharpness.pixels == 180_000 and np.mean(slow[3000:]) < 0.03
    sharpness.note(0.015, 200_000)
    assert sharpness.pixels == 200_000, "so near its full size, it is not stretched"


def test_a_landing_from_the_keyboard(sit):
    student = sit(P66)
    window, panels = student.window, student.cockpit.panels
    window.setUpdatesEnabled(False)
    student.flight.set_paused(False)
    student.wait(3)
    view = window.cockpit_view.viewport().rect()
    assert all(
        view.contains(panels[name].geometry()) for name in ("window", "meters", "descent", "dsky", "fdai")
    )
    student.cockpit.point_out("ABORT STAGE, or LDG ANT")
    assert set(student.cockpit.ringed) == {"ABORT STAGE", "LDG ANT"}
    assert "LDG ANT" not in student.cockpit.unringed("LDG ANT to HOVER")

    student.tap(Qt.Key.Key_F10)
    student.tap(Qt.Key.Key_F12)
    assert not student.sent(Button) and "again for ABORT STAGE" in window.caption.text
    window.keyboard.guard.close()
    student.type("h'")
    student.wait(3)
    assert student.session.snapshot().dsky.prog == "66"
    before = panels["meters"].readings.wanted_climb
    student.type(";")
    student.wait(2)
    assert student.sent(Rod) == [Rod(1), Rod(-1)]
    assert panels["meters"].readings.wanted_climb == pytest.approx(before - 1, abs=0.11)
    outside = panels["window"].view
    outside._eye = Viewpoint.of(student.session.snapshot().flight)  # as its first picture would
    assert outside.prospect
    student.cockpit.set_aids_allowed(False)
    assert not outside.prospect
    calls = set()
    while not panels["meters"].readings.contact:
        student.wait(0.2)
        calls.add(panels["window"].strip.accessibleDescription())
        assert not student.session.snapshot().flight.standing
    assert "Contact light" in calls
    student.tap(Qt.Key.Key_End)
    student.wait(3)
    assert student.session.snapshot().flight.touchdown.verdict == "good"
    assert "We are down" in panels["window"].strip.call.words and not panels["meters"].readings.contact

    window.dock_area.open("profile")
    student.flight.publish()
    chart = window.dock_area.docks["profile"].content.charts[0]
    heights = 30 * np.sinh(chart.panel.lines[1].y * math.asinh(80_000 / 30))
    assert heights[0] > 30 > 10 > heights[-1], "it has the past, although it was opened late"
    assert [action.text() for action in chart.actions()][:2] == ["Copy the picture", "Save as PNG…"]
    assert not chart.grab().isNull()
    student.tap(Qt.Key.Key_F12)
    student.tap(Qt.Key.Key_F12)
    assert student.sent(Button)[-1] == Button("abort-stage")


def test_the_meters_read_in_feet_with_forward_and_right_positive():
    simulation = descending(
        start="hover", program=66, altitude_ft=200, forward_ft_s=30, right_ft_s=-4, climb_ft_s=-5, pitch_deg=0
    )
    simulation.run("wait 0.5")
    readings = Readings.of(simulation.snapshot())
    assert readings[:5] == pytest.approx((197.5, -5, -5, 30, -4), abs=1)
    assert readings.cross_scale == 200
    hover_lb_s = (
        simulation.snapshot().flight.as_json()["mass_lb"] / 6.05 / 301
    )  # a sixth of its weight, at Isp 301 s
    assert readings.hover_s == pytest.approx(
        simulation.snapshot().vehicle.propellant / 0.4536 / hover_lb_s, rel=0.06
    )
