"""Finds the way to fit panels of fixed shapes together that best fills a rectangle.

A tiling is two smaller tilings, side by side or one over the other. Its merit is the sum, over its panels,
of weight × log(area), which is greatest when each panel's area is in proportion to its weight. Scaling a
tiling adds the same to that sum whatever is inside it, so only the best of each shape need be kept.
The whole tilings that have about the rectangle's shape are then judged at their real size.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from itertools import combinations
from operator import attrgetter
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray
from PySide6.QtCore import QRectF, QSizeF

_Array: TypeAlias = NDArray[Any]

_MOST_MISFIT = 0.05  # of the width or the height; the panels' plates stretch over it
_THRIFT = 0.3  # how much a group is valued for being legible in little room
_MOST_REGRET = 0.35  # merit, for each unit of weight, by which a tiling may trail the best of any shape
_SHAPE_STEP = 0.06  # tilings whose shapes differ by less compete for one place
_MOST_JUDGED = 600
_CLEAR_LEAD, _WORTH_OF_A_LEAD = 1.25, 0.2
_MINOR, _UPSTAGING = 0.66, 0.8  # a tile with less of another's weight should have less of its area
_MOST_SHARE, _COST_OF_BLOAT = 1.5, 1.5  # times its due, beyond which a tile looks bloated
_COST_OF_CRAMP, _COST_OF_A_FILLER = 0.6, 0.05
_USUAL_AREA, _GROWTH = 930 * 650, 0.35  # in more room the lettering around is larger too
_MOST_SHUFFLED = 5  # larger groups keep their order, which keeps the search short
_MOST_SHUFFLED_IN_A_CROWD, _CROWD = 3, 6


@dataclass(frozen=True)
class Tile:
    name: str
    aspect: float  # its drawing's width over height
    weight: float  # its due share of the area
    least_height: float = 1  # at which it can be read
    stretches: tuple[float, ...] = (1,)  # the aspects that it may be given, over its own
    fluid: bool = False  # it draws to whichever it is given; otherwise the difference is bare plate
    filler: bool = False  # there only to close a gap
    easy_height: float = 0  # below which it is read with effort, so that larger tiles give way to it

    @property
    def least_area(self) -> float:
        return self.aspect * self.least_height**2


@dataclass(frozen=True)
class Fit:
    cells: dict[str, QRectF]  # they cover the whole rectangle
    legible: bool
    snug: bool
    leads: bool  # the tile that should be largest is
    upstaged: bool  # a minor tile rivals one of its betters
    merit: float

    @property
    def good(self) -> bool:
        return self.legible and self.snug and self.leads and not self.upstaged

    @property
    def rank(self) -> tuple[bool, bool, bool, float]:
        return self.legible, self.snug, self.leads, self.merit


class _Tilings(NamedTuple):
    """Of one group of tiles. Each array has an entry for each tiling."""

    aspect: _Array
    merit: _Array  # at an area of 1
    least_area: _Array  # at which every tile can be read
    cells: _Array  # left, top, width and height for each tile, in a unit square


def fit(tiles: tuple[Tile, ...], size: QSizeF, largest: str = "") -> Fit:
    """The best tiling that is legible, snug and has that tile largest, or the nearest to it."""
    shape = size.width() / size.height()
    joinings = _Joinings(tiles, _MOST_SHUFFLED if len(tiles) <= _CROWD else _MOST_SHUFFLED_IN_A_CROWD)
    misfit = 1 - np.minimum(joinings.aspect / shape, shape / joinings.aspect)
    near = np.flatnonzero(misfit <= max(2 * _MOST_MISFIT, misfit.min()))
    cramped = joinings.least_area[near] > size.width() * size.height()
    near = near[np.lexsort((-joinings.merit[near], misfit[near] > _MOST_MISFIT, cramped))[:_MOST_JUDGED]]
    cells = joinings.chosen(near).cells * (2 * (size.width(), size.height()))
    return _best_placed(tiles, cells, misfit[near], largest)


def _best_placed(tiles: tuple[Tile, ...], cells: _Array, misfit: _Array, largest: str) -> Fit:
    def each(quality: str) -> _Array:
        return np.array([getattr(tile, quality) for tile in tiles])

    width, height, weight, needed = cells[..., 2], cells[..., 3], each("weight"), ~each("filler")
    drawn_height = np.where(each("fluid"), height, np.minimum(height, width / each("aspect")))
    area = drawn_height * np.where(each("fluid"), width, drawn_height * each("aspect"))
    share = area / (width * height).sum(axis=1, keepdims=True)
    bloat = np.maximum(0, share - _MOST_SHARE * weight / weight.sum()).sum(axis=1)
    easy_height = each("easy_height") * max(1, (width[0] @ height[0] / _USUAL_AREA) ** _GROWTH)
    cramp = np.log(np.maximum(1, easy_height / drawn_height)) @ needed
    minor, major = np.nonzero(weight[:, None] < _MINOR * weight)
    upstaging = np.log((area[:, minor] / (_UPSTAGING * area[:, major])).max(axis=1, initial=1))
    leads = each("name") == largest
    ratio = area[:, leads].min(axis=1, initial=np.inf) / area[:, ~leads].max(axis=1, initial=1)
    merit = np.log(area) @ (weight * needed) / (weight @ needed) + _WORTH_OF_A_LEAD * (ratio >= _CLEAR_LEAD)
    merit -= _COST_OF_BLOAT * bloat + _COST_OF_CRAMP * cramp + _COST_OF_A_FILLER * sum(~needed) + misfit + upstaging
    legible, snug = (drawn_height >= each("least_height")).all(axis=1), misfit <= _MOST_MISFIT
    best = np.lexsort((-np.arange(len(merit)), merit.round(9), ratio >= 1, snug, legible))[-1]
    return Fit(
        {tile.name: QRectF(*cell) for tile, cell in zip(tiles, cells[best].tolist(), strict=True)},
        bool(legible[best]),
        bool(snug[best]),
        bool(ratio[best] >= 1),
        bool(upstaging[best]),
        float(merit[best]),
    )


def _halves(tiles: tuple[Tile, ...], most_shuffled: int) -> Iterator[tuple[tuple[int, ...], tuple[int, ...]]]:
    """Places in `tiles`. The first tile is always in the first half, so that it stays at the top left."""
    places = range(len(tiles))
    if len(tiles) <= most_shuffled:
        seconds = [half for count in places[1:] for half in combinations(places[1:], count)]
    else:
        heaviest = tiles.index(max(tiles[2:-1], key=attrgetter("weight")))
        seconds = [*(tuple(places[cut:]) for cut in places[1:]), (heaviest,)]
    for second in seconds:
        yield tuple(place for place in places if place not in second), second


def _least_area_factors(tile: Tile) -> _Array:
    stretches = np.array(tile.stretches)
    return stretches if tile.fluid else np.maximum(stretches, 1 / stretches)


class _Joinings:
    """Every way to join the best tilings of two halves. Cells are worked out only for those chosen."""

    def __init__(self, tiles: tuple[Tile, ...], most_shuffled: int) -> None:
        self._count = len(tiles)
        self._splits: list[tuple[tuple[int, ...], tuple[int, ...], _Tilings, _Tilings]] = []
        if len(tiles) == 1:
            self.aspect = tiles[0].aspect * np.array(tiles[0].stretches)
            self.merit = (0 if tiles[0].fluid else -tiles[0].weight) * abs(np.log(tiles[0].stretches))
            self.least_area = tiles[0].least_area * _least_area_factors(tiles[0])
            return
        aspects, merits, areas = [], [], []
        for halves in _halves(tiles, most_shuffled):
            groups = [tuple(tiles[place] for place in half) for half in halves]
            first, second = (_best(group, most_shuffled) for group in groups)
            one, other = (sum(tile.weight for tile in group) for group in groups)
            both, merit = first.aspect[:, None] + second.aspect, first.merit[:, None] + second.merit
            share = first.aspect[:, None] / both
            wide, tall, least = np.log(share), np.log(1 - share), first.least_area[:, None]
            areas += [np.maximum(least / part, second.least_area / (1 - part)) for part in (share, 1 - share)]
            aspects += [both, first.aspect[:, None] * second.aspect / both]
            merits += [merit + one * wide + other * tall, merit + one * tall + other * wide]
            self._splits.append((*halves, first, second))
        self._starts = np.cumsum([0, *(block.size for block in aspects)])
        self.aspect, self.merit = np.concatenate(aspects, axis=None), np.concatenate(merits, axis=None)
        self.least_area = np.concatenate(areas, axis=None)

    def chosen(self, numbers: _Array) -> _Tilings:
        cells = np.tile((0.0, 0.0, 1.0, 1.0), (len(numbers), self._count, 1))
        blocks = np.searchsorted(self._starts, numbers, side="right") - 1 if self._splits else numbers[:0]
        for block in set(blocks.tolist()):
            (split, axis), rows = divmod(block, 2), np.flatnonzero(blocks == block)
            ones, others, first, second = self._splits[split]
            one, other = np.divmod(numbers[rows] - self._starts[block], len(second.aspect))
            wide = (first.aspect[one] / (first.aspect[one] + second.aspect[other]))[:, None, None]
            share = 1 - wide if axis else wide
            before, after = first.cells[one], second.cells[other]
            before[..., axis::2] *= share
            after[..., axis::2] *= 1 - share
            after[..., axis] += share[..., 0]
            cells[rows[:, None], ones], cells[rows[:, None], others] = before, after
        return _Tilings(self.aspect[numbers], self.merit[numbers], self.least_area[numbers], cells)


@lru_cache(maxsize=1024)
def _best(tiles: tuple[Tile, ...], most_shuffled: int) -> _Tilings:
    joinings = _Joinings(tiles, most_shuffled)
    promise = joinings.merit / sum(tile.weight for tile in tiles) - _THRIFT * np.log(joinings.least_area)
    fair = np.flatnonzero(promise >= promise.max() - (_MOST_REGRET if len(tiles) > 3 else np.inf))
    fair = fair[np.argsort(-promise[fair].round(9), kind="stable")]  # of equals, the first
    _, firsts = np.unique(np.rint(np.log(joinings.aspect[fair]) / _SHAPE_STEP), return_index=True)
    return joinings.chosen(fair[firsts])
