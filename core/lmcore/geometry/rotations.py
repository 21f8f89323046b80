"""Vectors and rotations. A matrix named `a_from_b` takes a vector's components in frame b to frame a."""

import math
from typing import TypeAlias, TypeVar

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[np.float64]
Vector: TypeAlias = NDArray[np.float64]  # shape (3,)
Matrix: TypeAlias = NDArray[np.float64]  # shape (3, 3)
Triple: TypeAlias = tuple[float, float, float]
_Number = TypeVar("_Number", int, float)

ZERO: Triple = (0.0, 0.0, 0.0)


def vector(x: float, y: float, z: float) -> Vector:
    return np.array((x, y, z), float)


X_AXIS, Y_AXIS, Z_AXIS = vector(1, 0, 0), vector(0, 1, 0), vector(0, 0, 1)


def triple(v: Vector) -> Triple:
    x, y, z = v.tolist()
    return x, y, z


def norm(v: Vector) -> float:
    return math.hypot(*v.tolist())


def unit(v: Vector) -> Vector:
    """`v` at length one. A zero vector gives +X, so that degenerate sightings never make NaN."""
    length = norm(v)
    return v / length if length > 1e-300 else X_AXIS.copy()


def cross(a: Vector, b: Vector) -> Vector:
    """The cross product, ten times faster than numpy's general one."""
    ax, ay, az = a.tolist()
    bx, by, bz = b.tolist()
    return vector(ay * bz - az * by, az * bx - ax * bz, ax * by - ay * bx)


def angle_between(a: Vector, b: Vector) -> float:
    """0 to pi, accurate for nearly parallel vectors too."""
    return math.atan2(norm(cross(a, b)), float(a @ b))


def perpendicular(a: Vector, b: Vector) -> Vector:
    """The unit vector along a × b, or some normal to `a` when the two are parallel."""
    normal = cross(a, b)
    if (length := norm(normal)) > 1e-9 * norm(a) * norm(b):
        return normal / length
    normal = cross(unit(a), unit(b))  # one may be zero
    if norm(normal) < 1e-9:
        normal = cross(unit(a), np.eye(3)[np.argmin(np.abs(unit(a)))])
    return unit(normal)


def wrap(angle: float) -> float:
    """The same angle within -pi to pi."""
    return math.remainder(angle, math.tau)


def limited(value: _Number, limit: _Number) -> _Number:
    """`value` held within ±`limit`. Comparisons are faster than `min` and `max`."""
    return limit if value > limit else -limit if value < -limit else value


def rotation(rotation_vector: Vector) -> Matrix:
    """The matrix that turns a vector right-handedly about `rotation_vector`, by its length."""
    angle = norm(rotation_vector)
    x, y, z = unit(rotation_vector).tolist()
    skew = np.array(((0, -z, y), (z, 0, -x), (-y, x, 0)), dtype=np.float64)
    turned: Matrix = np.eye(3) + math.sin(angle) * skew + (1 - math.cos(angle)) * (skew @ skew)
    return turned


def rotation_vector(turn: Matrix) -> Vector:
    """The inverse of `rotation`, 0 to pi long."""
    sine_axis = vector(turn[2, 1] - turn[1, 2], turn[0, 2] - turn[2, 0], turn[1, 0] - turn[0, 1]) / 2
    cosine = (float(np.trace(turn)) - 1) / 2
    angle = math.atan2(norm(sine_axis), cosine)
    if cosine > -0.9:
        return unit(sine_axis) * angle
    # Near a half turn the skew part vanishes, and the axis comes from the symmetric part.
    outer = (turn + turn.T) / 2 - cosine * np.eye(3)
    axis = unit(outer[np.argmax(np.diag(outer))])
    return axis * math.copysign(angle, float(axis @ sine_axis))


def turn_between(present: Matrix, wanted: Matrix) -> Vector:
    """The rotation vector, in body axes, from one attitude to another. Both are `nb_from_` one frame."""
    return rotation_vector(present @ wanted.T)


def triad(first: Vector, second: Vector) -> Matrix:
    """Orthonormal rows: along `first`, along first × second, and their cross product."""
    x, y = unit(first), perpendicular(first, second)
    return np.array((x, y, cross(x, y)))
