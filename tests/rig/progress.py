# SPDX-License-Identifier: GPL-2.0
"""Printing, and telling the user what the rig is busy with whenever it has been quiet."""

import contextlib
import sys
import threading
import time
from collections.abc import Callable, Iterator

QUIET_SECONDS = 10.0

_last_said = time.monotonic()


def say(text: str) -> None:
    global _last_said
    _last_said = time.monotonic()
    # One write, so that the lines of two threads do not mix.
    sys.stdout.write(text + "\n")
    sys.stdout.flush()


def duration(since: float) -> str:
    minutes, seconds = divmod(round(time.monotonic() - since), 60)
    return f"{minutes} min {seconds} s" if minutes else f"{seconds} s"


@contextlib.contextmanager
def working(what: str, how_far: Callable[[], str] | None = None) -> Iterator[None]:
    """Announce a long step, and repeat it each time that nothing was printed for a while."""
    since, done = time.monotonic(), threading.Event()

    def remind() -> None:
        while not done.wait(QUIET_SECONDS / 10):
            if time.monotonic() - _last_said >= QUIET_SECONDS:
                say(f"...   {what} ({duration(since)}{', ' + how_far() if how_far else ''})")

    say(what)
    reminder = threading.Thread(target=remind, daemon=True)
    reminder.start()
    try:
        yield
    finally:
        done.set()
        reminder.join()
