#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Makes the Debian guest's disk, as root: disk.sh install|copy DISK ROOT.tar ADDED
# ADDED is a tree of further files. With `install`, the packages in its /root are installed.
set -eu
umask 022

mode=$1 disk=$2 base=$3 added=$4
root=$(mktemp -d)
trap 'rm -rf --one-file-system "$root"' EXIT
trap exit INT TERM
chmod 755 "$root"

tar -x --numeric-owner --exclude='./dev/*' -f "$base" -C "$root"
cp -R --no-preserve=mode "$added/." "$root"

if [ "$mode" = install ]; then
	mknod -m 666 "$root/dev/null" c 1 3
	ln -s /proc/self/fd "$root/dev/fd"
	# The mounts end with the namespace. Inside there is no /sys, /proc is read-only, and
	# nothing has the capability to change that or to load a module.
	# shellcheck disable=SC2016
	unshare --mount --pid --fork sh -ec '
		mount -t proc -o ro proc "$0/proc"
		mount --bind /dev/null "$0/dev/null"
		exec setpriv --bounding-set -sys_admin,-sys_module,-sys_boot,-sys_rawio,-mknod \
			env -i PATH=/usr/sbin:/usr/bin DEBIAN_FRONTEND=noninteractive \
			chroot "$0" sh -c "dpkg --force-confold -i /root/*.deb"' "$root" || {
		cat "$root"/var/lib/dkms/signage/*/build/make.log
		exit 1
	}
fi

mke2fs -q -F -t ext4 -O ^has_journal -d "$root" "$disk" 2G
