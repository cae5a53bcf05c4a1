/* SPDX-License-Identifier: GPL-2.0 */
/* The cable: bytes take their time in both directions. */
#ifndef SIM_LINE_H
#define SIM_LINE_H

#include "packet.h"

/* transmit.c: towards the host. The send functions take the packet over. */
void line_set_paced(bool paced);
/* The host gets this many bytes at a time, and the rest at the frame's end. */
void line_set_fifo(size_t size);
long long line_time(size_t bytes, int baud);
/* Returns when the last byte will leave. */
long long line_send_now(struct packet *packet);
/* Whatever is ready sooner goes first. */
void line_send_at(struct packet *packet, long long time);
/* Stays behind all that was sent in order before. Returns when it is let go. */
long long line_send_in_order(struct packet *packet, long long time);
void line_flood(struct packet *packet, size_t copies);
void line_loop_back(struct packet *packet, long long time, int baud);
bool line_has_room(size_t length);
/* Writes what is due, and returns when to call again. */
long long transmit_run(void);
bool transmit_is_blocked(void);
void transmit_reset(void);

/* receive.c: towards the displays. */
bool receive_wants_bytes(void);
void receive_bytes(void);
/* Delivers what is due, and returns when to call again. */
long long receive_run(void);
void receive_reset(void);

#endif
