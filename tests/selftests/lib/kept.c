// SPDX-License-Identifier: GPL-2.0
#include <sched.h>
#include <stdio.h>
#include <string.h>
#include <sys/mount.h>

#include "facts.h"
#include "kept.h"
#include "tool.h"
#include "wire.h"

#define PATIENCE_MS	100000

static void configure(struct kept *kept, const char *lines)
{
	kept->config = kept->config ?: file_of("%s", "");
	if (kept->by_port)
		file_rewrite(kept->config, "[lobby]\nport = %s\nmodel = %s\n%s", kept->line.tty,
			     kept->line.model, lines);
	else
		file_rewrite(kept->config, "[lobby]\ndevice = /dev/signage0\n%s", lines);
}

void kept_prepare(struct kept *kept, enum transport transport, const char *model, const char *ids)
{
	struct line *line = &kept->line;

	line_prepare(line, transport, model, ids, .listen_at = facts_of(model)->tcp_port);
	kept->by_port = true;
	kept->has_picture = !run("signage-sim --send %s get backlight_power", line->control).status;
}

void kept_restart(struct kept *kept, int signal)
{
	kill(kept->keep.pid, signal);
	command_join(&kept->keep);
	kept->keep = command_start("signagectl -c %s keep 2>&1", kept->config);
}

void kept_start(struct kept *kept, const char *lines)
{
	configure(kept, lines);
	kept->keep = command_start("signagectl -c %s keep 2>&1", kept->config);
}

void kept_reload(struct kept *kept, const char *lines)
{
	int before = times_said(kept, "reloaded");

	configure(kept, lines);
	kill(kept->keep.pid, SIGHUP);
	wait_said(kept, "reloaded", before + 1);
}

int times_said(const struct kept *kept, const char *text)
{
	return count_in(command_output(&kept->keep), text);
}

void wait_said(const struct kept *kept, const char *text, int times)
{
	for (long since = now_ms(); times_said(kept, text) < times; sleep_ms(50))
		if (now_ms() - since > PATIENCE_MS)
			fail("keep did not say '%s' %d times, but:\n%s", text, times,
			     command_output(&kept->keep));
}

bool is_lit(const struct kept *kept)
{
	return !strcmp(sim(&kept->line, "get power"), "1") &&
	       (!kept->has_picture || sim_int(&kept->line, "get backlight_power"));
}

void wait_lit(const struct kept *kept, bool lit, int seconds)
{
	for (long since = now_ms(); is_lit(kept) != lit; sleep_ms(500))
		if (now_ms() - since > seconds * 1000L)
			fail("it is not %s after %d s. keep said:\n%s", lit ? "lit" : "dark",
			     seconds, command_output(&kept->keep));
}

void stays_lit(const struct kept *kept, bool lit, int seconds)
{
	for (long since = now_ms(); now_ms() - since < seconds * 1000L; sleep_ms(1000))
		if (is_lit(kept) != lit)
			fail("it is %s after %ld ms. keep said:\n%s", lit ? "dark" : "lit",
			     now_ms() - since, command_output(&kept->keep));
}

void mains_cut(const struct kept *kept, int seconds, bool back_on)
{
	const struct line *line = &kept->line;

	sim(line, "option @all dead 1");
	sim(line, "option network down");
	sim(line, "set @all power 0");
	sleep_ms(seconds * 1000L);
	if (kept->has_picture)
		sim(line, "set @all backlight_power 1");
	sim(line, "set @all power %d", back_on);
	sim(line, "option @all dead 0");
	sim(line, "option network up");
}

void switch_off_by_hand(const struct kept *kept)
{
	int before = times_said(kept, "a person has switched it off");

	sim(&kept->line, "set power 0");
	wait_lit(kept, true, 30);
	sleep_ms(5000);
	sim(&kept->line, "set power 0");
	wait_said(kept, "a person has switched it off", before + 1);
}

void empty_etc(void)
{
	if (unshare(CLONE_NEWNS) || mount(NULL, "/", NULL, MS_REC | MS_PRIVATE, NULL) ||
	    mount("tmpfs", "/etc", "tmpfs", 0, NULL))
		fail("cannot mount an /etc: %m");
}

void set_time_zone(int hours)
{
	/* As in tzfile(5), with one type of local time. */
	const unsigned char zone[] = {
		'T', 'Z', 'i', 'f', [39] = 1, [43] = 4,
		0, 0, hours * 3600 >> 8, hours * 3600 & 0xff, 0, 0, 'T', 'S', 'T', 0,
	};
	char *folder = format("/etc/%d/zoneinfo/Test", hours);

	if (run("mkdir -p %s && cp %s %s/East && ln -s %s/East /etc/new && mv /etc/new %s", folder,
		file_of_bytes(zone, sizeof(zone)), folder, folder, "/etc/localtime").status)
		fail("cannot set the time zone");
}
