"""Expected words are Luminary 131's, read on the Virtual AGC emulator."""

import pytest

from crew import alarms, fly, start
from lmcore.computer.rope.tables import TABLES


def word(lm, address):
    return lm.computer.memory.read(address)


def channel(lm, number):
    return lm.computer.channels.read(number)


@pytest.mark.parametrize(
    ("script", "address", "expected"),
    [
        ("keys V60E", 0o74, 0o44000),
        ("keys V62E V60E", 0o74, 0o44010),
        ("keys V62E V59E", 0o74, 0o04000),
        ("keys V95E", 0o75, 0o40040),
        ("keys V95E V81E", 0o75, 0o40200),
        ("", 0o77, 0o52000),
        ("keys V96E", 0o77, 0o12000),
        ("keys V48E", 0o100, 0o40001),
        ("keys V49E", 0o100, 0o10000),
        ("keys V37E06E", 0o100, 0o10000),
        ("keys V49E P", 0o101, 0o40040),
        ("keys V49E P E", 0o101, 0o40000),
        ("keys V37E30E", 0o75, 0o40120),
        ("keys V37E30E V37E00E", 0o75, 0o40000),
        ("keys V25N07E 107E 200E 1E V37E00E", 0o107, 0o40000),
        ("keys V65E", 0o101, 0o50000),
        ("", 0o103, 0o00100),
        ("keys V73E 0E 1E V33E", 0o103, 0o00104),
        ("", 0o107, 0o40000),
        ("switch rr-mode slew", 0o110, 0o00102),
        ("switch rr-mode slew\nswitch rr-mode lgc", 0o110, 0o10101),
        ("keys V25N07E 101E 10E 1E V37E00E", 0o101, 0o40000),
        ("keys V59E", 0o110, 0o00140),
        ("keys V76E", 0o111, 0o61216),
        ("keys V36E", 0o111, 0o21326),
    ],
)
def test_flags_follow_the_computer(script, address, expected):
    lm = start()
    fly(lm, script)
    assert f"{word(lm, address):05o}" == f"{expected:05o}"


@pytest.mark.parametrize(
    ("keys", "shown"),
    [
        ("R V01N10E 11E", "21002"),
        ("R V37E00E V01N10E 11E", "20002"),
        ("V01N10E 13E", "00100"),
        ("V01N10E 15E", "00034"),
        ("V01N10E 7E", "00100"),
        ("V25N71E 1E 2E 3E V05N70E", "00001 00002 00003"),
        ("V25N26E 4001E 3400E 6E V05N25E", "04001 03400 00006"),
    ],
)
def test_housekeeping_reads_as_in_flight(keys, shown):
    assert f" {shown}" in fly(start(), f"keys {keys}")


def test_the_error_counters_stay_on_until_the_cdus_are_zeroed():
    lm = start(switches={"pgns-mode": "att-hold"})
    fly(lm, "wait 1", "switch pgns-mode off", "wait 1")
    assert channel(lm, 0o12) == 0o40
    fly(lm, "keys V40N20E", "wait 12")
    assert channel(lm, 0o12) == 0


def test_channels_3_and_4_count_3200_a_second():
    lm = start()
    before = channel(lm, 0o3) << 14 | channel(lm, 0o4)
    fly(lm, "wait 10")
    assert ((channel(lm, 0o3) << 14 | channel(lm, 0o4)) - before) % 2**28 == 32000


def test_n07_sets_and_clears_any_flag():
    for address in range(0o74, 0o112):
        lm = start()
        for mask in (1 << bit for bit in range(15)):
            before = word(lm, address)
            for on in (not before & mask, bool(before & mask)):
                fly(lm, f"keys V25N07E {address:o}E {mask:o}E {on:d}E")
                if (address, mask) != (0o110, 0o40000):  # there is no designation to continue
                    assert bool(word(lm, address) & mask) == on, f"{address:o} {mask:o}"


@pytest.mark.parametrize(
    ("bits", "effect"),
    [
        ("74E 10E 1E", lambda lm: lm.snapshot().autopilot.needle_mode == "total error"),
        ("77E 10000E 0E", lambda lm: not lm.computer.imu.aligned),
        ("77E 10000E 77776E", lambda lm: not lm.computer.imu.aligned),
        ("101E 10000E 1E", lambda lm: lm.snapshot().autopilot.spare_jets),
        ("102E 1E 1E", lambda lm: lm.computer.alignment.attitude_stored),
        ("104E 200E 1E", lambda lm: lm.snapshot().navigation.on_surface),
        ("104E 2000E 0E", lambda lm: lm.snapshot().navigation.lm.body.mu > 1e14),
        ("106E 10000E 1E", lambda lm: lm.snapshot().autopilot.n46 == "11012"),
        ("111E 12121E 1E", lambda lm: lm.snapshot().autopilot.n46 == "33133"),
        ("111E 40E 1E", lambda lm: channel(lm, 5) == 0o42 or channel(lm, 5) == 0o210),
        ("11E 10000E 1E", lambda lm: lm.snapshot().vehicle.thrust > 0),
        ("12E 10E 1E", lambda lm: "NO ATT" in lm.snapshot().dsky.lamps),
    ],
)
def test_the_computer_follows_its_flags(bits, effect):
    lm = start(switches={"pgns-mode": "att-hold", "eng-arm": "des"})
    fly(lm, "wait 0.3")
    assert not effect(lm)
    fly(lm, f"keys V25N07E {bits}", "wait 0.6")
    assert effect(lm)


def test_x_axis_override_can_be_locked_out_until_the_next_program():
    lm = start(switches={"pgns-mode": "auto"})
    fly(lm, "keys V25N07E 111E 400E 1E", "aca 20 0 0", "wait 1")
    assert lm.snapshot().autopilot.mode == "attitude hold"
    fly(lm, "keys V37E00E", "wait 1")
    assert lm.snapshot().autopilot.mode == "x-axis override"


def test_a_fresh_start_clears_the_flags_that_have_no_effect_and_keeps_other_words():
    lm = start()
    fly(lm, "keys V25N07E 105E 400E 1E V21N01E 2540E 7E V36E")
    assert (word(lm, 0o105), word(lm, 0o2540)) == (0, 7)


@pytest.mark.parametrize(
    ("script", "number", "expected"),
    [
        ("", 0o11, 0o20002),
        ("", 0o12, 0o00040),
        ("keys V48E P P P", 0o12, 0o02440),
        ("", 0o31, 0o67777),
        ("aca 42 0 -42", 0o31, 0o27733),
        ("aca 0 1 0", 0o31, 0o27777),
        ("ttca -1 1 0", 0o31, 0o67177),
        ("ttca -1 0 0", 0o5, 0o00021),
        ("ttca 0 0 1", 0o6, 0o00011),
        ("switch jets-2-4 disable\nswitch eng-gmbl off", 0o32, 0o77376),
        ("", 0o33, 0o77735),
        ("switch ldg-ant hover\nswitch radar-test ldg", 0o33, 0o77455),
        ("keys V21N10E 31E 0E", 0o31, 0o67777),
    ],
)
def test_channels_follow_the_vehicle(script, number, expected):
    lm = start(switches={"pgns-mode": "att-hold"}, autopilot={"minimum_impulse": True})
    fly(lm, "wait 0.3", script, "wait 0.35")
    assert f"{channel(lm, number):05o}" == f"{expected:05o}"


@pytest.mark.parametrize(
    ("line", "bit"),
    [
        ("switch eng-arm asc", 3),
        ("switch thr-cont man", 5),
        ("switch guid-cont ags", 10),
        ("switch imu-cage on", 11),
        ("fail icdu", 12),
        ("fail imu", 13),
    ],
)
def test_each_input_moves_one_bit_of_channel_30(line, bit):
    lm = start()
    before = channel(lm, 0o30)
    fly(lm, line)
    assert channel(lm, 0o30) ^ before == 1 << bit - 1


def test_a_jet_loaded_into_its_channel_fires_until_the_autopilots_next_pass():
    lm = start()
    fly(lm, "keys V21N10E 5E 1")
    lm.computer.keyboard.press("E")
    fly(lm, "wait 0.05")
    assert channel(lm, 5) == 1
    fly(lm, "wait 0.2")
    assert channel(lm, 5) == 0
    assert any(lm.snapshot().vehicle.rates)


@pytest.mark.parametrize(("switch", "position"), [("auto", 2), ("des", 1)])
def test_v59_turns_the_landing_radar_only_at_auto(switch, position):
    lm = start(switches={"ldg-ant": switch})
    assert fly(lm, "keys V59E", "wait 23", "keys V06N66E").endswith(f"+0000{position}")
    assert (channel(lm, 0o12), alarms(lm)) == (0, [])


def test_no_flag_shares_a_word_with_a_quantity():
    assert not set(TABLES.flags) & set(TABLES.words)


def test_the_landing_radar_has_its_range_before_its_velocity():
    too_fast = {"start": "braking", "altitude_ft": 20_000, "forward_ft_s": 3500, "pitch_deg": 60}
    present = ~channel(start(descent=too_fast), 0o33)
    assert (bool(present & 0o20), bool(present & 0o200)) == (True, False)
