"""Crews that fly a lesson otherwise than its demonstrator does."""

import os
import re
import sys
from contextlib import ExitStack, suppress

from lmcore.basics.errors import InputError
from lmcore.controls.commands import AT_REST, AotReticle, Command, Key, Wait
from lmcore.controls.language import parse_commands
from lmcore.training.run.log import Actor, Mode, Request
from lmcore.training.run.session import Session
from lmcore.training.run.trials import script_of
from lmcore.training.run.unattended import fly_commands, fly_on

IDLE_KEYS = "keys V06N65E\nwait 1\nkeys K R\nwait 1"


def attributed_demonstration(procedure, seed):
    """The session, and the visit to a step for which each of the demonstrator's commands was sent."""
    session, visits = Session(procedure, seed, Mode.WATCH), []
    session.echo = lambda _: visits.append(session._demonstrator._visit) or True
    while fly_on(session):
        pass
    return session, visits


def essential_visits(shown, visits, thorough):
    """The steps worth leaving out. Not the reticle's: a script would still key its readings."""
    sent = [entry.deed for entry in shown.log if entry.actor is Actor.DEMONSTRATOR]
    dull = (*AT_REST,) if thorough else (*AT_REST, Key("P"), Key("E"))  # without these a program only waits
    found = {}
    for command, visit in zip(sent, visits, strict=True):
        if visit.step.essential and not (
            visit.step.optional or command in dull or isinstance(command, AotReticle)
        ):
            found.setdefault(visit if thorough else visit.index, visit)
    return list(found.values())


def steps_not_needed(shown, visits, doubted, library):
    """The lines of those steps without whose commands the rest of the demonstration passes a test.

    And the whole test, from which each of those parts ways. That one is flown in the context `library`.
    """
    sent = [entry for entry in shown.log if entry.actor is Actor.DEMONSTRATOR]
    script = list(zip(sent, visits, strict=True))
    with ExitStack() as patches:
        patches.enter_context(library)
        session, needless = _bare_test(shown), []
        for number, (entry, visit) in enumerate(script):
            if visit in doubted:
                doubted = [other for other in doubted if other is not visit]
                rest = [e for e, other in script[number:] if other is not visit or e.deed in AT_REST]
                needless += [visit.step.line] * _would_pass(session, rest, shown, patches)
            _send(session, [entry])
        _wait_until(session, shown.elapsed_cs)
    return needless, session


def _bare_test(shown):
    """Only the task is followed, which is all that decides a pass, and costs far less."""
    session = Session(shown.procedure, shown.seed, Mode.TEST)
    session.enter(Actor.CREW, Request.HOLD_OPEN)
    session.recorder.stop()
    session.slips.stop()
    session.steps.open = []
    return session


def _send(session, entries):
    for entry in entries:
        _wait_until(session, entry.elapsed_cs)
        with suppress(InputError):  # a desk has nothing to work on
            session.send(entry.deed)


def _wait_until(session, elapsed_cs):
    while session.elapsed_cs < elapsed_cs and not session.task.loss:
        session.advance(min(1000, elapsed_cs - session.elapsed_cs))


def _would_pass(session, rest, shown, patches):
    """A flight cannot be copied, but a process can, which saves flying the beginning again."""

    def passes(flight):
        _send(flight, rest)
        _wait_until(flight, shown.elapsed_cs)
        return flight.grade().passed

    if sys.platform != "linux":
        _send(again := _bare_test(shown), [entry for entry in session.log if isinstance(entry.deed, Command)])
        return passes(again)
    if not (child := os.fork()):
        status = 2
        try:
            patches.close()  # they are slow
            status = int(passes(session))
        finally:
            os._exit(status)
    status = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
    assert status in (0, 1), "the flight raised an error"
    return bool(status)


def fidgeting(procedure, seed):
    """The demonstrator flies, but before each step that can wait the student looks at the clock."""
    session = Session(procedure, seed, Mode.PRACTISE)
    session.recorder.stop()
    limit_cs = session.lesson.briefing.time_limit_s * 100
    while session.steps.current and not session.finished and session.elapsed_cs < limit_cs:
        if _can_wait(session):
            for command in parse_commands(IDLE_KEYS):
                session.send(command)
        visit = session.steps.current
        session.demonstrate(one_step=bool(visit and visit.index + 1 < len(session.lesson.steps)))
        while session.demonstrating and session.elapsed_cs < limit_cs:
            session.advance(20, stop_at_finish=True)
    session.send(Wait(500))
    session.end()
    return session


def _can_wait(session):
    number = session.situation.number
    busy = session.aids.keying or number("thrust_lbf") > 0 or number("rate_deg_s") > 0.3
    return not busy and session.situation.dsky.flash and session.situation.dsky.verb not in ("97", "99")


def script_lines(shown):
    """A demonstration as text, with each entry's keys on one line, at the time of its last."""
    lines, keys = [], ""
    for command in script_of(shown.log, shown.elapsed_cs + 500):
        if not isinstance(command, Key):
            lines.append(str(command))
        elif (keys := keys + command.key)[-1] in "EPKR":
            lines, keys = [*lines, f"keys {keys}"], ""
    return lines


def edited(shown, edits):
    """The grade of that text with each pattern replaced. Keys take no time, so the rest keeps its timing."""
    text = "\n".join(script_lines(shown))
    for pattern, new in edits:
        text, count = re.subn(pattern, new.replace("; ", "\n"), text)
        assert count, pattern
    text = re.sub(
        "keys (.*)", lambda keys: "\n".join(f"press {key}" for key in keys[1].replace(" ", "")), text
    )
    return fly_commands(shown.procedure, parse_commands(text), shown.seed).grade()
