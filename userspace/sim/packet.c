// SPDX-License-Identifier: GPL-2.0
#include <stdlib.h>
#include <string.h>

#include "packet.h"

#define QUEUE_MEMORY_MAX (8UL << 20)

struct packet *packet_new(const void *data, size_t length, int baud)
{
	struct packet *packet = allocate(sizeof(*packet) + length);

	memcpy(packet->data, data, length);
	packet->length = length;
	packet->total = length;
	packet->baud = baud;
	return packet;
}

bool queue_has_room(const struct queue *queue, size_t length)
{
	return queue->memory + sizeof(struct packet) + length <= QUEUE_MEMORY_MAX;
}

void queue_add(struct queue *queue, struct packet *packet)
{
	struct packet **place = &queue->head;

	if (!packet->length || !queue_has_room(queue, packet->length)) {
		free(packet);
		return;
	}
	if (queue->tail && queue->tail->due <= packet->due)
		place = &queue->tail->next;
	while (*place && (*place)->due <= packet->due)
		place = &(*place)->next;
	packet->next = *place;
	*place = packet;
	if (!packet->next)
		queue->tail = packet;
	queue->memory += sizeof(*packet) + packet->length;
}

long long queue_deadline(const struct queue *queue)
{
	return queue->head ? queue->head->due : NEVER;
}

struct packet *queue_take(struct queue *queue, long long time)
{
	struct packet *packet = queue->head;

	if (!packet || packet->due > time)
		return NULL;
	queue->head = packet->next;
	if (!queue->head)
		queue->tail = NULL;
	queue->memory -= sizeof(*packet) + packet->length;
	return packet;
}

void queue_clear(struct queue *queue)
{
	while (queue->head)
		free(queue_take(queue, NEVER));
}
