"""The rendezvous radar's antenna and tracker, and the landing radar's antenna and counters.

The antenna is stowed, and the radars' timer idle, until the rendezvous radar is first used. From then on
its gyros hold it in space, and the slew switch and the computer turn it by torquing them.
"""

import math
from collections.abc import Callable

from lmcore.basics import constants
from lmcore.basics.agenda import Agenda, Timer
from lmcore.controls.commands import Fail, Switch, VehicleCommand
from lmcore.geometry.radar import AntennaAngles, antenna_angles, antenna_mode, boresight_nb
from lmcore.geometry.rotations import Triple, Vector, angle_between, norm, triple, vector, wrap
from lmcore.reading.ranges import seeded
from lmcore.scenario import Scenario
from lmcore.sky.visibility import moon_between
from lmcore.snapshot.flight import FlightSnapshot
from lmcore.snapshot.landing import LandingRadarSnapshot
from lmcore.snapshot.radar import RadarSnapshot
from lmcore.units import DEGREE, FOOT, NAUTICAL_MILE
from lmcore.vehicle.landing_radar import MOST_RANGE, echoes, landing_radar_snapshot, with_noise
from lmcore.vehicle.quaternions import inverse, rotate
from lmcore.vehicle.vehicle import Vehicle
from lmcore.wiring.hardware import CDU_COUNT
from lmcore.wiring.radar import (
    LR_SAMPLES,
    RADAR_SWITCHES,
    LandingEchoes,
    LandingRadarCounts,
    RendezvousCounts,
)

_TICK_CS = 20
_SHAFT_STOPS, _TRUNNION_STOPS = (-155 * DEGREE, 70 * DEGREE), (-245 * DEGREE, 65 * DEGREE)
_SLEW_RATES = {"hi": 7 * DEGREE, "lo": 1.33 * DEGREE}
_SLEW_DIRECTIONS = {"off": (0, 0), "up": (1, 0), "down": (-1, 0), "left": (0, 1), "right": (0, -1)}
_LEAST_SHAFT_LEVERAGE = 0.1  # the cosine of the trunnion, below which the shaft cannot move the beam

_BEAM_RADIUS = 2 * DEGREE
_LEAST_RANGE, _MOST_RANGE = 80 * FOOT, 400 * NAUTICAL_MILE
_ACQUISITION_S = 4.0
_ANGLE_SIGMA, _RANGE_SIGMA_SHARE, _RANGE_SIGMA, _RATE_SIGMA = 0.5e-3, 3e-4, 25 * FOOT, 0.3 * FOOT
_FULL_COUNT = 32767
_LR_LOW_SCALE_BELOW = 2500 * FOOT

RR_TEST_RANGE, RR_TEST_RATE = 195.5 * NAUTICAL_MILE, -495 * FOOT
LR_TEST_RANGE, LR_TEST_VELOCITY = 8286 * FOOT, (-495 * FOOT, 1862 * FOOT, 1331 * FOOT)


class Radars:
    def __init__(self, scenario: Scenario, seed: int, agenda: Agenda, vehicle: Vehicle) -> None:
        self._agenda, self._vehicle, self._switches = agenda, vehicle, vehicle.hardware.switches
        self._noise = None if scenario.hardware.ideal else seeded(seed, "radar")
        self._landing_noise = None if scenario.hardware.ideal else seeded(seed, "landing radar")
        self._shaft = wrap(scenario.radar.antenna.shaft)
        self._trunnion = _on_travel(scenario.radar.antenna.trunnion)
        self.cdu_error = 0.0  # of the shaft's counter
        self._commanded_rates = self._rates = (0.0, 0.0)
        self.tracking_enabled = False
        self._signal = self._heard_s = 0.0
        self._echo: tuple[float, float] | None = None  # range and range rate, while locked
        self._moved_cs = agenda.now_cs
        self._timer: Timer | None = None  # None while the antenna is stowed
        self.has_gyros = True  # False only to fly a run of release 1.0.0 as that did
        self._in_use = False  # the antenna is driven, or the receiver is on
        self._ref_from_nb = vehicle.now().ref_from_nb  # when the antenna was last moved
        self._monitor: Callable[[], None] = lambda: None
        self.landing_antenna_position, self.hover_commanded = 1, False
        self._place_landing_antenna()
        self._reconfigure()

    @property
    def auto_mode(self) -> bool:
        return self._switches["rr-mode"] == "lgc"

    @property
    def data_good(self) -> bool:
        return self._echo is not None

    def command_hover(self, on: bool) -> None:
        self.hover_commanded = on
        self._place_landing_antenna()

    def _place_landing_antenna(self) -> None:
        """At AUTO it stays where it is until the computer commands it."""
        switch = self._switches["ldg-ant"]
        if switch == "des":
            self.landing_antenna_position = 1
        elif switch == "hover" or self.hover_commanded:
            self.landing_antenna_position = 2

    def watch(self, monitor: Callable[[], None]) -> None:
        self._monitor = monitor

    def read_cdus(self) -> tuple[int, int]:
        if not self.auto_mode:
            return 0, 0
        shaft, trunnion = self._shaft + self.cdu_error, self._trunnion
        return round(shaft / CDU_COUNT) % 32768, round(trunnion / CDU_COUNT) % 32768

    def zero_cdus(self) -> None:
        self.cdu_error = 0.0

    def command_gyros(self, shaft: int, trunnion: int) -> None:
        gain = constants.RR_DESIGNATE_COUNTS_PER_RADIAN  # which nulls half an error in half a second
        self._commanded_rates = (shaft / gain, trunnion / gain)
        self._reconfigure()

    def enable_tracking(self, on: bool) -> None:
        self.tracking_enabled = on
        self._reconfigure()

    def read_rendezvous(self) -> RendezvousCounts:
        distance, rate = self._echo or (0.0, 0.0)
        high_scale = distance > _FULL_COUNT * constants.RR_RANGE_PER_COUNT_LOW
        per_count = constants.RR_RANGE_PER_COUNT_HIGH if high_scale else constants.RR_RANGE_PER_COUNT_LOW
        rate_count = constants.RR_BIAS_COUNT + rate / constants.RR_RANGE_RATE_PER_COUNT
        return RendezvousCounts(_count(distance / per_count), high_scale, _count(rate_count))

    def read_landing(self) -> LandingRadarCounts | None:
        distance, velocity = self._landing_echoes(self._vehicle.flight())
        if distance is None or velocity is None:
            return None
        return LandingRadarCounts(
            _count(distance / constants.LR_RANGE_PER_COUNT_HIGH), _velocity_counts(triple(velocity), 1)
        )

    def read_landing_locks(self) -> tuple[bool, bool]:
        distance, velocity = self._landing_echoes(self._vehicle.flight())
        return distance is not None, velocity is not None

    def read_echoes(self) -> LandingEchoes:
        distance, velocity = with_noise(*self._landing_echoes(self._vehicle.flight()), self._landing_noise)
        high_scale = distance is None or distance > _LR_LOW_SCALE_BELOW
        per_count = constants.LR_RANGE_PER_COUNT_HIGH if high_scale else constants.LR_RANGE_PER_COUNT_LOW
        return LandingEchoes(
            None if distance is None else _count(distance / per_count),
            high_scale,
            None if velocity is None else _velocity_counts(velocity, LR_SAMPLES),
        )

    def landing_snapshot(self, flight: FlightSnapshot) -> LandingRadarSnapshot:
        return landing_radar_snapshot(*self._landing_echoes(flight), self.landing_antenna_position)

    def _landing_echoes(self, flight: FlightSnapshot) -> tuple[float | None, Vector | None]:
        """The radar is on the descent stage, and the crew switches it off once landed."""
        if self._switches["radar-test"] == "ldg":
            return LR_TEST_RANGE, vector(*LR_TEST_VELOCITY)
        high = math.hypot(*flight.state.position_ref) > flight.terrain.radius + MOST_RANGE
        if high or not flight.has_gear or (flight.standing and not flight.thrust):
            return None, None
        if self._vehicle.faults.has("ldg-radar"):
            return None, None
        return echoes(flight, self.landing_antenna_position)

    def apply(self, command: VehicleCommand) -> None:
        """Follows a command that the vehicle has taken, if it concerns the radars."""
        match command:
            case Switch(name) if name in RADAR_SWITCHES:
                self._place_landing_antenna()
                self._reconfigure()
                self._monitor()
            case Fail(fault) if fault.name == "radar-cdu":
                self.cdu_error = wrap(self.cdu_error + fault.amount * DEGREE)

    def snapshot(self) -> RadarSnapshot:
        return RadarSnapshot(
            AntennaAngles(self._shaft, wrap(self._trunnion)),
            self._signal,
            self._echo,
            self._switches["radar-test"] == "rndz",
        )

    @property
    def _tracker_on(self) -> bool:
        return self.tracking_enabled or not self.auto_mode

    @property
    def _follows_target(self) -> bool:
        return (
            self.data_good and self._switches["rr-mode"] != "slew" and self._switches["radar-test"] != "rndz"
        )

    def _reconfigure(self) -> None:
        """Finishes the motion so far, then takes up the new rates and sets the timer."""
        self._move()
        mode = self._switches["rr-mode"]
        self._rates = self._commanded_rates if mode == "lgc" else (0.0, 0.0)
        if mode == "slew":
            shaft, trunnion = _SLEW_DIRECTIONS[self._switches["rr-slew"]]
            rate = _SLEW_RATES[self._switches["rr-slew-rate"]]
            self._rates = (shaft * rate, trunnion * rate * (1 if antenna_mode(self._trunnion) == 1 else -1))
        if not self._tracker_on:
            self._echo, self._heard_s = None, 0.0
        in_use = self._tracker_on or any(self._rates)
        if in_use != self._in_use:
            if self._timer:
                self._timer.cancel()
            self._in_use, self._signal = in_use, 0.0
            self._timer = None
            if in_use or self.has_gyros:
                self._timer = self._agenda.every(_TICK_CS, self._tick if in_use else self._hold)

    def _move(self) -> None:
        elapsed_s, self._moved_cs = (self._agenda.now_cs - self._moved_cs) / 100, self._agenda.now_cs
        before, self._ref_from_nb = self._ref_from_nb, self._vehicle.now().ref_from_nb
        if self._follows_target:
            return
        if self.has_gyros and self._timer and before != self._ref_from_nb:
            beam_ref = rotate(before, triple(boresight_nb(self._shaft, self._trunnion)))
            self._stabilize(vector(*rotate(inverse(self._ref_from_nb), beam_ref)))
        self._point(self._shaft + self._rates[0] * elapsed_s, self._trunnion + self._rates[1] * elapsed_s)

    def _stabilize(self, beam_nb: Vector) -> None:
        """Turns the gimbals, as far as their stops, to keep the beam along `beam_nb`."""
        shaft = self._shaft
        if abs(math.cos(self._trunnion)) > _LEAST_SHAFT_LEVERAGE:
            shaft += wrap(antenna_angles(beam_nb, antenna_mode(self._trunnion)).shaft - shaft)
        self._point(shaft, self._trunnion)
        x, y, z = beam_nb.tolist()
        trunnion = math.atan2(-y, x * math.sin(self._shaft) + z * math.cos(self._shaft))
        self._point(self._shaft, self._trunnion + wrap(trunnion - self._trunnion))

    def _point(self, shaft: float, trunnion: float) -> None:
        self._shaft = min(max(shaft, _SHAFT_STOPS[0]), _SHAFT_STOPS[1])
        self._trunnion = min(max(trunnion, _TRUNNION_STOPS[0]), _TRUNNION_STOPS[1])

    def _hold(self) -> None:
        self._move()
        self._monitor()

    def _tick(self) -> None:
        self._move()
        self._signal, echo = self._receive()
        usable = echo is not None and self._tracker_on and not self._vehicle.faults.has("radar-lock")
        self._heard_s = self._heard_s + _TICK_CS / 100 if usable else 0.0
        self._echo = echo if self._heard_s >= _ACQUISITION_S else None
        self._monitor()

    def _receive(self) -> tuple[float, tuple[float, float] | None]:
        """The signal's strength, 0 to 1, and its range and rate if it is strong enough to lock on."""
        if self._switches["radar-test"] == "rndz":
            return 0.45, (RR_TEST_RANGE, RR_TEST_RATE)
        truth = self._vehicle.now()
        lm, csm = truth.lm_state, truth.csm_state
        sight_ref = csm.r - lm.r
        distance, sight_nb = norm(sight_ref), truth.nb_from_ref @ sight_ref
        if not _LEAST_RANGE < distance < _MOST_RANGE or moon_between(lm.r, csm.r):
            return 0.0, None
        if self._follows_target:
            shaft, trunnion = antenna_angles(sight_nb, antenna_mode(self._trunnion))
            self._point(shaft + self._error(_ANGLE_SIGMA), _on_travel(trunnion) + self._error(_ANGLE_SIGMA))
        off_beam = angle_between(boresight_nb(self._shaft, self._trunnion), sight_nb) / _BEAM_RADIUS
        strength = min(0.4 + 0.15 * math.log10(_MOST_RANGE / distance), 1) * math.exp(-0.5 * off_beam**2)
        if off_beam > 1:
            return strength, None
        rate = float((csm.v - lm.v) @ sight_ref) / distance
        range_error = self._error(max(_RANGE_SIGMA, _RANGE_SIGMA_SHARE * distance))
        return strength, (distance + range_error, rate + self._error(_RATE_SIGMA))

    def _error(self, sigma: float) -> float:
        return self._noise.gauss(0, sigma) if self._noise else 0.0


def _on_travel(trunnion: float) -> float:
    """The trunnion reaches mode 2 by way of -90 degrees, so its angles run from +90 to -270."""
    return wrap(trunnion + math.pi / 2) - math.pi / 2


def _velocity_counts(velocity: Triple, samples: int) -> tuple[int, int, int]:
    x, y, z = (
        round(samples * min(max(constants.LR_BIAS_COUNT + speed / per_count, 0), _FULL_COUNT))
        for speed, per_count in zip(velocity, constants.LR_VELOCITY_PER_COUNT, strict=True)
    )
    return x, y, z


def _count(value: float) -> int:
    return min(max(round(value), 0), _FULL_COUNT)
