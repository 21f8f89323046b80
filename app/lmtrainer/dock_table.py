"""The docks of the View menu. Each is imported and built when it is first opened."""

from dataclasses import dataclass


@dataclass(frozen=True)
class DockEntry:
    """A dock's widget has `show_snapshot(snapshot)`, called at each frame while it can be seen.

    Its constructor is given `send` if it has a parameter of that name. If it has `attach(feed)`, that is
    given a `DockFeed` when it is built and whenever the run is replaced (open, reset, rewind).
    If it has `set_aids_allowed(bool)`, that is told whether a test is being flown.
    """

    name: str  # the key under which the layout is remembered
    title: str
    widget: str  # "module:Class"
    aid: bool = False  # shows the truth or gives help, so it is closed during a test
    share: float = 0.4  # of the height, for the strip under the cockpit
    beside: int = 0  # too tall for the strip under the cockpit, it opens beside it, at least this wide
    cue: str = ""  # a pattern: a step, hint or warning that matches it opens the dock


DOCKS: tuple[DockEntry, ...] = (
    DockEntry(
        "phase-plane",
        "Phase plane",
        "lmtrainer.panels.plots.phase_plane:PhasePlanes",
        aid=True,
        cue="(?i)phase plane",
    ),
    DockEntry(
        "strip-charts",
        "Strip charts",
        "lmtrainer.panels.plots.strip_charts:StripCharts",
        aid=True,
        cue="(?i)strip chart",
    ),
    DockEntry(
        "outside",
        "Outside view",
        "lmtrainer.panels.outside.dock:OutsideView",
        aid=True,
        cue="(?i)outside view",
    ),
    DockEntry(
        "radar",
        "Radars",
        "lmtrainer.panels.radar:RadarPanel",
        share=0.3,
        cue="RNDZ RADAR|RADAR TEST|SLEW|LDG ANT",
    ),
    DockEntry("memory", "Live words", "lmtrainer.panels.memory:MemoryPanel", aid=True, cue="(?i)live words"),
    DockEntry(
        "star-chart",
        "Star chart",
        "lmtrainer.panels.star_chart:StarChart",
        aid=True,
        cue="(?i)star chart",
        beside=600,
    ),
    DockEntry(
        "ground-track",
        "Ground track",
        "lmtrainer.panels.ground_track.dock:GroundTrack",
        aid=True,
        cue="(?i)ground track",
    ),
    DockEntry(
        "ground-site",
        "Landing site",
        "lmtrainer.panels.ground.site:SitePanel",
        cue="Landing site (desk|dock|window)",
        beside=690,
    ),
    DockEntry(
        "ground-star",
        "Star vector",
        "lmtrainer.panels.ground.star:StarPanel",
        share=0.2,
        cue="Star vector (desk|dock)",
    ),
    DockEntry(
        "ground-abort",
        "Manual abort",
        "lmtrainer.panels.ground.abort:AbortPanel",
        cue="Manual abort (desk|dock)",
    ),
    DockEntry(
        "profile",
        "Descent profile",
        "lmtrainer.panels.profile:ProfilePlots",
        aid=True,
        share=0.24,
        cue="(?i)(descent|ascent) profile",
    ),
)
