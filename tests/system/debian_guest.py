# SPDX-License-Identifier: GPL-2.0
"""The Debian guest as its tests find it, and what they do to it."""

import base64
import contextlib
import json
import time
from collections.abc import Iterator
from pathlib import Path

from rig import packages, player
from rig.common import RigError
from rig.guest import GuestError, expect_quiet_kernel
from rig.suites import Suite

from .expect import expect

ADAPTER = "/dev/serial/by-id/usb-QEMU_QEMU_USB_SERIAL_1-0000:00:03.0-1-if00-port0"
UART = "ttyS2"
ONBOARD = "[onboard]\ndevice = /sys/bus/serial/devices/serial0-0\n"
CONFIG = f"""\
[lobby]
port = {ADAPTER}
model = planar-ps
sharpness = 7

{ONBOARD}"""
FILES = {
    "etc/signagectl.conf": CONFIG,
    # logind still logs the key, and the guest lives to tell.
    "etc/systemd/logind.conf.d/rig.conf": "[Login]\nHandlePowerKey=ignore\n",
    "etc/udev/rules.d/99-witness.rules":
        'ACTION=="change", KERNEL=="ttyS*|ttyUSB*", RUN+="/bin/touch /run/changed-%k"\n',
}

LOBBY = "/dev/signage/by-name/lobby"
LOBBY_IS_READY = f"test -e {LOBBY} && udevadm settle"
BY_PATH = "/dev/signage/by-path"
LOBBY_BY_PATH = f"{BY_PATH}/pci-0000:00:03.0-usb-0:1:1.0-port0-id-1"
MARKS = {"ID_MM_DEVICE_IGNORE": "1", "ID_MM_PORT_IGNORE": "1", "SIGNAGE_CONFIGURED": "1"}


class DebianGuest(Suite):
    """It has no tests of its own."""

    suite: str
    # Whether it boots the kernel that was installed after our packages, or the one before them.
    upgraded = False

    def set_up(self) -> None:
        name = type(self).__name__
        systems = packages.installed(self.suite, self.logs / f"{name}-install.log")
        system = packages.with_files(systems[-1 if self.upgraded else 0], FILES,
                                     self.scratch_directory())
        self.log = self.logs / f"{name}.log"
        self.guest = self.stack.enter_context(player.boot(system, self.log))
        # systemd may call the boot finished before the adapter has been found.
        self.guest.wait(LOBBY_IS_READY)

    @contextlib.contextmanager
    def around_each(self) -> Iterator[None]:
        try:
            yield
            expect_quiet_kernel(self.guest.console())
        except GuestError:
            raise
        except RigError:
            self.guest.run("journalctl -qb -n 100")
            raise

    def _real(self, link: str) -> str:
        return Path(self.guest.out(f"realpath -e {link}")).name

    def _sysfs(self, link: str = LOBBY) -> str:
        return f"/sys/class/signage/{self._real(link)}"

    def _write(self, path: str, text: str) -> None:
        """In one step: udev reads the configuration whenever a device turns up."""
        self.guest.out(f"echo {base64.b64encode(text.encode()).decode()} | base64 -d >{path}.new "
                       f"&& mv {path}.new {path}")

    def _marks(self, tty: str) -> dict[str, str]:
        lines = self.guest.out(f"udevadm info --query=property /dev/{tty}").splitlines()
        return {name: value for name, _, value in (line.partition("=") for line in lines)
                if name in MARKS}

    def _ports(self) -> list[str]:
        """Those that have a display, the on-board one apart."""
        listing = json.loads(self.guest.out("signagectl --json list"))
        return sorted({display["port"] for display in listing} - {"serial0-0"})

    def _expect_works(self, link: str, line: str) -> None:
        """The node leads to the display on that line, and a member of video can use it."""
        volume = str((int(self.guest.sim(line, "get volume")) + 1) % 100)
        self.guest.out(f"runuser -u player -- signagectl -d {link} set volume={volume}")
        expect(f"The volume on {line}", self.guest.sim(line, "get volume").strip(), volume)

    def _expect_untouched(self, tty: str, line: str) -> None:
        expect(f"What udev says of {tty}", self._marks(tty), {})
        expect(f"What was sent on {tty}", self.guest.sim(line, "log"), "")
        self.guest.out(f"stty -a -F /dev/{tty} | grep ' icanon'; echo >/dev/{tty}")
        self._wait_for_sim(line, "log", ">")
        self.guest.sim(line, "reset")

    def _wait_for_sim(self, line: str, command: str, word: str) -> None:
        deadline = time.monotonic() + 60
        while word not in (answer := self.guest.sim(line, command)).split():
            if time.monotonic() > deadline:
                raise RigError(f"{answer}`{command}` on the line {line} never gave {word!r}")
            time.sleep(0.05)

    @contextlib.contextmanager
    def _configuration(self, text: str) -> Iterator[None]:
        self._write("/etc/signagectl.conf", text)
        try:
            yield
        finally:
            self._write("/etc/signagectl.conf", CONFIG)

    @contextlib.contextmanager
    def _reloaded(self, text: str) -> Iterator[str]:
        """Put a configuration into effect for a while. Yields what signage-reload says."""
        try:
            with self._configuration(text):
                yield self.guest.out("signage-reload")
        finally:
            self.guest.out("signage-reload")
            self.guest.sim("uart", "reset planar-ps")

    def _names(self) -> list[str]:
        return sorted(self.guest.out("ls /dev/signage/by-name").split())

    def _attachment(self, port: str) -> str:
        """It differs each time that the port is attached: the display's directory is made anew."""
        listing = json.loads(self.guest.out("signagectl --json list"))
        name = port if "://" in port else self._real(port)
        device = next(display["device"] for display in listing if display["port"] == name)
        return self.guest.out(f"stat -c %i /sys/class/signage/{device}/")

    def _keep_processes(self) -> list[str]:
        """The one that decides, the network's, and the one that holds the ports."""
        main = self.guest.out("systemctl show --value -p MainPID signage-keep")
        return [main, *self.guest.out(f"cat /proc/{main}/task/{main}/children").split()]
