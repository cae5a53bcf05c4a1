/* SPDX-License-Identifier: GPL-2.0 */
/* Playing the unit of a capture. */
#ifndef SIM_REPLAY_H
#define SIM_REPLAY_H

/* Makes the chain that one display, as simulator_reset() would. */
int replay_start(const char *path);

#endif
