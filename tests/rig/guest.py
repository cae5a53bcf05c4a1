# SPDX-License-Identifier: GPL-2.0
"""One running guest: QEMU, the simulators on its lines, and a way to run commands in it."""

import contextlib
import os
import re
import shutil
import socket
import subprocess
import tempfile
import time
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path

from .common import RigError, Word, number_option, run, stop_if_interrupted
from .kernels import DEBUG, Kernel
from .topology import Topology

QEMU = "qemu-system-x86_64"
# Only a hung guest takes this long over a boot or a command, however busy the host.
# A sound test on the debug kernel can take over two minutes.
HANG_SECONDS = 480
# With 16 ports, their announcements overflow a virtio-serial bus's queue and one stays mute.
PORTS_PER_BUS = 8

# Emulated time jumps when the host is busy, which must not alarm the kernel's clock checks.
# With random addresses, QEMU would translate the C library anew for every process.
COMMAND_LINE = ("console=ttyS0 loglevel=5 panic=-1 oops=panic 8250.nr_uarts=32 mitigations=off "
                "no_timer_check tsc=reliable cryptomgr.notests no_console_suspend "
                "norandmaps init_on_alloc=0 kasan_multi_shot pty.legacy_count=0 "
                "psi=0 audit=0")

KERNEL_TROUBLE = re.compile(
    r"WARNING:|BUG:|\bBUG |Oops|UBSAN:|KASAN:|ODEBUG:|Kernel panic|Call Trace:|cut here|"
    r"general protection|INFO: |kmemleak: .*(leak|disabled)")


class GuestError(RigError):
    """The guest crashed or hung, and is of no more use."""


def _processors(kernel: Kernel, topology: Topology) -> list[str]:
    if topology.virtual_time:
        # An instruction takes 4 ns and idle time is skipped, whatever else the host is doing.
        return ["-accel", "tcg", "-icount", "shift=2,sleep=off", "-rtc", "clock=vm"]
    # Only on request: a nested KVM can pass a short trial, then stop in the kernel's boot.
    return ["-accel", "kvm" if number_option("KVM", 0) else "tcg",
            "-smp", "2" if kernel.name == DEBUG else "1"]


def expect_quiet_kernel(messages: str) -> None:
    if KERNEL_TROUBLE.search(messages):
        raise RigError(messages)


class Guest:
    """Made by boot(). Its sockets have relative names, as the length of a path is limited."""

    def __init__(self, directory: Path, log: Path, stack: contextlib.ExitStack) -> None:
        self.directory = directory
        self.log = log
        # With this set, a command may run for as long as it keeps printing.
        self.on_output: Callable[[bytes], None] | None = None
        self._stack = stack
        self._log = stack.enter_context(open(log, "ab", buffering=0))
        self._console_seen = 0
        self._processes: list[subprocess.Popen[bytes]] = []
        self._shell, self._shell_peer = socket.socketpair()
        stack.enter_context(self._shell)
        stack.enter_context(self._shell_peer)

    def _spawn(self, command: Sequence[Word], pass_fds: Sequence[int] = (),
               terminal: bool = False) -> subprocess.Popen[bytes]:
        # setpriv ends the child even when the rig is killed outright.
        process = subprocess.Popen(["setpriv", "--pdeathsig", "KILL", *command],
                                   cwd=self.directory, pass_fds=pass_fds, stderr=self._log,
                                   stdin=None if terminal else subprocess.DEVNULL,
                                   stdout=None if terminal else self._log)
        self._processes.append(process)
        self._stack.callback(process.wait)
        self._stack.callback(process.terminate)
        return process

    def _check_alive(self, deadline: float) -> None:
        stop_if_interrupted()
        for process in self._processes:
            if process.poll() is not None:
                assert isinstance(process.args, list)
                raise GuestError(f"{Path(process.args[3]).name} ended, "
                                 f"with status {process.returncode}")
        if time.monotonic() > deadline:
            raise GuestError(f"the guest hung for {HANG_SECONDS} s")

    def start_simulators(self, simulator: Path, topology: Topology) -> None:
        self._simulator = simulator
        for name, model in topology.models().items():
            self._spawn([simulator, "--model", model, "--socket", f"{name}.line",
                         "--control", f"{name}.control"])
        deadline = time.monotonic() + HANG_SECONDS
        while not all((self.directory / f"{name}.{kind}").exists()
                      for name in topology.models() for kind in ("line", "control")):
            self._check_alive(deadline)
            time.sleep(0.01)

    def start_qemu(self, kernel: Kernel, initramfs: Path, topology: Topology,
                   host_controls: bool, terminal: bool) -> None:
        ports = {"rig": f"fd={self._shell_peer.fileno()}", "qemu": "path=monitor"}
        if not host_controls:
            ports |= {name: f"path={name}.control" for name in topology.models()}
        command: list[Word] = [
            QEMU, *_processors(kernel, topology),
            "-machine", "q35,sata=off,smbus=off,i8042=off,vmport=off",
            "-nodefaults", "-display", "none", "-no-reboot",
            "-m", str(topology.megabytes * (2 if kernel.name == DEBUG else 1)),
            "-kernel", kernel.image, "-initrd", initramfs,
            "-append", f"{COMMAND_LINE} ports={len(ports)} usb={topology.usb_model}",
            "-chardev", "stdio,id=console,signal=off,logfile=console" if terminal
            else "file,id=console,path=console", "-serial", "chardev:console",
            "-chardev", "socket,id=monitor,path=monitor,server=on,wait=off",
            "-mon", "monitor,mode=control"]
        for name in topology.models():
            command += ["-chardev", f"socket,id={name},path={name}.line"]
        for index, (name, address) in enumerate(ports.items()):
            bus, place = divmod(index, PORTS_PER_BUS)
            if not place:
                command += ["-device", f"virtio-serial-pci,id=ports{bus},addr=2.{bus},"
                            f"multifunction=on,max_ports={PORTS_PER_BUS + 1}"]
            command += ["-chardev", f"socket,id={name}.port,{address}",
                        "-device", f"virtserialport,bus=ports{bus}.0,chardev={name}.port,"
                        f"name={name}"]
        command += topology.qemu_arguments(kernel, self.directory)
        (self.directory / "console").touch()
        self.qemu = self._spawn(command, [self._shell_peer.fileno()], terminal)
        if topology.virtual_time:
            # It loses nothing by waiting for the guests that live in real time.
            os.setpriority(os.PRIO_PROCESS, self.qemu.pid, os.nice(0) + 5)

    def note(self, text: str) -> None:
        self._log.write(text.encode())

    def console(self) -> str:
        """What the kernel has printed since the last call."""
        with open(self.directory / "console", "rb") as console:
            console.seek(self._console_seen)
            new = console.read()
        whole_lines = new[:new.rfind(b"\n") + 1]
        self._console_seen += len(whole_lines)
        text = whole_lines.decode(errors="replace").replace("\r", "")
        self.note(text)
        return text

    def run(self, command: str) -> tuple[int, str]:
        """Have init run one line of shell, and return its status and output."""
        stop_if_interrupted()
        self.note(f"$ {command}\n")
        self._shell.sendall(command.encode() + b"\n")
        return self.answer()

    def answer(self) -> tuple[int, str]:
        """Wait for init's next status."""
        self._shell.settimeout(0.5)
        deadline = time.monotonic() + HANG_SECONDS
        output = b""
        while not (end := re.search(rb"rig-status (\d+)\n", output)):
            try:
                chunk = self._shell.recv(65536)
            except TimeoutError:
                chunk = b""
            # A guest that keeps printing can be hung too.
            if not chunk or time.monotonic() > deadline:
                try:
                    self._check_alive(deadline)
                except GuestError as error:
                    raise GuestError(f"{output.decode(errors='replace')}{error}") from None
            self._log.write(chunk)
            output += chunk
            if self.on_output:
                self.on_output(chunk)
                deadline = time.monotonic() + HANG_SECONDS
        return int(end[1]), output[:end.start()].decode(errors="replace")

    def must(self, command: str) -> str:
        status, output = self.run(command)
        if status:
            raise GuestError(f"{output}`{command}` failed in the guest, with status {status}")
        return output

    def wait(self, condition: str, seconds: int = 60) -> str:
        """Repeat a command until it succeeds, and return its output."""
        deadline = time.monotonic() + seconds
        while (result := self.run(condition))[0]:
            if time.monotonic() > deadline:
                raise RigError(f"{result[1]}`{condition}` was still false after {seconds} s")
            time.sleep(0.25)
        return result[1]

    def sim(self, line: str, command: str) -> str:
        """A control command, for a guest that was booted with host_controls."""
        return run(self._simulator, "--send", f"{line}.control", *command.split(),
                   cwd=self.directory)


@contextlib.contextmanager
def boot(kernel: Kernel, initramfs: Path, topology: Topology, simulator: Path, log: Path, *,
         host_controls: bool = False, terminal: bool = False) -> Iterator[Guest]:
    """Yield a guest with the module loaded.

    With host_controls, the simulators take their orders from the host and not from the guest.
    With terminal, the guest's console is ours.
    """
    with contextlib.ExitStack() as stack:
        directory = Path(tempfile.mkdtemp(prefix="signage-"))
        stack.callback(shutil.rmtree, directory)
        guest = Guest(directory, log, stack)
        try:
            guest.start_simulators(simulator, topology)
            guest.start_qemu(kernel, initramfs, topology, host_controls, terminal)
            guest.must("load")
            guest.must("""echo '{"execute":"qmp_capabilities"}' >/dev/virtio-ports/qemu""")
            yield guest
        except GuestError as error:
            guest.console()
            tail = "\n".join(log.read_text(errors="replace").splitlines()[-60:])
            raise GuestError(f"{tail}\n{str(error).splitlines()[-1]}\nLog: {log}") from None
