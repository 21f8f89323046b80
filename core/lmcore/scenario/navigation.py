"""The scenario's [navigation] table."""

from lmcore.documents import Section


class NavigationSection(Section):
    """Erasable parameters of navigation, burns and service routines."""
