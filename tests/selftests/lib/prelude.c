// SPDX-License-Identifier: GPL-2.0
#include <stdlib.h>
#include <string.h>

#include "prelude.h"
#include "rig.h"

static struct prelude {
	const char *fixture, *test;
	void (*function)(void);
	const struct prelude *next;
} *preludes;

void prelude_add(const char *fixture, const char *test, void (*function)(void))
{
	struct prelude *new = malloc(sizeof(*new));

	if (!new)
		fail("no memory for a prelude");
	*new = (struct prelude){ fixture, test, function, preludes };
	preludes = new;
}

void prelude_run(const char *fixture, const char *test)
{
	for (const struct prelude *prelude = preludes; prelude; prelude = prelude->next)
		if (!strcmp(prelude->fixture, fixture) && !strcmp(prelude->test, test))
			prelude->function();
}
