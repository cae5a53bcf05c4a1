// SPDX-License-Identifier: GPL-2.0
/* The line discipline's ioctls. */
#include <sys/stat.h>
#include <sys/sysmacros.h>

#include "ioctl_support.h"

FIXTURE(discipline) { struct line line; int tty; };
LINE_VARIANT(discipline);
ON(discipline, uart, planar_ps);
FIXTURE_TEARDOWN(discipline) { line_close(&self->line); }

FIXTURE_SETUP(discipline)
{
	int number = attr_int("/sys/module/signage/parameters", "ldisc");

	line_prepare(&self->line, variant->transport, variant->model, NULL);
	self->tty = open(self->line.tty, O_RDWR | O_NOCTTY | O_NONBLOCK);
	ASSERT_EQ(0, call(self->tty, TIOCSETD, &number));
}

TEST_F(discipline, bad_ioctls_are_refused)
{
	struct signage_attach attach = { .model = "planar-ps" };
	struct signage_probe probe = { .model = "planar-ps", .id = 1 };
	struct signage_identity identity = { .probe = probe };
	struct signage_model_info model = { };

	EXPECT_RESERVED(self->tty, SIGNAGE_IOC_MODEL, model);
	EXPECT_RESERVED(self->tty, SIGNAGE_IOC_PROBE, probe);
	EXPECT_RESERVED(self->tty, SIGNAGE_IOC_IDENTIFY, identity);
	EXPECT_RESERVED(self->tty, SIGNAGE_IOC_ATTACH, attach);
	for (int bit = 0; bit < 32; bit++) {
		probe.flags = 1U << bit;
		identity.probe.flags = 1U << bit;
		attach.flags = bit ? 1U << bit : ~0U;
		EXPECT_EQ(-EINVAL, call(self->tty, SIGNAGE_IOC_PROBE, &probe));
		EXPECT_EQ(-EINVAL, call(self->tty, SIGNAGE_IOC_IDENTIFY, &identity));
		EXPECT_EQ(-EINVAL, call(self->tty, SIGNAGE_IOC_ATTACH, &attach));
	}
	attach = (struct signage_attach){ .model = "planar" };
	EXPECT_EQ(-ENOENT, call(self->tty, SIGNAGE_IOC_ATTACH, &attach));
	EXPECT_CONTAINS(attach.reason, "model");
	model.index = ~0U;
	EXPECT_EQ(-ENOENT, call(self->tty, SIGNAGE_IOC_MODEL, &model));
	EXPECT_EQ(0, sim_int(&self->line, "requests"));
}

TEST_F(discipline, lists_probes_and_attaches)
{
	struct signage_probe probe = { .model = "planar-ps", .id = 1 };
	__u32 number = ~0U;
	struct signage_attach attach = { .model = "planar-ps", .numbers = (unsigned long)&number };
	struct signage_model_info model = { };
	struct signage_display_info info;
	struct stat tty;
	int attachment, fd;

	for (; strcmp(model.name, "planar-ps"); model.index++)
		ASSERT_EQ(0, call(self->tty, SIGNAGE_IOC_MODEL, &model));
	EXPECT_EQ(SIGNAGE_MODEL_NULL_MODEM | SIGNAGE_MODEL_IDS | SIGNAGE_MODEL_NO_ID |
		  SIGNAGE_MODEL_RECOGNISABLE, model.flags);
	EXPECT_EQ(98, model.max_id);
	EXPECT_EQ(9600, model.speeds[0]);

	ASSERT_EQ(0, call(self->tty, SIGNAGE_IOC_PROBE, &probe));
	EXPECT_EQ(SIGNAGE_PROBE_MODEL, probe.result);
	EXPECT_EQ(NULL, find_path("/sys/class/signage/*"));

	attachment = call(self->tty, SIGNAGE_IOC_ATTACH, &attach);
	ASSERT_GE(attachment, 0);
	EXPECT_EQ(-EBUSY, call(self->tty, SIGNAGE_IOC_PROBE, &probe));
	EXPECT_EQ(-EBUSY, call(self->tty, SIGNAGE_IOC_IDENTIFY,
			       &(struct signage_identity){ .probe = probe }));
	fd = open_chardev(format("signage%u", number), O_RDONLY);
	ASSERT_EQ(0, call(fd, SIGNAGE_IOC_DISPLAY, &info));
	ASSERT_EQ(0, fstat(self->tty, &tty));
	EXPECT_EQ(tty.st_rdev, makedev(info.tty_major, info.tty_minor));
	EXPECT_STREQ(basename(self->line.tty), info.port);
	EXPECT_EQ(model.flags, info.model_flags);

	close(attachment);
	EXPECT_EQ(POLLHUP | POLLERR, polled(fd, 0));
}

TEST_HARNESS_MAIN
