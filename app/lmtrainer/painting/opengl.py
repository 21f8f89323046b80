"""Widgets drawn with OpenGL 3.3 core.

They render off screen and are painted like any other widget. A QOpenGLWidget would make Qt push the
whole window through OpenGL at every frame, which costs a software renderer more than the instruments do.
"""

import ctypes
import os
import re
import sys
import traceback
from functools import lru_cache

import OpenGL
from OpenGL.plugins import PlatformPlugin
from PySide6.QtCore import QRectF, QSize, Qt, Signal
from PySide6.QtGui import (
    QColor,
    QImage,
    QOffscreenSurface,
    QOpenGLContext,
    QOpenGLFunctions,
    QPainter,
    QPaintEvent,
    QSurfaceFormat,
)
from PySide6.QtOpenGL import QOpenGLFramebufferObject, QOpenGLShader, QOpenGLShaderProgram, QOpenGLTexture
from PySide6.QtWidgets import QWidget

from lmcore.reading.shipped import data_path
from lmtrainer import theme

OpenGL.ERROR_CHECKING = False  # read when OpenGL.GL is first imported; a check doubles the cost of a call

_BLEND, _DEPTH_TEST, _CULL_FACE, _COLOUR_BUFFER = 0x0BE2, 0x0B71, 0x0B44, 0x4000
_RENDERER = 0x1F01
_OPAQUE = {
    QImage.Format.Format_ARGB32_Premultiplied: QImage.Format.Format_RGB32,
    QImage.Format.Format_RGBA8888_Premultiplied: QImage.Format.Format_RGBX8888,
}
_SOFTWARE_RENDERERS = ("llvmpipe", "softpipe", "software", "basic render", "swiftshader")
_CURES = {
    "linux": "Install your graphics driver, or Mesa:\nsudo apt install libgl1 libglx-mesa0 libgl1-mesa-dri",
    "win32": "Install your graphics card's own driver.",
}
CURE = "The ball and the views outside need OpenGL 3.3. " + _CURES.get(
    sys.platform, "Update the graphics driver."
)


class OpenGlError(RuntimeError):
    """This machine cannot draw the widget."""


@lru_cache(maxsize=1)
def _shared_context() -> tuple[QOpenGLContext, QOffscreenSurface]:
    if sys.platform == "win32":  # with no driver Qt falls back on its own Mesa 11, which owns up only to 3.0
        os.environ.setdefault("MESA_GL_VERSION_OVERRIDE", "3.3")
        os.environ.setdefault("MESA_GLSL_VERSION_OVERRIDE", "330")
    wanted = QSurfaceFormat()
    wanted.setRenderableType(QSurfaceFormat.RenderableType.OpenGL)
    wanted.setVersion(3, 3)
    wanted.setProfile(QSurfaceFormat.OpenGLContextProfile.CoreProfile)  # macOS has 3.3 in no other
    context, surface = QOpenGLContext(), QOffscreenSurface()
    context.setFormat(wanted)
    if not context.create() or (context.format().majorVersion(), context.format().minorVersion()) < (3, 3):
        raise OpenGlError("no OpenGL 3.3 context")
    surface.setFormat(context.format())
    surface.create()
    if _qt_has_its_own_library():  # PyOpenGL would call the system's, which has no context
        PlatformPlugin("qt-software", "lmtrainer.painting.software_opengl.SoftwarePlatform")
        os.environ["PYOPENGL_PLATFORM"] = "qt-software"
    return context, surface


def _qt_has_its_own_library() -> bool:
    windows = getattr(ctypes, "windll", None)
    return bool(windows and windows.kernel32.GetModuleHandleW("opengl32sw.dll"))


def _is_the_machines_fault(error: Exception) -> bool:
    """PyOpenGL raises errors of many kinds for a missing library, function or context."""
    frames = [frame for frame, _ in traceback.walk_tb(error.__traceback__)]
    modules = [type(error).__module__, *(frame.f_globals.get("__name__", "") for frame in frames)]
    return isinstance(error, OpenGlError | ImportError) or any(m.startswith("OpenGL") for m in modules)


def make_current() -> None:
    """With blending, depth testing and culling off. Qt would spend most of a millisecond doing it again."""
    context, surface = _shared_context()
    if QOpenGLContext.currentContext() is not context and not context.makeCurrent(surface):
        raise OpenGlError("the OpenGL context was lost")
    for capability in (_BLEND, _DEPTH_TEST, _CULL_FACE):
        context.functions().glDisable(capability)


def functions() -> QOpenGLFunctions:
    """Qt's few calls, for widgets in the first frame: PyOpenGL takes a quarter of a second to import."""
    return _shared_context()[0].functions()


def is_software() -> bool:
    """Whether the processor does the drawing. The context must be current."""
    return any(name in str(functions().glGetString(_RENDERER)).lower() for name in _SOFTWARE_RENDERERS)


def release(texture: QOpenGLTexture) -> None:
    """Qt complains of a texture that outlives its context."""
    context, surface = _shared_context()
    if context.makeCurrent(surface):
        texture.destroy()


def _shader_source(name: str) -> str:
    source = data_path("assets", "shaders", *name.split("/")).read_text(encoding="utf-8")
    return re.sub(r'#include "(.*)"', lambda line: _shader_source(line[1]), source)


def shader_program(name: str, **constants: float) -> QOpenGLShaderProgram:
    """Link assets/shaders/NAME.vert and NAME.frag, with a #define for each constant."""
    defines = "".join(f"\n#define {constant} {value}" for constant, value in constants.items())
    program, kind = QOpenGLShaderProgram(), QOpenGLShader.ShaderTypeBit
    for stage, suffix in ((kind.Vertex, "vert"), (kind.Fragment, "frag")):
        source = re.sub("#version.*", lambda line: line[0] + defines, _shader_source(f"{name}.{suffix}"))
        program.addShaderFromSourceCode(stage, source)
    if not program.link():
        raise OpenGlError(program.log())
    return program


class GlWidget(QWidget):
    """Subclasses implement `initialize_gl` and `paint_gl`, and call `redraw` when the scene changes.

    All share one context: `paint_gl` binds and enables what it needs, and starts with blending, depth
    testing and culling off. Without OpenGL 3.3 the widget says what to install.
    """

    failed = Signal(str)
    blends = True  # its `paint_gl` may leave holes in the alpha channel

    def __init__(self, *, depth: bool = False, translucent: bool = False) -> None:
        """A `translucent` widget's picture has premultiplied alpha, and its parent shows through."""
        super().__init__()
        self.failure: str | None = None
        self._depth, self._translucent = depth, translucent
        self._target: QOpenGLFramebufferObject | None = None
        self._picture: QImage | None = None
        self._drawn_for = QSize()
        self.may_lag = False  # by a frame: then the next picture is drawn while the window does other work
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent, not translucent)

    def initialize_gl(self) -> None:
        """Make programs, buffers and textures. Called once, before the first picture."""

    def picture_size(self, pixels: QSize) -> QSize:
        """At which to draw a scene that is shown on this many device pixels."""
        return pixels

    def paint_gl(self, width: int, height: int) -> None:
        """Draw the scene. The viewport is set, to this many device pixels."""

    def paint_overlay(self, painter: QPainter) -> None:
        """Draw over the scene, in the widget's coordinates. `update` repaints this alone."""

    def redraw(self) -> None:
        self._picture = None
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        ratio = self.devicePixelRatioF()
        size = self.size() * ratio
        if self.failure is None and (self._picture is None or self._drawn_for != size):
            try:
                self._picture, self._drawn_for = self._render(size), size
                self._picture.setDevicePixelRatio(ratio)
            except Exception as error:
                if not _is_the_machines_fault(error):
                    raise
                self.failure = str(error)
                self.setToolTip(CURE)
                self.failed.emit(CURE)
        with QPainter(self) as painter:
            if self.failure is None and self._picture is not None:
                self._paint_picture(painter, self._picture)
                painter.setRenderHint(QPainter.RenderHint.Antialiasing)
                self.paint_overlay(painter)
            else:
                self._paint_failure(painter)

    def _paint_picture(self, painter: QPainter, picture: QImage) -> None:
        if picture.size() == self._drawn_for:
            painter.drawImage(0, 0, picture)
        else:
            painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform)
            painter.drawImage(self.rect(), picture)

    def _render(self, size: QSize) -> QImage:
        make_current()
        gl = functions()
        if self._target is None:
            self.initialize_gl()
        size = self.picture_size(size)
        last = self.read_picture(self._target) if self._target and self.may_lag else None
        if self._target is None or self._target.size() != size:
            kind = QOpenGLFramebufferObject.Attachment
            self._target = QOpenGLFramebufferObject(size, kind.Depth if self._depth else kind.NoAttachment)
        self._target.bind()
        gl.glViewport(0, 0, size.width(), size.height())
        self.paint_gl(size.width(), size.height())
        if self.blends and not self._translucent:
            gl.glColorMask(False, False, False, True)
            gl.glClearColor(0, 0, 0, 1)
            gl.glClear(_COLOUR_BUFFER)
            gl.glColorMask(True, True, True, True)
        gl.glFlush()
        return self.read_picture(self._target) if last is None else last

    def read_picture(self, target: QOpenGLFramebufferObject) -> QImage:
        picture = target.toImage()
        if not self._translucent:  # so it is copied to the screen, not blended
            picture.reinterpretAsFormat(_OPAQUE.get(picture.format(), picture.format()))
        return picture

    def _paint_failure(self, painter: QPainter) -> None:
        area = QRectF(self.rect()).adjusted(6, 6, -6, -6)
        flags = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap
        fits = painter.boundingRect(area, flags, CURE).height() <= area.height()
        painter.fillRect(self.rect(), QColor(theme.CASE))
        painter.setPen(QColor(theme.CAUTION))
        painter.drawText(area, flags, CURE if fits else "This needs OpenGL 3.3.")
