/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SIGNAGE_LIST_H
#define SIGNAGE_LIST_H

#include <linux/mod_devicetable.h>

/* Every model, as the data of its compatible string. */
extern const struct of_device_id signage_of_match[];

#endif /* SIGNAGE_LIST_H */
