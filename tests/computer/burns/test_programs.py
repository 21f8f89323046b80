"""The burn programs. Figures are from Luminary 131 on an emulator, or from the simulated truth."""

import math

import numpy as np
import pytest

from crew import alarms, display, events, fly, heading, lamps, registers, wait_for
from lmcore.training.coach import advise
from lmcore.units import FOOT, POUND_FORCE
from lunar_orbit import counting_down, in_orbit, wait_until

ASCENT = {"configuration": "ascent", "lm_mass_lb": 10_800}
LOAD = "keys V37E 30E V25E +108E +6E +1550E P V25E +400E -180E +150E P"


def thrust_lbf(simulation):
    return round(simulation.vehicle.now().engine.thrust / POUND_FORCE)


def jets(simulation):
    """Those that fire throughout the next fifth of a second."""
    before = simulation.snapshot().vehicle.jet_on_s
    simulation.advance(20)
    fired = np.subtract(simulation.snapshot().vehicle.jet_on_s, before)
    return {int(index) + 1 for index in np.flatnonzero(fired > 0.19)}


def lit(program, ft_s, **options):
    simulation = counting_down(program, ft_s, **options)
    wait_until(simulation, -3)
    fly(simulation, "keys P")
    wait_until(simulation, 0)
    return simulation


def test_p30_shows_the_new_orbit_and_the_middle_gimbal():
    simulation = in_orbit((20, 225, 10))
    assert fly(simulation, LOAD).startswith("P30 F V06 N42")
    assert registers(simulation) == pytest.approx([872, 532, 464], abs=1)
    assert fly(simulation, "keys P") == "P30 F V16 N45 +00000 -05 57 +33916"
    assert fly(simulation, "keys P") == "P30 F V37"


def test_p30_works_without_an_orientation_and_the_burn_programs_do_not():
    simulation = in_orbit(imu={"aligned": False})
    assert fly(simulation, LOAD, "keys P").endswith("-00002")
    for program in 40, 41, 47:
        assert fly(simulation, f"keys R V37E {program}E") == f"P{program} F V37"
    assert alarms(simulation) == [0o220] * 3


@pytest.mark.parametrize("keys", ["V37E 40E", "V37E 41E", "V37E 47E", "V89E"])
def test_an_imu_that_is_off_gives_its_own_alarm(keys):
    simulation = in_orbit()
    fly(simulation, "switch imu-power off", "wait 1", "keys R", f"keys {keys}")
    assert alarms(simulation)[-1] == 0o210


def test_p30_warns_of_a_burn_into_the_moon():
    simulation = in_orbit()
    fly(simulation, "keys V37E 30E V25E +108E +6E +0E P V25E -03000E +0E +0E P")
    assert registers(simulation)[1] < 0
    assert "meets the Moon" in advise(simulation).about


@pytest.mark.parametrize(
    ("program", "ball", "gimbals"),
    [(41, [33994, 18823, 34361], [3880, 1803, 3883]), (40, [33827, 19333, 34367], [3866, 1269, 3783])],
)
def test_the_burn_is_turned_by_its_length_and_gives_p52_its_preferred_orientation(program, ball, gimbals):
    simulation = in_orbit((20, 225, 10))
    for _ in range(2):  # a second selection starts again from what P30 stored
        fly(simulation, LOAD + "PP" if heading(simulation) == "P00" else "keys V37E", f"keys {program}E")
        assert registers(simulation) == pytest.approx(ball, abs=5)
    assert fly(simulation, "keys V34E 52E") == "P52 F V04 N06 00001 00001"
    fly(simulation, "keys P", "wait 4")
    assert registers(simulation) == pytest.approx(gimbals, abs=5)


def test_the_wrong_stage_is_refused_but_p42_may_go_on():
    ascent = in_orbit(vehicle=ASCENT)
    assert fly(ascent, "keys V37E 40E P").startswith("P40 F V05 N09 01706")
    descent = in_orbit()
    assert fly(descent, "keys V37E 42E").startswith("P42 F V05 N09 01706")
    assert fly(descent, "keys P").startswith("P42 F V50 N18")


def test_checklist_203_asks_until_the_switches_are_right_or_it_is_waived():
    simulation = in_orbit()
    assert fly(simulation, LOAD, "keys PP 40E E P") == "P40 F V50 N25 00203"
    assert fly(simulation, "switch pgns-mode auto", "switch thr-cont man", "keys P") == "P40 F V50 N25 00203"
    assert fly(simulation, "keys E").startswith("P40 V06 N40")


def test_a_late_ignition_slips_to_fifty_seconds_from_now():
    simulation = in_orbit(switches={"pgns-mode": "auto"})
    assert fly(simulation, LOAD, "keys PP 40E", "wait 310", "keys E").startswith("P40 V06 N40 -00 50")
    assert alarms(simulation) == [0o1703]


def test_the_descent_burn_keeps_its_timeline():
    simulation = counting_down(40, 260)
    seen = {}
    for seconds in -36, -34, -31, -29, -8, -7, -4:
        wait_until(simulation, seconds)
        seen[seconds] = heading(simulation).removeprefix("P40").strip(), bool(jets(simulation))
    counting, blank = ("V06 N40", False), ("", False)
    assert list(seen.values()) == [
        counting,
        blank,
        blank,
        counting,
        counting,
        ("V06 N40", True),
        ("F V99 N40", True),
    ]
    fly(simulation, "keys P")
    for seconds, thrust in (-0.1, 0), (0.1, 1050), (25.9, 1050), (26.1, 9818):
        wait_until(simulation, seconds)
        assert thrust_lbf(simulation) == pytest.approx(thrust, abs=1)
    wait_for(simulation, "P40 F V16 N40")
    assert thrust_lbf(simulation) == 0
    fly(simulation, "wait 4")
    stopped = display(simulation)
    assert fly(simulation, "wait 3") == stopped
    fly(simulation, "keys P")
    along, *across = registers(simulation)
    assert 20 <= along <= 40  # an ideal engine has none of the tail-off that is allowed for
    assert across == pytest.approx([0, 0], abs=16)  # the flight software's spread over 14 burns
    assert simulation.computer.autopilot.snapshot().deadband == pytest.approx(math.radians(0.3))
    assert fly(simulation, "keys P") == "P40 F V37"
    assert simulation.computer.autopilot.snapshot().deadband == pytest.approx(math.radians(1))


@pytest.mark.parametrize(("program", "ft_s"), [(40, 60), (40, 300), (42, 180)])
def test_average_g_follows_the_true_orbit_through_a_burn(program, ft_s):
    simulation = lit(program, ft_s)
    wait_for(simulation, f"P{program} F V16 N40")
    fly(simulation, "keys V37E 00E", "wait 20")
    truth = simulation.vehicle.now().lm_state
    believed = simulation.computer.navigation.lm_at(truth.epoch_s)
    assert math.dist(believed.position_ref, truth.position_ref) < 10
    assert math.dist(believed.velocity_ref, truth.velocity_ref) < 0.05
    assert math.hypot(*simulation.vehicle.now().sensed_ref) / FOOT == pytest.approx(ft_s - 2, abs=2.1)


@pytest.mark.parametrize(("ft_s", "thrust"), [(96, 1050), (97.5, 9818)])
def test_only_a_burn_of_95_seconds_at_low_thrust_throttles_up(ft_s, thrust):
    """95 s of 1050 lbf and 4 s of 200 lbf give 33,500 lb 96.6 ft/s; 0.3 more is gained before V99."""
    simulation = lit(40, ft_s)
    wait_until(simulation, 27)
    assert thrust_lbf(simulation) == pytest.approx(thrust, abs=1)


@pytest.mark.parametrize(
    ("program", "ft_s", "seconds"), [(40, 5, 3.9), (42, 35, 3.3), (42, 6, 0.54), (40, 0, 0.01)]
)
def test_a_short_burn_is_only_timed_even_if_the_engine_is_dead(program, ft_s, seconds):
    simulation = lit(program, ft_s, arm="off")
    wait_for(simulation, f"P{program} F V16 N40", most_s=6)
    (on,), (off,) = events(simulation, "ignition"), events(simulation, "cutoff")
    assert (off.time_cs - on.time_cs) / 100 == pytest.approx(seconds, abs=0.06)


def test_v99_waits_with_ullage_on_and_a_late_pro_ignites_at_once():
    simulation = counting_down(40, 60)
    wait_until(simulation, 6)
    assert (heading(simulation), len(jets(simulation)), thrust_lbf(simulation)) == ("P40 F V99 N40", 2, 0)
    assert simulation.computer.dsky.registers[0].startswith("+00")
    fly(simulation, "keys P")
    assert thrust_lbf(simulation) == 1050


@pytest.mark.parametrize(("keys", "shown"), [("E", "P40 F V16 N40"), ("V34E", "P40 F V37")])
def test_declining_at_v99_ends_the_ullage_and_nothing_lights(keys, shown):
    simulation = counting_down(40, 60)
    wait_until(simulation, -4.5)
    fly(simulation, f"keys {keys}", "wait 10")
    assert (heading(simulation), jets(simulation), thrust_lbf(simulation)) == (shown, set(), 0)


def test_without_thrust_v97_comes_and_enter_starts_again():
    simulation = lit(40, 32, arm="off")
    assert wait_for(simulation, "P40 F V97 N40") == pytest.approx(11, abs=0.2)
    fly(simulation, "keys P")
    assert wait_for(simulation, "P40 F V97 N40") == pytest.approx(11, abs=1.1)
    fly(simulation, "keys E", "switch eng-arm des")
    assert (heading(simulation), len(jets(simulation))) == ("P40 F V99 N40", 2)
    fly(simulation, "keys P", "wait 3.8")
    assert thrust_lbf(simulation) == 0
    fly(simulation, "wait 0.4")
    assert thrust_lbf(simulation) == 1050
    wait_for(simulation, "P40 F V16 N40", most_s=35)


def test_a_loss_of_thrust_is_noticed_in_two_cycles():
    simulation = lit(42, 300)
    wait_until(simulation, 8.1)
    fly(simulation, "switch eng-arm off")
    assert wait_for(simulation, "P42 F V97 N40") == pytest.approx(5, abs=0.2)


def test_thrust_the_wrong_way_raises_1407_and_a_new_program_stops_the_engine():
    simulation = counting_down(40, 60, gimbal_deg=[0, 86, 0])
    wait_until(simulation, -3)
    fly(simulation, "switch pgns-mode att-hold", "keys P", "wait 8")
    assert (alarms(simulation), thrust_lbf(simulation)) == ([0o1407], 1050)
    fly(simulation, "keys V37E 00E")
    assert thrust_lbf(simulation) == 0


def test_steering_takes_out_a_pointing_error_without_turning_about_x():
    simulation = lit(42, 250, gimbal_deg=[30, 280, 10])
    wait_for(simulation, "P42 F V16 N40")
    fly(simulation, "wait 3", "keys P")
    assert registers(simulation)[1:] == pytest.approx([0, 0], abs=20)
    outer, inner, middle = (
        math.degrees(math.remainder(a, math.tau)) for a in simulation.vehicle.now().gimbals
    )
    assert (outer, inner, middle) == (
        pytest.approx(31, abs=2),
        pytest.approx(-96, abs=3),
        pytest.approx(-1, abs=3),
    )


def test_the_burn_goes_on_under_a_crew_monitor_a_verb_and_a_restart():
    simulation = lit(42, 180)
    fly(simulation, "keys V82E", "wait 2")
    first = int(simulation.computer.dsky.registers[0])
    assert fly(simulation, "wait 4").startswith("P42 F V16 N44")
    assert int(simulation.computer.dsky.registers[0]) > first + 200
    fly(simulation, "keys V69E V16N20E", "wait 15")
    assert (heading(simulation), thrust_lbf(simulation)) == ("P42 V16 N20", 0)
    assert "KEY REL" in lamps(simulation)
    assert fly(simulation, "keys K").startswith("P42 F V16 N40")


def test_p41_counts_the_ttca_in_body_axes():
    simulation = in_orbit((110, 250, 330), vehicle=ASCENT, switches={"pgns-mode": "att-hold"})
    fly(simulation, "keys V37E 30E V25E +108E +2E +0E P V25E +60E -25E +30E PPP 41E E")
    assert display(simulation) == "P41 V16 N85 +00055 +00042 -00018"
    wait_for(simulation, "P41")
    assert wait_for(simulation, "P41 F V16 N85") == pytest.approx(35, abs=0.1)
    fly(
        simulation,
        "ttca 1 0 0",
        "wait 9.2",
        "ttca 0 1 0",
        "wait 7",
        "ttca 0 0 -1",
        "wait 3",
        "ttca 0 0 0",
        "wait 4",
    )
    assert registers(simulation) == pytest.approx([0, 0, 0], abs=2)


def test_p47_sums_inertially_and_v32_zeroes_it():
    simulation = in_orbit((20, 250, 330), vehicle=ASCENT, switches={"pgns-mode": "att-hold"})
    fly(simulation, "keys V37E 47E")
    assert wait_for(simulation, "P47 F V16 N83") == pytest.approx(19.6)
    fly(
        simulation,
        "ttca 1 0 0",
        "wait 10",
        "ttca 0 -1 0",
        "wait 4",
        "ttca 0 0 1",
        "wait 7",
        "ttca 0 0 0",
        "wait 4",
    )
    assert registers(simulation) == pytest.approx([59, -24, 41], abs=1)
    fly(simulation, "switch pgns-mode off", "attitude 110 250 330", "wait 3")
    assert registers(simulation) == pytest.approx([59, 41, 24], abs=1)
    assert fly(simulation, "keys V32E", "wait 3") == "P47 F V16 N83 +00000 +00000 +00000"


@pytest.mark.parametrize("keys", ["V16N36E", "V06N20E"])
def test_the_countdown_takes_the_display_from_the_crew_before_v99(keys):
    simulation = counting_down(40, 100)
    fly(simulation, f"keys {keys}")
    wait_until(simulation, -36)
    assert "KEY REL" in lamps(simulation)
    wait_until(simulation, -3)
    assert heading(simulation) == "P40 F V99 N40"
    assert "KEY REL" not in lamps(simulation)
