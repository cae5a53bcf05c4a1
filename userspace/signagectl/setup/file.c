// SPDX-License-Identifier: GPL-2.0
/* Adding to the configuration: a new file is written beside it, checked, and renamed over it. */
#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/replace.h"
#include "setup/setup.h"

#define LOCK_WAIT_MS	120000
#define LOCK_RETRY_US	100000

int config_file_find(struct config_file *file, const char *path)
{
	struct stat node;

	*file = (struct config_file){ .path = path, .folder = file_folder(path), .lock = -1 };
	if (!*path || !strcmp(path, "-") || (!stat(path, &node) && !S_ISREG(node.st_mode)))
		return complain(STATUS_USAGE, "setup adds to an ordinary file, and '%s' is not one",
				path);
	return STATUS_DONE;
}

int config_file_check_writable(const struct config_file *file)
{
	if (access(file->folder, W_OK))
		return complain(STATUS_FAILED, "cannot write %s: %m", file->path);
	return STATUS_DONE;
}

/* The folder is locked, since a lock on the file would not outlast its replacement. */
int config_file_lock(struct config_file *file)
{
	long long deadline = monotonic_ms() + LOCK_WAIT_MS;

	file->lock = open(file->folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
	if (file->lock < 0)
		return complain(STATUS_FAILED, "cannot open %s: %m", file->folder);

	/* A file system that has no locks is used all the same. */
	while (flock(file->lock, LOCK_EX | LOCK_NB) && errno == EWOULDBLOCK &&
	       !port_interrupted()) {
		if (monotonic_ms() > deadline)
			return complain(STATUS_FAILED, "another program has locked %s. %s",
					file->folder, "Is another 'signagectl setup' running?");
		progress("waiting for another signagectl setup");
		usleep(LOCK_RETRY_US);
	}
	progress_end();
	return port_interrupted() ? STATUS_FAILED : STATUS_DONE;
}

static int check_draft(const char *draft, const void *data)
{
	const struct config_file *file = data;
	struct config config;
	int status;

	config_read(&config, draft);
	config.file.path = file->path;
	if (config.nr_errors)
		complain(0, "with the new sections, %s would have errors:", file->path);
	status = config_report(&config, false);
	config_free(&config);
	return status ?: port_interrupted() ? STATUS_FAILED : STATUS_DONE;
}

/* Returns @old, an empty line and @text, with the line ends that @old has. */
static char *continued(const char *old, const char *text)
{
	const char *first = old + strcspn(old, "\r\n");
	const char *line_end = *first != '\r' ? "\n" : first[1] == '\n' ? "\r\n" : "\r";
	const char *gap = !*old ? "" : strchr("\r\n", old[strlen(old) - 1]) ? "\n" : "\n\n";
	char *lines = print("%s%s", gap, text), *rest = lines;
	char *all = print("%s%s", old, strsep(&rest, "\n"));

	while (rest)
		join(&all, line_end, strsep(&rest, "\n"));
	free(lines);
	return all;
}

int config_file_append(const struct config_file *file, const char *text)
{
	FILE *in = fopen(file->path, "re");
	char *old = NULL, *new;
	size_t size;
	int result;

	if (!in && errno != ENOENT)
		return complain(STATUS_FAILED, "cannot read %s: %m", file->path);
	/* A file that has no errors has no NUL, so this reads all of it. */
	new = continued(in && getdelim(&old, &size, '\0', in) > 0 ? old : "", text);
	result = in && !feof(in) ? -EIO : 0;
	if (in)
		fclose(in);

	/* A limit on the size of files is to give an error, like a full disk. */
	signal(SIGXFSZ, SIG_IGN);
	if (!result)
		result = file_replace_checked(file->path, new, strlen(new), check_draft, file);
	free(old);
	free(new);
	if (result < 0)
		return complain(STATUS_FAILED, "cannot write %s: %s", file->path,
				strerror(-result));
	return result;
}
