# SPDX-License-Identifier: GPL-2.0
"""Running the kselftests: each kind of guest has a queue of tests, which several guests drain."""

import collections
import fnmatch
import functools
import itertools
import random
import re
import tempfile
import threading
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from . import build, debian, initramfs, kernels, servers
from .common import CORES, TOP, RigError, at_once, attempt, number_option
from .guest import KERNEL_TROUBLE, Guest, GuestError, boot
from .kernels import DEBUG, USUAL, Kernel
from .progress import working
from .results import Results, read_tap
from .selection import Selection
from .topology import PTYS_ONLY, Topology

SELFTESTS = TOP / "tests/selftests"
# Programs of the host that tests run in the guest, and their Debian packages.
HOST_PROGRAMS = {"sensors": "lm-sensors"}
TOOLS = [*debian.GUEST_TOOLS, *HOST_PROGRAMS.values()]
TREES = {"data": SELFTESTS / "data", "Documentation": TOP / "Documentation",
         "udev": TOP / "udev"}

# Each folder of tests, and the kernels on which its results can differ.
FOLDERS = {
    "tool": [USUAL],
    "mqtt": [USUAL],
    "display": [USUAL, DEBUG],
    "interfaces": kernels.NAMES,
    "transports": kernels.NAMES,
    "debug": [DEBUG],
}
REAL_TIME_FOLDERS = ["transports", "debug"]
# Starts the variant or the name of a test on emulated hardware, which lives in real time.
ON_HARDWARE = re.compile(r"\.(serdev|usb|uart|gadget)_")
# Every codec runs on every kernel, since char is signed on 6.1 and on no other.
ON_EVERY_KERNEL = ["main_job:job.*"]
# Slow tests that add little to the first tier's, which has to be quick.
LEFT_TO_SECOND_TIER = [
    "mqtt_commands:*.a_flood_is_refused_*", "mqtt_topics:*.more_leftovers_than_*",
    "mqtt_topics:model.*", "mqtt_broker:*", "tool_detect:adapter.*", "stuck:adapter.*",
    "capture:model.*", "restore:brand.*", "detect:each.*",
    "soak:soak.would_catch_*", "soak:*_on_the_second_third", "soak:*_on_the_last_third",
    "trial:*",
]
# Of these, the first tier runs one variant of each test, and the second tier the others.
SAMPLED_IN_FIRST_TIER = ["goal:*", "signals:*", "power_on:*", "together:*", "pace:*", "order:*",
                         "field:*", "tile:*", "keep_field:*", "keep_power:*", "network:*"]
# The second tier spares the debug kernel these, since they add little to what it has run anyway.
NOT_ON_DEBUG = [
    # One vendor's habits. brands, nec and soak take the brands through the same core.
    "samsung:*", "lg:*", "philips:*", "viewsonic:*", "sony:*", "iiyama:*", "benq:*", "maxhub:*",
    # One path, again for each byte or each setting.
    "faults:harm.*", "brands:*.nothing_dangerous_is_sent_unasked",
    # They test the soak's judge.
    "soak:soak.would_catch_*",
]
# In the real-time folders it runs every variant, but for these, which differ only in the model.
ONE_MODEL_ON_DEBUG = ["damage:*", "rig:line.serdev_plain_*", "rig:line.serdev_chain_*"]

# A guest in real time often waits for the wire, so there is room for one more than the cores.
USUAL_GUESTS = min(CORES + 1, 8)
# A further guest has to find this many tests for itself to be worth its boot.
TESTS_PER_BOOT = 20
# A queue that loses this many guests is not going to get through its tests.
MAX_CRASHES = 3
# kmemleak does not report objects younger than five seconds.
LEAK_AGE_SECONDS = 5
KMEMLEAK = "/sys/kernel/debug/kmemleak"


@dataclass(frozen=True)
class Test:
    program: Path
    name: str
    # Whether it stands for the other variants of its test that are on the same kind of line.
    is_sample: bool = True

    @property
    def folder(self) -> str:
        return self.program.parent.name

    @property
    def topology(self) -> Topology:
        real_time = self.folder in REAL_TIME_FOLDERS or ON_HARDWARE.search(self.name)
        return Topology() if real_time else PTYS_ONLY

    @property
    def is_left_to_second_tier(self) -> bool:
        return (self.matches(LEFT_TO_SECOND_TIER)
                or self.matches(SAMPLED_IN_FIRST_TIER) and not self.is_sample)

    def matches(self, globs: list[str]) -> bool:
        return any(fnmatch.fnmatch(str(self), glob) for glob in globs)

    def __str__(self) -> str:
        return f"{self.program.name.removesuffix('_test')}:{self.name}"


def first_tier(chosen: list[str], asked_for: bool, test: Test) -> list[str]:
    """The kernels on which `make check` runs a test. chosen is what KERNEL says."""
    if not asked_for and test.is_left_to_second_tier:
        return []
    if test.folder != "debug":
        return chosen or [USUAL]
    if asked_for and chosen and DEBUG not in chosen:
        raise RigError(f"{test} runs only with KERNEL=debug.")
    return [DEBUG] if asked_for or DEBUG in chosen else []


def second_tier(test: Test) -> list[str]:
    """The kernels on which its result can differ, less that on which the first tier runs it.

    The debug kernel is ten times slower. What it looks for lies in the code that all models
    share, so a test of behaviour runs there on one of them.
    """
    drives_hardware = ON_HARDWARE.search(test.name) and test.folder == "display"
    everywhere = drives_hardware or test.matches(ON_EVERY_KERNEL)
    names = kernels.NAMES if everywhere else FOLDERS[test.folder]
    spared = not everywhere and test.matches(NOT_ON_DEBUG)
    every_variant = test.folder in REAL_TIME_FOLDERS and not test.matches(ONE_MODEL_ON_DEBUG)
    on_debug = (test.is_sample and not spared) or every_variant
    runs_on = {USUAL: test.is_left_to_second_tier, DEBUG: on_debug}
    return [name for name in names if runs_on.get(name, True)]


def _is_sample(variant: str, variants: list[str], turn: int) -> bool:
    """A fixture's tests take its variants in turn."""
    def line(name: str) -> list[str]:
        return ON_HARDWARE.findall(f".{name}")

    alike = [other for other in variants if line(other) == line(variant)]
    return variant == alike[turn % len(alike)]


def _tests_of(program: Path) -> list[Test]:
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
    found = [Test(program, ".".join(filter(None, (fixture, variant, test))),
                  _is_sample(variant, variants or [""], turn))
             for fixture, (variants, tests) in fixtures.items()
             for variant in variants or [""] for turn, test in enumerate(tests)]
    if not found:
        raise RigError(f"{program} has no tests")
    return found


class Queue:
    """The tests that are left for one kernel and topology."""

    def __init__(self, kernel: Kernel, tests: list[Test], image: Path, simulator: Path,
                 results: Results) -> None:
        self.kernel, self.image, self.simulator, self.results = kernel, image, simulator, results
        self.tests = collections.deque(tests)
        self.topology = tests[0].topology
        self.name = f"{kernel.name}-{'virtual' if self.topology.virtual_time else 'real'}"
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
            status, output = guest.run(f"buffered {test.program.name} -r {test.name}")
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
        if self.kernel.name == DEBUG:
            guest.must(f"sleep {LEAK_AGE_SECONDS}")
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
        log = self.results.logs / f"{self.name}-guest{next(self._numbers)}.log"
        with self.results.step(f"{self.name} boot, rmmod or leak scan"):
            with boot(self.kernel, self.image, self.topology, self.simulator, log) as guest:
                self._check_console(guest)
                while test := self._take():
                    if not self._run_test(guest, test):
                        return False
                self._unload(guest)
                return True
        return False

    def work(self) -> None:
        with self._lock:
            if self._guests and len(self.tests) < TESTS_PER_BOOT * (self._guests + 1):
                return
            self._guests += 1
        while self.tests and self._crashes < MAX_CRASHES:
            if not self._drain():
                with self._lock:
                    self._crashes += 1


def _run_queues(queues: list[Queue]) -> None:
    # The slowest start first: the debug kernel's, and those that sit out their waits.
    turns = sorted(queues, key=lambda queue: (queue.kernel.name != DEBUG,
                                              queue.topology.virtual_time))
    guests = max(number_option("GUESTS", USUAL_GUESTS), 1)
    with working("Running the selftests",
                 lambda: f"{sum(len(queue.tests) for queue in queues)} left"):
        at_once([queue.work for queue in turns * guests], guests)


def _sources(selection: Selection) -> list[Path]:
    sources = list(SELFTESTS.rglob("*_test.c"))
    if strays := [str(path) for path in sources if path.parent.name not in FOLDERS]:
        raise RigError(f"Move {', '.join(strays)} to one of the folders {', '.join(FOLDERS)}.")
    if len({path.name for path in sources}) != len(sources):
        raise RigError(f"Two programs in {SELFTESTS} have the same name. They share one PATH.")
    return selection.programs(sources)


def run(selection: Selection, kernels_of: Callable[[Test], list[str]], results: Results) -> None:
    if not (sources := _sources(selection)):
        return
    plain = [*SELFTESTS.glob("programs/*.c"), *TOP.glob("Documentation/examples/*.c"),
             TOP / "tests/soak/soak.c"]
    with working("Building the selftests"):
        programs = build.guest_programs(sources + plain)
        simulator, signagectl = build.simulator(), build.signagectl()
    tests = [test for source, program in zip(sources, programs)
             for test in _tests_of(program) if selection.wants(source, test.name)]
    if seed := number_option("SEED", 0):
        random.Random(seed).shuffle(tests)
    programs += [simulator, signagectl, *map(initramfs.host_program, HOST_PROGRAMS)]
    queues: list[Queue] = []

    def add_queues(name: str, directory: str) -> None:
        if not (mine := [test for test in tests if name in kernels_of(test)]):
            return
        with results.step(f"{name} build"):
            kernel = kernels.get(name)
            with working(f"Preparing the guests with Linux {kernel.release}"):
                # With OpenSSL they would slow every other guest's boot.
                mqtt = servers.mqtt_programs() if any(t.folder == "mqtt" for t in mine) else []
                image = initramfs.create(Path(directory, f"{name}.cpio"), kernel, programs + mqtt,
                                         Topology().guest_files(), TREES)
            for topology in {test.topology for test in mine}:
                queues.append(Queue(kernel, [test for test in mine if test.topology == topology],
                                    image, simulator, results))

    with tempfile.TemporaryDirectory(prefix="signage-") as directory:
        at_once([functools.partial(add_queues, name, directory) for name in kernels.NAMES])
        _run_queues(queues)
    for queue in queues:
        if queue.tests:
            results.record(f"{queue.name} given up", False,
                           f"{len(queue.tests)} tests did not run.")
