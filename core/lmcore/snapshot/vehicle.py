"""The vehicle's true state."""

from dataclasses import dataclass

from lmcore.geometry.rotations import Matrix, Triple, Vector


@dataclass(frozen=True, slots=True)
class VehicleSnapshot:
    gimbals: Triple  # outer, inner, middle
    rates: Triple  # P, Q, R
    needles: Triple  # yaw, pitch, roll as the meters stand
    jet_on_s: tuple[float, ...]
    switches: dict[str, str]
    nb_from_ref: Matrix
    sm_from_ref: Matrix
    position_ref: Vector
    csm_position_ref: Vector | None  # None when docked
    landed: bool
