# SPDX-License-Identifier: GPL-2.0
"""Finding and running the tests of tests/system, which the host drives."""

import contextlib
import functools
import importlib
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

from . import debian
from .common import TOP, RigError, at_once
from .guest import GuestError
from .progress import working
from .results import Results
from .selection import Selection


class Suite:
    """Each public method that a subclass adds is a test, and fails by raising RigError.

    They run in the order in which they are written, a base class's first. A subclass whose name
    starts with an underscore is only a base.
    """

    # Debian packages that the host needs for it.
    needs: list[str] = []
    # Whether it is part of plain `make check`.
    is_quick = False

    def __init__(self, logs: Path, stack: contextlib.ExitStack) -> None:
        self.logs = logs
        # Closed after the last test.
        self.stack = stack
        # The log that a failure points to.
        self.log: Path | None = None

    def scratch_directory(self, prefix: str = "signage-") -> Path:
        return Path(self.stack.enter_context(tempfile.TemporaryDirectory(prefix=prefix)))

    def set_up(self) -> None:
        """Start what the tests share."""

    @contextlib.contextmanager
    def around_each(self) -> Iterator[None]:
        yield


def _test_names(suite: type[Suite]) -> list[str]:
    return list(dict.fromkeys(
        name for base in reversed(suite.__mro__) for name in vars(base)
        if not name.startswith("_") and not hasattr(Suite, name)
        and callable(getattr(suite, name))))


def _run_suite(label: str, kind: type[Suite], names: list[str], results: Results) -> None:
    with results.step(label), working(f"Testing {label}"), contextlib.ExitStack() as stack:
        debian.install(kind.needs)
        suite = kind(results.logs, stack)
        suite.set_up()
        for name in names:
            since, trouble = time.monotonic(), None
            try:
                with suite.around_each():
                    getattr(suite, name)()
            except GuestError:
                raise
            except RigError as error:
                trouble = error
            results.record(f"{label}.{name} ({time.monotonic() - since:.1f} s)", not trouble,
                           str(trouble), suite.log)


def run(selection: Selection, results: Results, *, quick: bool) -> None:
    """Run the quick suites, or the others."""
    jobs = []
    for source in selection.programs(list(TOP.glob("tests/system/*_test.py"))):
        module = importlib.import_module(f"system.{source.stem}")
        suites = [kind for name, kind in vars(module).items()
                  if isinstance(kind, type) and issubclass(kind, Suite)
                  and kind.__module__ == module.__name__ and not name.startswith("_")]
        if not suites or not all(map(_test_names, suites)):
            raise RigError(f"{source} has no tests, or has a suite without any")
        for kind in suites:
            names = [name for name in _test_names(kind) if kind.is_quick == quick
                     and selection.wants(source, f"{kind.__name__}.{name}")]
            label = f"{source.stem.removesuffix('_test')}:{kind.__name__}"
            if names:
                jobs.append(functools.partial(_run_suite, label, kind, names, results))
    at_once(jobs)
