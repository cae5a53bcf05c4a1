// SPDX-License-Identifier: GPL-2.0
/* One read or write of an attribute, in a process of its own. */
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include "private.h"

static void interrupt(int number)
{
}

/* Writes @text, or reads if there is none. */
static struct job *job_start(const char *dir, const char *name, const char *text)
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
	return job_start(dir, name, text);
}

struct job *job_read(const char *dir, const char *name)
{
	return job_start(dir, name, NULL);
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
