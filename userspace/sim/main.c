// SPDX-License-Identifier: GPL-2.0
/* signage-sim: the command line and the event loop. */
#include <errno.h>
#include <fcntl.h>
#include <getopt.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <unistd.h>

#include "chain.h"
#include "commands.h"
#include "control.h"
#include "line.h"
#include "port.h"
#include "record.h"
#include "replay.h"

#define EXIT_USAGE 2
#define HELP_WIDTH 80

struct arguments {
	const char *model, *ids, *baud, *replay, *pty, *socket, *tcp, *control, *trace;
	char **commands;
	int command_count;
};

static const char help_head[] =
	"Usage: signage-sim --model MODEL LINE [OPTION]...\n"
	"       signage-sim --replay FILE LINE [OPTION]...\n"
	"       signage-sim --send CONTROL COMMAND...\n"
	"Simulate RS-232 commercial displays. LINE is --pty, --socket or --tcp.\n"
	"\n"
	"Models:";

static const char help_tail[] =
	"\n"
	"  --model MODEL    one of the models above\n"
	"  --id IDS         a chain such as 1,2,5-8, or none (default: the model's lowest ID)\n"
	"  --baud N         the displays' speed (default: 9600)\n"
	"  --replay FILE    play the unit that 'signagectl doctor --capture FILE' recorded\n"
	"  --pty LINK       make a pty, and LINK as a symbolic link to it\n"
	"  --socket PATH    listen on a Unix socket, as for QEMU\n"
	"  --tcp ADDRESS    listen at [HOST:]PORT, on 127.0.0.1 by default, and print where\n"
	"  --control PATH   take commands on this Unix socket; a terminal on stdin works too\n"
	"  --trace FILE     write each frame to FILE, or to stdout for -\n"
	"  --no-pace        let bytes take no time\n"
	"  --fifo N         hand the host N bytes at a time, as a UART does (default: 1)\n"
	"  --do COMMAND     run a command before starting; may be repeated\n"
	"  --send CONTROL   give one command to a running simulator\n"
	"  --list           print the models, one a line\n"
	"  --help, --version\n"
	"\n"
	"Commands (@ID or @all after the first word picks the display):\n"
	"  get NAME, set NAME VALUE, press KEY, option NAME VALUE, reset [MODEL [IDS [BAUD]]]\n"
	"  log [clear], history [clear], requests, count NAME, now, sync TOKEN\n"
	"  send HEX, babble N [SEED], flood N HEX, noise PERCENT SEED [KINDS]\n"
	"  next [times N|always] [skip N] [match HEX] [sets NAME] do ACTION\n"
	"  next clear\n"
	"\n"
	"Examples:\n"
	"  signage-sim --model planar-ps --id 1-4 --pty ./tty --control ./ctl --trace -\n"
	"  signage-sim --model i3touch-p --socket ./line --do 'option warmup 12000'\n"
	"  signage-sim --send ./ctl set @2 volume 35\n"
	"  signage-sim --send ./ctl next times 2 do lose-reply\n";

static int stop_pipe[2];

static int report(int status)
{
	fprintf(stderr, "signage-sim: %s\n", failure());
	if (status == EXIT_USAGE)
		fputs("Try 'signage-sim --help'.\n", stderr);
	return status;
}

static void print_help(void)
{
	int column = (int)strlen(strrchr(help_head, '\n') + 1), length;

	fputs(help_head, stdout);
	for (const char *name = model_names(); *name; name += length) {
		length = 1 + (int)strcspn(name + 1, " ");
		if (column + length > HELP_WIDTH)
			column = printf("\n ") - 1;
		column += printf("%.*s", length, name);
	}
	printf("\n%s", help_tail);
}

static void print_list(void)
{
	for (const char *next = model_names() + 1; *next; next++)
		putchar(*next == ' ' ? '\n' : *next);
	putchar('\n');
}

static int parse_arguments(int argc, char **argv, struct arguments *arguments)
{
	static const struct option options[] = {
		{ "model", required_argument, NULL, 'm' },
		{ "id", required_argument, NULL, 'i' },
		{ "baud", required_argument, NULL, 'b' },
		{ "replay", required_argument, NULL, 'r' },
		{ "pty", required_argument, NULL, 'p' },
		{ "socket", required_argument, NULL, 's' },
		{ "tcp", required_argument, NULL, 'T' },
		{ "control", required_argument, NULL, 'c' },
		{ "trace", required_argument, NULL, 't' },
		{ "no-pace", no_argument, NULL, 'n' },
		{ "fifo", required_argument, NULL, 'f' },
		{ "do", required_argument, NULL, 'd' },
		{ "list", no_argument, NULL, 'l' },
		{ "help", no_argument, NULL, 'h' },
		{ "version", no_argument, NULL, 'V' },
		{ 0 },
	};
	long fifo_size;
	int option;

	while ((option = getopt_long(argc, argv, ":h", options, NULL)) != -1) {
		switch (option) {
		case 'm':
			arguments->model = optarg;
			break;
		case 'i':
			arguments->ids = optarg;
			break;
		case 'b':
			arguments->baud = optarg;
			break;
		case 'r':
			arguments->replay = optarg;
			break;
		case 'p':
			arguments->pty = optarg;
			break;
		case 's':
			arguments->socket = optarg;
			break;
		case 'T':
			arguments->tcp = optarg;
			break;
		case 'c':
			arguments->control = optarg;
			break;
		case 't':
			arguments->trace = optarg;
			break;
		case 'n':
			line_set_paced(false);
			break;
		case 'f':
			if (parse_number(optarg, "--fifo", 1, BYTES_MAX, &fifo_size))
				return -1;
			line_set_fifo(fifo_size);
			break;
		case 'd':
			arguments->commands[arguments->command_count++] = optarg;
			break;
		case 'h':
			print_help();
			exit(EXIT_SUCCESS);
		case 'l':
			print_list();
			exit(EXIT_SUCCESS);
		case 'V':
			puts("signage-sim " SIGNAGE_VERSION);
			exit(EXIT_SUCCESS);
		case ':':
			return fail("%s needs a value", argv[optind - 1]);
		default:
			return fail("unknown option '%s'", argv[optind - 1]);
		}
	}
	if (optind < argc)
		return fail("unexpected '%s'", argv[optind]);
	if (*arguments->replay && (*arguments->model || *arguments->ids || *arguments->baud))
		return fail("--replay takes the model, the ID and the speed from its file");
	if (!*arguments->replay && !*arguments->model)
		return fail("--model is missing");
	if (!!arguments->pty + !!arguments->socket + !!arguments->tcp != 1)
		return fail("give one of --pty, --socket and --tcp");
	return 0;
}

static int configure(const struct arguments *arguments)
{
	if (*arguments->replay ? replay_start(arguments->replay) :
	    simulator_reset(arguments->model, arguments->ids, arguments->baud))
		return -1;
	for (int i = 0; i < arguments->command_count; i++)
		if (command_run(arguments->commands[i], stdout))
			return -1;
	fflush(stdout);
	return 0;
}

static void request_stop(int signal_number)
{
	(void)signal_number;
	if (write(stop_pipe[1], "", 1) < 0)
		_exit(EXIT_FAILURE);
}

static void remove_paths(void)
{
	port_close();
	control_close();
}

/* The port comes last: its path tells a waiting script that all is ready. */
static int start(const struct arguments *arguments)
{
	if (pipe2(stop_pipe, O_CLOEXEC | O_NONBLOCK) || atexit(remove_paths))
		return fail("cannot prepare for signals: %s", strerror(errno));
	signal(SIGINT, request_stop);
	signal(SIGTERM, request_stop);
	if (signal(SIGHUP, request_stop) == SIG_IGN)
		signal(SIGHUP, SIG_IGN);
	/* As a background job, lose the terminal rather than be stopped by it. */
	signal(SIGTTIN, SIG_IGN);
	/* The usual 50 us of slack is more than half a byte at 115200 baud. */
	prctl(PR_SET_TIMERSLACK, 1UL, 0UL, 0UL, 0UL);

	if ((arguments->trace && trace_open(arguments->trace)) ||
	    (arguments->control && control_listen(arguments->control)))
		return -1;
	if (isatty(STDIN_FILENO))
		control_add_terminal();
	if (arguments->pty)
		return port_open_pty(arguments->pty, chain.displays[0].baud);
	if (arguments->tcp)
		return port_open_tcp(arguments->tcp);
	return port_open_socket(arguments->socket);
}

static int wait_until(struct pollfd *watches, int count, long long deadline)
{
	long long left = later(deadline - now(), 0);
	struct timespec timeout = { .tv_sec = left / SECOND, .tv_nsec = left % SECOND };

	if (ppoll(watches, count, deadline == NEVER ? NULL : &timeout, NULL) < 0 && errno != EINTR)
		return fail("cannot wait: %s", strerror(errno));
	return 0;
}

static int run(void)
{
	enum { STOP, PORT, CONTROL = PORT + PORT_WATCHES };
	struct pollfd watches[CONTROL + CONTROL_WATCHES];

	for (;;) {
		long long deadline = receive_run();
		int control_count;

		deadline = earlier(deadline, transmit_run());
		deadline = earlier(deadline, port_run());
		watches[STOP] = (struct pollfd){ .fd = stop_pipe[0], .events = POLLIN };
		port_watch(&watches[PORT], receive_wants_bytes(), transmit_is_blocked());
		control_count = control_watch(&watches[CONTROL]);
		if (wait_until(watches, CONTROL + control_count, deadline))
			return -1;
		if (watches[STOP].revents)
			return 0;
		if (port_handle(&watches[PORT]))
			receive_bytes();
		/* A command must see every request that has arrived by now. */
		receive_run();
		control_handle(&watches[CONTROL], control_count);
	}
}

int main(int argc, char **argv)
{
	static struct arguments arguments = { .model = "", .ids = "", .baud = "", .replay = "" };

	signal(SIGPIPE, SIG_IGN);
	if (argc > 1 && !strcmp(argv[1], "--send")) {
		if (argc < 4) {
			set_failure("--send needs a control socket and a command");
			return report(EXIT_USAGE);
		}
		if (client_send(argv[2], argc - 3, argv + 3))
			return report(EXIT_FAILURE);
		return EXIT_SUCCESS;
	}
	arguments.commands = allocate(argc * sizeof(*arguments.commands));
	if (parse_arguments(argc, argv, &arguments) || configure(&arguments))
		return report(EXIT_USAGE);
	return start(&arguments) || run() ? report(EXIT_FAILURE) : EXIT_SUCCESS;
}
