"""Where a vehicle is and how it moves, at one time."""

from dataclasses import dataclass, replace

import numpy as np

from lmcore.geometry.rotations import Matrix, Triple, Vector, cross, perpendicular, triple, unit
from lmcore.sky.orbits.gravity import MOON, CentralBody


@dataclass(frozen=True, slots=True)
class StateVector:
    """Centred on `body`, in the basic reference frame. `r` and `v` give the same as arrays."""

    epoch_s: float
    position_ref: Triple
    velocity_ref: Triple
    body: CentralBody = MOON

    @property
    def r(self) -> Vector:
        return np.array(self.position_ref, dtype=np.float64)

    @property
    def v(self) -> Vector:
        return np.array(self.velocity_ref, dtype=np.float64)

    def with_impulse(self, delta_v_ref: Vector) -> "StateVector":
        return replace(self, velocity_ref=triple(self.v + delta_v_ref))


def lv_from_ref(state: StateVector) -> Matrix:
    """The local-vertical axes as rows: forward, right of the orbit plane (v × r), and down."""
    down = -unit(state.r)
    right = perpendicular(down, state.v)
    return np.array((cross(right, down), right, down))
