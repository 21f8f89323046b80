"""Turns what an instructor did in a run into a drill that anyone can fly."""

import re
from pathlib import Path
from typing import Any

import tomlkit

from lmcore.basics.errors import InputError
from lmcore.controls.commands import Command, Fail, Repair
from lmcore.reading.files import write_atomically
from lmcore.training.procedure.reader import Procedure
from lmcore.training.procedure.shelf import Shelf, shipped_parts
from lmcore.training.results.live_task import add_task, extend_task
from lmcore.training.results.timeline import describe_command
from lmcore.training.results.toml_edits import Table, append_table, inner, key_in, put
from lmcore.training.run.faults import FaultState, Incident
from lmcore.training.run.log import Actor, Arm
from lmcore.training.run.session import Session


def _step_id(document: tomlkit.TOMLDocument, session: Session, number: int) -> str:
    """The id of the lesson's step, which is given one if it has none."""
    origin = session.lesson.step_origins[number - 1]
    if isinstance(origin, str):
        return origin
    steps: Any = document[key_in(document, "step")]
    table = steps[origin - 1]
    return str(table.setdefault(key_in(table, "id"), f"step-{number}"))


def _malfunctions(
    document: tomlkit.TOMLDocument, session: Session
) -> tuple[list[Table], dict[Incident, Table]]:
    """A table for each deed of the instructor's, and those of them that are malfunctions."""
    incidents, scripted = session.faults.incidents, len(session.lesson.faults)
    added = iter(incidents[scripted:])
    tables: list[Table] = []
    written: dict[Incident, Table] = {}
    for entry in session.log:
        deed, at_s = entry.deed, entry.elapsed_cs / 100
        if isinstance(deed, Arm | Fail) and (incident := next(added)).state is not FaultState.DISARMED:
            written[incident] = table = _trigger(document, session, deed, at_s)
            tables.append(table)
        elif isinstance(deed, Repair):
            ended = [incident for incident in incidents if _is_ended_by(incident, deed, entry.elapsed_cs)]
            for incident in filter(written.__contains__, ended):
                written[incident].setdefault("lasts_s", (entry.elapsed_cs - incident.struck_cs) / 100)
            if any(incident in ended for incident in incidents[:scripted]):
                tables.append({"do": [str(deed)], "title": describe_command(deed), "at_s": at_s})
        elif entry.actor is Actor.INSTRUCTOR and isinstance(deed, Command):
            tables.append({"do": [str(deed)], "title": describe_command(deed), "at_s": at_s})
    return tables, written


def _trigger(document: tomlkit.TOMLDocument, session: Session, deed: Arm | Fail, at_s: float) -> Table:
    if isinstance(deed, Fail):
        return {"fail": str(deed.malfunction), "at_s": at_s}
    step = {"step": _step_id(document, session, deed.step)} if deed.step else {}
    return deed.table() | {"at_s": round(max(at_s, deed.at_s), 2)} | step


def _is_ended_by(incident: Incident, repair: Repair, elapsed_cs: int) -> bool:
    broken = incident.fault.fail
    struck = incident.struck is not None and incident.struck_cs <= elapsed_cs
    return struck and broken is not None and repair.malfunction.repairs(broken)


def _authors_malfunctions(document: tomlkit.TOMLDocument, session: Session) -> dict[Incident, Table]:
    """The file's own, unless its values choose among them."""
    tables = document.get(key_in(document, "malfunction"), [])
    if any(key_in(table, "only") in table for table in tables):
        return {}
    own = zip(session.faults.incidents, tables, strict=False)
    return {incident: table for incident, table in own if incident.state is not FaultState.DISARMED}


def _carry_parts(document: tomlkit.TOMLDocument, procedure: Procedure) -> None:
    """The drill holds every part that this release does not ship, so that it opens in any folder."""
    for key, part in procedure.parts.items():
        if key not in shipped_parts() or part.text != Shelf().text_of(key):
            parts = inner(document, "parts")
            plain = "'''" not in part.text and part.text.endswith("\n") and part.text[0] != "\n"
            parts[key] = tomlkit.string(part.text, literal=plain, multiline=plain)


def drill_text(session: Session, title: str) -> str:
    """The session's own file, comments and all, with the instructor's actions as malfunctions."""
    document = tomlkit.parse(session.procedure.text + "\n")
    malfunctions, written = _malfunctions(document, session)
    if not malfunctions:
        raise InputError("There is nothing to save yet; inject or arm a malfunction first")
    for key, value in (("title", title), ("kind", "drill")):
        put(inner(document, "lesson"), key, value)
    if not session.lesson.steps:
        add_task(document, session, _authors_malfunctions(document, session) | written)
    elif session.lesson.by_task:  # a format 1 lesson is graded by its checklist, and must stay so
        extend_task(document, session, written)
    for table in malfunctions:
        append_table(document, "malfunction", table)
    _carry_parts(document, session.procedure)
    return re.sub(r"(?<=[^\n]\n)(?=\[\[(?:step|goal|malfunction)]]\n)", "\n", tomlkit.dumps(document))


def save_drill(path: Path, session: Session) -> None:
    """The drill takes its title from the file's name."""
    words = path.stem.replace("-", " ").replace("_", " ")
    try:
        text = drill_text(session, words[:1].upper() + words[1:])
    except tomlkit.exceptions.TOMLKitError as error:
        raise InputError(
            f"{session.procedure.source}: cannot be added to ({error}); edit it by hand"
        ) from None
    Procedure(path.stem, text, str(path)).draw(session.seed)
    write_atomically(path, text)
