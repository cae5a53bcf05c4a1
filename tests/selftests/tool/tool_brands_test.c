// SPDX-License-Identifier: GPL-2.0
/* What signagectl says and shows for each brand: advice, raw commands, traffic and permissions. */
#include <pty.h>
#include <sys/stat.h>

#include "lib/selftest.h"
#include "lib/tool.h"
#include "lib/wire.h"

#define VENDOR_FIXTURE(fixture) \
	FIXTURE(fixture) { struct line line; const struct vendor *vendor; }; \
	LINE_VARIANT(fixture); \
	FIXTURE_SETUP(fixture) \
	{ \
		const struct facts *facts = facts_of(variant->model); \
		line_open(&self->line, PTY, variant->model, facts->ids ? "1" : NULL); \
		self->vendor = &facts->vendor; \
	} \
	FIXTURE_TEARDOWN(fixture) { line_close(&self->line); }

VENDOR_FIXTURE(advice);
ON_MODELS_WITH(vendor_menu, advice, pty);

static struct command keep_it_on(void)
{
	return command_start("signagectl -c %s keep 2>&1",
			     file_of("[a]\ndevice = /dev/signage0\non = always\n"));
}

static void switch_off(const struct line *line)
{
	line_hurry(line);
	attr_set(line->display[0], "warmup_timeout_ms", "3000");
	sim(line, "set power 0");
	attr_wait(line->display[0], "power", "0");
}

TEST_F(advice, silence_at_power_on_names_the_menu_item)
{
	struct command keep;

	switch_off(&self->line);
	sim(&self->line, "option dead 1");
	EXPECT_TRUE(ctl_fails(3, self->vendor->menu, "set power=1"));
	EXPECT_CONTAINS(run("signagectl doctor").out, self->vendor->menu);
	keep = keep_it_on();
	wait_printed(&keep, self->vendor->menu, 1);
}

TEST_F(advice, a_display_that_stays_dark_gets_it_too)
{
	struct command keep;

	switch_off(&self->line);
	sim(&self->line, "option ignore-power-on 1000");
	keep = keep_it_on();
	wait_printed(&keep, "a did not come on", 1);
	EXPECT_CONTAINS(command_output(&keep), self->vendor->menu);
	EXPECT_CONTAINS(ctl("doctor"), self->vendor->menu);
}

TEST_F_UNPOLLED(advice, so_does_one_that_refuses)
{
	switch_off(&self->line);
	sim(&self->line, "next always do refuse");
	EXPECT_CONTAINS(run("signagectl set power=1").err, self->vendor->menu);
}

VENDOR_FIXTURE(brand);
ON_MODELS_WITH(vendor_raw, brand, pty);

TEST_F(brand, raw_gives_the_reply_without_its_frame)
{
	EXPECT_CONTAINS(ctl("raw %s", self->vendor->raw), self->vendor->raw_reply);
	sim(&self->line, "option refuses volume");
	EXPECT_TRUE(ctl_fails(4, "refused", "raw %s", self->vendor->raw));
}

static bool is_readable(const char *display, const char *name)
{
	struct stat file;

	return !stat(format("%s/%s", display, name), &file) && file.st_mode & 0444;
}

TEST_F(brand, monitor_decodes_both_directions)
{
	const struct facts *facts = facts_of(variant->model);
	const char *id = facts->ids ? "ID 1: " : "";
	const char *display = self->line.display[0];
	const char *readable = is_readable(display, "contrast") ? "contrast" : "volume";
	struct command monitor = command_start("signagectl monitor");

	sim(&self->line, "set %s 37", readable);
	line_uncache(&self->line);
	wait_listening(&monitor);
	ctl("set %s=1", mute_of(variant->model));
	ctl("get %s", readable);
	wait_printed(&monitor, format("%svalue %s 37\n", id, readable), 1);
	EXPECT_CONTAINS(command_output(&monitor), format("> %s", self->vendor->mute_frame));
	EXPECT_CONTAINS(command_output(&monitor),
			format("%sset %s 1\n", id, mute_of(variant->model)));
	EXPECT_EQ(0, count_in(command_output(&monitor), "discarded"));
}

TEST_F(brand, udev_shares_all_but_what_can_lose_the_display)
{
	const char *display = self->line.display[0];

	ASSERT_EQ(0, run("DEVPATH=%s signagectl udev permissions video",
			 realpath(display, NULL) + strlen("/sys")).status);
	EXPECT_STREQ(self->vendor->root_only ? format("%s ", self->vendor->root_only) : "",
		     run("cd %s; find * -maxdepth 0 -type f -perm -200 ! -perm -020 %s",
			 display, "! -name uevent | tr '\\n' ' '").out);

	/* The rules themselves do this. */
	ASSERT_EQ(0, run("chgrp video /dev/signage0 && chmod 660 /dev/signage0").status);
	become_user(true);
	ctl("set volume=31");
	if (attr_exists(display, "wall")) {
		ctl("wall off");
		EXPECT_CONTAINS(ctl("metrics"), "\nsignage_temperature_celsius{");
	}
	EXPECT_TRUE(ctl_fails(1, "need root", "raw %s", self->vendor->raw));
}

TEST(a_text_reply_is_spelt_out_for_people_and_in_json)
{
	char shown[256] = "";
	int master, terminal;
	struct line line;

	line_open(&line, PTY, "lg-signage", NULL);
	EXPECT_STREQ("61 20 4f 4b 30 31", ctl("raw --text 'ka ff'"));
	EXPECT_CONTAINS(ctl("--json raw --text 'ka ff'"), "\"text\":\"a OK01\"");

	ASSERT_EQ(0, openpty(&master, &terminal, NULL, NULL, NULL));
	ctl("raw --text 'ka ff' >%s", ptsname(master));
	for (size_t length = 0; count_in(shown, "\n") < 2; length++)
		ASSERT_EQ(1, read(master, shown + length, 1));
	EXPECT_STREQ("61 20 4f 4b 30 31\r\na OK01\r\n", shown);
}

TEST_HARNESS_MAIN
