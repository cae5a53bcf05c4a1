// SPDX-License-Identifier: GPL-2.0
/* Gives the guest a new USB adapter, whether a test left the old one in or out. */
#include "lib/private.h"

int main(void)
{
	struct line line = { .transport = USB, .control = host_port("usb") };

	if (find_path(USB_ADAPTER))
		line_unplug(&line);
	line_replug(&line);
	return 0;
}
