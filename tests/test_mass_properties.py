import numpy as np
import pytest

from lmcore import mass_properties as mp
from lmcore.jets import JETS
from lmcore.units import DEGREE, FOOT, POUND_FORCE


@pytest.mark.parametrize(
    ("properties", "one_jet_deg_s2"),
    [
        (mp.both_stages(15000), (1.174, 1.216, 1.268)),
        (mp.both_stages(8000), (1.920, 1.892, 1.763)),
        (mp.ascent_stage(4900), (4.342, 9.410, 5.428)),
        (mp.ascent_stage(2600), (8.994, 11.139, 16.371)),
    ],
)
def test_one_jet_accelerations_are_those_of_the_flight_software(properties, one_jet_deg_s2):
    torque = np.array((500, 550, 550)) * FOOT * POUND_FORCE
    assert torque / properties.inertia / DEGREE == pytest.approx(one_jet_deg_s2, abs=1e-3)


def test_engine_arm_and_docked_inertia():
    assert mp.both_stages(15000).engine_arm / FOOT == pytest.approx(2.566, abs=1e-3)
    docked = mp.docked_stack(15000, 28000)
    assert docked.engine_arm == pytest.approx(5.710, abs=1e-3)
    assert docked.inertia[1:] == pytest.approx((679153, 679153), abs=1)


def test_jet_arms_are_those_of_the_gsop():
    plus_u, plus_v, plus_p = np.array(((0, 5.5, 5.5), (0, -5.5, 5.5), (5, 0, 0)))
    senses = [
        (plus_u, (5, 14)),
        (-plus_u, (6, 13)),
        (plus_v, (1, 10)),
        (-plus_v, (2, 9)),
        (plus_p, (4, 7, 12, 15)),
        (-plus_p, (3, 8, 11, 16)),
    ]
    for arm_ft, numbers in senses:
        for jet in (JETS[number - 1] for number in numbers):
            assert np.cross(jet.position_nb, jet.thrust_nb) / FOOT == pytest.approx(arm_ft), jet.name
