"""A lesson writes a key of the keyboard in brackets, such as `[A]` or `[comma]`, by its place on a US one."""

import re
from collections.abc import Callable

_SIGNS = {
    "comma": ",",
    "full stop": ".",
    "semicolon": ";",
    "apostrophe": "'",
    "slash": "/",
    "left bracket": "[",
    "right bracket": "]",
}
_SPELT = {sign: word for word, sign in _SIGNS.items() if sign not in "[]/"} | {":": "colon"}
_KEY = re.compile(rf"\[([A-Z]|F10|F12|Home|End|Del|PgUp|PgDown|Space|{'|'.join(_SIGNS)})]")


def with_keys(text: str, cap: Callable[[str], str] = str) -> str:
    """`cap` gives the key that now does what a default key does. Paper and a terminal have the defaults."""

    def words(match: re.Match[str]) -> str:
        key = cap(_SIGNS.get(match[1], match[1]))
        return _SPELT.get(key, key)

    return _KEY.sub(words, text)
