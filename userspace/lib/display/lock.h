/* SPDX-License-Identifier: GPL-2.0 */
/* Taking turns at one setting of a display, among threads and processes. */
#ifndef LOCK_H
#define LOCK_H

#include "display/display.h"

/* Returns a descriptor that holds the turn until it is closed, or -errno. A signal gives -EINTR. */
int setting_lock(const struct display *display, const struct signage_setting_info *setting);

#endif
