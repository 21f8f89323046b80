"""All that a seat and its station say to each other, as JSON that is checked on arrival."""

from collections.abc import Sequence
from functools import cached_property
from typing import Annotated, Any, Literal, Self, TypeAlias, TypeVar

from pydantic import BaseModel, ConfigDict, Field, TypeAdapter, ValidationError

from lmcore.basics.errors import InputError
from lmcore.basics.release import RELEASE
from lmcore.controls.language import LONGEST_RUN_S
from lmcore.reading.files import MEGABYTE, MOST_BYTES
from lmcore.training.procedure.reader import Procedure
from lmcore.training.procedure.shelf import Shelf
from lmcore.training.run.assists import Assist
from lmcore.training.run.ending import Ending
from lmcore.training.run.log import Actor, Entry, Mode
from lmcore.training.storage.run_file import read_deed, stored_deed

PROTOCOL = 1
MOST_FROM_A_SEAT = MEGABYTE // 4  # bytes in one message
MOST_FROM_A_STATION = 40 * MEGABYTE
MOST_ROWS = 400  # in one message from a seat
MOST_TASKS = 100  # in one assignment
LONGEST_NAME = 1_000
LONGEST_TEXT = 500

Count: TypeAlias = Annotated[int, Field(ge=0, lt=2**31)]
Elapsed: TypeAlias = Annotated[int, Field(ge=0, le=LONGEST_RUN_S * 100)]
Short: TypeAlias = Annotated[str, Field(max_length=80)]
Text: TypeAlias = Annotated[str, Field(max_length=LONGEST_TEXT)]
Student: TypeAlias = Annotated[str, Field(min_length=1, max_length=LONGEST_NAME)]
Secret: TypeAlias = Annotated[str, Field(min_length=32, max_length=80)]
Source: TypeAlias = Annotated[str, Field(max_length=MOST_BYTES)]
Row: TypeAlias = tuple[Elapsed, Actor, Any]  # as in a saved run's log
Read = TypeVar("Read")


class Data(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)


class Task(Data):
    """One lesson of an assignment. Tasks are numbered through the whole class."""

    number: Count
    name: Annotated[str, Field(max_length=300)]
    text: Source
    parts: dict[str, Source]
    mode: Mode
    seed: int

    @classmethod
    def of(cls, number: int, procedure: Procedure, mode: Mode, seed: int) -> Self:
        parts = {key: part.text for key, part in procedure.parts.items()}
        return cls(number=number, name=procedure.name, text=procedure.text, parts=parts, mode=mode, seed=seed)

    def allows(self, mode: Mode) -> bool:
        """Who is to watch may then practise, and the other way about. Only the station sets a test."""
        return (mode is Mode.TEST) == (self.mode is Mode.TEST)

    @cached_property
    def procedure(self) -> Procedure:
        """Sealed, so that a lesson from the network reads no file."""
        shelf = Shelf(carried=self.parts, sealed=True)
        return Procedure(self.name, self.text, f"the class's lesson '{self.name}'", shelf=shelf)


class Glance(Data):
    """A little of a flight's state: what a tile shows."""

    dsky: tuple[Short, Short, Short, Short, Short, Short]  # program, verb, noun and the registers
    flash: bool
    lamps: Annotated[tuple[Short, ...], Field(max_length=60)]
    step: Count  # from 1; 0 once the checklist is done
    steps: Count
    line: Text
    on_step_s: Count
    stuck: bool


class Leg(Data):
    """Some or all of one flight. Starting again is a new `attempt`, and a rewind a new `take` of one."""

    task: Count
    attempt: Count
    take: Count
    seed: int
    mode: Mode
    first: Count = 0  # the number of the first of these rows
    rows: tuple[Row, ...] = ()
    elapsed_cs: Elapsed = 0
    assists: Annotated[tuple[Assist, ...], Field(max_length=2_000)] = ()
    ending: Ending | None = None  # it is handed in
    closed: bool = False  # it is handed in, or was left for another


# From a seat


class Version(BaseModel):
    """The part of a `Hello` that every release can read."""

    protocol: int
    release: Short

    @property
    def complaint(self) -> str:
        if self.protocol == PROTOCOL and self.release.split(".")[:2] == RELEASE.split(".")[:2]:
            return ""
        return (
            f"This seat has lm-trainer {self.release} (protocol {self.protocol}) and the station has "
            f"{RELEASE} (protocol {PROTOCOL}). They cannot work together; install one release on both"
        )


class Hello(Data):
    kind: Literal["hello"] = "hello"
    protocol: int = PROTOCOL
    release: Short = RELEASE
    code: Short
    student: Student
    secret: Secret  # whoever has it is this seat
    earlier_secret: Short = ""  # of a seat that this computer had under the same name
    wants_its_flight: bool = False  # the program has just started


class Progress(Data):
    kind: Literal["progress"] = "progress"
    leg: Leg
    obeyed: Count = 0  # orders
    glance: Glance | None = None  # at the leg's end
    paused: bool = False


class Hand(Data):
    """The station sends it too, to lower one."""

    kind: Literal["hand"] = "hand"
    raised: bool


class Trouble(Data):
    """A lesson or an order that the seat could not take."""

    kind: Literal["trouble"] = "trouble"
    says: Text


# From the station


class Refused(Data):
    """The last that a seat hears."""

    kind: Literal["refused"] = "refused"
    says: Text


class Held(Data):
    """How much of a flight the station has."""

    task: Count
    attempt: Count
    take: Count
    rows: Count
    closed: bool


class Welcome(Data):
    kind: Literal["welcome"] = "welcome"
    number: Count
    obeyed: Count
    held: tuple[Held, ...]
    latest: Leg | None = None


class Deal(Data):
    kind: Literal["deal"] = "deal"
    tasks: Annotated[tuple[Task, ...], Field(max_length=MOST_TASKS)]


class Order(Data):
    """An instructor's deed, which the seat times and logs. Orders are numbered from 1 for each seat."""

    kind: Literal["order"] = "order"
    number: Count
    task: Count
    deed: Any


class Pace(Data):
    kind: Literal["pace"] = "pace"
    held: bool
    start: bool = False


class Call(Data):
    """A line from Houston."""

    kind: Literal["call"] = "call"
    says: Text


class Receipt(Data):
    """A closed flight is on the station's disk."""

    kind: Literal["receipt"] = "receipt"
    task: Count
    attempt: Count


FromSeat: TypeAlias = Progress | Hand | Trouble
FromStation: TypeAlias = Refused | Welcome | Deal | Order | Pace | Call | Hand | Receipt

VERSION, HELLO = TypeAdapter(Version), TypeAdapter(Hello)
FROM_SEAT: TypeAdapter[FromSeat] = TypeAdapter(Annotated[FromSeat, Field(discriminator="kind")])
FROM_STATION: TypeAdapter[FromStation] = TypeAdapter(Annotated[FromStation, Field(discriminator="kind")])


def decode(form: TypeAdapter[Read], text: str | bytes) -> Read:
    try:
        return form.validate_json(text)
    except ValidationError as error:
        first = error.errors(include_url=False, include_input=False)[0]
        place = ".".join(map(str, first["loc"]))
        raise InputError(": ".join(filter(None, (place[:100], first["msg"][:200])))) from None


def row_of(entry: Entry) -> Row:
    return entry.elapsed_cs, entry.actor, stored_deed(entry.deed)


def entry_of(row: Row) -> Entry:
    return Entry(row[0], row[1], read_deed(row[2]))


def whole_moment(rows: Sequence[Row], end: int) -> int:
    """`end`, or a little later: a follower's demonstrator must find all that it did at one moment."""
    limit = min(len(rows), end + MOST_ROWS // 2)
    while 0 < end < limit and rows[end][:2] == (rows[end - 1][0], Actor.DEMONSTRATOR):
        end += 1
    return min(end, len(rows))
