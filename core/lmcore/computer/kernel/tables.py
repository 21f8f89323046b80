"""The rows of all the areas, by number."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import cache, cached_property
from typing import Any, Generic, TypeVar

from lmcore.computer.kernel.entries import Bit, Table, Word

_Computer = TypeVar("_Computer")
_Key = TypeVar("_Key")
_Row = TypeVar("_Row")


def _index(areas: Iterable[Iterable[_Row]], key: Callable[[_Row], _Key]) -> Mapping[_Key, _Row]:
    index: dict[_Key, _Row] = {}
    for rows in areas:
        for row in rows:
            if index.setdefault(key(row), row) is not row:
                raise ValueError(f"{type(row).__name__} {key(row)} is defined twice")
    return index


def _by_address(rows: Iterable[Word[_Computer]]) -> Mapping[int, Word[_Computer]]:
    """A quantity of several words is found at each of them."""
    index: dict[int, Word[_Computer]] = {}
    for row in rows:
        for address in row.addresses:
            if index.setdefault(address, row) is not row:
                raise ValueError(f"Word {address:04o} is defined twice")
    return index


def _by_word(areas: Iterable[Iterable[Bit[_Computer]]]) -> Mapping[int, list[Bit[_Computer]]]:
    index: dict[int, list[Bit[_Computer]]] = {}
    for row in _index(areas, lambda row: f"{row.number} of {row.address:o}").values():
        index.setdefault(row.address, []).append(row)
    return index


class Tables(Generic[_Computer]):
    def __init__(self, *areas: Table[_Computer]) -> None:
        self.programs = _index((area.programs for area in areas), lambda row: row.number)
        self.extended_verbs = _index((area.verbs for area in areas), lambda row: (row.number, row.noun))
        self.nouns = _index((area.nouns for area in areas), lambda row: row.number)
        self.alarms = _index((area.alarms for area in areas), lambda row: row.code)
        self.checklists = _index((area.checklists for area in areas), lambda row: row.code)
        self.words = _by_address(row for area in areas for row in area.words)
        self.flags = _by_word(area.flags for area in areas)
        self.signals = _by_word(area.signals for area in areas)


class _LateRows(Mapping[Any, Any]):
    def __init__(self, tables: Callable[[], object], kind: str) -> None:
        self._tables, self._kind = tables, kind

    @cached_property
    def _rows(self) -> Mapping[Any, Any]:
        rows: Mapping[Any, Any] = getattr(self._tables(), self._kind)
        return rows

    def __getitem__(self, key: Any) -> Any:
        return self._rows[key]

    def __iter__(self) -> Iterator[Any]:
        return iter(self._rows)

    def __len__(self) -> int:
        return len(self._rows)

    def get(self, key: Any, default: Any = None) -> Any:
        return self._rows.get(key, default)


class LateTables(Tables[_Computer]):
    """They fetch their areas when a row is first looked up."""

    def __init__(self, areas: Callable[[], Iterable[Table[_Computer]]]) -> None:
        super().__init__()
        tables = cache(lambda: Tables(*areas()))
        vars(self).update({kind: _LateRows(tables, kind) for kind in vars(self)})
