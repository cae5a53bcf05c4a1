/* SPDX-License-Identifier: GPL-2.0 */
/* The frames that Planar, ViewSonic and BenQ share. MAXHUB has the same digits. */
#ifndef SIM_ASCII_FRAME_H
#define SIM_ASCII_FRAME_H

#include "protocol.h"

#define ASCII_HEADER_LENGTH	5
#define ASCII_USUAL_DIGITS	3
#define ASCII_PADDED_LENGTH	32
#define ASCII_HIGHEST_NUMBER	999

size_t ascii_frame_at_end(const struct display *display, const unsigned char *data, size_t length);
/*
 * False if the line is no request. Else the request has its ID, and BAD_COMMAND. If the line is
 * well formed, it also has its code, data and digits; if not, *type is 0.
 */
bool ascii_split(const struct display *display, const unsigned char *frame, size_t length,
		 struct request *request, int *type);
/* -1 if a character is no digit of that base. */
int ascii_number(const unsigned char *digits, int count, int base);
/* Gives the request its value. Only a choice's digits may be other than decimal. */
enum outcome ascii_decode_set(struct request *request, int choice_base);
enum outcome ascii_decode_get(const struct request *request);

/* Starts a frame whose length byte ascii_finish() fills in. */
void ascii_begin(struct bytes *frame, int id, int type);
void ascii_pad(struct bytes *frame, size_t length, int filler);
void ascii_finish(struct bytes *frame);

#endif
