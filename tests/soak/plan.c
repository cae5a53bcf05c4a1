// SPDX-License-Identifier: GPL-2.0
/* Drawing a round's operations, and the ways in which the displays will misbehave. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "soak.h"

#define CYCLE_EVERY		100
#define LONGEST_WARMUP_MS	8000
#define MOST_FROM_OFF_TO_ON	8
#define LONGEST_OFF_MS		3000
#define IGNORE_SETS_ONE_IN	20
#define IGNORE_POWER_ONE_IN	3

#define DRAW_FROM(array, seed)	((array)[rand_r(seed) % ARRAY_SIZE(array)])

static const char *draw_key(const struct target *target, unsigned int *seed)
{
	static const char *const keys[] = { "menu", "up", "down", "left", "right", "input" };
	const char *key;

	do {
		key = DRAW_FROM(keys, seed);
	} while (!strstr(target->keys, format(" %s ", key)));
	return key;
}

static enum setting draw_setting(const struct target *target, unsigned int *seed)
{
	if (target->facts->confuses_contrast_and_backlight && rand_r(seed) % 2)
		return rand_r(seed) % 2 ? CONTRAST : BACKLIGHT;
	return rand_r(seed) % 2 ? VOLUME : rand_r(seed) % POWER;
}

static int draw_ignored(int one_in, unsigned int *seed)
{
	/* The driver sends a set three times, so some writes have to fail. */
	static const int times[] = { 1, 1, 1, 1, 2, 3 };

	return rand_r(seed) % one_in ? 0 : DRAW_FROM(times, seed);
}

static struct habits draw_habits(unsigned int *seed)
{
	static const char *const in_shutdown[] = { "cancels", "ignored" };
	static const char *const styles[] = { "deaf", "power-only", "refuses", "rough" };
	struct habits habits;

	/* Never 0, so that the history always has both the start and the end of a shutdown. */
	habits.shutdown_ms = 1 + (rand_r(seed) % 3 ? rand_r(seed) % LONGEST_SHUTDOWN_MS : 0);
	habits.warmup_ms = rand_r(seed) % 2 ? rand_r(seed) % LONGEST_WARMUP_MS : 0;
	habits.in_shutdown = DRAW_FROM(in_shutdown, seed);
	habits.warmup_style = DRAW_FROM(styles, seed);
	return habits;
}

static void plan(const struct target *target, struct operation *operation, unsigned int *seed)
{
	/* With the same two values, the one's ack often fits the other's write. */
	static const char *const words[][2] = {
		[INPUT] = { "hdmi1", "vga1" }, [MUTE] = { "0", "1" },
		[CONTRAST] = { "40", "60" }, [BACKLIGHT] = { "40", "60" },
	};
	int dice = rand_r(seed) % 10, number = rand_r(seed);

	*operation = (struct operation){
		.display = rand_r(seed) % target->line.count,
		.kind = options.keys_twice || dice == 9 ? KEY : dice < 4 ? READ : WRITE,
	};
	operation->setting = draw_setting(target, seed);
	operation->fresh = target->queries && rand_r(seed) % 2;
	if (operation->kind == WRITE)
		operation->ignored = draw_ignored(IGNORE_SETS_ONE_IN, seed);
	if (operation->kind == KEY)
		snprintf(operation->value, 16, "%s", draw_key(target, seed));
	else if (operation->setting != VOLUME)
		snprintf(operation->value, 16, "%s", words[operation->setting][number % 2]);
	else
		snprintf(operation->value, 16, "%d", number % 101);
}

static void plan_power(struct operation *operation, int display, bool on, unsigned int *seed)
{
	*operation = (struct operation){
		.display = display, .kind = WRITE, .setting = POWER, .value = { on ? '1' : '0' },
		.ignored = draw_ignored(IGNORE_POWER_ONE_IN, seed),
	};
	if (!on)
		operation->habits = draw_habits(seed);
}

void plan_round(const struct round *round, unsigned int *seed)
{
	for_each_operation(operation, round)
		plan(round->target, operation, seed);
	for (long n = 0; n + CYCLE_EVERY <= round->end - round->operations; n += CYCLE_EVERY) {
		struct operation *off = round->operations + n +
					rand_r(seed) % (CYCLE_EVERY - MOST_FROM_OFF_TO_ON);
		struct operation *on = off + 1 + rand_r(seed) % MOST_FROM_OFF_TO_ON;

		plan_power(off, off->display, false, seed);
		plan_power(on, off->display, true, seed);
		on->after = rand_r(seed) % 2 ? &off->began : &off->ended;
		on->after_ms = rand_r(seed) % LONGEST_OFF_MS;
	}
}
