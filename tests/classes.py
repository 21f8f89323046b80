"""What the classroom's tests share: a short drill, a class in one process, and a wire that can be cut."""

import os
import socket
import threading
import time
from contextlib import ExitStack, closing, suppress
from pathlib import Path

from lmcore.classroom.addresses import Address
from lmcore.classroom.seat import Seat
from lmcore.classroom.station import Station
from lmcore.training.procedure.reader import Procedure
from lmcore.training.run.session import Session

SOURCE = os.pathsep.join(str(Path(__file__).parents[1] / part) for part in ("core", "app"))
LOOPBACK = Address("127.0.0.1", 0)
DRILL = """
format = 2
ephemeris = "series"
[lesson]
title = "Show the time"
time_limit_s = 360000
[[step]]
line = "V16 N36 E"
demo = ["keys V16N36E"]
done = { display = "V16N36" }
"""
CLOCK = Procedure("clock", DRILL, "clock.toml")


def wait_for(ready, tend=lambda: None, seconds=60):
    until = time.monotonic() + seconds
    while not (found := ready()):
        assert time.monotonic() < until, "it never happened"
        tend()
        time.sleep(0.01)
    return found


class Room(ExitStack):
    """A station and its seats on real sockets, worked by the test's own thread."""

    def __init__(self, folder):
        super().__init__()
        self.folder, self.seats = folder, []
        self.station = Station(folder / "class", LOOPBACK)
        self.callback(lambda: self.station.close())
        self.callback(lambda: [seat.close() for seat in self.seats])

    def tend(self):
        self.station.work(0.002)
        for seat in self.seats:
            seat.work()

    def until(self, ready):
        return wait_for(ready, self.tend)

    def join(self, student, address=None):
        seat = Seat(address or self.station.address, self.station.code, student, self.folder / "tickets")
        self.seats.append(seat)
        self.until(lambda: seat.tasks is not None)
        return seat

    def fly(self, seat, seed=None):
        """The session of the seat's assignment, and the station's record of that flight."""
        task = self.until(lambda: seat.due or seat.following)
        session = Session(task.procedure, task.seed if seed is None else seed, task.mode, seat.student)
        seat.begin(task, session)
        return session, self.until(lambda: self.member(seat).flights.get((task.number, 0)))

    def member(self, seat):
        return next(member for member in self.station.members if member.number == seat.number)

    def leave(self, seat):
        self.seats.remove(seat)
        seat.close()


class Wire:
    """Relays a port of its own on loopback to the station's, unless it is cut."""

    def __init__(self, port):
        self.port, self._ends, self.whole = port, [], True
        self._listener = socket.create_server(("127.0.0.1", 0))
        self.address = Address(*self._listener.getsockname())
        threading.Thread(target=self._accept, daemon=True).start()

    def _accept(self):
        with suppress(OSError):
            while near := self._listener.accept()[0]:
                try:
                    if not self.whole:
                        raise ConnectionError
                    far = socket.create_connection(("127.0.0.1", self.port))
                except OSError:
                    near.close()
                    continue
                self._ends += [near, far]
                for ends in ((near, far), (far, near)):
                    threading.Thread(target=self._relay, args=ends, daemon=True).start()

    def _relay(self, source, sink):
        with closing(source):
            with suppress(OSError):
                while data := source.recv(65536):
                    sink.sendall(data)
            with suppress(OSError):
                sink.shutdown(socket.SHUT_RDWR)

    def cut(self):
        self.whole = False
        for end in self._ends:
            with suppress(OSError):
                end.shutdown(socket.SHUT_RDWR)

    def close(self):
        self.cut()
        with closing(self._listener), suppress(OSError):
            self._listener.shutdown(socket.SHUT_RDWR)
