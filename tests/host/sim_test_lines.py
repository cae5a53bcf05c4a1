# SPDX-License-Identifier: GPL-2.0
"""What signage-sim's displays make of junk, and of commands that would harm them."""

from sim_test_support import SimulatorCase, a9, aabbcc

POWER = {
    "planar-ps": (b"801gl000\r", b"801rl001\r"), "viewsonic-lfd": (b"801gl000\r", b"801rl001\r"),
    "benq-lfd": (b"801gl000\r", b"801rl001\r"), "maxhub-v6": (b":01G0000\r", b":01r0001\r"),
    "lg-signage": (b"ka 01 ff\r", b"a 01 OK01x"),
}


class Lines(SimulatorCase):
    def test_junk_is_forgotten_after_a_pause(self):
        self.tell(a9("11 01 aa"))
        self.check(*POWER["planar-ps"])

    def test_strict_lines_keep_junk_until_a_cr(self):
        for model, (query, reply) in POWER.items():
            with self.subTest(model):
                self.do("reset " + model, "option strict-lines 1")
                self.tell(a9("11 01 aa"))
                self.check(query, b"", query, reply, b"\xaa" + query, b"", b"\xaa\r", b"",
                           query, reply)

    def test_strict_lines_wait_for_the_rest(self):
        self.do("option strict-lines 1")
        self.tell(b"801g")
        self.check(b"l000\r", b"801rl001\r")

    def test_junk_lines_can_be_refused(self):
        for model in "planar-ps", "benq-lfd", "maxhub-v6":
            self.do("reset " + model, "option junk-lines refused")
            self.check(b"\r", b"401-\r", b"ka 01 ff\r", b"401-\r", *POWER[model])

    def test_dangers_of_the_older_models(self):
        for model, harmless, dangerous in [
            ("planar-ps", b"801gu000\r", b"801s=002\r"), ("planar-ps", b"5!001\r", b"5\xac000\r"),
            ("viewsonic-lfd", b"801gz000\r", b"801s~000\r"),
            ("i3touch-p", a9("1a 01 aa"), a9("1a 01 03")),
            ("shirui-iip", aabbcc("01 02 00 03"), aabbcc("10 00 00 10")),
        ]:
            self.do("reset " + model)
            for count, request in enumerate([harmless, dangerous]):
                self.ask(request)
                self.assertEqual(self.value("count dangerous"), str(count), request)
