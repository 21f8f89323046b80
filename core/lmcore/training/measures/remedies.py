"""What shows that the crew has dealt with a malfunction, where no other measure does."""

from lmcore.geometry.rotations import norm
from lmcore.training.measures import measure
from lmcore.training.situation import Situation
from lmcore.units import DEGREE


@measure(unit="cm/s²")
def pipa_bias_left_cm_s2(situation: Situation) -> float:
    """True accelerometer bias that the computer's compensation leaves."""
    compensated = situation.sim.computer.imu.compensation.pipa_bias
    return norm(situation.truth.imu.errors.pipa_bias - compensated) * 100


@measure(unit="deg")
def radar_cdu_error_deg(situation: Situation) -> float:
    """The difference between the radar's shaft counter (N72) and its antenna."""
    return abs(situation.sim.radars.cdu_error) / DEGREE


@measure()
def cdus_zeroing(situation: Situation) -> bool:
    """Whether V40 N20 is zeroing the IMU's gimbal counters."""
    return situation.sim.computer.imu.zeroing


@measure()
def stop_latched(situation: Situation) -> bool:
    """Whether the engine's STOP button is latched."""
    return situation.sim.vehicle.snapshot(situation.sim.now_cs).engine_stop_lit
