"""Every program, verb, noun, alarm, checklist code and erasable word, by number."""

from collections.abc import Callable, Iterable
from typing import TypeVar

from lmcore.computer.alignment.table import TABLE as ALIGNMENT
from lmcore.computer.autopilot.table import TABLE as AUTOPILOT
from lmcore.computer.burns.table import TABLE as BURNS
from lmcore.computer.dsky.table import TABLE as DSKY
from lmcore.computer.entries import Word
from lmcore.computer.imu.table import TABLE as IMU
from lmcore.computer.maneuver.table import TABLE as MANEUVER
from lmcore.computer.navigation.table import TABLE as NAVIGATION
from lmcore.computer.radar.table import TABLE as RADAR
from lmcore.computer.requests import OperatorError
from lmcore.computer.service.table import TABLE as SERVICE
from lmcore.computer.updates.table import TABLE as UPDATES

_AREAS = (DSKY, IMU, AUTOPILOT, MANEUVER, ALIGNMENT, NAVIGATION, SERVICE, BURNS, RADAR, UPDATES)

_Key = TypeVar("_Key")
_Row = TypeVar("_Row")


def _index(rows: Iterable[_Row], key: Callable[[_Row], _Key]) -> dict[_Key, _Row]:
    index: dict[_Key, _Row] = {}
    for row in rows:
        if index.setdefault(key(row), row) is not row:
            raise ValueError(f"{type(row).__name__} {key(row)} is defined twice")
    return index


PROGRAMS = _index((row for area in _AREAS for row in area.programs), lambda row: row.number)
EXTENDED_VERBS = _index((row for area in _AREAS for row in area.verbs), lambda row: (row.number, row.noun))
NOUNS = _index((row for area in _AREAS for row in area.nouns), lambda row: row.number)
ALARMS = _index((row for area in _AREAS for row in area.alarms), lambda row: row.code)
CHECKLISTS = _index((row for area in _AREAS for row in area.checklists), lambda row: row.code)
WORDS = _index((row for area in _AREAS for row in area.words), lambda row: row.address)


def find_word(address: int) -> Word:
    if address not in WORDS:
        raise OperatorError(
            f"The trainer does not model the word at address {address:05o}. Check the address."
        )
    return WORDS[address]
