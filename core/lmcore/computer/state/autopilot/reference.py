"""The attitude that the autopilot follows, and the way steering routines move it (GSOP 3.2.2.2)."""

import math
from collections.abc import Sequence
from math import remainder, tau, trunc

from lmcore.computer.state.autopilot.estimator import PERIOD
from lmcore.computer.state.autopilot.resolution import NUDGE, RATE_BIT, truncated
from lmcore.geometry.rotations import ZERO, Triple, limited
from lmcore.units import DEGREE
from lmcore.wiring.hardware import CDU_COUNT

_COUNTS_PER_RADIAN = NUDGE / CDU_COUNT
_MOST_STEERING_LAG = 10 * DEGREE
_SQUARED_RATE_BIT = RATE_BIT * math.pi / 4  # FINDCDUW's, which leaves no lag under 0.35°/s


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

    def error_from(self, desired: Triple) -> Triple:
        """`turned_from` as the control laws get it, with each term cut to whole CDU counts."""
        outer, inner, middle = self.angles
        inner = remainder(inner - desired[1], tau) * _COUNTS_PER_RADIAN
        middle = remainder(middle - desired[2], tau) * _COUNTS_PER_RADIAN
        across, sin_outer, cos_outer = self._cos_middle * inner, self._sin_outer, self._cos_outer
        return (
            remainder(outer - desired[0], tau) + trunc(self._sin_middle * inner) * CDU_COUNT,
            (trunc(cos_outer * across) + trunc(sin_outer * middle)) * CDU_COUNT,
            (trunc(cos_outer * middle) - trunc(sin_outer * across)) * CDU_COUNT,
        )


def _lags(signed_squares: Sequence[float], one_jet: Triple, most: float) -> Triple:
    """The angles lost while two jets build up the rates; they prevent overshoot (Eq. 3.2-3)."""
    (p, q, r), (about_p, about_q, about_r) = signed_squares, one_jet
    return (
        limited(p / (4.0 * about_p), most),
        limited(q / (4.0 * about_q), most),
        limited(r / (4.0 * about_r), most),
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

    def maneuver(self, start: Triple, end: Triple, seconds: float, rates: Triple, one_jet: Triple) -> None:
        self.angles = start
        self._head_for(end, seconds)
        self.rates, self.lag = rates, _lags([w * abs(w) for w in rates], one_jet, math.pi)

    def steer(self, end: Triple, seconds: float, one_jet: Triple) -> None:
        p, q, r = rates = [-angle / seconds for angle in GimbalAxes(self.angles).turned_from(end)]
        self._head_for(end, seconds)
        squares = [truncated(w * abs(w), _SQUARED_RATE_BIT) for w in rates]
        self.rates, self.lag = (p, q, r), _lags(squares, one_jet, _MOST_STEERING_LAG)

    def _head_for(self, angles: Triple, seconds: float) -> None:
        """Move evenly so as to be at `angles` in `seconds`, and on past them until told otherwise.

        A step is whole CDU counts, so under 0.11°/s the angles stand still although a rate is asked for.
        """
        outer, inner, middle = (
            truncated(remainder(end - start, tau) * PERIOD / seconds, CDU_COUNT)
            for start, end in zip(self.angles, angles, strict=True)
        )
        self.step = outer, inner, middle

    def advance(self) -> None:
        if self.step:
            (outer, inner, middle), step = self.angles, self.step
            self.angles = outer + step[0], inner + step[1], middle + step[2]
