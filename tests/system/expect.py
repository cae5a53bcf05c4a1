# SPDX-License-Identifier: GPL-2.0
"""Assertions for the tests that the host drives."""

from rig.common import RigError
from rig.guest import Guest


def expect(what: str, seen: object, expected: object) -> None:
    if seen != expected:
        raise RigError(f"{what} is {seen!r}, not {expected!r}")


def expect_write(guest: Guest, line: str, file: str, value: str, frame: str) -> None:
    """Writing to a file below /sys/class/signage succeeds, and sends the frame."""
    guest.sim(line, "log clear")
    guest.must(f"echo {value} >/sys/class/signage/{file}")
    if f" > {frame}\n" not in (wire := guest.sim(line, "log")):
        raise RigError(f"{wire}Writing {value} to {file} did not send {frame}")
