"""A vehicle's true path through space, carried forward on a grid of whole seconds."""

import math
from dataclasses import dataclass

from lmcore.geometry.rotations import ZERO, Triple
from lmcore.sky.orbits import MOON, StateVector, step

_COASTING_STEP_S = 20


@dataclass(slots=True)
class Orbit:
    """Never changed, but not frozen, which would make it four times as slow to build."""

    node: StateVector
    ticked_s: float  # the epoch of the latest tick, which coasting leaves the node behind
    surface_radius: float  # the Moon's

    def at(self, epoch_s: float, gained_ref: Triple = ZERO) -> StateVector:
        """The state at a time since the latest tick, `gained_ref` being the thrust's share since then."""
        state, thrusting_s = self.node, epoch_s - self.ticked_s
        if thrusting_s <= 0 or gained_ref == ZERO:
            return state if epoch_s == state.epoch_s else step(state, epoch_s - state.epoch_s)
        x, y, z = gained_ref
        return step(self.at(self.ticked_s), thrusting_s, (x / thrusting_s, y / thrusting_s, z / thrusting_s))

    def ticked(self, epoch_s: float, gained_ref: Triple = ZERO) -> "Orbit":
        due = gained_ref != ZERO or epoch_s - self.node.epoch_s >= _COASTING_STEP_S or self._near_surface()
        return Orbit(self.at(epoch_s, gained_ref) if due else self.node, epoch_s, self.surface_radius)

    @property
    def altitude(self) -> float:
        """At the node, which is up to date whenever the surface is near."""
        body = self.node.body
        return math.hypot(*self.node.position_ref) - (self.surface_radius if body is MOON else body.radius)

    def _near_surface(self) -> bool:
        return self.altitude < _COASTING_STEP_S * math.hypot(*self.node.velocity_ref) + 500
