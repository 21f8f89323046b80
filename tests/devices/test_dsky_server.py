"""Packets are written out by hand from the Virtual AGC protocol."""

import socket
from contextlib import suppress

import pytest

from crew import display, start
from lmcore.basics.errors import InputError
from lmtrainer.devices.agc_protocol import KeyReader, display_packets
from lmtrainer.devices.dsky_server import DskyServer, parse_endpoint

VERB, THREE, FIVE, ENTR = (bytes((0x01, 0x68, 0x80, 0xC0 | code)) for code in (0o21, 3, 5, 0o34))
PRO_DOWN, PRO_UP = bytes((0x03, 0x50, 0x80, 0xC0)), bytes((0x03, 0x52, 0x80, 0xC0))
PRO_MASK = bytes((0x23, 0x52, 0x80, 0xC0))


def channels(data):
    """The latest value of each channel, and of each row of channel 10."""
    latest = {}
    for a, b, c, d in zip(*[iter(data)] * 4, strict=False):
        channel, value = a << 3 | b >> 3 & 7, (b & 7) << 12 | (c & 63) << 6 | d & 63
        latest[f"row {value >> 11}" if channel == 0o10 else channel] = (
            value & 0o3777 if channel == 0o10 else value
        )
    return latest


def test_the_display_goes_out_in_relay_words():
    sim = start()
    sim.run("keys V25N22E +12345E -06789 P")
    lit, dark = (channels(b"".join(display_packets(sim.snapshot().dsky, phase))) for phase in (True, False))
    assert (lit["row 11"], lit["row 10"]) == (21 << 5 | 21, 25 << 5 | 25)
    assert (lit["row 8"], lit["row 7"], lit["row 6"]) == (3, 1 << 10 | 25 << 5 | 27, 15 << 5 | 30)
    assert (lit["row 5"], lit["row 4"], lit["row 3"]) == (21 << 5 | 28, 1 << 10 | 19 << 5 | 29, 31 << 5)
    assert lit["row 12"] == 0b10  # NO DAP
    assert (lit[0o11], lit[0o163], dark[0o163]) == (0b1100000, 0b1000000, 0b0100000)


def test_keys_are_found_in_split_packets_among_garbage():
    stream = (
        b"\xff\xff\x01"
        + VERB
        + b"\x01\x68GET /\x80"
        + THREE
        + PRO_MASK
        + PRO_DOWN
        + PRO_DOWN
        + PRO_UP
        + PRO_DOWN
    )
    reader = KeyReader()
    assert [key for byte in stream for key in reader.keys(bytes([byte]))] == ["V", "3", "P", "P"]


def test_a_client_whose_mask_excludes_pro_does_not_press_it():
    assert list(KeyReader().keys(bytes((0x23, 0x50, 0x80, 0xC1)) + PRO_DOWN)) == []


@pytest.mark.parametrize(
    ("text", "address", "port"),
    [("19798", "127.0.0.1", 19798), ("127.0.0.2", "127.0.0.2", 19797), ("[::1]:5", "::1", 5)],
)
def test_the_endpoint_is_loopback_unless_an_address_is_given(text, address, port):
    host, number = parse_endpoint(text)
    assert (host.toString(), number) == (address, port)


@pytest.mark.parametrize("text", ["70000", "somewhere:1", "127.0.0.1:x"])
def test_a_bad_endpoint_is_refused(text):
    with pytest.raises(InputError, match="19797"):
        parse_endpoint(text)


@pytest.fixture
def served(qapp):
    sim = start()
    server = DskyServer(sim.apply, sim.snapshot().dsky, "0")
    clients = []

    def connect():
        clients.append(socket.create_connection(("127.0.0.1", server.port), timeout=2))
        return clients[-1]

    def tick():
        qapp.processEvents()
        server.show_dsky(sim.snapshot().dsky)
        server.exchange()
        return True

    yield sim, server, connect, tick
    server.close()
    for client in clients:
        client.close()


def test_a_client_keys_the_computer_whatever_the_others_do(served, qtbot):
    sim, server, connect, tick = served
    good, noisy, dropped = connect(), connect(), connect()
    noisy.sendall(b"\xff\x00hello" * 500)
    dropped.sendall(VERB[:2])
    dropped.close()
    good.sendall(VERB + THREE + FIVE[:1])
    qtbot.waitUntil(lambda: tick() and display(sim) == "P00 V3")
    good.sendall(FIVE[1:] + ENTR)
    qtbot.waitUntil(lambda: tick() and display(sim).startswith("P88") and server.client_count == 2)
    received = bytearray()

    def shows_p88():
        tick()
        with suppress(BlockingIOError):  # waiting here would keep the server from sending
            received.extend(good.recv(4096))
        return channels(received).get("row 11") == 29 << 5 | 29

    good.setblocking(False)
    qtbot.waitUntil(shows_p88)
    assert len(channels(received[:60])) == 15  # the whole display came first


def test_a_held_pro_goes_to_standby_and_a_client_that_leaves_lets_it_go(served, qtbot):
    sim, _, connect, tick = served
    sim.run("keys V37E06E")
    client = connect()
    client.sendall(PRO_MASK + PRO_DOWN)
    qtbot.waitUntil(lambda: tick() and sim.computer.power.pro_held)
    sim.run("wait 2")
    assert "STBY" in sim.snapshot().dsky.lamps
    client.close()
    qtbot.waitUntil(lambda: tick() and not sim.computer.power.pro_held)


def test_a_client_that_never_reads_is_dropped(served, qtbot):
    sim, server, connect, tick = served
    connect()
    qtbot.waitUntil(lambda: tick() and server.client_count == 1)
    blank = sim.snapshot().dsky
    sim.run("keys V35E")
    for eights in (sim.snapshot().dsky, blank) * 1000:  # with no event loop, nothing leaves
        server.show_dsky(eights)
        server.exchange()
    assert server.client_count == 0


def test_a_port_in_use_is_named(served):
    sim, server, *_ = served
    with pytest.raises(InputError, match=str(server.port)):
        DskyServer(sim.apply, sim.snapshot().dsky, str(server.port))


def test_channel_13_shows_the_lamp_test():
    sim, seen = start(), []
    for commands in ("keys V35E", "wait 6"):
        sim.run(commands)
        seen.append(channels(b"".join(display_packets(sim.snapshot().dsky, True)))[0o13])
    assert seen == [0o1000, 0]


def test_stock_clients_ports_are_served_too_if_free_and_if_no_port_is_named(qtbot, monkeypatch):
    dsky = start().snapshot().dsky
    named = DskyServer(print, dsky, "0")
    monkeypatch.setattr("lmtrainer.devices.dsky_server.DEFAULT_PORT", 0)
    monkeypatch.setattr("lmtrainer.devices.dsky_server.STOCK_PORTS", (named.port, 0))
    server = DskyServer(print, dsky, "localhost")
    assert (len(named.ports), len(server.ports)) == (1, 2)
    with socket.create_connection(("127.0.0.1", server.ports[1])):
        qtbot.waitUntil(lambda: server.client_count == 1)
    named.close()
    server.close()
