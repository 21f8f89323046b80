"""The crew's kit for a manual abort: sextant, rangefinder, calculator, window marks and a velocity meter."""

import math
from collections import deque

from lmcore.basics.agenda import Timer
from lmcore.basics.constants import MOON_RADIUS
from lmcore.basics.errors import InputError
from lmcore.geometry.rotations import Vector, norm, triple, vector
from lmcore.ground.abort import sextant
from lmcore.ground.abort.calculator import DIALS, Calculator
from lmcore.ground.abort.corrections import plane_change
from lmcore.ground.abort.perturbation import FIX_INTERVAL, PERIOD
from lmcore.ground.abort.snapshot import AbortSnapshot, Fix, Ranging, TrackPoint, WindowReading
from lmcore.ground.words import Actions
from lmcore.ground.world import World
from lmcore.reading.tokens import choice, parse_number
from lmcore.sky.orbits import StateVector, conic, lv_from_ref
from lmcore.units import DEGREE, FOOT, NAUTICAL_MILE

_TRACK_PERIOD_CS = 3000
_MOST_KEPT = 720  # fixes, or six hours of track


def _altitude(state: StateVector) -> float:
    return norm(state.r) - MOON_RADIUS


class AbortDesk:
    def __init__(self, world: World) -> None:
        self._world = world
        self._noise = world.noise("sextant")
        self._calculator = Calculator()
        self._last_fix_get_s = world.scenario.clock.start_cs / 100
        self._fixes: tuple[Fix, ...] = ()
        self._waiting = 0  # fixes taken since the last that was entered
        self._series: Timer | None = None
        self._next_fix_get_s = 0.0
        self._rangings: tuple[Ranging, ...] = ()
        self._track: deque[TrackPoint] = deque(maxlen=_MOST_KEPT)
        self._sensed_goal_ref: Vector | None = None
        self._metered: Calculator | None = None
        self._snapshot: AbortSnapshot | None = None
        self.closest_range = math.inf  # to the CSM, of the points followed
        self.actions: Actions = {
            "sextant": self._take_fix,
            "series ON-OR-OFF": self._set_series,
            "enter": self._enter,
            "range": self._take_range,
            "dial NAME SETTING": self._turn,
            "meter [RIGHT_FT_S]": self._set_meter,
        }

    def snapshot(self) -> AbortSnapshot:
        """The same object until something changes."""
        self._snapshot = self._snapshot or AbortSnapshot(
            self._calculator,
            self._last_fix_get_s,
            self._fixes,
            self._next_fix_get_s if self._series else None,
            self._rangings[-1] if self._rangings else None,
            self._plane_change(),
            self._metered,
            tuple(self._track),
        )
        return self._snapshot

    def window(self) -> WindowReading:
        now = self._world.vehicle.now()
        nb_from_ref, goal = now.nb_from_ref, self._sensed_goal_ref
        forward, right, down = (lv_from_ref(now.lm_state) @ nb_from_ref[0]).tolist()
        to_go = None if goal is None else triple(nb_from_ref @ (goal - now.sensed_ref))
        return WindowReading(math.atan2(-down, forward), math.atan2(right, math.hypot(forward, down)), to_go)

    def _changed(self, sentence: str) -> str:
        if not self._track:  # the real altitude is followed from the first use
            self._follow()
            self._world.agenda.every(_TRACK_PERIOD_CS, self._follow)
        self._snapshot = None
        return sentence

    def _follow(self) -> None:
        now = self._world.vehicle.now()
        lm, csm = now.lm_state, now.csm_state
        self._track.append(TrackPoint(self._world.get_s, _altitude(lm), _altitude(csm), norm(lm.r - csm.r)))
        self.closest_range = min(self.closest_range, self._track[-1].range)
        self._snapshot = None

    def _require_flight(self) -> None:
        if self._world.vehicle.now().landed:
            raise InputError(
                "the LM is on the surface; this is for use in orbit, though the dials still turn"
            )

    def _take_fix(self) -> str:
        self._require_flight()
        true_altitude = _altitude(self._world.vehicle.now().lm_state)
        angle = sextant.disc_angle(true_altitude + sextant.HORIZON_ERROR * self._noise(), MOON_RADIUS)
        angle = max(DEGREE, min(angle + sextant.SEXTANT_ERROR * self._noise(), math.pi))
        altitude = sextant.altitude_from_disc(angle, MOON_RADIUS)
        fix = Fix(self._world.get_s, angle, altitude, sextant.altitude_error(altitude, MOON_RADIUS))
        self._fixes = (*self._fixes[-_MOST_KEPT:], fix)
        self._waiting = min(self._waiting + 1, len(self._fixes))
        return self._changed(
            f"The Moon spans {angle / DEGREE:.2f} deg: altitude {altitude / NAUTICAL_MILE:.2f} nmi."
        )

    def _set_series(self, setting: str) -> str:
        wanted = choice(setting, ("on", "off")) == "on"
        sentence = (
            f"{self._take_series_fix()} Another follows every 5 min." if wanted else "The series is stopped."
        )
        if self._series:
            self._series.cancel()
        self._series = (
            self._world.agenda.every(round(FIX_INTERVAL * 100), self._continue_series) if wanted else None
        )
        return self._changed(sentence)

    def _take_series_fix(self) -> str:
        sentence = self._take_fix()
        self._next_fix_get_s = self._world.get_s + FIX_INTERVAL
        return sentence

    def _continue_series(self) -> None:
        self._world.announce(
            "abort", self._set_series("off") if self._world.vehicle.now().landed else self._take_series_fix()
        )

    def _enter(self) -> str:
        if not self._waiting:
            raise InputError("there is no new fix to enter; take one with the sextant")
        for fix in self._fixes[-self._waiting :]:
            self._calculator = self._calculator.entered(
                min(round(fix.altitude / NAUTICAL_MILE, 2), DIALS["fix-3"].high)
            )
        self._waiting, self._last_fix_get_s = 0, self._fixes[-1].get_s
        times = [fix.get_s for fix in self._fixes[-3:]]
        sentence = "The counters read {:.2f}, {:.2f} and {:.2f} nmi.".format(*self._calculator.counters)
        if len(times) < 3 or any(abs(times[n + 1] - times[n] - FIX_INTERVAL) > 2 for n in (0, 1)):
            sentence += " The gears need three fixes exactly 5 min apart: take more."
        return self._changed(sentence)

    def _turn(self, name: str, setting: str) -> str:
        dial = DIALS[choice(name, DIALS)]
        self._calculator = self._calculator.turned(name, parse_number(setting, dial.low, dial.high))
        if name == "fix-3":
            self._waiting, self._last_fix_get_s = (
                0,
                self._fixes[-1].get_s if self._fixes else self._world.get_s,
            )
        return self._changed("")

    def _take_range(self) -> str:
        self._require_flight()
        now = self._world.vehicle.now()
        lm, csm = now.lm_state, now.csm_state
        forward, right, _ = (lv_from_ref(csm) @ (lm.r - csm.r)).tolist()
        ranging = Ranging(self._world.get_s, math.copysign(norm(lm.r - csm.r), -forward), right)
        self._rangings = (*self._rangings[-1:], ranging)
        side = "ahead" if ranging.behind > 0 else "behind"
        return self._changed(f"The CSM is {abs(ranging.behind) / NAUTICAL_MILE:.1f} nmi {side}.")

    def _plane_change(self) -> tuple[float, float] | None:
        if len(self._rangings) < 2:
            return None
        first, last = self._rangings
        try:
            to_node, impulse = plane_change(first.out_of_plane, last.out_of_plane, last.get_s - first.get_s)
        except InputError:  # too close together to tell
            return None
        return last.get_s + to_node, impulse

    def _set_meter(self, right_ft_s: str = "") -> str:
        """Fixes the rear face's burn, or a plane change, in space as it will lie at its time."""
        self._require_flight()
        world, correction = self._world, self._calculator.correction
        burn_lv = vector(correction.forward, 0, -correction.up)
        if right_ft_s:
            burn_lv = vector(0, parse_number(right_ft_s, -1000, 1000) * FOOT, 0)
        wait_s = self.snapshot().burn_get_s - world.get_s
        now = world.vehicle.now()
        at_burn = conic(now.lm_state, now.epoch_s + max(0.0, min(wait_s, PERIOD)))
        self._metered = self._calculator
        self._sensed_goal_ref = burn_lv @ lv_from_ref(at_burn) + now.sensed_ref
        return self._changed(f"The meter is set to {norm(burn_lv) / FOOT:.1f} ft/s.")
