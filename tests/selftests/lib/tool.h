/* SPDX-License-Identifier: GPL-2.0 */
/* Running signagectl. The arguments are the rest of a shell command line. */
#ifndef TOOL_H
#define TOOL_H

#include "rig.h"

/* Variants for the models that have a wall_position, a clock and a temperature. */
#define ON_EACH_BRAND(fixture) ON_THE_BIG_BRANDS(fixture, pty)

/* A fixture of one line, with these IDs. */
#define TOOL_FIXTURE(fixture, ids) \
	FIXTURE(fixture) { struct line line; }; \
	LINE_VARIANT(fixture); \
	FIXTURE_SETUP(fixture) \
	{ \
		line_open(&self->line, variant->transport, variant->model, ids); \
	} \
	FIXTURE_TEARDOWN(fixture) { line_close(&self->line); }

/* Its output, without the last newline. The test fails unless it succeeds. */
__printf(1, 2) char *ctl(const char *fmt, ...);
/* Whether it exits with @status, and has @complaint on stderr. Prints what it did if not. */
__printf(3, 4) bool ctl_fails(int status, const char *complaint, const char *fmt, ...);

/* A new file that anyone can read. Returns its path. */
char *file_of_bytes(const void *bytes, size_t size);
__printf(1, 2) char *file_of(const char *fmt, ...);
/* Replaces a file's contents. */
__printf(2, 3) void file_rewrite(const char *path, const char *fmt, ...);
/* Mounts from now on are seen only by the test and its children. */
void own_mounts(void);
/* For those, the file at @path has this text. */
void pretend(const char *path, const char *text);

/* What the display was told since reset, as "power=1 input=hdmi1 ". */
char *sets_made(const struct line *line);
/* The simulated display with this ID in its wall, as "4 of 3x2", or "off". */
char *tile_shown(const struct line *line, int id);
/* Drops the pause between commands, for tests that send very many. */
void line_no_gap(const struct line *line);
/* Waits until a command that was started has printed @text so many times. */
void wait_printed(const struct command *command, const char *text, int times);
/* Waits until a command that was started has /dev/signageN open, and sleeps. */
void wait_listening(const struct command *command);

#endif
