# SPDX-License-Identifier: GPL-2.0
"""make demo and make shell, run as a newcomer runs them."""

import contextlib
import os
import pty
import select
import signal
import subprocess
import time
from collections.abc import Iterator

from rig.common import TOP, RigError, attempt
from rig.guest import HANG_SECONDS
from rig.suites import Suite

from .expect import expect

PROMPT = "# "
# The KERNEL of make check can be a list.
DEFAULT_KERNEL = {"KERNEL": ""}


class Terminal:
    def __init__(self, master: int) -> None:
        self._master, self._unread = master, ""

    def read_until(self, text: str) -> str:
        deadline = time.monotonic() + HANG_SECONDS
        while text not in self._unread:
            chunk = b""
            if select.select([self._master], [], [], max(deadline - time.monotonic(), 0))[0]:
                with contextlib.suppress(OSError):
                    chunk = os.read(self._master, 4096)
            if not chunk:
                raise RigError(f"{self._unread}\nThe terminal never showed {text!r}")
            self._unread += chunk.decode(errors="replace").replace("\r", "")
        before, _, self._unread = self._unread.partition(text)
        return before

    def type(self, command: str) -> None:
        os.write(self._master, command.encode() + b"\n")
        self.read_until(command + "\n")

    def ask(self, command: str) -> str:
        """Return what the command prints, without the line of the next prompt."""
        self.type(command)
        return self.read_until(PROMPT).rpartition("\n")[0]


@contextlib.contextmanager
def _on_terminal(*command: str) -> Iterator[tuple[Terminal, "subprocess.Popen[bytes]"]]:
    master, slave = pty.openpty()
    process = subprocess.Popen(command, cwd=TOP, env=os.environ | DEFAULT_KERNEL, stdin=slave,
                               stdout=slave, stderr=slave, start_new_session=True)
    os.close(slave)
    try:
        yield Terminal(master), process
    finally:
        if process.poll() is None:
            os.killpg(process.pid, signal.SIGTERM)
        process.wait()
        os.close(master)


class Demo(Suite):
    def ends_by_itself_with_no_terminal(self) -> None:
        status, output = attempt("make", "demo", env=DEFAULT_KERNEL, timeout=HANG_SECONDS)
        # Samsung's command for DisplayPort, with the vendor's checksum.
        shown = ("to display    aa 14 00 01 25 3a", "\n41000\n", "Operation canceled",
                 "EV_KEY KEY_MENU 1")
        if status or not all(part in output for part in shown):
            raise RigError(f"{output}make demo gave {status}")

    def shell_takes_the_commands_of_its_hint(self) -> None:
        with _on_terminal("make", "shell") as (terminal, process):
            terminal.read_until("Try:")
            terminal.read_until(PROMPT)
            terminal.ask("cd /sys/class/signage/signage0")
            expect("The volume", terminal.ask("echo 30 > volume; cat volume"), "30")
            expect("The display's volume", terminal.ask("sim serdev0 get volume"), "30")
            expect("The other model", terminal.ask("cat /sys/class/signage/signage1/model"),
                   "clevertouch-v")
            expect("The Samsung's volume", terminal.ask("cat /sys/class/signage/signage2/volume"),
                   "20")
            terminal.type("exit")
            try:
                expect("The status of make shell", process.wait(HANG_SECONDS), 0)
            except subprocess.TimeoutExpired:
                raise RigError("make shell did not end at `exit`") from None
