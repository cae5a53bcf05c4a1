/* SPDX-License-Identifier: GPL-2.0 */
/*
 * What a test in the guest can do. A function with no way to return an error fails the test.
 *
 * Each test is a short process of its own, so returned strings are never freed and stay valid.
 * After each test the guest ends its processes and detaches its lines, however the test ended.
 */
#ifndef RIG_H
#define RIG_H

#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <signal.h>
#include <stdbool.h>
#include <sys/types.h>

#ifndef __printf
#define __printf(string, first) __attribute__((__format__(__printf__, string, first)))
#endif
#define __noreturn __attribute__((__noreturn__))

/* Text, files and time: util.c */

/*
 * Far longer than anything takes on a busy host, and shorter than a 60 s reply timeout. A line
 * adds its model's startup_ms.
 */
#define DEADLINE_MS 20000

__printf(1, 2) void __noreturn fail(const char *fmt, ...);
__printf(1, 2) char *format(const char *fmt, ...);
/* strstr() that prints the text when the part is missing. */
bool check_contains(const char *text, const char *part);
/* A whole decimal number, or the test fails. */
long to_int(const char *text);
/* The first path that matches a glob, or NULL. */
__printf(1, 2) char *find_path(const char *fmt, ...);
long now_ms(void);
void sleep_ms(long ms);

#define WAIT_UNTIL(condition) \
	for (long since_ = now_ms(); !(condition);) \
		keep_waiting(since_, "%s:%d: %s", __FILE__, __LINE__, #condition)
/* One pause of a waiting loop that began at @since. Past the deadline, fails with the message. */
__printf(2, 3) void keep_waiting(long since, const char *fmt, ...);

/* Attributes: attr.c. @dir is a display, or any directory. Reads lose their last newline. */

/* 0 or -errno. The text goes out as it is, in one write(). */
__printf(3, 4) int attr_write(const char *dir, const char *name, const char *fmt, ...);
/* The same for a write that has to succeed. */
__printf(3, 4) void attr_set(const char *dir, const char *name, const char *fmt, ...);
char *attr_read(const char *dir, const char *name);
long attr_int(const char *dir, const char *name);
/* 0 or -errno. @text may be NULL. */
int attr_try_read(const char *dir, const char *name, char **text);
/* What a read gives: 0 or -errno. */
int attr_error(const char *dir, const char *name);
bool attr_exists(const char *dir, const char *name);
/* Reads, through any errors, until the attribute has this value. */
void attr_wait(const char *dir, const char *name, const char *value);

/* The display's /dev/signageN and /dev/input/eventN. */
int open_chardev(const char *display, int flags);
int open_evdev(const char *display, int flags);

/* Lines: line.c */

enum transport { SERDEV, USB, UART, PTY, GADGET, TCP };

#define LINE_MAX_DISPLAYS 256
/* Matches while the adapter is plugged in. */
#define USB_ADAPTER "/sys/bus/usb/devices/*-1"

struct line_options {
	int baud;	/* 0: the model's default */
	int poll_ms;	/* the displays' first poll_interval_ms; 0: the users' default */
	bool unpaced;	/* --no-pace on PTY and TCP; elsewhere the simulator's highest speed */
	bool bytewise;	/* on PTY and TCP, replies come byte by byte, and not as from a FIFO */
	const char *listen_at;	/* TCP only: as for --tcp. The default is a free port */
};

struct line {
	enum transport transport;
	const char *model;
	const char *ids;
	struct line_options options;
	const char *control;	/* the simulator's control port */
	const char *tty;	/* in /dev; NULL on SERDEV, and tcp://HOST:PORT on TCP */
	const char *serdev;	/* in /sys; NULL on the others */
	pid_t attach_pid;	/* signagectl attach, a child of the test */
	pid_t sim_pid;		/* on PTY, GADGET and TCP only */
	const char *sim_tty;	/* on GADGET only */
	int count;
	const char *display[LINE_MAX_DISPLAYS];	/* /sys/class/signage/signageN, in ID order */
};

/*
 * line_prepare(&line, USB, "planar-ps", "1,2,all", .poll_ms = 100) gives a line with a new
 * simulator and no driver. @ids is as for --id, or NULL; the options may be left out.
 *
 * There is one line each of USB, UART and GADGET, and any number of PTY and TCP lines. SERDEV has
 * one line for each entry of SERDEV in tests/rig/topology.py, chosen by model, IDs and speed. In
 * virtual time there are only PTY and TCP lines: see selftest.h.
 */
#define line_prepare(line, transport, model, ids, ...) \
	line_prepare_with(line, transport, model, ids, (struct line_options){ __VA_ARGS__ })
/* line_prepare(), then line_attach(). */
#define line_open(...) line_attach(line_prepare(__VA_ARGS__))

struct line *line_prepare_with(struct line *line, enum transport transport, const char *model,
			       const char *ids, struct line_options options);
void line_attach(struct line *line);
/* 0; or on SERDEV the probe's -errno, and on the others the exit status of signagectl. */
int line_try_attach(struct line *line);
/* Unbinds, or ends signagectl, and waits for the displays to go. The line can attach again. */
void line_detach(struct line *line);
/* Waits for signagectl to end by itself, and returns its status as run() does. */
int line_wait_exit(struct line *line);
void line_close(struct line *line);
/* USB only. Replugging sets ->tty anew, and does not attach. */
void line_unplug(struct line *line);
void line_replug(struct line *line);

/*
 * A line has the polling and the cache that users get. These change that for the lines that are
 * attached from now on. Tests get them through the macros in selftest.h.
 */
void attach_unpolled(void);
/* Also with no cache, so that each frame is the test's own and each read goes to the wire. */
void attach_scripted(void);

/* The GADGET line, a USB adapter that starts stalled: gadget.c */

void gadget_come_free(const struct line *line);
void gadget_unplug(void);

/* The simulator and QEMU: control.c */

/* A control command's result, without the last newline. */
__printf(2, 3) char *sim(const struct line *line, const char *fmt, ...);
__printf(2, 3) long sim_int(const struct line *line, const char *fmt, ...);
/* sim_wait(line, "30", "get volume") repeats the command until that is its result. */
__printf(3, 4) void sim_wait(const struct line *line, const char *value, const char *fmt, ...);
/* Frames to and from the display since frames_clear(), as "aa bb|cc dd". */
char *frames_sent(const struct line *line);
char *frames_received(const struct line *line);
void frames_clear(const struct line *line);
/* A command for QEMU's monitor, of the kind that prints nothing when it works. */
__printf(1, 2) void qemu(const char *fmt, ...);
/*
 * Makes the ports to the host anew, after their devices were suspended. Linux 7.3 asks QEMU
 * whether they are open before it has room for the answer, and then waits for ever.
 */
void host_ports_renew(void);

/* Processes: process.c */

struct output {
	int status;	/* the exit status, or 128 plus the signal */
	char *out;
	char *err;
};

struct command {
	pid_t pid;
	int out, err;
};

/* Runs a shell command line to its end. */
__printf(1, 2) struct output run(const char *fmt, ...);
/* Starts one program, given as a shell command line; ->pid is the program's own. */
__printf(1, 2) struct command command_start(const char *fmt, ...);
/* Its standard output so far. */
char *command_output(const struct command *command);
struct output command_join(const struct command *command);
/* Waits for a child, and returns its status as run() does. */
int reap(pid_t pid);
/* Sends SIGSTOP, and waits for each thread to stop: until then it could still act. */
void stop_process(pid_t pid);

/* Gives up root for good, for "user", with or without the group "video". */
void become_user(bool video);

/* A read or write in the background: job.c */

struct job {
	pid_t pid;	/* a process, so that it can be signalled */
	int result;	/* 0 or -errno; -EINTR if a signal killed it */
	int ticks;	/* how often the timer's handler has run */
	char text[4096];	/* what a read gave */
};

/* SIGUSR1 interrupts a job's system call without killing it. */
struct job *job_write(const char *dir, const char *name, const char *text);
struct job *job_read(const char *dir, const char *name);
/* Writes @text, or reads if it is NULL, under a timer with SA_RESTART. A period of 0: no timer. */
struct job *job_under_timer(const char *dir, const char *name, const char *text, int period_ms);
bool job_done(const struct job *job);
/* Returns once the job sleeps in its read() or write(). */
void job_wait_blocked(const struct job *job);
/* Returns ->result. */
int job_join(struct job *job);
/* The same, but the test fails if the job outlasts DEADLINE_MS. */
int job_finish(struct job *job);

/* The kernel's uevents: uevent.c */

/* A non-blocking socket that gets them from now on. */
int watch_uevents(void);
/* Waits for the next one that has @part. Its variables each end with a blank. */
char *uevent_with(int fd, const char *part);

/* The kernel's log: klog.c */

/* Reloads the module, so that earlier tests do not count against its messages' rate limits. */
void klog_reset_limits(void);
int klog_mark(void);
/* The messages since the mark, or since the last call with it, one a line. */
char *klog_since(int mark);

#endif
