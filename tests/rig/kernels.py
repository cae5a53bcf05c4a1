# SPDX-License-Identifier: GPL-2.0
"""The x86 kernels that guests boot, fetched or built once and then kept in the cache."""

import lzma
import math
import os
import re
from dataclasses import dataclass
from pathlib import Path

from . import archive, debian, releases, source
from .cache import cached
from .common import CACHE, CORES, RIG, RigError, digest, locked, run
from .progress import working

USUAL, NEWEST, DEBUG = "6.12", "newest", "debug"
# Each stock kernel, and the Debian release that it is taken from.
STOCK = {"6.1": debian.DEBIAN_12, USUAL: debian.HOST, NEWEST: debian.DEBIAN_13}
NAMES = [*STOCK, DEBUG]
# How often the backports are asked for a newer kernel.
NEWEST_DAYS = 7
DEBUG_OBJECTS = 1400
DEBUG_TOOLS = ["bc", "bison", "flex", "libelf-dev", "perl"]
# Instrumented code is slow to build and to run. UBSAN is wanted only in our module, and KASAN only
# there and in the code that is handed our memory, which these folders are not.
WITHOUT_KASAN = ("arch/% mm net net/% ipc crypto security fs/proc kernel/bpf kernel/events "
                 "kernel/irq drivers/acpi% drivers/pci% drivers/pnp% drivers/rtc drivers/virtio "
                 "drivers/usb/core drivers/usb/host drivers/usb/gadget%")
SANITIZERS = ["UBSAN_SANITIZE=n", f"KASAN_SANITIZE=$(if $(filter {WITHOUT_KASAN},$(obj)),n)"]


@dataclass(frozen=True)
class Kernel:
    name: str
    release: str
    image: Path
    headers: Path
    # None where the guest has its modules on its own disk.
    modules: Path | None
    # The Debian release whose compiler and C library its headers need.
    suite: str = debian.HOST
    # What the names of the compiler and binutils start with, for a foreign architecture.
    cross: str = ""

    @property
    def version(self) -> list[int]:
        return [*map(int, re.findall(r"\d+", self.release))]


def relocate(root: Path) -> None:
    """Make a kernel's unpacked packages work where they are. The directory is named for it."""
    if not (root / "lib").exists():
        (root / "lib").symlink_to("usr/lib")
    makefile = root / f"usr/src/linux-headers-{root.name}/Makefile"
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
    Path(f"{into}.zst").write_bytes(payload[:length])
    run("zstd", "-q", "-d", "--rm", f"{into}.zst")


def _stock(name: str) -> Kernel:
    if name == NEWEST and STOCK[name] == debian.HOST:
        # Its kbuild warns without this. Elsewhere it builds in a chroot, which has it.
        debian.install(["pahole"])
    packages = archive.of(STOCK[name], backports=name == NEWEST)
    series = releases.ANY_SERIES if name == NEWEST else name

    def fill(root: Path) -> None:
        release = packages.kernel(series)
        names = [*release.image, *release.headers, *release.kbuild]
        packages.unpack(names, root)
        (root / "packages").write_text(" ".join(names))
        relocate(root)
        images = [*root.glob("boot/vmlinuz-*"), *root.glob("lib/modules/*/vmlinuz*")]
        decompress(images[0], root / "vmlinux")

    root = cached(f"linux-{name}", lambda: packages.kernel(series).name, fill, recipe=STOCK[name],
                  days=NEWEST_DAYS if name == NEWEST else math.inf)
    return Kernel(name, root.name, root / "vmlinux", root / f"usr/src/linux-headers-{root.name}",
                  root / "lib/modules" / root.name, STOCK[name])


def packages_of(kernel: Kernel) -> list[str]:
    """The Debian packages that a stock kernel came from."""
    return (kernel.image.parent / "packages").read_text().split()


def _options(config: Path) -> dict[str, str]:
    return dict(re.findall(r"^(CONFIG_\w+)=(.*)", config.read_text(), re.M))


def _build_debug(tree: Path, out: Path, wanted: dict[str, str]) -> None:
    # In the environment, so that a folder's own Makefile overrules them.
    make = ("nice", "env", *SANITIZERS, "make", "-s", "-C", str(tree), f"O={out}")
    run(*make, "tinyconfig")
    run(tree / "scripts/kconfig/merge_config.sh", "-m", ".config", RIG / "debug.config", cwd=out)
    run(*make, "olddefconfig")
    got = _options(out / ".config")
    if lost := [name for name, value in wanted.items() if got.get(name, "n") != value]:
        raise RigError("Kconfig overruled these options of debug.config: " + " ".join(lost))
    run(*make, f"-j{CORES}", "bzImage", "modules")
    run(*make, f"INSTALL_MOD_PATH={out}/installed", "modules_install")


def _how_far(out: Path) -> str:
    # Unlike rglob(), walk() does not mind the directories that kbuild removes under it.
    done = sum(name.endswith(".o") for _, _, names in os.walk(out) for name in names)
    return f"{done} of about {DEBUG_OBJECTS} files"


def _debug() -> Kernel:
    tree = source.tree()
    wanted = _options(RIG / "debug.config")
    recipe = digest([sorted(wanted.items()), SANITIZERS])
    out = CACHE / "linux-debug" / f"{tree.parent.name}-{recipe}"
    debian.install(DEBUG_TOOLS)
    with locked(out):
        # An interrupted build carries on where it stopped.
        if not (out / ".complete").exists():
            with working("Building the debug kernel, once", lambda: _how_far(out)):
                _build_debug(tree, out, wanted)
            (out / ".complete").touch()
    release = (out / "include/config/kernel.release").read_text().strip()
    return Kernel(DEBUG, release, out / "arch/x86/boot/bzImage", out,
                  out / "installed/lib/modules" / release)


def check_name(name: str) -> str:
    if name not in NAMES:
        raise RigError(f"KERNEL={name}: choose from {', '.join(NAMES)}")
    return name


def get(name: str = USUAL) -> Kernel:
    return _debug() if check_name(name) == DEBUG else _stock(name)
