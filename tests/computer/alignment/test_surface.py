"""P57 and P68. Expected displays are those of Luminary 131 on an emulator, or follow from the scenario."""

import math

import pytest

from crew import display, fly, heading, lamps, registers
from stargazer import SITE, alarm, error_deg, key_readings, on_surface


def technique(number):
    return f"keys V37E57E P V22E{number}E P"


def gimbals_deg(lm):
    return [math.degrees(angle) % 360 for angle in lm.vehicle.now().gimbals]


def sight(lm, star):
    """From N70 to the end of one perfect sighting."""
    fly(lm, f"keys V21E{star:o}E P")
    detent = registers(lm)[2]
    fly(lm, "keys P P")
    key_readings(lm, star, detent)
    return fly(lm, "keys P")


def test_technique_2_gives_the_flight_softwares_figures():
    lm = on_surface(misalignment_deg=(-0.38, 0.27, 0.44))
    assert fly(lm, "keys V37E57E P") == "P57 F V05 N06 00010 00000 00100"
    fly(lm, "keys V22E2E P", "wait 20", "keys V21E216E P")
    assert registers(lm) == pytest.approx([1068, 23881, 1], abs=25)
    assert fly(lm, "keys P") == "P57 F V01 N71 00116"
    assert fly(lm, "keys P", "mark x", "keys V24E+1181E+23388E") == "P57 F V06 N79 +01181 +23388 +00001"
    assert fly(lm, "keys P") == "P57 F V01 N70 00116"
    fly(lm, "wait 20", "keys V21E223E P P P", "mark y", "keys V24E+10854E+1764E P")
    assert registers(lm) == pytest.approx([-1], abs=2)
    fly(lm, "keys P")
    assert registers(lm) == pytest.approx([382, -265, -434], abs=20)
    assert fly(lm, "keys P", "wait 3") == "P57 F V50 N25 00014"
    assert error_deg(lm) < 0.03


@pytest.mark.parametrize(
    ("star", "prediction"),
    [
        ("21", [28656, 19009, 1]),
        ("16", [32759, 11763, 2]),
        ("13", [27666, 21041, 3]),
        ("27", [26556, 9235, 4]),
        ("23", [17380, 2903, 5]),
        ("15", [4816, 34293, 1]),  # in two fields
    ],
)
def test_r59_predicts_as_the_flight_software_does(star, prediction):
    lm = on_surface((23, 353.5, 4.8), (0.1, 0.2, -0.15))
    fly(lm, technique(2), "wait 50", f"keys V21E{star}E P")
    assert registers(lm)[:2] == pytest.approx(prediction[:2], abs=25)
    assert registers(lm)[2] == prediction[2]


def test_a_star_in_no_field_gives_404_and_other_bodies_skip_the_prediction():
    lm = on_surface((23, 353.5, 4.8))
    fly(lm, technique(2), "wait 1", "keys V21E545E P")
    assert (heading(lm), alarm(lm)) == ("P57 F V05 N09", "404")
    assert fly(lm, "keys V32E") == "P57 F V01 N70 00545"
    assert fly(lm, "keys P P") == "P57 F V01 N71 00545"
    assert fly(lm, technique(2), "wait 1", "keys V21E347E P") == "P57 F V01 N71 00347"


def test_technique_1_measures_gravity_in_two_positions_and_leaves_the_azimuth_error():
    lm = on_surface(misalignment_deg=(0.21, -0.34, 0.45))
    fly(lm, technique(1))
    assert "NO ATT" in lamps(lm)
    fly(lm, "wait 25")
    assert gimbals_deg(lm) == pytest.approx([41.98, 317.96, 35.27], abs=0.06)
    assert fly(lm, "wait 55") == "P57"
    assert gimbals_deg(lm) == pytest.approx([228.40, 306.05, 29.91], abs=0.15)
    assert fly(lm, "wait 20") == "P57"
    fly(lm, "wait 8")
    assert (heading(lm), registers(lm)) == ("P57 F V06 N04", pytest.approx([568], abs=2))
    fly(lm, "keys V32E", "wait 125")
    assert registers(lm) == pytest.approx([0], abs=2)
    fly(lm, "keys P")
    assert registers(lm) == pytest.approx([34599, 525, 35661], abs=4)
    fly(lm, "keys P", "wait 30")
    assert registers(lm) == pytest.approx([44], abs=2)
    fly(lm, "keys P")
    assert registers(lm) == pytest.approx([-43, 340, -449], abs=25)
    fly(lm, "keys P", "wait 3")
    assert error_deg(lm) == pytest.approx(0.168, abs=0.03)


def test_the_half_turn_cancels_accelerometer_bias():
    # Uncancelled, 1 cm/s² against lunar gravity would be a third of a degree.
    lm = on_surface(hardware={"ideal": True, "pipa_bias_cm_s2": [1, -1, 0.5]})
    fly(lm, technique(1), "wait 110", "keys P")
    true_up_nb = lm.vehicle.now().nb_from_ref @ lm.vehicle.now().lm_state.r / SITE["radius_m"]
    assert lm.computer.alignment.gravity_nb == pytest.approx(true_up_nb, abs=math.radians(0.02))


def test_gravity_and_two_stars_find_the_true_site():
    lm = on_surface(site=SITE | {"true": {"latitude_deg": -2.71, "longitude_deg": -23.86}})
    fly(lm, technique(1), "wait 110", "keys P P", "wait 30", "keys V34E", technique(2), "wait 3")
    sight(lm, 0o27)
    sight(lm, 0o16)
    fly(lm, "keys P P", "wait 3", "keys E")
    assert (heading(lm), registers(lm)) == ("P57 F V06 N89", pytest.approx([-2710, -11930, 0], abs=20))
    fly(lm, "keys V25E-3200E-11600E+50E P 52E V22E4E P P")
    assert display(lm) == "P52 F V06 N89 -03200 -11600 +00000"


def test_an_unknown_platform_needs_stars_and_is_then_coarse_aligned_and_trimmed():
    lm = on_surface(misalignment_deg=(20, -35, 10), aligned=False)
    for number in (0, 1):
        fly(lm, technique(number))
        assert (heading(lm), alarm(lm)) == ("P57 F V05 N09", "701")
        assert fly(lm, "keys P") == f"P57 F V05 N06 00010 0000{number} 00000"
    fly(lm, "keys V22E2E P")
    eyepiece = lm.snapshot().eyepiece
    for detent in (1, 3):
        star = next(code for code in range(1, 38) if eyepiece.locate(code, detent).in_field)
        assert heading(lm) == "P57 F V01 N71"
        fly(lm, f"keys V21E{detent}{star:02o}E P")
        key_readings(lm, star, detent)
        fly(lm, "keys P")
    fly(lm, "keys P P", "wait 1")
    assert "NO ATT" in lamps(lm)
    assert fly(lm, "wait 20") == "P57 F V50 N25 00014"
    assert error_deg(lm) < 0.03
    assert fly(lm, "keys V37E57E P") == "P57 F V05 N06 00010 00000 00110"


def test_only_a_future_time_becomes_the_lift_off_time_and_there_is_no_orientation_2():
    lm = on_surface()
    assert fly(lm, "keys V37E57E V22E2E P") == "P57 F V04 N06 00001 00002"
    fly(lm, "keys V22E4E P V25E+142E+1E+1800E P P")
    assert heading(lm) == "P57 F V06 N22"  # the Moon turns 17° meanwhile
    assert fly(lm, "keys V37E57E V22E4E P") == "P57 F V06 N34 +00142 +00001 +01800"
    assert fly(lm, "keys V25E+100E+0E+0E P V37E57E V22E4E P") == "P57 F V06 N34 +00142 +00001 +01800"


def test_sightings_are_kept_rejected_and_limited_to_five():
    lm = on_surface(misalignment_deg=(0.2, 0.2, 0.2))
    fly(lm, technique(2), "wait 1", "keys V21E16E P P P")
    assert (fly(lm, "keys P"), alarm(lm)) == ("P57 F V54 N71 00116", "111")
    fly(lm, "mark reject")
    assert alarm(lm) == "115"
    fly(lm, "mark x", "keys V24E+9000E+100E", "mark reject")
    assert alarm(lm) == "115"
    assert (fly(lm, "keys V32E", "mark reject"), alarm(lm)) == ("P57 F V54 N71 00116", "0")
    key_readings(lm, 0o16, 1)
    fly(lm, "keys V32E", "mark y", "keys V24E+9000E+100E", "mark reject", "keys V32E")
    key_readings(lm, 0o16, 1)
    fly(lm, *["keys V32E", "mark x"] * 3)
    assert alarm(lm) == "0"
    fly(lm, "keys V32E")
    assert (heading(lm), alarm(lm)) == ("P57 F V06 N79", "107")
    fly(lm, "keys P")
    sight(lm, 0o23)
    fly(lm, "keys P P", "wait 3")
    assert error_deg(lm) < 0.03


def test_p68_stores_the_attitude_from_which_technique_0_recovers_the_platform():
    lm = on_surface(misalignment_deg=(0.25, -0.1, 0.3))
    assert fly(lm, "keys V37E68E") == "P68 F V06 N43 -00304 -02342 +00000"
    assert lm.snapshot().autopilot.minimum_impulse
    fly(lm, "keys P", technique(3), "wait 110")
    assert registers(lm) == pytest.approx([596], abs=2)
    assert fly(lm, "keys V34E 57E P") == "P57 F V05 N06 00010 00000 00010"
    fly(lm, "keys P")
    assert registers(lm) == pytest.approx([34599, 523, 35661], abs=4)
    assert fly(lm, "keys P", "wait 30") == "P57 F V50 N25 00014"
    assert error_deg(lm) == pytest.approx(0.406, abs=0.03)
    assert fly(lm, "keys P") == "P57 F V06 N05 +00000"


def test_a_body_on_the_gravity_vector_ends_in_a_display():
    lm = on_surface()
    fly(lm, technique(3), "wait 110", "keys P P", "wait 30")
    x, y, z = (f"{round(part * 50_000 / SITE['radius_m']):+06d}" for part in lm.vehicle.now().lm_state.r)
    fly(lm, "keys V21E700E P P V24E+0E+9000E P", "mark x", f"keys V24E+0E+0E P V25E{x}E{y}E{z}E P")
    assert heading(lm) == "P57 F V06 N05"
    assert "almost in line" in lm.computer.executive.display.about
    assert fly(lm, "keys P P", "wait 40") == "P57 F V50 N25 00014"
    assert 0 <= error_deg(lm) <= 180


def test_a_restart_while_marking_goes_back_to_n70():
    lm = on_surface()
    fly(lm, technique(2), "wait 5", "keys V21E 247E P P", "mark x")
    assert fly(lm, "keys V69E") == "P57 F V01 N70 00247"


def test_a_monitor_is_not_disturbed_until_the_gravity_measurement_ends():
    lm = on_surface()
    fly(lm, technique(3), "keys V16N20E", "wait 90")
    assert "KEY REL" not in lamps(lm)
    fly(lm, "wait 30")
    assert (heading(lm), "KEY REL" in lamps(lm)) == ("P57 V16 N20", True)
