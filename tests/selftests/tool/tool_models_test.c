// SPDX-License-Identifier: GPL-2.0
/* signagectl where models and units differ: default IDs, missing settings and absent values. */
#include <sched.h>
#include <sys/mount.h>

#include "lib/selftest.h"
#include "lib/tool.h"
#include "lib/wire.h"

#define SECTION "[%s]\nport = %s\nmodel = samsung-mdc\n"

TEST(a_section_with_no_id_has_its_models_default)
{
	struct line line;
	char *config;

	line_prepare(&line, PTY, "samsung-mdc", "0,1");
	sim(&line, "set @1 volume 41");
	config = file_of(SECTION SECTION "id = 1\n", "left", line.tty, "right", line.tty);
	ctl("-c %s attach --configured --daemon %s", config, line.tty);
	EXPECT_STREQ("0", ctl("-c %s -d left get display_id", config));
	EXPECT_STREQ("20", ctl("-c %s -d left get volume", config));
	EXPECT_STREQ("41", ctl("-c %s -d right get volume", config));

	config = file_of(SECTION SECTION "id = 0\n", "left", line.tty, "right", line.tty);
	EXPECT_TRUE(ctl_fails(2, "is the same display as [left]", "-c %s keep --check", config));
}

TEST(attach_with_no_options_finds_id_0)
{
	struct line line;

	line_prepare(&line, PTY, "samsung-mdc", NULL);
	ctl("attach --daemon %s", line.tty);
	EXPECT_STREQ("model = samsung-mdc\ndisplay_id = 0", ctl("get model display_id"));
}

TEST(detect_and_doctor_find_a_samsung_as_it_is_often_set_up)
{
	struct line line;

	line_prepare(&line, PTY, "samsung-mdc", NULL);
	sim(&line, "set power 0");
	sim(&line, "option status-query 0");
	sim(&line, "next match aa 11 00 do lose-request");
	EXPECT_CONTAINS(ctl("detect %s", line.tty), "\nmodel = samsung-mdc\nid = 0\n");
	EXPECT_CONTAINS(ctl("doctor %s", line.tty), "has a samsung-mdc at 9600 baud");

	line_prepare(&line, PTY, "samsung-mdc", "1");
	EXPECT_CONTAINS(ctl("detect %s", line.tty), "\nmodel = samsung-mdc\nid = 1\n");

	line_prepare(&line, PTY, "samsung-mdc", "0,1,2,255");
	EXPECT_EQ(4, count_in(ctl("detect %s --id 2,255", line.tty), "\nmodel = samsung-mdc\n"));
}

TEST(a_unit_with_no_audio_has_a_status_a_dump_and_metrics)
{
	struct line line;
	char *text;

	line_open(&line, PTY, "samsung-mdc", NULL);
	sim(&line, "option audio none");
	EXPECT_CONTAINS(ctl("--json status"), "\"input\":\"hdmi1\",\"volume\":null,\"mute\":null");
	EXPECT_CONTAINS(ctl("list"), "samsung-mdc");

	text = ctl("dump");
	EXPECT_CONTAINS(text, "\ninput = hdmi1\n# volume: ");
	ctl("apply %s", file_of("%s", text));

	text = ctl("metrics");
	EXPECT_CONTAINS(text, "\nsignage_power{display=\"signage0\"} 1\n");
	EXPECT_EQ(0, count_in(text, "\nsignage_volume") + count_in(text, "\nsignage_mute"));
	EXPECT_TRUE(ctl_fails(1, "no speakers", "get volume"));
}

TEST(a_model_with_no_mute_has_a_status_a_dump_and_metrics)
{
	struct line line;
	char *text;

	line_open(&line, PTY, MODEL_iiyama_lh, NULL);
	EXPECT_CONTAINS(ctl("--json status"), "\"input\":\"hdmi1\",\"volume\":20");
	text = format("%s%s", ctl("dump"), ctl("metrics"));
	EXPECT_CONTAINS(text, "\nvolume = 20\n");
	EXPECT_CONTAINS(text, "\nsignage_volume");
	EXPECT_EQ(0, count_in(text, "\nmute") + count_in(text, "# mute") +
		  count_in(text, "\nsignage_mute"));
	EXPECT_TRUE(ctl_fails(2, "has no setting 'mute'", "set mute=1"));
}

TEST(keep_goes_on_past_what_a_unit_or_its_model_lacks)
{
	struct command keep;
	struct line line;
	char *config;

	line_open(&line, PTY, "samsung-mdc", NULL, .poll_ms = 100);
	sim(&line, "option audio none");
	config = file_of("[a]\ndevice = /dev/signage0\n%s",
			 "pip = 1\nvolume = 30\ninput = dp1\nhold = volume input\n");
	EXPECT_TRUE(ctl_fails(2, "has no setting 'pip'", "-c %s keep --check", config));
	keep = command_start("signagectl -c %s keep 2>&1", config);
	sim_wait(&line, "dp1", "get input");
	WAIT_UNTIL(strstr(command_output(&keep), "volume=30: the display refused"));
	EXPECT_CONTAINS(command_output(&keep), "samsung-mdc has no setting 'pip'");

	sim(&line, "set input hdmi2");
	sim_wait(&line, "dp1", "get input");
}

/* A Philips has to be asked for its version before each key, which a broadcast cannot do. */
TEST_UNPOLLED(key_for_all_leaves_out_a_display_that_has_none)
{
	struct line philips, planar;

	line_prepare(&philips, PTY, "philips-sicp", NULL);
	ctl("attach --daemon %s --model philips-sicp --id all", philips.tty);
	EXPECT_TRUE(ctl_fails(2, "has no setting 'key'", "key menu"));
	EXPECT_TRUE(ctl_fails(2, "has no setting 'key'", "--all key menu"));

	line_open(&planar, PTY, "planar-ps", NULL);
	EXPECT_TRUE(ctl_fails(2, "has no setting 'key'", "-d signage0 -d signage1 key menu"));
	EXPECT_TRUE(ctl_fails(0, "signage0: a broadcast to philips-sicp has no keys",
			      "--all key menu"));
	EXPECT_EQ(1, sim_int(&planar, "count key"));
	EXPECT_STREQ("", frames_sent(&philips));
}

/* No model has so long a text yet, so a plain file stands in for the attribute. */
TEST(the_longest_text_is_shown_whole)
{
	char *text = format("%0254dZ", 0);
	struct line line;

	line_open(&line, PTY, "viewsonic-lfd", NULL);
	ASSERT_EQ(0, unshare(CLONE_NEWNS) ?: mount(NULL, "/", NULL, MS_REC | MS_PRIVATE, NULL));
	ASSERT_EQ(0, mount(file_of("%s\n", text), format("%s/product_name", line.display[0]), NULL,
			   MS_BIND, NULL));
	EXPECT_STREQ(text, ctl("get product_name"));
	EXPECT_CONTAINS(ctl("doctor"), format(" product_name = %s\n", text));
}

TEST_HARNESS_MAIN
