"""Names the lamp, switch or mode that stands in the crew's way."""

from collections.abc import Iterator, Sequence
from dataclasses import astuple, dataclass, replace

from lmcore.computer.computer import Computer
from lmcore.computer.kernel.requests import Blank, Flash
from lmcore.computer.rope.tables import TABLES
from lmcore.computer.state.alignment.marks import MARK_VERBS
from lmcore.controls.commands import Aca, Command, Ttca
from lmcore.geometry.optics import COAS
from lmcore.snapshot import Snapshot
from lmcore.snapshot.eyepiece import EyepieceSnapshot
from lmcore.snapshot.vehicle import VehicleSnapshot
from lmcore.spacecraft.jets import JETS
from lmcore.training.coach.burn_switches import wrong_switches
from lmcore.training.coach.landing import landing_notes
from lmcore.training.coach.power import imu_power
from lmcore.wiring.hardware import ACA_HARD_STOP_COUNTS
from lmcore.wiring.switches import CAUTION_LAMPS, PANEL_SWITCHES, THRUSTER_PAIRS, pair_switch

_WORTH_FLYING_ON = 0.15  # of an RCS system's propellant
_STUCK_JET = (
    "No flag shows FAIL, so a jet is stuck on. Keep the autopilot holding, and read the needles under V61. "
    "The lamp goes out when you disable the right thruster pair."
)


@dataclass(frozen=True)
class Note:
    title: str
    text: str


def obstacles(computer: Computer, snapshot: Snapshot, lately_tried: Sequence[Command]) -> tuple[Note, ...]:
    vehicle = _as_lately_held(snapshot.vehicle, lately_tried)
    if not computer.running:  # the dark DSKY is the thing to explain
        return tuple(note for note in _cautions(vehicle) if note.title != "LGC is lit")
    notes = (
        *_cautions(vehicle),
        *_alarms(computer),
        *(Note(*words) for words in landing_notes(snapshot)),
        *_platform(computer, vehicle.landed),
        *_keyboard(computer),
        *_hardover(vehicle),
        *_controls(computer, vehicle),
        *_cut_off_controllers(vehicle),
        *(Note(*fault) for fault in wrong_switches(computer, vehicle)),
        *_trim_drive(computer),
        *_telescope(computer, snapshot.eyepiece),
    )
    if vehicle.master_alarm and not (notes or vehicle.caution_lamps):
        return (Note("MASTER ALARM is still lit", "No warning lamp is lit now. Press it to put it out."),)
    return tuple({note.title: note for note in notes}.values())


def _as_lately_held(vehicle: VehicleSnapshot, tried: Sequence[Command]) -> VehicleSnapshot:
    """With each controller at its last deflection: a note must outlast a tap if it is to be read."""

    def latest(kind: type[Aca | Ttca], now: tuple[int, int, int]) -> tuple[int, int, int]:
        held = [now, *(astuple(command) for command in tried if isinstance(command, kind))]
        return next(filter(any, held), now)

    return replace(vehicle, aca=latest(Aca, vehicle.aca), ttca=latest(Ttca, vehicle.ttca))


def _cautions(vehicle: VehicleSnapshot) -> Iterator[Note]:
    if vehicle.notice:
        yield Note("The vehicle", vehicle.notice)
    quiet = " Press MASTER ALARM to silence it." if vehicle.master_alarm else ""
    for lamp in vehicle.caution_lamps:
        if lamp == "RCS TCA" and not vehicle.failed_pairs:
            yield Note("RCS TCA is lit", _STUCK_JET + quiet)
        elif lamp == "RCS":
            yield Note("RCS is lit", _low_system(vehicle) + quiet)
        elif lamp != "ISS":  # its alarm says more
            yield Note(f"{lamp} is lit", CAUTION_LAMPS[lamp][1] + quiet)


def _low_system(vehicle: VehicleSnapshot) -> str:
    a, b = vehicle.rcs_fractions
    low = "A" if a < b else "B"
    gauges = f"The RCS gauges show {a:.0%} in system A and {b:.0%} in B."
    pairs = [pair for pair in THRUSTER_PAIRS if JETS[pair[0] - 1].system == low]
    if max(a, b) < _WORTH_FLYING_ON:
        return f"{gauges} Spare the jets."
    if all(vehicle.switches[pair_switch(*pair)] == "disable" for pair in pairs):
        return f"{gauges} The autopilot is doing without system {low}."
    return f"{gauges} Disable the four SYSTEM {low} pairs, so that the autopilot does not count on them."


def _alarms(computer: Computer) -> Iterator[Note]:
    alarms = computer.alarms
    if alarms.lamp:
        for code in dict.fromkeys((alarms.latest, alarms.first)):
            if alarm := TABLES.alarms.get(code):
                text = f"{alarm.cause} {alarm.cure} V05 N09E shows the code; RSET puts PROG out."
                yield Note(f"PROG: alarm {code:05o}, {alarm.title}", text)
    if "RESTART" in computer.dsky.lit:
        yield Note(
            "RESTART",
            "The computer restarted. The program goes on, but key any extended verb again. Press RSET.",
        )


def _platform(computer: Computer, landed: bool) -> Iterator[Note]:
    imu, program = computer.imu, "P57" if landed else "P51"
    yield from (Note(*words) for words in imu_power(computer, program))
    if computer.hardware.switches["imu-power"] == "off" or imu.turn_on.caging:
        return
    if imu.caged:
        yield Note("NO ATT: the IMU is caged", f"Put IMU CAGE to OFF, wait 11 s, then align with {program}.")
    elif imu.coarse and imu.near_lock and not imu.busy:
        cure = "Stop the rates, key V41 N20E with three zeros, then V40 N20E, then P51 and P52."
        if landed:
            cure = "The platform is parked. To use it, key V41 N20E with three zeros, V40 N20E, then P57."
        yield Note("GIMBAL LOCK and NO ATT: the alignment is lost", cure)
    elif imu.coarse and not imu.busy:
        cure = "The platform turns with the vehicle, so the ball is useless. V40 N20E frees it."
        if landed:
            cure = "The gimbals are held where they are. V40 N20E frees the platform, and P57 aligns it."
        yield Note("NO ATT: coarse align", cure)
    elif imu.near_lock and not imu.coarse:
        cure = "The middle gimbal is past 70°; at 85° the alignment is lost. Roll away from the red arc."
        if landed:
            cure = "The middle gimbal is past 70°; at 85° the alignment is lost. Realign with P57."
        yield Note("GIMBAL LOCK is near", cure)
    if any(imu.failures) and not computer.alarms.lamp:
        yield Note(
            "ISS",
            "The platform or its CDUs report a fault. Do not trust the ball or the autopilot.",
        )


def _keyboard(computer: Computer) -> Iterator[Note]:
    dsky, keyboard = computer.dsky, computer.keyboard
    if "OPR ERR" in dsky.lit:
        yield Note("OPR ERR", f"{dsky.error_cause} The lamp blocks nothing; RSET puts it out.")
    if "KEY REL" in dsky.lit and not (keyboard.entry or keyboard.field):
        yield Note(
            "KEY REL", "Your display covers one that the computer wants to show. Press KEY REL to see it."
        )


def _flashing(computer: Computer, verb: int, noun: int) -> bool:
    display = computer.executive.display
    return isinstance(display, Flash) and (display.verb, display.noun) == (verb, noun)


def _controls(computer: Computer, vehicle: VehicleSnapshot) -> Iterator[Note]:
    """Why the jets will not do what the crew, or the next PRO, asks."""
    switches = computer.hardware.switches
    wants_auto = _flashing(computer, 50, 18)
    direct = _at_hard_stop(vehicle) and switches["aca-4-jet"] == "enable"
    flying = any(vehicle.aca + vehicle.ttca) and not (vehicle.landed or direct)
    if not (flying or wants_auto):
        return
    if switches["rcs-power"] == "off":
        yield Note("The QUAD TCA breaker is out", "No jet can fire. Push it in, unless this is a cold fire.")
    if switches["guid-cont"] != "pgns":
        if wants_auto:
            yield Note(
                "GUID CONT is at AGS", "The computer is cut off from the jets. Put it to PGNS to maneuver."
            )
    elif wants_auto and switches["pgns-mode"] != "auto":
        yield Note(
            "MODE CONTROL is not at AUTO", "PRO will only ask again. For the computer to fly, put it to AUTO."
        )
    elif switches["pgns-mode"] == "off":
        yield Note("NO DAP: MODE CONTROL is OFF", "No jet will fire. Put it to ATT HOLD to fly by hand.")
    elif not computer.imu.usable:
        cure = (
            "Wait a few seconds." if computer.imu.busy else "GUID CONT at AGS gives you the jets meanwhile."
        )
        yield Note(
            "NO DAP: the autopilot has no attitude",
            f"It idles while the IMU is off, caged, aligning or zeroing. {cure}",
        )
    elif switches["pgns-mode"] == "auto" and any(vehicle.aca[1:]) and not computer.powered.redesignating:
        yield Note(
            "MODE CONTROL is at AUTO",
            "The ACA commands only yaw in AUTO. For pitch and roll, choose ATT HOLD.",
        )
    disabled = [f"{a} and {b}" for a, b in THRUSTER_PAIRS if switches[pair_switch(a, b)] != "enable"]
    if disabled:
        yield Note("Thruster pairs are disabled", f"The autopilot will not use jets {'; '.join(disabled)}.")


def _at_hard_stop(vehicle: VehicleSnapshot) -> bool:
    return ACA_HARD_STOP_COUNTS in map(abs, vehicle.aca)


def _hardover(vehicle: VehicleSnapshot) -> Iterator[Note]:
    if not _at_hard_stop(vehicle) or vehicle.landed:
        return
    if vehicle.switches["aca-4-jet"] == "enable":
        yield Note(
            "Hardover", "At its hard stop the ACA fires four jets directly, with no limit to the rate."
        )
    else:
        yield Note("ACA/4 JET is at DISABLE", "The hard stop fires no jets of its own. Put it to ENABLE.")


def _cut_off_controllers(vehicle: VehicleSnapshot) -> Iterator[Note]:
    if vehicle.landed and any(vehicle.aca + vehicle.ttca):
        yield Note(
            "The LM stands on the Moon", "The jets cannot turn it. Aim with the detents and the reticle."
        )
    for name, deflection in (("aca-prop", vehicle.aca), ("ttca-transl", vehicle.ttca)):
        if any(deflection) and vehicle.switches[name] != "enable":
            yield Note(
                f"{PANEL_SWITCHES[name].legend} is at DISABLE", "The controller is cut off. Put it to ENABLE."
            )


def _trim_drive(computer: Computer) -> Iterator[Note]:
    verb, switches = computer.executive.verb, computer.hardware.switches
    if not (verb and verb.number == 48 and isinstance(computer.executive.display, Blank)):
        return
    if switches["eng-arm"] != "des":
        yield Note(
            "ENG ARM is not at DES", "The engine's gimbal motors have no power, so it is not being trimmed."
        )
    if switches["eng-gmbl"] != "enable":
        yield Note("ENG GMBL is OFF", "The engine cannot swivel, so it is not being trimmed.")


def _telescope(computer: Computer, eyepiece: EyepieceSnapshot) -> Iterator[Note]:
    display = computer.executive.display
    if not isinstance(display, Flash):
        return
    reading = display.noun == 79 and computer.alignment.marks is not None  # on the surface, after the mark
    if not (reading or display.verb in MARK_VERBS):
        return
    keyed = computer.alignment.code.detent
    if keyed != eyepiece.detent:
        cure = f"N71 told the computer {keyed}. Turn the telescope to {keyed}, or press ENTR and reload N71."
        sight = "the COAS" if eyepiece.detent == COAS else f"detent {eyepiece.detent}"
        yield Note(f"You are looking through {sight}", cure)
    elif eyepiece.reticle_off_zero:
        yield Note(
            "The reticle is off zero", "In flight the computer assumes 000.00. Turn it back before you mark."
        )
