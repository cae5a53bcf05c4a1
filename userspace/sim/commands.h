/* SPDX-License-Identifier: GPL-2.0 */
/* The control commands. */
#ifndef SIM_COMMANDS_H
#define SIM_COMMANDS_H

#include <stdio.h>

/* Prints the result lines, or changes nothing and fail()s. Cuts up the line. */
int command_run(char *line, FILE *out);
int simulator_reset(const char *model, const char *ids, const char *baud);

#endif
