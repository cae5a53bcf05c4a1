// SPDX-License-Identifier: GPL-2.0
/* signage-mqtt: the command line and the event loop. */
#include <getopt.h>
#include <signal.h>
#include <unistd.h>

#include "conf.h"
#include "leftovers.h"
#include "mirror.h"

const char program_name[] = "signage-mqtt";

static const char help[] =
	"usage: signage-mqtt [OPTION]...\n"
	"Mirror this player's displays on an MQTT broker, and take commands from it.\n"
	"\n"
	"  -c, --config FILE  read this in place of " DEFAULT_MQTT_CONFIG "\n"
	"  --displays FILE    take the displays' names from this, not " DEFAULT_CONFIG "\n"
	"  --check            only check the configuration, and the files that it names\n"
	"  -h, --help, -V, --version\n";

struct options {
	const char *config;
	const char *displays;
	bool check;
};

/* The events of a write that ends this soon are taken with its result, and leave in one packet. */
#define PROMPT_WRITE_MS	200

/* Returns -1 to go on, or an exit status. */
static int parse_options(struct options *options, int argc, char **argv)
{
	static const struct option known[] = {
		{ "config", required_argument, NULL, 'c' },
		{ "displays", required_argument, NULL, 'd' },
		{ "check", no_argument, NULL, 'k' },
		{ "help", no_argument, NULL, 'h' },
		{ "version", no_argument, NULL, 'V' },
		{ }
	};
	int letter;

	while ((letter = getopt_long(argc, argv, "c:hV", known, NULL)) != -1) {
		if (letter == '?')
			return complain(STATUS_USAGE, "see 'signage-mqtt --help'");
		if (letter == 'h' || letter == 'V')
			return fputs(letter == 'h' ? help : "signage-mqtt " SIGNAGE_VERSION "\n",
				     stdout) < 0;
		options->config = letter == 'c' ? optarg : options->config;
		options->displays = letter == 'd' ? optarg : options->displays;
		options->check |= letter == 'k';
	}
	if (optind < argc)
		return complain(STATUS_USAGE, "it takes only options. See 'signage-mqtt --help'.");
	return -1;
}

static void connected(void)
{
	commands_subscribe();
	leftovers_look_again();
}

static void take_message(const struct message *message)
{
	if (!commands_take(message))
		leftovers_take(message);
}

/* The broker then publishes our will, "offline", as it does after a crash or a power cut. */
static void stop(int number)
{
	_exit(STATUS_DONE);
}

static void finish_job(struct job *job)
{
	struct mirror *mirror = (struct mirror *)job;

	/* First, so that a new value precedes its result, and a read undoes no event. */
	roster_take_events(mirror);
	if (mirror->to_read)
		refresh_finish(mirror);
	else
		commands_finish(mirror);
}

/* Returns when to think again about watching it, or NEVER. */
static long long watch_events(const struct mirror *mirror)
{
	long long prompt_until = mirror->write_began + PROMPT_WRITE_MS;
	bool writing = mirror_writes(mirror) && monotonic_ms() < prompt_until;

	if (mirror->watch)
		watch_for(mirror->watch, writing ? 0 : WATCH_READ);
	return writing ? prompt_until : NEVER;
}

/* Does all that is due. Returns when there is more to do. */
static long long work(void)
{
	long long next = roster_work();
	struct mirror *mirror;

	for_each_mirror(mirror) {
		next = sooner(next, commands_run(mirror));
		next = sooner(next, watch_events(mirror));
	}
	next = sooner(next, refresh_work());
	next = sooner(next, broker_work());
	return leftovers_work() ? 0 : next;
}

int main(int argc, char **argv)
{
	static const struct broker_hooks hooks = { connected, take_message };
	struct options options = { .config = DEFAULT_MQTT_CONFIG };
	int status = parse_options(&options, argc, argv);

	if (status >= 0)
		return status;
	status = conf_load(options.config);
	if (!status && options.check)
		printf("%s is fine: the topics start with %s\n", options.config, conf.prefix);
	if (status || options.check)
		return status;

	signal(SIGPIPE, SIG_IGN);
	signal(SIGTERM, stop);
	signal(SIGINT, stop);
	loop_init(finish_job);
	loop_on_signal(SIGHUP, roster_reload);
	status = roster_start(options.displays);
	if (status)
		return status;
	broker_start(&hooks);
	notify_ready();
	return loop_run(work);
}
