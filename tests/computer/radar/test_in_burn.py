import numpy as np
import pytest

from crew import fly, heading, lamps, start


def burning(enabled=True):
    """An ascent-engine burn along the orbit, toward a CSM 60 km ahead, just after ignition."""
    simulation = start(
        vehicle={"configuration": "ascent", "gimbal_deg": [0, 270, 0]},
        imu={"orientation": "nominal"},
        orbit={
            "lm": {"position_m": [1849e3, 0, 0], "velocity_m_s": [0, -1628.4, 0]},
            "csm": {"position_m": [1859e3, -60e3, 5e3], "velocity_m_s": [-50, -1620, 0]},
        },
        switches={"pgns-mode": "auto", "eng-arm": "asc"},
        navigation={"ignition_get": "108:01:30", "delta_v_ft_s": [400, 0, 0]},
        radar={"designate_in_burn": enabled},
    )
    fly(simulation, "keys V37E 30E P P", "wait 3", "keys P", "wait 3", "keys P")
    fly(simulation, "keys 42E", "wait 5", "keys P", "wait 20", "keys E")
    simulation.advance(100 * (108 * 3600 + 86) - simulation.now_cs)
    assert heading(simulation) == "P42 F V99 N40"
    fly(simulation, "keys P", "wait 5")
    return simulation


def samples(simulation):
    return [event for event in simulation.journal.downlink if event.data.get("routine") == "R29"]


def test_r29_locks_on_in_mode_2_and_feeds_the_downlink():
    simulation = burning()
    fly(simulation, "wait 20")
    truth, latest = simulation.snapshot().vehicle, samples(simulation)[-1].data
    sight = truth.csm_position_ref - truth.position_ref
    assert truth.thrust > 0
    assert latest["data_good"]
    assert latest["range_m"] == pytest.approx(np.linalg.norm(sight), abs=200)
    assert latest["range_rate_m_s"] < -50
    assert 125 < latest["trunnion_deg"] < 235
    assert set(np.diff([event.time_cs for event in samples(simulation)])) == {200}
    fly(simulation, "keys V63E")
    assert "OPR ERR" in lamps(simulation)
    fly(simulation, "keys R V37E 00E", "wait 3")
    assert not simulation.snapshot().radar.tracking_csm
    assert fly(simulation, "keys V63E") == "P00 F V04 N12 00004 00001"


def test_a_lost_lock_lights_tracker_until_it_is_regained():
    simulation = burning()
    fly(simulation, "wait 10", "fail radar-lock", "wait 3")
    assert "TRACKER" in lamps(simulation)
    fly(simulation, "repair radar-lock", "wait 10")
    assert "TRACKER" not in lamps(simulation)
    assert simulation.snapshot().radar.tracking_csm


def test_without_the_scenarios_word_the_radar_stays_idle():
    simulation = burning(enabled=False)
    fly(simulation, "wait 20")
    assert samples(simulation) == []
    assert simulation.snapshot().radar.antenna == (0, 0)
