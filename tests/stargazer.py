"""Scenarios and perfect sightings for the alignment tests. Stars are placed by the eyepiece's own optics."""

import math

import numpy as np
from scipy.spatial.transform import Rotation

from crew import fly, start
from lmcore.geometry.gimbals import gimbal_angles
from lmcore.sky.stars import NAVIGATION_STARS

APOLLO_12 = "1969-11-14T16:22:00Z"
SITE = {"latitude_deg": -3.04, "longitude_deg": -23.42, "radius_m": 1_736_000.0}
ORBIT_REFSMMAT = [
    [-0.53827338, -0.84264546, 0.014505],
    [0.42392328, -0.28559287, -0.85949157],
    [0.7283892, -0.45649243, 0.51094407],
]
SURFACE_REFSMMAT = [
    [-0.88239628, 0.45205927, 0.13045778],
    [-0.07545093, -0.40963619, 0.9091234],
    [0.46441788, 0.79236394, 0.39556974],
]


def state(position_m, velocity_m_s):
    return {"position_m": position_m, "velocity_m_s": velocity_m_s}


def in_orbit(gimbal_deg=(210, 34, -5), misalignment_deg=(0, 0, 0), **tables):
    """The orbit in which the flight software's figures were taken, on an emulator."""
    usual = {
        "clock": {"launch": APOLLO_12, "get": "108:20:00"},
        "vehicle": {"gimbal_deg": list(gimbal_deg)},
        "orbit": {"lm": state([-555423.0, 1573697.0, 796106.0], [1552.01, 407.86, 276.56])},
        "imu": {"refsmmat": ORBIT_REFSMMAT, "misalignment_deg": list(misalignment_deg)},
    }
    return start(**usual | tables)


def on_surface(gimbal_deg=(346, 5.2, 356.6), misalignment_deg=(0, 0, 0), aligned=True, **tables):
    """Likewise on the Moon."""
    usual = {
        "clock": {"launch": APOLLO_12, "get": "111:05:00"},
        "vehicle": {"configuration": "ascent", "landed": True, "gimbal_deg": list(gimbal_deg)},
        "orbit": {"csm": state([489861.0, -1632870.0, -715943.0], [-1566.91, -352.09, -269.08])},
        "site": SITE,
        "imu": {"refsmmat": SURFACE_REFSMMAT, "misalignment_deg": list(misalignment_deg), "aligned": aligned},
    }
    return start(**usual | tables)


def tranquility_base():
    """Eagle stood 13 degrees left of west, pitched back 4.5 degrees."""
    return start(
        clock={"launch": "1969-07-16T13:32:00Z", "get": "122:17:00"},
        site={"latitude_deg": 0.674, "longitude_deg": 23.473},
        vehicle={"configuration": "ascent", "landed": True, "heading_deg": 257, "tilt_deg": [4.5, 0]},
    )


def error_deg(simulation):
    return math.degrees(simulation.snapshot().platform_error)


def alarm(simulation):
    """The latest alarm since the last call, which presses RSET."""
    code = simulation.computer.alarms.latest if simulation.computer.alarms.lamp else 0
    fly(simulation, "keys R")
    return f"{code:o}"


def place(simulation, star, detent=2, right_deg=0.0, up_deg=0.0):
    """Turns the LM so that the star stands there in the field, with the middle gimbal as small as may be."""
    view_from_nb = np.array(simulation.snapshot().eyepiece.views_from_nb[detent - 1])
    star_nb = np.array([math.tan(math.radians(right_deg)), math.tan(math.radians(up_deg)), 1]) @ view_from_nb
    star_sm = simulation.vehicle.now().sm_from_ref @ NAVIGATION_STARS[star].direction_ref
    onto, _ = Rotation.align_vectors([star_nb], [star_sm])
    spins = Rotation.from_rotvec(np.outer(np.arange(6), star_sm))
    gimbals = min(map(gimbal_angles, (onto * spins).as_matrix()), key=lambda angles: abs(angles[2]))
    fly(simulation, "attitude {:.6f} {:.6f} {:.6f}".format(*np.degrees(gimbals)), "wait 1")


def mark_pair(simulation, star, detent=2, miss_deg=0.0):
    """An X and a Y mark. The LM is turned about the star in between by no more than `place` needs."""
    place(simulation, star, detent, up_deg=miss_deg)
    return fly(simulation, "mark x", "mark y")


def sight_in_p52(simulation, star, detent=2, named=None):
    """From N70 to the end of the marks, declining the maneuver."""
    fly(simulation, f"keys V21E {detent}{named or star:02o}E P E P")
    mark_pair(simulation, star, detent)
    return fly(simulation, "keys P")


def key_readings(simulation, star, detent):
    """Marks, and loads the perfect cursor and spiral."""
    readings = simulation.snapshot().eyepiece.locate(star, detent).readings
    cursor, spiral = (round(math.degrees(angle) * 100) % 36000 for angle in readings)
    return fly(simulation, "mark x", f"keys V24E +{cursor:05d}E +{spiral:05d}E")
