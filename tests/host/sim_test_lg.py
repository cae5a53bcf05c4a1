# SPDX-License-Identifier: GPL-2.0
"""signage-sim as an LG."""

from sim_test_support import BrandCase


class Lg(BrandCase):
    model = "lg-signage"

    def request(self, text):
        return text.encode() + b"\r"

    def reply(self, text):
        return text.encode()

    def test_frames_of_real_units(self):
        # github.com/JLDFACE/Symcon-LG, tests/lgdisplay_test.php: a 55VX1D-B
        self.give(input="0xa0", backlight=85, temp1_input=37, firmware_version="033070",
                  wall_width=2, wall_height=2)
        self.talk("xb 01 ff", "b 01 OKa0x", "mg 01 ff", "g 01 OK55x", "dn 01 ff", "n 01 OK25x",
                  "sv 01 02 ff", "v 01 OK0201x", "fz 01 ff", "z 01 OK033070x",
                  "dz 01 ff", "z 01 OK000202x", "di 01 ff", "i 01 NGffx")
        self.holds(input="hdmi1")
        # github.com/mvs90/lg_rs232_ip, docs/devices/LG-UH5F-H.md, rebuilt around its payloads
        self.give(product_name="75UH5F-HJ", operating_hours=7210, standby_mode="network-ready")
        self.talk("fv 01 ff", "v 01 OK3735554835462d484ax", "dl 01 ff", "l 01 OK1c2ax",
                  "dx 01 ff", "x 01 OK01x", "sn 01 0c ff", "n 01 OK0c05x",
                  "sv 01 03 ff", "v 01 OK0300x")

    def test_settings_of_one_byte(self):
        for name, value, command, code in [
            ("volume", 100, "kf", "64"), ("backlight_power", 0, "kd", "01"),
            ("backlight", 1, "mg", "01"), ("brightness", 2, "kh", "02"),
            ("contrast", 3, "kg", "03"), ("sharpness", 50, "kk", "32"), ("color", 4, "ki", "04"),
            ("tint", 5, "kj", "05"), ("picture_mode", "hospital", "dx", "12"),
            ("aspect", "original", "kc", "06"), ("sound_mode", "news", "dy", "07"),
            ("all_keys_lock", 1, "km", "01"), ("osd", 0, "kl", "00"),
            ("power_save", "low", "jq", "01"), ("remote", "disabled", "tp", "02"),
            ("keypad_lock", 1, "to", "02"), ("keypad_lock", 1, "to", "01"),
            ("no_signal_standby", "10s", "fj", "02"), ("no_signal_power_off", "15min", "fg", "01"),
            ("auto_power_off", "6h", "mn", "02"), ("power_on_state", "on", "tr", "02"),
            ("wake_on_lan", 1, "fw", "01"), ("failover", "auto", "mi", "01"),
            ("wall_frame_compensation", 1, "dj", "01"), ("input", "dp1", "xb", "d0"),
        ]:
            reply = f"{command[1]} 01 OK{code}x"
            self.talk(f"{command} 01 {code}", reply, f"{command} 01 FF", reply)
            self.holds(**{name: value})

    def test_sub_command_keys_and_faults(self):
        self.give(fan_fault=1, lamp_fault="0x02")
        self.talk("sn 01 0c 03", "n 01 OK0c03x", "mc 01 02", "c 01 OK02x",
                  "dw 01 ff", "w 01 OK00x", "dp 01 ff", "p 01 OK02x",
                  "fy 01 ff", "y 01 OKSIM000000001x")
        self.holds(standby_mode="screen-off-always", volume=21)

    def test_remote_for_power_only(self):
        self.do("set remote power-only", "press mute", "press power")
        self.holds(mute=0, power=0)

    def test_refusals_change_nothing(self):
        self.talk("kk 01 33", "k 01 NG33x", "dn 01 20", "n 01 NG20x", "kf 01 01 02", "f 01 NG01x",
                  "fa 01 10 02", "a 01 NG10x", "fa 01 10 02 1e", "a 01 NG10x",
                  "sn 01 c4 ff", "n 01 NGffx")
        self.do("option unknown ignored")
        self.talk("sn 01 c4 ff", "", "", "", "kf 01", "", "kf 01 1", "", "kf 01 zz", "",
                  "AT kf 01 01", "", "kf 0001 01", "")
        self.assertEqual(self.do("history"), [])

    def test_clock(self):
        self.talk("fa 01 10 0c 18", "a 01 OK100c18x", "fx 01 17 3b 1e", "x 01 OK173b1ex",
                  "fa 01 ff", "a 01 OK100c18x", "fx 01 ff", "x 01 OK173b1ex")
        self.holds(clock_year=2026, clock_month=12, clock_day=24, clock_hour=23, clock_minute=59)

    def test_wall(self):
        self.talk("di 01 01", "i 01 NG01x", "dd 01 32", "d 01 OK32x", "dz 01 ff", "z 01 OK010302x",
                  "di 01 07", "i 01 NG07x", "di 01 06", "i 01 OK06x", "dd 01 20", "d 01 NG20x")
        for off in "00", "01", "10", "11":
            self.give(wall=1)
            self.talk("dd 01 " + off, f"d 01 OK{off}x", "dz 01 ff", "z 01 OK000302x")
        self.do("option wall-swapped 1")
        self.talk("dz 01 ff", "z 01 OK000203x", "dd 01 ff", "d 01 OKffx")
        self.holds(wall=1, wall_width=15, wall_height=15, wall_position=6)

    def test_refusals_that_depend_on_other_settings(self):
        for mode, verdict in ("auto", "NG"), ("high", "NG"), ("medium", "OK"):
            self.give(power_save=mode)
            self.talk("mg 01 46", f"g 01 {verdict}46x")
        self.give(input="internal")
        self.talk("kl 01 00", "l 01 OK00x", "kl 01 01", "l 01 NG01x", "kf 01 ff", "f 01 OK14x")
        self.do("option player-locks 1")
        self.talk("kf 01 ff", "f 01 NGffx", "ka 01 ff", "a 01 OK01x", "mc 01 43", "c 01 OK43x")

    def test_spellings_of_a_reply(self):
        for option, reply in [("twice", "a 01 OK01xa 01 OK01x"), ("upper-case", "A 01 OK01x"),
                              ("short-id", "a 1 OK01x")]:
            self.do("reset", f"option {option} 1")
            self.talk("ka 01 FF", reply)

    def test_echo_of_an_older_tv(self):
        # LG's owner's manual of the 60PB4DT, page 147
        self.do("option echo 1", "option crlf 1")
        self.talk("ka 01 01", "ka 01 01\r\na 01 OK01x\r\n")

    def test_late_ack_of_power_on(self):
        self.do("set power 0", "option power-on-ack 50")
        self.tell(b"ka 01 01\r")
        self.expect(b"a 01 OK01x")
        asked, answered = self.times()
        self.assertGreaterEqual(answered - asked, 50000)

    def test_chain_and_broadcast(self):
        self.do("reset lg-signage 10,255")
        self.talk("kf 0a 01", "f 0a OK01x", "kf ff ff", "f ff OK14x", "kf 10 ff", "",
                  "kf 00 05", "")
        self.assertEqual(self.do("get @all volume"), ["5", "5"])
        self.do("option @all answer-broadcast 1")
        self.talk("ka 00 01", "a 0a OK01xa ff OK01x")

    def test_dangerous(self):
        self.check_dangers(["ka 01 01", "mc 01 08", "sn 01 0c ff", "fk 02 00"],
                           ["ka 01 02", "fk 01 00", "jp 01 08", "sn 01 80 ff", "sn 01 82 ff",
                            "sn 01 a7 ff", "mc 01 fb", "mc 01 ff", "fk 00 00"])
