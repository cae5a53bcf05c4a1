# SPDX-License-Identifier: GPL-2.0
"""Debian's archive, for any release and architecture: packages to unpack, not to install.

Each Archive has package lists of its own. They need no root, and are never stale.
"""

import functools
import re
import tempfile
from pathlib import Path

from . import debian, releases
from .common import RigError, locked, run
from .progress import working

# The host's hooks would tidy the host's cache.
APT_CONFIG = """
APT::Architecture "{architecture}";
#clear APT::Architectures;
APT::Architectures {{ "{architecture}"; }};
APT::Default-Release "";
APT::Sandbox::User "root";
Dir::Etc::SourceList "{directory}/sources.list";
Dir::Etc::SourceParts "/dev/null";
Dir::Etc::Preferences "/dev/null";
Dir::Etc::PreferencesParts "{directory}/lists/partial";
Dir::Etc::Trusted "/usr/share/keyrings/debian-archive-keyring.gpg";
Dir::State::Lists "{directory}/lists";
Dir::State::status "/dev/null";
Dir::Cache "{directory}";
Dir::Cache::pkgcache "pkgcache.bin";
Dir::Cache::srcpkgcache "srcpkgcache.bin";
Acquire::Languages "none";
Acquire::GzipIndexes "false";
Acquire::Retries "3";
#clear APT::Update;
"""


class Archive:
    def __init__(self, suite: str, architecture: str, backports: bool) -> None:
        self._suite, self._architecture, self._backports = suite, architecture, backports
        self._directory = tempfile.TemporaryDirectory(prefix="signage-")
        self._updated = False

    def _options(self) -> tuple[str, Path]:
        """What makes apt use our lists. They are fetched at the first call."""
        directory = Path(self._directory.name)
        config = directory / "apt.conf"
        with locked(config):
            if not self._updated:
                (directory / "lists/partial").mkdir(parents=True, exist_ok=True)
                (directory / "sources.list").write_text(
                    "\n".join(debian.sources(self._suite, self._backports)) + "\n")
                config.write_text(APT_CONFIG.format(architecture=self._architecture,
                                                    directory=directory))
                with working(f"Fetching the package lists of {self._suite}, {self._architecture}"):
                    run("apt-get", "-c", config, "-qq", "--error-on=any", "update")
                self._updated = True
        return "-c", config

    def _field(self, package: str, name: str) -> str:
        record = run("apt-cache", *self._options(), "show", "--no-all-versions", package)
        if not (found := re.search(rf"^{name}: (.*)", record, re.M)):
            raise RigError(f"apt knows no {name} of {package}")
        return found[1]

    def version(self, package: str) -> str:
        """Fit for a directory's name."""
        return self._field(package, "Version").replace("~", "-")

    def dependencies(self, package: str, prefix: str) -> list[str]:
        names = [entry.split()[0] for entry in self._field(package, "Depends").split(",")]
        return [name for name in names if name.startswith(prefix)]

    def kernel(self, series: str, flavour: str = "amd64") -> releases.Release:
        return releases.newest(series, flavour, *self._options())

    def unpack(self, packages: list[str], into: Path) -> None:
        """Download packages and unpack their files, running none of their scripts."""
        options = self._options()
        with (working("Downloading, not installing: " + " ".join(packages)),
              tempfile.TemporaryDirectory(dir=into) as downloads):
            run("apt-get", *options, "download", *packages, cwd=Path(downloads))
            for deb in Path(downloads).glob("*.deb"):
                run("dpkg-deb", "-x", deb, into)


@functools.cache
def _shared(suite: str, architecture: str, backports: bool) -> Archive:
    return Archive(suite, architecture, backports)


def of(suite: str = debian.HOST, architecture: str = "amd64", backports: bool = False) -> Archive:
    return _shared(suite, architecture, backports)
