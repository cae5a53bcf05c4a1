# SPDX-License-Identifier: GPL-2.0
"""The installed packages at work, under systemd and udev.

A suite's tests share one boot, so each puts back what it changes.
"""

from rig import debian, kernels

from .debian_guest import (ADAPTER, BY_PATH, CONFIG, LOBBY, LOBBY_BY_PATH, LOBBY_IS_READY, MARKS,
                           UART, DebianGuest)
from .debian_network import Networking
from .debian_reload import Reloading
from .debian_setup import SettingUp
from .expect import expect

HWDB_EXAMPLE = "/usr/share/signage/90-signage-power-key.hwdb"
KEY_POWER, KEY_DISPLAYTOGGLE = 116, 431


class _MainJob(DebianGuest):
    """What can differ from one kernel or release to the next."""

    def dkms_built_the_module(self) -> None:
        expect("The loaded module", self.guest.out("cat /sys/module/signage/srcversion"),
               self.guest.out("modinfo -F srcversion "
                              "/lib/modules/$(uname -r)/updates/dkms/signage.ko*"))

    def configured_port_attaches_at_boot(self) -> None:
        expect("The ports", self._ports(), ["ttyUSB0"])
        expect("The link by path", self._real(LOBBY_BY_PATH), self._real(LOBBY))
        self.guest.out(r"systemctl is-active 'dev-signage-by\x2dname-lobby.device'")
        self._expect_works(LOBBY, "usb")

    def onboard_display_has_its_links(self) -> None:
        [link] = self.guest.out(f"ls -d {BY_PATH}/pnp-*-id-1").split()
        expect("The link by name", self._real("/dev/signage/by-name/onboard"), self._real(link))
        self._expect_works(link, "serdev0")

    def main_job_works_on_both_lines(self) -> None:
        for link, line in ((LOBBY, "usb"), ("/dev/signage/by-name/onboard", "serdev0")):
            self.guest.out(f"echo 0 >{self._sysfs(link)}/power")
            expect("The power", self.guest.sim(line, "get power").strip(), "0")
            self.guest.out(f"signagectl -d {link} set power=on input=dvi")
            expect("The power and the input",
                   [self.guest.sim(line, f"get {name}").strip() for name in ("power", "input")],
                   ["1", "dvi"])


class _Services(_MainJob):
    """The units and the udev rules."""

    def configured_port_is_hidden_from_modem_probers(self) -> None:
        expect("What udev says", self._marks(self._real(ADAPTER)), MARKS)
        self.guest.sim("usb", "log clear")
        expect("Whether root's AT is refused", bool(self.guest.run(f"echo AT >{ADAPTER}")[0]), True)
        self._expect_works(LOBBY, "usb")
        expect("Whether it was sent", "41 54" in self.guest.sim("usb", "log"), False)

    def other_ports_are_untouched(self) -> None:
        self._expect_untouched(UART, "uart")

    def only_video_may_change_settings(self) -> None:
        display = self._sysfs()
        self.guest.out(f"runuser -u player -- sh -c 'echo 33 >{display}/brightness'")
        expect("The brightness", self.guest.sim("usb", "get brightness").strip(), "33")
        expect("The node", self.guest.out(f"stat -Lc '%U %G %a' {LOBBY}"), "root video 660")
        for user, file in (("visitor", f"{display}/brightness"), ("visitor", LOBBY),
                           ("player", f"{display}/factory_reset"),
                           ("player", f"{display}/display_id")):
            self.guest.out(f"test -e {file} && runuser -u {user} -- sh -c ': >>{file}' 2>&1 | "
                           "grep 'Permission denied'")

    def units_are_valid_and_confined(self) -> None:
        units = "signage-keep.service"
        expect("systemd-analyze verify's verdict",
               self.guest.run(f"systemd-analyze verify --man=no {units}"), (0, ""))
        # On a scale where a unit with no confinement has 96.
        self.guest.out(f"systemd-analyze security --threshold=30 {units}")
        expect("What udev thinks of the rules",
               self.guest.run("journalctl -qb -u systemd-udevd | grep -i signage")[1], "")

    def display_returns_under_another_tty(self) -> None:
        guest, display, old = self.guest, self._sysfs(), self._real(ADAPTER)
        guest.out(f"cd {display} && echo 0 >poll_interval_ms && echo 10000 >reply_timeout_ms")
        guest.sim("usb", "next always do cut 3")
        guest.sim("usb", "log clear")
        guest.out(f"cat {display}/contrast >/run/waiter 2>&1 &")
        self._wait_for_sim("usb", "log", "<")
        guest.unplug("adapter")
        guest.sim("usb", "next clear")
        guest.wait("grep 'No such device' /run/waiter")
        guest.wait(f"test ! -L {LOBBY} && test ! -L {LOBBY_BY_PATH} && "
                   f"! ls -l /proc/{self._keep_processes()[2]}/fd | grep {old}")

        # Somebody else's adapter takes the number.
        guest.plug("other")
        try:
            guest.wait(f"test -e /dev/{old} && udevadm settle")
            guest.plug("adapter")
            guest.wait(LOBBY_IS_READY)
            expect("Whether the tty is the same", self._real(ADAPTER) == old, False)
            expect("The link by path", self._real(LOBBY_BY_PATH), self._real(LOBBY))
            self._expect_works(LOBBY, "usb")
            expect("What udev says", self._marks(self._real(ADAPTER)), MARKS)
            expect("What is on the other adapter", (self._marks(old), guest.sim("other", "log")),
                   ({}, ""))
            expect("The ports", self._ports(), [self._real(ADAPTER)])
        finally:
            guest.unplug("other")

    def killed_service_attaches_again(self) -> None:
        unit = "signage-keep"
        self.guest.out(f"systemctl kill --signal=KILL {unit}")
        self.guest.wait(f"systemctl show -p NRestarts {unit} | grep =1 && "
                        f"systemctl is-active {unit}")
        self.guest.wait(LOBBY_IS_READY)
        self._expect_works(LOBBY, "usb")

    def keep_runs_by_itself(self) -> None:
        guest = self.guest
        guest.out("systemctl is-active signage-keep")
        self._wait_for_sim("usb", "get sharpness", "7")
        # Its confinement must let it write its memory, and anybody find it.
        guest.wait("grep sharpness /var/lib/signage/keep.conf")
        guest.out("runuser -u player -- signagectl doctor | grep 'keep is running'")
        with self._configuration(CONFIG.replace("sharpness = 7", "sharpness = 9")):
            guest.out("systemctl reload signage-keep")
            self._wait_for_sim("usb", "get sharpness", "9")
        guest.out("systemctl reload signage-keep")
        self._wait_for_sim("usb", "get sharpness", "7")

    def keep_is_harmless_with_no_configuration(self) -> None:
        with self._configuration(""):
            self.guest.out("rm /etc/signagectl.conf && systemctl restart signage-keep && "
                           "systemctl is-active signage-keep")
        self.guest.out("signage-reload")
        expect("What has failed", self.guest.out("systemctl -q --failed"), "")

    def _set_hwdb(self, command: str) -> None:
        """Make what the command prints the whole database, which compiles in no time."""
        sources = "/run/h/etc/udev/hwdb.d"
        self.guest.out(f"mkdir -p {sources} && {command} >{sources}/x.hwdb && "
                       "systemd-hwdb --strict --root=/run/h update && "
                       "cp --remove-destination /run/h/etc/udev/hwdb.bin /etc/udev/ && "
                       "udevadm control --reload && udevadm trigger --settle -s input")

    def _press_power(self, node: str) -> int:
        """Return the key code that programs get: the second event's, after the scan code."""
        self.guest.out(f"exec 5<{node}; dd bs=24 count=2 of=/run/key <&5 2>/dev/null &")
        self.guest.sim("usb", "press 0x0c")
        self.guest.wait("test $(stat -c %s /run/key) = 48")
        return int(self.guest.out("od -An -tu2 -j42 -N2 /run/key && rm /run/key"))

    def power_key_reaches_logind_only_on_request(self) -> None:
        guest, display = self.guest, self._sysfs()
        node = "/dev/input/" + guest.out(f"basename {display}/input*/event*")
        guest.out(f"echo passthrough >{display}/remote")
        expect("The key", self._press_power(node), KEY_DISPLAYTOGGLE)
        try:
            self._set_hwdb(f"grep -v SIGNAGE_POWER_SWITCH {HWDB_EXAMPLE}")
            # A logind that starts now looks at every device afresh.
            guest.out("systemctl restart systemd-logind")
            expect("The remapped key", self._press_power(node), KEY_POWER)

            self._set_hwdb(f"cat {HWDB_EXAMPLE}")
            pid = guest.out("systemctl show --value -p MainPID systemd-logind")
            guest.wait(f"ls -l /proc/{pid}/fd | grep {node}$")
            journal = "journalctl -qb -u systemd-logind | grep -c 'Power key pressed'"
            guest.out("journalctl --sync")
            expect("How many presses logind heard unasked", guest.run(journal)[1].strip(), "0")
            self._press_power(node)
            guest.wait(journal)
        finally:
            guest.out("rm /etc/udev/hwdb.bin && udevadm control --reload")


class Debian13(Networking, SettingUp, Reloading, _Services):
    """The tests of the last base run first, and its own run last."""

    suite = debian.DEBIAN_13

    def installing_on_a_running_system_attaches(self) -> None:
        self.guest.out("systemctl stop signage-keep")
        self.guest.out("dpkg --install /root/signage-tools_*.deb")
        self._expect_works(LOBBY, "usb")

    def an_upgrade_ends_the_old_units_and_switches_no_screen(self) -> None:
        """Somebody has switched one display on after hours, and the other off in its hours."""
        guest, units = self.guest, "/run/systemd/system"
        with self._reloaded(CONFIG):
            guest.out("systemctl stop signage-keep")
            self._write("/etc/signagectl.conf", CONFIG.replace("sharpness = 7", "on = never") +
                        "hours = 24/7\n")
            for name, port in (("attach", "/dev/%I"), ("tcp", "tcp://%I --model lg-signage")):
                self._write(f"{units}/signage-{name}@.service",
                            f"[Service]\nType=notify\nExecStart=signagectl attach {port} "
                            f"{'--configured' if name == 'attach' else ''}\n")
            guest.out(f"systemctl daemon-reload && systemctl start signage-tcp@localhost:9761 "
                      f"signage-attach@{self._real(ADAPTER)} && rm {units}/signage-*@.service && "
                      "cd /etc && iconv -t UTF-16 signagectl.conf >x && mv x signagectl.conf")
            guest.sim("serdev0", "set power 0")
            guest.wait("signagectl -d /sys/bus/serial/devices/serial0-0 get power | grep 0")
            for line in ("usb", "serdev0"):
                guest.sim(line, "history clear")

            guest.out("dpkg --install /root/signage-tools_*.deb")
            guest.wait("test $(journalctl -qb -u signage-keep | grep -c 'stands until') -ge 2")
            self._expect_works(LOBBY, "usb")
            expect("The units",
                   guest.out("systemctl list-units -q --all --plain 'signage-*@*'"), "")
            expect("What was switched",
                   [line for line in ("usb", "serdev0")
                    if "set power" in guest.sim(line, "history")], [])
            guest.out("rm /etc/signagectl.conf.UTF-16 && test ! -e /run/signage-upgrade")

    def removal_leaves_nothing(self) -> None:
        """Last, since it puts nothing back."""
        guest, adapter = self.guest, self._real(ADAPTER)
        guest.out("dpkg --purge signage-mqtt signage-tools signage-dkms")
        expect("The units", guest.out("systemctl list-units -q 'signage*'"), "")
        guest.out(f"stty -F /dev/{adapter} | grep 'line = 0' && rmmod signage")
        expect("modprobe's status", guest.run("modprobe signage")[0], 1)
        expect("What is left", guest.out(
            "find /etc /usr/bin /usr/sbin /usr/src /lib/modules /lib/udev /lib/systemd /var/lib "
            "-path '/usr/src/linux-*' -prune -o -name '*signage*' -print"), "")


class Debian12(_MainJob):
    suite = debian.DEBIAN_12


class Debian13Upgraded(_MainJob):
    suite = debian.DEBIAN_13
    upgraded = True

    def it_runs_the_newest_kernel(self) -> None:
        expect("The kernel", self.guest.out("uname -r"), kernels.get(kernels.NEWEST).release)
