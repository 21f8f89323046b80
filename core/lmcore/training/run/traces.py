"""Samples a few measures through a run for the debrief's plots, in bounded memory."""

import math
from collections.abc import Iterable
from dataclasses import dataclass

from lmcore.snapshot import Snapshot
from lmcore.training.conditions import reader
from lmcore.training.measures import find_measure
from lmcore.training.procedure.model import Plot
from lmcore.training.situation import Situation

_ALWAYS_PLOTTED = ("attitude_error_deg", "propellant_lb", "rate_deg_s", "platform_error_deg")
_MOST_SAMPLES, _MOST_FRAMES = 1_200, 400
_LEAST_CHANGE, _LEAST_SHARE = 0.02, 0.002


@dataclass(frozen=True)
class Trace:
    name: str
    title: str
    unit: str
    times_s: tuple[float, ...]
    values: tuple[float, ...]  # NaN where there was none

    @property
    def eventful(self) -> bool:
        """Whether it changes by enough to be worth a plot."""
        seen = [value for value in self.values if math.isfinite(value)] or [0.0]
        return max(seen) - min(seen) > max(_LEAST_CHANGE, _LEAST_SHARE * max(map(abs, seen)))


class Recorder:
    """A sample a second at first; whenever it is full, it keeps every other and samples half as often."""

    def __init__(self, extra: Iterable[Plot], situation: Situation, filming: bool = False) -> None:
        usual = (Plot.model_construct(measure=find_measure(name)) for name in _ALWAYS_PLOTTED)
        plots = {plot.measure.name: plot for plot in extra}
        plots |= {plot.measure.name: plot for plot in usual if plot.measure.name not in plots}
        self._measures = [plot.measure for plot in plots.values()]
        self._readers = [reader(plot.measure, plot.of) for plot in plots.values()]
        self._situation = situation
        self._rows: list[list[float]] = []  # the time, then each measure
        self._last_row: list[float] | None = None
        self._period_cs = 100
        self.first = situation.sim.snapshot()
        self._last: Snapshot | None = None
        self.film: list[Snapshot] = []  # for a figure that is built late, to catch up on
        self._film_period_cs = 100 if filming else 0

    def _row(self) -> list[float]:
        readings = (read(self._situation) for read in self._readers)
        return [self._situation.elapsed_cs / 100, *(math.nan if r is None else float(r) for r in readings)]

    def update(self) -> None:
        if self._last_row is None and self._situation.elapsed_cs == len(self._rows) * self._period_cs:
            self._rows.append(self._row())
            if len(self._rows) >= _MOST_SAMPLES:
                self._rows, self._period_cs = self._rows[::2], self._period_cs * 2
        if self._film_period_cs and self._last is None:
            self._take_frame()

    def _take_frame(self) -> None:
        if self._situation.elapsed_cs == len(self.film) * self._film_period_cs:
            self.film.append(self._situation.sim.snapshot())
            if len(self.film) >= _MOST_FRAMES:
                self.film, self._film_period_cs = self.film[::2], self._film_period_cs * 2

    def stop(self) -> None:
        self._last_row, self._last = self._row(), self._situation.sim.snapshot()

    def before_and_after(self) -> tuple[Snapshot, Snapshot]:
        return self.first, self._last or self._situation.sim.snapshot()

    def traces(self) -> tuple[Trace, ...]:
        """Each ends with the instant at which it was stopped, or with the present one."""
        times_s, *columns = zip(*self._rows, self._last_row or self._row(), strict=True)
        return tuple(
            Trace(measure.name, measure.title, measure.unit, times_s, column)
            for measure, column in zip(self._measures, columns, strict=True)
        )
