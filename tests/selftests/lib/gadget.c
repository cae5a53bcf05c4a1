// SPDX-License-Identifier: GPL-2.0
/*
 * A USB adapter that can stall. QEMU's would stop the whole guest, so this one is the kernel's own
 * serial gadget on its dummy controller. It takes no byte until its far end is opened.
 */
#include <string.h>
#include <termios.h>
#include <unistd.h>

#include "private.h"

#define HUB_PORT	"/sys/devices/platform/dummy_hcd.0/usb*/*:1.0/usb*-port1"
#define GENERIC_DRIVER	"/sys/bus/usb-serial/drivers/generic"
#define GADGET_ID	"0525 a4a6"
#define FAR_END		"/dev/ttyGS0"

static void make_raw(const char *tty)
{
	int fd = must_open(tty, O_RDWR | O_NOCTTY);
	struct termios termios;

	tcgetattr(fd, &termios);
	cfmakeraw(&termios);
	tcsetattr(fd, TCSANOW, &termios);
	close(fd);
}

char *gadget_plug(void)
{
	struct output loaded =
		run("modprobe dummy_hcd && modprobe usb_f_serial && modprobe g_serial use_acm=0");
	const char *tty;

	if (loaded.status)
		fail("cannot make the gadget: %s", loaded.err);

	/* Opened while it is plugged in, the far end would be left ready for a few frames. */
	gadget_unplug();
	make_raw(FAR_END);
	attr_set(GENERIC_DRIVER, "new_id", GADGET_ID);
	attr_set(find_path(HUB_PORT), "disable", "0");

	WAIT_UNTIL((tty = find_path(GENERIC_DRIVER "/ttyUSB*/tty/*")));
	WAIT_UNTIL(attr_exists("/dev", basename(tty)));
	return format("/dev/%s", basename(tty));
}

void gadget_unplug(void)
{
	attr_set(find_path(HUB_PORT), "disable", "1");
	WAIT_UNTIL(!find_path(GENERIC_DRIVER "/ttyUSB*"));
}

void gadget_come_free(const struct line *line)
{
	command_start("cat " FAR_END " >%s", line->sim_tty);
	command_start("cat %s >" FAR_END, line->sim_tty);
}
