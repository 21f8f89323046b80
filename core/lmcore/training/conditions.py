"""Conditions on the state of a run. A file gives them as tables; nothing in one is ever executed."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Annotated, Any, TypeAlias

from pydantic import PlainValidator

from lmcore.basics.errors import InputError, naming, suggestion
from lmcore.reading.tokens import choice
from lmcore.training.measures import Measure, find_measure
from lmcore.training.placeholders import sole_name
from lmcore.training.plugins import check_argument
from lmcore.training.situation import Situation

MOST_TESTS = 50
_JOINING_WORDS = ("all", "any", "not", "for_s")
_COMPARING_WORDS = ("min", "max", "near", "within", "is", "not", "of")
_EXAMPLE = '{ display = "F V06 N22" }'

Check: TypeAlias = Callable[[Situation], bool]
_Comparison: TypeAlias = Callable[[Any, Situation], bool]
Operand: TypeAlias = Callable[[Situation], float]


def reader(measure: Measure, of: Any) -> Callable[[Situation], Any]:
    """Reads `measure`, with the argument that the file gave it as `of`."""
    if not measure.takes_of:
        if of is not None:
            raise InputError(f"{measure.name} takes no 'of'; remove it")
        return measure.read
    if of is None:
        raise InputError(f"{measure.name} needs 'of'. {measure.meaning}")
    argument, read = check_argument(measure.read, "of", of), measure.read
    return lambda situation: read(situation, argument)


def operand(given: Any) -> Operand:
    """A number, or `"{name}"` for another measure or a remembered value."""
    if name := sole_name(given):
        return lambda situation: situation.number(name)
    if type(given) not in (int, float) or not abs(given) < 1e300:
        raise InputError(f"{str(given)[:40]!r} is not a number; write it like 2.5, without quotes")
    return lambda _: float(given)


def _word(measure: Measure, given: Any) -> _Comparison:
    if isinstance(given, bool) or not isinstance(given, str | int):
        raise InputError(f'{str(given)[:40]} is not a word; write it in "quotes"')
    word = " ".join(str(given).lower().split())
    if measure.words:
        choice(word, measure.words)
    wanted, matches = measure.prepare(word) if measure.prepare else word, measure.matches
    if matches:
        return lambda reading, _: matches(reading, wanted)
    return lambda reading, _: reading.lower() == wanted if isinstance(reading, str) else wanted in reading


def _equality(measure: Measure, given: Any) -> _Comparison:
    if isinstance(given, list):
        if not 0 < len(given) <= MOST_TESTS:
            raise InputError(f"a list of choices takes 1 to {MOST_TESTS} items")
        choices = [_equality(measure, item) for item in given]
        return lambda reading, situation: any(choice(reading, situation) for choice in choices)
    if measure.at_least and type(given) in (int, float) and given > 0:
        return lambda reading, _: bool(reading >= given)
    if measure.kind is float:
        return _nearness(measure, given, 1e-9)
    if measure.kind is str:
        return _word(measure, given)
    if not isinstance(given, bool):
        raise InputError("should be true or false")
    return lambda reading, _: bool(reading) is given


def _nearness(measure: Measure, near: Any, within: Any) -> _Comparison:
    centre, margin = operand(near), operand(within)

    def is_near(reading: float, situation: Situation) -> bool:
        offset = reading - centre(situation)
        return abs((offset + 180) % 360 - 180 if measure.wraps else offset) <= margin(situation)

    return is_near


def _bounds(measure: Measure, table: Mapping[str, Any]) -> list[_Comparison]:
    if table.keys() & {"min", "max", "near", "within"} and measure.kind is not float:
        raise InputError("is not a number, so it has no min, max or near; give its value")
    if ("near" in table) != ("within" in table):
        raise InputError("near and within go together, as in { near = 90, within = 2 }")
    tests = [_nearness(measure, table["near"], table["within"])] if "near" in table else []
    if "min" in table:
        low = operand(table["min"])
        tests.append(lambda reading, situation: reading >= low(situation))
    if "max" in table:
        high = operand(table["max"])
        tests.append(lambda reading, situation: reading <= high(situation))
    if all(type(table.get(key)) in (int, float) for key in ("min", "max")) and table["min"] > table["max"]:
        raise InputError("min is above max, so it can never hold; swap them")
    return tests


def _measured(measure: Measure, given: Any) -> Check:
    table = {key.lower(): item for key, item in given.items()} if isinstance(given, dict) else {"is": given}
    for key in table.keys() - set(_COMPARING_WORDS):
        raise InputError(f"unknown key '{key[:40]}'; {suggestion(key, _COMPARING_WORDS)}")
    read, tests = reader(measure, table.get("of")), _bounds(measure, table)
    if "is" in table:
        tests.append(_equality(measure, table["is"]))
    if "not" in table:
        unwanted = _equality(measure, table["not"])
        tests.append(lambda reading, situation: not unwanted(reading, situation))
    if not tests:
        raise InputError("nothing is compared; add min, max, near, is or not")

    def holds(situation: Situation) -> bool:
        reading = read(situation)
        if reading is None:
            return False
        for test in tests:  # noqa: SIM110 (a generator here would double the cost of a check)
            if not test(reading, situation):
                return False
        return True

    return holds


def _every(checks: list[Check]) -> Check:
    if len(checks) == 1:
        return checks[0]
    first, rest = checks[0], _every(checks[1:])
    return lambda situation: first(situation) and rest(situation)


def _some(checks: list[Check]) -> Check:
    if len(checks) == 1:
        return checks[0]
    first, rest = checks[0], _some(checks[1:])
    return lambda situation: first(situation) or rest(situation)


def _joined(word: str, given: Any) -> Check:
    if word == "not":
        negated = parse_condition(given)
        return lambda situation: not negated(situation)
    if not isinstance(given, list) or not 0 < len(given) <= MOST_TESTS:
        raise InputError(f"should be a list of 1 to {MOST_TESTS} conditions, such as [{_EXAMPLE}]")
    checks = [parse_condition(item) for item in given]
    return _every(checks) if word == "all" else _some(checks)


def _held(check: Check, seconds: Any) -> Check:
    if type(seconds) not in (int, float) or not 0 <= seconds < 1e6:
        raise InputError("for_s: should be a number of seconds, such as 5")
    duration_cs = math.ceil(seconds * 100)
    return lambda situation: check(situation) and situation.held_cs(check) >= duration_cs


def parse_condition(given: Any) -> Check:
    """A table holds when all of its keys do. Each is a measure, or `all`, `any`, `not` or `for_s`."""
    if not isinstance(given, dict) or not 0 < len(given) <= MOST_TESTS:
        raise InputError(f"a condition is a table of 1 to {MOST_TESTS} measures, such as {_EXAMPLE}")
    table = {key.lower(): item for key, item in given.items()}
    seconds = table.pop("for_s", None)
    checks: list[Check] = []
    for key, item in table.items():
        measure = None if key in _JOINING_WORDS else find_measure(key, _JOINING_WORDS)
        with naming(key):
            checks.append(_measured(measure, item) if measure else _joined(key, item))
    if not checks:
        raise InputError("for_s needs a measure beside it; for a plain wait use { step_s = { min = 5 } }")
    return _every(checks) if seconds is None else _held(_every(checks), seconds)


@dataclass(frozen=True)
class _Condition:
    holds: Check
    timed: bool  # it has a `for_s`, and so must be checked all along
    given: Mapping[str, Any] = field(compare=False)  # as the file has it


def _validated(given: Any) -> _Condition:
    return _Condition(parse_condition(given), "for_s" in str(given).lower(), given)


Condition: TypeAlias = Annotated[_Condition, PlainValidator(_validated)]
