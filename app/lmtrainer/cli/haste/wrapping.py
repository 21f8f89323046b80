"""Puts a function of ours around a library's, for a while."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

Original = Callable[..., Any]


@contextmanager
def wrapping(owner: object, name: str, wrapper: Callable[..., Any]) -> Iterator[None]:
    """The wrapper is given the original, and then the caller's arguments."""
    original = vars(owner)[name]
    setattr(owner, name, lambda *given, **named: wrapper(original, *given, **named))
    try:
        yield
    finally:
        setattr(owner, name, original)
