"""The steps that P51, P52 and P57 share: checking two directions, and moving the platform to suit them."""

from collections.abc import Sequence

from lmcore.computer.computer import Computer
from lmcore.computer.kernel.requests import Answer, Blank, Flash, Routine
from lmcore.computer.rope.alignment.sighting import Direction
from lmcore.computer.rope.imu.moves import coarse_align, fine_align, torque_gyros
from lmcore.computer.rope.maneuver.kalcmanu import TARGET_IN_GIMBAL_LOCK
from lmcore.computer.state.alignment.codes import CHECK_ALIGNMENT, Option
from lmcore.geometry.gimbals import gimbal_angles
from lmcore.geometry.orientations import frame_from_pairs
from lmcore.geometry.rotations import Matrix, Triple, angle_between
from lmcore.units import DEGREE

IMU_DID_NOT_MOVE = 0o217
_ORIENTATION_QUESTION = 1
_LARGEST_MIDDLE_GIMBAL = 60 * DEGREE
_GOOD_SIGHTING = 0.12 * DEGREE  # flown AOT alignments were good to about a tenth of a degree


def ask_orientation(computer: Computer, offered: Option, choices: str) -> Routine[Option]:
    """Only the low two bits of the answer count."""
    about = f"R2 is the orientation to align to: {choices}. V22E changes it."
    yield Flash(
        4,
        6,
        about,
        proceed="Take the orientation in R2.",
        values=(_ORIENTATION_QUESTION, offered),
        blank=(3,),
    )
    return Option(int(computer.nouns[6][1]) & 3 or 4)


def ask_time(computer: Computer, offered_get_s: float) -> Routine[float]:
    about = (
        "The time at which the platform's X axis is to point straight up. Zero means now; V25E loads another."
    )
    yield Flash(6, 34, about, proceed="Use this time.", values=(offered_get_s,))
    return computer.nouns[34][0]


def gimbals_after(computer: Computer, desired_from_present: Matrix) -> Triple:
    """The gimbal angles once the platform has turned to new axes, with CALCGA's warning."""
    gimbals = gimbal_angles(computer.imu.nb_from_sm() @ desired_from_present.T)
    if abs(gimbals[2]) > _LARGEST_MIDDLE_GIMBAL:
        computer.alarm(TARGET_IN_GIMBAL_LOCK)
    return gimbals


def drive_to(computer: Computer, gimbals: Sequence[float]) -> Routine[None]:
    """Coarse aligns to these angles, which become N22, and leaves the platform inertial (COARSE)."""
    computer.nouns[22] = gimbals
    if not (yield from coarse_align(computer, gimbals)):
        computer.alarm(IMU_DID_NOT_MOVE)
    computer.imu.compensation.resume()
    yield from fine_align(computer)


def measured_orientation(first: Direction, second: Direction) -> Matrix:
    """The REFSMMAT of the platform as it stands. The first direction is matched exactly."""
    return frame_from_pairs((first.measured_sm, second.measured_sm), (first.known_ref, second.known_ref))


def check_directions(computer: Computer, first: Direction, second: Direction, sign: int = 1) -> Routine[bool]:
    """R54: shows the measured minus the known separation, times `sign`. True if the crew accepts it."""
    measured = angle_between(first.measured_sm, second.measured_sm)
    known = angle_between(first.known_ref, second.known_ref)
    difference = sign * (measured - known)
    computer.journal.record("star-angle", f"N05 showed {difference / DEGREE:+.2f}°", difference=difference)
    answer = yield Flash(
        6,
        5,
        _judge_directions(known, difference),
        proceed="Accept the sightings.",
        recycle="Refuse them. The platform is left alone, and you can sight again.",
        values=(difference,),
    )
    return answer is Answer.PROCEED


def _judge_directions(separation: float, difference: float) -> str:
    if not 10 * DEGREE < separation < 170 * DEGREE:
        return (
            "The two directions are almost in line, so they cannot fix the platform. Refuse them with V32E."
        )
    if abs(difference) <= _GOOD_SIGHTING:
        return "The angle between the two directions is as it should be, within 0.12°: good sightings."
    return (
        "The angle between the two directions is wrong by more than 0.12°. Tenths of a degree mean a poor "
        "mark; whole degrees mean the wrong star or detent. Refuse it with V32E."
    )


def offer_torquing(computer: Computer, angles: Triple) -> Routine[bool]:
    """Shows N93, which the crew may reload, and says whether to torque."""
    shown = ", ".join(f"{angle / DEGREE:+.3f}°" for angle in angles)
    computer.journal.record("torquing-angles", f"N93 showed {shown}", angles=angles)
    answer = yield Flash(
        6,
        93,
        "How far the platform is from where it should be, as the turn that will put it right.",
        proceed="Turn the platform.",
        recycle="Leave the platform as it is.",
        values=angles,
    )
    return answer is Answer.PROCEED


def torque_by_n93(computer: Computer) -> Routine[None]:
    computer.alignment.forget_sightings()
    yield Blank("The gyros are turning the platform, at 0.55° a second.")
    yield from torque_gyros(computer, computer.nouns[93])


def ask_to_repeat(
    finish: str = "End the program.",
    about: str = "Do you want to check the alignment by doing it again?",
    again: str = "Align again.",
) -> Routine[bool]:
    answer = yield Flash(
        50,
        25,
        about,
        proceed=again,
        enter=finish,
        values=(CHECK_ALIGNMENT,),
    )
    return answer is Answer.PROCEED
