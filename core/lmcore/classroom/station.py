"""The instructor's end of a class."""

import hashlib
import secrets
import threading
import time
from collections import deque
from collections.abc import Sequence
from pathlib import Path

from lmcore.basics.errors import InputError
from lmcore.classroom.addresses import Address
from lmcore.classroom.channel import Channel
from lmcore.classroom.door import Door, listen_on
from lmcore.classroom.folder import ClassFolder, SeatRecord, TaskRecord, read_record
from lmcore.classroom.followed import FollowedFlight
from lmcore.classroom.member import Member
from lmcore.classroom.messages import (
    LONGEST_TEXT,
    MOST_FROM_A_STATION,
    MOST_TASKS,
    Call,
    FromSeat,
    Hello,
    Pace,
    Refused,
    Task,
)
from lmcore.reading.json_files import set_aside
from lmcore.training.procedure.reader import Procedure
from lmcore.training.run.log import Arm, Deed, Mode
from lmcore.training.run.session import Session
from lmcore.training.storage.editions import fingerprint, is_shipped

MOST_SEATS = 500
_SEEDS = 1_000_000
_LAST_GRADING_S = 3.0


def _digest(secret: str) -> str:
    return hashlib.sha256(secret.encode()).hexdigest()


def check_lessons(lessons: Sequence[Procedure], seed: int | None = None) -> None:
    """Raises an InputError unless they can be assigned."""
    if not 1 <= len(lessons) <= MOST_TASKS:
        raise InputError(f"an assignment is 1 to {MOST_TASKS} lessons or drills")
    for lesson in lessons:
        if not is_shipped(lesson):  # trying every range takes a moment
            lesson.check()
        if not lesson.graded:
            raise InputError(
                f"{lesson.source}: this scenario has no steps to grade; assign a lesson or a drill"
            )
        Session(lesson, seed or 0)
    texts = [text for each in lessons for text in (each.text, *(part.text for part in each.parts.values()))]
    if sum(map(len, texts)) > MOST_FROM_A_STATION // 8:
        raise InputError("these lessons are too large to send together; assign fewer")


class Station:
    """Opens the class in `folder`, or takes back the one that was there."""

    def __init__(self, folder: Path, listen: Address) -> None:
        self.members: list[Member] = []
        self.problems: deque[str] = deque(maxlen=100)  # for the instructor, who takes them out
        self.stirred = threading.Event()  # there may be work to do
        self._folder = ClassFolder(folder)
        self._tasks: dict[int, TaskRecord] = {}
        self._by_secret: dict[str, Member] = {}
        self._turns: deque[FollowedFlight] = deque()
        self._last_number = 0
        self._closed = False
        listener = None
        try:
            self._record = self._folder.read_class()
            self._take_back()
            listener = listen_on(listen, self._record.port)
            self.address = Address(listen.host, listener.getsockname()[1])
            self._remember(port=self.address.port)
        except BaseException:
            self._folder.close()
            if listener:
                listener.close()
            raise
        self._door = Door(
            listener, self.code, lambda secret: _digest(secret) in self._by_secret, self.stirred
        )

    def _take_back(self) -> None:
        for number in self._record.assigned:
            self._task(number)
        for number, path in self._folder.seat_files().items():
            self._last_number = max(self._last_number, number)
            try:
                record = read_record(SeatRecord, path)
            except InputError as error:
                self.problems.append(f"{error}. That student must join again; the runs are safe.")
                set_aside(path)
            else:
                self._seat(record, self._member(record))
        self.members.sort(key=lambda member: member.number)

    def _member(self, record: SeatRecord) -> Member:
        return Member(record, self._folder, self._record.mark, self._task, self.problems.append)

    def _seat(self, record: SeatRecord, member: Member) -> None:
        self.members.append(member)
        self._by_secret[record.digest] = member

    def _task(self, number: int) -> TaskRecord:
        if not 1 <= number <= self._record.task_count:
            raise InputError("that lesson was not assigned")
        if number not in self._tasks:
            self._tasks[number] = self._folder.read_task(number)
        return self._tasks[number]

    def _remember(self, **values: object) -> None:
        record = self._record.model_copy(update=values)
        self._folder.write("class", record)
        self._record = record

    @property
    def folder(self) -> Path:
        return self._folder.path

    @property
    def code(self) -> str:
        return self._record.code

    @property
    def held(self) -> bool:
        return self._record.held

    @property
    def assigned(self) -> list[Task]:
        return [self._task(number).task for number in self._record.assigned]

    @property
    def usual(self) -> tuple[Mode, int | None]:
        """The mode and the seed of the latest assignment, or those that the station was opened with."""
        return self._record.mode, self._record.seed

    def task_in_hand(self, member: Member) -> Task | None:
        """What a seat is flying, or else will fly next; None if it has handed everything in."""
        flight = member.flight
        reached = flight.task.number + flight.record.closed if flight else 0
        return next((task for task in self.assigned if task.number >= reached), None)

    # What the instructor does

    def open_with(self, lessons: Sequence[Procedure], mode: Mode | None, seed: int | None) -> None:
        """The same options again are a restart, which assigns nothing anew."""
        prints = " ".join(f"{lesson.name}:{fingerprint(lesson)}" for lesson in lessons)
        record = self._record
        alike = mode in (None, record.opened_mode) and seed in (None, record.opened_seed)
        if alike and prints in ("", record.opened_with):
            return
        mode, prints = mode or Mode.PRACTISE, prints or record.opened_with
        if lessons:
            self.assign(lessons, mode, seed)
        self._remember(mode=mode, seed=seed, opened_with=prints, opened_mode=mode, opened_seed=seed)

    def assign(
        self, lessons: Sequence[Procedure], mode: Mode, seed: int | None, held: bool | None = None
    ) -> None:
        """To everyone, and to whoever joins later. With no seed, each seat has its own."""
        check_lessons(lessons, seed)
        numbers = range(self._record.task_count + 1, self._record.task_count + len(lessons) + 1)
        for number, lesson in zip(numbers, lessons, strict=True):
            task = Task.of(number, lesson, mode, secrets.randbelow(_SEEDS) if seed is None else seed)
            self._tasks[number] = TaskRecord(task=task, seed_each=seed is None)
            self._folder.write(f"task-{number}", self._tasks[number])
        held = self.held if held is None else held
        self._remember(task_count=numbers[-1], assigned=tuple(numbers), mode=mode, seed=seed, held=held)
        self._tell_all(Pace(held=held))

    def set_held(self, held: bool) -> None:
        """Pauses everyone, or starts everyone."""
        self._remember(held=held)
        self._tell_all(Pace(held=held, start=not held))

    def _tell_all(self, pace: Pace) -> None:
        for member in self.members:
            if pace.start:  # there must be something to start
                member.bring_up_to_date(self._record.assigned)
            member.send(pace)

    def order(self, member: Member, deed: Deed) -> None:
        """A seat that is away, or has not begun, carries it out when it can."""
        task = self.task_in_hand(member)
        if task is None and self.assigned:
            raise InputError(f"{member.label} has handed in; assign another lesson first")
        if isinstance(deed, Arm):
            deed.fault()
        member.order(task.number if task else self._record.task_count + 1, deed)

    def still_flying(self) -> list[Member]:
        """Those whom an order to everyone is for."""
        members = [member for member in self.members if self.task_in_hand(member) or not self.assigned]
        if not members:
            raise InputError("everyone has handed in" if self.members else "nobody has joined yet")
        return members

    def call(self, members: Sequence[Member], line: str) -> None:
        if not 0 < len(line := line.strip()) <= LONGEST_TEXT:
            raise InputError(f"a line from Houston has 1 to {LONGEST_TEXT} characters")
        for member in members:
            member.call(Call(says=line))

    # Its own work

    def work(self, budget_s: float) -> bool:
        """Reads what has come, and follows the flights in turn. True if some are still behind."""
        self.stirred.clear()
        for _ in range(len(self._door.arrivals)):
            self._admit(*self._door.arrivals.popleft())
        for member in self.members:
            member.listen()
            member.bring_up_to_date(self._record.assigned)
            member.save_when_due()
        until_s = time.perf_counter() + budget_s
        while True:
            if not self._turns:
                self._turns.extend(flight for member in self.members for flight in member.to_follow())
            if not self._turns:
                return False
            self._turns.popleft().follow()
            if time.perf_counter() >= until_s:
                return True

    def _admit(self, hello: Hello, channel: Channel[FromSeat]) -> None:
        if not channel.is_open:
            return
        try:
            member = self._by_secret.get(_digest(hello.secret)) or self._enrol(hello)
        except InputError as error:
            self.problems.append(f"A student could not be seated. {error}")
            channel.send(Refused(says="The station cannot take another seat; tell the instructor"))
            channel.close()
            return
        member.attach(channel, hello.wants_its_flight)
        member.send(Pace(held=self.held))

    def _enrol(self, hello: Hello) -> Member:
        if len(self.members) >= MOST_SEATS:
            raise InputError(f"A class has a limit of {MOST_SEATS} seats; start another in a new folder.")
        earlier = self._by_secret.get(_digest(hello.earlier_secret))
        record = SeatRecord(
            number=self._last_number + 1,
            student=hello.student,
            digest=_digest(hello.secret),
            tasks_seen=tuple(task for task, _ in earlier.flights) if earlier else (),
        )
        member = self._member(record)
        member.save_now()
        self._last_number = record.number
        self._seat(record, member)
        return member

    def save(self) -> None:
        """Puts all that has arrived on the disk."""
        for member in self.members:
            member.listen()
            try:
                member.save_now(only_if_changed=True)
            except InputError as error:
                self.problems.append(f"{member.label} could not be saved. {error}")

    def close(self) -> None:
        """What is not graded in a few seconds is graded when the class is opened again."""
        if self._closed:
            return
        self._closed = True
        self.save()
        self._door.close()
        until_s = time.perf_counter() + _LAST_GRADING_S
        flights = [flight for member in self.members for flight in member.flights.values()]
        while time.perf_counter() < until_s and (flights := [f for f in flights if f.awaits_grading]):
            for flight in flights:
                flight.follow()
        self.save()
        self._folder.close()
