// SPDX-License-Identifier: GPL-2.0
#include <linux/signage.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "private.h"
#include "wire.h"

char *to_hex(const char *notation)
{
	char *hex = format("%s", ""), *rest;

	for (const char *next = notation; *(next += strspn(next, " "));) {
		unsigned long byte, count = 1;

		if (*next == '\'') {
			while (*++next && *next != '\'')
				append(&hex, " %02x", (unsigned char)*next);
			next += !!*next;
			continue;
		}
		byte = strtoul(next, &rest, 16);
		if (rest != next + 2)
			fail("%s: '%s' is not a byte", notation, next);
		if (*rest == '*')
			count = strtoul(rest + 1, &rest, 10);
		while (count--)
			append(&hex, " %02lx", byte);
		next = rest;
	}
	return hex + !!*hex;
}

void line_hurry(const struct line *line)
{
	for (int i = 0; i < line->count; i++)
		attr_set(line->display[i], "reply_timeout_ms", "%d", SHORT_TIMEOUT_MS);
}

void line_uncache(const struct line *line)
{
	for (int i = 0; i < line->count; i++)
		attr_set(line->display[i], "cache_time_ms", "0");
}

void line_close_gap(const struct line *line)
{
	for (int i = 0; i < line->count; i++)
		attr_set(line->display[i], "command_gap_ms", "0");
}

void line_make_wakeable(const struct line *line)
{
	if (!strcmp(line->model, "sony-bravia"))
		sim(line, "set standby_enable 1");
}

void line_meet(const struct line *line)
{
	attr_read(line->display[0], "power");
	frames_clear(line);
}

int count_in(const char *text, const char *part)
{
	int count = 0;

	for (; (text = strstr(text, part)); text++)
		count++;
	return count;
}

int count_sent(const struct line *line, const char *prefix)
{
	return count_in(format("|%s", frames_sent(line)), format("|%s", to_hex(prefix)));
}

void wait_sent(const struct line *line, const char *prefix, int times)
{
	WAIT_UNTIL(count_sent(line, prefix) >= times);
}

long shortest_pause_ms(const struct line *line, const char *prefix)
{
	char *log = sim(line, "log"), *wanted = format(" > %s", to_hex(prefix)), *entry;
	long last = -1, shortest = -1;

	while ((entry = strsep(&log, "\n"))) {
		long ms = strtoll(entry, NULL, 10) / 1000;

		if (!strstr(entry, wanted))
			continue;
		if (last >= 0 && (shortest < 0 || ms - last < shortest))
			shortest = ms - last;
		last = ms;
	}
	return shortest;
}

void on_request(const struct line *line, const char *when, const char *request, const char *action)
{
	sim(line, "next %s match %s do %s", when, to_hex(request), action);
}

void answer_with(const struct line *line, const char *when, const char *request, const char *reply)
{
	on_request(line, when, request, format("instead %s", to_hex(reply)));
}

void leave_a_late_reply(const struct line *line, const char *request, const char *dir,
			const char *name, const char *value)
{
	int before = count_sent(line, request);
	struct job *job;

	on_request(line, "", request, "delay 900");
	job = value ? job_write(dir, name, value) : job_read(dir, name);
	wait_sent(line, request, before + 1);
	kill(job->pid, SIGKILL);
	if (job_join(job) != -EINTR)
		fail("the reply for %s was not late", name);
}

char *raw_command(const char *display, const char *request)
{
	int fd = open_chardev(display, O_RDWR), error;
	char *hex = to_hex(request), *answer;
	struct signage_raw raw = { 0 };

	while (*hex && raw.request_length < sizeof(raw.request))
		raw.request[raw.request_length++] = strtoul(hex, &hex, 16);
	error = ioctl(fd, SIGNAGE_IOC_RAW, &raw) ? errno : 0;
	close(fd);
	if (error)
		return format("%s", strerror(error));

	answer = format("%s", raw.result == SIGNAGE_RAW_REFUSED ? "refused" : "");
	for (int i = 0; i < raw.reply_length; i++)
		append(&answer, "%s%02x", *answer ? " " : "", raw.reply[i]);
	return answer;
}

int watch_events(const char *display)
{
	return open_chardev(display, O_RDONLY | O_NONBLOCK);
}

char *events_so_far(int fd)
{
	struct signage_event event;
	char *text = format(" ");

	while (read(fd, &event, sizeof(event)) > 0)
		append(&text, "%s=%s ", event.name, event.text);
	return text;
}

long counter(const char *display, const char *name)
{
	return attr_int(display, format("statistics/%s", name));
}
