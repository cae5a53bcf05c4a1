/* SPDX-License-Identifier: GPL-2.0 */
/* A display's thermometers. They have no files among its settings, but are a hwmon device. */
#ifndef SENSOR_H
#define SENSOR_H

#include "display/display.h"

#define MAX_SENSORS	4

/* "temperature", "temperature2" and so on. A sensor's number is its index here. */
extern const char *const sensor_names[MAX_SENSORS];

/* How many its model has. A display that cannot be asked has none. */
unsigned int sensors_count(const struct display *display);
/* Returns the number of the display's sensor with this name, or -1. */
int sensor_find(const struct display *display, const char *name);
/* What hwmon calls it. */
const char *sensor_label(const struct display *display, unsigned int number);
/* In degrees Celsius, such as "41" or "-3.5". Returns 0 or -errno. */
int sensor_read(const struct display *display, unsigned int number, char celsius[VALUE_SIZE]);
/* The same, as display_read_fresh() reads. */
int sensor_read_fresh(const struct display *display, unsigned int number, unsigned int max_age_ms,
		      char celsius[VALUE_SIZE]);

#endif
