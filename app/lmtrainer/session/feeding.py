"""Reads the live run for the docks and the lesson's pane."""

from functools import partial

from lmcore.simulation import Simulation
from lmcore.telemetry import Telemetry
from lmcore.training import coach
from lmtrainer.feeds.docks import Desks, DockFeed
from lmtrainer.feeds.lesson import Briefing, LessonState
from lmtrainer.session.flight import Flight


def dock_feed(simulation: Simulation) -> DockFeed:
    from lmcore.training.coach.memory import words_now

    desk = simulation.desk
    desks = Desks(
        desk.message, desk.site.snapshot, desk.star.snapshot, desk.abort.snapshot, desk.abort.window
    )
    telemetry = Telemetry.of(simulation)
    return DockFeed(telemetry, desks, partial(words_now, simulation.computer), telemetry.path.points)


class Feeds:
    """Of whichever run the flight has in hand. It is a `LessonFeed`."""

    def __init__(self, flight: Flight) -> None:
        self._flight = flight

    def for_docks(self) -> DockFeed:
        """It holds until the run is replaced."""
        return dock_feed(self._flight.session.simulation)

    def briefing(self) -> Briefing:
        session = self._flight.session
        heading = session.procedure.heading
        text, played = session.briefing or heading.summary, session.lesson.briefing.figure_controls
        return Briefing(heading.title, text, session.pad, session.graded, played)

    def state(self) -> LessonState:
        flight, session = self._flight, self._flight.session
        aids = session.aids
        return LessonState(
            stage=flight.stage,
            mode=session.mode,
            paused=flight.paused,
            demonstrating=session.demonstrating,
            aided=aids.allowed,
            checklist=aids.checklist(),
            remark=session.coaching.remark,
            hints=aids.hints,
            questions=aids.questions if flight.stage == "flying" else (),
            left_s=round(session.lesson.briefing.time_limit_s) - session.elapsed_cs // 100,
            grade=session.verdict() if session.finished else None,
            was_shown=session.finished and session.was_shown,
        )

    def advice(self) -> "coach.Advice":
        session = self._flight.session
        awaited = "" if session.demonstrating else session.coaching.awaited
        return coach.advise(session.simulation, session.aids.lately_tried, awaited)
