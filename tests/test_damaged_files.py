"""Whatever is done to a file, it is either read or refused by name."""

import json
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from lessons import written
from lmcore.basics.errors import InputError
from lmcore.controls.language import parse_commands
from lmcore.ground import load_frames
from lmcore.reading.files import read_text
from lmcore.training.procedure.reader import read_procedure
from lmcore.training.run.follower import Follower
from lmcore.training.run.session import Session
from lmcore.training.storage.progress import Progress
from lmcore.training.storage.run_file import load_run
from lmtrainer.settings import SettingsFile

pytestmark = pytest.mark.filterwarnings("ignore::lmcore.reading.code_pages.CodePageWarning")

TESTS = Path(__file__).parent
RUN, PROCEDURE, PROGRESS = (
    (TESTS / "training/data" / name).read_bytes()
    for name in ("run-1.lmrun", "procedure-1.toml", "progress-1.json")
)
SETTINGS = (TESTS / "window/data/settings-1.json").read_bytes()
COMMANDS = b"keys V16N36E\nwait 2.5\naca 0 3 0\nfail gyro-drift y 200\naot reticle 12\nswitch eng-arm des\n"
OBSERVATIONS = (
    b"get,range_ft,range_rate_ft_s,shaft_deg,trunnion_deg,outer_deg,inner_deg,middle_deg\n"
    b"122:20:12.00,900000,-4700.5,150.25,9.5,13,4,0.5\n122:20:18.00,870000,-4650.5,149.5,9.5,13,4,0.5\n"
)
SCRAPS = [
    *(b"", b"-", b'"', b",", b";", b"\n", b"\r", b"\0", b"\x81", b"\xff\xfe", b"{", b"]", b"#", b"\\"),
    *(b"nan", b"1e999", b"9" * 5000, b"null", b"true", b"[]", b"{}", b"\\ud800", "²٣".encode()),
]
DAMAGE = st.lists(
    st.tuples(st.integers(0, 10_000), st.integers(0, 6), st.sampled_from(SCRAPS)), min_size=1, max_size=2
)


def damaged(folder, data, damage):
    for place, length, scrap in damage:
        place %= len(data)
        data = data[:place] + scrap + data[place + length :]
    (folder / "damaged").write_bytes(data)
    return folder / "damaged"


@pytest.mark.parametrize(
    ("data", "read"),
    [
        (RUN, lambda path: Follower(load_run(path)).work(500)),
        (PROCEDURE, lambda path: Session(read_procedure(path))),
        (COMMANDS, lambda path: parse_commands(read_text(path), str(path))),
        (OBSERVATIONS, load_frames),
    ],
    ids=["run", "procedure", "commands", "observations"],
)
@given(DAMAGE)
def test_a_damaged_file_is_read_or_refused_by_name(tmp_path, data, read, damage):
    path = damaged(tmp_path, data, damage)
    try:
        read(path)
    except InputError as refusal:
        assert str(refusal).startswith(str(path))


@pytest.mark.parametrize(
    ("data", "read"), [(PROGRESS, Progress), (SETTINGS, SettingsFile)], ids=["progress", "settings"]
)
@given(DAMAGE)
def test_a_damaged_record_is_read_or_kept_with_a_notice(tmp_path, data, read, damage):
    path = damaged(tmp_path, data, damage)
    content = path.read_bytes()
    if not read(path).notice:
        assert isinstance(json.loads(read_text(path)), dict)
    assert content in [kept.read_bytes() for kept in tmp_path.iterdir()]


@pytest.mark.parametrize(
    ("damage", "cause"),
    [
        (lambda data: b"", "it is empty"),
        (lambda data: data[:60], "it is cut short"),
        (lambda data: data.replace(b",", b",,", 1), "see line 2"),
    ],
    ids=["empty", "short", "edited"],
)
def test_the_damage_to_a_stored_file_is_named(tmp_path, damage, cause):
    path = tmp_path / "damaged"
    for data, keeper in ((PROGRESS, Progress), (SETTINGS, SettingsFile)):
        path.write_bytes(damage(data))
        assert cause in keeper(path).notice
    path.write_bytes(damage(RUN))
    with pytest.raises(InputError, match=cause):
        load_run(path)


@pytest.mark.parametrize("value", ["nan", "{ pick = [1, { a = -inf }] }"])
def test_a_value_that_is_not_finite_is_refused(value):
    with pytest.raises(InputError, match=r"values\.x: nan and inf"):
        Session(written(f"[values]\nx = {value}"))


def test_a_row_of_units_is_passed_over(tmp_path):
    (tmp_path / "a").write_bytes(OBSERVATIONS.replace(b"\n", b"\n,ft,ft/s,deg,deg,deg,deg,deg\n", 1))
    assert [frame.get_s for frame in load_frames(tmp_path / "a")] == [440_412, 440_418]


@pytest.mark.parametrize(
    ("rows", "cure"),
    [
        (b"20:24.0\n", r"line 4.*\[h\]:mm:ss"),
        (b"Total,1\n", "line 4.*delete"),
        (b"1\n" * 50_000, "50,000 rows"),
    ],
    ids=["time", "total", "length"],
)
def test_what_a_spreadsheet_spoils_is_refused_with_the_cure(tmp_path, rows, cure):
    (tmp_path / "a").write_bytes(OBSERVATIONS + rows)
    with pytest.raises(InputError, match=cure):
        load_frames(tmp_path / "a")
