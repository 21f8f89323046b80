"""Goes from scene to scene, keeping those around the present one flown to their openings."""

import time
from collections.abc import Callable
from typing import TypeAlias

from PySide6.QtCore import QObject, QTimer, Signal

from lmcore.basics.errors import InputError
from lmcore.training.lecture.model import Scene
from lmcore.training.lecture.reader import Lecture
from lmcore.training.lecture.staging import Staged, Work, staging
from lmcore.training.run.log import Request
from lmcore.training.run.session import Session
from lmtrainer.session.flight import Flight

_KEPT = (1, -1, 0, 2, 3, -2, 4)  # from the present scene, the most needed first
_WORK_BETWEEN_PAINTS_S = 0.04
_IDLE_SHARE = 0.3  # of the time that the frames have just had, however slow they are
_IDLE_PERIOD_MS = 15
_SETTLING_MS = 300  # a new scene is painted before any work on the next

Foresight: TypeAlias = Callable[[Scene, Staged], Work[object]]  # does a scene's slow drawing beforehand


class Player(QObject):
    """`index` is the scene asked for. Until that is ready the one before stays on the projector."""

    moved = Signal()
    opening = Signal(Scene, Staged)  # just before the flight is given its session

    def __init__(self, parent: QObject, flight: Flight, lecture: Lecture, foresee: Foresight) -> None:
        super().__init__(parent)
        self.lecture, self.index, self.waiting = lecture, 0, False
        self._flight, self._foresee = flight, foresee
        self._ready: dict[int, Staged] = {}
        self._drawn: dict[int, object] = {}  # held, so that the projector keeps it
        self._begun: dict[int, Work[Staged]] = {}
        self._failures: dict[int, str] = {}
        self._to_stop: tuple[Session, int] | None = None  # and the length of its log at the opening
        self._worked_s = 0.0
        self._timer = QTimer(self, singleShot=True)
        self._timer.timeout.connect(self._work)
        flight.ticked.connect(self._stop_at_the_end)

    @property
    def failure(self) -> str:
        """Why the scene asked for cannot be shown."""
        return self._failures.get(self.index, "")

    @property
    def busy(self) -> bool:
        return self._most_needed() is not None

    def ready(self, index: int) -> Staged | None:
        return self._ready.get(index)

    def go_to(self, index: int) -> None:
        """The present scene is begun again. Beyond either end there is nothing."""
        if 0 <= index < len(self.lecture.scenes):
            self.index, self.waiting = index, True
            for kept in (self._ready, self._begun, self._drawn):
                for far in [each for each in kept if each - index not in _KEPT]:
                    del kept[far]
            self._open_if_ready()
            self.moved.emit()
            self._work_later(0 if self.waiting else _SETTLING_MS)

    def go_by(self, scenes: int) -> None:
        self.go_to(self.index + scenes)

    def read_again(self, lecture: Lecture) -> None:
        """The file has gained scenes. What is on the projector stays."""
        self.lecture, self.index = lecture, min(self.index, len(lecture.scenes) - 1)
        self._ready, self._begun, self._failures = {}, {}, {}
        self.moved.emit()
        self._work_later(0)

    def close(self) -> None:
        self._timer.stop()
        self._drawn.clear()
        self._flight.ticked.disconnect(self._stop_at_the_end)
        self.deleteLater()

    def _open_if_ready(self) -> None:
        self.waiting = self.index not in self._ready and not self.failure
        if staged := self._ready.pop(self.index, None):
            scene, session = self.lecture.scenes[self.index], staged.session
            self._to_stop = (session, len(session.log)) if scene.is_flown and scene.stop else None
            self.opening.emit(scene, staged)
            self._flight.replace(session, paused=not scene.speed)
            self._flight.set_warp(scene.speed or 1)

    def _stop_at_the_end(self) -> None:
        """Unless the teacher has taken the controls."""
        if self._to_stop and not self._to_stop[0].demonstrating:
            (session, count), self._to_stop = self._to_stop, None
            taken_over = any(entry.deed is Request.TAKE_OVER for entry in session.log[count:])
            if session is self._flight.session and not taken_over:
                self._flight.set_paused(True)

    def _most_needed(self) -> int | None:
        wanted = (self.index + step for step in (0,) * self.waiting + _KEPT)
        done = self._ready.keys() | self._failures.keys()
        return next((n for n in wanted if 0 <= n < len(self.lecture.scenes) and n not in done), None)

    def _work_later(self, delay_ms: int) -> None:
        if self.busy:
            self._timer.start(delay_ms)

    def _work(self) -> None:
        if (index := self._most_needed()) is None:
            return
        hurried = self.waiting or self._flight.paused
        now_s, most_s = time.perf_counter(), _WORK_BETWEEN_PAINTS_S
        until_s = now_s + (most_s if hurried else min(_IDLE_SHARE * (now_s - self._worked_s), most_s))
        work = self._begun.pop(index, None) or self._making_ready(index)
        self._failures[index] = "This scene met an internal error."  # unless it returns: it is then told once
        try:
            while time.perf_counter() < until_s:
                next(work)
            self._begun[index] = work
            del self._failures[index]
        except StopIteration as end:
            self._ready[index] = end.value
            del self._failures[index]
        except InputError as error:
            self._failures[index] = str(error)
        finally:
            self._worked_s = time.perf_counter()
            self._go_on()

    def _making_ready(self, index: int) -> Work[Staged]:
        staged = yield from staging(self.lecture, index)
        self._drawn[index] = yield from self._foresee(self.lecture.scenes[index], staged)
        return staged

    def _go_on(self) -> None:
        was_waiting = self.waiting
        if was_waiting:
            self._open_if_ready()
            if not self.waiting:
                self.moved.emit()
        self._work_later(0 if self.waiting else _SETTLING_MS if was_waiting else _IDLE_PERIOD_MS)
