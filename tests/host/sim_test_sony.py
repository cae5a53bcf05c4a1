# SPDX-License-Identifier: GPL-2.0
"""signage-sim as a Sony."""

from sim_test_support import BrandCase

ACK, TOO_HIGH, TOO_LOW, NOT_POSSIBLE, BAD_FRAME = "00", "01", "02", "03", "04"
ON, OFF = "00 02 01", "00 02 00"


def with_sum(data):
    return data + bytes([sum(data) & 0xff])


class Sony(BrandCase):
    model = "sony-bravia"

    def request(self, text):
        """A function alone is a query."""
        function, *data = bytes.fromhex(text)
        if not data:
            return with_sum(bytes([0x83, 0, function, 0xff, 0xff]))
        return with_sum(bytes([0x8c, 0, function, len(data) + 1, *data]))

    def reply(self, text):
        return with_sum(bytes.fromhex("70" + text))

    def test_frames_of_a_real_unit(self):
        self.give(standby_enable=1)
        # The logs in PepperDash/epi-sony-bravia
        self.check_printed("83 00 00 ff ff 81", "70 00 02 01 73",
                           "83 00 02 ff ff 83", "70 00 03 04 01 78",
                           "83 00 00 ff ff ff", "70 04 74",
                           "8c 00 02 03 02 01 94", "70 00 70", "8c 00 00 02 00 8e", "70 00 70")
        self.holds(power=0, input="av")
        self.check_printed("8c 00 00 02 01 8f", "70 00 70")
        self.holds(power=1)

    def test_frames_of_sonys_sample(self):
        # serial_control.js
        self.give(picture_mode="vivid", aspect="zoom")
        for request in ["8c 00 01 02 01 90", "8c 00 06 03 01 01 97", "8c 00 0d 03 01 00 9d",
                        "8c 00 20 03 01 01 b1", "8c 00 30 03 01 04 c4", "8c 00 44 03 01 01 d5",
                        "8c 00 67 03 01 60 57"]:
            self.check_printed(request, "70 00 70")
        self.holds(standby_enable=1, mute=1, backlight_power=0, picture_mode="standard",
                   sound_mode="movie", aspect="full", last_key="home")

    def test_values(self):
        self.talk("05 01 40", ACK, "05", "00 03 01 40", "06", "00 03 01 00", "23 01 01", ACK,
                  "24 01 32", ACK, "25 01 03", ACK, "28 01 04", ACK, "67 97 23", ACK)
        self.holds(contrast=1, brightness=50, color=3, sharpness=4, last_key="back")

    def test_refusals(self):
        self.talk("24 01 33", TOO_HIGH, "20 01 06", NOT_POSSIBLE, "02 04 06", NOT_POSSIBLE,
                  "24", NOT_POSSIBLE, "01", NOT_POSSIBLE, "7f 01 01", NOT_POSSIBLE,
                  "05 1e", BAD_FRAME, "05 02 1e", BAD_FRAME)
        self.assertEqual(self.do("history"), [])

    def test_only_power_works_in_standby(self):
        self.talk("00 00", ACK, "00", OFF, "05", NOT_POSSIBLE, "01 01", NOT_POSSIBLE)
        self.do("option standby power-only")
        self.talk("05", "", "00", OFF)

    def test_wakes_only_if_standby_was_enabled(self):
        self.holds(standby_enable=0)
        self.talk("00 00", ACK, "00 01", ACK, "00", OFF)
        self.do("press power")
        self.talk("01 01", ACK, "00 00", ACK, "00 01", ACK, "00", ON)

    def test_name_in_three_parts(self):
        self.talk("6e", "00 07" + b"KJ-43X".hex(), "6d", "00 06" + b"8300D".hex(), "6c", "00 01")
        self.give(product_name="FW-55BZ35F/TM")
        self.talk("6c", "00 03" + b"TM".hex())

    def test_tuner(self):
        self.give(input="0x0107")
        self.talk("02", "00 03 01 07")
        self.give(input="0x01")
        self.talk("02", "00 02 01")

    def test_long_forms(self):
        self.do("option long-ack 1", "option long-refusal 1")
        self.talk("05 01 1e", "00 03 01 1e")
        self.check_printed("83 00 00 ff ff ff", "70 04 01 75")

    def test_toggles_and_steps_are_carried_out(self):
        self.talk("06 00", ACK, "05 00 00", ACK, "05 00 00", ACK, "05 00 01", ACK)
        self.holds(mute=1, volume=21)
        self.give(volume=0)
        self.talk("05 00 01", TOO_LOW)

    def test_junk_before_a_frame_and_a_start_within_one(self):
        self.check(b"801gl000\r\x8c" + self.request("00"), self.reply(ON))
        self.talk("7f 83 00 00 ff ff 81", NOT_POSSIBLE)

    def test_dangerous(self):
        self.check_dangers(["00", "00 00", "01 01", "05 01 00", "67 00 01"],
                           ["01 00", "05 00 00", "06 00", "02 00"])
