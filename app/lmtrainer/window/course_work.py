"""What the window does for an instructor's own course: its folders of drills, and cue cards."""

import os
from functools import partial
from pathlib import Path

from PySide6.QtCore import QUrl
from PySide6.QtGui import QDesktopServices
from PySide6.QtWidgets import QWidget

from lmcore.basics.errors import InputError
from lmcore.training.storage.logbook import file_name
from lmtrainer.feeds.notices import Answer
from lmtrainer.panels.lesson.side import SidePane
from lmtrainer.session.flight import Flight
from lmtrainer.settings import SettingsFile
from lmtrainer.widgets import file_dialogs


class CourseWork:
    def __init__(self, parent: QWidget, flight: Flight, side: SidePane, settings: SettingsFile) -> None:
        self._parent, self._flight, self._side, self._settings = parent, flight, side, settings
        self._card_folder = Path.cwd()
        side.picker.set_folders([*map(Path, settings.values.course_folders)])
        side.picker.folder_wanted.connect(self.ask_for_folder)
        side.picker.folder_dropped.connect(self._drop_folder)

    def ask_for_folder(self) -> None:
        dialog = file_dialogs.ask_for_folder(self._parent, "Add a folder of drills", self.add_folder)
        dialog.rejected.connect(self._flight.hold())

    def add_folder(self, folder: Path) -> None:
        """It goes to the top of the list, also if it was there already."""
        folder = Path(os.path.realpath(folder))
        if not os.path.isdir(str(folder).encode("utf-8", "replace").decode()):  # noqa: PTH112 (never raises)
            self._side.notify(
                "That folder's name cannot be kept in the settings. Rename it, and add it again."
            )
            return
        self._list([folder, *(other for other in self._side.picker.folders if other != folder)])

    def _drop_folder(self, folder: Path) -> None:
        self._list([other for other in self._side.picker.folders if other != folder])

    def _list(self, folders: list[Path]) -> None:
        self._settings.remember(course_folders=tuple(map(str, folders)))
        self._side.picker.set_folders(folders)
        self._side.show_picker()
        self._side.picker.list.setFocus()

    def ask_for_card(self) -> None:
        session = self._flight.session
        suggested = self._card_folder / file_name(
            session.procedure.name, f"seed-{session.seed}", suffix=".pdf"
        )
        dialog = file_dialogs.ask_to_save(self._parent, "Cue card", suggested, "To print", self._write_card)
        dialog.finished.connect(self._flight.hold())

    def _write_card(self, path: Path) -> None:
        """A test has no checklist, on paper either."""
        from lmcore.training.results.cue_card import cue_card
        from lmtrainer.widgets.paper import write_page

        session, self._card_folder = self._flight.session, path.parent
        try:
            write_page(path, cue_card(session.procedure, session.seed, session.aids.allowed))
        except InputError as error:
            self._side.notify(f"There is no cue card. {error}")
            return
        show = partial(QDesktopServices.openUrl, QUrl.fromLocalFile(str(path)))
        answers = [
            Answer("Open", "Show it in your viewer, to print it", show),
            Answer("OK", "Remove this notice"),
        ]
        self._side.notify(f"The cue card for seed {session.seed} is saved as {path}.", answers)
