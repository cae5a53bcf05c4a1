// SPDX-License-Identifier: GPL-2.0
/* One read or write of an attribute, in a process of its own. */
#include <string.h>
#include <sys/mman.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

#include "private.h"

static void interrupt(int number)
{
}

static struct job *own_job;

static void tick(int number)
{
	own_job->ticks++;
}

static void start_timer(struct job *job, int period_ms)
{
	struct sigaction action = { .sa_handler = tick, .sa_flags = SA_RESTART };
	struct timeval period = { period_ms / 1000, period_ms % 1000 * 1000L };

	own_job = job;
	if (sigaction(SIGALRM, &action, NULL) ||
	    setitimer(ITIMER_REAL, &(struct itimerval){ period, period }, NULL))
		fail("cannot start a timer: %m");
}

struct job *job_under_timer(const char *dir, const char *name, const char *text, int period_ms)
{
	struct job *job = mmap(NULL, sizeof(*job), PROT_READ | PROT_WRITE,
			       MAP_SHARED | MAP_ANONYMOUS, -1, 0);
	/* Opened here, so that the job has only the one call to sleep in. */
	int fd = must_open(format("%s/%s", dir, name), text ? O_WRONLY : O_RDONLY);
	struct sigaction action = { .sa_handler = interrupt }, before;
	pid_t pid;

	if (job == MAP_FAILED)
		fail("mmap: %m");
	job->result = -EINTR;
	sigaction(SIGUSR1, &action, &before);
	pid = fork();
	if (pid < 0)
		fail("fork: %m");
	if (!pid) {
		if (period_ms)
			start_timer(job, period_ms);
		job->result = text ? write_once(fd, text) :
				     read_once(fd, job->text, sizeof(job->text));
		_exit(0);
	}
	sigaction(SIGUSR1, &before, NULL);
	close(fd);
	job->pid = pid;
	return job;
}

struct job *job_write(const char *dir, const char *name, const char *text)
{
	return job_under_timer(dir, name, text, 0);
}

struct job *job_read(const char *dir, const char *name)
{
	return job_under_timer(dir, name, NULL, 0);
}

bool job_done(const struct job *job)
{
	siginfo_t child = { 0 };

	return waitid(P_PID, job->pid, &child, WEXITED | WNOHANG | WNOWAIT) || child.si_pid;
}

void job_wait_blocked(const struct job *job)
{
	long since = now_ms();

	for (;;) {
		char *stat = attr_read(format("/proc/%d", job->pid), "stat");

		if (strstr(stat, ") S ") || strstr(stat, ") D "))
			return;
		if (job_done(job))
			fail("the job ended with %d instead of waiting", job->result);
		keep_waiting(since, "the job does not sleep: %s", stat);
	}
}

int job_join(struct job *job)
{
	if (reap(job->pid) == 1)
		fail("the job failed");
	return job->result;
}

int job_finish(struct job *job)
{
	WAIT_UNTIL(job_done(job));
	return job_join(job);
}
