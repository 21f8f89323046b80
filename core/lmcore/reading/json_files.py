"""Reads the JSON files that the trainer writes for itself."""

import json
from itertools import count
from pathlib import Path
from typing import Any

from lmcore.basics.errors import InputError


def parse_json_table(text: str, source: str, what: str) -> dict[str, Any]:
    cause = ""
    try:
        table = json.loads(text)
        json.dumps(table, ensure_ascii=False).encode()  # JSON can spell half a character
    except json.JSONDecodeError as error:
        table, cause = None, f" ({_damage(text.strip(), error.lineno)})"
    except (ValueError, RecursionError):
        table = None
    if not isinstance(table, dict):
        raise InputError(
            f"{source}: this is not {what}, or it is damaged{cause}; use one that lm-trainer wrote"
        )
    return table


def _damage(text: str, line: int) -> str:
    if not text:
        return "it is empty"
    return "it is cut short" if text[0] == "{" and text.count("{") > text.count("}") else f"see line {line}"


def set_aside(path: Path) -> Path | None:
    """Renames a damaged file, overwriting nothing. Gives its new name, or None if it cannot be moved."""
    names = (path.with_name(f"{path.name}.damaged-{number}") for number in count(1))
    try:
        return path.rename(next(name for name in names if not name.exists()))
    except OSError:
        return None
