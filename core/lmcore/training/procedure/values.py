"""A procedure's `[values]`: drawn by the seed, or worked out from earlier ones."""

import math
from collections.abc import Callable, Mapping, Sequence
from typing import Any

from lmcore.basics.errors import InputError, naming, suggestion
from lmcore.geometry.gimbals import ball_angles, gimbal_angles, nb_from_ball
from lmcore.geometry.rotations import Triple
from lmcore.reading.documents import MOST_NESTING, is_too_deep
from lmcore.reading.ranges import Sweep, draw_ranges
from lmcore.training.placeholders import fill, pick_part, placeholders_in, styled

MOST_VALUES = 200
_MOST_CHARACTERS_USED = 300_000


def _converted(angles_deg: list[float], convert: Callable[[Sequence[float]], Triple]) -> list[float]:
    if len(angles_deg) != 3:
        raise InputError("it takes a list of three angles")
    return [round(math.degrees(angle), 2) % 360 for angle in convert([math.radians(a) for a in angles_deg])]


_FORMULAS: dict[str, Callable[[list[float]], Any]] = {
    "sum": lambda numbers: round(sum(numbers), 9),
    "product": lambda numbers: round(math.prod(numbers), 9),
    "angle_sum": lambda numbers: round(sum(numbers) % 360, 9),
    "ball_of": lambda angles: dict(
        zip(("roll", "pitch", "yaw"), _converted(angles, ball_angles), strict=True)
    ),
    "gimbals_of": lambda angles: _converted(angles, lambda ball: gimbal_angles(nb_from_ball(ball))),
}


def _work_out(value: Any) -> Any:
    if not isinstance(value, dict) or len(value) != 1:
        return value
    ((name, numbers),) = value.items()
    if name.lower() not in _FORMULAS:
        return value
    if not isinstance(numbers, list) or not all(type(n) in (int, float) and abs(n) < 1e15 for n in numbers):
        raise InputError(f'{name} takes a list of numbers, such as ["{{mass}}", 100]')
    return _FORMULAS[name.lower()]([float(number) for number in numbers])


def _is_finite(value: Any) -> bool:
    if isinstance(value, dict | list):
        return all(map(_is_finite, value.values() if isinstance(value, dict) else value))
    return not isinstance(value, float) or math.isfinite(value)


class Values:
    """The values at one seed. They may hold earlier ones, so the size of all their uses is limited."""

    def __init__(self, table: Any, seed: int | Sweep, source: str) -> None:
        self.drawn: dict[str, Any] = {}
        self._seed = seed
        self._procedure = self  # whose limit a part's values share
        self._characters_left = _MOST_CHARACTERS_USED
        self._draw(table, source, "")

    def of_part(self, arguments: Mapping[str, Any], table: Any, source: str, path: str) -> "Values":
        """A part sees its parameters and its own values. Each use draws from streams of its own."""
        if is_too_deep(dict(arguments)):
            raise InputError(f"{source}: with: nested more than {MOST_NESTING} levels deep; flatten it")
        values = Values({}, self._seed, source)
        values._procedure = self._procedure
        values.drawn.update(arguments)
        values._draw(table, source, path)
        return values

    def _draw(self, table: Any, source: str, path: str) -> None:
        if not isinstance(table, Mapping) or len(table) > MOST_VALUES:
            raise InputError(
                f"{source}: values: should be one table, [values], of at most {MOST_VALUES} names"
            )
        self._given = {key.lower(): given for key, given in table.items()}
        for name, given in self._given.items():
            with naming(f"{source}: values.{name}"):
                filled = fill(given, self.look_up)
                if is_too_deep(filled):
                    raise InputError(f"it is nested more than {MOST_NESTING} levels deep; flatten it")
                if not _is_finite(filled):
                    raise InputError("nan and inf are no figures to fly by; write a number")
                for _, unknown, _ in placeholders_in(filled):
                    raise InputError(f"'{{{unknown}}}' is not one of the values above it; define it first")
            drawn = draw_ranges(filled, self._seed, source, f"{path}values.{name}")
            with naming(f"{source}: values.{name}"):
                self.drawn[name] = _work_out(drawn)

    def look_up(self, name: str) -> Any:
        value = pick_part(self.drawn, name)
        self._procedure._characters_left -= len(str(value))
        if self._procedure._characters_left < 0:
            raise InputError("the file grows beyond its size limit as values are put in; make them smaller")
        return value

    def filled(self, table: Mapping[str, Any], place: str) -> dict[str, Any]:
        """With the values put in. Any other placeholder is left."""
        filled = {}
        for key, item in table.items():
            with naming(f"{place}: {key}"):
                filled[key] = fill(item, self.look_up)
        return filled

    def is_among(self, name: str, wanted: Any) -> bool:
        """For `only`: whether the value is `wanted`, one of a list, or `{ not = ... }` either."""
        if isinstance(wanted, dict) and [key.lower() for key in wanted] == ["not"]:
            return not self.is_among(name, *wanted.values())
        try:
            drawn = self.look_up(name)
        except KeyError:
            cure = suggestion(name, self.drawn) if self.drawn else "define it in [values]"
            raise InputError(f"there is no value '{name[:40]}'; {cure}") from None
        words = [styled(item).lower() for item in (wanted if isinstance(wanted, list) else [wanted])]
        match self._given.get(name):
            case {"pick": list(items)} if all(isinstance(item, str) and "{" not in item for item in items):
                choices = [item.lower() for item in items]
                for word in set(words) - set(choices):
                    raise InputError(f"{name} is never '{word[:40]}'; {suggestion(word, choices)}")
        return styled(drawn).lower() in words
