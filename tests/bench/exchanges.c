// SPDX-License-Identifier: GPL-2.0
/* One confirmed write or one uncached read, in each of the ways that there are. */
#include "bench.h"

/* The ways take turns, so that a change in the host's load falls on all of them. */
#define ROUNDS		4
#define LOOPS		30
#define PROCESSES	6

#define BYTES(text)	text, sizeof(text) - 1
#define AABBCC_QUERY	"\xaa\xbb\xcc\x03\x02\x00\x05\xdd\xee\xff"
#define SICP_QUERY	"\x05\x01\x00\x45\x41"

struct exchange {
	const char *request;
	size_t request_length, reply_length;
};

/*
 * Setting the volume to 30, and asking for it. A Samsung is asked for its whole status.
 * A Philips has to be asked before it is set, since the set has the line output's volume too.
 */
static const struct work {
	const char *protocol, *model;
	bool write;
	struct exchange exchanges[3];	/* an empty one ends them */
	bool scripts;
} works[] = {
	{ "aabbcc", "shirui-iip", true,
	  { { BYTES("\xaa\xbb\xcc\x03\x00\x1e\x21\xdd\xee\xff" AABBCC_QUERY), 10 } }, true },
	{ "aabbcc", "shirui-iip", false, { { BYTES(AABBCC_QUERY), 10 } }, true },
	{ "a9", "i3touch-p", true, { { BYTES("\xa9\x13\x01\x1e\x8a"), 6 } }, true },
	{ "a9", "i3touch-p", false, { { BYTES("\xa9\x13\x01\xaa\x8a"), 6 } }, true },
	{ "ascii", "planar-ps", true, { { BYTES("801s5030\r"), 5 } }, true },
	{ "ascii", "planar-ps", false, { { BYTES("801gf000\r"), 9 } }, true },
	{ "mdc", "samsung-mdc", true, { { BYTES("\xaa\x12\x00\x01\x1e\x31"), 8 } } },
	{ "mdc", "samsung-mdc", false, { { BYTES("\xaa\x00\x00\x00\x00"), 14 } } },
	{ "lg", "lg-signage", true, { { BYTES("kf 01 1e\r"), 10 } } },
	{ "lg", "lg-signage", false, { { BYTES("kf 01 ff\r"), 10 } } },
	{ "nec", "nec-multisync", true, { { BYTES("\0010A0E0A\0020062001E\003\004\r"), 27 } } },
	{ "nec", "nec-multisync", false, { { BYTES("\0010A0C06\0020062\003\001\r"), 27 } } },
	{ "sicp", "philips-sicp", true,
	  { { BYTES(SICP_QUERY), 7 }, { BYTES("\x07\x01\x00\x44\x1e\x0a\x56"), 6 } } },
	{ "sicp", "philips-sicp", false, { { BYTES(SICP_QUERY), 7 } } },
};

struct ways {
	struct samples floor, pyserial, shell, busybox, sysfs, serdev, tool;
	char *frames;	/* that the floor sent */
	int detours;	/* how often the driver's differed */
};

static char *escaped(const struct exchange *work)
{
	char *text = "";

	for (size_t i = 0; i < work->request_length; i++)
		text = format("%s\\%03o", text, (unsigned char)work->request[i]);
	return text;
}

static void time_script(struct samples *samples, const struct exchange *work, char *const *command)
{
	for (int i = 0; i < PROCESSES; i++) {
		long printed;

		TIME(samples, printed = spawn(command));
		if (printed != work->reply_length)
			fail("%s read %ld bytes", command[0], printed);
	}
}

/* No sleep, no timeout, no start-up file, and no look at what the answer says. */
static void time_scripts(struct ways *ways, const struct exchange *work, const char *tty)
{
	static const char shell[] =
		"exec <>%s; %sstty 9600 raw -echo clocal; printf '%s' >&0; exec %shead -c %zu";
	char *exchange = format("port.write(b'%s'); os.write(1, port.read(%zu))", escaped(work),
				work->reply_length);

	time_script(&ways->pyserial, work, (char *[]){
		"/usr/bin/python3", "-IS", "-c",
		format("import os, serial; port = serial.Serial('%s', 9600); %s", tty, exchange),
		NULL });
	time_script(&ways->shell, work, (char *[]){
		"/usr/bin/dash", "-c",
		format(shell, tty, "/usr/bin/", escaped(work), "/usr/bin/", work->reply_length),
		NULL });
	time_script(&ways->busybox, work, (char *[]){
		"/bin/sh", "-c", format(shell, tty, "", escaped(work), "", work->reply_length),
		NULL });
}

static void exchange_all(int fd, const struct work *work)
{
	for (const struct exchange *next = work->exchanges; next->request; next++)
		bare_exchange(fd, next->request, next->request_length, next->reply_length);
}

static double wire_ms(const struct work *work)
{
	size_t bytes = 0;

	for (const struct exchange *next = work->exchanges; next->request; next++)
		bytes += next->request_length + next->reply_length;
	return (double)bytes * BYTE_MS;
}

static void time_sysfs(struct ways *ways, struct samples *samples, const struct work *work,
		       struct line *line)
{
	int fd = attribute_open(line->display[0], "volume");

	line_uncache(line);
	attr_set(line->display[0], "command_gap_ms", "0");
	/* The first contact may take more frames. */
	attr_read(line->display[0], "volume");
	frames_clear(line);
	for (int i = 0; i < LOOPS; i++)
		TIME(samples, work->write ? attribute_write(fd, "30") : attribute_read(fd));
	if (strcmp(frames_sent(line), ways->frames) != 0 && !ways->detours++)
		printf("the floor sent %s\nthe driver sent %s\n", ways->frames, frames_sent(line));
	close(fd);
}

static void time_round(struct ways *ways, const struct work *work, enum transport transport)
{
	char *const tool[] = {
		"/usr/bin/signagectl", work->write ? "set" : "get",
		work->write ? "volume=30" : "volume", NULL
	};
	struct line line;
	int fd;

	line_prepare(&line, transport, work->model, NULL);
	port_quicken(&line);
	fd = bare_open(&line);
	for (int i = 0; i < LOOPS; i++)
		TIME(&ways->floor, exchange_all(fd, work));
	close(fd);
	ways->frames = frames_sent(&line);
	if (work->scripts)
		time_scripts(ways, work->exchanges, line.tty);

	line_attach(&line);
	time_sysfs(ways, &ways->sysfs, work, &line);
	for (int i = 0; i < PROCESSES; i++)
		TIME(&ways->tool, spawn(tool));
	line_close(&line);

	if (transport == UART) {
		line_open(&line, SERDEV, work->model, NULL);
		time_sysfs(ways, &ways->serdev, work, &line);
		line_close(&line);
	}
}

static void compare(const struct work *work, enum transport transport)
{
	char *name = format("%s %s, %s", work->protocol, work->write ? "write" : "read",
			    transport == USB ? "USB" : "UART");
	struct ways *ways = calloc(1, sizeof(*ways));
	double floor, tool;

	for (int i = 0; i < ROUNDS; i++)
		time_round(ways, work, transport);
	printf("%-19s %5.1f  %s %s %s %s %s %s %s\n", name, wire_ms(work), spread(&ways->floor),
	       spread(&ways->pyserial), spread(&ways->shell), spread(&ways->busybox),
	       spread(&ways->sysfs), spread(&ways->serdev), spread(&ways->tool));

	floor = median(&ways->floor);
	tool = median(&ways->tool);
	target(median(&ways->sysfs) / floor, 1.05, "%s: sysfs / floor", name);
	if (transport == UART)
		target(median(&ways->serdev) / floor, 1.05, "%s: sysfs over serdev / floor", name);
	target(ways->detours, 0, "%s: loops whose frames were not the floor's", name);
	if (work->write && work->scripts) {
		target(tool / median(&ways->shell), 1, "%s: signagectl / shell", name);
		target(tool / median(&ways->busybox), 1, "%s: signagectl / busybox", name);
		target(tool / median(&ways->pyserial), 0.5, "%s: signagectl / pyserial", name);
	}
	free(ways);
}

void bench_exchanges(void)
{
	printf("%-19s %5s  %-17s %-17s %-17s %-17s %-17s %-17s %s\n", "", "wire", "floor",
	       "pyserial", "shell", "busybox", "sysfs", "sysfs, serdev", "signagectl");
	for (size_t i = 0; i < ARRAY_SIZE(works); i++) {
		compare(&works[i], UART);
		compare(&works[i], USB);
	}
}
