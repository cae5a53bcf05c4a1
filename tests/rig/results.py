# SPDX-License-Identifier: GPL-2.0
"""Counting and showing results, and reading them from TAP."""

import contextlib
import re
import shutil
import tempfile
import textwrap
import threading
import time
from collections.abc import Iterator
from pathlib import Path

from .common import BUILD, RigError
from .progress import duration, say

LOG_LIFETIME_SECONDS = 24 * 3600
SHOWN_LINES = 150


def log_directory() -> Path:
    """A new directory for this run's logs."""
    logs = BUILD / "logs"
    logs.mkdir(parents=True, exist_ok=True)
    for old in logs.iterdir():
        if time.time() - old.stat().st_mtime > LOG_LIFETIME_SECONDS:
            shutil.rmtree(old, ignore_errors=True)
    return Path(tempfile.mkdtemp(prefix=time.strftime("%H%M%S-"), dir=logs))


def read_tap(status: int, output: str) -> tuple[dict[str, bool], str]:
    """Return whether each test passed, and what else is wrong with the run, if anything."""
    lines = re.findall(r"^(not )?ok \d+ (?:- )?(.*?)( # (?i:skip|todo|xfail|xpass).*)?$", output,
                       re.M)
    tests: dict[str, bool] = {}
    for failed, name, directive in lines:
        tests[name] = tests.get(name, True) and not failed and not directive
    plan = re.search(r"^1\.\.(\d+)", output, re.M)
    if not plan or not lines or int(plan[1]) != len(lines):
        return tests, f"{len(lines)} results, for a plan of {plan[1] if plan else 'none'}"
    if status and all(tests.values()):
        return tests, f"exit status {status}"
    return tests, ""


class Results:
    def __init__(self) -> None:
        self.logs = log_directory()
        self._since = time.monotonic()
        self.passed = 0
        self.failures: list[str] = []
        self._lock = threading.Lock()

    def record(self, name: str, passed: bool, details: str = "", log: Path | None = None) -> None:
        with self._lock:
            if passed:
                self.passed += 1
                say(f"ok    {name}")
                return
            self.failures.append(name)
            if named := re.search(r"^Log: (.*)", details, re.M):
                log = Path(named[1])
            if not log:
                log = self.logs / (re.sub(r"[^\w.]+", "-", name) + ".log")
                log.write_text(details)
            lines = details.rstrip().splitlines()
            if len(lines) > SHOWN_LINES:
                lines[SHOWN_LINES - 20:-20] = ["[...]"]
            if f"Log: {log}" not in lines:
                lines.append(f"Log: {log}")
            say(f"FAIL  {name}\n" + textwrap.indent("\n".join(lines), "      "))

    @contextlib.contextmanager
    def step(self, name: str) -> Iterator[None]:
        """Count an error in the block as a failure, and carry on after the block."""
        try:
            yield
        except RigError as error:
            self.record(name, False, str(error))

    def finish(self) -> int:
        if not self.passed and not self.failures:
            self.record("selection", False, "Nothing ran.")
        say(f"It took {duration(self._since)}.")
        for name in self.failures:
            say(f"failed: {name}")
        say(f"{self.passed} passed, {len(self.failures)} failed")
        return 1 if self.failures else 0
