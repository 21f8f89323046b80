"""Symbolic links, which not every system has."""

from contextlib import suppress

import pytest


def link_or_skip(link, target):
    """Windows refuses an ordinary account, and Wine agrees but makes nothing."""
    with suppress(OSError):
        link.symlink_to(target, target_is_directory=target.is_dir())
    if not link.is_symlink():
        pytest.skip("this account cannot make links")
