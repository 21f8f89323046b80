"""A class's code, and the brake on guessing it."""

import asyncio
import re
import secrets
import time
from collections.abc import Callable
from dataclasses import dataclass, field

_LETTERS = "ACDEFHJKMNPRTUVWXY3479"  # none looks like another from the back of a room
_LENGTH = 6
FREE_GUESSES = 5
_GUESS_S = 1.0


def new_code() -> str:
    return "".join(secrets.choice(_LETTERS) for _ in range(_LENGTH))


def plain_code(typed: str) -> str:
    return re.sub(r"[\s-]", "", typed).upper()[:40]


def is_right(typed: str, code: str) -> bool:
    return secrets.compare_digest(plain_code(typed).encode(), plain_code(code).encode())


@dataclass
class _Guesser:
    turn: asyncio.Lock = field(default_factory=asyncio.Lock)
    forgiven_s: float = 0.0  # when all its wrong guesses will have been waited for


class Brake:
    """After a few wrong codes a computer gets one try a second. A right one waits too, or speed tells."""

    def __init__(self, code: str) -> None:
        self._code = code
        self._guessers: dict[str, _Guesser] = {}

    async def admits(self, host: str, typed: str, still_there: Callable[[], bool]) -> bool:
        guesser = self._guessers.setdefault(host, _Guesser())
        async with guesser.turn:
            if still_there():
                await asyncio.sleep(guesser.forgiven_s - time.monotonic() - (FREE_GUESSES - 1) * _GUESS_S)
            if not still_there():
                return False
            if not (right := is_right(typed, self._code)):
                guesser.forgiven_s = max(guesser.forgiven_s, time.monotonic()) + _GUESS_S
            return right
