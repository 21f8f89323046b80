"""Copies or saves a picture, or its figures. It is taken before the dialog opens, since the run flies on."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QImage
from PySide6.QtWidgets import QApplication, QWidget

from lmcore.basics.errors import InputError
from lmcore.reading.files import write_atomically
from lmcore.telemetry.samples import as_dock_csv
from lmtrainer.panels.plots.paper import FORMATS, printed, save_picture
from lmtrainer.panels.plots.picture import Picture
from lmtrainer.widgets.file_dialogs import ask_to_save
from lmtrainer.widgets.standard import message


def copy_picture(picture: Picture) -> None:
    QApplication.clipboard().setImage(QImage.fromData(printed(picture, "png")))


def offer_picture(widget: QWidget, file_name: str, shown: Callable[[], Picture]) -> None:
    """Gives it a context menu that copies or saves what it shows."""

    def take(form: str, _checked: bool = False) -> None:
        if form:
            ask_to_export(widget, shown(), Path(f"{file_name}.{form}"))
        else:
            copy_picture(shown())

    for form in ("", *FORMATS):
        action = QAction(f"Save as {form.upper()}…" if form else "Copy the picture", widget)
        action.triggered.connect(partial(take, form))
        widget.addAction(action)
    widget.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
    widget.setToolTip(f"{widget.toolTip()}\nA right click copies or saves the picture.")


def ask_to_export(parent: QWidget, picture: Picture, suggested: Path) -> None:
    form = suggested.suffix[1:].upper()
    ask_to_save(parent, f"Save as {form}", suggested, f"{form} files", partial(export, parent, picture))


def export(parent: QWidget, picture: Picture, path: Path) -> None:
    try:
        if path.suffix.lower() == ".csv":
            write_atomically(path, as_dock_csv([run.samples for run in picture.runs]))
        else:
            save_picture(picture, path)
    except InputError as error:
        message(parent, "Cannot save the plot", str(error)).open()
