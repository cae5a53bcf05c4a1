// SPDX-License-Identifier: GPL-2.0
/* Putting the configuration into effect. */
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include "commands.h"
#include "keep/control.h"
#include "setup/setup.h"

#define NOT_RUN	(-1)

/* Returns the program's exit status, or NOT_RUN. */
static int run_program(const char *program, const char *const *argv)
{
	int status;
	pid_t pid;

	if (posix_spawnp(&pid, program, NULL, NULL, (char *const *)argv, environ))
		return NOT_RUN;
	while (waitpid(pid, &status, 0) < 0)
		if (errno != EINTR)
			return STATUS_FAILED;
	return WIFEXITED(status) ? WEXITSTATUS(status) : STATUS_FAILED;
}

static int run_reload(void)
{
	/* After a plain su, the PATH has no sbin. */
	static const char *const places[] = {
		"signage-reload", "/usr/local/sbin/signage-reload", "/usr/sbin/signage-reload",
	};
	bool running = keep_is_running(options.config);
	int status = NOT_RUN;

	/* With systemd, signage-reload starts keep. */
	if (!running && access("/run/systemd/system", F_OK))
		return NOT_RUN;
	for (size_t i = 0; !options.config && status == NOT_RUN && i < ARRAY_SIZE(places); i++)
		status = run_program(places[i], (const char *const []){ places[i], NULL });
	return running && status == NOT_RUN ? keep_reload(options.config) : status;
}

static bool is_attached(const struct section *section)
{
	struct displays attached = { };
	bool is;

	displays_find(&attached);
	is = section_display(section, &attached);
	displays_free(&attached);
	return is;
}

/* Prints a blank and @word, so that a shell takes it as it is. */
static void print_word(const char *word)
{
	bool plain = !strpbrk(word, " \t!\"#$&'()*;<>?[\\]`{|}~");

	fputs(plain ? " " : " '", stdout);
	for (; *word; word++)
		printf(*word == '\'' ? "'\\'%c" : "%c", *word);
	fputs(plain ? "" : "'", stdout);
}

/* The start of a command for the user to type, in any directory. */
static void print_program(void)
{
	char *config = options.config ? realpath(options.config, NULL) : NULL;

	printf("  %s", program_name);
	if (config) {
		print_word("--config");
		print_word(config);
	}
	free(config);
}

static int attach_by_hand(const struct section *section, const struct config_file *file)
{
	const char *const argv[] = {
		program_name, "--config", file->path, "attach", section->port, "--configured",
		"--daemon", NULL
	};
	/* The new process takes its name from this path, and doctor goes by that name. */
	char *self = realpath("/proc/self/exe", NULL);
	int status = run_program(self ?: program_name, argv);

	free(self);
	if (status == NOT_RUN)
		return complain(STATUS_FAILED, "cannot run 'signagectl attach'");
	return status;
}

static void select_displays(const struct config *config, const char *port)
{
	for (unsigned int i = 0; i < config->count; i++) {
		if (!section_on_port(&config->sections[i], port))
			continue;
		options.displays = grow(options.displays, options.nr_displays, sizeof(char *));
		options.displays[options.nr_displays++] = config->sections[i].name;
	}
}

int start_displays(const struct candidates *candidates, const struct config_file *file)
{
	/* The names in it outlive this function. */
	static struct config config;
	const struct candidate *candidate;
	int reloaded, status, shown;

	/* If our parent ignored it, no exit status would reach us. */
	signal(SIGCHLD, SIG_DFL);
	reloaded = run_reload();
	status = reloaded == NOT_RUN ? STATUS_DONE : reloaded;

	config_read(&config, options.config);
	for_each_candidate(candidate, candidates) {
		const struct section *section = config_on_port(&config, candidate->port);
		int attached = STATUS_DONE;

		if (!section || candidate_repeats(candidates, candidate) || port_interrupted())
			continue;
		if (section->port && reloaded == NOT_RUN && !is_attached(section))
			attached = attach_by_hand(section, file);
		status = status ?: attached;
		select_displays(&config, candidate->port);
	}
	if (reloaded == NOT_RUN && !status) {
		puts("No service is running. Start this one now, and at each boot:");
		print_program();
		puts(" keep");
	}
	if (port_interrupted())
		return complain(STATUS_FAILED, "interrupted. %s is complete: %s", file->path,
				"run the same command again to attach its displays.");

	/* A display can be slow to answer, and there is nothing left to put back. */
	port_release_signals();
	close(file->lock);
	putchar('\n');
	shown = status_command(0, NULL);
	return status ?: shown;
}
