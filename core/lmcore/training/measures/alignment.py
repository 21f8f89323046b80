"""An alignment's progress, the body being sighted, and the platform's drift."""

import math
from itertools import islice

from lmcore.basics.journal import Event
from lmcore.computer.kernel.words import to_word
from lmcore.computer.rope.alignment.landing_site import orientation_at
from lmcore.computer.state.alignment.marks import FlightMarks
from lmcore.geometry.optics import SPIRAL_TURN_PER_OFFSET
from lmcore.geometry.rotations import angle_between, norm, wrap
from lmcore.scenario.fields import GetSeconds
from lmcore.training.measures import measure
from lmcore.training.measures.flight import degrees_between
from lmcore.training.observing.sightings import STAGES, keyed_place, reading_miss, stage_of
from lmcore.training.situation import Situation
from lmcore.units import DEGREE, MERU

_NBD_SENSE = (1, 1, -1)  # the Z gyro's word has the opposite sign (GSOP 5.6.13)
_WITH_BODY = ("find", "maneuver", "turning", "prediction", "name", "marks", "readings")


def _events(situation: Situation, kind: str) -> list[Event]:
    return [event for event in situation.sim.journal.events if event.kind == kind]


@measure(words=STAGES)
def alignment(situation: Situation) -> str:
    """What P51, P52 or P57 is waiting for, such as `"marks"`; `"none"` outside them."""
    return stage_of(situation.sim)


@measure()
def body_number(situation: Situation) -> int:
    """Whether an alignment is on its first body or its second: 1 or 2."""
    return situation.sim.computer.alignment.which + 1


@measure()
def body_name(situation: Situation) -> str:
    """The name of the body in N70 or N71, or "the star" between sightings."""
    named = stage_of(situation.sim) in _WITH_BODY
    return situation.sim.computer.alignment.code.body_name if named else "the star"


@measure()
def body_code(situation: Situation) -> str:
    """The two octal digits of the body in N70 or N71, such as `"13"`."""
    return f"{situation.sim.computer.alignment.code.body:02o}"


@measure()
def body_repeated(situation: Situation) -> bool:
    """Whether the second body, in N70 or N71, is the first one again."""
    state = situation.sim.computer.alignment
    return state.which == 1 and state.code.body == state.bodies[0]


@measure()
def keyed_detent(situation: Situation) -> int:
    """The detent in N70 or N71."""
    return situation.sim.computer.alignment.code.detent


@measure(unit="deg")
def body_off_axis_deg(situation: Situation) -> float | None:
    """True angle of that body from the centre of that detent."""
    place = keyed_place(situation.sim)
    return None if place is None else place.off_axis / DEGREE


@measure()
def body_hidden(situation: Situation) -> bool:
    """Whether the Moon, the Earth or the Sun's glare hides that body."""
    place = keyed_place(situation.sim)
    return place is not None and place.hidden_by is not None


@measure(words=("x", "y"))
def marked(situation: Situation) -> set[str]:
    """A line, `"x"` or `"y"`, on which the computer holds a mark of the body in hand."""
    marks = situation.sim.computer.alignment.marks
    return {str(line) for pair in marks.pairs for line in pair} if isinstance(marks, FlightMarks) else set()


@measure(unit="deg")
def last_mark_deg(situation: Situation) -> float | None:
    """True miss of the latest mark, unless it was rejected."""
    return next((None if mark.rejected else mark.miss_deg for mark in reversed(situation.marks)), None)


@measure(unit="deg")
def cursor_miss_deg(situation: Situation) -> float | None:
    """True angle on the sky between the cursor and the body."""
    if (place := keyed_place(situation.sim)) is None:
        return None
    return (
        abs(wrap(situation.sim.vehicle.aot.reticle - place.readings[0])) * math.sin(place.off_axis) / DEGREE
    )


@measure(unit="deg")
def spiral_miss_deg(situation: Situation) -> float | None:
    """True angle on the sky between the spiral and the body."""
    if (place := keyed_place(situation.sim)) is None:
        return None
    return abs(wrap(situation.sim.vehicle.aot.reticle - place.readings[1])) / SPIRAL_TURN_PER_OFFSET / DEGREE


@measure(unit="deg")
def n79_miss_deg(situation: Situation) -> float | None:
    """True angle between the body and the cursor and spiral that the crew has just loaded into N79."""
    answers = (event.data for event in reversed(situation.sim.journal.events) if event.kind == "answer")
    loaded = any((last["noun"], last["answer"]) == (79, "loaded") for last in islice(answers, 1))
    if not loaded or (place := keyed_place(situation.sim)) is None:
        return None
    cursor, spiral, _ = situation.sim.computer.nouns[79]
    return reading_miss(place, cursor, spiral) / DEGREE


@measure(unit="deg")
def n05_deg(situation: Situation) -> float:
    """The size of the latest N05."""
    return round(abs(situation.sim.computer.nouns[5][0]) / DEGREE, 2)


@measure()
def attitude_stored(situation: Situation) -> bool:
    """Whether the computer holds the LM's attitude on the Moon."""
    return situation.sim.computer.alignment.attitude_stored


@measure(unit="deg")
def off_site_orientation_deg(situation: Situation, get: GetSeconds) -> float:
    """True angle of the platform from the landing-site orientation for the time given as `of`."""
    computer = situation.sim.computer
    wanted = orientation_at(computer, computer.navigation.site_moon, get)
    return degrees_between(situation.truth.sm_from_ref, wanted)


@measure(unit="deg")
def platform_tilt_deg(situation: Situation) -> float:
    """True platform error from level: the part that gravity can show."""
    up_ref, refsmmat = situation.truth.lm_state.r, situation.sim.computer.imu.refsmmat
    return angle_between(situation.truth.sm_from_ref @ up_ref, refsmmat @ up_ref) / DEGREE


@measure(unit="meru")
def drift_left_meru(situation: Situation) -> float:
    """True gyro drift that the computer's compensation leaves, in free fall."""
    compensated = situation.sim.computer.imu.compensation.nbd * _NBD_SENSE
    return norm(situation.truth.imu.errors.drift - compensated) / MERU


def measured_drift(situation: Situation, aligned_get_s: float | None = None) -> tuple[int, float] | None:
    """The axis and rad/s of the largest drift in the latest N93, since the one before or a given time."""
    shown = _events(situation, "torquing-angles")
    if aligned_get_s is None and len(shown) > 1:
        aligned_get_s = shown[-2].time_cs / 100
    if not shown or aligned_get_s is None or shown[-1].time_cs / 100 <= aligned_get_s:
        return None
    angles = shown[-1].data["angles"]
    axis = max(range(3), key=lambda index: abs(angles[index]))
    return axis, -angles[axis] / (shown[-1].time_cs / 100 - aligned_get_s)


def drift_patch(axis: int, drift: float) -> str:
    """The keys that load this drift into its NBD word."""
    from lmcore.computer.rope.memory.alignment_words import NBD_ADDRESS, NBD_COUNT

    return f"V21 N01 E {NBD_ADDRESS + axis:o} E {to_word(_NBD_SENSE[axis] * drift / NBD_COUNT):05o} E"


@measure(unit="meru")
def measured_drift_meru(situation: Situation) -> float | None:
    """The largest drift that the last two N93 displays imply."""
    found = measured_drift(situation)
    return None if found is None else found[1] / MERU


@measure()
def drift_keys(situation: Situation) -> str:
    """The keys that compensate that drift, as the ground would read them up."""
    found = measured_drift(situation)
    return "V21 N01 E, address, E, word, E" if found is None else drift_patch(*found)
