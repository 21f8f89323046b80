"""What a noun is: its registers' labels and forms, and where its values are kept."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from enum import Enum, auto
from functools import cached_property
from typing import Any, Generic, NamedTuple, TypeAlias, TypeVar

from lmcore.computer.kernel.words import FULL_SCALE_COUNTS
from lmcore.units import DEGREE, FOOT, NAUTICAL_MILE, POUND
from lmcore.wiring.hardware import CDU_COUNT

LONGEST_COUNTDOWN_S = 59 * 60 + 59
_Computer = TypeVar("_Computer")


class Style(Enum):
    SIGNED = auto()  # stops at ±99999
    ROLLING = auto()  # signed; digits beyond five are lost
    WORD = auto()  # signed, from a word of memory, whose zero has a sign
    CIRCLE = auto()  # 0 to 359.99; a negative load wraps
    OCTAL = auto()  # octal only; the value is a whole number
    MINUTES_SECONDS = auto()  # -mm ss from seconds; stops at 59 59; cannot be loaded
    TWO_NUMBERS = auto()  # +aa bb from 100 a + b; cannot be loaded
    TIME = auto()  # one value, in seconds, over all three registers


@dataclass(frozen=True)
class Form:
    """How a value in SI units appears: in `unit`, each worth `si_per_unit`, to `decimals` places."""

    unit: str
    si_per_unit: float = 1.0
    decimals: int = 0
    style: Style = Style.SIGNED
    limit: float | None = None  # a load must be smaller than this in magnitude, in `unit`
    si_per_octal: float | None = None  # the worth of the word's lowest bit; None refuses octal
    paired: bool = False  # it is kept in two words, and octal reaches only the lower

    @cached_property
    def si_per_count(self) -> float:
        return self.si_per_unit * 10.0**-self.decimals

    def in_pair(self, full_scale: float) -> "Form":
        """The same form, open to octal, for a double-precision value scaled at `full_scale` in SI units."""
        return replace(self, si_per_octal=full_scale / FULL_SCALE_COUNTS**2, paired=True)


OCTAL = Form("", style=Style.OCTAL, si_per_octal=1)
WHOLE = Form("", limit=16384, si_per_octal=1)
ANGLE = Form("°", DEGREE, 2, Style.CIRCLE, limit=360, si_per_octal=CDU_COUNT)
SIGNED_ANGLE = Form("°", DEGREE, 2, limit=360)
PAIRED_ANGLE = SIGNED_ANGLE.in_pair(math.tau)
FRACTION = Form("", 1, 5)
POUNDS = Form("lb", POUND)
FEET = Form("ft", FOOT)
FEET_PER_SECOND = Form("ft/s", FOOT)
VELOCITY = Form("ft/s", FOOT, 1)
ALTITUDE = Form("nmi", NAUTICAL_MILE, 1)
RANGE = Form("nmi", NAUTICAL_MILE, 2)
COUNTDOWN = Form("min s", style=Style.MINUTES_SECONDS)


class Place(NamedTuple):
    address: int
    is_channel: bool = False


@dataclass(frozen=True)
class Register:
    label: str
    form: Form
    # Spells out a code for the coach, from the digits' value and the program that is running.
    decode: Callable[[int, int | None], str] | None = None
    place: Place | None = None  # the word that it shows, if the crew keyed an address


HOURS_MINUTES_SECONDS = (
    Register("Hours", Form("h", 3600, style=Style.TIME, limit=746)),
    Register("Minutes", Form("min", 60, style=Style.TIME, limit=60)),
    Register("Seconds", Form("s", 1, 2, style=Style.TIME, limit=60)),
)


@dataclass(frozen=True)
class Noun(Generic[_Computer]):
    """Holds a value for each register, or one value if they are `HOURS_MINUTES_SECONDS`.

    Values are kept in `NounValues` unless `read` and `write` say otherwise. With `read` alone the
    noun only reports: a load shows until the values change, and has no effect.
    """

    number: int
    title: str
    registers: tuple[Register, ...]
    about: str = ""
    read: Callable[[_Computer], Sequence[float]] | None = None
    write: Callable[[_Computer, tuple[float, ...]], None] | None = None
    decimal_only: bool = False  # although all its forms could take octal

    @property
    def takes_octal(self) -> bool:
        return not self.decimal_only and all(each.form.si_per_octal is not None for each in self.registers)

    @cached_property
    def is_time(self) -> bool:
        return self.registers[0].form.style is Style.TIME


AnyNoun: TypeAlias = Noun[Any]  # for code that shows a noun, and leaves its values to `NounValues`


class NounValues(Generic[_Computer]):
    """`nouns[22]` is the values of N22 in SI units, and can be assigned."""

    def __init__(self, computer: _Computer, table: Mapping[int, Noun[_Computer]]) -> None:
        self._computer = computer
        self.table = table
        self._stored: dict[int, tuple[float, ...]] = {}
        self._reported_at_load: dict[int, tuple[float, ...]] = {}

    def __getitem__(self, number: int) -> tuple[float, ...]:
        noun = self.table[number]
        return tuple(noun.read(self._computer)) if noun.read else self.of(noun)

    def __setitem__(self, number: int, values: Sequence[float]) -> None:
        self.store(self.table[number], values)

    def of(self, noun: Noun[_Computer]) -> tuple[float, ...]:
        """As the DSKY has it."""
        if noun.read and (values := tuple(noun.read(self._computer))) != self._reported_at_load.get(
            noun.number
        ):
            return values
        return self._stored.get(noun.number, (0.0,) * (1 if noun.is_time else len(noun.registers)))

    def store(self, noun: Noun[_Computer], values: Sequence[float]) -> None:
        """Registers beyond those given keep their values."""
        whole = (*map(float, values), *self.of(noun)[len(values) :])
        if noun.write:
            noun.write(self._computer, whole)
        else:
            self._stored[noun.number] = whole
            if noun.read:
                self._reported_at_load[noun.number] = tuple(noun.read(self._computer))
