# SPDX-License-Identifier: GPL-2.0
"""Tests of `make deb`, and the packages for other tests."""

import functools
from pathlib import Path

from . import build, debian
from .common import BUILD, TOP, attempt, locked, run
from .expect import expect
from .results import Results
from .selection import Selection

TOOLS = ["debhelper", "dh-dkms", "build-essential", "pkgconf"]


def _tree() -> set[Path]:
    return {path for name in ("debian", "udev") for path in (TOP / name).rglob("*")}


@functools.cache
def built() -> list[Path]:
    debian.install(TOOLS)
    with locked(BUILD / "deb"):
        before = _tree()
        run(*build.MAKE, "deb", f"BUILD={BUILD}")
        expect("What the build left among the sources", _tree() - before, set())
    return sorted(BUILD.glob("signage*_*.deb"))


def lintian_has_nothing_to_say() -> None:
    debian.install(["lintian"])
    expect("The packages", [path.name.partition("_")[0] for path in built()],
           ["signage-dkms", "signage-tools"])
    expect("lintian's verdict",
           attempt("lintian", "--allow-root", "--no-cfg", "--display-info",
                   "--fail-on", "error,warning,info", *built()), (0, ""))


def run_tests(selection: Selection, results: Results) -> None:
    test = lintian_has_nothing_to_say
    if selection.wants(Path(__file__), test.__name__):
        with results.step(f"packages:{test.__name__}"):
            test()
            results.record(f"packages:{test.__name__}", True)
