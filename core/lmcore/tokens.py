"""Reads one word of a command, a file or a spreadsheet's cell."""

from collections.abc import Iterable

from lmcore.errors import InputError, suggestion


def choice(word: str, choices: Iterable[str]) -> str:
    """`word` in lower case, if it is one of `choices`."""
    valid = [str(valid) for valid in choices]
    if word.lower() not in valid:
        raise InputError(f"'{word[:40]}' is not valid here; {suggestion(word, filter(None, valid))}")
    return word.lower()
