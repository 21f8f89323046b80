"""The rows of the computer's tables. Their texts are what the coach tells a newcomer."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING

from lmcore.computer.nouns import Noun
from lmcore.computer.requests import Routine

if TYPE_CHECKING:
    from lmcore.computer.computer import Computer


@dataclass(frozen=True)
class Program:
    """A major mode. When its routine returns, F V37 asks for the next."""

    number: int
    title: str
    about: str
    routine: Callable[[Computer], Routine[None]]


@dataclass(frozen=True)
class ExtendedVerb:
    """Either an `action`, done at once, or a `routine`, of which only one runs at a time.

    Both may raise OperatorError.
    """

    number: int
    title: str
    about: str
    action: Callable[[Computer], None] | None = None
    routine: Callable[[Computer], Routine[None]] | None = None
    noun: int | None = None  # the noun that must be keyed with it
    idle_only: bool = False  # OPR ERR outside P00
    stays: bool = False  # after an action the keyed verb is left up, instead of the waiting display


@dataclass(frozen=True)
class Alarm:
    code: int  # written in octal
    title: str
    cause: str
    cure: str


@dataclass(frozen=True)
class Checklist:
    """A code that V50 N25 shows in R1."""

    code: int  # written in octal
    meaning: str


@dataclass(frozen=True)
class Word:
    """An erasable word that N01, N02, N07 and P27 reach. Its value is 15 bits: see `words`."""

    address: int  # written in octal
    name: str
    read: Callable[[Computer], int]
    write: Callable[[Computer, int], None]


@dataclass(frozen=True)
class Table:
    """One area's entries."""

    programs: tuple[Program, ...] = ()
    verbs: tuple[ExtendedVerb, ...] = ()
    nouns: tuple[Noun, ...] = ()
    alarms: tuple[Alarm, ...] = ()
    checklists: tuple[Checklist, ...] = ()
    words: tuple[Word, ...] = ()
