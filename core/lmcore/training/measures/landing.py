"""A descent or an ascent: how the LM truly flies, what the computer makes of it, and its touchdown."""

import math
from collections.abc import Callable

from lmcore.basics.journal import Event
from lmcore.sky.terrain import BoulderField, Crater, Terrain
from lmcore.spacecraft.landing_gear import PROBE_LENGTH, Touchdown, hover_time
from lmcore.training.measures import measure
from lmcore.training.situation import Situation
from lmcore.units import FOOT

_PHASES = ("none", "countdown", "braking", "approach", "landing", "contact", "landed", "wrecked", "aborted")
_PHASE_OF_PROGRAM = {63: "braking", 64: "approach", 65: "landing", 66: "landing", 67: "landing"}


@measure(words=_PHASES)
def descent_phase(situation: Situation) -> str:
    """Of a descent: countdown, braking, approach, landing, contact, landed, wrecked or aborted."""
    truth, powered = situation.truth, situation.sim.computer.powered
    if truth.flight.impact_speed is not None:
        return "wrecked"
    if truth.landed:
        return "landed"
    if powered.program in (70, 71) or situation.counts["staging"]:
        return "aborted"
    if situation.counts["contact"] and situation.flight.altitude <= PROBE_LENGTH:
        return "contact"
    if powered.program == 63 and powered.ignition_cs is None:
        return "countdown"
    return _PHASE_OF_PROGRAM.get(powered.program or 0, "none")


@measure(unit="ft")
def altitude_ft(situation: Situation) -> float:
    """True altitude, of the footpads above the ground beneath."""
    return situation.flight.altitude / FOOT


@measure(unit="ft/s")
def climb_ft_s(situation: Situation) -> float:
    """True rate of climb. A descent is negative."""
    return situation.flight.climb / FOOT


@measure(unit="ft/s")
def ground_speed_ft_s(situation: Situation) -> float:
    """True speed over the ground."""
    return situation.flight.ground_speed / FOOT


@measure(unit="ft")
def site_miss_ft(situation: Situation) -> float:
    """Distance from the true landing site, along the ground."""
    return situation.flight.site_miss / FOOT


@measure(unit="s")
def hover_s(situation: Situation) -> float:
    """Propellant left, as the time for which it would hold the LM up."""
    truth = situation.truth
    return hover_time(truth.airframe.mass, truth.engine.propellant, truth.engine.descent)


@measure()
def staged(situation: Situation) -> bool:
    """Whether the ascent stage flies, or stands, alone."""
    return not situation.truth.engine.descent


# The computer's side


@measure(unit="ft")
def computed_altitude_ft(situation: Situation) -> float | None:
    """The computer's altitude in a descent or an ascent, as N63 shows it."""
    powered = situation.sim.computer.powered
    return powered.altitude / FOOT if powered.ignition_cs is not None else None


@measure(unit="ft")
def radar_difference_ft(situation: Situation) -> float | None:
    """The landing radar's altitude less the computer's (N68's R3), once there is one."""
    radar = situation.sim.computer.powered.radar
    return None if radar is None or radar.difference is None else radar.difference / FOOT


@measure()
def radar_permitted(situation: Situation) -> bool:
    """Whether V57 has let the landing radar correct the computer."""
    return situation.sim.computer.powered.radar_permitted


@measure()
def redesignating(situation: Situation) -> bool:
    """Whether the ACA may move the landing site: from PRO at N64 until its time runs out."""
    return situation.sim.computer.powered.redesignating


@measure(unit="ft")
def site_moved_ft(situation: Situation) -> float | None:
    """How far the place that the descent aims for is from the stored landing site."""
    computer = situation.sim.computer
    descent = computer.powered.descent
    return math.dist(descent.target_moon, computer.navigation.site_moon) / FOOT if descent else None


@measure(unit="ft/s")
def n76_off_ft_s(situation: Situation, ft_s: tuple[float, float]) -> float:
    """The difference between N76's speed and climb and the two given as `of`."""
    return math.dist([speed / FOOT for speed in situation.sim.computer.nouns[76][:2]], ft_s)


# The ground


def hazard_clearance(terrain: Terrain, east: float, north: float) -> float:
    """From a place to the edge of the nearest crater or boulder field that the scenario placed."""
    hazards: tuple[Crater | BoulderField, ...] = (*terrain.placed_craters, *terrain.boulder_fields)
    return min((math.hypot(east - h.east, north - h.north) - h.radius for h in hazards), default=math.inf)


def aim_place(situation: Situation) -> tuple[float, float] | None:
    """East and north of the true site: where the descent is going, if the computer's navigation is right."""
    descent = situation.sim.computer.powered.descent
    return situation.sim.vehicle.terrain.place(descent.target_moon)[:2] if descent else None


def _clearance_ft(situation: Situation, place: tuple[float, float] | None) -> float | None:
    clearance = hazard_clearance(situation.sim.vehicle.terrain, *place) if place else math.inf
    return clearance / FOOT if clearance < math.inf else None


@measure(unit="ft")
def aim_clear_ft(situation: Situation) -> float | None:
    """From the place that the descent aims for to a placed crater or boulder field; negative inside it."""
    return _clearance_ft(situation, aim_place(situation))


@measure(unit="ft")
def lm_clear_ft(situation: Situation) -> float | None:
    """From the ground beneath the LM to a placed crater or boulder field; negative inside it."""
    return _clearance_ft(situation, situation.flight.place[:2])


# The touchdown


def _touchdown(situation: Situation) -> Touchdown | None:
    return situation.truth.flight.touchdown


@measure(words=("none", "good", "hard", "wrecked"))
def touchdown(situation: Situation) -> str:
    """The verdict on the touchdown: good, hard or wrecked; `"none"` until there is one."""
    met = _touchdown(situation)
    return met.verdict if met else "none"


@measure()
def touchdown_faults(situation: Situation) -> str:
    """What was wrong with the touchdown, such as "drifting at 6.2 ft/s"."""
    met = _touchdown(situation)
    return " and ".join(met.faults) if met else ""


@measure(unit="ft/s")
def touchdown_sink_ft_s(situation: Situation) -> float | None:
    """Rate of descent at touchdown."""
    met = _touchdown(situation)
    return met.sink / FOOT if met else None


@measure(unit="ft/s")
def touchdown_drift_ft_s(situation: Situation) -> float | None:
    """Speed over the ground at touchdown."""
    met = _touchdown(situation)
    return met.drift / FOOT if met else None


def _add_burn_time(name: str, what: str, is_it: Callable[[Event], bool]) -> None:
    @measure(name, unit="s", meaning=f"Time from ignition to {what}, once that has come.")
    def burn_time(situation: Situation) -> float | None:
        scenario = situation.sim.scenario
        lit_s = scenario.clock.get - scenario.descent.burn_s if scenario.descent else None
        for event in situation.sim.journal.events[situation.first_event :]:
            if event.kind == "ignition":
                lit_s = event.time_cs / 100
            elif lit_s is not None and is_it(event):
                return event.time_cs / 100 - lit_s
        return None


_add_burn_time("throttle_down_s", "the descent's throttle down", lambda e: e.kind == "throttle-down")
_add_burn_time("high_gate_s", "P64", lambda e: e.kind == "program" and e.data["number"] == 64)
_add_burn_time("touchdown_s", "touchdown", lambda e: e.kind == "touchdown")
