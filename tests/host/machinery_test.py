# SPDX-License-Identifier: GPL-2.0
"""The parts of the rig whose faults would not make another test fail."""

import contextlib
import io
import os
import subprocess
import tempfile
import time
import unittest
from pathlib import Path
from unittest import mock

from rig import cache, progress, selftests
from rig.common import TOP, RigError
from sim_test_support import wait_for
from system import transcript


class Case(unittest.TestCase):
    def setUp(self):
        self.directory = Path(self.enterContext(tempfile.TemporaryDirectory()))


class OtherSystems(Case):
    def test_they_are_told_what_is_needed_before_anything_is_done(self):
        systems = {"Ubuntu 24.04": 'ID=ubuntu\nID_LIKE=debian\nVERSION_ID="24.04"',
                   "Debian 11": 'ID=debian\nVERSION_ID="11"', "Debian sid": "ID=debian",
                   "Fedora 13": "ID=fedora\nVERSION_ID=13"}
        release = self.directory / "os-release"
        for name, text in systems.items():
            release.write_text(f'PRETTY_NAME="{name}"\n{text}\n')
            for target in ("demo", "check"):
                with self.subTest(name, target=target):
                    # These two would fail in other words, if the rig did start.
                    done = subprocess.run(
                        ["make", "-C", TOP, target, "KERNEL=none", f"BUILD={self.directory}/out"],
                        env=os.environ | {"OS_RELEASE": str(release)}, capture_output=True,
                        text=True)
                    self.assertNotEqual(done.returncode, 0)
                    self.assertIn(f"make {target} needs Debian 12 or 13", done.stderr)
                    self.assertIn(f"This is {name} on", done.stderr)
                    self.assertEqual(list(self.directory.iterdir()), [release])
        self.assertIn("\n## On other systems\n", (TOP / "Documentation/testing.md").read_text())


class Progress(unittest.TestCase):
    def test_a_quiet_step_keeps_saying_how_far_it_is(self):
        with (mock.patch.object(progress, "QUIET_SECONDS", 0.01),
              contextlib.redirect_stdout(io.StringIO()) as shown,
              progress.working("Building", lambda: "3 left")):
            wait_for(lambda: shown.getvalue().count("\n") >= 3)
        self.assertRegex(shown.getvalue(), r"\ABuilding\n(\.\.\. +Building \(\d+ s, 3 left\)\n)+\Z")


class Cache(Case):
    def setUp(self):
        super().setUp()
        self.enterContext(mock.patch.object(cache, "CACHE", self.directory))
        self.fill = mock.Mock()

    def get(self, version, **options):
        return cache.cached("kind", lambda: version or self.fail("apt was asked"), self.fill,
                            **options).name

    def let_days_pass(self, days):
        [mark] = self.directory.glob("kind/*/.complete")
        os.utime(mark, (0, time.time() - days * cache.DAY_SECONDS))

    def test_a_filled_one_needs_no_network(self):
        self.get("1")
        self.let_days_pass(1000)
        self.assertEqual((self.get(None), self.fill.call_count), ("1", 1))

    def test_a_newer_version_is_looked_for_when_the_days_are_up(self):
        self.get("1", days=7)
        self.let_days_pass(8)
        self.assertEqual((self.get("1", days=7), self.get(None, days=7)), ("1", "1"))
        self.let_days_pass(8)
        self.assertEqual((self.get("2", days=7), self.fill.call_count), ("2", 2))
        self.assertEqual(os.listdir(self.directory / "kind"), ["2"])

    def test_another_recipe_fills_it_anew(self):
        self.get("1", recipe="a")
        self.get("1", recipe="b")
        self.assertEqual(self.fill.call_count, 2)

    def test_an_interrupted_entry_is_not_used(self):
        self.fill.side_effect = [KeyboardInterrupt, None]
        self.assertRaises(KeyboardInterrupt, self.get, "1")
        self.assertEqual((self.get("1"), self.fill.call_count), ("1", 2))


class Tiers(unittest.TestCase):
    def test_each_test_runs_where_its_result_can_differ(self):
        others = ["6.1", "newest", "debug"]
        for folder, name, virtual, first, second in (
                ("tool", "one.set_and_get", True, ["6.12"], []),
                ("tool", "global.usb_links_are_printed", False, ["6.12"], []),
                ("display", "state.pty_planar_ps.has_no_usb_in_it", True, ["6.12"], ["debug"]),
                ("display", "job.serdev_planar_ps.writes", False, ["6.12"], others),
                ("interfaces", "global.files", True, ["6.12"], others),
                ("transports", "one.a_hangup", False, ["6.12"], others),
                ("debug", "allocation.serdev_planar_ps.fails", False, [], ["debug"])):
            with self.subTest(name):
                test = selftests.Test(Path(folder, "some_test"), name)
                self.assertEqual((test.topology.virtual_time, selftests.first_tier([], False, test),
                                  selftests.second_tier(test)), (virtual, first, second))

    def test_a_slow_test_is_left_to_the_second_tier_unless_it_is_asked_for(self):
        test = selftests.Test(Path("display", "soak_test"), "soak.would_catch_a_false_success")
        self.assertEqual((selftests.first_tier([], False, test), selftests.second_tier(test),
                          selftests.first_tier([], True, test)), ([], ["6.12"], ["6.12"]))

    def test_each_variant_of_a_sampled_test_is_in_one_tier(self):
        for is_sample, tiers in ((True, (["6.12"], [])), (False, ([], ["6.12"]))):
            test = selftests.Test(Path("tool", "keep_field_test"), "a.pty_a.b", is_sample)
            self.assertEqual((selftests.first_tier([], False, test), selftests.second_tier(test)),
                             tiers)

    def test_the_debug_kernel_gets_each_test_once_on_each_kind_of_line(self):
        variants = ["pty_a", "pty_b", "serdev_a", "serdev_b", "usb_b"]
        self.assertEqual([[name for name in variants if selftests._is_sample(name, variants, turn)]
                          for turn in (0, 1)],
                         [["pty_a", "serdev_a", "usb_b"], ["pty_b", "serdev_b", "usb_b"]])
        for folder, kernels in (("display", []), ("transports", ["6.1", "newest", "debug"])):
            test = selftests.Test(Path(folder, "some_test"), "a.pty_a.b", is_sample=False)
            self.assertEqual(selftests.second_tier(test), kernels)

    def test_the_debug_kernel_is_spared_a_vendors_habits_unless_they_are_on_hardware(self):
        for program, name, kernels in (("lg_test", "lg.sleeps", []),
                                       ("nec_test", "nec.stores", ["debug"]),
                                       ("lg_test", "lg.usb_sleeps", ["6.1", "newest", "debug"])):
            test = selftests.Test(Path("display", program), name)
            self.assertEqual(selftests.second_tier(test), kernels)


class Transcripts(Case):
    def test_json_may_gain_keys_and_members_but_not_change_types(self):
        old = set(transcript.facts('[{"name":"a","flags":["read"],"max":10}]'))
        self.assertLess(old, set(transcript.facts(
            '[{"name":"b"},{"name":"a","unit":"C","flags":["write","read"],"max":10}]')))
        for changed in ('[{"name":"a","flags":["read"],"max":"10"}]',
                        '[{"name":"a","flags":[],"max":10}]',
                        '[{"name":"a","flags":["read"]},{"name":"b","max":10}]',
                        '{"name":"a","flags":["read"],"max":10}'):
            self.assertTrue(old - set(transcript.facts(changed)), changed)

    def test_one_that_would_check_nothing_is_refused(self):
        for text in ("", "# a comment\n", "$ true\n", "$ true\n  blanks for a tab\n"):
            (self.directory / "a.txt").write_text(text)
            self.assertRaises(RigError, transcript.parse, self.directory / "a.txt")
