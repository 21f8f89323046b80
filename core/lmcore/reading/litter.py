"""What systems, editors and archives leave in a folder beside its owner's files."""

_BEGINNINGS = (".", "~$")  # hidden, as Finder's are; and Office's locks
_ENDINGS = ("~", ".bak")
_NAMES = ("__macosx", "$recycle.bin", "system volume information", "lost+found")


def is_litter(name: str) -> bool:
    name = name.lower()
    return name.startswith(_BEGINNINGS) or name.endswith(_ENDINGS) or name in _NAMES
