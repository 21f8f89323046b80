"""P51, which finds the platform's orientation, and P52, which realigns it (GSOP 5.6.2.1)."""

from lmcore.computer.computer import Computer
from lmcore.computer.kernel.requests import Answer, Blank, Delay, Flash, Routine, Show
from lmcore.computer.rope.alignment import platform
from lmcore.computer.rope.alignment.acquisition import point_at_body
from lmcore.computer.rope.alignment.landing_site import confirm_site, orientation_at
from lmcore.computer.rope.alignment.sighting import Direction, sight_body
from lmcore.computer.rope.alignment.star_selection import occulting_cones, select_stars
from lmcore.computer.rope.imu.moves import require_imu_on, require_orientation, torque_gyros
from lmcore.computer.state.alignment.codes import ACQUIRE_STARS, CHOOSE_METHOD, Option
from lmcore.geometry.optics import DETENTS, FORWARD_DETENT
from lmcore.geometry.orientations import nominal_orientation, torquing_angles
from lmcore.geometry.rotations import Matrix, Triple, wrap
from lmcore.sky.orbits import conic
from lmcore.units import DEGREE

NO_STAR_PAIR = 0o405
_SMALLEST_COARSE_MOVE = 1 * DEGREE
_BEFORE_DESCENT = "Do you want a last star alignment before the descent? The crews did not: press ENTR."
_SELECTION_S = 5.0
_SELECTION_LOOKAHEAD_S = 360.0  # the marks are expected this long after the selection


def determine_orientation(computer: Computer) -> Routine[None]:
    """P51."""
    require_imu_on(computer)
    while True:
        answer = yield Flash(
            50,
            25,
            "Turn the LM by hand until you can see two stars that you know. Keep clear of gimbal lock.",
            proceed="Mark the stars.",
            enter="First coarse align the gimbals to 0, 0, 0.",
            values=(ACQUIRE_STARS,),
        )
        if answer is Answer.ENTER:
            yield Show(41, 22, "The gimbals are being driven to zero. Wait for NO ATT to go out.", (0, 0, 0))
            yield from platform.drive_to(computer, (0, 0, 0))
            continue
        computer.imu.compensation.resume()
        first = yield from computer.executive.restartable(sight_body, 0)
        second = yield from computer.executive.restartable(sight_body, 1)
        if (yield from platform.check_directions(computer, first, second, sign=-1)):
            computer.imu.set_refsmmat(platform.measured_orientation(first, second))
            return


def realign(computer: Computer) -> Routine[None]:
    """P52."""
    require_orientation(computer)
    option = yield from platform.ask_orientation(
        computer,
        Option.PREFERRED if computer.imu.preferred_stored else Option.REFSMMAT,
        "1 preferred, for a burn; 2 nominal, the local vertical; 3 REFSMMAT, the present one; 4 landing site",
    )
    wanted = True
    if option is not Option.REFSMMAT:
        desired = yield from _desired_orientation(computer, option)
        wanted = yield from _change_orientation(computer, desired)
    while wanted:
        yield from _fine_align(computer)
        wanted = yield from platform.ask_to_repeat()


def offer_fine_alignment(computer: Computer) -> Routine[None]:
    """P63's way into R51."""
    while (
        yield from platform.ask_to_repeat("Go on with the platform as it is.", _BEFORE_DESCENT, "Align it.")
    ):
        yield from _fine_align(computer)


def _desired_orientation(computer: Computer, option: Option) -> Routine[Matrix]:
    """Options 2 and 4 overwrite the preferred orientation, as all three share XSMD."""
    navigation = computer.navigation
    if option is Option.NOMINAL:
        get_s = yield from _ask_time(computer, 0.0)
        state = conic(navigation.lm.stored, computer.clock.launch_epoch_s + get_s)
        computer.imu.preferred = nominal_orientation(state.r, state.v)
    elif option is Option.LANDING_SITE:
        navigation.landing_get_s = yield from _ask_time(computer, navigation.landing_get_s)
        site_moon = yield from confirm_site(
            computer,
            navigation.site_moon,
            "The landing site. One that you load serves for this orientation only.",
            proceed="Use this site.",
        )
        computer.imu.preferred = orientation_at(computer, site_moon, navigation.landing_get_s)
    return computer.imu.preferred.copy()


def _ask_time(computer: Computer, offered_get_s: float) -> Routine[float]:
    get_s = yield from platform.ask_time(computer, offered_get_s)
    return get_s if get_s > 0 else computer.clock.get_s


def _gimbals_at(computer: Computer, desired: Matrix) -> Triple:
    return platform.gimbals_after(computer, desired @ computer.imu.refsmmat.T)


def _change_orientation(computer: Computer, desired: Matrix) -> Routine[bool]:
    """Moves the platform near the new orientation, and says whether a fine alignment follows."""
    answer = Answer.RECYCLE
    while answer is Answer.RECYCLE:
        answer = yield Flash(
            6,
            22,
            "What the gimbals will read in the new orientation. If R3 is between 060 and 300, "
            "gimbal lock is near: turn the LM first.",
            proceed="Accept them.",
            recycle="Work them out again for the present attitude.",
            values=_gimbals_at(computer, desired),
        )
    answer = yield Flash(
        50,
        25,
        "How shall the platform get to the new orientation?",
        proceed="Coarse align: quick, but stars must follow.",
        enter="Torque the gyros: 0.55° a second, and as accurate as the platform is now.",
        values=(CHOOSE_METHOD,),
    )
    coarse = answer is Answer.PROCEED
    yield from (_coarse_align if coarse else _torque_to)(computer, desired)
    computer.imu.set_refsmmat(desired)
    computer.imu.preferred_stored = False
    return coarse or (yield from platform.ask_to_repeat())


def _coarse_align(computer: Computer, desired: Matrix) -> Routine[None]:
    """R50."""
    gimbals = computer.nouns[22] = _gimbals_at(computer, desired)
    moves = (abs(wrap(new - old)) for new, old in zip(gimbals, computer.imu.gimbals(), strict=True))
    if max(moves) > _SMALLEST_COARSE_MOVE:
        yield Blank("The gimbals are being driven to the new orientation. Wait for NO ATT to go out.")
        yield from platform.drive_to(computer, gimbals)


def _torque_to(computer: Computer, desired: Matrix) -> Routine[None]:
    computer.imu.lose_orientation()  # until the platform arrives, no REFSMMAT describes it
    yield Show(
        16, 20, "The gyros are turning the platform. If R3 nears 070 or 290, turn the LM away from it."
    )
    yield from torque_gyros(computer, torquing_angles(desired @ computer.imu.refsmmat.T))
    computer.imu.compensation.resume()


def _fine_align(computer: Computer) -> Routine[None]:
    """R51."""
    yield from _choose_stars(computer)
    first = yield from computer.executive.restartable(_point_and_sight, 0)
    second = yield from computer.executive.restartable(_point_and_sight, 1)
    if not (yield from platform.check_directions(computer, first, second)):
        return
    desired_from_present = computer.imu.refsmmat @ platform.measured_orientation(first, second).T
    if (yield from platform.offer_torquing(computer, torquing_angles(desired_from_present))):
        yield from platform.torque_by_n93(computer)
    computer.imu.preferred_stored = False


def _point_and_sight(computer: Computer, which: int) -> Routine[Direction]:
    yield from point_at_body(computer, which)
    return (yield from sight_body(computer, which))


def _choose_stars(computer: Computer) -> Routine[None]:
    answer = Answer.RECYCLE
    while answer is Answer.RECYCLE:
        answer = yield Flash(
            50,
            25,
            "Two stars are needed. The computer can pick a pair near the telescope's forward view.",
            proceed="Let the computer pick them.",
            enter="Name them yourself; the last pair is offered.",
            values=(ACQUIRE_STARS,),
        )
        if answer is Answer.PROCEED and not (yield from _select_pair(computer)):
            computer.alarm(NO_STAR_PAIR)
            answer = yield Flash(
                5,
                9,
                "The Sun, Earth or Moon leaves no good pair of stars near the forward view.",
                proceed="Name the stars yourself.",
                recycle="Try again, after turning the LM toward dark sky.",
            )


def _select_pair(computer: Computer) -> Routine[bool]:
    marking_epoch_s = computer.clock.epoch_s + _SELECTION_LOOKAHEAD_S
    cones = occulting_cones(computer.navigation.lm_at(marking_epoch_s))
    pair = select_stars(DETENTS[FORWARD_DETENT].axis_nb @ computer.imu.nb_from_ref(), cones)
    yield Blank("The computer is searching its 37 stars for the best pair. It takes five seconds.")
    yield Delay(_SELECTION_S)
    computer.alignment.bodies = list(pair or (0, 0))
    return pair is not None
