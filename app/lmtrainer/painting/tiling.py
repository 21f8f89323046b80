"""Finds the way to fit panels of fixed shapes together that best fills a rectangle.

A tiling is two smaller tilings, side by side or one over the other. Its merit is the sum, over its panels,
of weight × log(area), which is greatest when each panel's area is in proportion to its weight. Scaling a
tiling adds the same to that sum whatever is inside it, so only the best of each shape need be kept.
The whole tilings that have about the rectangle's shape are then judged at their real size.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from itertools import accumulate, combinations, pairwise
from operator import attrgetter
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray
from PySide6.QtCore import QRectF, QSizeF

_Array: TypeAlias = NDArray[Any]

_MOST_MISFIT = 0.056  # of the width or the height; the panels' plates stretch over it
_THRIFT = 0.3  # how much a group is valued for being legible in little room
_MOST_REGRET = 0.35  # merit, for each unit of weight, by which a tiling may trail the best of any shape
_SHAPE_STEP = 0.06  # tilings whose shapes differ by less compete for one place
_MOST_JUDGED = 600
_CLEAR_LEAD, _WORTH_OF_A_LEAD = 1.25, 0.2
_MINOR, _UPSTAGING = 0.66, 0.8  # a tile with less of another's weight should have less of its area
_MOST_SHARE, _COST_OF_BLOAT = 1.5, 1.5  # times its due, beyond which a tile looks bloated
_COST_OF_CRAMP, _COST_OF_A_FILLER = 0.6, 0.05
_USUAL_AREA, _GROWTH = 930 * 650, 0.35  # in more room the lettering around is larger too
_ALONG = np.array(((1, 0, 1, 0), (0, 1, 0, 1)))  # the parts of a cell that lie across, and down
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
    if len(tiles) == 1:
        return _best_placed(tiles, np.array([[[0, 0, size.width(), size.height()]]]), np.zeros(1), largest)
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
    merit -= (
        _COST_OF_BLOAT * bloat
        + _COST_OF_CRAMP * cramp
        + _COST_OF_A_FILLER * sum(~needed)
        + misfit
        + upstaging
    )
    legible, snug = (drawn_height - each("least_height")).min(axis=1) >= 0, misfit <= _MOST_MISFIT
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


class _Joinings:
    """Every way to join the best tilings of two halves: all side by side, then all one over the other."""

    def __init__(self, tiles: tuple[Tile, ...], most_shuffled: int) -> None:
        halves = [half for pair in _halves(tiles, most_shuffled) for half in pair]
        parts = [_best(tuple(tiles[place] for place in half), most_shuffled) for half in halves]
        ends = list(accumulate((len(part.aspect) for part in parts), initial=0))
        self._cells, weight = np.zeros((ends[-1], len(tiles), 4)), np.empty(ends[-1])
        for half, part, (start, end) in zip(halves, parts, pairwise(ends), strict=True):
            self._cells[start:end, half] = part.cells
            weight[start:end] = sum(tiles[place].weight for place in half)
        paired = np.zeros((ends[-1], ends[-1]), bool)
        for start, middle, end in zip(ends[::2], ends[1::2], ends[2::2], strict=False):
            paired[start:middle, middle:end] = True
        self._one, self._other = one, other = np.divmod(paired.ravel().nonzero()[0], ends[-1])
        aspect, merit, least = (np.concatenate([part[field] for part in parts]) for field in range(3))
        both = aspect[one] + aspect[other]
        self._shares = np.array((aspect[one], aspect[other])) / both  # the first half's, of the whole
        rest, logs = self._shares[::-1], np.log(self._shares)
        self.aspect = np.concatenate((both, aspect[one] * rest[0]))
        self.merit = (merit[one] + merit[other] + weight[one] * logs + weight[other] * logs[::-1]).ravel()
        self.least_area = np.maximum(least[one] / self._shares, least[other] / rest).ravel()

    def chosen(self, numbers: _Array) -> _Tilings:
        axis, pair = np.divmod(numbers, len(self._one))
        first, second = self._cells[self._one[pair]], self._cells[self._other[pair]]
        share, along = self._shares[axis, pair, None, None], _ALONG[axis, None]
        second[..., :2] += along[..., :2] * share / (1 - share) * (second[..., 2:] > 0)
        cells = first * np.where(along, share, 1) + second * np.where(along, 1 - share, 1)
        return _Tilings(self.aspect[numbers], self.merit[numbers], self.least_area[numbers], cells)


def _alone(tile: Tile) -> _Tilings:
    by = np.array(tile.stretches)
    bare = np.ones_like(by) if tile.fluid else np.maximum(by, 1 / by)
    cells = np.ones((len(by), 1, 1)) * (0, 0, 1, 1)
    least_area = tile.least_area * (by if tile.fluid else bare)
    return _Tilings(tile.aspect * by, -tile.weight * np.log(bare), least_area, cells)


@lru_cache(maxsize=1024)
def _best(tiles: tuple[Tile, ...], most_shuffled: int) -> _Tilings:
    if len(tiles) == 1:
        return _alone(tiles[0])
    joinings = _Joinings(tiles, most_shuffled)
    promise = joinings.merit / sum(tile.weight for tile in tiles) - _THRIFT * np.log(joinings.least_area)
    (fair,) = (promise >= promise.max() - (_MOST_REGRET if len(tiles) > 3 else np.inf)).nonzero()
    fair = fair[(-promise[fair]).round(9).argsort(kind="stable")]  # of equals, the first
    shapes = np.rint(np.log(joinings.aspect[fair]) / _SHAPE_STEP).tolist()
    firsts = dict(zip(shapes[::-1], fair[::-1].tolist(), strict=True))
    return joinings.chosen(np.array(sorted(firsts.values())))
