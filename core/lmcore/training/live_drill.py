"""Turns what an instructor did in a run into a drill that anyone can fly."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

import tomlkit

from lmcore.commands import Command, Fail, Repair
from lmcore.errors import InputError
from lmcore.files import write_atomically
from lmcore.language import LONGEST_RUN_S
from lmcore.training.actions import MOST_ACTIONS
from lmcore.training.faults import FaultState
from lmcore.training.log import Actor, Arm, Entry
from lmcore.training.procedure import Procedure
from lmcore.training.recoveries import usual_recovery
from lmcore.training.session import Session
from lmcore.training.tables import clock

_GOALS_OF_A_FREE_FLIGHT = (
    {"title": "Rates at the end", "measure": "rate_deg_s", "max": 1.0, "advice": "Stop the rates first."},
    {"title": "Margin from gimbal lock", "measure": "gimbal_margin_deg", "min": 0, "over": "always"},
)
_TASK = "Keep the LM under control, and deal with whatever fails"
_PROPELLANT_ALLOWANCE = 1.5


def _key(table: Any, wanted: str) -> str:
    """The key as the file spells it."""
    return next((str(key) for key in table if key.strip().lower() == wanted), wanted)


def _append(document: tomlkit.TOMLDocument, kind: str, table: dict[str, Any]) -> None:
    item = tomlkit.table()
    for key, value in table.items():
        item[key] = _inline(value)
    document.setdefault(_key(document, kind), tomlkit.aot()).append(item)


def _inline(value: Any) -> Any:
    if isinstance(value, dict):
        table = tomlkit.inline_table()
        table.update({key: _inline(item) for key, item in value.items()})
        return table
    if isinstance(value, list):
        items = tomlkit.array()
        items.extend(map(_inline, value))
        return items.multiline(len(value) > 3)
    return value


def _step_id(document: tomlkit.TOMLDocument, session: Session, number: int) -> str:
    """The id of the lesson's step, which is given one if it has none."""
    steps: Any = document[_key(document, "step")]
    table = steps[session.lesson.step_numbers[number - 1] - 1]
    return str(table.setdefault(_key(table, "id"), f"step-{number}"))


def _malfunctions(document: tomlkit.TOMLDocument, session: Session) -> Iterator[dict[str, Any]]:
    added = iter(session.faults.incidents[len(session.lesson.faults) :])
    for entry in session.log:
        deed, at_s = entry.deed, entry.elapsed_cs / 100
        if isinstance(deed, Arm):
            table = deed.table() | {"at_s": max(at_s, deed.at_s)}
            if next(added).state is not FaultState.DISARMED:
                yield table | ({"step": _step_id(document, session, deed.step)} if deed.step else {})
        elif isinstance(deed, Fail):
            next(added)
            yield {"fail": str(deed.malfunction), "at_s": at_s}
        elif entry.actor is Actor.INSTRUCTOR and isinstance(deed, Command):
            yield {"do": [str(deed)], "at_s": at_s} | (
                {"title": "Cleared"} if isinstance(deed, Repair) else {}
            )


def _as_demonstration(log: list[Entry]) -> list[str]:
    lines, time_cs = [], 0
    for entry in log:
        if entry.actor is Actor.CREW and isinstance(entry.deed, Command):
            lines += [f"wait {(entry.elapsed_cs - time_cs) / 100}"] * (entry.elapsed_cs > time_cs)
            lines.append(str(entry.deed))
            time_cs = entry.elapsed_cs
    return lines if len(lines) <= MOST_ACTIONS else []


def _add_task(document: tomlkit.TOMLDocument, session: Session, last_fault_s: float) -> None:
    """A free flight has nothing to grade. It gets one step, and the flight just flown is its standard."""
    duration_s = round(max(session.elapsed_cs / 100, last_fault_s + 30))
    step = {"line": _TASK}
    done = {"done": {"elapsed_s": {"min": duration_s}}, "pause_s": 0, "demo": _as_demonstration(session.log)}
    _append(document, "step", step | done)
    limit_lb = round(session.situation.number("propellant_lb") * _PROPELLANT_ALLOWANCE + 1, 1)
    for incident in session.faults.incidents:
        recovery = usual_recovery(incident.fault.fail) if incident.fault.fail else None
        if recovery and incident.state in (FaultState.ARMED, FaultState.STRUCK):
            _append(document, "goal", {"title": f"Recovered from: {incident.title}", "holds": recovery})
    for goal in (
        *_GOALS_OF_A_FREE_FLIGHT,
        {"title": "Propellant", "measure": "propellant_lb", "max": limit_lb},
    ):
        _append(document, "goal", goal)
    lesson: Any = document[_key(document, "lesson")]
    lesson[_key(lesson, "time_limit_s")] = min(duration_s + 60, LONGEST_RUN_S)
    lesson[_key(lesson, "briefing")] = f"{_TASK}. The drill ends after {clock(duration_s * 100)}."


def drill_text(session: Session, title: str) -> str:
    """The session's own file, comments and all, with the instructor's actions as malfunctions."""
    document = tomlkit.parse(session.procedure.text + "\n")
    malfunctions = list(_malfunctions(document, session))
    if not malfunctions:
        raise InputError("There is nothing to save yet; inject or arm a malfunction first")
    lesson = document.setdefault(_key(document, "lesson"), tomlkit.table())
    lesson[_key(lesson, "title")], lesson[_key(lesson, "kind")] = title, "drill"
    if not session.lesson.steps:
        _add_task(document, session, max(table["at_s"] for table in malfunctions))
    for table in malfunctions:
        _append(document, "malfunction", table)
    return tomlkit.dumps(document)


def save_drill(path: Path, session: Session) -> None:
    """The drill takes its title from the file's name."""
    try:
        text = drill_text(session, path.stem.replace("-", " ").replace("_", " ").capitalize())
    except tomlkit.exceptions.TOMLKitError as error:
        raise InputError(
            f"{session.procedure.source}: cannot be added to ({error}); edit it by hand"
        ) from None
    Procedure(path.stem, text, str(path)).draw(session.seed)
    write_atomically(path, text)
