import pytest
from PySide6.QtCore import QLocale

from lmtrainer.panels.lesson.questions import parse_number


@pytest.mark.parametrize(
    ("typed", "american", "german"),
    [
        ("7,300", 7300, 7.3),
        ("−7,300.5", -7300.5, -7300.5),
        ("0,292°", 0.292, 0.292),
        ("108,5", 108.5, 108.5),
        ("7,3,0", None, None),
    ],
)
def test_a_comma_is_read_as_its_typist_meant(typed, american, german):
    usual = QLocale()
    try:
        for name, meant in (("en_US", american), ("de_DE", german)):
            QLocale.setDefault(QLocale(name))
            assert parse_number(typed) == meant
    finally:
        QLocale.setDefault(usual)
