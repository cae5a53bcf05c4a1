/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SIGNAGE_COLON_H
#define SIGNAGE_COLON_H

#include "ascii.h"

/* A setting's set, get and layout are as in ascii.h. Every choice needs ASCII_DECIMAL. */
extern const struct signage_codec signage_colon_codec;

#endif /* SIGNAGE_COLON_H */
