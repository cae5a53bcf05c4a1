# SPDX-License-Identifier: GPL-2.0
"""signage-sim --replay, with no driver."""

import subprocess
import unittest

from sim_test_support import BINARY, PATIENCE, SimulatorCase, nec, wait_for

ASK_VOLUME, VOLUME_22 = b"kf 02 ff\r", b"f 2 OK16x"
HEAD = "signage-capture 1\nmodel lg-signage\nid 2\nbaud 9600\n"
CAPTURE = HEAD + """\
query volume
  ask          6b 66 20 30 32
               20 66 66 0d                    # a comment
  answer 0 ms  66 20 32 20 4f 4b 31 36 78
  value 22
query mute
  ask 6b 65 20 30 32 20 66 66 0d
  silence
  ask 6b 65 20 30 32 20 66 66 0d
  noise 0 ms de ad
  error ETIMEDOUT
query backlight
  value 85
query contrast
  ask 6b 67 20 30 32 20 66 66 0d
  answer 300 ms 67
  value 1
end
"""


class Replay(SimulatorCase):
    model = ""

    def arguments(self, content: bytes) -> list[str]:
        (self.directory / "unit").write_bytes(content)
        return ["--replay", str(self.directory / "unit"), "--no-pace", "--socket", self.port]

    def play(self, content: bytes = CAPTURE.encode()) -> None:
        self.start(*self.arguments(content))
        self.plug_in()

    def complaint(self, *arguments: str) -> str:
        done = subprocess.run([BINARY, *arguments], encoding="utf-8", capture_output=True,
                              timeout=PATIENCE)
        self.assertEqual(done.returncode, 2)
        return done.stderr

    def test_recordings_play_in_turn_and_the_last_repeats(self) -> None:
        self.play()
        for _ in range(2):
            self.check(ASK_VOLUME, VOLUME_22, b"ke 02 ff\r", b"", b"ke 02 ff\r", b"\xde\xad",
                       b"ke 02 ff\r", b"\xde\xad", b"kf 01 ff\r", b"")
            self.do("reset")
        self.do("reset lg-signage 2")
        self.check(ASK_VOLUME, b"f 02 OK14x")

    def test_an_answer_takes_its_time(self) -> None:
        self.play()
        self.tell(b"kg 02 ff\r")
        self.expect(b"g")
        wait_for(lambda: len(self.times()) == 2)
        asked, answered = self.times()
        self.assertGreaterEqual(answered - asked, 300000)

    def test_the_model_does_the_rest_with_the_files_values(self) -> None:
        self.play()
        self.check(b"mg 02 ff\r", b"g 02 OK55x",
                   b"kf 02 05\r", b"f 02 OK05x", ASK_VOLUME, b"f 02 OK05x",
                   b"kf 02 16\r", b"f 02 OK16x", ASK_VOLUME, VOLUME_22,
                   b"ka 02 00\r", b"a 02 OK00x", ASK_VOLUME, b"f 02 NGffx")

    def test_faults_apply_to_recordings(self) -> None:
        self.play()
        self.do("next do cut 3")
        self.check(ASK_VOLUME, VOLUME_22[:3], ASK_VOLUME, VOLUME_22)

    def test_a_selector_chooses_the_recording(self) -> None:
        text = "signage-capture 1\nmodel nec-multisync\nid 1\nbaud 9600\n"
        for sensor in "12":
            text += (f"query temp{sensor}_input\nselect {nec('E 0278000' + sensor).hex(' ')}\n"
                     f"ask {nec('C 0279').hex(' ')}\nanswer 0 ms 3{sensor}\nvalue 1\n")
        self.play(f"{text}end\n".encode())
        for sensor in "212":
            self.check(nec("E 0278000" + sensor), b"", nec("C 0279"), sensor.encode())

    def test_a_file_may_have_been_mailed_and_edited(self) -> None:
        for content in (CAPTURE.replace("\n", " \t\r\n").encode("utf-8-sig"),
                        CAPTURE.replace("\n", "\r").replace("6b", "6B").rstrip().encode(),
                        CAPTURE.replace(" ", "\xa0").replace("comment", "café").encode(),
                        CAPTURE.replace("comment", "café").encode("latin-1") + b"\x1a",
                        ("> " + CAPTURE.replace("\n", "\n> ")).encode()):
            with self.subTest(content[:30]):
                self.play(content)
                self.check(ASK_VOLUME, VOLUME_22)
                self.stop(self.process)

    def test_a_wide_file_is_refused_with_the_command_that_converts_it(self) -> None:
        for encoding in ("utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"):
            for mark in ("", "\ufeff"):
                with self.subTest(encoding=encoding, mark=mark):
                    complaint = self.complaint(*self.arguments((mark + CAPTURE).encode(encoding)))
                    subprocess.run(complaint[complaint.index("iconv -f"):].splitlines()[0],
                                   shell=True, check=True, cwd=self.directory)
                    self.assertEqual((self.directory / "utf8.capture").read_text(), CAPTURE)

    def test_a_bad_file_is_refused_with_its_line_and_cause(self) -> None:
        for old, new, line, cause in (
                (CAPTURE, "", 1, "no capture in it"),
                ("signage-capture 1", "Hello\x1b", 1, "not with 'Hello?'"),
                ("capture 1", "capture 2", 1, "needs a newer signage-sim"),
                ("lg-signage", "lg", 2, "'lg'"),
                ("id 2", "id 0", 3, "from 1 to 255"),
                ("id 2", "id 1-2", 3, "not '1-2'"),
                ("baud 9600", "baud fast", 4, "not 'fast'"),
                ("baud 9600", "id 3", 4, "given on line 3 already"),
                ("baud 9600", "", 5, "'baud' is missing"),
                ("6b 66", "6b 6", 6, "'6' is not a byte"),
                ("answer 0 ms", "answer", 8, "expected a time"),
                ("answer 0 ms", "answer -1 ms", 8, "expected a time"),
                ("  value 22", "", 10, "query volume has no 'value'"),
                ("query mute", "0d", 10, "continue no request"),
                ("query mute", "", 11, "outside a query"),
                ("silence", "silence\nnoise 1 ms 00", 13, "contradicts"),
                ("ETIMEDOUT", "late", 15, "not 'late'"),
                ("value 85", "valeu 85", 17, "'valeu' starts no line"),
                ("value 85", "answer 1 ms 00", 17, "needs an 'ask'"),
                ("end\n", "", 21, "cut short"),
                ("end\n", "end\n" + HEAD, 23, "comes after 'end'")):
            with self.subTest(cause):
                complaint = self.complaint(*self.arguments(CAPTURE.replace(old, new).encode()))
                self.assertIn(f"{self.directory}/unit:{line}: ", complaint)
                self.assertIn(cause, complaint)

    def test_bad_usage(self) -> None:
        self.assertIn("cannot read /none: No such file",
                      self.complaint("--replay", "/none", "--socket", self.port))
        self.assertIn("takes the model, the ID and the speed from its file",
                      self.complaint(*self.arguments(CAPTURE.encode()), "--id", "3"))

    def test_list_has_one_model_a_line(self) -> None:
        models = subprocess.check_output([BINARY, "--list"], encoding="utf-8").split("\n")
        self.assertIn("lg-signage", models)
        self.assertIn(" ".join(models).strip(), self.complaint("--model", "?", "--pty", self.port))


if __name__ == "__main__":
    unittest.main()
