"""The sky to magnitude 5 with its constellation figures, read when first drawn."""

import math
from dataclasses import dataclass
from functools import cache
from itertools import chain, pairwise

import numpy as np
from numpy.typing import NDArray

from lmcore.geometry.rotations import Array
from lmcore.sky.stars import read_columns, read_table
from lmcore.units import DEGREE

_NEIGHBOURHOOD = (2.5 * DEGREE, 9 * DEGREE)  # too far for a bad mark, and near enough to be taken for it


@dataclass(frozen=True, eq=False)
class Catalogue:
    directions_ref: Array  # (stars, 3)
    magnitudes: Array
    codes: NDArray[np.intp]  # zero unless a navigation star
    lines: NDArray[np.intp]  # (lines, 2), the stars that each joins
    constellation_names: tuple[str, ...]
    constellation_centres_ref: Array


@cache
def catalogue() -> Catalogue:
    stars = read_columns("stars.csv")
    directions = np.column_stack([np.array(stars[axis], float) for axis in "xyz"])
    # Where several stars share a letter, the brightest, which comes first, takes it.
    by_designation = {name: index for index, name in reversed(list(enumerate(stars["designation"])))}
    figures = {row["name"]: _figure(row, by_designation) for row in read_table("constellations.csv")}
    centres = np.array([directions[sorted(set(chain(*lines)))].mean(axis=0) for lines in figures.values()])
    return Catalogue(
        directions,
        np.array(stars["magnitude"], float),
        np.array([int(code or "0", 8) for code in stars["code"]]),
        np.concatenate(list(figures.values())),
        tuple(figures),
        centres / np.linalg.norm(centres, axis=1, keepdims=True),
    )


@cache
def neighbour(code: int) -> int:
    """The row of the star most easily taken for this navigation star: the brightest near it, with no code."""
    sky = catalogue()
    closeness = sky.directions_ref @ sky.directions_ref[sky.codes == code][0]
    nearest, farthest = map(math.cos, _NEIGHBOURHOOD)
    rows = np.flatnonzero((farthest < closeness) & (closeness < nearest) & (sky.codes == 0))
    return int(rows[np.argmin(sky.magnitudes[rows])])


def _figure(row: dict[str, str], by_designation: dict[str, int]) -> list[tuple[int, int]]:
    def index(star: str) -> int:
        letter, _, borrowed_from = star.partition(".")
        return by_designation[f"{letter} {borrowed_from or row['abbreviation']}"]

    return [line for stroke in row["strokes"].split("|") for line in pairwise(map(index, stroke.split()))]
