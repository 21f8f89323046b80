"""Every malfunction shows in the cockpit, and its documented remedy, and nothing sooner, is a recovery."""

import re
from pathlib import Path

import numpy as np
import pytest

from lessons import do, written
from lmcore.controls.malfunctions import MALFUNCTIONS, parse_malfunction
from lmcore.spacecraft.jets import JETS
from lmcore.training.conditions import parse_condition
from lmcore.training.observing.marks import Flaw, MarkRecord
from lmcore.training.run.recoveries import usual_recovery, usual_remedy
from lmcore.training.run.session import Session
from lmcore.training.run.unattended import fly_demonstration
from lmcore.units import FOOT, POUND_FORCE
from lmcore.wiring.switches import THRUSTER_PAIRS

MANUAL = (Path(__file__).parents[2] / "docs" / "malfunctions.md").read_text("utf-8")
FLIGHT = """
[hardware]
ideal = true
[switches]
pgns-mode = "att-hold"
[orbit.lm]
position_m = [1849000, 0, 0]
velocity_m_s = [0, -1628.4, 0]
[orbit.csm]
position_m = [1849000, 0, 30000]
velocity_m_s = [0, -1628.4, 0]
"""
DESCENT = '[hardware]\nideal = true\n[descent]\nstart = "low-gate"\n'
DESCENDING = "switch ldg-ant auto"
BURN = "switch eng-arm des; button engine-start; wait 2"
P40 = (
    "switch pgns-mode auto; switch eng-arm des; keys V37E30E V25E +108E +1E +20E P V25E +1000E +0E +0E P; "
    "wait 5; keys P; wait 2; keys P 40E; wait 3; keys E; wait 49; keys P; wait 9"
)
TURN = "aca 14 14 14; wait 2; aca 0 0 0"
SYSTEM_A = "; ".join(f"switch jets-{pair} disable" for pair in ("2-4", "5-8", "10-11", "13-15"))
# The malfunction, what brings out its symptom, and the remedy.
CASES = (
    ("jet-on 4", "wait 2", "switch jets-2-4 disable"),
    ("jet-off 14", "ttca 1 0 0; wait 2; ttca 0 0 0", "switch jets-14-16 disable"),
    ("jet-weak 14", "ttca 1 0 0; wait 2; ttca 0 0 0", "switch jets-14-16 disable"),
    ("rcs-leak a", "wait 9", SYSTEM_A),
    ("gyro-drift x 120", "switch pgns-mode off; wait 400", "keys V21N01E 1460E 35711E"),
    ("pipa-bias y 1", "keys V37E47E; wait 30", "keys V21N01E 1454E 2437E"),
    ("platform-jump x 2", "wait 1", "keys V42E -02000E +0E +0E; wait 9"),
    ("platform-tumble x", "wait 1", "switch pgns-mode off"),
    ("icdu", "wait 2", "keys V40N20E"),
    ("cdu-jump inner", "wait 1", "keys V40N20E; wait 12"),
    ("aca-stuck roll", "wait 1", "switch aca-prop disable"),
    ("aca-bias yaw", "wait 2", "switch aca-prop disable"),
    ("mark-stuck x", "wait 1", "mark reject"),
    ("ball-frozen", TURN, "keys V16N20E"),
    ("needle-frozen pitch", f"keys V60E; {TURN}", "switch pgns-mode off; keys V43E +0E +0E +0E"),
    ("trim-offset pitch", f"{BURN}; button engine-stop", "keys V48E P P P; wait 100"),
    ("trim-runaway roll", BURN, "switch eng-gmbl off"),
    ("trim-frozen pitch", "switch eng-arm des; keys V48E P P P; wait 2", "switch eng-gmbl off"),
    ("engine-no-start", P40, "button engine-start"),
    ("engine-quit", BURN, "switch eng-arm off"),
    ("ces-ac", "wait 1", "switch eng-gmbl off"),
    ("ces-dc", "wait 1", "button master-alarm"),
    ("radar-lock", "keys V41N72E +0E +0E V22E 1E P; wait 6", "keys V63E"),
    ("radar-cdu", "keys V16N72E; wait 1", "keys V40N72E"),
    ("dap-load 20000", "keys V48E P; wait 1", "keys V21E +33500E P"),
    ("lgc-memory erasable", "keys V21N27E 10E; wait 8", "switch guid-cont ags"),
    ("ldg-radar", "wait 4", "button abort"),
    ("overload", "wait 28", "keys V05N09E R"),
    ("restart", "wait 1", "keys R"),
)
BEFORE = {"engine-quit": "switch eng-arm des", "ldg-radar": DESCENDING, "overload": DESCENDING}
BY_THE_STARS = ("imu", "aot-detent 5", "gyro-drift z 200", "mark-stuck reject", "platform-jump y 0.4")


def flown(*scripts):
    lines = "; ".join(scripts).split("; ")
    return do(Session(written(DESCENT if lines[0] == DESCENDING else FLIGHT)), *lines)


def cockpit(session):
    """What the crew can see, no more finely than they can read it."""
    snapshot = session.snapshot()
    vehicle = snapshot.vehicle
    lamps = snapshot.dsky, vehicle.caution_lamps, vehicle.failed_pairs, snapshot.radar.echo is None
    angles = np.degrees([*vehicle.ball_gimbals, *vehicle.rates])
    return lamps, [
        *angles * 10,
        *np.multiply([*vehicle.needles, *vehicle.rcs_fractions, vehicle.thrust_fraction], 100),
    ]


@pytest.mark.parametrize(("fault", "probe", "remedy"), CASES, ids=[case[0] for case in CASES])
def test_it_shows_in_the_cockpit_and_its_remedy_is_recognised(fault, probe, remedy):
    before = BEFORE.get(fault.split()[0], "wait 2")
    session = flown(before, f"fail {fault}", probe)
    (lamps, meters), (usual_lamps, usual_meters) = cockpit(session), cockpit(flown(before, probe))
    assert lamps != usual_lamps or meters != pytest.approx(usual_meters, abs=1)
    (incident,) = session.faults.incidents
    assert incident.recovered_cs is None
    do(session, *remedy.split("; "), "wait 1")
    assert incident.recovered_cs is not None
    if (stock := usual_remedy(incident.fault.fail)) and stock != remedy.split("; "):
        assert flown(before, f"fail {fault}", probe, *stock, "wait 12").faults.incidents[0].recovered_cs


def test_a_sound_alignment_answers_the_malfunctions_that_only_the_stars_can():
    faults = "".join(f'[[malfunction]]\nfail = "{fault}"\n' for fault in BY_THE_STARS)
    text = f'format = 2\n[lesson]\ntitle = "Stars"\n{FLIGHT}[[step]]\ninclude = "p52"\n{faults}'
    session = fly_demonstration(written(text))
    last_mark_cs = session.situation.marks[-1].elapsed_cs
    assert [incident.recovered_cs > last_mark_cs for incident in session.faults.incidents] == [True] * 5


@pytest.mark.parametrize(("miss_deg", "answered"), [(0.3, True), (4.0, False), (None, False)])
def test_marks_that_miss_their_stars_do_not_check_the_platform(miss_deg, answered):
    session = flown("fail imu", "wait 1")
    flaw = Flaw.WIDE if miss_deg else Flaw.NONE  # None is a surface mark with no readings
    session.situation.marks += [
        MarkRecord(100, line, star, miss_deg, flaw, "") for star in ("Vega", "Spica") for line in "XY"
    ]
    session.situation.counts["star-angle"] += 1
    assert (do(session, "wait 1").faults.incidents[0].recovered_cs is not None) == answered


def test_every_malfunction_is_flown_above_and_its_recovery_is_in_the_manual():
    faults = (*BY_THE_STARS, *(case[0] for case in CASES), "wrong-star")  # test_wrong_star.py flies that
    assert {fault.split()[0] for fault in faults} == set(MALFUNCTIONS)
    for name, kind in MALFUNCTIONS.items():
        assert f"`{name}`" in MANUAL.partition("## Recoveries")[2]
        for target in kind.target.choices if kind.target else ("",):
            parse_condition(usual_recovery(parse_malfunction(f"{name} {target}".split())))


@pytest.mark.parametrize("others", ["1-3 6-7 9-12 14-16", "1-3 6-7 9-12 14-16 2-4 5-8 10-11 13-15"])
def test_a_leak_is_not_answered_by_the_wrong_system_or_by_both_nor_charged_to_the_crew(others):
    session = flown(
        "fail rcs-leak a 5", *(f"switch jets-{pair} disable" for pair in others.split()), "wait 5"
    )
    assert session.faults.incidents[0].recovered_cs is None
    assert session.situation.number("propellant_lb") == 0


def test_the_manual_has_each_jet_as_the_vehicle_has():
    rows = re.findall(
        r"^\| (\d+) \| `(\S+)` \| ([AB]) \| (\d) \| (\S+) \| (.*) \|$", MANUAL.replace("−", "-"), re.M
    )
    assert [int(row[0]) for row in rows] == [jet.number for jet in JETS]
    for jet, (_, switch, system, quad, pushes, torques) in zip(JETS, rows, strict=True):
        pair = tuple(map(int, switch.split("-")[1:]))
        assert jet.number in pair and pair in THRUSTER_PAIRS
        assert system + quad == jet.name[:2]
        assert jet.direction["XYZ".index(pushes[1])] == int(pushes[0] + "1")
        stated = [float(cell.strip() or 0) for cell in torques.split("|")]
        assert stated == pytest.approx(np.divide(jet.torque, FOOT * POUND_FORCE))
