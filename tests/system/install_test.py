# SPDX-License-Identifier: GPL-2.0
"""Tests of `make install` and `make uninstall`, always into a DESTDIR."""

import contextlib
import filecmp
import re
import shutil
from collections.abc import Iterator
from pathlib import Path

from rig import build, debian, foreign
from rig.common import BUILD, TOP, attempt, locked, run
from rig.suites import Suite

from .expect import expect

SOURCES = ["Makefile", "install.mk", "Kbuild", "VERSION", "dkms.conf", "kernel", "userspace",
           "udev", "devicetree"]
PRODUCTS = [".*", "*.o", "*.d", "*.inc", "signagectl", "signage-sim", "signage-mqtt"]
VERSION = (TOP / "VERSION").read_text().strip()
CONFIG = "etc/signagectl.conf"

PROGRAMS = ["bin/signagectl", "bin/signage-sim", "sbin/signage-reload",
            "share/signage/signage-upgrade"]
TEMPLATES = ["sbin/signage-reload", "lib/udev/rules.d/71-signage.rules",
             "lib/systemd/system/signage-keep.service", "share/signage/inittab"]
DATA = ["include/linux/signage.h", "share/bash-completion/completions/signagectl",
        "share/man/man1/signagectl.1", "share/man/man1/signage-sim.1",
        "share/man/man5/signagectl.conf.5", "share/man/man8/signage-reload.8",
        "share/signage/90-signage-power-key.hwdb", "share/signage/signage-overlay.dts",
        "share/signage/signage.asl"]


def _copy_of_the_tree(name: str) -> Path:
    """make builds in place. The copy lasts, so that the next run compiles only what changed."""
    copy = BUILD / "install" / name
    wanted = {path.relative_to(TOP) for source in SOURCES
              for path in (TOP / source, *(TOP / source).rglob("*"))
              if path.is_file() and not any(map(path.match, PRODUCTS))}
    listing = copy / "copied"
    if not listing.exists() or listing.read_text() != repr(sorted(wanted)):
        shutil.rmtree(copy, ignore_errors=True)
    for path in wanted:
        (copy / path).parent.mkdir(parents=True, exist_ok=True)
        if not (copy / path).exists() or not filecmp.cmp(TOP / path, copy / path, shallow=False):
            shutil.copy(TOP / path, copy / path)
    listing.write_text(repr(sorted(wanted)))
    return copy


class Install(Suite):
    @contextlib.contextmanager
    def around_each(self) -> Iterator[None]:
        self.root = self.scratch_directory("signage with a blank ")
        with locked(BUILD / "install"):
            yield

    def _make(self, *words: str, tree: str = "native") -> str:
        return run(*build.MAKE, "CFLAGS=-O0", f"DESTDIR={self.root}", *words,
                   cwd=_copy_of_the_tree(tree))

    def _files(self) -> dict[str, int]:
        return {str(path.relative_to(self.root)): path.stat().st_mode & 0o7777
                for path in self.root.rglob("*") if not path.is_dir()}

    def _expect_tools(self, prefix: str, *others: str) -> None:
        modes = {f"{prefix}/{name}": 0o755 if name in PROGRAMS else 0o644
                 for name in PROGRAMS + TEMPLATES + DATA}
        modes |= dict.fromkeys([CONFIG, *others], 0o644)
        expect("What differs from the list", self._files().items() ^ modes.items(), set())
        for name in TEMPLATES:
            text = (self.root / prefix / name).read_text()
            expect(f"Whether {name} has the prefix, and a blank left",
                   (f"/{prefix}/bin/signagectl" in text, "@BINDIR@" in text), (True, False))

    def tools_follow_the_prefix_and_uninstall(self) -> None:
        self._make("install-tools", "PREFIX=/opt/player")
        self._expect_tools("opt/player")
        for program in ("signagectl", "signage-sim"):
            expect("The version", run(self.root / "opt/player/bin" / program, "--version").split(),
                   [program, VERSION])
        run("gcc", "-fsyntax-only", "-Wall", "-Werror", "-I", self.root / "opt/player/include",
            *TOP.glob("Documentation/examples/*.c"))
        self._make("uninstall", "PREFIX=/opt/player")
        expect("What is left", self._files(), {})

    def the_bridge_installs_by_itself(self) -> None:
        self._make("install-mqtt", "PREFIX=/opt/player")
        unit = "opt/player/lib/systemd/system/signage-mqtt.service"
        expect("The files", self._files(), {
            "opt/player/bin/signage-mqtt": 0o755, unit: 0o644,
            "opt/player/lib/sysusers.d/signage-mqtt.conf": 0o644,
            "opt/player/share/man/man8/signage-mqtt.8": 0o644})
        expect("Whether the unit has the prefix",
               "=/opt/player/bin/signage-mqtt\n" in (self.root / unit).read_text(), True)
        self._make("uninstall", "PREFIX=/opt/player")
        expect("What is left", self._files(), {})

    def the_units_of_an_earlier_release_are_removed(self) -> None:
        (units := self.root / "usr/local/lib/systemd/system").mkdir(parents=True)
        for unit in ("attach@", "tcp@", "network"):
            (units / f"signage-{unit}.service").touch()
        self._make("install-tools")
        self._expect_tools("usr/local")

    def an_edited_configuration_is_kept(self) -> None:
        self._make("install-tools")
        (self.root / CONFIG).write_text("[lobby]\n")
        self._make("install-tools")
        self._make("uninstall")
        expect("What is left", list(self._files()), [CONFIG])
        expect("The configuration", (self.root / CONFIG).read_text(), "[lobby]\n")

    def a_bad_prefix_is_refused(self) -> None:
        for prefix in ("relative", "/two words"):
            status, output = attempt("make", "install", f"DESTDIR={self.root}/", f"PREFIX={prefix}",
                                     cwd=_copy_of_the_tree("native"))
            expect("The outcome", (bool(status), f"PREFIX={prefix}: give an absolute" in output),
                   (True, True))
            expect("What was installed", self._files(), {})

    def dkms_sources_install_and_uninstall(self) -> None:
        self._make("install-dkms")
        conf = self.root / f"usr/src/signage-{VERSION}/dkms.conf"
        expect("That dkms.conf has the version", f'PACKAGE_VERSION="{VERSION}"' in conf.read_text(),
               True)
        self._make("uninstall")
        expect("What is left", self._files(), {})

    def missing_headers_are_explained(self) -> None:
        status, output = attempt("make", "module", f"KDIR={self.root}",
                                 cwd=_copy_of_the_tree("native"))
        expect(f"{output}The outcome", (bool(status), "apt install linux-headers-" in output),
               (True, True))

    def _cross_compile(self, target: foreign.Architecture, machine: str, with_module: bool) -> None:
        """Its libraries do not include libmosquitto, which the tools must not need."""
        debian.install(target.tools)
        kernel, libraries = target.kernel(), target.root()
        # An object that is up to date keeps quiet about its warnings.
        shutil.rmtree(BUILD / "install" / target.name, ignore_errors=True)
        warnings = self._make(
            "install" if with_module else "install-tools", "CFLAGS=-O2", "W=1",
            f"CROSS_COMPILE={kernel.cross}", f"ARCH={target.arch}",
            f"KDIR={kernel.headers}", "CONFIG_DEBUG_INFO_BTF_MODULES=",
            f"PKG_CONFIG=env PKG_CONFIG_SYSROOT_DIR={libraries} "
            f"PKG_CONFIG_LIBDIR={libraries}/usr/lib/{target.triplet}/pkgconfig pkg-config",
            f"CPPFLAGS=-isystem {libraries}/usr/include", tree=target.name)
        expect("What the compiler said", warnings, "")
        modules = [f"lib/modules/{kernel.release}/updates/signage.ko"] if with_module else []
        self._expect_tools("usr/local", *modules)
        for name in (*modules, "usr/local/bin/signagectl", "usr/local/bin/signage-sim"):
            expect(f"The machine of {name}",
                   re.findall(r"Machine: +(.*)", run("readelf", "-h", self.root / name)), [machine])
        self._make("uninstall", tree=target.name)
        expect("What is left", self._files(), {})

    def tools_cross_compile_for_arm64(self) -> None:
        """raspberry_test builds its module."""
        self._cross_compile(foreign.ARM64, "AArch64", with_module=False)

    def all_cross_compiles_for_armhf(self) -> None:
        self._cross_compile(foreign.ARMHF, "ARM", with_module=True)
