# SPDX-License-Identifier: GPL-2.0
"""Places, locks and commands that every part of the rig uses."""

import contextlib
import fcntl
import hashlib
import os
import shlex
import subprocess
import threading
from collections.abc import Callable, Iterator, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from .progress import working

RIG = Path(__file__).resolve().parent
TOP = RIG.parent.parent
BUILD = Path(os.environ.get("BUILD") or TOP / "build").resolve()
CACHE = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache").resolve() / "signage"
CORES = len(os.sched_getaffinity(0))

Word = str | Path

# Set at Ctrl-C, which only the main thread gets. The others then start nothing new.
interrupted = threading.Event()
_thread_locks: dict[Path, threading.Lock] = {}


class RigError(Exception):
    """A failure whose message is all that the user needs."""


def number_option(name: str, default: int) -> int:
    text = os.environ.get(name) or str(default)
    if not text.isdecimal():
        raise RigError(f"{name}={text}: expected a number")
    return int(text)


def stop_if_interrupted() -> None:
    if interrupted.is_set():
        raise KeyboardInterrupt


def digest(contents: object) -> str:
    """A short name that changes whenever the contents' repr() does."""
    return hashlib.sha256(repr(contents).encode()).hexdigest()[:12]


def attempt(*command: Word, cwd: Path = TOP, env: Mapping[str, str] = {},
            timeout: float | None = None) -> tuple[int, str]:
    """Return a command's exit status, and its output and errors as one text."""
    stop_if_interrupted()
    try:
        done = subprocess.run(command, cwd=cwd, env={**os.environ, "LC_ALL": "C.UTF-8", **env},
                              stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                              stderr=subprocess.STDOUT, timeout=timeout)
    except subprocess.TimeoutExpired as late:
        return 124, (late.output or b"").decode(errors="replace") + f"\nkilled after {timeout} s"
    except OSError as error:
        return 127, str(error)
    return done.returncode, done.stdout.decode(errors="replace")


def run(*command: Word, cwd: Path = TOP) -> str:
    """Return the output of a command that has to succeed."""
    status, output = attempt(*command, cwd=cwd)
    if status:
        raise RigError(f"{shlex.join(map(str, command))} failed:\n{output.rstrip()}")
    return output


def at_once(jobs: Sequence[Callable[[], object]], most: int = CORES) -> None:
    """Run jobs in threads, starting them in order. After an error, no more are started."""
    pool = ThreadPoolExecutor(most)
    try:
        for job in [pool.submit(job) for job in jobs]:
            job.result()
    finally:
        pool.shutdown(cancel_futures=True)


@contextlib.contextmanager
def locked(path: Path) -> Iterator[None]:
    """Keep other threads and other runs away from path. The lock dies with its holder."""
    path.parent.mkdir(parents=True, exist_ok=True)
    with (_thread_locks.setdefault(path, threading.Lock()),
          open(path.with_name(f".{path.name}.lock"), "w") as lock):
        try:
            fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            with working(f"Waiting for another run to finish with {path}"):
                fcntl.flock(lock, fcntl.LOCK_EX)
        yield
