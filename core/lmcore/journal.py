"""What happened in a run, for the coach, the instructor and the debrief."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from lmcore.agenda import Agenda


@dataclass(frozen=True, slots=True)
class Event:
    """`kind` is a word such as `alarm`; `text` is a plain sentence; `data` holds the figures."""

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
