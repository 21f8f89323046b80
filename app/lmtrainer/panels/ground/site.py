"""The landing site dock: batches, the controller's entries, residuals and the solution."""

import math
from collections.abc import Callable
from functools import partial
from itertools import count
from pathlib import Path

from PySide6.QtCore import QSize
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import (
    QBoxLayout,
    QComboBox,
    QHBoxLayout,
    QTabWidget,
    QVBoxLayout,
    QWidget,
)

from lmcore.basics.errors import InputError
from lmcore.basics.timecodes import format_get
from lmcore.controls.commands import Command
from lmcore.ground.site.batches import Batch
from lmcore.ground.site.observables import ROW_OBSERVABLES
from lmcore.ground.site.snapshot import SiteSnapshot, residuals_csv
from lmcore.ground.site.spreadsheet import frame_word, frames_csv, load_frames
from lmcore.reading.files import write_atomically
from lmcore.snapshot import Snapshot
from lmtrainer.feeds.docks import Desks
from lmtrainer.panels.ground.base import Column, DeskPanel, allow_truth, truth_box
from lmtrainer.panels.ground.residual_plots import ResidualPlots
from lmtrainer.panels.ground.site_forms import ProcessPage, VectorsPage, WeightsPage
from lmtrainer.panels.ground.site_map import SiteMap
from lmtrainer.widgets.file_dialogs import ask_to_open, ask_to_save
from lmtrainer.widgets.standard import add_page, button, labelled, plain_label, row, set_choices

_FRAMES_PER_COMMAND = 80  # which keeps a command within the longest line
_MOST_IMPORTED = 5000
_WIDE = 1100
_CSV = "Spreadsheet text (*.csv *.tsv *.txt)"


class SitePanel(DeskPanel):
    def __init__(self, send: Callable[[Command], None]) -> None:
        super().__init__(
            "site", send, "A batch is recorded whenever the CSM passes over a landed LM. Or import one."
        )
        self._site: SiteSnapshot | None = None
        self.batch = labelled(
            QComboBox(), "Batch", "r: a radar pass; o: the CM's sightings; f: an imported file"
        )
        self.batch.currentIndexChanged.connect(self._describe_batch)
        self._about_batch, self.result = plain_label(wrap=False), plain_label(wrap=False)
        self.process = ProcessPage(self.command, self.batch.currentText, self._kind)
        self.weights = WeightsPage(self.command)
        self.vectors = VectorsPage(self.command, self.batch.currentText)
        self.plots, self._map = ResidualPlots(self._toggle_tags), SiteMap()
        self.truth = truth_box("Show the truth (instructor)", "Where the LM really stands")
        self.truth.toggled.connect(self._show_solution)
        self._pictures = QBoxLayout(QBoxLayout.Direction.TopToBottom)
        self._pictures.addWidget(self.plots, 7)
        self._pictures.addWidget(self._map, 3)
        columns = QHBoxLayout()
        columns.addWidget(self._controls())
        columns.addLayout(self._pictures, 1)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(6, 6, 6, 6)
        layout.addLayout(columns, 1)
        layout.addWidget(self.message)

    def sizeHint(self) -> QSize:
        return QSize(935, 600)

    def resizeEvent(self, event: QResizeEvent) -> None:
        """In a narrow dock the maps lie under the residuals."""
        super().resizeEvent(event)
        wide = self.width() >= _WIDE
        self._pictures.setDirection(
            QBoxLayout.Direction.LeftToRight if wide else QBoxLayout.Direction.TopToBottom
        )
        self._map.set_stacked(wide)

    def _controls(self) -> QWidget:
        pages = labelled(QTabWidget(), "Manual entries")
        add_page(pages, self.process, "Process", "Fit a batch, and tag its observations")
        add_page(pages, self.weights, "Weights", "How much each type of observation and the start count")
        add_page(pages, self.vectors, "Vectors", "The places that are kept, and new ones")
        column = Column(23)
        layout = QVBoxLayout(column)
        layout.setContentsMargins(0, 0, 0, 0)
        remove = button(
            "Remove", "Eliminate this batch", lambda: self.command("remove", self.batch.currentText())
        )
        layout.addLayout(row(plain_label("Batch", wrap=False), self.batch, remove))
        layout.addWidget(self._about_batch)
        layout.addWidget(pages, 1)
        layout.addLayout(
            row(
                button("Import…", "Read a batch from a CSV file", self._ask_import),
                button("Export…", "Save this batch, with its tags, as CSV", self._export_batch),
                button("Residuals…", "Save the residuals on display as CSV", self._export_residuals),
            )
        )
        layout.addWidget(self.result)
        layout.addWidget(self.truth)
        return column

    def _chosen(self) -> Batch | None:
        return self._site.batches.get(self.batch.currentText()) if self._site else None

    def _kind(self) -> str:
        batch = self._chosen()
        return batch.kind if batch else "radar"

    def set_aids_allowed(self, allowed: bool) -> None:
        allow_truth(self.truth, allowed)

    def show_desk(self, desks: Desks, snapshot: Snapshot) -> None:
        site, shown = desks.site(), self._site
        if site is shown:
            return
        self._site = site
        set_choices(self.batch, site.batches)
        if len(site.reviews) == 1 and (shown is None or site.reviews != shown.reviews):
            self.batch.setCurrentText(site.reviews[0].before.working.batch.name)
        self._describe_batch()
        for part in (self.process, self.weights, self.vectors, self.plots):
            part.show_site(site)
        self._show_solution()

    def _describe_batch(self) -> None:
        batch, text = self._chosen(), "No batch yet"
        if batch and self._site:
            state = ", recording" if batch.name == self._site.recording else ""
            start = format_get(batch.frames[0].get_s)
            text = f"{batch.kind.title()}, {len(batch.frames)} frames from {start}{state}"
        self._about_batch.setText(text)

    def _show_solution(self) -> None:
        if self._site:
            self._map.show_site(self._site, self.truth.isChecked())
            self.result.setText("\n".join(_solution_lines(self._site, self.truth.isChecked())))

    def _toggle_tags(self, plot_row: int, first: int, last: int) -> None:
        """Tags the frames invalid, or valid again if they all are already."""
        site = self._site
        if site is None or not site.reviews:
            return
        names = [review.before.working.batch.name for review in site.reviews]
        batch = site.batches[self.batch.currentText() if self.batch.currentText() in names else names[0]]
        first, last, observable = max(first, 1), min(last, len(batch.frames)), ROW_OBSERVABLES[plot_row]
        if first <= last:
            invalid = all(observable in frame.invalid for frame in batch.frames[first - 1 : last])
            self.command("valid" if invalid else "invalid", batch.name, observable, str(first), str(last))

    def _ask_import(self) -> None:
        ask_to_open(self, "Import observations", _CSV, self.import_file)

    def import_file(self, path: Path) -> None:
        """The frames travel in commands, so that a saved run needs no file."""
        try:
            words = [frame_word(frame) for frame in load_frames(path)]
        except InputError as error:
            self.say(str(error), refusal=True)
            return
        if len(words) > _MOST_IMPORTED:
            self.say(
                f"{path} has more than {_MOST_IMPORTED} rows; fit it with 'lm-trainer ground site'",
                refusal=True,
            )
            return
        name = next(f"f{n}" for n in count(1) if not self._site or f"f{n}" not in self._site.batches)
        for start in range(0, len(words), _FRAMES_PER_COMMAND):
            if not self.command("frames", name, *words[start : start + _FRAMES_PER_COMMAND]):
                return
        self.command("residuals", name)

    def _export_batch(self) -> None:
        batch = self._chosen()
        self._export("batch", frames_csv(batch.frames) if batch else "")

    def _export_residuals(self) -> None:
        self._export(
            "residuals", residuals_csv(self._site.reviews) if self._site and self._site.reviews else ""
        )

    def _export(self, what: str, text: str) -> None:
        if text:
            ask_to_save(
                self, f"Save the {what}", Path(f"{what}.csv"), "CSV files", partial(self._write, text)
            )
        else:
            self.say(f"there is nothing to save as {what} yet", refusal=True)

    def _write(self, text: str, path: Path) -> None:
        try:
            write_atomically(path, text)
            self.say(f"Saved as {path}.")
        except InputError as error:
            self.say(str(error), refusal=True)


def _solution_lines(site: SiteSnapshot, with_truth: bool) -> list[str]:
    if site.latest is None:
        return ["No solution yet", "", "", "", ""]
    place, (north, east, up) = site.latest.landsite.site, site.latest.landsite.sigmas
    others = {"PGNS": site.vectors["pgns"]} | ({"truth": site.true_site} if with_truth else {})
    return [
        f"Solution {site.latest.name}, residuals {site.latest.fit.after.rms:.1f}σ",
        f"Latitude {math.degrees(place.latitude):+.4f}° ±{north:.0f} m",
        f"Longitude {math.degrees(place.longitude):+.4f}° ±{east:.0f} m",
        f"Radius {place.radius:,.0f} ±{up:.0f} m",
        ", ".join(
            f"{math.hypot(*place.offset_to(other)):,.0f} m from {name}" for name, other in others.items()
        ),
    ]
