"""The autopilot flying the vehicle. Figures are the GSOP's, or the flight software's on an emulator."""

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from crew import fly, lamps, start
from flying import autopilot, gimbals, jet_seconds, jet_time, jets, lm, rates
from lmcore.spacecraft.jets import PAIRS


def pulse(simulation, counts):
    return jet_seconds(simulation, f"aca {counts}", "wait 1", "aca 0 0 0", "wait 0.5")


@given(
    vehicle=st.one_of(
        st.tuples(st.just("ascent"), st.floats(4900, 10900)),
        st.tuples(st.sampled_from(["descent", "docked"]), st.floats(16600, 36800)),
    ),
    csm_mass=st.floats(9100, 66000),
    deadband=st.integers(0, 2),
    pair=st.sampled_from(PAIRS),
    shares=st.tuples(*[st.floats(-1, 1)] * 3),
)
def test_attitude_hold_stops_the_rates(vehicle, csm_mass, deadband, pair, shares):
    configuration, mass = vehicle
    docked = configuration == "docked"
    digit = ["ascent", "descent", "docked"].index(configuration) + 1
    simulation = lm(configuration, mass, f"{digit}10{deadband}2", gimbals=(0, 0, 0), csm_mass_lb=csm_mass)
    starting = " ".join(f"{share * (1 if docked else 5):.3f}" for share in shares)
    fly(simulation, "switch jets-{}-{} disable".format(*pair), "wait 1", f"rates {starting}")
    assert not jets(simulation, f"wait {240 if docked else 90}") & set(pair)
    assert rates(simulation) == approx([0, 0, 0], abs=0.3 if docked else 0.7)
    assert gimbals(simulation) == approx([0, 0, 0], abs=2 * (1.4 if docked else (1.1, 1.8, 5.8)[deadband]))
    assert "PROG" not in lamps(simulation)


@pytest.mark.parametrize(("digit", "per_minute"), [(0, 0.6), (1, 0.2), (2, 0.04)])
def test_cost_of_each_deadband(digit, per_minute):
    simulation = lm("ascent", 6000, f"110{digit}2")
    fly(simulation, "rates 0.2 -0.15 0.1", "wait 60")
    assert jet_time(simulation, "wait 1200") / 20 == approx(per_minute, rel=0.4)


def test_a_timed_firing_skips_the_next_pass():
    simulation = lm(mode="att-hold")
    fly(simulation, "keys V76E", "aca 10 0 0", "ttca 0 1 0")
    assert jets(simulation, "wait 0.15") >= {12, 16}  # the translation follows the pulse
    fly(simulation, "ttca 0 0 0")
    assert jet_seconds(simulation, "wait 1") == approx({12: 0.15, 16: 0.15})  # not 0.05


def test_roughlaw_returns_at_6_5_degrees_a_second():
    simulation = lm(gimbals=(0, 0, 0))
    assert jets(simulation, "attitude 60 0 0", "wait 6") >= {3, 8, 11, 16}
    assert rates(simulation) == approx([-6.5, 0, 0], abs=0.1)


@pytest.mark.parametrize(
    ("configuration", "n46", "counts", "wanted"),
    [
        ("descent", 21012, "42 0 0", [4, 0, 0]),
        ("descent", 21012, "0 30 -14", [0, 2.2, -0.62]),
        ("descent", 21112, "0 -42 0", [0, -20, 0]),
        ("descent", 21112, "21 0 0", [6, 0, 0]),
        ("docked", 31112, "-30 0 21", [-1.1, 0, 0.6]),
    ],
)
def test_rate_command_then_hold(configuration, n46, counts, wanted):
    simulation = lm(configuration, 25000, n46, "att-hold", gimbals=(0, 0, 0))
    fly(simulation, f"aca {counts}", "wait 8")
    assert rates(simulation) == approx(wanted, abs=0.25)
    assert autopilot(simulation).mode == "rate command"
    fly(simulation, "aca 0 0 0", "wait 20")
    reached = gimbals(simulation)
    fly(simulation, "wait 60")
    assert gimbals(simulation) == approx(reached, abs=3.6)
    assert autopilot(simulation).mode == "attitude hold"


@pytest.mark.parametrize(("configuration", "mass", "count"), [("descent", 33500, 4), ("ascent", 10000, 2)])
def test_a_large_yaw_command_has_four_jets_unless_staged(configuration, mass, count):
    simulation = lm(configuration, mass, mode="att-hold")
    assert len(jets(simulation, "aca 42 0 0", "wait 0.35")) == count


def test_x_axis_override_keeps_the_new_yaw_and_ignores_pitch_and_roll():
    simulation = lm(mass=30000, n46=21002, gimbals=(20, 40, 10))
    fly(simulation, "keys V76E", "aca -30 25 -25", "wait 8")
    assert rates(simulation) == approx([-2.2, 0, 0], abs=0.25)
    fly(simulation, "aca 0 0 0", "wait 25")
    assert gimbals(simulation) == approx([2.3, 40, 10], abs=1.2)
    assert "NO DAP" not in lamps(simulation)


@pytest.mark.parametrize(
    ("counts", "system_a", "system_b"),
    [
        ("0 3 0", {2, 5}, {9, 14}),
        ("0 -10 10", {10, 13}, {1, 6}),
        ("0 2 10", {5, 10}, {1, 14}),
        ("0 0 -42", {2, 13}, {6, 9}),
    ],
)
@pytest.mark.parametrize(("configuration", "digit", "length"), [("descent", 2, 0.0155), ("docked", 3, 0.062)])
def test_one_minimum_impulse_a_deflection(counts, system_a, system_b, configuration, digit, length):
    for system, wanted in enumerate((system_a, system_b)):
        simulation = lm(configuration, n46=f"{digit}{system}012", mode="att-hold")
        fly(simulation, "keys V76E")
        assert pulse(simulation, counts) == approx(dict.fromkeys(wanted, length), abs=3e-4)


def test_yaw_impulses_take_turns_and_the_vehicle_drifts():
    simulation = lm("ascent", 7000, mode="att-hold")
    fly(simulation, "keys V76E")
    assert {tuple(pulse(simulation, "10 0 0")) for _ in range(2)} == {(4, 12), (7, 15)}
    assert jets(simulation, "wait 60") == set()
    assert rates(simulation) == approx([0.43, 0, 0], abs=0.04)
    assert "NO DAP" in lamps(simulation)


@pytest.mark.parametrize(
    ("n46", "ttca", "wanted"),
    [(21012, "1 0 0", {6, 14}), (20012, "1 1 -1", {2, 3, 10, 12, 15, 16}), (22012, "-1 0 0", {1, 5, 9, 13})],
)
def test_translation(n46, ttca, wanted):
    fired = jet_seconds(lm(n46=n46), f"ttca {ttca}", "wait 2", "ttca 0 0 0", "wait 1")
    assert fired == approx(dict.fromkeys(wanted, 2.0))


def test_rotation_during_x_translation_drops_a_jet_instead_of_opposing_it():
    simulation = lm(n46=22012)
    fired = jet_seconds(simulation, "ttca 1 0 0", "rates 0 0.6 0.6", "wait 6")
    assert set(fired) == {2, 6, 10, 14}
    assert fired[14] < fired[6] - 0.3


def test_tacking_shares_the_time_between_two_diagonals():
    simulation = lm()
    fly(simulation, "switch jets-14-16 disable", "wait 1")
    fired = jet_seconds(simulation, "ttca 0 1 0", "wait 0.2", "ttca 0 0 0", "wait 0.2")
    assert fired == approx({12: 0.2, 3: 0.1, 11: 0.1})


def test_pair_switches_are_noticed_one_at_a_time_highest_bit_first():
    simulation, seen = lm(), []
    fly(simulation, "switch jets-2-4 disable", "switch jets-10-11 disable")
    for _ in range(2):
        fly(simulation, "wait 0.5")
        seen.append(autopilot(simulation).disabled_jets)
    assert seen == [(10, 11), (2, 4, 10, 11)]


@pytest.mark.parametrize(
    ("pairs", "control", "code"),
    [
        ("14-16 9-12", "ttca 0 1 0", "02001"),
        ("14-16 2-4", "ttca 1 0 0", "02002"),
        ("14-16 5-8 1-3", "aca -30 0 0", "02003"),
        ("14-16 5-8", "aca 0 30 30", "02004"),
    ],
)
def test_alarms_come_only_when_the_jets_are_wanted_and_repeat(pairs, control, code):
    simulation = lm(mode="att-hold")
    fly(simulation, *(f"switch jets-{pair} disable" for pair in pairs.split()), "wait 3")
    assert "PROG" not in lamps(simulation)
    assert fly(simulation, control, "wait 1", "keys R V05N09E") == f"P00 V05 N09 {code} {code} {code}"


def test_a_jet_masked_through_the_dsky_stays_masked_while_switches_move():
    simulation = lm()
    fly(simulation, "keys V21N01E 1260E 200E V25N07E 1257E 10E 1E", "switch jets-1-3 disable", "wait 1")
    assert autopilot(simulation).disabled_jets == (1, 3, 6, 16)
    assert fly(simulation, "keys V01N01E 1257E").startswith("P00 V01 N01 00011")
    assert jets(simulation, "switch jets-1-3 enable", "wait 1", "ttca 1 0 0", "wait 1") == {2, 10}


def test_a_stuck_jet_is_opposed_second_for_second_without_an_alarm():
    simulation = lm(gimbals=(0, 0, 0))
    fly(simulation, "fail jet-on 6", "wait 10")
    assert jet_time(simulation, "wait 30") == approx(30, abs=1.5)
    assert 1.2 < sum(angle**2 for angle in gimbals(simulation)) ** 0.5 < 2.8
    assert "PROG" not in lamps(simulation)


def test_a_light_ascent_stage_loaded_as_a_descent_stage_oscillates():
    simulation = lm("ascent", 5200, 11002)
    fly(simulation, "fail dap-load 34000", "rates 0.5 -0.4 0.3", "wait 10")
    assert autopilot(simulation).n46 == "21002"
    assert 2 < jet_time(simulation, "wait 20") / 20 < 6


def test_switched_off_it_idles_and_then_holds_the_attitude_it_finds():
    simulation = lm(mode="off")
    assert jets(simulation, "rates 0.6 -1 0.4", "aca 20 20 20", "ttca 1 1 0", "wait 15") == set()
    assert "NO DAP" in lamps(simulation)
    fly(simulation, "aca 0 0 0", "ttca 0 0 0", "switch pgns-mode auto", "wait 22")
    assert gimbals(simulation) == approx([24.2, 2.7, 16.3], abs=2.2)
    assert "NO DAP" not in lamps(simulation)


def test_it_starts_afresh_when_guid_cont_returns_to_pgns():
    simulation = lm()
    fly(simulation, "switch guid-cont ags", "wait 1", "attitude 40 20 15", "wait 5")
    assert jets(simulation, "switch guid-cont pgns", "wait 0.1") <= {3, 8, 11, 16}
    fly(simulation, "wait 30")
    assert gimbals(simulation) == approx([40, 20, 15], abs=2.6)


def test_needles():
    simulation = lm(mode="att-hold", gimbals=(30, 50, 20))
    for lines, wanted in (
        ("keys V76E V62E V25N22E +03100E +04750E +02300E", (0.022, -0.087, 0.739)),
        ("keys V25E +01000E +05100E +02000E", (-1, 0.152, -0.087)),
        ("keys V61E", (0, 0, 0)),
        ("keys V60E\nrates 0.25 -0.5 0.9\nwait 13", (-0.196, 0.391, -0.696)),
        ("switch pgns-mode off\nrates 0 0 0", (-0.196, 0.391, -0.696)),
    ):
        fly(simulation, lines, "wait 2")
        assert simulation.snapshot().vehicle.needles == approx(wanted, abs=0.03)


def test_a_tumble_is_stopped():
    simulation = start(vehicle={"configuration": "ascent"}, switches={"pgns-mode": "auto"})
    fly(simulation, "wait 1", "rates 80 0 0", "wait 120")
    assert rates(simulation) == approx([0, 0, 0], abs=0.5)
