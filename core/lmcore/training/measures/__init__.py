"""The named quantities that conditions, goals and texts can use. Any module here may add some.

A measure is a function of the `Situation`, and perhaps of one more argument, which a file gives as `of`.
It must not change the simulation. One that a step watches runs five times a second, so keep it cheap.
"""

import re
from collections.abc import Callable, Collection
from dataclasses import dataclass
from functools import cached_property
from typing import Any, TypeVar, get_args, get_type_hints

from lmcore.basics.errors import InputError, suggestion
from lmcore.training.plugins import import_all, summary, takes_argument

Reader = TypeVar("Reader", bound=Callable[..., Any])


@dataclass(frozen=True)
class Measure:
    name: str
    read: Callable[..., Any]  # gives a number, a flag, a word or a set of words; None if there is none yet
    takes_of: bool
    meaning: str
    unit: str = ""
    wraps: bool = False  # an angle in degrees, so that 359 is near 1
    at_least: bool = False  # a plain number above zero holds once the count has come to it
    words: Collection[str] = ()  # the words that a file may ask for, if they are few
    prepare: Callable[[str], Any] | None = None  # checks a file's word, and gives what `matches` takes
    matches: Callable[[Any, Any], bool] | None = None  # (reading, wanted), in place of equality

    @cached_property
    def kind(self) -> type:
        """float, bool or str."""
        returned = get_type_hints(self.read)["return"]
        types = {returned, *get_args(returned)}
        return float if types & {int, float} else bool if bool in types else str

    @property
    def title(self) -> str:
        """The meaning's first phrase, to head a plot."""
        return re.split(r"[.,:;](?: |$)", self.meaning)[0] or self.name


_MEASURES: dict[str, Measure] = {}


def measure(name: str = "", **details: Any) -> Callable[[Reader], Reader]:
    """Offers the function to files, under its own name unless told. Its docstring is its meaning."""

    def register(function: Reader) -> Reader:
        key = name or function.__name__
        if key in _MEASURES:
            raise ValueError(f"two measures are named {key}")
        meaning = details.pop("meaning", summary(function))
        _MEASURES[key] = Measure(key, function, takes_argument(function), meaning, **details)
        return function

    return register


def all_measures() -> dict[str, Measure]:
    import_all(__name__)
    return _MEASURES


def plain_readers() -> dict[str, Callable[..., Any]]:
    """The measures that take no `of`, and so can be named in a text."""
    return {name: measure.read for name, measure in all_measures().items() if not measure.takes_of}


def find_measure(name: str, other_words: Collection[str] = ()) -> Measure:
    measures = all_measures()
    if name.lower() not in measures:
        raise InputError(f"there is no measure '{name[:40]}'; {suggestion(name, [*measures, *other_words])}")
    return measures[name.lower()]
