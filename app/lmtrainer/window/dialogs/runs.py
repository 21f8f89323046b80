"""Asks which run to open, where to save one and how far to go back, and tells what went wrong."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QMessageBox, QWidget

from lmcore.basics.errors import InputError
from lmcore.training.storage.logbook import file_name
from lmcore.training.storage.run_file import SUFFIX, read_summary
from lmtrainer.session.flight import Flight
from lmtrainer.session.going_back import Rebuild
from lmtrainer.session.runs import Runs
from lmtrainer.widgets import file_dialogs
from lmtrainer.widgets.standard import message
from lmtrainer.window.dialogs.name import ask_name

if TYPE_CHECKING:
    from lmtrainer.window.dialogs.logbook import LogbookDialog


class RunDialogs(QObject):
    """Time stands still while one of its questions is open."""

    debrief_wanted = Signal()

    def __init__(self, parent: QWidget, flight: Flight, runs: Runs) -> None:
        super().__init__(parent)
        self._parent, self._flight, self._runs = parent, flight, runs
        self._folder = Path.cwd()
        runs.rebuilding.connect(self._show_progress)
        runs.refused.connect(self._show_refusal)
        runs.rescued.connect(self._show_rescue)

    def ask_to_rewind(self) -> None:
        from lmtrainer.window.dialogs.rewind import RewindDialog

        flight = self._flight
        dialog = RewindDialog(self._parent, flight.session.log, flight.session.elapsed_cs, flight.start_get_s)
        dialog.rejected.connect(flight.hold())
        dialog.accepted.connect(lambda: self._runs.rewind_to(dialog.elapsed_cs))
        dialog.open()

    def ask_to_open(self) -> None:
        kind = f"Lessons, scenarios and saved runs (*.toml *{SUFFIX})"
        go_on = self._flight.hold()
        use = partial(self._use_file, go_on, self._runs.open_file)
        file_dialogs.ask_to_open(self._parent, "Open", kind, use, self._folder).rejected.connect(go_on)

    def ask_to_save(self) -> None:
        suggested = self._folder / file_name(self._flight.session.procedure.name)
        go_on = self._flight.hold()
        use = partial(self._use_file, go_on, self._runs.save_file)
        dialog = file_dialogs.ask_to_save(self._parent, "Save the run", suggested, "Saved runs", use)
        dialog.rejected.connect(go_on)

    def show_logbook(self) -> None:
        from lmtrainer.window.dialogs.logbook import LogbookDialog

        dialog = LogbookDialog(self._parent, self._runs.logbook_pages())
        dialog.finished.connect(self._flight.hold())
        dialog.open_wanted.connect(lambda path: self._runs.open_kept(path, self.debrief_wanted.emit))
        dialog.hand_in_wanted.connect(partial(self._hand_in, dialog))
        dialog.open()

    def _hand_in(self, logbook: "LogbookDialog", kept: Path) -> None:
        """A run is of no use to an instructor without a name, so that is asked for first."""
        try:
            run = read_summary(kept)
        except InputError as error:
            logbook.tell(str(error))
            return

        def save(copy: Path) -> None:
            self._folder = copy.parent
            logbook.tell(self._runs.hand_in(kept, copy))

        def ask_where(typed_name: str | None = None) -> None:
            if typed_name is not None:
                self._runs.rename_student(typed_name)
            suggested = self._folder / file_name(run.student or self._runs.student, run.name)
            file_dialogs.ask_to_save(logbook, "Hand in the run", suggested, "Saved runs", save)

        if run.student or self._runs.student:
            ask_where()
        else:
            ask_name(logbook, "", ask_where)

    def _use_file(self, go_on: Callable[[], None], use: Callable[[Path], None], path: Path) -> None:
        go_on()  # first, since opening a file sets a pace of its own
        self._folder = path.parent
        use(path)

    def _show_progress(self, rebuild: Rebuild) -> None:
        from lmtrainer.window.dialogs.rewind import RebuildProgress

        RebuildProgress(self._parent, rebuild)

    def _show_refusal(self, title: str, text: str) -> None:
        message(self._parent, title, text).open()

    def _show_rescue(self, text: str, details: str) -> None:
        box = message(self._parent, "Internal error", text, QMessageBox.Icon.Critical)
        box.setDetailedText(details)
        box.open()
