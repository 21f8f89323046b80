"""How far the computer and the IMU are switched on and checked, and what a docked alignment needs."""

from collections.abc import Callable, Sequence

from lmcore.geometry.rotations import Triple
from lmcore.simulation import Simulation
from lmcore.training.measures import measure
from lmcore.training.measures.flight import degrees_between
from lmcore.training.observing.docking import csm_gimbals_deg, docked_gimbals_deg, ground_torquing_deg
from lmcore.training.situation import Situation

_GIMBALS = ("outer", "inner", "middle")


@measure(words=("off", "standby", "running"))
def computer_state(situation: Situation) -> str:
    """Whether the computer is `"off"`, in `"standby"` or `"running"`."""
    power = situation.sim.computer.power
    return "off" if not power.on else "standby" if power.standby else "running"


@measure(words=("off", "caged", "coarse", "zeroing", "ready"))
def imu_state(situation: Situation) -> str:
    """The IMU is `"off"`, `"caged"` (as at turn-on), in `"coarse"` align, `"zeroing"` or `"ready"`."""
    computer = situation.sim.computer
    imu = computer.imu
    if computer.hardware.switches["imu-power"] == "off":
        return "off"
    if imu.held or computer.hardware.turn_on_requested:
        return "caged"
    return "coarse" if imu.coarse else "zeroing" if imu.zeroing else "ready"


@measure()
def drift_compensated(situation: Situation) -> bool:
    """Whether the computer is torquing out the gyros' known drift, which V41 N20 suspends."""
    return situation.sim.computer.imu.compensation.coasting


@measure()
def self_check_on(situation: Situation) -> bool:
    """Whether N27 asks for a self-check."""
    return situation.sim.computer.self_check.option != 0


@measure()
def memories_passed(situation: Situation) -> int:
    """How many of the two memories, erasable and fixed, have passed the self-check."""
    since_cs, events = situation.since.time_cs, situation.sim.journal.events
    return len({e.data["memory"] for e in events if e.kind == "self-check" and e.time_cs >= since_cs})


@measure(unit="s")
def launch_epoch_error_s(situation: Situation) -> float:
    """Error of the computer's launch epoch, TEPHEM."""
    return abs(situation.sim.computer.clock.launch_epoch_s - situation.sim.scenario.clock.launch_epoch_s)


@measure(unit="deg")
def off_csm_platform_deg(situation: Situation) -> float:
    """True angle of the platform from a docked CSM's, which lies as the scenario's REFSMMAT."""
    return degrees_between(situation.truth.sm_from_ref, situation.sim.scenario.refsmmat())


def _add_angles(name: str, parts: Sequence[str], meaning: str, read: Callable[[Simulation], Triple]) -> None:
    def add(index: int, part: str) -> None:
        @measure(name.format(part), meaning=meaning.format(part), unit="deg", wraps=parts is _GIMBALS)
        def angle(situation: Situation) -> float:
            return read(situation.sim)[index]

    for index, part in enumerate(parts):
        add(index, part)


_add_angles("csm_{}_deg", _GIMBALS, "The {} gimbal angle in a docked CSM's N20.", csm_gimbals_deg)
_add_angles("docked_{}_deg", _GIMBALS, "The LM's {} gimbal angle that follows from it.", docked_gimbals_deg)
_add_angles("torque_{}_deg", "xyz", "The ground's V42 angle about {}, to match the CSM.", ground_torquing_deg)
