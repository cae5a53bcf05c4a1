# SPDX-License-Identifier: GPL-2.0
"""The main job on QEMU's Raspberry Pi 3: arm64, both UARTs, and a device tree with our overlay."""

import contextlib
import re
import shutil
import tempfile
from dataclasses import dataclass
from pathlib import Path

from . import arm64, build, debian, initramfs, overlay
from .common import RIG, RigError, run
from .demo import EV_KEY, EVENTS_PER_KEY, INPUT_EVENT, KEY_MENU
from .expect import expect, expect_quiet_kernel, expect_write
from .guest import Guest
from .kernels import Kernel
from .results import Results
from .selection import Selection
from .topology import Topology

LINE = "uart"
PL011 = "/soc/serial@7e201000"
# The other UART is both the console and the rig's shell, so only a dying kernel may speak on it.
COMMAND_LINE = "loglevel=1 panic=-1 oops=panic mitigations=off cryptomgr.notests"


@dataclass(frozen=True)
class Case:
    model: str
    parameters: str
    # The simulator's chain, and the IDs that sysfs must show. The first gets the commands.
    chain: str
    ids: list[str]
    baud: int
    # Setting, value and frame, as in the vendor's document.
    writes: list[tuple[str, str, str]]
    remote: bool = False
    mini_uart: bool = False


CASES = {
    "planar_ps_chain": Case("planar-ps", "id=2,id2=5,id3=99", "2,5", ["2", "5", "all"], 9600, [
        ("power", "1", "38 30 32 73 21 30 30 31 0d"),
        ("volume", "30", "38 30 32 73 35 30 33 30 0d"),
        ("input", "dvi", "38 30 32 73 22 30 30 36 0d"),
    ], remote=True),
    # These two protocols have bytes above 0x7f, and char is unsigned on arm64.
    "i3touch_p_no_id": Case("i3touch-p", "no_id,baud=115200", "none", ["none"], 115200, [
        ("power", "1", "a9 11 01 8a"),
        ("volume", "30", "a9 13 1e 8a"),
        ("input", "hdmi2", "a9 15 06 8a"),
    ]),
    "clevertouch_v_mini_uart": Case("clevertouch-v", "uart=serial1", "none", ["none"], 9600, [
        ("power", "1", "aa bb cc 01 00 00 01 dd ee ff"),
        ("volume", "30", "aa bb cc 03 00 1e 21 dd ee ff"),
        ("input", "hdmi2", "aa bb cc 02 07 00 09 dd ee ff"),
    ], mini_uart=True),
}


@dataclass(frozen=True)
class _OneLine(Topology):
    model: str = ""

    def models(self) -> dict[str, str]:
        return {LINE: self.model}


class Pi(Guest):
    def start(self, kernel: Kernel, image: Path, tree: Path, mini_uart: bool) -> None:
        shell = self._shell_peer.fileno()
        pl011, mini, console = ("shell", LINE, "ttyAMA0") if mini_uart else (LINE, "shell", "ttyS1")
        self._spawn([
            "qemu-system-aarch64", "-machine", "raspi3b", "-nodefaults", "-display", "none",
            "-no-reboot", "-kernel", kernel.image, "-initrd", image, "-dtb", tree,
            "-append", f"console={console} {COMMAND_LINE}",
            "-trace", "pl011_baudrate_change", "-D", "trace",
            "-chardev", f"socket,id={LINE},path={LINE}.line",
            "-chardev", f"socket,id=shell,fd={shell}",
            "-serial", f"chardev:{pl011}", "-serial", f"chardev:{mini}"], [shell])
        self.answer()

    def baud(self) -> int:
        """A socket has no speed, so ask QEMU what the PL011's divisor was last set to."""
        speeds = re.findall(r"new baudrate (\d+)", (self.directory / "trace").read_text())
        return int(speeds[-1]) if speeds else 0


def _device_tree(parameters: str, directory: Path) -> Path:
    base = directory / "base.dtb"
    shutil.copy(arm64.device_tree("broadcom/bcm2837-rpi-3-b.dtb"), base)
    # What dtoverlay=disable-bt does for a real board.
    run("fdtput", "-t", "s", base, f"{PL011}/bluetooth", "status", "disabled")
    return overlay.apply(base, parameters, directory / "merged.dtb")


def _autoload(pi: Pi) -> None:
    pi.must("test ! -e /sys/module/signage")
    # As udev does it.
    pi.must('modprobe "$(sed -n s/^MODALIAS=//p /sys/bus/serial/devices/serial0-0/uevent)"')
    # The kernel's messages say why not.
    pi.must("test -e /sys/class/signage/signage0 || ! dmesg | tail")


def _remote_key(pi: Pi) -> None:
    expect_write(pi, LINE, "signage0/remote", "passthrough", "38 30 32 73 42 30 30 32 0d")
    event = pi.must("find /sys/class/signage/signage0/ -name 'event[0-9]*'").strip()
    pi.must(f"exec 5</dev/input/{Path(event).name}")
    # The document's example of MENU.
    pi.sim(LINE, "send 33 32 45 0d")
    dump = pi.must(f"timeout 30 dd bs={INPUT_EVENT.size} count={EVENTS_PER_KEY} <&5 2>/dev/null "
                   "| xxd -p")
    expect("The key", [(code, value) for kind, code, value
                       in INPUT_EVENT.iter_unpack(bytes.fromhex(dump)) if kind == EV_KEY],
           [(KEY_MENU, 1), (KEY_MENU, 0)])


def _main_job(pi: Pi, case: Case) -> None:
    pi.sim(LINE, f"reset {case.model} {case.chain} {case.baud}")
    pi.sim(LINE, "set power 0")
    _autoload(pi)
    pi.must("cd /sys/class/signage/signage0")
    expect("The model", pi.must("cat model").strip(), case.model)
    expect("The IDs", pi.must("cat /sys/class/signage/*/display_id").split(), case.ids)
    # The divisor is rounded. QEMU's mini UART has none.
    if not case.mini_uart and abs(pi.baud() - case.baud) > case.baud / 100:
        raise RigError(f"The UART runs at {pi.baud()} baud, not {case.baud}")

    for name, value, frame in case.writes:
        expect_write(pi, LINE, f"signage0/{name}", value, frame)
        expect(f"The display's {name}", pi.sim(LINE, f"get {name}").strip(), value)
    pi.must("echo 0 >cache_time_ms")
    pi.sim(LINE, "set volume 91")
    expect("What is read back", pi.must("cat power volume input state").split(),
           ["1", "91", case.writes[-1][1], "on"])
    if case.remote:
        _remote_key(pi)
    pi.must("exec 5<&-; cd / && rmmod signage")
    expect_quiet_kernel(pi.must("dmesg"))


def _run_case(case: Case, kernel: Kernel, image: Path, log: Path) -> None:
    with contextlib.ExitStack() as stack:
        directory = Path(stack.enter_context(tempfile.TemporaryDirectory(prefix="signage-")))
        tree = _device_tree(f"model={case.model},{case.parameters}", directory)
        pi = Pi(directory, log, stack)
        try:
            pi.start_simulators(build.simulator(), _OneLine(model=case.model))
            pi.start(kernel, image, tree, case.mini_uart)
            _main_job(pi, case)
        except RigError as error:
            raise RigError(f"{error}\nLog: {log}") from None


def run_tests(selection: Selection, results: Results) -> None:
    names = [name for name in CASES if selection.wants(Path(__file__), name)]
    if not names:
        return
    debian.install([*arm64.TOOLS, *overlay.TOOLS, "qemu-system-arm", "busybox-static"])
    kernel = arm64.kernel()
    with tempfile.TemporaryDirectory(prefix="signage-") as directory:
        image = initramfs.create(Path(directory, "pi.cpio"), kernel, [], {}, replacements={
            "init": RIG / "raspberry-init.sh", "bin/busybox": arm64.busybox()})
        for name in names:
            with results.step(f"raspberry:{name}"):
                _run_case(CASES[name], kernel, image, results.logs / f"raspberry-{name}.log")
                results.record(f"raspberry:{name}", True)
