"""The 37 navigation stars that the computer knows (GSOP 5.8.1)."""

import csv
from dataclasses import dataclass

from lmcore.geometry.rotations import Vector, unit, vector
from lmcore.reading.shipped import data_path


@dataclass(frozen=True, eq=False)
class NavigationStar:
    code: int  # 1 to 37; the crew keys it in octal, 01 to 45
    name: str
    magnitude: float
    direction_ref: Vector

    @property
    def octal(self) -> str:
        return f"{self.code:02o}"


def read_columns(name: str) -> dict[str, tuple[str, ...]]:
    """Of a shipped CSV asset, whose `#` lines are comments."""
    lines = data_path("assets", name).read_text(encoding="utf-8").splitlines()
    heading, *rows = csv.reader(line for line in lines if not line.startswith("#"))
    return dict(zip(heading, zip(*rows, strict=True), strict=True))


def read_table(name: str) -> list[dict[str, str]]:
    """The same, by rows."""
    columns = read_columns(name)
    return [dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)]


def _star(row: dict[str, str]) -> NavigationStar:
    direction = unit(vector(float(row["x"]), float(row["y"]), float(row["z"])))
    direction.flags.writeable = False
    return NavigationStar(int(row["code"], 8), row["name"], float(row["magnitude"]), direction)


NAVIGATION_STARS = {star.code: star for star in map(_star, read_table("navigation-stars.csv"))}

# The other bodies that N70 and N71 can name.
PLANET_CODE, SUN_CODE, EARTH_CODE, MOON_CODE = 0, 0o46, 0o47, 0o50

BODY_NAMES = {code: star.name for code, star in NAVIGATION_STARS.items()} | {
    PLANET_CODE: "Planet",
    SUN_CODE: "Sun",
    EARTH_CODE: "Earth",
    MOON_CODE: "Moon",
}
