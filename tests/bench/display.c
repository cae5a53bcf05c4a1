// SPDX-License-Identifier: GPL-2.0
/* One display: its cache, its keys, its warm-up and its schedule. */
#include <linux/input.h>

#include "bench.h"
#include "lib/clock.h"

#define READERS		10
#define DEAF_MS		12000
#define PHASES		5

static void read_volume(int index, void *display)
{
	attr_int(display, "volume");
}

void bench_cache(void)
{
	static struct samples asked, cached;
	long most_queries = 0, sent;
	struct line line;
	int fd;

	line_open(&line, PTY, "planar-ps", NULL);
	for (int i = 0; i < 10; i++) {
		/* A key leaves nothing in the cache. */
		attr_set(line.display[0], "key", "menu");
		frames_clear(&line);
		at_once(READERS, read_volume, (void *)line.display[0]);
		sent = sim_int(&line, "requests");
		most_queries = sent > most_queries ? sent : most_queries;
	}

	fd = attribute_open(line.display[0], "volume");
	line_uncache(&line);
	for (int i = 0; i < 100; i++)
		TIME(&asked, attribute_read(fd));
	attr_set(line.display[0], "cache_time_ms", "60000");
	frames_clear(&line);
	for (int i = 0; i < 1000; i++)
		TIME(&cached, attribute_read(fd));
	sent = sim_int(&line, "requests");
	close(fd);
	line_close(&line);

	printf("asked   %s\ncached  %s\n", spread(&asked), spread(&cached));
	target((double)sent, 0, "cached read: frames sent");
	target(100 * median(&cached) / median(&asked), 1, "cached read: percent of asking");
	target((double)most_queries, 1, "%d processes reading at once: queries", READERS);
}

/* Line feeds go first, so that the simulator has answered us before the key's last byte leaves. */
#define KEY_BYTES	16
#define SEND_KEY	"send 0a 0a 0a 0a 0a 0a 0a 0a 0a 0a 0a 0a 33 32 45 0d"

static void read_key(int fd, int value)
{
	struct input_event event = { };

	while (event.type != EV_KEY || event.value != value)
		if (read(fd, &event, sizeof(event)) < 0)
			fail("read: %m");
}

static void time_keys(struct samples *bare, struct samples *evdev, enum transport transport)
{
	struct line line;
	int fd;

	line_prepare(&line, transport, "planar-ps", NULL);
	port_quicken(&line);
	fd = bare_open(&line);
	for (int i = 0; i < 30; i++)
		TIME(bare, sim(&line, SEND_KEY); bare_read(fd, KEY_BYTES));
	close(fd);

	line_attach(&line);
	fd = open_evdev(line.display[0], O_RDONLY);
	for (int i = 0; i < 30; i++) {
		TIME(evdev, sim(&line, SEND_KEY); read_key(fd, 1));
		read_key(fd, 0);
	}
	close(fd);
	line_close(&line);
}

void bench_keys(void)
{
	static struct samples bare[2], evdev[2];

	for (int usb = 0; usb < 2; usb++) {
		const char *port = usb ? "USB" : "UART";

		for (int i = 0; i < 4; i++)
			time_keys(&bare[usb], &evdev[usb], usb ? USB : UART);
		printf("%-5s tty %s evdev %s\n", port, spread(&bare[usb]), spread(&evdev[usb]));
		target(median(&evdev[usb]) - median(&bare[usb]), 1,
		       "key, %s: ms after a bare tty read", port);
	}
}

struct start {
	struct line line;
	int deaf_ms;
	double late;
};

static void switch_on(int index, void *starts)
{
	struct start *start = (struct start *)starts + index;
	double began = clock_ms();

	attr_set(start->line.display[0], "power", "1");
	attr_set(start->line.display[0], "input", "vga1");
	start->late = clock_ms() - began - start->deaf_ms;
}

/* The delay depends on where in the driver's cycle of questions the display wakes. */
void bench_warm_up(void)
{
	static const char *const models[] = { "shirui-iip", "i3touch-p", "planar-ps" };
	const int count = PHASES * ARRAY_SIZE(models);
	struct start *starts = shared(count * sizeof(*starts));
	static struct samples late;

	for (int i = 0; i < count; i++) {
		starts[i].deaf_ms = DEAF_MS + i % PHASES * 450;
		line_open(&starts[i].line, PTY, models[i / PHASES], NULL, .poll_ms = 2000);
		sim(&starts[i].line, "option warmup %d", starts[i].deaf_ms);
		attr_set(starts[i].line.display[0], "power", "0");
	}
	at_once(count, switch_on, starts);
	for (int i = 0; i < count; i++) {
		samples_add(&late, starts[i].late);
		line_close(&starts[i].line);
	}
	printf("from ready to input set  %s\n", spread(&late));
	target(worst(&late), 1500, "power-on, then input: worst ms after ready");
}

void bench_schedule(void)
{
	static struct samples late;
	struct command keep;
	struct line line;

	set_clock("2026-12-21 12:00:00");
	line_open(&line, PTY, "planar-ps", NULL, .poll_ms = 2000);
	keep = command_start("signagectl -c %s keep",
			     file_of("[a]\ndevice = /dev/signage0\non = 07:30-19:00\n"));
	attr_wait(line.display[0], "state", "on");
	for (int i = 0; i < 20; i++) {
		set_clock(i % 2 ? "2026-12-21 12:00:00" : "2026-12-21 23:00:00");
		TIME(&late, sim_wait(&line, i % 2 ? "1" : "0", "get power"));
	}
	kill(keep.pid, SIGTERM);
	command_join(&keep);
	line_close(&line);

	printf("from a step of the clock to the display's obeying  %s\n", spread(&late));
	target(worst(&late), 2000, "keep: worst ms after a step of the clock");
}
