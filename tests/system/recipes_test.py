# SPDX-License-Identifier: GPL-2.0
"""The manual's recipes and commands as printed, with real servers inside one guest."""

import contextlib
import json
import re
import shlex
from collections.abc import Iterator
from pathlib import Path

from rig import build, debian, initramfs, kernels, servers
from rig.common import TOP, RigError, attempt, run
from rig.guest import GuestError, boot, expect_quiet_kernel
from rig.suites import Suite
from rig.topology import Serdev, Topology

from .expect import expect

PAGE = TOP / "Documentation/recipes.md"
MQTT_PAGE = TOP / "Documentation/mqtt.md"
ALERTS = TOP / "Documentation/examples/alerts.yml"

TOPOLOGY = Topology(serdev=(Serdev("planar-ps", "1,2,5,all"),), uart=False)
ODD_NAME = 'the "back\\room"'
ODD_LABEL = r'display="the \"back\\room\""'
CONFIG = f"""\
[lobby]
device = /dev/signage0
on = always
[{ODD_NAME}]
device = /dev/signage1
on = always
[dead]
device = /dev/signage2
[window]
port = /tmp/window
model = samsung-mdc
[unplugged]
port = /dev/ttyUSB7
model = i3touch-p
"""
# A bad value, a section that is left out, and one whose name is taken.
FAULTS = """\
volume = loud
[mistyped]
port = /dev/ttyUSB8
model = sony
[lobby]
port = /dev/ttyUSB9
model = i3touch-p
"""
CLASH = f"line/{(CONFIG + FAULTS).splitlines().index('[mistyped]') + 4}"
STAMP = "signage_last_run_timestamp_seconds"
CONFIG_ERROR = "The configuration has errors. Run 'signagectl keep --check'"
STALE = "'signagectl metrics' has stopped, so the other alerts are blind"


def _printed(heading: str, language: str, page: Path = PAGE) -> str:
    section = page.read_text().partition(f"\n## {heading}\n")[2].partition("\n## ")[0]
    if not (block := re.search(rf"^```{language}\n(.*?)^```$", section, re.M | re.S)):
        raise RigError(f"{page} has no {language} block under {heading}")
    return block[1]


def _files() -> dict[str, str]:
    return TOPOLOGY.guest_files() | {
        "recipes/prometheus": _printed("Prometheus", "sh"),
        "recipes/mqtt": _printed("Events to a broker", "sh"),
        "recipes/network": _printed("A port through socat", "sh"),
        "etc/signagectl.conf": CONFIG + _printed("A port through socat", "ini"),
        "recipes/using-mqtt": _printed("Using it", "sh", MQTT_PAGE),
        "etc/fleet.conf": "user root\nlistener 1883 127.0.0.1\n" +
                          _printed("A broker for a fleet", "conf", MQTT_PAGE),
        "etc/mosquitto/acl": _printed("A broker for a fleet", "acl", MQTT_PAGE),
        "etc/faulty.conf": CONFIG + FAULTS,
        "etc/wall.conf": "".join(f"[{name}]\ndevice = /dev/signage{number}\n"
                                 for number, name in enumerate(("lobby", "left", "right"))),
        "completion": (TOP / "userspace/signagectl/signagectl.bash").read_text(),
        "etc/hosts": "127.0.0.1 localhost broker.example display.example\n",
        "etc/nsswitch.conf": "hosts: files\n",
        "etc/mosquitto.conf": "user root\nlistener 1883 127.0.0.1\nallow_anonymous true\n",
    }


def _firing(name: str, summary: str, *labels: dict[str, str], at: str = "6m") -> dict[str, object]:
    """One alert for each set of labels, and no other. A display's summary starts with its name."""
    return {"eval_time": at, "alertname": name, "exp_alerts": [
        {"exp_labels": each,
         "exp_annotations": {"summary": f"{each.get('display', '')} {summary}".strip()}}
        for each in labels]}


class Recipes(Suite):
    needs = [*debian.GUEST_TOOLS, "socat"]

    def set_up(self) -> None:
        prometheus = servers.unpacked("prometheus", ["prometheus", "prometheus-node-exporter"])
        kernel, simulator = kernels.get(), build.simulator()
        programs = [simulator, build.signagectl(), prometheus / "usr/bin/prometheus-node-exporter",
                    *servers.mqtt_programs(), *map(initramfs.host_program, ("bash", "socat"))]
        image = initramfs.create(self.scratch_directory() / "recipes.cpio", kernel, programs,
                                 _files())
        self.promtool = prometheus / "usr/bin/promtool"
        self.log = self.logs / "recipes.log"
        self.guest = self.stack.enter_context(
            boot(kernel, image, TOPOLOGY, simulator, self.log, host_controls=True))

    @contextlib.contextmanager
    def around_each(self) -> Iterator[None]:
        # A recipe's loop can start a process while the others are being ended.
        self.guest.must("tidy; tidy; rm -f /tmp/window")
        try:
            yield
            expect_quiet_kernel(self.guest.console())
        except GuestError:
            raise
        except RigError as error:
            raise RigError(self.guest.run("cat /tmp/background")[1] + str(error)) from None

    def _start(self, command: str) -> str:
        """Return its process ID."""
        return self.guest.must(f"{command} >>/tmp/background 2>&1 & echo $!").strip()

    def _bind(self) -> None:
        self.guest.sim("serdev0", "reset planar-ps 1,2,5")
        self.guest.must("echo serial0-0 >/sys/bus/serial/drivers/signage/bind")

    def _test_rules(self, metrics: str, alerts: list[dict[str, object]],
                    stamps: str = "1000+60x30") -> None:
        """Each sample keeps its value for half an hour, but the time stamp has these."""
        samples = [line.rpartition(" ") for line in metrics.splitlines() if line[0] != "#"]
        test = {"rule_files": [str(ALERTS)], "tests": [{
            "interval": "1m",
            "input_series": [{"series": series,
                              "values": stamps if series == STAMP else f"{value}+0x30"}
                             for series, _, value in samples],
            "alert_rule_test": alerts}]}
        (path := self.guest.directory / "alerts-test.yml").write_text(json.dumps(test))
        run(self.promtool, "test", "rules", path)

    def _expect_alerts(self, metrics: str) -> None:
        self._test_rules(metrics, [
            _firing("DisplayUnreachable", "does not answer", {"display": "unplugged"},
                    {"display": "yard"}, {"display": "dead", "state": "unreachable"}),
            _firing("DisplayDark", "is in standby during its hours", {"display": ODD_NAME}),
            _firing("DisplayFault", "reports a fan fault", {"display": "window", "kind": "fan"}),
            _firing("DisplayHot", "is too hot", {"display": "window", "sensor": "display"}),
            _firing("DisplayMisconfigured", ""), _firing("SignageConfigError", ""),
            _firing("SignageMetricsStale", "")])

        # After ten minutes the file stays as it is, or goes.
        for stamps in ("1000+60x10 1600+0x20", "1000+60x10 stale"):
            self._test_rules(metrics, [_firing("SignageMetricsStale", "", at="14m"),
                                       _firing("SignageMetricsStale", STALE, {}, at="22m")], stamps)

    def _expect_well_formed(self, metrics: str) -> None:
        (self.guest.directory / "metrics").write_text(metrics)
        expect("promtool's verdict", attempt("sh", "-c", '"$0" check metrics <metrics',
                                             self.promtool, cwd=self.guest.directory), (0, ""))

    def a_faulty_configuration_raises_alerts(self) -> None:
        self._bind()
        metrics = self.guest.must("signagectl -c /etc/faulty.conf metrics 2>/dev/null")
        self._expect_well_formed(metrics)
        self._test_rules(metrics, [
            _firing("SignageConfigError", CONFIG_ERROR, {}),
            _firing("DisplayMisconfigured", "has an error in its configuration",
                    *({"display": name} for name in ("unplugged", "mistyped", CLASH)))])

    def prometheus(self) -> None:
        guest, directory = self.guest, "/var/lib/prometheus/node-exporter"
        self._bind()
        for command in ("set @1 operating_hours 1234", "set @1 temp1_input 41", "set @2 power 0",
                        "option @5 dead 1"):
            guest.sim("serdev0", command)
        self._start("signage-sim --model samsung-mdc --pty /tmp/window "
                    "--do 'set fan_fault 1' --do 'set temp1_input 61'")
        guest.wait("signagectl attach /tmp/window --configured --daemon")
        guest.must(f"mkdir -p {directory} && sh /recipes/prometheus")

        metrics = guest.must(f"cat {directory}/signage.prom")
        self._expect_well_formed(metrics)
        self._expect_alerts(metrics)

        self._start("prometheus-node-exporter --web.listen-address=127.0.0.1:9100 "
                    "--collector.disable-defaults --collector.textfile --collector.hwmon "
                    f"--collector.textfile.directory={directory}")
        scraped = self.guest.wait("wget -q -O - http://127.0.0.1:9100/metrics")
        for sample in (
                "node_textfile_scrape_error 0", "signage_config_errors 0",
                'signage_volume{display="lobby"} 20',
                'signage_input{display="lobby",input="hdmi1"} 1',
                'signage_operating_seconds_total{display="lobby"} 4.4424e+06',
                'signage_fault{display="window",kind="lamp"} 0',
                'signage_temperature_celsius{display="window",sensor="display"} 61',
                f'signage_state{{{ODD_LABEL},state="standby"}} 1',
                f'signage_state{{{ODD_LABEL},state="unreachable"}} 0',
                'signage_state{display="dead",state="unreachable"} 1'):
            expect(f"Whether the scrape has {sample}", sample in scraped.splitlines(), True)
        for pattern, count in ((r"^signage_volume", 2), (r"^node_hwmon_temp_celsius.* 41$", 1),
                               (r'^signage_timeouts_total{display="dead"} [1-9]', 1),
                               (r"^node_hwmon_power", 0)):
            expect(f"How often the scrape has {pattern}", len(re.findall(pattern, scraped, re.M)),
                   count)

    def _expect_published(self, volume: int) -> None:
        self.guest.wait("mosquitto_pub -h 127.0.0.1 -t listening -n && : >/tmp/messages")
        self._start("sh -c 'exec mosquitto_sub -h 127.0.0.1 -t signage/+ >>/tmp/messages'")
        # Each try makes an event, since the first may come before everybody is listening.
        line = self.guest.wait(f"signagectl -d lobby set volume=0 volume={volume} && "
                               f"grep -m 1 '\"value\":{volume},' /tmp/messages")
        event = json.loads(line)
        expect("The message", (event["name"], event["setting"], event["value"]),
               ("lobby", "volume", volume))

    def mqtt(self) -> None:
        self._bind()
        broker = self._start("mosquitto -c /etc/mosquitto.conf")
        self._start("sh /recipes/mqtt")
        self._expect_published(31)

        self.guest.must(f"kill {broker}; echo serial0-0 >/sys/bus/serial/drivers/signage/unbind")
        self.guest.wait(f"! grep -q mosquitto /proc/{broker}/cmdline")
        self._bind()
        self._start("mosquitto -c /etc/mosquitto.conf")
        self._expect_published(32)

    def _start_bridge(self, *lines: str) -> None:
        self.guest.must("hostname shop12; printf '%s\\n' '[mqtt]' 'broker = mqtt://broker.example' "
                        f"'groups = shops' {shlex.join(lines)} >/etc/signage-mqtt.conf")
        self._start("signage-mqtt")

    def the_bridges_commands(self) -> None:
        self._bind()
        self._start("mosquitto -c /etc/mosquitto.conf")
        self._start_bridge()
        self.guest.wait("mosquitto_sub -t signage/shop12/lobby/volume -C 1 -W 5")
        expect("The output", self.guest.must("sh -e /recipes/using-mqtt"), "20\n")
        self.guest.wait("signagectl -d lobby get power | grep -x 0")
        expect("The volume", self.guest.sim("serdev0", "get volume"), "30\n")

    def the_acl_keeps_players_apart(self) -> None:
        def login(user: str) -> str:
            return f"-u {user} -P secret -V 5"

        def may_publish(user: str, topic: str) -> bool:
            return "Not authorized" not in guest.run(
                f"mosquitto_pub {login(user)} -q 1 -t {topic} -m 0")[1]

        guest = self.guest
        self._bind()
        guest.must("cd /etc/mosquitto; echo secret >/tmp/secret; : >users; chmod 600 users acl; "
                   "for user in shop12 shop13 control; do "
                   "mosquitto_passwd -b users $user secret; done; cd /; : >/tmp/background")
        self._start("mosquitto -c /etc/fleet.conf")
        self._start_bridge("username = shop12", "password_file = /tmp/secret",
                           "home_assistant = yes")
        for topic in ("signage/shop12/lobby/volume", "'homeassistant/number/shop12/+/config'"):
            guest.wait(f"mosquitto_sub {login('control')} -t {topic} -C 1 -W 5")

        expect("What another player can read", guest.run(
            f"mosquitto_sub {login('shop13')} -i signage-signage_2fshop12 -t '#' -W 2 2>/dev/null"
        )[1], "")
        expect("Where it can publish", [may_publish("shop13", topic) for topic in (
            "signage/shop13/status", "signage/shop12/lobby/volume/set", "signage/shop12/status",
            "signage/groups/shops/volume/set", "homeassistant/number/shop12/a/config")],
            [True, False, False, False, False])
        guest.must(f"mosquitto_pub {login('control')} -t signage/groups/shops/volume/set -m 41")
        guest.wait("signagectl -d lobby get volume | grep -x 41")
        expect("How often the volume was set", guest.sim("serdev0", "count volume"), "1\n")
        expect("What the bridge complained of", guest.run(
            "grep -E '^signage-mqtt: (lost|the broker refused)' /tmp/background")[1], "")

    def network(self) -> None:
        box = "socat TCP-LISTEN:4001,bind=127.0.0.1,reuseaddr,nodelay UNIX-CONNECT:/tmp/display"
        self._start("signage-sim --model planar-ps --socket /tmp/display --control /tmp/control")
        self.guest.wait("test -e /tmp/control")
        self._start("sh /recipes/network")
        for volume in ("31", "32"):
            pid = self._start(box)
            self.guest.wait(f"signagectl -d yard set volume={volume}")
            expect("The volume", self.guest.must("signage-sim --send /tmp/control get volume"),
                   f"{volume}\n")
            self.guest.must(f"kill -KILL {pid}")
            self.guest.wait("signagectl -d yard get volume; [ $? = 5 ]")

    def manual(self) -> None:
        """The tool's commands on the manual's pages, on a wall of six."""
        self._start("signage-sim --model planar-ps --id 1-6 --pty /tmp/wall --no-pace")
        self.guest.wait("signagectl attach /tmp/wall --model planar-ps --id 1-6 --daemon")
        for page in ("README.md", "Documentation/using.md", "Documentation/unattended.md"):
            commands = re.findall(r"^    ((?:signagectl|echo) .*)", (TOP / page).read_text(), re.M)
            expect(f"Whether {page} has commands", bool(commands), True)
            for command in commands:
                command = command.replace("signagectl", "signagectl -c /etc/wall.conf")
                if command.endswith(" watch"):
                    command = f"timeout 1 {command}; [ $? = 143 ]"
                status, output = self.guest.run(f"cd /tmp; {command}")
                expect(f"{output}The exit status of `{command}`", status, 0)

    def completion(self) -> None:
        self._bind()
        self.guest.must("ln -s /proc/self/fd /dev/fd")
        for words, offered in (("de", "detect"), ("attach x --da", "--daemon"),
                               ("-d lob", "lobby"), ("-d lobby set vol", "volume="),
                               ("-d lobby set input = h", "hdmi1"),
                               ("-d lobby set mute =", "off on toggle"),
                               ("-d lobby key m", "menu mute"),
                               ("-d lobby get op", "operating_hours")):
            expect(f"The completion of '{words}'", self.guest.must(
                f"bash -c '. /completion; COMP_WORDS=(signagectl {words}); "
                f"COMP_CWORD={len(words.split())}; _signagectl signagectl; "
                "echo ${COMPREPLY[*]}'").strip(), offered)
