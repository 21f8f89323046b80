"""After a newcomer's slip the checklist must lead on: the demonstrator, who only follows it, still passes."""

import math

import pytest

from lessons import advance_until, do
from lmcore.training.coach import advise
from lmcore.training.run.log import Mode
from lmcore.training.run.session import Session
from lmcore.training.storage.catalogue import open_procedure


def slipped(name, line, *commands):
    session = Session(open_procedure(name), 1, Mode.WATCH)
    advance_until(session, lambda step: step.line.startswith(line)).advance(100)
    return do(session, *commands, "wait 3")


@pytest.mark.parametrize(
    ("name", "line", "slip", "then"),
    [
        ("dsky-basics", "Read R1", "V34E", "Read R1"),
        ("v48", "Load the trims", "P", "While it flashes, leave"),
        ("v48", "ENG ARM to DES", "V34E", "Call the autopilot load"),
        ("v49", "Watch the ball", "V16N20E", "Watch the ball"),
        ("translation", "TTCA up", "P", "Start it again"),
        ("p52", "MARK Y", "P", "MARK X"),
        ("p52", "End the program", "P", "PRO has begun it all again"),
        ("p52-coarse", "Load the time", "P", "Select the program"),
        ("p52-coarse", "Coarse align", "E", "Coarse align"),
        ("wrong-star", "N05 is too large", "P", "N05 is too large"),
        ("p57-two-stars", "Name Sirius", "P", "Select the program"),
        ("p57-two-stars", "Name Sirius", "V21E01E P", "That is not one of the PAD's stars"),
        ("p57-two-stars", "Name Diphda", "P", "That is the first star again"),
        ("p57-two-stars", "Turn the spiral", "V32E", "Drop the sightings"),
        ("p57-stored-attitude", "Load the lift-off time", "P", "Select the program"),
    ],
)
def test_the_checklist_leads_out_of_a_slip(name, line, slip, then):
    session = slipped(name, line, f"keys {slip}")
    assert session.steps.current.step.line.startswith(then)
    session.demonstrate()
    session.advance(120_000, stop_at_finish=True)
    assert session.finished and session.grade().passed


def test_after_torquing_on_a_bad_n05_the_checklist_no_longer_says_to_refuse_it():
    session = slipped("wrong-star", "N05 is too large", "keys P", "wait 2", "keys P", "wait 60")
    assert session.steps.current.step.line.endswith("Align again: PRO")
    assert "mark it" in do(session, "keys P", "wait 2").steps.current.step.line


def test_a_detent_put_right_after_the_mark_is_not_blamed_for_swapped_readings():
    session = slipped("p57-two-stars", "Press MARK X", "aot detent 2", "mark x")
    assert "You are looking through detent 2" in [note.title for note in advise(session.simulation).warnings]
    do(session, "aot detent 6", "wait 1")
    spiral = round(100 * math.degrees(session.snapshot().eyepiece.locate(0o15).readings[1]))
    assert "That is the spiral's reading" in do(session, f"keys V24E +{spiral:05d}E").coaching.verdict.says


def test_a_mistyped_program_is_told_the_one_that_the_step_asks_for():
    says = do(Session(open_procedure("p57-two-stars")), "keys V37E75E", "wait 1").coaching.remark
    assert says.endswith("This step asks for V37 E 57 E.") and "00E" not in says


def test_the_first_star_stays_ticked_while_the_second_is_taken():
    lines = slipped("p57-two-stars", "Name Diphda").aids.checklist()
    assert [line.state for line in lines if line.line.startswith("Name")] == ["done", "now"]


def test_zeroing_the_thrust_monitor_is_explained_at_once():
    assert "N83 was zeroed" in slipped("translation", "TTCA sideways", "keys V32E", "wait 8").aids.remark


def test_gimbal_lock_waits_for_the_rates_to_stop_and_for_v41_to_end():
    session = do(Session(open_procedure("gimbal-lock"), 1), "wait 2")
    assert session.steps.current.step.id == "stop"
    do(session, "switch guid-cont ags", "aca 0 0 4", "wait 0.5", "aca 0 0 0", "wait 4")
    do(session, "keys V41N20E +00000E +00000E +00000E")
    advance_until(session, lambda step: step.id != "free")
    assert do(session, "keys V40N20E", "wait 1").situation.dsky.lamps == ("NO DAP",)


def test_the_hint_for_a_key_that_must_wait_says_to_wait():
    session = slipped("p52", "Wait for the display")
    session.aids.ask_for_hint()
    assert session.aids.hints.given == (
        "Let the computer and the LM finish what they are doing. Press ENTR.",
    )
