"""The ball's numerals, as pen strokes turned into a distance field that stays sharp when magnified."""

import numpy as np
from numpy.typing import NDArray

# As ball.frag expects: a cell is 1 by 1.5 numeral heights, and white is half a height from the stroke.
_CELL_TEXELS = (32, 48)
_FARTHEST = 0.5

Stroke = list[complex]


def _arc(centre: complex, width: float, height: float, start_deg: float, end_deg: float) -> Stroke:
    angles = np.radians(np.linspace(start_deg, end_deg, 2 + int(abs(end_deg - start_deg) / 15)))
    return list(centre + width * np.cos(angles) + 1j * height * np.sin(angles))


def _strokes() -> list[Stroke]:
    """One unbroken stroke for each of 0 to 9, one unit high and centred on the origin."""
    six = [0.12 + 0.5j, *_arc(-0.21j, 0.27, 0.29, 155, 515)]
    return [
        _arc(0, 0.27, 0.5, 0, 360),
        [-0.14 + 0.38j, 0.06 + 0.5j, 0.06 - 0.5j],
        [*_arc(0.25j, 0.25, 0.25, 170, -35), -0.26 - 0.5j, 0.27 - 0.5j],
        _arc(0.27j, 0.23, 0.23, 160, -95) + _arc(-0.23j, 0.27, 0.27, 95, -165),
        [0.14 - 0.5j, 0.14 + 0.5j, -0.28 - 0.22j, 0.29 - 0.22j],
        [0.22 + 0.5j, -0.16 + 0.5j, *_arc(-0.02 - 0.19j, 0.29, 0.31, 130, -150)],
        six,
        [-0.26 + 0.5j, 0.26 + 0.5j, -0.12 - 0.5j],
        _arc(0.27j, 0.22, 0.23, -90, 270) + _arc(-0.23j, 0.27, 0.27, 90, 450),
        [-point for point in six],
    ]


def distance_field() -> NDArray[np.uint8]:
    """Ten cells side by side, bottom row first: each texel's distance from its numeral's stroke."""
    columns, rows = _CELL_TEXELS
    x, y = (np.arange(columns) + 0.5) / columns - 0.5, 1.5 * ((np.arange(rows) + 0.5) / rows - 0.5)
    texels = (x + 1j * y[:, None]).astype(np.complex64)
    cells = []
    for points in _strokes():
        stroke = np.array(points, np.complex64)[:, None, None]
        along = np.diff(stroke, axis=0)
        offset = (texels - stroke[:-1]) * np.exp(-1j * np.angle(along))  # along each segment, and across it
        beyond = offset.real - np.clip(offset.real, 0, np.abs(along))
        cells.append(np.sqrt((beyond**2 + offset.imag**2).min(axis=0)))
    return np.array(np.minimum(np.rint(255 * np.hstack(cells) / _FARTHEST), 255), dtype=np.uint8)
