"""Saves the run as it goes, and finds the runs that earlier launches left unfinished."""

from __future__ import annotations

from contextlib import suppress
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QLockFile, QObject, QTimer, Signal

from lmcore.basics.errors import InputError
from lmcore.training.run.log import Actor, Request, Run
from lmcore.training.storage.logbook import keep, latest_first, new_path, runs_in
from lmcore.training.storage.run_file import save_run
from lmtrainer.session.flight import Flight

if TYPE_CHECKING:
    from concurrent.futures import Future, ThreadPoolExecutor

_PERIOD_MS = 3000


class Autosave(QObject):
    """Each window has a file of its own, locked while it lives, so that two never resume each other."""

    failed = Signal(str)

    def __init__(self, flight: Flight, folder: Path, logbook: Path) -> None:
        super().__init__()
        self.path, self._logbook = new_path(folder), logbook
        self._flight = flight
        self._lock = _lock_of(self.path)
        self._writing: Future[None] | None = None
        self._saved: Run | None = None
        self._failing = False
        self._timer = QTimer(self, interval=_PERIOD_MS)
        self._timer.timeout.connect(self.save)
        self._timer.start()

    @cached_property
    def _writer(self) -> ThreadPoolExecutor:
        """A slow disk must not drop frames."""
        from concurrent.futures import ThreadPoolExecutor

        return ThreadPoolExecutor(max_workers=1)

    def left_over(self) -> list[Path]:
        """The runs whose windows are gone or have left them, beginning with the one that was last in hand."""
        paths = runs_in(self.path.parent)
        return latest_first(path for path in paths if path != self.path and _lock_of(path).tryLock(0))

    def save(self) -> None:
        if not self._flight.lecturing and (self._writing is None or self._writing.done()):
            self._writing = self._writer.submit(self._write, self._run_worth_keeping())

    def take_over(self, left_over: Path) -> None:
        """Its run has been resumed, and is kept in this window's file from now on."""
        self._writer.submit(self._write, self._flight.sound_run()).result()
        if not self._failing and self._run_worth_keeping():
            discard(left_over)

    def set_aside(self, offer_later: bool = True) -> Path | None:
        """Keeps an unfinished run that another is about to replace. Gives its path if it is to be offered.

        A free flight never is: like an attempt that was given up, it goes to the logbook.
        """
        self._flight.announce_finish()
        if self._flight.lecturing or (run := self._run_worth_keeping()) is None:
            return None
        offered = offer_later and run.procedure.graded
        try:
            path = keep(self.path.parent if offered else self._logbook, run)
        except InputError as error:
            self.failed.emit(f"The run that you left could not be kept. {error} (set LM_TRAINER_HOME).")
            return None
        return path if offered else None

    def close(self) -> None:
        """An unfinished lesson stays, to be offered at the next launch."""
        if not self._timer.isActive():
            return
        self._timer.stop()
        self._flight.announce_finish()
        self._writer.shutdown()
        run = self._run_worth_keeping()
        if run and not run.procedure.graded:
            with suppress(InputError):  # it then stays where it is
                keep(self._logbook, run)
                run = None
        if run:
            self._saved = None  # written afresh, since the file's time says when it was last in hand
        self._write(run)
        self._lock.unlock()

    def _run_worth_keeping(self) -> Run | None:
        session = self._flight.session
        flown = any(
            e.actor is not Actor.DEMONSTRATOR and not isinstance(e.deed, Request) for e in session.log
        )
        return (
            self._flight.sound_run() if flown and not session.finished and not self._flight.in_class else None
        )

    def _write(self, run: Run | None) -> None:
        if run == self._saved:
            return
        try:
            if run is None:
                discard(self.path)
            else:
                with suppress(OSError):  # saving will say what is wrong
                    self.path.parent.mkdir(exist_ok=True)
                if not self._lock.isLocked():
                    self._lock.tryLock(0)
                save_run(self.path, run)
            self._saved, self._failing = run, False
        except InputError as error:
            if not self._failing:
                self.failed.emit(f"The run is not being saved as it goes. {error} (set LM_TRAINER_HOME).")
            self._failing = True


def discard(path: Path) -> None:
    with suppress(OSError):
        path.unlink()


def _lock_of(path: Path) -> QLockFile:
    lock = QLockFile(str(path.with_suffix(".lock")))
    lock.setStaleLockTime(0)  # stale only when its process has gone
    return lock
