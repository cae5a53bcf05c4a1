# SPDX-License-Identifier: GPL-2.0
# Installing and uninstalling, for the Makefile beside this. See Documentation/installing.md.

PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
SBINDIR ?= $(PREFIX)/sbin
INCLUDEDIR ?= $(PREFIX)/include
DATADIR ?= $(PREFIX)/share
MANDIR ?= $(DATADIR)/man
UDEVDIR ?= $(PREFIX)/lib/udev
UNITDIR ?= $(PREFIX)/lib/systemd/system
SYSUSERSDIR ?= $(PREFIX)/lib/sysusers.d

# signagectl, modprobe and DKMS look here whatever the prefix.
config := /etc/signagectl.conf
modules := /lib/modules
dkms_tree := /usr/src/signage-$(VERSION)

example_config := userspace/signagectl/signagectl.conf
release = $(shell cut -d'"' -f2 "$(KDIR)/include/generated/utsrelease.h")
dkms_sources = Kbuild VERSION $(shell find kernel -name '*.[ch]')

# $(call tools,ACTION) does ACTION for each file, given its mode, source and destination.
define tools
$(call $1,755,userspace/signagectl/signagectl,$(BINDIR)/signagectl)
$(call $1,755,userspace/sim/signage-sim,$(BINDIR)/signage-sim)
$(call $1,644,kernel/uapi/linux/signage.h,$(INCLUDEDIR)/linux/signage.h)
$(call $1,644,userspace/signagectl/signagectl.1,$(MANDIR)/man1/signagectl.1)
$(call $1,644,userspace/sim/signage-sim.1,$(MANDIR)/man1/signage-sim.1)
$(call $1,644,userspace/signagectl/signagectl.conf.5,$(MANDIR)/man5/signagectl.conf.5)
$(call $1,644,udev/signage-reload.8,$(MANDIR)/man8/signage-reload.8)
$(call $1,644,userspace/signagectl/signagectl.bash,$(DATADIR)/bash-completion/completions/signagectl)
$(call $1,755,udev/signage-upgrade,$(DATADIR)/signage/signage-upgrade)
$(call $1,644,udev/90-signage-power-key.hwdb,$(DATADIR)/signage/90-signage-power-key.hwdb)
$(call $1,644,devicetree/signage-overlay.dts,$(DATADIR)/signage/signage-overlay.dts)
$(call $1,644,devicetree/signage.asl,$(DATADIR)/signage/signage.asl)
endef

# Likewise, for the files that name signagectl by its path.
define templates
$(call $1,755,udev/signage-reload,$(SBINDIR)/signage-reload)
$(call $1,644,udev/71-signage.rules,$(UDEVDIR)/rules.d/71-signage.rules)
$(call $1,644,udev/inittab,$(DATADIR)/signage/inittab)
$(call $1,644,udev/signage-keep.service,$(UNITDIR)/signage-keep.service)
endef

# The same two lists for signage-mqtt.
define bridge
$(call $1,755,userspace/mqtt/signage-mqtt,$(BINDIR)/signage-mqtt)
$(call $1,644,userspace/mqtt/signage-mqtt.8,$(MANDIR)/man8/signage-mqtt.8)
$(call $1,644,userspace/mqtt/signage-mqtt.sysusers,$(SYSUSERSDIR)/signage-mqtt.conf)
endef
bridge_template = $(call $1,644,userspace/mqtt/signage-mqtt.service,$(UNITDIR)/signage-mqtt.service)

copy = install -D -m $1 $2 "$(DESTDIR)$3"
blanks = s|@BINDIR@|$(BINDIR)|g; s|\#MODULE_VERSION\#|$(VERSION)|
fill = $(copy) && sed -i '$(blanks)' "$(DESTDIR)$3"
remove = rm -f "$(DESTDIR)$3"

.PHONY: install install-tools install-mqtt install-module install-dkms uninstall check-paths

install: install-tools install-module

# udev and systemd would split or expand other paths, and a relative one would miss DESTDIR.
check-paths:
	@for path in $(foreach name,PREFIX BINDIR SBINDIR INCLUDEDIR DATADIR MANDIR UDEVDIR UNITDIR \
			SYSUSERSDIR, \
			'$(name)=$($(name))'); do \
		case $${path#*=} in [!/]* | *[!A-Za-z0-9/._+-]*) \
			echo "$$path: give an absolute path of letters, digits and /._+-" >&2; \
			exit 1;; \
		esac; \
	done

install-tools: check-paths programs
	$(call tools,copy)
	$(call templates,fill)
	test -e "$(DESTDIR)$(config)" || $(call copy,644,$(example_config),$(config))
	cd "$(DESTDIR)$(UNITDIR)" && rm -f signage-attach@.service signage-tcp@.service \
		signage-network.service
ifndef DESTDIR
	$(DATADIR)/signage/signage-upgrade
	@echo "With systemd, finish with: systemctl enable signage-keep && signage-reload"
endif

install-mqtt: check-paths mqtt
	$(call bridge,copy)
	$(call bridge_template,fill)
ifndef DESTDIR
	@echo "With systemd, finish with: systemd-sysusers && systemctl enable signage-mqtt"
endif

install-module: module
	$(call copy,644,signage.ko,$(modules)/$(release)/updates/signage.ko)
ifndef DESTDIR
	depmod $(release)
endif

install-dkms:
ifndef DESTDIR
	@command -v dkms >/dev/null || { echo "There is no dkms: install that package." >&2; exit 1; }
endif
	@for file in $(dkms_sources); do $(call copy,644,$$file,$(dkms_tree)/$$file) || exit; done
	$(call fill,644,dkms.conf,$(dkms_tree)/dkms.conf)
ifndef DESTDIR
	dkms install signage/$(VERSION)
endif

# An edited configuration stays.
uninstall: check-paths
ifndef DESTDIR
	if test -d /run/systemd/system; then \
		for unit in signage-mqtt signage-keep; do \
			test ! -e $(UNITDIR)/$$unit.service || systemctl disable --now $$unit || exit; \
		done; \
	fi
	if test -d /var/lib/dkms/signage/$(VERSION); then dkms remove signage/$(VERSION) --all; fi
endif
	$(call tools,remove)
	$(call templates,remove)
	$(call bridge,remove)
	$(call bridge_template,remove)
	rmdir "$(DESTDIR)$(DATADIR)/signage" 2>/dev/null || true
	! cmp -s $(example_config) "$(DESTDIR)$(config)" || rm "$(DESTDIR)$(config)"
	rm -rf "$(DESTDIR)$(dkms_tree)"
	for module in "$(DESTDIR)$(modules)"/*/updates/signage.ko; do \
		test -e "$$module" || continue; \
		rm "$$module" || exit; \
		test -n "$(DESTDIR)" || depmod "$$(basename "$${module%/updates/*}")" || exit; \
	done
