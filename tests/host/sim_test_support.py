# SPDX-License-Identifier: GPL-2.0
"""Starts signage-sim and plays the host, for the sim_test modules."""

import functools
import operator
import os
import pathlib
import select
import socket
import subprocess
import tempfile
import time
import unittest

TOP = pathlib.Path(__file__).resolve().parents[2]
BINARY = os.environ.get("SIGNAGE_SIM", str(TOP / "userspace/sim/signage-sim"))
PATIENCE = float(os.environ.get("SIGNAGE_SIM_PATIENCE", 20))
FOR_EVER = 3600000
MARK = bytes.fromhex("f0 0d fa ce")


def wait_for(condition):
    deadline = time.monotonic() + PATIENCE
    while not condition():
        if time.monotonic() > deadline:
            raise AssertionError("the condition never came true")
        time.sleep(0.001)


def aabbcc(middle):
    return bytes.fromhex(f"aa bb cc {middle} dd ee ff")


def a9(middle):
    return bytes.fromhex(f"a9 {middle} 8a")


def mdc(rest):
    return bytes.fromhex(f"aa {rest}")


def with_xor(data):
    return data + bytes([functools.reduce(operator.xor, data)])


def nec(text, unit=b"A"):
    """A frame from its type and body, such as "C 0060". The type tells its direction."""
    kind, body = text.encode().split()
    route = unit + b"0" if kind in b"ACE" else b"0" + unit
    return b"\x01" + with_xor(b"0%s%s%02X\x02%s\x03" % (route, kind, len(body) + 2, body)) + b"\r"


def sicp(middle):
    """A frame from all but its size and its sum."""
    data = bytes.fromhex(middle)
    return with_xor(bytes([len(data) + 2]) + data)


class Refused(Exception):
    """The simulator answered a command with an error."""


class SimulatorCase(unittest.TestCase):
    """Each test gets a simulator of its own; self.line is the host's end of the cable."""

    model = "planar-ps"

    def setUp(self):
        directory = tempfile.TemporaryDirectory()
        self.addCleanup(directory.cleanup)
        self.directory = pathlib.Path(directory.name)
        self.port = str(self.directory / "port")
        self.control_path = str(self.directory / "control")
        if self.model:
            self.start("--model", self.model, "--no-pace", "--socket", self.port)
            self.plug_in()

    def start(self, *arguments, stdin=subprocess.DEVNULL, stdout=None):
        self.process = subprocess.Popen([BINARY, "--control", self.control_path, *arguments],
                                        stdin=stdin, stdout=stdout)
        self.addCleanup(self.stop, self.process)
        wait_for(lambda: os.path.exists(self.port))
        self.control = self.connect(self.control_path)
        self.answers = self.control.makefile("r")
        self.addCleanup(self.answers.close)

    def stop(self, process):
        process.terminate()
        self.assertEqual(process.wait(PATIENCE), 0)

    def connect(self, path):
        connection = socket.socket(socket.AF_UNIX)
        self.addCleanup(connection.close)
        connection.settimeout(PATIENCE)
        connection.connect(path)
        return connection

    def plug_in(self):
        self.line = self.connect(self.port)
        # The simulator accepts the port before it reads a later command.
        self.do("now")

    def do(self, *commands):
        """Runs the commands, and returns the last one's result lines."""
        for command in commands:
            self.control.sendall(command.encode() + b"\n")
            lines = []
            while (line := self.answers.readline()) != "ok\n":
                self.assertTrue(line, "the simulator has gone")
                if line.startswith("error: "):
                    raise Refused(line)
                lines.append(line.rstrip("\n"))
        return lines

    def value(self, command):
        (line,) = self.do(command)
        return line

    def journal(self, name):
        return [line.split(" ", 1)[1] for line in self.do(name)]

    def times(self):
        return [int(line.split()[0]) for line in self.do("log")]

    def let_pass(self, milliseconds):
        end = int(self.value("now")) + 1000 * milliseconds
        wait_for(lambda: int(self.value("now")) > end)

    def read_some(self):
        self.assertTrue(select.select([self.line], [], [], PATIENCE)[0], "nothing came")
        data = os.read(self.line.fileno(), 65536)
        self.assertTrue(data, "the line has closed")
        return data

    def expect(self, expected):
        data = b""
        while len(data) < len(expected):
            data += self.read_some()
        self.assertEqual(data, expected)

    def tell(self, request):
        """Sends a request, and waits until it has arrived."""
        before = self.value("requests")
        os.write(self.line.fileno(), request)
        wait_for(lambda: self.value("requests") != before)

    def heard(self):
        """All that the displays have sent so far. A mark behind it makes silence provable."""
        self.do("send " + MARK.hex(" "))
        data = b""
        while not data.endswith(MARK):
            data += self.read_some()
        return data[:-len(MARK)]

    def ask(self, request):
        self.tell(request)
        return self.heard()

    def check(self, *exchanges):
        for request, reply in zip(exchanges[::2], exchanges[1::2]):
            self.assertEqual(self.ask(request), reply, request)

    def holds(self, **values):
        self.assertEqual({name: self.value("get " + name) for name in values},
                         {name: str(value) for name, value in values.items()})

    def give(self, **values):
        self.do(*(f"set {name} {value}" for name, value in values.items()))


class BrandCase(SimulatorCase):
    """Spells frames without what can be worked out, such as sums."""

    def request(self, text):
        raise NotImplementedError

    def reply(self, text):
        raise NotImplementedError

    def talk(self, *exchanges):
        """Takes requests and their replies in turn. An empty reply is silence."""
        for request, reply in zip(exchanges[::2], exchanges[1::2]):
            self.check(self.request(request), self.reply(reply) if reply else b"")

    def check_printed(self, *exchanges):
        """Takes requests and their replies in turn, in hex and whole, as a source prints them."""
        self.check(*map(bytes.fromhex, exchanges))

    def check_dangers(self, harmless, dangerous):
        for count, requests in (0, harmless), (1, dangerous):
            for request in requests:
                self.do("reset")
                self.ask(self.request(request))
                self.assertEqual(self.value("count dangerous"), str(count), request)
