# SPDX-License-Identifier: GPL-2.0
"""Applying our overlay and its parameters to a device tree.

On a Raspberry Pi the firmware does this, and QEMU does not run that. This module reads the
compiled __overrides__ by the rules of Raspberry Pi's documentation, and refuses any form of
parameter that it does not know. The merging is libfdt's.
"""

import re
from pathlib import Path

from .common import TOP, RigError, attempt, run

SOURCE = TOP / "devicetree/signage-overlay.dts"
TOOLS = ["device-tree-compiler"]

DECLARATION = re.compile(r"(?P<property>[\w,-]+)(?::(?P<offset>\d+)|(?P<flag>\?)|"
                         r"=(?P<literal>\w+)|\{(?P<table>[^}]*)\})?")
TABLE_ENTRY = r"([\w-]+)='([^']*)'"
TRUTH = {"on": True, "1": True, "off": False, "0": False}


def compile_source(source: Path, blob: Path, *options: str) -> Path:
    if warnings := run("dtc", "-@", *options, "-I", "dts", "-O", "dtb", "-o", blob, source):
        raise RigError(warnings)
    return blob


def read(blob: Path, node: str, name: str) -> bytes | None:
    status, text = attempt("fdtget", "-t", "bu", blob, node, name)
    return None if status else bytes(map(int, text.split()))


def _write(blob: Path, node: str, name: str, value: bytes) -> None:
    run("fdtput", "-t", "bu", blob, node, name, *map(str, value))


def _labelled_nodes(blob: Path) -> dict[bytes | None, str]:
    paths = [run("fdtget", blob, "/__symbols__", label).strip()
             for label in run("fdtget", "-p", blob, "/__symbols__").split()]
    return {read(blob, path, "phandle"): path for path in paths}


def _look_up(table: str, key: str) -> str:
    if not re.fullmatch(f"{TABLE_ENTRY}(,{TABLE_ENTRY})*", table):
        raise RigError(f"cannot read the lookup table {table}")
    entries: dict[str, str] = dict(re.findall(TABLE_ENTRY, table))
    if key not in entries:
        raise RigError(f"no match for {key}")
    return entries[key]


def _assign(blob: Path, node: str, declaration: str, value: str) -> None:
    if not (form := DECLARATION.fullmatch(declaration)):
        raise RigError(f"cannot read the declaration {declaration}")
    name = form["property"]
    old = read(blob, node, name)
    if form["offset"]:
        start = int(form["offset"])
        cells = bytearray(old or b"").ljust(start + 4, b"\0")
        cells[start:start + 4] = int(value, 0).to_bytes(4, "big")
        _write(blob, node, name, cells)
    elif form["flag"]:
        if TRUTH[value]:
            _write(blob, node, name, b"")
        elif old is not None:
            run("fdtput", "-d", blob, node, name)
    else:
        text = _look_up(form["table"], value) if form["table"] else form["literal"] or value
        _write(blob, node, name, text.encode() + b"\0")


def apply(base: Path, parameters: str, merged: Path) -> Path:
    """parameters is what follows `dtoverlay=signage,` in config.txt."""
    # dtc takes the model parameter for a board's model property.
    blob = compile_source(SOURCE, merged.with_suffix(".dtbo"), "-Wno-model_is_string")
    nodes = _labelled_nodes(blob)
    for parameter in filter(None, parameters.split(",")):
        name, _, value = parameter.partition("=")
        if not (targets := read(blob, "/__overrides__", name)):
            raise RigError(f"the overlay has no parameter {name}")
        # Each target is a phandle and a string.
        while targets:
            node = nodes[targets[:4]]
            declaration, _, targets = targets[4:].partition(b"\0")
            _assign(blob, node, declaration.decode(), value or "on")
    run("fdtoverlay", "-i", base, "-o", merged, blob)
    return merged
