"""The landing lessons as others than the demonstrator fly them, and the coach in a descent."""

import pytest

from lessons import do, handed_back
from lmcore.controls.language import parse_commands
from lmcore.training.coach.advice import advise
from lmcore.training.results.timeline import timeline
from lmcore.training.run.session import Session
from lmcore.training.run.unattended import fly_commands
from lmcore.training.storage.catalogue import open_procedure

TAKE_OVER = "switch pgns-mode att-hold", "rod up", "wait 3"


def cause(name, script, seed=0):
    return fly_commands(open_procedure(name), parse_commands(script.replace(";", "\n")), seed).grade().cause


def begun(name, *lines):
    return do(Session(open_procedure(name)), *lines)


def notes(session):
    return [note.title for note in advise(session.simulation).warnings]


def seed_of(kind):
    drill = open_procedure("go-or-abort")
    return next(seed for seed in range(40) if drill.draw(seed).values["kind"] == kind)


@pytest.mark.parametrize(
    ("name", "script", "words"),
    [
        ("last-500-feet", "wait 50", "the computer was still flying it"),
        ("last-500-feet", "switch pgns-mode att-hold; rod down; wait 40", "sinking at 1"),
        ("last-500-feet", "button abort; wait 3", "the landing was given up"),
        ("low-propellant", "button engine-stop; wait 12", "sinking at 4"),
        ("low-propellant", "wait 70", "under 10 seconds of propellant"),
        ("no-landing-radar", "button abort; wait 25", "might still have locked"),
        ("no-landing-radar", "wait 75", "below 10,000 ft"),
        ("descent-engine-fails", "wait 13; button abort; wait 10", "the ascent engine was not lit"),
        ("descent-engine-fails", "button abort-stage; wait 30", "before anything failed"),
    ],
)
def test_a_wrong_way_fails_for_its_own_reason(name, script, words):
    assert words in cause(name, script)


@pytest.mark.parametrize("spoiling", ["button engine-stop", "switch pgns-mode off"])
def test_an_abort_that_is_then_spoilt_fails(spoiling):
    script = f"wait 12; button abort-stage; wait 23; {spoiling}; wait 2"
    assert "the climb to orbit had been stopped" in cause("descent-engine-fails", script)


def test_the_call_must_be_acted_on():
    assert "the rules allowed" in cause(
        "go-or-abort", "wait 16; report call 2; button abort; wait 9", seed_of("radar")
    )
    assert "the rules said abort" in cause(
        "go-or-abort", "wait 16; report call 4; wait 32", seed_of("propellant")
    )


def test_the_call_must_be_kept_to():
    script = "wait 16; report call 4; button abort; wait 2; button engine-stop; wait 2"
    assert "the climb to orbit had been stopped" in cause("go-or-abort", script, seed_of("propellant"))


def test_the_briefing_does_not_give_the_call_away():
    drill = open_procedure("go-or-abort")
    go, abort = (Session(drill, seed_of(kind)) for kind in ("radar", "propellant"))
    assert (go.briefing, go.pad, go.graded) == (abort.briefing, abort.pad, abort.graded)


def test_staging_with_a_sound_engine_passes_but_is_named():
    session = begun("no-landing-radar", "wait 42", "button abort-stage", "wait 45")
    grade = session.grade()
    assert grade.passed and grade.score == 85 and "sound descent stage" in grade.mistakes[0].says


def test_flicks_before_pro_move_nothing_and_the_coach_is_quiet_after_it():
    flick = "aca 0 0 20", "wait 0.4", "aca 0 0 0", "wait 3"
    session = begun("redesignate", *flick)
    assert session.situation.number("site_moved_ft") == 0
    do(session, "keys P", "wait 1", flick[0])
    assert notes(session) == []
    do(session, *flick[1:])
    slant_ft = session.situation.number("site_miss_ft") * 1.04  # at 15° below the horizon
    assert session.situation.number("site_moved_ft") == pytest.approx(slant_ft * 0.035, rel=0.2)


def test_the_demonstrator_lands_a_newcomers_mess():
    session = begun(
        "last-500-feet", *TAKE_OVER, *["rod up"] * 8, "aca 0 -12 14", "wait 5", "aca 0 0 0", "wait 5"
    )
    assert abs(session.simulation.vehicle.flight().drift[1]) > 1
    assert handed_back(session).grade().passed
    told = [happening.text for happening in timeline(session, session.elapsed_cs)]
    assert len(told) < 25 and any("has landed" in text for text in told)


def test_a_second_of_hover_costs_a_second():
    session = begun("low-propellant", "wait 4")
    before = session.situation.number("hover_s")
    assert before - do(session, "wait 10").situation.number("hover_s") == pytest.approx(10, abs=0.2)


def test_the_coach_takes_att_hold_for_a_fault_only_until_p66():
    session = begun("last-500-feet", TAKE_OVER[0], "wait 1")
    assert notes(session) == ["ATT HOLD, but still P64"]
    assert "on the scale" in dict(advise(session.simulation).modes)["Window"]
    do(session, *TAKE_OVER[1:])
    assert notes(session) == []
    assert dict(advise(session.simulation).modes).keys() >= {
        "Tapes",
        "Cross-pointers",
        "DES RATE",
        "Propellant",
    }
    assert notes(do(session, "keys V76E", "wait 1")) == ["The ACA gives only pulses"]


def test_the_coach_asks_for_v57_once_the_radar_has_the_ground():
    session = begun("apollo-11", "wait 10")
    assert "The landing radar has the ground" in notes(session)
    assert "The landing radar has the ground" not in notes(
        do(session, "keys V57E", "wait 1", "keys P", "wait 1")
    )


def test_a_computer_without_power_neither_guides_nor_keeps_the_engine_lit():
    session = begun("computer-fails", "wait 14")
    assert session.situation.number("thrust_lbf") < 1
    assert session.snapshot().guidance.program is None
