# SPDX-License-Identifier: GPL-2.0
"""Checks that each file of the driver includes the kernel headers that it uses.

A name that arrives through another header is lost when the kernel tidies that one. The newest
kernel has tidied most, so it says where each function, macro and type lives.
"""

import re
from pathlib import Path

from . import build, kernels, rootfs
from .common import BUILD, TOP, locked, run

# Headers that a driver must not or cannot include, and the one to include in their place.
FRONTS = [
    (r"asm-generic/int-ll64.h|uapi/linux/types.h|linux/stddef.h", "linux/types.h"),
    (r"asm-generic/rwonce.h", "linux/compiler.h"),
    (r"asm/current.h", "linux/sched.h"),
    (r"asm/string.*", "linux/string.h"),
    (r"linux/(gfp|slab)(_types)?.h", "linux/slab.h"),
    (r"linux/(dev_printk.h|device/.*)", "linux/device.h"),
    (r"linux/device-id/.*", "linux/mod_devicetable.h"),
    (r"linux/tty_.*|uapi/asm-generic/(termbits.*|ioctls.h)", "linux/tty.h"),
    (r"uapi/asm-generic/errno.*", "linux/errno.h"),
    (r"uapi/asm-generic/fcntl.h", "linux/fcntl.h"),
    (r"uapi/linux/eventpoll.h", "linux/poll.h"),
    (r"uapi/linux/input-event-codes.h", "linux/input-event-codes.h"),
    (r"linux/timekeeping.h|(linux|vdso)/time64.h", "linux/ktime.h"),
    (r"vdso/page.h", "linux/mm.h"),
    (r"linux/(\w+)_types.h", r"linux/\1.h"),
    (r"(?:uapi/linux|vdso)/(.*)", r"linux/\1"),
]
# Names that have moved between headers which every kernel has, and the one that always brings them.
MOVED = {"THIS_MODULE": "linux/module.h", "u64_to_user_ptr": "linux/kernel.h"}
# The compiler is given these for every file.
ALWAYS_THERE = r"linux/(compiler[_-]\w+|kconfig)\.h|generated/.*|<.*"
ATTRIBUTE = re.compile(r"__attribute__ ?\(\((?:[^()]|\((?:[^()]|\([^()]*\))*\))*\)\)")

INCLUDE = re.compile(r'^#\s*include [<"](.*)[>"]', re.M)
# What a line of the kernel's style defines or declares, if it starts in the first column.
DEFINITION = re.compile(r"#define (\w+)|((?:struct|enum|union) \w+) {|typedef [^(]*?(\w+);"
                        r"|(?:\w[\w *]*[ *])?(\w+)\(|extern [^(]*?(\w+);")


def code_of(path: Path) -> str:
    text = re.sub(r'/\*.*?\*/|//[^\n]*|"(?:\\.|[^"\\\n])*"', "", path.read_text(), flags=re.S)
    return re.sub(r"^#\s*include.*", "", text, flags=re.M)


def _defined_by(line: str) -> str:
    found = DEFINITION.match(ATTRIBUTE.sub("X", line))
    return next(filter(None, found.groups())) if found else ""


def _homes(sources: list[Path]) -> dict[str, str]:
    """The header of each name that the driver's sources can see."""
    kernel, directory = kernels.get(kernels.NEWEST), BUILD / "includes"
    headers = {name for path in sources for name in INCLUDE.findall(path.read_text())
               if name.startswith("linux/")}
    with locked(directory):
        directory.mkdir(exist_ok=True)
        (directory / "Kbuild").write_text("obj-m := probe.o\nccflags-y := -dD\n")
        (directory / "probe.c").write_text("".join(f"#include <{name}>\n"
                                                   for name in sorted(headers)))
        run(*rootfs.inside(kernel.suite), *build.MAKE, "-C", kernel.headers, f"M={directory}",
            "probe.i")
        lines = (directory / "probe.i").read_text().splitlines()

    homes, header = {}, ""
    for line in lines:
        if marker := re.match(r'# \d+ "(?:.*/include/)?(.*)"', line):
            header = marker[1]
        elif name := _defined_by(line):
            # A function's body outranks another header's declaration of it.
            if name not in homes or line.startswith("static"):
                homes[name] = header
    return homes | MOVED


def _front(header: str) -> str:
    for pattern, front in FRONTS:
        if found := re.fullmatch(pattern, header):
            return found.expand(front)
    return header


def _used(code: str) -> set[str]:
    """Calls, macros, types and whole structures. A pointer to a structure needs no header."""
    return {*re.findall(r"(?<![.\w])(?<!->)(\w+)\(", code),
            *re.findall(r"\b(?:_*[A-Z][A-Z0-9_]+|\w+_t|[us]\d+|bool|current|jiffies)\b", code),
            *re.findall(r"\b((?:struct|enum|union) \w+) \w", code)}


def missing() -> str:
    sources = sorted(path for path in TOP.glob("kernel/**/*.[ch]") if "uapi" not in path.parts)
    homes = _homes(sources)
    ours = {_defined_by(line) for path in TOP.glob("kernel/**/*.[ch]")
            for line in code_of(path).splitlines() if not re.match(r"[A-Z_]+\(|module_", line)}
    complaints = []
    for path in sources:
        included = set(INCLUDE.findall(path.read_text()))
        # compat.h includes those headers that older kernels lack.
        if any(name.endswith("compat.h") for name in included):
            included |= set(INCLUDE.findall((TOP / "kernel/compat.h").read_text()))
        needs: dict[str, list[str]] = {}
        for name in sorted(_used(code_of(path)) & homes.keys() - ours):
            if not re.fullmatch(ALWAYS_THERE, homes[name]):
                needs.setdefault(_front(homes[name]), []).append(name)
        complaints += [f"{path.relative_to(TOP)}: include <{header}>, for {', '.join(names)}\n"
                       for header, names in sorted(needs.items()) if header not in included]
    return "".join(complaints)
