"""Vector arithmetic on plain tuples, for the 10 Hz loop."""

from lmcore.geometry.rotations import Triple


def added(a: Triple, b: Triple, times: float = 1.0) -> Triple:
    """`a` plus `times` `b`."""
    return a[0] + b[0] * times, a[1] + b[1] * times, a[2] + b[2] * times


def scaled(a: Triple, times: float) -> Triple:
    return a[0] * times, a[1] * times, a[2] * times


def along(axis: int, length: float) -> Triple:
    return length * (axis == 0), length * (axis == 1), length * (axis == 2)
