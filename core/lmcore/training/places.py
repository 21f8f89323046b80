"""Says where in a file a mistake was found."""

from collections.abc import Iterator
from contextlib import contextmanager

from lmcore.errors import InputError


@contextmanager
def naming(place: str) -> Iterator[None]:
    """Puts `place` before the message of any InputError."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{place}: {error}") from None
