// SPDX-License-Identifier: GPL-2.0
/* Events and uevents say whether a change was written through the driver, or only observed. */
#include <linux/signage.h>

#include "lib/selftest.h"
#include "lib/wire.h"

/* Longer than the driver looks after a power-on. */
#define SETTLE_MS 20000

struct watcher {
	struct line line;
	const char *display;
	int events, uevents;
};

/* Waits for the event of this change. */
static const char *cause_of(const struct watcher *watcher, const char *name, const char *text)
{
	struct signage_event event;

	do {
		WAIT_UNTIL(read(watcher->events, &event, sizeof(event)) == sizeof(event));
	} while (strcmp(event.name, name) || strcmp(event.text, text));
	return event.flags & SIGNAGE_EVENT_WRITTEN ? "written" : "observed";
}

/* For the changes that also raise a uevent, which has to agree. */
static const char *told_cause_of(const struct watcher *watcher, const char *name, const char *text)
{
	const char *variable = strcmp(name, "state") ? "INPUT" : "STATE";
	const char *cause = cause_of(watcher, name, text);
	char *uevent = uevent_with(watcher->uevents, format("SIGNAGE_%s=%s ", variable, text));

	return strstr(uevent, format("SIGNAGE_CAUSE=%s ", cause)) ? cause : uevent;
}

static void watch(struct watcher *watcher, enum transport transport, const char *model,
		  const char *ids)
{
	line_open(&watcher->line, transport, model, ids);
	watcher->display = watcher->line.display[0];
	watcher->events = watch_events(watcher->display);
	attr_read(watcher->display, "volume");
	attr_read(watcher->display, "input");
	watcher->uevents = watch_uevents();
}

FIXTURE(cause) { struct watcher watcher; };
LINE_VARIANT(cause);
/* Silent in standby; announces changes; acks no set; tells four values in one answer. */
ON(cause, pty, planar_ps);
ON(cause, pty, viewsonic_lfd);
ON(cause, pty, shirui_iip);
ON(cause, tcp, samsung_mdc);

FIXTURE_SETUP(cause) { watch(&self->watcher, variant->transport, variant->model, NULL); }
FIXTURE_TEARDOWN(cause) { line_close(&self->watcher.line); }

TEST_F(cause, of_a_value)
{
	const char *input = facts_of(variant->model)->other_input;
	const struct watcher *watcher = &self->watcher;

	attr_set(watcher->display, "volume", "30");
	EXPECT_STREQ("written", cause_of(watcher, "volume", "30"));
	sim(&watcher->line, "set volume 31");
	EXPECT_STREQ("observed", cause_of(watcher, "volume", "31"));
	/* A write explains one change, and not the next to the same value. */
	sim(&watcher->line, "set volume 30");
	EXPECT_STREQ("observed", cause_of(watcher, "volume", "30"));

	sim(&watcher->line, "option input-lag 3000");
	attr_set(watcher->display, "input", "%s", input);
	EXPECT_STREQ("written", told_cause_of(watcher, "input", input));
	sim(&watcher->line, "set input hdmi1");
	EXPECT_STREQ("observed", told_cause_of(watcher, "input", "hdmi1"));
}

TEST_F(cause, of_power)
{
	const struct watcher *watcher = &self->watcher;

	attr_set(watcher->display, "power", "0");
	EXPECT_STREQ("written", told_cause_of(watcher, "state", "standby"));
	sleep_ms(SETTLE_MS);
	sim(&watcher->line, "set power 1");
	EXPECT_STREQ("observed", told_cause_of(watcher, "state", "on"));
	sim(&watcher->line, "set power 0");
	EXPECT_STREQ("observed", told_cause_of(watcher, "state", "standby"));

	sim(&watcher->line, "option warmup 5000");
	attr_set(watcher->display, "power", "1");
	EXPECT_STREQ("written", told_cause_of(watcher, "state", "warming"));
	EXPECT_STREQ("written", told_cause_of(watcher, "state", "on"));

	sleep_ms(SETTLE_MS);
	sim(&watcher->line, "option cable out");
	EXPECT_STREQ("observed", told_cause_of(watcher, "state", "unreachable"));
	sim(&watcher->line, "option cable in");
	EXPECT_STREQ("observed", told_cause_of(watcher, "state", "on"));
}

TEST(a_broadcast_is_written_on_each_display)
{
	struct watcher watcher;

	watch(&watcher, PTY, "samsung-mdc", "1,2,all");
	attr_set(watcher.line.display[2], "volume", "30");
	EXPECT_STREQ("written", cause_of(&watcher, "volume", "30"));
	attr_set(watcher.line.display[2], "power", "0");
	EXPECT_STREQ("written", cause_of(&watcher, "state", "standby"));
}

TEST(a_refused_write_explains_nothing)
{
	struct watcher watcher;

	watch(&watcher, PTY, "planar-ps", NULL);
	sim(&watcher.line, "next sets volume do refuse");
	ASSERT_EQ(-EREMOTEIO, attr_write(watcher.display, "volume", "30"));
	sim(&watcher.line, "set volume 30");
	EXPECT_STREQ("observed", cause_of(&watcher, "volume", "30"));
}

TEST_HARNESS_MAIN
