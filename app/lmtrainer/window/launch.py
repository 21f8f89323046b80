"""Starts Qt and the window, and runs it until it is closed."""

import os
import signal
import sys
from collections.abc import Callable, Sequence
from importlib import import_module
from pathlib import Path
from types import TracebackType

from PySide6.QtCore import QMessageLogContext, QTimer, QtMsgType, qInstallMessageHandler
from PySide6.QtGui import QIcon
from PySide6.QtWidgets import QApplication

from lmcore.basics.errors import InputError
from lmcore.reading.shipped import data_path
from lmcore.simulation import LATE_MODULES
from lmcore.training.procedure.reader import Procedure
from lmcore.training.run.log import Mode, Run
from lmcore.training.storage.catalogue import open_procedure, shipped_procedure
from lmtrainer import theme
from lmtrainer.display import CANNOT_START, NO_DISPLAY, has_display
from lmtrainer.input.key_repeats import mark_key_repeats
from lmtrainer.session.opening import new_session, read_lecture_target, read_target
from lmtrainer.window.main import MainWindow

FIRST_SCENARIO = "orbit"  # flies behind the list of lessons
_LOOK_MS, _MOST_LOOKS = 100, 10
_LEISURE_MS = 30


def application() -> QApplication:
    app = QApplication.instance()
    if not isinstance(app, QApplication):
        if not has_display():
            raise InputError(NO_DISPLAY)
        qInstallMessageHandler(_explain_failure_to_start)
        app = QApplication(["lm-trainer"])
        qInstallMessageHandler(None)
    theme.apply_theme(app)
    mark_key_repeats(app)
    app.setWindowIcon(QIcon(str(data_path("assets", "icon.svg"))))
    return app


def _explain_failure_to_start(kind: QtMsgType, context: QMessageLogContext, text: str) -> None:
    if kind == QtMsgType.QtFatalMsg:
        print(f"lm-trainer: {CANNOT_START}", file=sys.stderr, flush=True)
        os._exit(2)  # Qt would abort as soon as this returned
    print(text, file=sys.stderr)


def open_window(
    name_or_file: str | None, mode: Mode, seed: int | None, dsky_server: str | None = None
) -> MainWindow:
    """Shows the window with its clock running. Bad input raises before anything appears."""
    if dsky_server is not None:
        from lmtrainer.devices.dsky_server import parse_endpoint

        parse_endpoint(dsky_server)
    folder = _folder_of_drills(name_or_file)
    named = name_or_file if not folder else None
    target = read_lecture_target(named) or read_target(named) if named else None
    session = new_session(
        target if isinstance(target, Procedure) else open_procedure(FIRST_SCENARIO), mode, seed
    )
    if isinstance(target, Run):
        target.procedure.draw(target.seed)
    application()
    window = MainWindow(session)
    session.student = window.settings.values.student
    window.saved_layout.restore_frame()
    if folder:
        window.course_work.add_folder(folder)
    if target is None:
        window.side.show_picker()
    window.show()
    window.activateWindow()  # with no window manager, nothing else would give it the shortcuts
    window.flight.start_clock()
    _warn_of_pad_load(window)
    window.flight.replaced.connect(lambda: _warn_of_pad_load(window))

    def after_first_frame() -> None:
        window.saved_layout.restore_docks()
        window.dock_area.open_for_lesson(window.flight.session.lesson.briefing.docks)
        _plug_in_devices(window, dsky_server)
        window.side.notify(*window.runs.offer_left_over())
        if isinstance(target, Run):
            window.runs.resume(target)
        elif target and not isinstance(target, Procedure):
            window.lectures.begin(target)
        if target is None and window.side.picker.isVisible() and not window.settings.values.toured:
            window.start_tour()
        _import_at_leisure(window, (*LATE_MODULES, "lmcore.training.coach.advice"))

    _once_seen(window, after_first_frame)
    return window


def _once_seen(window: MainWindow, act: Callable[[], None], looks: int = _MOST_LOOKS) -> None:
    """A busy desktop may be slow to show the window, and one that starts it minimised never does."""

    def look() -> None:
        if window.windowHandle().isExposed() or looks == 1:
            act()
        else:
            _once_seen(window, act, looks - 1)

    QTimer.singleShot(_LOOK_MS, window, look)


def _import_at_leisure(window: MainWindow, modules: Sequence[str]) -> None:
    """One between each two frames, so that neither they nor the first key wait for all."""

    def import_next() -> None:
        import_module(modules[0])
        _import_at_leisure(window, modules[1:])

    if modules:
        QTimer.singleShot(_LEISURE_MS, window, import_next)


def _warn_of_pad_load(window: MainWindow) -> None:
    """Once, as a run begins."""
    session = window.flight.session
    if not session.elapsed_cs:
        window.side.notify(" ".join(session.lesson.scenario.warnings()))


def _folder_of_drills(word: str | None) -> Path | None:
    """A lesson's name means the lesson, even beside a folder of its runs."""
    return Path(word) if word and os.path.isdir(word) and not shipped_procedure(word) else None  # noqa: PTH112


def _plug_in_devices(window: MainWindow, dsky_server: str | None) -> None:
    from lmtrainer.window.device_hub import DeviceHub

    hub = DeviceHub(window, window.flight, window.controllers, window.settings, window.menus)
    hub.said.connect(window.narrator.say)
    hub.noticed.connect(window.side.notify)
    hub.triggered.connect(window.perform)
    if dsky_server:
        hub.serve_dsky(dsky_server)


def run_until_closed(window: MainWindow) -> int:
    def rescue(kind: type[BaseException], error: BaseException, trace: TracebackType | None) -> None:
        sys.__excepthook__(kind, error, trace)
        window.runs.rescue(error)

    sys.excepthook = rescue
    signal.signal(signal.SIGINT, lambda *_: QTimer.singleShot(0, window.close))
    return QApplication.exec()
