"""The debrief's page: the verdict, before and after, what went wrong, and what to practise."""

from html import escape

from PySide6.QtCore import QSize, Qt, QTimer, QUrl
from PySide6.QtGui import QResizeEvent, QTextDocument

from lmcore.training.results.debrief import Debrief
from lmcore.training.results.debrief_tables import result_tables, subtitle
from lmcore.training.results.pages import html_table
from lmcore.training.results.reports import html_advice
from lmtrainer import theme
from lmtrainer.figures.still import figure_image
from lmtrainer.widgets.rich_text import paragraphs
from lmtrainer.widgets.standard import labelled
from lmtrainer.widgets.terms import TermBrowser, underline_terms

_TABLE = ' width="100%" cellpadding="4" style="border-collapse:collapse; margin-bottom:10px"'
_STYLE = f"""
th {{ text-align: left; color: {theme.MUTED}; background-color: {theme.RAISED} }}
td, th {{ border: 1px solid {theme.BORDER} }} h3 {{ margin-top: 12px; margin-bottom: 4px }}
"""
_MARGIN, _GAP = 12, 8
_DRAWN_AT = QSize(520, 325)  # or larger, so that a figure's lettering has room
_SETTLING_MS = 100


class ResultsPage(TermBrowser):
    def __init__(self, debrief: Debrief) -> None:
        super().__init__(openLinks=False)
        self._debrief = debrief
        self._model: Debrief | None = None
        self._picture_size = QSize()
        self._redraw = QTimer(self, interval=_SETTLING_MS, singleShot=True)
        self._redraw.timeout.connect(self._draw_pictures)
        labelled(self, "Results")
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)
        self.document().setDefaultStyleSheet(_STYLE)
        self.document().setDocumentMargin(_MARGIN)
        self._write()

    def show_model(self, model: Debrief) -> None:
        self._model = model
        self._write()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._redraw.start(_SETTLING_MS if self._picture_size.isValid() else 0)

    def _draw_pictures(self) -> None:
        if (picture := self._debrief.picture) is None:
            return
        width = max((self.viewport().width() - 2 * _MARGIN - _GAP) // 2 - 2, 80)
        self._picture_size = size = QSize(width, width * _DRAWN_AT.height() // _DRAWN_AT.width())
        ratio = self.devicePixelRatioF()
        for name, snapshot, past in (
            ("before", picture.before, ()),
            ("after", picture.after, picture.between),
        ):
            drawn = figure_image(
                picture.figure, snapshot, (size * ratio).expandedTo(_DRAWN_AT), picture.before, past
            )
            image = drawn.scaled(size * ratio, mode=Qt.TransformationMode.SmoothTransformation)
            image.setDevicePixelRatio(ratio)
            self.document().addResource(QTextDocument.ResourceType.ImageResource.value, QUrl(name), image)
        self._write()

    def _pictures(self) -> str:
        size = self._picture_size
        cells = "".join(
            f'<td style="border: none; padding-top: 6px; padding-right: {gap}px"><b>{name.title()}</b><br>'
            f'<img src="{name}" width="{size.width()}" height="{size.height()}"></td>'
            for name, gap in (("before", _GAP), ("after", 0))
        )
        return f'<table cellspacing="0" cellpadding="0"><tr>{cells}</tr></table>' if size.isValid() else ""

    def _write(self) -> None:
        shown, grade, place = self._debrief, self._debrief.verdict, self.verticalScrollBar().value()
        colour = theme.TEXT if grade is None else theme.GOOD if grade.passed else theme.BAD
        score = f": {grade.score} of 100" if grade else ""
        self.setHtml(
            paragraphs(shown.replay_notice, theme.CAUTION)
            + f'<h1 style="color:{colour}; margin:0">{shown.result}{score}</h1>'
            + paragraphs(grade.cause if grade and not grade.passed else "", colour)
            + f'<p style="margin: 2px 0 8px 0"><b>{escape(shown.title)}</b> &nbsp; '
            f'<span style="color:{theme.MUTED}">{escape(subtitle(shown))}</span></p>'
            + self._pictures()
            + html_advice(shown)
            + "".join(html_table(table, _TABLE) for table in result_tables(shown, self._model, cause=False))
        )
        underline_terms(self.document())
        self.verticalScrollBar().setValue(place)
