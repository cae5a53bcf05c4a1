// SPDX-License-Identifier: GPL-2.0
/* Random faults. The same seed and the same frames give the same faults. */
#include <string.h>

#include "chain.h"
#include "faults.h"
#include "protocol.h"
#include "record.h"

enum noise { QUIET = -1, LOSES, REPEATS, DELAYS, CUTS, GARBLES, INVENTS, NOISE_KINDS };

static const char * const names[] = { "lose", "repeat", "delay", "cut", "garble", "invent" };

static long percent;
static unsigned int enabled;
static unsigned long long seed;
/* An invented frame is a copy of an earlier one: that is the kind a receiver might believe. */
static struct bytes earlier_query, earlier_reply;

int noise_configure(char **line)
{
	unsigned int kinds = 1U << LOSES | 1U << REPEATS | 1U << DELAYS | 1U << CUTS;
	long share, first = 0;

	if (take_number(line, "the percentage", 0, 100, &share) ||
	    ((share || !at_end(line)) && take_number(line, "the seed", 0, LONG_MAX, &first)))
		return -1;
	if (!at_end(line)) {
		char *list = take_word(line);

		for (kinds = 0; list;) {
			int kind = parse_alternative(strsep(&list, ","), "a kind of noise",
						     "lose|repeat|delay|cut|garble|invent");

			if (kind < 0)
				return -1;
			kinds |= 1U << kind;
		}
	}
	if (expect_end(line))
		return -1;
	percent = share;
	enabled = kinds;
	seed = first;
	return 0;
}

void noise_reset(void)
{
	percent = 0;
	earlier_query.length = 0;
	earlier_reply.length = 0;
}

static enum noise draw(unsigned int kinds)
{
	unsigned int kind;

	if (!percent || !kinds || (long)random_below(&seed, 100) >= percent)
		return QUIET;
	do {
		kind = random_below(&seed, NOISE_KINDS);
	} while (!(kinds & 1U << kind));
	return kind;
}

static long long draw_delay(void)
{
	int longest = line_options.noise_delay_ms;

	return longest ? (1 + random_below(&seed, longest)) * MILLISECOND : 0;
}

/* At least one byte stays and at least one goes, where there are two. */
static size_t draw_cut(size_t length)
{
	return 1 + random_below(&seed, length - 1);
}

static int draw_bit(void)
{
	return 1 << random_below(&seed, 8);
}

static void remember(struct bytes *memory, const unsigned char *data, size_t length)
{
	memory->length = 0;
	bytes_add(memory, data, length);
}

struct packet *noise_on_request(struct packet *packet)
{
	const struct display *first = chain.displays;
	struct request request;
	struct packet *invented;
	enum noise kind;

	if (!first->model->protocol->decode(first, packet->data, packet->length, &request))
		return NULL;
	/* Only queries are invented, so that a display never changes without a cause. */
	kind = draw(enabled & ~(1U << REPEATS | (earlier_query.length ? 0 : 1U << INVENTS)));
	if (kind == INVENTS) {
		record_fault(request.id, names[kind], true, earlier_query.data,
			     earlier_query.length);
		invented = packet_new(earlier_query.data, earlier_query.length, packet->baud);
		invented->started = packet->started;
		return invented;
	}
	if (!request.is_set)
		remember(&earlier_query, packet->data, packet->length);
	if (kind != QUIET)
		record_fault(request.id, names[kind], true, packet->data, packet->length);

	if (kind == LOSES) {
		packet->length = 0;
	} else if (kind == CUTS) {
		packet->length = draw_cut(packet->length);
	} else if (kind == DELAYS) {
		packet->due += draw_delay();
	} else if (kind == GARBLES) {
		size_t position = random_below(&seed, packet->length);

		packet->data[position] ^= draw_bit();
	}
	return NULL;
}

static void invent_reply(struct bytes *bytes)
{
	bytes->length = 0;
	if (earlier_reply.length && random_below(&seed, 2)) {
		bytes_add(bytes, earlier_reply.data, earlier_reply.length);
		return;
	}
	for (unsigned int left = 1 + random_below(&seed, 12); left; left--)
		bytes_add_byte(bytes, (int)random_below(&seed, 256));
}

bool noise_on_reply(int id, const struct bytes *frame, struct fault *fault)
{
	static const enum action actions[] = { LOSE_REPLY, REPEAT, DELAY, CUT, GARBLE, BEFORE };
	enum noise kind = draw(enabled);
	const struct bytes *shown = frame;

	if (kind == QUIET) {
		remember(&earlier_reply, frame->data, frame->length);
		return false;
	}
	fault->action = actions[kind];
	fault->pause = kind == DELAYS ? draw_delay() : 0;
	fault->position = kind == CUTS ? draw_cut(frame->length) :
					 random_below(&seed, frame->length);
	fault->mask = draw_bit();
	if (kind == INVENTS) {
		invent_reply(&fault->bytes);
		shown = &fault->bytes;
	}
	record_fault(id, names[kind], false, shown->data, shown->length);
	return true;
}
