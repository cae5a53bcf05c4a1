# SPDX-License-Identifier: GPL-2.0
"""The rig's commands, one for each target of the top Makefile that needs it."""

import os
import signal
import sys

from system import demo, record

from . import check, fuzz, measure
from .common import RigError, interrupted

COMMANDS = {"check": check.check, "check-rest": check.check_rest, "check-all": check.check_all,
            "lint": check.lint_only, "demo": demo.demo, "shell": demo.shell, "fuzz": fuzz.fuzz,
            "soak": measure.soak, "bench": measure.bench, "record": record.record}


def _interrupt(*_: object) -> None:
    interrupted.set()
    raise KeyboardInterrupt


def main() -> int:
    if len(sys.argv) != 2 or sys.argv[1] not in COMMANDS:
        print(f"usage: tests/rig/run {'|'.join(COMMANDS)}", file=sys.stderr)
        return 2
    # The variables and job server of the make that called us are not meant for those we call.
    for name in ("MAKEFLAGS", "MFLAGS", "MAKELEVEL", "MAKEOVERRIDES"):
        os.environ.pop(name, None)
    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, _interrupt)
    try:
        return COMMANDS[sys.argv[1]]()
    except RigError as error:
        print(error, file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        return 130


sys.exit(main())
