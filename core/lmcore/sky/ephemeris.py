"""The Sun and the Earth from the Moon, by the flight software's short series (GSOP 5.5.4)."""

import math
from datetime import UTC, datetime

from lmcore.geometry.rotations import Vector, unit, vector
from lmcore.sky.stars import EARTH_CODE, MOON_CODE, NAVIGATION_STARS, SUN_CODE

EPOCH = datetime(1969, 7, 1, tzinfo=UTC)
# The series was fitted to the year after EPOCH. Its Moon loses about half a degree a year outside that.
USEFUL_SPAN = (datetime(1968, 7, 1, tzinfo=UTC), datetime(1973, 7, 1, tzinfo=UTC))

EARTH_MOON_DISTANCE = 384_402e3
_MOON_OVER_SUN_DISTANCE = 0.00257125
_COS_OBLIQUITY, _SIN_OBLIQUITY = 0.91745, 0.39784
DAY = 86_400.0


def epoch_seconds(moment: datetime) -> float:
    """Seconds from 1969 July 1.0. A moment without a time zone is taken as UT."""
    return (moment.replace(tzinfo=moment.tzinfo or UTC) - EPOCH).total_seconds()


def in_useful_span(epoch_s: float) -> bool:
    return epoch_seconds(USEFUL_SPAN[0]) <= epoch_s <= epoch_seconds(USEFUL_SPAN[1])


def _sine(revolutions: float) -> float:
    return math.sin(math.tau * revolutions)


def earth_to_sun_ref(epoch_s: float) -> Vector:
    """The unit vector from the Earth to the Sun."""
    days = epoch_s / DAY
    turns = 0.274674910 + 0.00273779 * days - 0.005325277 * _sine(0.002737925 * days - 0.01106341)
    sine = _sine(turns)
    return unit(vector(math.cos(math.tau * turns), _COS_OBLIQUITY * sine, _SIN_OBLIQUITY * sine))


def earth_to_moon_ref(epoch_s: float) -> Vector:
    """The unit vector from the Earth to the Moon."""
    days = epoch_s / DAY
    turns = (
        0.815282336
        + 0.03660098 * days
        - 0.017266667 * _sine(0.036291712 * days + 0.530784445)
        - 0.003505277 * _sine(days / 32 + 0.585365625)
    )
    sine, from_node = _sine(turns), _sine(turns - (0.986209499 - 0.00014719 * days))
    return unit(
        vector(
            math.cos(math.tau * turns),
            _COS_OBLIQUITY * sine - 0.03571 * from_node,
            _SIN_OBLIQUITY * sine + 0.082354 * from_node,
        )
    )


def earth_position_ref(epoch_s: float) -> Vector:
    return -EARTH_MOON_DISTANCE * earth_to_moon_ref(epoch_s)


def sun_direction_ref(epoch_s: float) -> Vector:
    """The unit vector to the Sun from anywhere near the Moon."""
    return unit(earth_to_sun_ref(epoch_s) - _MOON_OVER_SUN_DISTANCE * earth_to_moon_ref(epoch_s))


def earth_direction_ref(epoch_s: float, position_ref: Vector) -> Vector:
    return unit(earth_position_ref(epoch_s) - position_ref)


def body_direction_ref(code: int, epoch_s: float, position_ref: Vector) -> Vector:
    """The unit vector to the star, Sun, Earth or Moon with this N70 code (1 to 0o50)."""
    if code == SUN_CODE:
        return sun_direction_ref(epoch_s)
    if code == EARTH_CODE:
        return earth_direction_ref(epoch_s, position_ref)
    if code == MOON_CODE:
        return -unit(position_ref)
    return NAVIGATION_STARS[code].direction_ref
