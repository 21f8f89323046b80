"""The simulation's one list of things to come. Time is whole centiseconds of true GET."""

from collections.abc import Callable
from dataclasses import dataclass
from heapq import heappop, heappush, heapreplace
from itertools import count


@dataclass(slots=True)
class Timer:
    action: Callable[[], object] | None
    period_cs: int = 0

    def cancel(self) -> None:
        self.action = None


class Agenda:
    """Runs actions in order of time; those due together run in the order they were first set."""

    def __init__(self, start_cs: int) -> None:
        self.now_cs = start_cs
        self._due: list[tuple[int, int, Timer]] = []
        self._order = count()

    def after(self, delay_cs: int, action: Callable[[], object]) -> Timer:
        return self._add(max(delay_cs, 0), Timer(action))

    def every(self, period_cs: int, action: Callable[[], object]) -> Timer:
        """Runs `action` one period from now, and each period after that."""
        return self._add(period_cs, Timer(action, period_cs))

    def _add(self, delay_cs: int, timer: Timer) -> Timer:
        heappush(self._due, (self.now_cs + delay_cs, next(self._order), timer))
        return timer

    def run_until(self, end_cs: int, move_world_to: Callable[[int], None]) -> None:
        """Runs all that is due. The world moves only to events, never to `end_cs` itself."""
        due, moved_to_cs = self._due, self.now_cs - 1
        while due:
            time_cs, order, timer = due[0]
            if time_cs > end_cs:
                break
            action = timer.action
            if action is None:
                heappop(due)
                continue
            if timer.period_cs:
                heapreplace(due, (time_cs + timer.period_cs, order, timer))
            else:
                heappop(due)
            if time_cs != moved_to_cs:
                self.now_cs = moved_to_cs = time_cs
                move_world_to(time_cs)
            action()
        self.now_cs = end_cs
