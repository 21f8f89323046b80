"""The star vector dock: readings from the AOT, and the two methods beside the truth."""

import math
from collections.abc import Callable
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QGridLayout, QLabel

from lmcore.basics.timecodes import format_get
from lmcore.controls.commands import Command
from lmcore.geometry.rotations import Triple
from lmcore.ground.star.desk import StarSnapshot
from lmcore.ground.star.method import Reading
from lmcore.sky.stars import NAVIGATION_STARS
from lmcore.snapshot import Snapshot
from lmtrainer.feeds.docks import Desks
from lmtrainer.panels.ground.base import DeskPanel, allow_truth, truth_box
from lmtrainer.widgets.standard import button, plain_label, row

_COLUMNS = ("Star vector, navigation base", "X", "Y", "Z", "From the truth")
_METHODS = ("Timed readings (ground)", "As if simultaneous (P57)", "Truth")


class StarPanel(DeskPanel):
    def __init__(self, send: Callable[[Command], None]) -> None:
        super().__init__(
            "star", send, "Put the cursor on a star and take it; later do the same with the spiral."
        )
        self._shown: tuple[StarSnapshot, bool] | None = None
        self._readings = {line: plain_label(wrap=False) for line in ("cursor", "spiral")}
        self._summary = plain_label(wrap=False)
        self.truth = truth_box("Show the truth", "Compare with the star's real direction")
        self.truth.setChecked(True)
        self.cells = [[plain_label(wrap=False) for _ in _COLUMNS] for _ in _METHODS]
        layout = QGridLayout(self)
        layout.setContentsMargins(8, 4, 8, 0)
        layout.setHorizontalSpacing(24)
        layout.setVerticalSpacing(2)
        layout.addLayout(self._controls(), 0, 0)
        layout.addLayout(self._table(), 0, 1)
        layout.addWidget(self.message, 1, 0)
        layout.addWidget(self._summary, 1, 1)
        for column, share in enumerate((2, 3)):
            layout.setColumnStretch(column, share)
        layout.setRowStretch(2, 1)

    def _controls(self) -> QGridLayout:
        grid = QGridLayout()
        grid.setHorizontalSpacing(8)
        for number, (line, label) in enumerate(self._readings.items()):
            tip = f"Note the reticle counter, the detent and the time, with the {line} on the star"
            grid.addWidget(button(f"Take {line}", tip, partial(self.command, line)), number, 0)
            grid.addWidget(label, number, 1)
        solve = button("Solve", "Find the star vector from the two readings", lambda: self.command("solve"))
        clear = button("Clear", "Forget both readings", lambda: self.command("clear"))
        grid.addLayout(row(solve, clear, self.truth), 2, 0, 1, 2)
        grid.setColumnStretch(1, 1)
        return grid

    def _table(self) -> QGridLayout:
        grid = QGridLayout()
        grid.setHorizontalSpacing(12)
        headings = [plain_label(text, "heading", wrap=False) for text in _COLUMNS]
        labels: list[list[QLabel]] = [headings, *self.cells]
        for number, line in enumerate(labels):
            for column, label in enumerate(line):
                grid.addWidget(
                    label,
                    number,
                    column,
                    Qt.AlignmentFlag.AlignRight if column else Qt.AlignmentFlag.AlignLeft,
                )
                grid.setColumnStretch(column, 1 if column else 0)
        return grid

    def set_aids_allowed(self, allowed: bool) -> None:
        allow_truth(self.truth, allowed)

    def show_desk(self, desks: Desks, snapshot: Snapshot) -> None:
        star, with_truth = desks.star(), self.truth.isChecked()
        if (star, with_truth) == self._shown:
            return
        self._shown = star, with_truth
        self._readings["cursor"].setText(_reading_text(star.cursor, star.detent))
        self._readings["spiral"].setText(_reading_text(star.spiral, star.detent))
        self._summary.setText(
            f"The methods differ by {math.degrees(star.result.difference):.4f}°" if star.result else ""
        )
        for labels, texts in zip(self.cells, _table_rows(star, with_truth), strict=True):
            for label, text in zip(labels, texts, strict=True):
                label.setText(text)


def _reading_text(reading: Reading | None, detent: int) -> str:
    if reading is None:
        return "no reading"
    return f"{math.degrees(reading.angle):06.2f}° at {format_get(reading.get_s)}, detent {detent}"


def _line(name: str, star_nb: Triple | None = None, error: float | None = None) -> list[str]:
    parts = [f"{part:+.6f}" for part in star_nb] if star_nb else ["–"] * 3
    return [name, *parts, "–" if error is None else f"{math.degrees(error):.4f}°"]


def _table_rows(star: StarSnapshot, with_truth: bool) -> list[list[str]]:
    timed, simultaneous, truth_name = _METHODS
    result = star.result
    if result is None:
        return [_line(name) for name in _METHODS]
    if not with_truth or result.truth is None:
        why = "no navigation star lies there" if with_truth else "hidden"
        return [
            _line(timed, result.timed_nb),
            _line(simultaneous, result.simultaneous_nb),
            _line(f"{truth_name}: {why}"),
        ]
    truth, sighted = result.truth, NAVIGATION_STARS[result.truth.code]
    return [
        _line(timed, result.timed_nb, truth.timed_error),
        _line(simultaneous, result.simultaneous_nb, truth.simultaneous_error),
        _line(f"{truth_name}: {sighted.name} ({sighted.octal})", truth.star_nb),
    ]
