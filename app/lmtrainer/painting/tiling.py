"""Finds the way to fit panels of fixed shapes together that best fills a rectangle.

A tiling is two smaller tilings, side by side or one over the other. Its merit is the sum, over its panels,
of weight × log(area), which is greatest when each panel's area is in proportion to its weight. Scaling a
tiling adds the same to that sum whatever is inside it, so only the best of each shape need be kept.
"""

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import combinations, permutations, product
from operator import attrgetter, itemgetter
from typing import NamedTuple, TypeAlias

from PySide6.QtCore import QRectF, QSizeF

_MOST_MISFIT = 0.05  # of the width or the height; the panels' plates stretch over it
_MOST_REGRET = 0.22  # merit, for each unit of weight, by which a tiling may trail the best of any shape
_SHAPE_STEP = 0.06  # tilings whose shapes differ by less compete for one place
_RUNNERS_UP = 12  # of each shape, for a whole cockpit, since the best may not be legible
_CLEAR_LEAD, _WORTH_OF_A_LEAD = 1.25, 0.2
_MINOR = 0.66  # of another's weight: such a tile should not be the larger of the two
_MOST_SHARE, _COST_OF_BLOAT = 1.5, 1.5  # times its due, beyond which a tile looks bloated
_COST_OF_CRAMP = 1.0
_MOST_STRETCHED = 6  # more tiles than this are only narrowed a little, or the search would be slow
_MOST_SHUFFLED = 4  # larger groups keep their order, which keeps the search short


@dataclass(frozen=True)
class Tile:
    name: str
    aspect: float  # its drawing's width over height
    weight: float  # its due share of the area
    least_height: float = 0  # at which it can be read
    stretches: tuple[float, ...] = (1,)  # the aspects that it may be given, over its own
    fluid: bool = False  # it draws to whichever it is given; otherwise the difference is bare plate
    filler: bool = False  # there only to close a gap

    @property
    def least_area(self) -> float:
        return self.aspect * self.least_height**2


_Parts: TypeAlias = "Tile | tuple[_Tiling, _Tiling]"


class _Tiling(NamedTuple):
    aspect: float
    merit: float  # at an area of 1
    parts: _Parts
    across: bool


@dataclass(frozen=True)
class Fit:
    cells: dict[str, QRectF]  # they cover the whole rectangle
    legible: bool
    snug: bool
    lead: int  # 1 if the tile that should be largest is, 2 if plainly so; 0 if any upstages its betters
    merit: float
    roomy: bool

    @property
    def good(self) -> bool:
        return self.legible and self.snug and self.roomy and self.lead == 2

    @property
    def rank(self) -> tuple[bool, bool, bool, float]:
        return self.legible, self.snug, self.lead > 0, self.merit + _WORTH_OF_A_LEAD * self.lead


def fit(tiles: tuple[Tile, ...], size: QSizeF, largest: str = "", roomy_area: float = 0) -> Fit:
    """The best tiling that is legible, snug and has that tile largest, or the nearest to it.

    The largest gives up some of its lead to tiles that would be under `roomy_area`.
    """
    area, shape = QRectF(0, 0, size.width(), size.height()), size.width() / size.height()
    if len(tiles) > _MOST_STRETCHED:
        tiles = tuple(
            tile
            if tile.fluid
            else replace(tile, stretches=tuple(by for by in tile.stretches if 0.8 < by <= 1))
            for tile in tiles
        )
    needed = [tile for tile in tiles if not tile.filler]
    dues = [tile.weight / sum(each.weight for each in tiles) for tile in tiles]

    def misfit(tiling: _Tiling) -> float:
        return 1 - min(tiling.aspect / shape, shape / tiling.aspect)

    def placed(tiling: _Tiling) -> Fit:
        cells = list(_cells(tiling, area))
        heights = {tile: min(cell.height(), cell.width() / its) for tile, its, cell in cells}
        areas = {tile.name: its * heights[tile] ** 2 for tile, its, _ in cells}
        worth = sum(tile.weight * math.log(areas[tile.name]) for tile in needed)
        shares = (areas[tile.name] / (size.width() * size.height()) for tile in tiles)
        bloat = sum(max(0, share - _MOST_SHARE * due) for share, due in zip(shares, dues, strict=True))
        cramp = sum(math.log(max(1, roomy_area / areas[tile.name])) for tile in needed)
        cost = _COST_OF_BLOAT * bloat + _COST_OF_CRAMP * cramp + misfit(tiling)
        upstaged = any(
            minor.weight < _MINOR * major.weight and areas[minor.name] > areas[major.name]
            for minor, major in permutations(tiles, 2)
        )
        lead = areas.pop(largest, math.inf) / max(areas.values(), default=1)
        return Fit(
            {tile.name: cell for tile, _, cell in cells},
            legible=all(height >= tile.least_height for tile, height in heights.items()),
            snug=misfit(tiling) <= _MOST_MISFIT,
            lead=0 if upstaged else (lead >= 1) + (lead >= _CLEAR_LEAD),
            merit=worth / sum(tile.weight for tile in needed) - cost,
            roomy=not cramp,
        )

    nearest = sorted(_best(tiles, _RUNNERS_UP), key=misfit)
    snug = [tiling for tiling in nearest if misfit(tiling) <= _MOST_MISFIT]
    return max(map(placed, nearest[: len(snug) + _RUNNERS_UP]), key=lambda found: found.rank)


def _cells(tiling: _Tiling, area: QRectF) -> Iterator[tuple[Tile, float, QRectF]]:
    """Each tile, the aspect at which it draws, and its place."""
    if isinstance(tiling.parts, Tile):
        yield tiling.parts, tiling.aspect if tiling.parts.fluid else tiling.parts.aspect, area
        return
    (first, second), one, other = tiling.parts, QRectF(area), QRectF(area)
    if tiling.across:
        one.setWidth(area.width() * first.aspect / tiling.aspect)
        other.setLeft(one.right())
    else:
        one.setHeight(area.height() * tiling.aspect / first.aspect)
        other.setTop(one.bottom())
    yield from _cells(first, one)
    yield from _cells(second, other)


def _halves(tiles: tuple[Tile, ...]) -> Iterator[tuple[tuple[Tile, ...], tuple[Tile, ...]]]:
    """The first tile is always in the first half, so that it stays at the top left."""
    if len(tiles) <= _MOST_SHUFFLED:
        seconds = [half for count in range(1, len(tiles)) for half in combinations(tiles[1:], count)]
    else:
        seconds = [tiles[cut:] for cut in range(1, len(tiles))] + [
            (max(tiles[2:-1], key=attrgetter("weight")),)
        ]
    for second in seconds:
        yield tuple(tile for tile in tiles if tile not in second), second


def _joinings(tiles: tuple[Tile, ...]) -> list[tuple[float, float, _Parts, bool]]:
    """The fields of each `_Tiling`. There are thousands, and few are kept."""
    if len(tiles) == 1:
        (tile,) = tiles
        loss = 0 if tile.fluid else tile.weight
        return [(by * tile.aspect, -loss * abs(math.log(by)), tile, True) for by in tile.stretches]
    joined: list[tuple[float, float, _Parts, bool]] = []
    for halves in _halves(tiles):
        one, other = (sum(tile.weight for tile in half) for half in halves)
        for pair in product(_best(halves[0]), _best(halves[1])):
            first, second = pair
            both, merit = first.aspect + second.aspect, first.merit + second.merit
            wide, tall = math.log(first.aspect / both), math.log(second.aspect / both)
            joined += (
                (both, merit + one * wide + other * tall, pair, True),
                (first.aspect * second.aspect / both, merit + one * tall + other * wide, pair, False),
            )
    return joined


@lru_cache(maxsize=2048)
def _best(tiles: tuple[Tile, ...], of_each_shape: int = 1) -> tuple[_Tiling, ...]:
    tilings = sorted(_joinings(tiles), key=itemgetter(1), reverse=True)
    least = -math.inf
    if len(tiles) >= _MOST_SHUFFLED and of_each_shape == 1:
        least = tilings[0][1] - _MOST_REGRET * sum(tile.weight for tile in tiles)
    shapes = defaultdict[int, list[_Tiling]](list)
    for aspect, merit, parts, across in tilings:
        if merit < least:
            break
        alike = shapes[round(math.log(aspect) / _SHAPE_STEP)]
        if len(alike) < of_each_shape:
            alike.append(_Tiling(aspect, merit, parts, across))
    return tuple(tiling for alike in shapes.values() for tiling in alike)
