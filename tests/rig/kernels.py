# SPDX-License-Identifier: GPL-2.0
"""The kernels that guests boot, fetched or built once and then kept in the cache."""

import hashlib
import lzma
import re
import shutil
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from . import debian
from .common import CACHE, CORES, RIG, RigError, locked, run, say

STOCK = ["6.1", "6.12"]
NAMES = [*STOCK, "debug"]
SOURCE_PACKAGE = "linux-source-6.12"


@dataclass(frozen=True)
class Kernel:
    name: str
    release: str
    image: Path
    headers: Path
    # None where the guest has its modules on its own disk.
    modules: Path | None
    # What the names of the compiler and binutils start with, for a foreign architecture.
    cross: str = ""


def cached(kind: str, version: Callable[[], str], fill: Callable[[Path], None]) -> Path:
    """Return the newest whole entry of a kind, making one if there is none.

    apt is asked only then, so a filled cache needs no network. Entries hold absolute paths and
    cannot be renamed into place: a mark written last tells whole ones from interrupted ones.
    """
    def newest() -> Path | None:
        marks = list((CACHE / kind).glob("*/.complete"))
        return max(marks, key=lambda mark: mark.stat().st_mtime).parent if marks else None

    if entry := newest():
        return entry
    with locked(CACHE / kind):
        if entry := newest():
            return entry
        entry = CACHE / kind / version()
        shutil.rmtree(CACHE / kind, ignore_errors=True)
        entry.mkdir(parents=True)
        fill(entry)
        (entry / ".complete").touch()
        return entry


def relocate_headers(root: Path) -> None:
    """Debian's headers expect to be in /usr/src."""
    for headers in root.glob("usr/src/linux-headers-*64"):
        makefile = headers / "Makefile"
        makefile.write_text(makefile.read_text().replace("/usr/src/", f"{root}/usr/src/"))
    for link in [*root.glob("usr/src/*"), *root.glob("usr/src/*/*")]:
        if link.is_symlink() and (target := link.readlink()).is_absolute():
            link.unlink()
            link.symlink_to(root / target.relative_to("/"))


def decompress(image: Path, into: Path) -> None:
    """QEMU boots the bare kernel through PVH, which saves seconds of emulated unpacking."""
    packed = image.read_bytes()
    header_sectors = packed[0x1f1] + 1
    payload = packed[header_sectors * 512 + int.from_bytes(packed[0x248:0x24c], "little"):]
    if payload.startswith(b"\xfd7zXZ"):
        into.write_bytes(lzma.LZMADecompressor().decompress(payload))
        return
    # The payload ends with four bytes that give its unpacked size.
    length = int.from_bytes(packed[0x24c:0x250], "little") - 4
    into.with_suffix(".zst").write_bytes(payload[:length])
    debian.install(["zstd"])
    run("zstd", "-q", "-d", "--rm", into.with_suffix(".zst"))


def _stock(name: str) -> Kernel:
    def fill(root: Path) -> None:
        release = debian.kernel(name)
        debian.unpack([release.image, *release.headers, *release.kbuild], root)
        if not (root / "lib/modules").exists():
            (root / "lib").symlink_to("usr/lib")
        run("depmod", "-b", root, root.name)
        relocate_headers(root)
        decompress(root / f"boot/vmlinuz-{root.name}", root / "vmlinux")

    root = cached(f"linux-{name}", lambda: debian.kernel(name).name, fill)
    return Kernel(name, root.name, root / "vmlinux", root / f"usr/src/linux-headers-{root.name}",
                  root / "lib/modules" / root.name)


def source() -> Path:
    """The kernel's source, for the debug kernel, checkpatch and the kselftest harness."""
    def fill(root: Path) -> None:
        debian.unpack([SOURCE_PACKAGE], root)
        run("tar", "-x", "--no-same-owner", "--strip-components=1", "-I", "xz -T0",
            "-f", root / f"usr/src/{SOURCE_PACKAGE}.tar.xz", "--one-top-level=linux", cwd=root)
        shutil.rmtree(root / "usr/src")

    return cached("source", lambda: debian.version(SOURCE_PACKAGE).replace("~", "-"),
                  fill) / "linux"


def kselftest() -> Path:
    return source() / "tools/testing/selftests"


def _options(config: Path) -> dict[str, str]:
    return dict(re.findall(r"^(CONFIG_\w+)=(.*)", config.read_text(), re.M))


def _build_debug(tree: Path, out: Path, wanted: dict[str, str]) -> None:
    debian.install(debian.KERNEL_TOOLS)
    say(f"Building the debug kernel, once, in {out}: about 15 minutes on two cores")
    make = ("nice", "make", "-s", "-C", str(tree), f"O={out}")
    run(*make, "tinyconfig")
    run(tree / "scripts/kconfig/merge_config.sh", "-m", ".config", RIG / "debug.config", cwd=out)
    run(*make, "olddefconfig")
    got = _options(out / ".config")
    if lost := [name for name, value in wanted.items() if got.get(name, "n") != value]:
        raise RigError("Kconfig overruled these options of debug.config: " + " ".join(lost))
    run(*make, f"-j{CORES}", "bzImage", "modules")
    run(*make, f"INSTALL_MOD_PATH={out}/installed", "modules_install")


def _debug() -> Kernel:
    tree = source()
    wanted = _options(RIG / "debug.config")
    digest = hashlib.sha256(repr(sorted(wanted.items())).encode()).hexdigest()[:12]
    out = CACHE / "linux-debug" / f"{tree.parent.name}-{digest}"
    if not (out / ".complete").exists():
        with locked(out):
            # An interrupted build carries on where it stopped.
            if not (out / ".complete").exists():
                _build_debug(tree, out, wanted)
                (out / ".complete").touch()
    release = (out / "include/config/kernel.release").read_text().strip()
    return Kernel("debug", release, out / "arch/x86/boot/bzImage", out,
                  out / "installed/lib/modules" / release)


def get(name: str) -> Kernel:
    if name not in NAMES:
        raise RigError(f"KERNEL={name}: choose from {', '.join(NAMES)}")
    return _debug() if name == "debug" else _stock(name)
