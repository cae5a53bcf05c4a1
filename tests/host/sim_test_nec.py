# SPDX-License-Identifier: GPL-2.0
"""signage-sim as an NEC."""

from sim_test_support import FOR_EVER, BrandCase, nec, wait_for

NULL = "B BE"


class Nec(BrandCase):
    model = "nec-multisync"

    def request(self, text):
        return nec(text)

    reply = request

    def test_frames_of_real_units(self):
        # Extron's module for the X841UHD. The check byte is a CR.
        self.do(f"option input-maximum {0x86}")
        self.check(b"\x010A0E0A\x0200600011\x03r\r", b"\x0100AF12\x020000600000860011\x03\r\r")
        # github.com/PepperDash/epi-nec-display, "documents/NEC M551 responses.txt"
        lower_case = b"\x010A0A06\x0201d6\x03T\r"
        self.check(lower_case, b"\x0100AB04\x02BE\x03\x01\r",
                   b"\x010A0A0C\x02C203D60004\x03v\r", b"\x0100AB0E\x0200C203D60004\x03s\r",
                   lower_case, b"\x0100AB12\x020200D60000040004\x03q\r")
        # github.com/Dartmouth-OpenAV/microservice-nec-display, source/api.php
        self.do("set power 1", "option parameter-kind 01")
        self.check(b"\x010A0C06\x0200D6\x03w\r", b"\x0100AD12\x020000D60100040001\x03q\r")

    def test_parameters(self):
        for name, value, parameter, maximum, code in [
            ("remote", "disabled", "023F", 4, 4), ("keypad_lock", 1, "00FB", 1, 1),
            ("backlight", 100, "0010", 100, 100), ("brightness", 1, "0092", 100, 1),
            ("contrast", 2, "0012", 100, 2), ("sharpness", 3, "008C", 100, 3),
            ("color", 4, "021F", 100, 4), ("tint", 5, "0090", 100, 5),
            ("color_temperature", 9300, "0054", 0x4a, 0x43), ("aspect", "zoom", "0270", 11, 4),
            ("picture_mode", "retail", "021A", 0x1f, 0x1c), ("backlight_power", 0, "10B6", 2, 1),
            ("input_auto_detect", 1, "0240", 4, 0), ("power_on_delay", 50, "02D8", 50, 50),
            ("power_led", 0, "02BE", 2, 2), ("wall", 1, "02D3", 3, 2), ("wall", 0, "02D3", 3, 3),
            ("wall_width", 3, "02D0", 10, 3), ("wall_height", 2, "02D1", 10, 2),
            ("wall_position", 6, "02D2", 100, 6), ("wall_frame_compensation", 1, "02D5", 2, 2),
        ]:
            body = f"00{parameter}00{maximum:04X}{code:04X}"
            self.talk(f"E {parameter}{code:04X}", "F " + body, "C " + parameter, "D " + body)
            self.holds(**{name: value})

    def test_commands(self):
        self.give(serial_number=1234)
        self.talk("A C217", "B C31750343033", "A C216", "B C31631323334",
                  "A CA0200", "B CB020000R1.000", "A CA010301", "B CB010300",
                  "A CA0102", "B CB01020001", "A CA0B0101", "B CB0B0100", "A CA0B00", "B CB0B0001",
                  "A CA0B0107", "B CB0B0101", "A 0C", "B 000C", "C 00FF", "D 0000FF00FFFF09A4")
        self.holds(daylight_saving=1, power_save="standby", operating_hours=1234)
        self.assertEqual(self.value("count store"), "1")

    def test_keys(self):
        self.talk("A C210001703", "B C3100017", "A C210040103", "B C3100401")
        self.do("option key-reply old")
        self.talk("A C210004E03", "B 00C210004E03")
        self.holds(volume=21, power=0)
        self.talk("A C210005203", "B 00C210005203")
        self.holds(power=1)

    def test_unit_works_out_the_weekday(self):
        self.talk("A C2121A0C1800173B01", "B C312001A0C1800173B01",
                  "A C2121A021E00000000", "B C312011A021E00000000",
                  "A C211", "B C3111A0C1804173B01")
        self.holds(clock_year=2026, clock_month=12, clock_day=24, clock_hour=23, clock_minute=59,
                   daylight_saving=1)

    def test_self_diagnosis(self):
        self.talk("A B1", "B A100")
        self.give(signal=0, fan_fault="0x82", lamp_fault=1, supply_fault=1, temperature_fault=1)
        self.talk("A B1", "B A1708290A0B0")
        self.holds(fan_fault=1)

    def test_sensors(self):
        self.give(temp1_input=50, temp2_input=-50)
        self.talk("C 0279", "D 00027900FFFF0032", "E 02780002", "F 0002780000020002",
                  "E 02780003", "F 0002780000020003", "C 0279", "D 00027900FFFFFFCE")
        self.do("option sensors 0")
        self.talk("E 02780001", "F 0102780000000001", "C 0279", "D 0102790000000000")

    def test_set_is_merely_echoed(self):
        self.do("option maximum 24")
        self.talk("C 008C", "D 00008C0000180018", "E 008C0005", "F 00008C0000180005",
                  "E 008C0019", "F 00008C0000180019", "E 00600077", "F 0000600000890077")
        self.holds(sharpness=5, input="hdmi1")

    def test_hdmi3_through_1106(self):
        self.talk("E 11060082", "F 0111060000000082")
        self.do("option hdmi3-through 1106")
        self.talk("E 00600082", "F 0000600000890082", "C 0060", "D 0000600000890011",
                  "E 11060082", "F 0011060000890082", "C 0060", "D 0000600000890082")

    def test_null_message(self):
        self.talk("A C2FF", NULL, "C 006", NULL, "E 0062zzzz", NULL, "C 008d", NULL,
                  "A CA0103", NULL, "C 0FFF", "D 010FFF0000000000",
                  "A C203D60002", "B 01C203D60002")
        self.check(b"\x010A0C06\x020060\x03\x04\r", nec(NULL), nec("D 0000620000640014"), b"")
        self.assertEqual(self.do("history"), [])

    def test_busy(self):
        for option, request, reply in [("power", "A C203D60004", "B 00C203D60004"),
                                       ("input", "E 00600012", "F 0000600000890012"),
                                       ("reset", "E 02CB0001", "F 0002CB0000010001")]:
            self.do("reset", f"option busy-{option} {FOR_EVER}")
            self.talk("A C203D60001", "B 00C203D60001", "A 0C", "B 000C", request, reply,
                      "A 01D6", NULL, "E 00620001", NULL)
            self.holds(volume=20)
        self.do("reset", "option busy-input 10")
        self.talk("E 00600012", "F 0000600000890012")
        self.let_pass(10)
        self.talk("C 0060", "D 0000600000890012")

    def test_queued_replies_are_spaced(self):
        self.do("option reply-spacing 40")
        self.line.sendall(nec("A C203D60004") + nec("A 01D6") + nec("C 0060"))
        self.expect(nec("B 00C203D60004") + nec("B 0200D60000040004") + nec("D 0000600000890011"))
        times = self.times()
        self.assertGreaterEqual(times[-1] - times[0], 80000)

    def test_standby(self):
        self.do("set power 0", "option standby power-only")
        self.talk("C 0010", "", "E 00600012", "", "C 0060", "D 0000600000890011")

    def test_power_mode(self):
        self.give(power_mode="power-save")
        self.talk("A 01D6", "B 0200D60000040002")
        self.holds(power=0)
        for power, mode in ("4", "off"), ("1", "on"):
            self.talk("A C203D6000" + power, "B 00C203D6000" + power)
            self.holds(power_mode=mode)

    def test_falls_asleep_without_a_signal(self):
        self.do("option no-signal-sleep 5", "set power 0", "set power 1")
        self.let_pass(5)
        self.holds(power_mode="on")
        self.do("set signal 0", "set power 0", "set power 1")
        wait_for(lambda: self.value("get power_mode") == "power-save")

    def test_reset_and_new_id(self):
        self.give(volume=5, mute="0x01")
        self.talk("E 02CB0001", "F 0002CB0000010001", "C 008D", "D 00008D0000020002",
                  "E 023E0002", "F 00023E0000640002", "A 01D6", "")
        self.assertEqual(self.value("get @2 volume"), "20")

    def test_chain_and_broadcast(self):
        self.do("reset nec-multisync 1-100")
        self.check(nec("A 0C", b"\xa4"), nec("B 000C", b"\xa4"), nec("A 0C", b"1"), b"",
                   nec("E 00620005", b"*"), b"")
        self.assertEqual(self.do("get @all volume"), ["5"] * 100)
        self.do("option @2 answer-broadcast 1")
        self.check(nec("A 0C", b"*"), nec("B 000C", b"B"))

    def test_dangerous(self):
        self.check_dangers(["A 0C", "C 023E", "E 00620001"],
                           ["E 02CB0001", "E 00040001", "E 00060001", "E 00080001", "E 103E0001",
                            "E 023E0001", "E 10C30001", "A C21D01", "A CA0C01", "A C205",
                            "A C208", "A C209", "A CA0A0101"])
