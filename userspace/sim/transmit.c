// SPDX-License-Identifier: GPL-2.0
/*
 * A packet waits until it is due, then takes the next free stretch of the wire. Each byte's time
 * is reckoned from the start of that stretch, so a late wake-up never moves the bytes after it.
 */
#include <stdlib.h>

#include "chain.h"
#include "line.h"
#include "port.h"
#include "record.h"

#define BITS_PER_BYTE	10
/* Writes before the rest of the program gets a turn. */
#define BURST		64

static struct queue waiting, wire;
static long long wire_free_at, last_in_order;
static bool unpaced, blocked;
static size_t fifo_size = 1;

void line_set_paced(bool paced)
{
	unpaced = !paced;
}

void line_set_fifo(size_t size)
{
	fifo_size = size;
}

long long line_time(size_t bytes, int baud)
{
	return unpaced || !baud ? 0 : (long long)bytes * BITS_PER_BYTE * SECOND / baud;
}

static int pace_of(const struct packet *packet)
{
	return packet->baud ? packet->baud : chain.displays[0].baud;
}

static long long put_on_wire(struct packet *packet, long long time, int pace)
{
	packet->pace = pace;
	packet->started = later(time, wire_free_at);
	packet->due = packet->started;
	if (queue_has_room(&wire, packet->length))
		wire_free_at = packet->started + line_time(packet->total, pace);
	queue_add(&wire, packet);
	return wire_free_at;
}

static long long release_due(void)
{
	long long time = now();
	struct packet *packet;

	while ((packet = queue_take(&waiting, time)))
		put_on_wire(packet, packet->due, pace_of(packet));
	return time;
}

long long line_send_now(struct packet *packet)
{
	return put_on_wire(packet, release_due(), pace_of(packet));
}

void line_send_at(struct packet *packet, long long time)
{
	packet->due = time;
	queue_add(&waiting, packet);
}

long long line_send_in_order(struct packet *packet, long long time)
{
	last_in_order = later(time, last_in_order);
	line_send_at(packet, last_in_order);
	return last_in_order;
}

void line_flood(struct packet *packet, size_t copies)
{
	packet->total = packet->length * copies;
	put_on_wire(packet, release_due(), 0);
}

void line_loop_back(struct packet *packet, long long time, int baud)
{
	packet->looped = true;
	put_on_wire(packet, time, baud);
}

bool line_has_room(size_t length)
{
	return queue_has_room(&wire, length);
}

static bool reaches_host(const struct packet *packet)
{
	return line_options.cable == (packet->looped ? CABLE_LOOPBACK : CABLE_IN);
}

static bool host_understands(const struct packet *packet)
{
	int host_baud = port_baud();

	return !packet->baud || !host_baud || packet->baud == host_baud;
}

static long long byte_due(const struct packet *packet, size_t index)
{
	size_t until_full = (index / fifo_size + 1) * fifo_size;

	return packet->started +
	       line_time(until_full < packet->total ? until_full : packet->total, packet->pace);
}

static void write_due_bytes(struct packet *packet, long long time)
{
	unsigned char chunk[BYTES_MAX];
	size_t count = 0, written;

	for (size_t i = packet->sent; i < packet->total && count < sizeof(chunk); i++) {
		if (byte_due(packet, i) > time)
			break;
		chunk[count++] = packet->data[i % packet->length];
	}
	written = count;
	if (reaches_host(packet) && host_understands(packet))
		written = port_write(chunk, count);
	packet->sent += written;
	blocked = written < count;
}

long long transmit_run(void)
{
	long long time = release_due();

	blocked = false;
	for (int i = 0; i < BURST && wire.head && !blocked; i++) {
		struct packet *packet = wire.head;

		if (byte_due(packet, packet->sent) > time)
			break;
		write_due_bytes(packet, time);
		if (packet->sent < packet->total)
			continue;
		/* Looped bytes are logged a frame at a time, as they are received. */
		if (reaches_host(packet) && !packet->looped)
			record_frame(time, false, packet->data, packet->length);
		free(queue_take(&wire, NEVER));
	}
	if (!wire.head || blocked)
		return queue_deadline(&waiting);
	return earlier(queue_deadline(&waiting), byte_due(wire.head, wire.head->sent));
}

bool transmit_is_blocked(void)
{
	return blocked;
}

void transmit_reset(void)
{
	queue_clear(&waiting);
	queue_clear(&wire);
	wire_free_at = 0;
	last_in_order = 0;
	blocked = false;
}
