# SPDX-License-Identifier: GPL-2.0
"""make demo and make shell: a small guest with two displays on serdev and one on USB."""

import contextlib
import os
import struct
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

from rig import build, debian, initramfs, kernels
from rig.common import RigError
from rig.guest import Guest, boot, expect_quiet_kernel
from rig.progress import say, working
from rig.results import log_directory
from rig.topology import Serdev, Topology

TOPOLOGY = Topology(serdev=(Serdev("planar-ps"), Serdev("samsung-mdc")), usb_model="clevertouch-v",
                    uart=False)
PROFILE = Path(__file__).with_name("profile.sh")
PLANAR = "/sys/class/signage/signage0"
CLEVERTOUCH = "/sys/class/signage/signage1"
SAMSUNG = "/sys/class/signage/signage2"
BIND = "echo serial0-0 >/sys/bus/serial/drivers/signage/bind"
BIND_SAMSUNG = "echo serial1-0 >/sys/bus/serial/drivers/signage/bind"
ATTACH = "signagectl attach /dev/ttyUSB0 --model clevertouch-v --daemon"

SHUTDOWN_SECONDS = 10
AFTERMATH_SECONDS = 0.3

EV_KEY, EV_MSC, KEY_MENU = 1, 4, 139
# struct input_event: two longs of time, then type, code and value.
INPUT_EVENT = struct.Struct("<16xHHi")
# A scan code, a press, a report, a release and a report.
EVENTS_PER_KEY = 5

HINT = f"""
signage0 is a simulated planar-ps on a UART, signage1 a clevertouch-v on a USB adapter, and
signage2 a samsung-mdc on another UART. Try:

  cd {PLANAR}; ls
  echo 30 > volume; cat volume
  cat input_choices
  sim serdev0 log               the bytes on the wire (usb is signage1, serdev1 is signage2)
  sim serdev0 set volume 5      change it on the display itself
  exit
"""


@contextlib.contextmanager
def _guest(interactive: bool) -> Iterator[Guest]:
    debian.install(debian.BUILD_TOOLS + debian.GUEST_TOOLS)
    kernel = kernels.get(os.environ.get("KERNEL") or kernels.USUAL)
    with tempfile.TemporaryDirectory(prefix="signage-") as directory:
        with working(f"Building for Linux {kernel.release}, and booting it in QEMU"):
            simulator = build.simulator()
            image = initramfs.create(Path(directory, "demo.cpio"), kernel,
                                     [simulator, build.signagectl()],
                                     {"etc/motd": HINT, "etc/profile": PROFILE.read_text()})
        with boot(kernel, image, TOPOLOGY, simulator, log_directory() / "guest.log",
                  host_controls=not interactive, terminal=interactive) as guest:
            yield guest


class Stage:
    """Shows what happens on one line, and stops the demo if that is not what should."""

    def __init__(self, guest: Guest, line: str, title: str) -> None:
        self.guest, self.line = guest, line
        say(f"\n== {title}")

    def _expect(self, what: str, seen: object, expected: object) -> None:
        if seen != expected:
            raise RigError(f"{what} is {seen!r}, not {expected!r}. Log: {self.guest.log}")

    def _show_wire(self) -> None:
        entries = [entry.split(maxsplit=2)
                   for entry in self.guest.sim(self.line, "log").splitlines()]
        for microseconds, arrow, frame in entries:
            seconds = (int(microseconds) - int(entries[0][0])) / 1e6
            direction = "to display" if arrow == ">" else "from display"
            say(f"  {seconds:5.2f} s  {direction:12}  {frame}")
        self.guest.sim(self.line, "log clear")

    def _history(self, name: str) -> list[str]:
        """What the display did with a setting since the last call, such as "set 30"."""
        entries = [entry.split() for entry in self.guest.sim(self.line, "history").splitlines()]
        self.guest.sim(self.line, "history clear")
        return [f"{entry[2]} {entry[4]}" for entry in entries if entry[3] == name]

    def _expect_value(self, name: str, value: str) -> None:
        held = self.guest.sim(self.line, f"get {name}").strip()
        self._expect(f"The display's {name}", held, value)
        say(f"    the display's {name} is now {held}")

    def command(self, command: str, prints: str = "", fails: bool = False) -> None:
        say(f"\n$ {command}")
        status, output = self.guest.run(command)
        # After a power-on, the driver goes on to ask whether the display is ready.
        time.sleep(AFTERMATH_SECONDS)
        self._show_wire()
        if output:
            say(output.rstrip())
        self._expect("The outcome", "failure" if status else "success",
                     "failure" if fails else "success")
        if not fails:
            self._expect("The output", output.strip(), prints)

    def write(self, display: str, name: str, value: str) -> None:
        self.command(f"echo {value} > {display}/{name}")
        history = self._history(name)
        self._expect("The read-back", history[-1:], [f"get {value}"])
        self._expect("The number of sets", history.count(f"set {value}"), 1)
        self._expect_value(name, value)

    def switch_on_during_shutdown(self, display: str) -> None:
        self.guest.sim(self.line, f"option shutdown {SHUTDOWN_SECONDS * 1000}")
        self.guest.sim(self.line, "option power-on-in-shutdown ignored")
        say(f'\nFor {SHUTDOWN_SECONDS} s it still says "on", and acks a power-on that it ignores.'
            "\nThe power-on cancels the power-off's write, and returns when the screen is lit.")
        self.command(f"echo 0 > {display}/power & sleep 2; echo 1 > {display}/power",
                     "sh: write error: Operation canceled")
        changes = [entry for entry in self._history("power") if not entry.startswith("get")]
        self._expect("What the display did", changes[-2:], ["local 0", "set 1"])
        self._expect_value("power", "1")

    def change(self, name: str, value: str) -> None:
        self.guest.sim(self.line, f"set {name} {value}")

    def press_menu(self, display: str) -> None:
        event = self.guest.must(f"find {display}/ -name 'event[0-9]*'").strip()
        node = f"/dev/input/{Path(event).name}"
        self.guest.must(f"exec 5<{node}")
        say(f"\nSomeone presses MENU on the remote, while we read {node}")
        self.guest.sim(self.line, "press KEY_MENU")
        dump = self.guest.must(f"timeout 10 dd bs={INPUT_EVENT.size} count={EVENTS_PER_KEY} <&5 "
                               "2>/dev/null | xxd -p")
        self._show_wire()
        keys = []
        for kind, code, value in INPUT_EVENT.iter_unpack(bytes.fromhex(dump)):
            if kind == EV_MSC:
                say(f"EV_MSC MSC_SCAN {value:#x}")
            elif kind == EV_KEY:
                keys.append((code, value))
                say(f"EV_KEY {'KEY_MENU' if code == KEY_MENU else code} {value}")
        self._expect("The key", keys, [(KEY_MENU, 1), (KEY_MENU, 0)])


def demo() -> int:
    with _guest(interactive=False) as guest:
        # With no polling, what is on the wire belongs to the command above it.
        guest.must("echo 0 >/sys/module/signage/parameters/poll_interval_ms")
        guest.must(BIND)

        planar = Stage(guest, "serdev0", "A display in standby, on a UART that ACPI describes")
        say("Each write is a set and then a query. It succeeds when the answer shows the value.")
        planar.change("power", "0")
        planar.command(f"cat {PLANAR}/model", "planar-ps")
        planar.command(f"cat {PLANAR}/power", "0")
        planar.write(PLANAR, "power", "1")
        planar.write(PLANAR, "volume", "30")
        planar.command(f"cat {PLANAR}/state", "on")
        planar.command(f"echo 300 > {PLANAR}/volume", fails=True)

        usb = Stage(guest, "usb", "Another make and protocol, on a USB adapter")
        usb.command(ATTACH)
        usb.write(CLEVERTOUCH, "input", "hdmi2")
        usb.write(CLEVERTOUCH, "mute", "1")
        usb.change("volume", "12")
        usb.command(f"cat {CLEVERTOUCH}/volume", "12")

        guest.must(BIND_SAMSUNG)
        samsung = Stage(guest, "serdev1", "A Samsung: the same files, and its health too")
        samsung.command(f"cat {SAMSUNG}/model", "samsung-mdc")
        samsung.write(SAMSUNG, "input", "dp1")
        samsung.write(SAMSUNG, "backlight", "60")
        samsung.change("temp1_input", "41")
        samsung.change("fan_fault", "1")
        samsung.command(f"cat {SAMSUNG}/sensors.*/hwmon/*/temp1_input", "41000")
        samsung.command(f"cat {SAMSUNG}/fan_fault", "1")

        slow = Stage(guest, "serdev1", "The Samsung is switched off, and on again 2 s later")
        slow.switch_on_during_shutdown(SAMSUNG)

        remote = Stage(guest, "serdev0", "The first display's remote, as an input device")
        remote.write(PLANAR, "remote", "passthrough")
        remote.press_menu(PLANAR)

        expect_quiet_kernel(guest.console())
    say("\nEvery result was as expected. `make shell` gives you this guest's prompt.")
    return 0


def shell() -> int:
    with _guest(interactive=True) as guest:
        # Only warnings may break into what the user types.
        guest.must("echo 5 >/proc/sys/kernel/printk")
        guest.must(f"{BIND} && {ATTACH} && {BIND_SAMSUNG} && cat /etc/motd >/dev/console")
        # With -no-reboot, a reboot ends QEMU.
        guest.must("(setsid sh -c 'exec sh -l <>/dev/ttyS0 >&0 2>&0'; reboot -f) &")
        return guest.qemu.wait()
