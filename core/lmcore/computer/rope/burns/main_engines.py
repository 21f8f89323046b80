"""P40 and P42: the crew's side of a descent-engine or ascent-engine burn."""

from collections.abc import Callable

from lmcore.computer.computer import Computer
from lmcore.computer.kernel.requests import Answer, Flash, Routine, Show, Until
from lmcore.computer.rope.burns.countdown import Countdown, turn_to_burn_attitude
from lmcore.computer.rope.burns.engine_burn import EngineBurn
from lmcore.computer.rope.burns.engine_run import POWERED_DEADBAND, Phase
from lmcore.computer.rope.burns.jet_burns import trim_residuals
from lmcore.computer.rope.radar.powered import designate_in_burn
from lmcore.computer.state.burns.burns import PGNS_AND_AUTO
from lmcore.computer.state.burns.targeting import APS, DPS, Engine

WRONG_STAGE = 0o1706
_ASSUME_AUTO_THROTTLE = 0o10  # in N46's R2

_COUNTING = Show(
    6,
    40,
    "The countdown to ignition. Set ENG ARM to this program's engine now. The jets will fire shortly before "
    "ignition to settle the propellant (ullage), and V99 will ask for your consent five seconds before it.",
    refresh=True,
)
_ENABLED = Show(6, 40, "You have enabled the engine. It lights when R1 reaches zero.", refresh=True)
_BURNING = Show(
    6,
    40,
    "The engine is commanded on. R1 now counts to cutoff, R2 should be falling and R3 rising. "
    "Watch the error needles and the rates.",
    refresh=True,
)
ENABLE_REQUEST = Flash(
    99,
    40,
    "V99 asks for your consent to light the engine. Check ENG ARM and the attitude, then press PRO. "
    "Without an answer the engine stays off and the ullage jets go on firing.",
    proceed="Light the engine at ignition time, or at once if that has passed.",
    enter="No burn: ullage stops, and the residuals are offered for the jets.",
    refresh=True,
)
_NO_THRUST = Flash(
    97,
    40,
    "V97: the engine is commanded on, but the accelerometers feel no thrust. Check ENG ARM and the STOP "
    "button. Until you answer, the computer neither steers nor cuts off, even if the thrust returns.",
    proceed="Leave the engine commanded on, and watch for thrust again.",
    enter="Engine off, ullage on, and V99 again for a fresh start of the engine.",
    refresh=True,
)


def descent_engine_burn(computer: Computer) -> Routine[None]:
    if computer.autopilot.staged:
        computer.alarm(WRONG_STAGE)
        while True:
            yield Flash(
                5,
                9,
                "P40 is for the descent engine, but N46 says that this is an ascent stage. Key V34E, then "
                "42E.",
                proceed="Nothing: the alarm is shown again.",
            )
    computer.burns.no_throttle = False
    yield from _burn(computer, DPS)


def ascent_engine_burn(computer: Computer) -> Routine[None]:
    if computer.radar.r29_enabled:
        computer.executive.start_job(designate_in_burn(computer))
    if not computer.autopilot.staged:
        computer.alarm(WRONG_STAGE)
        yield Flash(
            5,
            9,
            "P42 is for the ascent engine, but N46 says that the descent stage is attached. "
            "For the descent engine key V34E, then 40E.",
            proceed="Carry on: the autopilot will be set for an ascent stage when Average G starts.",
        )
    yield from _burn(computer, APS)


def _burn(computer: Computer, engine: Engine) -> Routine[None]:
    yield from turn_to_burn_attitude(computer, engine.thrust, POWERED_DEADBAND)
    yield from ask_for_automatic_control(computer)
    countdown = Countdown(computer)
    burn = EngineBurn(computer, engine, countdown.seconds_left)
    computer.burns.engine_in_hand = engine
    try:
        yield from countdown.run_to_average_g(_COUNTING, burn.cycle)
        if engine is APS and not computer.autopilot.staged:
            computer.autopilot.set_staged()
        yield Until(_phase_changes(burn))
        while burn.phase is not Phase.OVER:
            yield from _follow_phase(burn, countdown)
    finally:
        burn.abandon()
        computer.burns.engine_in_hand = None
    yield Flash(
        16,
        40,
        "The engine is off. R2 is what is left to gain and R3 what was gained. Set ENG ARM to OFF.",
        proceed="Show what is left, axis by axis.",
    )
    yield from trim_residuals(computer)


def ask_for_automatic_control(computer: Computer) -> Routine[None]:
    while not (computer.autopilot.in_pgns_auto and _throttle_is_automatic(computer)):
        answer = yield Flash(
            50,
            25,
            "The computer cannot steer the burn as the switches stand. Set GUID CONT to PGNS, the PGNS mode "
            "switch to AUTO and, for the descent engine, THR CONT to AUTO.",
            proceed="Test the switches again.",
            enter="Go on regardless, and hold the attitude by hand.",
            values=[PGNS_AND_AUTO],
        )
        if answer is Answer.ENTER:
            return


def _throttle_is_automatic(computer: Computer) -> bool:
    assumed = int(computer.nouns[46][1]) & _ASSUME_AUTO_THROTTLE
    return computer.autopilot.staged or bool(assumed) or computer.hardware.switches["thr-cont"] == "auto"


def _phase_changes(burn: EngineBurn) -> Callable[[], bool]:
    phase = burn.phase
    return lambda: burn.phase is not phase


def _follow_phase(burn: EngineBurn, countdown: Countdown) -> Routine[None]:
    """Shows the display of the burn's present phase, until the crew or the burn moves on."""
    if burn.phase is Phase.ASKING:
        answer = yield ENABLE_REQUEST
        if burn.phase is Phase.ASKING:
            (burn.enable if answer is Answer.PROCEED else burn.decline)()
    elif burn.phase is Phase.FAILED:
        yield countdown.next_tick()
        answer = yield _NO_THRUST
        (burn.watch if answer is Answer.PROCEED else burn.try_again)()
    else:
        moved_on = _phase_changes(burn)
        yield from countdown.show_on_the_second(_ENABLED if burn.phase is Phase.ENABLED else _BURNING)
        yield Until(moved_on)
