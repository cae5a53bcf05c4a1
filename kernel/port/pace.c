// SPDX-License-Identifier: GPL-2.0
/* How fast the line and each peer are, and how soon the next request may go. port->lock is held. */
#include <linux/compiler.h>
#include <linux/ktime.h>
#include <linux/math64.h>
#include <linux/minmax.h>
#include <linux/types.h>

#include "internal.h"

#define SIGNAGE_BITS_PER_BYTE	10	/* start, eight data, stop */
#define SIGNAGE_PATIENCE_MS	150

/* A pty or a network can beat its nominal speed, though a busy machine may hide that a while. */
#define SIGNAGE_PACE_PROOF	64
#define SIGNAGE_PACE_RECHECK	2

/*
 * Some units ignore a frame that comes within 600 ms of the last. After three
 * signs of that, their requests are spaced. A noisy line can give such signs
 * too, so now and then a query is hurried again, to check.
 */
#define SIGNAGE_SPACE_MS	700
#define SIGNAGE_STRIKES		3
#define SIGNAGE_SPACED_REQUESTS	32

ktime_t signage_wire_time(const struct signage_port *port, size_t length)
{
	return div_u64((u64)length * SIGNAGE_BITS_PER_BYTE * NSEC_PER_SEC, port->baud);
}

/* A display's own network port is faster than a wire, though its first answer may be slow. */
void signage_pace_init(struct signage_peer *peer)
{
	peer->pace.unproven = peer->port->networked ? SIGNAGE_PACE_PROOF : 1;
	peer->pace.safe_gap = ms_to_ktime(SIGNAGE_SPACE_MS);
}

/* Return: how long after a request this peer's answer is overdue, though not yet given up. */
ktime_t signage_peer_patience(const struct signage_peer *peer)
{
	return min(ktime_add_ms(2 * peer->pace.latency, SIGNAGE_PATIENCE_MS),
		   signage_peer_timeout(peer));
}

/* Return: from when a request is not hurried. Whoever lowers the timeout has a quick unit. */
static ktime_t signage_space_end(const struct signage_peer *peer)
{
	unsigned int ms = min_t(unsigned int, READ_ONCE(peer->reply_timeout_ms),
				SIGNAGE_REPLY_TIMEOUT_MS);

	return ktime_add_ms(peer->pace.last_frame,
			    ms * SIGNAGE_SPACE_MS / SIGNAGE_REPLY_TIMEOUT_MS);
}

/* Return: from when the peer is known to hear a frame. For what cannot be sent again. */
ktime_t signage_pace_safe(const struct signage_peer *peer)
{
	return min(peer->pace.last_frame + peer->pace.safe_gap, signage_space_end(peer));
}

/* Return: when the next request may go. @await: its loss would be noticed. */
ktime_t signage_pace_earliest(const struct signage_peer *peer, bool await)
{
	unsigned int gap = READ_ONCE(peer->command_gap_ms);
	const struct signage_pace *pace = &peer->pace;
	const struct signage_port *port = peer->port;
	ktime_t earliest = port->quiet_until;

	if (gap)
		earliest = max(earliest, ktime_add_ms(max(port->sent, port->rx.last_byte), gap));
	if (pace->missed_hurried || pace->nr_spaced || (pace->strikes && !await))
		earliest = max(earliest, signage_space_end(peer));
	return earliest;
}

/* A request is going out now, and its last byte will leave at @sent. */
void signage_pace_sent(struct signage_peer *peer, ktime_t sent, bool await)
{
	struct signage_pace *pace = &peer->pace;

	pace->hurried = ktime_before(ktime_get(), signage_space_end(peer));
	pace->gap = max_t(ktime_t, ktime_get() - pace->last_frame, 0);
	pace->last_frame = sent;
	if (pace->nr_spaced)
		pace->nr_spaced--;

	/* The query that follows is always hurried, so a peer that is back gets a new chance. */
	if (!await)
		pace->missed_spaced = false;
}

/* The wait for that request's answer has ended. */
void signage_pace_tried(struct signage_peer *peer, enum signage_match match)
{
	struct signage_pace *pace = &peer->pace;

	if (match == SIGNAGE_MATCH_NONE) {
		pace->safe_gap = ms_to_ktime(SIGNAGE_SPACE_MS);
		pace->missed_spaced |= !pace->hurried;
		pace->missed_hurried = !pace->missed_spaced;
		return;
	}

	pace->safe_gap = min(pace->safe_gap, pace->gap);
	if (pace->hurried)
		pace->strikes = 0;
	else if (pace->missed_hurried && ++pace->strikes >= SIGNAGE_STRIKES)
		pace->nr_spaced = SIGNAGE_SPACED_REQUESTS;
	pace->missed_hurried = false;
	pace->missed_spaced = false;
	pace->last_frame = max(pace->last_frame, peer->port->rx.last_byte);

	/* No second ack came, so perhaps this line is faster than a wire: a pty, say. */
	if (match == SIGNAGE_MATCH_TOO_EARLY)
		pace->unproven = SIGNAGE_PACE_RECHECK;
}

/* @length: of the frame's data. Every answer has two bytes more; leave half for the clocks. */
static bool signage_came_early(const struct signage_port *port, ktime_t sent, size_t length)
{
	return port->rx.last_byte < sent + signage_wire_time(port, 2 * length + 3) / 2;
}

/* The last frame answers the request that left at @sent, and no other. */
void signage_pace_answered(struct signage_peer *peer, ktime_t sent)
{
	struct signage_pace *pace = &peer->pace;

	pace->latency = clamp_t(ktime_t, peer->port->rx.last_byte - sent, 0,
				signage_peer_timeout(peer));
	if (!pace->unproven)
		return;

	/* The request has left. Or quick exchanges would run up a debt of wire time. */
	if (peer->port->networked && sent == peer->port->sent)
		peer->port->sent = min(sent, peer->port->rx.last_byte);
	if (signage_came_early(peer->port, sent, 0))
		pace->unproven = SIGNAGE_PACE_PROOF;
	else
		pace->unproven--;
}

/* Return: whether this line is too slow for the last frame to answer what left at @sent. */
bool signage_pace_too_early(const struct signage_peer *peer, ktime_t sent, size_t length)
{
	return !peer->pace.unproven && signage_came_early(peer->port, sent, length);
}
