"""The burn programs, with their nouns, alarms and checklist code."""

from lmcore.computer.computer import Computer
from lmcore.computer.kernel.entries import Alarm, Checklist
from lmcore.computer.kernel.nouns import (
    ALTITUDE,
    COUNTDOWN,
    HOURS_MINUTES_SECONDS,
    SIGNED_ANGLE,
    VELOCITY,
    WHOLE,
    Register,
)
from lmcore.computer.rope.burns.countdown import IGNITION_SLIPPED
from lmcore.computer.rope.burns.engine_burn import THRUST_MISDIRECTED
from lmcore.computer.rope.burns.jet_burns import jet_burn, thrust_monitor
from lmcore.computer.rope.burns.main_engines import (
    WRONG_STAGE,
    ascent_engine_burn,
    descent_engine_burn,
)
from lmcore.computer.rope.burns.p30 import external_delta_v
from lmcore.computer.rope.rows import Noun, Program, Table
from lmcore.computer.state.burns.burns import PGNS_AND_AUTO
from lmcore.geometry.rotations import norm

LOCAL_VERTICAL_DELTA_V = tuple(Register(f"ΔV {way}", VELOCITY) for way in ("forward", "right", "down"))


def _write_ignition(computer: Computer, values: tuple[float, ...]) -> None:
    computer.burns.ignition_get_s = values[0]


def _write_delta_v(computer: Computer, values: tuple[float, ...]) -> None:
    computer.burns.delta_v_lv = values


_PROGRAMS = (
    Program(
        30,
        "External ΔV",
        "Takes a burn's time and change of velocity from the ground's PAD, and shows the orbit that will "
        "result. It fires nothing: P40, P41 or P42 flies what it stores.",
        external_delta_v,
    ),
    Program(
        40,
        "Descent engine burn",
        "Flies the burn stored by P30: turns the LM, counts down, settles the propellant, lights the descent "
        "engine at 10 % thrust, throttles up after 26 seconds if the burn is long, steers and cuts off.",
        descent_engine_burn,
    ),
    Program(
        41,
        "Burn on the jets",
        "Flies a small burn stored by P30. The computer shows the velocity to be gained along each axis, and "
        "you thrust with the TTCA until it is zero.",
        jet_burn,
    ),
    Program(
        42,
        "Ascent engine burn",
        "Flies the burn stored by P30 on the ascent engine, which has one thrust and no gimbal: the jets "
        "alone hold the attitude.",
        ascent_engine_burn,
    ),
    Program(
        47,
        "Thrust monitor",
        "Adds up any thrusting that you do by hand, and keeps the state vector right meanwhile. Outside a "
        "burn program the computer does not notice thrust.",
        thrust_monitor,
    ),
)

_NOUNS = (
    Noun(
        33,
        "Time of ignition (TIG)",
        HOURS_MINUTES_SECONDS,
        "The ground elapsed time at which a burn starts. P30, P76 and P57's lift-off share it, and an engine "
        "burn leaves the time of its cutoff here.",
        read=lambda c: (c.burns.ignition_get_s,),
        write=_write_ignition,
    ),
    Noun(
        35,
        "Time from ignition",
        HOURS_MINUTES_SECONDS,
        "The countdown of N40 and N45, in full. It is negative before the event.",
        read=lambda c: (c.burns.countdown_s,),
    ),
    Noun(
        40,
        "Burn progress",
        (
            Register("Time from ignition, then from cutoff", COUNTDOWN),
            Register("Velocity to be gained", VELOCITY),
            Register("Velocity gained", VELOCITY),
        ),
        "The time is negative before its event. The velocities change every two seconds, and include ullage.",
        read=lambda c: (c.burns.countdown_s, norm(c.burns.to_gain_ref), c.burns.speed_gained),
    ),
    Noun(
        42,
        "Orbit after the burn",
        (
            Register("Apocynthion, the highest point", ALTITUDE),
            Register("Pericynthion, the lowest point", ALTITUDE),
            Register("Size of the ΔV", VELOCITY),
        ),
        "Altitudes are above the landing site's radius, as if the ΔV were gained in an instant.",
    ),
    Noun(
        45,
        "Countdown and middle gimbal",
        (
            Register("Radar marks", WHOLE),
            Register("Time from ignition", COUNTDOWN),
            Register("Middle gimbal angle in the burn", SIGNED_ANGLE),
        ),
        "A middle gimbal angle between 70° and 290° is too near gimbal lock: realign before the burn.",
        read=lambda c: (0, c.burns.countdown_s, c.burns.middle_gimbal),
    ),
    Noun(
        81,
        "ΔV in the local vertical",
        LOCAL_VERTICAL_DELTA_V,
        "Forward is level along the orbit, right is across it, and down is toward the Moon's centre. P40, "
        "P41 and P42 replace it, for display only, with the velocity to be gained.",
        read=lambda c: c.burns.delta_v_lv,
        write=_write_delta_v,
    ),
    *(
        Noun(
            number,
            title,
            LOCAL_VERTICAL_DELTA_V,
            f"The same words as N81. {about}",
            read=lambda c: c.burns.delta_v_lv,
            write=_write_delta_v,
        )
        for number, title, about in (
            (82, "ΔV in the local vertical, again", "The rendezvous programs show a second burn with it."),
            (86, "Velocity to be gained, local vertical", "In P40, P41 and P42 it is read out for the AGS."),
        )
    ),
    Noun(
        83,
        "ΔV sensed",
        tuple(Register(f"Gained along {axis}", VELOCITY) for axis in "XYZ"),
        "What the accelerometers have felt in P47, along the LM's present axes.",
        read=lambda c: (c.imu.nb_from_ref() @ c.burns.monitored_ref).tolist(),
    ),
    Noun(
        85,
        "Velocity to be gained",
        tuple(Register(f"To gain along {axis}", VELOCITY) for axis in ("X (up)", "Y (right)", "Z (forward)")),
        "Along the LM's present axes. Thrusting toward the sign shown brings a figure to zero.",
        read=lambda c: (c.imu.nb_from_ref() @ c.burns.to_gain_ref).tolist(),
    ),
)

_ALARMS = (
    Alarm(
        THRUST_MISDIRECTED,
        "The velocity to be gained is growing",
        "The thrust points more than 90° from the velocity to be gained. The computer will not cut off like "
        "this.",
        "Press the engine STOP button or set ENG ARM to OFF, and check the attitude before trying again.",
    ),
    Alarm(
        IGNITION_SLIPPED,
        "Ignition has been put off",
        "The time of ignition was past, or less than 50 seconds away, when you went on from V50 N18. "
        "It is now 50 seconds from that moment.",
        "Press RSET. Burn late if the ground allows it; if not, leave with V37E 00E and load a new PAD in "
        "P30.",
    ),
    Alarm(
        WRONG_STAGE,
        "Wrong program for this stage",
        "P40 was selected with N46 set for an ascent stage, or P42 with N46 set for a descent stage.",
        "Key V34E and select the other program, or correct N46's first digit with V48.",
    ),
)

TABLE = Table(
    programs=_PROGRAMS,
    nouns=_NOUNS,
    alarms=_ALARMS,
    checklists=(
        Checklist(PGNS_AND_AUTO, "Set GUID CONT to PGNS, the mode switch to AUTO and THR CONT to AUTO"),
    ),
)
