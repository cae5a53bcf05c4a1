# SPDX-License-Identifier: GPL-2.0
"""The guest's whole file system: busybox, modules, and programs with their libraries."""

import functools
import lzma
import re
import shutil
from collections.abc import Mapping, Sequence
from pathlib import Path

from . import build
from .common import RIG, RigError, attempt, run
from .kernels import Kernel

# Loaded by init in this order, where they are not built in.
MODULES = ["virtio_pci", "virtio_console", "ftdi_sio", "xhci_pci", "uhci_hcd", "evdev",
           "sparse_keymap"]
# Loaded by the tests that need them.
OTHER_MODULES = ["dummy_hcd", "usb_f_serial", "g_serial", "serport", "veth"]

FILES = {
    "etc/passwd": "root:x:0:0::/:/bin/sh\nuser:x:1000:1000::/tmp:/bin/sh\n",
    "etc/group": "root:x:0:\nvideo:x:44:\nuser:x:1000:\n",
    "etc/hosts": "127.0.0.1 localhost\n",
}


@functools.cache
def _libraries(program: Path) -> list[str]:
    # ldd fails on a static program, which needs none.
    return re.findall(r"(/\S+) \(0x", attempt("ldd", program)[1])


def host_program(name: str) -> Path:
    if found := shutil.which(name):
        return Path(found)
    raise RigError(f"{name} is not installed")


def _place(root: Path, name: str | Path) -> Path:
    path = root / str(name).lstrip("/")
    path.parent.mkdir(parents=True, exist_ok=True)
    return path


def _add_programs(root: Path, programs: Sequence[Path]) -> None:
    busybox = host_program("busybox")
    for applet in run(busybox, "--list").split():
        _place(root, f"bin/{applet}").symlink_to("busybox")
    (root / "bin/busybox").unlink()
    shutil.copy(busybox, root / "bin")
    for program in programs:
        shutil.copy(program, _place(root, f"usr/bin/{program.name}"))
    libraries = {library for program in programs for library in _libraries(program)}
    if libraries:
        # The C library loads this one by itself, to cancel a thread.
        libraries.add("/lib/x86_64-linux-gnu/libgcc_s.so.1")
        # And this, for the width and the case of characters beyond ASCII.
        libraries.add("/usr/lib/locale/C.utf8/LC_CTYPE")
    for library in libraries:
        shutil.copy(library, _place(root, library))


@functools.cache
def _module_files(directory: Path) -> dict[str, Path]:
    """Those that guests use, and all that they need. depmod would take 20 s over the whole tree."""
    offered = {path.name.partition(".")[0].replace("-", "_"): path
               for path in directory.glob("kernel/**/*.ko*")}
    files: dict[str, Path] = {}
    wanted = MODULES + OTHER_MODULES
    while wanted:
        name = wanted.pop().replace("-", "_")
        if name in offered and name not in files:
            files[name] = offered[name]
            wanted += run("modinfo", "-F", "depends", files[name]).strip().split(",")
    return files


def _add_modules(root: Path, kernel: Kernel) -> None:
    into = root / "lib/modules" / kernel.release
    run(f"{kernel.cross}strip", "--strip-debug", "-o", _place(into, "signage.ko"),
        build.module(kernel))
    files = _module_files(kernel.modules) if kernel.modules else {}
    for file in files.values():
        data = file.read_bytes()
        (into / file.name.removesuffix(".xz")).write_bytes(
            lzma.decompress(data) if file.suffix == ".xz" else data)
    _place(root, "etc/modules").write_text(" ".join(filter(files.get, MODULES)) + "\n")
    run("depmod", "-b", root, kernel.release)


def create(archive: Path, kernel: Kernel, programs: Sequence[Path], files: Mapping[str, str],
           trees: Mapping[str, Path] = {}, replacements: Mapping[str, Path] = {}) -> Path:
    """programs go on the PATH.

    files are texts and trees are directories, by path in the guest.
    replacements are files that take the place of the usual ones, such as init.
    """
    root = archive.with_suffix(".root")
    for directory in ("dev", "proc", "sys", "run", "tmp"):
        (root / directory).mkdir(parents=True)
    shutil.copy(RIG / "init.sh", root / "init")
    _add_programs(root, programs)
    _add_modules(root, kernel)
    for name, text in {**FILES, **files}.items():
        _place(root, name).write_text(text)
    for name, tree in trees.items():
        if tree.exists():
            shutil.copytree(tree, root / name)
    for name, file in replacements.items():
        shutil.copy(file, root / name)
    # Whatever the host's umask, the guest's plain user can read it all.
    run("chmod", "-R", "a+rX", root)
    run("sh", "-c", 'find . | busybox cpio -o -H newc -R 0:0 >"$0"', archive, cwd=root)
    shutil.rmtree(root)
    return archive
