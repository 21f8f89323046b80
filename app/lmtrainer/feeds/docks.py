"""What a dock may read that is too large, or too seldom wanted, to be in every snapshot."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple, Protocol

from lmcore.snapshot import Snapshot
from lmcore.telemetry import Samples

if TYPE_CHECKING:
    from lmcore.ground.abort.snapshot import AbortSnapshot, WindowReading
    from lmcore.ground.site.snapshot import SiteSnapshot
    from lmcore.ground.star.desk import StarSnapshot
    from lmcore.training.coach.memory import WordName


class History(Protocol):
    """The run's time series."""

    @property
    def latest_s(self) -> float: ...

    def samples(self) -> Samples: ...


class PathPoint(NamedTuple):
    """Where the LM truly was, at one moment of a descent or an ascent."""

    get_s: float
    site_miss: float
    altitude: float
    climb: float

    @classmethod
    def of(cls, snapshot: Snapshot) -> PathPoint:
        flight = snapshot.flight
        return cls(snapshot.get_s, flight.site_miss, flight.altitude, flight.climb)


@dataclass(frozen=True)
class Desks:
    """Each gives the present state of its ground desk."""

    message: Callable[[str], str]  # the last thing that the desk of this name said
    site: Callable[[], SiteSnapshot]
    star: Callable[[], StarSnapshot]
    abort: Callable[[], AbortSnapshot]
    burn_sight: Callable[[], WindowReading]


@dataclass(frozen=True)
class DockFeed:
    history: History
    desks: Desks
    read_words: Callable[[WordName], tuple[int, ...]]  # of the computer's memory, or a channel
    path: Sequence[PathPoint]  # it grows as the run goes on
