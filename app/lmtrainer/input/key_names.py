"""Shortcuts as each system can have them, and the words for keys in lessons, captions and tooltips."""

import re
import sys
from collections.abc import Callable

from PySide6.QtGui import QKeySequence

from lmcore.training.procedure.key_words import with_keys

# In Qt's spelling, where a Mac's Command is Ctrl and its Control is Meta. Each stands for a shortcut's start.
_TAKEN_BY_THE_SYSTEM = {
    "darwin": {"F11": "Ctrl+Meta+F", "Ctrl+M": "Ctrl+Shift+M", "Ctrl+H": "Ctrl+Shift+H", "Alt+": "Meta+"},
    "win32": {"Ctrl+Alt+": "Alt+Shift+"},  # which is AltGr
}
_MAC_MODIFIERS = {"Ctrl": "Command", "Meta": "Control", "Alt": "Option"}
_SHORTCUT = re.compile(r"\b(?:(?:Ctrl|Alt|Shift)\+)+\w+|\bF11\b")

_caps: list[Callable[[str], str]] = [lambda name: name]


def _on_system(keys: str, system: str) -> str:
    for taken, instead in _TAKEN_BY_THE_SYSTEM.get(system, {}).items():
        if keys == taken or (taken.endswith("+") and keys.startswith(taken)):
            return instead + keys.removeprefix(taken)
    return keys


def shortcut(keys: str, system: str = sys.platform) -> QKeySequence:
    return QKeySequence(_on_system(keys, system))


def name_keys_by(cap: Callable[[str], str]) -> None:
    """`cap` gives the key that now does what a default key does."""
    _caps[0] = cap


def with_key_names(text: str, system: str = sys.platform) -> str:
    """Rewrites shortcuts, and default keys in brackets, such as `[A]` or `[comma]`, for this keyboard."""

    def shortcut_words(match: re.Match[str]) -> str:
        parts = _on_system(match[0], system).split("+")
        return "+".join(_MAC_MODIFIERS.get(part, part) if system == "darwin" else part for part in parts)

    return with_keys(_SHORTCUT.sub(shortcut_words, text), _caps[0])
