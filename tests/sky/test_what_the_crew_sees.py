import math
from random import Random

import numpy as np
import pytest

from lmcore.geometry.optics import DETENTS
from lmcore.geometry.rotations import Z_AXIS, angle_between, perpendicular, rotation
from lmcore.sky.stars import EARTH_CODE, NAVIGATION_STARS, SUN_CODE
from lmcore.sky.visibility import Surroundings
from lmcore.vehicle.aot import Aot
from stargazer import tranquility_base

CAPELLA = 0o13


def detents_showing(simulation, code):
    seen = simulation.snapshot().eyepiece
    return [detent for detent in DETENTS if seen.locate(code, detent).visible]


def test_the_sky_that_apollo_11_reported():
    eagle = tranquility_base()
    assert 4 in detents_showing(eagle, CAPELLA)
    assert detents_showing(eagle, EARTH_CODE) == [2, 3]
    seen = eagle.snapshot().eyepiece
    assert min(DETENTS, key=lambda detent: seen.locate(SUN_CODE, detent).off_axis) == 5


def test_on_the_surface_the_sky_turns_with_the_moon():
    eagle = tranquility_base()
    before = eagle.snapshot().eyepiece.view_from_ref()
    eagle.run("wait 360")
    turn = before.T @ eagle.snapshot().eyepiece.view_from_ref()
    assert math.degrees(math.acos((np.trace(turn) - 1) / 2)) == pytest.approx(0.0549, abs=0.0005)


def test_glare_hides_stars_only_while_the_sun_is_up():
    sun = Surroundings.seen_from(2e6 * Z_AXIS, 1e7, False).sun.direction_ref
    aside = perpendicular(sun, Z_AXIS)
    near, far = (rotation(math.radians(degrees) * aside) @ sun for degrees in (15, 45))
    day = Surroundings.seen_from(1.74e6 * sun, 1e7, True)
    assert [day.hidden_by(near, 2), day.hidden_by(near, -1), day.hidden_by(far, 5)] == ["Sun", None, None]
    dusk = Surroundings.seen_from(1.74e6 * (rotation(math.radians(92) * aside) @ sun), 1e7, True)
    assert [dusk.hidden_by(near, 2), dusk.hidden_by(sun, 2)] == [None, "Moon"]


def test_calibration_errors_are_small_seeded_and_can_be_made_large():
    def pointing_error_deg(aot, detent):
        seen = aot.snapshot(np.eye(3), 2e6 * Z_AXIS, None, 0, False)
        return math.degrees(angle_between(seen.view_from_ref(detent)[2], DETENTS[detent].axis_nb))

    assert max(pointing_error_deg(Aot(), detent) for detent in DETENTS) < 1e-9
    errors = [pointing_error_deg(Aot(Random(1)), detent) for detent in DETENTS]
    assert 0 < min(errors) < max(errors) < 0.04
    bent = Aot(Random(1))
    bent.displace(3, 0, math.radians(1))
    assert pointing_error_deg(bent, 3) == pytest.approx(1, abs=0.04)
    bent.displace(3, 0, 0)
    assert pointing_error_deg(bent, 3) == errors[2]


def test_a_marks_miss_is_the_angle_from_the_computers_plane():
    seen = Aot().snapshot(np.eye(3), 2e6 * Z_AXIS, None, 0, False)
    star = max(NAVIGATION_STARS.values(), key=lambda star: star.direction_ref @ DETENTS[2].axis_nb)
    misses = [seen.locate(star.code).miss(line) for line in "xy"]
    assert misses == pytest.approx(np.arcsin(np.array(DETENTS[2].plane_normals_nb) @ star.direction_ref))
