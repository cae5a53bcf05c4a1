// SPDX-License-Identifier: GPL-2.0
#include <fcntl.h>
#include <linux/limits.h>
#include <pthread.h>
#include <sys/stat.h>
#include <sys/xattr.h>
#include <unistd.h>

#include "base/replace.h"

#define MAX_LINKS	40

static char *folder_of(const char *path)
{
	const char *slash = strrchr(path, '/');

	return slash ? print("%.*s", (int)(slash - path) ?: 1, path) : print(".");
}

/* Not realpath(): the last link may lead to a file that has yet to be made. */
static char *follow_links(const char *path)
{
	char *real = print("%s", path), *folder, target[PATH_MAX];
	ssize_t length;

	for (int i = 0; i < MAX_LINKS && (length = readlink(real, target, PATH_MAX - 1)) > 0; i++) {
		target[length] = '\0';
		folder = folder_of(real);
		free(real);
		real = *target == '/' ? print("%s", target) : print("%s/%s", folder, target);
		free(folder);
	}
	return real;
}

char *file_folder(const char *path)
{
	char *real = follow_links(path), *folder = folder_of(real);

	free(real);
	return folder;
}

/* These hold access lists and security labels. The buffers are under the callers' lock. */
static int copy_extended_attributes(const char *from, int to)
{
	static char names[XATTR_LIST_MAX], value[XATTR_SIZE_MAX], given[XATTR_SIZE_MAX];
	ssize_t length = listxattr(from, names, sizeof(names)), size;

	for (const char *name = names; name < names + length; name += strlen(name) + 1) {
		size = getxattr(from, name, value, sizeof(value));
		/* Setting a label takes a privilege, even if the draft has the same already. */
		if (size < 0 || (fgetxattr(to, name, given, sizeof(given)) == size &&
				 !memcmp(given, value, size)))
			continue;
		if (fsetxattr(to, name, value, size, 0) && errno != ENOTSUP)
			return -errno;
	}
	return 0;
}

static int fill_draft(int fd, const char *real, const char *bytes, size_t size)
{
	struct stat old = { .st_mode = 0644 }, new;
	ssize_t written;

	if (fstat(fd, &new))
		return -errno;
	old.st_uid = new.st_uid;
	old.st_gid = new.st_gid;
	if (stat(real, &old) && errno != ENOENT)
		return -errno;
	for (; size; bytes += written, size -= written) {
		written = TEMP_FAILURE_RETRY(write(fd, bytes, size));
		if (written < 0)
			return -errno;
	}
	/* A service may not even try to change an owner. */
	if (((old.st_uid != new.st_uid || old.st_gid != new.st_gid) &&
	     fchown(fd, old.st_uid, old.st_gid)) || copy_extended_attributes(real, fd))
		return -errno;
	/* The FAT of a USB stick has no modes. */
	if (fchmod(fd, old.st_mode & ALLPERMS) && errno != EPERM)
		return -errno;
	return fsync(fd) ? -errno : 0;
}

/* Not every folder can be read or synced. The file is replaced by now, so that is no failure. */
static void sync_folder(const char *folder)
{
	int fd = open(folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);

	if (fd >= 0) {
		fsync(fd);
		close(fd);
	}
}

int file_replace_checked(const char *path, const void *bytes, size_t size,
			 int (*check)(const char *draft, const void *data), const void *data)
{
	static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
	char *real = follow_links(path), *folder = folder_of(real);
	/* Always the same name, so that the drafts that power cuts leave do not pile up. */
	char *draft = print("%s/.%.240s.new", folder, basename(real));
	int error, fd;

	pthread_mutex_lock(&lock);
	unlink(draft);
	fd = open(draft, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0600);
	error = fd < 0 ? -errno : fill_draft(fd, real, bytes, size);
	if (fd >= 0)
		close(fd);
	if (!error && check)
		error = check(draft, data);
	if (!error && rename(draft, real))
		error = -errno;
	if (error)
		unlink(draft);
	pthread_mutex_unlock(&lock);

	if (!error)
		sync_folder(folder);
	free(draft);
	free(folder);
	free(real);
	return error;
}

int file_replace(const char *path, const void *bytes, size_t size)
{
	return file_replace_checked(path, bytes, size, NULL, NULL);
}
