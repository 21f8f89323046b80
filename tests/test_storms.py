"""Storms over the landing and the memory, with all that a window asks of a run asked after each command."""

import json
import os
import re

import pytest

from lessons import do, written
from lmcore.training.coach import advise
from lmcore.training.coach.memory import live_words, value_text, words_now
from lmcore.training.results.debrief import debrief
from lmcore.training.results.reports import html_report
from lmcore.training.run.session import Session
from lmcore.training.storage.catalogue import open_procedure
from lmcore.training.storage.replay import Replay
from lmcore.training.storage.run_file import load_run, save_run
from lmtrainer.feeds.callouts import Callouts
from storm import EVERY_NOUN, LANDING, MEMORY, storm

STORMS = int(os.environ.get("LM_TRAINER_STORMS", 1))
NOT_FINITE = re.compile(r"\b(nan|inf)\b")

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")  # numpy's word for a division by zero


def descent(start, **keys):
    lines = [f"{key} = {value}" for key, value in keys.items()]
    return written(
        "\n".join(["format = 2", "[descent]", f'start = "{start}"', *lines, "[terrain]", "craters = 1"])
    )


def session_of(name, seed, *lines):
    return do(Session(open_procedure(name) if isinstance(name, str) else name, seed), *lines)


TO_IGNITION = "keys V37E63E\nwait 12\nkeys P\nwait 3\nkeys E\nwait 3\nkeys P\nwait 30\nkeys E\nwait 180"
TO_LIFT_OFF = "keys V37E12E\nwait 3\nkeys P\nwait 6\nkeys P\nwait 166"
IN_FLIGHT = [  # a lesson or a scenario, and the commands that bring it to the storm
    (descent("hover", altitude_ft=30),),
    ("go-or-abort",),
    (descent("high-gate"),),
    (descent("braking"), "button abort"),
    (descent("low-gate", program=66),),
    (descent("low-gate"), "button abort-stage"),
    (descent("braking"),),
    (descent("hover", altitude_ft=10), "wait 3\nbutton engine-stop\nwait 2\nkeys V37E68E"),
    ("liftoff", TO_LIFT_OFF),
    ("liftoff", TO_LIFT_OFF, "wait 1\nkeys P\nwait 15"),
    ("descent", TO_IGNITION),
    ("descent", TO_IGNITION, "wait 10\nkeys P\nwait 22"),
    ("redesignate",),
    ("low-propellant",),
    ("computer-fails",),
    ("descent-engine-fails",),
    ("no-landing-radar",),
]
COASTING = [("orbit", "switch pgns-mode auto"), ("surface",), ("docked", "switch pgns-mode att-hold")]
ANYWHERE = [*COASTING, *IN_FLIGHT[2:12], *COASTING, ("p40-docked",), ("a13-free-return",), ("p52",)]


def state(session):
    return session.snapshot().as_json(), session.simulation.journal.events


def weather(session, lines, path):
    callouts = Callouts()
    for line in lines:
        snapshot = do(session, line).snapshot()
        json.dumps(snapshot.as_json(), allow_nan=False)
        assert [len(register) for register in snapshot.dsky.registers] == [6, 6, 6]
        advice = advise(session.simulation, session.aids.lately_tried, session.coaching.awaited)
        told = advice, callouts.listen(snapshot), session.coaching.remark, session.aids.checklist()
        assert not NOT_FINITE.search(repr((told, snapshot.guidance, snapshot.flight, snapshot.meters))), line
    computer = session.simulation.computer
    assert not NOT_FINITE.search(" ".join(value_text(w, words_now(computer, w)) for w in live_words()))
    assert not NOT_FINITE.search(html_report([(debrief(session), None)]))
    save_run(path, session.run())
    replayed = Replay(load_run(path)).finish()
    assert state(replayed) == state(session)
    assert not replayed.replay_notice


@pytest.mark.parametrize("seed", range(STORMS))
def test_a_storm_over_a_landing_stays_finite_and_replays(seed, tmp_path):
    start, *lines = IN_FLIGHT[seed % len(IN_FLIGHT)]
    weather(
        session_of(start, seed, *lines), storm(seed, 40 if seed else 15, LANDING), tmp_path / "storm.lmrun"
    )


@pytest.mark.parametrize("seed", range(STORMS))
def test_a_storm_over_the_memory_stays_finite_and_replays(seed, tmp_path):
    start, *lines = ANYWHERE[seed % len(ANYWHERE)]
    lines_after = [*storm(seed, 25 if seed else 10, MEMORY), "keys RK", *EVERY_NOUN[seed % 7 :: 7]]
    weather(session_of(start, seed, *lines), lines_after, tmp_path / "storm.lmrun")


@pytest.mark.parametrize("start", [descent("high-gate"), descent("hover", program=66)], ids=["P64", "P66"])
def test_a_descent_is_guided_on_when_the_mass_is_loaded_with_zero(start):
    session = session_of(start, 0, "wait 1")
    for address in (0o1243, 0o1244):
        session.simulation.computer.memory.write(address, 0)
    assert do(session, "wait 3").snapshot().guidance.program in (64, 66)


def test_p63_answers_when_the_refsmmat_is_loaded_with_zeros():
    session = session_of("descent", 0)
    for address in range(0o1733, 0o1755):
        session.simulation.computer.memory.write(address, 0)
    assert do(session, "keys V37E63E", "wait 12").snapshot().dsky.flash
