"""Orbits, against scipy's integrator driven by the gradient of the potential."""

import math

import numpy as np
import pytest
from scipy.integrate import solve_ivp

from lmcore.sky import orbits
from lmcore.sky.orbits import EARTH, MOON, CentralBody, StateVector

DAY = 86_400.0
START = 140 * DAY
SPHERE = CentralBody("sphere", MOON.mu, MOON.radius)
LUNAR = StateVector(START, (-509409.0, 1470260.0, 967169.0), (1525.14, 595.35, -65.6))
ECCENTRIC = StateVector(START, (1.76e6, 0.0, 0.0), (0.0, 1500.0, 1300.0))
TERRESTRIAL = StateVector(START, (6.6e6, 0.0, 0.0), (0.0, 6600.0, 4200.0), EARTH)


def potential(position, body, pole):
    r = np.sqrt((position * position).sum(axis=1))
    s, q = position @ pole / r, body.radius / r
    zonal = body.j2 * q**2 * (3 * s**2 - 1) / 2 + body.j3 * q**3 * (5 * s**3 - 3 * s) / 2
    return body.mu / r * (1 - zonal - body.j4 * q**4 * (35 * s**4 - 30 * s**2 + 3) / 8)


def by_scipy(state, seconds, **options):
    pole = np.array(state.body.pole_ref(state.epoch_s))

    def rates(_, y):  # the gradient by a complex step, which is exact to rounding
        return np.concatenate((y[3:], potential(y[:3] + 1e-3j * np.eye(3), state.body, pole).imag / 1e-3))

    start = np.array([*state.position_ref, *state.velocity_ref])
    return solve_ivp(rates, (0, seconds), start, "DOP853", rtol=1e-11, atol=1e-7, **options)


@pytest.mark.parametrize("state", [LUNAR, ECCENTRIC, TERRESTRIAL])
def test_a_day_of_coasting_is_within_ten_metres_of_scipy(state):
    assert math.dist(orbits.propagate(state, START + DAY).position_ref, by_scipy(state, DAY).y[:3, -1]) < 10


def test_oblateness_moves_a_lunar_orbit_by_kilometres_in_a_day():
    precise, conic = orbits.propagate(LUNAR, START + DAY), orbits.conic(LUNAR, START + DAY)
    assert math.dist(precise.position_ref, conic.position_ref) > 5000


def test_the_lunar_pole_is_tilted_a_degree_and_a_half_from_the_ecliptic_pole():
    ecliptic_pole = (0, -math.sin(math.radians(23.443)), math.cos(math.radians(23.443)))
    assert math.degrees(math.acos(np.dot(MOON.pole_ref(START), ecliptic_pole))) == pytest.approx(
        1.534, abs=0.002
    )


def test_slices_give_the_same_state_as_one_run():
    state = LUNAR
    while state.epoch_s != START - 5000:
        state = orbits.coast(state, START - 5000, 7)
    assert state == orbits.propagate(LUNAR, START - 5000)


def test_thrust_adds_to_gravity():
    coasting, thrusting = orbits.step(LUNAR, 2), orbits.step(LUNAR, 2, (0, 3, 0))
    assert thrusting.r - coasting.r == pytest.approx([0, 6, 0], abs=1e-4)
    assert thrusting.v - coasting.v == pytest.approx([0, 6, 0], abs=1e-4)


@pytest.mark.parametrize("speed", [1500, 1650, 2200, math.sqrt(2 * MOON.mu / 1.85e6 - 200**2), 2400, 9000])
@pytest.mark.parametrize("seconds", [0.5, -4000, 30_000])
def test_conics_of_every_shape_agree_with_scipy(speed, seconds):
    state = StateVector(0, (1.85e6, 0, 0), (-200, speed, 0), SPHERE)
    end, wanted = orbits.conic(state, seconds), by_scipy(state, seconds).y[:, -1]
    assert end.position_ref == pytest.approx(wanted[:3], abs=0.5)
    assert end.velocity_ref == pytest.approx(wanted[3:], abs=1e-3)


@pytest.mark.parametrize("velocity", [(-90, 1560, 0), (90, 1560, 0), (-1200, 2400, 0)])
def test_times_to_periapsis_and_to_a_radius_agree_with_scipy(velocity):
    state = StateVector(0, (1.85e6, 0, 0), velocity, SPHERE)

    def periapsis(_, y):
        return y[:3] @ y[3:]

    def descent(_, y):
        return 1.75e6 - np.linalg.norm(y[:3])

    periapsis.direction = descent.direction = 1
    flown = by_scipy(state, 8000, events=(periapsis, descent))
    assert orbits.time_to_periapsis(state) == pytest.approx(flown.t_events[0][0], abs=1e-3)
    assert orbits.time_to_descend_to(state, 1.75e6) == pytest.approx(flown.t_events[1][0], abs=1e-3)
    assert orbits.apsides(state)[1] == pytest.approx(np.linalg.norm(flown.y_events[0][0][:3]), abs=0.01)


def test_an_escaping_vehicle_has_no_apoapsis_and_never_comes_down():
    state = StateVector(0, (1.85e6, 0, 0), (1200, 2400, 0))
    assert orbits.apsides(state)[0] == orbits.period(state) == math.inf
    assert orbits.time_to_periapsis(state) is None
    assert orbits.time_to_descend_to(state, 1.75e6) is None


def test_local_vertical_is_forward_right_and_down():
    frame = orbits.lv_from_ref(StateVector(0, (2e6, 0, 0), (100, 1600, 0)))
    assert frame == pytest.approx(np.array([[0, 1, 0], [0, 0, -1], [-1, 0, 0]]))


@pytest.mark.parametrize("position", [(0, 0, 0), (1.85e6, 0, 0), (1e8, 1e8, 1e8)])
@pytest.mark.parametrize("velocity", [(0, 0, 0), (-3000, 0, 0), (3200, 3200, 3200)])
def test_degenerate_states_stay_finite(position, velocity):
    state = StateVector(0, position, velocity)
    for end in orbits.propagate(state, 5000), orbits.conic(state, 5000), orbits.conic(state, -2e6):
        assert np.isfinite([*end.position_ref, *end.velocity_ref]).all()
    assert np.linalg.det(orbits.lv_from_ref(state)) == pytest.approx(1)
    assert orbits.apsides(state)[1] >= 0
    assert (orbits.time_to_periapsis(state) or 0) >= 0
