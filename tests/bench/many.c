// SPDX-License-Identifier: GPL-2.0
/* Many displays: long chains, dead ones among them, and many ports. */
#include "bench.h"

#define ASCII_EXCHANGE	18	/* bytes */

static void ask_all(int fd, int displays)
{
	char request[32];

	/* Power, input, volume and mute. */
	for (int id = 1; id <= displays; id++)
		for (const char *command = "ljfg"; *command; command++)
			bare_exchange(fd, request,
				      sprintf(request, "8%02dg%c000\r", id, *command), 9);
}

/* Returns the tool's time for each display. */
static double time_status(int displays)
{
	char *const status[] = { "/usr/bin/signagectl", "--all", "status", NULL };
	char *const list[] = { "/usr/bin/signagectl", "list", NULL };
	struct samples floor = { }, tool = { }, finding = { };
	struct line line;

	for (int i = 0; i < 3; i++) {
		int fd;

		line_prepare(&line, UART, "planar-ps", format("1-%d", displays));
		port_quicken(&line);
		fd = bare_open(&line);
		TIME(&floor, ask_all(fd, displays));
		close(fd);
		line_attach(&line);
		TIME(&finding, spawn(list));
		TIME(&tool, spawn(status));
		line_close(&line);
	}
	printf("status of %2d  wire %4.0f  floor %s signagectl %s list alone %s\n",
	       displays, displays * 4 * ASCII_EXCHANGE * BYTE_MS, spread(&floor),
	       spread(&tool), spread(&finding));
	if (displays == 98)
		target(median(&tool) / median(&floor), 1.05, "status of 98: signagectl / floor");
	return median(&tool) / displays;
}

void bench_chain(void)
{
	double few = time_status(10);

	target(time_status(98) / few, 1.05, "status: time a display with 98 / with 10");
}

/* They die while the poller thinks them alive, which is when it waits for them longest. */
void bench_dead(void)
{
	static struct samples writes;
	unsigned int seed = 1;
	struct line line;
	int fd;

	line_open(&line, UART, "planar-ps", "1-16", .poll_ms = 2000);
	attr_wait(line.display[15], "state", "on");
	for (int id = 4; id <= 12; id += 4)
		sim(&line, "option @%d dead 1", id);

	fd = attribute_open(line.display[0], "volume");
	for (int i = 0; i < 120; i++) {
		sleep_ms(rand_r(&seed) % 300);
		TIME(&writes, attribute_write(fd, "30"));
	}
	close(fd);
	attr_wait(line.display[11], "state", "unreachable");
	line_close(&line);

	printf("a write to a live display  %s\n", spread(&writes));
	target(worst(&writes), 300, "write with 3 of 16 dead: worst ms");
}

/* The line counts as busy from a request's first byte to its answer's last. */
static void time_polling(int displays, int interval_ms)
{
	double busy = 0, asked = 0, first = 0, time = 0;
	struct line line;
	char *log, *row;

	line_open(&line, UART, "planar-ps", format("1-%d", displays), .poll_ms = interval_ms);
	frames_clear(&line);
	sleep_ms(8000);
	log = sim(&line, "log");
	line_close(&line);

	while ((row = strsep(&log, "\n"))) {
		time = strtod(row, &row) / 1000;
		if (row[1] == '>') {
			asked = time - 9 * BYTE_MS;
			first = first ?: asked;
		} else if (asked) {
			busy += time - asked;
		}
	}
	printf("%2d displays, every %4d ms  %.0f%% of the line's time\n", displays, interval_ms,
	       100 * busy / (time - first));
	target(busy / (time - first), 0.5, "polling %d every %d ms: share of the line", displays,
	       interval_ms);
}

void bench_polling(void)
{
	time_polling(1, 1);
	time_polling(98, 2000);
}

struct port {
	struct line line;
	struct samples times;
};

static void time_port(int index, void *ports)
{
	struct port *port = (struct port *)ports + index;
	int fd = attribute_open(port->line.display[0], "volume");

	port->times.count = 0;
	/* All keep on for as long, so that each has the others for company throughout. */
	for (double until = clock_ms() + 2000; clock_ms() < until;)
		TIME(&port->times, attribute_write(fd, "30"));
	close(fd);
}

void bench_ports(void)
{
	static const char *const lines[][2] = {
		{ "clevertouch-v" }, { "shirui-iip" }, { "i3touch-p" }, { "i3touch-p", "none" },
		{ "i3touch-p", "1,2,all" }, { "planar-ps" }, { "planar-ps", "1,2,5,all" },
		{ "viewsonic-lfd" },
	};
	struct port *ports = shared(ARRAY_SIZE(lines) * sizeof(*ports));
	double alone[ARRAY_SIZE(lines)], slowest = 0;

	for (size_t i = 0; i < ARRAY_SIZE(lines); i++) {
		line_open(&ports[i].line, SERDEV, lines[i][0], lines[i][1]);
		time_port((int)i, ports);
		alone[i] = median(&ports[i].times);
	}
	at_once(ARRAY_SIZE(lines), time_port, ports);
	for (size_t i = 0; i < ARRAY_SIZE(lines); i++) {
		double ratio = median(&ports[i].times) / alone[i];

		printf("%-14s alone %.1f  with the others %s\n", lines[i][0], alone[i],
		       spread(&ports[i].times));
		slowest = ratio > slowest ? ratio : slowest;
		line_close(&ports[i].line);
	}
	target(slowest, 1.1, "8 ports at once / alone, on the port that loses most");
}
