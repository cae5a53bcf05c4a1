# SPDX-License-Identifier: GPL-2.0
"""The guest's serial lines, as QEMU, ACPI and the selftests' library each need them told."""

from dataclasses import dataclass
from pathlib import Path

from .common import RigError, run
from .kernels import Kernel
from .models import MODELS

UART_SLOT = 4
FIRST_SERDEV_SLOT = 5
LAST_SERDEV_SLOT = 30
USB_ADAPTER = "usb-serial,id=adapter,chardev=usb,bus=first.0,port=1,always-plugged=on"


@dataclass(frozen=True)
class Serdev:
    """A display that firmware describes. ids is written as for `signagectl attach --id`."""
    model: str
    ids: str = "default"
    baud: int = 0
    legal: bool = True


SERDEV = (
    *map(Serdev, MODELS),
    *(Serdev(name, model.facts["chain"]) for name, model in MODELS.items() if model.has("chain")),
    Serdev("planar-ps", "none"),
    Serdev("i3touch-p", "none"),
    Serdev("i3touch-p", baud=115200),
    Serdev("planar-ps", "1,1", legal=False),
    Serdev("planar-ps", "100", legal=False),
)


def usb_controller(kernel: Kernel) -> str:
    """QEMU's xHCI costs nothing while idle, but does not suit kernels after 6.12.

    When a port is closed, they can leave no-op TRBs ahead of it on the ring. It takes those for
    reads that never end, and the adapter is deaf at the next open.
    """
    return "qemu-xhci,p2=1,p3=0" if kernel.version[:2] <= [6, 12] else "piix3-usb-uhci"


def _properties(line: Serdev) -> str:
    facts = MODELS[line.model].facts
    values = {"compatible": f'"{facts["compatible"]}"'}
    if line.ids == "none":
        values["no-display-id"] = "1"
    elif line.ids != "default":
        values["display-ids"] = "Package () { %s }" % line.ids.replace("all", facts["broadcast_id"])
    if line.baud:
        values["current-speed"] = str(line.baud)
    return ", ".join(f'Package () {{ "{name}", {value} }}' for name, value in values.items())


def _slot(index: int) -> int:
    if (slot := FIRST_SERDEV_SLOT + index - 1) > LAST_SERDEV_SLOT:
        raise RigError("The guest has no PCI slot for so many serdev lines. Take the fact 'chain' "
                       "from a model in tests/selftests/data/models.")
    return slot


def _acpi_device(index: int, line: Serdev) -> str:
    # QEMU names a PCI slot's node for its device and function number.
    uart = f"S{_slot(index) << 3:02X}" if index else "SF8.COM2"
    return rf"""
    Device (\_SB.SG{index:02X}) {{
        Name (_HID, "PRP0001")
        Name (_UID, "serdev{index}")
        Name (_CRS, ResourceTemplate () {{
            UartSerialBusV2 ({line.baud or 9600}, DataBitsEight, StopBitsOne, 0, LittleEndian,
                ParityTypeNone, FlowControlNone, 16, 16, "\\_SB.PCI0.{uart}")
        }})
        Name (_DSD, Package () {{
            ToUUID ("daffd814-6eba-4d8c-8a91-bc9bbf4aa301"),
            Package () {{ {_properties(line)} }}
        }})
    }}"""


@dataclass(frozen=True)
class Topology:
    """The first serdev line is COM2. The others, and the undescribed UART, are PCI cards.

    Each line has its simulator on the host. An empty usb_model means no USB adapter.
    """
    serdev: tuple[Serdev, ...] = SERDEV
    usb_model: str = "planar-ps"
    uart: bool = True
    megabytes: int = 512

    def models(self) -> dict[str, str]:
        """Each line's name, and the model that its simulator starts as."""
        lines = {f"serdev{index}": line.model for index, line in enumerate(self.serdev)}
        others = {"usb": self.usb_model, "uart": "planar-ps" if self.uart else ""}
        return lines | {name: model for name, model in others.items() if model}

    @property
    def virtual_time(self) -> bool:
        """A simulator on the host would answer too late for a guest that skips its idle time."""
        return not self.models()

    def guest_files(self) -> dict[str, str]:
        return {
            "etc/rig/serdev": "".join(
                f"{line.model} {line.ids} {line.baud} serdev{index} "
                f"{'legal' if line.legal else 'illegal'}\n"
                for index, line in enumerate(self.serdev)),
            "etc/rig/uart": f"/sys/bus/pci/devices/0000:00:{UART_SLOT:02x}.0\n",
            "etc/rig/usb": USB_ADAPTER + "\n",
        }

    def qemu_arguments(self, kernel: Kernel, directory: Path) -> list[str]:
        """Devices for the chardevs named by models(), for a QEMU that runs in directory."""
        if not self.models():
            return []
        devices = "".join(_acpi_device(*entry) for entry in enumerate(self.serdev))
        (directory / "ssdt.asl").write_text(
            f'DefinitionBlock ("", "SSDT", 2, "SIGN", "DISPLAYS", 1) {{{devices}\n}}\n')
        run("iasl", "ssdt.asl", cwd=directory)

        arguments = ["-acpitable", "file=ssdt.aml", "-serial", "chardev:serdev0",
                     "-device", f"{usb_controller(kernel)},id=first,addr=3",
                     "-device", USB_ADAPTER]
        if self.uart:
            arguments += ["-device", f"pci-serial,chardev=uart,addr={UART_SLOT:x}"]
        for index in range(1, len(self.serdev)):
            arguments += ["-device", f"pci-serial,chardev=serdev{index},addr={_slot(index):x}"]
        return arguments


# Its displays are all on ptys, with their simulators inside the guest.
PTYS_ONLY = Topology(serdev=(), usb_model="", uart=False)
