"""What an instructor can break."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Malfunction:
    """`restart` and `dap-load` act on the computer; the simulation sends all others to the vehicle."""

    name: str
    arguments: tuple[float | str, ...] = ()

    def __str__(self) -> str:
        return " ".join(map(str, (self.name, *self.arguments)))


def parse_malfunction(words: list[str], repairing: bool = False) -> Malfunction:
    return Malfunction(words[0], tuple(words[1:]))
