"""The terms and abbreviations of the course, in plain words, and where a text uses them."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache

from lmcore.reading.documents import Section, parse_toml, validate
from lmcore.reading.files import read_text
from lmcore.reading.shipped import data_path

_WORD, _ENDING = re.compile(r"\w+"), re.compile(r"s?\b")
_CAPITALS = re.compile(r"\b[A-Z]{2,}(?=s?\b)")
_DIGIT_PATTERN = re.compile("X+|[A-E]{5}")  # such as XXX.XX and ABCDE, which stand for a register's digits


@dataclass(frozen=True)
class Term:
    spellings: tuple[str, ...]
    meaning: str

    @property
    def name(self) -> str:
        return self.spellings[0]

    @property
    def gist(self) -> str:
        """The meaning's first sentence, which is what a student is told at its first use."""
        return re.split(r"(?<=\.) ", self.meaning)[0]

    @property
    def heading(self) -> str:
        """Its spellings, less those that differ only in case."""
        distinct: dict[str, str] = {}
        for spelling in self.spellings:
            distinct.setdefault(spelling.lower(), spelling)
        return ", ".join(distinct.values())


class _File(Section):
    terms: dict[str, str]
    capitals: tuple[str, ...] = ()  # ordinary words that panels print in capitals


@cache
def _files() -> tuple[_File, ...]:
    paths = sorted(data_path("assets", "glossary").glob("*.toml"))
    return tuple(validate(_File, parse_toml(read_text(path), path.name), path.name) for path in paths)


@cache
def terms() -> tuple[Term, ...]:
    listed = (Term(tuple(key.split(" | ")), text) for file in _files() for key, text in file.terms.items())
    return tuple(sorted(listed, key=lambda term: term.name.lower()))


@cache
def _by_spelling() -> dict[str, Term]:
    """A word in lower case may also begin a sentence. Capitals must match: GET is not get."""
    exact = {spelling: term for term in terms() for spelling in term.spellings}
    return {spelling[0].upper() + spelling[1:]: term for spelling, term in exact.items()} | exact


@cache
def _by_first_word() -> dict[str, list[str]]:
    """Spellings, the longest first. One pattern of them all would be slow to compile."""
    spellings: dict[str, list[str]] = {}
    for spelling in sorted(_by_spelling(), key=len, reverse=True):
        spellings.setdefault(_WORD.findall(spelling)[0], []).append(spelling)
    return spellings


def lines() -> list[str]:
    """One for each spelling, so that any of them can be found at the start of a line."""
    named = (f"{name}: {term.meaning}" for term in terms() for name in term.heading.split(", "))
    return sorted(named, key=str.lower)


def uses(text: str) -> Iterator[tuple[Term, int, int]]:
    """Each term in `text`, with where it starts and ends."""
    spellings, used_to = _by_first_word(), 0
    for word in _WORD.finditer(text):
        start = word.start()
        for spelling in spellings.get(word[0], []) + spellings.get(word[0].removesuffix("s"), []):
            ending = text.startswith(spelling, start) and _ENDING.match(text, start + len(spelling))
            if ending and start >= used_to:
                used_to = ending.end()
                yield _by_spelling()[spelling], start, used_to


def unexplained(text: str) -> set[str]:
    """The words in capitals that are neither in the glossary nor ordinary words."""
    for _, start, end in reversed(list(uses(text))):
        text = f"{text[:start]} {text[end:]}"
    words = set(_CAPITALS.findall(text))
    ordinary = {word for file in _files() for word in file.capitals}
    return {word for word in words - ordinary if not _DIGIT_PATTERN.fullmatch(word)}


def search(text: str) -> tuple[tuple[Term, ...], tuple[Term, ...]]:
    """The terms whose names have all these words, the exact one first; and those whose meanings do."""
    words = text.lower().split()

    def begins_words_of(phrase: str) -> bool:
        return all(re.search(rf"(?<!\w){re.escape(word)}", phrase.lower()) for word in words)

    def is_exactly(term: Term) -> bool:
        return " ".join(words) in (each.lower() + end for each in term.spellings for end in ("", "s"))

    named = [term for term in terms() if is_exactly(term) or begins_words_of(term.heading)]
    others = [term for term in terms() if term not in named and begins_words_of(term.meaning)]
    return tuple(sorted(named, key=is_exactly, reverse=True)), tuple(others)
