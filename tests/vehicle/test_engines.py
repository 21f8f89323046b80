import math

import numpy as np
import pytest
from scipy.integrate import solve_ivp

from lmcore.sky.orbits.gravity import MOON, gravity
from lmcore.units import FOOT, POUND, POUND_FORCE
from rig import Rig


def lit(rig, arm="des"):
    rig.do(f"switch eng-arm {arm}")
    rig.hardware.command_engine(True)
    return rig


def trim_deg(state):
    return tuple(np.degrees(state.trim).round(6))


def test_the_engine_needs_its_own_arm_position_and_stop_released():
    rig = lit(Rig(), "asc")
    assert rig.do("wait 1").thrust == 0
    assert rig.do("switch eng-arm des").thrust == pytest.approx(1050 * POUND_FORCE)
    rig.hardware.command_throttle(True)
    assert rig.do("wait 1").thrust == pytest.approx(9817.5 * POUND_FORCE)
    assert rig.do("switch thr-cont man; throttle 40").thrust == pytest.approx(4200 * POUND_FORCE)
    state = rig.do("button engine-stop; button engine-start")
    assert (state.thrust, state.engine_start_lit, state.engine_stop_lit) == (0, False, True)


def test_a_burn_follows_the_rocket_equation_and_scipy():
    rig = lit(Rig(configuration="ascent", lm_mass_lb=10800, gimbal_deg=(0, 0, 70)), "asc")
    start, state = rig.do(""), rig.do("wait 100.37")
    thrust, mass, pole = 3500 * POUND_FORCE, 10800 * POUND, MOON.pole_ref(rig.scenario.clock.start_epoch_s)
    assert state.mass == pytest.approx(mass - thrust / 3030 * 100.37)
    gained = np.linalg.norm(state.sensed_velocity_ref)
    assert gained == pytest.approx(3030 * math.log(mass / state.mass), abs=0.005)

    def slope(t, y):
        push = start.nb_from_ref[0] * thrust / (mass - thrust / 3030 * t)
        return np.append(y[3:], gravity(*y[:3], MOON, pole) + push)

    path = solve_ivp(slope, (0, 100.37), np.append(start.position_ref, start.velocity_ref), rtol=1e-11)
    assert state.position_ref == pytest.approx(path.y[:3, -1], abs=0.5)
    assert state.velocity_ref == pytest.approx(path.y[3:, -1], abs=0.01)


def test_a_real_engine_builds_up_and_tails_off_by_the_computers_allowance():
    rig = lit(Rig(hardware={"ideal": False}))
    assert 0 < rig.do("wait 0.1").thrust < 500 * POUND_FORCE
    burning = rig.do("wait 10")
    rig.hardware.command_engine(False)
    after = rig.do("wait 10")
    gained = np.linalg.norm(np.subtract(after.sensed_velocity_ref, burning.sensed_velocity_ref))
    assert (gained, after.thrust) == (pytest.approx(0.38 * burning.thrust / burning.mass, rel=0.01), 0)


def test_a_mistrim_turns_the_lm_as_the_moment_arm_says():
    state = lit(Rig(lm_mass_lb=15000 / POUND, trim_deg=(7, 4))).do("")
    in_jets = 1050 * 2.566 / 550 * np.sin(np.radians((0, 1, -2)))
    assert np.degrees(state.offset_acceleration) == pytest.approx(in_jets * (1.174, 1.216, 1.268), rel=2e-3)


def test_the_gimbals_move_only_when_armed_and_enabled_and_stop_at_their_ends():
    rig = Rig()
    rig.hardware.drive_trim(1, -1)
    assert trim_deg(rig.do("wait 5")) == (6, 6)
    assert trim_deg(rig.do("switch eng-arm des; wait 5; switch eng-gmbl off; wait 5")) == (7, 5)
    assert trim_deg(rig.do("switch eng-gmbl enable; wait 60")) == (12, 0)


def test_gimbal_faults_light_eng_gmbl_until_it_is_switched_off():
    rig = Rig()
    state = rig.do("switch eng-arm des; fail trim-offset pitch 1; fail trim-runaway roll -1; wait 5")
    assert (trim_deg(state), state.caution_lamps) == ((7, 5), ("ENG GMBL",))
    state = rig.do("switch eng-gmbl off; wait 5")
    assert (trim_deg(state), state.caution_lamps) == ((7, 5), ())
    assert rig.do("repair trim-runaway; fail trim-frozen pitch; switch eng-gmbl enable").caution_lamps == ()
    rig.hardware.drive_trim(1, 1)
    state = rig.do("wait 5")
    assert (trim_deg(state), state.caution_lamps) == ((7, 6), ("ENG GMBL",))


def test_start_lights_an_engine_that_missed_its_signal_but_not_one_that_quit():
    rig = Rig()
    rig.do("fail engine-no-start")
    assert lit(rig).do("wait 1").thrust == 0
    assert rig.do("button engine-start").thrust > 0
    assert rig.do("fail engine-quit; button engine-start").thrust == 0


def test_control_electronics_failures():
    rig = lit(Rig())
    state = rig.do("aca 5 0 0; fail ces-dc; fail ces-ac")
    assert (state.thrust_fraction, state.caution_lamps, rig.hardware.aca) == (
        1,
        ("CES AC", "CES DC"),
        (0, 0, 0),
    )


def test_an_empty_tank_ends_the_burn_with_a_message():
    rig = lit(Rig(configuration="ascent", lm_mass_lb=10000, hardware={"engine_propellant_lb": 50}), "asc")
    state = rig.do("wait 10")
    assert (state.thrust, state.mass) == (0, pytest.approx(9950 * POUND))
    assert state.notice == "The engine is out of propellant."


def test_a_burn_into_the_moon_ends_on_the_surface_with_a_message():
    rig = lit(Rig(configuration="ascent", gimbal_deg=(0, 180, 0)), "asc")
    state = rig.do("wait 600")
    assert state.crashed and state.thrust == 0 and "hit the Moon" in state.notice
    assert np.linalg.norm(state.position_ref) == pytest.approx(1_738_090)
    assert np.linalg.norm(state.velocity_ref) < 16 * FOOT
    assert [event.kind for event in rig.journal.events].count("impact") == 1


def test_the_ascent_engine_lifts_a_landed_lm():
    state = lit(Rig(configuration="ascent", landed=True, heading_deg=270), "asc").do("wait 21")
    climb = 0.5 * (3500 * 9.80665 / 10750 - 1.623) * 20**2
    assert not state.landed
    assert np.linalg.norm(state.position_ref) - 1_738_090 == pytest.approx(climb, rel=0.03)
