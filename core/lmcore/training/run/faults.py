"""Sets off malfunctions when their time, step or condition comes, and times the crew's response."""

from collections import defaultdict, deque
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property

from lmcore.basics.errors import InputError
from lmcore.controls.commands import Command, Fail, Repair, Wait
from lmcore.training.conditions import Check, parse_condition
from lmcore.training.procedure.model import Fault
from lmcore.training.run.checklist import Checklist
from lmcore.training.run.recoveries import usual_recovery
from lmcore.training.situation import Moment, Situation


class FaultState(StrEnum):
    ARMED = "armed"
    STRUCK = "struck"
    CLEARED = "cleared"
    DISARMED = "disarmed"


@dataclass(eq=False)
class Incident:
    """One malfunction and what came of it. Times are elapsed; `step_index` is its step, counted from 0."""

    fault: Fault
    step_index: int | None = None
    state: FaultState = FaultState.ARMED
    due_cs: int | None = None
    struck: Moment | None = None
    struck_cs: int = 0
    noticed_cs: int | None = None
    recovered_cs: int | None = None
    commands_done: int = 0

    @cached_property
    def script(self) -> tuple[Command, ...]:
        return (*([Fail(self.fault.fail)] if self.fault.fail else []), *self.fault.do)

    @cached_property
    def recovered(self) -> Check | None:
        if self.fault.recovered:
            return self.fault.recovered.holds
        usual = usual_recovery(self.fault.fail) if self.fault.fail else None
        return parse_condition(usual) if usual else None

    @property
    def title(self) -> str:
        if self.fault.title:
            return self.fault.title
        return self.fault.fail.describe() if self.fault.fail else str(self.fault.do[0])


class _Injected:
    """The injections of one malfunction by hand, which may be thousands, oldest first.

    What answers a later one answers an earlier one too, so only the ends of each queue need be watched.
    """

    def __init__(self) -> None:
        self.present: list[Incident] = []
        self.unnoticed: deque[Incident] = deque()
        self.unrecovered: deque[Incident] = deque()


class Faults:
    def __init__(self, scripted: Iterable[Fault], checklist: Checklist, situation: Situation) -> None:
        self._checklist = checklist
        self._situation = situation
        self.incidents = [Incident(f, checklist.index_of(f.step) if f.step else None) for f in scripted]
        self._scripted = list(self.incidents)
        self._planned = list(self.incidents)  # with those that the instructor arms
        self._injected: dict[tuple[str, str], _Injected] = defaultdict(_Injected)

    @property
    def pending(self) -> bool:
        """Whether one of the lesson's own is counting down, whatever the crew does now."""
        return any(
            incident.due_cs is not None or not (incident.struck or fault.after or fault.step or fault.when)
            for incident in self._scripted
            if not (fault := incident.fault).optional and incident.state is not FaultState.DISARMED
        )

    @property
    def last_strike_cs(self) -> int | None:
        return max((incident.struck_cs for incident in self._scripted if incident.struck), default=None)

    def arm(self, fault: Fault, step_index: int | None) -> None:
        self.incidents.append(Incident(fault, step_index))
        self._planned.append(self.incidents[-1])

    def disarm(self, number: int) -> None:
        if 0 <= number < len(self.incidents) and self.incidents[number].state is FaultState.ARMED:
            self.incidents[number].state = FaultState.DISARMED

    def note_instructor(self, command: Command) -> None:
        """Keeps account of a malfunction that is injected or cleared by hand."""
        if isinstance(command, Fail):
            incident = Incident(Fault.model_construct(fail=command.malfunction), commands_done=1)
            self.incidents.append(incident)
            self._begin(incident)
            incident.due_cs = None
            injected = self._injected[command.malfunction.name, command.malfunction.target]
            injected.present.append(incident)
            injected.unnoticed.append(incident)
            if incident.recovered:
                injected.unrecovered.append(incident)
        elif isinstance(command, Repair):
            mended: list[Incident] = []
            for injected in self._injected.values():
                broken = injected.present[0].fault.fail if injected.present else None
                if broken and command.malfunction.repairs(broken):
                    mended += injected.present
                    injected.present = []
            for incident in (*self._planned, *mended):
                broken = incident.fault.fail
                if incident.state is FaultState.STRUCK and broken and command.malfunction.repairs(broken):
                    incident.state = FaultState.CLEARED

    def update(self) -> None:
        for incident in self._planned:
            if incident.state is FaultState.ARMED:
                self._watch_trigger(incident)
            if incident.struck:
                self._situation.since = incident.struck
                self._act(incident)
                self._watch_response(incident)
                self._situation.since = self._situation.start
        for injected in self._injected.values():
            unnoticed, unrecovered = injected.unnoticed, injected.unrecovered
            while unrecovered and self._watched(unrecovered[0]).recovered_cs is not None:
                unrecovered.popleft()
            if len(unrecovered) > 1:  # the latest may be of another size, with another remedy
                self._watched(unrecovered[-1])
            while unnoticed and self._is_noticed(unnoticed[0]):
                unnoticed.popleft()

    def _is_noticed(self, incident: Incident) -> bool:
        if incident.struck and self._situation.counts["action"] > incident.struck.counts["action"]:
            self._watched(incident)
        return incident.noticed_cs is not None

    def _watched(self, incident: Incident) -> Incident:
        situation = self._situation
        situation.since = incident.struck or situation.start
        self._watch_response(incident)
        situation.since = situation.start
        return incident

    def _watch_trigger(self, incident: Incident) -> None:
        fault, now_cs = incident.fault, self._situation.elapsed_cs
        if (
            incident.due_cs is None
            and now_cs >= fault.at_s * 100
            and (incident.step_index is None or incident.step_index in self._checklist.reached)
            and all(name in self._situation.reached for name in fault.after)
            and (fault.when is None or fault.when.holds(self._situation))
        ):
            incident.due_cs = now_cs + round(fault.delay_s * 100)
        if incident.due_cs is not None and now_cs >= incident.due_cs:
            self._begin(incident)

    def _begin(self, incident: Incident) -> None:
        situation = self._situation
        situation.counts["fault"] += 1
        incident.state, incident.struck = FaultState.STRUCK, situation.moment()
        incident.struck_cs = incident.due_cs = situation.elapsed_cs
        if incident.fault.id:
            situation.reached[incident.fault.id] = incident.struck

    def _act(self, incident: Incident) -> None:
        fault, situation = incident.fault, self._situation
        now_cs, script = situation.elapsed_cs, incident.script
        while incident.due_cs is not None and incident.due_cs <= now_cs:
            if incident.commands_done == len(script):
                incident.due_cs = None
                break
            command = script[incident.commands_done]
            incident.commands_done += 1
            if isinstance(command, Wait):
                incident.due_cs += command.duration_cs
            else:
                with suppress(InputError):  # the ground's desk may refuse a command; the drill goes on
                    situation.apply(command)
        if incident.state is FaultState.STRUCK and fault.fail:
            over = fault.lasts_s is not None and now_cs >= incident.struck_cs + fault.lasts_s * 100
            if over or (fault.clear_when and fault.clear_when.holds(situation)):
                situation.apply(Repair(fault.fail))
                incident.state = FaultState.CLEARED

    def _watch_response(self, incident: Incident) -> None:
        fault, situation = incident.fault, self._situation
        if incident.noticed_cs is None and (
            fault.noticed.holds(situation) if fault.noticed else situation.count("action") > 0
        ):
            incident.noticed_cs = situation.elapsed_cs
        if incident.recovered_cs is None and incident.recovered and incident.recovered(situation):
            incident.recovered_cs = situation.elapsed_cs
            incident.noticed_cs = incident.noticed_cs or situation.elapsed_cs
