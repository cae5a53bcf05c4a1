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

static int check_draft(const char *draft, const void *path)
{
	struct config config;
	int status;

	config_read(&config, draft);
	config.file.path = path;
	if (config.nr_errors)
		complain(0, "with the new sections, %s would have errors:", config.file.path);
	status = config_report(&config, false);
	config_free(&config);
	return status ?: port_interrupted() ? STATUS_FAILED : STATUS_DONE;
}

int config_file_append(const struct config_file *file, const char *text)
{
	FILE *old = fopen(file->path, "re"), *new;
	char *bytes, *old_bytes;
	size_t size;
	int result, byte;

	if (!old && errno != ENOENT)
		return complain(STATUS_FAILED, "cannot read %s: %m", file->path);
	new = must(open_memstream(&bytes, &size));
	while (old && (byte = getc(old)) != EOF)
		putc(byte, new);
	result = old && ferror(old) ? -errno : 0;
	if (old)
		fclose(old);
	fflush(new);
	old_bytes = must(malloc(size + 1));
	write_continuation(new, memcpy(old_bytes, bytes, size), size, text);
	free(old_bytes);
	fclose(new);

	/* A limit on the size of files is to give an error, like a full disk. */
	signal(SIGXFSZ, SIG_IGN);
	result = result ?: file_replace_checked(file->path, must(bytes), size, check_draft,
						file->path);
	free(bytes);
	if (result < 0)
		return complain(STATUS_FAILED, "cannot write %s: %s", file->path,
				strerror(-result));
	return result;
}
