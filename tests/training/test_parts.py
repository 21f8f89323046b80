"""Procedures that include parts."""

import json
import shutil
from pathlib import Path

import pytest

from lessons import do, written
from links import link_or_skip
from lmcore.basics.errors import InputError
from lmcore.training.procedure.reader import read_procedure
from lmcore.training.procedure.shelf import shipped_parts
from lmcore.training.results.live_drill import save_drill
from lmcore.training.run.log import Arm
from lmcore.training.run.session import Session
from lmcore.training.run.unattended import fly_demonstration
from lmcore.training.storage.catalogue import open_procedure
from lmcore.training.storage.run_file import load_run, save_run
from lmtrainer.cli import main

DATA = Path(__file__).parent / "data"
PART = "format = 2\n[part]\n"


def step(name="", more=""):
    return f'[[step]]\nid = "{name}"\nline = "Do {name}"\ndone = {{ program = 0 }}\n{more}\n'


def include(name, more=""):
    return f"[[step]]\ninclude = '{name}'\n{more}\n"


@pytest.fixture
def drill(tmp_path):
    """Writes a drill of format 2, with each keyword as a part beside it, and reads it."""
    (folder := tmp_path / "drills").mkdir()

    def write(text, **parts):
        for name, body in parts.items():
            (folder / name).parent.mkdir(exist_ok=True)
            (folder / f"{name}.toml").write_text(PART + body, "utf-8")
        (folder / "drill.toml").write_text("format = 2\n" + text, "utf-8")
        return read_procedure(folder / "drill.toml")

    return write


def refusal(procedure):
    with pytest.raises(InputError) as caught:
        procedure.check()
    return str(caught.value)


def index_of(lesson, name):
    return [each.id for each in lesson.steps].index(name)


@pytest.mark.parametrize("option", [3, 4])
def test_three_lines_align_the_platform(option):
    scenario = "format = 2\n[imu]\nmisalignment_deg = [0.5, -0.4, 0.3]\n"
    session = fly_demonstration(written(scenario + include("p52", f"with = {{ option = {option} }}")))
    assert session.grade().passed
    assert session.situation.number("platform_error_deg") < 0.15


def test_a_file_tells_its_format():
    procedures = [written(""), written("format = 1"), written("format = 2")]
    assert [(each.format, each.draw(0).format) for each in procedures] == [(1, 1), (1, 1), (2, 2)]
    assert "format = 2" in refusal(written(include("p52")))


def test_each_use_has_its_own_parameters_ids_and_draws(drill):
    part = "[parameters]\nn = 1\n[values]\nx = { min = 0, max = 1 }\n" + step("a", 'why = "{n} {x}"')
    part += step("b", 'repeat = { from = "a", times = 2 }')
    text = include("p.toml") + include("p.toml", "with = { n = 7 }") + step("a", 'next = "p-2.b"')
    lesson = drill(text, p=part).draw(0)
    assert [index_of(lesson, lesson.steps[n].repeat.first) for n in (1, 3)] == [0, 2]
    assert index_of(lesson, lesson.steps[4].next) == 3
    (first_n, first_x), (second_n, second_x) = (lesson.steps[n].why.split() for n in (0, 2))
    assert (first_n, second_n) == ("1", "7") and first_x != second_x


@pytest.mark.parametrize(
    ("name", "index"),
    [("x", 1), ("x.inner.b", 3), ("x.b", 3), ("B", 3), ("x.2", None), ("x.end", 4), ("a", 0)],
)
def test_the_including_file_names_a_parts_steps(drill, name, index):
    text = step("a") + include("sub/outer.toml", 'id = "x"') + step()
    text += f'[[malfunction]]\nfail = "restart"\nstep = "{name}"\n'
    text += f'[[mistake]]\nsays = "M"\nwhen = {{ program = 1 }}\nstep = "{name}"'
    parts = {"sub/outer": step() + include("inner.toml"), "sub/inner": step("a") + step("b")}
    procedure = drill(text, **parts)
    if index is None:
        assert "no step has the id 'x.2'" in refusal(procedure)
    else:
        lesson = procedure.draw(0)
        assert index_of(lesson, lesson.faults[0].step) == index_of(lesson, lesson.mistakes[0].step) == index


def test_an_id_means_a_step_of_the_file_that_wrote_it(drill):
    part = (
        '[parameters]\nback = "end"\n' + step("a", 'next = "{back}"') + step("b", 'next = "end"') + step("c")
    )
    text = step("a") + include("p.toml", 'with = { back = "a" }\nchange.c.next = "a"') + step()
    lesson = drill(text, p=part).draw(0)
    assert [index_of(lesson, each.next) for each in lesson.steps[1:4]] == [0, 4, 0]


def test_a_part_used_twice_charges_once_for_a_mistake():
    assert len(written("format = 2\n" + include("p52") * 2).draw(0).mistakes) == 1


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (include("p53"), "did you mean 'p52'"),
        (include("mine"), "'mine.toml'"),
        (include("lost.toml"), "there is no file"),
        (include("drill.toml"), "this is not a part"),
        (include("{x}.toml"), "cannot hold a value"),
        ("[[step]]\ninclude = 52", "name of a shipped part"),
        (include("p52", "option = 3"), "give a parameter in 'with'"),
        (include("p52", "with = 3"), "with: should be a table"),
        (include("p52", "with = { optoin = 3 }"), "did you mean 'option'"),
        (include("p52", "with = { option = 7 }"), "option: cannot be 7; use one of: 3, 4"),
        (include("p52", 'with = { option = "three" }'), "option: should be a number"),
        (include("p52", 'change.torq.why = "x"'), "did you mean 'torque'"),
        (include("p52", 'change.torque.wy = "x"'), "unknown key 'wy'"),
        (include("p52", 'change.torque = "x"'), "give keys of a step"),
        (include("p52", 'id = "a"') + step("a"), "'a' is taken"),
        (include("p52") * 2 + step("a", 'next = "torque"'), "several steps have the id 'torque'"),
        (step() + include("mine.toml"), "step 2: in mine.toml: step 1 (a): why: there is no value '{x}'"),
        ("[values]\nx = 1\n" + include("mine.toml"), "there is no value '{x}'"),
        (include("goal.toml"), "in goal.toml: a part cannot have 'malfunction'"),
        (include("broken.toml"), "in broken.toml: line 3"),
        (include("a.toml"), "loop (a.toml > b.toml > a.toml)"),
        ("parts = 3", "parts: should be one table"),
    ],
    ids=range(22),
)
def test_a_mistake_is_named_with_its_place(drill, text, words):
    parts = {"mine": step("a", 'why = "{x}"'), "goal": step() + "[[malfunction]]", "broken": "what"}
    message = refusal(drill(text, a=include("b.toml"), b=include("./a.toml"), **parts))
    assert "drill.toml: " in message and words in message


@pytest.mark.parametrize(
    "name",
    ["../out.toml", "a/../../out.toml", r"..\out.toml", ".. /out.toml", "C:out.toml", r"\out.toml", None],
)
def test_an_include_stays_in_the_drills_folder(drill, tmp_path, name):
    (tmp_path / "out.toml").write_text(PART + step())
    assert "not a path down from the drill's folder" in refusal(drill(include(name or tmp_path / "out.toml")))


@pytest.mark.parametrize(
    ("link", "target", "name"), [("in.toml", "out.toml", "in.toml"), ("up", "", "up/out.toml")]
)
def test_a_link_does_not_lead_out(drill, tmp_path, link, target, name):
    (tmp_path / "out.toml").write_text(PART + step())
    link_or_skip(tmp_path / "drills" / link, tmp_path / target)
    assert "leaves the drill's folder" in refusal(drill(include(name)))


@pytest.mark.parametrize(
    ("depth", "uses", "last", "words"),
    [
        (8, 1, step(), "limit of 8 (p0.toml > p1.toml"),
        (7, 30, step(), "limit of 500 steps"),
        (7, 2, step() + "[[mistake]]", "limit of 100 mistakes"),
        (5, 2, step() + "#" * 100_000, "limit of 2 MB"),
    ],
    ids=["depth", "steps", "mistakes", "text"],
)
def test_parts_cannot_grow_past_the_limits(drill, depth, uses, last, words):
    parts = {f"p{n}": include(f"p{n + 1}.toml") * uses for n in range(depth)} | {f"p{depth}": last}
    message = refusal(drill(include("p0.toml"), **parts))
    assert words in message and "in p0.toml" in message


def test_parameters_cannot_grow_past_the_limit_of_values(drill):
    tenfold, head = "with = { x = [" + '"{x}", ' * 10 + "] }", "[parameters]\nx = [1]\n"
    parts = {f"p{n}": head + include(f"p{n + 1}.toml", tenfold) for n in range(7)}
    assert "size limit" in refusal(drill(include("p0.toml"), p7=head + step(), **parts))


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_part_is_read_as_people_save_it(drill, tmp_path, encoding):
    procedure = drill("[[Step]]\nInclude = ' Mes étapes\\Un.TOML '\nWith = { ANGLE = 5 }")
    (folder := tmp_path / "drills" / "Mes étapes").mkdir()
    text = "Format = 2\n[Part]\n[Parameters]\nAngle = 1\n" + step("a", 'Why = "{angle}°"')
    (folder / "Un.TOML").write_text(text, encoding, newline="\r\n")
    assert procedure.draw(0).steps[0].why == "5°"


def test_a_run_carries_its_parts_and_reads_no_others(drill, tmp_path):
    path = tmp_path / "drills" / "run.lmrun"
    procedure = drill(include("p.toml") + include("end-alignment"), p=step("old"))
    save_run(path, Session(procedure).run())
    assert drill(procedure.text.removeprefix("format = 2\n"), p=step("new")) != load_run(path).procedure
    stored = json.loads(path.read_text("utf-8"))
    assert stored["parts"].keys() == {"p.toml", "end-alignment"}
    stored["parts"]["end-alignment"] = PART + step("earlier")
    path.write_text(json.dumps(stored))
    run = load_run(path)
    session = do(Session(run.procedure), "fail restart")
    save_drill(tmp_path / "again.toml", session)
    for lesson in (session.lesson, read_procedure(tmp_path / "again.toml").draw(0)):
        assert [each.line for each in lesson.steps[:2]] == ["Do old", "Do earlier"]
    for lacking in stored["parts"]:
        parts = {key: text for key, text in stored["parts"].items() if key != lacking}
        path.write_text(json.dumps(stored | {"parts": parts}))
        with pytest.raises(InputError, match=f"does not carry the part '{lacking}'"):
            load_run(path).procedure.draw(0)


def test_files_of_format_2_still_fly():
    for procedure in (read_procedure(DATA / "procedure-2.toml"), load_run(DATA / "run-2.lmrun").procedure):
        session = fly_demonstration(procedure, 7)
        assert session.grade().passed and session.faults.incidents[0].struck


@pytest.mark.parametrize("name", [DATA / "procedure-2.toml", "gyro-drift"], ids=["local", "shipped"])
def test_a_drill_saved_elsewhere_keeps_a_fault_armed_on_any_step(tmp_path, name):
    session = Session(open_procedure(name))
    count = len(session.lesson.steps)
    for number in range(1, count + 1):
        session.arm(Arm(fail="ball-frozen", step=number))
    save_drill(tmp_path / "live.toml", session)
    lesson = read_procedure(tmp_path / "live.toml").draw(0)
    assert [index_of(lesson, fault.step) for fault in lesson.faults[-count:]] == list(range(count))


def test_parts_are_listed_and_checked_but_are_not_lessons(tmp_path, capsys):
    assert main(["list"]) == 0 and "n05-and-torque" not in capsys.readouterr().out
    assert main(["list", "--parts"]) == 0 and "option = 3  (3 or 4)" in capsys.readouterr().out
    folder = shutil.copytree(shipped_parts()["p52"].parent, tmp_path / "parts")
    assert main(["check", str(folder)]) == 0
    assert capsys.readouterr().out.count("ok, a part") == len(shipped_parts())
    assert main(["run", str(folder / "p52.toml"), "--demo"]) == 2
    assert "a part, not a lesson" in capsys.readouterr().err
    (folder / "bad.toml").write_text(PART + step("a", 'next = "b"'))
    assert main(["check", str(folder)]) == 2 and "step 1 (a): next" in capsys.readouterr().err
