import math

import numpy as np
import pytest

from lander import descending
from lmcore.scenario import Scenario
from lmcore.sky.terrain import Terrain
from lmcore.units import FOOT
from rig import Rig

LUNAR_GRAVITY = 1.623 / FOOT


def dropped(terrain=None, script="", **start):
    """With no computer to light the engine, the LM falls."""
    level = {"start": "hover", "altitude_ft": 10, "climb_ft_s": 0, "forward_ft_s": 0, "short_ft": 0}
    tables = {"descent": level | {"pitch_deg": 0} | start, "terrain": terrain or {}}
    return Rig(tables=tables).do(f"{script}; wait 8")


@pytest.mark.parametrize(("feet", "verdict"), [(10, "hard"), (30, "wrecked")])
def test_a_fall_meets_the_ground_at_the_speed_that_gravity_gives(feet, verdict):
    state = dropped(altitude_ft=feet)
    touchdown = state.flight.touchdown
    assert touchdown.sink / FOOT == pytest.approx(math.sqrt(2 * LUNAR_GRAVITY * feet), abs=0.6)
    assert (touchdown.verdict, state.flight.landed, state.crashed) == (verdict, feet == 10, feet == 30)
    assert ("hit the Moon sinking" in state.notice) == state.crashed


GENTLY = "throttle 24; button engine-start"


@pytest.mark.parametrize(
    ("start", "terrain", "fault"),
    [
        ({}, {}, None),
        ({"forward_ft_s": 6}, {}, "drifting at 6.0 ft/s"),
        ({"pitch_deg": 8, "forward_ft_s": 2}, {}, "tilted 8°"),
        ({}, {"crater": [{"east_ft": 150, "diameter_ft": 600}]}, "on a slope of"),
    ],
)
def test_each_limit_is_judged(start, terrain, fault):
    faults = dropped(terrain, GENTLY, **start).flight.touchdown.faults
    assert [found[: len(fault)] for found in faults] == ([fault] if fault else [])


def test_a_tall_boulder_within_the_gear_wrecks_the_lm():
    field = {"boulder_field": [{"diameter_ft": 300}]}
    rock = max(dropped(field).flight.terrain.boulders(0, 0, 30), key=lambda boulder: boulder.radius)
    touchdown = dropped(field, GENTLY, short_ft=rock.east / FOOT, right_ft=rock.north / FOOT).flight.touchdown
    assert (touchdown.verdict, touchdown.faults) == (
        "wrecked",
        (f"on a boulder {rock.radius / FOOT:.1f} ft high",),
    )


def test_the_lm_lands_on_a_craters_floor_and_leans_with_its_wall():
    crater = {"crater": [{"east_ft": 1000, "diameter_ft": 400, "depth_ft": 10}]}
    floor = dropped(crater, short_ft=1000, altitude_ft=10).flight
    assert floor.place[2] / FOOT == pytest.approx(-10, abs=0.01)
    wall = dropped(crater, short_ft=900).flight
    assert wall.tilt == pytest.approx(wall.touchdown.slope, abs=1e-3) and wall.tilt > 0.05


def test_the_contact_lamp_lights_a_probes_length_above_the_ground():
    lander = descending("hover", altitude_ft=12, forward_ft_s=0, pitch_deg=0)
    lander.fly(lambda lander: lander.flight.contact, step_s=0.1)
    assert lander.flight.altitude / FOOT == pytest.approx(67 / 12 - 0.15, abs=0.16)
    assert not lander.do("button engine-stop; wait 2").flight.contact and lander.flight.landed


def test_the_radar_reads_the_range_and_the_velocity_unless_it_has_failed():
    lander = descending("hover", altitude_ft=1000, forward_ft_s=20, pitch_deg=0).do(
        "switch mode-sel ldg-radar"
    )
    snapshot = lander.sim.snapshot()
    slant_ft = 1000 / math.cos(math.radians(20.38)) / math.cos(math.radians(6))
    assert snapshot.landing_radar.slant_range / FOOT == pytest.approx(slant_ft, rel=0.02)
    assert np.divide(snapshot.meters, FOOT) == pytest.approx((1000, -3, 20, 0), abs=0.5)
    assert lander.do("fail ldg-radar; wait 3").sim.snapshot().meters == (None,) * 4
    assert {"ALT", "VEL"} <= set(lander.dsky.lamps)


def test_the_ground_that_is_drawn_is_the_ground_that_is_landed_on():
    terrain = Terrain((1_735_500.0, 0, 0), seed=7, crater_density=1, boulder_density=1, clear_radius=60)
    easts, norths = np.sort(np.random.default_rng(1).uniform(-300, 300, (2, 15)))
    heights = np.array(
        [[terrain.height(east, north) for east in easts.tolist()] for north in norths.tolist()]
    )
    assert terrain.heights(easts, norths) == pytest.approx(heights) and np.ptp(heights) > 1
    craters = terrain.craters(0, 0, 300)
    assert sum(crater.rise(easts, norths[:, None]) for crater in craters) == pytest.approx(heights)
    assert not terrain.heights(easts / 8, norths / 8).any()
    near = terrain.boulders(100, 100, 80)
    assert near and set(near) < set(terrain.boulders(0, 0, 300))


def test_the_flight_key_in_orbit():
    flight = (
        Rig(tables={"orbit": {"lm": {"apocynthion_nmi": 60, "pericynthion_nmi": 9}}}).do("").flight.as_json()
    )
    assert flight.pop("touchdown") is None
    speed = math.sqrt(4.902778e12 * (2 / 1_754_758 - 1 / 1_801_984)) + 4.66  # the ground turns to meet it
    expected = (9 * 1852 / FOOT, 0, speed / FOOT, 0, 0, 33_500, False, 60, 9)
    assert tuple(flight.values()) == pytest.approx(expected, abs=0.1)


@pytest.mark.parametrize(
    ("tables", "cure"),
    [
        ({"descent": {"start": "midway"}}, "low-gate"),
        ({"descent": {"start": "hover", "program": 63}}, "make short_ft at least"),
        ({"descent": {"start": "hover"}, "vehicle": {"landed": True}}, "leave out"),
    ],
)
def test_an_impossible_start_is_refused(tables, cure):
    with pytest.raises(ValueError, match=cure):
        Scenario.model_validate(tables)
