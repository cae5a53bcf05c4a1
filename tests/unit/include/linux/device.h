/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SHIM_LINUX_DEVICE_H
#define SHIM_LINUX_DEVICE_H

#include <stdio.h>

/* The format is checked, and nothing is printed. */
#define dev_dbg(dev, ...) ((void)(dev), (void)snprintf(NULL, 0, __VA_ARGS__))

#endif
