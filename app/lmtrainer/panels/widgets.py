"""Standard widgets as the trainer uses them: named, explained, and never taking text for markup."""

from collections.abc import Iterable, Sequence
from typing import TypeVar

from PySide6.QtCore import QSize
from PySide6.QtWidgets import QComboBox, QHBoxLayout, QTreeWidget, QWidget

Widget = TypeVar("Widget", bound=QWidget)
Tree = TypeVar("Tree", bound=QTreeWidget)

_SCREEN_SHARE = 0.88


def labelled(widget: Widget, name: str, tip: str = "") -> Widget:
    widget.setAccessibleName(name)
    widget.setToolTip(tip)
    return widget


def flat_list(tree: Tree, name: str, tip: str, headings: Sequence[str] = ()) -> Tree:
    """Makes it a table of rows. Without `headings` it has two columns and no header."""
    tree.setColumnCount(len(headings) or 2)
    tree.setHeaderLabels(headings)
    tree.setHeaderHidden(not headings)
    tree.setRootIsDecorated(False)
    return labelled(tree, name, tip)


def narrow(combo: QComboBox) -> QComboBox:
    """So that a long choice does not widen its window."""
    combo.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
    return combo


def set_choices(combo: QComboBox, choices: Iterable[str]) -> None:
    """Keeps the present choice if it is still on offer."""
    wanted, chosen = list(choices), combo.currentText()
    if wanted != [combo.itemText(index) for index in range(combo.count())]:
        combo.clear()
        combo.addItems(wanted)
        combo.setCurrentText(chosen)


def row(*widgets: QWidget) -> QHBoxLayout:
    layout = QHBoxLayout()
    layout.setSpacing(4)
    for widget in widgets:
        layout.addWidget(widget)
    return layout


def fit_on_screen(window: QWidget, width: int, height: int) -> None:
    window.resize((window.screen().availableSize() * _SCREEN_SHARE).boundedTo(QSize(width, height)))
