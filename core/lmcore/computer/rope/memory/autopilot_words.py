"""The autopilot's pad loads, masks, masses, estimates and desired attitude."""

import math
from collections.abc import Iterator
from dataclasses import replace

from lmcore.computer.computer import Computer
from lmcore.computer.kernel.words import BITS, COUNT, Coding, Scale, scaled
from lmcore.computer.rope.memory.views import (
    CDU_ANGLE,
    GIMBALS,
    attribute,
    attribute_series,
    lettered,
    noun_series,
    series,
)
from lmcore.computer.rope.rows import Word
from lmcore.computer.state.autopilot.estimator import AxisEstimate
from lmcore.computer.state.autopilot.state import ControlState
from lmcore.geometry.rotations import ZERO
from lmcore.spacecraft.jets import jet_mask
from lmcore.spacecraft.mass_properties import LIGHTEST_ASCENT, LIGHTEST_DESCENT, TRIM_GIMBAL_RATE
from lmcore.units import DEGREE, POUND
from lmcore.wiring.hardware import CDU_COUNT

VERTICAL_JETS = (1, 2, 5, 6, 9, 10, 13, 14)  # channel 5's, from its lowest bit
HORIZONTAL_JETS = (7, 3, 15, 11, 12, 8, 4, 16)  # channel 6's
JET_MASKS = {0o1257: VERTICAL_JETS, 0o1260: HORIZONTAL_JETS}

_AXES = ("yaw", "pitch", "roll")
_MASS = scaled(2**16, "lb", POUND)
_RATE = scaled(math.pi / 4, "°/s", DEGREE)
_ERROR = scaled(math.pi, "°", DEGREE)
_STICK_RATE = Scale(20 * DEGREE / 0o32321, "°/s", DEGREE)  # NORMAL plus FINE
_STEP = Scale(-CDU_COUNT, "°", DEGREE, coding=Coding.UNSIGNED)  # it is subtracted


def control(computer: Computer) -> ControlState:
    return computer.autopilot.state


def _jet_mask_word(address: int, name: str) -> Word:
    jets = JET_MASKS[address]

    def read(computer: Computer) -> int:
        return sum(1 << bit for bit, jet in enumerate(jets) if control(computer).disabled & jet_mask(jet))

    def write(computer: Computer, word: float) -> None:
        masked = jet_mask(*(jet for bit, jet in enumerate(jets) if int(word) >> bit & 1))
        control(computer).disabled = control(computer).disabled & ~jet_mask(*jets) | masked

    return Word(address, name, "Jets that the autopilot is not to use", read, write)


def _size(address: int, name: str, about: str, scale: Scale, field: str) -> Word:
    """A width or a threshold, whose sign is ignored."""
    return Word(
        address,
        name,
        about,
        lambda computer: getattr(control(computer), field),
        lambda computer, value: setattr(control(computer), field, abs(value)),
        scale,
    )


def _filter_words(first: int, prefix: str, docked: bool) -> Iterator[Word]:
    def row(offset: int, name: str, about: str, scale: Scale, field: str) -> Word:
        def write(computer: Computer, value: float) -> None:
            gains = control(computer).gains
            gains[docked] = replace(gains[docked], **{field: max(value, 0)})

        when = "docked" if docked else "undocked"
        return Word(
            first + offset,
            prefix + name,
            f"{about}, {when}",
            lambda computer: getattr(control(computer).gains[docked], field),
            write,
            scale,
        )

    trap = scaled(-4.5 * DEGREE, "°", DEGREE)
    yield row(0, "TRAP", "The unexplained turn at which the rate filter acts", trap, "threshold")
    yield row(1, "OMEGAN", "Passes that slow the rate filter", COUNT, "rate_passes")
    yield row(2, "KAOSN", "Passes that slow the offset filter", COUNT, "offset_passes")


def _estimates(first: int, name: str, about: str, scale: Scale, field: str, letters: str) -> Iterator[Word]:
    def row(index: int, letter: str) -> Word:
        def estimate(computer: Computer) -> AxisEstimate:
            state = control(computer)
            return {"P": state.p, "Q": state.q, "R": state.r}[letter]

        axis = _AXES["PQR".index(letter)]
        return attribute(
            first + index * scale.words, name + letter, about.format(axis), scale, estimate, field
        )

    return (row(index, letter) for index, letter in enumerate(letters))


def _error(address: int, axis: int) -> Word:
    about = f"The {_AXES[axis]} error that the autopilot is controlling"
    return Word(address, "PQR"[axis] + "ERROR", about, lambda c: control(c).errors[axis], scale=_ERROR)


def _reference(
    first: int, names: list[str], about: str, scale: Scale, field: str, parts: tuple[str, ...]
) -> Iterator[Word]:
    return attribute_series(first, names, about, scale, lambda c: control(c).reference, field, parts)


def _set_step(computer: Computer, step: tuple[float, ...]) -> None:
    outer, inner, middle = (math.remainder(angle, math.tau) for angle in step)
    control(computer).reference.step = (outer, inner, middle) if any(step) else None


def _set_maneuver_rate(computer: Computer, index: float) -> None:
    state = control(computer)
    state.set_flags(replace(state.settings, rate_digit=int(index) // 2 % 4))


def _set_heaviest_ascent(computer: Computer, mass: float) -> None:
    """Beyond the two stages' own masses the fits of 1/ACCS would have no meaning."""
    computer.autopilot.masses.heaviest_ascent = min(max(mass, LIGHTEST_ASCENT), LIGHTEST_DESCENT)


def _set_trim(computer: Computer, roll_and_pitch: tuple[float, ...]) -> None:
    computer.autopilot.engine_trim = roll_and_pitch[::-1]


def _set_total_mass(computer: Computer, mass: float) -> None:
    """The guidance divides by it."""
    computer.autopilot.masses.total = max(mass, 1.0)


def _mass(address: int, name: str, about: str, field: str) -> Word:
    return attribute(address, name, about, _MASS, lambda computer: computer.autopilot.masses, field)


WORDS = (
    Word(
        0o1243,
        "MASS",
        "The whole vehicle's mass",
        lambda computer: computer.autopilot.mass,
        _set_total_mass,
        scaled(2**16, "lb", POUND, words=2),
    ),
    _jet_mask_word(0o1257, "CH5MASK"),
    _jet_mask_word(0o1260, "CH6MASK"),
    *_reference(0o1274, lettered("DEL{}EROR", "PQR"), "A maneuver's {} lag angle", _ERROR, "lag", _AXES),
    Word(
        0o1322,
        "RATEINDX",
        "The maneuver rate: 0, 2, 4 or 6 for 0.2, 0.5, 2 or 10°/s",
        lambda computer: 2 * control(computer).settings.rate_digit,
        _set_maneuver_rate,
    ),
    _mass(0o1326, "LEMMASS", "The LM's mass (N47)", "lm"),
    _mass(0o1327, "CSMMASS", "The CSM's mass (N47)", "csm"),
    *noun_series(0o1340, "DAPDATR1", "The {} that V48 last showed", BITS, 46, ["settings"]),
    _size(
        0o1343,
        "DB",
        "The undocked deadband. A load counts from the next restart or burn cycle; V37 and V48 undo it",
        scaled(math.pi / 4, "°", DEGREE),
        "deadband",
    ),
    *noun_series(0o2344, lettered("FDAI{}"), "A maneuver's ball {}", CDU_ANGLE, 18, ("roll", "pitch", "yaw")),
    Word(
        0o3000,
        "HIASCENT",
        "The most that the ascent stage is taken to weigh",
        lambda computer: computer.autopilot.masses.heaviest_ascent,
        _set_heaviest_ascent,
        _MASS,
    ),
    *series(
        0o3001,
        ("ROLLTIME", "PITTIME"),
        "The engine's {} trim, as the time to drive there (N48)",
        Scale(TRIM_GIMBAL_RATE / 100, "°", DEGREE),
        lambda computer: computer.autopilot.engine_trim[::-1],
        _set_trim,
        ("roll", "pitch"),
    ),
    *_filter_words(0o3003, "DK", docked=True),
    *_filter_words(0o3006, "LM", docked=False),
    _size(
        0o3011,
        "DKDB",
        "The docked deadband, which is 180° divided by this word",
        Scale(math.pi, "°", DEGREE, coding=Coding.RECIPROCAL),
        "docked_deadband",
    ),
    *_estimates(0o3021, "OMEGA", "The estimated {} rate", _RATE, "rate", "PQR"),
    attribute(
        0o3044,
        "STIKSENS",
        "The rate that the ACA asks for at its soft stop",
        _STICK_RATE,
        control,
        "stick_rate",
    ),
    _error(0o3050, 1),
    _error(0o3052, 2),
    _error(0o3064, 0),
    _size(
        0o3076,
        "-RATEDB",
        "The rate deadband of the ACA's direct law",
        scaled(-math.pi / 4, "°/s", DEGREE),
        "breakout",
    ),
    *series(
        0o3130,
        ("1JACC", "1JACCQ", "1JACCR"),
        "One jet's {} acceleration, from the masses",
        scaled(math.pi / 4, "°/s²", DEGREE),
        lambda computer: control(computer).authority.one_jet,
        parts=_AXES,
    ),
    *_estimates(
        0o3136,
        "AOS",
        "The estimated {} acceleration from the engine",
        scaled(math.pi / 2, "°/s²", DEGREE, 2),
        "offset",
        "QR",
    ),
    *_reference(
        0o3234,
        lettered("CDU{}D"),
        "The {} gimbal angle that the autopilot holds",
        CDU_ANGLE,
        "angles",
        GIMBALS,
    ),
    *series(
        0o3237,
        lettered("DELCDU{}"),
        "How far that {} angle moves each 0.1 s. The word is its negative",
        _STEP,
        lambda computer: control(computer).reference.step or ZERO,
        _set_step,
        GIMBALS,
    ),
    *_reference(
        0o3242, lettered("OMEGA{}D", "PQR"), "The {} rate that the autopilot wants", _RATE, "rates", _AXES
    ),
)
