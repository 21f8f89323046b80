"""The projector's layout and its coach."""

from PySide6.QtTest import QTest


def test_a_long_panel_goes_below_and_the_coach_explains_the_display(sit, qtbot):
    student = sit()
    student.choose("Projector")
    projector = student.window.satellites.projector
    for name in ("fdai", "coach", "radar"):
        projector.choices[name].trigger()
    QTest.keyClicks(projector, "v48e")
    student.window.flight.pass_time(0.2)
    shown = projector.instruments
    qtbot.waitUntil(lambda: "N46" in shown["coach"].advice.toPlainText())
    assert shown["dsky"].y() == shown["coach"].y()
    assert shown["radar"].y() > shown["dsky"].geometry().bottom()
