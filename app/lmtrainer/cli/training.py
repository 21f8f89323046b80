"""`lm-trainer list` and `run`."""

import argparse
import json
import sys
from dataclasses import asdict
from pathlib import Path
from typing import Any

from lmcore.basics.errors import InputError
from lmcore.controls.commands import Command
from lmcore.controls.language import parse_commands
from lmcore.reading.files import decode_word, read_stream, read_text
from lmcore.training.coach import glossary
from lmcore.training.lecture.reader import shipped_lectures
from lmcore.training.measures import all_measures
from lmcore.training.procedure.figures import FIGURES
from lmcore.training.procedure.key_words import with_keys
from lmcore.training.procedure.parts import parse_part
from lmcore.training.procedure.reader import Procedure
from lmcore.training.procedure.shelf import Shelf, shipped_parts
from lmcore.training.results.debrief import Debrief, debrief
from lmcore.training.results.debrief_tables import Table, result_tables, subtitle
from lmcore.training.run.log import Mode
from lmcore.training.run.session import Session
from lmcore.training.run.unattended import fly_on, follow_script
from lmcore.training.skills import all_skills
from lmcore.training.storage.catalogue import catalogue, course, open_procedure
from lmcore.training.storage.run_file import save_run
from lmtrainer.cli.shell import STANDARD_INPUT, Subparsers, complain, refuse_to_overwrite, say
from lmtrainer.cli.trace import add_trace_option, tracing


def add_commands(subparsers: Subparsers) -> None:
    parser = subparsers.add_parser("list", help="list the lessons and drills, in the order of the course")
    what = parser.add_mutually_exclusive_group()
    what.add_argument("--scenarios", action="store_true", help="list the free flights instead")
    what.add_argument("--lectures", action="store_true", help="list the lectures instead")
    what.add_argument("--measures", action="store_true", help="list what a drill's conditions can test")
    what.add_argument("--skills", action="store_true", help="list what a drill's demonstrator can do")
    what.add_argument("--figures", action="store_true", help="list the figures that a drill can show")
    what.add_argument("--parts", action="store_true", help="list the parts that a drill can include")
    what.add_argument("--glossary", action="store_true", help="list the course's terms, with their meanings")
    parser.set_defaults(run=_list)

    parser = subparsers.add_parser("run", help="fly a lesson without a window, and grade it")
    parser.add_argument("lesson", metavar="NAME_OR_FILE")
    crew = parser.add_mutually_exclusive_group(required=True)
    crew.add_argument("--demo", action="store_true", help="let the demonstrator fly")
    crew.add_argument("--commands", metavar="FILE", help="fly these commands (- is standard input)")
    parser.add_argument("--seed", type=int, default=0, metavar="N", help="draws the lesson's random values")
    parser.add_argument(
        "--student", type=decode_word, default="", metavar="NAME", help="the name to put in the saved run"
    )
    parser.add_argument("--save", type=Path, metavar="FILE", help="save the run, for `report` or the window")
    parser.add_argument("--json", action="store_true", help="print the result as JSON")
    add_trace_option(parser)
    parser.set_defaults(run=_run)


def _columns(rows: list[tuple[str, ...]]) -> str:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return "\n".join("  ".join(map(str.ljust, row, widths)).rstrip() for row in rows)


def _part_rows(name: str) -> list[tuple[str, ...]]:
    part = parse_part(Shelf().text_of(name), name)
    rows: list[tuple[str, ...]] = [(name, part.heading.summary)]
    for key, default in part.defaults.items():
        choices = " or ".join(map(json.dumps, part.heading.choices.get(key, ())))
        rows.append(("", f"  {key} = {json.dumps(default)}" + (f"  ({choices})" if choices else "")))
    ids = (step.id for step in Procedure(name, part.text, name).included().draw(0).steps)
    return [*rows, ("", f"  Steps: {', '.join(ids)}")]


def _list(arguments: argparse.Namespace) -> int:
    rows: list[tuple[str, ...]]
    if arguments.glossary:
        rows = [(line,) for line in glossary.lines()]
    elif arguments.lectures:
        rows = [(name, title.title, title.summary) for name, (_, title) in shipped_lectures().items()]
    elif arguments.measures:
        rows = [(m.name, m.unit, m.meaning) for m in all_measures().values()]
    elif arguments.skills:
        rows = [(skill.name, skill.meaning) for skill in all_skills().values()]
    elif arguments.figures:
        rows = list(FIGURES.items())
    elif arguments.parts:
        rows = [row for name in shipped_parts() for row in _part_rows(name)]
    else:
        listed = [p for p in catalogue() if not p.graded] if arguments.scenarios else course()
        rows = [(p.name, p.heading.kind.value, p.heading.title) for p in listed]
    say(_columns(rows))
    return 0


def _fly(procedure: Procedure, arguments: argparse.Namespace) -> Session:
    if not procedure.graded:
        raise InputError(
            f"{procedure.source}: this scenario has no steps to grade; add a [[step]], "
            "or fly it with: lm-trainer console --scenario NAME_OR_FILE"
        )
    script = None if arguments.demo else read_script(arguments.commands)
    session = Session(procedure, arguments.seed, Mode.TEST if script else Mode.WATCH, arguments.student)
    with tracing(session, arguments.trace, [arguments.lesson, arguments.commands or ""]):
        if script:
            follow_script(session, *script)
        while not script and fly_on(session):
            pass
    return session


def read_script(file: str) -> tuple[list[Command], str]:
    """The commands, and what to call their source."""
    if file == "-":
        return parse_commands(read_stream(sys.stdin.buffer, STANDARD_INPUT), STANDARD_INPUT), STANDARD_INPUT
    return parse_commands(read_text(Path(file)), file), file


def _as_json(session: Session, result: Debrief) -> dict[str, Any]:
    grade = session.grade()
    return {
        "passed": grade.passed,
        "score": grade.score,
        "lesson": result.name,
        "seed": result.seed,
        "complete": grade.complete,
        "elapsed_s": result.elapsed_cs / 100,
        "cause": grade.cause,
        "warnings": grade.warnings,
        "advice": result.advice,
        "goals": [{"title": g.title, "value": g.value, "limit": g.limit, "met": g.met} for g in grade.goals],
        "mistakes": [mistake.says for mistake in grade.mistakes],
        "assists": result.assists,
        "slips": [{"time_s": slip.elapsed_cs / 100, "says": slip.says} for slip in result.slips],
        "malfunctions": [
            {
                "title": r.title,
                "at_s": r.struck_cs / 100,
                "to_notice_s": r.to_notice_s,
                "to_recover_s": r.to_recover_s,
            }
            for r in result.responses
        ],
        "marks": [asdict(mark) for mark in result.marks],
    }


def _as_text(table: Table) -> str:
    return "\n".join(filter(None, (_columns([table.headings, *table.rows]), table.note)))


def print_result(session: Session, as_json: bool) -> None:
    result = debrief(session)
    if as_json:
        print(json.dumps(_as_json(session, result)))
        return
    heading = f"{result.title} ({subtitle(result)})\n{result.result}: score {session.grade().score} of 100"
    advice = "\n".join(f"To do better: {item}" for item in result.advice)
    parts = (heading, session.aids.caption, *map(_as_text, result_tables(result)), advice)
    say(with_keys("\n\n".join(filter(None, parts))))


def _run(arguments: argparse.Namespace) -> int:
    if arguments.save:
        refuse_to_overwrite(arguments.save, [arguments.lesson, arguments.commands or ""])
        if arguments.trace and arguments.trace.absolute() == arguments.save.absolute():
            raise InputError(f"{arguments.save}: --save and --trace name one file; give each its own")
    session = _fly(open_procedure(arguments.lesson), arguments)
    for warning in session.lesson.scenario.warnings():
        complain(f"warning: {warning}")
    try:
        print_result(session, arguments.json)
    finally:
        if arguments.save:
            save_run(arguments.save, session.run())
    return 0 if session.grade().passed else 1
