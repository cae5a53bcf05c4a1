/* SPDX-License-Identifier: GPL-2.0 */
/* What happened: the log of the wire, the live trace, and the history of values. */
#ifndef SIM_RECORD_H
#define SIM_RECORD_H

#include <stdio.h>

#include "util.h"

int trace_open(const char *path);

void record_frame(long long time, bool is_request, const unsigned char *data, size_t length);
void log_print(FILE *out);
void log_clear(void);
unsigned long log_requests(void);

void record_value(int id, const char *event, const char *name, const char *value);
void record_fault(int id, const char *kind, bool is_request, const unsigned char *data,
		  size_t length);
void history_print(FILE *out);
void history_clear(void);

#endif
