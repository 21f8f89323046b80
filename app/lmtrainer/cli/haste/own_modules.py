"""Finds our own modules and their bytecode directly. A launch imports 400, and the general search is slow."""

import marshal
import os
import struct
import sys
from collections.abc import Sequence
from contextlib import suppress
from importlib.machinery import ModuleSpec, SourceFileLoader
from importlib.util import MAGIC_NUMBER
from types import CodeType


class _CompiledLoader(SourceFileLoader):
    def __init__(self, name: str, path: str, code: CodeType) -> None:
        super().__init__(name, path)
        self._code = [code]

    def get_code(self, fullname: str) -> CodeType | None:
        return self._code.pop() if self._code else super().get_code(fullname)


class OwnModules:
    """It leaves to Python a package, and any module whose bytecode is missing, stale or kept elsewhere."""

    def find_spec(self, name: str, path: Sequence[str] | None, _: object = None) -> ModuleSpec | None:
        if (
            not (path and name.startswith(("lmcore.", "lmtrainer.")))
            or sys.flags.optimize
            or sys.pycache_prefix
        ):
            return None
        folder, stem = path[0] + os.sep, name.rpartition(".")[2]
        source = f"{folder}{stem}.py"
        cached = f"{folder}__pycache__{os.sep}{stem}.{sys.implementation.cache_tag}.pyc"
        with suppress(OSError, EOFError, ValueError):
            status = os.stat(source)  # noqa: PTH116 (pathlib would cost what this saves)
            header = MAGIC_NUMBER + struct.pack(
                "<III", 0, int(status.st_mtime) % 2**32, status.st_size
            )  # PEP 552
            with open(cached, "rb", buffering=0) as file:  # noqa: PTH123 (likewise)
                compiled = file.read()
            if (
                compiled.startswith(header)
                and (code := marshal.loads(compiled[len(header) :])).co_filename == source
            ):
                spec = ModuleSpec(name, _CompiledLoader(name, source, code), origin=source)
                spec.has_location, spec.cached = True, cached
                return spec
        return None
