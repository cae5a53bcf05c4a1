# SPDX-License-Identifier: GPL-2.0
"""signage-sim's options that mean the same on every protocol."""

from typing import NamedTuple

from sim_test_support import SimulatorCase, a9, aabbcc, mdc, wait_for

FOR_EVER = 3600000


class Exchange(NamedTuple):
    request: bytes
    reply: bytes
    refusal: bytes = b""


class Dialect(NamedTuple):
    model: str
    switch_on: Exchange
    switch_off: Exchange
    reads_on: Exchange
    reads_off: Exchange
    set_hdmi2: Exchange
    get_volume: Exchange
    set_mute: Exchange


DIALECTS = [
    Dialect("clevertouch-v",
            Exchange(aabbcc("01 00 00 01"), b""),
            Exchange(aabbcc("01 01 00 02"), b""),
            Exchange(aabbcc("01 02 00 03"), aabbcc("80 00 00 80")),
            Exchange(aabbcc("01 02 00 03"), aabbcc("80 01 00 81")),
            Exchange(aabbcc("02 07 00 09"), b""),
            Exchange(aabbcc("03 02 00 05"), aabbcc("82 00 14 96")),
            Exchange(aabbcc("03 01 00 04"), b"")),
    Dialect("i3touch-p",
            Exchange(a9("11 01 01"), a9("41 01 11 01")),
            Exchange(a9("11 01 00"), a9("41 01 11 00")),
            Exchange(a9("11 01 aa"), a9("41 01 11 01")),
            Exchange(a9("11 01 aa"), a9("41 01 11 00")),
            Exchange(a9("15 01 06"), a9("41 01 15 06"), a9("4e 01 15 ff")),
            Exchange(a9("13 01 aa"), a9("41 01 13 14"), a9("4e 01 13 ff")),
            Exchange(a9("14 01 01"), a9("41 01 14 01"), a9("4e 01 14 ff"))),
    Dialect("viewsonic-lfd",
            Exchange(b"801s!001\r", b"401+\r"),
            Exchange(b"801s!000\r", b"401+\r"),
            Exchange(b"801gl000\r", b"801rl001\r"),
            Exchange(b"801gl000\r", b"801rl000\r"),
            Exchange(b'801s"014\r', b"401+\r", b"401-\r"),
            Exchange(b"801gf000\r", b"801rf020\r", b"401-\r"),
            Exchange(b"801s6001\r", b"401+\r", b"401-\r")),
    Dialect("samsung-mdc",
            Exchange(mdc("11 00 01 01 13"), mdc("ff 00 03 41 11 01 55")),
            Exchange(mdc("11 00 01 00 12"), mdc("ff 00 03 41 11 00 54")),
            Exchange(mdc("11 00 00 11"), mdc("ff 00 03 41 11 01 55")),
            Exchange(mdc("11 00 00 11"), mdc("ff 00 03 41 11 00 54")),
            Exchange(mdc("14 00 01 23 38"), mdc("ff 00 03 41 14 23 7a"),
                     mdc("ff 00 03 4e 14 01 65")),
            Exchange(mdc("12 00 00 12"), mdc("ff 00 03 41 12 14 69"), mdc("ff 00 03 4e 12 01 63")),
            Exchange(mdc("13 00 01 01 15"), mdc("ff 00 03 41 13 01 57"),
                     mdc("ff 00 03 4e 13 01 64"))),
]


class Quirks(SimulatorCase):
    def each(self, option):
        for dialect in DIALECTS:
            self.do("reset " + dialect.model, "option " + option)
            yield dialect

    def answered(self, *exchanges):
        for exchange in exchanges:
            self.check(exchange.request, exchange.reply)

    def refused(self, *exchanges):
        for exchange in exchanges:
            self.check(exchange.request, exchange.refusal)

    def test_works_on_while_it_shuts_down(self):
        for it in self.each(f"shutdown {FOR_EVER}"):
            self.answered(it.switch_off, it.reads_on, it.get_volume, it.set_mute)
            self.assertEqual([self.value(query) for query in
                              ("get power", "count power", "get mute")], ["1", "1", "1"])

    def test_shutdown_ends_in_standby(self):
        for it in self.each("shutdown 30"):
            self.answered(it.switch_off)
            wait_for(lambda: self.value("get power") == "0")
            self.answered(it.reads_off)
            self.assertGreaterEqual(int(self.do("history")[1].split()[0]) - self.times()[0], 30000)

    def test_second_power_off_does_not_restart_the_shutdown(self):
        for it in self.each("shutdown 200"):
            self.answered(it.switch_off)
            self.do(f"option shutdown {FOR_EVER}")
            self.answered(it.switch_off)
            wait_for(lambda: self.value("get power") == "0")

    def test_power_on_cancels_the_shutdown(self):
        for it in self.each("shutdown 30"):
            self.line.sendall(it.switch_off.request + it.switch_on.request)
            wait_for(lambda: self.value("count power") == "2")
            self.let_pass(30)
            self.assertEqual(self.value("get power"), "1")

    def test_slow_power_off_can_go_unacked(self):
        for it in self.each(f"shutdown {FOR_EVER}"):
            self.do("option standby mute-off")
            self.check(it.switch_off.request, b"")
            self.answered(it.reads_on)

    def test_ignored_power_ons(self):
        for it in self.each("ignore-power-on 2"):
            self.answered(it.switch_on, it.switch_off, it.switch_on, it.switch_on, it.reads_off,
                          it.switch_on, it.reads_on)

    def test_late_input(self):
        for it in self.each(f"late-input {FOR_EVER}"):
            self.answered(it.switch_on, it.set_hdmi2, it.switch_off, it.switch_on, it.get_volume)
            self.refused(it.set_hdmi2)
            self.assertEqual(self.value("count input"), "1")
            self.do("option late-input 20")
            self.answered(it.switch_off, it.switch_on)
            self.let_pass(20)
            self.answered(it.set_hdmi2)
            self.assertEqual(self.value("count input"), "2")

    def test_audio(self):
        for it in self.each("audio refuses"):
            self.refused(it.get_volume, it.set_mute)
            self.answered(it.reads_on)
            self.do("option audio none")
            self.refused(it.set_mute)
            if it.model != "samsung-mdc":
                self.refused(it.get_volume)
            self.assertEqual(self.value("get mute"), "0")

    def test_gap(self):
        for it in self.each(f"gap {FOR_EVER}"):
            self.answered(it.reads_on)
            self.check(it.get_volume.request, b"")
            self.do("option gap 20")
            self.let_pass(20)
            self.answered(it.get_volume)

    def test_ignored_frame_starts_the_gap_again(self):
        for it in self.each(f"gap {FOR_EVER}"):
            self.answered(it.reads_on)
            self.do("option gap 100")
            self.let_pass(50)
            self.tell(it.set_mute.request)
            self.let_pass(50)
            self.tell(it.set_hdmi2.request)
            self.heard()
            requests = [int(line.split()[0]) for line in self.do("log") if " > " in line]
            heard = requests[2] - requests[1] >= 100000
            self.assertEqual(self.value("count input"), str(int(heard)))
