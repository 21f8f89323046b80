import math

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

from lmcore.geometry import optics
from lmcore.geometry.rotations import angle_between, vector
from lmcore.units import DEGREE


def memo_star_nb(detent, cursor, spiral):
    """The same sighting by the matrices of MSC note 71-FM-242, which share nothing with the GSOP's form."""
    az, el = math.radians(60 * (detent - 2)), math.radians(45)
    sa, ca, se, ce = math.sin(az), math.cos(az), math.sin(el), math.cos(el)
    field = np.array([[0, ce, se], [-ca, -se * sa, ce * sa], [sa, -se * ca, ce * ca]])
    theta = (spiral - cursor) % math.tau
    on_spiral = [
        math.sin(theta) * math.sin(theta / 12),
        math.cos(theta) * math.sin(theta / 12),
        math.cos(theta / 12),
    ]
    return field @ Rotation.from_euler("z", spiral - az).apply(on_spiral)


@pytest.mark.parametrize("detent", range(1, 7))
def test_readings_give_the_star_of_the_ground_method(detent):
    for cursor, spiral in np.random.default_rng(detent).uniform(0, math.tau, (20, 2)):
        star = optics.star_from_reticle(optics.DETENTS[detent], cursor, spiral)
        assert star == pytest.approx(memo_star_nb(detent, cursor, spiral), abs=1e-12)


def test_a_prediction_put_back_into_the_sighting_returns_the_star():
    detents = set()
    for star in Rotation.random(600, random_state=59).apply([1, 0, 0]):
        offsets = [angle_between(sight.axis_nb, star) for sight in optics.DETENTS.values()]
        holding = [number for number, offset in enumerate(offsets, 1) if offset < 30 * DEGREE]
        found = optics.acquire_star(star)
        if not holding:
            assert found is None
            continue
        detent, cursor, spiral = found
        assert detent == holding[0]
        if offsets[detent - 1] > 0.5 * DEGREE:
            returned = optics.star_from_reticle(optics.DETENTS[detent], cursor, spiral)
            assert returned == pytest.approx(star, abs=1e-9)
        detents.add(detent)
    assert detents == {1, 2, 3, 4, 5, 6}


def test_zero_readings_mean_the_axis_and_other_equal_readings_the_rim():
    forward = optics.DETENTS[2]
    assert optics.acquire_star(vector(1, 0.005, 1) / math.sqrt(2)) == (2, 0, 0)
    assert optics.star_from_reticle(forward, 0, 0) == pytest.approx([0.5**0.5, 0, 0.5**0.5])
    assert angle_between(optics.star_from_reticle(forward, 1, 1), forward.axis_nb) == pytest.approx(
        30 * DEGREE
    )


@pytest.mark.parametrize("detent", range(1, 7))
def test_marks_on_the_two_lines_meet_at_the_star(detent):
    sight = optics.DETENTS[detent]
    x_normal, y_normal = sight.plane_normals_nb
    # Turning about a plane's normal slides a centred star along that line.
    at_x, at_y = Rotation.from_rotvec([0.2 * x_normal, -0.1 * y_normal]).as_matrix()
    assert optics.star_from_marks(sight, at_x, at_y) == pytest.approx(sight.axis_nb)
