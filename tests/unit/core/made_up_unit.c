// SPDX-License-Identifier: GPL-2.0
/* The display's side of the made-up protocol. It knows nothing of the codec or the models. */
#include <assert.h>
#include <stdio.h>

#include <linux/minmax.h>
#include <linux/string.h>

#include "made_up.h"

#define REPLY_MS 10

struct unit unit = { .id = MADE_UP_ID };

static struct words requests;
/* Each different request so far. */
static struct tally {
	char request[64];
	unsigned int count;
	s64 last, shortest_gap;
} tallies[512];

static struct tally *tally_of(const char *request)
{
	struct tally *tally = tallies;

	while (tally->count && strcmp(tally->request, request))
		tally++;
	assert(tally < &tallies[ARRAY_SIZE(tallies) - 1]);
	return tally;
}

static void note(const char *request)
{
	struct tally *tally = tally_of(request);
	s64 gap = now_ms() - tally->last;

	words_add(&requests, request);
	strscpy(tally->request, request, sizeof(tally->request));
	if (tally->count)
		tally->shortest_gap = tally->count == 1 ? gap : min(tally->shortest_gap, gap);
	tally->count++;
	tally->last = now_ms();
}

const char *heard(void)
{
	return words_take(&requests);
}

unsigned int times_heard(const char *request)
{
	return tally_of(request)->count;
}

s64 shortest_gap_ms(const char *request)
{
	assert(times_heard(request) > 1);
	return tally_of(request)->shortest_gap;
}

static unsigned int add_up(const u8 *bytes, size_t length)
{
	unsigned int sum = 0;

	for (size_t i = 0; i < length; i++)
		sum += bytes[i];
	return sum;
}

void unit_says(const char *frame, unsigned int delay_ms)
{
	size_t length = strlen(frame);
	u8 bytes[260] = { length - 1, unit.id };
	unsigned int sum;

	assert(length <= 256);
	strscpy((char *)bytes + 2, frame, length + 1);
	sum = add_up(bytes, length + 2);
	bytes[length + 2] = sum / 256;
	bytes[length + 3] = sum % 256;
	line_send(bytes, length + 4, delay_ms);
}

struct command *command(const char *code)
{
	for (unsigned int i = 0; i < unit.nr_commands; i++)
		if (!strncmp(unit.commands[i].code, code, 2))
			return &unit.commands[i];
	return NULL;
}

static bool just_woke(unsigned int ms)
{
	return unit.woke && now_ms() < unit.woke + ms;
}

/* Return: the type of the reply, or 0 for none. */
static char act(struct command *asked, const char *request)
{
	bool power = asked == command("pw"), on = command("pw")->value[0] == '1';
	bool wakes = !on && !strcmp(request, "!pw:1");

	if (just_woke(unit.deaf_ms) || (!on && unit.silent_in_standby && !wakes))
		return 0;
	if (now_ms() < max(unit.busy_until, asked->busy_until))
		return '~';
	if (asked->refused || (!power && (on ? just_woke(unit.unready_ms) :
					  !unit.answers_in_standby)))
		return '-';
	if (request[0] == '?')
		return '=';

	if (asked->ignore) {
		asked->ignore--;
	} else {
		strscpy(asked->value, request + strlen("!pw:"), sizeof(asked->value));
		asked->obeyed++;
		if (wakes)
			unit.woke = now_ms();
	}
	return wakes && unit.wakes_silently ? 0 : '+';
}

static void unit_hears(const u8 *bytes, size_t length)
{
	char request[64], reply[300], type;
	struct command *asked;

	assert(length == bytes[0] + 5U);
	assert(add_up(bytes, length - 2) == bytes[length - 2] * 256U + bytes[length - 1]);
	snprintf(request, sizeof(request), "%.*s", bytes[0] + 1, bytes + 2);
	note(request);
	if (bytes[1] != unit.id && bytes[1] != MADE_UP_BROADCAST)
		return;

	asked = command(request + 1);
	assert(asked);
	if (asked->lose) {
		asked->lose--;
		return;
	}
	type = act(asked, request);
	if (!type || bytes[1] == MADE_UP_BROADCAST)
		return;

	if (unit.before_reply)
		unit.before_reply();
	snprintf(reply, sizeof(reply), "%c%s:%s", type, asked->reply_name,
		 type == '=' ? asked->value : "");
	unit_says(reply, REPLY_MS + asked->late_ms);
	asked->late_ms = 0;
}

struct command *unit_has(const char *code, const char *reply)
{
	struct command *added = command(code) ?: &unit.commands[unit.nr_commands++];
	size_t named = strcspn(reply, ":");

	assert(unit.nr_commands <= ARRAY_SIZE(unit.commands));
	line_listener = unit_hears;
	strscpy(added->code, code, sizeof(added->code));
	added->reply_name = added->code + 2 - named;
	strscpy(added->value, reply + named + 1, sizeof(added->value));
	return added;
}
