// SPDX-License-Identifier: GPL-2.0
/* Many displays: long chains, dead ones among them, and many ports. */
#include "bench.h"

#define SAMSUNGS	100

struct chain {
	const char *model;
	/* Asks one display for power, input, volume and mute. */
	void (*ask)(int fd, int id);
	int bytes;	/* that this takes */
	int rounds;	/* a short one is more easily spoilt by a moment's load on the host */
};

static void ask_planar(int fd, int id)
{
	char request[32];

	for (const char *command = "ljfg"; *command; command++)
		bare_exchange(fd, request, sprintf(request, "8%02dg%c000\r", id, *command), 9);
}

static void ask_samsung(int fd, int id)
{
	const unsigned char status[] = { 0xaa, 0x00, id, 0x00, id };

	bare_exchange(fd, status, sizeof(status), 14);
}

static const struct chain planars = { "planar-ps", ask_planar, 4 * 18, 3 };
static const struct chain samsungs = { "samsung-mdc", ask_samsung, 5 + 14, 11 };

static void ask_all(int fd, const struct chain *chain, int displays)
{
	for (int id = 1; id <= displays; id++)
		chain->ask(fd, id);
}

static void read_all(const int *files, int count)
{
	for (int i = 0; i < count; i++)
		attribute_read(files[i]);
}

/* The files are opened first, as the floor's port is. */
static void time_everyday(struct samples *samples, const struct line *line)
{
	static const char *const names[] = { "power", "input", "volume", "mute" };
	int files[LINE_MAX_DISPLAYS * ARRAY_SIZE(names)], count = 0;

	for (int i = 0; i < line->count; i++)
		for (size_t n = 0; n < ARRAY_SIZE(names); n++)
			files[count++] = attribute_open(line->display[i], names[n]);
	TIME(samples, read_all(files, count));
	while (count--)
		close(files[count]);
}

/* Returns the tool's time for each display. Only on a @full chain is its start-up negligible. */
static double time_status(const struct chain *chain, int displays, bool full)
{
	char *const status[] = { "/usr/bin/signagectl", "--all", "status", NULL };
	char *const list[] = { "/usr/bin/signagectl", "list", NULL };
	char *name = format("status of %d %s", displays, chain->model);
	struct samples floor = { }, tool = { }, sysfs = { }, finding = { };
	long extra_queries = 0;
	struct line line;

	for (int i = 0; i < chain->rounds; i++) {
		int fd;

		line_prepare(&line, UART, chain->model, format("1-%d", displays));
		port_quicken(&line);
		fd = bare_open(&line);
		TIME(&floor, ask_all(fd, chain, displays));
		close(fd);
		extra_queries -= 2 * sim_int(&line, "requests");
		line_attach(&line);
		TIME(&finding, spawn(list));
		frames_clear(&line);
		TIME(&tool, spawn(status));
		line_detach(&line);
		line_attach(&line);
		time_everyday(&sysfs, &line);
		extra_queries += sim_int(&line, "requests");
		line_close(&line);
	}
	printf("%-25s  wire %4.0f  floor %s sysfs %s signagectl %s list alone %s\n", name,
	       displays * chain->bytes * BYTE_MS, spread(&floor), spread(&sysfs), spread(&tool),
	       spread(&finding));
	if (full) {
		target(median(&sysfs) / median(&floor), 1.05, "%s: sysfs / floor", name);
		target(median(&tool) / median(&floor), 1.05, "%s: signagectl / floor", name);
		target((double)extra_queries, 0, "%s: queries beyond the floor's", name);
	}
	return median(&tool) / displays;
}

void bench_chain(void)
{
	double few = time_status(&planars, 10, false);

	target(time_status(&planars, 98, true) / few, 1.05,
	       "status: time a display with 98 / with 10");
	time_status(&samsungs, SAMSUNGS, true);
}

/* They die while the poller thinks them alive, which is when it waits for them longest. */
void bench_dead(void)
{
	static struct samples writes;
	unsigned int seed = 1;
	struct line line;
	int fd;

	line_open(&line, PTY, "planar-ps", "1-16", .poll_ms = 2000);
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

	line_open(&line, PTY, "planar-ps", format("1-%d", displays), .poll_ms = interval_ms);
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

/* The reads afterwards would add queries if the round had left a value out. */
static void count_samsung_round(void)
{
	struct samples reads = { };
	struct line line;
	long queries;

	line_open(&line, PTY, "samsung-mdc", format("1-%d", SAMSUNGS));
	frames_clear(&line);
	for (int i = 0; i < SAMSUNGS; i++) {
		attr_set(line.display[i], "cache_time_ms", "60000");
		attr_set(line.display[i], "poll_interval_ms", "60000");
	}
	for (int i = 0; i < SAMSUNGS; i++)
		attr_wait(line.display[i], "state", "on");
	/* Time for whatever else the poller may want. */
	sleep_ms(1000);
	time_everyday(&reads, &line);
	queries = sim_int(&line, "requests");
	line_close(&line);

	printf("a round of %d samsung-mdc  %ld queries\n", SAMSUNGS, queries);
	target((double)queries / SAMSUNGS, 1, "polling samsung-mdc: queries a display and round");
}

void bench_polling(void)
{
	time_polling(1, 1);
	time_polling(98, 2000);
	count_samsung_round();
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
