"""The recursive state estimator (GSOP 3.3.2): rate and offset acceleration from CDU angles and firings."""

from dataclasses import dataclass

from lmcore.computer.state.autopilot.resolution import OFFSET_BIT, RATE_BIT, truncated
from lmcore.geometry.rotations import limited
from lmcore.units import DEGREE

PERIOD = 0.1  # between passes, s
_MOST_RATE = 45 * DEGREE
_MOST_TURN = _MOST_RATE * PERIOD
_MOST_OFFSET = 90 * DEGREE


@dataclass(frozen=True, slots=True)
class Gains:
    """The filter's pad loads (Table 3.3-4). More passes make it slower."""

    threshold: float = 0.14 * DEGREE  # of unexplained attitude; above the CDUs' noise
    rate_passes: float = 0
    offset_passes: float = 60


LM_GAINS = Gains()
DOCKED_GAINS = Gains(rate_passes=10)  # so that the stack's bending is not fed back


class AxisEstimate:
    """One body axis. The offset is the acceleration from thrust that misses the centre of gravity."""

    __slots__ = ("_offset_fraction", "_passes", "_unexplained", "offset", "rate")

    def __init__(self) -> None:
        self.rate = 0.0
        self.forget_offset()
        self._unexplained = 0.0
        self._passes: float = 2  # since the last correction, plus the filter's constant

    def forget_offset(self) -> None:
        self.offset = self._offset_fraction = 0.0

    def move_offset(self, change: float) -> None:
        """For the trim gimbal's motion. The laws see nothing of it until it adds up to a whole bit."""
        fraction = self._offset_fraction + change
        carry = truncated(fraction, OFFSET_BIT)
        self._offset_fraction = fraction - carry
        self.offset += carry

    def update(self, turned: float, jet_change: float, gains: Gains, powered: bool) -> None:
        """Take in the angle `turned` in one period, in which the jets changed the rate by `jet_change`."""
        if abs(turned) > _MOST_TURN:
            turned = limited(turned, _MOST_TURN)
        change = truncated(jet_change, RATE_BIT) if jet_change else 0.0
        if powered:
            change += truncated(self.offset * PERIOD, RATE_BIT)
        unexplained = self._unexplained + turned - (self.rate + change * 0.5) * PERIOD  # Eq. 3.3-18
        rate = self.rate + change
        if abs(unexplained) <= gains.threshold:
            self._unexplained = unexplained
            self._passes += 1
        else:  # Eq. 3.3-22
            correction = truncated(limited(unexplained, _MOST_TURN) / (PERIOD * self._passes), RATE_BIT)
            rate += correction
            if powered:  # the truncation hides much of a docked stack's mistrim at 10 % thrust
                step = truncated(correction / (PERIOD * (self._passes + gains.offset_passes)), OFFSET_BIT)
                self.offset = limited(self.offset + step, _MOST_OFFSET)
            self._unexplained = 0.0
            self._passes = gains.rate_passes + 1
        self.rate = rate if abs(rate) < _MOST_RATE else limited(rate, _MOST_RATE)
