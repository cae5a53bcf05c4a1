/* SPDX-License-Identifier: GPL-2.0 */
#ifndef BENCH_H
#define BENCH_H

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "lib/tool.h"
#include "lib/wire.h"

#define ARRAY_SIZE(array)	(sizeof(array) / sizeof((array)[0]))
#define BYTE_MS			(10 * 1000.0 / 9600)

/* Times in milliseconds. */
struct samples {
	int count;
	double at[1024];
};

#define TIME(samples, work) do {			\
	double began_ = clock_ms();			\
							\
	work;						\
	samples_add(samples, clock_ms() - began_);	\
} while (0)

/* measure.c */
double clock_ms(void);
void samples_add(struct samples *samples, double ms);
double percentile(struct samples *samples, int percent);
#define median(samples)	percentile(samples, 50)
#define worst(samples)	percentile(samples, 100)
/* "median / 99th percentile / worst", in a column's width. */
char *spread(struct samples *samples);
/* A row of the closing table. The target is met if @figure is at most @limit. */
__printf(3, 4) void target(double figure, double limit, const char *fmt, ...);
void print_targets(void);

/* Runs a program with no shell, which has to succeed, and returns how many bytes it printed. */
long spawn(char *const *arguments);
/* Memory that children share. */
void *shared(size_t size);
/* Runs @work in @count processes, let go at the same moment, and waits for them. */
void at_once(int count, void (*work)(int index, void *context), void *context);

/* An attribute that is kept open, as the bare loop keeps its port. */
int attribute_open(const char *display, const char *name);
void attribute_read(int fd);
void attribute_write(int fd, const char *text);

/* bare.c: the same port with no driver, its hardware's delays removed as signagectl does. */
void port_quicken(const struct line *line);
int bare_open(const struct line *line);
void bare_read(int fd, size_t length);
void bare_exchange(int fd, const void *request, size_t request_length, size_t reply_length);

/* The measurements. */
void bench_exchanges(void);
void bench_pty(void);
void bench_power(void);
void bench_power_chain(void);
void bench_cache(void);
void bench_keys(void);
void bench_warm_up(void);
void bench_schedule(void);
void bench_chain(void);
void bench_dead(void);
void bench_polling(void);
void bench_ports(void);
void bench_idle(void);
void bench_detect(void);
void bench_network(void);
void bench_mqtt(void);
void bench_wrong_minutes(void);
void bench_service(void);

#endif
