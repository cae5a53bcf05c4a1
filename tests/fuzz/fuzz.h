/* SPDX-License-Identifier: GPL-2.0 */
/* What every target has. Invariants are asserts, so libFuzzer keeps the input that broke one. */
#ifndef FUZZ_H
#define FUZZ_H

#undef NDEBUG
#include <assert.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* For choices that must vary with the input, and yet leave a seed as plain as it is printed. */
static inline uint32_t input_hash(const uint8_t *data, size_t size)
{
	uint32_t hash = size;

	while (size--)
		hash = (hash ^ *data++) * 16777619U;
	return hash ^ hash >> 15;
}

#endif
