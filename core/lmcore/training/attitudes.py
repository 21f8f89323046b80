"""Attitudes as lessons give them, and the turn from one to another."""

from collections.abc import Sequence

from lmcore.geometry.rotations import X_AXIS, Y_AXIS, Z_AXIS, Matrix, Vector, rotation, rotation_vector


def nb_from_ball(ball: Sequence[float]) -> Matrix:
    """The body's axes on the platform, from ball roll, pitch and yaw in radians (GSOP 5.6.12)."""
    roll, pitch, yaw = ball
    return (rotation(pitch * Y_AXIS) @ rotation(-yaw * X_AXIS) @ rotation(roll * Z_AXIS)).T


def turn_between(present: Matrix, wanted: Matrix) -> Vector:
    """The rotation vector, in body axes, from one attitude to another. Both are `nb_from_` one frame."""
    return rotation_vector(present @ wanted.T)
