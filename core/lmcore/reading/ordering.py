"""Compares and orders names as people do."""

import re
import unicodedata


def folded(name: str) -> str:
    """The same in any letter case, and with an accent in its letter or, as on a Mac, after it."""
    return unicodedata.normalize("NFD", name).casefold()


def natural_key(text: str) -> list[tuple[int, str]]:
    """Sorts Seat 2 before Seat 10, whatever the case."""
    pieces = re.split(r"([0-9]{1,30})", folded(text))
    return [(int(piece), "") if place % 2 else (0, piece) for place, piece in enumerate(pieces)]
