"""The attitude that the autopilot follows, and the way steering routines move it (GSOP 3.2.2.2)."""

import math
from collections.abc import Sequence
from math import remainder, tau

from lmcore.computer.autopilot.estimator import PERIOD, limited
from lmcore.geometry.rotations import Triple

ZERO: Triple = (0.0, 0.0, 0.0)


class GimbalAxes:
    """The present gimbal angles, and the matrix from small changes in them to body angles (Eq. 3.2-4)."""

    __slots__ = ("_cos_middle", "_cos_outer", "_sin_middle", "_sin_outer", "angles")

    def __init__(self, angles: Triple) -> None:
        self.move_to(angles)

    def move_to(self, angles: Triple) -> None:
        self.angles = outer, _, middle = angles
        self._sin_outer, self._cos_outer = math.sin(outer), math.cos(outer)
        self._sin_middle, self._cos_middle = math.sin(middle), math.cos(middle)

    def turned_from(self, other: Sequence[float]) -> Triple:
        """The present attitude minus `other`, about P, Q and R. It is exact only for small differences."""
        outer, inner, middle = self.angles
        inner = remainder(inner - other[1], tau)
        middle = remainder(middle - other[2], tau)
        across = self._cos_middle * inner
        return (
            remainder(outer - other[0], tau) + self._sin_middle * inner,
            self._cos_outer * across + self._sin_outer * middle,
            self._cos_outer * middle - self._sin_outer * across,
        )


class Reference:
    """Desired gimbal angles, and while they move their step each pass, the body rates and the lag angles."""

    __slots__ = ("angles", "lag", "rates", "step")

    def __init__(self) -> None:
        self.hold(ZERO)

    def hold(self, angles: Triple) -> None:
        self.angles: Triple = angles
        self.stop()

    def stop(self) -> None:
        self.step: Triple | None = None
        self.rates = self.lag = ZERO

    def hold_outer(self, outer: float) -> None:
        self.angles = (outer, self.angles[1], self.angles[2])

    def head_for(self, angles: Triple, seconds: float) -> None:
        """Move evenly so as to be at `angles` in `seconds`, and on past them until told otherwise."""
        outer, inner, middle = (
            remainder(end - start, tau) * PERIOD / seconds
            for start, end in zip(self.angles, angles, strict=True)
        )
        self.step = outer, inner, middle

    def set_rates(self, rates: Triple, one_jet: Triple, most_lag: float) -> None:
        """The lag is the angle lost while two jets build up the rate; it prevents overshoot (Eq. 3.2-3)."""
        p, q, r = (limited(w * abs(w) / (4 * a), most_lag) for w, a in zip(rates, one_jet, strict=True))
        self.rates, self.lag = rates, (p, q, r)

    def advance(self) -> None:
        if self.step:
            (outer, inner, middle), step = self.angles, self.step
            self.angles = outer + step[0], inner + step[1], middle + step[2]
