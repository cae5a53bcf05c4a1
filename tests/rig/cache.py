# SPDX-License-Identifier: GPL-2.0
"""What is downloaded or built once, and then kept between runs and clones."""

import math
import shutil
import time
from collections.abc import Callable
from pathlib import Path

from .common import CACHE, locked

DAY_SECONDS = 24 * 3600


def cached(kind: str, version: Callable[[], str], fill: Callable[[Path], None], *,
           recipe: str = "", days: float = math.inf) -> Path:
    """Return the entry of a kind, making it if there is none or it has another recipe.

    version() is called only then, and once the entry is `days` old, so a filled cache needs no
    network. Entries hold absolute paths and cannot be renamed into place: a mark written last
    tells whole ones from interrupted ones.
    """
    with locked(CACHE / kind):
        marks = [mark for mark in (CACHE / kind).glob("*/.complete") if mark.read_text() == recipe]
        if marks and time.time() - marks[0].stat().st_mtime < days * DAY_SECONDS:
            return marks[0].parent
        entry = CACHE / kind / version()
        if entry / ".complete" not in marks:
            shutil.rmtree(CACHE / kind, ignore_errors=True)
            entry.mkdir(parents=True)
            fill(entry)
        (entry / ".complete").write_text(recipe)
        return entry
