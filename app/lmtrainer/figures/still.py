"""A figure as a picture, for a debrief."""

from collections.abc import Iterable

from PySide6.QtCore import QSize
from PySide6.QtGui import QImage

from lmcore.snapshot import Snapshot
from lmtrainer.figures.table import build_figure


def figure_image(
    name: str, snapshot: Snapshot, size: QSize, since: Snapshot | None = None, past: Iterable[Snapshot] = ()
) -> QImage:
    """`since` is the run's first snapshot, which sets the scale and what counts as before."""
    figure = build_figure(name, since or snapshot)
    figure.resize(size)
    for moment in (*past, snapshot):
        figure.show_snapshot(moment)
    image = QImage(size, QImage.Format.Format_RGB32)
    figure.render(image)
    return image
