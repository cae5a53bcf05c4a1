// SPDX-License-Identifier: GPL-2.0
/* What every other test relies on: the module loads, and each line leads to its simulator. */
#include "lib/selftest.h"

TEST(modalias_loads_the_module)
{
	char *entries = attr_read("/etc/rig", "serdev"), *entry;
	struct line line;

	ASSERT_CONTAINS(entries, " default 0 ");
	while ((entry = strsep(&entries, "\n"))) {
		if (!strstr(entry, " default 0 "))
			continue;
		line_prepare(&line, SERDEV, strsep(&entry, " "), NULL);
		ASSERT_EQ(0, run("rmmod signage").status);
		ASSERT_FALSE(attr_exists("/sys/module", "signage"));
		run("modprobe '%s'", attr_read(line.serdev, "modalias"));
		ASSERT_TRUE(attr_exists("/sys/module", "signage"))
			TH_LOG("no alias for %s", line.model);
	}
}

FIXTURE(line) { struct line line; };

/* With @chain, the IDs are those of the model's chain. */
LINE_VARIANT(line, const char *ids; int baud; bool chain, refused;);

/* Ways of their own, which give these variants their names. */
#define TRANSPORT_serdev_plain SERDEV
#define TRANSPORT_serdev_chain SERDEV

ON_EVERY_MODEL(line, serdev_plain);
ON_MODELS_WITH(chain, line, serdev_chain, .chain = true);
ON(line, uart, samsung_mdc);
ON(line, usb, planar_ps);
ON(line, uart, planar_ps);
ON(line, pty, planar_ps, .ids = "7,3,all");

#define DESCRIBED(variant, name, ...) \
	FIXTURE_VARIANT_ADD(line, serdev_##name##_##variant) { SERDEV, MODEL_##name, __VA_ARGS__ }

DESCRIBED(no_id, planar_ps, .ids = "none");
DESCRIBED(no_id, i3touch_p, .ids = "none");
DESCRIBED(fast, i3touch_p, .baud = 115200);
DESCRIBED(duplicate_id, planar_ps, .ids = "1,1", .refused = true);
DESCRIBED(illegal_id, planar_ps, .ids = "100", .refused = true);

FIXTURE_SETUP(line)
{
	const char *ids = variant->chain ? facts_of(variant->model)->chain : variant->ids;

	line_prepare(&self->line, variant->transport, variant->model, ids, .baud = variant->baud);
}

FIXTURE_TEARDOWN(line)
{
	line_close(&self->line);
}

TEST_F_UNPOLLED(line, attaches_as_described)
{
	struct line *line = &self->line;
	int error = line_try_attach(line);
	const char *shown = "", *mute = mute_of(line->model);

	if (variant->refused) {
		EXPECT_GT(0, error);
		EXPECT_EQ(0, line->count);
		return;
	}
	ASSERT_EQ(0, error);
	for (int i = 0; i < line->count; i++) {
		EXPECT_STREQ(variant->model, attr_read(line->display[i], "model"));
		shown = format("%s%s%s", shown, i ? "," : "",
			       attr_read(line->display[i], "display_id"));
	}
	ASSERT_STREQ(line->ids ?: default_id_of(line->model), shown);

	EXPECT_EQ(0, attr_write(line->display[0], "volume", "37"));
	EXPECT_STRNE("", frames_sent(line));
	EXPECT_STRNE("", frames_received(line));

	if (strstr(shown, "all")) {
		EXPECT_EQ(0, attr_write(line->display[line->count - 1], mute, "1"));
		for (int i = 0; i < line->count - 1; i++)
			sim_wait(line, "1", "get @%s %s",
				 attr_read(line->display[i], "display_id"), mute);
	}

	line_detach(line);
	EXPECT_EQ(NULL, find_path("/sys/class/signage/*"));
}

TEST_UNPOLLED(ports_are_independent)
{
	struct line lines[4];
	struct job *stuck;

	line_open(&lines[0], SERDEV, "planar-ps", NULL);
	line_open(&lines[1], USB, "shirui-iip", NULL);
	line_open(&lines[2], UART, "i3touch-p", NULL);
	line_open(&lines[3], PTY, "viewsonic-lfd", NULL);

	sim(&lines[0], "option cable out");
	attr_set(lines[0].display[0], "reply_timeout_ms", "60000");
	stuck = job_read(lines[0].display[0], "volume");
	for (int i = 1; i < ARRAY_SIZE(lines); i++)
		EXPECT_EQ(0, attr_write(lines[i].display[0], "volume", "%d", i));
	for (int i = 1; i < ARRAY_SIZE(lines); i++)
		EXPECT_EQ(i, sim_int(&lines[i], "get volume"));

	for (int i = 0; i < ARRAY_SIZE(lines); i++)
		line_close(&lines[i]);
	EXPECT_EQ(-ENODEV, job_join(stuck));
}

TEST_HARNESS_MAIN
