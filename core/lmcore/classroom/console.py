"""The station's commands, as they are written on its standard input."""

import json
import os
import re
from typing import Any

from lmcore.basics.errors import InputError, suggestion
from lmcore.classroom.member import Member
from lmcore.classroom.station import Station
from lmcore.controls.language import parse_line
from lmcore.reading.ordering import folded
from lmcore.training.procedure.actions import INSTRUCTOR_COMMANDS
from lmcore.training.storage.catalogue import open_procedure

_WORD = re.compile(r""""((?:\\.|[^"\\])*)"(?!\S)|'([^']*)'(?!\S)|(\S+)""")
_COMMANDS = ("assign", "to", "start", "pause", "show")


def carry_out(station: Station, line: str) -> str:
    """Gives the line to print, if any."""
    name, rest = _first_word(line)
    name = name.lower()
    if not name or name.startswith("#"):
        return ""
    if name not in _COMMANDS:
        raise InputError(f"there is no command '{name[:40]}'; {suggestion(name, _COMMANDS)}")
    if name == "assign":
        _assign(station, rest)
    elif name == "to":
        _send(station, rest)
    elif rest and not rest.startswith("#"):
        raise InputError(f"'{name}' is for everyone, and takes no more words")
    elif name == "show":
        return json.dumps({"paused": station.held, "seats": [_shown(station, m) for m in station.members]})
    else:
        station.set_held(name == "pause")
    return ""


def _first_word(text: str) -> tuple[str, str]:
    first, rest = [*text.split(None, 1), "", ""][:2]
    return first, rest.strip()


def _unquoted(word: re.Match[str]) -> str:
    return re.sub(r'\\(["\\])', r"\1", word[1]) if word[1] is not None else word[2] or word[3] or ""


def _assign(station: Station, rest: str) -> None:
    """A file's name need not be quoted, if it is the only one."""
    if not rest:
        raise InputError("name what to assign, such as: assign p52")
    names = [rest] if os.path.isfile(rest) else map(_unquoted, _WORD.finditer(rest))  # noqa: PTH113 (never raises)
    station.assign([open_procedure(name) for name in names], *station.usual)


def _send(station: Station, rest: str) -> None:
    who = _WORD.match(rest)
    told = rest[who.end() :].strip() if who else ""
    if not who or not told:
        raise InputError('write it like: to "Seat 3" fail jet-on 4')
    everyone = (who[3] or "").lower() == "all"
    verb, line = _first_word(told)
    if verb.lower() == "say":
        station.call(station.members if everyone else [_named(station, who)], line)
        return
    commands = parse_line(told)
    if len(commands) != 1 or not isinstance(commands[0], INSTRUCTOR_COMMANDS):
        raise InputError("an instructor's commands are fail, repair, rates, attitude, uplink and say")
    for member in station.still_flying() if everyone else [_named(station, who)]:
        station.order(member, commands[0])


def _named(station: Station, who: re.Match[str]) -> Member:
    """By the student's name, or else by the seat's number. A number without quotes is always a seat's."""
    name, members = _unquoted(who), station.members
    named = [m for m in members if m.student == name]
    named = named or [m for m in members if folded(m.student) == folded(name)]
    if not named or (who[3] or "").isdecimal():
        named = [m for m in members if name.casefold() in (str(m.number), f"seat {m.number}")]
    if not named:
        raise InputError(f"there is no seat '{name[:40]}'; `show` lists them")
    named = [m for m in named if m.connected or station.task_in_hand(m)] or named[-1:]
    if len(named) > 1:
        numbers = " and ".join(str(m.number) for m in named)
        raise InputError(f"seats {numbers} have that name; give the number, as in: to {named[0].number} ...")
    return named[0]


def _shown(station: Station, member: Member) -> dict[str, Any]:
    flight, task = member.flight, station.task_in_hand(member)
    if task and member.connected and flight and flight.task.number < station.assigned[0].number:
        flight = None  # it is about to begin the new assignment
    task = flight.task if flight else task
    glance, verdict = (flight.glance, flight.verdict) if flight else (None, None)
    return {
        "student": member.student,
        "connected": member.connected,
        "lesson": task.name if task else None,
        "step": (glance.step or glance.steps) if glance else None,
        "passed": verdict.passed if verdict else None,
        "score": verdict.score if verdict else None,
        "seat": member.number,
        "time_s": flight.elapsed_cs / 100 if flight else 0.0,
        "dsky": glance.dsky if glance else None,
        "lamps": glance.lamps if glance else (),
        "stuck": bool(glance and glance.stuck),
        "hand": member.hand,
        "flags": [*(flight.record.flags if flight else ()), *filter(None, [member.trouble])],
        "file": str(flight.path) if flight else None,
    }
