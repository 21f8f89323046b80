"""The engine's speed and memory without a window, on hardware that is not ideal.

`python scripts/benchmarks/engine.py hold` prints the speed of one flight. So that it can time any commit,
`hold` and `burn` use only what the first release had.
"""

import gc
import sys
import time
from collections.abc import Callable

import numpy as np

from lmcore.api import Simulation, load_scenario
from lmcore.scenario import Scenario

_HOUR_CS = 360_000
_RUNS = 3
_BURN = """
keys V37E30E V25E +108E +3E +0E P V25E +30000E +0E +0E P
wait 5
keys P
wait 2
keys P 40E
wait 5
keys P
wait 60
keys E
wait 88
keys P
wait 40
"""


def _holding(vehicle: dict[str, object], n46: str, record: bool = False) -> Simulation:
    tables = {"vehicle": vehicle, "autopilot": {"n46": n46}, "switches": {"pgns-mode": "att-hold"}}
    scenario = Scenario.model_validate(tables)
    simulation = Simulation(scenario, record=True) if record else Simulation(scenario)
    simulation.run("wait 1\nrates 0.3 -0.2 0.4\nwait 60")  # so that it is in its limit cycle, not at rest
    return simulation


def _times_real_time(simulation: Simulation, span_cs: int) -> float:
    began = time.process_time()
    simulation.advance(span_cs)
    return span_cs / 100 / (time.process_time() - began)


def best(flight: Callable[[], float]) -> float:
    return max(flight() for _ in range(_RUNS))


def hold() -> float:
    """An hour of attitude hold with both stages, in the 1° deadband."""
    return _times_real_time(_holding({}, "21012"), _HOUR_CS)


def tight_hold() -> float:
    """The busiest hold: a light ascent stage in the 0.3° deadband."""
    return _times_real_time(_holding({"configuration": "ascent", "lm_mass_lb": 6000}, "11002"), _HOUR_CS)


def recording_cost_percent() -> float:
    """The speed that an hour of attitude hold loses when it is recorded and its trace is taken."""
    seconds: dict[bool, list[float]] = {False: [], True: []}
    for record in (False, True) * _RUNS:
        simulation, began = _holding({}, "21012", record), time.process_time()
        simulation.advance(_HOUR_CS)
        if record:
            simulation.trace()
        seconds[record].append(time.process_time() - began)
    return 100 * (1 - min(seconds[False]) / min(seconds[True]))


def sweep_seconds() -> float:
    """The example of docs/data.md: twenty deadbands, ten minutes each, recorded."""
    began, burnt_lb = time.process_time(), {}
    for deadband in np.geomspace(0.3, 5, 20):
        overrides = {"autopilot": {"deadband_deg": deadband}, "vehicle": {"rate_deg_s": [0.1, 0.1, 0]}}
        lm = Simulation(load_scenario("ascent-stage", overrides=overrides), record=True)
        lm.run("wait 600")
        burnt_lb[deadband] = lm.trace()["propellant_lb"][-1]
    if not all(burnt_lb.values()):
        raise SystemExit("the jets did not fire")
    return time.process_time() - began


def burn() -> float:
    """Three minutes of a P40 burn at full thrust, with Average G, steering and the trim gimbals."""
    tables = {"switches": {"pgns-mode": "auto", "eng-arm": "des"}, "imu": {"orientation": "nominal"}}
    simulation = Simulation(Scenario.model_validate(tables))
    simulation.run(_BURN)
    speed = _times_real_time(simulation, 18_000)
    if not simulation.snapshot().vehicle.thrust:
        raise SystemExit("the engine was not burning")
    return speed


def descent() -> float:
    """Apollo 11's descent from ignition to the ground, over craters and with the landing radar's updates."""
    simulation = Simulation(load_scenario("descent"))
    simulation.run("keys V37E63E P E P\nwait 30\nkeys E\nwait 207\nkeys P V57E P P")
    speed = _times_real_time(simulation, 72_500)
    if not simulation.snapshot().flight.landed:
        raise SystemExit("the LM did not land")
    return speed


def _live_bytes() -> int:
    """The size of every object that Python can reach. tracemalloc would slow the flight several times."""
    gc.collect()
    sizes: dict[int, int] = {}
    found = gc.get_objects()
    while found:
        fresh = {id(each): each for each in found if id(each) not in sizes and each is not sizes}
        sizes |= {key: sys.getsizeof(each) for key, each in fresh.items()}
        found = gc.get_referents(*fresh.values())
    return sum(sizes.values())


def memory_growth_kb() -> float:
    """What Python has gained and kept, from the end of the first hour of attitude hold to the eleventh."""
    simulation = _holding({}, "21012")
    simulation.advance(_HOUR_CS)
    before = _live_bytes()
    simulation.advance(10 * _HOUR_CS)
    return (_live_bytes() - before) / 1000


if __name__ == "__main__":
    print(hold() if sys.argv[1] == "hold" else best(burn))  # a burn is so short that one hitch spoils it
