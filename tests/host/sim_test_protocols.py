# SPDX-License-Identifier: GPL-2.0
"""signage-sim on the wire. The bytes are those of the vendors' documents."""

from sim_test_support import SimulatorCase, a9, aabbcc, mdc, wait_for

ACK, NAK = b"401+\r", b"401-\r"


class Aabbcc(SimulatorCase):
    model = "clevertouch-v"

    def test_sets_are_silent_and_read_back(self):
        for change, query, reply in [
            ("02 0d 00 0f", "02 00 00 02", "81 0d 00 8e"),
            ("03 00 1e 21", "03 02 00 05", "82 00 1e a0"),
            ("03 01 00 04", "03 03 00 06", "82 01 00 83"),
            ("09 00 00 09", "09 02 00 0b", "83 01 00 84"),
            ("01 01 00 02", "01 02 00 03", "80 01 00 81"),
            ("01 00 00 01", "01 02 00 03", "80 00 00 80"),
        ]:
            self.check(aabbcc(change), b"", aabbcc(query), aabbcc(reply))
        self.assertEqual(self.value("get mute"), "1")

    def test_settings_with_no_query(self):
        self.check(aabbcc("08 07 00 0f"), b"", aabbcc("05 00 63 68"), b"",
                   aabbcc("07 03 00 0a"), b"")
        self.assertEqual([self.value("get " + name) for name in
                          ("aspect", "channel", "last_key", "volume")],
                         ["original", "99", "volume-up", "21"])

    def test_bad_frames_change_nothing(self):
        for middle in ("03 00 1e 22", "03 00 65 68", "02 11 00 13", "04 00 00 04", "01 01 01 03"):
            self.check(aabbcc(middle), b"")
        self.assertEqual(self.do("history"), [])

    def test_shirui_has_other_inputs(self):
        self.do("reset shirui-iip")
        self.check(aabbcc("02 0e 00 10"), b"", aabbcc("02 01 00 03"), b"",
                   aabbcc("02 00 00 02"), aabbcc("81 0e 00 8f"))

    def test_volume_sum_of_the_example(self):
        self.do("set volume 30", "option volume-sum example")
        self.check(aabbcc("03 02 00 05"), aabbcc("82 00 1e 21"))

    def test_standby_answers_only_power(self):
        self.do("press KEY_DISPLAYTOGGLE")
        self.check(aabbcc("03 02 00 05"), b"", aabbcc("01 02 00 03"), aabbcc("80 01 00 81"))

    def test_finds_a_frame_behind_junk(self):
        self.line.sendall(b"\xaa\xbb" * 200 + aabbcc("01 02 00 03"))
        self.expect(aabbcc("80 00 00 80"))


class A9(SimulatorCase):
    model = "i3touch-p"

    def test_every_setting(self):
        for code, data in [("12", "00"), ("13", "64"), ("14", "01"), ("15", "24"), ("17", "01"),
                           ("18", "06"), ("19", "04"), ("1a", "07"), ("1b", "01"), ("1c", "00"),
                           ("11", "00")]:
            ack = a9(f"41 01 {code} {data}")
            self.check(a9(f"{code} 01 {data}"), ack, a9(f"{code} 01 aa"), ack)
        self.assertEqual(self.value("get baud"), "115200")

    def test_refusals_name_their_cause(self):
        self.check(a9("20 01 00"), a9("4e 01 20 01"), a9("13 01 8a"), a9("4e 01 13 02"),
                   a9("18 01 05"), a9("4e 01 18 02"), a9("16 01 aa"), a9("4e 01 16 02"))
        self.do("set power 0")
        self.check(a9("13 01 aa"), a9("4e 01 13 ff"))

    def test_keys(self):
        for code, name, value in [("86", "volume", "19"), ("df", "mute", "1"), ("61", "mute", "0"),
                                  ("c8", "input", "dp1"), ("c0", "input", "pc"),
                                  ("d7", "power", "0"), ("d7", "power", "1")]:
            self.check(a9(f"16 01 {code}"), a9(f"41 01 16 {code}"))
            self.assertEqual(self.value("get " + name), value)

    def test_longest_chain_and_broadcast(self):
        self.do("reset i3touch-p 1-137,139-168,170-255")
        self.check(a9("13 00 07"), b"", a9("13 ff aa"), a9("41 ff 13 07"), a9("13 8a aa"), b"")
        self.assertEqual(self.do("get @all volume"), ["7"] * 253)

    def test_frames_without_id(self):
        self.do("reset i3touch-p none")
        self.check(a9("11 01"), a9("41 11 01"), a9("13 65"), a9("4e 13 02"))

    def test_vga1_code(self):
        self.do("set input vga1", "option vga1-code 04")
        self.check(a9("15 01 aa"), a9("41 01 15 04"))


class Planar(SimulatorCase):
    def test_printed_examples(self):
        self.do("reset planar-ps 2,5,7", "set @5 brightness 67", "set @7 ambient_light 1568",
                "set @7 temp1_input 75", "set @7 operating_hours 21356")
        self.check(b"802s$076\r", b"402+\r", b"802s$176\r", b"402-\r",
                   b"805gb000\r", b"805rb067\r", b"805g\xd3000\r", b"405-\r",
                   b"907go0000\r", b"907ro1786\r", b"907gp0000\r", b"907rp1568\r",
                   b"907gq0000\r", b"907rq+075\r", b":07gv00000\r", b":07rv21356\r",
                   b"899s$076\r", b"", b"803gb000\r", b"")
        self.assertEqual(self.do("get @all brightness"), ["76"] * 3)

    def test_every_setting_at_its_highest_value(self):
        table = """81:b1:3 23:61:100 24:62:100 82:b2:100 83:b3:100 25:63:10 84:b4:100 85:b5:1
            86:b6:3 87:b7:4 35:66:100 36:67:1 88:b8:3 89:b9:2 31:77:1 8a:ba:1 8b:bb:3 8c:bc:3
            8d:bd:2 22:6a:6 90:c0:32 91:c1:32 92:c2:100 93:c3:100 94:c4:1 95:c5:1 96:c6:1
            32:78:2 97:c7:1 98:c8:99 99:c9:12 9a:ca:31 9b:cb:23 9c:cc:59 9d:cd:1 a4:d4:10
            a5:d5:10 a6:d6:10 a7:d7:10 a8:d8:1 a9:d9:3 47:72:1 aa:da:1 ab:db:1 5b:5d:1 21:6c:1
            42:68:2 43:69:1 45:73:1 46:74:1"""
        for row in table.split():
            change, query, top = row.split(":")
            change, query, top = int(change, 16), int(query, 16), int(top)
            self.check(b"801s%c%03d\r" % (change, top), ACK,
                       b"801s%c%03d\r" % (change, top + 1), NAK,
                       b"801g%c000\r" % query, b"801r%c%03d\r" % (query, top))
        self.assertEqual(self.value("get keypad_lock"), "0")

    def test_malformed_requests(self):
        for request in (b"801gq000\r", b"901gf0000\r", b"701s520\r", b"901s5020\r", b"801s501A\r",
                        b"801gf001\r", b"801x5020\r", b'801s"002\r', b"801gz000\r"):
            self.check(request, NAK)

    def test_frames_without_id(self):
        self.do("reset planar-ps none")
        self.check(b"56001\r", b"+\r", b"55101\r", b"-\r", b"801gf000\r", b"")
        self.assertEqual(self.journal("history"), ["none set mute 1"])

    def test_impossible_dates(self):
        self.check(b"801s\x9a031\r", ACK, b"801s\x99002\r", NAK, b"801s\x9a029\r", ACK,
                   b"801s\x98028\r", ACK, b"801s\x99002\r", ACK, b"801s\x98027\r", NAK)

    def test_clock_runs_into_the_new_year(self):
        self.do("set clock_month 12", "set clock_day 31", "set clock_hour 23",
                "set clock_minute 59", "set clock_second 59", "option clock-runs 1")
        wait_for(lambda: self.value("get clock_year") == "2027")
        self.check(b"801g\xca000\r", b"801r\xca001\r")

    def test_values_outside_their_stated_range(self):
        self.do("set in0_input 51", "set clock_month 0", "set temp1_input -5")
        self.check(b"801gm000\r", b"801rm051\r", b"801g\xc9000\r", b"801r\xc9000\r",
                   b"901gq0000\r", b"901rq-005\r")

    def test_id_change(self):
        self.check(b"801s=042\r", ACK, b"801gu000\r", b"", b"842gu000\r", b"842ru042\r")

    def test_defaults(self):
        self.check(b"801s5033\r", ACK, b"801s\xad000\r", ACK, b"801s~000\r", ACK,
                   b"801gf000\r", b"801rf020\r", b"801s\xac000\r", ACK,
                   b"801gf000\r", b"801rf033\r")

    def test_firmware_request(self):
        short, long = b"801g\xdc000\r", b"@01g\xdc" + b"0" * 11 + b"\r"
        reply = b"@01r\xdcPS5550 p.01\r"
        self.check(short, reply, long, NAK)
        self.do("option firmware-request long")
        self.check(short, NAK, long, reply)

    def test_no_power_query(self):
        self.do("option power-query 0")
        self.check(b"801gl000\r", NAK)

    def test_remote(self):
        self.do("press KEY_VOLUMEUP", "set remote disabled", "press KEY_VOLUMEUP",
                "set remote passthrough", "press KEY_MENU", "option key-layout id", "press 0x21",
                "option key-layout binary", "press KEY_VOLUMEUP")
        self.assertEqual(self.heard(), b"32E\r601p21\r\x0310\r")
        self.assertEqual(self.value("get volume"), "21")


class ViewSonic(SimulatorCase):
    model = "viewsonic-lfd"

    def test_input_carries_the_signal(self):
        self.check(b"801gj000\r", b"801rj104\r", b'801s"00A\r', ACK, b'801s"104\r', NAK)
        self.do("set signal 0")
        self.check(b"801gj000\r", b"801rj00A\r")

    def test_link_test_and_temperature(self):
        self.do("set temp1_input -1")
        self.check(b"801gz000\r", b"801rz000\r", b"801g0000\r", b"801r0-01\r")

    def test_long_replies(self):
        self.do(r"set product_name A b\x01", "set operating_hours 123456")
        self.assertEqual(self.value("get product_name"), r"A b\x01")
        self.check(b"801g4000\r", b"201r4A b\x01".ljust(32, b"\0") + b"\r",
                   b"801g1000\r", b"201r1123456".ljust(32, b"\0") + b"\r")

    def test_local_changes_are_announced(self):
        self.do("set contrast 1", "set brightness 2", "press KEY_MUTE")
        self.assertEqual(self.heard(), b"801rb002\r801rg001\r")
        self.check(b"801s5030\r", ACK)

    def test_short_standby(self):
        self.do("option short-standby 1")
        self.check(b"801s!000\r", ACK, b"801gl000\r", b"6rl000\r", b"801s!001\r", b"2+\r")

    def test_answered_broadcast(self):
        self.do("reset viewsonic-lfd 1-98", "option answer-broadcast 1")
        self.check(b"899s5030\r", ACK, b"898gf000\r", b"898rf030\r")

    def test_backlight_has_types_of_its_own(self):
        self.check(b"801aB000\r", b"801rB050\r", b"801AB100\r", ACK, b"801AB101\r", NAK,
                   b"801aB000\r", b"801rB100\r", b"801gB000\r", NAK, b"801af000\r", NAK,
                   b"801az000\r", NAK, b"801sB002\r", ACK)
        self.assertEqual(self.do("get backlight") + self.do("get remote"), ["100", "passthrough"])
        self.do("reset planar-ps")
        self.check(b"801aB000\r", NAK, b"801AB001\r", NAK)

    def test_menu_lock_reads_back(self):
        self.check(b"801gq000\r", b"801rq000\r", b"801s>001\r", ACK, b"801gq000\r", b"801rq001\r")

    def test_numbered_replies(self):
        self.do("option numbered-replies 1", "set operating_hours 4321", "set product_name IFP6550")
        self.check(b"801g1000\r", b"801r1100\r801r1200\r801r1343\r801r1421\r", b"801g4000\r",
                   b"801r41IF\r801r42P6\r801r4355\r801r440\0\r801r45\0\0\r801r46\0\0\r",
                   b"801gf000\r", b"801rf020\r", b"801gz000\r", b"801rz000\r")
        self.do("option crlf 1")
        self.check(b"801g1000\r", b"801r1100\r\n801r1200\r\n801r1343\r\n801r1421\r\n")


class Mdc(SimulatorCase):
    model = "samsung-mdc"
    STATUS, GET_POWER, IS_ON = mdc("00 00 00 00"), mdc("11 00 00 11"), mdc("ff 00 03 41 11 01 55")

    def test_sets_are_acked_as_they_read_back(self):
        for change, query, reply in [
            ("12 00 01 64 77", "12 00 00 12", "ff 00 03 41 12 64 b9"),
            ("13 00 01 01 15", "13 00 00 13", "ff 00 03 41 13 01 57"),
            ("14 00 01 23 38", "14 00 00 14", "ff 00 03 41 14 23 7a"),
            ("11 00 01 00 12", "11 00 00 11", "ff 00 03 41 11 00 54"),
        ]:
            self.check(mdc(change), mdc(reply), mdc(query), mdc(reply))
        self.assertEqual(self.value("get input"), "hdmi2")

    def test_status(self):
        self.check(self.STATUS, mdc("ff 00 09 41 00 01 14 00 21 10 00 00 8f"))
        self.do("option status-query 0")
        self.check(self.STATUS, mdc("ff 00 03 4e 00 01 51"), self.GET_POWER, self.IS_ON)

    def test_standby_claims_mute_and_refuses_the_rest(self):
        self.do("press KEY_DISPLAYTOGGLE")
        self.check(self.STATUS, mdc("ff 00 09 41 00 00 14 01 21 10 00 00 8f"),
                   mdc("13 00 00 13"), mdc("ff 00 03 4e 13 01 64"),
                   mdc("11 00 01 01 13"), self.IS_ON)
        self.assertEqual(self.value("get mute"), "0")

    def test_no_audio_reads_ff(self):
        self.do("option audio none")
        self.check(self.STATUS, mdc("ff 00 09 41 00 01 ff ff 21 10 00 00 79"),
                   mdc("12 00 00 12"), mdc("ff 00 03 41 12 ff 54"),
                   mdc("13 00 00 13"), mdc("ff 00 03 41 13 ff 55"),
                   mdc("12 00 01 14 27"), mdc("ff 00 03 4e 12 01 63"))

    def test_refusals_change_nothing(self):
        for request, reply in [
            ("57 00 00 57", "57 01 a8"), ("c6 00 01 82 49", "c6 01 17"),
            ("12 00 01 65 78", "12 01 63"), ("12 00 02 01 01 16", "12 01 63"),
            ("14 00 01 22 37", "14 01 65"), ("00 00 01 01 02", "00 01 51"),
        ]:
            self.check(mdc(request), mdc("ff 00 03 4e " + reply))
        self.check(mdc("12 00 01 05 19"), b"")
        self.assertEqual(self.do("history"), [])

    def test_longest_chain_and_broadcast(self):
        self.do("reset samsung-mdc 0-253,255")
        self.check(mdc("14 ff 01 60 74"), mdc("ff ff 03 41 14 60 b6"),
                   mdc("11 aa 00 bb"), mdc("ff aa 03 41 11 01 ff"),
                   mdc("11 99 00 aa"), mdc("ff 99 03 41 11 01 ee"),
                   mdc("11 fe 00 0f"), b"", mdc("11 fe 01 00 10"), b"")
        self.assertEqual(self.do("get @all power"), ["0"] * 255)

    def test_finds_a_frame_behind_junk(self):
        self.line.sendall(a9("11 01 aa") + b"\xaa" * 200 + self.GET_POWER)
        self.expect(self.IS_ON)

    def test_rule_for_id_0(self):
        self.do("reset samsung-mdc 0,1", "next @0 do refuse")
        self.check(mdc("11 01 00 12"), mdc("ff 01 03 41 11 01 56"),
                   self.GET_POWER, mdc("ff 00 03 4e 11 01 62"), self.GET_POWER, self.IS_ON)
