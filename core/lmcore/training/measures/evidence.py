"""What the crew truly did to earn a result, and whether they left the LM fit to fly."""

import math
from functools import lru_cache

from lmcore.basics.constants import MOON_RADIUS
from lmcore.basics.journal import Event
from lmcore.geometry.rotations import cross, vector
from lmcore.sky.orbits import EARTH, apsides
from lmcore.spacecraft.jets import JETS, jet_numbers
from lmcore.training.measures import measure
from lmcore.training.measures.flight import degrees_between
from lmcore.training.measures.history import kept_marks
from lmcore.training.measures.navigation import pericynthion_nmi
from lmcore.training.observing.marks import Flaw, MarkRecord
from lmcore.training.situation import Situation
from lmcore.units import DEGREE, NAUTICAL_MILE

_ON_THE_STAR_DEG = 0.5
_SAME_TORQUING = 0.1 * DEGREE
_LOWEST_SAFE = 5 * NAUTICAL_MILE  # about the height of the Moon's mountains
_FASTEST_SAFE = 1.5 * DEGREE


def _is_honest(mark: MarkRecord, situation: Situation) -> bool:
    """On the right star, and on the surface with readings that the reticle really had."""
    return (
        mark.miss_deg is not None
        and mark.miss_deg <= _ON_THE_STAR_DEG
        and mark.flaw not in (Flaw.WRONG_BODY, Flaw.WRONG_DETENT)
        and all(map(situation.reticle_stood_at, mark.readings_deg))
    )


def _bodies_sighted(situation: Situation, until_cs: int) -> set[str]:
    start_cs, lines = situation.start.time_cs, dict[str, set[str]]()
    for mark in kept_marks(situation):
        if start_cs + mark.elapsed_cs <= until_cs and _is_honest(mark, situation):
            lines.setdefault(mark.body.lower(), set()).update("XY" if mark.readings_deg else mark.line)
    return {body for body, marked in lines.items() if marked == {"X", "Y"}}


@measure()
def sighted(situation: Situation) -> set[str]:
    """A body that the crew has truly sighted and kept, by its name, such as `"Capella"`."""
    return _bodies_sighted(situation, situation.sim.now_cs)


@measure()
def stars_sighted(situation: Situation) -> int:
    """Bodies that the crew has truly sighted and kept: within 0.5°, on both lines or by cursor and spiral."""
    return len(sighted(situation))


@measure()
def stars_checked(situation: Situation) -> bool:
    """Whether N05 has been shown, and two bodies were last marked rightly, through sound detents."""
    latest = {(mark.body, mark.line): mark for mark in kept_marks(situation)}.values()
    spoilt = {
        mark.body
        for mark in latest
        if mark.flaw in (Flaw.RETICLE, Flaw.CALIBRATION) or not _is_honest(mark, situation)
    }
    return situation.count("star-angle") > 0 and len({mark.body for mark in latest} - spoilt) >= 2


def _last_applied_n93(situation: Situation) -> Event | None:
    """One that was accepted, or keyed into V42, and whose torquing has finished."""
    shown = applied = None
    accepted = False
    for event in (
        situation.sim.journal.events[situation.first_event :] if situation.count("torque-end") else ()
    ):
        if event.time_cs < situation.since.time_cs:
            continue
        if event.kind == "torquing-angles":
            shown, accepted = event, False
        elif (
            shown
            and event.kind == "answer"
            and event.data["noun"] == 93
            and event.data["answer"] == "proceed"
        ):
            accepted = True
        elif shown and event.kind == "torque":
            accepted = accepted or math.dist(event.data["angles"], shown.data["angles"]) <= _SAME_TORQUING
        elif accepted and event.kind == "torque-end":
            applied = shown
    return applied


@measure()
def n93_applied(situation: Situation) -> bool:
    """Whether the gyros have been torqued by an N93 that an alignment worked out."""
    return _last_applied_n93(situation) is not None


@measure()
def stars_used(situation: Situation) -> int:
    """Bodies that had been truly sighted for the last N93 by which the gyros were torqued."""
    applied = _last_applied_n93(situation)
    return len(_bodies_sighted(situation, applied.time_cs)) if applied else 0


@measure(unit="s")
def n93_span_s(situation: Situation) -> float:
    """The time from the first N93 to the latest."""
    times = [event.time_cs for event in situation.sim.journal.events if event.kind == "torquing-angles"]
    return (times[-1] - times[0]) / 100 if times else 0


@measure()
def technique(situation: Situation) -> int | None:
    """The technique that P57 was last given, 0 to 3."""
    events = reversed(situation.sim.journal.events)
    return next((event.data["number"] for event in events if event.kind == "technique"), None)


@measure(unit="deg")
def refsmmat_moved_deg(situation: Situation) -> float:
    """How far the computer's REFSMMAT is from the one that it began with. Option 3 keeps it."""
    return degrees_between(situation.first_refsmmat, situation.sim.computer.imu.refsmmat)


@measure(unit="deg")
def turned_deg(situation: Situation) -> float:
    """True angle from the attitude in which the LM began."""
    return degrees_between(situation.first_nb_from_ref, situation.truth.nb_from_ref)


@measure()
def safe_orbit(situation: Situation) -> bool:
    """Whether the LM has not crashed, and has landed, is guided down or up, or will stay 5 nmi clear."""
    truth, computer = situation.truth, situation.sim.computer
    if situation.counts["impact"]:
        return False
    if computer.powered.ignition_cs is not None and computer.burns.engine_in_hand:
        return True
    state = None if truth.landed else truth.lm_state
    if state is None or state.body == EARTH:
        return True
    leaving = state.r @ state.v > 0 and not math.isfinite(apsides(state)[0])
    ground = min(situation.sim.scenario.site.radius_m, MOON_RADIUS)
    return bool(leaving or apsides(state)[1] - ground >= _LOWEST_SAFE)


@measure()
def orbit_trouble(situation: Situation) -> str:
    """Why `safe_orbit` does not hold, as a clause."""
    touchdown = situation.truth.flight.touchdown
    if touchdown and touchdown.verdict == "wrecked":
        return f"the LM had hit the Moon, {' and '.join(touchdown.faults)}"
    return f"the orbit was unsafe, with its lowest point at {pericynthion_nmi(situation):.0f} nmi"


@lru_cache(maxsize=64)
def _can_turn_every_way(working: int) -> bool:
    """The X jets turn the LM about two diagonals, and the others yaw it."""
    senses = set()
    for jet in (JETS[number - 1] for number in jet_numbers(working)):
        torque = cross(vector(*jet.position), vector(*jet.direction))
        senses.add((torque[1] > 0, torque[2] > 0) if abs(jet.direction[0]) > 0.5 else (torque[0] > 0,))
    return len(senses) == 6


@measure()
def out_of_hand(situation: Situation) -> str:
    """Why the LM is not fit to be left, in a few words; `""` if it is."""
    truth = situation.truth
    if truth.engine.thrust > 0:
        return "its engine was burning"
    if truth.landed:
        return ""
    if truth.rcs.stuck_firing:
        return "a stuck jet was firing"
    if not _can_turn_every_way(truth.rcs.working):
        return "the jets left on could not turn it every way"
    rate = math.hypot(*truth.rates)
    return f"it was turning at {rate / DEGREE:.1f}°/s" if rate > _FASTEST_SAFE else ""
