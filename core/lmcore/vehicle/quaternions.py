"""Unit quaternions as plain tuples, scalar first, for the 10 Hz loop.

As with matrices, one named `a_from_b` takes a vector's components in frame b to frame a.
"""

import math
from typing import TypeAlias

import numpy as np

from lmcore.geometry.rotations import Matrix, Triple, rotation_vector

Quaternion: TypeAlias = tuple[float, float, float, float]

_QUARTER_TURN = math.pi / 2


def product(a_from_b: Quaternion, b_from_c: Quaternion) -> Quaternion:
    aw, ax, ay, az = a_from_b
    bw, bx, by, bz = b_from_c
    return (
        aw * bw - ax * bx - ay * by - az * bz,
        aw * bx + ax * bw + ay * bz - az * by,
        aw * by - ax * bz + ay * bw + az * bx,
        aw * bz + ax * by - ay * bx + az * bw,
    )


def inverse(q: Quaternion) -> Quaternion:
    return q[0], -q[1], -q[2], -q[3]


def normalized(q: Quaternion) -> Quaternion:
    w, x, y, z = q
    length = math.hypot(w, x, y, z)
    return w / length, x / length, y / length, z / length


def about(x: float, y: float, z: float) -> Quaternion:
    """The right-handed turn by a rotation vector."""
    angle = math.hypot(x, y, z)
    scale = math.sin(angle / 2) / angle if angle else 0.5
    return math.cos(angle / 2), x * scale, y * scale, z * scale


def rotate(q: Quaternion, v: Triple) -> Triple:
    w, x, y, z = q
    vx, vy, vz = v
    tx, ty, tz = 2.0 * (y * vz - z * vy), 2.0 * (z * vx - x * vz), 2.0 * (x * vy - y * vx)
    return vx + w * tx + y * tz - z * ty, vy + w * ty + z * tx - x * tz, vz + w * tz + x * ty - y * tx


def add_rotated_midway(total: Triple, q0: Quaternion, q1: Quaternion, v: Triple, times: float) -> Triple:
    """`total` plus `times` `v`, rotated by the attitude half way between two that are close."""
    w, x, y, z = q0[0] + q1[0], q0[1] + q1[1], q0[2] + q1[2], q0[3] + q1[3]
    vx, vy, vz = v
    twice = 2.0 / (w * w + x * x + y * y + z * z)  # which normalises the sum too
    tx, ty, tz = twice * (y * vz - z * vy), twice * (z * vx - x * vz), twice * (x * vy - y * vx)
    return (
        total[0] + (vx + w * tx + y * tz - z * ty) * times,
        total[1] + (vy + w * ty + z * tx - x * tz) * times,
        total[2] + (vz + w * tz + x * ty - y * tx) * times,
    )


def to_matrix(q: Quaternion) -> Matrix:
    w, x, y, z = q
    return np.array(
        (
            (1 - 2 * (y * y + z * z), 2 * (x * y - w * z), 2 * (x * z + w * y)),
            (2 * (x * y + w * z), 1 - 2 * (x * x + z * z), 2 * (y * z - w * x)),
            (2 * (x * z - w * y), 2 * (y * z + w * x), 1 - 2 * (x * x + y * y)),
        )
    )


def from_matrix(matrix: Matrix) -> Quaternion:
    return about(*rotation_vector(matrix).tolist())


def from_gimbals(gimbals: Triple) -> Quaternion:
    """`sm_from_nb` at outer, inner and middle gimbal angles."""
    outer, inner, middle = gimbals
    return product(product(about(0, inner, 0), about(0, 0, middle)), about(outer, 0, 0))


def to_gimbals(sm_from_nb: Quaternion) -> Triple:
    """The inverse of `from_gimbals`, with the middle angle within ±pi/2.

    Written in half-angle sums and differences, which stay true to the attitude in gimbal lock itself.
    """
    w, x, y, z = sm_from_nb
    a, b, c, d = w + z, x + y, w - z, x - y
    half_sum, half_difference = math.atan2(b, a), math.atan2(d, c)
    middle = 2.0 * math.atan2(math.hypot(a, b), math.hypot(c, d)) - _QUARTER_TURN
    return half_sum + half_difference, half_sum - half_difference, middle
