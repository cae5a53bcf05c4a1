# SPDX-License-Identifier: GPL-2.0
"""signage-sim's options that mean the same on every protocol."""

from typing import NamedTuple

from sim_test_support import FOR_EVER, Refused, SimulatorCase, a9, aabbcc, mdc, nec, sicp, wait_for

SICP_ACK, SICP_NAV = sicp("01 01 00 06"), sicp("01 01 00 18")
KEEPS_AWAKE = {"samsung-mdc": "network_standby 1", "lg-signage": "standby_mode network-ready",
               "philips-sicp": "power_save mode3"}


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
    Dialect("lg-signage",
            Exchange(b"ka 01 01\r", b"a 01 OK01x"),
            Exchange(b"ka 01 00\r", b"a 01 OK00x"),
            Exchange(b"ka 01 ff\r", b"a 01 OK01x"),
            Exchange(b"ka 01 ff\r", b"a 01 OK00x"),
            Exchange(b"xb 01 91\r", b"b 01 OK91x", b"b 01 NG91x"),
            Exchange(b"kf 01 ff\r", b"f 01 OK14x", b"f 01 NGffx"),
            Exchange(b"ke 01 00\r", b"e 01 OK00x", b"e 01 NG00x")),
    Dialect("nec-multisync",
            Exchange(nec("A C203D60001"), nec("B 00C203D60001")),
            Exchange(nec("A C203D60004"), nec("B 00C203D60004")),
            Exchange(nec("A 01D6"), nec("B 0200D60000040001")),
            Exchange(nec("A 01D6"), nec("B 0200D60000040004")),
            Exchange(nec("E 00600012"), nec("F 0000600000890012"), nec("F 0100600000000012")),
            Exchange(nec("C 0062"), nec("D 0000620000640014"), nec("D 0100620000000000")),
            Exchange(nec("E 008D0001"), nec("F 00008D0000020001"), nec("F 01008D0000000001"))),
    Dialect("philips-sicp",
            Exchange(sicp("01 00 18 02"), SICP_ACK),
            Exchange(sicp("01 00 18 01"), SICP_ACK),
            Exchange(sicp("01 00 19"), sicp("01 01 19 02")),
            Exchange(sicp("01 00 19"), sicp("01 01 19 01")),
            Exchange(sicp("01 00 ac 06 00 01 00"), SICP_ACK, SICP_NAV),
            Exchange(sicp("01 00 45"), sicp("01 01 45 14 0a"), SICP_NAV),
            Exchange(sicp("01 00 47 01"), SICP_ACK, SICP_NAV)),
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

    def test_power_on_can_be_lost_in_the_shutdown(self):
        for it in self.each("shutdown 100"):
            self.do("option power-on-in-shutdown ignored")
            self.line.sendall(it.switch_off.request + it.switch_on.request)
            wait_for(lambda: self.value("get power") == "0")
            self.assertEqual(self.heard(), it.switch_off.reply + it.switch_on.reply)

    def test_deep_sleep(self):
        for it in self.each(f"deep-sleep {FOR_EVER}"):
            self.answered(it.switch_off, it.reads_off)
            self.do("option deep-sleep 1")
            self.let_pass(1)
            self.check(it.switch_on.request, b"")
            self.holds(power=0)
            if it.model in KEEPS_AWAKE:
                self.do("set " + KEEPS_AWAKE[it.model])
                self.answered(it.switch_on, it.reads_on)

    def test_obeys_unanswered_while_warming(self):
        for it in self.each(f"warmup {FOR_EVER}"):
            self.do("option warmup-style unanswered")
            self.answered(it.switch_off, it.switch_on)
            self.check(it.set_mute.request, b"", it.reads_on.request, b"")
            self.holds(mute=1)

    def test_stray_nul_after_waking(self):
        for it in self.each("stray-nul 1"):
            self.answered(it.reads_on, it.switch_off, it.switch_on)
            self.check(it.reads_on.request, b"\0" + it.reads_on.reply)
            self.answered(it.reads_on)

    def test_jams_only_while_it_starts_or_stops(self):
        for it in self.each(f"jam {FOR_EVER}"):
            self.do(f"option jam-time {FOR_EVER}", f"option shutdown {FOR_EVER}")
            self.answered(it.reads_on, it.get_volume, it.switch_off)
            self.check(it.reads_on.request, b"")
            self.do("option jam 0")
            self.check(it.reads_on.request, b"")
            self.assertEqual(self.value("count jams"), "1")

    def test_slow_probes_do_not_jam(self):
        for it in self.each(f"warmup {FOR_EVER}"):
            self.do("option warmup-style power-only", "option jam 10")
            self.answered(it.switch_off, it.switch_on)
            self.let_pass(10)
            self.answered(it.reads_on)
            self.do(f"option jam {FOR_EVER}")
            self.check(it.reads_on.request, b"")

    def test_input_shows_late(self):
        for it in self.each(f"input-lag {FOR_EVER}"):
            self.answered(it.set_hdmi2)
            self.holds(input="hdmi1")
            self.do("option input-lag 10")
            self.answered(it.set_hdmi2)
            wait_for(lambda: self.value("get input") == "hdmi2")
            self.assertEqual(self.value("count input"), "2")

    def test_refuses_or_ignores_some_settings(self):
        for it in self.each("refuses volume,mute"):
            with self.assertRaisesRegex(Refused, "no setting 'hum'"):
                self.do("option refuses input,hum")
            self.refused(it.get_volume, it.set_mute)
            self.answered(it.set_hdmi2)
            self.do("option refuses none", "option ignores volume")
            self.check(it.get_volume.request, b"")
            self.answered(it.set_mute)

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
