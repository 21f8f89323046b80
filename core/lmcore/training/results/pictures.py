"""Chooses the picture and the plots that bear on a flight."""

import math
from dataclasses import dataclass

import numpy as np

from lmcore.geometry.rotations import norm, turn_between
from lmcore.snapshot import Snapshot
from lmcore.training.procedure.figures import NO_FIGURE
from lmcore.training.procedure.model import Lesson
from lmcore.training.run.session import Session
from lmcore.training.run.traces import Trace

_FIGURE_BY_MEASURE = {  # for a lesson that names none; the first that it grades or plots is taken
    "burn_miss_ft_s": "orbit",
    "platform_error_deg": "platform",
    "platform_tilt_deg": "platform",
    "off_site_orientation_deg": "platform",
    "off_push_ft_s": "orbit",
    "trim_error_deg": "thrust",
}
_PLOTTED_WITH = {  # a usual plot, and what a lesson must grade for it to bear
    "platform_error_deg": ("platform_error_deg", "platform_tilt_deg", "off_site_orientation_deg"),
    "propellant_lb": ("propellant_lb",),
    "attitude_error_deg": ("attitude_error_deg",),
    "rate_deg_s": ("rate_deg_s", "propellant_lb"),
}
_VISIBLE_TURN = math.radians(5)


@dataclass(frozen=True)
class Picture:
    figure: str
    before: Snapshot
    after: Snapshot
    between: tuple[Snapshot, ...] = ()  # only for a figure that builds up


def _measured(lesson: Lesson) -> set[str]:
    graded = {goal.measure.name for goal in lesson.goals if goal.measure}
    return graded | {plot.measure.name for plot in lesson.briefing.plots}


def picture(session: Session) -> Picture | None:
    """The lesson's own figure; else one of what it grades; else the gimbals, if the LM has turned."""
    lesson, (before, after) = session.lesson, session.recorder.before_and_after()
    named = [lesson.briefing.debrief_figure, lesson.briefing.figure]
    named += [step.figure for step in reversed(lesson.steps) if step.figure != NO_FIGURE]
    measured = _measured(lesson)
    named += [figure for measure, figure in _FIGURE_BY_MEASURE.items() if measure in measured]
    turned = norm(turn_between(np.array(before.vehicle.nb_from_ref), np.array(after.vehicle.nb_from_ref)))
    figure = next(filter(None, named), "gimbals" if turned > _VISIBLE_TURN else NO_FIGURE)
    return None if figure == NO_FIGURE else Picture(figure, before, after, tuple(session.recorder.film))


def bearing_plots(lesson: Lesson, traces: tuple[Trace, ...]) -> tuple[Trace, ...]:
    """The lesson's own, then those of what it grades; none in which nothing happens."""
    own, measured = [plot.measure.name for plot in lesson.briefing.plots], _measured(lesson)
    graded = [name for name, causes in _PLOTTED_WITH.items() if not lesson.steps or measured & set(causes)]
    by_name = {trace.name: trace for trace in traces}
    return tuple(by_name[name] for name in dict.fromkeys((*own, *graded)) if by_name[name].eventful)
