"""The station's socket. It lets in those who have the code, and keeps everyone else from costing anything."""

import asyncio
import os
import socket
import threading
from collections import deque
from collections.abc import Callable
from contextlib import suppress

from websockets.asyncio.server import ServerConnection, serve
from websockets.exceptions import ConnectionClosed
from websockets.protocol import State

from lmcore.basics.errors import InputError
from lmcore.classroom.addresses import Address
from lmcore.classroom.channel import SOCKET_OPTIONS, Channel, SocketThread
from lmcore.classroom.codes import Brake, is_right
from lmcore.classroom.messages import (
    FROM_SEAT,
    HELLO,
    MOST_FROM_A_SEAT,
    VERSION,
    FromSeat,
    Hello,
    Refused,
    decode,
)

MOST_STRANGERS = 100  # connections that have not given the code; the oldest makes room for another
_HELLO_S = 10
_MESSAGES_A_SECOND, _BYTES_A_SECOND = 40, 1_000_000


def listen_on(address: Address, rather_port: int = 0) -> socket.socket:
    """Port 0 takes `rather_port` if that is free, so that a restarted station is found again."""
    family = socket.AF_INET6 if ":" in address.host else socket.AF_INET
    if rather_port and not address.port:
        with suppress(OSError, UnicodeError):
            return socket.create_server((address.host, rather_port), family=family)
    try:
        return socket.create_server(address, family=family)
    except (OSError, UnicodeError, TypeError) as error:
        number = getattr(error, "errno", None) or 0
        cause = os.strerror(number) if number > 0 else "there is no such host"
        raise InputError(
            f"cannot listen on {address} ({cause}); choose another port, or an address of this computer"
        ) from None


class Door:
    """`knows` says whether a secret is a seat's. It is called from the sockets' thread."""

    def __init__(
        self, listener: socket.socket, code: str, knows: Callable[[str], bool], stirred: threading.Event
    ) -> None:
        self.arrivals: deque[tuple[Hello, Channel[FromSeat]]] = deque()
        self._code, self._knows, self._stirred = code, knows, stirred
        self._brake = Brake(code)
        self._strangers: dict[ServerConnection, str] = {}  # with their hosts, the oldest first
        self._listener = listener
        self._thread = SocketThread(self._serve(listener))

    def close(self) -> None:
        self._thread.stop()
        self._listener.close()  # which the server has not, if it had yet to start

    async def _serve(self, listener: socket.socket) -> None:
        door = self

        class Counted(ServerConnection):
            def connection_made(self, transport: asyncio.BaseTransport) -> None:
                super().connection_made(transport)
                door._note_stranger(self)

            def connection_lost(self, exc: Exception | None) -> None:
                door._strangers.pop(self, None)
                super().connection_lost(exc)

        async with serve(
            self._attend,
            sock=listener,
            create_connection=Counted,
            origins=[None],  # a web page cannot knock
            max_size=MOST_FROM_A_SEAT,
            server_header=None,
            **SOCKET_OPTIONS,
        ):
            try:
                await asyncio.Future()
            finally:
                for stranger in list(self._strangers):
                    stranger.transport.abort()

    def _note_stranger(self, connection: ServerConnection) -> None:
        self._strangers[connection] = (connection.remote_address or ("",))[0]
        if len(self._strangers) > MOST_STRANGERS:
            hosts = list(self._strangers.values())
            crowding = max(set(hosts), key=hosts.count)
            oldest = next(stranger for stranger, host in self._strangers.items() if host == crowding)
            del self._strangers[oldest]
            oldest.transport.abort()

    async def _attend(self, connection: ServerConnection) -> None:
        with suppress(ConnectionClosed, TimeoutError):
            try:
                hello = await self._greet(connection)
                self._strangers.pop(connection, None)
                channel = Channel(connection, FROM_SEAT, self._stirred)
                self.arrivals.append((hello, channel))
                self._stirred.set()
                await channel.carry(lambda size: max(1 / _MESSAGES_A_SECOND, size / _BYTES_A_SECOND))
                if channel.fault:
                    raise InputError(f"The station could not read this seat's message ({channel.fault})")
            except InputError as error:
                await asyncio.wait_for(connection.send(Refused(says=str(error)).model_dump_json()), _HELLO_S)

    async def _greet(self, connection: ServerConnection) -> Hello:
        text = await asyncio.wait_for(connection.recv(), _HELLO_S)
        if complaint := decode(VERSION, text).complaint:
            raise InputError(complaint)
        hello = decode(HELLO, text)
        if self._knows(hello.secret) and is_right(hello.code, self._code):
            return hello
        host = self._strangers.get(connection, "")
        if not await self._brake.admits(host, hello.code, lambda: connection.state is State.OPEN):
            raise InputError("That is not this class's code; read it again from the instructor's screen")
        return hello
