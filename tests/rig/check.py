# SPDX-License-Identifier: GPL-2.0
"""The two tiers of tests: make check, and the rest that make check-all adds to it."""

import functools
import os

from . import build, debian, fuzz, hosttests, kernels, lint, rootfs, selftests, source, suites
from .common import RigError, at_once
from .progress import working
from .results import Results
from .selection import Selection


def _prepare() -> None:
    """Fetch and build what the first tier needs. Side by side, downloads leave no core idle."""
    with working("Building the module and the programs"):
        at_once([lambda: build.module(kernels.get()), source.harness, build.simulator,
                 build.signagectl], most=4)


def _first_tier(selection: Selection, chosen: list[str], results: Results) -> None:
    def on_the_host() -> None:
        with results.step("unit tests"):
            hosttests.unit(selection, results)
        hosttests.python(selection, results)
        with results.step("system tests"):
            suites.run(selection, results, quick=True)

    def in_guests() -> None:
        with results.step("selftests"):
            selftests.run(selection, functools.partial(selftests.first_tier, chosen,
                                                       not selection.everything), results)

    at_once([in_guests, on_the_host], most=2)


def _fuzz(selection: Selection, results: Results) -> None:
    with results.step("fuzz"):
        fuzz.run_tests(selection, results)


def _slow_suites(selection: Selection, results: Results) -> None:
    with results.step("system tests"):
        suites.run(selection, results, quick=False)


def _second_tier(results: Results) -> None:
    everything = Selection("")

    def in_guests() -> None:
        _slow_suites(everything, results)
        with results.step("selftests"):
            selftests.run(everything, selftests.second_tier, results)

    def in_spare_time() -> None:
        """Guests in real time often wait, and so do downloads."""
        # On Linux this holds only for this thread and what it starts.
        os.nice(19)
        with results.step("debug kernel"):
            kernels.get(kernels.DEBUG)
        lint.run_all(results)
        _fuzz(everything, results)

    at_once([in_guests, in_spare_time], most=2)


def _run(first: bool, second: bool) -> int:
    results = Results()
    selection = Selection(os.environ.get("TEST", ""))
    chosen = os.environ.get("KERNEL", "").replace(",", " ").split()
    with results.step("set-up"):
        for name in chosen:
            kernels.check_name(name)
        if second:
            if chosen or not selection.everything:
                raise RigError("TEST and KERNEL go with `make check`, which can run any test.")
            rootfs.as_root()
        debian.install([*debian.BUILD_TOOLS, *selftests.TOOLS])
        if first:
            if selection.everything:
                _prepare()
            _first_tier(selection, chosen, results)
        if second:
            _second_tier(results)
        if not selection.everything:
            _fuzz(selection, results)
            _slow_suites(selection, results)
        if selection.unmatched and not results.failures:
            raise RigError("No test matches " + ", ".join(selection.unmatched))
    return results.finish()


def check() -> int:
    return _run(first=True, second=False)


def check_rest() -> int:
    return _run(first=False, second=True)


def check_all() -> int:
    return _run(first=True, second=True)


def lint_only() -> int:
    results = Results()
    with results.step("set-up"):
        debian.install(debian.BUILD_TOOLS)
        lint.run_all(results)
    return results.finish()
