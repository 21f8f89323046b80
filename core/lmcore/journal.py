"""What happened in a run, for the coach, the instructor and the debrief."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from lmcore.agenda import Agenda

EVENT_KINDS = (  # a drill may count any of these
    *("answer", "load", "operator-error", "alarm", "restart", "fresh-start", "update"),
    *("program", "program-end", "verb", "verb-end"),
    *("cage", "coarse-align", "gimbal-lock", "gimbal-lock-warning", "torque", "torque-end"),
    *("star-angle", "torquing-angles", "refsmmat", "site"),
    *("average-g", "ignition", "no-thrust", "cutoff", "radar", "ground"),
    *("caution", "empty", "impact", "tumble", "step", "branch"),
)


@dataclass(frozen=True, slots=True)
class Event:
    """`kind` is one of `EVENT_KINDS`; `text` is a plain sentence; `data` holds the figures."""

    time_cs: int
    kind: str
    text: str
    data: Mapping[str, Any]


class Journal:
    def __init__(self, agenda: Agenda) -> None:
        self._agenda = agenda
        self.events: list[Event] = []

    def record(self, kind: str, text: str, **data: Any) -> None:
        self.events.append(Event(self._agenda.now_cs, kind, text, data))
