# SPDX-License-Identifier: GPL-2.0
obj-m += signage.o

signage-y := kernel/module.o kernel/attach.o
signage-y += $(addprefix kernel/interfaces/, chardev.o device.o evdev.o events.o hwmon.o sysfs.o \
	text.o)
signage-y += $(addprefix kernel/display/, cache.o chain.o fetch.o goal.o move.o \
	order.o place.o poll.o power.o probe.o query.o read.o restart.o schedule.o state.o \
	store.o switch.o unasked.o value.o warmup.o write.o)
signage-y += $(addprefix kernel/port/, exchange.o match.o pace.o pending.o port.o receive.o \
	transaction.o transmit.o)
signage-y += $(addprefix kernel/protocols/, a9.o aabbcc.o ascii.o characters.o codec.o colon.o \
	deframer.o field.o lg.o mdc.o nec.o nec_frame.o setting.o sicp.o sicp_a6.o sicp_body.o \
	sony.o)
signage-y += $(addprefix kernel/models/, access.o config.o list.o benq.o i3.o iiyama.o \
	lg.o maxhub.o nec.o philips.o planar.o samsung.o shirui.o sony.o viewsonic.o)
signage-y += $(addprefix kernel/transports/, drain.o ldisc.o ldisc_ioctl.o serdev.o)

CFLAGS_kernel/module.o := -DSIGNAGE_VERSION='"$(shell cat $(src)/VERSION)"'
