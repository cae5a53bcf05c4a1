/* SPDX-License-Identifier: GPL-2.0 */
/* Bytes on their way along the line, and queues of them in order of time. */
#ifndef SIM_PACKET_H
#define SIM_PACKET_H

#include "util.h"

struct packet {
	struct packet *next;
	long long started;	/* when its first bit is on the wire */
	long long due;
	int baud;		/* 0: understood at any speed */
	int pace;		/* the speed at which it leaves; 0: all at once */
	bool is_frame;		/* a request, not junk */
	bool looped;		/* the host's own bytes, through a loopback plug */
	size_t length;
	size_t total;		/* length, times the number of copies in a flood */
	size_t sent;
	unsigned char data[];
};

struct queue {
	struct packet *head, *tail;
	size_t memory;
};

struct packet *packet_new(const void *data, size_t length, int baud);
/* Takes the packet over. A full queue drops it, as a UART would. */
void queue_add(struct queue *queue, struct packet *packet);
bool queue_has_room(const struct queue *queue, size_t length);
long long queue_deadline(const struct queue *queue);
/* The caller frees the result, which is NULL if nothing is due by then. */
struct packet *queue_take(struct queue *queue, long long time);
void queue_clear(struct queue *queue);

#endif
