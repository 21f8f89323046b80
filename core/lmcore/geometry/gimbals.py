"""Gimbal angles (outer, inner, middle) and FDAI ball angles (roll, pitch, yaw), in radians."""

import math
from collections.abc import Sequence

import numpy as np

from lmcore.geometry.rotations import X_AXIS, Y_AXIS, Z_AXIS, Matrix, Triple, rotation


def nb_from_sm(gimbals: Sequence[float]) -> Matrix:
    """Stable member to navigation base, which is the body frame (GSOP 5.6.3.2.1)."""
    so, si, sm = map(math.sin, gimbals)
    co, ci, cm = map(math.cos, gimbals)
    return np.array(
        (
            (ci * cm, sm, -si * cm),
            (so * si - co * sm * ci, co * cm, so * ci + co * sm * si),
            (co * si + so * sm * ci, -so * cm, co * ci - so * sm * si),
        ),
        float,
    )


def gimbal_angles(body_from_platform: Matrix) -> Triple:
    """The inverse of `nb_from_sm` (CALCGA). Each angle is within ±pi, the middle within ±pi/2."""
    x, y, z = body_from_platform.tolist()
    cos_middle = math.hypot(x[0], x[2])
    middle = math.atan2(x[1], cos_middle)
    if cos_middle < 1e-9:  # in gimbal lock only the sum or difference of the other two is defined
        return 0.0, math.atan2(z[0], z[2]), middle
    return math.atan2(-z[1], y[1]), math.atan2(-x[2], x[0]), middle


def ball_angles(gimbals: Sequence[float]) -> Triple:
    """Roll, pitch and yaw, each 0 to 2 pi. Yaw is left-handed about +X (GSOP 5.6.12)."""
    x, y, z = nb_from_sm(gimbals).tolist()
    cos_yaw = math.hypot(x[1], y[1])
    yaw = math.atan2(z[1], cos_yaw)
    if cos_yaw < 1e-9:  # at the ball's pole pitch takes the whole turn
        roll, pitch = 0.0, math.atan2(-x[2], x[0])
    else:
        roll, pitch = math.atan2(x[1], y[1]), math.atan2(z[0], z[2])
    return roll % math.tau, pitch % math.tau, yaw % math.tau


def nb_from_ball(ball: Sequence[float]) -> Matrix:
    """The body's axes on the platform, from ball roll, pitch and yaw in radians (GSOP 5.6.12)."""
    roll, pitch, yaw = ball
    return (rotation(pitch * Y_AXIS) @ rotation(-yaw * X_AXIS) @ rotation(roll * Z_AXIS)).T
