#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Makes a Debian guest's disk, as root: disk.sh OUT ROOT.tar ADDED
#
# ADDED is a tree of further files. The packages in its /root are installed, and after them the
# kernel that waits in /root/upgrade, if there is one. OUT gets the disk, and each kernel's image
# and initramfs.
set -eu
umask 022

out=$1 base=$2 added=$3
root=$(mktemp -d)
trap 'rm -rf --one-file-system "$root"' EXIT
trap exit INT TERM
chmod 755 "$root"

inside() {
	"$(dirname "$0")/chroot.sh" "$root" 0:0 -- "$@"
}

install_from() {
	inside sh -c "dpkg --force-confold -i $1/*.deb" || {
		cat "$root"/var/lib/dkms/signage/*/build/make.log
		exit 1
	}
}

tar -x --numeric-owner -f "$base" -C "$root"
cp -R --no-preserve=mode "$added/." "$root"

install_from /root
if [ -d "$root/root/upgrade" ]; then
	install_from /root/upgrade
	rm -r "$root/root/upgrade"
fi

for modules in "$root"/lib/modules/*; do
	release=${modules##*/}
	# Until a split kernel is signed it has no linux-image package, which would do these.
	[ -e "$root/boot/vmlinuz-$release" ] || cp "$modules"/vmlinuz* "$root/boot/vmlinuz-$release"
	[ -e "$root/boot/initrd.img-$release" ] ||
		inside mktirfs -o "/boot/initrd.img-$release" "$release"
	install -m 644 "$root/boot/vmlinuz-$release" "$root/boot/initrd.img-$release" "$out"
done
mke2fs -q -F -t ext4 -O ^has_journal -d "$root" "$out/disk" 3G
