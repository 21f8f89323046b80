import math

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

from lmcore.sky.moon import moon_from_ref
from lmcore.units import MERU, STANDARD_GRAVITY
from lmcore.wiring.hardware import GYRO_PULSE
from rig import Rig


def platform_turn_deg(before, after):
    """About the platform's own axes."""
    return Rotation.from_matrix(before.sm_from_ref @ after.sm_from_ref.T).as_rotvec(degrees=True)


def test_the_counters_are_apart_from_the_gimbals():
    rig = Rig(gimbal_deg=(45, -90, 22.5))
    assert rig.hardware.read_cdus() == (4096, 24576, 2048)
    before = rig.do("fail cdu-jump inner 45")
    assert rig.hardware.read_cdus() == (4096, 28672, 2048)
    rig.hardware.set_cdu_zero(True)
    assert (rig.hardware.read_cdus(), rig.do("wait 1").gimbals) == ((0, 0, 0), pytest.approx(before.gimbals))
    rig.hardware.set_cdu_zero(False)
    assert rig.hardware.read_cdus() == (4096, 24576, 2048)


def test_coarse_align_drives_the_gimbals_together_and_then_carries_the_platform():
    rig = Rig()
    rig.hardware.set_coarse_align(True)
    rig.hardware.drive_gimbals(tuple(np.radians((40, -7, 120))))
    assert np.degrees(rig.do("wait 1").gimbals) == pytest.approx((14, -7, 14))
    held = rig.do("rates 0.5 -1 0.7; wait 10; rates 0 0 0")
    assert np.degrees(held.gimbals) == pytest.approx((40, -7, 120))
    rig.hardware.set_coarse_align(False)
    assert rig.do("wait 2").gimbals == pytest.approx(held.gimbals)
    assert rig.do("rates 1 0 0; wait 5").sm_from_ref == pytest.approx(held.sm_from_ref)


def test_caging_takes_the_gimbals_to_zero_the_short_way():
    rig = Rig(gimbal_deg=(350, 100, -30))
    assert np.degrees(rig.do("switch imu-cage on; wait 1").gimbals) == pytest.approx((0, 86, -16))
    assert rig.do("rates 1 1 1; wait 9").gimbals == pytest.approx((0, 0, 0))


def test_torquing_matches_the_flight_software():
    rig = Rig(gimbal_deg=(40, 310, 345))
    start = rig.do("")
    for axis, angle in ((1, -6), (2, 1.5), (0, 3)):
        rig.hardware.torque_gyro(axis, round(math.radians(angle) / GYRO_PULSE))
    assert platform_turn_deg(start, rig.do("wait 2.05")) == pytest.approx((0, -0.5493 * 2.05, 0), abs=1e-3)
    assert np.degrees(rig.do("wait 20").gimbals) % 360 == pytest.approx((36.698, 315.145, 346.036), abs=0.05)


def test_the_gsop_compensation_cancels_the_errors():
    nbd, adia, adsra = np.array(((10, -20, 30), (300, 200, -100), (-150, 250, 350)))
    bias, scale = np.array(((0.5, -0.3, 0.2), (900, -700, 1100)))
    errors = {
        "gyro_drift_meru": tuple(nbd * (1, 1, -1)),
        "gyro_input_axis_meru_g": tuple(adia),
        "gyro_spin_axis_meru_g": tuple(adsra),
        "pipa_bias_cm_s2": tuple(bias),
        "pipa_scale_ppm": tuple(scale),
    }
    rig = Rig(landed=True, hardware=errors)
    start, end = rig.do(""), rig.do("wait 300")
    x, y, z = sensed = ((1 + scale * 1e-6) * rig.hardware.read_pipas() - bias * 300) / 100
    assert sensed == pytest.approx(
        (start.sm_from_ref + end.sm_from_ref) / 2 @ end.sensed_velocity_ref, abs=0.01
    )
    by_acceleration = -adia * sensed + adsra * (y, z, -y)
    torquing = MERU * (by_acceleration / STANDARD_GRAVITY + nbd * (-1, -1, 1) * 300)
    assert min(abs(x), abs(y), abs(z)) > 10
    assert platform_turn_deg(start, end) == pytest.approx(-np.degrees(torquing), abs=1e-4)


def test_real_drift_is_seeded_and_of_the_size_flown():
    def drift_deg_h(seed):
        rig = Rig(seed, hardware={"ideal": False})
        return platform_turn_deg(rig.do(""), rig.do("wait 36")) * 100

    drifts = np.array([drift_deg_h(seed) for seed in range(10)])
    assert 0.015 < drifts.std() < 0.035
    assert (drift_deg_h(0) == drifts[0]).all()


@pytest.mark.parametrize(
    ("fault", "turn_deg"),
    [
        ("gyro-drift z 240", (0, 0, 0.01)),
        ("platform-jump x -2", (-2, 0, 0)),
        ("platform-tumble y 3", (0, 30, 0)),
    ],
)
def test_platform_malfunctions(fault, turn_deg):
    rig = Rig()
    assert platform_turn_deg(rig.do(""), rig.do(f"fail {fault}; wait 10")) == pytest.approx(
        turn_deg, abs=1e-4
    )


def test_a_pipa_bias_counts_until_repaired():
    rig = Rig()
    rig.do("fail pipa-bias y 2; wait 10.5; repair pipa-bias; wait 10")
    assert rig.hardware.read_pipas() == (0, 21, 0)


def test_a_tilted_lm_turns_with_the_moon_and_feels_gravity():
    rig = Rig(landed=True, tilt_deg=(8, 0), heading_deg=250)
    epoch_s = rig.scenario.clock.start_epoch_s
    start, soon = rig.do("rates 1 1 1"), rig.do("wait 40")
    felt_nb = soon.nb_from_ref @ soon.sm_from_ref.T @ rig.hardware.read_pipas() / 100 / 40
    assert np.linalg.norm(felt_nb) == pytest.approx(1.623, abs=1e-3)
    assert math.degrees(math.atan2(felt_nb[2], felt_nb[0])) == pytest.approx(8, abs=0.02)
    end = rig.do("wait 3560")
    stance = start.nb_from_ref @ moon_from_ref(epoch_s).T
    assert end.nb_from_ref @ moon_from_ref(epoch_s + 3600).T == pytest.approx(stance, abs=1e-5)


def test_without_power_the_gimbals_stay_and_the_pipas_are_silent():
    rig = Rig(gimbal_deg=(10, 20, 30))
    state = rig.do("switch imu-power off; switch imu-cage on; fail jet-on 2; wait 5")
    assert (tuple(np.degrees(state.gimbals)), rig.hardware.read_pipas()) == (
        pytest.approx((10, 20, 30)),
        (0, 0, 0),
    )
