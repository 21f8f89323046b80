"""What a seat keeps in its user's folder, so that it can be killed and take its place again."""

import hashlib
import secrets
import time
from contextlib import suppress
from pathlib import Path
from typing import BinaryIO

from pydantic import Field

from lmcore.basics.errors import InputError
from lmcore.classroom.folder import Record, read_record
from lmcore.classroom.locks import try_lock
from lmcore.classroom.messages import Count, Leg, Secret, Short, Student
from lmcore.reading.files import write_atomically
from lmcore.reading.user_folder import user_path


class Ticket(Record):
    secret: Secret = Field(default_factory=lambda: secrets.token_hex(20))
    address: str = ""
    code: Short
    student: Student
    obeyed: Count = 0
    legs: tuple[Leg, ...] = ()  # those for which there is no receipt yet
    reported: Count = 0  # the last task whose result a seat without a window has printed


def tickets_folder() -> Path:
    return user_path("classes")


class TicketFile:
    """Takes up the student's ticket for this class if no running program has it, or else a new one."""

    def __init__(self, folder: Path, code: str, student: str, new: bool = False) -> None:
        stem = hashlib.sha256(f"{code}\n{student}".encode()).hexdigest()[:16]
        self._lock: BinaryIO | None = None
        for path, ticket in [] if new else _tickets(folder, stem):
            if self._claim(path):
                self.path, self.ticket, self.is_new = path, ticket, False
                return
        self.path = folder / f"{stem}-{time.time_ns()}-{secrets.token_hex(2)}.json"
        self.ticket, self.is_new = Ticket(code=code, student=student), True
        with suppress(OSError):  # saving will say what is wrong
            folder.mkdir(mode=0o700, exist_ok=True)
        self._claim(self.path)

    def _claim(self, path: Path) -> bool:
        with suppress(OSError):
            self._lock = try_lock(path.with_suffix(".lock"))
        return self._lock is not None

    def save(self, ticket: Ticket) -> None:
        write_atomically(self.path, ticket.model_dump_json())

    def close(self, discard: bool = False) -> None:
        if self._lock:
            self._lock.close()
        for path in (self.path, self.path.with_suffix(".lock")) if discard else ():
            with suppress(OSError):
                path.unlink()


def _tickets(folder: Path, stem: str) -> list[tuple[Path, Ticket]]:
    """Those with a flight in hand first, and then the newest."""
    found = []
    for path in sorted(folder.glob(f"{stem}-*.json"), reverse=True):
        with suppress(InputError):
            found.append((path, read_record(Ticket, path)))
    return sorted(found, key=lambda pair: (not pair[1].legs, bool(pair[1].reported)))


def last_ticket(folder: Path) -> Ticket | None:
    """The one used last, if that was in the past day."""
    with suppress(OSError, ValueError):
        path = max(folder.glob("*.json"), key=lambda path: path.stat().st_mtime)
        if time.time() - path.stat().st_mtime < 86_400:
            return read_record(Ticket, path)
    return None
