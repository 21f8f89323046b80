"""What measures are taken of: the simulation, and what has been done since a given moment."""

import copy
import math
from collections import Counter
from collections.abc import Callable, Hashable, Mapping
from dataclasses import dataclass
from typing import Any

from lmcore.controls import commands
from lmcore.controls.commands import Command
from lmcore.simulation import Simulation
from lmcore.snapshot.autopilot import AutopilotSnapshot
from lmcore.snapshot.dsky import DskySnapshot
from lmcore.snapshot.flight import FlightSnapshot
from lmcore.training.observing.marks import MarkBook
from lmcore.training.placeholders import fill_text, pick_part
from lmcore.vehicle.motion import Motion

CHECK_PERIOD_CS = 20
_READ_FROM_COUNTER_DEG = 3
_COUNTED_AS = {
    commands.Aca: "aca",
    commands.Ttca: "ttca",
    commands.Report: "report",
}


@dataclass(frozen=True, slots=True)
class Moment:
    time_cs: int
    key_count: int
    propellant_kg: float
    counts: Counter[str]


class Situation:
    """`since` is when the step began; for a malfunction's conditions when it struck; else the start."""

    def __init__(self, sim: Simulation, readers: Mapping[str, Callable[["Situation"], Any]]) -> None:
        """`readers` are the measures that a text can name."""
        self.sim = sim
        self._readers = readers
        self._still = False
        self._dsky: DskySnapshot | None = None
        self._autopilot: AutopilotSnapshot | None = None
        self._flight: FlightSnapshot | None = None
        self.keys = ""
        self.counts: Counter[str] = Counter()
        self.reports = sim.reports
        self.remembered: dict[str, Any] = {}
        self.mark_book = MarkBook(sim)
        self.marks = self.mark_book.records
        self.start = self.since = self.moment()
        self.first_event = self._events_seen = len(sim.journal.events)
        self.reached: dict[str, Moment] = {}  # goals and faults, by their ids
        self.first_lm_state = sim.scenario.states()[0]
        self.first_refsmmat = sim.computer.imu.refsmmat.copy()
        self.first_nb_from_ref = self.truth.nb_from_ref.copy()
        self.reticle_stops_deg = {round(math.degrees(sim.vehicle.aot.reticle))}
        self._last_action_cs = sim.now_cs
        self._ttca_cs = 0
        self._ttca_since_cs: int | None = None
        self._held: dict[Hashable, tuple[int, int]] = {}

    @property
    def elapsed_cs(self) -> int:
        return self.sim.now_cs - self.start.time_cs

    @property
    def quiet_cs(self) -> int:
        """Since the crew last did anything."""
        return self.sim.now_cs - self._last_action_cs

    @property
    def ttca_cs(self) -> int:
        return self._ttca_cs + (0 if self._ttca_since_cs is None else self.sim.now_cs - self._ttca_since_cs)

    @property
    def dsky(self) -> DskySnapshot:
        shown = self._dsky or self.sim.computer.dsky.snapshot()
        self._dsky = shown if self._still else None
        return shown

    @property
    def autopilot(self) -> AutopilotSnapshot:
        shown = self._autopilot or self.sim.computer.autopilot.snapshot()
        self._autopilot = shown if self._still else None
        return shown

    @property
    def flight(self) -> FlightSnapshot:
        shown = self._flight or self.sim.vehicle.flight()
        self._flight = shown if self._still else None
        return shown

    def hold_still(self, still: bool) -> None:
        """While only `apply` can change the simulation, the conditions of a check share their snapshots."""
        self._still = still
        self._dsky = self._autopilot = self._flight = None

    def apply(self, command: Command) -> None:
        self.hold_still(self._still)
        self.sim.apply(command)

    @property
    def truth(self) -> Motion:
        """The vehicle as it really is now, to be read and not kept."""
        return self.sim.vehicle.now()

    def moment(self) -> Moment:
        return Moment(self.sim.now_cs, len(self.keys), self.truth.rcs.used, self.counts.copy())

    def aside(self) -> "Situation":
        """The same, for checks that are no part of the run: they leave no trace on `for_s` timers."""
        twin = copy.copy(self)
        twin._held = self._held.copy()
        return twin

    def count(self, kind: str) -> int:
        return self.counts[kind] - self.since.counts[kind]

    def catch_up(self) -> None:
        """Counts the journal's new events, by kind."""
        events = self.sim.journal.events
        if len(events) > self._events_seen:
            for event in events[self._events_seen :]:
                self.counts[event.kind] += 1
                if event.kind == "alarm":
                    self.counts[f"alarm {event.data['code']:o}"] += 1
            self._events_seen = len(events)

    def note_crew_command(self, command: Command) -> None:
        self._last_action_cs = self.sim.now_cs
        if isinstance(command, commands.Ttca):
            self._ttca_cs = self.ttca_cs
            self._ttca_since_cs = None if command in commands.AT_REST else self.sim.now_cs
        if command in commands.AT_REST:
            return
        self.counts["action"] += 1
        match command:
            case commands.Key(key):
                self.keys += key
                self.counts["key"] += 1
            case commands.AotReticle(angle_deg):
                self.reticle_stops_deg.add(round(angle_deg) % 360)
            case commands.Button(name):
                self.counts[f"button {name}"] += 1
            case commands.Switch(name, position):
                self.counts["switch"] += 1
                self.counts[f"switch {name} {position}"] += 1
            case commands.Mark(button):
                self.counts[f"mark-{button}"] += 1
            case _ if kind := _COUNTED_AS.get(type(command)):
                self.counts[kind] += 1

    def reticle_stood_at(self, reading_deg: float) -> bool:
        """Whether that reading can have come from the reticle counter."""
        offsets = (math.remainder(reading_deg - stop_deg, 360) for stop_deg in self.reticle_stops_deg)
        return any(abs(offset) <= _READ_FROM_COUNTER_DEG for offset in offsets)

    def held_cs(self, condition: Hashable) -> int:
        """How long `condition`, which holds now, has been found to hold without a break."""
        now_cs = self.sim.now_cs
        first_cs, last_cs = self._held.get(condition, (now_cs, now_cs))
        if now_cs - last_cs > CHECK_PERIOD_CS or first_cs < self.since.time_cs:
            first_cs = now_cs
        self._held[condition] = first_cs, now_cs
        return now_cs - first_cs

    def look_up(self, name: str) -> Any:
        """A remembered value or a measure; None if it has no value yet."""
        first = name.partition(".")[0]
        read = None if first in self.remembered else self._readers.get(first)
        value = read(self) if read else self.remembered.get(first)
        try:
            return pick_part({first: value}, name)
        except KeyError:
            return None

    def number(self, name: str) -> float:
        """NaN, with which every comparison fails, if `name` is not a number now."""
        value = self.look_up(name)
        return float(value) if isinstance(value, int | float) else math.nan

    def fill(self, text: str) -> str:
        return fill_text(text, self.look_up) if "{" in text else text
