"""A lesson on paper: its briefing, its PAD and its checklist, at one seed."""

from collections.abc import Iterable
from html import escape

from lmcore.basics.errors import InputError
from lmcore.training.placeholders import fill_text
from lmcore.training.procedure.key_words import with_keys
from lmcore.training.procedure.model import Step
from lmcore.training.procedure.reader import Procedure
from lmcore.training.results.pages import html_page
from lmcore.training.run.grading.briefed import Graded
from lmcore.training.run.session import Session

_BLANK = "______"
# Within what Qt's rich text can draw, since that makes the PDF.
_STYLE = """
body { font-family: sans-serif; font-size: 10pt; color: #000 }
h1 { font-size: 18pt; margin: 0 } h2 { font-size: 11pt; margin: 12px 0 4px 0; break-after: avoid }
p { margin: 0 0 6px 0 } .bare { border: none; padding-left: 0 } .small { font-size: 8pt; color: #444 }
table { border-collapse: collapse } td { border: 1px solid #777; padding: 2px 6px; vertical-align: top }
.label { background-color: #eee } .figures { font-family: monospace; font-weight: bold }
tr { break-inside: avoid } :root { max-width: 48em; margin: 0 auto }
"""


def _text(plain: str) -> str:
    return escape(with_keys(plain)).replace("\n", "<br>")


def _table(heading: str, rows_html: Iterable[str]) -> str:
    rows = "".join(f"<tr>{row}</tr>\n" for row in rows_html)
    return rows and f'<h2>{heading}</h2><table width="100%" cellspacing="0">{rows}</table>'


def _graded(graded: Graded) -> str:
    """Side by side, so that most cards are one sheet."""
    cells = "".join(
        f'<td class="bare"><h2>{heading}</h2>{"<br>".join(f"• {_text(line)}" for line in lines)}</td>'
        for heading, lines in (("To pass", graded.to_pass), ("For points", graded.for_points))
        if lines
    )
    return cells and f'<table width="100%" style="margin-top: 8px"><tr>{cells}</tr></table>'


def _line(step: Step, session: Session) -> str:
    """A figure that is read in flight is not known yet, so it is left to be written in."""

    def look_up(name: str) -> str:
        value = session.situation.look_up(name)
        return value if isinstance(value, str) else _BLANK

    return fill_text(step.line, look_up)


def _checklist(session: Session) -> Iterable[str]:
    """Secret steps leave no gap in the numbers."""
    steps = session.lesson.steps
    for number, step in enumerate((step for step in steps if not step.secret), 1):
        notes = ["optional"] * step.optional + ["if needed"] * bool(step.only_if)
        if step.repeat and step.repeat.times > 1:
            first = session.steps.index_of(step.repeat.first or step.id)
            first_number = 1 + sum(not earlier.secret for earlier in steps[:first])
            span = f"steps {first_number} to {number}, " * (first_number < number)
            notes.append(f"{span}{step.repeat.times} times")
        note = f" <i>({'; '.join(notes)})</i>" * bool(notes)
        box = f'<td class="label" width="8%">☐&nbsp;{number}</td>'
        yield f"{box}<td>{_text(_line(step, session))}{note}</td>"


def cue_card(procedure: Procedure, seed: int, with_checklist: bool = True) -> str:
    """One HTML page. It tells no more than the window does before the lesson begins."""
    session = Session(procedure, seed)
    title, briefing = session.lesson.briefing.title, session.briefing or session.lesson.briefing.summary
    if not (procedure.graded or session.pad or briefing):
        raise InputError(f"{procedure.source}: it has no briefing, PAD or steps to print; choose a lesson")
    pad = (
        f'<td class="label" width="30%">{_text(label)}</td><td class="figures">{_text(figures)}</td>'
        for label, figures in session.pad
    )
    body = (
        f"<h1>{_text(title)}</h1>",
        f'<p class="small">Cue card for {_text(procedure.name)}. Its figures hold only at seed {seed}.</p>',
        *(f"<p>{_text(part.strip())}</p>" for part in briefing.split("\n\n") if part.strip()),
        _table("PAD", pad),
        _table("Checklist", _checklist(session)) if with_checklist else "",
        _graded(session.graded),
    )
    return html_page(f"Cue card: {title}", _STYLE, filter(None, body))
