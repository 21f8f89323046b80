import math

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

from lmcore.geometry.gimbals import ball_angles, gimbal_angles, nb_from_sm
from lmcore.geometry.rotations import perpendicular, rotation, rotation_vector, unit, vector


@pytest.mark.parametrize("angle", [0, 1e-9, 1, 2.69, 2.7, math.pi - 1e-9])
def test_rotations_agree_with_scipy_from_no_turn_to_a_half_turn(angle):
    for axis in map(unit, np.random.default_rng(1).normal(size=(20, 3))):
        turn = Rotation.from_rotvec(angle * axis).as_matrix()
        assert rotation(angle * axis) == pytest.approx(turn, abs=1e-12)
        assert rotation_vector(turn) == pytest.approx(angle * axis, abs=1e-12)


def test_parallel_vectors_still_have_a_perpendicular():
    along = vector(1, 2, 3)
    normal = perpendicular(along, -2 * along)
    assert (normal @ along, normal @ normal) == pytest.approx((0, 1))


def test_gimbal_and_ball_angles_are_euler_angles_in_two_orders():
    for attitude in Rotation.random(30, random_state=6):
        inner, middle, outer = attitude.as_euler("YZX")
        pitch, left_yaw, roll = attitude.as_euler("YXZ")
        assert nb_from_sm((outer, inner, middle)) == pytest.approx(attitude.as_matrix().T)
        assert gimbal_angles(attitude.as_matrix().T) == pytest.approx((outer, inner, middle))
        assert ball_angles((outer, inner, middle)) == pytest.approx(
            np.mod((roll, pitch, -left_yaw), math.tau)
        )
