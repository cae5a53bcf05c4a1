# SPDX-License-Identifier: GPL-2.0
"""Running the kselftests: each kernel has a queue of tests, which several guests drain."""

import collections
import itertools
import random
import tempfile
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

from . import build, debian, initramfs, kernels
from .common import CORES, TOP, RigError, attempt, number_option
from .guest import KERNEL_TROUBLE, Guest, GuestError, boot
from .kernels import Kernel
from .results import Results, read_tap
from .selection import Selection
from .topology import Topology

SELFTESTS = TOP / "tests/selftests"
# Programs of the host that tests run in the guest, and their Debian packages.
HOST_PROGRAMS = {"sensors": "lm-sensors"}
# Preloaded, it makes a program's minutes pass in seconds.
FAKETIME = Path("/usr/lib/x86_64-linux-gnu/faketime/libfaketime.so.1")
TREES = {"data": SELFTESTS / "data", "Documentation": TOP / "Documentation"}

# Tests mostly wait for the wire, so a core carries more than one guest.
USUAL_GUESTS = min(2 * CORES, 8)
# A further guest has to find this many tests for itself to be worth its boot.
TESTS_PER_BOOT = 20
TESTS_PER_DEBUG_BOOT = 60
# A kernel that loses this many guests is not going to get through its queue.
MAX_CRASHES = 3
# kmemleak does not report objects younger than five seconds.
LEAK_AGE_SECONDS = 5
KMEMLEAK = "/sys/kernel/debug/kmemleak"


@dataclass(frozen=True)
class Test:
    program: Path
    name: str

    @property
    def debug_only(self) -> bool:
        return self.program.parent.name == "debug"

    def __str__(self) -> str:
        return f"{self.program.name.removesuffix('_test')}:{self.name}"


def _test_names(program: Path) -> list[str]:
    """The harness lists each fixture as columns of its variants and its tests."""
    fixtures: dict[str, tuple[list[str], list[str]]] = {}
    fixture = ""
    for row in attempt(program, "-l")[1].splitlines():
        if row.startswith(("#", "-")):
            continue
        first = row.partition(" ")[0]
        fixture = first or fixture
        variant, _, test = row[max(20, len(first)) + 1:].partition(" ")
        variants, tests = fixtures.setdefault(fixture, ([], []))
        variants += variant.split()
        tests += test.split()
    names = [".".join(filter(None, (fixture, variant, test)))
             for fixture, (variants, tests) in fixtures.items()
             for variant in variants or [""] for test in tests]
    if not names:
        raise RigError(f"{program} has no tests")
    return names


class Queue:
    """The tests that are left for one kernel."""

    def __init__(self, kernel: Kernel, tests: list[Test], image: Path, simulator: Path,
                 results: Results) -> None:
        self.kernel, self.image, self.simulator, self.results = kernel, image, simulator, results
        self.tests = collections.deque(tests)
        self._lock = threading.Lock()
        self._guests = self._crashes = 0
        self._numbers = itertools.count(1)

    def _take(self) -> Test | None:
        with self._lock:
            return self.tests.popleft() if self.tests else None

    def _run_test(self, guest: Guest, test: Test) -> bool:
        """Return whether the guest has survived."""
        since = time.monotonic()
        alive, passed, output = True, False, ""
        try:
            status, output = guest.run(f"{test.program.name} -r {test.name}")
            verdicts, trouble = read_tap(status, output)
            passed = verdicts == {test.name: True} and not trouble
            output += f"{trouble}\n" if trouble else ""
            guest.must("tidy")
        except GuestError as error:
            alive, passed, output = False, False, f"{output}{error}\n"
        console = guest.console()
        told = "".join(line for line in output.splitlines(keepends=True) if not line.startswith(
            ("TAP version", "1..1", "# Starting", "#  RUN", "# Totals", "# FAILED", "# PASSED")))
        self.results.record(f"{self.kernel.name} {test} ({time.monotonic() - since:.1f} s)",
                            passed and not KERNEL_TROUBLE.search(console), told + console,
                            guest.log)
        return alive

    def _unload(self, guest: Guest) -> None:
        guest.must("rmmod signage")
        if self.kernel.name == "debug":
            time.sleep(LEAK_AGE_SECONDS)
            # An object is suspected only once two scans have found it unchanged.
            if leaks := guest.must(f"echo scan >{KMEMLEAK} && echo scan >{KMEMLEAK} && "
                                   f"cat {KMEMLEAK}"):
                raise RigError(f"{leaks}Log: {guest.log}")
        self._check_console(guest)

    def _check_console(self, guest: Guest) -> None:
        if KERNEL_TROUBLE.search(console := guest.console()):
            raise RigError(f"{console}Log: {guest.log}")

    def _drain(self) -> bool:
        """Run tests in a new guest, and return whether it lasted."""
        log = self.results.logs / f"{self.kernel.name}-guest{next(self._numbers)}.log"
        with self.results.step(f"{self.kernel.name} boot, rmmod or leak scan"):
            with boot(self.kernel, self.image, Topology(), self.simulator, log) as guest:
                self._check_console(guest)
                while test := self._take():
                    if not self._run_test(guest, test):
                        return False
                self._unload(guest)
                return True
        return False

    def work(self) -> None:
        worth = TESTS_PER_DEBUG_BOOT if self.kernel.name == "debug" else TESTS_PER_BOOT
        with self._lock:
            if self._guests and len(self.tests) < worth * (self._guests + 1):
                return
            self._guests += 1
        while self.tests and self._crashes < MAX_CRASHES:
            if not self._drain():
                with self._lock:
                    self._crashes += 1


def _run_queues(queues: list[Queue]) -> None:
    # The debug kernel is the slowest by far, so it starts first and gets a double share.
    turns = sorted(queues, key=lambda queue: queue.kernel.name != "debug")
    turns += [queue for queue in queues if queue.kernel.name == "debug"]
    guests = max(number_option("GUESTS", USUAL_GUESTS), 1)
    with ThreadPoolExecutor(guests) as pool:
        try:
            list(pool.map(Queue.work, turns * guests))
        except BaseException:
            for queue in queues:
                queue.tests.clear()
            raise


def run(selection: Selection, kernel_names: list[str], results: Results) -> None:
    """With no kernel named, a test runs on 6.12, or on the debug kernel if it needs that."""
    sources = selection.programs([*SELFTESTS.glob("*_test.c"), *SELFTESTS.glob("debug/*_test.c")])
    if not sources:
        return
    debian.install([*debian.GUEST_TOOLS, "libfaketime", *HOST_PROGRAMS.values()])
    plain = [*SELFTESTS.glob("programs/*.c"), *TOP.glob("Documentation/examples/*.c"),
             TOP / "tests/soak/soak.c"]
    programs = build.guest_programs(sources + plain)
    tests = [Test(program, name) for source, program in zip(sources, programs)
             for name in _test_names(program) if selection.wants(source, name)]
    if seed := number_option("SEED", 0):
        random.Random(seed).shuffle(tests)
    simulator = build.simulator()
    programs += [simulator, build.signagectl(), FAKETIME,
                 *map(initramfs.host_program, HOST_PROGRAMS)]

    plan = {name: [test for test in tests if name == "debug" or not test.debug_only]
            for name in kernel_names or ["6.12"]}
    if not kernel_names:
        plan["debug"] = [test for test in tests if test.debug_only]
    if not selection.everything and "debug" not in plan and len(tests) > max(
            map(len, plan.values())):
        raise RigError("Some of these tests run only with KERNEL=debug.")

    with tempfile.TemporaryDirectory(prefix="signage-") as directory:
        queues = []
        for name in filter(plan.get, plan):
            with results.step(f"{name} build"):
                kernel = kernels.get(name)
                image = initramfs.create(Path(directory, f"{name}.cpio"), kernel, programs,
                                         Topology().guest_files(), TREES)
                queues.append(Queue(kernel, plan[name], image, simulator, results))
        _run_queues(queues)
    for queue in queues:
        if queue.tests:
            results.record(f"{queue.kernel.name} given up", False,
                           f"{len(queue.tests)} tests did not run.")
