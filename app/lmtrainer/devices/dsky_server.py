"""Serves the DSKY over TCP. No client can hold up the run or another client."""

import time
from collections.abc import Callable

from PySide6.QtCore import QObject, QTimer
from PySide6.QtNetwork import QAbstractSocket, QHostAddress, QTcpServer, QTcpSocket

from lmcore.basics.errors import InputError
from lmcore.controls.commands import Command, Key
from lmcore.snapshot.dsky import FLASH_LIT_S, FLASH_PERIOD_S, DskySnapshot
from lmtrainer.devices.agc_protocol import KeyReader, display_packets
from lmtrainer.input.pro_key import ProKey

DEFAULT_PORT = 19797
STOCK_PORTS = (19697, 19798)  # where yaDSKY2 and piDSKY look, unless they are told otherwise
_MOST_CLIENTS = 32
_MOST_UNSENT_BYTES = 64_000  # a client that has stopped reading is dropped
_FLUSH_MS = 500
_READ_BYTES = 256  # a tick; a flood of keys waits in the network, not here


def parse_endpoint(text: str) -> tuple[QHostAddress, int]:
    """`PORT`, `ADDRESS` or `ADDRESS:PORT`. Without an address it is this machine's loopback."""
    host, port = "127.0.0.1", text
    if not text.isdecimal():
        host, _, port = text.rpartition(":") if ":" in text else (text, "", str(DEFAULT_PORT))
    address = QHostAddress("127.0.0.1" if host in ("", "localhost") else host.strip("[]"))
    if address.isNull() or not (port.isdecimal() and len(port) <= 5 and int(port) <= 65535):
        raise InputError(f"--dsky-server: '{text}' is no port or address; write 19797 or 192.168.1.20:19797")
    return address, int(port)


class DskyServer(QObject):
    def __init__(self, send: Callable[[Command], None], dsky: DskySnapshot, endpoint: str) -> None:
        super().__init__()
        self._send = send
        self._pro = ProKey(send)
        self._dsky = dsky
        self._packets = self._present_packets()
        self._clients: dict[QTcpSocket, KeyReader] = {}
        self._servers = [first := QTcpServer(self)]
        address, port = parse_endpoint(endpoint)
        if not first.listen(address, port):
            raise InputError(
                f"The DSKY cannot be served on {address.toString()}:{port} ({first.errorString()}). "
                "Close the program that uses that port, or choose another with --dsky-server"
            )
        for stock_port in () if endpoint.rpartition(":")[2].isdecimal() else STOCK_PORTS:
            if (server := QTcpServer(self)).listen(address, stock_port):
                self._servers.append(server)
        for server in self._servers:
            server.newConnection.connect(self._welcome)
        self.ports = [server.serverPort() for server in self._servers]
        self.port = self.ports[0]
        self.address = address.toString()
        self._flushing = QTimer(self, interval=_FLUSH_MS)
        self._flushing.timeout.connect(self._flush)
        self._flushing.start()

    @property
    def client_count(self) -> int:
        return len(self._clients)

    def show_dsky(self, dsky: DskySnapshot) -> None:
        self._dsky = dsky

    def exchange(self) -> None:
        """Sends what has changed and takes in keys. Called at every tick, so the work a tick is bounded."""
        before, self._packets = self._packets, self._present_packets()
        changes = b"".join(new for new, old in zip(self._packets, before, strict=True) if new != old)
        for client, reader in list(self._clients.items()):
            for key in reader.keys(bytes(client.read(_READ_BYTES).data())):
                self._send(Key(key))
            gone = (
                client.state() != QAbstractSocket.SocketState.ConnectedState and not client.bytesAvailable()
            )
            if gone or client.bytesToWrite() > _MOST_UNSENT_BYTES:
                self._drop(client)
            elif changes:
                client.write(changes)
        self._pro.set_down(any(reader.proceed_down for reader in self._clients.values()))

    def close(self) -> None:
        self._flushing.stop()
        for server in self._servers:
            server.close()
        self._pro.set_down(False)
        for client in list(self._clients):
            self._drop(client)

    def _present_packets(self) -> list[bytes]:
        return display_packets(self._dsky, flash_lit=time.monotonic() % FLASH_PERIOD_S < FLASH_LIT_S)

    def _flush(self) -> None:
        """Under Wine, only this shows Qt that a client has left with data unsent."""
        for client in self._clients:
            client.flush()

    def _welcome(self) -> None:
        while server := next((each for each in self._servers if each.hasPendingConnections()), None):
            client = server.nextPendingConnection()
            self._clients[client] = KeyReader()
            if len(self._clients) > _MOST_CLIENTS:
                self._drop(client)
                continue
            client.setReadBufferSize(16 * _READ_BYTES)
            client.setSocketOption(QAbstractSocket.SocketOption.LowDelayOption, 1)
            client.write(b"".join(self._packets))

    def _drop(self, client: QTcpSocket) -> None:
        del self._clients[client]
        client.abort()
        client.deleteLater()
