"""Where the sixteen reaction control jets are and which way they push (GSOP Fig. 3.4-18)."""

from typing import NamedTuple

from lmcore.geometry.rotations import Triple
from lmcore.units import FOOT

QUAD_OFFSET = 5.5 * FOOT  # of each cluster from the X axis, along both Y and Z
_YAW_ARM = 5.0 * FOOT
_QUAD_SIDES = {1: (-1, 1), 2: (-1, -1), 3: (1, -1), 4: (1, 1)}
_THRUST_BY_EXHAUST: dict[str, Triple] = {
    "U": (-1, 0, 0),
    "D": (1, 0, 0),
    "R": (0, -1, 0),
    "L": (0, 1, 0),
    "F": (0, 0, -1),
    "A": (0, 0, 1),
}
_NAMES = "B4U A4D B4F A4R A3U B3D B3A A3R B2U A2D A2A B2L A1U B1D A1F B1L"


class Jet(NamedTuple):
    number: int
    name: str  # fuel system, quad, and the way the exhaust goes: up, down, right, left, forward, aft
    position_nb: Triple  # from the middle of the four clusters, m
    thrust_nb: Triple  # unit vector


def _jet(number: int, name: str) -> Jet:
    side_y, side_z = _QUAD_SIDES[int(name[1])]
    thrust = _THRUST_BY_EXHAUST[name[2]]
    y = _YAW_ARM if thrust[2] else QUAD_OFFSET
    z = _YAW_ARM if thrust[1] else QUAD_OFFSET
    return Jet(number, name, (0.0, side_y * y, side_z * z), thrust)


JETS = tuple(_jet(number, name) for number, name in enumerate(_NAMES.split(), 1))
