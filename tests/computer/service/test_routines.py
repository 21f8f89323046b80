"""The service routines, against figures from Luminary 131 on an emulator."""

import math

import pytest

from crew import alarms, fly, heading, lamps, registers, wait_for
from lunar_orbit import LM, in_orbit

TILTED = (15, 20, -10)
LOW = {"position_m": [-490630.0, 1416061.0, 931515.0], "velocity_m_s": [1580.29, 564.1, -97.86]}


def near(*counts, within):
    return pytest.approx(list(counts), abs=within)


def orbit_shown(simulation):
    high, low, time = simulation.computer.dsky.registers
    return [int(high), int(low)], time


def test_p21_gives_the_ground_track_and_steps_ten_minutes():
    simulation = in_orbit()
    assert fly(simulation, "keys V37E 21E") == "P21 F V04 N06 00002 00001"
    assert fly(simulation, "keys P") == "P21 F V06 N34 +00000 +00000 +00000"
    fly(simulation, "keys V25E +108E +5E +3000E P")
    assert registers(simulation) == near(752, -8405, 554, within=1)
    fly(simulation, "keys V06N91E")
    assert registers(simulation) == near(6, 5357, 69, within=1)
    assert fly(simulation, "keys K V32E") == "P21 F V06 N34 +00108 +00015 +03000"
    fly(simulation, "keys P")
    assert registers(simulation) == near(19, -11367, 613, within=1)
    assert fly(simulation, "keys P") == "P21 F V37"


@pytest.mark.parametrize(("choice", "altitudes"), [(1, (672, 431)), (2, (641, 581)), (7, (641, 581))])
def test_v82_shows_either_orbit(choice, altitudes):
    simulation = in_orbit()
    assert fly(simulation, "keys V82E") == "P00 F V04 N12 00002 00001"
    fly(simulation, f"keys V22E {choice}E P")
    assert orbit_shown(simulation) == (near(*altitudes, within=1), "-59 59")
    assert fly(simulation, "keys P") == "P00"


def test_n32_counts_toward_pericynthion():
    simulation = in_orbit()
    fly(simulation, "keys V82E", "wait 2", "keys P", "wait 10", "keys V06N32E")
    assert registers(simulation) == [-1, -33, pytest.approx(-2895, abs=300)]
    before = registers(simulation)[2]
    fly(simulation, "wait 9.6", "keys E")
    assert registers(simulation)[2] == before + 1000


def test_under_35000_ft_the_time_of_fall_counts_and_n32_is_zero():
    simulation = in_orbit(lm=LOW)
    fly(simulation, "keys V82E", "wait 2", "keys P", "wait 10")
    altitudes, time = orbit_shown(simulation)
    assert altitudes == near(591, 42, within=1)
    assert time in ("-10 24", "-10 25", "-10 26")
    assert fly(simulation, "keys V06N32E").endswith("+00000 +00000 +00000")


def test_an_escaping_orbit_shows_the_largest_altitude():
    simulation = in_orbit(lm=LM | {"velocity_m_s": [2400, 900, 0]})
    fly(simulation, "keys V82E P")
    assert orbit_shown(simulation)[0][0] == 99999


def test_v83_follows_the_attitude():
    simulation = in_orbit(TILTED)
    assert fly(simulation, "keys V83E", "wait 15").startswith("P00 F V16 N54")
    assert registers(simulation) == near(8527, -744, 4253, within=7)
    fly(simulation, "attitude 340 130 25", "wait 20")
    assert registers(simulation) == near(8502, -719, 15344, within=7)
    fly(simulation, "attitude 30 280 345", "wait 20")
    assert registers(simulation) == near(8479, -694, 31984, within=7)


def test_v90_takes_a_time_and_leaves_n33_alone():
    simulation = in_orbit()
    fly(simulation, "keys V90E V25E +108E +14E +1500E P")
    assert registers(simulation) == near(2397, -354, 34339, within=2)
    assert fly(simulation, "keys V32E") == "P00 F V06 N16 +00000 +00000 +00000"


@pytest.mark.parametrize(
    ("attitude", "angles"),
    [("15 20 350", (13462, -4437)), ("340 130 25", (-1950, -2765)), ("200 310 40", (299, 2359))],
)
def test_v64_gives_the_antenna_angles(attitude, angles):
    simulation = in_orbit()
    assert fly(simulation, "keys V64E", f"attitude {attitude}", "wait 2").startswith("P00 F V06 N51")
    assert registers(simulation) == near(*angles, within=30)


def test_v89_points_either_axis_at_the_csm():
    simulation = in_orbit((15, 290, -10))
    fly(simulation, "keys V89E", "wait 2", "keys V22E 2E", "wait 1", "keys P")
    assert registers(simulation) == near(33489, 24149, 66, within=4)
    fly(simulation, "keys V34E V89E P", "switch pgns-mode auto", "keys PP", "wait 57")
    assert heading(simulation) == "P00 F V50 N18"
    truth = simulation.vehicle.now()
    line_of_sight = truth.csm_state.r - truth.lm_state.r
    assert truth.nb_from_ref[2] @ line_of_sight > math.cos(math.radians(2)) * math.hypot(*line_of_sight)
    assert fly(simulation, "keys E") == "P00"


def test_v89_needs_p00_and_a_known_orientation():
    simulation = in_orbit(imu={"aligned": False})
    assert fly(simulation, "keys V89E") == "P00 F V37"
    assert alarms(simulation) == [0o220]
    assert fly(simulation, "keys 21E V89E").startswith("P21 F V04 N06")
    assert "OPR ERR" in lamps(simulation)


def test_p76_puts_a_past_burn_into_the_csm_vector():
    simulation = in_orbit(TILTED, navigation={"delta_v_ft_s": [1, 2, 3]})
    assert fly(simulation, "keys V37E 76E V25E +107E +57E +3000E P") == "P76 F V06 N84 +00010 +00020 +00030"
    assert fly(simulation, "keys V25E +350E -420E +180E P") == "P76 F V37"
    fly(simulation, "keys 00E V82E V22E 2E P")
    assert orbit_shown(simulation)[0] == near(886, 605, within=1)
    assert fly(simulation, "keys P V90E") == "P00 F V06 N16 +00107 +00057 +03000"
    fly(simulation, "keys P")
    assert registers(simulation) == near(1954, 1206, 34567, within=2)


def test_v47_sends_both_vectors_in_platform_axes_and_zeroes_the_cdus():
    simulation = in_orbit(TILTED)
    assert fly(simulation, "keys V47E V32E") == "P00 F V06 N16 +00108 +00000 +00280"
    assert fly(simulation, "keys V25E +90E +0E +125E P") == "P00 V06 N16 +00090 +00000 +00125"
    lm, csm = (event.data for event in simulation.journal.downlink)
    truth = simulation.vehicle.now()
    assert lm["position_ft"] == pytest.approx(truth.sm_from_ref @ truth.lm_state.r / 0.3048, abs=2500)
    assert (csm["vehicle"], csm["ags_time_s"]) == ("CSM", pytest.approx(18 * 3600 + 9.2 - 1.25, abs=0.5))
    fly(simulation, "keys V37E 21E")
    assert alarms(simulation) == [0o1520]
    assert wait_for(simulation, "P00 F V50 N16") == pytest.approx(20 + 10.6 - 3.2, abs=0.3)
    assert fly(simulation, "keys E V47E") == "P00 F V06 N16 +00090 +00000 +00125"


def test_v47_leaves_the_cdus_to_a_program_that_uses_them():
    simulation = in_orbit()
    fly(simulation, "keys V37E 52E V47E P")
    assert wait_for(simulation, "P52 F V50 N16") == pytest.approx(19.6, abs=0.2)


def test_v47_needs_a_known_orientation():
    simulation = in_orbit(imu={"aligned": False})
    assert (fly(simulation, "keys V47E"), alarms(simulation)) == ("P00", [0o220])


def test_v67_shows_the_w_matrix_and_starts_it_again_only_when_changed():
    simulation = in_orbit(navigation={"w_position_ft": 1000, "w_velocity_ft_s": 1, "w_bias_mrad": 5})
    for _ in range(2):
        assert fly(simulation, "keys V67E") == "P00 F V06 N99 +01732 +00017 +00007"
        fly(simulation, "keys P")
    assert fly(simulation, "keys V67E V25E +90000E +3000E +15E") == "P00 F V06 N99 +90000 +03000 +00015"
    assert fly(simulation, "keys P V67E") == "P00 F V06 N99 +99997 +03281 +00021"


def test_p21_takes_vehicle_zero_for_the_lm():
    shown = [fly(in_orbit(), f"keys V37E21E V22E{code}E P P") for code in (0, 1, 2)]
    assert shown[0] == shown[1] != shown[2]


def test_p00_can_be_selected_while_v47_is_sending():
    simulation = in_orbit()
    assert fly(simulation, "keys V47E P", "wait 5", "keys V37E00E", "wait 40") == "P00"
    assert alarms(simulation) == []
