"""The 16 reaction control jets (GSOP Fig. 3.4-18). A set of jets is a mask whose bit n - 1 is jet n."""

from typing import NamedTuple

from lmcore.geometry.rotations import Triple
from lmcore.units import FOOT, POUND_FORCE

JET_THRUST = 100 * POUND_FORCE

# The thruster pairs in the order of their bits in channel 32, lowest first.
PAIRS = ((2, 4), (5, 8), (1, 3), (6, 7), (14, 16), (13, 15), (9, 12), (10, 11))


class Jet(NamedTuple):
    number: int
    name: str  # fuel system, quad, and the direction of the exhaust
    direction: Triple  # of the thrust, in body axes
    position: Triple  # from the middle of the jets, m; placed to give the autopilot's nominal arms

    @property
    def system(self) -> str:
        return self.name[0]

    @property
    def torque(self) -> Triple:
        """About P, Q and R through the middle of the jets, N m."""
        (x, y, z), (dx, dy, dz) = self.position, self.direction
        return JET_THRUST * (y * dz - z * dy), JET_THRUST * (z * dx - x * dz), JET_THRUST * (x * dy - y * dx)


_QUAD_SIGNS = {"1": (-1, 1), "2": (-1, -1), "3": (1, -1), "4": (1, 1)}  # of Y and Z
_THRUST_BY_EXHAUST: dict[str, Triple] = {
    "U": (-1.0, 0.0, 0.0),
    "D": (1.0, 0.0, 0.0),
    "R": (0.0, -1.0, 0.0),
    "L": (0.0, 1.0, 0.0),
    "F": (0.0, 0.0, -1.0),
    "A": (0.0, 0.0, 1.0),
}
_NAMES = "B4U A4D B4F A4R A3U B3D B3A A3R B2U A2D A2A B2L A1U B1D A1F B1L"


def _jet(number: int, name: str) -> Jet:
    y, z = _QUAD_SIGNS[name[1]]
    arm = (5.5 if name[2] in "UD" else 5.0) * FOOT
    return Jet(number, name, _THRUST_BY_EXHAUST[name[2]], (0.0, y * arm, z * arm))


JETS = tuple(_jet(number, name) for number, name in enumerate(_NAMES.split(), start=1))


def jet_mask(*numbers: int) -> int:
    return sum({1 << (number - 1) for number in numbers})


def jet_numbers(mask: int) -> tuple[int, ...]:
    return tuple(jet.number for jet in JETS if mask >> (jet.number - 1) & 1)
