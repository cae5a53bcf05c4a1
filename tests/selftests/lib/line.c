// SPDX-License-Identifier: GPL-2.0
/* Finding a line of the guest, making its simulator new, and attaching the driver to it. */
#include <dirent.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <termios.h>
#include <unistd.h>

#include "facts.h"
#include "private.h"
#include "wire.h"

#define CLASS		"/sys/class/signage"
#define DRIVER		"/sys/bus/serial/drivers/signage"
#define PARAMETERS	"/sys/module/signage/parameters"
/* Written by tests/rig/topology.py. */
#define TOPOLOGY	"/etc/rig"
#define USB_TTY		"/sys/bus/usb-serial/devices/ttyUSB*"

#define DEFAULT_BAUD	9600
/* A 16550's. */
#define FIFO_SIZE	16
/* A socket has no speed that could mismatch. */
#define FASTEST_BAUD	4000000

static bool unpolled, uncached;

/* What the simulator plays: no broadcast ID, which every display hears anyway. */
static char *simulated_ids(const char *ids)
{
	char *rest = format("%s", ids ?: ""), *kept = format("%s", ""), *id;

	while ((id = strsep(&rest, ",")))
		if (*id && strcmp(id, "all"))
			append(&kept, "%s%s", *kept ? "," : "", id);
	return kept;
}

/* Makes a simulator on the host new. Where the line is illegal, it plays the default ID. */
static void reset_simulator(struct line *line, const char *name, bool legal)
{
	const char *ids = simulated_ids(legal ? line->ids : NULL);
	int baud = line->options.baud ?: DEFAULT_BAUD;

	if (!*ids)
		ids = default_id_of(line->model);
	if (line->options.unpaced)
		baud = facts_of(line->model)->fastest_baud ?: FASTEST_BAUD;
	line->control = host_port(name);
	sim(line, "reset %s %s %d", line->model, ids, baud);
}

/* QEMU holds back what a closed UART was sent. A new connection drops that. */
static void flush_uart(const char *name)
{
	qemu("chardev-change %s null", name);
	qemu("chardev-change %s socket,path=%s.line", name, name);
}

/* QEMU's USB adapter cannot change its connection, so read it dry. */
static void flush_usb(const char *tty)
{
	struct pollfd port = { .fd = must_open(tty, O_RDWR | O_NONBLOCK), .events = POLLIN };
	struct termios before, raw;
	char stale[4096];

	tcgetattr(port.fd, &before);
	raw = before;
	cfmakeraw(&raw);
	tcsetattr(port.fd, TCSANOW, &raw);
	while (poll(&port, 1, 10) > 0 && read(port.fd, stale, sizeof(stale)) > 0)
		;
	tcsetattr(port.fd, TCSANOW, &before);
	close(port.fd);
}

static void prepare_serdev(struct line *line)
{
	bool usual = !line->ids || !strcmp(line->ids, default_id_of(line->model));
	char *wanted = format("%s %s %d ", line->model, usual ? "default" : line->ids,
			      line->options.baud);
	char *entry = strstr(attr_read(TOPOLOGY, "serdev"), wanted);
	char name[32], verdict[32];

	if (!entry || sscanf(entry + strlen(wanted), "%31s %31s", name, verdict) != 2)
		fail("no serdev line is '%s': add it to tests/rig/topology.py", wanted);
	line->serdev = realpath(format("/run/serdev/%s", name), NULL);
	if (!line->serdev)
		fail("the kernel made no device of %s", name);
	reset_simulator(line, name, !strcmp(verdict, "legal"));
	flush_uart(name);
}

static void prepare_uart(struct line *line)
{
	char *pci = attr_read(TOPOLOGY, "uart");
	/* Linux 6.5 put two devices between a UART and its tty. */
	char *tty = find_path("%s/tty/ttyS*", pci) ?: find_path("%s/*:0/*:0.0/tty/ttyS*", pci);

	if (!tty)
		fail("%s has no tty", pci);
	line->tty = format("/dev/%s", basename(tty));
	reset_simulator(line, "uart", true);
	flush_uart("uart");
}

static void find_usb_tty(struct line *line)
{
	WAIT_UNTIL(find_path(USB_TTY "/tty/*"));
	line->tty = format("/dev/%s", basename(find_path(USB_TTY)));
	WAIT_UNTIL(!access(line->tty, F_OK));
}

static void prepare_usb(struct line *line)
{
	reset_simulator(line, "usb", true);
	find_usb_tty(line);
	flush_usb(line->tty);
	/* In case the tty echoed something before it was raw. */
	reset_simulator(line, "usb", true);
}

/* @where is the option for its line. */
static struct command start_simulator(struct line *line, const char *dir, const char *where)
{
	char *options = format("--model %s %s", line->model, where);
	char *ids = simulated_ids(line->ids);
	struct command simulator;

	if (*ids)
		append(&options, " --id %s", ids);
	if (line->options.baud)
		append(&options, " --baud %d", line->options.baud);
	if (line->options.unpaced)
		append(&options, " --no-pace");
	/* Each wake-up is dear under emulation. A slower line would seem to pause in a frame. */
	if (!line->options.bytewise && (line->options.baud ?: DEFAULT_BAUD) >= DEFAULT_BAUD)
		append(&options, " --fifo %d", FIFO_SIZE);
	line->control = format("%s/control", dir);
	simulator = command_start("signage-sim %s --control %s 2>/dev/console", options,
				  line->control);
	line->sim_pid = simulator.pid;
	share_path(dir);
	share_path(line->control);
	return simulator;
}

static void prepare_tcp(struct line *line)
{
	struct command simulator = start_simulator(line, mkdtemp(format("/tmp/lineXXXXXX")),
						   format("--tcp '%s'",
							  line->options.listen_at ?: "0"));

	WAIT_UNTIL(strchr(command_output(&simulator), '\n'));
	line->tty = chomp(command_output(&simulator));
}

static void prepare_pty(struct line *line)
{
	char *dir = mkdtemp(format("/tmp/lineXXXXXX"));

	start_simulator(line, dir, format("--pty %s/tty", dir));
	WAIT_UNTIL(attr_exists(dir, "tty"));
	line->tty = realpath(format("%s/tty", dir), NULL);
}

static void prepare_gadget(struct line *line)
{
	prepare_pty(line);
	line->sim_tty = line->tty;
	line->tty = gadget_plug();
}

struct line *line_prepare_with(struct line *line, enum transport transport, const char *model,
			       const char *ids, struct line_options options)
{
	static void (*const prepare[])(struct line *) = {
		[SERDEV] = prepare_serdev,
		[USB] = prepare_usb,
		[UART] = prepare_uart,
		[PTY] = prepare_pty,
		[GADGET] = prepare_gadget,
		[TCP] = prepare_tcp,
	};

	*line = (struct line){
		.transport = transport, .model = model, .ids = ids, .options = options,
	};
	if (transport != PTY && transport != TCP && !attr_exists("/dev/virtio-ports", "usb"))
		fail("a guest in virtual time has only PTY and TCP lines: see selftest.h");
	allow_waits_longer_by(facts_of(model)->startup_ms);
	prepare[transport](line);
	return line;
}

/* The test is a subreaper, so the daemon has become its child. */
static pid_t find_daemon(const char *tty)
{
	DIR *proc = opendir("/proc");
	const struct dirent *entry;
	pid_t found = 0;

	while (!found && (entry = readdir(proc))) {
		pid_t pid = strtol(entry->d_name, NULL, 10);
		char words[4096] = "";
		siginfo_t child;
		int fd;

		if (!pid || waitid(P_PID, pid, &child, WEXITED | WNOHANG | WNOWAIT))
			continue;
		fd = must_open(format("/proc/%d/cmdline", pid), O_RDONLY);
		if (read(fd, words, sizeof(words)) > 0 && !strcmp(words, "signagectl") &&
		    memmem(words, sizeof(words), tty, strlen(tty) + 1))
			found = pid;
		close(fd);
	}
	closedir(proc);
	if (!found)
		fail("signagectl left no daemon on %s", tty);
	return found;
}

static int attach_discipline(struct line *line)
{
	char *options = format("--model %s --daemon", line->model);
	struct output output;

	if (line->ids)
		append(&options, " --id %s", line->ids);
	if (line->options.baud)
		append(&options, " --baud %d", line->options.baud);
	prctl(PR_SET_CHILD_SUBREAPER, 1);
	output = run("exec signagectl attach '%s' %s", line->tty, options);
	if (output.status)
		fprintf(stderr, "# %s\n", chomp(output.err));
	else
		line->attach_pid = find_daemon(line->tty);
	return output.status;
}

/* Every display there is, in order of number, as " signage0 signage1 ". */
static char *all_displays(void)
{
	struct dirent **entries;
	int count = scandir(CLASS, &entries, NULL, versionsort);
	char *names = format(" ");

	for (int i = 0; i < count; i++)
		if (entries[i]->d_name[0] != '.')
			append(&names, "%s ", entries[i]->d_name);
	return names;
}

void attach_unpolled(void)
{
	unpolled = true;
}

void attach_scripted(void)
{
	attach_unpolled();
	uncached = true;
}

int line_try_attach(struct line *line)
{
	char *usual_poll = attr_read(PARAMETERS, "poll_interval_ms");
	char *before = all_displays(), *after, *name;
	int error;

	if (unpolled || line->options.poll_ms)
		attr_set(PARAMETERS, "poll_interval_ms", "%d", line->options.poll_ms);
	if (line->transport == SERDEV)
		error = attr_write(DRIVER, "bind", "%s", basename(line->serdev));
	else
		error = attach_discipline(line);
	attr_set(PARAMETERS, "poll_interval_ms", "%s", usual_poll);

	/* A pty's displays have no parent to be found by, so take those that are new. */
	after = all_displays();
	line->count = 0;
	while ((name = strsep(&after, " ")) && line->count < LINE_MAX_DISPLAYS)
		if (*name && !strstr(before, format(" %s ", name)))
			line->display[line->count++] = format(CLASS "/%s", name);
	if (uncached)
		line_uncache(line);
	return error;
}

void line_attach(struct line *line)
{
	int error = line_try_attach(line);

	if (error || !line->count)
		fail("attaching %s gave %d, and %d displays", line->model, error, line->count);
}

int line_wait_exit(struct line *line)
{
	int status = reap(line->attach_pid);

	line->attach_pid = 0;
	return status;
}

void line_detach(struct line *line)
{
	/* After become_user(), this is left to the guest. */
	if (geteuid())
		return;
	/* Both ways have removed the displays when they return. */
	if (line->serdev && attr_exists(line->serdev, "driver"))
		attr_set(DRIVER, "unbind", "%s", basename(line->serdev));
	if (line->attach_pid && !kill(line->attach_pid, SIGTERM))
		waitpid(line->attach_pid, NULL, 0);
	line->attach_pid = 0;
	line->count = 0;
}

void line_close(struct line *line)
{
	line_detach(line);
	if (line->sim_pid && !kill(line->sim_pid, SIGTERM))
		waitpid(line->sim_pid, NULL, 0);
	line->sim_pid = 0;
}

void line_unplug(struct line *line)
{
	if (line->transport != USB)
		fail("only the USB line can be unplugged");
	/* QEMU crashes if a byte reaches the adapter just as it is deleted. */
	sim(line, "option cable out");
	qemu("device_del adapter");
	sim(line, "option cable in");
	WAIT_UNTIL(!find_path(USB_ADAPTER));
}

void line_replug(struct line *line)
{
	char *command = format("device_add %s", attr_read(TOPOLOGY, "usb")), *refusal;
	long since = now_ms();

	/* QEMU lets go of the old adapter's socket a little after it has unplugged it. */
	while ((refusal = qemu_refusal(command)))
		keep_waiting(since, "%s", refusal);
	find_usb_tty(line);
}
