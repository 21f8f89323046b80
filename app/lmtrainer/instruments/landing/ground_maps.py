"""The sunlit ground and its heights, printed into textures ahead of the frames that show them.

There is a map at each level of detail, each twice as coarse as the last, and each wraps round so that it can
follow the LM a block at a time. The ground is a sum of craters, so a block is printed by adding up their
slopes, and then lighting the sum. A frame only has to look the result up.
"""

import math
from collections.abc import Iterator
from itertools import chain, cycle
from typing import NamedTuple, TypeAlias
from weakref import WeakValueDictionary

import numpy as np
from numpy.typing import NDArray
from OpenGL import GL

from lmcore.geometry.rotations import Array, Triple
from lmcore.sky.terrain import CRATER_REACH, Terrain
from lmtrainer.instruments.landing import stamps
from lmtrainer.instruments.landing.gl_objects import Program, Rows, Texture, Unit, clear, read_bytes
from lmtrainer.instruments.landing.viewpoint import Viewpoint, Wedge

_FINEST_TEXEL = 0.025  # metres, at level 0
_BLOCK, _BLOCKS, _SLOTS = 256, 8, 12  # texels along a block, blocks along a map, and levels kept
_SPAN = 288  # a level is used from this many of its texels away, to twice as many
_HEIGHT_STEP, _HEIGHTS = 16, 64  # texels between two heights, and heights along a map
_HEIGHT_SLACK = 7  # steps that the eye may move before those are found again
_LEAST_CRATER, _LEAST_BOULDER = 3.0, 0.45  # radii, in texels, under which they are left out
_GRAIN_TILE = 128  # texels of the finest level that shows it
_GRAIN_HALVINGS = 3  # so it is shrunk by as much as eight
_GRITTY_LEVELS = 2  # pebbles are only ever small
_NEEDED, _SOON_NEEDED = 0.08, 0.25  # margins round the view
_LONGEST_SHADOW = 9.0  # times a boulder's height
_FAR_RIMS = 8000.0  # stand above the sphere's horizon from this far beyond it
_STEEP, _GRAZING_POWER, _MOST_COARSENING = 0.3, 0.65, 6.0
_FRAMES_TO_A_BLOCK = 5  # that is printed ahead of need
_OFFSETS = np.array([(x, y) for x in range(-3, 4) for y in range(-3, 4)])

CONSTANTS = {
    "FINEST_TEXEL": _FINEST_TEXEL,
    "BLOCK": _BLOCK,
    "GRAIN": stamps.GRAIN,
    "MAP_TEXELS": float(_BLOCK * _BLOCKS),
    "HEIGHT_MAP_TEXELS": float(_HEIGHT_STEP * _HEIGHTS),
    "SLOTS": float(_SLOTS),
    "SPAN": float(_SPAN),
    "STEEP": _STEEP,
    "GRAZING_POWER": _GRAZING_POWER,
    "MOST_COARSENING": _MOST_COARSENING,
}


Ground: TypeAlias = tuple[Terrain, Triple]  # and the Sun over it
Proof: TypeAlias = NDArray[np.uint8]  # a block that was printed for a view to come


class Block(NamedTuple):
    level: int
    column: int
    row: int

    @property
    def slot(self) -> tuple[int, int, int]:
        return self.level % _SLOTS, self.column % _BLOCKS, self.row % _BLOCKS


class Detail(NamedTuple):
    """The levels that a viewpoint uses, and how far out it draws the ground."""

    finest: int
    coarsest: int
    farthest: float

    @classmethod
    def of(cls, eye: Viewpoint) -> "Detail":
        finest = max(0, math.floor(math.log2(eye.clearance / (_SPAN * _FINEST_TEXEL))))
        coarsest, radius = finest + _SLOTS - 2, eye.terrain.radius
        horizon = min(radius * math.sin(eye.horizon_dip) + _FAR_RIMS, 0.999 * radius)
        return cls(finest, coarsest, min(horizon, _SPAN * _texel(coarsest)))


def _texel(level: int) -> float:
    return _FINEST_TEXEL * 2.0**level


def _reaches(levels: Array, clearance: float, farthest: float) -> Array:
    """How far out each level is used, by `level_at` in surface.glsl."""
    radii = np.geomspace(0.01 * clearance, max(farthest, clearance), 60)
    distances = np.hypot(radii, clearance)
    coarsening = np.clip((_STEEP * distances / clearance) ** _GRAZING_POWER, 1, _MOST_COARSENING)
    used = np.log2(distances * coarsening / (_SPAN * _FINEST_TEXEL))
    return 1.12 * np.interp(levels + 1, used, radii)


def blocks_in_view(eye: Viewpoint, wedge: Wedge, detail: Detail, margin: float = 0.0) -> list[Block]:
    """With a `margin`, also those that soon will be. It is in heights, blocks and radians alike."""
    clearance = eye.clearance * (1 - margin)
    first = max(0, math.floor(math.log2(clearance / (_SPAN * _FINEST_TEXEL))))
    levels = np.arange(first, detail.coarsest + 1)
    sizes = _BLOCK * _FINEST_TEXEL * 2.0**levels
    reaches = np.maximum(
        *(_reaches(levels.astype(np.float64), low, detail.farthest) for low in (clearance, eye.clearance))
    )
    place = np.array((eye.east, eye.north)) / sizes[:, None, None]
    corners = np.floor(place) + _OFFSETS
    middles = corners + 0.5 - place
    gaps = np.maximum(abs(middles) - 0.5, 0)
    wanted = np.hypot(gaps[..., 0], gaps[..., 1]) < (reaches / sizes)[:, None] + margin
    if wedge.half_width + margin < math.pi / 2 and eye.local_from_site[2, 2] > 0.9:  # or the map is askew
        for side in (-1, 1):
            bearing = wedge.middle + side * (wedge.half_width + margin + 0.1 - math.pi / 2)
            inward = np.array((math.cos(bearing), math.sin(bearing))) @ eye.local_from_site[:2, :2]
            wanted &= middles @ inward > -abs(inward).sum() / 2 - margin
    found = np.column_stack((levels[np.nonzero(wanted)[0]], corners[wanted])).astype(int)
    return list(map(Block._make, found.tolist()))


def _table(rows: list[tuple[float, ...]], width: int) -> Array:
    return np.fromiter(chain.from_iterable(rows), float, width * len(rows)).reshape(-1, width)


class GroundMaps:
    def __init__(self) -> None:
        stamp, grain = stamps.stamp(), stamps.grain()  # first, so that the maps reuse the memory this takes
        side = _BLOCK * _BLOCKS
        self._light = Texture(Unit.LIGHT, GL.GL_R8, (_SLOTS, side, side))
        self._heights = Texture(Unit.HEIGHTS, GL.GL_R32F, (_SLOTS, _HEIGHTS, _HEIGHTS))
        self._relief = Texture(Unit.RELIEF, GL.GL_RGBA32F, (_BLOCK, _BLOCK))
        self._proof = Texture(Unit.PROOF, GL.GL_R8, (_BLOCK, _BLOCK))
        for unit, storage, texels in ((Unit.STAMP, GL.GL_RGBA32F, stamp), (Unit.GRAIN, GL.GL_RGBA8, grain)):
            texture = Texture(unit, storage, texels.shape[:2], repeats=unit is Unit.GRAIN)
            texture.fill(texels)
            texture.make_mipmaps(GL.GL_LINEAR_MIPMAP_NEAREST)
        grains = Texture(Unit.GRAINS, GL.GL_RGBA8, (_GRAIN_HALVINGS + 1, *grain.shape[:2]))
        for halvings in range(_GRAIN_HALVINGS + 1):  # as mipmaps, but at a third of the cost of a look-up
            grains.fill(stamps.shrunk_and_tiled(grain, 2**halvings), halvings)
        self._stamping, self._lighting = Program("stamp", **CONSTANTS), Program("sunlight", **CONSTANTS)
        self._stamps, self._no_rows = Rows((4, 4), instanced=True), Rows(())
        self._ground: Ground | None = None
        self._proofs: WeakValueDictionary[tuple[Ground, Block], Proof] = WeakValueDictionary()
        self._printed: dict[tuple[int, int, int], Block] = {}
        self._surveyed: dict[int, Block] = {}  # by slot: the middle of its heights, in steps
        self._planned_for = np.full(6, np.nan)
        self._waiting: list[Block] = []
        self._turns = cycle(range(_FRAMES_TO_A_BLOCK))

    def prepare(self, eye: Viewpoint, wedge: Wedge, sun_site: Triple) -> Detail:
        """Prints whatever this view lacks, and now and then a block of what the next ones will."""
        if (eye.terrain, sun_site) != self._ground:
            self._ground, self._printed, self._surveyed = (eye.terrain, sun_site), {}, {}
            self._planned_for = np.full(6, np.nan)
        detail = Detail.of(eye)
        view = np.array((eye.east, eye.north, eye.clearance, wedge.middle, wedge.half_width, detail.finest))
        if not (abs(view - self._planned_for) < (*[0.04 * eye.clearance] * 3, 0.04, 0.04, 1)).all():
            self._planned_for = view
            for block in self._missing(blocks_in_view(eye, wedge, detail, _NEEDED)):
                self._lay(block, self._ground)
            self._waiting = self._missing(blocks_in_view(eye, wedge, detail, _SOON_NEEDED))
            for level in range(detail.finest, detail.coarsest + 1):
                self._survey(level, eye)
        elif self._waiting and next(self._turns) == 0:
            self._lay(self._waiting.pop(), self._ground)
        return detail

    def proofs(self, eye: Viewpoint, wedge: Wedge, sun_site: Triple) -> Iterator[Proof]:
        """Prints the blocks of another view, one by one. While they are held, that view comes at once."""
        for block in blocks_in_view(eye, wedge, Detail.of(eye), _NEEDED):
            key = (eye.terrain, sun_site), block
            if (proof := self._proofs.get(key)) is None:
                self._print(block, key[0], self._proof)
                proof = self._proofs[key] = read_bytes(_BLOCK)
            yield proof

    def rehearse(self) -> None:
        self._print(
            Block(5, 0, 0), (Terrain((1.0, 0.0, 0.0), crater_density=1), (1.0, 0.0, 0.2)), self._proof
        )

    def _missing(self, blocks: list[Block]) -> list[Block]:
        return [block for block in blocks if self._printed.get(block.slot) != block]

    def _survey(self, level: int, eye: Viewpoint) -> None:
        step, slot = _HEIGHT_STEP * _texel(level), level % _SLOTS
        middle, last = Block(level, round(eye.east / step), round(eye.north / step)), self._surveyed.get(slot)
        if last and last.level == level and math.dist(last, middle) < _HEIGHT_SLACK:
            return
        self._surveyed[slot] = middle
        firsts = np.array(middle[1:]) - _HEIGHTS // 2
        easts, norths = (firsts[:, None] + np.arange(_HEIGHTS) + 0.5) * step
        heights = eye.terrain.heights(easts, norths, 1.5 * step).astype(np.float32)
        self._heights.fill(np.roll(heights, firsts, axis=(1, 0)), slot)

    def _lay(self, block: Block, ground: Ground) -> None:
        layer, column, row = block.slot
        corner = row * _BLOCK, column * _BLOCK
        if (proof := self._proofs.get((ground, block))) is None:
            self._print(block, ground, self._light, layer, corner)
        else:
            self._light.fill(proof, layer, corner)
        self._printed[block.slot] = block

    def _print(
        self, block: Block, ground: Ground, onto: Texture, layer: int = 0, corner: tuple[int, int] = (0, 0)
    ) -> None:
        terrain, sun_site = ground
        level = math.hypot(*sun_site[:2])
        sunward = (sun_site[0] / level, sun_site[1] / level) if level else (1.0, 0.0)
        sun_slope = sun_site[2] / max(level, 0.1)
        self._relief.draw_into()
        clear()
        if len(table := _stamps_on(block, terrain, sun_slope)):
            self._stamps.fill(table)
            self._stamping.use(sunward=sunward)
            GL.glEnable(GL.GL_BLEND)
            GL.glBlendFunc(GL.GL_ONE, GL.GL_ONE)
            GL.glBlendEquationSeparate(GL.GL_FUNC_ADD, GL.GL_MAX)  # the highest skyline casts the shadow
            GL.glDrawArraysInstanced(GL.GL_TRIANGLE_STRIP, 0, 4, len(table))
            GL.glBlendEquation(GL.GL_FUNC_ADD)
            GL.glDisable(GL.GL_BLEND)
        onto.draw_into(layer)
        GL.glViewport(*corner, _BLOCK, _BLOCK)
        self._lighting.use(sunward=sunward, sun_slope=sun_slope, **_grains(block, sunward))
        self._no_rows.bind()
        GL.glDrawArrays(GL.GL_TRIANGLE_STRIP, 0, 4)


def _stamps_on(block: Block, terrain: Terrain, sun_slope: float) -> Array:
    """A row for each: its middle, half length and half width, in texels; and the weight of each channel."""
    texel = _texel(block.level)
    half = _BLOCK * texel / 2
    middle = (2 * block.column + 1) * half, (2 * block.row + 1) * half
    east, north, radius, depth = _table([*terrain.craters(*middle, half, _LEAST_CRATER * texel)], 4).T
    reach, steepness = CRATER_REACH * radius, depth / radius
    rows = [(east, north, reach, reach, steepness, 0 * east, 5 * np.minimum(steepness, 0.25) ** 2, steepness)]
    if texel * _LEAST_BOULDER < 1:
        stretch = min(1 / sun_slope, _LONGEST_SHADOW) + 0.5
        east, north, radius = _table([*terrain.boulders(*middle, half + 1.6 * stretch)], 3).T
        drawn = np.maximum(radius, 0.8 * texel)  # a smaller one is spread over a texel
        none, share = 0 * east, radius / drawn
        rows.append((east, north, np.maximum(stretch * radius, drawn), drawn, none, share, none, none))
        rows.append((east, north, 1.3 * drawn, 1.3 * drawn, none, -2 * share, 1.3 * share, none))
    table: Array = np.hstack([np.array(columns) for columns in rows]).T
    table[:, :2] -= middle
    table[:, :4] /= texel
    return np.asarray(table[abs(table[:, :2]).max(axis=1) < _BLOCK / 2 + table[:, 2]])


def _grains(block: Block, sunward: tuple[float, float]) -> dict[str, Array]:
    """Four sizes of the tile, a column each, as sunlight.vert has them."""
    tiles, weights = [], []
    for level in range(block.level - block.level % 2, block.level + 7, 2):
        halvings = max(block.level - level + 2, 0)
        scale = 2.0 ** (block.level - level) / _GRAIN_TILE
        corner = _BLOCK * complex(block.column, block.row) * complex(*sunward).conjugate() * scale
        along, across = (corner.real + 0.37 * level) % 1, (corner.imag + 0.21 * level) % 1
        tiles.append((*(part / 2**halvings for part in (along, across, scale)), halvings))
        gritty, weight = level <= _GRITTY_LEVELS, min((7 - level + block.level) / 3, 1)
        weights.append([weight * part for part in (1 + 0.3 * gritty, 1, gritty, 0.5 + gritty)])
    return {"tiles": np.array(tiles).T, "weights": np.array(weights).T}
