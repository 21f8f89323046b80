"""Checks how a task hangs together, and that a file uses only the grading of its own format."""

from collections.abc import Sequence
from graphlib import CycleError, TopologicalSorter

from lmcore.basics.errors import InputError, suggestion
from lmcore.training.procedure.model import Fault
from lmcore.training.procedure.tables import Table, require_format_2
from lmcore.training.procedure.task import Goal

_NEW_IN_FORMAT_2 = {
    "goal": ("id", "slack", "answers", "ask", "when", "until", "within_s", "while", "missed"),
    "malfunction": ("id", "after", "optional"),
}
_GONE_IN_FORMAT_2 = {
    ("lesson", "finish"): "the lesson ends when its goals are met; make it a [[goal]]",
    ("mistake", "fails"): 'only goals decide a pass; make it a [[goal]] with over = "always"',
}


def check_keys_of_format(table: Table, kind: str, place: str, version: int) -> None:
    for key in table:
        awaits_several = (kind, key) == ("goal", "after") and isinstance(table[key], list)
        if key in _NEW_IN_FORMAT_2.get(kind, ()) or awaits_several:
            require_format_2(version, f"{place}: {key}")
        if version > 1 and (cure := _GONE_IN_FORMAT_2.get((kind, key))):
            raise InputError(f"{place}: {key}: in format 2 {cure}")


def check_task(goals: Sequence[tuple[Goal, str]], faults: Sequence[tuple[Fault, str]]) -> None:
    """Each comes with its place, for the message."""
    named: dict[str, Goal | Fault] = {}
    items: list[tuple[Goal | Fault, str]] = [*goals, *faults]
    for item, place in items:
        if item.id in named:
            raise InputError(f"{place}: id: '{item.id}' is taken by another goal or malfunction; change one")
        if item.id:
            named[item.id] = item
    moments = [name for name, item in named.items() if isinstance(item, Fault) or item.is_milestone]
    fault_ids = [fault.id for fault, _ in faults if fault.id]
    for item, place in items:
        for name in item.after:
            _check_moment(name, moments, named, f"{place}: after")
        if isinstance(item, Goal) and item.until:
            _check_moment(item.until, moments, named, f"{place}: until")
        if isinstance(item, Goal) and item.answers and item.answers not in fault_ids:
            cure = suggestion(item.answers, fault_ids) if fault_ids else "give the [[malfunction]] that id"
            raise InputError(f"{place}: answers: no malfunction has the id '{item.answers[:40]}'; {cure}")
    waits = {item.id: item.awaited if isinstance(item, Goal) else item.after for item, _ in items}
    try:
        TopologicalSorter(waits).prepare()
    except CycleError as error:
        loop = error.args[1]
        place = next(place for item, place in items if item.id == loop[0])
        raise InputError(
            f"{place}: after: these wait for each other: {', '.join(loop[1:])}; free one"
        ) from None


def _check_moment(name: str, moments: list[str], named: dict[str, Goal | Fault], place: str) -> None:
    if name in moments:
        return
    if name in named:
        raise InputError(f"""{place}: '{name}' is never reached at one moment; give it over = "ever\"""")
    cure = suggestion(name, moments) if moments else "give one that id"
    raise InputError(
        f"{place}: no goal or malfunction has the id '{name[:40]}' (a step's will not do); {cure}"
    )
