#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# The guest's first process. It sets the guest up, then runs the host's commands, one a line.

if [ $$ != 1 ]; then
	echo "$0 is the init of a test guest, and of no use elsewhere" >&2
	exit 1
fi

export PATH=/usr/bin:/bin HOME=/

wait_for() {
	until "$@"; do
		usleep 20000
	done
}

exists() {
	[ -e "$1" ]
}

# Does udev's work. A port learns its name a moment after it appears.
link_ports() {
	for port in /sys/class/virtio-ports/*; do
		wait_for exists "$port/name"
		read -r name <"$port/name"
		ln -s "../${port##*/}" "/dev/virtio-ports/$name"
	done
	chmod 666 /dev/vport*
}

all_ports_exist() {
	set -- /sys/class/virtio-ports/*
	exists "$1" && [ $# = "${ports:?}" ]
}

link_serdevs() {
	for device in /sys/bus/serial/devices/serial*-0; do
		exists "$device" || continue
		read -r name <"$device/firmware_node/uid"
		ln -s "$device" "/run/serdev/$name"
	done
}

parameters() {
	values=
	for file in /sys/module/signage/parameters/*; do
		exists "$file" && read -r value <"$file" && values="$values $value"
	done
}

load() {
	modprobe signage && exists /sys/module/signage && parameters && usual=$values
}

no_displays() {
	! exists /sys/class/signage/*
}

# A test can leave it unplugged, under another number, or with the flag of a killed signagectl.
adapter_as_new() {
	timer=/sys/class/tty/ttyUSB0/device/latency_timer
	exists $timer && read -r latency <$timer && [ "$latency" != 1 ]
}

# Undoes what a test left.
tidy() {
	# Every process of the guest but this one.
	kill -KILL -1 2>/dev/null
	echo 7 >/proc/sys/kernel/printk
	echo 0 >/sys/bus/serial/drivers_autoprobe
	for device in /sys/bus/serial/drivers/signage/serial*; do
		exists "$device" && echo "${device##*/}" >"$device/driver/unbind"
	done
	wait_for no_displays
	for folder in /run/signage /var/lib/signage; do
		exists $folder && rm -rf $folder
	done
	for module in g_serial dummy_hcd; do
		exists /sys/module/$module && wait_for rmmod $module
	done
	until [ -z "${usb:-}" ] || adapter_as_new; do
		replug || return
	done
	parameters
	if [ "$values" != "$usual" ]; then
		exists /sys/module/signage && wait_for rmmod signage
		load
	fi
}

# Holds a command's output back until it has ended. In virtual time, a test that waited for the
# host to take a line could find that hours had passed.
buffered() {
	"$@" >/run/output 2>&1
}

mount -t devtmpfs dev /dev
mkdir -p /dev/pts /dev/virtio-ports /run/serdev /var/lib
mount -t devpts -o ptmxmode=666 devpts /dev/pts
mount -t proc proc /proc
mount -t sysfs sysfs /sys
mount -t debugfs debugfs /sys/kernel/debug
chmod 1777 /tmp
ip link set lo up

# Tests bind the serdev device that they want.
echo 0 >/sys/bus/serial/drivers_autoprobe
read -r modules </etc/modules
for module in $modules; do
	modprobe "$module"
done
link_serdevs
wait_for all_ports_exist
link_ports
[ -z "${usb:-}" ] || wait_for exists /dev/ttyUSB0

# Boot was quiet for speed. From here on the console has every message but debugging.
echo 7 >/proc/sys/kernel/printk
exec 9<>/dev/virtio-ports/rig
while read -r command <&9; do
	eval "$command" </dev/null >&9 2>&9 9>&-
	status=$?
	# Left by host_ports_renew().
	if exists /run/new-ports; then
		rm /run/new-ports
		exec 9<>/dev/virtio-ports/rig
	fi
	if [ -s /run/output ]; then
		cat /run/output >&9
		: >/run/output
	fi
	echo "rig-status $status" >&9
done
