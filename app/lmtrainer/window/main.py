"""The main window, which joins the flight to everything that shows it or works it."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtGui import QCloseEvent, QKeyEvent
from PySide6.QtWidgets import QApplication, QHBoxLayout, QMainWindow, QSplitter, QVBoxLayout, QWidget

from lmcore.controls.commands import Button, Command, Key, Rod
from lmcore.reading.user_folder import user_path
from lmcore.snapshot import Snapshot
from lmcore.training.procedure.model import View
from lmcore.training.procedure.reader import Procedure
from lmcore.training.run.log import Entry, Mode
from lmcore.training.run.session import Session
from lmcore.training.storage.progress import Progress
from lmtrainer.input.hand_controllers import HandControllers
from lmtrainer.input.keyboard import Keyboard
from lmtrainer.input.keyboard_bindings import Bindings
from lmtrainer.instruments import sticks
from lmtrainer.instruments.aot.eyepiece import Eyepiece
from lmtrainer.instruments.cockpit import Cockpit
from lmtrainer.instruments.cockpit_view import CockpitView
from lmtrainer.panels.captions import Caption, KeyEcho
from lmtrainer.panels.lesson.side import SidePane
from lmtrainer.session.feeding import Feeds
from lmtrainer.session.flight import Flight
from lmtrainer.session.narration import Narrator
from lmtrainer.session.runs import Runs
from lmtrainer.settings import SettingsFile
from lmtrainer.widgets.standard import set_title
from lmtrainer.widgets.terms import Vocabulary
from lmtrainer.window.classroom.desk import Desk
from lmtrainer.window.classroom.menu import ClassMenu
from lmtrainer.window.clock_bar import ClockBar
from lmtrainer.window.course_work import CourseWork
from lmtrainer.window.dialogs.name import ask_name
from lmtrainer.window.dialogs.runs import RunDialogs
from lmtrainer.window.docks import DockArea, allow_aids
from lmtrainer.window.figure_frame import FigureFrame, FigureStage
from lmtrainer.window.lectures import Lectures
from lmtrainer.window.menus import Menus
from lmtrainer.window.satellites import Satellites
from lmtrainer.window.saved_layout import SavedLayout
from lmtrainer.window.text_size import TextSize
from lmtrainer.window.tour import Tour, stops

_CAPTION_HEIGHT = 44
_TEXT_PERIOD_S = 0.2  # the checklist, coach and caption are refreshed this often


class MainWindow(QMainWindow):
    def __init__(self, session: Session, home: Callable[[str], Path] = user_path) -> None:
        """`home` gives the path of one of the user's files. Time stands still until `flight.start_clock`."""
        super().__init__()
        self.flight = flight = Flight(session)
        self.progress = Progress(home("progress.json"))
        self.vocabulary = Vocabulary()
        # Built from the outside in, since each new parent restyles all that a widget holds.
        self.splitter = QSplitter(childrenCollapsible=False)
        self.setCentralWidget(self.splitter)
        left = QWidget(self.splitter)
        self.side = SidePane(self.splitter, Feeds(flight), flight, self.progress, self.vocabulary)
        self.settings = SettingsFile(home("settings.json"), self.side.notify)
        self.vocabulary.learnt.update(self.settings.values.terms_learnt)
        self.text_size = TextSize(self.settings)
        self.tour: Tour | None = None
        self.controllers = HandControllers(flight.send)
        self.keyboard = Keyboard(Bindings(self.settings.values.keys), self.controllers)
        self.keyboard.set_level(self.settings.values.aca_level)
        self.runs = Runs(self, flight, self.settings, self.progress, home)
        self.narrator = Narrator(flight, self.keyboard.bindings)
        self.dialogs = RunDialogs(self, flight, self.runs)
        self.course_work = CourseWork(self, flight, self.side, self.settings)
        self.satellites = Satellites(
            self, flight, self.controllers, self.runs, self.settings, self.choose_lesson
        )
        self.cockpit = Cockpit(flight.send, self.controllers, self.keyboard)
        self.cockpit_view = CockpitView(self.cockpit)
        self.stage = FigureStage(self.cockpit_view, self.cockpit, FigureFrame(flight, self.controllers))
        self.dock_area = DockArea(left, self.stage, flight)
        self.caption, self.echo = Caption(lines=2), KeyEcho(fill=0.56)
        self.clock_bar = ClockBar(flight, self.dialogs.ask_to_rewind)
        self.menus = Menus(self, flight)
        self._text_due_s = 0.0
        self._looking_closely = False
        self._procedure_shown: Procedure | None = None
        self.lectures = Lectures(self.splitter, flight, self.runs, self.satellites, self.dock_area)
        self._fill_menus()
        self.classroom = ClassMenu(
            Desk(
                self, flight, self.runs, self.settings, self.menus, self.side, self.clock_bar, self.satellites
            )
        )
        self._lay_out(left)
        splitters = {"side": self.splitter, "coach": self.side.lesson.splitter}
        self.saved_layout = SavedLayout(self, splitters, self.dock_area, self.settings)
        self._connect()
        self.text_size.apply()
        flight.replace(session, paused=session.procedure.graded)
        for notice in (self.settings.notice, self.progress.notice):
            self.side.notify(notice)

    def _fill_menus(self) -> None:
        self.menus.fill_lesson(
            self.runs,
            self.dialogs,
            self.course_work,
            choose=self.choose_lesson,
            answer=self.side.lesson.questions.start_typing,
            debrief=self.satellites.open_debrief,
            ask_name=lambda: ask_name(self, self.settings.values.student, self.runs.rename_student),
        )
        self.menus.fill_simulation(self.runs, self.dialogs)
        self.menus.fill_view(self.cockpit.arrange, self.stage.set_wanted, self.dock_area, self.satellites)
        self.menus.fill_lectures(self.lectures)
        self.satellites.pace = [self.menus.actions[name] for name in ("Slower", "Faster", "Step")]
        self.menus.fill_text_size(self.text_size)
        self.menus.fill_help(show_keys=self._show_keys, look_up=self._look_up, tour=self.start_tour)

    def _lay_out(self, left: QWidget) -> None:
        column = QVBoxLayout(left)
        column.setContentsMargins(2, 0, 0, 0)
        column.setSpacing(0)
        column.addWidget(self.dock_area, 14)
        self.cockpit_view.setWidget(self.cockpit)
        strip = QHBoxLayout()
        strip.addWidget(self.caption, 4)
        strip.addWidget(self.echo, 1)
        column.addLayout(strip, 1)
        self.splitter.setSizes([7400, 2600])
        self._top_bar = QWidget()
        self.setMenuWidget(self._top_bar)
        top = QHBoxLayout(self._top_bar)
        top.setContentsMargins(0, 0, 0, 0)
        top.addWidget(self.menus.bar, 1)
        top.addWidget(self.clock_bar)

    def _connect(self) -> None:
        flight, lesson = self.flight, self.side.lesson
        flight.frame.connect(self._show_frame)
        flight.commanded.connect(self._show_entry)
        flight.judged.connect(lambda verdict: self.cockpit.aot.eyepiece.show_verdict(verdict.good))
        flight.ticked.connect(self._tend_controllers)
        flight.replaced.connect(self._show_new_run)
        self.lectures.cockpit_shown.connect(self._show_new_run)
        flight.finished.connect(self._allow_aids)
        flight.finished.connect(flight.publish_soon)
        flight.finished.connect(self._learn_terms)
        for speaker in (self.runs.said, lesson.questions.said):
            speaker.connect(self.narrator.say)
        self.narrator.spoke.connect(self.caption.set_text)
        self.narrator.narrated.connect(self.satellites.show_caption)
        self.runs.noticed.connect(self.side.notify)
        self.runs.autosave.failed.connect(self.side.notify)
        self.cockpit.fdai_panel.fdai.ball.failed.connect(self.side.notify, Qt.ConnectionType.QueuedConnection)
        self.side.text_resized.connect(self._resize_top_bar)
        self.keyboard.triggered.connect(self.perform)
        self.keyboard.guard.warned.connect(self.narrator.say)
        flight.replaced.connect(self.keyboard.guard.close)
        self.cockpit.guidance_changed.connect(self.menus.views[None].trigger)
        self.side.picker.chosen.connect(self.runs.start)
        self.side.picker.logbook_wanted.connect(self.dialogs.show_logbook)
        self.dialogs.debrief_wanted.connect(self.satellites.open_debrief)
        self.side.picker.dismissed.connect(self.cockpit.setFocus)
        lesson.begun.connect(self.side.clear_notices)
        lesson.lessons_wanted.connect(self.choose_lesson)
        lesson.debrief_wanted.connect(self.satellites.open_debrief)
        lesson.again_wanted.connect(self.runs.start_again)
        lesson.questions.closed.connect(self.cockpit.setFocus)
        lesson.coach.search.left.connect(self.cockpit.setFocus)
        self.text_size.changed.connect(self._scale_text)
        if isinstance(app := QApplication.instance(), QApplication):
            app.focusChanged.connect(self.let_go)
            app.focusWindowChanged.connect(self.let_go)

    def _resize_top_bar(self, pixels: int) -> None:
        self._top_bar.setStyleSheet(f"QMenuBar, QMenu, QToolButton {{ font-size: {max(12, pixels - 3)}px; }}")
        self.clock_bar.set_text_size(pixels + 2)

    def _scale_text(self, scale: float) -> None:
        self.side.set_text_scale(scale)
        self.cockpit.set_text_scale(scale)
        self.caption.setMinimumHeight(round(_CAPTION_HEIGHT * scale))

    # What the user asks for

    def start_tour(self) -> None:
        self._end_tour()
        self.choose_lesson()
        self.cockpit.setFocus()
        view = self.menus.arrangements.checkedAction()
        self.cockpit.arrange(View.WHOLE)
        cockpit = self.cockpit
        route = stops(
            lessons=self.side,
            dsky=cockpit.dsky,
            fdai=cockpit.fdai_panel,
            sticks=cockpit.sticks,
            aot=cockpit.aot,
            clock=self.clock_bar,
        )
        self.tour = Tour(self, route)
        self.tour.ended.connect(view.trigger)
        self.tour.ended.connect(lambda: setattr(self, "tour", None))
        self.settings.remember(toured=True)

    def _end_tour(self) -> None:
        if self.tour:
            self.tour.end()

    def perform(self, kind: str, argument: str) -> None:
        """Does one of the keyboard's actions, given as the two words of its name."""
        aot = self.cockpit.aot
        actions: dict[str, Callable[[], None]] = {
            "dsky": lambda: self.flight.send(Key(argument)),
            "button": lambda: self.flight.send(Button(argument)),
            "guarded": lambda: self.keyboard.guard.press(argument),
            "rod": lambda: self.flight.send(Rod(int(argument))),
            "mark": lambda: aot.mark(argument),
            "reticle": lambda: aot.turn(float(argument)),
            "detent": lambda: aot.step_detent(int(argument)),
            "zoom": lambda: aot.step_zoom(int(argument)),
            "throttle": lambda: self.cockpit.engine.throttle.nudge(int(argument)),
            "mode": self.cockpit.guidance.toggle_mode,
            "pause": self.flight.toggle_pause,
        }
        actions[kind]()

    def choose_lesson(self) -> None:
        self.lectures.end()
        if self.classroom.goes_on():
            return
        if self.flight.stage == "flying":
            self.flight.set_paused(True)
        session = self.flight.session
        moving_on = session.finished and session.grade().passed
        self.side.show_picker(after=session.procedure if moving_on else None)
        self.side.picker.list.setFocus()

    def _look_up(self) -> None:
        self.side.show_lesson()
        self.side.lesson.coach.start_search()

    def _show_keys(self) -> None:
        from lmtrainer.window.dialogs.keys import KeysDialog

        bindings = self.keyboard.bindings
        dialog = KeysDialog(self, bindings, self.menus.actions.values())
        dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        dialog.changed.connect(self.cockpit.show_key_caps)
        dialog.changed.connect(lambda: self.settings.remember(keys=bindings.changes()))
        dialog.finished.connect(self.flight.hold())
        dialog.open()

    # Showing the flight

    def _show_new_run(self) -> None:
        session = self.flight.session
        self.let_go()
        self._end_tour()
        if self.lectures.hides_cockpit:  # it catches up when it is shown
            self._look_closely(False)
            self.satellites.attach_run()
            self._allow_aids()
            return
        if not self.flight.lecturing:
            set_title(self, f"{session.procedure.heading.title} - LM Trainer")
        self.echo.clear()
        self.side.clear_notices()
        if session.procedure is not self._procedure_shown or not session.elapsed_cs:  # but not at a rewind
            self.cockpit.take_lesson(session.lesson)
            self.menus.views[None].trigger()
            self.menus.actions["Lesson's figure"].setChecked(True)
            self._look_closely(False)
            self.vocabulary.start_run()
        self._procedure_shown = session.procedure
        self.dock_area.attach_run()
        self.satellites.attach_run()
        self._allow_aids()
        if self.isVisible():
            self.dock_area.open_for_lesson(session.lesson.briefing.docks)
        self.side.lesson.begin()
        self.side.show_lesson()
        self.cockpit.setFocus()
        self._text_due_s = 0.0

    def _learn_terms(self) -> None:
        """A demonstration goes by too fast for that."""
        if self.flight.session.mode is not Mode.WATCH:
            self.vocabulary.finish_run()
            self.settings.remember(terms_learnt=tuple(sorted(self.vocabulary.learnt)))

    def _allow_aids(self) -> None:
        self.menus.show_session()
        for part in (self.cockpit, self.dock_area, self.satellites.projector):
            allow_aids(part, self.flight.session.aids.allowed)

    def _show_entry(self, entry: Entry) -> None:
        if isinstance(entry.deed, Command):
            for viewer in (self.cockpit, self.echo, self.satellites):
                viewer.show_command(entry.deed)
        else:
            self._text_due_s = 0.0

    def _show_guidance(self) -> None:
        guidance = self.flight.session.coaching.guidance
        self.cockpit.aot.eyepiece.set_guidance(guidance)
        self.cockpit.fdai_panel.fdai.ball.set_guidance(guidance)

    def _follow_demonstrator(self) -> None:
        """Its marks are too fine to be seen in the whole field."""
        session = self.flight.session
        if (
            session.demonstrating
            and (closely := session.aids.demonstrator_looks_closely) != self._looking_closely
        ):
            self._look_closely(closely)

    def _look_closely(self, closely: bool) -> None:
        self._looking_closely = closely
        for eyepiece in self.findChildren(Eyepiece):  # the projector's too
            eyepiece.look_closely(closely)

    def _show_frame(self, snapshot: Snapshot) -> None:
        flight = self.flight
        flash_clock_s = 0.0 if flight.paused else flight.real_s
        if self.lectures.hides_cockpit:
            self._follow_demonstrator()
            self.satellites.show_snapshot(snapshot, flash_clock_s)
            return
        self.cockpit.dsky.set_flash_clock(flash_clock_s)
        self.stage.show_snapshot(snapshot)
        if self.stage.currentWidget() is self.cockpit_view:
            self.cockpit.show_snapshot(snapshot)
        self.dock_area.show_snapshot(snapshot)
        self.satellites.show_snapshot(snapshot, flash_clock_s)
        if flight.paused or flight.real_s >= self._text_due_s:
            self._text_due_s = flight.real_s + _TEXT_PERIOD_S
            self.side.lesson.refresh()
            self._follow_demonstrator()
            self._show_guidance()
            self.cockpit.point_out(self.side.lesson.instructions)
            self.dock_area.open_for_step(self.cockpit.unringed(self.side.lesson.instructions))
            self.narrator.narrate(snapshot, choosing=self.side.picker.isVisible())

    # The keyboard

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self._end_tour()
            self.cockpit.setFocus()
        elif self.tour and event.key() == Qt.Key.Key_Return and not self.flight.session.aids.keying:
            self.tour.next.click()  # ENTR by itself would only light OPR ERR
        elif not self.flight.session.aids.keying and self.side.lesson.questions.take_digit(event):
            return
        elif not self.keyboard.press(event):
            super().keyPressEvent(event)

    def keyReleaseEvent(self, event: QKeyEvent) -> None:
        self.keyboard.release(event)

    def let_go(self) -> None:
        """Centres what the keyboard and mouse hold, since their releases will now go elsewhere."""
        self.keyboard.let_go()
        self.cockpit.sticks.let_go()
        self.controllers.release(sticks.SOURCE)

    def _tend_controllers(self, flown_cs: int) -> None:
        self.controllers.time_passed(flown_cs, running=not self.flight.paused)
        if QApplication.activePopupWidget() or QApplication.activeModalWidget():
            self.let_go()

    def closeEvent(self, event: QCloseEvent) -> None:
        self.flight.stop_clock()
        self.lectures.end()
        self.let_go()
        self.settings.change(aca_level=self.keyboard.level, **self.saved_layout.put_away())
        self.runs.autosave.close()
        self.satellites.close()
        self.classroom.close()
        super().closeEvent(event)
