"""The ground round the landing site: seeded craters and boulders. What is drawn is what is landed on.

A place is metres east and north of the true site, and a height is above the sphere through that site.
Every function is pure, and uses arithmetic alone, so it gives the same ground on every machine.
"""

import math
from dataclasses import dataclass
from functools import cached_property
from itertools import chain
from typing import Any, NamedTuple

import numpy as np

from lmcore.geometry.rotations import Z_AXIS, Array, Matrix, Triple, Vector, triad, unit, vector

CRATER_REACH = 1.6  # in radii: how far the rim's outer slope goes
# Each layer is a grid with at most one crater in a cell, wholly inside it.
_CELLS = tuple(14.0 * 1.45**layer for layer in range(17))
_LAYERS = tuple((cell, min(1.0, 0.5 + 400 / cell)) for cell in _CELLS)  # large craters are less steep
_LARGEST_IN_CELL = 0.24
_BOULDER_CELL = 6.0
_USUAL_CRATER_SHARE, _USUAL_BOULDER_SHARE, _FIELD_BOULDER_SHARE = 0.45, 0.012, 0.6
_CELLS_REMEMBERED = 200
_WORD = 0xFFFFFFFF


class Crater(NamedTuple):
    east: float
    north: float
    radius: float
    depth: float  # of its floor, below the ground round about

    def rise(self, east: Any, north: Any) -> Any:
        """What it adds to the height at a place, or at arrays of places: a bowl and a raised rim."""
        across, along = east - self.east, north - self.north
        squared = (across * across + along * along) / (self.radius * self.radius)
        bowl, apron = _positive(1 - squared), _positive(1 - squared / (CRATER_REACH * CRATER_REACH))
        return self.depth * (0.6 * apron * apron - bowl * bowl * (2.6 - bowl))


class Boulder(NamedTuple):
    east: float
    north: float
    radius: float  # it stands this high too


class BoulderField(NamedTuple):
    east: float
    north: float
    radius: float


@dataclass(frozen=True)
class Terrain:
    site_moon: Triple
    seed: int = 0
    crater_density: float = 0.0  # 1 is like a mare
    boulder_density: float = 0.0
    clear_radius: float = 0.0  # nothing seeded comes this near the site
    placed_craters: tuple[Crater, ...] = ()
    boulder_fields: tuple[BoulderField, ...] = ()

    @cached_property
    def radius(self) -> float:
        return math.hypot(*self.site_moon)

    @cached_property
    def site_from_moon(self) -> Matrix:
        """Its rows are east, north and up at the site."""
        return triad(vector(*self.site_moon), -Z_AXIS)[[1, 2, 0]]

    @property
    def smooth(self) -> bool:
        return not (self.crater_density or self.boulder_density or self.placed_craters or self.boulder_fields)

    def place(self, position_moon: Vector) -> Triple:
        """East and north of the point beneath a Moon-fixed position, and its height above the sphere."""
        east, north, up = (self.site_from_moon @ position_moon).tolist()
        distance = math.hypot(east, north, up)
        return east * self.radius / distance, north * self.radius / distance, distance - self.radius

    def clearance(self, position_moon: Vector, finest: float = 0.0) -> float:
        """The height of a Moon-fixed position above the ground beneath it."""
        east, north, height = self.place(position_moon)
        return height - self.height(east, north, finest)

    def range_to(self, position_moon: Vector) -> float:
        """Along the surface, from the site."""
        east, north, up = (self.site_from_moon @ position_moon).tolist()
        return self.radius * math.atan2(math.hypot(east, north), up)

    def height(self, east: float, north: float, finest: float = 0.0) -> float:
        """Of the ground, without its boulders. It is zero at the site.

        Layers whose craters all have a radius under `finest` are left out.
        """
        return self._relief(east, north, finest) - self._datum

    def heights(self, easts: Array, norths: Array, finest: float = 0.0) -> Array:
        """`height` on a grid, with a row for each of `norths`. Both rise, and span few of the cells."""
        total: Array = np.full((len(norths), len(easts)), -self._datum)
        spans, picks, count = [], [], 0
        for layer in self._layers(finest):
            columns, rows = (
                _index(along, layer, _CELLS[layer]).astype(np.int64) for along in (easts, norths)
            )
            across, up = range(columns[0], columns[-1] + 1), range(rows[0], rows[-1] + 1)
            spans.append((layer, across, up))
            picks.append(count + (rows - rows[0])[:, None] * len(across) + columns - columns[0])
            count += len(across) * len(up)
        table = self._craters_in(spans)
        for cells in picks:
            total += Crater(*table[:, cells]).rise(easts, norths[:, None])
        for crater in self.placed_craters:
            total += crater.rise(easts, norths[:, None])
        return total

    def normal(self, east: float, north: float, span: float) -> Vector:
        """East, north and up: square to the plane on which feet `span` apart would stand."""
        half = span / 2
        toward_east = self.height(east + half, north) - self.height(east - half, north)
        toward_north = self.height(east, north + half) - self.height(east, north - half)
        return unit(vector(-toward_east, -toward_north, span))

    def craters(self, east: float, north: float, reach: float, finest: float = 0.0) -> list[Crater]:
        """All that shape the square within `reach` of a place, but for the layers that `heights` omits."""
        spans = [
            (layer, *(_span(along, reach, layer, _CELLS[layer]) for along in (east, north)))
            for layer in self._layers(finest)
        ]
        table = self._craters_in(spans).T
        return [*self.placed_craters, *map(Crater._make, table[table[:, 3] > 0].tolist())]

    def boulders(self, east: float, north: float, reach: float) -> list[Boulder]:
        """Those in the square within `reach` of a place, and a few just beyond it."""
        if not (self.boulder_density or self.boulder_fields):
            return []
        layer = len(_CELLS)
        spans = (np.array(_span(along, reach, layer, _BOULDER_CELL), np.int64) for along in (east, north))
        column, row = (grid.ravel() for grid in np.meshgrid(*spans))
        chance, across, along, size = _draws(self.seed, layer, column, row)
        easts = _place(column + across, layer, _BOULDER_CELL)
        norths = _place(row + along, layer, _BOULDER_CELL)
        beyond_clearing = easts * easts + norths * norths >= self.clear_radius * self.clear_radius
        share = _USUAL_BOULDER_SHARE * self.boulder_density * beyond_clearing
        radii = 0.15 + 0.9 * size * size * size
        for field in self.boulder_fields:
            inside = (easts - field.east) ** 2 + (norths - field.north) ** 2 < field.radius * field.radius
            share = np.where(inside, _FIELD_BOULDER_SHARE, share)
            radii = np.where(inside, 0.3 + 1.3 * size * size, radii)
        return list(map(Boulder._make, np.array((easts, norths, radii)).T[chance < share].tolist()))

    @cached_property
    def _datum(self) -> float:
        return self._relief(0.0, 0.0, 0.0)

    @cached_property
    def _met(self) -> dict[tuple[int, ...], Crater]:
        return {}

    def _crater_met(self, *cell: int) -> Crater:
        """`_crater_in` for a flight, which asks for the same few cells again and again."""
        crater = self._met.get(cell)
        if crater is None:
            if len(self._met) > _CELLS_REMEMBERED:
                self._met.clear()
            crater = self._met[cell] = self._crater_in(*cell)
        return crater

    def _relief(self, east: float, north: float, finest: float) -> float:
        total = 0.0
        for layer, cell in enumerate(_CELLS if self.crater_density else ()):
            if cell * _LARGEST_IN_CELL >= finest:
                crater = self._crater_met(
                    layer, int(_index(east, layer, cell)), int(_index(north, layer, cell))
                )
                if crater.depth:
                    total += crater.rise(east, north)
        for crater in self.placed_craters:
            total += crater.rise(east, north)
        return total

    def _layers(self, finest: float) -> list[int]:
        return [
            n for n, cell in enumerate(_CELLS) if self.crater_density and cell * _LARGEST_IN_CELL >= finest
        ]

    def _craters_in(self, spans: list[tuple[Any, ...]]) -> Array:
        """A column for each cell of these layers, columns and rows. All at once is ten times as quick."""
        cells = [(layer, column, row) for layer, columns, rows in spans for row in rows for column in columns]
        return np.array(self._crater_in(*np.fromiter(chain.from_iterable(cells), np.int64).reshape(-1, 3).T))

    def _crater_in(self, layer: Any, column: Any, row: Any) -> Crater:
        """Of one cell or of arrays of cells. An empty cell's has no depth."""
        cell, slumped = _LAYERS[layer] if isinstance(layer, int) else np.array(_LAYERS)[layer].T
        chance, across, along, size = _draws(self.seed, layer, column, row)
        share = _LARGEST_IN_CELL * (0.4 + 0.6 * size * size)
        margin = share * CRATER_REACH
        east = _place(column + margin + across * (1 - 2 * margin), layer, cell)
        north = _place(row + margin + along * (1 - 2 * margin), layer, cell)
        kept_off = self.clear_radius + margin * cell if self.clear_radius else 0.0
        freshness = _positive(1 - chance / (_USUAL_CRATER_SHARE * self.crater_density))
        present = (freshness > 0) & (east * east + north * north >= kept_off * kept_off)
        steepness = (0.05 + 0.2 * freshness * freshness * freshness) * slumped
        return Crater(east, north, share * cell, share * cell * steepness * present)


def _positive(value: Any) -> Any:
    return (value + abs(value)) / 2


def _index(along: Any, layer: int, cell: float) -> Any:
    """Each layer's grid is shifted, so that no line is an edge in all of them."""
    return (along / cell + 0.37 * (layer + 1)) // 1


def _place(index: Any, layer: Any, cell: float) -> Any:
    return (index - 0.37 * (layer + 1)) * cell


def _span(along: float, reach: float, layer: int, cell: float) -> range:
    return range(int(_index(along - reach, layer, cell)), int(_index(along + reach, layer, cell)) + 1)


def _draws(seed: int, layer: Any, column: Any, row: Any) -> tuple[Any, Any, Any, Any]:
    """Four numbers from 0 to 1 for a cell, by an integer hash that suits whole numbers and arrays alike."""
    first = _mixed(_mixed(column + _mixed((seed & _WORD) * 64 + layer)) + row)
    second = _mixed(first + 1)
    return (first >> 16) / 65536, (first & 65535) / 65536, (second >> 16) / 65536, (second & 65535) / 65536


def _mixed(word: Any) -> Any:
    word = (word & _WORD) * 0x2C1B3C6D & _WORD
    word = (word ^ word >> 15) * 0x297A2D39 & _WORD
    return word ^ word >> 14
