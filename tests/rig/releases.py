# SPDX-License-Identifier: GPL-2.0
"""Choosing a Debian kernel whose packages can all be had.

The meta-packages will not do. They come with the signed image, which follows an upload by some
time, and meanwhile they name a release whose headers have left the archive.
"""

import re
from dataclasses import dataclass

from .common import RigError, Word, run

ANY_SERIES = ""


@dataclass(frozen=True)
class Release:
    name: str
    # The kernel and its modules: one package, or two since Linux 6.19.
    image: list[str]
    # The flavour's own package, then those that it needs.
    headers: list[str]
    kbuild: list[str]


def _image(name: str, offered: set[str]) -> list[str]:
    """Signed if there is one. Where the packages are split, linux-image holds no kernel."""
    modules = f"linux-modules-{name}"
    choices = [[f"linux-binary-{name}", modules], [f"linux-binary-unsigned-{name}", modules]]
    if not any(offered.intersection(choice) for choice in choices):
        choices = [[f"linux-image-{name}"], [f"linux-image-{name}-unsigned"]]
    return next(filter(offered.issuperset, choices), [])


def newest(series: str, flavour: str, *apt_options: Word) -> Release:
    """The newest whole release of a series such as 6.1, in a flavour such as amd64."""
    offered = set(run("apt-cache", *apt_options, "pkgnames", "linux-").split())
    plain = re.compile(rf"linux-headers-(([\d.]+)(-\d+|\+[\w.]+)-{flavour})")
    candidates = [([[*map(int, re.findall(r"\d+", part))] for part in found.group(2, 3)], found[1])
                  for found in map(plain.fullmatch, offered)
                  if found and (series == ANY_SERIES or found[2].startswith(f"{series}."))]
    for _, name in sorted(candidates, reverse=True):
        headers = f"linux-headers-{name}"
        needs = run("apt-cache", *apt_options, "depends", headers)
        common, kbuild = (re.findall(rf"Depends: <?(linux-(?:{kinds})-[^\s>:]*)", needs)
                          for kinds in ("headers|base", "kbuild"))
        if (image := _image(name, offered)) and offered.issuperset(common + kbuild):
            return Release(name, image, [headers, *common], kbuild)
    raise RigError(f"apt has no Linux {series or 'at all'} for {flavour} with both its image and "
                   "its headers.")
