"""The three desks that `ground ...` commands work."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from typing import TYPE_CHECKING

from lmcore.basics.errors import InputError
from lmcore.ground.words import perform
from lmcore.ground.world import World
from lmcore.reading.tokens import choice
from lmcore.snapshot import DeskSnapshot

if TYPE_CHECKING:
    from lmcore.ground.abort.desk import AbortDesk
    from lmcore.ground.site.desk import SiteDesk
    from lmcore.ground.star.desk import StarDesk


class Desk:
    """Most flights use none of them, so each is set up when it is first wanted."""

    def __init__(self, world: World) -> None:
        self._world = world
        self._used: dict[str, SiteDesk | StarDesk | AbortDesk] = {}
        if world.scenario.vehicle.landed:
            self.site.record_passes()

    @cached_property
    def site(self) -> SiteDesk:
        from lmcore.ground.site.desk import SiteDesk

        return SiteDesk(self._world)

    @cached_property
    def star(self) -> StarDesk:
        from lmcore.ground.star.desk import StarDesk

        return StarDesk(self._world)

    @cached_property
    def abort(self) -> AbortDesk:
        from lmcore.ground.abort.desk import AbortDesk

        return AbortDesk(self._world)

    @cached_property
    def by_name(self) -> dict[str, SiteDesk | StarDesk | AbortDesk]:
        return {"site": self.site, "star": self.star, "abort": self.abort}

    def apply(self, words: Sequence[str]) -> None:
        """A command that cannot be carried out raises `InputError` and changes nothing."""
        if not words:
            raise InputError(f"'ground' needs a desk; use one of: {', '.join(self.by_name)}")
        name = choice(words[0], self.by_name)
        sentence = perform(name, self.by_name[name].actions, words[1:])
        self._used[name] = self.by_name[name]
        if sentence:
            self._world.announce(name, sentence)

    def message(self, name: str) -> str:
        """The last thing that a desk had to say."""
        return self._world.messages.get(name, "")

    def snapshots(self) -> dict[str, DeskSnapshot]:
        """Of the desks that have been used."""
        return {name: desk.snapshot() for name, desk in self._used.items()}
