import math

import numpy as np
import pytest

from lmcore.geometry import radar
from lmcore.geometry.rotations import unit, vector, wrap


def degrees(shaft, trunnion):
    return radar.AntennaAngles(math.radians(shaft), math.radians(trunnion))


@pytest.mark.parametrize("mode", [1, 2])
def test_angles_round_trip(mode):
    for direction in map(unit, np.random.default_rng(mode).normal(size=(100, 3))):
        angles = radar.antenna_angles(direction, mode)
        assert radar.antenna_mode(angles.trunnion) == mode
        assert radar.boresight_nb(*angles) == pytest.approx(direction, abs=1e-12)


def test_the_senses_of_the_gsops_figure():
    assert radar.boresight_nb(*degrees(90, 0)) == pytest.approx((1, 0, 0))
    assert radar.boresight_nb(*degrees(0, 90)) == pytest.approx((0, -1, 0))
    assert radar.boresight_nb(*degrees(-90, 180)) == pytest.approx((1, 0, 0))


@pytest.mark.parametrize(
    ("shaft", "trunnion", "inside"),
    [(58, 54, True), (60, 0, False), (-69, -54, True), (-71, 0, False), (0, 56, False),
     (-26, 126, True), (-24, 180, False), (-138, -126, True), (-140, 180, False), (-80, 124, False)],
)  # fmt: skip
def test_coverage(shaft, trunnion, inside):
    assert radar.within_limits(degrees(shaft, trunnion)) == inside


@pytest.mark.parametrize(("start", "goal"), [((10, -5), (-20, 25)), ((-80, 180), (-60, 160))])
def test_the_gyro_commands_drive_the_antenna_home_in_both_modes(start, goal):
    angles, desired = degrees(*start), radar.boresight_nb(*degrees(*goal))
    for _ in range(40):
        angles = radar.AntennaAngles(*np.add(angles, np.multiply(0.5, radar.pointing_error(desired, angles))))
    assert [wrap(a - b) for a, b in zip(angles, degrees(*goal), strict=True)] == pytest.approx(
        [0, 0], abs=1e-6
    )


def test_azimuth_and_elevation():
    assert np.degrees(radar.azimuth_elevation(radar.boresight_nb(*degrees(-20, 10)))) == pytest.approx(
        (350, 340)
    )
    assert np.degrees(radar.azimuth_elevation(vector(0, 1, 0))) == pytest.approx((90, 90))
