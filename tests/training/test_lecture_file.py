"""A lecture's file: reading it, flying its scenes to their openings, and adding one."""

import os
from pathlib import Path

import pytest

from links import link_or_skip
from lmcore.basics.errors import InputError
from lmcore.controls.language import parse_line
from lmcore.telemetry import Telemetry
from lmcore.training.lecture import adding, staging
from lmcore.training.lecture.adding import add_scene
from lmcore.training.lecture.reader import lecture_path, read_lecture, shipped_lectures
from lmcore.training.lecture.staging import finished, flying_through
from lmcore.training.run.follower import Follower
from lmcore.training.run.log import Actor, Arm, Mode
from lmcore.training.run.session import Session
from lmcore.training.storage.catalogue import catalogue, open_procedure
from lmcore.training.storage.run_file import save_run
from lmtrainer.cli import main
from lmtrainer.session.lecture_checks import open_lecture, rehearse

SCENE = '[[scene]]\ntitle = "A"\nshow = "fdai"\n'
ORBIT = f'{SCENE}scenario = "orbit"\n'


@pytest.fixture
def write(tmp_path):
    def write(text):
        (tmp_path / "talk").mkdir(exist_ok=True)
        (path := tmp_path / "talk" / "talk.toml").write_text(text, "utf-8")
        return path

    return write


def opening(lecture, index):
    return finished(staging.staging(lecture, index))


def flown(script, name="orbit", mode=Mode.PRACTISE):
    session = Session(open_procedure(name), 3, mode)
    for line in script.split(";"):
        for command in parse_line(line):
            session.send(command)
    return session


def test_a_scene_opens_after_its_setup_and_the_next_follows_from_its_demo(write):
    lecture = read_lecture(
        write(
            "[scenarios.still]\nhardware.ideal = true\n"
            f'{SCENE}id = "one"\nscenario = "still"\nwith.vehicle.rate_deg_s = [1, 0, 0]\nsetup = "wait 10"\n'
            'demo = ["rates 2 0 0", "wait 5"]\n'
            f'{SCENE}from = "one"\nat_s = 2\nbelow = "strip-charts"\noverlay = "one"\n'
        )
    )
    first, second = opening(lecture, 0), opening(lecture, 1)
    assert first.session.snapshot().as_json()["gimbal_deg"][0] == pytest.approx(10, abs=0.05)
    assert first.session.demonstrating
    assert len(Telemetry.of(first.session.simulation).samples()) >= 100
    assert second.session.snapshot().as_json()["gimbal_deg"][0] == pytest.approx(10 + 2 * 7, abs=0.05)
    assert [entry.actor for entry in second.session.log] == [Actor.INSTRUCTOR]
    assert [(run.name, round(run.samples.end_s)) for run in second.overlays] == [("A", 15)]


def test_a_scene_can_be_saved_as_a_run(write):
    demo = '["keys V16N20E", "fail jet-on 4", { command_rate = [0, 2, 0] }, "wait 2"]'
    session = finished(flying_through(read_lecture(write(f"{ORBIT}demo = {demo}")), 0))
    assert Follower(session.run()).finish().snapshot().as_json() == session.snapshot().as_json()


def test_a_saved_run_opens_at_its_moment_and_plays_on_as_it_was_flown(write, tmp_path):
    session = flown("aca 0 9 0; wait 2", "rate-command", Mode.TEST)
    middle = session.snapshot().as_json()
    session.advance(1)
    session.arm(Arm(fail="jet-on 4", at_s=3))
    for command in (*parse_line("wait 1"), *parse_line("aca 0 0 0"), *parse_line("keys V16N20E")):
        session.send(command)
    path = write(f'{SCENE}run = "a.lmrun"\nat_s = 2\nto_s = {session.elapsed_cs / 100}')
    save_run(path.with_name("a.lmrun"), session.run())
    scene = opening(read_lecture(path), 0).session
    assert scene.snapshot().as_json() == middle
    assert scene.aids.allowed
    scene.advance(session.elapsed_cs - scene.elapsed_cs)
    assert scene.snapshot().as_json() == session.snapshot().as_json()
    assert not scene.demonstrating


def test_a_lesson_opens_at_a_moment_of_its_demonstration(write):
    watched = Session(open_procedure("v48"), 2, Mode.WATCH)
    watched.advance(2500)
    assert watched.snapshot().dsky.verb.strip()
    lecture = read_lecture(write(f'{SCENE}scenario = "v48"\nseed = 2\nat_s = 5\nto_s = 25'))
    assert finished(flying_through(lecture, 0)).snapshot().as_json() == watched.snapshot().as_json()


def test_a_demo_goes_on_past_the_end_of_a_lesson(write):
    lesson = '[[scenarios.short.step]]\nline = "Key V"\ndone = { keyed = "V" }\n'
    lecture = read_lecture(
        write(f'{lesson}{SCENE}scenario = "short"\ndemo = ["keys V", "wait 25", "keys 16"]')
    )
    session = finished(flying_through(lecture, 0))
    assert session.finished and session.snapshot().dsky.verb == "16"


@pytest.mark.parametrize(
    ("text", "says"),
    [
        ("[lecture]", "1 to 200 scenes"),
        (f"format = 2\n{ORBIT}", "from a later release"),
        (f"{ORBIT}[scenario]", "did you mean 'scenarios'"),
        (SCENE, "just one of scenario, run and from"),
        (f'{SCENE}scenario = "orbitt"', "scene\\[1\\]: scenario: .*did you mean 'orbit'"),
        (f"{ORBIT}with.vehicle.mass = 1", "unknown key 'mass'"),
        (f'{SCENE}id = "me"\nfrom = "me"', "no earlier scene has the id 'me'"),
        (f'{ORBIT}id = "a"\n{ORBIT}id = "A"', "scene\\[2\\]: id"),
        (f'{ORBIT}below = "outsde"', "did you mean 'outside'"),
        (f'{ORBIT}below = "fdai"', "shown twice"),
        (f'{ORBIT}below = "figure"', "has no such key"),
        (f'{ORBIT}below = "outside"\nchoose.outside.view = "gimbal"', "did you mean 'gimbals'"),
        (f'{ORBIT}choose.outside.view = "lm"', "'outside' is not shown"),
        (f'{ORBIT}id = "a"\n{ORBIT}overlay = "a"', "no plot to lay it on"),
        (f'{ORBIT}caption = "{{propelant_lb}}"', "did you mean 'propellant_lb'"),
        (f"{ORBIT}speed = 0.01", "the slowest is 0.1"),
        (f'{ORBIT}demo = "keys V16Q"', "scene\\[1\\]: demo\\[1\\]"),
        (f"{ORBIT}at_s = 5\nto_s = 5", "later than at_s"),
        (f"{ORBIT}demo = {{ until = {{ program = 52 }} }}", "demo: it has not ended after 3 s"),
        (f"{ORBIT}setup = {{ drag_ring = 1 }}", "setup: the demonstrator says: I cannot go on"),
    ],
)
def test_a_mistake_is_named(write, monkeypatch, text, says):
    monkeypatch.setattr(staging, "LONGEST_FLYING_S", 3)
    with pytest.raises(InputError, match=says):
        rehearse(open_lecture(write(text)))


@pytest.mark.parametrize("key", ["run", "scenario", "overlay"])
def test_the_files_that_it_names_stay_in_its_folder(write, tmp_path, key):
    name = "mine.toml" if key == "scenario" else "mine.lmrun"
    folder, start = write("").parent, ORBIT if key == "overlay" else SCENE
    (tmp_path / "mine.toml").write_text("")
    save_run(tmp_path / "mine.lmrun", flown("wait 0.1").run())
    for outside in (f"../{name}", f"..\\{name}", tmp_path / name, f"C:{name}"):
        with pytest.raises(InputError, match="not a path down from the lecture's folder"):
            read_lecture(write(f"{start}{key} = '{outside}'"))
    link_or_skip(folder / name, tmp_path / name)
    with pytest.raises(InputError, match="a link that leaves"):
        read_lecture(write(f"{start}{key} = '{name}'"))


def test_an_added_scene_is_that_moment_and_leaves_the_authors_text_alone(write):
    mine = f"# Tuesday\nformat = 1  # mine\n\n{ORBIT}# cut this if late"
    path, session = write(mine), flown("keys V16N20E; aca 0 9 0; wait 1.37")
    words = {"caption": 'Say "so" \\ é', "notes": "\n".join(("One", '"""', "Two\\")), "show": ("dsky",)}
    for _ in range(2):
        add_scene(path, session.run(), "../Again?", words)
    lecture = read_lecture(path)
    assert path.read_text("utf-8").startswith(mine + "\n")
    assert {key: getattr(lecture.scenes[2], key) for key in words} == words
    assert opening(lecture, 2).session.snapshot().as_json() == session.snapshot().as_json()
    assert sorted(run.name for run in path.parent.glob("talk-runs/*")) == ["Again-2.lmrun", "Again.lmrun"]


@pytest.mark.parametrize("text", ["[vehicle]\nlanded = true", "[[scene]\n", ORBIT])
def test_a_scene_that_cannot_be_added_changes_nothing(write, monkeypatch, text):
    def full(path, _):
        raise InputError(f"{path}: cannot be written")

    monkeypatch.setattr(adding, "write_atomically", full)
    path = write(text)
    with pytest.raises(InputError, match=r"talk\.toml"):
        add_scene(path, flown("wait 0.1").run(), "B", {"show": ["dsky"]})
    assert list(path.parent.iterdir()) == [path] and path.read_text() == text


def test_the_manuals_example_is_a_lecture(write):
    manual = (Path(__file__).parents[2] / "docs" / "lectures.md").read_text("utf-8")
    lecture = open_lecture(write(manual.partition("```toml")[2].partition("```")[0]))
    assert finished(flying_through(lecture, 1)).situation.number("propellant_lb") > 10


def test_the_command_line_checks_a_lecture_and_will_not_fly_one(write, capsys):
    path = str(write(f"{ORBIT}minutes = 2"))
    assert main(["check", "--strict", path]) == 0
    assert "ok, a lecture of 1 scene and 2 minutes" in capsys.readouterr().out
    assert main(["run", path, "--demo"]) == 2
    assert "this is a lecture" in capsys.readouterr().err


@pytest.mark.parametrize("name", shipped_lectures())
def test_a_shipped_lecture_opens_and_lasts_twenty_minutes(name):
    assert name not in {procedure.name for procedure in catalogue()}
    lecture = open_lecture(lecture_path(name))
    assert sum(scene.minutes for scene in lecture.scenes) == 20
    assert all(scene.notes and scene.caption for scene in lecture.scenes)
    assert opening(lecture, 0).session.demonstrating


@pytest.mark.skipif("LM_TRAINER_THOROUGH" not in os.environ, reason="it flies every scene")
def test_the_shipped_lectures_show_what_their_notes_say():
    lectures = {name: open_lecture(lecture_path(name)) for name in shipped_lectures()}
    for lecture in lectures.values():
        rehearse(lecture)

    def after(name, title, measure):
        titles = [scene.title for scene in lectures[name].scenes]
        return finished(flying_through(lectures[name], titles.index(title))).situation.look_up(measure)

    narrow, wider = (after("how-it-holds", f"Ten minutes at {d}°", "propellant_lb") for d in (0.3, 1))
    assert wider / narrow == pytest.approx(0.3, rel=0.2)
    assert after("how-it-points", "One star", "platform_error_deg") > 1
    assert after("how-it-points", "Two stars", "platform_error_deg") < 0.02
    assert after("how-it-points", "The check, and the cure", "platform_error_deg") < 0.05
    assert after("how-it-lands", "Without the radar", "touchdown") == "wrecked"
    assert after("how-it-lands", "The last 500 feet, by hand", "touchdown") == "good"


def test_a_scene_is_added_in_the_files_own_spelling(write):
    path = write(ORBIT.replace("[[scene]]", "[[Scene]]"))
    assert len(add_scene(path, flown("wait 0.1").run(), "B", {"show": "fdai"}).scenes) == 2


def test_no_scene_is_added_to_a_lecture_whose_letters_were_misread(write):
    (path := write("")).write_bytes(before := ORBIT.replace('"A"', '"Посадка"').encode("cp1251"))
    with pytest.raises(InputError, match=r"talk\.toml: line 2 is not UTF-8"):
        add_scene(path, flown("wait 0.1").run(), "B", {"show": "fdai"})
    assert [file.read_bytes() for file in path.parent.iterdir()] == [before]
