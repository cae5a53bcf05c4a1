# SPDX-License-Identifier: GPL-2.0
"""The libFuzzer targets of tests/fuzz: briefly for make check-all, and at length for make fuzz."""

import os
import re
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from . import build, debian
from .common import BUILD, CORES, TOP, RigError, attempt
from .progress import working
from .results import Results
from .selection import Selection

FUZZ = TOP / "tests/fuzz"
# Inputs that failed, and what the long runs have learnt.
FINDINGS = BUILD / "fuzz"
PACKAGES = ["clang", "libclang-rt-dev", "llvm"]

# Compared values include addresses, which would make each run another.
BRIEF = ["-seed=1", "-runs=5000", "-use_cmp=0"]
DEFAULT_SECONDS = 60
# Ten frames, or three sections. Longer inputs are slower, and reach nothing new.
MAX_LENGTH = 512
HANG_SECONDS = 60


def _sow(target: str, directory: Path) -> list[str]:
    """A line of seeds/TARGET, with C's escapes, is a first input and a word to splice in."""
    lines = (FUZZ / "seeds" / target).read_bytes().splitlines()[1:]
    seeds = [line.decode("unicode_escape").encode("latin-1") for line in lines]
    words = directory / "words"
    words.write_text("".join('"%s"\n' % "".join(f"\\x{byte:02x}" for byte in seed)
                             for seed in seeds))
    for number, seed in enumerate(seeds):
        (directory / str(number)).write_bytes(seed)
    return [f"-dict={words}",
            "-seed_inputs=" + ",".join(str(directory / str(n)) for n in range(len(seeds)))]


def _run_target(program: Path, seconds: int, results: Results) -> None:
    target = program.name.removesuffix("_fuzz")
    corpus = FINDINGS / target
    corpus.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(prefix="signage-") as directory:
        status, output = attempt(
            program, *_sow(target, Path(directory)), f"-max_len={MAX_LENGTH}",
            f"-timeout={HANG_SECONDS}", f"-artifact_prefix={corpus}-", "-print_funcs=0",
            *([f"-max_total_time={seconds}", str(corpus)] if seconds else BRIEF),
            env={"UBSAN_OPTIONS": "print_stacktrace=1"})
    done = re.search(r"^#(\d+)\s+DONE\s+cov: (\d+)", output, re.M)
    counts = f" ({done[1]} inputs, {done[2]} edges)" if done else ""
    results.record(f"fuzz {target}{counts}", bool(done) and not status,
                   re.sub(r"^#\d+\t.*\n", "", output, flags=re.M))


def run_tests(selection: Selection, results: Results, seconds: int = 0) -> None:
    """With no time given, each target gets a fixed seed and number of inputs."""
    sources = [source for source in sorted(FUZZ.glob("*_fuzz.c"))
               if selection.wants(FUZZ, source.stem.removesuffix("_fuzz"))]
    if not sources:
        return
    debian.install(PACKAGES)
    with working("Fuzzing"), ThreadPoolExecutor(CORES) as pool:
        out = build.directory("tests/fuzz")
        list(pool.map(lambda source: _run_target(out / source.stem, seconds, results), sources))


def fuzz() -> int:
    results = Results()
    seconds = os.environ.get("FUZZ_SECONDS") or str(DEFAULT_SECONDS)
    with results.step("set-up"):
        if not seconds.isdecimal() or not int(seconds):
            raise RigError(f"FUZZ_SECONDS={seconds}: give the seconds for each target, such as 600")
        debian.install(debian.BUILD_TOOLS)
        run_tests(Selection(os.environ.get("TEST", "")), results, int(seconds))
    return results.finish()
