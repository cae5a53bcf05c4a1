// SPDX-License-Identifier: GPL-2.0
/*
 * Two days of polling would take the host hours. So time runs only in a window round each scheduled
 * change and each step of the script, and the wall clock is stepped from one window to the next. A
 * screen counts as staying what it was at a window's end.
 */
#include <arpa/inet.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "private.h"
#include "tool.h"
#include "trial.h"
#include "wire.h"

/* Midnight on Monday, 3 March 2031, in UTC: late enough to pass for a clock that is set. */
#define FIRST_DAY	1930262400L
#define SERIAL_BOX_PORT	"4001"

/* A window opens this long before its first moment. */
#define LEAD_MS		3000
/* It closes once all have been right and warm for this long, and slow habits have set in. */
#define SETTLE_MS	25000
/* Or else this long after its last moment. */
#define PATIENCE_MS	600000
/* For a screen that cannot be helped. */
#define SHORT_PATIENCE_MS 60000

enum obstacle { NO_MAINS = 1, NO_CABLE = 2, NO_NETWORK = 4 };

/* Times are in ms from the first day's midnight. */
struct screen {
	struct trial *trial;
	const struct facts *facts;
	struct line line;
	FILE *control;
	const char *name;
	bool is_beyond_help, can_blank, power, backlight;
	unsigned int obstacles;
	bool warms_up_hearing;
	long warmup_ms, shutdown_ms, on_since;
	long counted_to, last_wrong;
};

struct batch {
	const struct script *script;
	enum switcher switcher;
	struct screen *screens;
	int count;
	long ahead_ms;		/* of the monotonic clock */
	const char *config;
	struct command keep;
	size_t keep_told;	/* how much of its output is in the story */
	FILE *story;
};

#define for_each_screen(screen, batch) \
	for (struct screen *screen = (batch)->screens; \
	     screen < (batch)->screens + (batch)->count; screen++)

void line_for_keep(struct line *line, enum transport link, const char *model, const char *ids,
		   int place)
{
	const char *port = facts_of(model)->tcp_port;

	/* Only a serial box has a wire's pace. */
	line_prepare(line, link, model, ids, .unpaced = link == TCP && port,
		     .listen_at = format("127.0.%d.%d:%s", place / 250, 2 + place % 250,
					 port ?: SERIAL_BOX_PORT));
}

static long later(long a, long b)
{
	return a > b ? a : b;
}

static long time_of(const struct batch *batch)
{
	return now_ms() + batch->ahead_ms;
}

static void step_clock(struct batch *batch, long time)
{
	struct timespec wall = { FIRST_DAY + time / 1000, time % 1000 * 1000000 };

	batch->ahead_ms = time - now_ms();
	if (clock_settime(CLOCK_REALTIME, &wall))
		fail("cannot set the clock: %m");
}

static void sleep_until(const struct batch *batch, long time)
{
	long left = time - time_of(batch);

	if (left > 0)
		sleep_ms(left);
}

static void tell(const struct batch *batch, long time, const char *who, const char *what)
{
	long s = time / 1000;

	fprintf(batch->story, "day %ld %02ld:%02ld:%02ld  %s: %s\n", 1 + s / DAY_S,
		s % DAY_S / HOUR_S, s / 60 % 60, s % 60, who, what);
}

static bool is_open(long time)
{
	return time / 1000 % DAY_S >= OPENS_S && time / 1000 % DAY_S < CLOSES_S;
}

static long next_change(long time)
{
	long s = time / 1000, midnight = s - s % DAY_S;

	if (is_open(time))
		return 1000 * (midnight + CLOSES_S);
	return 1000 * (midnight + OPENS_S + (s % DAY_S >= CLOSES_S ? DAY_S : 0));
}

/* Counts the time up to @until, in which the screen has not changed. */
static void count_to(struct screen *screen, long until)
{
	while (screen->counted_to < until) {
		long from = screen->counted_to, to = next_change(from);
		long warm_at = screen->on_since + screen->warmup_ms;
		bool warming = screen->power && !screen->warms_up_hearing && from < warm_at;
		bool deaf = screen->obstacles || warming;

		if (warming && warm_at < to)
			to = warm_at;
		if (until < to)
			to = until;
		if (deaf)
			screen->trial->deaf_ms += to - from;
		if ((screen->power && screen->backlight) != is_open(from)) {
			screen->trial->wrong_ms += to - from;
			screen->trial->beyond_ms += deaf ? 0 : to - from;
			screen->last_wrong = to;
		}
		screen->counted_to = to;
	}
}

static void note(const struct batch *batch, struct screen *screen, long time, bool *state,
		 bool value)
{
	if (*state == value)
		return;
	count_to(screen, time);
	*state = value;
	if (state == &screen->power)
		screen->on_since = time;
	tell(batch, time, screen->name, !screen->power ? "off" : screen->backlight ? "lit" :
								 "on but blanked");
}

static void note_entry(const struct batch *batch, struct screen *screen, const char *entry)
{
	char cause[8], name[32];
	int value;
	long time;

	if (strstr(entry, " get ") ||
	    sscanf(entry, "%ld %*s %7s %31s %d", &time, cause, name, &value) != 4)
		return;
	time = time / 1000 + batch->ahead_ms;
	if (!strcmp(name, "backlight_power"))
		note(batch, screen, time, &screen->backlight, value);
	/* A slow power-off is "set" when it arrives, and "local" when it ends. */
	if (!strcmp(name, "power") && (value || !screen->shutdown_ms || strcmp(cause, "set")))
		note(batch, screen, time, &screen->power, value);
}

/* Returns NULL at the end of an answer. */
static const char *next_row(const struct screen *screen)
{
	static char row[1024];

	if (!fgets(row, sizeof(row), screen->control) || !strncmp(row, "error:", strlen("error:")))
		fail("the simulator of %s does not answer", screen->name);
	return strcmp(row, "ok\n") ? row : NULL;
}

/*
 * Reads the changes from the history, which has their exact times. The present values follow, in
 * case it has missed one. All goes in one write, since each exchange is dear under emulation.
 */
static void look(const struct batch *batch, struct screen *screen)
{
	const char *row;

	if (dprintf(fileno(screen->control), "history\nhistory clear\nget power\n%s",
		    screen->can_blank ? "get backlight_power\n" : "") < 0)
		fail("the simulator of %s has gone", screen->name);
	while ((row = next_row(screen)))
		note_entry(batch, screen, row);
	next_row(screen);
	while ((row = next_row(screen)))
		note(batch, screen, time_of(batch), &screen->power, *row == '1');
	while (screen->can_blank && (row = next_row(screen)))
		note(batch, screen, time_of(batch), &screen->backlight, *row == '1');
	count_to(screen, time_of(batch));
}

/* Follows what keeps it from hearing, since the simulator does not report its options. */
static void command(struct screen *screen, const char *text)
{
	static const struct {
		const char *starts, *ends;
		enum obstacle obstacle;
	} obstacles[] = {
		{ "option dead 1", "option dead 0", NO_MAINS },
		{ "option cable out", "option cable in", NO_CABLE },
		{ "option network down", "option network up", NO_NETWORK },
	};
	char style[16];
	long ms;

	sim(&screen->line, "%s", text);
	for (size_t i = 0; i < sizeof(obstacles) / sizeof(*obstacles); i++) {
		if (!strcmp(text, obstacles[i].starts))
			screen->obstacles |= obstacles[i].obstacle;
		if (!strcmp(text, obstacles[i].ends))
			screen->obstacles &= ~obstacles[i].obstacle;
	}
	if (sscanf(text, "option warmup %ld", &ms) == 1)
		screen->warmup_ms = ms;
	if (sscanf(text, "option shutdown %ld", &ms) == 1)
		screen->shutdown_ms = ms;
	if (sscanf(text, "option warmup-style %15s", style) == 1)
		screen->warms_up_hearing = strcmp(style, "deaf") && strcmp(style, "rough");
}

static void play(struct screen *screen, const char *text)
{
	if (!strcmp(text, "cut")) {
		command(screen, "option dead 1");
		command(screen, "option network down");
		command(screen, "set power 0");
	} else if (!strcmp(text, "back on") || !strcmp(text, "back off")) {
		/* While it is still dead, or a ViewSonic would announce it. */
		if (!strcmp(text, "back on"))
			command(screen, "set power 1");
		command(screen, "option dead 0");
		command(screen, "option network up");
	} else {
		command(screen, text);
	}
}

static void hear_keep(struct batch *batch)
{
	char *output, *rest, *row;

	if (!batch->keep.pid)
		return;
	output = command_output(&batch->keep);
	rest = output + batch->keep_told;
	batch->keep_told = strlen(output);
	while ((row = strsep(&rest, "\n")))
		if (*row)
			tell(batch, time_of(batch), "keep has said", row);
	free(output);
}

static void start_keep(struct batch *batch)
{
	batch->keep = command_start("signagectl -c %s keep 2>&1", batch->config);
	batch->keep_told = 0;
}

static void stop_keep(struct batch *batch)
{
	if (waitpid(batch->keep.pid, NULL, WNOHANG))
		fail("keep ended by itself under %s:\n%s", batch->script->name,
		     command_output(&batch->keep));
	kill(batch->keep.pid, SIGTERM);
	reap(batch->keep.pid);
	hear_keep(batch);
	close(batch->keep.out);
	close(batch->keep.err);
	batch->keep.pid = 0;
}

static void take_step(struct batch *batch, const struct step *step)
{
	bool stops = !strcmp(step->command, "stop");

	tell(batch, time_of(batch), step->habit->name, step->command);
	if (stops || !strcmp(step->command, "start")) {
		/* The timer is spared: it never misses its moment. */
		if (batch->switcher == BY_KEEP)
			(stops ? stop_keep : start_keep)(batch);
		return;
	}
	for_each_screen(screen, batch) {
		if (!habit_applies(step->habit, screen->facts, screen->trial->link))
			continue;
		if (step->at)
			look(batch, screen);
		play(screen, step->command);
	}
}

/* Returns -1 if the display is not there. */
static int open_port(const struct line *line)
{
	struct sockaddr_in address = { .sin_family = AF_INET };
	char host[INET_ADDRSTRLEN];
	int fd, port;

	if (line->transport != TCP)
		return must_open(line->tty, O_RDWR);
	fd = socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0);
	if (fd < 0 || sscanf(line->tty, "tcp://%15[^:]:%d", host, &port) != 2)
		fail("cannot make a socket for %s", line->tty);
	address.sin_addr.s_addr = inet_addr(host);
	address.sin_port = htons(port);
	if (!connect(fd, (struct sockaddr *)&address, sizeof(address)))
		return fd;
	close(fd);
	return -1;
}

static void send_frames(const struct batch *batch, bool on)
{
	int ports[batch->count];

	for (int i = 0; i < batch->count; i++) {
		const struct facts *facts = batch->screens[i].facts;
		const char *hex = on ? facts->frame.power_on : facts->frame.power_off;
		unsigned char frame[64];
		int length = length_of(hex);

		if (!length || length > sizeof(frame))
			fail("%s needs the facts frame.power_on and frame.power_off", facts->model);
		for (int n = 0; n < length; n++)
			frame[n] = strtol(hex + 3 * n, NULL, 16);
		ports[i] = open_port(&batch->screens[i].line);
		if (ports[i] >= 0 && write(ports[i], frame, length) != length)
			fail("the timer cannot write to %s: %m", batch->screens[i].name);
	}
	/* Closing at once could lose the frame. */
	sleep_ms(500);
	for (int i = 0; i < batch->count; i++)
		if (ports[i] >= 0)
			close(ports[i]);
}

/* When it will have been right for long enough, if nothing changes, or our patience ends. */
static long settled_at(const struct batch *batch, const struct screen *screen, long last_moment)
{
	long limit = last_moment + (screen->is_beyond_help ? SHORT_PATIENCE_MS : PATIENCE_MS);
	long since = later(last_moment, screen->last_wrong), settled;

	if (screen->power)
		settled = later(since, screen->on_since + screen->warmup_ms) + SETTLE_MS;
	else
		settled = since + later(SETTLE_MS, 1000L * batch->script->slow_s + SETTLE_MS / 2);
	return settled < limit ? settled : limit;
}

/* Lets time run on after a window's last moment, and steps the clock to @next. */
static void close_window(struct batch *batch, long next)
{
	long last = time_of(batch), until = last + SETTLE_MS;

	while (time_of(batch) < until) {
		sleep_until(batch, until);
		for_each_screen(screen, batch) {
			look(batch, screen);
			until = later(until, settled_at(batch, screen, last));
		}
		hear_keep(batch);
	}
	step_clock(batch, next);
	for_each_screen(screen, batch)
		count_to(screen, next);
}

static void go_to(struct batch *batch, long time)
{
	if (time - time_of(batch) > PATIENCE_MS + 2 * LEAD_MS)
		close_window(batch, time - LEAD_MS);
	sleep_until(batch, time);
}

static void set_up(struct batch *batch, struct trial *trials)
{
	char *config = format("%s", "");

	for (int i = 0; i < batch->count; i++) {
		struct screen *screen = &batch->screens[i];
		struct trial *trial = &trials[i];

		*trial = (struct trial){ trial->model, trial->link };
		screen->trial = trial;
		screen->facts = facts_of(trial->model);
		screen->name = format("%s-%s-%d", trial->model, trial->link == TCP ? "tcp" : "pty",
				      i);
		screen->can_blank = has_setting(screen->facts, "backlight_power");
		screen->is_beyond_help = script_is_beyond_help(batch->script, screen->facts,
							       trial->link);
		screen->power = true;
		screen->backlight = true;
		screen->counted_to = 1000L * TRIAL_STARTS_S;
		line_for_keep(&screen->line, trial->link, trial->model, NULL, i);
		screen->control = sim_connect(&screen->line);
		append(&config, "[%s]\nport = %s\nmodel = %s\nhours = %02d:00-%02d:00\n",
		       screen->name, screen->line.tty, trial->model, OPENS_S / HOUR_S,
		       CLOSES_S / HOUR_S);
	}
	batch->config = file_of("%s", config);
}

char *trials_run(struct trial *trials, int count, const struct script *script,
		 enum switcher switcher)
{
	struct batch batch = { script, switcher, calloc(count, sizeof(struct screen)), count };
	const struct step *step = script->steps, *end = step + script->step_count;
	long change = next_change(1000L * TRIAL_STARTS_S);
	size_t length;
	char *story;

	batch.story = open_memstream(&story, &length);
	set_up(&batch, trials);
	step_clock(&batch, 1000L * TRIAL_STARTS_S);
	for (; step < end && !step->at; step++)
		take_step(&batch, step);
	if (switcher == BY_KEEP)
		start_keep(&batch);

	while (step < end || change < 1000L * TRIAL_ENDS_S) {
		if (step < end && 1000L * step->at < change) {
			go_to(&batch, 1000L * step->at);
			take_step(&batch, step++);
			continue;
		}
		go_to(&batch, change);
		if (switcher == BY_TIMER)
			send_frames(&batch, is_open(change));
		change = next_change(change);
	}
	close_window(&batch, 1000L * TRIAL_ENDS_S);

	if (switcher == BY_KEEP)
		stop_keep(&batch);
	for_each_screen(screen, &batch) {
		fclose(screen->control);
		line_close(&screen->line);
	}
	free(batch.screens);
	fclose(batch.story);
	return story;
}
