# SPDX-License-Identifier: GPL-2.0
"""Debian packages: installing the tools, and unpacking what must not be installed."""

import functools
import os
import re
import subprocess
import tempfile
from pathlib import Path

from . import releases
from .common import CACHE, RigError, attempt, locked, run, say

BUILD_TOOLS = ["gcc", "libc6-dev", "make", "pkg-config", "libudev-dev", "libjson-c-dev",
               "libinih-dev", "libelf1", "libssl3", "kmod", "xz-utils"]
GUEST_TOOLS = ["qemu-system-x86", "busybox-static", "acpica-tools"]
KERNEL_TOOLS = ["bc", "bison", "flex", "libelf-dev", "perl"]
LINTERS = ["perl", "sparse", "clang-tidy", "shellcheck", "flake8", "mypy"]


def _apt_as_root(*arguments: str) -> None:
    command = ["env", "DEBIAN_FRONTEND=noninteractive", "apt-get", "-qq",
               "-o", "DPkg::Lock::Timeout=600", "-o", "Dpkg::Use-Pty=0", *arguments]
    if os.geteuid():
        command.insert(0, "sudo")
    if subprocess.run(command, stdout=subprocess.DEVNULL).returncode:
        raise RigError("This failed; run it as root, then try again: apt-get "
                       + " ".join(arguments))


@functools.cache
def _update() -> None:
    say("Updating the package lists (apt-get update)")
    _apt_as_root("update")


def _missing(packages: list[str]) -> list[str]:
    status, listing = attempt("dpkg-query", "-W", "-f", "${Package} ${db:Status-Status}\n",
                              *packages)
    if status == 127:
        raise RigError("The test rig needs Debian 12: it takes its tools and kernels from apt.")
    return sorted({name for name in packages if f"{name} installed" not in listing.splitlines()})


def install(packages: list[str]) -> None:
    """Install those of the packages that are missing."""
    if not _missing(packages):
        return
    with locked(CACHE / "apt"):
        if missing := _missing(packages):
            say("Installing missing Debian packages: " + " ".join(missing))
            _update()
            _apt_as_root("install", "-y", "--no-install-recommends", *missing)


def _field(package: str, name: str) -> str:
    for fresh in (False, True):
        if fresh:
            _update()
        _, record = attempt("apt-cache", "show", "--no-all-versions", package)
        if found := re.search(rf"^{name}: (.*)", record, re.M):
            return found[1]
    raise RigError(f"apt does not know {package}. The rig needs Debian 12 with security updates.")


def version(package: str) -> str:
    return _field(package, "Version")


def dependencies(package: str, prefix: str) -> list[str]:
    names = [entry.split()[0] for entry in _field(package, "Depends").split(",")]
    return [name for name in names if name.startswith(prefix)]


@functools.cache
def kernel(series: str) -> releases.Release:
    # Debian drops superseded kernels, so old lists name packages that are gone.
    _update()
    return releases.newest(series, "amd64")


def unpack(packages: list[str], into: Path) -> None:
    """Download packages and unpack their files, running none of their scripts."""
    say("Downloading, not installing: " + " ".join(packages))
    with tempfile.TemporaryDirectory(dir=into) as downloads:
        if attempt("apt-get", "download", *packages, cwd=Path(downloads))[0]:
            # Old lists name versions that are gone.
            _update()
            run("apt-get", "download", *packages, cwd=Path(downloads))
        for deb in Path(downloads).glob("*.deb"):
            run("dpkg-deb", "-x", deb, into)
