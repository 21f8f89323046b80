"""The vehicle's end of the wires to the computer, as `Hardware` describes them."""

from collections.abc import Sequence

from lmcore.geometry.rotations import ZERO, Triple
from lmcore.vehicle.caution import CautionAndWarning
from lmcore.vehicle.motion import Motion
from lmcore.vehicle.propulsion import Propulsion
from lmcore.wiring.hardware import CENTRED


class Harness:
    def __init__(
        self, motion: Motion, switches: dict[str, str], propulsion: Propulsion, cautions: CautionAndWarning
    ) -> None:
        self._motion, self._propulsion, self._cautions = motion, propulsion, cautions
        self.switches = switches
        self.aca = self.ttca = CENTRED
        self.imu_failed = self.icdu_failed = False
        self.needles = ZERO

    def read_cdus(self) -> tuple[int, int, int]:
        return self._motion.imu.cdus(self._motion.ref_from_nb)

    def read_pipas(self) -> tuple[int, int, int]:
        self._motion.settle_imu()
        return self._motion.imu.read_pipas()

    def command_jets(self, mask: int, changes: Sequence[tuple[float, int]] = ()) -> None:
        self._propulsion.command_jets(mask, changes)

    def set_coarse_align(self, on: bool) -> None:
        self._motion.set_imu_mode(self._motion.imu.mode._replace(coarse_align=on))

    def drive_gimbals(self, angles: Triple) -> None:
        self._motion.imu.drive_gimbals(angles)

    def set_cdu_zero(self, on: bool) -> None:
        self._motion.imu.zero_counters(on)

    def torque_gyro(self, axis: int, pulses: int) -> None:
        self._motion.settle_imu()
        self._motion.stir()
        self._motion.imu.torque(axis, pulses)

    def command_engine(self, on: bool) -> None:
        self._propulsion.computer_engine_on = on
        self._propulsion.run_engine()

    def command_throttle(self, full: bool) -> None:
        self._propulsion.computer_full_throttle = full
        self._propulsion.run_engine()

    def drive_trim(self, pitch: int, roll: int) -> None:
        self._propulsion.command_trim((pitch, roll))

    def warn(self, legend: str, on: bool) -> None:
        lamps = self._cautions.from_computer
        if on != (legend in lamps):
            lamps ^= {legend}
            self._cautions.scan()
