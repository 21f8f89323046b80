"""Where the LM truly was in a descent or an ascent, a point each second."""

from collections.abc import Sequence
from typing import NamedTuple

from lmcore.snapshot.flight import FlightSnapshot


class PathPoint(NamedTuple):
    time_s: float
    program: int
    site_miss: float
    altitude: float
    climb: float


class FlownPath:
    """The points are worked out only when they are asked for. The propellant bounds how many there are."""

    def __init__(self) -> None:
        self._noted: list[tuple[float, int, FlightSnapshot]] = []
        self._points: list[PathPoint] = []

    def note(self, time_s: float, program: int, flight: FlightSnapshot) -> None:
        self._noted.append((time_s, program, flight))

    def points(self) -> Sequence[PathPoint]:
        for time_s, program, flight in self._noted:
            self._points.append(PathPoint(time_s, program, flight.site_miss, flight.altitude, flight.climb))
        self._noted.clear()
        return self._points
