# SPDX-License-Identifier: GPL-2.0
"""The long runs: each is one program in a guest of its own, whose output is shown as it comes."""

import dataclasses
import functools
import os
import shlex
import shutil
import sys
import sysconfig
import tempfile
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path

from . import build, checktime, debian, initramfs, kernels, servers
from .common import CORES, TOP, RigError, at_once, number_option
from .guest import boot, expect_quiet_kernel
from .progress import working
from .results import log_directory
from .topology import PTYS_ONLY, Topology

SOAK = TOP / "tests/soak/soak.c"
BENCH = TOP / "tests/bench/bench.c"
# They choose what the parts on keep run: see tests/bench/minutes.c and service.c.
CHOICES = ["HABIT", "MODEL", "LINK", "MIXTURES", "SEED", "LOG", "SITE"]
ON_KEEP = {"wrong-minutes", "service"}
# With room for hundreds of simulators.
ROOMY = dataclasses.replace(PTYS_ONLY, megabytes=1536)


def _show(chunk: bytes) -> None:
    sys.stdout.buffer.write(chunk.partition(b"rig-status")[0])
    sys.stdout.flush()


def run_in_guest(source: Path, command: str, programs: Sequence[Path] = (),
                 trees: Mapping[str, Path] = {}, topology: Topology = Topology(),
                 files: Mapping[str, str] = {}, show: Callable[[bytes], None] = _show,
                 log: str = "guest.log") -> int:
    debian.install([*debian.BUILD_TOOLS, *debian.GUEST_TOOLS])
    kernel = kernels.get(os.environ.get("KERNEL") or kernels.USUAL)
    with working(f"Building for Linux {kernel.release}"):
        build.module(kernel)
        simulator = build.simulator()
        programs = [*build.guest_programs([source]), simulator, build.signagectl(), *programs]
    with tempfile.TemporaryDirectory(prefix="signage-") as directory:
        image = initramfs.create(Path(directory, "guest.cpio"), kernel, programs,
                                 {**topology.guest_files(), **files}, trees)
        with boot(kernel, image, topology, simulator, log_directory() / log) as guest:
            guest.on_output = show
            status, _ = guest.run(command)
            expect_quiet_kernel(guest.console())
    return status


def soak() -> int:
    operations, seed = number_option("OPERATIONS", 100000), number_option("SEED", 1)
    line = ["-l", os.environ["TEST"]] if os.environ.get("TEST") else []
    return run_in_guest(SOAK, shlex.join(["soak", *line, str(operations), str(seed)]),
                        topology=PTYS_ONLY)


def _bench_command(time: str, parts: list[str], **more: str) -> str:
    choices = {name: os.environ[name] for name in CHOICES if os.environ.get(name)} | more
    return shlex.join(["env", *(f"{name}={value}" for name, value in choices.items()),
                       "bench", time, *parts])


def _trials_in_shares(shares: int) -> str:
    """Run the trials of wrong-minutes in several guests, and return their rows."""
    rows: list[str] = []

    def run_share(share: int) -> None:
        output = bytearray()
        command = _bench_command("virtual", ["wrong-minutes"], SHARE=f"{share}/{shares}")
        status = run_in_guest(BENCH, command, topology=PTYS_ONLY, show=output.extend,
                              log=f"trials{share}.log")
        lines = output.decode(errors="replace").splitlines(keepends=True)
        if status:
            raise RigError("".join(line for line in lines if not line.startswith("row ")))
        rows.extend(line for line in lines if line.startswith("row "))

    with working(f"Running the trials of wrong-minutes in {shares} guests"):
        at_once([functools.partial(run_share, share) for share in range(shares)], shares)
    return "".join(rows)


def _bench_in_guest(parts: list[str], topology: Topology, rows: str = "") -> int:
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
        return run_in_guest(BENCH, _bench_command(time, parts, ROWS="/rows" if rows else ""),
                            programs, {str(library.relative_to("/")): python}, topology,
                            {"rows": rows})


def bench() -> int:
    parts = os.environ.get("TEST", "").replace(",", " ").split()
    in_guest = [part for part in parts if part != "check"]
    if not parts or "check" in parts:
        debian.install([*debian.BUILD_TOOLS, "tzdata"])
        checktime.measure()
    if parts and not in_guest:
        return 0
    if not parts or set(in_guest) - ON_KEEP:
        print("Times are in ms, at 9600 baud: median / 99th percentile / worst.", flush=True)
        if status := _bench_in_guest(in_guest, Topology()):
            return status
    shares = 1 if os.environ.get("LOG") else number_option("GUESTS", min(CORES, 8))
    in_shares = shares > 1 and (not parts or "wrong-minutes" in parts)
    return _bench_in_guest(in_guest, ROOMY, _trials_in_shares(shares) if in_shares else "")
