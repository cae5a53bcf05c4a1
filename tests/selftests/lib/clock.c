// SPDX-License-Identifier: GPL-2.0
#include <time.h>

#include "clock.h"
#include "rig.h"

void set_clock(const char *utc)
{
	struct timespec when = { };
	struct tm fields = { };

	if (!strptime(utc, "%F %T", &fields))
		fail("'%s' is not a time", utc);
	when.tv_sec = timegm(&fields);
	if (clock_settime(CLOCK_REALTIME, &when))
		fail("cannot set the clock: %m");
}
