"""P51 and P52. Expected displays are those of Luminary 131 on an emulator, or follow from the scenario."""

import pytest

from crew import display, fly, heading, lamps, registers
from lmcore.geometry.rotations import angle_between
from lmcore.sky.stars import NAVIGATION_STARS
from lmcore.units import DEGREE
from stargazer import SITE, alarm, error_deg, in_orbit, mark_pair, place, sight_in_p52, state

ALPHARD, SIRIUS, SPICA, REGULUS = 0o21, 0o15, 0o26, 0o22
OWN_STARS = "keys V37E52E P E"


def test_option_3_gives_the_flight_softwares_figures():
    lm = in_orbit(misalignment_deg=(0.31, -0.22, 0.47))
    assert fly(lm, "keys V37E52E") == "P52 F V04 N06 00001 00003"
    assert fly(lm, "keys P") == "P52 F V50 N25 00015"
    assert fly(lm, "keys P", "wait 4") == "P52"
    assert fly(lm, "wait 1") == "P52 F V01 N70 00214"
    fly(lm, "keys P")
    assert registers(lm) == pytest.approx([16155, 26394, 2332], abs=3)
    assert fly(lm, "keys E P") == "P52 F V54 N71 00214"
    assert fly(lm, "attitude 206.071 73.213 23.599", "mark x") == "P52 F V53 N71 00214"
    assert fly(lm, "attitude 196.963 83.277 23.973", "mark y") == "P52 F V54 N71 00214"
    assert fly(lm, "keys P") == "P52 F V01 N70 00221"
    assert fly(lm, "keys P E P", "attitude 157.852 46.791 351.497", "mark y") == "P52 F V52 N71 00221"
    fly(lm, "attitude 159.302 54.592 356.979", "mark x", "keys P")
    assert registers(lm) == pytest.approx([0], abs=1)
    fly(lm, "keys P")
    assert registers(lm) == pytest.approx([-309, 218, -470], abs=10)
    assert fly(lm, "keys P", "wait 3") == "P52 F V50 N25 00014"
    assert error_deg(lm) < 0.016
    assert fly(lm, "keys E") == "P52 F V37"


@pytest.mark.parametrize(
    ("gimbals", "pair"),
    [
        ((155, 211, 17), [0o10, 0o43]),
        ((65, 309, 349), [0o10, 0o27]),
        ((344, 102, 10), None),
        ((246, 295, 355), None),
    ],
)
def test_star_selection_keeps_clear_of_the_sun_and_of_the_moon_six_minutes_ahead(gimbals, pair):
    lm = in_orbit(gimbals, (0.1, 0.2, -0.3))
    fly(lm, "wait 30", "keys V37E52E P P", "wait 6")
    if pair:
        assert display(lm) == f"P52 F V01 N70 002{pair[0]:02o}"
        assert sight_in_p52(lm, pair[0]) == f"P52 F V01 N70 002{pair[1]:02o}"
    else:
        assert (heading(lm), alarm(lm)) == ("P52 F V05 N09", "405")
        assert fly(lm, "keys V32E") == "P52 F V50 N25 00015"
        assert fly(lm, "keys P", "wait 6", "keys P") == "P52 F V01 N70 00200"


def test_the_nominal_orientation_by_coarse_alignment_keeps_the_old_error():
    lm = in_orbit((300, 40, 20), (0.28, 0.41, -0.19))
    assert fly(lm, "keys V37E52E V22E2E P") == "P52 F V06 N34 +00000 +00000 +00000"
    fly(lm, "keys V25E+108E+41E+1550E P")
    assert registers(lm) == pytest.approx([17274, 18014, 34241], abs=3)
    fly(lm, "attitude 285 52 31", "keys V32E")
    assert registers(lm) == pytest.approx([16437, 18349, 32729], abs=3)
    assert fly(lm, "keys P") == "P52 F V50 N25 00013"
    assert fly(lm, "keys P") == "P52" and "NO ATT" in lamps(lm)
    assert fly(lm, "wait 13") == "P52 F V50 N25 00015" and "NO ATT" not in lamps(lm)
    assert error_deg(lm) == pytest.approx(0.53, abs=0.06)


def test_a_new_middle_gimbal_beyond_60_degrees_warns_and_goes_on():
    lm = in_orbit((300, 40, 20))
    fly(lm, "keys V37E52E V22E6E P V25E+108E+41E+1550E P")  # only the low two bits of 6 count
    assert alarm(lm) == "0"
    fly(lm, "attitude 285 100 31", "keys V32E")
    assert 6000 < registers(lm)[2] < 30000
    assert (heading(lm), alarm(lm)) == ("P52 F V06 N22", "401")


def test_the_landing_site_orientation_by_gyro_torquing():
    lm = in_orbit(
        (15, 160, -22),
        site=SITE | {"landing_get": "110:32:36"},
        orbit={
            "lm": state([561519.0, -1604339.0, -704551.0], [-1544.58, -379.27, -367.38]),
            "csm": state([489206.0, -1630686.0, -721348.0], [-1567.49, -353.59, -263.7]),
        },
        imu={
            "refsmmat": [
                [-0.92750562, 0.37261201, -0.02989339],
                [-0.19820382, -0.42241097, 0.88446832],
                [0.31693622, 0.82627432, 0.46564168],
            ],
            "misalignment_deg": [-0.2, 0.33, 0.12],
        },
    )
    assert fly(lm, "keys V37E52E V22E4E P") == "P52 F V06 N34 +00110 +00032 +03600"
    assert fly(lm, "keys V25E+110E+50E+0E P") == "P52 F V06 N89 -03040 -11710 +00000"
    fly(lm, "keys V24E-3300E-11450E P")
    assert registers(lm) == pytest.approx([2065, 17021, 34260], abs=3)
    fly(lm, "keys P E", "wait 4")
    assert heading(lm) == "P52 V16 N20" and "NO ATT" not in lamps(lm)
    assert fly(lm, "wait 50") == "P52 F V50 N25 00014"
    assert error_deg(lm) == pytest.approx(0.407, abs=0.02)

    assert fly(lm, "keys E 52E V22E4E P") == "P52 F V06 N34 +00110 +00050 +00000"
    assert fly(lm, "keys P") == "P52 F V06 N89 -03040 -11710 +00000"
    assert fly(lm, "keys P P P") == "P52 F V50 N25 00015"  # within a degree, only REFSMMAT changes
    assert error_deg(lm) == pytest.approx(0.917, abs=0.03)


def test_the_sun_and_a_planet():
    lm = in_orbit((330, 95, 10), (-0.25, 0.37, 0.45))
    fly(lm, OWN_STARS, "keys V21E246E P")
    assert registers(lm) == pytest.approx([1112, 5718, 1118], abs=5)
    fly(lm, "keys E P", "attitude 352.508 58.810 10.108", "mark x", "attitude 347.157 60.678 8.713", "mark y")
    fly(lm, "keys P V21E200E P V34E")
    assert heading(lm) == "P52 F V06 N88"
    fly(lm, "keys V25E-47415E+14532E-06374E P")
    assert registers(lm) == pytest.approx([34476, 11605, 34381], abs=3)
    fly(
        lm,
        "keys E P",
        "attitude 16.985 123.443 332.996",
        "mark x",
        "attitude 13.909 130.716 341.280",
        "mark y",
    )
    fly(lm, "keys P V25E-94830E+29064E-12748E P P")
    assert registers(lm) == pytest.approx([249, -370, -450], abs=15)


def test_the_coas_is_calibrated_with_code_0_and_marked_with_code_7():
    lm = in_orbit((330, 75, 14), (0.44, 0.16, -0.35))
    assert fly(lm, OWN_STARS, "keys V21E37E P") == "P52 F V06 N87 +00000 +00000"
    fly(lm, "keys P")
    assert registers(lm) == pytest.approx([1892, 6242, 4590], abs=3)
    assert fly(lm, "keys E") == "P52 F V01 N70 00037"
    fly(lm, "keys V21E737E P V24E+150E-225E P")
    assert registers(lm) == pytest.approx([1591, 6614, 4513], abs=3)
    assert fly(lm, "keys E V21E37E P") == "P52 F V01 N71 00037"
    assert fly(lm, "keys V21E737E P") == "P52 F V06 N87 +00150 +35775"
    fly(lm, "keys V24E+0E+0E P")
    mark_pair(lm, 0o37, detent=7)
    fly(lm, "keys P")
    sight_in_p52(lm, 0o25, detent=4)
    fly(lm, "keys P P", "wait 3")
    assert error_deg(lm) < 0.02


def test_a_wrong_star_shows_in_n05_with_opposite_signs_in_p51_and_p52():
    p52 = in_orbit(misalignment_deg=(0.3, 0, 0.4))
    fly(p52, OWN_STARS)
    sight_in_p52(p52, 0o12)
    sight_in_p52(p52, REGULUS, named=ALPHARD)
    assert registers(p52) == pytest.approx([1325], abs=1)
    assert fly(p52, "keys V32E") == "P52 F V50 N25 00014"
    assert error_deg(p52) == pytest.approx(0.5)
    assert fly(p52, "keys P E") == "P52 F V01 N70 00212"

    p51 = in_orbit()
    fly(p51, "keys V37E51E P")
    for star, named in ((0o12, 0o12), (REGULUS, ALPHARD)):
        fly(p51, f"keys V21E2{named:o}E P")
        mark_pair(p51, star)
        fly(p51, "keys P")
    assert registers(p51) == pytest.approx([-1325], abs=1)
    assert fly(p51, "keys V32E") == "P51 F V50 N25 00015"


def test_p51_finds_a_platform_that_it_has_coarse_aligned():
    lm = in_orbit()
    assert fly(lm, "keys V37E51E E") == "P51 V41 N22 +00000 +00000 +00000"
    assert fly(lm, "wait 15") == "P51 F V50 N25 00015"
    fly(lm, "keys V37E52E")
    assert (heading(lm), alarm(lm)) == ("P52 F V37", "220")
    fly(lm, "keys 51E P")
    for star, detent in ((SIRIUS, 6), (SPICA, 3)):
        fly(lm, f"keys V21E{detent}{star:o}E P")
        mark_pair(lm, star, detent)
        fly(lm, "keys P")
    assert fly(lm, "keys P 52E") == "P52 F V04 N06 00001 00003"
    assert error_deg(lm) < 0.02


def test_marks_are_averaged_and_rejected_marks_do_not_count():
    lm = in_orbit()
    fly(lm, OWN_STARS, f"keys V21E2{SIRIUS:o}E P E P")
    mark_pair(lm, SIRIUS, miss_deg=0.6)
    mark_pair(lm, SIRIUS, miss_deg=5)
    assert fly(lm, "mark reject") == "P52 F V53 N71 00215"
    assert fly(lm, "mark reject") == "P52 F V54 N71 00215"
    fly(lm, "mark reject")
    assert alarm(lm) == "115"
    mark_pair(lm, SIRIUS)
    place(lm, SIRIUS, right_deg=4)
    fly(lm, "mark y", "keys P")
    sight_in_p52(lm, SPICA)
    fly(lm, "keys P P", "wait 3")
    # The first star is matched exactly, so the platform is left wrong by its mean miss.
    sirius_ref = NAVIGATION_STARS[SIRIUS].direction_ref
    miss = angle_between(lm.vehicle.now().sm_from_ref @ sirius_ref, lm.computer.imu.refsmmat @ sirius_ref)
    assert miss / DEGREE == pytest.approx(0.3, abs=0.015)


def test_the_mark_alarms():
    lm = in_orbit()
    fly(lm, "mark x")
    assert alarm(lm) == "112"
    fly(lm, "keys V37E51E P V21E211E", "mark y")
    assert alarm(lm) == "0"
    assert (fly(lm, "keys P", "mark x", "keys P"), alarm(lm)) == ("P51 F V54 N71 00211", "111")
    assert (fly(lm, "mark x", "mark x"), alarm(lm)) == ("P51 F V53 N71 00211", "114")
    fly(lm, "mark y", *["mark y", "mark x"] * 4)
    assert alarm(lm) == "0"
    assert (fly(lm, "mark x"), alarm(lm)) == ("P51 F V54 N71 00211", "107")
    fly(lm, "keys V48E")
    assert "OPR ERR" in lamps(lm)
    assert fly(lm, "keys R V32E") == "P51 F V01 N71 00211"
    fly(lm, "keys P V37E00E", "mark reject")
    assert alarm(lm) == "112"


@pytest.mark.parametrize(
    "code", ["215", "200", "277"], ids=["one star twice", "zero planet vector", "no such body"]
)
def test_degenerate_sightings_end_in_a_display(code):
    lm = in_orbit()
    fly(lm, OWN_STARS)
    planet = "P" * (code == "200")
    for _ in range(2):
        fly(lm, f"keys V21E{code}E P {planet} E P", "mark x", "mark y", f"keys P {planet}")
    assert display(lm) == "P52 F V06 N05 +00000"
    assert "almost in line" in lm.computer.executive.display.about
    fly(lm, "keys P")
    assert heading(lm) == "P52 F V06 N93"
    fly(lm, "keys P", "wait 900")
    assert display(lm) == "P52 F V50 N25 00014"
    assert 0 <= error_deg(lm) <= 180


def test_a_coarse_alignment_of_a_caged_platform_gives_alarm_217():
    lm = in_orbit()
    fly(lm, "keys V37E51E", "switch imu-cage on", "wait 1", "keys E", "wait 3")
    assert (display(lm), alarm(lm)) == ("P51 F V50 N25 00015", "217")


@pytest.mark.parametrize("program", [51, 52, 57])
def test_an_imu_that_is_off_gives_alarm_210(program):
    lm = in_orbit()
    assert fly(lm, "switch imu-power off", "wait 1", f"keys V37E{program}E") == f"P{program} F V37"
    assert alarm(lm) == "210"


def test_a_restart_loses_the_marks_and_names_the_body_again():
    lm = in_orbit()
    assert fly(lm, OWN_STARS, "keys V21E 314E P E P", "mark x", "keys V69E") == "P52 F V01 N70 00214"
    assert fly(lm, "keys P E P") == "P52 F V54 N71 00214"
    assert fly(lm, "keys V37E51E P V21E 211E P", "mark y", "keys V69E") == "P51 F V01 N71 00211"
    assert fly(lm, "keys P V34E V82E") == "P51 F V04 N12 00002 00001"


def test_a_mark_under_a_crew_display_leaves_the_flash_on():
    lm = in_orbit()
    fly(lm, "keys V37E51E P V21E 211E P V05N09E", "mark x")
    assert heading(lm) == "P51 F V05 N09"
    assert fly(lm, "keys K") == "P51 F V53 N71 00211"


def test_the_monitor_shown_while_torquing_is_an_ordinary_one():
    lm = in_orbit()
    fly(lm, "keys V37E52E V22E2E P P P E", "keys V06N22E K", "wait 2")
    assert heading(lm) == "P52 V16 N20"
    fly(lm, "keys V16N36E", "wait 2")
    assert (heading(lm), "KEY REL" in lamps(lm)) == ("P52 V16 N36", False)
    fly(lm, "keys V34E", "wait 2")
    assert heading(lm) == "P52 V34 N36"
