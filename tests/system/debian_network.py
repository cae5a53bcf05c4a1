# SPDX-License-Identifier: GPL-2.0
"""Displays on the network, and the unit for MQTT. debian_test.py runs these."""

import contextlib
from collections.abc import Iterator

from .debian_guest import BY_PATH, CONFIG, LOBBY_IS_READY, DebianGuest
from .expect import expect

YARD = "/dev/signage/by-name/yard"
ON_NETWORK = """
[yard]
port = tcp://localhost
model = samsung-mdc
volume = 33
[gate]
port = tcp://[::1]:4001
model = planar-ps
[absent]
port = tcp://no-such.invalid
model = lg-signage
"""
ADDRESSES = ["tcp://localhost:1515", "tcp://[::1]:4001", "tcp://no-such.invalid:9761"]

BROKER = """\
listener 1883 127.0.0.1
password_file /etc/mosquitto/users
"""
BRIDGE = """\
[mqtt]
broker = mqtt://localhost
username = guest
password_file = /etc/signage-mqtt.password
"""
LOGIN = "-u guest -P hunter2"


class Networking(DebianGuest):
    @contextlib.contextmanager
    def _displays_on_loopback(self) -> Iterator[None]:
        self._write("/etc/hosts", "127.0.0.1 localhost\n")
        self.guest.out("signage-sim --model samsung-mdc --tcp 1515 --control /run/yard >/run/a & "
                       "signage-sim --model planar-ps --tcp '[::1]:4001' >/run/b &")
        try:
            self.guest.wait("test -s /run/a && test -s /run/b")
            yield
        finally:
            self.guest.out("kill $(pidof signage-sim); rm /run/a /run/b")
            self.guest.wait("! pidof signage-sim")

    def _tcp_ports(self) -> list[str]:
        return [port for port in self._ports() if "://" in port]

    def _expect_confined(self, unit: str, most: int) -> None:
        expect("systemd-analyze verify's verdict",
               self.guest.run(f"systemd-analyze verify --man=no '{unit}'"), (0, ""))
        self.guest.out(f"systemd-analyze security --threshold={most} '{unit}'")

    def _expect_powerless(self, process: str) -> None:
        status = self.guest.out(f"cat /proc/{process}/status")
        fields = {name: value.split() for name, _, value in
                  (line.partition(":") for line in status.splitlines())}
        expect(f"Whether {process} is root, its capabilities, and its filter of system calls",
               ("0" in fields["Uid"], int(fields["CapPrm"][0], 16), fields["Seccomp"]),
               (False, 0, ["2"]))

    def network_ports_follow_the_configuration(self) -> None:
        guest = self.guest
        with self._displays_on_loopback(), self._reloaded(CONFIG + ON_NETWORK) as output:
            expect("The output", output.splitlines()[1:],
                   [f"{address} is attached" for address in ADDRESSES])
            expect("The names", self._names(), ["absent", "gate", "lobby", "onboard", "yard"])
            expect("The link by path", self._real(f"{BY_PATH}/tcp-localhost:1515-id-0"),
                   self._real(YARD))
            guest.wait("signage-sim --send /run/yard get volume | grep -x 33")
            guest.out("runuser -u player -- signagectl -d gate set volume=5")
            guest.wait("signagectl -d absent get state | grep -x unreachable")
            main, network, _ = self._keep_processes()
            self._expect_powerless(main)
            self._expect_powerless(network)
            expect("The user and groups of the network's process",
                   guest.out(f"grep -E '^(Uid|Groups)' /proc/{network}/status").split(),
                   ["Uid:", *["65534"] * 4, "Groups:"])

            before = self._attachment(ADDRESSES[0])
            self._write("/etc/signagectl.conf", CONFIG + ON_NETWORK.partition("[absent]")[0] +
                        "remote_keys = yes\n")
            expect("The output", guest.out("signage-reload").splitlines()[1:],
                   ["tcp://localhost:1515 is attached, as before", "tcp://[::1]:4001 is attached"])
            expect("The attachment", self._attachment(ADDRESSES[0]), before)
            expect("The ports", self._tcp_ports(), sorted(ADDRESSES[:2]))

            # As at a boot.
            guest.out("systemctl restart signage-keep")
            guest.wait("signagectl -d yard -d gate get volume && "
                       f"test -e {YARD} && test -e /dev/signage/by-name/gate")
        expect("The ports", self._tcp_ports(), [])

    def setup_starts_a_network_port_as_a_service(self) -> None:
        with self._displays_on_loopback(), self._reloaded(CONFIG):
            self.guest.out("signagectl setup tcp://localhost")
            expect("The ports", self._tcp_ports(), ADDRESSES[:1])
            self.guest.out("test $(pidof signagectl | wc -w) = 3")

    def _wait_retained(self, topic: str, value: str) -> None:
        self.guest.wait(f"mosquitto_sub {LOGIN} -t signage/guest/{topic} -C 1 -W 5 | "
                        f"grep -x {value}")

    def the_bridge_runs_once_it_is_configured(self) -> None:
        guest = self.guest
        expect("Its state with no file", guest.run("systemctl is-active signage-mqtt")[1].strip(),
               "inactive")
        self._write("/etc/mosquitto/conf.d/test.conf", BROKER)
        self._write("/etc/signage-mqtt.conf", BRIDGE)
        try:
            guest.out("mosquitto_passwd -b -c /etc/mosquitto/users guest hunter2 && "
                      "chown mosquitto /etc/mosquitto/users && systemctl start mosquitto")
            guest.out("echo hunter2 | "
                      "install -m 640 -g signage-mqtt /dev/stdin /etc/signage-mqtt.password")
            guest.out("systemctl is-enabled signage-mqtt && systemctl restart signage-mqtt")
            self._wait_retained("lobby/state", "on")
            self._expect_confined("signage-mqtt.service", 25)
            self._expect_powerless(guest.out("systemctl show --value -p MainPID signage-mqtt"))

            # Its confinement must let it hear of a display that comes back, and of a new name.
            guest.unplug("adapter")
            guest.wait("test ! -L /dev/signage/by-name/lobby")
            guest.sim("usb", "set volume 61")
            guest.plug("adapter")
            guest.wait(LOBBY_IS_READY)
            self._wait_retained("lobby/volume", "61")
            with self._reloaded(CONFIG.replace("[lobby]", "[foyer]")):
                self._wait_retained("foyer/volume", "61")
                guest.out(f"mosquitto_pub {LOGIN} -t signage/guest/foyer/volume/set -m 62")
                self._wait_for_sim("usb", "get volume", "62")
            expect("Whether the journal has the password",
                   "hunter2" in guest.out("journalctl -qb -u signage-mqtt"), False)
        finally:
            guest.out("systemctl stop signage-mqtt mosquitto; rm -f /etc/signage-mqtt.*")
