# SPDX-License-Identifier: GPL-2.0
"""Checks that the driver's lower layers call only downwards, and their files in no circle."""

import graphlib
import re
from pathlib import Path

from .common import TOP
from .includes import code_of

# From top to bottom. The tables name their codecs, so they are above those.
LAYERS = ["interfaces", "display", "port", "models", "protocols"]
# The port moves requests, and must not know what they mean.
MEANINGS = re.compile(r"\bSIGNAGE_(?:ROLE|PHASE|STATE)_\w+")

# A function or constant that other files can use, in the kernel's style.
EXPORT = re.compile(r"^(?!static\b)\w[\w *]*?[ *](signage_\w+)(?:\(|(?:\[\])? =)", re.M)
USE = re.compile(r"(?<!struct )(?<!enum )\bsignage_\w+")


def faults(kernel: Path = TOP / "kernel") -> str:
    code = {path.relative_to(kernel): code_of(path)
            for layer in LAYERS for path in sorted((kernel / layer).glob("*.c"))}
    homes = {name: path for path, text in code.items() for name in EXPORT.findall(text)}
    uses = {path: {homes[name] for name in USE.findall(text) if name in homes} - {path}
            for path, text in code.items()}

    found = [f"{path} calls up into {other}\n"
             for path in uses for other in sorted(uses[path])
             if LAYERS.index(other.parent.name) < LAYERS.index(path.parent.name)]
    found += [f"{path} knows of {name}\n" for path, text in code.items()
              if path.parent.name == "port" for name in MEANINGS.findall(text)]
    try:
        graphlib.TopologicalSorter({path: others for path, others in uses.items()
                                    if path.parent.name in ("display", "port")}).prepare()
    except graphlib.CycleError as error:
        found.append(f"a circle of calls: {', '.join(map(str, reversed(error.args[1])))}\n")
    return "".join(found)
