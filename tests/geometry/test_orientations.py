import numpy as np
import pytest
from scipy.spatial.transform import Rotation

from lmcore.geometry import orientations
from lmcore.geometry.rotations import vector

POSITION, VELOCITY = vector(1.85e6, 0, 0), vector(30, -1600, 0)
UP_AND_FORWARD = np.array([[1, 0, 0], [0, 0, 1], [0, -1, 0]])


def test_nominal_has_x_up_and_z_forward():
    assert orientations.nominal_orientation(POSITION, VELOCITY) == pytest.approx(UP_AND_FORWARD)


def test_a_site_under_the_orbit_gives_the_local_vertical_there():
    csm = vector(0, 1.85e6, 0), vector(1600, 0, 0)
    assert orientations.landing_site_orientation(POSITION, *csm) == pytest.approx(UP_AND_FORWARD)


def test_preferred_has_x_along_the_thrust_even_when_that_is_radial():
    retrograde = orientations.preferred_orientation(vector(0, 5, 0), POSITION, VELOCITY)
    assert retrograde == pytest.approx(np.array([[0, 1, 0], [0, 0, -1], [-1, 0, 0]]))
    radial = orientations.preferred_orientation(vector(5, 0, 0), POSITION, VELOCITY)
    assert radial == pytest.approx(np.array([[1, 0, 0], [0, 0, -1], [0, 1, 0]]))


def test_two_directions_recover_a_frame_and_the_torquing_angles_reach_it():
    first, second = vector(0.6, 0, 0.8), vector(0, 1, 0)
    for turn in Rotation.random(30, random_state=52):
        new_from_old = turn.as_matrix().T
        found = orientations.frame_from_pairs((new_from_old @ first, new_from_old @ second), (first, second))
        assert found == pytest.approx(new_from_old)
        x, y, z = orientations.torquing_angles(found)
        assert [y, z, x] == pytest.approx(turn.as_euler("YZX"))
