# SPDX-License-Identifier: GPL-2.0
"""signage-sim as a MAXHUB."""

from sim_test_support import BrandCase, aabbcc


class Maxhub(BrandCase):
    model = "maxhub-v6"

    def request(self, text):
        return f":01{text}\r".encode("latin-1")

    def reply(self, text):
        return f"401{text}\r".encode() if text in "+-" else self.request(text)

    def test_frames_of_the_digests(self):
        # The digests of Clevertouch's and MAXHUB's manuals in vesalaasanen/ai4av
        self.give(backlight=50, backlight_power=0)
        self.check(b":01S8050\r", b"401+\r", b":01G?000\r", b":01r?050\r",
                   b":01G0000\r", b":01r0000\r", b":01S0003\r", b"")
        self.holds(volume=50)

    def test_settings(self):
        for name, value, command, code in [
            ("input", "usb-c1", ":", "104"), ("input", "hdmi3", ":", "021"),
            ("mute", 1, "9", "001"), ("remote", "disabled", "B", "001"),
            ("brightness", 75, "5", "075"), ("contrast", 1, "4", "001"),
            ("sharpness", 2, "6", "002"), ("tint", 100, ">", "100"),
            ("picture_mode", "user", "=", "003"), ("color_temperature", "warm", "@", "002"),
            ("aspect", "4:3", ";", "001"), ("sound_mode", "meeting", "7", "004"),
        ]:
            self.talk("S" + command + code, "+", "G" + command + "000", "r" + command + code)
            self.holds(**{name: value})
        self.talk("SA032", "+", "GA000", "-", "S8101", "-", "S:106", "-", "S805", "-",
                  "G8001", "-", "S0004", "-", "S000x", "-")
        self.holds(last_key="freeze", power=1, backlight_power=1)

    def test_one_command_for_power_and_backlight(self):
        self.talk("S0000", "+", "G0000", "r0000", "G8000", "r8020")
        self.holds(power=1, backlight_power=0)
        self.talk("S0002", "+", "G0000", "r0002", "G8000", "-", "S0001", "-", "S0003", "",
                  "G0000", "r0000", "S0001", "+", "G0000", "r0001")
        self.assertEqual([line for line in self.journal("history") if " set " in line],
                         ["none set backlight_power 0", "none set power 0", "none set power 1",
                          "none set backlight_power 1"])

    def test_ways_to_wake(self):
        self.give(backlight_power=0, power=0)
        self.do("option wake-ack 1", "option wake-lights 1", "option on-code 003")
        self.talk("S0003", "+", "G0000", "r0003")

    def test_power_is_answered_while_it_warms_up(self):
        self.do("set power 0", "option warmup 3600000", "option warmup-style power-only")
        self.talk("S0003", "", "G0000", "r0001", "G8000", "")

    def test_fake_standby(self):
        self.do("option fake-standby 1")
        self.talk("S0002", "+", "G0000", "r0000")
        self.holds(power=1)

    def test_texts_of_a_lumien(self):
        # Notes in ya-k0v/MMRC
        self.talk("GS005", "-")
        self.do("option texts 1")
        self.talk("GS004", "rS4 LS5550SDUHD-CS1382D-G", "GS005", "rS5 20230728170958", "GS006", "-")

    def test_other_protocols(self):
        self.check(b"801gl000\r", b"401-\r", b"801s!000\r", b"401-\r", b"ka 01 ff\r", b"",
                   aabbcc("01 02 00 03") + self.request("G0000"), self.reply("r0001"))
        self.do("option unknown ignored")
        self.check(b"801gl000\r", b"")
        self.talk("S0002", "+", "GZ000", "")

    def test_the_ascii_models_refuse_its_probe(self):
        for model in "planar-ps", "viewsonic-lfd", "benq-lfd":
            for power in 1, 0:
                self.do("reset " + model, f"set power {power}")
                self.heard()  # A ViewSonic announces the change.
                self.talk("G0000", "-")

    def test_dangerous(self):
        self.check_dangers(["G0000", "GD000", "S0002"], ["SD000", "SF001", "SG001", "S\xe2001"])
