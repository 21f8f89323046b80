from pathlib import Path

import numpy as np
import pytest

from lmcore.basics.errors import InputError
from lmcore.controls.malfunctions import MALFUNCTIONS, parse_malfunction
from rig import Rig


@pytest.mark.parametrize("kind", MALFUNCTIONS.values(), ids=list(MALFUNCTIONS))
def test_each_reads_back_and_can_be_flown_and_repaired(kind):
    assert str(parse_malfunction(kind.example.split())) == kind.example
    rig = Rig(hardware={"ideal": False})
    state = rig.do(f"switch eng-arm des; button engine-start; fail {kind.example}; wait 3")
    assert np.isfinite([*state.gimbals, *state.position_ref]).all()
    assert [fault.name for fault in state.malfunctions] == [kind.name] * kind.lasting
    assert rig.do(f"repair {kind.name}").malfunctions == ()


@pytest.mark.parametrize(
    ("words", "cure"),
    [
        ("jet-of 4", "did you mean 'jet-off'"),
        ("jet-on", "like: jet-on 1"),
        ("jet-on 17", "one of 1, 2"),
        ("gyro-drift x nan", "use -100000 to 100000 meru"),
        ("imu 3", "too many words"),
    ],
)
def test_mistakes_name_the_cure(words, cure):
    with pytest.raises(InputError, match=cure):
        parse_malfunction(words.split())


def test_a_repair_clears_only_its_own_target():
    state = Rig().do("fail jet-off 1; fail jet-off 2; fail jet-weak 2; repair jet-off 2")
    assert [fault.describe() for fault in state.malfunctions] == [
        "Jet dead (jet 1)",
        "Jet weak (jet 2, 40 %)",
    ]


def test_aca_faults_change_the_signal_and_not_the_stick():
    rig = Rig()
    assert rig.do("aca 1 2 55; fail aca-stuck yaw -9; fail aca-bias roll 4").aca == (1, 2, 55)
    assert rig.hardware.aca == (-9, 2, 57)
    rig.do("switch aca-prop disable")
    assert rig.hardware.aca == (0, 0, 0)


def test_a_frozen_ball_and_needle_stay_until_repaired():
    rig = Rig()
    rig.hardware.needles = (0.1, 0.2, 0.3)
    rig.do("fail ball-frozen; fail needle-frozen pitch; attitude 10 20 30")
    rig.hardware.needles = (1.0, 1.0, 1.0)
    state = rig.do("wait 1")
    assert (state.ball_gimbals, state.needles) == (pytest.approx((0, 0, 0)), (1, 0.2, 1))
    state = rig.do("repair ball-frozen; repair needle-frozen")
    assert (state.ball_gimbals, state.needles) == (state.gimbals, (1, 1, 1))


def test_the_computers_warnings_set_master_alarm_and_are_inhibited_in_ags():
    rig = Rig()
    rig.hardware.warn("ISS", True)
    assert (rig.do("").caution_lamps, rig.do("").master_alarm) == (("ISS",), True)
    assert rig.do("switch guid-cont ags").caution_lamps == ()


def test_the_manual_lists_every_one():
    manual = (Path(__file__).parents[1] / "docs" / "malfunctions.md").read_text(encoding="utf-8")
    assert [
        name for name, kind in MALFUNCTIONS.items() if f"`{name}" not in manual or kind.symptom not in manual
    ] == []


def test_a_size_without_a_unit_is_described_by_its_name():
    assert parse_malfunction(["trim-runaway", "pitch", "1"]).describe().endswith("(axis pitch, sense +1)")
