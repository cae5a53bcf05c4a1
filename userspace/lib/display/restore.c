// SPDX-License-Identifier: GPL-2.0
#include "display/restore.h"
#include "display/tile.h"

/* Some units refuse @setting unless @lock is @open. */
static const struct lock {
	const char *setting, *lock, *open;
} locks[] = {
	{ "aspect", "wall", "0" },
	{ "backlight", "power_save", "off" },
};

bool restore_covered(const struct display *display, const struct changes *changes,
		     const struct change *change)
{
	if (!tile_includes(display, change->setting->name))
		return false;
	for (const struct change *earlier = changes->at; earlier < change; earlier++)
		if (tile_includes(display, earlier->setting->name))
			return true;
	return false;
}

int restore_change(struct writer *writer, const struct changes *changes,
		   const struct change *change)
{
	struct tile tile;

	if (!tile_includes(writer->display, change->setting->name))
		return writer_write(writer, change->setting->name, change->value);
	tile = tile_from_changes(changes);
	return tile_write(writer, &tile);
}

static int write_unlocked(struct writer *writer, const struct lock *lock, const char *value,
			  const char *lock_value, int rejection)
{
	struct writer closer = *writer;
	char present[VALUE_SIZE];
	int error, closing = 0;

	error = writer_read(&closer, lock->lock, present);
	if (error || !*present || !strcmp(present, lock->open))
		return error ?: rejection;

	error = writer_write(writer, lock->lock, lock->open) ?:
		writer_write(writer, lock->setting, value);

	/* Whatever became of those, the lock must not stay open. */
	if (strcmp(lock_value, lock->open)) {
		do
			closing = writer_write(&closer, lock->lock, lock_value);
		while (closing == -EINTR);
	}
	if (closing)
		*writer = closer;
	return closing ?: error;
}

int restore_refused(struct writer *writer, const struct changes *changes,
		    const struct change *change, int rejection)
{
	const struct change *other;

	/* A lock that the file does not mention is not ours to touch. */
	for (const struct lock *lock = locks; lock < locks + ARRAY_SIZE(locks); lock++)
		for_each_change(other, changes)
			if (!strcmp(lock->setting, change->setting->name) &&
			    !strcmp(lock->lock, other->setting->name))
				return write_unlocked(writer, lock, change->value, other->value,
						      rejection);
	return rejection;
}
