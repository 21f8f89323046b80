"""The scenario's [orbit] tables."""

from lmcore.documents import Section
from lmcore.geometry.rotations import Vector
from lmcore.scenario.fields import Numbers
from lmcore.sky.orbits import StateVector


class StateSection(Section):
    position_m: Numbers = (1849000.0, 0.0, 0.0)
    velocity_m_s: Numbers = (0.0, -1628.4, 0.0)


class OrbitSection(Section):
    lm: StateSection | None = None
    csm: StateSection | None = None

    def states(self, epoch_s: float, site_moon: Vector, landed: bool) -> tuple[StateVector, StateVector]:
        """The LM's and the CSM's at the start. A ValueError begins with the key at fault."""
        lm, csm = self.lm or self.csm or StateSection(), self.csm or self.lm or StateSection()
        return (
            StateVector(epoch_s, lm.position_m, lm.velocity_m_s),
            StateVector(epoch_s, csm.position_m, csm.velocity_m_s),
        )
