"""The ground's tools and the manual abort calculator, in SI units and radians. See docs/ground.md."""

from lmcore.ground.abort.corrections import phase_burn, safe_orbit_burn
from lmcore.ground.offline import determine_site, determine_star
from lmcore.ground.site.spreadsheet import load_frames
from lmcore.ground.star.method import Reading

__all__ = ["Reading", "determine_site", "determine_star", "load_frames", "phase_burn", "safe_orbit_burn"]
