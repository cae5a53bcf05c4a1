# SPDX-License-Identifier: GPL-2.0
"""signage-sim as a Samsung, beyond the everyday settings."""

from sim_test_support import BrandCase, Refused, mdc


def framed(head, data):
    body = bytes.fromhex(head) + bytes([len(data)]) + data
    return b"\xaa" + body + bytes([sum(body) & 0xff])


class Samsung(BrandCase):
    model = "samsung-mdc"

    def request(self, text):
        return framed(text[:2] + "00", bytes.fromhex(text[2:]))

    def reply(self, text):
        return framed("ff 00", bytes.fromhex(text))

    def test_frames_of_real_units(self):
        # github.com/museumsvictoria/nodel-recipes, "Samsung display/script.py"
        self.do("reset samsung-mdc 0,2,3,255", "set @2 auto_power_off 4h")
        self.check(mdc("36 00 00 36"), mdc("ff 00 03 41 36 01 7a"),
                   mdc("c6 02 01 81 4a"), mdc("ff 02 04 41 c6 81 01 8e"))
        # github.com/peternewman/samsung-lfd, README.md
        self.do("set @3 power 0", "set @3 input 0x22", "set @3 aspect 16:9",
                "option @3 stray-nul 1")
        self.check(mdc("11 03 01 01 16"), mdc("ff 03 03 41 11 01 58"),
                   mdc("00 03 00 03"), b"\0" + mdc("ff 03 09 41 00 01 14 00 22 01 00 00 84"))
        self.assertEqual(self.value("get @3 input"), "hdmi1")
        # github.com/vgavro/samsung-mdc/issues/4, rebuilt from its decoded log
        self.do("set @255 firmware_version T-KTM2ELAKUC-2070.3")
        self.check(mdc("0e ff 00 0d"), mdc("ff ff 15 41 0e") + b"T-KTM2ELAKUC-2070.3\r")

    def test_settings_of_one_byte(self):
        for name, value, command, code in [
            ("backlight_power", 0, "f9", "01"), ("backlight", 100, "58", "64"),
            ("brightness", 1, "25", "01"), ("contrast", 2, "24", "02"),
            ("sharpness", 3, "26", "03"), ("color", 4, "27", "04"), ("tint", 6, "28", "06"),
            ("picture_mode", "calibration", "71", "16"), ("aspect", "4:3", "15", "0b"),
            ("freeze", 1, "1f", "01"), ("remote", "disabled", "36", "00"),
            ("keypad_lock", 1, "5f", "01"), ("all_keys_lock", 1, "5d", "01"),
            ("osd", 0, "70", "00"), ("power_save", "high", "92", "03"),
            ("no_signal_standby", "auto", "4a", "02"), ("auto_power_off", "8h", "c6 81", "03"),
            ("no_signal_power_off", "30min", "ca a1", "02"), ("network_standby", 1, "b5", "01"),
            ("input_auto_detect", 1, "ca 81", "01"), ("wall", 1, "84", "01"),
            ("wall_frame_compensation", 1, "5c", "00"),
        ]:
            self.talk(command + code, "41" + command + code, command, "41" + command + code)
            self.holds(**{name: value})

    def test_message_mask(self):
        self.talk("a3", "41 a3 01", "a3 00 00", "41 a3 00", "a3 01", "4e a3 01")
        self.holds(osd_info=0)

    def test_keys(self):
        self.talk("b0 07", "41 b0 07", "b0 01", "41 b0 01", "b0", "4e b0 01")
        self.holds(volume=21, input="hdmi2", last_key="input")
        self.do("press KEY_MUTE", "set remote disabled", "press KEY_MUTE")
        self.holds(mute=1)

    def test_health(self):
        self.talk("0d", "41 0d 00 00 00 00 23 00")
        self.give(lamp_fault=1, signal=0, temp1_input=-5, fan_fault="0x02")
        self.talk("0d", "41 0d 01 00 00 01 fb 02")
        self.holds(fan_fault="0x02")
        self.give(lamp_fault=0, temperature_fault=1, fan_fault=1)
        self.talk("0d", "41 0d 00 01 00 01 fb 01")

    def test_a_code_must_fit_the_reply(self):
        for code in "0x100", "0x", "0xzz":
            with self.assertRaisesRegex(Refused, "0x00 to 0xff"):
                self.do("set volume " + code)

    def test_clock_has_twelve_hours(self):
        for hour, on_wire, am in [(0, "0c", "01"), (11, "0b", "01"), (12, "0c", "00"),
                                  (23, "0b", "00")]:
            clock = f"c5 1d {on_wire} 05 1e 02 07 ec {am}"
            self.talk(clock, "41" + clock, "c5", "41" + clock)
            self.holds(clock_year=2028, clock_month=2, clock_day=29, clock_hour=hour,
                       clock_minute=5, clock_second=30)

    def test_bad_clock_changes_nothing(self):
        for clock in ["1d 01 05 00 02 07 ea 01", "02 00 05 00 02 07 ea 01",
                      "02 0d 05 00 02 07 ea 00", "02 01 05 3c 02 07 ea 01", "02 01 05 02 07 ea 01"]:
            self.talk("c5" + clock, "4e c5 01")
        self.assertEqual(self.do("history"), [])

    def test_old_clock(self):
        self.talk("a7", "4e a7 01")
        self.do("option clock-command a7")
        clock = "a7 18 01 05 0c 07 ea 00"
        self.talk("c5", "4e c5 01", clock, "41" + clock, "a7", "41" + clock)
        self.holds(clock_day=24, clock_hour=13, clock_month=12)

    def test_wall(self):
        self.talk("89", "4e 89 01", "89 23 04", "4e 89 01", "84 01", "41 84 01",
                  "89 23 04", "41 89 23 04", "89", "41 89 23 04", "89 20 01", "4e 89 01",
                  "15 01", "4e 15 01")
        self.holds(wall_width=3, wall_height=2, wall_position=4)
        self.do("option wall-swapped 1")
        self.talk("89", "41 89 32 04", "89 41 01", "41 89 41 01")
        self.holds(wall_width=4, wall_height=1)

    def test_odd_tint(self):
        self.talk("28 33", "4e 28 01", "28", "41 28 32")

    def test_hours(self):
        self.give(operating_hours=20000)
        self.talk("83", "41 83 01 d4 c0")
        self.do("option hours-bytes 2")
        self.talk("83", "41 83 ff ff")
        self.give(operating_hours=100)
        self.talk("83", "41 83 02 58")

    def test_long_text(self):
        self.give(product_name="Q" * 120)
        self.talk("8a", "41 8a" + "51" * 120)

    def test_locks_work_in_standby(self):
        self.give(power=0)
        self.talk("5d 01", "41 5d 01", "5f", "41 5f 00", "36 00", "41 36 00")
        # A shop's log of 2026-04-07, in github.com/qty-playground/working-days
        self.check(mdc("b5 00 00 b5"), mdc("ff 00 03 4e b5 01 06"))

    def test_history_has_what_the_status_truly_carries(self):
        self.ask(self.request("00"))
        self.give(power=0)
        self.ask(self.request("00"))
        rest = ["0 get input hdmi1", "0 get aspect pc-16:9"]
        self.assertEqual(self.journal("history"), [
            "0 get power 1", "0 get volume 20", "0 get mute 0", *rest, "0 local power 0",
            "0 get power 0", "0 get volume 20", *rest])

    def test_dangerous(self):
        self.check_dangers(["11 01", "11", "12 02", "57"],
                           ["11 02", "9f 03", "1d", "fd", "b8", "1b 82", "85", "21 01", "fe"])

    def test_dangerous_counts_when_unheard(self):
        self.do("option dead 1")
        self.talk("9f 03", "")
        self.assertEqual(self.value("count dangerous"), "1")
