# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
# The /etc/profile of `make shell`.

# A display's whole path would fill the line.
PS1='\W # '

# sim LINE COMMAND...: a control command for the simulator on that line.
sim() {
	port=/dev/virtio-ports/$1
	shift
	if [ ! -c "$port" ]; then
		echo "usage: sim serdev0|serdev1|usb COMMAND..." >&2
		return 2
	fi
	{
		echo "$*" >&0
		while read -r line && [ "$line" != ok ]; do
			echo "$line"
			[ "${line%%:*}" != error ] || return 1
		done
	} <>"$port"
}
