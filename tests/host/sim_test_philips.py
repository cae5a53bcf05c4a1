# SPDX-License-Identifier: GPL-2.0
"""signage-sim as a Philips."""

from sim_test_support import BrandCase, sicp

ACK, NACK, NAV = "00 06", "00 15", "00 18"


class Philips(BrandCase):
    model = "philips-sicp"

    def request(self, text):
        return sicp("01 00" + text)

    def reply(self, text):
        return sicp("01 01" + text)

    def test_frames_of_the_manual(self):
        # Philips' SICP 2.10
        self.give(operating_hours=19712, temp1_input=28, temp2_input=31,
                  serial_number="HA1A0917123456")
        for request, reply in [
            ("05 01 00 19 1d", "06 01 01 19 02 1d"), ("06 01 00 0f 02 0a", "07 01 01 0f 4d 00 45"),
            ("05 01 00 2f 2b", "07 01 01 2f 1c 1f 2b"), ("05 01 00 59 5d", "06 01 01 59 01 5e"),
            ("05 01 00 15 11", "13 01 01 15 48 41 31 41 30 39 31 37 31 32 33 34 35 36 77"),
            ("09 01 00 ac 0a 00 01 00 af", "06 01 01 00 06 00"),
            ("07 01 00 44 16 32 66", "06 01 01 00 06 00"),
            ("07 01 00 fe 5c 00 a4", "06 01 01 00 06 00"),
            ("09 01 00 22 01 00 02 12 3b", "06 01 01 00 06 00"),
            ("09 01 00 96 1c 05 15 14 86", "06 01 01 00 06 00"),
            ("07 01 00 86 0a 08 82", "06 01 01 00 06 00"),
        ]:
            self.check(bytes.fromhex(request), bytes.fromhex(reply))
        self.holds(input="dp1", volume=22, line_out_volume=50, last_key="enter", wall=1,
                   wall_width=3, wall_height=2, wall_position=2, clock_day=28, clock_month=5,
                   clock_year=2021, clock_hour=10, clock_minute=8)
        self.talk("ad", "ad 0a 00 01 00", "95", "95 1c 05 15 14", "87", "87 0a 08",
                  "23", "23 01 00 02 12", "a2 00", "a2" + b"2.10".hex(),
                  "a1 01", "a1" + b"FB01.00".hex())

    def test_settings_of_one_byte(self):
        for name, value, change, query, code in [
            ("remote", "power-only", "1c", "1d", "03"), ("keypad_lock", 1, "1a", "1b", "07"),
            ("picture_mode", "user", "66", "65", "0a"), ("aspect", "16:9", "3a", "3b", "06"),
            ("color_temperature", 3000, "34", "35", "0d"), ("freeze", 1, "77", "76", "01"),
            ("backlight_power", 0, "72", "71", "01"), ("ambient_light_sensor", 1, "24", "25", "01"),
            ("input_auto_detect", 1, "ae", "af", "05"), ("power_on_state", "on", "a3", "a4", "01"),
            ("power_save", "mode4", "d2", "d3", "07"), ("eco_mode", 1, "64", "63", "01"),
            ("smart_power", "high", "dd", "de", "03"), ("power_on_delay", 255, "54", "55", "ff"),
            ("clock_auto_sync", 1, "88", "89", "01"), ("mute", 1, "47", "46", "01"),
        ]:
            self.talk(change + code, ACK, query, query + code)
            self.holds(**{name: value})

    def test_picture(self):
        self.talk("32 01 02 03 04 05 06 01", ACK, "32 09 09 09 09 65 06 01", NAV,
                  "32 09 09 09 09 09 09", NAV, "33", "33 01 02 03 04 05 06 01")
        self.holds(brightness=1, color=2, contrast=3, sharpness=4, tint=5)
        self.do("option picture-bytes 6")
        self.talk("32 09 09 09 09 09 09 01", NAV, "32 09 02 03 04 05 06", ACK,
                  "33", "33 09 02 03 04 05 06")

    def test_leave_alone_from_2_09(self):
        self.talk("44 ff 20", ACK, "45", "45 14 20", "44 ff ff", ACK)
        self.give(protocol_version="V2.08")
        self.talk("44 05 ff", NAV)

    def test_one_volume_byte(self):
        self.talk("44 16", NAV)
        self.do("option volume-bytes 1")
        self.talk("44 16 32", NAV, "44 64", ACK, "45", "45 64")

    def test_wall_keeps_what_is_not_given(self):
        self.talk("22 01 01 04 1e", ACK, "22 00 02 00 00", ACK, "23", "23 00 01 04 1e",
                  "22 00 00 00 00", ACK, "22 02 02 00 00", NAV, "22 00 02 00 97", NAV)
        self.holds(wall_width=15, wall_height=2, wall_position=4, wall_frame_compensation=0)
        self.do("option wall-base 5")
        self.talk("22 01 00 02 08", ACK, "23", "23 01 00 02 08")
        self.holds(wall_width=3, wall_height=2)

    def test_automatic_clock_ignores_a_set(self):
        self.give(clock_auto_sync=1)
        self.talk("86 0a 08", ACK, "96 1c 05 15 14", ACK, "87", "87 00 00", "95", "95 01 01 1a 14")

    def test_refusals_by_version(self):
        damaged = bytes.fromhex("05 01 00 19 00")
        for setup, unknown, wrong_sum in [
            ("option refusal by-version", NAV, NACK), ("set protocol_version V2.03", NACK, NAV),
            ("option refusal nav", NAV, NAV), ("option refusal nack", NACK, NACK),
        ]:
            self.do(setup)
            self.talk("f1", unknown)
            self.check(damaged, self.reply(wrong_sum))

    def test_older_units_lack_commands(self):
        self.do("option refusal nav")
        for version, query, report in [("2.07", "87", "00 00"), ("2.06", "76", "00"),
                                       ("2.03", "59", "01"), ("2.00", "46", "00")]:
            self.give(protocol_version=f"V{float(version) - 0.01:.2f}")
            self.talk(query, NAV)
            self.give(protocol_version="V" + version)
            self.talk(query, query + report)

    def test_fe_was_a_calibration(self):
        self.give(protocol_version="2.09")
        self.talk("fe 10 00", ACK)
        self.holds(volume=20, last_key="none")
        self.assertEqual(self.value("count dangerous"), "1")

    def test_player_locks_the_picture(self):
        self.do("option player-locks 1")
        self.talk("35", "35 01", "ac 10 00 01 00", ACK, "33", NAV, "35", NAV, "46", "46 00")

    def test_groups(self):
        self.do("option reply-group 00")
        self.check(self.request("19"), sicp("01 00 19 02"), sicp("01 05 19"), b"")
        # Without the group byte: stackoverflow.com/q/28286339
        self.check(bytes.fromhex("04 01 19 1c"), b"")

    def test_a_frame_within_a_frame_is_data(self):
        self.talk("32 05 01 00 19 1d 06 01", ACK)
        self.holds(brightness=5, tint=29)

    def test_chain_broadcast_and_new_id(self):
        self.do("reset philips-sicp 3,255")
        self.check(sicp("00 00 47 01"), b"", sicp("ff 00 46"), sicp("ff 01 46 01"),
                   bytes.fromhex("06 03 00 69 06 6a"), sicp("03 01 00 06"),
                   sicp("03 00 46"), b"", sicp("06 00 46"), sicp("06 01 46 01"))

    def test_dangerous(self):
        self.check_dangers(["19", "55", "fe 10 00"],
                           ["56", "57 00", "20", "2e 01", "9b 01", "69 01", "5c 01", "c0 01"])
