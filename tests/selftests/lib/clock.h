/* SPDX-License-Identifier: GPL-2.0 */
#ifndef CLOCK_H
#define CLOCK_H

/* Steps the guest's clock to "2026-03-29 00:59:58", in UTC. No test may rely on its date. */
void set_clock(const char *utc);

#endif
