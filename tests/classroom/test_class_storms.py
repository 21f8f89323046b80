"""Seats and their station do things in any order. In the end the station has every flight as it was flown."""

import json
import os
import random
from contextlib import closing, suppress

import pytest
from websockets.exceptions import ConnectionClosed
from websockets.sync.client import connect

from classes import CLOCK, DRILL, LOOPBACK, Room, Wire
from lessons import do
from lmcore.basics.errors import InputError
from lmcore.classroom import line, member, seat
from lmcore.classroom.console import carry_out
from lmcore.classroom.glance import glance_at
from lmcore.classroom.messages import Hello, Leg, Progress
from lmcore.classroom.station import Station
from lmcore.training.procedure.reader import Procedure
from lmcore.training.run.follower import Follower
from lmcore.training.run.log import Arm, Disarm, Mode
from lmcore.training.run.session import Session
from lmcore.training.storage.run_file import load_run
from storm import spoilt

STORMS = int(os.environ.get("LM_TRAINER_STORMS", 1))
NAMES = ("Ann", "Zoë <b>", "=1+1")
LESSONS = (CLOCK, Procedure("con: ../a", DRILL.replace("36", "20", 2).replace("N36", "N20"), "other.toml"))
FLYING = ("wait 0.4", "wait 1.5", "keys V16N36E", "keys V16N20E", "keys V35E", "aca 0 9 0", "aca 0 0 0")
CONSOLE = (
    "start",
    "pause",
    "show",
    "to all say Go",
    "to all fail restart",
    "to Ann fail jet-on 4",
    "to 2 rates 1 0 0",
)


class Student:
    """Does with a seat what the window does."""

    def __init__(self, room, name, address):
        self.room, self.name, self.address = room, name, address
        self.flown = {}  # each flight's session, by its task and attempt
        self.join()

    def join(self):
        self.seat = seat.Seat(self.address, self.room.station.code, self.name, self.room.folder / "tickets")
        self.session = None

    def work(self):
        self.seat.work()
        if self.seat.due:
            self.take_up(self.seat.due)

    def take_up(self, task):
        if past := self.seat.past(task):
            self.seat.resume(task, session := Follower(past).finish())
        else:
            self.seat.begin(task, session := Session(task.procedure, task.seed, task.mode, self.name))
        self._note(session)

    def _note(self, session):
        self.session = self.flown[self.seat._flying[0].key] = session

    def act(self, rng):
        session, task, move = self.session, self.seat.task, rng.randrange(12)
        if session is None or move == 0:
            self.seat.raise_hand(rng.random() < 0.5)
        elif session.finished and self.seat.following:
            self.take_up(self.seat.following)
        elif move <= 2 and task.mode is not Mode.TEST:
            back = session.run().until(rng.randint(0, session.elapsed_cs))
            again = Follower(back).finish() if move == 1 else Session(task.procedure, 1, task.mode, self.name)
            self.seat.begin(task, again, rewound=move == 1)
            self._note(again)
        elif move == 3:
            session.demonstrate()
        elif not session.finished:
            do(session, rng.choice(FLYING))

    def rejoin(self, killed):
        if killed:  # what had been neither saved nor sent is then lost
            self.seat._read = self.seat._tell_progress = self.seat._save = lambda *_, **__: None
            self.flown.clear()
        self.seat.close()
        self.join()


def reopen(room, wire, killed):
    if killed:
        room.station.save = lambda: None
    room.station.close()
    room.station = Station(room.folder / "class", LOOPBACK)
    wire.port = room.station.address.port  # another test may have taken the old one meanwhile


def instruct(station, rng):
    with suppress(InputError):  # nobody has joined, or that seat has handed in
        if (move := rng.randrange(8)) == 0:
            station.assign(
                rng.sample(LESSONS, rng.randint(1, 2)), rng.choice(list(Mode)), rng.choice([None, 5])
            )
        elif move <= 2 and station.members:
            deeds = Arm(fail="imu", at_s=1), Arm(fail="imu", step=9), Disarm(0), Disarm(7)
            station.order(rng.choice(station.members), rng.choice(deeds))
        elif move == 3 and station.members:
            rng.choice(station.members).lower_hand()
        else:
            carry_out(station, rng.choice(CONSOLE))


def send_nonsense(room, rng):
    """From a client that has the code: a true message, with one value spoilt."""
    session, task = Session(CLOCK), room.station.assigned[0]
    rows = ((0, "crew", "press V"), (5, "crew", "hint"))
    leg = Leg(task=task.number, attempt=0, take=0, seed=5, mode=task.mode, rows=rows, elapsed_cs=9)
    leg = leg.model_copy(
        update={"ending": session.ending(), "assists": Session(CLOCK, 0, Mode.WATCH).assists}
    )
    message = Progress(leg=leg, glance=glance_at(session)).model_dump(mode="json")
    hello = Hello(code=room.station.code, student="Eve", secret=f"{rng.getrandbits(160):040x}")
    with connect(f"ws://{room.station.address}", proxy=None) as client, suppress(ConnectionClosed):
        client.send(hello.model_dump_json())
        seated = len(room.station.members)
        room.until(lambda: any(each.student == "Eve" for each in room.station.members[seated:]))
        client.send(json.dumps(spoilt(message, rng)))


def has_all(station, student):
    flights = [f for each in station.members if each.student == student.name for f in each.flights.values()]
    handed_in = (
        student.session and student.seat.connected and student.seat.task.number >= station.assigned[0].number
    )
    if student.session:
        student.session.end()
    return (
        handed_in
        and flights
        and student.seat.all_received
        and all(f.record.closed and not f.awaits_grading for f in flights)
    )


@pytest.mark.parametrize("seed", range(STORMS))
def test_whatever_a_class_does_the_station_has_each_flight_as_it_was_flown(seed, tmp_path, monkeypatch):
    for module, name in (
        (line, "_REDIAL_S"),
        (seat, "_SEND_EVERY_S"),
        (seat, "_SAVE_EVERY_S"),
        (member, "_SAVE_EVERY_S"),
    ):
        monkeypatch.setattr(module, name, getattr(module, name) / 10)
    rng = random.Random(seed)
    with Room(tmp_path) as room, closing(Wire(room.station.address.port)) as wire:
        room.station.assign(LESSONS, Mode.PRACTISE, None)
        students = [Student(room, name, wire.address) for name in NAMES]
        room.callback(lambda: [student.seat.close() for student in students])

        def tend():
            room.station.work(0.002)
            for student in students:
                student.work()

        room.tend = tend
        moves = [
            (50, lambda: rng.choice(students).act(rng)),
            (16, lambda: instruct(room.station, rng)),
            (16, lambda: (wire.whole and room.until(lambda: rng.choice(students).seat.connected), tend())),
            (10, lambda: room.station.stirred.wait(0.03)),
            (5, lambda: rng.choice(students).rejoin(killed=rng.random() < 0.5)),
            (2, lambda: reopen(room, wire, killed=rng.random() < 0.5)),
            (2, lambda: send_nonsense(room, rng)),
            (2, wire.cut),
            (8, lambda: setattr(wire, "whole", True)),
        ]
        weights, deeds = zip(*moves, strict=True)
        for deed in rng.choices(deeds, weights, k=120 if seed else 40):
            deed()
            tend()
        wire.whole = True
        room.until(lambda: all([has_all(room.station, student) for student in students]))  # noqa: C419 (each ends)
        room.station.close()
        assert not room.station.problems
        for student in students:
            (own,) = (each for each in room.station.members if each.student == student.name)
            for key, session in student.flown.items():
                run = load_run(own.flights[key].path)
                assert (run.entries, run.elapsed_cs, run.flags) == (
                    tuple(session.log),
                    session.elapsed_cs,
                    (),
                )
                assert run.ending == (session.ending() if session.finished else None)
