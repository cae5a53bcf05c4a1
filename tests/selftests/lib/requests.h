/* SPDX-License-Identifier: GPL-2.0 */
/* How a line's requests begin. */
#ifndef REQUESTS_H
#define REQUESTS_H

#include "facts.h"
#include "rig.h"

const struct requests *requests_of(const struct line *line);

#endif
