"""Where an alignment has got to, and what the eyepiece truly shows of the body in hand."""

from lmcore.computer.kernel.requests import Flash, Show
from lmcore.computer.state.alignment.codes import (
    ACQUIRE_STARS,
    CHECK_ALIGNMENT,
    CHOOSE_METHOD,
    COAS_CALIBRATION,
)
from lmcore.geometry.optics import DETENTS, FORWARD_DETENT, star_from_reticle
from lmcore.geometry.rotations import angle_between
from lmcore.simulation import Simulation
from lmcore.sky.orbits import MOON
from lmcore.sky.stars import MOON_CODE
from lmcore.snapshot.eyepiece import EyepieceSnapshot, FieldPosition

_PROGRAMS = (51, 52, 57)
_BY_DISPLAY: dict[tuple[int, int | None], str] = {
    (4, 6): "orientation",
    (6, 34): "time",
    (6, 89): "site",
    (6, 22): "gimbals",
    (5, 6): "technique",
    (6, 4): "gravity",
    (1, 70): "find",
    (6, 87): "coas",
    (6, 88): "planet",
    (50, 18): "maneuver",
    (6, 18): "turning",
    (6, 79): "prediction",
    (1, 71): "name",
    (6, 5): "check",
    (6, 93): "torque",
    (5, 9): "alarm",
}
_BY_CHECKLIST = {CHOOSE_METHOD: "method", ACQUIRE_STARS: "acquire", CHECK_ALIGNMENT: "repeat"}
STAGES = ("none", "busy", *_BY_DISPLAY.values(), "marks", "readings", *_BY_CHECKLIST.values())


def stage_of(sim: Simulation) -> str:
    """What the program is waiting for, even if the crew has keyed over its display."""
    computer = sim.computer
    executive, display = computer.executive, computer.executive.display
    if executive.program not in _PROGRAMS or executive.program_ended:
        return "none"
    if executive.verb or not isinstance(display, Flash | Show):
        return "busy"
    if computer.alignment.marks is not None:
        return "readings" if display.noun == 79 else "marks"
    if display.noun == 25:
        return _BY_CHECKLIST.get(int(computer.nouns[25][0]), "busy")
    return _BY_DISPLAY.get((display.verb, display.noun), "busy")


def eyepiece(sim: Simulation) -> EyepieceSnapshot:
    """Cheaper than a whole snapshot."""
    truth = sim.vehicle.now()
    aot = sim.vehicle.aot
    return aot.snapshot(truth.nb_from_ref, truth.lm_state.about(MOON).r, None, truth.epoch_s, truth.landed)


def keyed_place(sim: Simulation) -> FieldPosition | None:
    """Where the body of N70 or N71 is in the sight that is keyed with it."""
    detent, body = sim.computer.alignment.code
    if detent == COAS_CALIBRATION or body > MOON_CODE:
        return None
    return eyepiece(sim).locate(body, detent)


def reading_miss(place: FieldPosition, cursor: float, spiral: float) -> float:
    """The angle on the sky from a body to where two readings put it. It is the same in every detent."""
    sight = DETENTS[FORWARD_DETENT]
    return angle_between(star_from_reticle(sight, cursor, spiral), star_from_reticle(sight, *place.readings))
