"""Turns a wanted thrust direction into commands for the autopilot (FINDCDUW in the Luminary listing)."""

import math

import numpy as np

from lmcore.computer.kernel.alarms import Alarms
from lmcore.computer.rope.maneuver.kalcmanu import TARGET_IN_GIMBAL_LOCK
from lmcore.computer.state.autopilot.autopilot import Autopilot
from lmcore.computer.state.burns.average_g import AVERAGE_G_CYCLE_S
from lmcore.computer.state.imu.imu import Imu
from lmcore.geometry.gimbals import gimbal_angles, nb_from_sm
from lmcore.geometry.rotations import Triple, Vector, cross, limited, perpendicular, unit, wrap
from lmcore.units import DEGREE

_LARGEST_MIDDLE = 70 * DEGREE
_FILTER_GAIN, _DOCKED_FILTER_GAIN = 0.2, 0.1
_LARGEST_TURN, _DOCKED_LARGEST_TURN = 20 * DEGREE, 2 * DEGREE  # in one cycle
_WINDOW_USELESS = math.cos(15 * DEGREE)  # so near the thrust, it gives no yaw
_YAW_WAITS_ABOVE = 45 * DEGREE  # of pitch or roll still to go
_LARGEST_OFFSET, _LARGEST_OFFSET_CHANGE = 0.129, 0.007


class Steering:
    def __init__(self, imu: Imu, autopilot: Autopilot, alarms: Alarms) -> None:
        self.thrust_offset = 0.0, 0.0  # the unit thrust's Y and Z, in body axes
        self._imu, self._autopilot, self._alarms = imu, autopilot, alarms

    def aim(self, wanted_sm: Vector, sensed_sm: Vector, window_sm: Vector | None = None) -> None:
        """One cycle. Out of AUTO the filter still runs, and N22 gives the crew's needles the attitude.

        With `window_sm` it yaws too, to turn the Z axis that way.
        """
        autopilot = self._autopilot
        # Measured from the desired attitude, the offset takes in the autopilot's standing error too.
        gimbals = autopilot.desired_gimbals if autopilot.in_pgns_auto else autopilot.gimbals
        self._filter(nb_from_sm(gimbals) @ unit(sensed_sm))
        x_axis = self._x_axis_for(unit(wanted_sm))
        x, y, z = x_axis.tolist()
        inner, middle = math.atan2(-z, x), math.atan2(y, math.hypot(x, z))
        if abs(middle) > _LARGEST_MIDDLE:
            self._alarms.raise_alarm(TARGET_IN_GIMBAL_LOCK)
        middle = limited(middle, _LARGEST_MIDDLE)
        yaw = 0.0 if window_sm is None else _yaw_to(gimbals, x_axis, window_sm)
        self._imu.target_gimbals = tuple(
            angle % math.tau for angle in _toward(gimbals, inner, middle, yaw, math.pi)
        )
        if autopilot.in_pgns_auto:
            turn = _DOCKED_LARGEST_TURN if autopilot.settings.docked else _LARGEST_TURN
            autopilot.steer(_toward(gimbals, inner, middle, yaw, turn), AVERAGE_G_CYCLE_S)
        else:
            autopilot.stop_rates()

    def _filter(self, thrust_nb: Vector) -> None:
        gain = _DOCKED_FILTER_GAIN if self._autopilot.settings.docked else _FILTER_GAIN
        (_, y, z), (offset_y, offset_z) = thrust_nb.tolist(), self.thrust_offset
        self.thrust_offset = (
            limited(offset_y + limited(gain * (y - offset_y), _LARGEST_OFFSET_CHANGE), _LARGEST_OFFSET),
            limited(offset_z + limited(gain * (z - offset_z), _LARGEST_OFFSET_CHANGE), _LARGEST_OFFSET),
        )

    def _x_axis_for(self, thrust_sm: Vector) -> Vector:
        y_axis = perpendicular(self._imu.nb_from_sm()[2], thrust_sm)
        offset_y, offset_z = self.thrust_offset
        return unit(thrust_sm - offset_y * y_axis - offset_z * cross(thrust_sm, y_axis))


def _yaw_to(gimbals: Triple, x_axis: Vector, window_sm: Vector) -> float:
    y_axis = perpendicular(window_sm, x_axis)
    wanted = gimbal_angles(np.array((x_axis, y_axis, cross(x_axis, y_axis))))
    outer, inner, middle = (wrap(end - start) for start, end in zip(gimbals, wanted, strict=True))
    if abs(unit(window_sm) @ x_axis) > _WINDOW_USELESS or max(abs(inner), abs(middle)) > _YAW_WAITS_ABOVE:
        return 0.0
    return wrap(outer + math.sin(gimbals[2]) * inner)


def _toward(gimbals: Triple, inner: float, middle: float, yaw: float, largest_turn: float) -> Triple:
    """Gimbal angles on the way to these two, the outer chosen so that the turn about X is toward `yaw`."""
    from_outer, from_inner, from_middle = gimbals
    inner_change = limited(wrap(inner - from_inner), largest_turn / max(abs(math.cos(from_middle)), 0.1))
    middle_change = limited(wrap(middle - from_middle), largest_turn)
    return (
        from_outer - math.sin(from_middle) * inner_change + limited(yaw, largest_turn),
        from_inner + inner_change,
        from_middle + middle_change,
    )
