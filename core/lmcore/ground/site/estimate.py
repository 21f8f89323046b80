"""A place on the Moon, and how well it is known."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from lmcore.geometry.rotations import Matrix, Triple, Vector, triple
from lmcore.sky.moon import site_coordinates, site_vector


class Site(NamedTuple):
    """Selenographic, in the order of the state vector."""

    latitude: float
    longitude: float
    radius: float

    @classmethod
    def at(cls, position_moon: Vector) -> "Site":
        return cls(*site_coordinates(position_moon))

    @property
    def position_moon(self) -> Vector:
        return site_vector(*self)

    @property
    def local_from_moon(self) -> Matrix:
        """Its rows are north, east and up."""
        sin_lat, cos_lat = math.sin(self.latitude), math.cos(self.latitude)
        sin_lon, cos_lon = math.sin(self.longitude), math.cos(self.longitude)
        return np.array(
            (
                (-sin_lat * cos_lon, -sin_lat * sin_lon, cos_lat),
                (-sin_lon, cos_lon, 0.0),
                (cos_lat * cos_lon, cos_lat * sin_lon, sin_lat),
            )
        )

    def offset_to(self, other: "Site") -> Triple:
        """Metres north, east and up."""
        return triple(self.local_from_moon @ (other.position_moon - self.position_moon))

    def moved(self, north_east_up: Vector) -> "Site":
        return Site.at(self.position_moon + north_east_up @ self.local_from_moon)


@dataclass(frozen=True, eq=False)
class Estimate:
    """The covariance is of metres north, east and up.

    That is the report's covariance of latitude, longitude and radius, scaled by r, r cos(latitude) and 1. The
    scaling keeps the normal equations well conditioned, at the poles too.
    """

    site: Site
    covariance: Matrix

    @property
    def sigmas(self) -> Triple:
        return triple(np.sqrt(np.diag(self.covariance)))

    @property
    def ellipse(self) -> Triple:
        """The one-sigma horizontal half axes, the longer first, and its azimuth east of north."""
        variances, axes = np.linalg.eigh(self.covariance[:2, :2])
        minor, major = np.sqrt(np.maximum(variances, 0)).tolist()
        return major, minor, math.atan2(axes[1, 1], axes[0, 1]) % math.pi
