"""`lm-trainer list`, `check`, `run` and `report`."""

import argparse
import json
import sys
from dataclasses import asdict
from functools import cache
from pathlib import Path
from typing import Any

from lmcore.errors import InputError
from lmcore.files import decode_text, read_text, write_atomically
from lmcore.language import parse_commands
from lmcore.training.catalogue import catalogue, course, open_procedure
from lmcore.training.debrief import Debrief, debrief, model_debrief, worth_comparing
from lmcore.training.flights import Replay, fly_commands, fly_demonstration
from lmcore.training.measures import all_measures
from lmcore.training.procedure import Procedure
from lmcore.training.reports import csv_report, html_report
from lmcore.training.runfile import MOST_RUN_BYTES, is_run_file, load_run, save_run
from lmcore.training.session import Session
from lmcore.training.skills import all_skills
from lmcore.training.tables import Table, result_tables, subtitle
from lmtrainer.cli import Subparsers


def add_commands(subparsers: Subparsers) -> None:
    parser = subparsers.add_parser("list", help="list the lessons and drills, in the order of the course")
    what = parser.add_mutually_exclusive_group()
    what.add_argument("--scenarios", action="store_true", help="list the free flights instead")
    what.add_argument("--measures", action="store_true", help="list what a drill's conditions can test")
    what.add_argument("--skills", action="store_true", help="list what a drill's demonstrator can do")
    parser.set_defaults(run=_list)

    parser = subparsers.add_parser("check", help="find the mistakes in scenarios and procedures")
    parser.add_argument("files", nargs="+", metavar="FILE", help="a file, or the name of a shipped lesson")
    parser.set_defaults(run=_check)

    parser = subparsers.add_parser("run", help="fly a lesson without a window, and grade it")
    parser.add_argument("lesson", metavar="NAME_OR_FILE")
    crew = parser.add_mutually_exclusive_group(required=True)
    crew.add_argument("--demo", action="store_true", help="let the demonstrator fly")
    crew.add_argument("--commands", metavar="FILE", help="fly these commands (- is standard input)")
    parser.add_argument("--seed", type=int, default=0, metavar="N", help="draws the lesson's random values")
    parser.add_argument("--student", default="", metavar="NAME", help="the name to put in the saved run")
    parser.add_argument("--save", type=Path, metavar="FILE", help="save the run, for `report` or the window")
    parser.add_argument("--json", action="store_true", help="print the result as JSON")
    parser.set_defaults(run=_run)

    parser = subparsers.add_parser("report", help="debrief saved runs as one HTML page, or as CSV")
    parser.add_argument("runs", nargs="+", type=Path, metavar="RUN", help="a saved run, or a folder of them")
    parser.add_argument("--out", "-o", type=Path, metavar="FILE", help="write here, not to standard output")
    form = parser.add_mutually_exclusive_group()
    form.add_argument("--csv", action="store_true", help="a row for each run; the default for FILE.csv")
    form.add_argument("--html", action="store_true", help="the whole debriefs; the default otherwise")
    parser.set_defaults(run=_report)


def _print(text: str) -> None:
    """Whatever the terminal's encoding, and without a stranger's control characters."""
    plain = "".join(c if c.isprintable() or c == "\n" else " " for c in text)
    encoding = sys.stdout.encoding or "utf-8"
    print(plain.encode(encoding, "replace").decode(encoding))


def _columns(rows: list[tuple[str, ...]]) -> str:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return "\n".join("  ".join(map(str.ljust, row, widths)).rstrip() for row in rows)


def _list(arguments: argparse.Namespace) -> int:
    rows: list[tuple[str, ...]]
    if arguments.measures:
        rows = [(m.name, m.unit, m.meaning) for m in all_measures().values()]
    elif arguments.skills:
        rows = [(skill.name, skill.meaning) for skill in all_skills().values()]
    else:
        listed = [p for p in catalogue() if not p.graded] if arguments.scenarios else course()
        rows = [(p.name, p.heading.kind.value, p.heading.title) for p in listed]
    _print(_columns(rows))
    return 0


def _check_one(name: str) -> str:
    if is_run_file(Path(name)):
        run = load_run(Path(name))
        run.procedure.draw(run.seed)
        return "a saved run"
    procedure = open_procedure(name)
    procedure.check()
    lesson = Session(procedure).lesson
    steps, goals = len(lesson.steps), len(lesson.goals)
    counts = f" of {steps} step{'s' * (steps != 1)} and {goals} goal{'s' * (goals != 1)}"
    return f"a {procedure.heading.kind}{counts if steps else ''}"


def _check(arguments: argparse.Namespace) -> int:
    status = 0
    for name in arguments.files:
        try:
            _print(f"{name}: ok, {_check_one(name)}")
        except InputError as error:
            print(f"lm-trainer: {error}", file=sys.stderr)
            status = 2
    return status


def _fly(procedure: Procedure, arguments: argparse.Namespace) -> Session:
    if not procedure.graded:
        raise InputError(
            f"{procedure.source}: this scenario has no steps to grade; add a [[step]], "
            "or fly it with: lm-trainer console --scenario NAME_OR_FILE"
        )
    if arguments.demo:
        return fly_demonstration(procedure, arguments.seed, arguments.student)
    if arguments.commands == "-":
        source, text = "standard input", decode_text(sys.stdin.buffer.read(MOST_RUN_BYTES), "standard input")
    else:
        source, text = arguments.commands, read_text(Path(arguments.commands))
    return fly_commands(procedure, parse_commands(text, source), arguments.seed, arguments.student)


def _as_json(session: Session, result: Debrief) -> dict[str, Any]:
    grade = session.grade()
    return {
        "passed": grade.passed,
        "score": grade.score,
        "lesson": result.name,
        "seed": result.seed,
        "complete": grade.complete,
        "elapsed_s": result.elapsed_cs / 100,
        "advice": result.advice,
        "goals": [{"title": g.title, "value": g.value, "limit": g.limit, "met": g.met} for g in grade.goals],
        "mistakes": [mistake.says for mistake in grade.mistakes],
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


def _run(arguments: argparse.Namespace) -> int:
    session = _fly(open_procedure(arguments.lesson), arguments)
    result, grade = debrief(session), session.grade()
    if arguments.json:
        print(json.dumps(_as_json(session, result)))
    else:
        heading = f"{result.title} ({subtitle(result)})\n{result.result}: score {grade.score} of 100"
        advice = "\n".join(f"To do better: {item}" for item in result.advice)
        parts = (heading, session.caption, *map(_as_text, result_tables(result)), advice)
        _print("\n\n".join(filter(None, parts)))
    if arguments.save:
        _refuse_to_overwrite(arguments.save, [Path(arguments.lesson), Path(arguments.commands or "")])
        save_run(arguments.save, session.run())
    return 0 if grade.passed else 1


def _refuse_to_overwrite(output: Path, inputs: list[Path]) -> None:
    if any(output.resolve() == path.resolve() and path.is_file() for path in inputs):
        raise InputError(f"{output}: that is one of the files being read; choose another name for the output")


def _run_files(paths: list[Path]) -> list[Path]:
    files = []
    for path in paths:
        found = sorted(filter(is_run_file, path.iterdir())) if path.is_dir() else [path]
        if not found:
            raise InputError(f"{path}: this folder holds no saved runs; name the files, or another folder")
        files += found
    return files


@cache
def _model(procedure: Procedure, seed: int) -> Debrief | None:
    return model_debrief(fly_demonstration(procedure, seed))


def _report(arguments: argparse.Namespace) -> int:
    files, out = _run_files(arguments.runs), arguments.out
    runs = [load_run(file) for file in files]
    sessions = (Replay(run).finish() for run in runs)
    if arguments.csv or (out and out.suffix.lower() == ".csv" and not arguments.html):
        text = csv_report([(str(file), debrief(s)) for file, s in zip(files, sessions, strict=True)])
        text = "\ufeff" + text if out else text  # without the mark, Excel misreads accents
    else:
        pairs = [(debrief(s), _model(s.procedure, s.seed) if worth_comparing(s) else None) for s in sessions]
        text = html_report(pairs)
    if out:
        _refuse_to_overwrite(out, files)
        write_atomically(out, text)
    else:
        sys.stdout.buffer.write(text.encode("utf-8", "replace"))
    return 0
