// SPDX-License-Identifier: GPL-2.0
/* Does to a display's frame what a rule or the noise has chosen for it. */
#include "faults.h"
#include "line.h"
#include "record.h"

void add_line_end(struct bytes *frame)
{
	if (!line_options.crlf)
		return;
	if (frame->data[frame->length - 1] != '\r')
		bytes_add_byte(frame, '\r');
	bytes_add_byte(frame, '\n');
}

/* Returns when the frame, or its last piece, is let go. */
static long long send_with_fault(struct bytes *frame, int baud, long long time,
				 const struct fault *fault)
{
	size_t head = fault->position < frame->length ? fault->position : frame->length;
	size_t length = frame->length;
	unsigned char *data = frame->data;

	switch (fault->action) {
	case LOSE_REPLY:
	case REPLY:
		return time;
	case DELAY:
		time += fault->pause;
		break;
	case OVERTAKE:
		line_send_at(packet_new(data, length, baud), time + fault->pause);
		return time + fault->pause;
	case REPEAT:
		time = line_send_in_order(packet_new(data, length, baud), time);
		line_send_at(packet_new(data, length, baud),
			     fault->pause ? time + line_time(length, baud) + fault->pause : time);
		return time;
	case CUT:
		length = head;
		break;
	case GARBLE:
		if (head < length)
			data[head] ^= fault->mask;
		break;
	case SPLIT:
		time = line_send_in_order(packet_new(data, head, baud), time);
		time += line_time(head, baud) + fault->pause;
		data += head;
		length -= head;
		break;
	default:
		break;
	}
	return line_send_in_order(packet_new(data, length, baud), time);
}

static long long send_with_noise(struct bytes *frame, int baud, long long time,
				 const struct fault *noise)
{
	if (noise->action == BEFORE)
		line_send_in_order(packet_new(noise->bytes.data, noise->bytes.length, baud), time);
	return send_with_fault(frame, baud, time, noise);
}

static bool touches_reply(enum action action)
{
	return action == LOSE_REPLY || (action >= DELAY && action <= SPLIT);
}

void faults_transmit(const struct display *display, struct bytes *frame, int baud, long long time,
		     const struct fault *rule)
{
	struct fault noise;

	add_line_end(frame);
	if (rule && touches_reply(rule->action))
		record_fault(display->id, action_name(rule->action), false, frame->data,
			     frame->length);
	if (rule && rule->action != NO_FAULT)
		send_with_fault(frame, baud, time, rule);
	else if (noise_on_reply(display->id, frame, &noise))
		send_with_noise(frame, baud, time, &noise);
	else
		line_send_in_order(packet_new(frame->data, frame->length, baud), time);
}

/* A key does not wait for a reply that the display is still working on. */
long long faults_transmit_key(const struct display *display, struct bytes *frame)
{
	struct fault noise;

	add_line_end(frame);
	if (noise_on_reply(display->id, frame, &noise))
		return send_with_noise(frame, display->baud, now(), &noise) +
		       line_time(frame->length, display->baud);
	return line_send_now(packet_new(frame->data, frame->length, display->baud));
}
