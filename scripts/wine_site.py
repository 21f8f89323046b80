"""Run at each start of the Python under Wine, as its sitecustomize."""

import sys


class _BeforeWidgets:
    """Qt asks Windows for its accent colour, and aborts because Wine 8 has no answer."""

    @staticmethod
    def find_spec(name: str, *_: object, **__: object) -> None:
        if name == "PySide6.QtWidgets":
            from PySide6.QtGui import QGuiApplication

            QGuiApplication.setDesktopSettingsAware(False)


sys.meta_path.insert(0, _BeforeWidgets)
