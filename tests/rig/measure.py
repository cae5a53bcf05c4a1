# SPDX-License-Identifier: GPL-2.0
"""The long runs: each is one program in a guest of its own, whose output is shown as it comes."""

import os
import shlex
import shutil
import sys
import sysconfig
import tempfile
from collections.abc import Mapping, Sequence
from pathlib import Path

from . import build, checktime, debian, initramfs, kernels, servers
from .common import TOP, number_option
from .guest import boot, expect_quiet_kernel
from .progress import working
from .results import log_directory
from .topology import PTYS_ONLY, Topology

SOAK = TOP / "tests/soak/soak.c"
BENCH = TOP / "tests/bench/bench.c"


def _show(chunk: bytes) -> None:
    sys.stdout.buffer.write(chunk.partition(b"rig-status")[0])
    sys.stdout.flush()


def run_in_guest(source: Path, command: str, programs: Sequence[Path] = (),
                 trees: Mapping[str, Path] = {}, topology: Topology = Topology()) -> int:
    debian.install([*debian.BUILD_TOOLS, *debian.GUEST_TOOLS])
    kernel = kernels.get(os.environ.get("KERNEL") or kernels.USUAL)
    with working(f"Building for Linux {kernel.release}"):
        build.module(kernel)
        simulator = build.simulator()
        programs = [*build.guest_programs([source]), simulator, build.signagectl(), *programs]
    with tempfile.TemporaryDirectory(prefix="signage-") as directory:
        image = initramfs.create(Path(directory, "guest.cpio"), kernel, programs,
                                 topology.guest_files(), trees)
        with boot(kernel, image, topology, simulator, log_directory() / "guest.log") as guest:
            guest.on_output = _show
            status, _ = guest.run(command)
            expect_quiet_kernel(guest.console())
    return status


def soak() -> int:
    operations, seed = number_option("OPERATIONS", 100000), number_option("SEED", 1)
    line = ["-l", os.environ["TEST"]] if os.environ.get("TEST") else []
    return run_in_guest(SOAK, shlex.join(["soak", *line, str(operations), str(seed)]),
                        topology=PTYS_ONLY)


def _bench_in_guest(parts: list[str], topology: Topology) -> int:
    """The scripts get the host's own Python, shell and coreutils."""
    debian.install([*debian.BUILD_TOOLS, "python3-serial", "dash", "coreutils"])
    programs = [Path(sys.executable), *map(initramfs.host_program, ("dash", "stty", "head")),
                *servers.mqtt_programs()]
    library = Path(sysconfig.get_path("stdlib"))
    with tempfile.TemporaryDirectory(prefix="signage-") as directory:
        python = Path(directory, "python")
        shutil.copytree(library, python, ignore=shutil.ignore_patterns(
            "test", "config-*", "sitecustomize.py"))
        shutil.copytree("/usr/lib/python3/dist-packages/serial", python / "serial")
        time = "virtual" if topology.virtual_time else "real"
        return run_in_guest(BENCH, shlex.join(["bench", time, *parts]), programs,
                            {str(library.relative_to("/")): python}, topology)


def bench() -> int:
    parts = os.environ.get("TEST", "").replace(",", " ").split()
    in_guest = [part for part in parts if part != "check"]
    if not parts or "check" in parts:
        debian.install([*debian.BUILD_TOOLS, "tzdata"])
        checktime.measure()
    if parts and not in_guest:
        return 0
    print("Times are in ms, at 9600 baud: median / 99th percentile / worst.", flush=True)
    return _bench_in_guest(in_guest, Topology()) or _bench_in_guest(in_guest, PTYS_ONLY)
