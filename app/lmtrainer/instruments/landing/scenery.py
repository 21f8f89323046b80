"""Draws the ground, its boulders, the LM's shadow and the dust. The projector's window shares it."""

import ctypes
import math
from collections.abc import Generator, Iterator
from contextlib import contextmanager
from functools import cache
from itertools import chain, product

import numpy as np
from OpenGL import GL
from PySide6.QtGui import QImage

from lmcore.geometry.rotations import X_AXIS, Array, Matrix, Triple, Vector, triad
from lmtrainer.instruments.landing.boulders import Boulders
from lmtrainer.instruments.landing.gl_objects import (
    Program,
    Rows,
    Texture,
    Uniforms,
    Unit,
    clear,
    read_picture,
)
from lmtrainer.instruments.landing.glass import slanting_sides
from lmtrainer.instruments.landing.ground_maps import CONSTANTS, GroundMaps, Proof
from lmtrainer.instruments.landing.viewpoint import EYE_NB, Lens, Outlook, Viewpoint
from lmtrainer.instruments.landing.web import LM_REACH, RINGS_TO_DOUBLE, SECTORS, Web
from lmtrainer.painting import models
from lmtrainer.painting.opengl import make_current

_SILHOUETTE = 512  # texels across it
_CLIP_PLANES = (GL.GL_CLIP_DISTANCE0, GL.GL_CLIP_DISTANCE1)
_SIDES = [(*side, 0) for side in slanting_sides()]
_MODEL_MIDDLE = -1.6 * X_AXIS
_SHADOW_RANGE = 1100.0  # beyond this the Sun's disc is wider than the LM
_SUN_WIDTH = 0.0093


@contextmanager
def _printing() -> Iterator[None]:
    """Into other textures. Qt binds its own to whichever unit is active."""
    target = int(GL.glGetIntegerv(GL.GL_DRAW_FRAMEBUFFER_BINDING))
    try:
        yield
    finally:
        GL.glActiveTexture(GL.GL_TEXTURE0)
        GL.glBindFramebuffer(GL.GL_FRAMEBUFFER, target)


@contextmanager
def _within_the_frame() -> Iterator[None]:
    for plane in _CLIP_PLANES:
        GL.glEnable(plane)
    try:
        yield
    finally:
        for plane in _CLIP_PLANES:
            GL.glDisable(plane)


class Scenery:
    def __init__(self) -> None:
        constants = CONSTANTS | {"SECTORS": SECTORS, "RINGS_TO_DOUBLE": float(RINGS_TO_DOUBLE)}
        self._maps = GroundMaps()
        self._grounds = {
            (shadowed, dusty): Program("ground", SHADOWED=int(shadowed), DUSTY=int(dusty), **constants)
            for shadowed, dusty in product((False, True), repeat=2)
        }
        self._boulders, self._outline = Boulders(constants), Program("silhouette")
        self._corners, self._uniforms = Rows(()), Uniforms()
        self._web: Web | None = None
        self._stretches: list[tuple[bool, Array]] = []
        self._lm, self._ascent_stage = Rows((3,)), models.ascent_stage()[:, :3]
        self._lm.fill(np.vstack((self._ascent_stage, models.descent_stage()[:, :3])) - _MODEL_MIDDLE)
        self._silhouette = Texture(Unit.SILHOUETTE, GL.GL_R8, (_SILHOUETTE, _SILHOUETTE), repeats=False)
        self._outlined: tuple[bool, Matrix] = (False, np.zeros((3, 3)))
        self._rehearsed = False
        GL.glActiveTexture(GL.GL_TEXTURE0)

    def draw(self, outlook: Outlook | None, width: int, height: int) -> None:
        """Into the framebuffer that is bound."""
        lens = Lens(width, height)
        if not self._rehearsed:
            self._rehearse()
        clear(alpha=1)
        if not (outlook and (wedge := outlook.eye.wedge(lens))):
            return
        eye = outlook.eye
        with _printing():
            detail = self._maps.prepare(eye, wedge, outlook.sun_site)
            sun_local = eye.local_from_site @ outlook.sun_site
            light_from_local, lm_middle, shade = self._cast_shadow(outlook, sun_local)
        GL.glViewport(0, 0, width, height)
        web = Web.of(eye, wedge, detail.farthest, sun_local if shade else None)
        groups = (  # as in surface.glsl
            (*lm_middle.tolist(), shade),
            (*sun_local.tolist(), eye.terrain.radius),
            (eye.east, eye.north, eye.height, eye.clearance),
            (detail.finest, detail.coarsest, outlook.dust, outlook.time_s % 20),
            (web.sectors[0] % SECTORS, web.outer, web.rings, detail.farthest),
            (*web.sparse, *self._boulders.pick(eye, wedge, lens)),
            *_SIDES,
        )
        clip_from_local = eye.view_from_local / lens.half_extent[:, None]
        self._uniforms.fill((clip_from_local, eye.local_from_site.T, light_from_local), chain(*groups))
        self._draw_ground(web, outlook.dust > 0)
        self._boulders.draw()

    def read(self, picture: QImage) -> None:
        read_picture(picture)

    def foresee(self, eye: Viewpoint, sun_site: Triple, lens: Lens) -> Generator[None, None, list[Proof]]:
        """Prints the ground of a view to come, a block at each step, with other drawing in between."""
        held: list[Proof] = []
        wedge = eye.wedge(lens)
        proofs = self._maps.proofs(eye, wedge, sun_site) if wedge else iter(())
        while True:
            make_current()
            with _printing():
                if (proof := next(proofs, None)) is None:
                    return held
            held.append(proof)
            yield

    def _rehearse(self) -> None:
        """A driver compiles a program when it first draws, which would be a stall in mid landing."""
        self._rehearsed = True
        with _printing():
            self._maps.rehearse()
            self._outline_lm(True, np.eye(3))
            self._silhouette.set(GL.GL_TEXTURE_BASE_LEVEL, 1)
        self._uniforms.fill([np.eye(3)] * 3, [1.0] * 32)
        self._corners.bind()
        with _within_the_frame():
            for program in self._grounds.values():
                program.use()
                GL.glDrawArrays(GL.GL_TRIANGLES, 0, 3)
        self._boulders.draw()

    def _draw_ground(self, web: Web, dusty: bool) -> None:
        if web != self._web:
            self._web, self._stretches = web, web.stretches()
            self._corners.join(np.concatenate([cells for _, cells in self._stretches]))
        self._corners.bind()
        start = 0
        with _within_the_frame():
            for shadowed, cells in self._stretches:
                self._grounds[shadowed, dusty].use()
                GL.glDrawElements(GL.GL_TRIANGLES, cells.size, GL.GL_UNSIGNED_SHORT, ctypes.c_void_p(start))
                start += 2 * cells.size

    def _outline_lm(self, with_legs: bool, light_from_nb: Matrix) -> None:
        self._outlined = with_legs, light_from_nb
        self._silhouette.set(GL.GL_TEXTURE_BASE_LEVEL, 0)
        self._silhouette.draw_into()
        clear()
        self._outline.use(light_from_nb=light_from_nb / LM_REACH)
        self._lm.bind()
        GL.glDrawArrays(GL.GL_TRIANGLES, 0, self._lm.count if with_legs else len(self._ascent_stage))
        self._silhouette.make_mipmaps(GL.GL_LINEAR)

    def _cast_shadow(self, outlook: Outlook, sun_local: Vector) -> tuple[Matrix, Vector, float]:
        """Keeps a picture of the LM as the Sun sees it. Gives its axes, its middle and the shadow's depth."""
        eye = outlook.eye
        throw = eye.clearance / max(float(sun_local[2]), 1e-3)
        if throw > _SHADOW_RANGE:
            return np.eye(3), X_AXIS, 0.0
        light_from_nb = triad(eye.nb_from_local @ sun_local, X_AXIS)[[1, 2, 0]]
        with_legs, drawn_from_nb = self._outlined
        if with_legs != outlook.with_legs or abs(light_from_nb - drawn_from_nb).max() > 0.02:
            self._outline_lm(outlook.with_legs, light_from_nb)
        blur = _SUN_WIDTH * throw * _SILHOUETTE / (2 * LM_REACH)
        self._silhouette.set(GL.GL_TEXTURE_BASE_LEVEL, min(max(math.floor(math.log2(blur)) - 2, 0), 5))
        middle_nb = _MODEL_MIDDLE - models.FOOTPADS_X * X_AXIS - EYE_NB
        return (
            light_from_nb @ eye.nb_from_local / (2 * LM_REACH),
            middle_nb @ eye.nb_from_local,
            0.93 * min(1.0, 1.6 * (1 - throw / _SHADOW_RANGE)),
        )


@cache
def shared_scenery() -> Scenery:
    return Scenery()
