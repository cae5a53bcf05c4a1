// SPDX-License-Identifier: GPL-2.0
/* dump, apply and keep, on displays whose settings stand in each other's way. */
#include <sys/ioctl.h>

#include <linux/signage.h>

#include "lib/selftest.h"
#include "lib/tool.h"
#include "lib/wire.h"

#define SECTION "[a]\ndevice = /dev/signage0\n"

static char *random_value(const char *display, const struct signage_setting_info *setting,
			  unsigned int *seed)
{
	int span = setting->max - setting->min + 1;
	char *choices, *choice = NULL;

	/* Small walls, so that most positions are inside. */
	if (!strncmp(setting->name, "wall_", strlen("wall_")) && span > 4)
		span = 4;
	if (setting->kind != SIGNAGE_KIND_CHOICE)
		return format("%d", setting->min + rand_r(seed) % span);

	choices = attr_read(display, format("%s_choices", setting->name));
	for (int skip = rand_r(seed) % (count_in(choices, " ") + 1); skip >= 0; skip--)
		choice = strsep(&choices, " ");
	return choice;
}

/* Whatever the display refuses stays as it was, so that this is a state which it can be in. */
static void scramble(const char *display, unsigned int seed)
{
	struct signage_setting_info setting = { .index = 1 };
	int fd = open_chardev(display, O_RDONLY);

	for (; !ioctl(fd, SIGNAGE_IOC_SETTING, &setting);
	     setting = (struct signage_setting_info){ .index = setting.index + 1 })
		if (setting.flags & SIGNAGE_SETTING_SAVED)
			attr_write(display, setting.name, "%s",
				   random_value(display, &setting, &seed));
	close(fd);
}

TOOL_FIXTURE(brand, NULL);
ON_MODELS_WITH(vendor_raw, brand, pty);

TEST_F(brand, apply_restores_one_random_state_from_another)
{
	const char *display = self->line.display[0];
	char *dumps[3];

	line_no_gap(&self->line);
	line_uncache(&self->line);
	for (int i = 0; i < ARRAY_SIZE(dumps); i++) {
		scramble(display, i + 1);
		dumps[i] = ctl("dump");
		ASSERT_STRNE(i ? dumps[i - 1] : "", dumps[i]);
	}
	for (int i = 0; i < 2 * ARRAY_SIZE(dumps); i++) {
		ctl("apply %s", file_of("%s", dumps[i / 2]));
		ASSERT_STREQ(dumps[i / 2], ctl("dump"));
	}
}

/* Unless the build knows a name, the configuration is refused while no such display is there. */
TEST_F(brand, keep_takes_a_dump_and_then_rests)
{
	struct line *line = &self->line;
	char *dump, *config;

	line_no_gap(line);
	scramble(line->display[0], 7);
	dump = ctl("dump");
	config = file_of(SECTION "%s\n", dump);
	scramble(line->display[0], 8);
	line_detach(line);
	ctl("-c %s keep --check", config);

	line_attach(line);
	line_no_gap(line);
	command_start("signagectl -c %s keep", config);
	WAIT_UNTIL(!strcmp(dump, ctl("dump")));
	/* The driver tells a NEC to store its settings 2 s after the last. */
	sleep_ms(3000);
	sim(line, "history clear");
	sleep_ms(35000);
	EXPECT_STREQ("", sets_made(line));
}

FIXTURE(locked) { struct line line; };
LINE_VARIANT(locked, const char *name, *wanted, *other, *lock, *closed;);

FIXTURE_VARIANT_ADD(locked, pty_samsung_mdc) {
	.transport = PTY, .model = MODEL_samsung_mdc, .name = "aspect", .wanted = "zoom",
	.other = "4:3", .lock = "wall", .closed = "1",
};

FIXTURE_VARIANT_ADD(locked, pty_lg_signage) {
	.transport = PTY, .model = MODEL_lg_signage, .name = "backlight", .wanted = "70",
	.other = "30", .lock = "power_save", .closed = "auto",
};

FIXTURE_SETUP(locked)
{
	line_open(&self->line, variant->transport, variant->model, NULL);
	sim(&self->line, "set %s %s", variant->name, variant->other);
	sim(&self->line, "set %s %s", variant->lock, variant->closed);
}

FIXTURE_TEARDOWN(locked)
{
	line_close(&self->line);
}

#define BOTH_LINES(variant) \
	format("%s = %s\n%s = %s\n", (variant)->name, (variant)->wanted, (variant)->lock, \
	       (variant)->closed)

TEST_F(locked, apply_opens_the_lock_only_while_it_must)
{
	char *dump = file_of("%s", BOTH_LINES(variant));
	struct line *line = &self->line;

	ctl("apply %s", dump);
	EXPECT_STREQ(variant->wanted, sim(line, "get %s", variant->name));
	EXPECT_STREQ(variant->closed, sim(line, "get %s", variant->lock));

	sim(line, "history clear");
	ctl("apply %s", dump);
	EXPECT_STREQ(format("%s=%s ", variant->lock, variant->closed), sets_made(line));
}

TEST_F(locked, keep_opens_it_too)
{
	struct line *line = &self->line;

	command_start("signagectl -c %s keep", file_of(SECTION "%s", BOTH_LINES(variant)));
	sim_wait(line, variant->wanted, "get %s", variant->name);
	sim_wait(line, variant->closed, "get %s", variant->lock);
}

TEST_F(locked, a_lock_that_the_file_lacks_is_left_alone)
{
	EXPECT_TRUE(ctl_fails(4, format("%s=%s: the display refused", variant->name,
					variant->wanted),
			      "apply %s", file_of("%s = %s\n", variant->name, variant->wanted)));
	EXPECT_STREQ("", sets_made(&self->line));
}

TEST_UNPOLLED(the_lock_is_closed_again_if_it_was_not_the_cause)
{
	struct line line;

	line_open(&line, PTY, "lg-signage", NULL);
	sim(&line, "next always match %s do refuse", to_hex("'mg 01 21'"));
	EXPECT_TRUE(ctl_fails(4, "backlight=33: the display refused", "apply %s",
			      file_of("backlight = 33\npower_save = auto\n")));
	EXPECT_STREQ("power_save=auto power_save=off power_save=auto ", sets_made(&line));
}

TEST(apply_rides_out_the_pauses_of_a_nec)
{
	struct line line;
	char *dump;

	line_open(&line, PTY, "nec-multisync", NULL);
	sim(&line, "set input dp1");
	sim(&line, "set contrast 37");
	dump = ctl("dump");

	sim(&line, "reset");
	sim(&line, "set power 0");
	sim(&line, "option gap 600");
	sim(&line, "option warmup 16000");
	sim(&line, "option busy-input 10000");
	ctl("apply %s", file_of("%s", dump));
	EXPECT_STREQ(dump, ctl("dump"));
}

TEST(a_value_above_its_range_becomes_a_comment)
{
	struct line line;
	char *dump;

	line_open(&line, PTY, "lg-signage", NULL);
	sim(&line, "set sharpness 0x52");
	ASSERT_STREQ("82", ctl("get sharpness"));
	dump = ctl("dump");
	EXPECT_CONTAINS(dump, "\n# sharpness: its value is beyond what can be set\n");
	ctl("apply %s", file_of("%s", dump));
}

TEST_HARNESS_MAIN
