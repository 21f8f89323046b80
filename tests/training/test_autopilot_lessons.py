"""Plausible wrong responses in the autopilot's lessons and drills."""

import pytest

from lessons import assert_wrong_response_is_explained, flown_wrongly

DOCKED_V49 = "keys V49E V25E +27100E +35500E +33000E P P"


@pytest.mark.parametrize(
    ("name", "step", "response", "says"),
    [
        ("stuck-jet", "isolate", ["switch pgns-mode off", "wait 4"], "nothing opposed the stuck jet"),
        ("stuck-jet", "isolate", ["wait 70"], "try a switch at once"),
        (
            "stuck-jet",
            "isolate",
            [
                "switch jets-1-3 disable",
                "switch jets-2-4 disable",
                "wait 1",
                "switch jets-1-3 enable",
                "switch jets-2-4 enable",
            ],
            "the needles had ruled out",
        ),
        ("wrong-mass", "load", ["switch jets-1-3 disable", "wait 5"], "no jet had failed"),
        ("wrong-mass", "load", ["keys V48E V21E 11002E P P", "wait 5"], "but not the mass"),
        ("wrong-mass", "load", ["wait 80"], "go straight to V48"),
        ("dead-jet", "isolate", ["ttca 1 0 0", "wait 40", "ttca 0 0 0"], "only fight each other"),
        ("dead-jet", "isolate", ["keys V76E", "ttca 1 0 0", "wait 1", "ttca 0 0 0"], "spins the LM"),
        (
            "dead-jet",
            "isolate",
            ["switch jets-1-3 disable", "wait 1", "switch jets-1-3 enable"],
            "a sound pair",
        ),
        ("minimum-impulse", "yaw", ["keys V77E", "wait 1", "keys V76E"], "stop it yourself"),
        ("needles", "fly", ["keys V61E", "aca 0 14 0", "wait 2", "aca 0 0 0"], "without V62"),
        ("translation", "monitor", ["ttca 1 0 0", "wait 2", "ttca 0 0 0"], "before N83 was up"),
        ("limit-cycles", "choose", ["keys V48E V21E 11002E P P"], "three times the cost"),
        ("apollo-13-v49", "load", ["switch pgns-mode auto", DOCKED_V49, "wait 60"], "load of a lone LM"),
    ],
)
def test_it_scores_lower_and_the_debrief_says_why(name, step, response, says):
    assert_wrong_response_is_explained(name, step, *response, says=says)


def test_trying_the_other_suspect_first_is_no_mistake():
    tries = "switch jets-{stuck.twin} disable", "wait 3", "switch jets-{stuck.twin} enable"
    assert (
        flown_wrongly("stuck-jet", "isolate", *tries, "switch jets-{stuck.pair} disable").grade.score == 100
    )
