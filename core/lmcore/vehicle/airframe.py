"""The vehicle's mass and balance, and the accelerations that jets and engine give it."""

import math

from lmcore.geometry.rotations import ZERO, Triple
from lmcore.spacecraft.mass_properties import Configuration, mass_properties
from lmcore.units import INCH
from lmcore.vehicle.engine import TrimGimbals
from lmcore.vehicle.rcs import Load

_PIVOT_BELOW_JETS = 100 * INCH
# As the ascent tanks drain, the centre of gravity rises through the plane of the jets.
_LEVEL_ASCENT_MASS, _ASCENT_RISE_PER_KG = 3000.0, 10 * INCH / 1900


class Airframe:
    """`ascent_offset` is the ascent stage's centre of gravity along Y and Z from the thrust line."""

    def __init__(
        self,
        configuration: Configuration,
        masses: tuple[float, float],
        trim: TrimGimbals,
        ascent_offset: tuple[float, float],
        ideal: bool,
    ) -> None:
        self.configuration = configuration
        self.lm_mass, self.csm_mass = masses
        self.ideal = ideal
        self._balanced_trim = trim.balanced
        self._ascent_offset = ascent_offset
        self.rebalance()

    @property
    def mass(self) -> float:
        return self.lm_mass + self.csm_mass

    def rebalance(self) -> None:
        """Bring the inertias and the centre of gravity up to date with the mass."""
        self.inertia, self._engine_arm = mass_properties(self.configuration, self.lm_mass, self.csm_mass)
        self._centre_nb = ZERO if self.ideal else self._real_centre()

    def jet_torque(self, load: Load) -> Triple:
        """About the centre of gravity."""
        (fx, fy, fz), (tx, ty, tz), (x, y, z) = load.force_nb, load.torque_nb, self._centre_nb
        return tx - y * fz + z * fy, ty - z * fx + x * fz, tz - x * fy + y * fx

    def engine_load(self, thrust: float, trim_angles: tuple[float, float]) -> tuple[Triple, Triple]:
        """The force, and the torque about the centre of gravity."""
        pitch, roll = trim_angles
        y, z = math.sin(roll), -math.sin(pitch)
        force_nb = math.sqrt(1.0 - y * y - z * z) * thrust, y * thrust, z * thrust
        if self.configuration == "ascent":
            return force_nb, (0.0, -thrust * self._ascent_offset[1], thrust * self._ascent_offset[0])
        (balanced_pitch, balanced_roll), arm = self._balanced_trim, -self._engine_arm
        about_y, about_z = arm * math.sin(pitch - balanced_pitch), arm * math.sin(roll - balanced_roll)
        return force_nb, (0.0, thrust * about_y, thrust * about_z)

    def _real_centre(self) -> Triple:
        """From the middle of the jets."""
        if self.configuration == "ascent":
            return (_LEVEL_ASCENT_MASS - self.lm_mass) * _ASCENT_RISE_PER_KG, *self._ascent_offset
        arm, (pitch, roll) = self._engine_arm, self._balanced_trim
        return arm - _PIVOT_BELOW_JETS, arm * math.tan(roll), -arm * math.tan(pitch)
