"""The channels' signals (INPUT/OUTPUT CHANNEL BIT DESCRIPTIONS in the listing)."""

from collections.abc import Iterator

from lmcore.computer.computer import Computer
from lmcore.computer.kernel.words import bit_mask
from lmcore.computer.rope.memory.autopilot_words import HORIZONTAL_JETS, VERTICAL_JETS
from lmcore.computer.rope.rows import Bit
from lmcore.computer.state.autopilot.estimator import PERIOD
from lmcore.spacecraft.jets import PAIRS, jet_mask
from lmcore.wiring.hardware import ACA_PULSE_COUNTS, CENTRED
from lmcore.wiring.switches import pair_switch

_SCALER_HZ = 3200
_KEY_CODES = {str(digit): digit for digit in range(1, 10)} | dict(
    zip("0VRK+-ECN", (0o20, 0o21, 0o22, 0o31, 0o32, 0o33, 0o34, 0o36, 0o37), strict=True)
)
_SENSES = ((1, "+"), (-1, "-"))
_ACA_WAYS = ((1, "PITCH", ("up", "down")), (0, "YAW", ("left", "right")), (2, "ROLL", ("right", "left")))


def _jet(channel: int, number: int, jet: int) -> Bit:
    def write(computer: Computer, on: bool) -> None:
        """The autopilot, even idling, writes the channel again at its next pass."""
        jets = computer.hardware.outputs.jets & ~jet_mask(jet) | jet_mask(jet) * on
        computer.hardware.command_jets(jets, ((PERIOD, 0),))

    meaning = f"Jet {jet} is commanded on"
    return Bit(
        channel, number, f"JET {jet}", meaning, lambda c: c.hardware.outputs.jets & jet_mask(jet) != 0, write
    )


def _lamp(number: int, legend: str) -> Bit:
    def write(computer: Computer, on: bool) -> None:
        (computer.dsky.lit.add if on else computer.dsky.lit.discard)(legend)

    return Bit(0o11, number, legend, f"The {legend} lamp is lit", lambda c: legend in c.dsky.lit, write)


def _stop_engine(computer: Computer, on: bool) -> None:
    if on:
        computer.hardware.command_engine(False)


def _trim_drive(number: int, axis: int, sense: int) -> Bit:
    def write(computer: Computer, on: bool) -> None:
        drives = list(computer.hardware.outputs.trim)
        if on or drives[axis] == sense:
            drives[axis] = sense * on
            computer.autopilot.drive_trim(*drives)

    name = ("pitch", "roll")[axis]
    return Bit(
        0o12,
        number,
        f"{'+' if sense > 0 else '-'}{name.upper()} TRIM",
        f"The engine's {name} gimbal is driven {'up' if sense > 0 else 'down'} N48's scale",
        lambda computer: computer.hardware.outputs.trim[axis] == sense,
        write,
    )


def _switch(channel: int, number: int, name: str, meaning: str, switch: str, *positions: str) -> Bit:
    return Bit(channel, number, name, meaning, lambda c: c.hardware.switches[switch] in positions)


def _hand_controllers() -> Iterator[Bit]:
    def aca(number: int, name: str, meaning: str, axis: int, sense: int) -> Bit:
        return Bit(0o31, number, name, meaning, lambda c: sense * c.hardware.aca[axis] >= ACA_PULSE_COUNTS)

    def ttca(number: int, way: str, axis: int, sense: int) -> Bit:
        return Bit(
            0o31, number, f"{way} TRANS", f"The TTCA asks for {way}", lambda c: c.hardware.ttca[axis] == sense
        )

    for side, (sense, sign) in enumerate(_SENSES):
        for place, (axis, name, ways) in enumerate(_ACA_WAYS):
            meaning = f"The ACA asks for {name.lower()} {ways[side]}"
            yield aca(1 + 2 * place + side, sign + name, meaning, axis, sense)
            yield ttca(7 + 2 * place + side, sign + "XYZ"[place], place, sense)


def _on_low_scale(computer: Computer) -> bool:
    radar = computer.radar.hardware
    return radar.data_good and not radar.read_rendezvous().high_scale


def _landing_lock(number: int, which: int, what: str) -> Bit:
    name, meaning = f"LR {what.upper()} GOOD", f"The landing radar has a {what}"
    return Bit(0o33, number, name, meaning, lambda c: c.radar.hardware.read_landing_locks()[which])


def _landing_antenna(number: int, position: int) -> Bit:
    meaning = f"The landing radar's antenna is in position {position}"
    return Bit(
        0o33,
        number,
        f"LR POS {position}",
        meaning,
        lambda c: c.radar.hardware.landing_antenna_position == position,
    )


def _scaler_stage(stage: int) -> Bit:
    """Channel 4 has the 14 fastest stages of the timing chain that a program can read, and 3 the rest."""

    def read(computer: Computer) -> bool:
        return round(computer.power.scaler.get_s * _SCALER_HZ) >> stage & 1 == 1

    meaning = f"The timing chain's stage that changes every {2**stage / _SCALER_HZ:.5g} s"
    return Bit(0o4 - stage // 14, stage % 14 + 1, f"SCALER {stage + 1}", meaning, read)


def _key_code(number: int) -> Bit:
    def read(computer: Computer) -> bool:
        return _KEY_CODES.get(computer.keyboard.last_key, 0) & bit_mask(number) != 0

    return Bit(0o15, number, f"KEY {number}", f"Bit {number} of the last key's code", read)


def _counting_stick(computer: Computer) -> bool:
    return computer.autopilot.running and computer.autopilot.state.stick.active


_HOUSEKEEPING = (
    *map(_scaler_stage, range(28)),
    Bit(0o7, 7, "SUPERBANK", "Banks 40 to 43 are in reach, as when the DSKY's code runs", lambda _: True),
    Bit(0o11, 9, "TEST CONNECTOR", "Average G is running", lambda c: c.burns.average_g.running),
    Bit(0o13, 7, "WORD ORDER", "The downlink is past the first word of its list", lambda _: True),
    Bit(0o13, 8, "ACA COUNTERS", "The ACA's counters are switched on", _counting_stick),
    Bit(0o13, 9, "READ ACA", "The ACA is being read into its counters", _counting_stick),
    *map(_key_code, range(1, 6)),
)

_OUTPUTS = (
    *(_jet(0o5, number, jet) for number, jet in enumerate(VERTICAL_JETS, 1)),
    *(_jet(0o6, number, jet) for number, jet in enumerate(HORIZONTAL_JETS, 1)),
    Bit(0o11, 1, "ISS WARNING", "The IMU or its counters have failed", lambda c: any(c.imu.failures)),
    Bit(
        0o11, 2, "COMP ACTY", "The computer is busy, as it is whenever it reads this channel", lambda _: True
    ),
    _lamp(3, "UPLINK ACTY"),
    _lamp(5, "KEY REL"),
    Bit(0o11, 6, "FLASH", "The verb and noun are flashing", lambda computer: computer.dsky.flash),
    _lamp(7, "OPR ERR"),
    Bit(
        0o11,
        13,
        "ENGINE ON",
        "The engine is commanded on",
        lambda c: c.hardware.outputs.engine_on,
        lambda c, on: c.hardware.command_engine(on),
    ),
    Bit(
        0o11,
        14,
        "ENGINE OFF",
        "The engine is commanded off",
        lambda c: not c.hardware.outputs.engine_on,
        _stop_engine,
    ),
    Bit(
        0o12,
        2,
        "RR ERROR COUNTERS",
        "The computer is steering the rendezvous radar",
        lambda c: c.radar.steering,
    ),
    Bit(
        0o12,
        4,
        "COARSE ALIGN",
        "The platform turns with the LM",
        lambda c: c.imu.coarse,
        lambda c, on: c.imu.set_coarse(on),
    ),
    Bit(
        0o12,
        5,
        "ZERO IMU CDUS",
        "The CDUs are held at zero",
        lambda c: c.hardware.outputs.cdu_zero,
        lambda c, on: c.hardware.set_cdu_zero(on),
    ),
    Bit(
        0o12,
        6,
        "IMU ERROR COUNTERS",
        "The computer may drive the needles or the gimbals",
        lambda c: c.imu.error_counters and not c.imu.held,
    ),
    *(_trim_drive(9 + 2 * axis + (sense > 0), axis, sense) for axis in (0, 1) for sense in (-1, 1)),
    Bit(
        0o12,
        13,
        "LR TO POS 2",
        "The landing radar's antenna is commanded to position 2",
        lambda c: c.radar.hardware.hover_commanded,
        lambda c, on: c.radar.hardware.command_hover(on),
    ),
    Bit(
        0o12,
        14,
        "RR LOCK-ON",
        "The rendezvous radar may lock on",
        lambda c: c.radar.hardware.tracking_enabled,
        lambda c, on: c.radar.hardware.enable_tracking(on),
    ),
)

_INPUTS = (
    _switch(0o30, 3, "ENGINE ARMED", "ENG ARM is at ASC or DES", "eng-arm", "asc", "des"),
    _switch(0o30, 5, "AUTO THROTTLE", "THR CONT is at AUTO", "thr-cont", "auto"),
    _switch(0o30, 9, "IMU OPERATE", "The IMU has power", "imu-power", "on"),
    _switch(0o30, 10, "PGNS CONTROL", "GUID CONT is at PGNS", "guid-cont", "pgns"),
    _switch(0o30, 11, "IMU CAGE", "IMU CAGE is on", "imu-cage", "on"),
    Bit(0o30, 12, "ICDU FAIL", "The CDUs report a fault", lambda c: c.hardware.icdu_failed),
    Bit(0o30, 13, "IMU FAIL", "The platform reports a fault", lambda c: c.hardware.imu_failed),
    *_hand_controllers(),
    _switch(0o31, 13, "ATT HOLD", "MODE CONTROL is at ATT HOLD", "pgns-mode", "att-hold"),
    _switch(0o31, 14, "AUTO", "MODE CONTROL is at AUTO", "pgns-mode", "auto"),
    Bit(0o31, 15, "OUT OF DETENT", "The ACA is off centre", lambda c: c.hardware.aca != CENTRED),
    *(
        _switch(
            0o32, number, f"JETS {a}, {b} OFF", f"Jets {a} and {b} are disabled", pair_switch(a, b), "disable"
        )
        for number, (a, b) in enumerate(PAIRS, 1)
    ),
    _switch(0o32, 9, "GIMBALS OFF", "ENG GMBL is off", "eng-gmbl", "off"),
    Bit(
        0o32,
        10,
        "GIMBAL FAIL",
        "An engine gimbal is not following its commands",
        lambda c: c.hardware.trim_failed,
    ),
    Bit(0o33, 2, "RR AUTO", "RNDZ RADAR is at LGC", lambda c: c.radar.hardware.auto_mode),
    Bit(0o33, 3, "RR LOW SCALE", "The radar's range is on its low scale", _on_low_scale),
    Bit(0o33, 4, "RR DATA GOOD", "The rendezvous radar is locked on", lambda c: c.radar.hardware.data_good),
    _landing_lock(5, 0, "range"),
    _landing_antenna(6, 1),
    _landing_antenna(7, 2),
    _landing_lock(8, 1, "velocity"),
)

SIGNALS = (*_HOUSEKEEPING, *_OUTPUTS, *_INPUTS)
