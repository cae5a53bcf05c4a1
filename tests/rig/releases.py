# SPDX-License-Identifier: GPL-2.0
"""Choosing a Debian kernel whose packages can all be had.

The meta-packages will not do. They come with the signed image, which follows an upload by some
time, and meanwhile they name a release whose headers have left the archive.
"""

import re
from dataclasses import dataclass

from .common import RigError, Word, run


@dataclass(frozen=True)
class Release:
    name: str
    image: str
    # The flavour's own package, then the common one.
    headers: list[str]
    kbuild: list[str]


def newest(series: str, architecture: str, *apt_options: Word) -> Release:
    """The newest whole release of a series such as 6.1, in its plain flavour, by apt's lists."""
    offered = set(run("apt-cache", *apt_options, "pkgnames", "linux-").split())
    plain = re.compile(rf"linux-headers-({re.escape(series)}\.\d+(?:-\d+|\+\w+)-{architecture})")
    names = [found[1] for found in map(plain.fullmatch, offered) if found]
    for name in sorted(names, key=lambda name: [*map(int, re.findall(r"\d+", name))], reverse=True):
        headers = f"linux-headers-{name}"
        needs = run("apt-cache", *apt_options, "depends", headers)
        common, kbuild = (re.findall(rf"Depends: <?(linux-{kind}-[^\s>:]*)", needs)
                          for kind in ("headers", "kbuild"))
        images = offered & {f"linux-image-{name}", f"linux-image-{name}-unsigned"}
        if images and offered.issuperset(common + kbuild):
            return Release(name, min(images), [headers, *common], kbuild)
    raise RigError(f"apt has no Linux {series} for {architecture} with both its image and its "
                   "headers. The rig needs Debian 12 with security updates.")
