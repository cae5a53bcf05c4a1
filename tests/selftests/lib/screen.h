/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A fixture of one line and its first display.
 *
 *	SCREEN_FIXTURE(start);
 *	ON_EACH_PROTOCOL(start);
 *
 *	TEST_F(start, works) { attr_set(self->display, "power", "1"); }
 */
#ifndef SCREEN_H
#define SCREEN_H

#include "requests.h"
#include "selftest.h"
#include "wire.h"

#define SCREEN_FIXTURE(fixture) \
	FIXTURE(fixture) { \
		struct line line; \
		const char *display, *mute; \
		const struct requests *requests; \
	}; \
	LINE_VARIANT(fixture, const char *ids;); \
	FIXTURE_SETUP(fixture) \
	{ \
		line_open(&self->line, variant->transport, variant->model, variant->ids); \
		self->display = self->line.display[0]; \
		self->mute = mute_of(variant->model); \
		self->requests = requests_of(&self->line); \
	} \
	FIXTURE_TEARDOWN(fixture) { line_close(&self->line); }

/* The same for tests of one model, with its default ID and no variants. */
#define MODEL_FIXTURE(fixture, name) \
	FIXTURE(fixture) { struct line line; const char *display; }; \
	FIXTURE_SETUP(fixture) \
	{ \
		line_open(&self->line, PTY, MODEL_##name, NULL); \
		self->display = self->line.display[0]; \
	} \
	FIXTURE_TEARDOWN(fixture) { line_close(&self->line); }

/* All of these ack a set. */
#define ON_EACH_WITH_IDS(fixture, list) ON_PROTOCOLS_WITH_IDS(fixture, pty, .ids = list)

#define ON_EACH_PROTOCOL(fixture) \
	ON_PROTOCOLS_WITHOUT_IDS(fixture, pty); \
	ON_EACH_WITH_IDS(fixture, "1")

#define ON_PLANAR_WITHOUT_ID(fixture) \
	FIXTURE_VARIANT_ADD(fixture, pty_planar_without_id) { PTY, MODEL_planar_ps, "none" }

/* Asks for the state first, since reading power may change it. */
#define EXPECT_POWER(display, power, state) \
	EXPECT_STREQ(state " " #power " " state, state_and_power(display))

/* "STATE POWER STATE", with the error's text for a power that cannot be read. */
static inline char *state_and_power(const char *display)
{
	char *before = attr_read(display, "state"), *power;
	int error = attr_try_read(display, "power", &power);

	return format("%s %s %s", before, error ? strerror(-error) : power,
		      attr_read(display, "state"));
}

#endif
