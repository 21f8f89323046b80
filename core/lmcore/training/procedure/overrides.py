"""A procedure with some of its values changed from Python."""

from collections.abc import Mapping
from dataclasses import replace
from datetime import date, time
from typing import Any

import numpy as np
import tomlkit

from lmcore.basics.errors import InputError
from lmcore.reading.documents import MOST_NESTING, parse_toml
from lmcore.training.procedure.reader import Procedure
from lmcore.training.procedure.tables import Table

_RANGES = ({"pick"}, {"min", "max"}, {"min", "max", "step"})


def overridden(procedure: Procedure, overrides: Mapping[str, Any]) -> Procedure:
    """The text itself is rewritten, so it is checked as any file is, and a saved run carries it."""
    source = f"{procedure.source} with overrides"
    if not isinstance(overrides, Mapping):
        example = '{"autopilot": {"deadband_deg": 2}}'
        raise InputError(f"{source}: they should be a dictionary of tables, such as {example}")
    table = _merged(parse_toml(procedure.text, procedure.source), overrides, source, MOST_NESTING)
    return replace(procedure, text=tomlkit.dumps(table), source=source, listed=None)


def _merged(table: Table, changes: Mapping[Any, Any], place: str, levels: int) -> Table:
    """Tables are merged key by key, in any letter case. None takes a key out."""
    merged, spellings = dict(table), {key.strip().lower(): key for key in table}
    for given, value in changes.items():
        key = spellings.pop(str(given).strip().lower(), str(given))
        if value is not None:
            merged[key] = _written(value, merged.get(key), f"{place}: {key}", levels - 1)
        elif merged.pop(key, None) is None:
            raise InputError(f"{place}: {key}: None takes a key out, and the file has no such key")
    return merged


def _written(value: Any, old: Any, place: str, levels: int) -> Any:
    if not levels:
        raise InputError(f"{place[:200]}: nested more than {MOST_NESTING} levels deep; flatten it")
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist()
    if isinstance(value, Mapping):
        whole = not isinstance(old, dict) or _is_range(old) or _is_range(value)
        return _merged({} if whole else old, value, place, levels)
    if isinstance(value, list | tuple | range):
        return [_written(item, None, place, levels - 1) for item in value]
    if not isinstance(value, str | int | float | date | time):
        raise InputError(
            f"{place}: a file cannot hold {repr(value)[:60]}; give a number, text, list or table"
        )
    return value


def _is_range(table: Mapping[Any, Any]) -> bool:
    return {str(key).lower() for key in table} in _RANGES
