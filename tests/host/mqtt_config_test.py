# SPDX-License-Identifier: GPL-2.0
"""signage-mqtt --check: each error has its line and its cause, and no secret is repeated."""

import os
import socket
import subprocess
import tempfile
import unittest
from pathlib import Path

BROKER = "[mqtt]\nbroker = mqtts://broker.example\n"


class Check(unittest.TestCase):
    def setUp(self):
        directory = tempfile.TemporaryDirectory()
        self.addCleanup(directory.cleanup)
        self.file = Path(directory.name, "secret")
        self.file.write_text("hunter2\n")

    def check(self, text, encoding="utf-8"):
        done = subprocess.run([os.environ["SIGNAGE_MQTT"], "--check", "-c", "-"],
                              input=text.encode(encoding), capture_output=True)
        said = (done.stdout + done.stderr).decode()
        self.assertNotIn("hunter2", said.lower())
        return done.returncode, said

    def refuses(self, text, cause):
        with self.subTest(text):
            status, said = self.check(text)
            self.assertEqual(status, 2)
            self.assertIn(cause, said)

    def test_the_prefix_defaults_to_the_host(self):
        self.assertEqual(self.check(BROKER),
                         (0, f"- is fine: the topics start with signage/{socket.gethostname()}\n"))

    def test_every_key_however_it_was_saved(self):
        text = ("[MQTT]\r\nBroker = MQTTS://[2001:db8::1]:8884/\r\nusername = shop # a comment\r\n"
                "prefix = 'site/a/'\r\ngroups = a, b c\r\nhome-assistant = Yes\r\n" +
                "".join(f"{name}_file = {self.file}\r\n"
                        for name in ("password", "ca", "cert", "key")))
        for encoding in ("utf-8", "utf-8-sig"):
            self.assertEqual(self.check(text, encoding),
                             (0, "- is fine: the topics start with site/a\n"))
        status, said = self.check(text, "utf-16")
        self.assertEqual(status, 2)
        self.assertIn(": iconv -f UTF-16 -t UTF-8\n", said)

    def test_a_bad_file(self):
        for text, cause in (
                ("", "needs a line such as 'broker = "),
                ("broker = mqtt://a\n", "-:1: [mqtt] has to come first"),
                (BROKER + "[lobby]\n", "-:3: the only section is [mqtt]"),
                (BROKER + "broker = mqtt://b\n", "-:3: broker was given already, on line 2"),
                (BROKER + "group = a\n", "-:3: expected 'NAME = VALUE'"),
                (BROKER + "groups =\n", "-:3: groups has no value"),
                (BROKER + "home_assistant = maybe\n", "expected yes or no")):
            self.refuses(text, cause)

    def test_a_bad_broker(self):
        for broker, cause in (("broker.example", "expected mqtt://"),
                              ("ws://a", "expected mqtt://"),
                              ("mqtt://", "host is missing"), ("mqtt://a:99999", "1 to 65535"),
                              ("mqtt://::1", "brackets")):
            self.refuses(f"[mqtt]\nbroker = {broker}\n", cause)

    def test_what_could_leave_its_topic(self):
        for line, cause in (
                ("prefix = a/+/b", "no +, #"), ("prefix = signage/#", "no +, #"),
                ("prefix = $SYS", "start with $"), ("prefix = a\uffff", "no +, #"),
                ("prefix = /a", "is empty"), ("prefix = a//b", "is empty"),
                ("prefix = signage/groups", "for groups"),
                ("prefix = signage/groups/a", "for groups"),
                ("prefix = " + "a" * 201, "200 bytes"), ("groups = a,+", "no +, # or /"),
                ("groups = a/b", "no +, # or /")):
            self.refuses(f"{BROKER}{line}\n", cause)

    def test_keys_that_need_each_other(self):
        for text, cause in (
                (f"{BROKER}password_file = {self.file}\n", "needs a username"),
                (f"{BROKER}cert_file = {self.file}\n", "needs a key_file"),
                (f"{BROKER}key_file = {self.file}\n", "needs a cert_file"),
                (f"[mqtt]\nbroker = mqtt://a\nca_file = {self.file}\n", "starts with mqtts://")):
            self.refuses(text, cause)

    def test_a_password_in_the_wrong_place_is_not_repeated(self):
        for text, cause in (
                ("[mqtt]\nbroker = mqtts://shop:hunter2@a\n", "go in username and password_file"),
                ("[mqtt]\nbroker = mqtts://shop:hunter2\n", "1 to 65535"),
                (BROKER + "password = hunter2\n", "a file of its own"),
                (BROKER + "password_file = hunter2\n", "full path"),
                (BROKER + "password_file = /hunter2\n", "No such file"),
                (BROKER + "password_file hunter2\n", "expected 'NAME = VALUE'"),
                (BROKER + "hunter2\n", "expected 'NAME = VALUE'"),
                (BROKER + "hunter2]\n", "the only section"), ("hunter2\n", "has to come first")):
            self.refuses(text, cause)

    def test_a_bad_password_file(self):
        for contents, cause in ((b"", "only line"), (b"shop\nhunter2\n", "only line"),
                                ("hunter2".encode("utf-16"), "UTF-8"), (b"x" * 9000, "too long")):
            self.file.write_bytes(contents)
            self.refuses(f"{BROKER}username = a\npassword_file = {self.file}\n", cause)
        self.refuses(f"{BROKER}username = a\npassword_file = {self.file.parent}\n", "not a file")
