# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
# The words that the transcripts in tests/released use, besides the guest's own programs.

display=/sys/class/signage/signage0

# For a command that is meant to fail.
status() {
	"$@" || echo "status $?"
}

sim() {
	signage-sim --send /tmp/control "$@"
}

await() {
	tries=200
	until "$@"; do
		[ $((tries -= 1)) != 0 ] || return
		usleep 50000
	done
}

gone() {
	[ ! -e "$1" ]
}

unplug() {
	killall -q signagectl signage-sim
	await gone "$display" && await gone /tmp/tty && await gone /tmp/control
}

simulate() {
	signage-sim --pty /tmp/tty --control /tmp/control --fifo 16 "$@" >/dev/null &
	await test -e /tmp/tty && await test -e /tmp/control
}

# plug SIGNAGE-SIM'S ARGUMENTS: a new display on /tmp/tty, in place of the last.
plug() {
	unplug
	simulate "$@"
}

# attach MODEL [ARGUMENTS]: plugs it in, and attaches it with no polling and no cache.
attach() {
	echo 0 >/sys/module/signage/parameters/poll_interval_ms
	plug --model "$@" && signagectl attach /tmp/tty --daemon --model "$@" &&
		echo 0 >"$display/cache_time_ms"
}

# Who may do what to each file, once udev has done its part. Only a fact's loss is a break.
files() {
	DEVPATH=${display#/sys} signagectl udev permissions video
	(cd "$display" && find . -type f ! -path './sensors.*' ! -path './input*/*' \
		-exec stat -c '%n %A %G' {} +) | sort | awk '
		{ name = substr($1, 3) ":" }
		substr($2, 8, 1) == "r" { print name, "anyone reads" }
		substr($2, 3, 1) == "w" {
			print name, substr($2, 9, 1) == "w" ? "anyone writes" : \
				substr($2, 6, 1) == "w" ? "group " $3 " writes" : "only root writes"
		}'
}

choices() {
	(cd "$display" && awk '{ for (i = 1; i <= NF; i++) print FILENAME ": " $i }' ./*_choices) |
		cut -c3-
}

# values DIRECTORY FILE...
values() (
	cd "$1" && shift && grep -H '' "$@"
)

# told [SEPARATOR]: the sets that the display has carried out since the last call, a line each.
# When an NEC is told to store its settings is no promise.
told() {
	sim history | awk -v separator="${1:-\n}" '$3 == "set" && $4 != "store" && $4 $5 != last {
		printf "%s%s %s", last ? separator : "", $4, $5
		last = $4 $5
	} END { print "" }'
	sim history clear
}

# writes SETTING VALUE...: what the display makes of each value, and what is then read back.
writes() {
	name=$1 back=
	shift
	for value; do
		echo "$value" >"$display/$name" || return
		read -r value 2>/dev/null <"$display/$name" && back="$back $value"
	done
	told ', '
	[ -z "$back" ] || echo "read back:$back"
}

# errno SETTING [VALUE]: the error of a read, or of a write.
errno() {
	if [ $# = 1 ]; then
		! cat "$display/$1"
	else
		! echo "$2" >"$display/$1"
	fi 2>&1 | sed 's/.*: //'
}

# The files of its hwmon and input devices, where it has those.
children() {
	for file in "$display"/sensors.*/hwmon/*/name "$display"/sensors.*/hwmon/*/*_* \
		"$display"/input*/name; do
		[ ! -f "$file" ] || echo "${file##*/}: $(cat "$file")"
	done
}

# How many frames an exchange takes is no promise, so those counts are left out.
metrics() {
	signagectl "$@" metrics | sed -E '/^# HELP/d; /operating/! s/(_total\{.*\}) [0-9]+$/\1 N/'
}

# during COMMAND ACTION: what `signagectl --json COMMAND` prints while the action runs.
during() {
	signagectl --json "$1" >/tmp/during &
	sleep 1
	eval "$2" >/dev/null
	sleep 1
	kill $!
	cat /tmp/during
}

# keep CONFIGURATION: starts `signagectl keep` with the usual polling, and gives it a minute.
keep() {
	echo 2000 >"$display/poll_interval_ms"
	signagectl -c "$1" keep &
	sleep 60
}

# bridge SIGNAGE-MQTT'S ARGUMENTS: starts a broker, and gives the bridge time to publish.
bridge() {
	printf '%s\n' 'user root' 'listener 1883 127.0.0.1' 'allow_anonymous true' >/tmp/broker
	mosquitto -c /tmp/broker &
	sleep 1
	signage-mqtt "$@" >/dev/null &
	sleep 10
}

# retained FILTER. mosquitto_sub always ends by timing out.
retained() {
	mosquitto_sub -h 127.0.0.1 -t "$1" -v -W 1 || :
}

# order TOPIC PAYLOAD: prints the result.
order() {
	mosquitto_sub -h 127.0.0.1 -t '+/+/+/result' -C 1 -W 20 &
	sleep 1
	mosquitto_pub -h 127.0.0.1 -t "$1" -m "$2" && wait $!
}

at() {
	date -u -s "$1" >/dev/null
}
