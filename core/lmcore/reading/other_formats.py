"""Names what an editor, a browser or a failed copy has left where plain text was wanted."""

import re

from lmcore.basics.errors import InputError

_AS_PLAIN_TEXT = "save it as plain text in UTF-8, or a table as CSV"
_FORMATS = (  # how each begins, what it is, and the cure
    (rb"\{\\rtf", "rich text", "in TextEdit choose Format > Make Plain Text, or save it as plain text"),
    (rb"(?i)(\xef\xbb\xbf)?\s*<(!doctype html|html)", "a web page", "download the file itself again"),
    (rb"PK\x03\x04", "a zip archive or an Office document", f"unpack it, or {_AS_PLAIN_TEXT}"),
    (rb"\xd0\xcf\x11\xe0", "an Office document", _AS_PLAIN_TEXT),
    (rb"%PDF-", "a PDF", "choose the file from which it was made"),
    (rb"\x00\x05\x16\x07", "Finder's note about a file", "choose the one whose name does not begin with ._"),
    (rb"L\x00\x00\x00\x01\x14\x02|book\x00{4}mark", "a shortcut", "choose the file that it points to"),
    (rb"\x00{16}", "a run of zeros that a crash or a failed copy left", "use another copy"),
)


def refuse_other_formats(data: bytes, source: str) -> None:
    for beginning, what, cure in _FORMATS:
        if re.match(beginning, data):
            raise InputError(f"{source}: this is not a text file but {what}; {cure}")
