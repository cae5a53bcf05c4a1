# SPDX-License-Identifier: GPL-2.0
"""The main job on QEMU's Raspberry Pi 3: arm64, both UARTs, and a device tree with our overlay."""

from dataclasses import dataclass
from pathlib import Path

from rig import pi as board
from rig.common import RigError
from rig.guest import expect_quiet_kernel
from rig.pi import LINE, Pi
from rig.suites import Suite

from .demo import EV_KEY, EVENTS_PER_KEY, INPUT_EVENT, KEY_MENU
from .expect import expect, expect_write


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
    pi.must("echo 0 >power")
    expect("The display's power", pi.sim(LINE, "get power").strip(), "0")
    pi.must("exec 5<&-; cd / && rmmod signage")
    expect_quiet_kernel(pi.must("dmesg"))


class Pi3(Suite):
    """Each boot tries other parameters of the overlay."""

    needs = board.TOOLS

    def set_up(self) -> None:
        self.image = board.file_system(self.scratch_directory() / "pi.cpio")

    def _run(self, case: Case) -> None:
        with board.boot(self.image, case.model, case.parameters, case.mini_uart,
                        self.logs / f"raspberry-{case.model}.log") as pi:
            _main_job(pi, case)

    def planar_ps_chain(self) -> None:
        self._run(Case("planar-ps", "id=2,id2=5,id3=99", "2,5", ["2", "5", "all"], 9600, [
            ("power", "1", "38 30 32 73 21 30 30 31 0d"),
            ("volume", "30", "38 30 32 73 35 30 33 30 0d"),
            ("input", "dvi", "38 30 32 73 22 30 30 36 0d"),
        ], remote=True))

    def i3touch_p_no_id(self) -> None:
        self._run(Case("i3touch-p", "no_id,baud=115200", "none", ["none"], 115200, [
            ("power", "1", "a9 11 01 8a"),
            ("volume", "30", "a9 13 1e 8a"),
            ("input", "hdmi2", "a9 15 06 8a"),
        ]))

    def clevertouch_v_mini_uart(self) -> None:
        self._run(Case("clevertouch-v", "uart=serial1", "none", ["none"], 9600, [
            ("power", "1", "aa bb cc 01 00 00 01 dd ee ff"),
            ("volume", "30", "aa bb cc 03 00 1e 21 dd ee ff"),
            ("input", "hdmi2", "aa bb cc 02 07 00 09 dd ee ff"),
        ], mini_uart=True))
