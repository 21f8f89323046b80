"""The student's end of a class. Its host flies the session; the seat tells the station, and obeys it."""

import threading
import time
from collections import deque
from concurrent.futures import Future, ThreadPoolExecutor
from pathlib import Path

from lmcore.basics.errors import InputError
from lmcore.classroom.addresses import Address
from lmcore.classroom.channel import Channel
from lmcore.classroom.codes import plain_code
from lmcore.classroom.glance import glance_at
from lmcore.classroom.line import Line
from lmcore.classroom.messages import (
    LONGEST_NAME,
    LONGEST_TEXT,
    Call,
    Data,
    Deal,
    FromStation,
    Hand,
    Hello,
    Leg,
    Order,
    Pace,
    Progress,
    Receipt,
    Task,
    Trouble,
    Welcome,
)
from lmcore.classroom.outgoing import Outgoing
from lmcore.classroom.ticket import Ticket, TicketFile
from lmcore.training.procedure.actions import INSTRUCTOR_COMMANDS
from lmcore.training.run.log import Arm, Disarm, Run
from lmcore.training.run.session import Session
from lmcore.training.storage.run_file import read_deed

_SEND_EVERY_S = 0.15
_SEND_BACKLOG_EVERY_S = 0.05
_SAVE_EVERY_S = 1.0
_FIRST_ANSWER_S = 8  # then a station that has never answered is given up
PATIENCE_S = 60  # for one that is owed a flight


class Seat:
    """`folder` holds the tickets. With `after`, a ticket that is used up, it takes a new seat."""

    def __init__(
        self, address: Address, code: str, student: str, folder: Path, after: Ticket | None = None
    ) -> None:
        student = student.encode(errors="replace").decode()[:LONGEST_NAME]
        if not student.strip():
            raise InputError("Give your name, so that the instructor knows whose seat this is")
        if not address.port:
            raise InputError("A station's port is never 0; give the address that the station shows")
        self.address, self.student = address, student
        self.number = 0  # until it is seated
        self.tasks: tuple[Task, ...] | None = None  # the assignment; None until the station has said
        self.task: Task | None = None  # in hand
        self.hand = False
        self.news: deque[Call | Pace | Trouble] = deque(maxlen=50)  # for the host, which takes them out
        self.stirred = threading.Event()  # there may be work to do
        self._file = TicketFile(
            folder, plain_code(code).encode(errors="replace").decode(), student, bool(after)
        )
        self.ticket = ticket = self._file.ticket.model_copy(update={"address": str(address)})
        self._flights = {flight.key: flight for flight in map(Outgoing, ticket.legs)}
        self._obeyed = ticket.obeyed
        self._orders: dict[int, Order] = {}
        self._flying: tuple[Outgoing, Session] | None = None
        self._channel: Channel[FromStation] | None = None
        self._welcomed = self._held = self._closed = False
        self._sent: tuple[int, bool] | None = None
        self._send_due_s = self._save_due_s = 0.0
        self._heard_s = time.monotonic()
        self._writer = ThreadPoolExecutor(max_workers=1)  # a slow disk must not drop frames
        self._saving: Future[None] | None = None
        self._saved: Ticket | None = None
        self._failing = False
        self._save(ticket)
        hello = Hello(
            code=ticket.code,
            student=student,
            secret=ticket.secret,
            earlier_secret=after.secret if after else "",
        )
        self._line = Line(
            address, lambda: hello.model_copy(update={"wants_its_flight": not self.number}), self.stirred
        )

    @property
    def connected(self) -> bool:
        return self._welcomed and self._channel is not None and self._channel.is_open

    @property
    def alone_s(self) -> float:
        return time.monotonic() - self._heard_s

    @property
    def dismissed(self) -> bool:
        """The station was closed, not lost. It may be opened again."""
        return not self.connected and self._line.dismissed

    @property
    def held(self) -> bool:
        """By the instructor's pause. A seat that has lost the network flies on."""
        return self._held and self.connected

    @property
    def all_received(self) -> bool:
        return all(flight.received for flight in self._flights.values() if flight.head.closed)

    @property
    def due(self) -> Task | None:
        """What should be in hand and is not: the start of a new assignment, or where an old one was left."""
        if not self.tasks or (self.task and self.task.number >= self.tasks[0].number):
            return None
        reached = max((task for task, _ in self._flights), default=0)
        return next((task for task in self.tasks if task.number >= reached), None)

    @property
    def following(self) -> Task | None:
        """The next of a sequence."""
        return next((t for t in self.tasks or () if self.task and t.number > self.task.number), None)

    # Flying

    def _latest(self, task: Task) -> Outgoing | None:
        return self._flights.get(max((key for key in self._flights if key[0] == task.number), default=(0, 0)))

    def past(self, task: Task) -> Run | None:
        """What was flown of it before the program was last closed or killed."""
        flight = self._latest(task)
        left = flight is not None and flight.head.closed and not flight.head.ending
        return flight.run(task, self.student) if flight and not left else None

    def resume(self, task: Task, session: Session) -> None:
        """`session` is the task's `past`, flown again."""
        flight = self._latest(task)
        assert flight
        self._fly(task, flight, session)

    def begin(self, task: Task, session: Session, rewound: bool = False) -> None:
        self._read()
        before, attempt, take = self._latest(task), 0, 0
        if before and rewound and not before.head.closed:
            attempt, take = before.head.attempt, before.head.take + 1
        elif before:
            attempt = before.head.attempt + 1
        flight = Outgoing(
            Leg(task=task.number, attempt=attempt, take=take, seed=session.seed, mode=session.mode)
        )
        self._flights[flight.key] = flight
        self._fly(task, flight, session)

    def _fly(self, task: Task, flight: Outgoing, session: Session) -> None:
        for other in self._flights.values():
            if other is not flight:
                other.leave()
        self.task, self._flying = task, (flight, session)
        self._send_due_s = self._save_due_s = 0.0

    def _read(self) -> None:
        if self._flying:
            self._flying[0].read(self._flying[1])

    def raise_hand(self, raised: bool) -> None:
        self.hand = raised
        self._send(Hand(raised=raised))

    def complain(self, trouble: object) -> None:
        """To the instructor."""
        self._send(Trouble(says=str(trouble)[:LONGEST_TEXT]))

    def note_reported(self) -> None:
        assert self.task
        self.ticket = self.ticket.model_copy(update={"reported": self.task.number})

    # Its own work

    def work(self, paused: bool = False) -> None:
        """Raises an InputError once the station has refused this seat, or if it cannot be found."""
        self.stirred.clear()
        refusal = self._line.refusal
        self._listen()
        if refusal:
            raise InputError(refusal)
        now_s = time.monotonic()
        if self.connected:
            self._heard_s = now_s
        elif not self.number and self._has_called_in_vain():
            raise InputError(
                f"No station answers at {self.address} ({self._line.failure}); check the address, that the "
                "class has been started, and that no firewall is in the way"
            )
        self._obey()
        if self._flying and self._flying[1].finished and not self._flying[0].head.closed:
            self._send_due_s = self._save_due_s = 0.0
        if now_s >= self._send_due_s:
            self._read()
            backlog = self._tell_progress(paused)
            self._send_due_s = now_s + (_SEND_BACKLOG_EVERY_S if backlog else _SEND_EVERY_S)
        if now_s >= self._save_due_s and (self._saving is None or self._saving.done()):
            self._read()
            self._saving = self._writer.submit(self._save, self._ticket_now())
            self._save_due_s = now_s + _SAVE_EVERY_S

    def _has_called_in_vain(self) -> bool:
        """A station that has answered may be restarting, or making this computer wait for wrong codes."""
        return self.alone_s > (PATIENCE_S if self._channel or self.ticket.legs else _FIRST_ANSWER_S)

    def _send(self, message: Data) -> None:
        if self._channel and self.connected:
            self._channel.send(message)

    def _listen(self) -> None:
        if self._line.channel is not self._channel:
            self._channel, self._welcomed = self._line.channel, False
        while self._channel and self._channel.inbox:
            match message := self._channel.inbox.popleft():
                case Welcome():
                    self._take_welcome(message)
                case Deal(tasks=tasks):
                    self.tasks = tasks
                case Order(number=number) if number > self._obeyed:
                    self._orders[number] = message
                case Pace(held=held):
                    self._held = held
                    self.news.append(message)
                case Call():
                    self.news.append(message)
                case Hand():
                    self.hand = False
                case Receipt(task=task, attempt=attempt) if (task, attempt) in self._flights:
                    self._flights[task, attempt].received = True

    def _take_welcome(self, welcome: Welcome) -> None:
        if welcome.latest and not self.number:  # the station may have heard more than was saved here
            theirs = Outgoing(welcome.latest)
            self._flights[theirs.key] = max(
                self._flights.get(theirs.key, theirs), theirs, key=lambda f: f.reach
            )
        self.number, self._welcomed, self._sent = welcome.number, True, None
        self._obeyed = max(self._obeyed, welcome.obeyed)
        held = {(part.task, part.attempt): part for part in welcome.held}
        for key, flight in self._flights.items():
            part = held.get(key)
            flight.received = part is not None and part.closed
            flight.sent_rows = (
                min(part.rows, len(flight.rows)) if part and part.take == flight.head.take else 0
            )
            flight.sent_head = None
        if self.hand:
            self._send(Hand(raised=True))

    def _obey(self) -> None:
        while self._flying and self.task and (order := self._orders.get(self._obeyed + 1)):
            if order.task > self.task.number:
                return
            self._obeyed = self._orders.pop(order.number).number
            self._send_due_s = self._save_due_s = 0.0
            try:
                if order.task == self.task.number:
                    _carry_out(order, self._flying[1])
            except InputError as error:
                self.complain(f"Not done: {str(order.deed)[:60]}. {error}")

    def _tell_progress(self, paused: bool) -> bool:
        """The oldest flight first. True if there is more to send."""
        for key in sorted(self._flights) if self.connected else ():
            flight = self._flights[key]
            session = self._flying[1] if self._flying and self._flying[0] is flight else None
            state = (self._obeyed, paused)
            is_news = session is not None and not flight.head.closed and state != self._sent
            if not flight.received and (is_news or not flight.all_sent):
                leg = flight.next_part()
                level = flight.all_sent and session is not None
                glance = glance_at(session) if session and level else None
                self._send(Progress(leg=leg, obeyed=self._obeyed * level, glance=glance, paused=paused))
                self._sent = state
                return not level
        return False

    def _ticket_now(self) -> Ticket:
        legs = tuple(flight.whole() for flight in self._flights.values() if not flight.received)
        return self.ticket.model_copy(update={"obeyed": self._obeyed, "legs": legs})

    def _save(self, ticket: Ticket) -> None:
        try:
            if ticket != self._saved:
                self._file.save(ticket)
            self._saved, self._failing = ticket, False
        except InputError as error:
            if not self._failing:
                says = f"This seat cannot be resumed if it is closed (set LM_TRAINER_HOME). {error}"
                self.news.append(Trouble(says=says[:LONGEST_TEXT]))
            self._failing = True

    def close(self) -> None:
        """A flight in hand stays open, to be resumed by joining again."""
        if self._closed:
            return
        self._closed = True
        self._read()
        self._tell_progress(paused=True)
        self._writer.shutdown()
        self._save(self._ticket_now())
        self._line.close()
        unknown = not self.number and (
            bool(self._line.refusal) or self._line.channel is None
        )  # to the station
        self._file.close(discard=self._file.is_new and unknown)


def _carry_out(order: Order, session: Session) -> None:
    deed = read_deed(order.deed)
    if session.finished:
        raise InputError("The lesson had ended")
    if isinstance(deed, Arm):
        session.arm(deed)
    elif isinstance(deed, Disarm):
        session.disarm(deed.number)
    elif isinstance(deed, INSTRUCTOR_COMMANDS):
        session.send(deed)
    else:
        raise InputError("That is not an instructor's command")
