"""The malfunctions that are present, and the signals as they distort them."""

from dataclasses import replace

from lmcore.controls.malfunctions import Malfunction
from lmcore.geometry.rotations import Triple, limited
from lmcore.spacecraft.jets import JETS, jet_mask
from lmcore.units import DEGREE, MERU, POUND
from lmcore.vehicle.imu_errors import ImuErrors
from lmcore.vehicle.rcs import JetFaults
from lmcore.vehicle.triples import added
from lmcore.wiring.hardware import ACA_HARD_STOP_COUNTS


class Faults:
    def __init__(self) -> None:
        self.present: tuple[Malfunction, ...] = ()

    def add(self, malfunction: Malfunction) -> None:
        self.remove(malfunction)
        self.present += (malfunction,)

    def remove(self, repair: Malfunction) -> None:
        self.present = tuple(fault for fault in self.present if not repair.repairs(fault))

    def has(self, name: str, target: str = "") -> bool:
        return any(fault.name == name and target in ("", fault.target) for fault in self.present)

    def sizes(self, name: str) -> dict[int, float]:
        """The size of each such fault, by the place of its target among the choices."""
        return {fault.index: fault.amount for fault in self.present if fault.name == name}

    def jets(self) -> JetFaults:
        weak, dead = self.sizes("jet-weak"), self.sizes("jet-off")
        return JetFaults(
            stuck=jet_mask(*(index + 1 for index in self.sizes("jet-on"))),
            strengths=tuple(0.0 if n in dead else weak.get(n, 100) / 100 for n in range(len(JETS))),
        )

    def leaks(self) -> tuple[float, float]:
        """From systems A and B, kg/s."""
        rates = self.sizes("rcs-leak")
        return rates.get(0, 0.0) * POUND, rates.get(1, 0.0) * POUND

    def imu_errors(self, usual: ImuErrors) -> ImuErrors:
        drift = added(usual.drift, self._by_axis("gyro-drift"), MERU)
        return replace(
            usual,
            drift=added(drift, self._by_axis("platform-tumble"), DEGREE),
            pipa_bias=added(usual.pipa_bias, self._by_axis("pipa-bias"), 0.01),
        )

    def aca_signal(self, stick: tuple[int, int, int]) -> tuple[int, int, int]:
        if self.has("ces-ac"):
            return 0, 0, 0
        stuck, bias = self.sizes("aca-stuck"), self._by_axis("aca-bias")
        yaw, pitch, roll = (
            limited(round(stuck.get(axis, counts + bias[axis])), ACA_HARD_STOP_COUNTS)
            for axis, counts in enumerate(stick)
        )
        return yaw, pitch, roll

    def trim_drive(self, commanded: tuple[int, int]) -> tuple[int, int]:
        if not self.present:
            return commanded
        if self.has("ces-ac"):
            return 0, 0
        frozen, runaway = self.sizes("trim-frozen"), self.sizes("trim-runaway")
        pitch, roll = (
            0 if axis in frozen else (1 if runaway[axis] >= 0 else -1) if axis in runaway else sense
            for axis, sense in enumerate(commanded)
        )
        return pitch, roll

    def _by_axis(self, name: str) -> Triple:
        sizes = self.sizes(name)
        return sizes.get(0, 0.0), sizes.get(1, 0.0), sizes.get(2, 0.0)
