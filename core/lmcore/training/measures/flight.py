"""The vehicle's true state and its panel, and the autopilot's settings."""

import math
from collections.abc import Callable

import numpy as np

from lmcore.computer.state.imu.imu import GIMBAL_LOCK
from lmcore.controls.malfunctions import MALFUNCTIONS
from lmcore.geometry.gimbals import ball_angles, nb_from_ball, nb_from_sm
from lmcore.geometry.rotations import Matrix, wrap
from lmcore.scenario.fields import Angles
from lmcore.training.measures import measure
from lmcore.training.situation import Situation
from lmcore.units import DEGREE, POUND
from lmcore.wiring.panel import SWITCHES
from lmcore.wiring.switches import CAUTION_LAMPS


def _add_switch(name: str) -> None:
    switch = SWITCHES[name]

    @measure(
        name, meaning=f"The switch {switch.legend}: {', '.join(switch.positions)}.", words=switch.positions
    )
    def position(situation: Situation) -> str:
        return situation.sim.vehicle.switches[name]


def _add_angle(name: str, meaning: str, radians: Callable[[Situation], float]) -> None:
    @measure(name, meaning=meaning, unit="deg", wraps=True)
    def angle(situation: Situation) -> float:
        return radians(situation) / DEGREE % 360


def _add_axis(index: int, gimbal: str, ball: str, body: str) -> None:
    _add_angle(f"{gimbal}_deg", f"True {gimbal} gimbal angle, 0 to 360.", lambda s: s.truth.gimbals[index])
    _add_angle(
        f"ball_{ball}_deg", f"True ball {ball}, 0 to 360.", lambda s: ball_angles(s.truth.gimbals)[index]
    )

    @measure(f"{body}_rate_deg_s", meaning=f"True {body} rate, signed as {'PQR'[index]}.", unit="deg/s")
    def rate(situation: Situation) -> float:
        return situation.truth.rates[index] / DEGREE


for _name in SWITCHES:
    _add_switch(_name)
_add_axis(0, "outer", "roll", "yaw")
_add_axis(1, "inner", "pitch", "pitch")
_add_axis(2, "middle", "yaw", "roll")


def degrees_between(first: Matrix, second: Matrix) -> float:
    """Two rotations an angle a apart differ by sqrt(8) sin(a / 2) in the Frobenius norm."""
    distance = math.dist(first.ravel().tolist(), second.ravel().tolist())
    return 2 * math.asin(min(1.0, distance / math.sqrt(8))) / DEGREE


@measure(unit="deg/s")
def rate_deg_s(situation: Situation) -> float:
    """True rate of turn, about all axes together."""
    return math.hypot(*situation.truth.rates) / DEGREE


@measure(unit="deg")
def off_gimbals_deg(situation: Situation, gimbals_deg: Angles) -> float:
    """Angle from the wanted attitude, given `of` as outer, inner and middle gimbal angles."""
    return degrees_between(nb_from_sm(situation.truth.gimbals), nb_from_sm(np.radians(gimbals_deg).tolist()))


@measure(unit="deg")
def off_ball_deg(situation: Situation, ball_deg: Angles) -> float:
    """Angle from the wanted attitude, given `of` as ball roll, pitch and yaw."""
    return degrees_between(nb_from_sm(situation.truth.gimbals), nb_from_ball(np.radians(ball_deg).tolist()))


@measure(unit="deg")
def attitude_error_deg(situation: Situation) -> float | None:
    """Attitude error: the true angle from the autopilot's reference, while it has one."""
    autopilot = situation.sim.computer.autopilot
    if autopilot.mode in ("idle", "minimum impulse"):
        return None
    return degrees_between(nb_from_sm(situation.truth.gimbals), nb_from_sm(autopilot.desired_gimbals))


@measure(unit="deg")
def gimbal_margin_deg(situation: Situation) -> float:
    """Margin from gimbal lock: 85 less the middle gimbal's angle. The lamp lights at 15."""
    return (GIMBAL_LOCK - abs(situation.truth.gimbals[2])) / DEGREE


@measure(unit="deg")
def platform_error_deg(situation: Situation) -> float:
    """True platform error, against the computer's REFSMMAT."""
    return degrees_between(situation.truth.sm_from_ref, situation.sim.computer.imu.refsmmat)


@measure()
def aligned(situation: Situation) -> bool:
    """Whether the computer believes that it knows the platform's orientation."""
    return situation.sim.computer.imu.aligned


@measure(unit="lb")
def propellant_lb(situation: Situation) -> float:
    """RCS propellant used."""
    return (situation.truth.rcs.used - situation.since.propellant_kg) / POUND


@measure(unit="deg")
def trim_error_deg(situation: Situation) -> float:
    """Engine trim error: how far its gimbals are from putting the thrust through the centre of gravity."""
    trim = situation.truth.trim
    return math.dist(trim.angles, trim.balanced) / DEGREE


@measure(words=tuple(MALFUNCTIONS))
def broken(situation: Situation) -> set[str]:
    """A malfunction that is present, such as `"jet-on"`."""
    return {malfunction.name for malfunction in situation.sim.vehicle.faults.present}


@measure(words=tuple(map(str.lower, CAUTION_LAMPS)))
def caution(situation: Situation) -> set[str]:
    """A caution or warning lamp that is lit, such as `"RCS TCA"`."""
    return set(map(str.lower, situation.sim.vehicle.snapshot(situation.sim.now_cs).caution_lamps))


@measure()
def master_alarm(situation: Situation) -> bool:
    """Whether MASTER ALARM is lit."""
    return situation.sim.vehicle.snapshot(situation.sim.now_cs).master_alarm


@measure()
def pairs_disabled(situation: Situation) -> int:
    """Thruster pairs that are switched off."""
    switches = situation.sim.vehicle.switches
    return sum(name.startswith("jets-") and position == "disable" for name, position in switches.items())


@measure()
def aot_detent(situation: Situation) -> int:
    """The detent that the telescope is in; 7 is the COAS."""
    return situation.sim.vehicle.aot.detent


@measure(unit="deg", wraps=True)
def reticle_deg(situation: Situation) -> float:
    """The reticle's counter, 0 to 360."""
    return situation.sim.vehicle.aot.reticle / DEGREE


@measure(unit="deg")
def n22_off_deg(situation: Situation, gimbals_deg: Angles) -> float:
    """The largest difference between N22 and the three angles given as `of`."""
    loaded = situation.sim.computer.nouns[22]
    return max(abs(wrap(a - b * DEGREE)) for a, b in zip(loaded, gimbals_deg, strict=True)) / DEGREE


@measure()
def n46(situation: Situation) -> int:
    """The autopilot's settings in force, as N46 shows them: `21012`."""
    return int(f"{situation.sim.computer.autopilot.settings.word:o}")


@measure(unit="lb")
def lm_mass_loaded_lb(situation: Situation) -> float:
    """The LM's mass as the autopilot has it."""
    return situation.autopilot.lm_mass / POUND


@measure(unit="lb")
def mass_error_lb(situation: Situation) -> float:
    """Error in the autopilot's masses, the LM's and a docked CSM's together."""
    believed, airframe = situation.autopilot, situation.truth.airframe
    csm_error = (
        believed.csm_mass - (airframe.mass - airframe.lm_mass) if airframe.configuration == "docked" else 0
    )
    return (abs(believed.lm_mass - airframe.lm_mass) + abs(csm_error)) / POUND


@measure(unit="deg")
def cdu_error_deg(situation: Situation) -> float:
    """The largest difference between the computer's gimbal angles (N20) and the true ones."""
    counted = situation.sim.computer.imu.gimbals()
    return max(abs(wrap(a - b)) for a, b in zip(counted, situation.truth.gimbals, strict=True)) / DEGREE
