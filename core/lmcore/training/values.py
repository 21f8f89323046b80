"""A procedure's `[values]`: drawn by the seed, or worked out from earlier ones."""

import math
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import Any

from lmcore.errors import InputError
from lmcore.geometry.gimbals import ball_angles, gimbal_angles
from lmcore.geometry.rotations import Triple
from lmcore.ranges import draw_ranges
from lmcore.training.attitudes import nb_from_ball
from lmcore.training.placeholders import fill, pick_part, placeholders_in

MOST_VALUES = 200
_MOST_PARTS = 2_000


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


def _check_size(value: Any) -> None:
    """Values may hold earlier values, so a short file could otherwise grow without bound."""
    parts = [value]
    for part in parts:
        if isinstance(part, dict | list):
            parts += part.values() if isinstance(part, dict) else part
        if len(parts) > _MOST_PARTS:
            raise InputError(f"it has more than {_MOST_PARTS} parts; make it smaller")


def draw_values(table: Any, seed: int, source: str) -> dict[str, Any]:
    if not isinstance(table, Mapping) or len(table) > MOST_VALUES:
        raise InputError(f"{source}: values: should be one table, [values], of at most {MOST_VALUES} names")
    values: dict[str, Any] = {}
    for key, given in table.items():
        name = key.lower()
        try:
            filled = fill(given, partial(pick_part, values))
            _check_size(filled)
            for _, unknown, _ in placeholders_in(filled):
                raise InputError(f"'{{{unknown}}}' is not one of the values above it; define it first")
        except InputError as error:
            raise InputError(f"{source}: values.{name}: {error}") from None
        drawn = draw_ranges(filled, seed, source, f"values.{name}")
        try:
            values[name] = _work_out(drawn)
        except InputError as error:
            raise InputError(f"{source}: values.{name}: {error}") from None
    return values
