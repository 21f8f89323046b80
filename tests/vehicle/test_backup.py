import numpy as np
import pytest

from lmcore.geometry.rotations import angle_between
from lmcore.spacecraft.jets import jet_mask
from rig import Rig


def test_ags_cuts_the_computer_off_and_leaves_the_lm_alone():
    rig = Rig()
    rig.do("switch guid-cont ags; switch eng-arm des; rates 0 1 0")
    rig.hardware.command_jets(jet_mask(4))
    rig.hardware.command_engine(True)
    state = rig.do("wait 5")
    assert (state.jets_firing, state.thrust) == (0, 0)
    assert np.degrees(state.rates) == pytest.approx((0, 1, 0))
    assert rig.do("switch guid-cont pgns").jets_firing == jet_mask(4)


@pytest.mark.parametrize(
    "vehicle", [{"configuration": "ascent", "lm_mass_lb": 5200}, {"configuration": "descent"}]
)
def test_the_stick_commands_rates_and_the_attitude_is_then_held_cheaply(vehicle):
    rig = Rig(**vehicle)
    turning = rig.do("switch guid-cont ags; aca 10 -10 0; wait 4")
    assert np.degrees(turning.rates) == pytest.approx((1.86, -1.86, 0), abs=0.4)
    stopped, later = rig.do("aca 0 0 0; wait 3"), rig.do("wait 120")
    assert np.degrees(later.gimbals) == pytest.approx(np.degrees(stopped.gimbals), abs=1)
    assert sum(later.jet_on_s) - sum(stopped.jet_on_s) < 2


@pytest.mark.parametrize(("configuration", "arm"), [("ascent", "asc"), ("descent", "des"), ("docked", "des")])
def test_a_manual_burn_goes_where_the_lm_points(configuration, arm):
    rig = Rig(configuration=configuration, trim_deg=(6.5, 5.7), hardware={"ideal": False})
    start = rig.do(f"switch guid-cont ags; switch eng-arm {arm}; throttle 40; button engine-start")
    end = rig.do("wait 30; button engine-stop; wait 5")
    assert np.linalg.norm(end.sensed_velocity_ref) > 15
    assert np.degrees(angle_between(np.array(end.sensed_velocity_ref), start.nb_from_ref[0])) < 1.2


def test_translation_holds_the_attitude():
    state = Rig(hardware={"ideal": False}).do(
        "switch guid-cont ags; ttca 0 -1 0; wait 10; ttca 0 0 0; wait 1"
    )
    assert state.sensed_velocity_ref == pytest.approx((0, -0.585, 0), abs=0.02)
    assert np.degrees(state.gimbals) == pytest.approx((0, 0, 0), abs=1)
