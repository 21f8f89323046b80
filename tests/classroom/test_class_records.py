"""A class's folder and a seat's ticket, as synchronising services and editors leave them."""

import json
import shutil
import socket

import pytest

from classes import CLOCK, LOOPBACK, Room, wait_for
from lmcore.basics.errors import InputError
from lmcore.classroom.codes import is_right
from lmcore.classroom.console import carry_out
from lmcore.classroom.seat import Seat
from lmcore.classroom.station import Station
from lmcore.classroom.ticket import Ticket, TicketFile
from lmcore.training.run.log import Mode


def edit(path, **changes):
    path.write_text(json.dumps(json.loads(path.read_bytes()) | changes))


def test_a_conflicted_copy_of_a_record_is_no_second_seat(tmp_path):
    with Room(tmp_path) as room:
        room.station.assign([CLOCK], Mode.TEST, 1)
        room.join("Zoe\u0308")  # as a Mac may spell it
        carry_out(room.station, "to zoë fail imu")
    records = tmp_path / "class" / ".class"
    for name in ("seat-1 (conflicted copy).json", "seat-1 2.json", "seat-1-LAPTOP.json"):
        shutil.copy(records / "seat-1.json", records / name)
    with Room(tmp_path) as room:
        assert [member.number for member in room.station.members] == [1]
        assert not room.station.problems


@pytest.mark.parametrize("changes", [{"port": 70_000}, {"assigned": [3]}], ids=str)
def test_a_class_record_that_cannot_be_so_is_named(tmp_path, changes):
    Station(tmp_path, LOOPBACK).close()
    edit(tmp_path / ".class" / "class.json", **changes)
    with pytest.raises(InputError, match=r"class\.json: this record is damaged.*The runs are safe"):
        Station(tmp_path, LOOPBACK)


def test_a_code_that_the_instructor_wrote_in_is_taken_in_any_case():
    assert is_right("apollo 11", "Apollo-11")


def test_a_ticket_that_no_station_could_take_is_left_for_a_new_one(tmp_path):
    first = TicketFile(tmp_path, "CODE", "Ann")
    first.save(Ticket(code="CODE", student="Ann"))
    first.close()
    edit(first.path, secret="")
    second = TicketFile(tmp_path, "CODE", "Ann")
    second.close()
    assert second.is_new and first.path.exists()


def test_a_seat_that_is_closed_before_it_hears_its_welcome_keeps_its_place(tmp_path):
    with Room(tmp_path) as room:
        hasty = Seat(room.station.address, room.station.code, "Ann", tmp_path / "tickets")
        wait_for(lambda: room.station.members, lambda: room.station.work(0))
        hasty.close()
        assert room.join("Ann").number == 1


def test_a_station_that_is_closed_at_once_gives_its_port_back(tmp_path):
    for _ in range(4):
        (station := Station(tmp_path, LOOPBACK)).close()
        socket.create_server(station.address).close()
