"""Any attitude and misalignment, with perfect marks, aligns to 0.02°: two counts of the gimbal angles."""

from itertools import combinations

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

from crew import fly, heading, registers
from lmcore.sky.stars import NAVIGATION_STARS
from stargazer import error_deg, in_orbit, key_readings, on_surface, sight_in_p52


def squarest(stars):
    """The pair most nearly at right angles."""
    return min(
        combinations(stars, 2),
        key=lambda pair: abs(
            NAVIGATION_STARS[pair[0]].direction_ref @ NAVIGATION_STARS[pair[1]].direction_ref
        ),
    )


def anywhere(random, misalignment_deg):
    gimbals = [*random.uniform(0, 360, 2).tolist(), random.uniform(-50, 50)]
    imu = {
        "refsmmat": Rotation.random(random_state=random).as_matrix().tolist(),
        "misalignment_deg": random.uniform(-misalignment_deg, misalignment_deg, 3).tolist(),
    }
    return {"gimbal_deg": gimbals, "imu": imu}


@pytest.mark.parametrize("seed", range(30))
def test_p52(seed):
    random = np.random.default_rng(seed)
    lm = in_orbit(**anywhere(random, (0.5, 8)[seed % 2]))
    fly(lm, "keys V37E52E P E")
    for star in squarest(random.choice(list(NAVIGATION_STARS), 6, replace=False).tolist()):
        sight_in_p52(lm, star, detent=int(random.integers(1, 7)))
    assert fly(lm, "keys P P", "wait 45") == "P52 F V50 N25 00014"
    assert error_deg(lm) < 0.02


@pytest.mark.parametrize("seed", range(30))
def test_p57(seed):
    random = np.random.default_rng(seed)
    lm = on_surface(**anywhere(random, (0.5, 8)[seed % 2]))
    fly(lm, "keys V37E57E P V22E2E P", "wait 1")
    eyepiece = lm.snapshot().eyepiece
    detents = {
        star: detent
        for detent in random.permutation(range(1, 7)).tolist()
        for star in NAVIGATION_STARS
        if eyepiece.locate(star, detent).in_field
    }
    for star in squarest(detents):
        fly(lm, f"keys V21E{star:o}E P P V21E{detents[star]}{star:02o}E P")
        key_readings(lm, star, detents[star])
        fly(lm, "keys P")
    assert (heading(lm), registers(lm)) == ("P57 F V06 N05", pytest.approx([0], abs=2))
    assert fly(lm, "keys P P", "wait 30") == "P57 F V50 N25 00014"
    assert error_deg(lm) < 0.02
