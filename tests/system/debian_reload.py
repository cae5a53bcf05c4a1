# SPDX-License-Identifier: GPL-2.0
"""signage-reload, and what udev and the services make of a file. debian_test.py runs these."""

from .debian_guest import (ADAPTER, BY_PATH, CONFIG, LOBBY, LOBBY_IS_READY, MARKS, UART,
                           DebianGuest)
from .expect import expect

FILE = "/etc/signagectl.conf"
BY_NAME = "/dev/signage/by-name"


def on_uart(name: str, *lines: str, model: str = "planar-ps") -> str:
    return "\n".join([f"[{name}]", f"port = /dev/{UART}", f"model = {model}", *lines, ""])


class Reloading(DebianGuest):
    def reload_takes_up_an_edited_configuration(self) -> None:
        guest, adapter = self.guest, self._real(ADAPTER)
        edited = (f"[left]\nport = /dev/{UART}\nmodel = planar-ps\nid = 3\n"
                  f"[right]\nport = /dev/{UART}\nmodel = planar-ps\nid = 4\n"
                  f"[foyer]\ndevice = /sys/bus/serial/devices/serial0-0\n")
        guest.sim("uart", "reset planar-ps 3,4")
        guest.out("rm -f /run/changed-*")
        with self._configuration(edited):
            expect("The output", guest.out("signage-reload"), f"/dev/{UART} is attached")
            expect("The names", self._names(), ["foyer", "left", "right"])
            expect("The link by path", self._real(f"{BY_PATH}/{UART}-id-4"),
                   self._real("/dev/signage/by-name/right"))
            self._expect_works("/dev/signage/by-name/left", "uart")
            expect("The ports", self._ports(), [UART])
            expect("The UART's trigger", guest.out(f"cat /sys/class/tty/{UART}/rx_trig_bytes"), "1")
            expect("What udev says", [self._marks(UART), self._marks(adapter)], [MARKS, {}])
            expect("The ports that got an event", guest.out("ls /run/changed-*").split(),
                   [f"/run/changed-{tty}" for tty in (UART, adapter)])
        guest.out("signage-reload")
        self._expect_works(LOBBY, "usb")

    def _expect_refusal(self, *complaints: str) -> None:
        state = "systemctl show -p MainPID -p ExecReload 'signage-*'; ls -l /dev/signage/*"
        before = self.guest.out(state)
        status, output = self.guest.run("signage-reload")
        expect(f"{output}The status, and what it does not say",
               (status, [part for part in complaints if part not in output]), (2, []))
        expect("The services and the links", self.guest.out(state), before)

    def reload_changes_nothing_for_a_bad_file(self) -> None:
        for text, *complaints in (
                ("[lobby]\nmodle = planar-ps\n", f"{FILE}:2: "),
                (on_uart("a", model="viewsonic"), f"{FILE}:3: ", "viewsonic-lfd"),
                (on_uart("a", "id = 300"), f"{FILE}:4: ", "1 to 98"),
                (on_uart("a", "input = hdmi9"), f"{FILE}:4: ", "hdmi1")):
            with self._configuration(text):
                self._expect_refusal(*complaints)

        with self._configuration(on_uart("a")):
            try:
                self.guest.out(f"chmod 640 {FILE}")
                self._expect_refusal("chmod")
            finally:
                self.guest.out(f"chmod 644 {FILE}")

    def reload_shows_a_warning_and_goes_on(self) -> None:
        with self._reloaded(CONFIG + on_uart("a", "on = mon-fri 8:00-18:00 ; sat 10:00-14:00")) \
                as output:
            expect(f"{output}Whether it warns", "warning: " in output, True)
            expect("The names", self._names(), ["a", "lobby", "onboard"])

    def reload_leaves_unchanged_ports_alone(self) -> None:
        guest, uart = self.guest, f"/dev/{UART}"
        guest.sim("uart", "reset planar-ps 1,2")
        with self._reloaded(CONFIG + on_uart("side")):
            self._wait_for_sim("usb", "get sharpness", "7")
            guest.out("signagectl -d lobby set sharpness=2 && rm -f /run/changed-*")
            lobby = self._attachment(ADAPTER)

            for afresh, edit in ((False, on_uart("side", "id = 1", "baud = 9600", "volume = 31")),
                                 (True, on_uart("side", "baud = 19200")),
                                 (True, on_uart("side", "baud = 19200", model="viewsonic-lfd")),
                                 (True, on_uart("side") + on_uart("more", "id = 2")),
                                 (True, on_uart("side", "id = 2"))):
                before = self._attachment(uart)
                self._write(FILE, CONFIG + edit)
                expect("The output", guest.out("signage-reload").splitlines(),
                       [f"{ADAPTER} is attached, as before",
                        f"{uart} is attached{'' if afresh else ', as before'}"])
                expect(f"{edit}Whether it was attached afresh",
                       self._attachment(uart) != before, afresh)

            # Once this setting has arrived, keep has dealt with all the reloads.
            self._write(FILE, CONFIG + on_uart("renamed", "id = 2", "volume = 32"))
            before = self._attachment(uart)
            guest.out("signage-reload")
            self._wait_for_sim("uart", "get @2 volume", "32")
            expect("The names", self._names(), ["lobby", "onboard", "renamed"])
            expect("The attachments", [self._attachment(ADAPTER), self._attachment(uart)],
                   [lobby, before])
            expect("The lobby's sharpness", guest.sim("usb", "get sharpness").strip(), "2")
            expect("The ports that got an event", guest.out("find /run -name 'changed-*'"), "")

            guest.out("systemctl stop signage-keep; signage-reload")
            expect("The names after a stop", self._names(), ["lobby", "onboard", "renamed"])

        expect("The ports", self._ports(), [self._real(ADAPTER)])
        expect("What udev says of the port that was removed", self._marks(UART), {})
        guest.out(f"stty -F {uart} | grep 'line = 0' && signagectl -d lobby set sharpness=7")

    def reload_resets_a_tunable_whose_line_is_gone(self) -> None:
        shown = "signagectl -d a get poll_interval_ms | grep -x"
        with self._reloaded(CONFIG + on_uart("a", "poll_interval_ms = 777")):
            self.guest.wait(f"{shown} 777")
            self._write(FILE, CONFIG + on_uart("a"))
            self.guest.out("signage-reload")
            self.guest.wait(f"{shown} 2000")

    def reload_does_not_stop_halfway(self) -> None:
        guest = self.guest
        self._write("/usr/local/bin/udevadm", '#!/bin/sh\nkill -HUP $PPID\nexec /bin/udevadm "$@"')
        try:
            guest.out("chmod +x /usr/local/bin/udevadm")
            with self._reloaded(CONFIG + on_uart("a")):
                expect("The names", self._names(), ["a", "lobby", "onboard"])
        finally:
            guest.out("rm /usr/local/bin/udevadm")

    def names_in_any_script_get_their_own_links(self) -> None:
        ids = {"入口": 1, "出口": 2, "Вход": 3, "Кафе": 4, "Café": 5}
        self.guest.sim("uart", "reset planar-ps 1-5")
        with self._reloaded("".join(on_uart(name, f"id = {ids[name]}") for name in ids)):
            ids["Caf__"] = ids["Café"]
            expect("The names", self._names(), sorted(ids))
            for name, number in ids.items():
                expect(f"The link {name}", self._real(f"{BY_NAME}/{name}"),
                       self._real(f"{BY_PATH}/{UART}-id-{number}"))

    def a_name_outlasts_an_edit_but_not_a_new_id(self) -> None:
        guest = self.guest
        guest.sim("uart", "reset planar-ps 1")
        with self._reloaded(on_uart("Café")):
            display = self._real(f"{BY_NAME}/Café")
            self._write(FILE, "")
            guest.out(f"signagectl -d {display} set input=dvi")
            guest.wait(f"udevadm info /dev/{display} | grep INPUT=dvi && udevadm settle")
            expect("The names while the file is empty", self._names(), ["Caf__", "Café"])

            self._write(FILE, on_uart("moved", "id = 2"))
            guest.out(f"signagectl -d {display} set display_id=2")
            guest.wait(f"udevadm info /dev/{display} | grep SIGNAGE_ID=2 && udevadm settle")
            expect("The names after the new ID", self._names(), ["moved"])

    def a_bad_line_costs_no_other_display(self) -> None:
        guest = self.guest
        chain = (on_uart("loud", "volume = loud") + on_uart("typo", "id = 2", "volum = 20") +
                 on_uart("lost", "id = 300") + on_uart("good", "id = 3", "volume = 33"))
        guest.sim("uart", "reset planar-ps 1-3")
        guest.out("signagectl -d lobby set sharpness=2 poll_interval_ms=0")
        guest.unplug("adapter")
        guest.wait(f"test ! -L {LOBBY}")
        # The bad file is not reloaded. It comes into effect as at a boot.
        with self._reloaded(CONFIG):
            self._write(FILE, chain + CONFIG)
            guest.out(f"systemctl restart signage-keep && udevadm trigger -c add /dev/{UART}")
            guest.plug("adapter")
            guest.wait(f"test -e {BY_NAME}/good && {LOBBY_IS_READY}")
            expect("The names", self._names(), ["good", "lobby", "loud", "onboard", "typo"])
            self._wait_for_sim("uart", "get @3 volume", "33")
            self._wait_for_sim("usb", "get sharpness", "7")

    def the_last_copy_of_a_file_that_cannot_be_read_goes_on(self) -> None:
        guest = self.guest
        guest.out(f"signage-reload && chown visitor {FILE} && chmod 600 {FILE}")
        try:
            guest.sim("usb", "set sharpness 2")
            guest.out("systemctl restart signage-keep")
            self._wait_for_sim("usb", "get sharpness", "7")
        finally:
            guest.out(f"chown root {FILE} && chmod 644 {FILE} && signage-reload")
