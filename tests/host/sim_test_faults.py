# SPDX-License-Identifier: GPL-2.0
"""signage-sim's rules, noise, standby and warm-up."""

from sim_test_support import SimulatorCase, wait_for

ACK, NAK = b"401+\r", b"401-\r"
SET_VOLUME, GET_VOLUME, VOLUME = b"801s5030\r", b"801gf000\r", b"801rf020\r"
POWER_ON, POWER_OFF, GET_POWER = b"801s!001\r", b"801s!000\r", b"801gl000\r"


class Rules(SimulatorCase):
    def test_actions(self):
        for action, reply, acts in [
            ("lose-request", b"", 0), ("lose-reply", b"", 1), ("ignore", ACK, 0),
            ("refuse", NAK, 0), ("repeat", ACK * 2, 1), ("cut 2", b"40", 1),
            ("garble 3 06", NAK, 1), ("before 00 01", b"\0\1" + ACK, 1),
            ("after ff", ACK + b"\xff", 1), ("reply 41", b"A", 1), ("instead 42", b"B", 0),
        ]:
            with self.subTest(action):
                self.do("reset", "next do " + action)
                self.check(SET_VOLUME, reply)
                self.assertEqual(int(self.value("count volume")), acts)
                self.assertIn(f"1 fault {action.split()[0]} ", "\n".join(self.journal("history")))
                self.check(SET_VOLUME, ACK)

    def test_late_replies(self):
        for action, expected in [("delay 30", VOLUME + ACK), ("overtake 30", ACK + VOLUME),
                                 ("repeat 30", VOLUME + ACK + VOLUME),
                                 ("split 4 30", VOLUME + ACK)]:
            with self.subTest(action):
                self.do("reset", "next do " + action)
                self.line.sendall(GET_VOLUME + SET_VOLUME)
                self.expect(expected)
                self.assertGreaterEqual(self.times()[-1] - self.times()[0], 30000)

    def test_key_passes_a_late_reply(self):
        self.do("set remote passthrough", "next do delay 600000")
        self.check(GET_VOLUME, b"")
        self.do("press KEY_MENU")
        self.expect(b"32E\r")
        self.do("reset")
        self.check(GET_VOLUME, VOLUME)

    def test_times_skip_and_match(self):
        self.do("next times 2 skip 1 match 38 30 31 67 do refuse")
        self.check(POWER_ON, ACK, GET_VOLUME, VOLUME, GET_VOLUME, NAK, POWER_ON, ACK,
                   GET_VOLUME, NAK, GET_VOLUME, VOLUME)

    def test_rule_for_the_sets_of_one_setting(self):
        self.do("next sets volume do refuse")
        self.check(POWER_ON, ACK, GET_VOLUME, VOLUME, b"801s5030\r", NAK, b"801s5030\r", ACK)

    def test_first_rule_wins_until_cleared(self):
        self.do("next always do refuse", "next times always do lose-reply")
        self.check(GET_VOLUME, NAK, GET_VOLUME, NAK)
        self.do("next clear")
        self.check(GET_VOLUME, VOLUME)

    def test_rule_for_one_display(self):
        self.do("reset planar-ps 1,2", "next @2 do refuse")
        self.check(GET_VOLUME, VOLUME, b"802gf000\r", b"402-\r")


class Noise(SimulatorCase):
    def faults(self, command):
        self.do("reset", "option noise-delay 0", command)
        self.line.sendall(GET_VOLUME * 300)
        wait_for(lambda: self.value("requests") == "300")
        self.received = self.heard()
        return [line.split()[2:4] for line in self.journal("history") if " fault " in line]

    def test_seed_decides(self):
        first = self.faults("noise 30 1")
        self.assertEqual(self.faults("noise 30 1"), first)
        self.assertNotEqual(self.faults("noise 30 2"), first)
        self.assertEqual({kind for kind, _ in first}, {"lose", "repeat", "delay", "cut"})
        self.assertNotIn(["repeat", "request"], first)
        self.assertEqual(self.faults("noise 0"), [])

    def test_history_accounts_for_every_loss(self):
        lost = len(self.faults("noise 20 5 lose"))
        self.assertGreater(lost, 0)
        self.assertEqual(self.received, VOLUME * (300 - lost))

    def test_each_kind_shows_in_both_directions(self):
        for kind in ("cut", "garble", "invent"):
            self.assertEqual({way for _, way in self.faults(f"noise 50 3 {kind}")},
                             {"request", "reply"})
            self.assertTrue(self.received.replace(VOLUME, b""))

    def test_delay_keeps_the_order(self):
        self.do("option noise-delay 5", "noise 50 1 delay")
        self.line.sendall(b"".join(b"801s5%03d\r" % n + GET_VOLUME for n in range(20)))
        self.expect(b"".join(ACK + b"801rf%03d\r" % n for n in range(20)))


class Moods(SimulatorCase):
    def test_standby_styles(self):
        for style, off, power, volume in [
            ("refuses", ACK, b"801rl000\r", NAK), ("power-only", ACK, b"801rl000\r", b""),
            ("silent", ACK, b"", b""), ("mute-off", b"", b"", b""),
        ]:
            self.do("option standby " + style)
            self.check(POWER_OFF, off, GET_POWER, power, GET_VOLUME, volume, POWER_ON, ACK)

    def test_warmup_styles(self):
        for style, power, volume in [("deaf", b"", b""), ("power-only", b"801rl001\r", b""),
                                     ("refuses", b"801rl001\r", NAK)]:
            self.do("set power 0", "option warmup 600000", "option warmup-style " + style)
            self.check(POWER_ON, ACK, GET_POWER, power, GET_VOLUME, volume)

    def test_rough_warmup(self):
        self.do("option warmup 20", "option warmup-style rough", "set power 0", "set power 1")
        self.expect(b"\0")
        self.let_pass(20)
        self.check(GET_VOLUME, NAK, GET_VOLUME, VOLUME)

    def test_sleepy(self):
        self.do("option sleepy 1", "set power 0")
        self.line.sendall(POWER_ON * 2)
        self.expect(ACK)
        self.assertEqual(self.value("count power"), "1")

    def test_dead_display_in_a_chain(self):
        self.do("reset planar-ps 1,2", "option @2 dead 1")
        self.check(b"802gf000\r", b"", b"899s5030\r", b"")
        self.assertEqual(self.do("get @all volume"), ["30", "20"])

    def test_latency(self):
        self.do("option latency 30")
        self.line.sendall(GET_VOLUME)
        self.expect(VOLUME)
        asked, answered = self.times()
        self.assertGreaterEqual(answered - asked, 30000)

    def test_cable(self):
        self.do("option cable out")
        self.tell(SET_VOLUME)
        self.do("send 41", "option cable loopback")
        self.tell(SET_VOLUME)
        self.expect(SET_VOLUME)
        self.do("option cable in")
        self.check(GET_VOLUME, VOLUME)

    def test_echo_and_crlf(self):
        self.do("option echo 1", "option crlf 1")
        self.check(GET_VOLUME, GET_VOLUME + b"\n" + VOLUME + b"\n")

    def test_drain(self):
        self.do("option drain 0")
        self.line.sendall(GET_VOLUME)
        self.assertEqual(self.heard(), b"")
        self.assertEqual(self.value("requests"), "0")
        self.do("option drain 1")
        self.expect(VOLUME)
