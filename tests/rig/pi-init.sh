#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# The emulated Raspberry Pi's first process. It runs the host's commands, one a line, as init.sh
# does. The board has no virtio, so they come over the console.

if [ $$ != 1 ]; then
	echo "$0 is the init of a test guest, and of no use elsewhere" >&2
	exit 1
fi

export PATH=/bin

mount -t devtmpfs dev /dev
mount -t proc proc /proc
mount -t sysfs sysfs /sys
modprobe evdev

exec 9<>/dev/console
stty raw -echo <&9
# What the host sent before this would be lost.
echo "rig-status 0" >&9
while read -r command <&9; do
	eval "$command" </dev/null >&9 2>&9 9>&-
	echo "rig-status $?" >&9
done
