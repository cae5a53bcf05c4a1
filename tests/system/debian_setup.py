# SPDX-License-Identifier: GPL-2.0
"""signagectl setup on a new player. debian_test.py runs these."""

import contextlib
import shlex
from collections.abc import Iterator

from .debian_guest import ADAPTER, ONBOARD, UART, DebianGuest
from .expect import expect

NEW_PLAYER = f"# Nothing is on a tty yet.\n{ONBOARD}"
SHOW_FILE = "cat /etc/signagectl.conf"


def added(*ports: tuple[str, str]) -> str:
    return NEW_PLAYER + "\n".join(
        f"\n[display-{tty}-1]\nport = {port}\nmodel = planar-ps\nid = 1\nbaud = 9600"
        for tty, port in ports)


class SettingUp(DebianGuest):
    @contextlib.contextmanager
    def _new_player(self) -> Iterator[str]:
        """Yields the adapter's tty."""
        with self._reloaded(NEW_PLAYER):
            for line in ("usb", "uart"):
                self.guest.sim(line, "reset planar-ps")
            yield self._real(ADAPTER)

    def _expect_says(self, output: str, *parts: str) -> None:
        expect(f"{output}\nWhat it does not say", [part for part in parts if part not in output],
               [])

    def _on_terminal(self, command: str, *dialogue: tuple[str, str]) -> tuple[int, str]:
        """Run a command, and type each answer once its question is shown."""
        guest = self.guest
        guest.out("cd /run && rm -f keys status && : >shown && mkfifo keys")
        guest.out(f"cd /run; {{ script -qefc {shlex.quote(command)} /dev/null <>keys >shown 2>&1; "
                  "echo $? >status; } &")
        for question, answer in dialogue:
            guest.wait(f"grep -qF {shlex.quote(question)} /run/shown")
            guest.out(f"printf {shlex.quote(answer)} >/run/keys")
        guest.wait("test -s /run/status")
        return int(guest.out("cat /run/status")), guest.out("cat /run/shown")

    def setup_with_no_terminal_probes_only_when_told(self) -> None:
        guest = self.guest
        with self._new_player() as adapter:
            status, output = guest.run("signagectl setup")
            expect(f"{output}The status", status, 2)
            expect("The ports listed", [line.split()[0] for line in output.splitlines()
                                        if line.startswith("  /dev/")],
                   [f"/dev/{UART}", f"/dev/{adapter}"])
            self._expect_says(output, "signagectl setup --yes")
            expect("What was sent", guest.sim("usb", "log") + guest.sim("uart", "log"), "")
            expect("The file", guest.out(SHOW_FILE), NEW_PLAYER.strip())

            # After a plain su, the PATH has no sbin.
            output = guest.out("PATH=/usr/bin signagectl setup --yes")
            both = added((UART, f"/dev/{UART}"), (adapter, ADAPTER))
            expect("The file", guest.out(SHOW_FILE), both)
            expect("The ports", self._ports(), [UART, adapter])
            expect(f"{output}\nThe status at its end",
                   [row.split()[:2] for row in output.splitlines()[-2:]],
                   [[f"display-{tty}-1", "on"] for tty in (UART, adapter)])
            self._expect_works(f"/dev/signage/by-name/display-{adapter}-1", "usb")

            before = self._attachment(ADAPTER)
            guest.out(f"signagectl setup --yes && signagectl setup /dev/{adapter}")
            expect("The file and the attachment after two more runs",
                   [guest.out(SHOW_FILE), self._attachment(ADAPTER)], [both, before])

    def setup_on_a_terminal_asks_before_it_probes(self) -> None:
        guest = self.guest
        with self._new_player() as adapter:
            first, second = f"/dev/{UART}? [y/N]", f"/dev/{adapter}? [y/N]"
            status, shown = self._on_terminal("exec signagectl setup", (first, r"y\n"),
                                              (second, r"\003"))
            expect(f"{shown}\nThe status and the file after Ctrl-C",
                   (status, guest.out(SHOW_FILE)), (1, NEW_PLAYER.strip()))

            guest.sim("uart", "log clear")
            status, shown = self._on_terminal("signagectl setup", (first, r"n\n"), (second, r"y\n"))
            expect(f"{shown}\nThe status and the file", (status, guest.out(SHOW_FILE)),
                   (0, added((adapter, ADAPTER))))
            expect("What the other port was sent", guest.sim("uart", "log"), "")
            self._expect_says(shown, f"{ADAPTER} is attached", "hdmi1")
            self._expect_works(f"/dev/signage/by-name/display-{adapter}-1", "usb")

    def setup_names_twin_adapters_by_their_sockets(self) -> None:
        guest = self.guest
        with self._new_player() as adapter:
            guest.plug("twin")
            try:
                guest.wait("test $(ls /dev/ttyUSB* | wc -l) = 2 && udevadm settle")
                expect("The links by ID", guest.out("ls -d /dev/serial/by-id/*"), ADAPTER)
                [twin] = set(guest.out("cd /dev; ls ttyUSB*").split()) - {adapter}
                guest.out("signagectl setup /dev/ttyUSB*")
                expect("The ports", guest.out(f"{SHOW_FILE} | grep -c '= /dev/serial/by-path/'"),
                       "2")
                for tty, line in ((adapter, "usb"), (twin, "other")):
                    self._expect_works(f"/dev/signage/by-name/display-{tty}-1", line)
            finally:
                guest.out("systemctl stop signage-keep")
                guest.unplug("twin")
                guest.wait("test $(ls /dev/ttyUSB* | wc -l) = 1 && udevadm settle")
