"""Figures are the flight software's on an emulator, and Apollo 13's read-back at 74:02."""

import pytest
from pytest import approx

from crew import fly, heading, lamps, registers
from flying import autopilot, gimbals, jet_time, lm, rates

OFFER = "P00 F V50 N18"


def offer(simulation, *angles):
    fly(simulation, "keys V49E V25E" + "".join(f" {round(angle * 100):+}E" for angle in angles) + " P")


def test_turns_about_one_axis_at_the_chosen_rate_and_stops_on_time():
    simulation = lm(gimbals=(0, 0, 0))
    offer(simulation, 45, 60, 10)
    assert registers(simulation) == [1401, 6985, 31586]
    assert autopilot(simulation).needle_mode == "total error"
    used = jet_time(simulation, "keys P", "wait 15")
    assert rates(simulation) == approx([1.194, 1.625, -0.419], abs=0.15)
    used += jet_time(simulation, "wait 24")  # 77.5° take 38.8 s, after a second of planning
    assert heading(simulation) == "P00 V06 N18"
    used += jet_time(simulation, "wait 1")
    assert heading(simulation) == OFFER
    assert used + jet_time(simulation, "wait 21") == approx(4.8, abs=1)
    assert gimbals(simulation) == approx([45, 60, 10], abs=2.6)
    assert fly(simulation, "keys E") == "P00"


def test_apollo_13s_docked_maneuver():
    simulation = lm("docked", n46=31021, gimbals=(285, 345, 340), csm_mass_lb=63000)
    offer(simulation, 271, 355, 330)
    assert registers(simulation) == [27172, 8301, 5999]
    fly(simulation, "keys P", "wait 70")
    assert gimbals(simulation) == approx([-89, -5, -30], abs=3)


@pytest.mark.parametrize(
    ("target", "ball"),
    [
        ((30, 184, 350), [34849, 17826, 33049]),
        ((300, 110, 340), [32395, 14062, 5447]),
        ((0, 0, 0), [0, 0, 0]),
    ],
)
def test_ball_angles_to_the_last_digit(target, ball):
    simulation = lm()
    offer(simulation, *target)
    assert registers(simulation) == ball


def test_the_lag_angles_prevent_an_overshoot_at_10_degrees_a_second():
    simulation, peak_rate, peak_angle = lm(n46=21003, gimbals=(0, 0, 0)), 0, 0
    offer(simulation, 0, 120, 0)
    fly(simulation, "keys P")
    for _ in range(100):
        fly(simulation, "wait 0.2")
        peak_rate, peak_angle = max(peak_rate, rates(simulation)[1]), max(peak_angle, gimbals(simulation)[1])
    assert peak_rate == approx(10, abs=0.8)
    assert peak_angle == approx(120, abs=2)  # without them, 20° more


@pytest.mark.parametrize("target", [(180, 0, 0), (0, 180, 0), (0.1, 0, 0.1)])
def test_half_turns_and_tiny_turns(target):
    simulation = lm("ascent", 10500, 11003, gimbals=(0, 0, 0))
    offer(simulation, *target)
    fly(simulation, "keys P", "wait 25")
    assert heading(simulation) == OFFER
    assert [abs(angle) for angle in gimbals(simulation)] == approx(target, abs=1.5)


def test_a_target_in_gimbal_lock_raises_401_only_on_pro():
    simulation = lm()
    offer(simulation, 20, 40, 289)
    assert "PROG" not in lamps(simulation)
    fly(simulation, "keys P", "wait 5")
    assert heading(simulation) == OFFER
    assert gimbals(simulation) == approx([10, 20, 15], abs=0.1)
    assert fly(simulation, "keys V05N09E").endswith("00401 00000 00401")


@pytest.mark.parametrize("switch", ["pgns-mode att-hold", "pgns-mode off", "guid-cont ags"])
def test_nothing_turns_unless_in_pgns_and_auto(switch):
    simulation = lm()
    offer(simulation, 60, 330, 10)
    fly(simulation, f"switch {switch}", "keys P", "wait 5")
    assert heading(simulation) == OFFER
    assert gimbals(simulation) == approx([10, 20, 15], abs=0.1)
    assert "PROG" not in lamps(simulation)


@pytest.mark.parametrize(
    ("stop", "then"),
    [
        ("switch pgns-mode att-hold\nwait 2\nswitch pgns-mode auto", OFFER),
        ("keys V37E00E", "P00"),
        ("keys V69E", "P00"),
    ],
)
def test_a_stopped_maneuver_holds_where_it_is(stop, then):
    simulation = lm(gimbals=(0, 0, 0))
    offer(simulation, 0, 90, 0)
    fly(simulation, "keys P", "wait 10", stop, "wait 40")
    assert heading(simulation) == then
    assert gimbals(simulation) == approx([0, 23, 0], abs=5)
    assert rates(simulation) == approx([0, 0, 0], abs=0.2)


def test_a_restart_stops_a_programs_maneuver_and_offers_it_again():
    simulation = lm(gimbals=(0, 0, 0))
    fly(
        simulation,
        "keys V37E30E V25E +109E +0E +0E P V25E +0E +100E +0E P",
        "wait 5",
        "keys P P 41E",
        "wait 5",
    )
    fly(simulation, "keys P", "wait 5")
    assert heading(simulation) == "P41 V06 N18"
    fly(simulation, "keys V69E", "wait 10")
    assert heading(simulation) == "P41 F V50 N18"
    assert rates(simulation) == approx([0, 0, 0], abs=0.2)


def test_v34_does_not_stop_a_maneuver():
    simulation = lm(gimbals=(0, 0, 0))
    offer(simulation, 0, 40, 0)
    fly(simulation, "keys P V34E", "wait 30")
    assert gimbals(simulation) == approx([0, 40, 0], abs=2.6)
    assert heading(simulation) == OFFER


def test_the_path_is_not_kept_out_of_gimbal_lock():
    simulation = lm(gimbals=(0, 0, 60))
    offer(simulation, 180, 180, 60)
    fly(simulation, "keys P", "wait 20")
    assert {"GIMBAL LOCK", "NO ATT", "NO DAP"} <= lamps(simulation)
