import pytest

from lmcore.spacecraft.jets import JETS, PAIRS, jet_mask, jet_numbers
from lmcore.spacecraft.mass_properties import PITCH_ROLL_TORQUE, YAW_TORQUE, mass_properties
from lmcore.units import DEGREE, FOOT, POUND_FORCE

TORQUES_FT_LBF = {
    (500, 0, 0): (4, 7, 12, 15),
    (-500, 0, 0): (3, 8, 11, 16),
    (0, 550, 550): (5, 14),
    (0, -550, -550): (6, 13),
    (0, -550, 550): (1, 10),
    (0, 550, -550): (2, 9),
}


@pytest.mark.parametrize(("torque", "numbers"), TORQUES_FT_LBF.items())
def test_jets_make_the_torques_of_the_policy_tables(torque, numbers):
    for number in numbers:
        assert [part / (FOOT * POUND_FORCE) for part in JETS[number - 1].torque] == pytest.approx(torque)


def test_each_pair_is_one_system_in_one_quad():
    assert jet_numbers(jet_mask(*sum(PAIRS, ()))) == tuple(range(1, 17))
    assert all(JETS[a - 1].name[:2] == JETS[b - 1].name[:2] for a, b in PAIRS)
    assert [jet.number for jet in JETS if jet.system == "A"] == [2, 4, 5, 8, 10, 11, 13, 15]


def test_descent_stage_at_15000_kg():
    (p, q, r), arm = mass_properties("descent", 15000)
    accelerations = [YAW_TORQUE / p, PITCH_ROLL_TORQUE / q, PITCH_ROLL_TORQUE / r]
    assert [a / DEGREE for a in accelerations] == pytest.approx([1.174, 1.216, 1.268], abs=5e-4)
    assert arm / FOOT == pytest.approx(2.566, abs=5e-4)


def test_docked_stack_at_43000_kg():
    (_, q, r), arm = mass_properties("docked", 15000, 28000)
    assert q == r == pytest.approx(679153, abs=1)
    assert arm == pytest.approx(5.710, abs=5e-4)


@pytest.mark.parametrize("configuration", ["ascent", "descent", "docked"])
@pytest.mark.parametrize("lm_mass", [0, 4462.7, 1e6])
@pytest.mark.parametrize("csm_mass", [0, 1e6])
def test_absurd_masses_still_give_a_real_body(configuration, lm_mass, csm_mass):
    inertia, arm = mass_properties(configuration, lm_mass, csm_mass)
    assert min(inertia) > 1000
    assert 0 <= arm < 10
