"""Grades the runs that a class hands in, and flags what their instructor should know."""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import TypeAlias

from lmcore.basics.errors import InputError
from lmcore.controls.commands import AT_REST, Command
from lmcore.reading.ordering import folded, natural_key
from lmcore.training.procedure.reader import Procedure
from lmcore.training.results.debrief import debrief
from lmcore.training.results.reports import Reported
from lmcore.training.run.follower import Follower
from lmcore.training.run.log import Actor, Run
from lmcore.training.run.session import Session
from lmcore.training.storage.catalogue import shipped_procedure
from lmcore.training.storage.editions import fingerprint, is_shipped

_MOST_NAMED = 3

_Commands: TypeAlias = tuple[tuple[int, str], ...]


@dataclass(frozen=True)
class Graded:
    report: Reported
    commands: _Commands  # timed, up to the verdict
    by_hand: bool  # two demonstrations, or two idle crews, are alike without any borrowing
    seat: int = 0  # in a class


def in_seat_order(runs: Sequence[Graded]) -> list[Graded]:
    """Students whose names differ only by a number change places, to be in its order."""
    kinds = [re.sub("[0-9]+", "0", folded(run.report.debrief.student)) for run in runs]
    alike = defaultdict(list)
    for kind, run in zip(kinds, runs, strict=True):
        alike[kind].append(run)
    queues = {
        kind: iter(sorted(group, key=lambda run: natural_key(run.report.debrief.student)))
        for kind, group in alike.items()
    }
    return [next(queues[kind]) for kind in kinds]


def with_namesakes_parted(runs: Sequence[Graded]) -> list[Graded]:
    """Two seats of one name are two students, for a reader who sees no file names."""
    seats = defaultdict(set)
    for run in runs:
        seats[folded(run.report.debrief.student)].add(run.seat)

    def parted(run: Graded) -> Graded:
        told = run.report.debrief
        if not run.seat or len(seats[folded(told.student)]) == 1:
            return run
        told = replace(told, student=f"{told.student} (seat {run.seat})")
        return replace(run, report=replace(run.report, debrief=told))

    return [*map(parted, runs)]


def by_name(lessons: Iterable[Procedure]) -> dict[str, Procedure]:
    """The instructor's own files, to grade by, under their `folded` names."""
    named: dict[str, Procedure] = {}
    for lesson in lessons:
        lesson.draw(0)
        if not lesson.graded:
            raise InputError(f"{lesson.source}: this scenario has nothing to grade by; name the drill's file")
        if (first := named.setdefault(folded(lesson.name), lesson)) != lesson:
            raise InputError(f"{first.source} and {lesson.source} have one name; give only one of them")
    return named


def grade_run(file: str, run: Run, against: Procedure | None = None) -> tuple[Graded, Session]:
    """Flies the run again: in its own copy of the lesson, or else in the instructor's."""
    session = Follower(replace(run, procedure=against, ending=None) if against else run).finish()
    told = debrief(session)
    flags = (*told.assists, *run.flags, *filter(None, [_edit_flag(run.procedure, against)]))
    report = Reported(file, told, flags, run.ending, against.source if against else "")
    given = [
        entry
        for entry in run.entries
        if isinstance(entry.deed, Command)
        and entry.deed not in AT_REST
        and entry.actor is not Actor.INSTRUCTOR
        and entry.elapsed_cs <= told.elapsed_cs
    ]
    commands = tuple((entry.elapsed_cs, str(entry.deed)) for entry in given)
    return Graded(report, commands, any(entry.actor is Actor.CREW for entry in given), run.seat), session


def _edit_flag(flown: Procedure, given: Procedure | None) -> str:
    if given:
        same = fingerprint(flown) == fingerprint(given) or (is_shipped(flown) and is_shipped(given))
        return "" if same else f"The lesson was edited: it differs from {given.source}."
    if shipped_procedure(flown.name) and not is_shipped(flown):
        return f"The lesson was edited: it differs from the shipped {flown.name.lower()}."
    return ""


def with_shared_logs_flagged(runs: Sequence[Graded]) -> list[Reported]:
    """Nobody keys alike to the hundredth of a second, so a shared log is one flight under any name."""
    sharing = defaultdict(list)
    for run in runs:
        sharing[run.commands].append(run.report)
    reports = []
    for run in runs:
        report = run.report
        others = [other for other in sharing[run.commands] if other is not report]
        if run.by_hand and others:
            names = [f"{o.file} ({o.debrief.student or 'no name'})" for o in others[:_MOST_NAMED]]
            more = f" and {len(others) - len(names)} more" if len(others) > len(names) else ""
            flag = f"The same log is shared with {', '.join(names)}{more}."
            report = replace(report, flags=(*report.flags, flag))
        reports.append(report)
    return reports
