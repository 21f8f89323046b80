"""Simulated observations: what the LM's radar and the CM's optics send down during a pass."""

import math

from lmcore.geometry.gimbals import gimbal_angles
from lmcore.geometry.radar import antenna_angles
from lmcore.geometry.rotations import Matrix, Triple, Vector, norm, unit
from lmcore.ground.site.batches import Frame, Instrument
from lmcore.ground.site.observables import ANGLE_NOISE, CM_NB_FROM_OPTICS, RANGE_NOISE_FRACTION, rate_noise
from lmcore.ground.world import Noise
from lmcore.sky.moon import site_position_ref
from lmcore.sky.orbits import StateVector, lv_from_ref
from lmcore.sky.orbits.ground import site_state


def radar_frame(
    get_s: float, csm: StateVector, site_moon: Vector, nb_from_ref: Matrix, gimbals: Triple, noise: Noise
) -> Frame:
    """`nb_from_ref` is the LM's true attitude, and `gimbals` are what its IMU reports."""
    site = site_state(site_moon, csm.epoch_s)
    line = csm.r - site.r
    rate = float(unit(line) @ (csm.v - site.v))
    shaft, trunnion = antenna_angles(nb_from_ref @ _blurred(line, Instrument.RADAR, noise))
    measured_range = norm(line) * (1 + RANGE_NOISE_FRACTION * noise())
    measured_rate = rate + float(rate_noise(rate)) * noise()
    return Frame(get_s, Instrument.RADAR, shaft, trunnion, gimbals, measured_range, measured_rate)


def cm_refsmmat(csm: StateVector) -> Matrix:
    """A platform for landmark tracking, with the CM in its orbit plane far from gimbal lock."""
    return lv_from_ref(csm)


def optics_frame(
    get_s: float,
    csm: StateVector,
    target_moon: Vector,
    refsmmat: Matrix,
    instrument: Instrument,
    noise: Noise,
) -> Frame:
    """A mark on a place from the CM, which flies with the optics' shaft axis straight down."""
    optics_from_ref = lv_from_ref(csm)
    looking_ref = site_position_ref(target_moon, csm.epoch_s) - csm.r
    x, y, z = (optics_from_ref @ _blurred(looking_ref, instrument, noise)).tolist()
    gimbals = gimbal_angles(CM_NB_FROM_OPTICS @ optics_from_ref @ refsmmat.T)
    return Frame(get_s, instrument, math.atan2(y, x), math.atan2(math.hypot(x, y), z), gimbals)


def _blurred(line: Vector, instrument: Instrument, noise: Noise) -> Vector:
    return unit(unit(line) + [ANGLE_NOISE[instrument] * noise() for _ in range(3)])
