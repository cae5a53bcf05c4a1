# SPDX-License-Identifier: GPL-2.0
"""Debian's arm64 kernel and busybox, fetched without telling dpkg of another architecture."""

import functools
import tempfile
from pathlib import Path

from . import debian, kernels, releases
from .common import CACHE, RigError, attempt, run, say

CROSS = "aarch64-linux-gnu-"
TOOLS = ["gcc-aarch64-linux-gnu"]
LIBRARIES = ["libudev1", "libudev-dev", "libjson-c5", "libjson-c-dev", "libinih1", "libinih-dev"]

# The host's sources, but lists of our own. The host's hooks would tidy the host's cache.
APT_CONFIG = """
APT::Architecture "arm64";
#clear APT::Architectures;
APT::Architectures {{ "arm64"; }};
Dir::State::Lists "{0}/lists";
Dir::State::status "/dev/null";
Dir::Cache "{0}";
Acquire::Languages "none";
#clear APT::Update;
"""


class _Apt:
    def __init__(self, directory: Path) -> None:
        self._directory = directory
        self._config = directory / "apt.conf"

    def _update(self) -> str:
        say("Fetching the package lists for arm64")
        (self._directory / "lists/partial").mkdir(parents=True)
        self._config.write_text(APT_CONFIG.format(self._directory))
        # A third party's source may lack arm64, which matters only if Debian's fails too.
        return attempt("apt-get", "-c", self._config, "-qq", "update")[1]

    @functools.cached_property
    def release(self) -> releases.Release:
        complaints = self._update()
        try:
            return releases.newest("6.1", "arm64", "-c", self._config)
        except RigError as error:
            raise RigError(f"{complaints}{error}") from None

    def fill(self, root: Path) -> None:
        packages = [self.release.image, *self.release.headers, "busybox-static"]
        say("Downloading for arm64, not installing: " + " ".join(packages))
        run("apt-get", "-c", self._config, "download", *packages, cwd=self._directory)
        for deb in self._directory.glob("*.deb"):
            run("dpkg-deb", "-x", deb, root)
        # kbuild's own programs run on the host.
        debian.unpack(self.release.kbuild, root)
        run("depmod", "-b", root, root.name)
        kernels.relocate_headers(root)

    def fill_libraries(self, root: Path) -> None:
        self._update()
        run("apt-get", "-c", self._config, "download", *LIBRARIES, cwd=self._directory)
        for deb in self._directory.glob("*.deb"):
            run("dpkg-deb", "-x", deb, root)
        for link in root.glob("usr/lib/*/*.so"):
            if (target := link.readlink()).is_absolute():
                link.unlink()
                link.symlink_to(root / target.relative_to("/"))


def libraries() -> Path:
    """A tree with what signagectl links against."""
    with tempfile.TemporaryDirectory(prefix="signage-") as directory:
        return kernels.cached("libraries-arm64", lambda: "root",
                              _Apt(Path(directory)).fill_libraries)


def _root() -> Path:
    CACHE.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=CACHE, prefix=".apt-arm64-") as directory:
        apt = _Apt(Path(directory))
        return kernels.cached("linux-arm64", lambda: apt.release.name, apt.fill)


def kernel() -> kernels.Kernel:
    root = _root()
    return kernels.Kernel("arm64", root.name, root / f"boot/vmlinuz-{root.name}",
                          root / f"usr/src/linux-headers-{root.name}",
                          root / "lib/modules" / root.name, CROSS)


def busybox() -> Path:
    return _root() / "bin/busybox"


def device_tree(name: str) -> Path:
    root = _root()
    return root / f"usr/lib/linux-image-{root.name}" / name
