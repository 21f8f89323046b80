"""The recursive state estimator (GSOP 3.3.2): rate and offset acceleration from CDU angles and firings."""

from lmcore.units import DEGREE

PERIOD = 0.1  # between passes, s
_THRESHOLD = 0.14 * DEGREE  # of unexplained attitude; above the CDUs' noise (Table 3.3-4)
_DOCKED_RATE_PASSES = 10  # a slow filter, so that the docked stack's bending is not fed back
_OFFSET_PASSES = 60
_MOST_RATE = 45 * DEGREE
_MOST_TURN = _MOST_RATE * PERIOD
_MOST_OFFSET = 90 * DEGREE
# Corrections are cut down to whole bits, which hides much of a docked stack's mistrim at 10 % thrust.
_OFFSET_STEP = _MOST_OFFSET / 2**14


def limited(value: float, limit: float) -> float:
    return limit if value > limit else -limit if value < -limit else value


class AxisEstimate:
    """One body axis. The offset is the acceleration from thrust that misses the centre of gravity."""

    __slots__ = ("_passes", "_unexplained", "offset", "rate")

    def __init__(self) -> None:
        self.rate = 0.0
        self.offset = 0.0
        self._unexplained = 0.0
        self._passes = 2  # since the last correction, plus the filter's constant

    def update(self, turned: float, jet_change: float, docked: bool, powered: bool) -> None:
        """Take in the angle `turned` in one period, in which the jets changed the rate by `jet_change`."""
        if not -_MOST_TURN < turned < _MOST_TURN:
            turned = limited(turned, _MOST_TURN)
        change = jet_change + self.offset * PERIOD
        unexplained = self._unexplained + turned - (self.rate + change / 2) * PERIOD  # Eq. 3.3-18
        rate = self.rate + change
        if -_THRESHOLD <= unexplained <= _THRESHOLD:
            self._unexplained = unexplained
            self._passes += 1
        else:  # Eq. 3.3-22
            correction = limited(unexplained, _MOST_TURN) / (PERIOD * self._passes)
            rate += correction
            if powered:
                steps = int(correction / (PERIOD * (self._passes + _OFFSET_PASSES) * _OFFSET_STEP))
                self.offset = limited(self.offset + steps * _OFFSET_STEP, _MOST_OFFSET)
            self._unexplained = 0.0
            self._passes = _DOCKED_RATE_PASSES + 1 if docked else 1
        self.rate = rate if -_MOST_RATE < rate < _MOST_RATE else limited(rate, _MOST_RATE)
