"""The switches that would spoil a burn, each with its effect: at checklist 00203, and up to cutoff."""

from collections.abc import Iterator

from lmcore.computer.computer import Computer
from lmcore.computer.kernel.requests import Flash, Show
from lmcore.computer.state.burns.burns import PGNS_AND_AUTO
from lmcore.computer.state.burns.targeting import DPS
from lmcore.snapshot.vehicle import VehicleSnapshot
from lmcore.spacecraft.landing_gear import PROBE_LENGTH

_JET_BURN, _RESIDUALS = 41, 85
_FLYABLE_BY_HAND = (64, 65, 66, 67)
_MODES = {
    "off": (
        "MODE CONTROL is OFF",
        "No jet fires and the engine is not steered, so the LM would tumble in the burn. Put it to AUTO.",
    ),
    "att-hold": (
        "MODE CONTROL is at ATT HOLD",
        "The LM holds its attitude and ignores the steering, so the burn would miss. Put it to AUTO.",
    ),
}


def wrong_switches(computer: Computer, vehicle: VehicleSnapshot) -> Iterator[tuple[str, str]]:
    """A title and a text for each."""
    display, engine = computer.executive.display, computer.burns.engine_in_hand
    shown = (display.verb, display.noun) if isinstance(display, Flash | Show) else (None, None)
    if shown == (50, 25) and computer.nouns[25][0] == PGNS_AND_AUTO:
        yield from _automatic_control(vehicle.switches, throttled=not computer.autopilot.staged)
    elif engine:
        yield from _in_a_burn(computer.powered.program, vehicle, descent_engine=engine is DPS)
    elif computer.executive.program == _JET_BURN and shown[1] == _RESIDUALS:
        yield from _translation(vehicle.switches)


def _in_a_burn(
    program: int | None, vehicle: VehicleSnapshot, descent_engine: bool
) -> Iterator[tuple[str, str]]:
    """From P64 on the crew may fly by hand, and they stop the engine themselves."""
    by_hand = program in _FLYABLE_BY_HAND
    if not (by_hand and (vehicle.landed or vehicle.flight.altitude <= PROBE_LENGTH)):
        yield from _ignition(vehicle, "des" if descent_engine else "asc")
        yield from _automatic_control(vehicle.switches, descent_engine and not by_hand, steered=not by_hand)


def _automatic_control(
    switches: dict[str, str], throttled: bool, steered: bool = True
) -> Iterator[tuple[str, str]]:
    if switches["guid-cont"] != "pgns":
        yield "GUID CONT is at AGS", "The computer is cut off from the engine and the jets. Put it to PGNS."
    if switches["pgns-mode"] == "off" or (steered and switches["pgns-mode"] in _MODES):
        yield _MODES[switches["pgns-mode"]]
    if throttled and switches["thr-cont"] != "auto":
        effect = "Only the lever sets the thrust: the computer cannot throttle up. For that, put it to AUTO."
        yield "THR CONT is at MAN", effect


def _ignition(vehicle: VehicleSnapshot, stage: str) -> Iterator[tuple[str, str]]:
    armed_by_abort = vehicle.abort_lit if stage == "des" else vehicle.abort_stage_lit
    if vehicle.switches["eng-arm"] != stage and not armed_by_abort:
        yield f"ENG ARM is not at {stage.upper()}", "The engine cannot light until it is armed."
    if vehicle.engine_stop_lit:
        yield "Engine STOP is latched", "It keeps the engine off. Press it again to release it."
    if stage == "des" and vehicle.switches["eng-gmbl"] != "enable":
        yield "ENG GMBL is OFF", "The engine cannot swivel, so the jets must hold any mistrim."


def _translation(switches: dict[str, str]) -> Iterator[tuple[str, str]]:
    if switches["guid-cont"] == "pgns" and switches["pgns-mode"] == "off":
        yield "NO DAP: MODE CONTROL is OFF", "No jet will fire. Put it to ATT HOLD or AUTO for the burn."
    if switches["ttca-transl"] != "enable":
        yield "TTCA/TRANSL is at DISABLE", "The controller is cut off. Put it to ENABLE for the burn."
