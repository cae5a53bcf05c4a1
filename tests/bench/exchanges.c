// SPDX-License-Identifier: GPL-2.0
/* One write with its read-back, or one uncached read, in each of the ways that there are. */
#include <netinet/in.h>
#include <netinet/tcp.h>

#include "bench.h"
#include "lib/facts.h"

/* The ways take turns, so that a change in the host's load falls on all of them. */
#define ROUNDS		4
#define LOOPS		30
#define PROCESSES	6

struct exchange {
	const char *request;
	size_t request_length, reply_length;
};

/* Setting the volume to 30, or asking for it. */
struct work {
	const char *protocol, *model;
	bool write;
	struct exchange exchanges[4];	/* an empty one ends them */
	bool scripts;
};

#define for_each_exchange(next, work) \
	for (const struct exchange *next = (work)->exchanges; next->request; next++)

struct ways {
	struct samples floor, pyserial, shell, busybox, sysfs, serdev, tool;
	char *frames;	/* that the floor sent */
	int detours;	/* how often the driver's differed */
};

static char *escaped(const struct exchange *exchange)
{
	char *text = "";

	for (size_t i = 0; i < exchange->request_length; i++)
		text = format("%s\\%03o", text, (unsigned char)exchange->request[i]);
	return text;
}

static void time_script(struct samples *samples, const struct work *work, char *const *command)
{
	size_t expected = 0;

	for_each_exchange(next, work)
		expected += next->reply_length;
	for (int i = 0; i < PROCESSES; i++) {
		long printed;

		TIME(samples, printed = spawn(command));
		if (printed != expected)
			fail("%s read %ld bytes", command[0], printed);
	}
}

/* @directory is that of stty and head. */
static char *shell_script(const struct work *work, const char *tty, const char *directory)
{
	char *script = format("exec <>%s; %sstty 9600 raw -echo clocal", tty, directory);

	for_each_exchange(next, work)
		script = format("%s; printf '%s' >&0; %s%shead -c %zu", script, escaped(next),
				next[1].request ? "" : "exec ", directory, next->reply_length);
	return script;
}

/* No sleep, no timeout, no start-up file, and no look at what the answers say. */
static void time_scripts(struct ways *ways, const struct work *work, const char *tty)
{
	char *python = format("import os, serial; port = serial.Serial('%s', 9600)", tty);

	for_each_exchange(next, work)
		python = format("%s; port.write(b'%s'); os.write(1, port.read(%zu))", python,
				escaped(next), next->reply_length);
	time_script(&ways->pyserial, work,
		    (char *[]){ "/usr/bin/python3", "-IS", "-c", python, NULL });
	time_script(&ways->shell, work, (char *[]){
		"/usr/bin/dash", "-c", shell_script(work, tty, "/usr/bin/"), NULL });
	time_script(&ways->busybox, work,
		    (char *[]){ "/bin/sh", "-c", shell_script(work, tty, ""), NULL });
}

static void time_floor(struct ways *ways, const struct work *work, const struct line *line, int fd)
{
	for (int i = 0; i < LOOPS; i++) {
		double began = clock_ms();

		for_each_exchange(next, work)
			bare_exchange(fd, next->request, next->request_length, next->reply_length);
		samples_add(&ways->floor, clock_ms() - began);
	}
	close(fd);
	ways->frames = frames_sent(line);
}

static double wire_ms(const struct work *work)
{
	size_t bytes = 0;

	for_each_exchange(next, work)
		bytes += next->request_length + next->reply_length;
	return (double)bytes * BYTE_MS;
}

static double most_over_floor(const struct work *work)
{
	return work->write ? 1.02 : 1.05;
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

	line_prepare(&line, transport, work->model, NULL);
	port_quicken(&line);
	time_floor(ways, work, &line, bare_open(&line));
	if (work->scripts)
		time_scripts(ways, work, line.tty);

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
	target(median(&ways->sysfs) / floor, most_over_floor(work), "%s: sysfs / floor", name);
	if (transport == UART)
		target(median(&ways->serdev) / floor, most_over_floor(work),
		       "%s: sysfs over serdev / floor", name);
	target(ways->detours, 0, "%s: loops whose frames were not the floor's", name);
	if (work->write && work->scripts) {
		target(tool / median(&ways->shell), 1, "%s: signagectl / shell", name);
		target(tool / median(&ways->busybox), 1, "%s: signagectl / busybox", name);
		target(tool / median(&ways->pyserial), 0.5, "%s: signagectl / pyserial", name);
	}
	free(ways);
}

static struct exchange exchange_of(const char *request, const char *reply)
{
	int length = length_of(request);
	char *bytes = malloc(length), *rest = format("%s", request);

	for (int i = 0; i < length; i++)
		bytes[i] = (char)strtoul(rest, &rest, 16);
	return (struct exchange){ bytes, length, length_of(reply) };
}

static struct work work_of(const struct facts *facts, bool write)
{
	const struct frames *frame = &facts->frame;
	struct work work = {
		facts->protocol, facts->model, write, .scripts = facts->timed_with_scripts,
	};
	struct exchange *next = work.exchanges;
	bool own = write && frame->read_back;
	const char *query = own ? frame->read_back : frame->ask_volume;

	if (write && frame->before_volume_30)
		*next++ = exchange_of(frame->ask_volume, frame->volume_is_20);
	if (write && frame->ack)
		*next++ = exchange_of(frame->volume_30, frame->ack);
	else if (write)
		query = format("%s %s", frame->volume_30, query);
	/* Only the answer's length matters. */
	*next = exchange_of(query, own ? frame->read_back_answer : frame->volume_is_20);
	return work;
}

void bench_exchanges(void)
{
	printf("%-19s %5s  %-17s %-17s %-17s %-17s %-17s %-17s %s\n", "", "wire", "floor",
	       "pyserial", "shell", "busybox", "sysfs", "sysfs, serdev", "signagectl");
	for_each_model(facts) {
		for (int write = 1; write >= 0 && !facts->like; write--) {
			struct work work = work_of(facts, write);

			compare(&work, UART);
			compare(&work, USB);
		}
	}
}

static void compare_on_pty(const struct work *work)
{
	char *name = format("%s %s, pty", work->protocol, work->write ? "write" : "read");
	struct ways *ways = calloc(1, sizeof(*ways));
	struct line line;

	line_prepare(&line, PTY, work->model, NULL);
	time_floor(ways, work, &line, bare_open(&line));
	line_attach(&line);
	time_sysfs(ways, &ways->sysfs, work, &line);
	line_close(&line);
	printf("%-19s %5.1f  %s %s\n", name, wire_ms(work), spread(&ways->floor),
	       spread(&ways->sysfs));
	target(median(&ways->sysfs) / median(&ways->floor), most_over_floor(work),
	       "%s: sysfs / floor", name);
	target(ways->detours, 0, "%s: loops whose frames were not the floor's", name);
	free(ways);
}

void bench_pty(void)
{
	printf("%-19s %5s  %-17s %s\n", "", "wire", "floor", "sysfs");
	for_each_model(facts) {
		for (int write = 1; write >= 0 && !facts->like; write--) {
			struct work work = work_of(facts, write);

			compare_on_pty(&work);
		}
	}
}

static int bare_connect(const struct line *line)
{
	struct sockaddr_in place = {
		AF_INET, htons(to_int(strrchr(line->tty, ':') + 1)), { htonl(INADDR_LOOPBACK) },
	};
	int fd = socket(AF_INET, SOCK_STREAM, 0), on = 1;

	if (setsockopt(fd, IPPROTO_TCP, TCP_NODELAY, &on, sizeof(on)) ||
	    connect(fd, (struct sockaddr *)&place, sizeof(place)))
		fail("%s: %m", line->tty);
	return fd;
}

/* A display's own network port is not paced. One behind a serial box is. */
static void compare_on_network(const struct work *work, bool paced)
{
	char *name = format("%s %s, %s", work->model, work->write ? "write" : "read",
			    paced ? "box" : "own port");
	struct ways *ways = calloc(1, sizeof(*ways));
	int exchanges = 0;
	struct line line;

	for_each_exchange(next, work)
		exchanges++;
	for (int round = 0; round < ROUNDS; round++) {
		line_prepare(&line, TCP, work->model, NULL, .unpaced = !paced);
		time_floor(ways, work, &line, bare_connect(&line));
		line_attach(&line);
		time_sysfs(ways, &ways->sysfs, work, &line);
		line_close(&line);
	}
	printf("%-30s %s %s\n", name, spread(&ways->floor), spread(&ways->sysfs));
	target((median(&ways->sysfs) - median(&ways->floor)) / exchanges, 1,
	       "%s: ms an exchange, over a bare socket", name);
	target(ways->detours, 0, "%s: loops whose frames were not the floor's", name);
	free(ways);
}

void bench_network(void)
{
	printf("%-30s %-17s %s\n", "", "bare socket", "sysfs");
	for_each_model(facts) {
		for (int write = 1; write >= 0 && facts->tcp_port; write--) {
			struct work work = work_of(facts, write);

			compare_on_network(&work, false);
			compare_on_network(&work, true);
		}
	}
}
