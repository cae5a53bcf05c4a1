// SPDX-License-Identifier: GPL-2.0
/* Prints a display's events until it goes away:  watch-events /dev/signage0 */
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <linux/signage.h>

int main(int argc, char **argv)
{
	struct signage_display_info info;
	struct signage_event event;
	int fd;

	if (argc != 2)
		errx(2, "usage: watch-events /dev/signageN");
	fd = open(argv[1], O_RDONLY);
	if (fd < 0 || ioctl(fd, SIGNAGE_IOC_DISPLAY, &info))
		err(1, "%s", argv[1]);

	setlinebuf(stdout);
	printf("%s on %s\n", info.model, info.port);

	while (read(fd, &event, sizeof(event)) > 0) {
		if (event.type == SIGNAGE_EVENT_STATE || event.type == SIGNAGE_EVENT_VALUE)
			printf("%s = %s\n", event.name, event.text);
		else if (event.type == SIGNAGE_EVENT_KEY)
			printf("key 0x%02x %s\n", event.code, event.name);
		else if (event.type == SIGNAGE_EVENT_LOST)
			printf("%d events lost\n", event.value);
	}
	if (errno != ENODEV)
		err(1, "%s", argv[1]);
	return 0;
}
