# SPDX-License-Identifier: GPL-2.0
"""Documentation/first-player.md, carried out on a new Debian system.

The page is the script. A `console` block has commands and all that they print, and an `ini` block
is the whole configuration. Comments that a reader does not see say the rest:

    <!-- clock: 2026-12-21 12:00 -->    the local time is stepped to this
    <!-- display: power 0 -->           the simulated display has to come to this value
    <!-- remote: volume 50 -->          somebody changes that at the display
"""

import base64
import difflib
import re
import shlex
import time
from pathlib import Path

from rig import debian, packages, player
from rig.common import TOP, RigError
from rig.guest import expect_quiet_kernel
from rig.suites import Suite

PAGE = TOP / "Documentation/first-player.md"
STEP = re.compile(r"^```(\w*)\n(.*?)^```$|^<!-- (?!SPDX)(\w+): (.*?) -->$", re.M | re.S)
# The guest has no time zones of its own.
ZONE = Path("/usr/share/zoneinfo/Europe/Berlin")
LINE = "usb"
PATIENCE_SECONDS = 90


class FirstPlayer(Suite):
    needs = ["tzdata"]

    def set_up(self) -> None:
        [system] = packages.installed(debian.DEBIAN_12, self.logs / "first-player-install.log")
        self.log = self.logs / "first-player.log"
        self.guest = self.stack.enter_context(player.boot(system, self.log))
        self._write(ZONE, ZONE.read_bytes())
        # The page's player has one display, on its adapter.
        self.guest.wait("echo serial0-0 >/sys/bus/serial/drivers/signage/unbind")
        self.guest.wait("ls /dev/serial/by-id/* && udevadm settle")
        self.guest.sim(LINE, "reset samsung-mdc")
        self.differences: list[str] = []

    def _write(self, path: Path, contents: bytes) -> None:
        self.guest.out(f"mkdir -p {path.parent} && "
                       f"echo {base64.b64encode(contents).decode()} | base64 -d >{path}")

    def _type(self, command: str) -> str:
        """The guest has no sudo. Without it, a command is run by a member of video."""
        user = "root" if command.startswith("sudo ") else "player"
        quoted = shlex.quote(command.removeprefix("sudo "))
        return self.guest.run(f"runuser -u {user} -- sh -c {quoted}")[1]

    def _console(self, block: str) -> None:
        seen = "".join(f"$ {command}\n{self._type(command)}"
                       for command in re.findall(r"^\$ (.*)", block, re.M))
        self.differences += difflib.unified_diff(block.splitlines(), seen.splitlines(),
                                                 PAGE.name, "the guest", lineterm="")

    def _ini(self, block: str) -> None:
        self._write(Path("/etc/signagectl.conf"), block.encode())

    def _clock(self, when: str) -> None:
        self.guest.out(f"date -s '{when}'")

    def _remote(self, change: str) -> None:
        self.guest.sim(LINE, f"set {change}")

    def _display(self, expected: str) -> None:
        name, value = expected.split()
        deadline = time.monotonic() + PATIENCE_SECONDS
        while (seen := self.guest.sim(LINE, f"get {name}").strip()) != value:
            if time.monotonic() > deadline:
                self.guest.run("date; journalctl -qb -n 50")
                raise RigError("\n".join([*self.differences, f"{name} is {seen}, not {value}"]))
            time.sleep(0.2)
        # The driver hears of it a moment later.
        self.guest.wait(f"signagectl get {name} | grep -x {value}")

    def page_is_true(self) -> None:
        actions = {"console": self._console, "ini": self._ini, "clock": self._clock,
                   "remote": self._remote, "display": self._display}
        steps = [(language or word, block or text)
                 for language, block, word, text in STEP.findall(PAGE.read_text())]
        if (kinds := {kind for kind, _ in steps}) != set(actions):
            raise RigError(f"{PAGE} has steps of the kinds {sorted(kinds)}, not {sorted(actions)}")
        for kind, text in steps:
            actions[kind](text)
        expect_quiet_kernel(self.guest.console())
        if self.differences:
            raise RigError("\n".join(self.differences))
