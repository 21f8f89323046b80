"""The moving vehicle: everything that changes between events, and its integration."""

import math
from copy import copy

from lmcore.geometry.rotations import ZERO, Matrix, Triple, Vector, norm, triple, wrap
from lmcore.sky.moon import moon_spin_ref
from lmcore.sky.orbits import StateVector
from lmcore.spacecraft.landing_gear import Touchdown
from lmcore.vehicle import flexure
from lmcore.vehicle.airframe import Airframe
from lmcore.vehicle.body import RigidBody
from lmcore.vehicle.engine import Engine, TrimGimbals
from lmcore.vehicle.flight import Flight
from lmcore.vehicle.imu import Imu, ImuMode
from lmcore.vehicle.quaternions import (
    Quaternion,
    about,
    add_rotated_midway,
    inverse,
    normalized,
    product,
    rotate,
    to_matrix,
)
from lmcore.vehicle.rcs import Rcs
from lmcore.vehicle.triples import added, scaled

_LONGEST_BUSY_STEP_S = 0.1000001  # a hair over the autopilot's period, so that rounding never splits one
_UNSEATING = 1.2  # of its weight: the thrust that lifts a descent stage out of the soil that it has landed in


class Motion:
    """Times are seconds from the start of the run.

    The attitude is integrated from event to event. The platform, the orbits and the balance change slowly
    and are brought up to date by `tick`, once a second. Whoever changes a part calls `stir` first.
    """

    def __init__(
        self,
        start_epoch_s: float,
        ref_from_nb: Quaternion,
        airframe: Airframe,
        rcs: Rcs,
        engine: Engine,
        trim: TrimGimbals,
        imu: Imu,
        flight: Flight,
        modes: tuple[flexure.Mode, ...],
    ) -> None:
        self.time_s = 0.0
        self.body = RigidBody(ref_from_nb, airframe.inertia)
        self.airframe, self.rcs, self.engine, self.trim, self.imu = airframe, rcs, engine, trim, imu
        self.flight = flight
        self.sensed_ref = ZERO  # the velocity that thrust and the ground have given since the start
        self._start_epoch_s = start_epoch_s
        self._modes = modes
        self._quiet = False  # no thrust, no flexure, and nothing moving but the rigid body
        self._imu_time_s, self._imu_sensed_ref, self._tick_sensed_ref = 0.0, ZERO, ZERO
        self._ground_push_nb = ZERO
        self._stand()

    @property
    def epoch_s(self) -> float:
        return self._start_epoch_s + self.time_s

    @property
    def landed(self) -> bool:
        return self.flight.site_moon is not None

    @property
    def ref_from_nb(self) -> Quaternion:
        if self._modes:
            return product(self.body.ref_from_body, about(*flexure.deflection(self._modes)))
        return self.body.ref_from_body

    @property
    def nb_from_ref(self) -> Matrix:
        return to_matrix(inverse(self.ref_from_nb))

    @property
    def sm_from_ref(self) -> Matrix:
        return to_matrix(self.imu.sm_from_ref)

    @property
    def gimbals(self) -> Triple:
        outer, inner, middle = self.imu.gimbals(self.ref_from_nb)
        return wrap(outer), wrap(inner), wrap(middle)

    @property
    def rates(self) -> Triple:
        return (
            added(self.body.rates, flexure.deflection_rate(self._modes)) if self._modes else self.body.rates
        )

    @property
    def offset_acceleration(self) -> Triple:
        return self.body.acceleration(self.airframe.engine_load(self.engine.thrust, self.trim.angles)[1])

    @property
    def lm_state(self) -> StateVector:
        return self.flight.lm_state(self.epoch_s, added(self.sensed_ref, self._tick_sensed_ref, -1.0))

    @property
    def csm_state(self) -> StateVector:
        csm = self.flight.csm
        if csm is None:
            return self.lm_state
        state = csm.at(self.epoch_s) if csm.altitude > 0 else csm.node
        return state.about(self.lm_state.body) if state.in_midcourse else state

    def ahead(self, time_s: float) -> "Motion":
        """A copy as it will be then if nothing intervenes."""
        twin = copy(self)
        twin.body = copy(self.body)
        if not self._quiet:
            twin.airframe, twin.rcs, twin.imu = copy(self.airframe), copy(self.rcs), copy(self.imu)
            twin.engine, twin.trim = copy(self.engine), copy(self.trim)
        twin.advance(time_s)
        return twin

    def advance(self, time_s: float) -> None:
        if self._quiet:
            self.body.turn(time_s - self.time_s, ZERO)
            self.time_s = time_s
            return
        rcs = self.rcs
        while self.time_s < time_s:
            until = self.time_s + _LONGEST_BUSY_STEP_S
            if time_s < until:  # comparisons are faster than `min`
                until = time_s
            if rcs.next_change_s < until:
                until = rcs.next_change_s
            if until > self.time_s:
                self._step(until)
            if until >= rcs.next_change_s:
                rcs.follow_plan(until)
        self._quiet = not (
            self.engine.thrust
            or rcs.firing
            or rcs.next_change_s < math.inf
            or self.engine.demand
            or self._modes
            or self.trim.drive != (0, 0)
            or self.imu.is_moving()
        )

    def stir(self) -> None:
        self._quiet = False

    def settle_imu(self) -> None:
        """Bring the platform and the PIPAs up to the present."""
        dt = self.time_s - self._imu_time_s
        if dt:
            if self.flight.site_moon is not None:
                self.sensed_ref = added(
                    self.sensed_ref, rotate(self.body.ref_from_body, self._ground_push_nb), dt
                )
            self.imu.advance(dt, added(self.sensed_ref, self._imu_sensed_ref, -1.0), self.ref_from_nb)
            self._imu_time_s, self._imu_sensed_ref = self.time_s, self.sensed_ref

    def set_imu_mode(self, mode: ImuMode) -> None:
        if mode != self.imu.mode:
            self.settle_imu()
            self.stir()
            self.imu.set_mode(self.ref_from_nb, mode)

    def tick(self) -> None:
        self.settle_imu()
        self.body.ref_from_body = normalized(self.body.ref_from_body)
        gained_ref, self._tick_sensed_ref = (
            added(self.sensed_ref, self._tick_sensed_ref, -1.0),
            self.sensed_ref,
        )
        was_landed = self.landed
        self.flight = self.flight.ticked(self.epoch_s, gained_ref)
        if gained_ref != ZERO and not was_landed:
            self.airframe.rebalance()
            self.body.set_inertia(self.airframe.inertia)
        if was_landed and self.engine.thrust > self._holding_force:
            self.flight = self.flight.lifted_off(self.epoch_s)
        elif self.landed and not was_landed:
            self._stand()

    @property
    def _holding_force(self) -> float:
        weight = self.airframe.mass * math.hypot(*self._ground_push_nb)
        return weight * _UNSEATING if self.flight.touchdown and self.engine.descent else weight

    def set_down(self, site_moon: Vector, lost_ref: Triple, turn_nb: Triple, touchdown: Touchdown) -> None:
        """The ground takes away a velocity, which the accelerometers feel, and turns the LM to its slope."""
        self.sensed_ref = added(self.sensed_ref, lost_ref, -1.0)
        self.settle_imu()
        wrecked = touchdown.verdict == "wrecked"
        self.flight = self.flight._replace(
            site_moon=site_moon, impact_speed=math.hypot(*lost_ref) if wrecked else None, touchdown=touchdown
        )
        self.body.ref_from_body = normalized(product(self.body.ref_from_body, about(*turn_nb)))
        self._modes = ()
        self._stand()

    def stage(self, airframe: Airframe, engine: Engine) -> None:
        """Leave the descent stage behind."""
        self.stir()
        self.airframe, self.engine, self._modes = airframe, engine, ()
        self.trim = TrimGimbals((0.0, 0.0), (0.0, 0.0))
        self.body.set_inertia(airframe.inertia)
        self._stand()

    def place(self, gimbals: Triple) -> None:
        """Turn the vehicle to these gimbal angles, at rest."""
        self.settle_imu()
        self._modes = tuple(mode._replace(pitch=0j, roll=0j) for mode in self._modes)
        self.body.ref_from_body, self.body.rates = self.imu.attitude_at(gimbals), ZERO
        self._stand()

    def _stand(self) -> None:
        """On the surface the LM turns with the Moon, and the ground holds it up along the radius."""
        if self.landed:
            state, nb_from_ref = self.lm_state, inverse(self.body.ref_from_body)
            self.body.carry(rotate(nb_from_ref, triple(moon_spin_ref(self.epoch_s))))
            self._ground_push_nb = rotate(
                nb_from_ref, scaled(state.position_ref, state.body.mu / norm(state.r) ** 3)
            )

    def _step(self, until: float) -> None:
        """Burn propellant, move the engine's gimbals, and turn and push the LM with the mean loads."""
        dt, body, airframe = until - self.time_s, self.body, self.airframe
        mass_before, engine, trim = airframe.lm_mass + airframe.csm_mass, self.engine, self.trim
        force_nb = torque_nb = acceleration = ZERO
        if self.rcs.firing:
            force_nb, torque_nb = self._feed_jets(dt)
        trim_angles = trim.angles if trim.drive == (0, 0) else trim.move(dt)
        if engine.thrust or engine.demand:
            thrust, burnt = engine.burn(dt)
            push_nb, twist_nb = airframe.engine_load(thrust, trim_angles)
            if force_nb is ZERO:
                force_nb, torque_nb = push_nb, twist_nb
            else:
                force_nb, torque_nb = added(force_nb, push_nb), added(torque_nb, twist_nb)
            airframe.lm_mass -= burnt
        if force_nb is ZERO or self.flight.site_moon is not None:
            body.turn(dt, ZERO)
        else:
            acceleration, before = body.acceleration(torque_nb), body.ref_from_body
            body.turn(dt, acceleration)
            per_mass = 2.0 * dt / (mass_before + (airframe.lm_mass + airframe.csm_mass))
            self.sensed_ref = add_rotated_midway(
                self.sensed_ref, before, body.ref_from_body, force_nb, per_mass
            )
        if self._modes:
            self._modes = flexure.swung(self._modes, dt, acceleration)
        self.time_s = until
        if self.imu.is_moving():
            self.settle_imu()

    def _feed_jets(self, dt: float) -> tuple[Triple, Triple]:
        """Their force and torque."""
        rcs, airframe, load = self.rcs, self.airframe, self.rcs.load
        from_a, from_b = load.flows
        rcs.draw(from_a * dt, from_b * dt)
        if not airframe.ideal:
            airframe.lm_mass -= (from_a + from_b) * dt
        return load.force_nb, airframe.jet_torque(load)
