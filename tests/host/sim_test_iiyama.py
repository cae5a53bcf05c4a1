# SPDX-License-Identifier: GPL-2.0
"""signage-sim as an iiyama."""

from sim_test_support import BrandCase, sicp, with_xor

ACK, TOO_HIGH, NOT_POSSIBLE, BAD_FORMAT = "00 00", "00 01", "00 03", "00 04"


def framed(head, text):
    data = bytes.fromhex(text)
    return with_xor(bytes.fromhex(head) + bytes([len(data) + 2, 1]) + data)


class Iiyama(BrandCase):
    model = "iiyama-lh"

    def request(self, text):
        return framed("a6 01 00 00 00", text)

    def reply(self, text):
        return framed("21 01 00 00", text)

    def test_frames_of_real_units(self):
        # dersimn/sicp_mqtt, and gl0wa/philips-sicp-esphome-component
        self.give(volume=50, aspect="4:3", operating_hours=25723)
        self.do("option volume-bytes 1")
        self.check_printed("a6 01 00 00 00 03 01 19 bc", "21 01 00 00 04 01 19 02 3e",
                           "a6 01 00 00 00 03 01 45 e0", "21 01 00 00 04 01 45 32 52",
                           "a6 01 00 00 00 03 01 3b 9e", "21 01 00 00 04 01 3b 00 1e",
                           "a6 01 00 00 00 04 01 0f 02 af", "21 01 00 00 05 01 0f 64 7b 34",
                           "a6 01 00 00 00 03 01 2f 8a", "21 01 00 00 04 01 00 03 26",
                           "a6 01 00 00 00 04 01 44 32 d4", "21 01 00 00 04 01 00 00 25")

    def test_settings_of_one_byte(self):
        for name, value, change, query, code in [
            ("remote", "power-only", "1c", "1d", "03"), ("keypad_lock", 1, "1a", "1b", "07"),
            ("power_on_state", "on", "a3", "a4", "01"), ("aspect", "16:9", "3a", "3b", "06"),
            ("color_temperature", 3000, "34", "35", "0d"), ("pixel_shift", 91, "b2", "b1", "5b"),
            ("language", "dutch", "c1", "c0", "11"), ("power", 0, "18", "19", "01"),
        ]:
            self.talk(change + code, ACK, query, query + code)
            self.holds(**{name: value})

    def test_input_key_and_action(self):
        self.talk("ac 0a 00 00 00", ACK, "ad", "ad 0a 00 00 00", "ac 06", BAD_FORMAT,
                  "ac 06 00 01 00", NOT_POSSIBLE, "db a3", ACK, "70 40 00", ACK,
                  "70 41 00", NOT_POSSIBLE)
        self.holds(input="dp1", volume=21)
        self.assertEqual(self.value("count vga_adjust"), "1")
        self.do("option input-bytes 1")
        self.talk("ad", "ad 0a")

    def test_texts(self):
        self.talk("a1 00", "a1" + b"LH5554UHS".hex(), "a1 01", "a1" + b"FB01.00".hex(),
                  "a2 00", "a2" + b"1.88".hex(), "15", "15" + b"SIM00000000001".hex())

    def test_a_set_needs_as_many_bytes_as_the_report_has(self):
        self.talk("44 16", BAD_FORMAT, "44 16 16 00 00", BAD_FORMAT, "44 16 ff", TOO_HIGH,
                  "44 16 17", ACK, "45", "45 16 17", "32 01 02 03 04 05 06 05", ACK)
        self.holds(volume=22, line_out_volume=23, brightness=1, color=2, contrast=3, sharpness=4,
                   tint=5, black_level=6, gamma="dicom")
        self.do("option picture-bytes 5")
        self.talk("32 09 09 09 09 09 09 01", BAD_FORMAT, "32 09 02 03 04 05", ACK,
                  "33", "33 09 02 03 04 05")

    def test_wrong_sum_and_statuses(self):
        damaged = bytes.fromhex("a6 01 00 00 00 03 01 19 00")
        self.check(damaged, self.reply(BAD_FORMAT))
        self.talk("46", NOT_POSSIBLE)
        self.do("option swapped-status 1")
        self.check(damaged, self.reply(NOT_POSSIBLE))
        self.talk("46", BAD_FORMAT)
        self.do("option wrong-sum obeyed")
        self.check(damaged, self.reply("19 02"))

    def test_standby(self):
        self.talk("18 01", ACK, "45", NOT_POSSIBLE, "18 02", ACK, "45", "45 14 0a")

    def test_junk_before_a_frame_and_a_frame_within_one(self):
        self.check(sicp("01 00 19") + b"\xa6" + self.request("19"), self.reply("19 02"))
        self.talk("7f" + self.request("19").hex(), NOT_POSSIBLE)

    def test_chain_and_broadcast(self):
        self.do("reset iiyama-lh 3,255")
        self.check(framed("a6 00 00 00 00", "3a 06"), b"", self.request("3b"), b"",
                   framed("a6 ff 00 00 00", "3b"), framed("21 ff 00 00", "3b 06"))

    def test_dangerous(self):
        self.check_dangers(["19", "a1 00", "c0"], ["56", "57 00", "20"])
