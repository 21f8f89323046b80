"""Asks for the student's name."""

from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QWidget


def ask_name(parent: QWidget, present: str, use: Callable[[str], None]) -> None:
    from PySide6.QtWidgets import QInputDialog  # each class of Qt's costs the launch a little

    dialog = QInputDialog(parent)
    dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    dialog.setWindowTitle("Your name")
    dialog.setLabelText("The name to put on saved runs and debriefs:")
    dialog.setTextValue(present)
    dialog.textValueSelected.connect(use)
    dialog.open()
