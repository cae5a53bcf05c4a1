#!/usr/bin/env python3
# SPDX-License-Identifier: GPL-2.0
"""All tests of signage-sim. Those of its command line, ports and control socket are here."""

import os
import pathlib
import socket
import subprocess
import termios
import unittest

from sim_test_benq import Benq
from sim_test_faults import Moods, Noise, Rules
from sim_test_iiyama import Iiyama
from sim_test_lg import Lg
from sim_test_lines import Lines
from sim_test_maxhub import Maxhub
from sim_test_nec import Nec
from sim_test_network import Standby
from sim_test_philips import Philips
from sim_test_protocols import A9, Aabbcc, Mdc, Planar, ViewSonic
from sim_test_quirks import Quirks
from sim_test_samsung import Samsung
from sim_test_sony import Sony
from sim_test_support import BINARY, PATIENCE, TOP, Refused, SimulatorCase, a9, wait_for

# unittest finds the imported cases by these names.
__all__ = ["A9", "Aabbcc", "Benq", "Iiyama", "Lg", "Lines", "Maxhub", "Mdc", "Moods", "Nec",
           "Noise", "Philips", "Planar", "Quirks", "Rules", "Samsung", "Sony", "Standby",
           "ViewSonic"]

GET_VOLUME, VOLUME = b"801gf000\r", b"801rf020\r"


def run(*arguments):
    return subprocess.run([BINARY, *arguments], capture_output=True, text=True, timeout=PATIENCE,
                          stdin=subprocess.DEVNULL)


class Control(SimulatorCase):
    def test_bad_commands_name_the_cause_and_change_nothing(self):
        for command, cause in [
            ("jump", "unknown command"), ("get nothing", "no setting"), ("get @9 mute", "ID 9"),
            ("set volume 101", "0 to 100"), ("set volume 1 2", "unexpected"),
            ("set volume", "number"), ("set input hdmi9", "svideo"), ("set mute 2", "0 to 1"),
            ("set factory_reset 0", "only 1"), ("set firmware_version " + "x" * 12, "11 bytes"),
            (r"set firmware_version \q", "backslash"), ("press KEY_F1", "unknown key"),
            ("send", "hex"), ("send 41 4", "unexpected"), ("babble 0", "number"),
            ("flood 1000000000 41 42", "at most"), ("log all", "unexpected"), ("sync", "token"),
            ("next refuse", "expected"), ("next do sing", "unknown action"),
            ("next do refuse 1", "unexpected"), ("next do garble 1 zz", "hex byte"),
            ("next do delay", "ms"), ("noise 101 1", "percentage"), ("noise 100", "seed"),
            ("noise 100 1 lose,hum", "hum"), ("option dead 2", "must be 0"),
            ("option colour 1", "unknown option"), ("reset lg", "unknown model"),
            ("reset planar-ps 99", "1 to 98"), ("reset planar-ps 1-3,2", "twice"),
            ("reset planar-ps 3-1", "range"), ("reset i3touch-p 138", "delimiter"),
            ("reset i3touch-p 1 300", "115200"), ("reset shirui-iip 1", "no IDs"),
            ("reset viewsonic-lfd none", "needs an ID"), ("x" * 20000, "at most"),
            ("set volume 1\0", "NUL"), ("reset samsung-mdc 250-255", "broadcast"),
            ("reset nec-multisync 101", "1 to 100"), ("reset lg-signage 0", "1 to 255"),
            ("set volume 0x10", "number"), ("count danger", "no setting"),
            ("reset samsung-mdc 256", "0 to 255"), ("reset samsung-mdc none", "needs an ID"),
        ]:
            with self.subTest(command[:40]), self.assertRaisesRegex(Refused, cause):
                self.do(command)
        self.assertEqual(self.do("history"), [])
        self.check(GET_VOLUME, VOLUME)

    def test_log_history_and_counts(self):
        self.do("set input 0x1f")
        self.tell(b"801s5030\r")
        self.tell(GET_VOLUME)
        self.tell(b"AT\r")
        self.assertEqual(self.journal("log"), [
            "> 38 30 31 73 35 30 33 30 0d", "< 34 30 31 2b 0d", "> 38 30 31 67 66 30 30 30 0d",
            "< 38 30 31 72 66 30 33 30 0d", "> 41 54 0d"])
        self.assertEqual(self.journal("history"),
                         ["1 local input 0x1f", "1 set volume 30", "1 get volume 30"])
        self.assertEqual(self.do("log clear", "log") + self.do("history clear", "history"), [])
        self.assertEqual((self.value("requests"), self.value("count volume")), ("0", "1"))

    def test_unfinished_frame_is_logged(self):
        self.tell(b"80")
        self.assertEqual(self.journal("log"), ["> 38 30"])

    def test_reset(self):
        self.do("set volume 1", "option dead 1", "next do refuse", "noise 100 1", "option drain 0")
        self.line.sendall(b"801s5030\r")
        self.do("reset")
        self.assertEqual(self.do("history") + self.do("log"), [])
        self.check(GET_VOLUME, VOLUME)

    def test_history_holds_a_million_entries(self):
        self.do("reset i3touch-p 1-125")
        self.control.sendall(b"set @all volume 7\n" * 8000 + b"history\nsync end\n")
        self.assertEqual(sum(" local " in line for line in iter(self.answers.readline, "end\n")),
                         1000000)

    def test_babble(self):
        self.do("babble 2000 7")
        text = self.heard()
        self.assertEqual(len(text), 2000)
        self.assertIn(b"\r\n", text)
        self.assertNotIn(text[-1:], b"\r\n")

    def test_slow_peers_stall_nobody(self):
        self.connect(self.control_path).sendall(b"jump\n" * 10000)
        self.do("flood 500000 41 42")
        self.assertEqual(self.value("sync still here"), "still here")
        self.assertEqual(self.heard(), b"AB" * 500000)

    def test_reconnect(self):
        self.do("flood 500000 41 42")
        self.line.close()
        wait_for(lambda: self.do("log"))
        self.plug_in()
        self.check(GET_VOLUME, VOLUME)

    def test_one_shot_client(self):
        result = run("--send", self.control_path, "get", "input")
        self.assertEqual((result.returncode, result.stdout), (0, "hdmi1\n"))
        result = run("--send", self.control_path, "get nothing")
        self.assertEqual(result.returncode, 1)
        self.assertIn("no setting", result.stderr)

    def test_socket_in_use_is_left_alone(self):
        self.assertIn("in use", run("--model", "planar-ps", "--socket", self.control_path).stderr)
        self.assertEqual(run("--send", self.control_path, "now").returncode, 0)


class CommandLine(SimulatorCase):
    model = None

    def test_version_and_help(self):
        self.assertIn((TOP / "VERSION").read_text().strip(), run("--version").stdout)
        self.assertIn("Examples", run("--help").stdout)
        self.assertRegex(run("--help").stdout, r"(?s)Models:\s+benq-lfd .*\sviewsonic-lfd")

    def test_bad_usage(self):
        good = ["--model", "planar-ps", "--pty", self.port]
        for arguments, cause in [
            ([], "--model"), (good[:2], "--pty, --socket and --tcp"), (good + ["--id", "0"], "ID"),
            (good + ["--baud", "fast"], "speed"), (good + ["--do", "jump"], "jump"),
            (good + ["--loud"], "--loud"), (good + ["--id"], "needs a value"),
            (["--send", self.port], "command"),
        ]:
            result = run(*arguments)
            self.assertEqual(result.returncode, 2)
            self.assertIn(cause, result.stderr)
        self.assertEqual(os.listdir(self.directory), [])

    def test_files_are_not_replaced(self):
        pathlib.Path(self.port).write_text("mine")
        for option in ("--pty", "--socket"):
            self.assertIn("exists", run("--model", "planar-ps", option, self.port).stderr)
        self.assertEqual(pathlib.Path(self.port).read_text(), "mine")

    def test_only_a_link_to_a_pty_is_replaced(self):
        os.symlink("mine", self.port)
        self.assertIn("exists", run("--model", "planar-ps", "--pty", self.port).stderr)
        self.assertEqual(os.readlink(self.port), "mine")

        os.unlink(self.port)
        os.symlink("/dev/pts/999999", self.port)
        self.start("--model", "planar-ps", "--pty", self.port)
        self.assertTrue(pathlib.Path(self.port).is_char_device())

    def test_tcp(self):
        sim = subprocess.Popen([BINARY, "--model", "planar-ps", "--tcp", "0"],
                               stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, text=True)
        with sim:
            try:
                host, port = sim.stdout.readline().removeprefix("tcp://").split(":")
                self.assertEqual(host, "127.0.0.1")
                self.assertIn("in use", run("--model", "planar-ps", "--tcp", port.strip()).stderr)
                with socket.create_connection((host, int(port)), 20) as first, \
                        socket.create_connection((host, int(port)), 20) as second:
                    self.assertEqual(first.recv(1), b"")
                    second.sendall(GET_VOLUME)
                    self.assertEqual(second.makefile("rb").read(len(VOLUME)), VOLUME)
            finally:
                sim.terminate()
        self.assertIn("TCP port", run("--model", "planar-ps", "--tcp", "http").stderr)

    def test_do_and_trace(self):
        trace = self.directory / "trace"
        self.start("--model", "i3touch-p", "--id", "7", "--socket", self.port,
                   "--do", "set volume 13", "--trace", str(trace))
        self.plug_in()
        self.line.sendall(a9("13 07 aa"))
        wait_for(lambda: trace.read_text() == "> a9 13 07 aa 8a\n< a9 41 07 13 0d 8a\n")

    def test_commands_from_a_terminal(self):
        master, slave = os.openpty()
        self.addCleanup(os.close, master)
        self.addCleanup(os.close, slave)
        self.start("--model", "planar-ps", "--socket", self.port, stdin=slave, stdout=slave)
        os.write(master, b"set volume 5\n")
        wait_for(lambda: self.value("get volume") == "5")

    def test_a_fifo_hands_over_several_bytes_at_a_time(self):
        self.start("--model", "planar-ps", "--baud", "300", "--fifo", "4", "--socket", self.port)
        self.plug_in()
        self.line.sendall(GET_VOLUME)
        self.assertIn(first := self.read_some(), (VOLUME[:4], VOLUME[:8], VOLUME))
        self.expect(VOLUME[len(first):])

    def test_never_faster_than_the_line(self):
        self.start("--model", "planar-ps", "--baud", "2000", "--socket", self.port)
        self.plug_in()
        start = int(self.value("now"))
        self.line.sendall(GET_VOLUME)
        self.expect(VOLUME)
        asked, answered = self.times()
        self.assertGreaterEqual(asked - start, 9 * 5000)
        self.assertGreaterEqual(answered - asked, 9 * 5000)
        promised = int(self.do("set remote passthrough", "press KEY_MENU")[0])
        self.expect(b"32E\r")
        self.assertTrue(answered + 4 * 5000 <= promised <= self.times()[-1])


class Pty(SimulatorCase):
    model = None

    def setUp(self):
        super().setUp()
        self.start("--model", "i3touch-p", "--no-pace", "--pty", self.port)
        self.plug_in()

    def plug_in(self):
        self.line = os.fdopen(os.open(self.port, os.O_RDWR | os.O_NOCTTY), "rb", 0)
        self.addCleanup(self.line.close)

    def set_speed(self, speed):
        settings = termios.tcgetattr(self.line)
        settings[4] = settings[5] = speed
        termios.tcsetattr(self.line, termios.TCSANOW, settings)

    def test_reopen(self):
        for _ in range(5):
            self.check(a9("13 01 aa"), a9("41 01 13 14"))
            self.line.close()
            self.do("send 41", "now")
            self.plug_in()

    def test_sleeps_while_nobody_has_it_open(self):
        self.line.close()
        status = pathlib.Path(f"/proc/{self.process.pid}/status")
        wait_for(lambda: "S (sleeping)" in status.read_text())

    def test_wrong_speed_is_not_understood(self):
        self.set_speed(termios.B19200)
        self.check(a9("13 01 05"), b"")
        self.do("set baud 19200")
        self.check(a9("13 01 aa"), a9("41 01 13 14"), a9("1a 01 aa"), a9("41 01 1a 04"))

    def test_strict_lines_keep_what_came_at_a_wrong_speed(self):
        self.do("reset planar-ps", "option strict-lines 1")
        self.set_speed(termios.B115200)
        self.check(GET_VOLUME, b"")
        self.set_speed(termios.B9600)
        self.check(GET_VOLUME, b"", GET_VOLUME, VOLUME)

    def test_speed_change(self):
        for ack, reply in [("old", a9("41 01 1a 07")), ("new", b""), ("none", b"")]:
            self.do("reset", "option baud-ack " + ack)
            self.set_speed(termios.B9600)
            self.check(a9("1a 01 07"), reply, a9("13 01 aa"), b"")
            self.assertEqual("< a9 41 01 1a 07 8a" in self.journal("log"), ack != "none")
            self.set_speed(termios.B115200)
            self.check(a9("13 01 aa"), a9("41 01 13 14"))

    def test_paths_go_at_exit(self):
        self.stop(self.process)
        self.assertEqual(os.listdir(self.directory), [])


if __name__ == "__main__":
    unittest.main()
