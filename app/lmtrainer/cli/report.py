"""`lm-trainer report`."""

import argparse
import os
import sys
from collections.abc import Callable
from pathlib import Path

from lmcore.reading.files import write_atomically
from lmcore.reading.litter import is_litter
from lmcore.reading.ordering import folded, natural_key
from lmcore.training.results.reports import csv_report, html_class_report
from lmcore.training.storage.catalogue import open_procedure
from lmcore.training.storage.handed_in import (
    Graded,
    by_name,
    in_seat_order,
    with_namesakes_parted,
    with_shared_logs_flagged,
)
from lmcore.training.storage.marking import grade_files
from lmcore.training.storage.run_file import is_run_file
from lmtrainer.cli.progress_line import ProgressLine
from lmtrainer.cli.shell import Subparsers, complain, expanded, refuse_to_overwrite


def add_commands(subparsers: Subparsers) -> None:
    parser = subparsers.add_parser("report", help="debrief saved runs as one HTML page, or as CSV")
    parser.add_argument("runs", nargs="+", metavar="RUN", help="a saved run, or a folder and its subfolders")
    parser.add_argument(
        "--against",
        action="append",
        default=[],
        metavar="FILE",
        help="grade the runs of the lesson of this name by this file; may be repeated",
    )
    parser.add_argument("--out", "-o", type=Path, metavar="FILE", help="write here, not to standard output")
    form = parser.add_mutually_exclusive_group()
    form.add_argument("--csv", action="store_true", help="a row for each run; the default for FILE.csv")
    form.add_argument("--html", action="store_true", help="the whole debriefs; the default otherwise")
    parser.add_argument("--progress", action="store_true", help="count the runs on standard error")
    parser.set_defaults(run=_report)


def _runs_below(folder: str, refuse: Callable[[str], None]) -> list[str]:
    """A linked folder is read once."""

    def unreadable(error: OSError) -> None:
        refuse(f"{error.filename}: cannot be read ({error.strerror}); check its permissions")

    found, seen = [], set()
    for parent, folders, files in os.walk(folder, onerror=unreadable, followlinks=True):
        if (real := os.path.realpath(parent)) in seen:
            folders.clear()
            continue
        seen.add(real)
        folders[:] = sorted(name for name in folders if not is_litter(name))
        for path in (Path(parent, name) for name in files if not is_litter(name)):
            if is_run_file(path) and os.path.isfile(path):  # noqa: PTH113 (never raises)
                found.append(path)
            elif is_run_file(path):
                refuse(f"{path}: this is a broken link, or no ordinary file; ask for another copy")
    if not found:
        refuse(f"{folder}: this folder holds no saved runs; unpack any archive in it, or name another")
    return [str(path) for path in sorted(found, key=lambda path: [*map(natural_key, path.parts)])]


def _files_named(word: str, refuse: Callable[[str], None]) -> list[str]:
    return [
        file
        for match in expanded(word)
        for file in (_runs_below(match, refuse) if os.path.isdir(match) else [match])  # noqa: PTH112
    ]


def _each_once(groups: list[list[str]]) -> list[list[str]]:
    seen, kept = set(), [list[str]() for _ in groups]
    for group, files in zip(kept, groups, strict=True):
        for file in files:
            if (real := os.path.realpath(file)) not in seen:
                seen.add(real)
                group.append(file)
    return kept


def _report(arguments: argparse.Namespace) -> int:
    out, problems = arguments.out, []

    def refuse(problem: str) -> None:
        problems.append(problem)
        complain(problem)

    against = by_name(map(open_procedure, arguments.against))
    groups = [_files_named(word, refuse) for word in arguments.runs]
    if out:
        refuse_to_overwrite(out, [*(file for files in groups for file in files), *arguments.against])
    as_csv = arguments.csv or (out and out.suffix.lower() == ".csv" and not arguments.html)
    groups = _each_once(groups)
    files, results = [file for group in groups for file in group], {}
    with ProgressLine("runs flown", len(files), arguments.progress) as progress:
        for file, result in grade_files(files, against, compare=not as_csv):
            results[file] = result
            progress.step()
    graded = []
    for group in groups:
        for problem in (found for file in group if isinstance(found := results[file], str)):
            refuse(problem)
        graded += in_seat_order([found for file in group if isinstance(found := results[file], Graded)])
    for name in against.keys() - {folded(run.report.debrief.name) for run in graded}:
        complain(f"{against[name].source}: no run is of a lesson named '{name}', so none was graded by it")
    if graded:
        reports = with_shared_logs_flagged(graded if as_csv else with_namesakes_parted(graded))
        _write(csv_report(reports) if as_csv else html_class_report(reports), out, as_csv)
    return 2 if problems else 0


def _write(text: str, out: Path | None, as_csv: bool) -> None:
    if out:
        write_atomically(out, "\ufeff" + text if as_csv else text)  # without the mark, Excel misreads accents
    else:
        sys.stdout.buffer.write(text.encode("utf-8", "replace"))
