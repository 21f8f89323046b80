"""The ground's triangles: a spider's web round the point beneath the eye. ground.vert places its corners."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from lmcore.geometry.rotations import Array, Vector
from lmtrainer.instruments.landing.viewpoint import EYE_NB, Viewpoint, Wedge

SECTORS, RINGS_TO_DOUBLE = 48, 5
LM_REACH = 7.0  # metres from the middle of its silhouette to the edge
_SPARSE = (5, 20)  # heights of the eye, beyond each of which every other ring is left out
_BEARING_STEP = 0.01
_EYE_ASIDE = 1.5  # from the LM's axis


def _ring(radius: float) -> int:
    return math.ceil(RINGS_TO_DOUBLE * math.log2(radius))


class Web(NamedTuple):
    """It is in whole steps, so that it serves many frames. Rings are numbered as they are drawn."""

    sectors: range
    outer: int
    inner: int
    sparse: tuple[int, int]
    shadow: tuple[int, int] | None  # the bearing of the LM's, and the metres within which it cannot fall

    @classmethod
    def of(cls, eye: Viewpoint, wedge: Wedge, farthest: float, sun_local: Vector | None) -> "Web":
        """With no Sun, the LM casts no shadow."""
        first, last = (
            (wedge.middle + side * (wedge.half_width + 0.03)) * SECTORS / math.tau for side in (-1, 1)
        )
        sparse, sparser = (4 * math.ceil(_ring(heights * eye.clearance) / 4) for heights in _SPARSE)
        sparser, outer = (sparse + sparser) // 2, _ring(farthest)
        for since in (sparse, sparser):
            outer = min(outer, since + math.ceil((outer - since) / 2))
        inner = _ring(min(max(wedge.nearest, 0.08 * eye.clearance), 0.05 * farthest))
        shadow = None
        if sun_local is not None:
            x, y, z = sun_local.tolist()
            # Rising ground may bring it well in from where it would fall on the level.
            nearest = 0.3 * (eye.clearance - EYE_NB[0]) * math.hypot(x, y) / max(z, 1e-3)
            shadow = round(math.atan2(-y, -x) / _BEARING_STEP), math.floor(nearest - LM_REACH)
        return cls(
            range(math.floor(first), math.ceil(last))[:SECTORS], outer, inner, (sparse, sparser), shadow
        )

    @property
    def rings(self) -> int:
        """With the point in the middle."""
        return self.outer - self.inner + 2

    def stretches(self) -> list[tuple[bool, Array]]:
        """Its triangles in the order to draw them, and whether the LM's shadow may fall on each lot.

        Each sector runs from the horizon inward, so that near ground hides far with no depth buffer.
        """
        rings = self.rings
        firsts = np.arange(len(self.sectors))[:, None] * rings + np.arange(rings - 1)
        cells = firsts[..., None] + np.array((0, rings, 1, 1, rings, rings + 1))
        shaded = self._shaded()
        beyond = ~shaded & (shaded.cumsum(axis=1) == 0) & shaded.any(axis=1, keepdims=True)
        lots = ((False, beyond), (True, shaded), (False, ~(beyond | shaded)))
        return [(shadowed, cells[lot]) for shadowed, lot in lots if lot.any()]

    def _shaded(self) -> NDArray[np.bool_]:
        """By sector and ring: a strip as wide as the LM that runs away from the Sun."""
        if self.shadow is None:
            return np.zeros((len(self.sectors), self.rings - 1), bool)
        bearing, nearest = self.shadow
        steps = self.outer - np.arange(self.rings)
        steps += np.maximum(steps - self.sparse[0], 0) + 2 * np.maximum(steps - self.sparse[1], 0)
        radii = np.append(np.exp2(steps[:-1] / RINGS_TO_DOUBLE), 0)
        turns = (np.array(self.sectors) + 0.5) / SECTORS - bearing * _BEARING_STEP / math.tau
        gaps = math.tau * (abs(turns - turns.round()) - 0.5 / SECTORS) - _BEARING_STEP
        aside = np.sin(np.clip(gaps, 0, math.pi / 2))[:, None] * radii[1:]
        return np.asarray((aside < LM_REACH + _EYE_ASIDE) & (radii[:-1] > nearest))
