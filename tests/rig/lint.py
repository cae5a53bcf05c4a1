# SPDX-License-Identifier: GPL-2.0
"""The linters. Each finds its own files, and counts as one result."""

import functools
import hashlib
import os
import sys
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from . import build, debian, includes, kernels, layers, source
from .common import BUILD, CACHE, CORES, TOP, Word, at_once, attempt, run
from .progress import working
from .results import Results

# Advice that only makes sense inside the kernel, which has other types, macros and functions.
USERSPACE_IGNORES = [
    "PREFER_KERNEL_TYPES",              # uint8_t is the C library's u8
    "PREFER_DEFINED_ATTRIBUTE_MACRO",   # there is no __packed or __printf
    "BIT_MACRO",                        # nor BIT()
    "SSCANF_TO_KSTRTO",                 # nor kstrtoint()
    "STATIC_CONST_CHAR_ARRAY",          # each program gives the library its program_name
    "CAMELCASE",                        # the C library has PRIu64, the harness has TEST_F
]
# The harness's FIXTURE macros and ours expand to declarations, and paste their arguments.
TEST_IGNORES = ["COMPLEX_MACRO", "MULTISTATEMENT_MACRO_USE_DO_WHILE", "MACRO_ARG_REUSE",
                "MACRO_ARG_PRECEDENCE"]
# What a file is there for, and checkpatch cannot know.
FILE_IGNORES = {
    "kernel/compat.h": ["LINUX_VERSION_CODE", "CONSTANT_COMPARISON"],
    "userspace/lib/models/include/linux/version.h": ["LINUX_VERSION_CODE"],
    "kernel/models/model.h": ["MACRO_ARG_REUSE"],       # as in every for_each macro
    "kernel/models/table.h": ["MACRO_ARG_REUSE"],       # its arguments are constants
    "kernel/display/display.h": ["MACRO_ARG_REUSE"],
    "userspace/lib/display/change.h": ["MACRO_ARG_REUSE"],
    "userspace/signagectl/keep/decide.h": ["MACRO_ARG_REUSE"],
    "userspace/signagectl/keep/service.c": ["MACRO_ARG_REUSE"],
    "userspace/lib/display/display.h": ["MACRO_ARG_REUSE"],
    "userspace/lib/models/include/linux/ctype.h": ["MACRO_ARG_REUSE"],
    "userspace/lib/models/include/linux/minmax.h": ["MACRO_ARG_REUSE"],
    "userspace/lib/config/config.h": ["MACRO_ARG_REUSE"],
    "userspace/signagectl/setup/setup.h": ["MACRO_ARG_REUSE"],
    "userspace/mqtt/mirror.h": ["MACRO_ARG_REUSE"],
}
TOOLS = ["perl", "sparse", "clang-tidy", "shellcheck", "flake8", "mypy"]
# The host's sparse cannot check a kernel that is built for in a chroot.
SPARSE_KERNELS = [name for name in ("6.1", kernels.USUAL) if kernels.STOCK[name] == debian.HOST]
LIBRARIES = ["libudev", "libuv", "json-c", "libmosquitto"]


@functools.cache
def _tree() -> list[Path]:
    found = []
    for directory, subdirectories, names in os.walk(TOP):
        subdirectories[:] = [name for name in subdirectories
                             if name not in (".git", "__pycache__")
                             and Path(directory, name) not in (TOP / "build", BUILD, CACHE)]
        found += [Path(directory, name).relative_to(TOP) for name in names
                  if not name.endswith(".mod.c") and Path(directory, name).is_file()]
    return sorted(found)


def _files(*suffixes: str) -> list[Path]:
    return [path for path in _tree() if path.suffix in suffixes]


def _complaints(*command: Word) -> str:
    status, output = attempt(*command)
    return (output or f"exit status {status}\n") if status else ""


def _each(files: list[Path], command: Callable[[Path], list[Word]], context: list[Path]) -> str:
    """Run a slow linter on each file, unless it passed with the same contents and context."""
    shared = b"".join((TOP / path).read_bytes() for path in context)
    passes = BUILD / "lint-passes"
    passes.mkdir(parents=True, exist_ok=True)

    def check(path: Path) -> str:
        words = command(path)
        key = repr(words).encode() + shared + (TOP / path).read_bytes()
        mark = passes / hashlib.sha256(key).hexdigest()
        if mark.exists():
            return ""
        if not (complaints := _complaints(*words)):
            mark.touch()
        return complaints

    with ThreadPoolExecutor(CORES) as pool:
        return "".join(pool.map(check, files))


def checkpatch() -> str:
    script = source.tree() / "scripts/checkpatch.pl"

    def command(path: Path) -> list[Word]:
        ignores = [] if path.parts[0] == "kernel" else USERSPACE_IGNORES
        if path.parts[0] == "tests":
            ignores = ignores + TEST_IGNORES
        ignores = ignores + FILE_IGNORES.get(str(path), [])
        return [script, "--strict", "--no-tree", "--terse", "--no-summary", "--show-types",
                *(f"--ignore={name}" for name in ignores), "--file", path]

    return _each(_files(".c", ".h"), command, [])


def compiler(name: str) -> str:
    return build.kbuild(kernels.get(name), repeat_warnings=True)


def sparse(name: str) -> str:
    return build.kbuild(kernels.get(name), "C=2")


def clang_tidy() -> str:
    libraries = run("pkg-config", "--cflags", *LIBRARIES).split()
    generated = build.model_headers()
    flags = ["-std=gnu11", "-D_GNU_SOURCE", '-DVERSION="0"', '-DSIGNAGE_VERSION="0"',
             "-Ikernel/uapi", f"-isystem{source.harness()}", f"-isystem{generated}", *libraries]

    def command(path: Path) -> list[Word]:
        # A program's headers are below its directory. Unit tests also compile kernel code.
        home = Path(*path.parts[:2])
        includes = [home, home / "include", Path("kernel"), Path("tests/selftests")]
        if home.name == "fuzz":
            includes += [Path("tests/unit/include")]
        if home.name in ("fuzz", "unit", "lib", "signagectl", "mqtt"):
            includes += [Path("userspace/lib/models/include")]
        if path.name in ("keep_decide_test.c", "kept_screen.c"):
            includes = [Path("userspace/lib"), Path("userspace/signagectl"), *includes]
        # The library and the driver both have a display/. Only the unit tests use the driver's.
        includes.insert(len(includes) if home.name == "unit" else 0, Path("userspace/lib"))
        extra = [f"-I{directory}" for directory in includes]
        return ["clang-tidy", "--quiet", path, "--", *flags, *extra]

    configs = [path for path in _tree() if path.name == ".clang-tidy"]
    return _each([path for path in _files(".c") if path.parts[0] != "kernel"], command,
                 _files(".h") + sorted(generated.iterdir()) + configs)


def shellcheck() -> str:
    def is_script(path: Path) -> bool:
        with open(TOP / path, "rb") as file:
            first = file.readline(80).strip()
        return path.suffix in (".sh", ".bash") or first.startswith(b"#!") and first.endswith(b"sh")

    return _complaints("shellcheck", "--format=gcc", *filter(is_script, _tree()))


def flake8() -> str:
    return _complaints(sys.executable, "-m", "flake8", *_files(".py"))


def mypy() -> str:
    return _complaints(sys.executable, "-m", "mypy", f"--cache-dir={BUILD / 'mypy'}",
                       *(path for path in _files(".py")
                         if path.parts[0] != "tests" or path.parts[1] in ("rig", "system")))


def run_all(results: Results) -> None:
    def lint(name: str, linter: Callable[[], str]) -> None:
        with results.step(f"lint {name}"), working(f"Linting: {name}"):
            complaints = linter()
            results.record(f"lint {name}", not complaints, complaints)

    debian.install(TOOLS)
    linters: dict[str, Callable[[], str]] = {
        f"W=1 {name}": functools.partial(compiler, name) for name in kernels.STOCK}
    linters |= {f"sparse {name}": functools.partial(sparse, name) for name in SPARSE_KERNELS}
    linters |= {"includes": includes.missing, "layers": layers.faults,
                "checkpatch": checkpatch, "clang-tidy": clang_tidy,
                "shellcheck": shellcheck, "flake8": flake8, "mypy": mypy}
    at_once([functools.partial(lint, *entry) for entry in linters.items()])
