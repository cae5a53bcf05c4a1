// SPDX-License-Identifier: GPL-2.0
/* Running other programs, and giving up root. */
#include <grp.h>
#include <pwd.h>
#include <spawn.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include "private.h"

/* Output goes to files: a pipe could fill, or be held open by a daemon. */
static struct command start_shell(char *script)
{
	struct command command = {
		.out = memfd_create("out", MFD_CLOEXEC),
		.err = memfd_create("err", MFD_CLOEXEC),
	};
	char *const arguments[] = { "sh", "-c", script, NULL };
	posix_spawn_file_actions_t files;

	posix_spawn_file_actions_init(&files);
	posix_spawn_file_actions_adddup2(&files, command.out, STDOUT_FILENO);
	posix_spawn_file_actions_adddup2(&files, command.err, STDERR_FILENO);
	errno = posix_spawn(&command.pid, "/bin/sh", &files, NULL, arguments, environ);
	if (errno)
		fail("cannot run '%s': %m", script);
	posix_spawn_file_actions_destroy(&files);
	return command;
}

static char *contents(int fd)
{
	char chunk[4096], *text = format("%s", "");
	ssize_t length;

	for (off_t at = 0; (length = pread(fd, chunk, sizeof(chunk), at)) > 0; at += length)
		append(&text, "%.*s", (int)length, chunk);
	return text;
}

int reap(pid_t pid)
{
	int status;

	if (TEMP_FAILURE_RETRY(waitpid(pid, &status, 0)) != pid)
		fail("waiting for process %d: %m", pid);
	return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}

void stop_process(pid_t pid)
{
	kill(pid, SIGSTOP);
	WAIT_UNTIL(run("grep -qv ') T' /proc/%d/task/*/stat", pid).status == 1);
}

struct command command_start(const char *fmt, ...)
{
	return start_shell(format("exec %s", FORMAT_ARGUMENTS(fmt)));
}

char *command_output(const struct command *command)
{
	return contents(command->out);
}

struct output command_join(const struct command *command)
{
	struct output output = { .status = reap(command->pid) };

	output.out = contents(command->out);
	output.err = contents(command->err);
	close(command->out);
	close(command->err);
	return output;
}

struct output run(const char *fmt, ...)
{
	struct command command = start_shell(FORMAT_ARGUMENTS(fmt));

	return command_join(&command);
}

void become_user(bool video)
{
	const struct passwd *user = getpwnam("user");
	const struct group *group = getgrnam("video");

	if (!user || !group || setgroups(video ? 1 : 0, &group->gr_gid) || setgid(user->pw_gid) ||
	    setuid(user->pw_uid))
		fail("cannot become the plain user: %m");
}
