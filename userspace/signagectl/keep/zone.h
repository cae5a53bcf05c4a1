/* SPDX-License-Identifier: GPL-2.0 */
/* The wall clock, which can be stepped or moved to another time zone at any moment. */
#ifndef ZONE_H
#define ZONE_H

#include <time.h>

#include "base/base.h"

/* Returns false after a complaint. */
bool zone_start(void);
/* Whether the alarm has rung, the clock has been stepped, or the zone may have changed. */
bool zone_has_news(void);
/* When to ask that again at the latest. */
long long zone_due(void);
/* Takes up the system's time zone, and returns the time. */
time_t zone_read(void);
void zone_set_alarm(time_t when);

#endif
