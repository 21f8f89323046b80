"""How many pixels a processor can afford to draw of a moving picture, found by watching the frames."""

import statistics

_PIXELS = (70_000, 95_000, 130_000, 180_000, 250_000, 350_000, 500_000, 750_000, 1_100_000)
_FIRST_STEP = 4
_WORTH_STRETCHING = 0.75  # a picture any nearer its full size costs more to stretch than to draw whole
_FRAMES = 24  # judged together
_SLOW_S, _BRISK_S = 1 / 60, 1 / 64
_LONGEST_WAIT = 64


class Sharpness:
    """It falls at once. It is tried higher after a wait, which doubles each time that fails."""

    def __init__(self) -> None:
        self._step, self._steps = _FIRST_STEP, list(_PIXELS)
        self._gaps_s: list[float] = []
        self._brisk, self._wait, self._on_trial = 0, 2, False

    @property
    def pixels(self) -> int:
        return self._steps[min(self._step, len(self._steps) - 1)]

    def note(self, gap_s: float, whole: int) -> None:
        """The time from one frame to the next, and the pixels on which the picture is shown."""
        self._steps = [*(pixels for pixels in _PIXELS if pixels < _WORTH_STRETCHING * whole), whole]
        self._gaps_s.append(gap_s)
        if len(self._gaps_s) < _FRAMES:
            return
        usual_s, self._gaps_s = statistics.median(self._gaps_s), []
        tried, self._on_trial = self._on_trial, False
        step = min(self._step, len(self._steps) - 1)
        self._brisk = self._brisk + 1 if usual_s < _BRISK_S else 0
        if usual_s > (_BRISK_S if tried else _SLOW_S):
            self._step, self._wait = max(step - 1, 0), min(self._wait * (1 + tried), _LONGEST_WAIT)
        elif self._brisk >= self._wait and step + 1 < len(self._steps):
            self._step, self._brisk, self._on_trial = step + 1, 0, True
