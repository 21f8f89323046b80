"""Flies a drill as several crews would, to warn its author of a task that does not do its job."""

from collections.abc import Callable, Iterable, Iterator

from lmcore.basics.errors import InputError
from lmcore.basics.timecodes import clock
from lmcore.controls.commands import Command, Wait
from lmcore.training.procedure.reader import Procedure
from lmcore.training.run.log import Actor, Entry, Mode, Request
from lmcore.training.run.session import Session
from lmcore.training.run.unattended import fly_on, script_slices

_USUAL_SEEDS = 3
_SEEDS_SEARCHED = 40  # for variants that the usual ones do not draw
_MOST_SEEDS = 8
_ENOUGH_FLOWN_CS = 1200 * 100  # after so long, only a new variant is worth the wait
_LONGEST_TRIAL_CS = 4 * 3600 * 100
_WAITED_ON_CS = 3000  # beyond the time that the demonstrator took
_PART_OF_THE_START_CS = 100  # a fault so early cannot be forestalled


def script_of(entries: Iterable[Entry], until_cs: int) -> list[Command]:
    """The crew's commands with the waits between them, to be flown by someone else."""
    script: list[Command] = []
    now_cs = 0
    for entry in entries:
        if isinstance(entry.deed, Command) and entry.actor is not Actor.INSTRUCTOR:
            script += [Wait(entry.elapsed_cs - now_cs)] * (entry.elapsed_cs > now_cs) + [entry.deed]
            now_cs = entry.elapsed_cs
    return [*script, Wait(max(until_cs - now_cs, 0))]


def trial_seeds(procedure: Procedure) -> dict[int, bool]:
    """Each seed, and whether it is the first to draw its variant of the drill."""
    seeds: dict[int, bool] = {}
    variants = set()
    for seed in range(_SEEDS_SEARCHED if procedure.has_variants else _USUAL_SEEDS):
        lesson = procedure.draw(seed)
        variant = lesson.step_origins, len(lesson.goals), tuple(f.fail and f.fail.name for f in lesson.faults)
        if len(seeds) < _MOST_SEEDS and (seed < _USUAL_SEEDS or variant not in variants):
            seeds[seed] = variant not in variants
        variants.add(variant)
    return seeds


def trial_demonstration(procedure: Procedure, seed: int) -> Session:
    session = Session(procedure, seed, Mode.WATCH)
    session.recorder.stop()  # nobody will see its plots
    while fly_on(session):
        if session.elapsed_cs >= _LONGEST_TRIAL_CS:
            session.end()
    return session


def trial_warnings(
    procedure: Procedure, demonstrate: Callable[[Procedure, int], Session] = trial_demonstration
) -> list[str]:
    """Each kind of warning once, with the first seed that shows it."""
    found: dict[str, str] = {}
    flown_cs = 0
    for seed, is_new in trial_seeds(procedure).items() if procedure.graded else ():
        if flown_cs > _ENOUGH_FLOWN_CS and not is_new:
            continue
        shown = demonstrate(procedure, seed)
        flown_cs += shown.elapsed_cs
        others = _of_other_crews(shown) if is_new else ()
        for kind, warning in (*_unanswerable(shown), *_of_demonstration(shown), *others):
            found.setdefault(kind, f"with seed {seed}, {warning}")
    return list(found.values())


def _unanswerable(shown: Session) -> Iterator[tuple[str, str]]:
    without_remedy = {incident.fault.id for incident in shown.faults.incidents if not incident.recovered}
    for goal in shown.lesson.goals:
        if goal.answers and goal.answers in without_remedy and not goal.read:
            cure = "give the malfunction a `recovered`, or the goal a `holds`"
            yield (
                f"unanswerable {goal.answers}",
                f"the goal “{goal.title}” can never be met, since its fault has no usual remedy; {cure}",
            )


def _of_demonstration(shown: Session) -> Iterator[tuple[str, str]]:
    grade, flown = shown.grade(), clock(shown.elapsed_cs)
    if not grade.passed:
        yield "fails", f"the demonstrator fails. {grade.cause}"
    if any(entry.deed is Request.END for entry in shown.log):
        cure = "check the last step's `done` and `demo`, the goals, and time_limit_s"
        yield "endless", f"it never ends: the demonstrator's flight had to be stopped at {flown}; {cure}"
    for incident in shown.faults.incidents:
        if not incident.struck and not incident.fault.optional:
            yield (
                f"spared {incident.title}",
                f"the fault “{incident.title}” never strikes in the demonstrator's {flown}",
            )


def _flown_instead(shown: Session, script: list[Command]) -> Session:
    """A test that is flown only for its verdict, and only until a pass is out of reach."""
    session = Session(shown.procedure, shown.seed, Mode.TEST)
    session.recorder.stop()
    session.slips.stop()
    for _ in script_slices(session, script, "commands"):
        if session.task.loss:
            break
    return session


def _of_other_crews(shown: Session) -> Iterator[tuple[str, str]]:
    until_cs = shown.elapsed_cs + _WAITED_ON_CS
    if _flown_instead(shown, [Wait(until_cs)]).grade().passed:
        yield "idle", "an idle crew passes; require a goal that only the crew can bring about"
    elif _haste_passes(shown, until_cs):
        yield (
            "hasty",
            "the task can be met before the fault strikes; name it in `answers`",
        )


def _haste_passes(shown: Session, until_cs: int) -> bool:
    """A crew that does before the first fault all that the demonstrator did after it."""
    strikes = [
        i.struck_cs for i in shown.faults.incidents if i.struck and i.struck_cs > _PART_OF_THE_START_CS
    ]
    if not strikes:
        return False
    hasty = _done_before(shown.log, min(strikes))
    try:
        flown = _flown_instead(shown, script_of(hasty, until_cs))
    except InputError:  # a desk refused what came too early
        return False
    # Format 1 cannot forbid an early answer, so there only a pass that meets no fault is worth a warning.
    met_fault = any(incident.struck for incident in flown.faults.incidents)
    return flown.grade().passed and (flown.lesson.by_task or not met_fault)


def _done_before(log: list[Entry], strike_cs: int) -> list[Entry]:
    """The log with its later entries brought forward. Their waits are cut only as far as they must be."""
    early = [entry for entry in log if entry.elapsed_cs < strike_cs]
    late = log[len(early) :]
    if not late:
        return log
    from_cs, first_cs = early[-1].elapsed_cs if early else 0, late[0].elapsed_cs
    span_cs = max(late[-1].elapsed_cs - first_cs, 1)
    room_cs = min(strike_cs - 1 - from_cs, span_cs)
    return early + [
        Entry(from_cs + (entry.elapsed_cs - first_cs) * room_cs // span_cs, entry.actor, entry.deed)
        for entry in late
    ]
