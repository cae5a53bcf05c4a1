// SPDX-License-Identifier: GPL-2.0
/* What signagectl says and shows for each brand: advice, raw commands, traffic and permissions. */
#include <pty.h>

#include "lib/selftest.h"
#include "lib/tool.h"
#include "lib/wire.h"

/* The simulators start with a volume of 20, which is 0x14. */
FIXTURE(brand) { struct line line; };
LINE_VARIANT(brand, const char *menu, *ask_volume, *reply, *mute, *root_only;);

FIXTURE_VARIANT_ADD(brand, pty_samsung_mdc) {
	.transport = PTY, .model = MODEL_samsung_mdc,
	.menu = "Network Standby is on and Max. Power Saving", .ask_volume = "12", .reply = "12 14",
	.mute = "aa 13 01 01 01 16",
};

FIXTURE_VARIANT_ADD(brand, pty_lg_signage) {
	.transport = PTY, .model = MODEL_lg_signage, .menu = "PM Mode (standby_mode)",
	.ask_volume = "--text 'kf ff'", .reply = "'f OK14'", .mute = "'ke 01 00' 0d",
};

FIXTURE_VARIANT_ADD(brand, pty_nec_multisync) {
	.transport = PTY, .model = MODEL_nec_multisync, .menu = "ECO standby",
	.ask_volume = "--text C0062", .reply = "'D0000620000640014'",
	.mute = "01 '0A0E0A' 02 '008D0001' 03", .root_only = "display_id factory_reset ",
};

FIXTURE_VARIANT_ADD(brand, pty_philips_sicp) {
	.transport = PTY, .model = MODEL_philips_sicp, .menu = "Power Save (power_save)",
	.ask_volume = "45", .reply = "45 14", .mute = "06 01 00 47 01 41",
	.root_only = "display_id ",
};

FIXTURE_SETUP(brand)
{
	line_open(&self->line, variant->transport, variant->model, "1");
}

FIXTURE_TEARDOWN(brand)
{
	line_close(&self->line);
}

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

TEST_F(brand, silence_at_power_on_names_the_menu_item)
{
	struct command keep;

	switch_off(&self->line);
	sim(&self->line, "option dead 1");
	EXPECT_TRUE(ctl_fails(3, variant->menu, "set power=1"));
	EXPECT_CONTAINS(run("signagectl doctor").out, variant->menu);
	keep = keep_it_on();
	wait_printed(&keep, variant->menu, 1);
}

TEST_F(brand, a_display_that_stays_dark_gets_it_too)
{
	struct command keep;

	switch_off(&self->line);
	sim(&self->line, "option ignore-power-on 1000");
	keep = keep_it_on();
	wait_printed(&keep, "a did not come on", 1);
	EXPECT_CONTAINS(command_output(&keep), variant->menu);
	EXPECT_CONTAINS(ctl("doctor"), variant->menu);
}

TEST_F(brand, so_does_one_that_refuses)
{
	switch_off(&self->line);
	sim(&self->line, "next always do refuse");
	EXPECT_CONTAINS(run("signagectl set power=1").err, variant->menu);
}

TEST_F(brand, raw_gives_the_reply_without_its_frame)
{
	EXPECT_CONTAINS(ctl("raw %s", variant->ask_volume), to_hex(variant->reply));
	sim(&self->line, "option refuses volume");
	EXPECT_TRUE(ctl_fails(4, "refused", "raw %s", variant->ask_volume));
}

TEST_F(brand, monitor_decodes_both_directions)
{
	struct command monitor = command_start("signagectl monitor");

	sim(&self->line, "set contrast 37");
	wait_listening(&monitor);
	ctl("set mute=1");
	ctl("get contrast");
	wait_printed(&monitor, "ID 1: value contrast 37\n", 1);
	EXPECT_CONTAINS(command_output(&monitor), format("> %s", to_hex(variant->mute)));
	EXPECT_CONTAINS(command_output(&monitor), "ID 1: set mute 1\n");
	EXPECT_EQ(0, count_in(command_output(&monitor), "discarded"));
}

TEST_F(brand, udev_shares_all_but_what_can_lose_the_display)
{
	const char *display = self->line.display[0];

	ASSERT_EQ(0, run("DEVPATH=%s signagectl udev permissions video",
			 realpath(display, NULL) + strlen("/sys")).status);
	EXPECT_STREQ(variant->root_only ?: "",
		     run("cd %s; find * -maxdepth 0 -type f -perm -200 ! -perm -020 %s",
			 display, "! -name uevent | tr '\\n' ' '").out);

	/* The rules themselves do this. */
	ASSERT_EQ(0, run("chgrp video /dev/signage0 && chmod 660 /dev/signage0").status);
	become_user(true);
	ctl("set volume=31");
	ctl("wall off");
	EXPECT_CONTAINS(ctl("metrics"), "\nsignage_temperature_celsius{");
	EXPECT_TRUE(ctl_fails(1, "need root", "raw %s", variant->ask_volume));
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
