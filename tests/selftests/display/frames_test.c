// SPDX-License-Identifier: GPL-2.0
/*
 * Every frame of the vendors' documents goes through the module. Requests are compared byte for
 * byte and replies are forced, so a mistake that driver and simulator share still shows.
 */
#include <linux/input.h>
#include <poll.h>
#include <sys/ioctl.h>

#include "frame_files.h"
#include "lib/selftest.h"
#include "lib/datafile.h"
#include "lib/wire.h"

/*
 * Fast, but paced: the driver takes an answer that outruns the wire for a repeat and tries again,
 * and a second try would get the simulator's own reply.
 */
#define BAUD 115200

#define MAX_EXCHANGES 3
#define REFUSED "refused "

enum { COMMAND, REQUEST, REPLY, OUTCOME };

struct player {
	struct line line;
	const char *display;
	const char *extras;	/* "|aa bb|cc dd|" */
	const char *read_back;	/* likewise: what a read of @last_set sends */
	const char *last_set;
	/* The exchanges of the row that is being played: those of "with", then its own. */
	const struct row *exchanges[MAX_EXCHANGES];
	int count;
	int evdev;
};

static bool is_refused(const struct row *row)
{
	return !strcmp(row->field[OUTCOME], "refused");
}

static int error_of(const struct row *row)
{
	if (!strcmp(row->field[OUTCOME], "absent"))
		return -ENODATA;
	return is_refused(row) ? -EREMOTEIO : 0;
}

static void force_reply(struct player *player, const struct row *row, bool obey)
{
	if (player->count == MAX_EXCHANGES)
		fail("%s: too many exchanges for one row", row->where);
	player->exchanges[player->count++] = row;
	/* Power-on, and what follows a start, are tried again after a refusal. */
	if (*row->field[REPLY])
		sim(&player->line, "next %s match %s do %s %s", is_refused(row) ? "always" : "",
		    to_hex(row->field[REQUEST]),
		    obey ? "reply" : "instead", to_hex(row->field[REPLY]));
}

/* A set is read back. The rows for reads have that query's bytes, so here any read's will do. */
static void allow_read_back(struct player *player, const char *name)
{
	const char *path = format("%s/%s", player->display, name);
	size_t before;

	/* A read of power could wait for a warm-up. */
	if (!strcmp(path, player->last_set) || !strcmp(name, "power"))
		return;
	player->last_set = path;
	before = strlen(frames_sent(&player->line));
	attr_error(player->display, name);
	player->read_back = format("%s|", frames_sent(&player->line) + before);
}

/* Return: whether all of the row's frames are there. Fails on a request that has no business. */
static bool check_log(struct player *player, const struct row *row)
{
	const char *allowed = format("%s%s", player->read_back, player->extras);
	const char *log = format("%s\n", sim(&player->line, "log"));
	char *sent = frames_sent(&player->line), *frame;
	bool complete = true;

	for (int i = 0; i < player->count; i++) {
		const char *request = to_hex(player->exchanges[i]->field[REQUEST]);
		const char *reply = to_hex(player->exchanges[i]->field[REPLY]);

		allowed = format("%s%s|", allowed, request);
		complete &= strstr(log, format("> %s\n", request)) &&
			    (!*reply || strstr(log, format("< %s\n", reply)));
	}
	while ((frame = strsep(&sent, "|")))
		if (*frame && !strstr(allowed, format("|%s|", frame)))
			fail("%s: sent '%s', not '%s'", row->where, frame,
			     to_hex(row->field[REQUEST]));
	return complete;
}

static void check_wire(struct player *player, const struct row *row)
{
	/* A broadcast has left when its write returns, but need not have arrived. */
	for (long since = now_ms(); !check_log(player, row);)
		keep_waiting(since, "%s: not all of its frames were on the wire", row->where);
	if (is_refused(row))
		sim(&player->line, "next clear");
	frames_clear(&player->line);
	player->count = 0;
}

/* The queries that watch a warm-up would use up the next row's reply. */
static void finish_warmup(struct player *player, const char *name, const char *value)
{
	if (strcmp(name, "power") || strcmp(value, "1"))
		return;
	/* Where there are no queries, only a set ends it. */
	attr_set(player->display, "volume", "20");
	attr_wait(player->line.display[0], "state", "on");
	frames_clear(&player->line);
}

static void play_set(struct player *player, const struct row *row, char *value)
{
	const char *name = strsep(&value, " ");

	/* The power key would end the show. */
	force_reply(player, row, !is_refused(row) && strcmp(name, "key"));
	row_expect_int(row, "the write", error_of(row),
		       attr_write(player->display, name, "%s", value));
	allow_read_back(player, name);
	check_wire(player, row);
	if (!is_refused(row))
		finish_warmup(player, name, value);
}

static void play_get(struct player *player, const struct row *row, char *value)
{
	const char *name = strsep(&value, " "), *dir = player->display;
	char *text = "-";

	if (!strncmp(name, "hwmon:", strlen("hwmon:"))) {
		name += strlen("hwmon:");
		dir = hwmon_of(dir) ?: "no hwmon";
	}
	force_reply(player, row, false);
	row_expect_int(row, "the read", error_of(row), attr_try_read(dir, name, &text));
	row_expect(row, name, value, text);
	check_wire(player, row);
	finish_warmup(player, name, value);
}

static void play_raw(struct player *player, const struct row *row, char *body)
{
	const char *request = strsep(&body, "=");
	char *answer;
	bool refused;

	force_reply(player, row, false);
	answer = raw_command(player->display, request);
	refused = !strncmp(answer, REFUSED, strlen(REFUSED));
	row_expect_int(row, "a refusal", is_refused(row), refused);
	if (refused)
		answer += strlen(REFUSED);
	if (body)
		row_expect(row, "the answer", to_hex(body), answer);
	else if (!*answer || !strstr(to_hex(row->field[REPLY]), format("%s ", answer)))
		fail("%s: '%s' is no part of the reply", row->where, answer);
	check_wire(player, row);
}

static void expect_event(struct player *player, const struct row *row, int type, int code,
			 int value)
{
	struct pollfd input = { .fd = player->evdev, .events = POLLIN };
	struct input_event event;

	if (poll(&input, 1, DEADLINE_MS) != 1 ||
	    read(input.fd, &event, sizeof(event)) != sizeof(event))
		fail("%s: no event", row->where);
	row_expect(row, "type, code and value", format("%d %d %d", type, code, value),
		   format("%d %d %d", event.type, event.code, event.value));
}

static void play_key(struct player *player, const struct row *row, char *codes)
{
	int scancode = strtol(codes, &codes, 16);
	int keycode = strtol(codes, NULL, 10);

	/* The grab keeps the keys from the console. */
	if (!player->evdev) {
		player->evdev = open_evdev(player->display, O_RDONLY);
		ioctl(player->evdev, EVIOCGRAB, 1);
	}
	sim(&player->line, "send %s", to_hex(row->field[REQUEST]));
	expect_event(player, row, EV_MSC, MSC_SCAN, scancode);
	expect_event(player, row, EV_KEY, keycode, 1);
	expect_event(player, row, EV_SYN, SYN_REPORT, 0);
	expect_event(player, row, EV_KEY, keycode, 0);
	expect_event(player, row, EV_SYN, SYN_REPORT, 0);
}

static void play_attach(struct player *player, const struct row *row, char *ids)
{
	const char *model = strsep(&ids, " ");
	struct line *line = &player->line;

	if (player->evdev)
		close(player->evdev);
	line_close(line);
	*player = (struct player){ .extras = "|", .read_back = "", .last_set = "" };

	line_open(line, PTY, model, ids, .baud = BAUD);
	line_close_gap(line);
	/* A retry would get the simulator's own reply. */
	for (int i = 0; i < line->count; i++)
		attr_set(line->display[i], "reply_timeout_ms", "3000");
	player->display = line->display[0];
}

static void play_display(struct player *player, const struct row *row, char *id)
{
	for (int i = 0; i < player->line.count; i++) {
		player->display = player->line.display[i];
		if (!strcmp(attr_read(player->display, "display_id"), id))
			return;
	}
	fail("%s: no such display", row->where);
}

static void play_extra(struct player *player, const struct row *row, char *bytes)
{
	player->extras = format("%s%s|", player->extras, to_hex(bytes));
}

static void play_with(struct player *player, const struct row *row, char *nothing)
{
	force_reply(player, row, false);
}

static void play_sim(struct player *player, const struct row *row, char *command)
{
	sim(&player->line, "%s", command);
}

static void play(struct player *player, const struct row *row)
{
	static const struct {
		const char *name;
		void (*play)(struct player *player, const struct row *row, char *arguments);
	} verbs[] = {
		{ "attach", play_attach }, { "display", play_display }, { "extra", play_extra },
		{ "sim", play_sim }, { "set", play_set }, { "get", play_get },
		{ "raw", play_raw }, { "key", play_key }, { "with", play_with },
	};
	char *arguments = row->field[COMMAND];
	const char *verb = strsep(&arguments, " ");

	for (int i = 0; i < ARRAY_SIZE(verbs); i++) {
		if (!strcmp(verb, verbs[i].name)) {
			verbs[i].play(player, row, arguments ?: "");
			return;
		}
	}
	fail("%s: cannot make sense of '%s'", row->where, verb);
}

FIXTURE(frames) { struct player player; };
FIXTURE_VARIANT(frames) { const char *file; };

#define FRAMES(name, _file) FIXTURE_VARIANT_ADD(frames, name) { .file = "/data/frames/" _file }

FOR_EACH_FRAME_FILE(FRAMES);

FIXTURE_SETUP(frames) {}
FIXTURE_TEARDOWN(frames) { line_close(&self->player.line); }

TEST_F_SCRIPTED(frames, are_as_printed)
{
	for_each_row(row, rows_read(variant->file))
		play(&self->player, row);
}

TEST_HARNESS_MAIN
