"""The boulders that stand near enough to be drawn as solids."""

import math

import numpy as np
from OpenGL import GL

from lmcore.geometry.rotations import Array, Matrix
from lmcore.sky.terrain import Terrain
from lmtrainer.instruments.landing.gl_objects import Program, Rows
from lmtrainer.instruments.landing.viewpoint import Lens, Viewpoint, Wedge

_RANGE, _SLACK, _MOST = 330.0, 60.0, 220
_LEAST = 1.7  # its radius in pixels; a smaller one is only printed on the ground
_SIDES = 6
_CORNERS = 3 * _SIDES + 1
_UNSEEN = 0.04  # a move in heights of the eye, or a turn, after which they are picked again


def _triangles() -> Array:
    """Corners are numbered round three rings from the ground up, and then the top, as in boulder.vert."""
    triangles = []
    for side in range(_SIDES):
        after = (side + 1) % _SIDES
        for low, high in ((0, _SIDES), (_SIDES, 2 * _SIDES)):
            triangles += [(low + side, low + after, high + side), (low + after, high + after, high + side)]
        triangles.append((2 * _SIDES + side, 2 * _SIDES + after, 3 * _SIDES))
    return np.array(triangles)[:, ::-1]  # the picture is upside down


class Boulders:
    def __init__(self, constants: dict[str, float]) -> None:
        self._program = Program("boulder", SIDES=_SIDES, **constants)
        self._corners = Rows((4,))  # not instances, each of which costs a software renderer a new start
        self._corners.join(_CORNERS * np.arange(_MOST)[:, None, None] + _triangles())
        self._corners.fill(np.zeros((_CORNERS, 4)))
        self._found_round: tuple[Terrain, float, float] | None = None
        self._found = np.zeros((0, 3))
        self._level_from_map: Matrix = np.eye(2)
        self._picked_for: tuple[Viewpoint, Wedge, Lens] | None = None

    def pick(self, eye: Viewpoint, wedge: Wedge, lens: Lens) -> list[float]:
        """Gives the eye's level offset from where they were last picked."""
        if self._picked_for:
            then, turned, lens_then = self._picked_for
            moved = (eye.east - then.east, eye.north - then.north)
            if (
                (eye.terrain, lens) == (then.terrain, lens_then)
                and math.hypot(*moved, eye.clearance - then.clearance) < _UNSEEN * eye.clearance
                and abs(wedge.middle - turned.middle) + abs(wedge.half_width - turned.half_width) < _UNSEEN
            ):
                return list((moved @ self._level_from_map).tolist())
        self._picked_for = eye, wedge, lens
        table = self._in_view(eye, wedge, lens) if eye.clearance < _RANGE else np.zeros((0, 4))
        self._corners.fill(table.repeat(_CORNERS, axis=0))
        return [0.0, 0.0]

    def _in_view(self, eye: Viewpoint, wedge: Wedge, lens: Lens) -> Array:
        """The farthest first, as boulder.vert has them."""
        place, last = (eye.east, eye.north), self._found_round
        if not last or last[0] != eye.terrain or math.dist(place, last[1:]) > _SLACK:
            self._found_round = eye.terrain, *place
            self._found = np.array(eye.terrain.boulders(*place, _RANGE + _SLACK)).reshape(-1, 3)
            self._level_from_map = np.asarray(np.linalg.pinv(eye.local_from_site[:2, :2]), np.float64)
        offsets = (self._found[:, :2] - place) @ self._level_from_map
        radii, away = self._found[:, 2], np.hypot(*offsets.T)
        ahead = offsets @ (math.cos(wedge.middle), math.sin(wedge.middle))
        nearer = 2 * radii + _UNSEEN * eye.clearance
        in_view = ahead + nearer > away * math.cos(min(wedge.half_width + _UNSEEN, math.pi))
        sizes = in_view * lens.focal_length * radii / np.hypot(away, eye.clearance)
        largest = np.argsort(-sizes)[: min(_MOST, np.count_nonzero(sizes > _LEAST))]
        order = largest[np.argsort(-away[largest])]
        shapes = (self._found[order, :2] @ (7.3, 3.1)) % 1
        return np.column_stack((offsets[order], radii[order], shapes))

    def draw(self) -> None:
        if count := self._corners.count // _CORNERS:
            self._corners.bind()
            self._program.use()
            GL.glEnable(GL.GL_CULL_FACE)
            GL.glDrawElements(GL.GL_TRIANGLES, 15 * _SIDES * count, GL.GL_UNSIGNED_SHORT, None)
            GL.glDisable(GL.GL_CULL_FACE)
