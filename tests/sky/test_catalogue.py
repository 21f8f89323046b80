import math
from datetime import UTC, datetime

import numpy as np
import pytest

from lmcore.geometry.rotations import angle_between
from lmcore.sky.catalogue import catalogue
from lmcore.sky.ephemeris import earth_to_sun_ref, epoch_seconds
from lmcore.sky.planets import planets
from lmcore.sky.stars import NAVIGATION_STARS, read_table


def test_every_navigation_star_is_drawn_once_at_the_computers_vector():
    sky = catalogue()
    assert 1550 < len(sky.magnitudes) < 1640
    for code, star in NAVIGATION_STARS.items():
        (index,) = np.flatnonzero(sky.codes == code)
        assert sky.directions_ref[index] == pytest.approx(star.direction_ref, abs=1e-9)
        assert sky.magnitudes[index] == pytest.approx(star.magnitude, abs=0.6)


def test_other_stars_are_precessed_to_1970():
    """Betelgeuse, J2000 5h 55m 10.3s +7° 24′ 25″, moves 3.25 s and 0.5″ a year."""
    (row,) = (row for row in read_table("stars.csv") if row["designation"] == "Alp Ori")
    x, y, z = (float(row[axis]) for axis in "xyz")
    assert math.degrees(math.atan2(y, x)) == pytest.approx(88.7929 - 30 * 3.25 / 240, abs=0.003)
    assert math.degrees(math.asin(z)) == pytest.approx(7.4069 - 30 * 0.5 / 3600, abs=0.003)


def test_constellation_lines_join_neighbours():
    sky = catalogue()
    lengths = [math.degrees(angle_between(*ends)) for ends in sky.directions_ref[sky.lines]]
    assert len(lengths) > 300
    assert 0 < min(lengths) < max(lengths) < 27


@pytest.mark.parametrize(
    ("name", "opposition", "magnitude"),
    [
        ("Jupiter", (1969, 3, 21, 23), -2.5),
        ("Mars", (1969, 5, 31, 16), -2.0),
        ("Saturn", (1969, 10, 29, 2), -0.1),
    ],
)
def test_planets_stand_opposite_the_sun_on_the_almanacs_dates(name, opposition, magnitude):
    time = epoch_seconds(datetime(*opposition, tzinfo=UTC))
    (planet,) = (planet for planet in planets(time) if planet.name == name)
    ecliptic_pole = np.array((0, -0.39784, 0.91745))
    in_longitude = np.cross(planet.direction_ref, earth_to_sun_ref(time)) @ ecliptic_pole
    assert planet.direction_ref @ earth_to_sun_ref(time) < -0.99
    assert abs(math.degrees(in_longitude)) < 0.4
    assert planet.magnitude == pytest.approx(magnitude, abs=0.5)
