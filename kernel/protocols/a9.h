/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SIGNAGE_A9_H
#define SIGNAGE_A9_H

#include "codec.h"

/* A setting's set and get are its command byte. It needs no layout. */
extern const struct signage_codec signage_a9_codec;

#endif /* SIGNAGE_A9_H */
