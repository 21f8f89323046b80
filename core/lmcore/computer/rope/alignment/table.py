"""The alignment programs with their nouns, checklist codes and alarms."""

from collections.abc import Callable

from lmcore.computer.computer import Computer
from lmcore.computer.kernel.entries import Alarm, Checklist
from lmcore.computer.kernel.nouns import ANGLE, FRACTION, OCTAL, PAIRED_ANGLE, RANGE, WHOLE, Form, Register
from lmcore.computer.rope.alignment import acquisition, inflight, landing_site, platform, surface
from lmcore.computer.rope.imu.moves import IMU_OFF
from lmcore.computer.rope.rows import Noun, Program, Table
from lmcore.computer.state.alignment import marks
from lmcore.computer.state.alignment.codes import ACQUIRE_STARS, CHECK_ALIGNMENT, CHOOSE_METHOD, SightingCode
from lmcore.units import DEGREE

_FINE_ANGLE = Form("°", DEGREE, 3)
_AFTER_CODE = (0o735, 0o736)  # N70 and N71 reach the two words after AOTCODE
_CODE_DIGITS = (
    "The third digit is the sight: AOT detent 1 to 6, or 7 for the COAS. "
    "The last two are the body, in octal: "
    "01 to 45 a star, 46 the Sun, 47 the Earth, 50 the Moon, 00 a planet."
)


def _write_code(computer: Computer, values: tuple[float, ...]) -> None:
    computer.alignment.code_word = int(values[0])
    for address, word in zip(_AFTER_CODE, values[1:], strict=True):
        computer.memory.write(address, int(word))


def _read_code(computer: Computer) -> tuple[int, ...]:
    return (computer.alignment.code_word, *map(computer.memory.read, _AFTER_CODE))


def _write_coas(computer: Computer, values: tuple[float, ...]) -> None:
    computer.alignment.coas_angles = values


def _describe_body(word: int) -> str:
    code = SightingCode.from_word(word)
    return f"{code.body:02o} = {code.body_name}"


def _describe_code(word: int, _program: int | None) -> str:
    code = SightingCode.from_word(word)
    return f"{code.detent} = {code.sight_name}; {_describe_body(word)}"


def _describe_code_to_find(word: int, program: int | None) -> str:
    """P57 finds the detent itself, and ignores that digit."""
    return _describe_body(word) if program == 57 else _describe_code(word, program)


def _code_noun(number: int, title: str, about: str, decode: Callable[[int, int | None], str]) -> Noun:
    registers = (Register("Sight and body", OCTAL, decode), *[Register("Not used", OCTAL)] * 2)
    return Noun(number, title, registers, about, _read_code, _write_code)


_PROGRAMS = (
    Program(
        51,
        "Find the platform's orientation",
        "Marks on two stars tell the computer how the platform lies. Use it when the alignment is lost.",
        inflight.determine_orientation,
    ),
    Program(
        52,
        "Realign the platform",
        "Marks on two stars remove the platform's drift, or finish its move to a new orientation.",
        inflight.realign,
    ),
    Program(
        57,
        "Align on the surface",
        "Aligns the platform on the Moon, from two of: stars, gravity and the LM's stored attitude.",
        surface.align_on_surface,
    ),
    Program(
        68,
        "Confirm the landing",
        "Tells the computer that the LM has landed, and stores its place and attitude.",
        landing_site.confirm_landing,
    ),
)

_NOUNS = (
    Noun(
        4,
        "Change in the vertical",
        (Register("Angle", PAIRED_ANGLE),),
        "Between the gravity just measured and the stored vector, which is the LM's +X axis at first.",
    ),
    Noun(
        5,
        "Sighting check",
        (Register("Angle difference", PAIRED_ANGLE),),
        "The measured angle between two directions minus the known one; P51 shows the reverse. "
        "It tests the sightings, not the platform.",
    ),
    _code_noun(70, "Body to find", f"{_CODE_DIGITS} Sight 0 calibrates the COAS.", _describe_code_to_find),
    _code_noun(
        71,
        "Body to mark",
        f"{_CODE_DIGITS} The computer believes this, wherever the telescope is.",
        _describe_code,
    ),
    Noun(
        79,
        "Cursor and spiral",
        (Register("Cursor", ANGLE), Register("Spiral", ANGLE), Register("Detent", WHOLE)),
        "R1 is the reticle counter's reading with the cursor on the star, and R2 with the spiral on it. "
        "R3 is the detent, and is not loaded. Two readings of zero mean the centre.",
        decimal_only=True,
    ),
    Noun(
        87,
        "COAS line of sight",
        (Register("Azimuth", ANGLE), Register("Elevation", ANGLE)),
        "From the LM's +Z axis: azimuth to the right, and elevation up.",
        read=lambda computer: computer.alignment.coas_angles,
        write=_write_coas,
    ),
    Noun(
        88,
        "Planet's direction",
        tuple(Register(axis, FRACTION) for axis in "XYZ"),
        "A vector of any length in the basic reference frame.",
    ),
    Noun(
        89,
        "Landing site",
        (
            Register("Latitude", _FINE_ANGLE),
            Register("Half the longitude", _FINE_ANGLE),
            Register("Altitude", RANGE),
        ),
        "North and east are positive. The altitude is above the stored site's radius.",
    ),
)

_ALARMS = (
    Alarm(
        marks.TOO_MANY_MARKS,
        "Too many marks",
        "A body takes at most five sightings, and a sixth was begun.",
        "Press RSET, then PRO: the five are used.",
    ),
    Alarm(
        marks.NO_MARKS,
        "No marks to use",
        "PRO came before a whole sighting: an X and a Y mark in flight, or a mark and "
        "its readings on the Moon.",
        "Press RSET and mark the body from the start.",
    ),
    Alarm(
        marks.MARK_NOT_EXPECTED,
        "Mark not expected",
        "A mark button was pressed when no program wanted marks. It was ignored.",
        "Press RSET. Mark only while V52, V53 or V54 is flashing.",
    ),
    Alarm(
        marks.WRONG_MARK,
        "Same mark twice",
        "A pair is one X mark and one Y mark. The repeat was ignored.",
        "Press RSET and make the other mark: V53 asks for Y, and V52 for X. To redo a mark, REJECT it first.",
    ),
    Alarm(
        marks.NOTHING_TO_REJECT,
        "Nothing to reject",
        "REJECT takes back the last mark. In flight it reaches only the pair in hand; on the Moon it "
        "works only once a sighting has been kept.",
        "Press RSET. ENTR at the mark request drops all marks on this body.",
    ),
    Alarm(
        IMU_OFF,
        "IMU off",
        "An alignment program was selected while the platform had no power.",
        "Turn the IMU on, wait for NO DAP to go out, and find its orientation with P51, "
        "or P57 on the surface.",
    ),
    Alarm(
        platform.IMU_DID_NOT_MOVE,
        "The platform did not move as told",
        "A coarse alignment failed, or the IMU was caged. "
        "The program goes on, but the platform is not in place.",
        "Uncage the IMU, zero its CDUs with V40 N20E, and begin again with P51, or P57 on the surface.",
    ),
    Alarm(
        acquisition.STAR_OUT_OF_VIEW,
        "Star out of view",
        "The star is 30° or more from the centre of all six detents.",
        "Press RSET, key V32E and name another star. The star chart shows which are in view.",
    ),
    Alarm(
        inflight.NO_STAR_PAIR,
        "No pair of stars",
        "No two stars 50° apart lie near the forward detent and clear of the Sun, Earth and Moon.",
        "Press RSET, turn the LM toward dark sky and key V32E; or press PRO and name the stars yourself.",
    ),
    Alarm(
        surface.NO_ATTITUDE,
        "No attitude to align from",
        "Techniques 0 and 1 need a known REFSMMAT or a stored attitude, and there is neither.",
        "Press RSET and PRO, and choose technique 2 or 3 with V22E.",
    ),
)

TABLE = Table(
    programs=_PROGRAMS,
    nouns=_NOUNS,
    alarms=_ALARMS,
    checklists=(
        Checklist(CHOOSE_METHOD, "Choose between a coarse alignment and gyro torquing"),
        Checklist(CHECK_ALIGNMENT, "Choose whether to check the alignment"),
        Checklist(ACQUIRE_STARS, "Find the stars to be marked"),
    ),
)
