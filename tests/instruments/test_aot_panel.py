import math
from dataclasses import replace
from types import SimpleNamespace

import numpy as np
import pytest
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtGui import QImage, QPainter, QWheelEvent
from PySide6.QtWidgets import QApplication

from crew import start
from lmcore.controls.commands import AotDetent, AotReticle, Mark
from lmcore.geometry.rotations import Z_AXIS, perpendicular, rotation, triad, triple, unit
from lmcore.sky.ephemeris import earth_position_ref, sun_direction_ref
from lmcore.sky.stars import NAVIGATION_STARS
from lmcore.sky.visibility import Disc
from lmcore.vehicle.aot import Aot
from lmtrainer.instruments.aot import AotPanel
from lmtrainer.instruments.aot.globes import Globes
from lmtrainer.instruments.aot.sky import Aids, SkyPainter
from lmtrainer.instruments.aot.viewport import Viewport

NOVEMBER_19 = 141.3 * 86400
SIRIUS = NAVIGATION_STARS[0o15].direction_ref
ORBIT_RADIUS = 1.85e6


def view(toward, above=None, detent=2, reticle_deg=0):
    """The telescope looking at one direction from orbit, with another overhead."""
    aot = Aot()
    aot.detent = detent
    aot.turn_to(math.radians(reticle_deg))
    position = ORBIT_RADIUS * (toward if above is None else above)
    ahead_nb = aot.snapshot(np.eye(3), position, None, 0, False).view_from_ref()[2]
    nb_from_ref = triad(ahead_nb, np.array((0, 1.0, 0))).T @ triad(toward, Z_AXIS)
    return aot.snapshot(nb_from_ref, position, None, NOVEMBER_19, False)


@pytest.fixture
def sent():
    return []


@pytest.fixture
def panel(qtbot, sent):
    panel = AotPanel(sent.append)
    qtbot.addWidget(panel)
    panel.resize(400, 560)
    panel.show()
    panel.show_snapshot(SimpleNamespace(eyepiece=view(SIRIUS)))
    return panel


def picture(panel, seen, aids=False):
    """Blue, green and red, with the middle of the field at [178, 186]."""
    panel.set_aids_allowed(aids)
    panel.show_snapshot(SimpleNamespace(eyepiece=seen))
    image = panel.eyepiece.grab().toImage().convertToFormat(QImage.Format_RGB32).scaled(372, 356)
    return np.frombuffer(image.constBits(), np.uint8).reshape(356, 372, 4)[..., :3].astype(int)


def roll_wheel(widget, notches, at=(5, 5)):
    at, none = QPointF(*at), QPoint()
    event = QWheelEvent(
        at, at, none, QPoint(0, 120 * notches), Qt.NoButton, Qt.NoModifier, Qt.NoScrollPhase, False
    )
    QApplication.sendEvent(widget, event)


def test_buttons_send_commands(panel, sent, qtbot):
    for legend in ("MARK X", "MARK Y", "REJECT", "4 RR", "COAS"):
        qtbot.mouseClick(panel.buttons[legend], Qt.LeftButton)
    assert sent == [Mark("x"), Mark("y"), Mark("reject"), AotDetent(4), AotDetent(7)]


def test_the_knobs_turn_by_key_wheel_and_drag(panel, sent, qtbot):
    qtbot.keyClick(panel.fine, Qt.Key_Left)
    roll_wheel(panel.fine, 3)
    qtbot.keyClick(panel.coarse, Qt.Key_PageUp)
    qtbot.mousePress(panel.coarse, Qt.LeftButton, pos=QPoint(35, 22))
    qtbot.mouseMove(panel.coarse, QPoint(60, 47))
    qtbot.mouseRelease(panel.coarse, Qt.LeftButton)
    qtbot.mouseClick(panel.buttons["ZERO"], Qt.LeftButton)
    assert sent == [AotReticle(degrees) for degrees in (359.98, 0.04, 10.04, 100.04, 0)]


def test_the_wheel_zooms_and_a_new_detent_shows_the_whole_field(panel):
    roll_wheel(panel.eyepiece, 4, at=(250, 100))
    assert panel.eyepiece.zoom == 4
    roll_wheel(panel.eyepiece, 40)
    assert panel.eyepiece.zoom == 64
    assert picture(panel, view(SIRIUS)).shape == (356, 372, 3)
    picture(panel, view(SIRIUS, detent=3))
    assert panel.eyepiece.zoom == 1


def test_a_reticle_off_zero_is_flagged_in_flight_only(panel):
    def warned(seen):
        blue, green, red = picture(panel, seen)[320, 70]
        return red > 200 and green > 170 and blue < 90

    turned = view(SIRIUS, reticle_deg=0.5)
    assert warned(turned)
    assert not warned(view(SIRIUS))
    assert not warned(replace(turned, landed=True))


@pytest.mark.parametrize("from_limb_deg", [-25, -10, -1, 1, 10, 25, 29])
def test_the_limb_is_drawn_where_it_is(panel, from_limb_deg):
    """The lit pixels are those whose direction lies within the Moon's angular radius."""
    sun = sun_direction_ref(NOVEMBER_19)
    from_nadir = math.asin(1738090 / ORBIT_RADIUS) + math.radians(from_limb_deg)
    seen = view(rotation(perpendicular(sun, Z_AXIS) * from_nadir) @ -sun, above=sun)
    down, across = np.mgrid[:356, :372] - np.array([177.5, 185.5])[:, None, None]
    off_axis, bearing = np.hypot(down, across) * math.radians(30) / 172, np.arctan2(across, -down)
    inside = off_axis < math.radians(29.5)
    right, up, ahead = seen.view_from_ref() @ -sun
    sideways = np.sin(off_axis) * (right * np.sin(bearing) + up * np.cos(bearing))
    on_moon = sideways + ahead * np.cos(off_axis) > math.sqrt(1 - (1738090 / ORBIT_RADIUS) ** 2)
    lit = picture(panel, seen)[..., 0] > 55
    assert (lit != on_moon)[inside].mean() < 0.025  # the rest is stars and reticle


def test_the_moon_hides_a_star(panel):
    beside = unit(SIRIUS + 0.1 * perpendicular(SIRIUS, np.array((1.0, 2, 3))))
    middle = np.s_[130:230, 130:240, 0]
    assert picture(panel, view(beside))[middle].max() == 255
    assert picture(panel, view(beside, above=-beside))[middle].max() < 160


def test_the_earth_is_lit_on_the_suns_side(panel):
    earth = unit(earth_position_ref(NOVEMBER_19))
    seen = view(earth)
    picture(panel, seen)
    panel.step_zoom(4)
    down, across = np.nonzero(picture(panel, seen)[90:266, 98:274, 0] > 70)
    right, up, _ = seen.view_from_ref() @ sun_direction_ref(NOVEMBER_19)
    assert math.atan2(across.mean() - 88, 88 - down.mean()) == pytest.approx(math.atan2(right, up), abs=0.15)
    lit_share = (1 - earth @ sun_direction_ref(NOVEMBER_19)) / 2
    radius = math.degrees(6378 / 382_552) * 16 * 172 / 30
    assert len(down) / (math.pi * radius**2) == pytest.approx(lit_share, abs=0.06)


def test_the_csm_shows_in_the_coas_unless_the_moon_is_between(panel):
    nowhere = unit(np.array((0.3, -0.2, 0.9)))

    def brightest(seen, distance):
        csm = triple(np.array(seen.position_ref) + distance * nowhere)
        return picture(panel, replace(seen, csm_position_ref=csm))[173:183, 181:191, 0].max()

    assert brightest(view(nowhere, detent=7), 30e3) > 190
    assert brightest(view(nowhere, detent=7), 500) > 190
    assert brightest(view(nowhere, above=-nowhere, detent=7), 3.7e6) < 160


def test_aids_can_be_switched_off_and_are_withheld_in_a_test(panel, qtbot):
    bare = picture(panel, view(SIRIUS))
    assert (picture(panel, view(SIRIUS), aids=True) != bare).sum() > 1000
    for legend in ("NAMES", "CODES", "LINES"):
        qtbot.mouseClick(panel.buttons[legend], Qt.LeftButton)
    assert (picture(panel, view(SIRIUS), aids=True) == bare).all()


def test_a_stars_name_moves_off_other_lettering(qapp):
    def labels(lettering):
        sky = SkyPainter(
            Viewport(356, 356, seen.field_radius(), 1, (0, 0)), seen, Aids(names=True), lettering
        )
        sky.paint(QImage(356, 356, QImage.Format.Format_RGB32), Globes())
        return sky.labels[len(lettering) :]

    seen = start().snapshot().eyepiece
    usual = labels([])[0]
    assert not labels([usual])[0].intersects(usual)


@pytest.mark.parametrize("axis", [0, 1, 2])
def test_the_moons_kept_shading_follows_a_turn(qapp, axis):
    """Beside a globe that is shaded afresh for every frame."""
    viewport, kept, sun = Viewport(200, 200, 0.5, 1, (0, 0)), Globes().moon, np.array((-0.8, 0.6, 0))
    moon = Disc(np.array((0.8, 0, 0.6)), 1.2, 1.85e6)

    def painted(globe, view_from_ref):
        image = QImage(200, 200, QImage.Format.Format_RGB32)
        image.fill(0)
        with QPainter(image) as painter:
            painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform)
            globe.paint(painter, viewport, view_from_ref, moon, sun)
        return np.array(image.constBits()).reshape(200, 200, 4)[..., 1].astype(int)

    for angle in np.linspace(0, 0.08, 17):
        view_from_ref = rotation(angle * np.eye(3)[axis])
        fresh = painted(Globes().moon, view_from_ref)
        assert np.ptp(fresh[fresh > 0]) > 30
        assert abs(painted(kept, view_from_ref) - fresh).mean() < 1
