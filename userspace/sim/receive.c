// SPDX-License-Identifier: GPL-2.0
/*
 * The host's bytes are cut into frames as soon as they are read, but a frame counts as received
 * only at the time its last byte would have come down a real cable.
 */
#include <stdlib.h>
#include <string.h>

#include "chain.h"
#include "faults.h"
#include "line.h"
#include "port.h"
#include "protocol.h"
#include "record.h"

#define READ_SIZE	256
#define LONGEST_REQUEST	64
#define ARRIVING_MAX	4096
/* Long enough for an emulated host that stalls in mid-frame. */
#define GIVE_UP_AFTER	(250 * MILLISECOND)

static struct queue arriving, delayed;
static unsigned char partial[128];
static size_t partial_length;
/* For strict-lines: what the displays have heard since the last CR, and was no request. */
static unsigned char leftover[LONGEST_REQUEST];
static size_t leftover_length;
static int host_baud;
static long long last_byte_at, last_delivery;

static int pace(void)
{
	return host_baud ? host_baud : chain.displays[0].baud;
}

/* Queues the first length bytes of what has been collected. */
static void emit(size_t length, bool is_frame)
{
	struct packet *packet;

	if (!length)
		return;
	packet = packet_new(partial, length, host_baud);
	partial_length -= length;
	memmove(partial, partial + length, partial_length);
	packet->is_frame = is_frame;
	packet->due = last_byte_at;
	packet->started = last_byte_at - line_time(length, pace());
	queue_add(&arriving, packet);
}

static void collect(unsigned char byte)
{
	const struct display *first = chain.displays;
	size_t frame;

	if (partial_length == sizeof(partial))
		emit(partial_length - LONGEST_REQUEST, false);
	partial[partial_length++] = byte;
	frame = first->model->protocol->frame_at_end(first, partial, partial_length);
	if (frame) {
		emit(partial_length - frame, false);
		emit(frame, true);
	}
}

/* A host that writes faster than the line is held back, as by a real UART. */
bool receive_wants_bytes(void)
{
	return line_options.drain && arriving.memory < ARRIVING_MAX;
}

void receive_bytes(void)
{
	long long start = later(now(), last_byte_at);
	unsigned char data[READ_SIZE];
	size_t count = port_read(data, sizeof(data));
	int baud;

	if (!count)
		return;
	baud = port_baud();
	if (baud != host_baud)
		emit(partial_length, false);
	host_baud = baud;
	if (line_options.cable == CABLE_LOOPBACK)
		line_loop_back(packet_new(data, count, 0), start, pace());
	for (size_t i = 0; i < count; i++) {
		last_byte_at = start + line_time(i + 1, pace());
		collect(data[i]);
	}
}

static void echo(const struct packet *packet)
{
	struct bytes copy;

	copy.length = 0;
	bytes_add(&copy, packet->data, packet->length);
	add_line_end(&copy);
	line_send_in_order(packet_new(copy.data, copy.length, 0), packet->due);
}

static void deliver_at(struct packet *packet, long long time)
{
	last_delivery = later(time, last_delivery);
	packet->due = last_delivery;
	queue_add(&delayed, packet);
}

static void leave_over(const unsigned char *data, size_t length)
{
	for (size_t i = 0; i < length && leftover_length < sizeof(leftover); i++)
		leftover[leftover_length++] = data[i];
}

/* Takes the packet over. Returns it with all that came before it on the same line. */
static struct packet *whole_line(struct packet *packet)
{
	const unsigned char misread = 0xff;
	struct packet *joined;
	struct bytes line;

	if (packet->baud && packet->baud != chain.displays[0].baud) {
		leave_over(&misread, 1);
		return packet;
	}
	if (!packet->is_frame) {
		leave_over(packet->data, packet->length);
		return packet;
	}
	line.length = 0;
	bytes_add(&line, leftover, leftover_length);
	bytes_add(&line, packet->data, packet->length);
	leftover_length = 0;
	joined = packet_new(line.data, line.length, packet->baud);
	joined->started = packet->started;
	joined->due = packet->due;
	joined->is_frame = true;
	free(packet);
	return joined;
}

static void arrive(struct packet *packet)
{
	struct packet *invented;
	long long time;

	record_frame(packet->due, true, packet->data, packet->length);
	if (line_options.cable == CABLE_LOOPBACK)
		record_frame(packet->due, false, packet->data, packet->length);
	if (line_options.cable == CABLE_IN && line_options.echo)
		echo(packet);
	if (line_options.cable == CABLE_IN && line_options.strict_lines &&
	    chain.displays[0].model->protocol->ends_at_cr)
		packet = whole_line(packet);
	if (line_options.cable != CABLE_IN || !packet->is_frame) {
		free(packet);
		return;
	}
	time = packet->due;
	invented = noise_on_request(packet);
	if (invented)
		deliver_at(invented, time);
	deliver_at(packet, packet->due);
}

long long receive_run(void)
{
	long long time = now(), deadline;
	struct packet *packet;

	if (time >= last_byte_at + GIVE_UP_AFTER && receive_wants_bytes())
		emit(partial_length, false);
	do {
		while ((packet = queue_take(&delayed, time))) {
			chain_deliver(packet);
			free(packet);
		}
		packet = queue_take(&arriving, time);
		if (packet)
			arrive(packet);
	} while (packet);

	deadline = earlier(queue_deadline(&arriving), queue_deadline(&delayed));
	deadline = earlier(deadline, chain_run(time));
	if (partial_length && receive_wants_bytes())
		deadline = earlier(deadline, last_byte_at + GIVE_UP_AFTER);
	return deadline;
}

void receive_reset(void)
{
	unsigned char unread[BYTES_MAX];

	/* Bounded, since the host may write as fast as we read. */
	for (int i = 0; i < 256 && port_read(unread, sizeof(unread)); i++)
		continue;
	queue_clear(&arriving);
	queue_clear(&delayed);
	partial_length = 0;
	leftover_length = 0;
	last_byte_at = 0;
	last_delivery = 0;
}
