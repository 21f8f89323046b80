"""A whole scenario, and the starting state that follows from its tables."""

import math
from typing import Any, Self

import numpy as np
from pydantic import Field, field_validator, model_validator

from lmcore.geometry.gimbals import gimbal_angles
from lmcore.geometry.orientations import landing_site_orientation, nominal_orientation
from lmcore.geometry.rotations import X_AXIS, Y_AXIS, Z_AXIS, ZERO, Matrix, Triple, rotation, triad, triple
from lmcore.reading.documents import Section, Word
from lmcore.scenario.alignment import AlignmentSection
from lmcore.scenario.autopilot import AutopilotSection
from lmcore.scenario.capacity import overloads
from lmcore.scenario.clock import ClockSection
from lmcore.scenario.descent import DescentSection, with_descent_defaults
from lmcore.scenario.docking import DockingSection
from lmcore.scenario.ground import GroundSection
from lmcore.scenario.hardware import HardwareSection
from lmcore.scenario.imu import ImuSection, Orientation
from lmcore.scenario.landing import LandingSection
from lmcore.scenario.navigation import NavigationSection
from lmcore.scenario.orbit import OrbitSection
from lmcore.scenario.padload import PadLoad
from lmcore.scenario.radar import RadarSection
from lmcore.scenario.site import SiteSection
from lmcore.scenario.terrain import TerrainSection
from lmcore.scenario.vehicle import VehicleSection
from lmcore.sky.ephemeris import SERIES
from lmcore.sky.moon import moon_from_ref, site_position_ref
from lmcore.sky.orbits import StateVector
from lmcore.sky.places import Places
from lmcore.sky.real_ephemeris import REAL
from lmcore.units import DEGREE
from lmcore.wiring.panel import SWITCHES, check_switch


class Ephemeris(Word):
    REAL = "real"
    SERIES = "series"  # the computer's own, as in format 1


class Scenario(Section):
    """Where and how a run starts. Every table and key is optional."""

    format: int = 1
    ephemeris: Ephemeris | None = None
    clock: ClockSection = Field(default_factory=ClockSection.omitted)
    vehicle: VehicleSection = Field(default_factory=VehicleSection.omitted)
    orbit: OrbitSection = Field(default_factory=OrbitSection.omitted)
    site: SiteSection = Field(default_factory=SiteSection.omitted)
    terrain: TerrainSection = Field(default_factory=TerrainSection.omitted)
    imu: ImuSection = Field(default_factory=ImuSection.omitted)
    hardware: HardwareSection = Field(default_factory=HardwareSection.omitted)
    switches: dict[str, str] = Field(default_factory=dict)
    autopilot: AutopilotSection = Field(default_factory=AutopilotSection.omitted)
    alignment: AlignmentSection = Field(default_factory=AlignmentSection.omitted)
    navigation: NavigationSection = Field(default_factory=NavigationSection.omitted)
    ground: GroundSection = Field(default_factory=GroundSection.omitted)
    radar: RadarSection = Field(default_factory=RadarSection.omitted)
    docking: DockingSection = Field(default_factory=DockingSection.omitted)
    landing: LandingSection = Field(default_factory=LandingSection.omitted)
    descent: DescentSection | None = None

    @model_validator(mode="before")
    @classmethod
    def _start_in_descent(cls, tables: Any) -> Any:
        return with_descent_defaults(tables) if isinstance(tables, dict) and "descent" in tables else tables

    @field_validator("switches", mode="before")
    @classmethod
    def _check_switches(cls, table: Any) -> Any:
        if not isinstance(table, dict):
            return table
        positions = {name.lower(): str(position).strip().lower() for name, position in table.items()}
        for name, position in positions.items():
            check_switch(name, position)
        return positions

    @model_validator(mode="after")
    def _check_orbits(self) -> Self:
        vehicle = self.vehicle
        if self.descent and (
            self.orbit.lm or vehicle.landed or vehicle.gimbal_deg or vehicle.configuration != "descent"
        ):
            raise ValueError(
                "descent: places a whole LM in flight; leave out [orbit.lm], and the vehicle's landed, "
                "gimbal_deg and configuration"
            )
        self.states()
        return self

    @model_validator(mode="after")
    def _check_pad_load(self) -> Self:
        if self.format > 1 and (too_large := self.warnings()):
            raise ValueError(too_large[0])
        return self

    def warnings(self) -> tuple[str, ...]:
        """Of pad loads that no word can hold. Format 1 keeps them, and flies by them."""
        return tuple(overloads(self.pad_load()))

    @property
    def real_sky(self) -> bool:
        """Whether the Sun, the Earth and the Moon are where they really were. In format 1 they are not."""
        return self.ephemeris is Ephemeris.REAL if self.ephemeris else self.format > 1

    @property
    def places(self) -> Places | None:
        """Of the bodies that pull. A flight that starts near the Moon by the series feels the Moon alone."""
        return REAL if self.real_sky else SERIES if self.orbit.beyond_moon else None

    def states(self) -> tuple[StateVector, StateVector]:
        """The LM's and the CSM's state vectors at the start."""
        epoch_s, site = self.clock.start_epoch_s, self.site
        descending = self.descent.state(epoch_s, site.true_moon) if self.descent else None
        return self.orbit.states(epoch_s, site.believed_moon, self.vehicle.landed, self.places, descending)

    def switch_positions(self) -> dict[str, str]:
        return {name: kind.initial for name, kind in SWITCHES.items()} | self.switches

    def refsmmat(self) -> Matrix:
        """The platform's orientation as the computer believes it."""
        lm, csm = self.states()
        match self.imu.orientation:
            case Orientation.NOMINAL:
                return nominal_orientation(lm.r, lm.v)
            case Orientation.LANDING_SITE:
                get_s = self.clock.get if self.vehicle.landed or self.descent else self.site.landing_get
                site_ref = site_position_ref(self.site.believed_moon, self.clock.launch_epoch_s + get_s)
                return landing_site_orientation(site_ref, csm.r, csm.v)
        return self.imu.nearest_rotation

    def true_sm_from_ref(self) -> Matrix:
        """The platform's real orientation."""
        return rotation(np.radians(self.imu.misalignment_deg)).T @ self.refsmmat()

    def gimbals(self) -> Triple:
        """The true outer, inner and middle gimbal angles, in radians."""
        if not (self.vehicle.stands_by_heading or self.descent):
            return triple(np.radians(self.vehicle.gimbal_deg or ZERO))
        ref_from_sm = self.true_sm_from_ref().T
        nb_from_moon = (
            self.descent.nb_from_moon(self.site.true_moon) if self.descent else self._nb_from_moon()
        )
        return gimbal_angles(nb_from_moon @ moon_from_ref(self.clock.start_epoch_s) @ ref_from_sm)

    def _nb_from_moon(self) -> Matrix:
        """A landed LM: +Z along its heading (clockwise from north; west unless given), then tilted."""
        up_east_north = triad(self.site.true_moon, -Z_AXIS)
        heading = math.radians(270 if self.vehicle.heading_deg is None else self.vehicle.heading_deg)
        pitch, roll = self.vehicle.tilt_deg or (0.0, 0.0)
        turn = (
            rotation(-heading * X_AXIS) @ rotation(pitch * DEGREE * Y_AXIS) @ rotation(roll * DEGREE * Z_AXIS)
        )
        return turn.T @ up_east_north

    def pad_load(self) -> PadLoad:
        lm_state, csm_state = self.states()
        return PadLoad(
            launch_epoch_s=self.clock.launch_epoch_s,
            clock_error_s=self.clock.computer_error_s,
            configuration=self.vehicle.configuration,
            lm_mass_kg=self.vehicle.lm_mass_kg,
            csm_mass_kg=self.vehicle.csm_mass_kg,
            landed=self.vehicle.landed,
            refsmmat=self.refsmmat(),
            aligned=self.imu.aligned,
            site_moon=self.site.believed_moon,
            landing_get_s=self.site.landing_get,
            lm_state=self.navigation.lm_error.believed(lm_state),
            csm_state=self.navigation.csm_error.believed(csm_state),
            autopilot=self.autopilot,
            alignment=self.alignment,
            navigation=self.navigation,
            radar=self.radar,
            landing=self.landing.for_mass(self.vehicle.lm_mass_kg),
            engines_lag=not self.hardware.ideal,
        )
