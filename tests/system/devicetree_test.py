# SPDX-License-Identifier: GPL-2.0
"""Tests of the device-tree binding, the Raspberry Pi overlay and the ACPI example."""

import functools
import re
import struct
from pathlib import Path

from rig import build, debian, initramfs, kernels, overlay
from rig.common import TOP, RigError, Word, run
from rig.guest import boot, expect_quiet_kernel
from rig.models import MODELS, Model
from rig.suites import Suite
from rig.topology import Topology

from .expect import expect, expect_write

BINDINGS = TOP / "Documentation/devicetree/bindings"
BINDING = BINDINGS / "display/signage-display.yaml"
MANUAL = TOP / "Documentation/on-board-uart.md"
ACPI_EXAMPLE = TOP / "devicetree/signage.asl"
# The firmware ignores the rest of a longer line of config.txt.
CONFIG_LINE_LIMIT = 98

COMPATIBLE = {name: model.facts["compatible"] for name, model in MODELS.items()}


def _ids(*ids: int) -> str:
    return f"display-ids = <{' '.join(map(str, ids))}>;"


def _needs_an_id(model: Model) -> bool:
    return model.has("ids") and not model.has("id_is_optional")


GOOD_NODES = [
    *((name, "") for name in MODELS),
    *((name, _ids(*model.ids)) for name, model in MODELS.items() if model.ids),
    *((name, "no-display-id;") for name, model in MODELS.items() if not _needs_an_id(model)),
    ("planar-ps", "display-ids = <7>;"),
    ("planar-ps", "display-ids = <1 98 99>;"),
    ("i3touch-p", "no-display-id; current-speed = <115200>;"),
]
BAD_NODES = [
    *((name, _ids(max(model.ids, default=0) + 1)) for name, model in MODELS.items()),
    *((name, _ids(0)) for name, model in MODELS.items() if 0 not in model.ids),
    *((name, "no-display-id;") for name, model in MODELS.items() if _needs_an_id(model)),
    ("planar-ps", "display-ids = <1 100>;"),
    ("i3touch-p", "display-ids = <0x8a>;"),
    ("i3touch-p", "display-ids = <1 0xa9>;"),
    ("planar-ps", "display-ids;"),
    ("planar-ps", 'display-ids = "1";'),
    ("planar-ps", "display-ids = <1>; no-display-id;"),
    ("planar-ps", "no-display-id = <1>;"),
    ("planar-ps", "current-speed = <299>;"),
    ("planar-ps", "current-speed = <4000001>;"),
    ("planar-ps", "display-id = <1>;"),
]

BOARD = """/dts-v1/;
/ {
    aliases { serial0 = "/header"; uart0 = "/other"; uart3 = "/other"; };
    header {};
    other {};
};
"""


def _cells(*values: int) -> bytes:
    return struct.pack(f">{len(values)}I", *values)


def _node(model: str, properties: dict[str, bytes] = {}) -> dict[str, bytes]:
    return {"compatible": COMPATIBLE[model].encode() + b"\0", "status": b"okay\0", **properties}


PARAMETERS = {
    "": {"status": b"disabled\0"},
    **{f"model={model}": _node(model) for model in COMPATIBLE},
    "model=planar-ps,id=7": _node("planar-ps", {"display-ids": _cells(7)}),
    "model=planar-ps,id=40," + ",".join(f"id{n}={40 + n}" for n in range(17, 1, -1)):
        _node("planar-ps", {"display-ids": _cells(40, *range(42, 58))}),
    "model=samsung-mdc,id=0,id2=254": _node("samsung-mdc", {"display-ids": _cells(0, 254)}),
    "model=i3touch-p,no_id,baud=115200":
        _node("i3touch-p", {"no-display-id": b"", "current-speed": _cells(115200)}),
    "model=i3touch-p,no_id=off": _node("i3touch-p"),
}


def _quietly(*command: Word) -> None:
    """dt-schema's tools report much with an exit status of 0."""
    if output := run(*command):
        raise RigError(output)


class _ExampleTopology(Topology):
    """COM2 has a display, which the rig's own table leaves to the example to describe."""

    def models(self) -> dict[str, str]:
        return super().models() | {"serdev0": "planar-ps"}


def _acpi_archive(directory: Path) -> bytes:
    """The example, packed as the manual says, for the kernel to find ahead of the initramfs."""
    tables = directory / "kernel/firmware/acpi"
    tables.mkdir(parents=True)
    run("iasl", "-we", "-p", tables / "signage", ACPI_EXAMPLE)
    run("sh", "-c", "find kernel | busybox cpio -o -H newc >signage-acpi.cpio", cwd=directory)
    return (directory / "signage-acpi.cpio").read_bytes()


class Firmware(Suite):
    needs = [*overlay.TOOLS, "dt-schema", *debian.GUEST_TOOLS]

    def set_up(self) -> None:
        self.directory = self.scratch_directory()

    @functools.cached_property
    def _schema(self) -> Path:
        schema = self.directory / "schema.json"
        _quietly("dt-mk-schema", "-j", "-o", schema, BINDINGS)
        return schema

    def _compile(self, name: str, source: str, *options: str) -> Path:
        (self.directory / f"{name}.dts").write_text(source)
        return overlay.compile_source(self.directory / f"{name}.dts",
                                      self.directory / f"{name}.dtb", *options)

    def _complaints(self, *blobs: Path) -> str:
        return run("dt-validate", "-s", self._schema, "-l", BINDING.name, *blobs)

    def _rejected(self, nodes: list[tuple[str, str]]) -> list[tuple[str, str]]:
        source = "".join(f'display-{index} {{ compatible = "{COMPATIBLE[model]}"; {text} }};\n'
                         for index, (model, text) in enumerate(nodes))
        complaints = self._complaints(self._compile("nodes", f"/dts-v1/; / {{ {source} }};"))
        return [node for index, node in enumerate(nodes) if f": display-{index}: " in complaints]

    def _merge(self, parameters: str, name: str = "merged") -> Path:
        return overlay.apply(self._compile("board", BOARD), parameters,
                             self.directory / f"{name}.dtb")

    def binding_and_its_examples_pass_dt_schema(self) -> None:
        _quietly("dt-doc-validate", "-u", BINDINGS, BINDING)
        # That warning is about what dt-extract-example puts around each example.
        examples = self._compile("examples", run("dt-extract-example", BINDING),
                                 "-Wno-avoid_unnecessary_addr_size")
        expect("dt-validate's output", self._complaints(examples), "")

    def binding_and_manual_name_the_drivers_models(self) -> None:
        table = (TOP / "kernel/models/list.c").read_text()
        listed = BINDING.read_text().partition("display-ids:")[0]
        drivers = sorted(re.findall(r'\.compatible = "(.*?)"', table))
        expect("The binding's list", sorted(re.findall(r"- (\S+,\S+)$", listed, re.M)), drivers)
        expect("The test data's list", sorted(COMPATIBLE.values()), drivers)
        rows = re.findall(r"^\| `([\w-]+)` \| `(\w+,[\w-]+)` \|[^|]*\| *(\d*) *\|",
                          MANUAL.read_text(), re.M)
        expect("The manual's list", sorted(rows),
               [(name, COMPATIBLE[name], model.facts.get("broadcast_id", ""))
                for name, model in MODELS.items()])

    def binding_accepts_good_nodes(self) -> None:
        expect("What it rejects", self._rejected(GOOD_NODES), [])

    def binding_rejects_bad_nodes(self) -> None:
        rejected = self._rejected(BAD_NODES)
        expect("What it accepts", [node for node in BAD_NODES if node not in rejected], [])

    def overlay_parameters_give_their_properties(self) -> None:
        blobs = []
        for index, (parameters, wanted) in enumerate(PARAMETERS.items()):
            blobs.append(blob := self._merge(parameters, f"merged{index}"))
            names = set(run("fdtget", "-p", blob, "/header/display").split()) - {"phandle"}
            expect(f"The node for {parameters!r}",
                   {name: overlay.read(blob, "/header/display", name) for name in names}, wanted)
        expect("dt-validate's output", self._complaints(*blobs), "")

    def overlay_goes_on_the_named_uart(self) -> None:
        blob = self._merge("model=planar-ps,uart=uart3")
        expect("The children of both UARTs",
               [run("fdtget", "-l", blob, uart).split() for uart in ("/header", "/other")],
               [[], ["display"]])

    def overlay_takes_the_manuals_lines(self) -> None:
        lines = re.findall(r"(dtoverlay=signage,([\w,=-]+))", MANUAL.read_text())
        expect("That the manual has examples", bool(lines), True)
        expect("What is too long", [line for line, _ in lines if len(line) > CONFIG_LINE_LIMIT], [])
        blobs = [self._merge(parameters, f"manual{index}")
                 for index, (_, parameters) in enumerate(lines)]
        expect("dt-validate's output", self._complaints(*blobs), "")

    def acpi_example_boots(self) -> None:
        kernel, simulator = kernels.get(), build.simulator()
        image = initramfs.create(self.directory / "guest.cpio", kernel, [], {})
        image.write_bytes(_acpi_archive(self.directory) + image.read_bytes())
        topology = _ExampleTopology(serdev=(), uart=False)
        with boot(kernel, image, topology, simulator, self.logs / "acpi-example.log",
                  host_controls=True) as guest:
            guest.sim("serdev0", "reset planar-ps 1,2")
            # The guest starts with the module loaded and binding turned off.
            guest.must("rmmod signage && echo 1 >/sys/bus/serial/drivers_autoprobe")
            guest.must('modprobe "$(cat /sys/bus/serial/devices/serial0-0/modalias)"')
            expect("The IDs", guest.must("cat /sys/class/signage/*/display_id").split(),
                   ["1", "2", "all"])
            # The first example in Planar's document.
            expect_write(guest, "serdev0", "signage1/brightness", "76",
                         "38 30 32 73 24 30 37 36 0d")
            expect_quiet_kernel(guest.console())
