# SPDX-License-Identifier: GPL-2.0
"""Our Debian packages, and guests' disks that have them installed."""

import dataclasses
import shutil
from collections.abc import Mapping
from pathlib import Path

from . import build, debian, kernels, player, rootfs
from .common import BUILD, RIG, TOP, RigError, digest, locked, run
from .kernels import Kernel
from .player import System
from .progress import working

_built: set[str] = set()


def built(suite: str) -> list[Path]:
    """`make deb`, on that release."""
    out = BUILD / "packages" / suite
    with locked(out):
        if suite not in _built:
            debian.install(rootfs.PACKAGE_BUILDERS)
            inside = rootfs.inside(suite)
            with working(f"Building the packages for Debian {suite}"):
                run(*inside, *build.MAKE, "-C", TOP, "deb", f"BUILD={out}")
            _built.add(suite)
    return sorted(out.glob("signage*_*.deb"))


def _make_disk(out: Path, base: Path, packages: list[Path]) -> str:
    added = out / "added"
    (added / "root").mkdir(parents=True)
    for package in packages:
        shutil.copy(package, added / "root")
    for name, text in player.FILES.items():
        (added / name).parent.mkdir(parents=True, exist_ok=True)
        (added / name).write_text(text)
    # So that it is the user's file.
    (out / "disk").touch()
    output = run(*rootfs.as_root(), RIG / "disk.sh", out, base, added)
    for image in out.glob("vmlinuz-*"):
        kernels.decompress(image, out / f"{image.name}.elf")
    return output


def installed(suite: str, log: Path) -> list[System]:
    """A disk with the packages, DKMS builds and all.

    Returns it once for each of its kernels, the oldest first. The packages are reproducible, so
    a disk serves until one of them really changes.
    """
    debian.install(rootfs.TOOLS)
    base, packages = rootfs.tarball(suite), built(suite)
    out = BUILD / "disks" / suite / digest(
        [base.stat().st_mtime, player.FILES, *map(Path.read_bytes, (RIG / "disk.sh", *packages))])
    with locked(out.parent):
        if not (out / ".complete").exists():
            shutil.rmtree(out.parent, ignore_errors=True)
            with working(f"Installing the packages on a disk with Debian {suite}"):
                log.write_text(_make_disk(out, base, packages))
            (out / ".complete").touch()
    releases = [path.name.removeprefix("initrd.img-") for path in out.glob("initrd.img-*")]
    systems = [System(Kernel(suite, release, out / f"vmlinuz-{release}.elf", out, None),
                      out / f"initrd.img-{release}", out / "disk") for release in releases]
    return sorted(systems, key=lambda system: system.kernel.version)


def with_files(system: System, files: Mapping[str, str], directory: Path) -> System:
    """A copy in directory that also has the files, by their paths in the guest."""
    disk = directory / "disk"
    run("cp", "--sparse=always", system.disk, disk)
    for name, text in files.items():
        (directory / "file").write_text(text)
        (directory / "file").chmod(0o644)
        folders = [f"mkdir {folder}" for folder in reversed(Path(name).parents[:-1])]
        (directory / "orders").write_text("\n".join(
            [*folders, f"rm {name}", f"cd {Path(name).parent}", f"write file {Path(name).name}"]))
        # debugfs succeeds whatever happens.
        said = run("debugfs", "-w", "-f", "orders", disk, cwd=directory)
        if text not in run("debugfs", "-R", f"cat {name}", disk):
            raise RigError(f"{said}{name} did not get onto the disk")
    return dataclasses.replace(system, disk=disk)
