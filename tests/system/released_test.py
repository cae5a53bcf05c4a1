# SPDX-License-Identifier: GPL-2.0
"""All that earlier releases offered is still there, and means the same. See tests/released."""

import functools
from pathlib import Path

from rig.common import TOP, RigError, run
from rig.guest import expect_quiet_kernel
from rig.suites import Suite

from . import transcript
from .transcript import RELEASED

SHOWN_FACTS = 12


class _Promises(Suite):
    """Its subclasses have one test for each file of each release, which is added below."""

    def set_up(self) -> None:
        self.log = self.logs / f"released-{type(self).__name__}.log"
        self.guest = self.stack.enter_context(transcript.guest_with_records(self.log))

    def _transcript_holds(self, path: Path) -> None:
        recorded = transcript.parse(path)
        today = transcript.replay(self.guest, path.parent.name, [step.command for step in recorded])
        report = []
        for then, now in zip(recorded, today):
            if lost := [fact for fact in then.facts if fact not in now.facts]:
                new = [fact for fact in now.facts if fact not in then.facts]
                report += [f"$ {then.command}", *(f"  lost: {fact}" for fact in lost[:SHOWN_FACTS]),
                           *(f"  new:  {fact}" for fact in new[:SHOWN_FACTS])]
        if report:
            raise RigError("\n".join([*report, f"This breaks {path.relative_to(TOP)}."]))
        expect_quiet_kernel(self.guest.console())

    def _header_holds(self, path: Path) -> None:
        # x86's asm/ headers serve both word sizes, but only the native compiler looks there.
        for bits in (32, 64):
            run("gcc", f"-m{bits}", "-fsyntax-only", "-Wall", "-Wpadded", "-Werror",
                "-Ikernel/uapi", "-idirafter", "/usr/include/x86_64-linux-gnu", path)


class Interfaces(_Promises):
    is_quick = True


class Models(_Promises):
    """In the second tier, since the first has every model's settings and frames anyway."""


for _pattern, _check in (("*/*.txt", _Promises._transcript_holds),
                         ("*/uapi.c", _Promises._header_holds)):
    for _path in sorted(RELEASED.glob(_pattern)):
        setattr(Interfaces if _path.stem in ("tool", "uapi") else Models,
                f"{_path.parent.name}_{_path.stem}".replace("-", "_"),
                functools.partialmethod(_check, _path))
