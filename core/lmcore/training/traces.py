"""Samples a few measures through a run for the debrief's plots, in bounded memory."""

import math
from collections.abc import Iterable
from dataclasses import dataclass

from lmcore.training.conditions import reader
from lmcore.training.lesson import Plot
from lmcore.training.measures import find_measure
from lmcore.training.situation import Situation

_ALWAYS_PLOTTED = ("attitude_error_deg", "propellant_lb", "rate_deg_s", "platform_error_deg")
_MOST_SAMPLES = 1_200


@dataclass(frozen=True)
class Trace:
    name: str
    title: str
    unit: str
    times_s: tuple[float, ...]
    values: tuple[float, ...]  # NaN where there was none


class Recorder:
    """A sample a second at first; whenever it is full, it keeps every other and samples half as often."""

    def __init__(self, extra: Iterable[Plot], situation: Situation) -> None:
        usual = (Plot.model_construct(measure=find_measure(name)) for name in _ALWAYS_PLOTTED)
        plots = {plot.measure.name: plot for plot in extra}
        plots |= {plot.measure.name: plot for plot in usual if plot.measure.name not in plots}
        self._measures = [plot.measure for plot in plots.values()]
        self._readers = [reader(plot.measure, plot.of) for plot in plots.values()]
        self._situation = situation
        self._rows: list[list[float | None]] = []
        self._period_cs = 100

    def update(self) -> None:
        situation = self._situation
        if situation.elapsed_cs == len(self._rows) * self._period_cs:
            self._rows.append([read(situation) for read in self._readers])
            if len(self._rows) > _MOST_SAMPLES:
                self._rows, self._period_cs = self._rows[::2], self._period_cs * 2

    def traces(self) -> tuple[Trace, ...]:
        times_s = tuple(number * self._period_cs / 100 for number in range(len(self._rows)))
        return tuple(
            Trace(
                m.name, m.title, m.unit, times_s, tuple(math.nan if v is None else float(v) for v in column)
            )
            for m, column in zip(self._measures, zip(*self._rows, strict=True), strict=False)
        )
