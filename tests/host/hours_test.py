# SPDX-License-Identifier: GPL-2.0
"""What `signagectl keep --check` says of `hours` and `holidays`. tests/unit has their meaning."""

import re
import unittest
from pathlib import Path

from schedule_test_support import DAYS, ScheduleCase, spans

MANUAL = Path(__file__).parents[2] / "Documentation/hours.md"


class Hours(ScheduleCase):
    key = "hours"
    other_lines = "holidays = Dec 25\n"

    def test_spellings(self):
        self.expect(spans(DAYS[:5], "08:00", "18:00") | spans(["Sat"], "09:30", "12:00"),
                    "Mo-Fr 08:00-18:00; Sa 09:30-12:00", "mo-fr 8:00-18:00 ; SA 9:30-12:00 ;",
                    "Monday to Friday: 8am - 6pm, Sat 9:30am-noon # the shop",
                    "Mo\u2013Sa\t08.00\u201318.00;Sa 09:30-12:00", "weekdays 8-18; Sa 9:30-12:00",
                    "January-December Mo-Sa 08:00-18:00; Sa 00:00-09:30,12:00-24:00 closed")

    def test_the_rest_of_the_syntax_is_refused_by_name(self):
        for name, *spellings in [
                ("SH, for school holidays,", "Mo-Fr 08:00-18:00; SH off", "sh,PH off"),
                ("'week', with week numbers,", "week 01-10 Mo 08:00-18:00", "week 2-52/2 Fr"),
                ("'sunrise'", "sunrise-sunset", "(sunrise+01:00)-20:00"),
                ("'sunset'", "Mo 08:00-Sunset"), ("'dawn'", "dawn-12:00"), ("'dusk'", "12:00-dusk"),
                ("'unknown'", "Mo 08:00-18:00 unknown"),
                ("an open end, '+',", "Fr 18:00+", "Fr 18:00-22:00+", "2027+ Mo", "Dec 25+"),
                ("a fallback rule, '||',", "Mo 08:00-18:00 || off"),
                ("a comment in quotes", 'Mo 08:00-18:00 "by appointment"', '24/7; "ask": Mo off'),
                ("'/', for a repeating period,", "10:00-16:00/01:30", "2026-2030/2", "Jan 01-31/2"),
                ("A point in time", "Mo 10:00", "10:00,12:00")]:
            self.refuse(f"{name} is not supported: ", *spellings)
        self.refuse("has an offset", "PH +1 day off", "PH -1 day", "Sa[-1] +1 day",
                    "Nov Th[4] +1 day", "Dec 25 +1 day", "Dec 25 -2 days")

    def test_what_is_wrong_is_named(self):
        self.refuse("date that does not exist", "Feb 30", "Apr 31", "Jan 00", "Jan 30-32",
                    "Jun 01,31", "Jan 01-Feb 30")
        self.refuse("time that does not exist", "08:60-09:00", "25:00-26:00", "08:00-48:01")
        self.refuse("ends before it begins", "Dec 24-02", "2027 Dec 24-2027 Jan 02")
        self.refuse("not a weekday of the month", "Mo[0]", "Mo[6]", "Mo[3-1]", "Mo[1", "Nov Th[9]")
        self.refuse("too far from Easter", "easter -81 days", "easter +251 days")
        self.refuse("not a range of days", "Mo-Do 08:00-18:00", "Mo- 08:00-18:00")
        self.refuse("is not understood", "Montag 08:00-18:00", "Mo 08:00-18:00 UTC")
        self.refuse("a comma too many", "Mo 08:00-18:00,, Tu 08:00-18:00")

    def test_what_is_in_doubt_is_not_guessed(self):
        self.refuse("could be morning or evening", "Mo-Fr 9-5", "Mo 9-5pm")
        self.refuse("'Sa 10:00-12:00' follows the hours", "Mo-Fr 08:00-18:00 Sa 10:00-12:00")
        self.refuse("follows the hours", "Mo-Fr 08:00-18:00 PH off", "08:00-18:00 Mo-Fr")
        self.refuse("cannot be in one list", "24/7; Su,Dec 25 off", "24/7; Dec 25,PH off")
        self.refuse("give that day its own rule", "Dec 25,Nov Th[4] off", "Nov Th[4],Dec 25 off")
        self.refuse("day before the month", "25 Dec off", "25.12. off", "08:00-18:00, 25 Dec off")
        self.refuse("year after the date", "Dec 25 2027 off", "Dec 25, 2027 off")
        self.refuse("letters after the day", "Dec 25th off", "Dec 24,25th off", "Dec 22nd off")
        self.refuse("a day at only one end", "Nov-Feb 15", "Nov 15-Feb")
        self.refuse("a year only at its end", "Dec 24-2027 Jan 02")
        self.refuse("is not a span of time", "Mo 2000-2200", "Mo 0800-1800")

    def test_a_rule_that_undoes_another_is_warned_of(self):
        self.expect(spans(DAYS[:5], "13:00", "18:00"), "Mo-Fr 08:00-12:00; Mo-Fr 13:00-18:00",
                    warning="'Mo-Fr 13:00-18:00' replaces 'Mo-Fr 08:00-12:00'")
        self.warn("which then does nothing", "08:00-12:00; 13:00-18:00",
                  "Sa 10:00-12:00; Mo-Su 08:00-18:00", "PH 08:00-12:00; PH 13:00-18:00",
                  "Jul Mo 08:00-12:00; Jul Mo-Fr 13:00-18:00")
        self.warn("Put exceptions last", "PH off; Mo-Fr 08:00-18:00", "Su off; Mo-Su 08:00-18:00",
                  "Dec 24 08:00-12:00; Mo-Fr 08:00-18:00", "Aug off, Mo-Fr 08:00-18:00")
        self.warn("at midnight", "Fr 20:00-02:00; Sa 20:00-02:00", "Mo-Sa 20:00-02:00; Su off",
                  "Mo-Su 20:00-02:00; We 20:00-04:00")

    def test_other_likely_mistakes_are_warned_of(self):
        self.warn("does not replace it", "Mo-Su 08:00-20:00, Su 10:00-16:00",
                  "Mo-Fr 08:00-18:00, Dec 24 08:00-12:00")
        self.warn("names no days", "Mo-Fr 08:00-12:00; 13:00-18:00")
        self.warn("is on all day", "Mo-Fr 08:00-18:00; PH", "24/7; Dec 25; Dec 26 off")
        self.warn("use the 24-hour clock", "Mo 9:00-5:00", "Mo 8:30-12:00,1:30-5:30")
        self.warn("put a comma before PH", "24/7; Sa,Su PH off")
        self.warn("is one day", "Mo-Mo 08:00-18:00")
        self.warn("lasts 24 hours", "Mo 08:00-08:00")
        self.warn("means whole years", "2000-2200")
        self.warn("of that one year", "2999 Nov-Feb 08:00-18:00")
        self.warn("leaves out its last day", "24/7; easter -2 days-easter +1 day off")
        self.warn("ends on Mar 01", "Dec 01-Feb 29 08:00-18:00")

    def test_hours_that_are_never_on_are_warned_of(self):
        self.warn("every rule says off", "PH off", "Su off; Dec 25 off", "02:00-05:00 off")
        self.warn("all its dates are past", "1960 Mo-Fr 08:00-18:00", "1960 Jan 01-1961 Mar 01")
        self.warn("not on at any time", "Mo-Fr 08:00-18:00, off", "Jul PH", "Dec 25 Mo[1]")

    def test_usual_hours_get_no_warning(self):
        self.accept("off", "24/7", "Sa,Su", "Dec; PH off", "21:00-06:00", "2999 Jul 08:00-18:00",
                    "Mo-Fr 08:00-18:00; We 08:00-12:00; Su off; PH off", "24/7; 02:00-05:00 off",
                    "Apr-Oct 08:00-20:00; Nov-Mar 09:00-17:00; Su 10:00-16:00",
                    "Fr 20:00-02:00, Sa 18:00-03:00", "Mo-Su 20:00-02:00, We 20:00-04:00",
                    "Mo-Su 08:00-20:00; Su off, Su 10:00-16:00", "off; Mo-Fr 08:00-18:00",
                    "Mo-Fr 08:00-12:00, Mo,Th 14:00-18:00", "14:00-16:00,10:00-11:00")

    def test_size_is_bounded(self):
        self.accept("; ".join(["24/7"] + ["Su off"] * 255))
        self.refuse("more than 256 rules", "; ".join(["24/7"] + ["Su off"] * 256))
        self.refuse("longer than 8192 characters", "Mo," * 2731 + "Tu")


class Holidays(ScheduleCase):
    key = "holidays"
    other_lines = "hours = 24/7; PH off\n"

    def test_they_are_what_ph_means(self):
        self.assertIn("a: off now", self.check("Jan-Jun ; July-December").stdout)
        self.assertIn("a: on now", self.check("2999 Jan 01").stdout)

    def test_only_dates_are_taken(self):
        self.refuse("is not a date", "25 Dec", "2027-12-25", "12/25", "Christmas", "Su", "PH",
                    "Dec 25 Jan 01", "Dec 25, 2027", "Jan 01,, Dec 25", "Nov Th")
        self.refuse("write 'PH off' in 'hours'", "Dec 25 off")
        self.refuse("has hours", "Dec 24 12:00-24:00")
        self.refuse("does not exist", "Jan 01, Feb 30")
        self.refuse("too far from that day", "Nov Th[4] +7 days")

    def test_a_list_that_has_run_out_is_warned_of(self):
        self.warn("all these dates are past", "1960 Dec 25, 1961 easter")
        self.accept("1960 Dec 25, Jan 01", "1960 Dec 25, 2999 Dec 25")


class Manual(ScheduleCase):
    def test_its_examples_are_accepted_without_a_warning(self):
        examples = re.findall(r"^    (hours|holidays)(?:\.\w+)? = (.*)$", MANUAL.read_text(),
                              re.M)
        self.assertGreater(len(examples), 5)
        for self.key, text in examples:
            self.other_lines = {"hours": Hours, "holidays": Holidays}[self.key].other_lines
            self.accept(text)


if __name__ == "__main__":
    unittest.main()
