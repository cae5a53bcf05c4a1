# SPDX-License-Identifier: GPL-2.0
"""make record: writes down what a release offers, for released_test.py to hold later ones to."""

import json
import os
import re
import shutil
import tempfile
from pathlib import Path
from typing import Any

from rig.common import TOP, RigError, attempt, run
from rig.guest import Guest
from rig.progress import say, working
from rig.results import log_directory

from . import transcript
from .transcript import HEADER, RELEASED

PRODUCT = ["Kbuild", "kernel", "userspace"]
UAPI = TOP / "kernel/uapi"
MONDAY_NOON = "at '2026-12-21 12:00:00'"
TUNABLES = "cache_time_ms reply_timeout_ms warmup_timeout_ms command_gap_ms"
OFF_KEYS = ["power", "power-off"]
# The chart below these lines is layout.
COMING_CHANGES = "keep --check | grep -E 'now|UTC  '"
# The model whose capture is stored. Only its captures have `select` lines.
CAPTURED = "nec-multisync"

# One of `signagectl --json settings`.
Setting = dict[str, Any]

# Every command and flag that needs no particular model.
TOOL_COMMANDS = [
    "rmmod signage && modprobe signage && values /sys/module/signage/parameters ldisc "
    "poll_interval_ms",
    "grep ' signage$' /lib/modules/*/modules.alias",
    "signagectl --json list",
    "status signagectl get volume",
    "status signagectl no-such-command",
    "signagectl --help >/dev/null && signagectl -h >/dev/null && signagectl help >/dev/null",
    "signagectl set --help >/dev/null && signagectl help set >/dev/null",
    "signagectl --json models i3touch-p",
    "status signagectl models no-such-model",
    "{ signagectl --version && signagectl -V && signage-sim --version; } | cut -d' ' -f1",
    "plug --model planar-ps --id 2-5 --baud 19200 --no-pace --trace /tmp/trace --do 'set mute 1'",
    "sim get mute",
    "signagectl detect /tmp/tty --id 2,3 --baud 19200 | grep -E '^(model|id|baud) ='",
    "signagectl attach /tmp/tty --model planar-ps --id 2,3-5,all --baud 19200 --daemon",
    "values /sys/class/signage signage0/display_id signage4/display_id",
    "status signagectl get volume",
    "status signagectl -d signage9 get volume",
    "signagectl -d signage1 set volume=7 volume=+5 mute=toggle input='HDMI 1' && told ', '",
    "signagectl --display /dev/signage1 get volume",
    "signagectl -d signage1 get volume mute state",
    "signagectl -a -j get volume",
    "signagectl --all get volume",
    "signagectl -d signage4 set volume=9 && sleep 1 && sim get @5 volume",
    "sim history clear; signagectl -d signage0 key menu down 0x07 && told ', '",
    "signagectl -d signage0 raw 67 66 30 30 30",
    "signagectl -d signage0 --json raw --text gf000",
    "signagectl -d signage0 raw --no-reply --text s5033 && sleep 1 && sim get volume",
    "signagectl --all wall 2x2 && for id in 2 3 4 5; do echo $id: $(sim get @$id wall_x) "
    "$(sim get @$id wall_y) $(sim get @$id wall_width) $(sim get @$id wall_height); done",
    "signagectl --all wall off && sim get @5 wall_width",
    f"{MONDAY_NOON}; signagectl -d signage0 clock sync && "
    "signagectl -d signage0 get clock_year clock_month clock_day clock_hour clock_minute",
    "echo 'volume = 3' | signagectl -d signage0 apply - && sim get volume",
    "echo 'volume = loud' | status signagectl -d signage0 apply -",
    "attach planar-ps --id none && signagectl --json list && errno volume",
    "attach planar-ps && sim next do refuse && errno volume 30",
    "sim next do refuse && status signagectl set volume=30",
    "attach planar-ps && signagectl set remote=passthrough",
    "during watch 'sim press KEY_MENU; signagectl set volume=31 power=0' | grep -v '\"power\"'",
    "plug --model i3touch-p && signagectl attach /tmp/tty --daemon && signagectl get model",
    "plug --model shirui-iip && status signagectl -c /tmp/new.conf setup /tmp/tty | tail -n 1",
    "signagectl -c /tmp/new.conf setup /tmp/tty --yes --model shirui-iip --baud 9600 >/dev/null && "
    "grep -E '^(port|model|baud) =' /tmp/new.conf && signagectl get model",
    "signagectl -c /tmp/new.conf attach /tmp/tty --configured --check >/dev/null",
    "signagectl -c /tmp/new.conf ports",
    "plug --model planar-ps; signage-sim --model lg-signage --tcp 9761 >/tmp/tcp & "
    "await test -s /tmp/tcp && signagectl --json detect tcp://127.0.0.1",
    "signagectl attach tcp://127.0.0.1 --model lg-signage --remote-keys --daemon && "
    "signagectl --json status && grep ADDRESS $display/uevent",
    "signage-sim --list",
    "attach samsung-mdc && signagectl doctor --capture /tmp/capture >/dev/null && "
    "grep -E '^(signage-capture|model|id|baud|query|end)' /tmp/capture",
    "signagectl doctor /tmp/tty --id 2 --baud 19200 >/dev/null",

    f"unplug; simulate --replay {CAPTURED}.capture && signagectl attach /tmp/tty --daemon && "
    "signagectl --json dump && signagectl --json get temperature serial_number",

    "unplug; signage-sim --model samsung-mdc --tcp 1515 --control /tmp/control >/tmp/tcp2 & "
    "await test -s /tmp/tcp2 && signagectl -c hours.conf ports",
    f"{MONDAY_NOON}; signagectl -c hours.conf {COMING_CHANGES}",
    "signagectl -c hours.conf attach tcp://127.0.0.1 --configured --daemon && "
    "keep hours.conf && sim get volume && sim get input",
    "at '2026-12-21 12:59:50'; sleep 30; sim get volume",
    "at '2026-12-25 12:00:00'; sleep 30; sim get power",

    "signage-mqtt --help >/dev/null && signage-mqtt -h >/dev/null && "
    "{ signage-mqtt --version && signage-mqtt -V; } | cut -d' ' -f1",
    "echo secret >/tmp/password && openssl req -config /dev/null -x509 -newkey ed25519 -nodes "
    "-subj /CN=player -keyout /tmp/key -out /tmp/certificate && "
    "signage-mqtt --check --config mqtts.conf >/dev/null",
    "status signage-mqtt --check -c hours.conf",
    "attach viewsonic-lfd --id 2 && bridge -c mqtt.conf --displays viewsonic-lfd.conf && "
    "retained 'shop/12/#'",
    "retained 'homeassistant/#' | cut -d' ' -f1",
    "order shop/12/Front_lobby/volume/set +5 && sim get volume",
    "order signage/groups/north/input/set 'HDMI 2' && sim get input",
    "order shop/12/Front_lobby/volume/set loud | sed 's/\"error\":\".*\"/\"error\":\"words\"/'",
]

# Files as a user writes them, with every key that the models' own configurations lack.
STORED = {
    "hours.conf": """[defaults]
model = samsung-mdc
hours = Mo-Fr 08:00-18:00; Sa 10:00-16:00; PH off
holidays = Jan 01, Dec 25-26, easter -2 days, Nov Th[4]
hours.lunch = Mo-Fr 12:00-13:00
volume = 20%

[Café]
port = tcp://127.0.0.1
remote_keys = yes
volume.lunch = 35
input = HDMI 2
""",
    "mqtt.conf": """[mqtt]
broker = mqtt://127.0.0.1:1883
username = shop12
password_file = /tmp/password
prefix = shop/12
groups = shops, north
home_assistant = yes
""",
    "mqtts.conf": """[mqtt]
broker = mqtts://127.0.0.1
ca_file = /tmp/certificate
cert_file = /tmp/certificate
key_file = /tmp/key
""",
}


def _values(setting: Setting) -> list[str]:
    if setting["kind"] == "range":
        return [str(setting["min"]), str(setting["max"])]
    return {"bool": ["0", "1"], "action": ["1"]}.get(setting["kind"]) or setting["choices"]


def _writes(model: str, settings: list[Setting]) -> list[str]:
    """Whatever can switch the display off or lose it is followed by a fresh start."""
    commands = []
    for setting in settings:
        name = setting["name"]
        if "write" not in setting["flags"] or name.endswith("_ms"):
            continue
        harmless = [value for value in _values(setting) if value not in OFF_KEYS]
        for values in (harmless, *([key] for key in OFF_KEYS if key in _values(setting))):
            commands.append(f"writes {name} {' '.join(values)}")
            if name in ("power", "key") or "admin" in setting["flags"]:
                commands.append(f"attach {model}")
    return commands


def _model_commands(model: str, settings: list[Setting], plug: str) -> list[str]:
    configured = f"signagectl --config {model}.conf"
    readings = [setting["name"] for setting in settings if "read" in setting["flags"]
                and "write" not in setting["flags"]]
    return [
        f"plug --model {model} && signagectl --json detect /tmp/tty",
        f"signagectl attach /tmp/tty --daemon --model {model}",
        f"values $display model display_id {TUNABLES}",
        f"attach {model}", "files", "choices", "signagectl --json settings",
        "signagectl --json status", "signagectl --json list",
        f"signagectl --json get state {' '.join(readings)}",
        "grep -E '^(SIGNAGE_|DEVNAME)' $display/uevent",
        "children",
        "signagectl doctor >/dev/null",
        "during monitor 'signagectl set volume=30' | grep '\"event\":\"set\"'",
        "sim history clear",
        *_writes(model, settings),
        "errno volume 101", "errno volume loud", "status signagectl set volume=101",
        f"attach {model} && signagectl set power=0 && errno volume",
        "status signagectl get volume",
        "signagectl --json status",
        f"attach {model} && sim option cable out && errno volume",
        "status signagectl --json status",

        f"attach {model} && signagectl apply {model}.dump && told",
        "signagectl dump | grep -v '^#'", "signagectl --json dump",

        f"{MONDAY_NOON}; {configured} {COMING_CHANGES}",
        f"plug {plug} && {'sim set standby_enable 1 && ' if model == 'sony-bravia' else ''}"
        "sim set power 0",
        f"{configured} attach /tmp/tty --configured --daemon && {configured} --json list",
        f"DEVNAME=/tmp/tty {configured} udev import",
        f"DEVPATH=${{display#/sys}} {configured} udev import",
        f"keep {model}.conf && told && values $display command_gap_ms",
        f"metrics -c {model}.conf",
        "sim set input hdmi1; sim set volume 1; sleep 60; sim get input; sim get volume",
        "at '2026-12-21 18:59:50'; sleep 60; told",
    ]


def _configuration(model: str, has_ids: bool, dump: str) -> str:
    # A section has either hours or a power.
    settings = re.sub(r"^power = .*\n", "", dump, flags=re.M)
    return (f"{HEADER}[Front lobby]\nport = /tmp/tty\nmodel = {model}\n"
            f"id = {2 if has_ids else 'none'}\nbaud = 19200\n"
            "on = Mon-Fri 7:30-12:30 13:00-19:00, sat 10pm-2am ; a comment\n"
            f"hold = input\ncommand_gap_ms = 5\n{settings}\n"
            "[onboard]\ndevice = /dev/signage9\non = always\n")


def _explore(model: str, guest: Guest, out: Path) -> list[str]:
    """Store a dump and a configuration, and return the commands to record."""
    def last_output(*commands: str) -> str:
        *_, output = transcript.outputs(guest, "/", [f"attach {model}", *commands])
        if not output.endswith("exit 0\n"):
            raise RigError(f"`{commands[-1]}` failed on {model}: {output}")
        return output.removesuffix("exit 0\n")

    [display] = json.loads(last_output("signagectl --json settings"))
    settings: list[Setting] = display["settings"]
    # Values that a display does not start with, so that restoring them shows.
    dump = last_output(*(f"writes {setting['name']} {_values(setting)[-1]}" for setting in settings
                         if "saved" in setting["flags"]), "signagectl dump")
    has_ids = isinstance(display["display_id"], int)
    (out / f"{model}.dump").write_text(dump)
    if model == CAPTURED:
        (out / f"{model}.capture").write_text(last_output(
            "sim set volume 77; signagectl doctor --capture /tmp/capture", "cat /tmp/capture"))
    (out / f"{model}.conf").write_text(_configuration(model, has_ids, dump))
    return _model_commands(model, settings,
                           f"--model {model} --baud 19200{' --id 2' if has_ids else ''}")


def _uapi() -> str:
    """The header's numbers and layouts, as assertions. Reserved members may find a use."""
    header = re.sub(r"/\*.*?\*/", "", (UAPI / "linux/signage.h").read_text(), flags=re.S)
    prints = [f'printf("NUMBER({name}, {"%#llx" if "_IOC_" in name else "%lld"});\\n", '
              f"(long long){name});"
              for name in re.findall(r"^(?:#define |\t)(SIGNAGE_\w+)", header, re.M)]
    for struct, body in re.findall(r"^struct (\w+) {(.*?)^};", header, re.M | re.S):
        prints.append(f'printf("\\nSTRUCT({struct}, %zu, %zu);\\n", sizeof(struct {struct}), '
                      f"_Alignof(struct {struct}));")
        for kind, name, count in re.findall(r"((?:struct )?\w+) (\w+)(?:\[(\w+)\])?;", body):
            if name != "reserved":
                kind = kind.replace("__aligned_", "__") + ("[%d]" if count else "")
                prints.append(f'printf("MEMBER({struct}, {name}, %zu, {kind});\\n", '
                              f"__builtin_offsetof(struct {struct}, {name}), {count or 0});")
    with tempfile.TemporaryDirectory(prefix="signage-") as directory:
        program = Path(directory, "print")
        program.with_suffix(".c").write_text("#include <stdio.h>\n#include <linux/signage.h>\n"
                                             f"int main(void) {{ {' '.join(prints)} }}\n")
        run("gcc", f"-I{UAPI}", "-o", program, program.with_suffix(".c"))
        return f'// SPDX-License-Identifier: GPL-2.0\n#include "../uapi.h"\n\n{run(program)}'


def _record_into(out: Path) -> None:
    log = log_directory() / "guest.log"
    models = sorted(path.name for path in TOP.glob("tests/selftests/data/settings/*"))
    for name, text in STORED.items():
        (out / name).write_text(HEADER + text)
    with transcript.guest_with_records(log) as guest:
        commands = {model: _explore(model, guest, out) for model in models}
    failed: list[str] = []
    with transcript.guest_with_records(log) as guest:
        for name, its_commands in {"tool": TOOL_COMMANDS, **commands}.items():
            steps = transcript.replay(guest, out.name, its_commands)
            # Or a later release would be held to a failure that nobody meant.
            failed += [f"{name}: {step.command}" for step in steps if step.facts[-1] != "exit 0"]
            transcript.write(out / f"{name}.txt", steps)
    if failed:
        raise RigError("\n".join([*failed, f"These commands failed. Log: {log}"]))
    (out / "uapi.c").write_text(_uapi())


def record() -> int:
    release = run("git", "rev-parse", "--short=7", os.environ.get("RELEASE") or "HEAD").strip()
    if attempt("git", "diff", "--quiet", release, "--", *PRODUCT)[0]:
        raise RigError(f"The product is not as in {release}: {', '.join(PRODUCT)} have changes.")
    if (out := RELEASED / release).exists():
        raise RigError(f"{out} exists. A record is never made twice.")
    out.mkdir()
    try:
        with working(f"Recording {release}"):
            _record_into(out)
    except BaseException:
        shutil.rmtree(out)
        raise
    say(f"Read {out}, then commit it.")
    return 0
