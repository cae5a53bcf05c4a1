/* SPDX-License-Identifier: GPL-2.0 */
/* The two kinds of body in NEC's frames: parameters (types C and E) and commands (type A). */
#ifndef SIM_NEC_H
#define SIM_NEC_H

#include "protocol.h"

/* Keeps the codes of commands apart from those of parameters. */
#define COMMAND(code)		(1 << 24 | (code))
#define IS_COMMAND(code)	((code) >= COMMAND(0))

/* Each finds the whole body in the request's data, and leaves there what follows the code. */
enum outcome nec_decode_parameter(const struct display *display, struct request *request);
enum outcome nec_decode_command(const struct display *display, struct request *request);
/* These leave the body empty where only the null message can say it. */
void nec_encode_parameter(const struct display *display, const struct request *request, bool done,
			  struct bytes *body);
void nec_encode_command(const struct display *display, const struct request *request, bool done,
			struct bytes *body);
bool nec_can_write_power(int code);

#endif
