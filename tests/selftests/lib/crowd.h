/* SPDX-License-Identifier: GPL-2.0 */
/* A thread for each way of using a planar-ps display, all going on until it is taken away. */
#ifndef CROWD_H
#define CROWD_H

#include "rig.h"

struct crowd;

/* Without @nodes, nobody opens /dev/signageN, which would keep the module loaded. */
struct crowd *crowd_start(const char *display, bool nodes);
/* Returns once each user that needs the line has had one more success. */
void crowd_wait_served(struct crowd *crowd);
/* Returns once each user that can wait sleeps in its system call. */
void crowd_wait_blocked(struct crowd *crowd);
/* Waits for all to end, and closes their files. Returns whether each ended with ENODEV. */
bool crowd_got_enodev(struct crowd *crowd);

#endif
