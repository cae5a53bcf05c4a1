/* SPDX-License-Identifier: GPL-2.0 */
/* An ASCII file, whatever editors and mail programs have made of it. */
#ifndef SIM_PLAINTEXT_H
#define SIM_PLAINTEXT_H

#include <stddef.h>

/* Gives printable ASCII with LF line ends, to be freed. Any other character becomes '?'. */
char *plain_text(const unsigned char *bytes, size_t size);

#endif
