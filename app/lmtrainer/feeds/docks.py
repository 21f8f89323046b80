"""What a dock may read that is too large, or too seldom wanted, to be in every snapshot."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Protocol

from lmcore.telemetry import Samples
from lmcore.telemetry.path import PathPoint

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
    path: Callable[[], Sequence[PathPoint]]  # of a descent or an ascent, so far
