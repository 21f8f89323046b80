"""Makes dataclasses and Qt's enumerations sooner than Python 3.11 and 3.12 do, and no differently.

A launch defines some 200 dataclasses, with up to six methods each to compile, and PySide some 5,000 members
of enumerations: a fifth of the time to the first frame. This leans on those two releases' private names,
which no longer change. Later releases are left alone.
"""

import dataclasses
import sys
import typing
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from enum import Enum, EnumType, IntEnum
from functools import cache, partial
from typing import Any

from lmtrainer.cli.haste.wrapping import Original, wrapping


class _LateMethod:
    """A dataclass's method that is compiled when it is first wanted, and then takes this one's place."""

    def __init__(self, compile_method: Original, name: str, *source: Any, **scope: Any) -> None:
        self.__name__ = name
        self._compile = partial(compile_method, name, *source, **scope)
        self._compiled: Any = None

    def _method(self) -> Any:
        self._compiled = self._compiled or self._compile()
        return self._compiled

    def __get__(self, instance: object, owner: type) -> Any:
        name, method = self.__name__, self._method()
        for home in owner.__mro__:
            if vars(home).get(name) is self:
                method.__qualname__ = f"{home.__qualname__}.{name}"
                setattr(home, name, method)
        return method.__get__(instance, owner)

    def __call__(self, *arguments: Any) -> Any:
        """`__repr__` is called through a wrapper."""
        return self._method()(*arguments)


def _with_docstring(process_class: Original, cls: type, *options: Any) -> Any:
    """Or `dataclass` compiles `__init__` at once, only to quote its signature."""
    cls.__doc__ = cls.__doc__ or cls.__name__
    return process_class(cls, *options)


def _is_plain(member: Any) -> bool:
    """As Qt's are. No attribute of an enumeration begins with a capital."""
    return type(member) is tuple and member[0][:1].isupper() and type(member[1]) is int


def _enumeration(create: Original, kind: Any, class_name: str, names: Any, **options: Any) -> Any:
    if kind not in (Enum, IntEnum) or type(names) is not list or not all(map(_is_plain, names)):
        return create(kind, class_name, names, **options)
    made = create(kind, class_name, [], **options)
    by_name, by_value, in_order = made._member_map_, made._value2member_map_, made._member_names_
    for name, value in names:
        if value not in by_value:  # or it is an alias
            member = by_value[value] = int.__new__(made, value) if kind is IntEnum else object.__new__(made)
            member._value_, member._name_ = value, name
            member.__objclass__, member._sort_order_ = made, len(in_order)
            in_order.append(name)
        by_name[name] = by_value[value]
        type.__setattr__(made, name, by_value[value])
    return made


@contextmanager
def quick_classes() -> Iterator[None]:
    with ExitStack() as undoing:
        if sys.version_info < (3, 13):
            undoing.enter_context(wrapping(dataclasses, "_create_fn", _LateMethod))
            undoing.enter_context(wrapping(dataclasses, "_process_class", _with_docstring))
            undoing.enter_context(wrapping(EnumType, "_create_", _enumeration))
            # pydantic's TypedDicts have a thousand annotations in quotes, and most are alike.
            vars(typing)["compile"] = cache(compile)
            undoing.callback(vars(typing).pop, "compile", None)
        yield
