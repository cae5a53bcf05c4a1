// SPDX-License-Identifier: GPL-2.0
/* SIGNAGE_IOC_READ: a value that is no older than the caller says. */
#include <linux/signage.h>
#include <stdint.h>
#include <sys/ioctl.h>

#include "lib/datafile.h"
#include "lib/screen.h"

/* The text, or the error's. @value may be NULL. */
static char *fresh(int fd, const char *name, __u32 max_age_ms, int *value)
{
	struct signage_read read = { .max_age_ms = max_age_ms };

	snprintf(read.name, sizeof(read.name), "%s", name);
	if (ioctl(fd, SIGNAGE_IOC_READ, &read))
		return format("%m");
	if (value)
		*value = read.value;
	return format("%s", read.text);
}

/* A Samsung tells four values in one answer, and a ViewSonic announces some by itself. */
SCREEN_FIXTURE(age);
ON(age, pty, planar_ps);
ON(age, pty, viewsonic_lfd);
ON(age, tcp, samsung_mdc);

TEST_F(age, zero_asks_the_display_and_changes_no_tunable)
{
	const char *input = facts_of(variant->model)->other_input;
	int fd = open_chardev(self->display, O_RDONLY), value = 0;

	become_user(false);
	for (int volume = 31; volume <= 33; volume++) {
		/* An announcement passes for the answer, so the real one has to be let by. */
		sleep_ms(100);
		attr_read(self->display, "volume");
		sim(&self->line, "set volume %d", volume);
		EXPECT_STREQ(format("%d", volume), fresh(fd, "volume", 0, &value));
		EXPECT_EQ(volume, value);
		/* Others gain by it. */
		EXPECT_EQ(volume, attr_int(self->display, "volume"));
	}
	sim(&self->line, "set input %s", input);
	EXPECT_STREQ(input, fresh(fd, "input", 0, NULL));
	sim(&self->line, "set power 0");
	EXPECT_STREQ("0", fresh(fd, "power", 0, NULL));
	EXPECT_STREQ(strerror(EHOSTDOWN), fresh(fd, "volume", 0, NULL));
	EXPECT_EQ(1000, attr_int(self->display, "cache_time_ms"));
}

MODEL_FIXTURE(planar, planar_ps);

TEST_F_UNPOLLED(planar, the_age_takes_the_place_of_cache_time_ms)
{
	int fd = open_chardev(self->display, O_WRONLY);

	ASSERT_EQ(20, attr_int(self->display, "volume"));
	sim(&self->line, "set volume 21");
	sleep_ms(5000);
	frames_clear(&self->line);
	EXPECT_STREQ("20", fresh(fd, "volume", 5500, NULL));
	EXPECT_STREQ("20", fresh(fd, "volume", UINT32_MAX, NULL));
	EXPECT_STREQ("", frames_sent(&self->line));
	EXPECT_STREQ("21", fresh(fd, "volume", 4500, NULL));
}

TEST_F_UNPOLLED(planar, a_refusal_ages_like_a_value)
{
	int fd = open_chardev(self->display, O_RDONLY);

	sim(&self->line, "option refuses contrast");
	ASSERT_EQ(-EREMOTEIO, attr_error(self->display, "contrast"));
	sim(&self->line, "option refuses none");
	EXPECT_STREQ(strerror(EREMOTEIO), fresh(fd, "contrast", 1000, NULL));
	EXPECT_STREQ("50", fresh(fd, "contrast", 0, NULL));
}

TEST_F_UNPOLLED(planar, an_answer_that_was_on_its_way_is_not_fresh)
{
	int fd = open_chardev(self->display, O_RDONLY);
	struct job *earlier;

	line_meet(&self->line);
	sim(&self->line, "next do delay 500");
	earlier = job_read(self->display, "volume");
	sleep_ms(200);
	sim(&self->line, "set volume 21");
	EXPECT_STREQ("21", fresh(fd, "volume", 0, NULL));
	EXPECT_EQ(0, job_join(earlier));
}

TEST_F(planar, each_setting_reads_as_in_sysfs)
{
	int fd = open_chardev(self->display, O_RDONLY), value = 0;
	struct signage_setting_info info = { };

	for (; !ioctl(fd, SIGNAGE_IOC_SETTING, &info); info.index++) {
		const char *expected = strerror(EACCES);

		if (info.flags & SIGNAGE_SETTING_READ)
			expected = attr_read(self->display, info.name);
		/* It may tick between the two reads. */
		if (strncmp(info.name, "clock_", strlen("clock_")))
			EXPECT_STREQ(expected, fresh(fd, info.name, 0, NULL));
	}
	EXPECT_LT(50, info.index);

	sim(&self->line, "set input dvi");
	EXPECT_STREQ("dvi", fresh(fd, "input", 0, &value));
	EXPECT_EQ(6, value);
	sim(&self->line, "set in0_input 51");
	EXPECT_STREQ("5100", fresh(fd, "+5V", 0, &value));
	EXPECT_EQ(attr_int(hwmon_of(self->display), "in0_input"), value);
}

TEST_UNPOLLED(what_cannot_be_read_gives_its_reason_and_sends_nothing)
{
	struct signage_read endless = { };
	struct line line;
	int fd;

	line_open(&line, PTY, "planar-ps", "1,all");
	fd = open_chardev(line.display[0], O_RDONLY);
	EXPECT_STREQ(strerror(ENOENT), fresh(fd, "volum", 0, NULL));
	EXPECT_STREQ(strerror(ENOENT), fresh(fd, "", 0, NULL));
	EXPECT_STREQ(strerror(EACCES), fresh(fd, "key", 0, NULL));
	memset(endless.name, 'v', sizeof(endless.name));
	EXPECT_EQ(EINVAL, ioctl(fd, SIGNAGE_IOC_READ, &endless) ? errno : 0);

	fd = open_chardev(line.display[1], O_RDONLY);
	EXPECT_STREQ(strerror(EACCES), fresh(fd, "volume", 0, NULL));
	EXPECT_STREQ(strerror(ENOENT), fresh(fd, "+5V", 0, NULL));
	EXPECT_STREQ("", frames_sent(&line));
}

TEST_HARNESS_MAIN
