# SPDX-License-Identifier: GPL-2.0
"""A real Debian 12 system for a guest: bootstrapped once, then given our packages."""

import dataclasses
import hashlib
import os
import shlex
import shutil
from collections.abc import Mapping
from pathlib import Path

from . import debian, kernels, player
from .common import BUILD, RIG, RigError, Word, attempt, locked, run, say
from .kernels import Kernel
from .player import System

SUITE = "bookworm"
TOOLS = ["mmdebstrap", "debian-archive-keyring", "mount", "e2fsprogs"]
# With what our packages depend on, so that installing them needs no network.
PACKAGES = ["systemd-sysv", "udev", "dbus", "dkms", "tiny-initramfs", "libjson-c5", "libinih1"]
SCRIPT = RIG / "rootfs.sh"
# Whatever a package's scripts try, they cannot load a module into the host's kernel.
NO_MODULES = ("setpriv", "--bounding-set", "-sys_module", "--inh-caps", "-sys_module")


def _as_root(*command: Word) -> list[Word]:
    return [*(["sudo"] if os.geteuid() else []), *NO_MODULES, *command]


def _sources() -> list[str]:
    """Those of the host's sources that are Debian's own."""
    listing = run("apt-get", "indextargets", "--format", "$(REPO_URI) $(RELEASE) $(CODENAME)",
                  "Identifier: Packages", "Origin: Debian", "Component: main")
    wanted = (SUITE, f"{SUITE}-updates", f"{SUITE}-security")
    sources = {f"deb {uri} {release} main"
               for uri, release, codename in map(str.split, listing.splitlines())
               if codename in wanted}
    if not sources:
        raise RigError(f"apt has no lists for Debian {SUITE}. Run apt-get update.")
    return sorted(sources)


def _bootstrap(entry: Path) -> None:
    say(f"Bootstrapping a Debian system, once, in {entry}: about 3 minutes")
    kernel = debian.kernel("6.1")
    packages = [*PACKAGES, kernel.image, *kernel.headers]
    network = run("apt-config", "dump", "--no-empty", "Acquire::http", "Acquire::https")
    run(*_as_root("mmdebstrap", "--mode=root", "--variant=apt", "--include=" + ",".join(packages),
                  *(f"--aptopt={option}" for option in network.splitlines()),
                  f'--essential-hook={shlex.quote(str(SCRIPT))} prepare "$1"',
                  f'--customize-hook={shlex.quote(str(SCRIPT))} finish "$1"',
                  SUITE, entry / "root.tar", *_sources()))
    run("tar", "-x", "--no-same-owner", "-f", "root.tar", "--wildcards", "./boot/vmlinuz-*",
        "./boot/initrd", cwd=entry)
    kernels.decompress(next(entry.glob("boot/vmlinuz-*")), entry / "vmlinux")


def _digest(*contents: bytes) -> str:
    return hashlib.sha256(repr(contents).encode()).hexdigest()[:12]


def _base() -> Path:
    recipe = _digest(SCRIPT.read_bytes(), " ".join(PACKAGES).encode())
    return kernels.cached(f"debian-{recipe}", lambda: SUITE, _bootstrap)


def _install_in_guest(system: System, log: Path) -> None:
    say("This container cannot mount /proc, so the guest runs DKMS, which is slow without KVM")
    with player.boot(system, log, keep_changes=True) as guest:
        guest.must("systemd-run --unit=install --remain-after-exit "
                   "dpkg --force-confold -i /root/*.deb")
        guest.wait("systemctl show -p SubState install | grep -qv =running", seconds=3600)
        guest.must("journalctl -u install; systemctl is-active install && "
                   "echo u >/proc/sysrq-trigger")
        guest.wait("grep -q ' / ext4 ro' /proc/mounts")


def system(packages: list[Path], files: Mapping[str, str], log: Path) -> System:
    """Install the packages, DKMS build and all, and add the files, by their paths in the guest.

    The packages are reproducible, so a disk serves until one of them really changes.
    """
    debian.install(TOOLS)
    base = _base()
    release = next(base.glob("boot/vmlinuz-*")).name.removeprefix("vmlinuz-")
    files = {**player.FILES, **files}
    script = RIG / "disk.sh"
    key = _digest(f"{base} {base.stat().st_mtime} {files}".encode(),
                  *(path.read_bytes() for path in (script, *packages)))
    disk = BUILD / "disks" / f"{key}.ext4"
    made = System(Kernel("debian", release, base / "vmlinux", base, None), base / "boot/initrd",
                  disk.with_suffix(".partial"))
    with locked(disk.parent):
        if not disk.exists():
            say("Installing the packages on the Debian guest's disk")
            shutil.rmtree(disk.parent, ignore_errors=True)
            added = disk.parent / "added"
            (added / "root").mkdir(parents=True)
            for package in packages:
                shutil.copy(package, added / "root")
            for name, text in files.items():
                (added / name).parent.mkdir(parents=True, exist_ok=True)
                (added / name).write_text(text)
            made.disk.touch()
            # DKMS needs /proc in the chroot.
            chroot = not attempt(*_as_root("unshare", "--pid", "--fork", "--mount-proc", "true"))[0]
            log.write_text(run(*_as_root(script, "install" if chroot else "copy", made.disk,
                                         base / "root.tar", added)))
            if not chroot:
                _install_in_guest(made, log)
            made.disk.rename(disk)
    return dataclasses.replace(made, disk=disk)
