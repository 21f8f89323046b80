import os
import warnings
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from lmcore.api import InputError, load_scenario
from lmcore.reading.code_pages import CodePageWarning
from lmcore.reading.documents import parse_toml
from lmcore.reading.files import decode_text, read_text, write_atomically
from lmcore.reading.inside import file_inside
from lmcore.reading.ranges import draw_ranges
from lmcore.training.storage.logbook import file_name

TEXT = '# Réglage à 5°\n[vehicle]\nconfiguration = "ascent"\nlm_mass_lb = 10500\n'


def scenario_from(tmp_path, text, encoding="utf-8"):
    path = tmp_path / "leçon un.toml"
    path.write_bytes(text.encode(encoding))
    return load_scenario(path)


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
def test_every_usual_encoding_and_line_end_reads_alike(encoding, newline):
    assert decode_text(TEXT.replace("\n", newline).encode(encoding), "f") == TEXT


def test_a_line_added_in_another_encoding_spoils_no_other():
    assert decode_text("# 5°\n".encode("utf-8-sig") * 2 + "# à".encode("cp1252"), "f") == "# 5°\n# 5°\n# à"
    with pytest.raises(InputError, match=r"line 2.*UTF-8"):
        decode_text("#\n# 、".encode("cp932"), "f")


def test_names_and_values_are_taken_in_any_case(tmp_path):
    scenario = scenario_from(tmp_path, TEXT.upper() + '[Switches]\nPGNS-Mode = "Auto"', "utf-16")
    assert (scenario.vehicle.configuration, scenario.vehicle.lm_mass_lb) == ("ascent", 10500)
    assert scenario.switch_positions()["pgns-mode"] == "auto"


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("[vehicle]\nconfiguration = \u201cascent\u201d", ["line 2", "curly quotes"]),
        ("[vehicle]\nlm_mas_lb = 1", ["lm_mas_lb", "did you mean 'lm_mass_lb'"]),
        ("[vehicel]", ["did you mean 'vehicle'"]),
        ("[vehicle]\nlm_mass_lb = nan", ["vehicle.lm_mass_lb", "finite"]),
        ("[vehicle]\nlm_mass_lb = -5", ["lm_mass_lb", "use 9000 to 40000"]),
        ("[vehicle]\nlm_mass_lb = true", ["lm_mass_lb", "number"]),
        ('[vehicle]\nconfiguration = "decent"', ["did you mean 'descent'"]),
        ("[vehicle]\ngimbal_deg = [1, 2]", ["vehicle.gimbal_deg", "three"]),
        ("[imu]\nrefsmmat = [[1,0,0],[0,1,0],[0,0.1,1]]", ["imu.refsmmat", "not a rotation"]),
        ("[imu]\nrefsmmat = [[1,0,0],[0,1,0],[0,0,-1]]", ["imu.refsmmat", "mirror"]),
        ("[site]\nlatitude_deg = 91", ["site.latitude_deg", "90"]),
        ("[clock]\nlaunch = 2024-01-01T00:00:00Z", ["clock", "launch", "1968"]),
        ('[clock]\nget = "108:70:00"', ["clock.get", "hours:minutes:seconds"]),
        ("[orbit.lm]\nposition_m = [1e6, 0, 0]\nvelocity_m_s = [0, 1600, 0]", ["orbit.lm", "position_m"]),
        ('[switches]\npgns-mode = "on"', ["pgns-mode", "att-hold"]),
        ("[clock]\nlaunch = 1969", ["clock.launch", "a date and time"]),
        ("[vehicle]\ngimbal_deg = [true, 0, 0]", ["gimbal_deg", "numbers"]),
        ("[vehicle]\nlm_mass_lb = 33,500", ["line 2", "no commas"]),
        ("[vehicle]\nlm_mass_lb = { min = 9000 }", ["vehicle.lm_mass_lb", "max = "]),
        ("lm_mass_lb = 9000", ["put it under [vehicle]"]),
        ("[vehicle]\n[site]\n[vehicle]", ["line 3", "twice"]),
        ('[lesson]\ntitle = "C:\\Users"', ["line 2", "backslash"]),
        ('[lesson]\nbriefing = """\nGo.\n[site]\nradius_m = 1', ["line 2", "closing quotes"]),
        ("format = 99", ["later release"]),
        ("a = " + "[" * 5000, ["nested"]),
        ("a" + ".a" * 50_000 + " = 1", ["nested"]),
    ],
    ids=lambda value: value[:40] if isinstance(value, str) else "",
)
def test_a_mistake_is_named_with_its_file_key_and_cure(tmp_path, text, words):
    with pytest.raises(InputError) as refusal:
        scenario_from(tmp_path, text)
    for word in ("leçon un.toml", *words):
        assert word in str(refusal.value)


def test_true_and_false_are_taken_in_any_case_but_not_inside_text():
    table = parse_toml('a = TRUE\nb = False # note\nc = """\nd = True\n"""', "f")
    assert table == {"a": True, "b": False, "c": "d = True\n"}


def test_unreadable_files_are_refused(tmp_path):
    (tmp_path / "big").write_bytes(b"#" * 2_000_001)
    (tmp_path / "picture").write_bytes(b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR")
    for name, cause in (("none", "No such file"), ("", "folder"), ("big", "2 MB"), ("picture", "not a text")):
        with pytest.raises(InputError, match=cause):
            read_text(tmp_path / name)


def test_a_full_disk_leaves_the_old_file_whole(tmp_path, monkeypatch):
    def full(_):
        raise OSError(28, "No space left on device")

    path = tmp_path / "run"
    write_atomically(path, "old")
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(InputError, match="No space left"):
        write_atomically(path, "new")
    assert path.read_text() == "old"
    assert list(tmp_path.iterdir()) == [path]


def test_a_read_only_file_is_not_replaced(tmp_path, monkeypatch):
    write_atomically(tmp_path / "run", "old")
    monkeypatch.setattr(os, "access", lambda *_: False)  # root may write anything
    with pytest.raises(InputError, match="read-only"):
        write_atomically(tmp_path / "run", "new")
    assert (tmp_path / "run").read_text() == "old"


@given(st.integers())
def test_draws_keep_to_their_range_and_do_not_depend_on_other_keys(seed):
    wanted = {"a": {"min": 2, "max": 8, "step": 3}, "b": [{"min": -1, "max": 1}], "c": {"pick": ["x", "y"]}}
    drawn = draw_ranges(wanted, seed, "f")
    assert drawn["a"] in (2, 5, 8) and -1 <= drawn["b"][0] <= 1 and drawn["c"] in "xy"
    assert draw_ranges({"new": {"min": 0, "max": 1}} | wanted, seed, "f")["b"] == drawn["b"]


@pytest.mark.parametrize(
    ("title", "encoding", "misread"),
    [
        ("Посадка", "cp1251", True),
        ("Přistání", "cp1250", True),
        ("Lądowanie", "cp1250", True),
        ("Προσελήνωση", "cp1253", True),
        ("Ay'a iniş", "cp1254", True),
        ("登月", "gbk", True),
        ("Größe – 5°", "cp1252", False),
        ("Réglage à l’œil", "cp1252", False),
        ("Посадка", "utf-8-sig", False),
    ],
)
def test_a_title_in_another_code_page_is_warned_of(title, encoding, misread):
    with warnings.catch_warnings(record=True) as told:
        warnings.simplefilter("always", CodePageWarning)
        decode_text(f'[lesson]\ntitle = "{title}"'.encode(encoding), "f")
    assert ["f: line 2 is not UTF-8" in str(warning.message) for warning in told] == [True] * misread


@pytest.mark.parametrize(("refusals", "left"), [(3, "new"), (99, "old")])
def test_a_save_outlasts_a_file_that_is_briefly_held(tmp_path, monkeypatch, refusals, left):
    path, replace, held = tmp_path / "run", Path.replace, [True] * refusals

    def replace_unless_held(draft, target):
        if held and held.pop():
            raise PermissionError(13, "Access is denied")
        return replace(draft, target)

    path.write_text("old")
    monkeypatch.setattr(Path, "replace", replace_unless_held)
    monkeypatch.setattr("time.sleep", lambda _: None)
    try:
        write_atomically(path, "new")
    except InputError as error:
        assert left == "old" and "close any program" in str(error)
    assert [file.read_text() for file in tmp_path.iterdir()] == [left]


def test_a_save_clears_away_only_the_drafts_of_killed_saves(tmp_path):
    killed, live, users = (tmp_path / f".saving-{end}" for end in ("0123456789ab", "ba9876543210", "notes"))
    for path in (killed, live, users):
        path.touch()
    for path in (killed, users):
        os.utime(path, (1e9, 1e9))
    write_atomically(tmp_path / "run", "new")
    assert set(tmp_path.glob(".*")) == {live, users}


@pytest.mark.parametrize(
    ("beginning", "what"),
    [
        (rb"{\rtf1\ansi\ansicpg1252\cocoartf2761", "rich text; in TextEdit"),
        (b"\n\n<!DOCTYPE html>\n<html>", "a web page"),
        (b"PK\3\4\x14\0", "a zip archive"),
        (b"%PDF-1.4", "a PDF"),
        (b"\0\5\x16\7\0\2\0\0Mac OS X", "Finder's note"),
        (bytes(512), "a run of zeros"),
    ],
    ids=lambda given: given if isinstance(given, str) else "",
)
def test_what_was_saved_in_place_of_text_is_named(beginning, what):
    with pytest.raises(InputError, match=f"drill.toml: this is not a text file but {what}"):
        decode_text(beginning, "drill.toml")


def test_a_file_that_another_names_is_found_as_windows_and_macos_find_it(tmp_path):
    (tmp_path / "Parts").mkdir()
    (path := tmp_path / "Parts" / "Re\u0301glage.TOML").touch()
    assert file_inside(tmp_path, "parts\\réglage.toml", "drill", "").samefile(path)
    with pytest.raises(InputError, match="there is no file"):
        file_inside(tmp_path, "parts/reglage.toml", "drill", "")


def test_no_run_is_named_as_a_windows_device():
    assert [file_name(word) for word in ("Aux", "com1", "Auxiliary")] == [
        "Aux-.lmrun",
        "com1-.lmrun",
        "Auxiliary.lmrun",
    ]
