"""What the DSKY shows, and what has been keyed into it."""

import re

from lmcore.basics.errors import InputError
from lmcore.computer.kernel.dsky.dsky import LAMPS
from lmcore.controls.language import parse_line
from lmcore.snapshot.dsky import DskySnapshot
from lmcore.training.measures import measure
from lmcore.training.situation import Situation

_DISPLAY = re.compile(r"(f)? ?(?:v(\d\d))? ?(?:n(\d\d))?", re.ASCII)

_Pattern = tuple[bool | None, str | None, str | None]


def _display_pattern(word: str) -> _Pattern:
    if word == "blank":
        return False, "  ", "  "
    match = _DISPLAY.fullmatch(word)
    if not match or not word:
        raise InputError(f'\'{word[:40]}\' is not a display; write it like "F V06 N22", "V16 N20" or "blank"')
    return True if match[1] else None, match[2], match[3]


def _shows(dsky: DskySnapshot, pattern: _Pattern) -> bool:
    flash, verb, noun = pattern
    return noun in (None, dsky.noun) and verb in (None, dsky.verb) and flash in (None, dsky.flash)


@measure(prepare=_display_pattern, matches=_shows)
def display(situation: Situation) -> DskySnapshot:
    """The verb and noun: `"F V06 N22"` must flash, `"V16 N20"` need not; also `"F V37"` or `"blank"`."""
    return situation.dsky


@measure()
def flashing(situation: Situation) -> bool:
    """Whether the verb and noun are flashing."""
    return situation.dsky.flash


@measure()
def program(situation: Situation) -> int | None:
    """The program number on the DSKY."""
    return situation.sim.computer.dsky.program_shown


@measure()
def extended_verb(situation: Situation) -> int:
    """The number of the extended verb that is running, such as 48; 0 if there is none."""
    verb = situation.sim.computer.executive.verb
    return verb.number if verb else 0


def _add_register(index: int) -> None:
    @measure(f"r{index + 1}", meaning=f"The digits of R{index + 1} with their sign, and no decimal point.")
    def register(situation: Situation) -> int | None:
        shown = situation.dsky.registers[index].replace(" ", "")
        return int(shown) if shown.lstrip("+-").isdigit() else None


for _index in range(3):
    _add_register(_index)


@measure(words=tuple(map(str.lower, LAMPS)), prepare=str.upper, matches=lambda lit, legend: legend in lit)
def lamp(situation: Situation) -> tuple[str, ...]:
    """A DSKY lamp that is lit, such as `"OPR ERR"`. For one that is out: `{ not = "OPR ERR" }`."""
    return situation.dsky.lamps


def _key_sequence(word: str) -> str:
    parse_line(f"keys {word}")
    return word.replace(" ", "").upper()


@measure(prepare=_key_sequence, matches=lambda keys, wanted: wanted in keys)
def keyed(situation: Situation) -> str:
    """Keys that have been pressed in a row, such as `"V35E"`. Prefer a test of what they bring about."""
    return situation.keys[situation.since.key_count :]


def _alarm_kind(word: str) -> str:
    if not re.fullmatch("[0-7]{1,5}", word):
        raise InputError(f"'{word[:40]}' is not an alarm code; write it like \"401\"")
    return f"alarm {int(word, 8):o}"


@measure(prepare=_alarm_kind, matches=lambda situation, kind: situation.count(kind) > 0)
def alarm(situation: Situation) -> Situation:
    """A program alarm that has been raised, by its code: `"401"`."""
    return situation
