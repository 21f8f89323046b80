"""Factors that turn the crew's units into SI: `3 * FOOT` is metres, `metres / FOOT` is feet."""

import math

DEGREE = math.pi / 180
DAY = 86_400.0
INCH = 0.0254
FOOT = 0.3048
NAUTICAL_MILE = 1852.0
POUND = 0.45359237
STANDARD_GRAVITY = 9.80665
POUND_FORCE = POUND * STANDARD_GRAVITY
MERU = 7.292115e-8  # a thousandth of the Earth's rate, rad/s
