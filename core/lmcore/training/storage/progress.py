"""What a student has watched, practised and passed, kept between launches."""

import json
from datetime import date
from pathlib import Path
from typing import Annotated

from pydantic import Field

from lmcore.basics.errors import InputError
from lmcore.basics.release import FIRST_RELEASE
from lmcore.reading.documents import Section, check_format, validate
from lmcore.reading.files import read_text, write_atomically
from lmcore.reading.json_files import parse_json_table, set_aside
from lmcore.training.procedure.reader import Procedure
from lmcore.training.run.log import Mode
from lmcore.training.run.session import Session
from lmcore.training.storage.catalogue import course
from lmcore.training.storage.editions import fingerprint, is_shipped, released

FORMAT = 2


class Standing(Section):
    """One lesson's record. A score counts only if the student flew every step."""

    attempts: Annotated[int, Field(ge=0)] = 0
    watched: bool = False
    practised: bool = False  # passed with the checklist
    tested: bool = False  # passed as a test, with no assist
    best_score: Annotated[int, Field(ge=0, le=100)] | None = None
    assists: tuple[str, ...] = ()  # of the latest run, unless it was only watched
    last_score: Annotated[int, Field(ge=0, le=100)] | None = None
    last_slips: Annotated[int, Field(ge=0)] = 0
    last_flown: Annotated[date, Field(strict=False)] | None = None

    @property
    def passed(self) -> bool:
        return self.practised or self.tested

    @property
    def next_mode(self) -> Mode:
        return Mode.TEST if self.passed else Mode.PRACTISE

    def after(self, session: Session) -> "Standing":
        grade = session.grade()
        assists = self.assists if session.mode is Mode.WATCH else tuple(a.says for a in session.assists)
        if session.mode is Mode.WATCH or session.was_shown:
            return self.model_copy(update={"watched": self.watched or grade.complete, "assists": assists})
        unaided = session.counts_as_test
        return Standing(
            attempts=self.attempts + 1,
            watched=self.watched,
            practised=self.practised or (grade.passed and not unaided),
            tested=self.tested or (grade.passed and unaided),
            best_score=max(self.best_score or 0, grade.score),
            assists=assists,
            last_score=grade.score,
            last_slips=len(session.slips.made),
            last_flown=date.today(),
        )


class _ProgressFile(Section):
    format: int
    lessons: dict[str, Standing]


def _own(name: str, edition: str = "") -> str:
    """The key of a lesson that is not shipped. No file's name has a slash, so no shipped lesson shares it."""
    return f"{name}/{edition}"


def _key(procedure: Procedure) -> str:
    return procedure.name.lower() if is_shipped(procedure) else _own(procedure.name, fingerprint(procedure))


def _from_format_1(lessons: dict[str, Standing]) -> dict[str, Standing]:
    """It went by name alone. What its release did not ship was the user's own, whatever is shipped now."""
    shipped = released()[FIRST_RELEASE]
    return {name if name in shipped else _own(name): standing for name, standing in lessons.items()}


class Progress:
    """Never raises: `notice` says what went wrong with the file, for the user to be told."""

    def __init__(self, path: Path) -> None:
        self.notice = ""
        self._path = path
        self._lessons: dict[str, Standing] = {}
        self._writable = True
        self._load()

    def standing(self, lesson: str | Procedure) -> Standing:
        """A name means the shipped lesson."""
        if isinstance(lesson, str):
            return self._lessons.get(lesson) or Standing()
        key = _key(lesson)
        inherited = self._lessons.get(_own(lesson.name)) if "/" in key else None
        return self._lessons.get(key) or inherited or Standing()

    def suggest_next(self) -> Procedure | None:
        """The first lesson of the course that is not passed, or else the first not yet tested."""
        lessons = course()
        waiting = [p for p in lessons if not self.standing(p.name).passed]
        return next(iter(waiting or [p for p in lessons if not self.standing(p.name).tested]), None)

    def record(self, session: Session) -> None:
        """Adds a finished lesson. The file is read afresh, since another window may have written it."""
        self.notice = ""
        self._load()
        self._lessons[_key(session.procedure)] = self.standing(session.procedure).after(session)
        if not self._writable:
            return
        content = _ProgressFile(format=FORMAT, lessons=self._lessons).model_dump(mode="json")
        try:
            self._path.parent.mkdir(parents=True, exist_ok=True)
            write_atomically(self._path, json.dumps(content, indent=1))
        except (InputError, OSError) as error:
            self.notice = f"Your progress could not be saved. {error}"

    def _load(self) -> None:
        source = str(self._path)
        try:
            table = parse_json_table(read_text(self._path), source, "a progress file")
            if isinstance(table.get("format"), int) and table["format"] > FORMAT:
                self._writable = False
            version = check_format(table, FORMAT, source)
            stored = validate(_ProgressFile, table, source).lessons
            stored = _from_format_1(stored) if version == 1 else stored
        except InputError as error:
            if isinstance(error.__cause__, FileNotFoundError | NotADirectoryError):
                return
            if isinstance(error.__cause__, OSError) or not self._writable or not self._set_aside(error):
                self._writable = False
                self.notice = f"{error}. It is left as it is, and today's progress will not be kept."
            return
        newer_here = {
            k: v for k, v in self._lessons.items() if v.attempts > stored.get(k, Standing()).attempts
        }
        self._lessons |= stored | newer_here

    def _set_aside(self, error: InputError) -> bool:
        if kept := set_aside(self._path):
            cause = str(error).partition("\n")[0].replace(str(self._path), "The cause", 1)
            self.notice = (
                f"The progress file was damaged. It is kept as {kept}, and a new one is begun. {cause}"
            )
        return kept is not None
