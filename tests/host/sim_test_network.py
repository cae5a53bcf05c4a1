# SPDX-License-Identifier: GPL-2.0
"""signage-sim leaving the network in standby. Waking it takes a real interface, and so root."""

import socket
import subprocess

from sim_test_support import BINARY, PATIENCE, SimulatorCase


class Standby(SimulatorCase):
    model = None

    def setUp(self):
        super().setUp()
        self.port = self.control_path
        self.start("--model", "samsung-mdc", "--tcp", "0", stdout=subprocess.PIPE)
        with self.process.stdout as printed:
            self.tcp_port = int(printed.readline().rpartition(b":")[2])

    def is_online(self):
        self.let_pass(5)
        # It follows its options between one command and the next.
        self.do("now")
        try:
            socket.create_connection(("127.0.0.1", self.tcp_port), PATIENCE).close()
        except ConnectionRefusedError:
            return False
        return True

    def test_a_new_display_leaves_until_it_is_on(self):
        for model in subprocess.check_output([BINARY, "--list"], text=True).split():
            self.do(f"reset {model}", "option standby-offline 1", "set power 0")
            self.assertFalse(self.is_online(), model)
            self.do("set power 1")
            self.assertTrue(self.is_online(), model)
            self.assertEqual(self.value("count wakes"), "0")

    def test_network_standby_keeps_it_there(self):
        for model, setting, stays in [("samsung-mdc", "network_standby 1", True),
                                      ("lg-signage", "standby_mode screen-off", True),
                                      ("lg-signage", "wake_on_lan 1", False),
                                      ("philips-sicp", "power_save mode3", True),
                                      ("philips-sicp", "power_save mode2", False)]:
            self.do(f"reset {model}", "option standby-offline 1", f"set {setting}", "set power 0")
            self.assertEqual(self.is_online(), stays, setting)

    def test_network_standby_does_not_mend_the_network(self):
        self.do("set network_standby 1", "set power 0", "option network down")
        self.assertFalse(self.is_online())
