// SPDX-License-Identifier: GPL-2.0
/* signage-mqtt: the command line and the event loop. */
#include <getopt.h>
#include <signal.h>
#include <sys/signalfd.h>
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

enum source { RELOAD, DEVICES, JOBS, BROKER, NR_SOURCES };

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

static int open_sources(struct pollfd *sources, const char *displays)
{
	sigset_t hangup;

	signal(SIGPIPE, SIG_IGN);
	signal(SIGTERM, stop);
	signal(SIGINT, stop);
	sigemptyset(&hangup);
	sigaddset(&hangup, SIGHUP);
	sigprocmask(SIG_BLOCK, &hangup, NULL);

	sources[RELOAD].fd = signalfd(-1, &hangup, SFD_CLOEXEC | SFD_NONBLOCK);
	sources[JOBS].fd = workers_init();
	if (sources[RELOAD].fd < 0 || sources[JOBS].fd < 0)
		return complain(STATUS_FAILED, "cannot prepare for signals and threads: %m");
	sources[DEVICES].fd = roster_start(displays);
	for (int i = 0; i < NR_SOURCES; i++)
		sources[i].events = POLLIN;
	return sources[DEVICES].fd < 0 ? STATUS_FAILED : STATUS_DONE;
}

static void finish_jobs(void)
{
	struct mirror *mirror;

	while ((mirror = (struct mirror *)workers_finished())) {
		/* First, so that a new value precedes its result, and a read undoes no event. */
		roster_take_events(mirror);
		if (mirror->worker.job == JOB_WRITE)
			commands_finish(mirror);
		else
			refresh_finish(mirror);
		mirror->worker.job = JOB_NONE;
	}
}

/* Does all that is due. Returns when there is more to do. */
static long long work(struct pollfd *broker)
{
	long long next = roster_work();
	struct mirror *mirror;

	for_each_mirror(mirror)
		next = sooner(next, commands_run(mirror));
	next = sooner(next, refresh_work());
	next = sooner(next, broker_prepare(broker));
	return leftovers_work() ? 0 : next;
}

/* Returns when to think again about watching it, or NEVER. */
static long long watch_events(struct pollfd *watch, const struct mirror *mirror, long long now)
{
	long long prompt_until = mirror->write_began + PROMPT_WRITE_MS;
	bool writing = mirror->worker.job == JOB_WRITE && now < prompt_until;

	*watch = (struct pollfd){ .fd = writing ? -1 : mirror->events, .events = POLLIN };
	return writing ? prompt_until : NEVER;
}

/* The displays' descriptors follow the @sources. Returns that array, which may have moved. */
static struct pollfd *serve(struct pollfd *sources)
{
	long long next = work(&sources[BROKER]), now = monotonic_ms();
	struct signalfd_siginfo signal_info;
	unsigned int count = NR_SOURCES;
	struct mirror *mirror;

	for_each_mirror(mirror)
		count++;
	sources = must(reallocarray(sources, count, sizeof(*sources)));
	count = NR_SOURCES;
	for_each_mirror(mirror)
		next = sooner(next, watch_events(&sources[count++], mirror, now));
	if (poll(sources, count, next < now ? 0 : (int)sooner(next - now, INT_MAX)) < 0)
		return sources;

	count = NR_SOURCES;
	for_each_mirror(mirror)
		if (sources[count++].revents)
			roster_take_events(mirror);
	if (sources[JOBS].revents)
		finish_jobs();
	if (sources[DEVICES].revents)
		roster_take_news();
	if (sources[RELOAD].revents &&
	    read(sources[RELOAD].fd, &signal_info, sizeof(signal_info)) > 0)
		roster_reload();
	broker_handle(&sources[BROKER]);
	return sources;
}

int main(int argc, char **argv)
{
	static const struct broker_hooks hooks = { connected, take_message };
	struct options options = { .config = DEFAULT_MQTT_CONFIG };
	static struct pollfd *sources;
	int status = parse_options(&options, argc, argv);

	if (status >= 0)
		return status;
	status = conf_load(options.config);
	if (!status && options.check)
		printf("%s is fine: the topics start with %s\n", options.config, conf.prefix);
	if (status || options.check)
		return status;

	sources = must(calloc(NR_SOURCES, sizeof(*sources)));
	status = open_sources(sources, options.displays);
	if (status)
		return status;
	broker_start(&hooks);
	notify_ready();
	for (;;)
		sources = serve(sources);
}
