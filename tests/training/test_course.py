"""Every shipped procedure loads, and each lesson's task passes the work and nothing less.

LM_TRAINER_THOROUGH=1 leaves out every step, tries every cheat, flies 20 seeds and replays saved runs.
"""

import os

import pytest

from crews import attributed_demonstration, edited, essential_visits, fidgeting, steps_not_needed
from last_bits import another_library
from lmcore.reading.shipped import data_path
from lmcore.training.procedure.shelf import shipped_parts
from lmcore.training.run.follower import Follower
from lmcore.training.run.session import Session
from lmcore.training.run.trials import trial_demonstration, trial_warnings
from lmcore.training.storage.catalogue import catalogue, course, open_procedure
from lmcore.units import POUND
from other_routes import CHEATS, HONEST

THOROUGH = bool(os.environ.get("LM_TRAINER_THOROUGH"))
WITHOUT_AUTOPILOT = ("manual-abort", "gimbals", "orbits-and-burns", "three-phases", "computer-fails")

JOINED_UP = ("orbit-to-surface",)  # long, and made of parts that shorter lessons try in every way


@pytest.mark.parametrize("procedure", course(), ids=lambda procedure: procedure.name)
def test_a_lesson_passes_the_work_and_nothing_less(procedure):
    """One test, so that its parts share their flights."""
    shown, visits = attributed_demonstration(procedure, 0)
    if procedure.name in JOINED_UP and not THOROUGH:
        assert shown.grade().passed and not shown.slips.found, shown.grade()
        return
    flights = {0: shown, 1: fidgeting(procedure, 1)}  # idle keys and pauses must not fail it

    def flight(_, seed):
        if seed not in flights:
            flights[seed] = trial_demonstration(procedure, seed)
        return flights[seed]

    assert trial_warnings(procedure, flight) == []  # as `check --strict`
    assert flights.pop(1).grade().cause == ""
    for seed in range(20) if THOROUGH else list(flights):
        flown = flight(procedure, seed)
        assert flown.grade().passed and flown.grade().score >= 85, (seed, flown.grade())
        assert not flown.slips.found, [(slip.step, slip.what) for slip in flown.slips.found]
    check_the_pad_of_a_lesson_that_uses_the_jets(shown)
    doubted = essential_visits(shown, visits, THOROUGH)
    needless, whole = steps_not_needed(shown, visits, doubted, another_library())
    assert whole.grade().passed, f"with every step, and the last bit changed: {whole.grade().cause}"
    assert whole.snapshot().vehicle.gimbals == pytest.approx(shown.snapshot().vehicle.gimbals, abs=1e-6)
    if THOROUGH:
        check_the_saved_run_with_another_library(shown)
    assert not needless, f"give the task a goal for each, or mark it essential = false: {needless}"
    if procedure.name in HONEST and (THOROUGH or shown.elapsed_cs < 10_000):
        check_an_honest_route_and_a_cheat(shown)


def check_an_honest_route_and_a_cheat(shown):
    assert edited(shown, HONEST[shown.procedure.name]).cause == ""
    edits, words = CHEATS[shown.procedure.name]
    assert words in edited(shown, edits).cause


def check_the_pad_of_a_lesson_that_uses_the_jets(shown):
    pad = " ".join(f"{label} {text}" for label, text in shown.pad)
    if shown.situation.number("propellant_lb") > 0.2 and shown.procedure.name not in WITHOUT_AUTOPILOT:
        assert "N46" in pad and f"{shown.lesson.scenario.vehicle.lm_mass_kg / POUND:.0f}" in pad


def check_the_saved_run_with_another_library(flown):
    with another_library():
        replayed = Follower(flown.run()).finish()
    assert (replayed.replay_notice, replayed.finished_cs) == ("", flown.finished_cs)
    assert replayed.snapshot().vehicle.gimbals == pytest.approx(flown.snapshot().vehicle.gimbals, abs=1e-6)


@pytest.mark.parametrize("procedure", catalogue(), ids=lambda procedure: procedure.name)
def test_it_is_sound_and_explains_itself(procedure):
    procedure.check()
    session = Session(procedure)
    assert procedure.heading.summary and session.briefing and session.pad
    assert "?" not in [text for _, text in session.pad]
    assert all(step.why for step in session.lesson.steps)
    assert not procedure.graded or (procedure.heading.minutes and procedure.heading.chapter)


def test_the_list_shows_each_file_as_its_whole_text_does():
    for listed in catalogue():
        whole = open_procedure(listed.name)
        assert (listed, listed.heading, listed.graded) == (whole, whole.heading, whole.graded)


def test_no_two_files_have_one_name():
    assert len(list(data_path("procedures").rglob("*.toml"))) == len(catalogue()) + len(shipped_parts())
