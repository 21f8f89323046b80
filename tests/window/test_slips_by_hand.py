"""What a student who slips sees and hears in the window."""

import math
import sys
from types import SimpleNamespace

import pytest
from PySide6.QtCore import Qt

from lessons import do
from lmcore.snapshot.eyepiece import FieldPosition
from lmcore.training.coach.guidance import Guidance
from lmcore.training.run.log import Mode
from lmcore.training.run.session import Session
from lmcore.training.storage.catalogue import open_procedure
from lmtrainer import theme
from lmtrainer.instruments.aot.pointers import reticle_turn_deg
from lmtrainer.instruments.fdai.stick_cues import stick_cues


def test_a_slip_is_named_under_the_cockpit_and_one_key_undoes_it(sit, qtbot):
    student = sit("v49")
    student.type("V49E V37E 51E")
    assert "started P51" in student.window.caption.text
    assert ("Command+Z" if sys.platform == "darwin" else "Ctrl+Z") in student.window.caption.text
    undo = student.window.menus.actions["Undo this step"]
    assert undo.shortcut() == Qt.Modifier.CTRL | Qt.Key.Key_Z
    with qtbot.waitSignal(student.flight.replaced):
        undo.trigger()
    assert (student.display, student.session.situation.dsky.prog) == ("F V06 N22", "00")
    assert student.flight.paused and len(student.session.assists) == 1


def test_a_test_has_no_undo(sit):
    student = sit("v49", Mode.TEST)
    assert not student.window.menus.actions["Undo this step"].isEnabled()


def test_an_arrow_leads_to_a_star_outside_the_field_and_a_wild_mark_shows_as_poor(sit):
    student = sit("p52")
    do(student.session, "keys V37E 52E P P", "wait 7", "keys P", "wait 2", "keys E P")
    student.flight.set_paused(False)
    student.wait(1)
    eyepiece, seen = student.cockpit.aot.eyepiece, student.session.snapshot().eyepiece
    eyepiece.set_guidance(Guidance(next(c for c in range(1, 38) if not seen.locate(c).in_field), 2))
    place, image = seen.locate(eyepiece.guidance.body), eyepiece.grab().toImage()
    reach = 0.43 * min(image.width(), image.height()) / place.off_axis
    x, y = image.width() / 2 + reach * place.right, image.height() / 2 - reach * place.up
    assert image.pixelColor(round(x), round(y)).name() == theme.ACCENT
    student.type("X")
    assert eyepiece.verdict is False and student.window.caption.text.startswith("✗ A poor X mark")


@pytest.mark.parametrize(("counter_deg", "turn_deg"), [(80, 10), (100, -10), (280, 170), (90.02, 0)])
def test_the_reticle_is_sent_the_shorter_way(counter_deg, turn_deg):
    seen, due_right = SimpleNamespace(reticle=math.radians(counter_deg)), FieldPosition(0.3, 0, True, None)
    assert reticle_turn_deg(seen, due_right, "cursor") == pytest.approx(turn_deg)


def test_the_stick_cue_is_the_way_that_centres_the_needle():
    session = do(Session(open_procedure("orbit")), "switch pgns-mode att-hold", "keys V25N22E")
    outer, inner, middle = (math.degrees(angle) for angle in session.situation.truth.gimbals)
    do(
        session,
        *(f"keys +{round(a * 100) % 36000:05d}E" for a in (outer, inner + 4, middle)),
        "keys V62E",
        "wait 1",
    )
    before = session.snapshot().vehicle.needles
    (cue,) = stick_cues(before, session.coaching.guidance)
    do(session, f"aca 0 {14 if cue.words == 'PITCH UP' else -14} 0", "wait 2")
    assert cue.words.startswith("PITCH") and abs(session.snapshot().vehicle.needles[1]) < abs(before[1]) - 0.1
