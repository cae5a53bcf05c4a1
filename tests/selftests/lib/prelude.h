/* SPDX-License-Identifier: GPL-2.0 */
/* What single tests want done before their fixture is set up. For selftest.h. */
#ifndef PRELUDE_H
#define PRELUDE_H

void prelude_add(const char *fixture, const char *test, void (*function)(void));
void prelude_run(const char *fixture, const char *test);

#endif
