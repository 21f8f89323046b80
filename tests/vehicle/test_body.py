import dataclasses
import math

import numpy as np
import pytest
from scipy.integrate import solve_ivp
from scipy.spatial.transform import Rotation

from lmcore.geometry.gimbals import nb_from_sm
from lmcore.spacecraft.jets import jet_mask
from lmcore.spacecraft.mass_properties import mass_properties
from lmcore.vehicle import quaternions
from lmcore.vehicle.body import RigidBody
from rig import Rig


def test_gimbal_angles_round_trip_even_in_gimbal_lock():
    angles = np.random.default_rng(1).uniform(-1, 1, (50, 3)) * (math.pi, math.pi, math.pi / 2)
    for gimbals in [*angles, (0.3, 0.5, math.pi / 2), (0.3, 0.5, -math.pi / 2)]:
        q = quaternions.from_gimbals(tuple(gimbals))
        assert pytest.approx(nb_from_sm(gimbals)) == quaternions.to_matrix(q).T
        assert nb_from_sm(quaternions.to_gimbals(q)) == pytest.approx(nb_from_sm(gimbals))
        assert quaternions.to_gimbals(q)[2] == pytest.approx(gimbals[2])


def test_a_torqued_tumble_agrees_with_scipy():
    inertia, torque, rates = np.array(((9000.0, 4500.0, 7800.0), (30.0, -20.0, 10.0), (0.1, 0.05, -0.2)))

    def slope(_, state):
        w, turn = state[:3], state[3:].reshape(3, 3)
        return np.append((torque - np.cross(w, inertia * w)) / inertia, np.cross(turn, w))

    expected = solve_ivp(slope, (0, 30), np.append(rates, np.eye(3)), rtol=1e-10, atol=1e-12).y[:, -1]
    body = RigidBody((1.0, 0.0, 0.0, 0.0), tuple(inertia))
    body.rates = tuple(rates)
    for _ in range(300):
        body.turn(0.1, body.acceleration(tuple(torque)))
    assert body.rates == pytest.approx(expected[:3], abs=1e-5)
    miss = Rotation.from_matrix(quaternions.to_matrix(body.ref_from_body).T @ expected[3:].reshape(3, 3))
    assert math.degrees(miss.magnitude()) < 0.005


@pytest.mark.parametrize("configuration", ["ascent", "descent", "docked"])
def test_angular_momentum_is_conserved_with_the_jets_off(configuration):
    rig = Rig(configuration=configuration)
    masses = rig.scenario.vehicle.lm_mass_kg, rig.scenario.vehicle.csm_mass_kg
    inertia = np.array(mass_properties(configuration, *masses).inertia)
    before, after = rig.do("rates 5 -3 4"), rig.do("wait 600")
    first, last = (state.nb_from_ref.T @ (inertia * state.rates) for state in (before, after))
    assert after.rates != pytest.approx(before.rates, abs=1e-4)
    assert np.linalg.norm(last - first) < 2e-5 * np.linalg.norm(first)


def test_a_runaway_tumble_is_bounded_and_named():
    state = Rig(configuration="ascent", lm_mass_lb=5200).do("fail jet-on 4; fail jet-on 12; wait 60")
    assert max(np.abs(state.rates)) == pytest.approx(math.tau)
    assert "tumbling" in state.notice


def busy_run(wait_cs):
    rig = Rig(3, configuration="docked", trim_deg=(6.2, 5.9), hardware={"ideal": False, "bending": True})
    rig.agenda.every(30, lambda: rig.hardware.command_jets(jet_mask(5, 14, 4), ((0.016, 8), (0.13, 0))))
    rig.hardware.torque_gyro(1, 9000)
    for script in ("rates 1 2 -1", "switch eng-arm des; button engine-start", "button engine-stop"):
        rig.do(script)
        for _ in range(420 // wait_cs):
            state = rig.do(f"wait {wait_cs / 100}")
    return state, rig.hardware.read_pipas()


def test_the_result_does_not_depend_on_how_waits_are_cut_or_on_snapshots():
    whole, *others = (busy_run(wait_cs) for wait_cs in (420, 7, 1))
    for state, pulses in others:
        np.testing.assert_equal(dataclasses.asdict(state), dataclasses.asdict(whole[0]))
        assert pulses == whole[1]


def test_bending_rings_at_two_hertz_about_the_rigid_rate():
    rigid, bent = (Rig(configuration="docked", hardware={"bending": on}) for on in (False, True))
    for rig in (rigid, bent):
        rig.hardware.command_jets(jet_mask(2, 5, 9, 14), ((0.25, 0),))
    ringing = np.array([bent.do("wait 0.02").rates[1] - rigid.do("wait 0.02").rates[1] for _ in range(250)])
    assert np.fft.rfftfreq(250, 0.02)[np.argmax(np.abs(np.fft.rfft(ringing)))] == pytest.approx(2)
    assert abs(ringing.mean()) < 0.05 * ringing.max()
