"""The small pictures from which the ground is printed. In each, the Sun lies along the rows, to the right."""

import numpy as np
from numpy.typing import NDArray

from lmcore.geometry.rotations import Array
from lmcore.sky.terrain import CRATER_REACH, Crater

_STAMP, GRAIN = 192, 512  # texels along a side
_UNIT_CRATER = Crater(0, 0, 1, 1)


def _bytes(signed: Array) -> NDArray[np.uint8]:
    return np.asarray(np.clip(128 + 127 * signed, 0, 255).round(), np.uint8)


def stamp() -> NDArray[np.float32]:
    """Four channels, over the square that a crater of radius and depth 1 reaches.

    Its slope toward the Sun; a boulder's shadow; a round spot; and the slope of its skyline toward the Sun.
    """
    steps = (2 * np.arange(_STAMP) + 1) / _STAMP - 1
    x, y = np.meshgrid(steps, steps)
    height = _UNIT_CRATER.rise(CRATER_REACH * x, CRATER_REACH * y)
    texel = 2 * CRATER_REACH / _STAMP
    slope = np.gradient(height, texel, axis=1)
    skyline = np.maximum(slope, 0)
    for gap in range(2, _STAMP, 3):
        rise = (height[:, gap:] - height[:, :-gap]) / (gap * texel)
        skyline[:, :-gap] = np.maximum(skyline[:, :-gap], rise)
    inside = 1 - x * x - y * y
    spot = np.clip(inside, 0, 1) ** 2
    shadow = np.clip(5 * (1 + x**3 - (1.05 * y) ** 2 - 0.3 * abs(x * y) - 0.03), 0, 1) * (x < 0.02)
    return np.stack((slope, shadow, spot, skyline), axis=-1).astype(np.float32)


def grain() -> NDArray[np.uint8]:
    """A tile of soil, for shading alone: the slope of worn hollows, mottling, and pebbles. 128 is none."""
    random = np.random.default_rng(1969)
    steps = np.fft.fftfreq(GRAIN, 1 / GRAIN)
    x, y = np.meshgrid(steps, steps)
    across, down = np.meshgrid(np.fft.rfftfreq(GRAIN), np.fft.fftfreq(GRAIN))
    frequency = np.hypot(across, down)

    def strewn(shape: Array, count: int, power: float) -> Array:
        places = np.zeros((GRAIN, GRAIN))
        places[tuple(random.integers(GRAIN, size=(2, count)))] = random.random(count) ** power
        return np.fft.irfft2(np.fft.rfft2(places) * np.fft.rfft2(shape))

    def noise(wavelength: float) -> Array:
        band = frequency * wavelength / (1 + (frequency * wavelength) ** 2) ** 1.5
        field = np.fft.irfft2(np.fft.rfft2(random.normal(size=x.shape)) * band)
        return np.asarray(field / field.std())

    relief = 0.35 * noise(90)
    for radius in (6, 9.5, 15, 24):
        relief += (
            strewn(Crater(0, 0, radius, radius).rise(x, y), round(0.16 * (GRAIN / radius) ** 2), 3.5) / 3
        )
    slope = np.roll(relief, -1, axis=1) - np.roll(relief, 1, axis=1)
    pebbles = np.zeros_like(x)
    for radius, count in ((1.2, 900), (2.2, 110), (3.6, 14)):
        lit = np.clip(radius + 0.5 - np.hypot(x, y), 0, 1)
        shade = np.clip(radius + 0.3 - np.hypot((x + 2 * radius) / 2.6, y), 0, 1)
        pebbles += strewn(lit - shade * (1 - lit), count, 0.4)
    channels = (slope / (7 * slope.std()), noise(110) / 4, pebbles, noise(7) / 4)
    return _bytes(np.stack(channels, axis=-1))


def shrunk_and_tiled(tile: NDArray[np.uint8], times: int) -> NDArray[np.uint8]:
    """As large as it was, and repeated so many times along each side."""
    parts = (tile[row::times, column::times] for row in range(times) for column in range(times))
    total = sum(parts, np.array(times * times // 2, np.uint16).reshape(1, 1, 1))
    return np.tile((total // times**2).astype(np.uint8), (times, times, 1))
