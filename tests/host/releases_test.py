# SPDX-License-Identifier: GPL-2.0
"""The rig's choice of kernel, by the real apt-cache, in each state that the archive can be in."""

import tempfile
import unittest
from pathlib import Path

from rig import releases
from rig.common import RigError


def signed(version, flavour="amd64"):
    return {f"linux-image-{version}-{flavour}": ""}


def upload(version, flavour="amd64"):
    needs = [f"linux-headers-{version}-common", f"linux-kbuild-{version}"]
    image = f"linux-image-{version}-{flavour}"
    return {f"linux-headers-{version}-{flavour}":
            f"{needs[0]} (= 1), {image} | {image}-unsigned, {needs[1]}, gcc-12",
            f"{image}-unsigned": "", **dict.fromkeys(needs, "")}


def split_upload(version):
    """As the backports have been since Linux 6.19."""
    needs = [f"linux-base-{version}-amd64", f"linux-headers-{version}-common",
             f"linux-kbuild-{version}"]
    return {f"linux-headers-{version}-amd64": ", ".join(["linux-base (>= 4.12~)", *needs]),
            f"linux-binary-unsigned-{version}-amd64": "", f"linux-modules-{version}-amd64": "",
            **dict.fromkeys(needs, "")}


def newest(series, packages):
    with tempfile.TemporaryDirectory() as directory:
        status = Path(directory, "status")
        status.write_text("".join(f"Package: {name}\nStatus: install ok installed\nVersion: 1\n"
                                  f"Architecture: all\nDepends: {needs or 'kmod'}\n\n"
                                  for name, needs in packages.items()))
        return releases.newest(series, "amd64", "-o", f"Dir::State::status={status}",
                               "-o", f"Dir::State::Lists={directory}",
                               "-o", f"Dir::Cache={directory}")


class Choice(unittest.TestCase):
    def test_the_signed_image_is_preferred(self):
        self.assertEqual(newest("6.12", upload("6.12.9+deb12") | signed("6.12.9+deb12")),
                         releases.Release("6.12.9+deb12-amd64", ["linux-image-6.12.9+deb12-amd64"],
                                          ["linux-headers-6.12.9+deb12-amd64",
                                           "linux-headers-6.12.9+deb12-common"],
                                          ["linux-kbuild-6.12.9+deb12"]))

    def test_an_upload_serves_before_it_is_signed(self):
        chosen = newest("6.12", signed("6.12.121+deb12") | upload("6.12.122+deb12"))
        self.assertEqual(chosen.image, ["linux-image-6.12.122+deb12-amd64-unsigned"])

    def test_a_release_that_lacks_a_package_is_passed_over(self):
        for lacking in upload("6.1.0-10"):
            with self.subTest(lacking):
                packages = upload("6.1.0-9") | upload("6.1.0-10")
                del packages[lacking]
                self.assertEqual(newest("6.1", packages).name, "6.1.0-9-amd64")

    def test_the_newest_plain_kernel_of_the_series_wins(self):
        packages = (upload("6.1.0-9") | upload("6.1.0-10") | upload("6.1.0-11", "rt-amd64")
                    | upload("6.1.0-12", "arm64") | upload("6.12.122+deb12"))
        self.assertEqual(newest("6.1", packages).name, "6.1.0-10-amd64")

    def test_any_series_takes_the_highest_number(self):
        packages = upload("6.12.122+deb13") | split_upload("7.9.3+deb13")
        for version in ("7.10+deb13", "7.10.1+deb13", "7.10.1+deb13.1", "8.0.2+deb13"):
            packages |= split_upload(version)
            self.assertEqual(newest(releases.ANY_SERIES, packages).name, f"{version}-amd64")

    def test_split_packages_are_all_named(self):
        packages = split_upload("7.3.8+deb13") | signed("7.3.8+deb13")
        self.assertEqual(newest(releases.ANY_SERIES, packages), releases.Release(
            "7.3.8+deb13-amd64",
            ["linux-binary-unsigned-7.3.8+deb13-amd64", "linux-modules-7.3.8+deb13-amd64"],
            ["linux-headers-7.3.8+deb13-amd64", "linux-base-7.3.8+deb13-amd64",
             "linux-headers-7.3.8+deb13-common"], ["linux-kbuild-7.3.8+deb13"]))

    def test_a_split_release_that_lacks_a_package_is_passed_over(self):
        for lacking in split_upload("7.3.8+deb13"):
            with self.subTest(lacking):
                packages = (split_upload("7.3.4+deb13") | split_upload("7.3.8+deb13")
                            | signed("7.3.8+deb13"))
                del packages[lacking]
                self.assertEqual(newest(releases.ANY_SERIES, packages).name, "7.3.4+deb13-amd64")

    def test_no_whole_release_is_an_error(self):
        with self.assertRaisesRegex(RigError, "no Linux 6.12 for amd64"):
            newest("6.12", signed("6.12.121+deb12") | upload("6.1.0-9"))
