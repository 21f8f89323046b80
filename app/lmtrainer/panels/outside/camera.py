"""The viewpoint that the two views share. It stays fixed among the stars while the LM turns."""

import numpy as np
from PySide6.QtCore import QObject, Signal

from lmcore.geometry.rotations import X_AXIS, Y_AXIS, Matrix, rotation
from lmcore.units import DEGREE

# The eye's x is right, y up and z toward the viewer. Head on, the LM's right hand is at the eye's left.
_HEAD_ON = np.array(((0.0, -1, 0), (1, 0, 0), (0, 0, 1)))
_THREE_QUARTER = rotation(16 * DEGREE * X_AXIS) @ rotation(-28 * DEGREE * Y_AXIS) @ _HEAD_ON
_LEAST_ZOOM, _MOST_ZOOM = 0.5, 4.0


class Camera(QObject):
    moved = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.zoom = 1.0
        self._eye_from_ref: Matrix | None = None

    def eye_from_nb(self, nb_from_ref: Matrix) -> Matrix:
        if self._eye_from_ref is None:
            self._eye_from_ref = _THREE_QUARTER @ nb_from_ref
        return self._eye_from_ref @ nb_from_ref.T

    def face_the_lm(self) -> None:
        """Show it upright, in whatever attitude it is next seen."""
        self.zoom, self._eye_from_ref = 1.0, None
        self.moved.emit()

    def swing(self, right: float, down: float) -> None:
        if self._eye_from_ref is not None:
            self._eye_from_ref = rotation(down * X_AXIS + right * Y_AXIS) @ self._eye_from_ref
            self.moved.emit()

    def magnify(self, factor: float) -> None:
        self.zoom = min(max(self.zoom * factor, _LEAST_ZOOM), _MOST_ZOOM)
        self.moved.emit()
