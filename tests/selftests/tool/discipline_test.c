// SPDX-License-Identifier: GPL-2.0
/* Another driver has our line discipline. Here that is the kernel's serport, whose number is 2. */
#include "lib/selftest.h"
#include "lib/tool.h"

#define PARAMETERS	"/sys/module/signage/parameters"

FIXTURE(rival) { struct line line; };

FIXTURE_SETUP(rival)
{
	line_prepare(&self->line, PTY, "planar-ps", NULL);
	ASSERT_EQ(0, run("rmmod signage").status);
}

FIXTURE_TEARDOWN(rival)
{
	run("rmmod serport");
}

static char *owner_of(int number)
{
	return run("awk '$2 == %d { printf $1 }' /proc/tty/ldiscs", number).out;
}

static bool is_controlled(struct line *line)
{
	line_attach(line);
	ctl("set volume=30");
	ctl("doctor");
	return sim_int(line, "get volume") == 30;
}

TEST_F(rival, that_came_first_is_left_alone)
{
	int log = klog_mark();

	ASSERT_EQ(0, run("modprobe serport && modprobe signage ldisc=2").status);
	EXPECT_STREQ("input", owner_of(2));
	EXPECT_STREQ("signage", owner_of(attr_int(PARAMETERS, "ldisc")));
	EXPECT_CONTAINS(klog_since(log), "2 belongs to another driver, so 8 is used");
	EXPECT_TRUE(is_controlled(&self->line));
}

TEST_F(rival, that_came_later_is_named_and_outlasts_a_reload)
{
	ASSERT_EQ(0, run("modprobe signage ldisc=2 && modprobe serport").status);
	EXPECT_CONTAINS(run("signagectl doctor").out, "line discipline 2 is taken by input");
	EXPECT_TRUE(ctl_fails(1, "line discipline 2 belongs to another driver",
			      "attach --daemon --model planar-ps %s", self->line.tty));

	ASSERT_EQ(0, run("rmmod signage && modprobe signage ldisc=2").status);
	EXPECT_STREQ("input", owner_of(2));
	EXPECT_TRUE(is_controlled(&self->line));
}

/* No driver of the kernel's has these numbers. */
TEST_F(rival, on_the_default_and_on_a_spare_number_is_passed_over)
{
	pretend("/proc/tty/ldiscs", "n_tty       0\nn_spare     8\nn_other    29\n");
	ASSERT_EQ(0, run("modprobe signage").status);
	EXPECT_EQ(10, attr_int(PARAMETERS, "ldisc"));
	EXPECT_TRUE(is_controlled(&self->line));
}

TEST_F(rival, on_every_number_stops_the_load_with_the_reason)
{
	int log = klog_mark();

	pretend("/proc/tty/ldiscs", run("seq 0 30 | sed 's/^/n_other /'").out);
	EXPECT_NE(0, run("modprobe signage").status);
	EXPECT_CONTAINS(klog_since(log), "line discipline 29 and the spare ones belong to other");
}

TEST_HARNESS_MAIN
