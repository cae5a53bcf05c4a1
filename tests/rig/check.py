# SPDX-License-Identifier: GPL-2.0
"""make check and make lint."""

import os

from . import (debian, demo_tests, devicetree, fuzz, hosttests, install, kernels, lint, packages,
               player_tests, raspberry, recipes, selftests)
from .common import RigError
from .results import Results
from .selection import Selection


def check() -> int:
    results = Results()
    selection = Selection(os.environ.get("TEST", ""))
    chosen = os.environ.get("KERNEL", "").replace(",", " ").split()
    names = chosen or (kernels.NAMES if selection.everything else [])
    with results.step("set-up"):
        debian.install(debian.BUILD_TOOLS)
        for name in names:
            kernels.get(name)
        # One stage at a time: compilers and linters would starve guests into time-outs.
        if selection.everything:
            lint.run_all(results)
        with results.step("unit tests"):
            hosttests.unit(selection, results)
        with results.step("fuzz"):
            fuzz.run_tests(selection, results)
        hosttests.python(selection, results)
        with results.step("selftests"):
            selftests.run(selection, names, results)
        demo_tests.run_tests(selection, results)
        with results.step("devicetree"):
            devicetree.run_tests(selection, results)
        with results.step("raspberry"):
            raspberry.run_tests(selection, results)
        with results.step("recipes"):
            recipes.run_tests(selection, results)
        install.run_tests(selection, results)
        packages.run_tests(selection, results)
        with results.step("debian"):
            player_tests.run_tests(selection, results)
        if selection.unmatched and not results.failures:
            raise RigError("No test matches " + ", ".join(selection.unmatched))
    return results.finish()


def lint_only() -> int:
    results = Results()
    with results.step("set-up"):
        debian.install(debian.BUILD_TOOLS)
        lint.run_all(results)
    return results.finish()
