# SPDX-License-Identifier: GPL-2.0
"""The host's Debian: which release it is, where its packages come from, and installing them."""

import functools
import os
import platform
import shutil
import subprocess

from .common import CACHE, RigError, attempt, locked, run
from .progress import working

DEBIAN_12, DEBIAN_13 = "bookworm", "trixie"
HOST = platform.freedesktop_os_release()["VERSION_CODENAME"]
# The Linux that each release comes with.
OWN_SERIES = {DEBIAN_12: "6.1", DEBIAN_13: "6.12"}

# The kernel's own build programs are linked against these.
KBUILD_LIBRARIES = ["libelf1", "libssl3"] if HOST == DEBIAN_12 else ["libelf1t64", "libssl3t64"]
PROGRAM_LIBRARIES = ["libudev-dev", "libuv1-dev", "libjson-c-dev"]
BRIDGE_LIBRARIES = ["libmosquitto-dev"]
BUILD_TOOLS = ["gcc", "libc6-dev", "make", "pkgconf", "kmod", "xz-utils", "zstd",
               *PROGRAM_LIBRARIES, *BRIDGE_LIBRARIES, *KBUILD_LIBRARIES]
GUEST_TOOLS = ["qemu-system-x86", "busybox-static", "acpica-tools"]


def as_root(purpose: str) -> list[str]:
    """What to put before a command that needs root."""
    if not os.geteuid():
        return []
    if not shutil.which("sudo"):
        raise RigError(f"It takes root or sudo to {purpose}.")
    return ["sudo"]


def _apt_as_root(*arguments: str) -> None:
    what = "apt-get " + " ".join(arguments)
    command = [*as_root(f"run: {what}"), "env", "DEBIAN_FRONTEND=noninteractive", "apt-get", "-qq",
               "-o", "DPkg::Lock::Timeout=600", "-o", "Dpkg::Use-Pty=0", *arguments]
    if subprocess.run(command, stdout=subprocess.DEVNULL).returncode:
        raise RigError(f"This failed; run it as root, then try again: {what}")


@functools.cache
def _update() -> None:
    with working("Updating the package lists (apt-get update)"):
        _apt_as_root("update")


def _missing(packages: list[str]) -> list[str]:
    _, listing = attempt("dpkg-query", "-W", "-f", "${Package} ${db:Status-Status}\n", *packages)
    return sorted({name for name in packages if f"{name} installed" not in listing.splitlines()})


def install(packages: list[str]) -> None:
    """Install those of the packages that are missing."""
    if not packages or not _missing(packages):
        return
    with locked(CACHE / "apt"):
        if missing := _missing(packages):
            _update()
            with working("Installing missing Debian packages: " + " ".join(missing)):
                _apt_as_root("install", "-y", "--no-install-recommends", *missing)


def _mirrors() -> dict[str, str]:
    """The addresses of Debian's own archives among the host's sources, by code name."""
    listing = run("apt-get", "indextargets", "--format", "$(CODENAME) $(REPO_URI)",
                  "Identifier: Packages", "Origin: Debian", "Component: main")
    return {codename: uri for codename, uri in map(str.split, listing.splitlines())}


def sources(suite: str, backports: bool = False) -> list[str]:
    """Lines of sources.list for either release, on the mirrors that the host uses."""
    if HOST not in _mirrors():
        with locked(CACHE / "apt"):
            _update()
    mirrors = _mirrors()
    if not (main := mirrors.get(HOST)) or not (security := mirrors.get(f"{HOST}-security")):
        raise RigError(f"apt's sources need both {HOST} and {HOST}-security, for their kernels.")
    return [f"deb {main} {suite} main", f"deb {security} {suite}-security main",
            *([f"deb {main} {suite}-backports main"] if backports else [])]
