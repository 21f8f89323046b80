"""The programs, verbs, nouns and alarms of this area."""

from lmcore.computer.entries import Table

TABLE = Table()
