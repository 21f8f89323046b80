import math
from random import Random

import numpy as np
import pytest

from lmcore.geometry import eyepiece
from lmcore.geometry.optics import DETENTS, star_from_reticle
from lmcore.geometry.rotations import wrap


@pytest.mark.parametrize("detent", DETENTS)
def test_the_optics_and_the_computers_inverse_agree(detent):
    sight, random = DETENTS[detent], Random(detent)
    view_from_nb = eyepiece.aot_view_from_nb(sight.azimuth, sight.elevation)
    for _ in range(20):
        star_view = eyepiece.direction_at(random.uniform(0, math.tau), random.uniform(0.01, 0.52))
        cursor, spiral = eyepiece.reticle_readings(*eyepiece.project(star_view))
        assert view_from_nb @ star_from_reticle(sight, cursor, spiral) == pytest.approx(star_view, abs=1e-12)
        on_spiral = eyepiece.spiral_directions(spiral, np.array((spiral - cursor) % math.tau))
        assert on_spiral == pytest.approx(star_view, abs=1e-12)


@pytest.mark.parametrize("azimuth_deg", [-60, 0, 60, 120])
def test_the_image_turns_clockwise_with_the_head(azimuth_deg):
    overhead = eyepiece.aot_view_from_nb(math.radians(azimuth_deg), math.pi / 4) @ (1, 0, 0)
    right, up = eyepiece.project(overhead)
    assert wrap(math.atan2(right, up)) == pytest.approx(math.radians(azimuth_deg), abs=1e-12)
    assert math.hypot(right, up) == pytest.approx(math.pi / 4)


def test_straight_ahead_and_straight_behind_project():
    assert eyepiece.project(np.array([(0, 0, 1.0), (0, 0, -1.0)])).tolist() == [[0, 0], [0, math.pi]]
