"""Programs, textures and buffers, in as few words as the scenery needs. The context must be current."""

import ctypes
import struct
from collections.abc import Iterable
from enum import IntEnum
from typing import Any

import numpy as np
from numpy.typing import NDArray
from OpenGL import GL
from PySide6.QtGui import QImage, QMatrix3x3, QMatrix4x4

from lmtrainer.painting.opengl import OpenGlError, shader_program


class Unit(IntEnum):
    """Each texture stays bound to a unit of its own, and its sampler has this name. Unit 0 is the ball's."""

    LIGHT = 1
    HEIGHTS = 2
    STAMP = 3
    GRAIN = 4
    RELIEF = 5
    SILHOUETTE = 6
    GRAINS = 7
    PROOF = 8


_VECTORS: dict[int, Any] = {2: GL.glUniform2f, 3: GL.glUniform3f, 4: GL.glUniform4f}


class Program:
    def __init__(self, name: str, **constants: float) -> None:
        self._program = shader_program(f"landing/{name}", **constants)
        self._places: dict[str, int] = {}
        self._program.bind()
        for unit in Unit:
            GL.glUniform1i(self._program.uniformLocation(unit.name.lower()), int(unit))

    def use(self, **uniforms: Any) -> None:
        """A uniform is a number, a tuple or a square array. One that the program lacks is passed over."""
        self._program.bind()
        for name, value in uniforms.items():
            if name not in self._places:
                self._places[name] = self._program.uniformLocation(name)
            if (place := self._places[name]) < 0:
                continue
            if isinstance(value, tuple):
                _VECTORS[len(value)](place, *value)
            elif isinstance(value, np.ndarray):
                cells = value.ravel().tolist()  # Qt takes a matrix faster than PyOpenGL does
                self._program.setUniformValue(
                    place, QMatrix3x3(cells) if len(value) == 3 else QMatrix4x4(cells)
                )
            else:
                GL.glUniform1f(place, value)


class Texture:
    """Of shape (rows, columns), or (layers, rows, columns)."""

    def __init__(self, unit: Unit, storage: int, shape: tuple[int, ...], *, repeats: bool = True) -> None:
        self._unit, self._name, self._shape = unit, GL.glGenTextures(1), shape
        self._kind = GL.GL_TEXTURE_2D_ARRAY if len(shape) == 3 else GL.GL_TEXTURE_2D
        self._frame = 0
        self._select()
        allot: Any = GL.glTexImage3D if len(shape) == 3 else GL.glTexImage2D
        allot(self._kind, 0, storage, *shape[::-1], 0, GL.GL_RED, GL.GL_UNSIGNED_BYTE, None)
        self.set(GL.GL_TEXTURE_MIN_FILTER, GL.GL_LINEAR)
        for axis in (GL.GL_TEXTURE_WRAP_S, GL.GL_TEXTURE_WRAP_T):
            self.set(axis, GL.GL_REPEAT if repeats else GL.GL_CLAMP_TO_EDGE)

    def _select(self) -> None:
        GL.glActiveTexture(GL.GL_TEXTURE0 + self._unit)
        GL.glBindTexture(self._kind, self._name)

    def set(self, parameter: int, value: int) -> None:
        self._select()
        GL.glTexParameteri(self._kind, parameter, value)

    def fill(self, texels: NDArray[Any], layer: int = 0, corner: tuple[int, int] = (0, 0)) -> None:
        """With bytes or 32-bit floats, in one channel or four. The `corner` is a column and a row."""
        self._select()
        form = GL.GL_RGBA if texels.ndim == 3 else GL.GL_RED
        kind = GL.GL_UNSIGNED_BYTE if texels.dtype == np.uint8 else GL.GL_FLOAT
        rows, columns = texels.shape[:2]
        if len(self._shape) == 3:
            GL.glTexSubImage3D(self._kind, 0, *corner, layer, columns, rows, 1, form, kind, texels)
        else:
            GL.glTexSubImage2D(self._kind, 0, *corner, columns, rows, form, kind, texels)

    def make_mipmaps(self, shrinking: int) -> None:
        self.set(GL.GL_TEXTURE_MIN_FILTER, shrinking)
        GL.glGenerateMipmap(self._kind)

    def draw_into(self, layer: int = 0) -> None:
        self._frame = self._frame or GL.glGenFramebuffers(1)
        GL.glBindFramebuffer(GL.GL_FRAMEBUFFER, self._frame)
        if len(self._shape) == 3:
            GL.glFramebufferTextureLayer(GL.GL_FRAMEBUFFER, GL.GL_COLOR_ATTACHMENT0, self._name, 0, layer)
        else:
            GL.glFramebufferTexture(GL.GL_FRAMEBUFFER, GL.GL_COLOR_ATTACHMENT0, self._name, 0)
        if GL.glCheckFramebufferStatus(GL.GL_FRAMEBUFFER) != GL.GL_FRAMEBUFFER_COMPLETE:
            raise OpenGlError("no room for the ground's textures")
        GL.glViewport(0, 0, self._shape[-1], self._shape[-2])


class Rows:
    """A table of floats that feeds a vertex shader, with `widths` columns to each of its inputs."""

    def __init__(self, widths: tuple[int, ...], *, instanced: bool = False) -> None:
        self.count = self._joins = 0
        self._array, self._buffer = GL.glGenVertexArrays(1), GL.glGenBuffers(1)
        self.bind()
        GL.glBindBuffer(GL.GL_ARRAY_BUFFER, self._buffer)
        for place, width in enumerate(widths):
            start = ctypes.c_void_p(4 * sum(widths[:place]))
            GL.glEnableVertexAttribArray(place)
            GL.glVertexAttribPointer(place, width, GL.GL_FLOAT, False, 4 * sum(widths), start)
            GL.glVertexAttribDivisor(place, int(instanced))

    def bind(self) -> None:
        GL.glBindVertexArray(self._array)

    def fill(self, table: NDArray[Any]) -> None:
        self.count = len(table)
        self.bind()
        GL.glBindBuffer(GL.GL_ARRAY_BUFFER, self._buffer)
        GL.glBufferData(GL.GL_ARRAY_BUFFER, np.ascontiguousarray(table, np.float32), GL.GL_STREAM_DRAW)

    def join(self, triangles: NDArray[Any]) -> None:
        """By the numbers of their corners."""
        self.bind()
        self._joins = self._joins or GL.glGenBuffers(1)
        GL.glBindBuffer(GL.GL_ELEMENT_ARRAY_BUFFER, self._joins)
        GL.glBufferData(GL.GL_ELEMENT_ARRAY_BUFFER, triangles.astype(np.uint16).ravel(), GL.GL_STATIC_DRAW)


class Uniforms:
    """The one block of them that programs share, which is far quicker than setting each in each."""

    def __init__(self) -> None:
        GL.glBindBufferBase(GL.GL_UNIFORM_BUFFER, 0, GL.glGenBuffers(1))

    def fill(self, matrices: Iterable[NDArray[Any]], numbers: Iterable[float]) -> None:
        """Matrices of three by three, and then the rest with whatever padding std140 asks for."""
        cells = [cell for matrix in matrices for column in matrix.T.tolist() for cell in (*column, 0)]
        cells += numbers
        packed = struct.pack(f"{len(cells)}f", *cells)
        GL.glBufferData(GL.GL_UNIFORM_BUFFER, len(packed), packed, GL.GL_STREAM_DRAW)


def read_picture(picture: QImage) -> None:
    """Copies what has been drawn, which is already upside down and blue first."""
    pixels = np.frombuffer(picture.bits(), np.uint8)
    GL.glReadPixels(0, 0, picture.width(), picture.height(), GL.GL_RGBA, GL.GL_UNSIGNED_BYTE, pixels)


def read_bytes(side: int) -> NDArray[np.uint8]:
    """The first channel of the square that is being drawn into."""
    texels = np.empty((side, side), np.uint8)
    GL.glReadPixels(0, 0, side, side, GL.GL_RED, GL.GL_UNSIGNED_BYTE, texels)
    return texels


def clear(alpha: float = 0.0) -> None:
    GL.glClearColor(0, 0, 0, alpha)
    GL.glClear(GL.GL_COLOR_BUFFER_BIT)
