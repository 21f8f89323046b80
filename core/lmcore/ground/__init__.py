"""The ground's tools and the manual abort calculator, in SI units and radians. See docs/ground.md."""

from typing import TYPE_CHECKING

from lmcore.basics.late_names import late_names

if TYPE_CHECKING:
    from lmcore.ground.abort.corrections import phase_burn, safe_orbit_burn
    from lmcore.ground.offline import determine_site, determine_star
    from lmcore.ground.site.spreadsheet import load_frames
    from lmcore.ground.star.method import Reading
else:
    __getattr__ = late_names(
        __name__,
        phase_burn="abort.corrections",
        safe_orbit_burn="abort.corrections",
        determine_site="offline",
        determine_star="offline",
        load_frames="site.spreadsheet",
        Reading="star.method",
    )

__all__ = ["Reading", "determine_site", "determine_star", "load_frames", "phase_burn", "safe_orbit_burn"]


def __dir__() -> list[str]:
    return [*globals(), *__all__]
