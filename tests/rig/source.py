# SPDX-License-Identifier: GPL-2.0
"""The kernel's source: all of it, or only the test harness, which is much quicker to unpack."""

import shutil
from pathlib import Path

from . import archive
from .cache import cached
from .common import run
from .progress import working

PACKAGE = "linux-source-6.12"
SELFTESTS = "tools/testing/selftests"


def _unpacked(kind: str, *members: str) -> Path:
    def fill(root: Path) -> None:
        archive.of().unpack([PACKAGE], root)
        with working(f"Unpacking {PACKAGE}"):
            (root / "linux").mkdir()
            run("tar", "-x", "--no-same-owner", "--strip-components=1", "-I", "xz -T0",
                "-f", root / f"usr/src/{PACKAGE}.tar.xz",
                *(f"{PACKAGE}/{member}" for member in members), cwd=root / "linux")
        shutil.rmtree(root / "usr")

    return cached(kind, lambda: archive.of().version(PACKAGE), fill) / "linux"


def tree() -> Path:
    """For the debug kernel and checkpatch."""
    return _unpacked("source")


def harness() -> Path:
    """The directory of kselftest_harness.h."""
    return _unpacked("harness", f"{SELFTESTS}/kselftest.h",
                     f"{SELFTESTS}/kselftest_harness.h") / SELFTESTS
