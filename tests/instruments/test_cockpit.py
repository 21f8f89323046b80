"""What the instruments really put on the screen."""

import math

import numpy as np
import pytest
from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QImage
from scipy.spatial.transform import Rotation

from lmcore.controls.language import parse_line
from lmcore.simulation import Simulation
from lmtrainer.instruments.dsky.unit import FIELDS, LAMPS, Dsky
from lmtrainer.instruments.fdai.indicator import Fdai
from lmtrainer.instruments.fdai.panel import FdaiPanel
from lmtrainer.painting import opengl
from student import point_on

BALL_RADIUS = 1.06  # in apertures
NUMERALS = {  # five columns by seven rows
    0: ".###. #...# #...# #...# #...# #...# .###.",
    1: ".###. ..##. ..##. ..##. ..##. ..##. ..##.",
    2: ".###. #...# ....# ...#. ..#.. .#... #####",
    3: ".###. #...# ....# ..##. ....# #...# .###.",
    4: "...#. ..##. .#.#. .#.#. #..#. ##### ...#.",
    5: ".#### .#... .###. ....# ....# #...# .###.",
    6: "...#. ..#.. .#... .###. #...# #...# .###.",
    7: "##### ....# ...#. ...#. ..#.. ..#.. .#...",
    8: ".###. #...# #...# .###. #...# #...# .###.",
    9: ".###. #...# #...# .###. ...#. ..#.. .#...",
}
TEMPLATES = {digit: [c == "#" for c in rows.replace(" ", "")] for digit, rows in NUMERALS.items()}


def pixels(widget):
    image = widget.grab().toImage().convertToFormat(QImage.Format.Format_RGBX8888)
    return np.array(image.constBits()).reshape(image.height(), image.width(), 4)[..., :3].astype(float)


def snapshot_after(script):
    simulation = Simulation()
    simulation.run(script)
    return simulation.snapshot()


class BallPicture:
    def __init__(self, ball, roll, pitch, yaw):
        self.picture = pixels(ball)
        self.turn = Rotation.from_euler("xyz", [pitch, -yaw, roll], degrees=True)

    def place(self, pitch, yaw):
        p, w = math.radians(pitch), math.radians(yaw)
        return self.turn.apply([math.sin(w), math.cos(w) * math.sin(p), math.cos(w) * math.cos(p)])

    def colour_at(self, x, y):
        half = len(self.picture) / 2
        return self.picture[int(half * (1 - y)), int(half * (1 + x))]

    def grey(self, pitch, yaw):
        return self.colour_at(*BALL_RADIUS * self.place(pitch, yaw)[:2]).mean()

    def clear(self, pitch, yaw, margin=0.15):
        """Facing us, and not behind the wings, the needles or the roll bug."""
        x, y, z = self.place(pitch, yaw)
        return z > 0.72 and min(abs(x), abs(y)) > margin

    def read(self, pitch, yaw, digits):
        across = (0,) if digits == 1 else (-2.8, 2.8)
        return int("".join(str(self._digit(pitch, yaw + offset)) for offset in across))

    def _digit(self, pitch, yaw):
        stretch = 1 / math.cos(math.radians(yaw))
        cells = [(row * 1.2, column * 0.95) for row in range(3, -4, -1) for column in range(-2, 3)]
        greys = [self.grey(pitch + up * stretch, yaw + right) for up, right in cells]
        return max(TEMPLATES, key=lambda digit: abs(np.corrcoef(greys, TEMPLATES[digit])[0, 1]))


@pytest.mark.parametrize(
    ("gimbals", "ball"),  # outer, inner, middle; roll, pitch, yaw
    [
        ((0, 0, 0), (0, 0, 0)),
        ((0, 135, 0), (0, 135, 0)),
        ((0, 255, 0), (0, 255, 0)),
        ((30, 180, 0), (0, 180, 330)),
        ((0, 60, 40), (40, 60, 0)),
        ((271, 355, 330), (271.72, 83.01, 60)),  # as Apollo 13 read them
    ],
)
def test_the_rendered_ball_has_the_right_markings(qtbot, gimbals, ball):
    panel = FdaiPanel(send=print)
    qtbot.addWidget(panel)
    panel.setAttribute(Qt.WidgetAttribute.WA_DontShowOnScreen)  # which may be too small for it
    panel.resize(1000, 1205)
    panel.show()
    panel.show_snapshot(snapshot_after("attitude {} {} {}".format(*gimbals)))
    seen = BallPicture(panel.fdai.ball, *ball)
    assert panel.fdai.ball.failure is None
    assert list(map(float, panel.readout.figures)) == pytest.approx([*ball, *gimbals], abs=0.06)

    labels = [(p, w, p // 10) for p in range(0, 360, 30) for w in (-45, -15, 15, 45)]
    labels += [(p, w, w % 360 // 10) for p in range(15, 360, 30) for w in (-60, -30, 30, 60)]
    labels = [label for label in labels if seen.clear(*label[:2])]
    assert len(labels) >= 4
    assert [seen.read(p, w, len(str(number))) for p, w, number in labels] == [number for *_, number in labels]

    for pitch, yaw in (
        (p, w) for p in range(7, 360, 30) for w in range(-67, 70, 30) if seen.clear(p, w, 0.05)
    ):
        assert (seen.grey(pitch, yaw) > 110) == (pitch < 180), "light above the horizon, dark below"
    for pitch in (p for p in range(2, 360, 30) if seen.clear(p, 0, 0.05)):
        assert seen.grey(pitch, 0.8) > 150 > 50 > seen.grey(pitch, 0), "the zero-yaw band"
    roll = math.radians(ball[0] + 2.5)  # beside the bug's black core; counter-clockwise for right roll
    assert seen.colour_at(-0.83 * math.sin(roll), 0.83 * math.cos(roll)).min() > 240


def test_needles_and_rate_pointers_are_fly_to(qtbot):
    fdai = Fdai()
    qtbot.addWidget(fdai)
    fdai.resize(720, 720)
    fdai.show()
    fdai.ball.set_needles((0.8, 0.8, 0.8))
    fdai.set_rates((math.radians(12.5),) * 3, full_scale_deg_s=25)
    picture = pixels(fdai)

    def colour(right, up):  # in apertures
        return picture[round(360 - 200 * up), round(360 + 200 * right)]

    for right, up in ((0.4, 0.7), (0.7, 0.4), (-0.4, -0.7)):  # roll right, pitch up, yaw left
        assert colour(right, up) == pytest.approx((0xE4, 0xAB, 0x39), abs=2)
    for right, up, mirrored in ((-0.355, 1.51, (-1, 1)), (1.51, -0.355, (1, -1)), (0.355, -1.51, (-1, 1))):
        assert colour(right, up).max() < 30
        assert colour(right * mirrored[0], up * mirrored[1]).min() > 200


def test_without_opengl_the_ball_says_what_to_install_and_the_rest_flies(sit, qtbot, monkeypatch):
    def no_context():
        raise opengl.OpenGlError("no OpenGL 3.3 context")

    monkeypatch.setattr(opengl, "_shared_context", no_context)
    student = sit()
    ball = student.cockpit.fdai_panel.fdai.ball
    yellow = np.abs(pixels(ball) - (0xFE, 0xD0, 0)).sum(axis=2) < 120
    assert ball.failure and yellow.sum() > 100
    qtbot.waitUntil(lambda: bool(student.window.side.notices))
    assert (
        "OpenGL 3.3" in student.window.side.notices[0].text
        and "driver" in student.window.side.notices[0].text
    )
    student.type("V16N36E")
    assert student.display == "V16 N36"


@pytest.fixture
def dsky(qtbot):
    dsky = Dsky(send=print)
    qtbot.addWidget(dsky)
    dsky.resize(1212, 1392)
    return dsky


def test_the_digits_are_the_right_seven_segments(dsky):
    probes = {
        "a": (9.2, 1.2),
        "b": (13.2, 5.3),
        "c": (12, 13.7),
        "d": (6.8, 17.8),
        "e": (2.8, 13.7),
        "f": (4, 5.3),
        "g": (8, 9.5),
    }
    dsky.show_snapshot(snapshot_after("keys V25N22E +01234E -16789E +5"))
    picture = pixels(dsky)

    def lit(register, cell):
        corner = FIELDS[register].topLeft() + QPointF(16 * cell, 0)
        points = {name: point_on(dsky, corner + QPointF(*probe)) for name, probe in probes.items()}
        return "".join(name for name, point in points.items() if picture[point.y(), point.x(), 1] > 200)

    assert [lit("r1", cell) for cell in range(1, 6)] == ["abcdef", "bc", "abdeg", "abcdg", "bcfg"]
    assert [lit("r2", cell) for cell in range(2, 6)] == ["acdefg", "abc", "abcdefg", "abcdfg"]
    assert [lit("r3", cell) for cell in range(1, 3)] == ["acdfg", ""]


def test_verb_noun_and_opr_err_flash_together_lit_for_three_quarters_of_1_28_s(dsky):
    snapshot = snapshot_after("keys V08E V37E")
    phases = []
    for hundredth in range(256):
        dsky.set_flash_clock((hundredth + 0.5) / 100)
        dsky.show_snapshot(snapshot)
        phases.append(dsky.shown.verb == "37")
        assert ("OPR ERR" in dsky.shown.lamps) == phases[-1]
        assert dsky.shown.prog == "00" and "NO DAP" in dsky.shown.lamps
    assert phases == ([True] * 96 + [False] * 32) * 2
    picture = pixels(dsky)
    corners = [point_on(dsky, LAMPS[lamp].topLeft() + QPointF(3, 3)) for lamp in ("NO DAP", "OPR ERR")]
    assert [picture[corner.y(), corner.x(), 0] > 200 for corner in corners] == [True, False]


def test_a_failed_jet_lights_its_lamp_and_the_master_alarm_which_a_click_puts_out(sit):
    student = sit()
    panel = student.cockpit.fdai_panel
    student.flight.send(*parse_line("fail jet-on 4"))
    student.wait(3)
    assert panel.lamps.lit == ("RCS TCA",) and panel.master_alarm.lit
    student.click(panel.master_alarm)
    assert panel.lamps.lit == ("RCS TCA",) and not panel.master_alarm.lit


def test_the_engine_lights_throttles_and_stops_from_the_panel(sit):
    student = sit()
    engine = student.cockpit.engine
    student.flip("eng-arm", "des")
    student.flip("thr-cont", "man")
    student.click(engine.start)
    student.click(engine.throttle)
    student.wait(5)
    assert engine.start.lit
    assert 40 < student.vehicle.throttle_percent < 70
    assert student.vehicle.thrust_fraction > 0.35
    student.click(engine.stop)
    student.wait(5)
    assert engine.stop.lit and student.vehicle.thrust_fraction == 0
