# SPDX-License-Identifier: GPL-2.0
"""The transcripts of tests/released: commands for a guest, and the facts that each one printed.

A later release may print more, so a fact is one short line, and JSON is taken apart into such.
"""

import contextlib
import json
import re
import shlex
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

from rig import build, debian, initramfs, kernels, servers
from rig.common import TOP, RigError
from rig.guest import Guest, boot
from rig.topology import PTYS_ONLY

RELEASED = TOP / "tests/released"
SURVEY = Path(__file__).with_name("survey.sh")
HEADER = "# SPDX-License-Identifier: GPL-2.0\n"
# The keys that tell a JSON object from its neighbours, and those whose values never repeat.
LABELS = ["name", "event", "direction"]
FLEETING = ["time"]


@dataclass
class Step:
    command: str
    facts: list[str] = field(default_factory=list)


def parse(path: Path) -> list[Step]:
    steps: list[Step] = []
    for number, line in enumerate(path.read_text().splitlines(), 1):
        if line.startswith("$ "):
            steps.append(Step(line[2:]))
        elif line.startswith("\t") and steps:
            steps[-1].facts.append(line[1:])
        elif line and not line.startswith("#"):
            raise RigError(f"{path}:{number}: expected '$ COMMAND', a tab and a fact, or a comment")
    if not steps or not all(step.facts for step in steps):
        raise RigError(f"{path} has no commands, or has one without facts")
    return steps


def write(path: Path, steps: list[Step]) -> None:
    path.write_text(HEADER + "".join(
        f"$ {step.command}\n" + "".join(f"\t{fact}\n" for fact in step.facts) for step in steps))


def _flatten(path: str, value: object) -> Iterator[str]:
    if isinstance(value, dict):
        label = ",".join(str(value[key]) for key in LABELS if key in value)
        for key, member in value.items():
            yield from _flatten(f"{path}{{{label}}}.{key}",
                                "a number" if key in FLEETING and isinstance(member, int | float)
                                else member)
    elif isinstance(value, list) and value:
        for member in value:
            yield from _flatten(f"{path}[]", member)
    else:
        yield f"{path} = {json.dumps(value)}".strip()


def facts(output: str) -> list[str]:
    found: list[str] = []
    for line in filter(None, map(str.strip, output.splitlines())):
        try:
            found += _flatten("", json.loads(line)) if line[0] in "[{" else [line]
        except ValueError:
            found.append(line)
    return list(dict.fromkeys(found))


def outputs(guest: Guest, directory: str, commands: list[str]) -> list[str]:
    """Run commands in one shell, with no pause in which virtual time could run away.

    Each output ends with its exit status. Error messages are no promise, and are left out.
    """
    script = "; ".join(f"{{ {command}; }} 2>/dev/null; echo \"exit $?\"; echo ====="
                       for command in commands)
    guest.must(f"printf %s {shlex.quote(script)} >/tmp/script")
    printed = guest.must("buffered sh -o pipefail -c "
                         f"'cd {directory}; . /survey.sh; . /tmp/script'")
    guest.must("tidy")
    if len(parts := re.split(r"^=====\n", printed, flags=re.M)[:-1]) != len(commands):
        raise RigError(f"{printed}The shell ended at: {commands[len(parts)]}")
    return parts


@contextlib.contextmanager
def guest_with_records(log: Path) -> Iterator[Guest]:
    """It runs in virtual time, and has tests/released as /released."""
    debian.install([*debian.BUILD_TOOLS, *debian.GUEST_TOOLS])
    kernel, simulator = kernels.get(), build.simulator()
    with tempfile.TemporaryDirectory(prefix="signage-") as directory:
        image = initramfs.create(Path(directory, "guest.cpio"), kernel,
                                 [simulator, build.signagectl(), *servers.mqtt_programs()],
                                 {"survey.sh": SURVEY.read_text()}, {"released": RELEASED})
        with boot(kernel, image, PTYS_ONLY, simulator, log) as guest:
            yield guest


def replay(guest: Guest, release: str, commands: list[str]) -> list[Step]:
    return [Step(command, facts(output)) for command, output
            in zip(commands, outputs(guest, f"/released/{release}", commands))]
