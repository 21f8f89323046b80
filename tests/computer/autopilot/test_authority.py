import math

import pytest

from flying import jets, lm, rates
from lmcore.computer.state.autopilot.authority import Regime, control_authority, skewed_planes
from lmcore.computer.state.autopilot.laws import docked_firing_time, firing_time
from lmcore.snapshot.autopilot import switching_curves
from lmcore.spacecraft.jets import jet_mask
from lmcore.spacecraft.phase_plane import DOCKED_DEADBAND
from lmcore.units import DEGREE, POUND

POWERED = Regime(DEGREE, drifting=False, gimbal_steers=False)
DRIFT = Regime(DEGREE, drifting=True, gimbal_steers=False)


@pytest.mark.parametrize(
    ("configuration", "mass", "one_jet", "coefficients", "skewed"),
    [
        ("descent", 15000, (1.174, 1.216, 1.268), (-0.7216, 0.6921), 1.755),
        ("descent", 8000, (1.920, 1.892, 1.763), (-0.6813, 0.7312), 2.578),
        ("ascent", 4900, (4.342, 9.410, 5.428), (-0.4945, 0.8565), 9.303),
        ("ascent", 2600, (8.994, 11.139, 16.371), (-0.8201, 0.5580), 18.270),
    ],
)
def test_accelerations_and_skew(configuration, mass, one_jet, coefficients, skewed):
    authority = control_authority(configuration, mass, 0)
    assert [a / DEGREE for a in authority.one_jet] == pytest.approx(one_jet, abs=6e-4)
    assert (authority.coeff_q, authority.coeff_r) == pytest.approx(coefficients, abs=6e-5)
    assert authority.one_jet_skewed / DEGREE == pytest.approx(skewed, abs=6e-4)


def test_a_u_jet_does_not_disturb_v_prime():
    authority = control_authority("ascent", 2600, 0)
    _, q, r = authority.one_jet
    assert authority.skewed(q, r)[1] == pytest.approx(0, abs=1e-12)
    assert authority.skewed(-q, r)[0] == pytest.approx(0, abs=1e-12)


def test_the_skew_stops_at_15_degrees():
    authority = control_authority("ascent", 4900, 0)
    assert math.atan2(authority.coeff_r, -authority.coeff_q) / DEGREE == pytest.approx(60, abs=0.01)


def test_docked_authority():
    authority = control_authority("docked", 15000, 28000)
    assert [a / DEGREE for a in authority.one_jet] == pytest.approx((21.4 / 43, 0.0572, 0.0572), abs=5e-5)
    assert (authority.coeff_q, authority.coeff_r) == pytest.approx((-0.70711, 0.70711), abs=1e-5)


@pytest.mark.parametrize(("configuration", "csm_mass"), [("descent", 0), ("docked", 28000)])
def test_the_expected_jerk_is_what_driving_the_gimbals_does_to_the_vehicle(configuration, csm_mass):
    simulation = lm(configuration, 15000 / POUND, mode="off", csm_mass_lb=28000 / POUND)
    simulation.run("switch eng-arm des")
    simulation.vehicle.hardware.command_engine(True)
    simulation.vehicle.hardware.drive_trim(-1, -1)
    samples = []
    for _ in range(3):
        simulation.run("wait 1")
        samples.append(simulation.vehicle.now().rates[1:])
    felt = [first - 2 * second + third for first, second, third in zip(*samples, strict=True)]
    thrust = simulation.snapshot().vehicle.thrust
    expected = [thrust * jerk for jerk in control_authority(configuration, 15000, csm_mass).jerk_per_thrust]
    assert felt == pytest.approx(expected, rel=0.01)


def test_attitude_hold_answers_a_u_jet_with_u_jets_alone():
    """A light ascent stage rolls far more easily than it pitches, so a U jet turns it well off the U axis."""
    simulation = lm("ascent", 5700, n46="11002", mode="off")
    simulation.vehicle.hardware.command_jets(jet_mask(5, 14), [(0.15, 0)])
    simulation.run("wait 1")
    _, pitch, roll = rates(simulation)
    assert roll > 1.4 * pitch > 4
    holding = lm("ascent", 5700, n46="11002")
    fired = jets(holding, f"rates 0 {pitch} {roll}", "wait 2")
    assert {6, 13} <= fired <= {5, 6, 13, 14}


@pytest.mark.parametrize(
    ("offset", "deadbands"),
    [
        (4.5, (0.6, 2, -0.75, 2)),
        (20, (-0.5, 2, -0.75, 2)),
        (-4.5, (2, 0.6, 2, -0.75)),
        (1, (1, 1, 0.5, 1)),
        (-1, (1, 1, 1, 0.5)),
        (0.05, (1, 1, 1, 1)),
    ],
)
def test_powered_deadbands_of_table_3_4_4(offset, deadbands):
    upper, lower = skewed_planes(POWERED, 15 * DEGREE, offset * DEGREE, (2, 2)).couple
    found = upper.fire_at, lower.fire_at, lower.coast_to, upper.coast_to
    assert [value / DEGREE for value in found] == pytest.approx(deadbands)
    assert (upper.target, lower.target) == (lower.coast_to, upper.coast_to)


def test_one_jet_that_cannot_beat_the_offset_gives_way_to_two():
    planes = skewed_planes(POWERED, 9 * DEGREE, 8 * DEGREE, (2, 2))
    assert planes.weak_sense == -1
    upper = planes.single.upper
    assert [a / DEGREE for a in (upper.brake, upper.boost, upper.coast_back)] == pytest.approx([10, 17, 9])


def test_a_disabled_jet_halves_only_its_own_sense():
    upper = skewed_planes(DRIFT, 9 * DEGREE, 0.0, (2, 1)).couple.upper
    assert (upper.brake / DEGREE, upper.boost / DEGREE) == pytest.approx((9, 18))


@pytest.mark.parametrize(("regime", "offset"), [(DRIFT, 0), (POWERED, 3)])
def test_the_plotted_curves_are_where_the_law_switches(regime, offset):
    plane = skewed_planes(regime, 3 * DEGREE, offset * DEGREE, (2, 2)).couple
    curves = [curve for curve in switching_curves(plane) if curve.kind in ("fire", "coast")]
    assert len(curves) == 4
    for kind, points in curves:
        error, rate = points[18]
        outward = math.copysign(0.4 * DEGREE, rate if kind == "fire" else -rate)
        assert firing_time(error - outward / 100, rate, plane, 0.0) == 0
        assert firing_time(error + outward, rate, plane, 0.0) * outward < 0


@pytest.mark.parametrize("deadband_deg", [45, -45])
def test_any_deadband_that_can_be_loaded_has_curves(deadband_deg):
    regime = Regime(deadband_deg * DEGREE, drifting=True, gimbal_steers=False)
    curves = switching_curves(skewed_planes(regime, 3 * DEGREE, 0.0, (2, 2)).couple)
    assert all(math.isfinite(error + rate) for curve in curves for error, rate in curve.points)


def test_the_plotted_docked_lines_are_where_the_law_switches():
    for _, ((e0, r0), (e1, r1)) in switching_curves(None):
        error, rate = (e0 + e1) / 2, (r0 + r1) / 2
        sides = [
            docked_firing_time(error, rate + nudge, 0.0, False, DOCKED_DEADBAND) for nudge in (-1e-6, 1e-6)
        ]
        assert sorted(map(bool, sides)) == [False, True]
