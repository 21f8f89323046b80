"""Gives standard widgets their tooltips and accessible names."""

from collections.abc import Callable
from typing import TypeVar

from PySide6.QtWidgets import QPushButton, QWidget

Widget = TypeVar("Widget", bound=QWidget)


def labelled(widget: Widget, name: str, tip: str = "") -> Widget:
    widget.setAccessibleName(name)
    widget.setToolTip(tip)
    return widget


def button(text: str, tip: str, action: Callable[[], object]) -> QPushButton:
    """Enter presses it while it has the focus."""
    made = QPushButton(text, autoDefault=True)
    made.setToolTip(tip)
    made.clicked.connect(lambda: action())
    return made
