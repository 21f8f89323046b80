"""Checks the names that some measures take as `of`: misspelt, one would give a step that never ends."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from lmcore.errors import InputError, suggestion
from lmcore.journal import EVENT_KINDS
from lmcore.training.places import naming


@dataclass(frozen=True)
class References:
    asked: Sequence[str]
    remembered: Sequence[str]

    def check(self, data: Any) -> None:
        """In TOML data, a use is `NAME = { of = ... }` or `{ measure = NAME, of = ... }`."""
        if isinstance(data, list):
            for item in data:
                self.check(item)
        elif isinstance(data, dict):
            self._check_use(str(_part(data, "measure")), data)
            for key, item in data.items():
                if isinstance(item, dict | list):
                    with naming(key):
                        self._check_use(key, item)
                        self.check(item)

    def _check_use(self, measure: str, table: Any) -> None:
        match measure.lower():
            case "reported" | "reported_deg":
                known, missing = self.asked, "no step has an `ask` named"
            case "remembered":
                known, missing = self.remembered, "no step has a `remember` named"
            case "events":
                known, missing = EVENT_KINDS, "there is no kind of event"
            case _:
                return
        name = _part(table, "of")
        if isinstance(name, str) and name.strip().lower() not in known:
            cure = suggestion(name, known) if known else "add it to one"
            raise InputError(f"of: {missing} '{name[:40]}'; {cure}")


def _part(table: Any, key: str) -> Any:
    items = table.items() if isinstance(table, dict) else ()
    return next((item for name, item in items if name.lower() == key), None)
