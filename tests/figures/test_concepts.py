"""The concept lessons, played with the mouse from what their figures say."""

import math
import re

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from lmcore.controls.commands import Report
from lmcore.sky.stars import NAVIGATION_STARS
from lmcore.training.results.pictures import picture
from lmcore.training.run.follower import Follower
from lmcore.training.run.session import Session
from lmcore.training.storage.catalogue import open_procedure
from lmtrainer.figures.figure import CENTRE
from lmtrainer.figures.strokes import polar
from lmtrainer.figures.table import build_figure
from lmtrainer.input.hand_controllers import HandControllers
from lmtrainer.session.flight import Flight
from lmtrainer.window.figure_frame import FigureFrame
from student import point_on

LEFT = Qt.MouseButton.LeftButton
SIRIUS, ACAMAR, RIGEL = (NAVIGATION_STARS[code].direction_ref for code in (0o15, 0o06, 0o12))


class Player:
    def __init__(self, name, seed):
        self.flight = Flight(Session(open_procedure(name), seed))
        controllers = HandControllers(self.flight.send)
        self.frame = FigureFrame(self.flight, controllers)
        self.flight.frame.connect(self.frame.show_snapshot)
        self.flight.publish()

    @property
    def line(self):
        return self.flight.session.steps.current.step.line

    def plate(self, number):
        return self.frame.figure.plates[number]

    def numbers(self, plate):
        return [
            float(n) for n in re.findall(r"[-+]?\d+\.?\d*", self.plate(plate).words()[0].replace("−", "-"))
        ]

    def wait(self, seconds):
        for _ in range(math.ceil(seconds)):
            self.flight.pass_time(min(seconds, 1))

    def click(self, text):
        QTest.mouseClick(self.frame.figure.buttons[text], LEFT)
        self.wait(0.2)

    def hold(self, text, until):
        button = self.frame.figure.buttons[text]
        QTest.mousePress(button, LEFT)
        for _ in range(200):
            self.wait(0.3)
            if until():
                break
        QTest.mouseRelease(button, LEFT)
        self.wait(3)

    def drag(self, number, start, end):
        plate = self.plate(number)
        QTest.mousePress(plate, LEFT, pos=point_on(plate, start))
        if end != start:
            QTest.mouseMove(plate, point_on(plate, end))
        QTest.mouseRelease(plate, LEFT, pos=point_on(plate, end))
        self.wait(0.3)

    def answer(self, answer):
        (question,) = self.flight.session.aids.questions
        value = next((value for value, says in question.choices if says.startswith(str(answer))), answer)
        self.flight.send(Report(question.name, value))
        self.wait(1)

    def assert_passed(self):
        session = self.flight.session
        assert session.grade().passed and not session.assists, session.grade().cause
        assert Follower(session.run()).finish().ending() == session.ending()


@pytest.fixture
def play(qtbot):
    return lambda name, seed=0: Player(name, seed)


def test_gimbals_after_an_early_lock(play):
    player = play("gimbals")
    player.hold("ROLL RIGHT", lambda: "dragged" in player.plate(0).words()[0])
    assert "CAGE" in player.line
    player.hold("CAGE", lambda: player.numbers(1) == [0, 0, 0])
    player.wait(10)
    player.hold("PITCH UP", lambda: 35 < player.numbers(1)[1] < 90)
    way, outer = re.search(r"(YAW \w+).* (\d+)°", player.line).groups()
    player.hold(way, lambda: abs(player.numbers(1)[0] - int(outer)) < 12)
    climbs = {}
    for button in ("PITCH UP", "PITCH DOWN", "ROLL LEFT", "ROLL RIGHT"):
        before, tried = player.numbers(1)[2], iter((False, False, True))
        player.hold(button, tried.__next__)
        climbs[button] = player.numbers(1)[2] - before
    player.answer(best := max(climbs, key=climbs.get))
    player.hold(best, lambda: player.numbers(1)[2] > 30)
    player.hold("INTO LOCK", lambda: "Say why" in player.line)
    player.answer("Two")
    player.assert_passed()


def test_two_stars(play):
    player = play("why-two-stars", seed=1)
    sky = player.plate(1)

    def mark(*stars):
        player.click("MARK STARS")
        for star in stars:
            player.drag(1, *[sky.place_of_star(star)] * 2)

    for which, star in enumerate((SIRIUS, ACAMAR)):
        assert player.numbers(0)[0] > 1
        player.drag(1, sky.place_of_ring(which), sky.place_of_star(star) + polar(5, 1))
        player.wait(8)
        assert player.numbers(1)[which] < 0.03
    player.answer("It could still twist")
    mark(SIRIUS, RIGEL)
    wrong_by = math.degrees(math.acos(SIRIUS @ RIGEL) - math.acos(SIRIUS @ ACAMAR))
    assert player.numbers(1)[-1] == pytest.approx(wrong_by, abs=0.05)
    player.click("REFUSE")
    mark(SIRIUS, ACAMAR)
    player.click("ACCEPT N05")
    n93 = dict(zip("XYZ", map(abs, player.numbers(1)), strict=True))
    player.click("TORQUE BY N93")  # too soon, but the figure keeps N93 in view
    player.wait(5)
    assert sky.words()[1].startswith("N93 was")
    player.answer(max(n93, key=n93.get))
    player.answer("The platform")
    player.assert_passed()


def test_a_ring_can_be_dragged_from_the_keyboard(play):
    player = play("why-two-stars")
    sky = player.plate(1)
    for place in (sky.place_of_ring(0), sky.place_of_star(SIRIUS)):
        way = (place - sky.pointer) / 8
        across, down = (Qt.Key.Key_Left, Qt.Key.Key_Right), (Qt.Key.Key_Up, Qt.Key.Key_Down)
        for steps, keys in ((way.x(), across), (way.y(), down)):
            for _ in range(round(abs(steps))):
                QTest.keyClick(sky, keys[steps > 0])
        QTest.keyClick(sky, Qt.Key.Key_Space)
    player.wait(8)
    assert "Sirius fits" in player.line


def test_spiral(play):
    player = play("spiral", seed=2)
    view = player.flight.session.snapshot()
    readings = view.eyepiece.locate(view.alignment.keyed_body).readings
    for start, end, button in zip((0, readings[0]), readings, ("READ CURSOR", "READ SPIRAL"), strict=True):
        player.drag(0, CENTRE + polar(150, start), CENTRE + polar(150, end))
        player.click(button)
    player.answer(out := player.numbers(1)[1])
    for button in ("+12°", "+12°", "READ SPIRAL"):
        player.click(button)
    assert player.numbers(1)[1] == pytest.approx(out + 2, abs=0.11)
    player.answer("2°")
    player.assert_passed()


def test_deadband_in_another_order(play):
    player = play("deadband")
    player.drag(0, CENTRE, CENTRE + polar(240, math.pi / 2))
    player.wait(92)
    for width, seconds in (("1", 42), ("0.3", 32)):
        player.click(f"DEADBAND {width}°")
        player.wait(seconds)
    costs = {width: player.plate(1).pounds_an_hour(width) for width in (0.3, 1, 5)}
    assert 30 > costs[0.3] > 11 > costs[1] > 3 > costs[5]  # the three allowances
    allowed = player.flight.session.lesson.values["budget"]["lb"]
    player.answer(f"{min(width for width in costs if costs[width] < allowed)}°")
    player.answer("The walls")
    player.assert_passed()
    shown = picture(player.flight.session)
    after = build_figure(shown.figure, shown.before)
    for moment in (*shown.between, shown.after):
        after.show_snapshot(moment)
    assert {width: after.plates[1].pounds_an_hour(width) for width in costs} == pytest.approx(costs, abs=1.5)


def test_burns_with_an_overshoot(play):
    player, fire = play("orbits-and-burns"), "HOLD TO FIRE THE ENGINE"
    player.hold(fire, lambda: "SWIVEL" in player.line)
    assert "misses" in player.plate(0).words()[1]
    player.click("LET THE ENGINE SWIVEL")
    player.hold(fire, lambda: "runs through" in player.plate(0).words()[1])
    player.answer(player.numbers(0)[0])
    high = int(re.search(r"\d+", player.line)[0])
    player.hold(fire, lambda: player.numbers(0)[0] > high + 10)
    player.hold("JETS BACK", lambda: player.numbers(0)[0] <= high)
    player.answer(player.numbers(1)[0])
    player.answer("Slow down here")
    player.assert_passed()


@pytest.mark.parametrize("name", ["gimbals", "why-two-stars", "spiral", "deadband", "orbits-and-burns"])
def test_right_answers_without_the_trying_do_not_pass(name):
    session = Session(open_procedure(name))
    for goal in session.lesson.goals:
        if goal.ask:
            session.send(Report(goal.id, goal.answer.near(session.situation)))
    session.end()
    assert not session.grade().passed


def test_the_three_phases_are_learnt_by_looking_moving_the_site_and_hovering(qtbot):
    player = Player("three-phases", 4)
    assert player.plate(0).words()[0].endswith("hidden") and player.numbers(0)[0] == pytest.approx(56, abs=1)
    player.wait(32)
    assert player.plate(0).words()[0].endswith("in view")
    player.click("MOVE SITE FARTHER")
    player.flight.send(Report("why", 2))
    while not player.frame.figure.buttons["HOVER"].ready:
        player.flight.pass_time(5)
    player.click("HOVER")
    player.click("HOVER")
    player.wait(6)
    assert abs(player.flight.session.snapshot().flight.climb) < 0.3
    player.flight.send(Report("left", int(player.plate(1).words()[1].split()[-2])))
    assert player.flight.session.grade().passed
