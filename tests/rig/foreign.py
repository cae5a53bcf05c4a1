# SPDX-License-Identifier: GPL-2.0
"""Debian's kernels and libraries for ARM, fetched without telling dpkg of another architecture."""

import shlex
from dataclasses import dataclass
from pathlib import Path

from . import archive, debian, kernels
from .cache import cached

# The host's own, so that the host's cross compilers suit it.
SERIES = debian.OWN_SERIES[debian.HOST]
LIBRARIES = ["libudev1", "libuv1", "libjson-c5", *debian.PROGRAM_LIBRARIES]


@dataclass(frozen=True)
class Architecture:
    # As Debian, the compiler, the kernel's Makefile and Debian's kernel packages each call it.
    name: str
    triplet: str
    arch: str
    flavour: str
    # Only then are its kernel's image, its modules and a busybox fetched.
    is_booted: bool
    is_32_bit: bool

    @property
    def tools(self) -> list[str]:
        return [f"gcc-{self.triplet}", f"libc6-dev-{self.name}-cross",
                *(["qemu-user"] if self.is_32_bit else [])]

    def _use_its_own_modpost(self, root: Path, kbuild: list[str]) -> None:
        """The host's takes pointers for 64 bits wide, and so misreads a table of devices."""
        (native := root / "native").mkdir()
        archive.of(architecture=self.name).unpack(kbuild, native)
        [modpost] = root.glob("usr/lib/linux-kbuild-*/scripts/mod/modpost.real-lsb-32")
        command = [f"qemu-{self.arch}", "-L", f"/usr/{self.triplet}",
                   str(native / modpost.relative_to(root))]
        modpost.write_text(f'#!/bin/sh\nexec {shlex.join(command)} "$@"\n')

    def _fill(self, root: Path) -> None:
        packages = archive.of(architecture=self.name)
        release = packages.kernel(SERIES, self.flavour)
        packages.unpack([*release.headers, *LIBRARIES,
                         *([*release.image, "busybox-static"] if self.is_booted else [])], root)
        # kbuild's own programs run on the host.
        archive.of().unpack(release.kbuild, root)
        if self.is_32_bit:
            self._use_its_own_modpost(root, release.kbuild)
        kernels.relocate(root)
        for link in root.glob(f"usr/lib/{self.triplet}/*.so"):
            if (target := link.readlink()).is_absolute():
                link.unlink()
                link.symlink_to(root / target.relative_to("/"))

    def root(self) -> Path:
        """A tree with the kernel's packages, and with what signagectl links against."""
        return cached(
            f"linux-{self.name}",
            lambda: archive.of(architecture=self.name).kernel(SERIES, self.flavour).name,
            self._fill, recipe=" ".join([debian.HOST, *LIBRARIES]))

    def kernel(self) -> kernels.Kernel:
        root = self.root()
        return kernels.Kernel(self.name, root.name, root / f"boot/vmlinuz-{root.name}",
                              root / f"usr/src/linux-headers-{root.name}",
                              root / "lib/modules" / root.name, cross=f"{self.triplet}-")


ARM64 = Architecture("arm64", "aarch64-linux-gnu", "arm64", "arm64", is_booted=True,
                     is_32_bit=False)
ARMHF = Architecture("armhf", "arm-linux-gnueabihf", "arm", "armmp", is_booted=False,
                     is_32_bit=True)
