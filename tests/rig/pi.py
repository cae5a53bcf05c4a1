# SPDX-License-Identifier: GPL-2.0
"""Booting QEMU's Raspberry Pi 3: arm64, with one display on either of its UARTs."""

import contextlib
import re
import shutil
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from . import build, initramfs, overlay
from .common import RIG, RigError, run
from .foreign import ARM64
from .guest import Guest
from .kernels import Kernel
from .topology import Topology

TOOLS = [*ARM64.tools, *overlay.TOOLS, "qemu-system-arm", "busybox-static"]
LINE = "uart"
PL011 = "/soc/serial@7e201000"
# The other UART is both the console and the rig's shell, so only a dying kernel may speak on it.
COMMAND_LINE = "loglevel=1 panic=-1 oops=panic mitigations=off cryptomgr.notests"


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
    root = ARM64.root()
    shutil.copy(root / f"usr/lib/linux-image-{root.name}/broadcom/bcm2837-rpi-3-b.dtb", base)
    # What dtoverlay=disable-bt does for a real board.
    run("fdtput", "-t", "s", base, f"{PL011}/bluetooth", "status", "disabled")
    return overlay.apply(base, parameters, directory / "merged.dtb")


def file_system(archive: Path) -> Path:
    return initramfs.create(archive, ARM64.kernel(), [], {}, replacements={
        "init": RIG / "pi-init.sh", "bin/busybox": next(ARM64.root().rglob("bin/busybox"))})


@contextlib.contextmanager
def boot(image: Path, model: str, parameters: str, mini_uart: bool, log: Path) -> Iterator[Pi]:
    """parameters are the overlay's, besides the model. The module is not loaded."""
    with contextlib.ExitStack() as stack:
        directory = Path(stack.enter_context(tempfile.TemporaryDirectory(prefix="signage-")))
        tree = _device_tree(f"model={model},{parameters}", directory)
        pi = Pi(directory, log, stack)
        try:
            pi.start_simulators(build.simulator(), _OneLine(model=model))
            pi.start(ARM64.kernel(), image, tree, mini_uart)
            yield pi
        except RigError as error:
            raise RigError(f"{error}\nLog: {log}") from None
