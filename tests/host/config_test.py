# SPDX-License-Identifier: GPL-2.0
"""The one validation of the configuration, with no display and no module."""

import os
import re
import subprocess
import tempfile
import unittest
from pathlib import Path

PLANAR = "[a]\nport = /dev/a\nmodel = planar-ps\n"
SAMSUNG = "[b]\nport = /dev/b\nmodel = samsung-mdc\n"
SHIRUI = "[c]\nport = /dev/c\nmodel = shirui-iip\n"
DEVICE = "[d]\ndevice = /dev/none\n"


def signagectl(text, *words, **variables):
    done = subprocess.run([os.environ["SIGNAGECTL"], "--config", "-", *words],
                          input=text if isinstance(text, bytes) else text.encode(),
                          capture_output=True, env={"TZ": "UTC0", **variables})
    done.stdout, done.stderr = done.stdout.decode(), done.stderr.decode(errors="replace")
    return done


def faults(done):
    return re.findall(r"^signagectl: -:(\d+: .*)$", done.stderr, re.M)


class Case(unittest.TestCase):
    def expect(self, status, text, *starts):
        """Each fault, in order, starts with its line and these words."""
        with self.subTest(text):
            done = signagectl(text, "keep", "--check")
            found = faults(done)
            self.assertEqual((done.returncode, len(found)), (status, len(starts)), done.stderr)
            self.assertEqual([fault[:len(start)] for fault, start in zip(found, starts)],
                             list(starts))

    def refuse(self, text, *starts):
        self.expect(2, text, *starts)

    def accept(self, text, *warnings):
        self.expect(0, text, *warnings)


class Errors(Case):
    def test_syntax(self):
        self.refuse("id = 1\n" + PLANAR, "1: id comes before any [section]")
        self.refuse(PLANAR + "volume\n", "4: expected 'name = value', not 'volume'")
        self.refuse(PLANAR + "volume =\n", "4: volume has no value")
        self.refuse(PLANAR + "volume = '3\n", "4: volume: quotes go round the whole value")
        self.refuse(PLANAR + "volume = 3\nVolume = 4\n", "5: volume was given already, on line 4")
        self.refuse(PLANAR + "# cut short\0\0\0", "4: this is not text")
        self.refuse(b"[caf\xe9]\ndevice = /dev/a\n", "1: a character is not printable UTF-8")

    def test_manual_and_its_duration(self):
        for duration in ("90s", "15min", "2h", "1d", "2 Hours", "1h 30min", "1h30m", "366 days"):
            self.accept(f"{PLANAR}manual = Once\nmanual_for = {duration}\n")
        for duration in ("2", "0s", "1.5h", "2 weeks", "-1h", "367d", "1h 30", "h", "2:00",
                         "2147483647d 2147483647d"):
            self.refuse(f"{PLANAR}manual_for = {duration}\n", f"4: manual_for: '{duration}' is not")
        self.refuse(PLANAR + "manual = 2\n", "4: manual: '2' is not once or twice")

    def test_mac(self):
        yard = "[a]\nport = tcp://192.0.2.7\nmodel = samsung-mdc\n"
        for mac in ("00:1a:2b:3c:4d:5e", "00-1A-2B-3C-4D-5E", "001a.2b3c.4d5e", "001A2B3C4D5E"):
            self.accept(f"{yard}mac = {mac}\n")
        for mac in ("00:1a:2b:3c:4d", "00:1a:2b:3c:4d:5e:6f", "ff:ff:ff:ff:ff:ff", "192.0.2.7",
                    "00:00:00:00:00:00", "0o:1a:2b:3c:4d:5e"):
            self.refuse(f"{yard}mac = {mac}\n", f"4: mac: '{mac}' is not")
        for section in (PLANAR, "[defaults]\n\n\n"):
            self.refuse(section + "mac = 00:1a:2b:3c:4d:5e\n", "4: mac goes in the section of")

    def test_a_display_that_may_be_stranded_on_a_network_is_named_with_its_menu(self):
        section = "[a]\nport = {}\nmodel = {}\nhours = 08:00-20:00\n".format
        self.accept(section("tcp://192.0.2.7", "iiyama-lh"), "1: warning: iiyama-lh may leave")
        self.assertIn("power-save mode", signagectl(section("tcp://192.0.2.7", "iiyama-lh"),
                                                    "keep", "--check").stderr)
        for port, model in (("/dev/ttyS1", "iiyama-lh"), ("tcp://192.0.2.7:4001", "planar-ps"),
                            ("tcp://192.0.2.7", "maxhub-v6"), ("tcp://192.0.2.7", "samsung-mdc")):
            self.accept(section(port, model))

    def test_headings(self):
        for heading, complaint in [("[b", "the section's name has no ']'"),
                                   ("b]", "the section's name has no '['"),
                                   ("[b] id = 2", "there is text after the ']'"),
                                   ("[../b]", "[../b] will not do"),
                                   ("[Signage1]", "[Signage1] will not do"),
                                   (f"[{'b' * 49}]", f"[{'b' * 49}] will not do"),
                                   ("[A]", "[A] has the same name as [a], on line 1")]:
            self.refuse(f"{PLANAR}{heading}\ndevice = /dev/b\n", f"4: {complaint}")

    def test_a_mistyped_key_is_guessed(self):
        for line, meant in [("volum = 20", "volume"), ("vloume = 20", "volume"),
                            ("bakclite = 20", None), ("backlite = 3", None),
                            ("hour = 24/7", "hours"), ("opening hours = 24/7", "hours"),
                            ("on mon 08:00-18:00", "on"), ("holiday = Dec 25", "holidays"),
                            ("colour = 3", "color"), ("zebra = 1", None)]:
            done = signagectl(f"{PLANAR}{line}\n", "keep", "--check")
            self.assertEqual(done.returncode, 2)
            self.assertIn(f"did you mean '{meant} ='?" if meant else "expected port, device",
                          faults(done)[0])

    def test_places(self):
        self.refuse("[a]\n", "1: [a] needs a port and a model, or a device")
        self.refuse(PLANAR + "device = /dev/b\n", "1: [a] needs a port and a model, or a device")
        self.refuse("[a]\nport = ttyS0\nmodel = planar-ps\n", "2: port: 'ttyS0' is not a full path")
        self.refuse(PLANAR + "port = /dev/b\n",
                    "4: port was given already, on line 2. Another display needs a [name]")

    def test_models_ids_and_speeds(self):
        self.refuse("[a]\nport = /dev/a\nmodel = viewsonic\n",
                    "3: there is no model 'viewsonic'; choose from: clevertouch-v shirui-iip")
        self.refuse(PLANAR + "id = 300\n", "4: id: ID 300 is out of range: planar-ps takes 1 to 98")
        self.refuse(PLANAR + "id = 1-4\n", "4: id: '1-4' is not a number")
        self.refuse(SAMSUNG + "id = none\n", "4: id: samsung-mdc needs an ID")
        self.refuse(SHIRUI + "id = 1\n", "4: id: shirui-iip has no IDs")
        self.refuse(PLANAR + "baud = 9,600\n", "4: baud: '9,600' is not a speed")
        self.refuse(PLANAR + "baud = 96\n", "4: baud: speed 96 is out of range")
        self.accept(PLANAR + "baud = 96000\n", "4: warning: baud: 96000 is an unusual speed")
        self.accept(SAMSUNG + "id = 255\nbaud = 115200\n")

    def test_values(self):
        self.refuse(PLANAR + "volume = loud\n",
                    "4: 'loud' is not a value of volume, which takes: 0 to 100")
        self.refuse(PLANAR + "volume = +5\n", "4: '+5' is not a value of volume")
        self.refuse(SHIRUI + "tint = 3\n", "4: shirui-iip has no setting 'tint'. It has: power")
        self.refuse(PLANAR + "display_id = 3\n", "4: display_id does not belong in a file")
        self.refuse(PLANAR + "reply_timeout_ms = 0\n", "4: '0' is not a value of reply_timeout_ms")
        self.refuse(PLANAR + "hold = input\n", "4: hold: [a] gives no value for 'input'")
        self.assertRegex(faults(signagectl(PLANAR + "input = hdmi9\n", "keep", "--check"))[0],
                         r"^4: 'hdmi9' is not a value of input, which takes: .*\bhdmi1 .*\bdvi\b")

    def test_a_device_takes_what_some_model_takes(self):
        self.accept(DEVICE + "input = dvi\ntint = 3\nwall = 1\n")
        self.refuse(DEVICE + "input = hdmi9\n", "3: 'hdmi9' is not a value of input on any model")
        self.refuse(DEVICE + "volume = loud\n", "3: 'loud' is not a value of volume")

    def test_sections_that_clash(self):
        for lines, clash in [("model = i3touch-p\nid = 2", "has another model"),
                             ("model = Planar-PS\nid = 1", "is the same display"),
                             ("model = planar-ps\nid = 2\nbaud = 4800", "has another speed"),
                             ("model = planar-ps\nid = none", "needs an ID on both displays")]:
            self.refuse(f"{PLANAR}baud = 9600\n[b]\nport = /dev/a\n{lines}\n", f"5: [b] {clash}")
        self.refuse(PLANAR + "id = all\n[b]\nport = /dev/a\nmodel = planar-ps\nid = 99\n",
                    "5: [b] is the same display as [a]")

    def test_two_paths_to_one_port_clash(self):
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, "link").symlink_to("/dev/null")
            self.refuse(f"[a]\nport = /dev/null\nmodel = planar-ps\n"
                        f"[b]\nport = {folder}/link\nmodel = planar-ps\n",
                        "4: [b] is the same display as [a]")

    def test_each_fault_is_told_once(self):
        self.refuse(PLANAR + "volum = 1\nhold = volume\n" + SAMSUNG + "id = x\ninput = hdmi9\n",
                    "4: unknown key", "9: id: 'x'", "10: 'hdmi9'")
        self.refuse("[defaults]\nvolume = loud\n" + PLANAR + SAMSUNG + DEVICE,
                    "2: for planar-ps, 'loud' is not a value of volume")

    def test_the_wrong_file_does_not_flood_the_log(self):
        done = signagectl("text\n" * 5000, "keep", "--check")
        self.assertEqual((done.returncode, len(faults(done))), (2, 50))
        self.assertIn("4950 more faults", done.stderr)

    def test_other_commands_go_on(self):
        text = PLANAR + "volum = 20\nbaud = 96000\n" + SAMSUNG
        for command in ("list", "metrics"):
            done = signagectl(text, command)
            self.assertEqual((done.returncode, len(faults(done))), (0, 1))
        done = signagectl(text, "udev", "import", DEVNAME="/dev/a")
        self.assertEqual((done.returncode, done.stdout), (0, "SIGNAGE_CONFIGURED=1\n"))

    def test_a_file_of_500_sections_is_accepted(self):
        self.accept("".join(f"[s{n}]\nport = /dev/p{n}\nmodel = lg-signage\n" for n in range(500)))


class Encodings(Case):
    TEXT = "[Café 入口 📺]\r\ndevice = /dev/a\r\n"
    WIDE = [(mark, encoding) for mark in ("", "\ufeff")
            for encoding in ("utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be")]

    def test_the_printed_command_mends_a_wide_file(self):
        for mark, encoding in self.WIDE:
            with self.subTest(encoding, mark=mark), tempfile.TemporaryDirectory() as folder:
                file = Path(folder, "-Jo's $x.conf")
                file.write_bytes((mark + self.TEXT).encode(encoding))
                file.chmod(0o664)
                check = [os.environ["SIGNAGECTL"], f"--config={file.name}", "keep", "--check"]
                done = subprocess.run(check, cwd=folder, capture_output=True, text=True)
                self.assertEqual(done.returncode, 2)
                [command] = re.findall(r"^  (iconv -f UTF-\w+ -t UTF-8 .*)$", done.stderr, re.M)

                subprocess.run(command, shell=True, check=True, cwd=folder)
                self.assertEqual(file.read_bytes(), self.TEXT.encode())
                self.assertEqual((os.listdir(folder), file.stat().st_mode & 0o777),
                                 ([file.name], 0o664))
                subprocess.run(check, cwd=folder, capture_output=True, check=True)

    def test_the_printed_filter_mends_wide_input(self):
        for mark, encoding in self.WIDE:
            wide = (mark + self.TEXT).encode(encoding)
            [command] = re.findall(r"iconv .*", signagectl(wide, "keep", "--check").stderr)
            self.accept(subprocess.check_output(command, shell=True, input=wide))

    def test_a_line_in_an_old_encoding_names_iconv(self):
        old = "[Café]\ndevice = /dev/a\n".encode("cp1252")
        [command] = re.findall(r"'(iconv .*)'", signagectl(old, "keep", "--check").stderr)
        self.accept(subprocess.check_output(command, shell=True, input=old))

    def test_zeros_from_a_power_cut_are_no_encoding(self):
        self.refuse(bytes(64), "1: this is not text")


class Hours(Case):
    def power(self, text):
        done = signagectl(text, "keep", "--check")
        self.assertEqual(done.returncode, 0, done.stderr)
        return dict(re.findall(r"^(\w+): (on|off|no schedule)(?: now)?$", done.stdout, re.M))

    def test_one_key_says_when_it_is_on(self):
        self.refuse(DEVICE + "on = always\nhours = 24/7\n", "4: 'hours' and 'on' both say")
        self.refuse(DEVICE + "on = always\npower = 1\n", "3: 'on' and 'power' both say")
        self.refuse(DEVICE + "hours = 24/7\npower = 1\n", "3: 'hours' and 'power' both say")

    def test_hours_go_on_one_line(self):
        self.refuse(DEVICE + "hours = Mo-Fr 08:00-18:00\n  Sa 10:00-14:00\n  PH off\n",
                    "4: this looks like the rest of 'hours'. Put it all on line 3", "5: this looks")
        self.refuse(DEVICE + "hours = 24/7\nvolume\n", "4: expected 'name = value'")

    def test_a_semicolon_in_on_starts_a_comment_with_a_warning(self):
        text = DEVICE + "on = mon-fri 08:00-18:00 ; sat 10:00-14:00\n"
        self.accept(text, "3: warning: on: 'sat 10:00-14:00' is a comment")
        self.assertNotIn("10:00 UTC", signagectl(text, "keep", "--check").stdout)
        self.accept(DEVICE + "on = mon 08:00-18:00 ;sat 10:00-14:00 ; sun 11:00-12:00 # shop\n",
                    "3: warning: on: 'sat 10:00-14:00' is a comment")
        self.accept(DEVICE + "on = mon-fri 08:00-18:00 ; office hours\n")
        self.accept(DEVICE + "on = mon-fri 08:00-18:00 # sat 10:00-14:00\n")

    def test_a_semicolon_in_hours_starts_no_comment(self):
        text = DEVICE + "hours = Mo-Fr 08:00-18:00 ; Sa 10:00-14:00 # shop\n"
        self.accept(text)
        self.assertRegex(signagectl(text, "keep", "--check").stdout, r"Sat \S+ 10:00 UTC  on")
        self.refuse(DEVICE + 'hours = "Mo 08:00-18:00" ; Sa 10:00-14:00\n', "3: hours: quotes go")
        self.refuse(DEVICE + "hours.x = Mo 08:00-18:00 ; remark\n", "3: hours.x: ")
        self.refuse(DEVICE + "holidays = Dec 25 ; Christmas\n", "3: holidays: ")

    def test_holidays_need_both_halves(self):
        self.accept(DEVICE + "hours = 24/7; PH off\nholidays = Dec 25\n")
        self.accept(DEVICE + "hours = 24/7; PH off\n", "3: warning: hours: PH means no day for [d]")
        self.accept(DEVICE + "on = always\nholidays = Dec 25\n",
                    "4: warning: holidays: they change nothing for [d]")
        self.accept("[defaults]\nhours = 24/7\nholidays = Dec 25\n" + DEVICE,
                    "3: warning: holidays: they change nothing")
        self.accept("[defaults]\nhours = 24/7; PH off\n" + DEVICE + "holidays = Dec 25\n")
        self.accept("[defaults]\nhours = 24/7; PH off\nholidays = Dec 25\n" + PLANAR +
                    DEVICE + "on = always\n")

    def test_a_sections_own_hours_replace_either_default(self):
        for default in ("hours = 24/7", "on = always"):
            self.assertEqual(self.power(f"{PLANAR}[Defaults]\n{default}\n{SAMSUNG}on = never\n"
                                        f"{SHIRUI}hours = 1999 Jan 01\n{DEVICE}power = 0\n"),
                             {"a": "on", "b": "off", "c": "off", "d": "no schedule"})

    def test_a_broadcast_takes_default_hours_only_if_it_is_alone(self):
        text = "[defaults]\non = always\nmodel = planar-ps\n[all]\nport = /dev/a\nid = all\n"
        self.assertEqual(self.power(text), {"all": "on"})
        self.assertEqual(self.power(text + PLANAR), {"all": "no schedule", "a": "on"})

    def test_defaults_with_a_port_is_a_display(self):
        self.assertEqual(self.power("[defaults]\ndevice = /dev/a\non = always\n" + DEVICE),
                         {"defaults": "on", "d": "no schedule"})


class Defaults(Case):
    def test_a_model_gets_only_what_it_has(self):
        self.accept("[defaults]\ntint = 3\nid = 2\nbaud = 4800\nhold = tint\n" + PLANAR + SHIRUI +
                    DEVICE)

    def test_a_value_has_to_suit_each_model_that_takes_it(self):
        text = "[defaults]\ninput = magicinfo\n" + SAMSUNG + PLANAR
        self.refuse(text, "2: for planar-ps, 'magicinfo' is not a value of input")
        self.accept(text + "input = dvi\n")

    def test_it_is_checked_with_no_display(self):
        self.refuse("[defaults]\nvolume = loud\nhours = nonsense\nmodel = x\nhold = volum\n",
                    "2: 'loud' is not", "3: hours: ", "4: there is no model", "5: hold: ")
        self.refuse("[defaults]\n[defaults]\n", "2: [defaults] was given already, on line 1")


class Periods(Case):
    NIGHT = "hours.night = 21:00-06:00\n"
    DIM = "volume = 80\nvolume.night = 30\n"

    def test_hours_and_values_may_come_from_either_section(self):
        self.accept(f"[defaults]\n{self.NIGHT}{PLANAR}{self.DIM}{SAMSUNG}")
        self.accept(f"[defaults]\n{self.DIM}{PLANAR}{self.NIGHT}{SAMSUNG}")

    def test_a_value_needs_its_period(self):
        self.refuse(PLANAR + self.NIGHT + "volume = 1\nvolume.nite = 2\n",
                    "6: volume.nite: there is no 'hours.nite'")
        self.refuse(f"[defaults]\n{self.DIM}{PLANAR}", "3: volume.night: there is no 'hours.night'")

    def test_a_periods_value_is_checked(self):
        self.refuse(PLANAR + self.NIGHT + "volume = 1\nvolume.night = 200\n", "6: '200' is not")
        self.accept(PLANAR + self.NIGHT + "volume.night = 2\n",
                    "5: warning: volume.night: [a] has no 'volume =' to go back to")

    def test_only_settings_have_periods(self):
        for line in ("power.night = 0", "on.night = always", "id.night = 2"):
            self.refuse(f"{PLANAR}{self.NIGHT}{line}\n",
                        f"5: {line.partition('.')[0]} cannot have a period")
        self.refuse(PLANAR + "hours. = 24/7\n", "4: hours needs the name of a period")

    def test_there_are_at_most_32(self):
        periods = [f"hours.p{n} = 24/7\n" for n in range(33)]
        self.accept(DEVICE + "".join(periods[:32]))
        self.refuse(DEVICE + "".join(periods), "35: a display has at most 32 periods")

    def test_sections_share_the_memory_of_long_ones(self):
        days = ",".join(f"{month} {day:02}" for month in ("Jan", "Mar", "May", "Jul")
                        for day in range(1, 30, 2))
        text = "[defaults]\nvolume = 80\n"
        text += "".join(f"hours.p{n} = {days} 10:{n:02}-12:00\nvolume.p{n} = {n}\n"
                        for n in range(32))
        text += "".join(f"[s{n}]\ndevice = /dev/d{n}\n" for n in range(200))
        done = subprocess.run(["sh", "-c", 'ulimit -d 8192 && exec "$0" --config - list',
                               os.environ["SIGNAGECTL"]], input=text, text=True,
                              capture_output=True)
        self.assertEqual((done.returncode, faults(done)), (0, []), done.stderr)


class Names(Case):
    def test_names_in_any_script_are_distinct(self):
        for first, second in [("入口", "出口"), ("Вход", "Кафе"), ("Süd", "Söd"), ("é", "__"),
                              ("\N{KELVIN SIGN}", "k")]:
            self.accept(f"[{first}]\ndevice = /dev/a\n[{second}]\ndevice = /dev/b\n")

    def test_letter_case_makes_no_other_name(self):
        for first, second in [("Вход", "вХОД"), ("CAFÉ", "café"), ("Łódź", "łÓDŹ"), ("Ω", "ω"),
                              ("Ёж", "ёЖ"), ("Έξοδοσ", "έΞΟΔΟΣ"), ("CỬA", "cửa"), ("a b", "a+b")]:
            self.refuse(f"[{first}]\ndevice = /dev/a\n[{second}]\ndevice = /dev/b\n",
                        f"3: [{second}] has the same name as [{first}]")


if __name__ == "__main__":
    unittest.main()
