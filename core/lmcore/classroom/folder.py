"""A class's folder: a saved run for each flight, and in `.class` what a restarted station needs."""

import re
import secrets
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from pathlib import Path
from typing import Annotated, Any, Self, TypeVar

from pydantic import Field, TypeAdapter, model_validator

from lmcore.basics.errors import InputError
from lmcore.classroom.codes import new_code
from lmcore.classroom.locks import try_lock
from lmcore.classroom.messages import MOST_FROM_A_STATION, Count, Data, Glance, Order, Task, decode
from lmcore.reading.documents import check_format
from lmcore.reading.files import read_text, write_atomically
from lmcore.reading.json_files import parse_json_table
from lmcore.training.run.ending import Ending
from lmcore.training.run.log import Mode

FORMAT = 1


class Record(Data):
    format: int = FORMAT


class ClassRecord(Record):
    code: str = Field(default_factory=new_code)
    mark: str = Field(default_factory=lambda: secrets.token_hex(2))  # tells its runs from another class's
    port: Annotated[int, Field(ge=0, le=65535)] = 0
    mode: Mode = Mode.PRACTISE  # and the seed: for an assignment that names none
    seed: int | None = None
    opened_with: str = ""  # these three tell a restart from a new assignment on the command line
    opened_mode: Mode | None = None
    opened_seed: int | None = None
    task_count: Count = 0
    assigned: tuple[Count, ...] = ()
    held: bool = False

    @model_validator(mode="after")
    def _check_assigned(self) -> Self:
        if not all(1 <= number <= self.task_count for number in self.assigned):
            raise ValueError("it assigns a lesson that the class does not have")
        return self


class TaskRecord(Record):
    task: Task
    seed_each: bool  # a seat's is then the task's, plus the seat's number


class FlightRecord(Data):
    task: Count
    attempt: Count
    take: Count = 0
    seed: int
    mode: Mode
    closed: bool = False
    handed_in: Ending | None = None  # by the seat
    graded: Ending | None = None  # by the station
    flags: tuple[str, ...] = ()
    glance: Glance | None = None  # the seat's own, and its latest


class SeatRecord(Record):
    number: Count
    student: str
    digest: str  # of its secret
    tasks_seen: tuple[Count, ...] = ()  # by an earlier seat of this name on the same computer
    orders: tuple[Order, ...] = ()
    obeyed: Count = 0
    flights: tuple[FlightRecord, ...] = ()


Kept = TypeVar("Kept", bound=Record)


def read_record(form: type[Kept], path: Path) -> Kept:
    text = read_text(path, MOST_FROM_A_STATION)
    check_format(parse_json_table(text, str(path), "a class's record"), FORMAT, str(path))
    try:
        return decode(TypeAdapter(form), text)
    except InputError as error:
        raise InputError(f"{path}: this record is damaged ({error})") from None


class ClassFolder:
    """One thread writes, in the order asked, so that a slow disk stalls no tile."""

    def __init__(self, path: Path) -> None:
        self.path, self._records = path, path / ".class"
        try:
            self._records.mkdir(parents=True, exist_ok=True)
            lock = try_lock(self._records / "lock")
        except (OSError, ValueError) as error:
            cause = getattr(error, "strerror", None) or error
            raise InputError(
                f"{path}: a class cannot be kept here ({cause}); choose another folder"
            ) from None
        if lock is None:
            raise InputError(f"{path}: another station has this folder open; close it, or choose another")
        self._lock = lock
        self._writer = ThreadPoolExecutor(max_workers=1)

    def read_class(self) -> ClassRecord:
        path = self._records / "class.json"
        return self._read(ClassRecord, path) if path.exists() else ClassRecord()

    def read_task(self, number: int) -> TaskRecord:
        return self._read(TaskRecord, self._records / f"task-{number}.json")

    def seat_files(self) -> dict[int, Path]:
        """By number. A folder that is synchronised may also hold stale ones, such as `seat-1 (1).json`."""
        named = ((re.fullmatch("seat-([0-9]+)", path.stem), path) for path in self._records.glob("*.json"))
        return {int(match[1]): path for match, path in named if match}

    def _read(self, form: type[Kept], path: Path) -> Kept:
        try:
            return read_record(form, path)
        except InputError as error:
            cure = f"The runs are safe. To start a new class beside them, remove {self._records}"
            raise InputError(f"{error}. {cure}") from None

    def write(self, name: str, record: Record) -> None:
        write_atomically(self._records / f"{name}.json", record.model_dump_json())

    def soon(self, job: Callable[..., None], *arguments: Any) -> Future[None]:
        return self._writer.submit(job, *arguments)

    def close(self) -> None:
        self._writer.shutdown()
        self._lock.close()
