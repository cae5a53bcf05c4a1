# SPDX-License-Identifier: GPL-2.0
"""signage-sim as a BenQ."""

from sim_test_support import BrandCase


def text(kind, selector, characters=""):
    return f"{kind} {selector:c}" + characters.ljust(14, "\0")


class Benq(BrandCase):
    model = "benq-lfd"

    def request(self, text):
        return f"{ord('3') + len(text):c}01{text}\r".encode("latin-1")

    reply = request

    def test_frames_of_the_guides(self):
        # BenQ's RP552H, RM8602K and RP553K guides, and its generic protocol V1
        self.do("reset benq-lfd 1,2,5,7", "set @5 brightness 67", "set @7 operating_hours 21356")
        self.check(b"D01g \x01" + bytes(14) + b"\r", b"D01r \x01BENQ" + bytes(10) + b"\r",
                   b"D01g \x02" + bytes(14) + b"\r", b"D01r \x02RP552" + bytes(9) + b"\r",
                   b'801g"000\r', b'801r"001\r', b"801s$076\r", b"401+\r", b"802s$176\r", b"402-\r",
                   b"805gb000\r", b"805rb067\r", b":07gv00000\r", b":07rv21356\r",
                   b"899s$076\r", b"")
        self.assertEqual(self.do("get @all brightness"), ["76"] * 4)

    def test_settings(self):
        for name, value, change, query, code in [
            ("input", "android", '"', "j", "101"), ("input", "hdmi3", '"', "j", "021"),
            ("volume", 25, "5", "f", "025"), ("mute", 1, "6", "g", "001"),
            ("remote", "disabled", "B", "h", "000"), ("keypad_lock", 1, "E", "s", "000"),
            ("backlight", 7, "\x84", "\xb4", "007"), ("contrast", 100, "#", "a", "100"),
            ("picture_mode", "soft", "\x81", "\xb1", "002"),
            ("aspect", "original", "1", "w", "002"),
        ]:
            self.talk("s" + change + code, "+", "g" + query + "000", "r" + query + code)
            self.holds(**{name: value})
        self.talk("s@014", "+", "sA004", "-", 's"00A', "-", "s5x10", "-", "gv000", "-")
        self.holds(last_key="enter")

    def test_an_unlisted_code_is_given_in_hex(self):
        self.give(input="0x6b")
        self.talk("gj000", "rj107")

    def test_texts(self):
        self.talk(text("g", 4), text("r", 4, "1.0.5"), text("g", 6), text("r", 6, "SIM0000000001"),
                  text("g", 3), "-", text("g", 1, "0"), "-", "g 000", "-")
        self.do("option odd-length 1")
        self.check(self.request(text("g", 4)), b"@01r \x041.0.5" + bytes(9) + b"\r")
        self.talk(text("g", 2), text("r", 2, "RP552"))

    def test_refuses_viewsonics_link_test(self):
        self.talk("gz000", "-")

    def test_dark_answers_everything(self):
        self.talk("s!000", "+", "gl000", "rl000", "gf000", "rf020", "gg000", "rg001",
                  text("g", 1), text("r", 1, "BENQ"))
        self.holds(power=0, mute=0)
        self.do("option dark-mute 0")
        self.talk("gg000", "rg000", "s!001", "+", "gl000", "rl001")

    def test_standby_answers_only_power(self):
        self.talk("s!002", "+", "gl000", "rl002", "gf000", "-", "s!001", "+", "gf000", "rf020")
        self.give(power="0x02")
        self.talk("gl000", "rl002", 'g"000', "-")

    def test_first_generation(self):
        self.do("option off-code standby")
        self.talk("s!002", "-", "s!000", "+", "gl000", "rl000", "gf000", "-")

    def test_a_set_without_id_is_obeyed_in_silence(self):
        self.check(b"55030\r", b"")
        self.holds(volume=30)

    def test_refusal_under_the_wrong_id(self):
        self.do("reset benq-lfd 3", "option refusal-id 01")
        self.check(b"803s'075\r", b"401-\r", b"803s5075\r", b"403+\r")

    def test_deaf_in_one_pass_through_mode(self):
        self.talk("sB002", "+", "gh000", "rh002", "sB003", "+", "gl000", "", "sB001", "")

    def test_dangerous(self):
        self.check_dangers(["s!002", "sB001", "g&000", "gB003"],
                           ["s!003", "sB002", "sB003", "s&000", "s8001", "sC000"])
