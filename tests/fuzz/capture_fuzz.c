// SPDX-License-Identifier: GPL-2.0
/* signage-sim's reader of captures: what it takes is whole, and an error names its line. */
#include <stdio.h>
#include <stdlib.h>

#include "../../userspace/sim/capture.h"
#include "fuzz.h"

#define PATH "file"

static void check_error(const uint8_t *data, size_t size)
{
	long lines = 1, line;
	char *cause;

	for (size_t i = 0; i < size; i++)
		lines += data[i] == '\n' || data[i] == '\r';
	assert(!strncmp(failure(), PATH ":", strlen(PATH ":")));
	line = strtol(failure() + strlen(PATH ":"), &cause, 10);
	assert(line >= 1 && line <= lines && strlen(cause) > strlen(": "));
	for (const char *c = cause; *c; c++)
		assert(*c >= ' ' && *c <= '~');
}

/* Returns a sum of all that a replay would send. */
static uint32_t check_capture(const struct capture *capture)
{
	const struct captured_arrival *part;
	uint32_t sum = 0;

	assert(*capture->model.text && *capture->id.text && *capture->baud.text);
	assert(capture->queries);
	for (const struct captured_query *query = capture->queries; query; query = query->next)
		assert(*query->name && !query->value != !query->error);

	for (const struct captured_exchange *each = capture->exchanges; each; each = each->next) {
		assert(each->request.length && (!each->selector || each->selector->selects));
		for (part = each->arrivals; part; part = part->next) {
			assert(part->bytes.length && part->bytes.length <= CAPTURE_BYTES_MAX);
			assert(part->delay >= 0 && part->delay <= LONGEST_WAIT_MS * MILLISECOND);
			sum = sum * 31 + input_hash(part->bytes.data, part->bytes.length);
		}
	}
	return sum;
}

/* As Notepad saves it: with a BOM, and CR LF. */
static uint32_t read_from_windows(const uint8_t *data, size_t length)
{
	unsigned char *bytes = allocate(2 * length + 4);
	size_t size = sprintf((char *)bytes, "\xef\xbb\xbf");
	struct capture capture;
	uint32_t sum;

	for (size_t i = 0; i < length; i++) {
		if (data[i] == '\n' && !(i && data[i - 1] == '\r'))
			bytes[size++] = '\r';
		bytes[size++] = data[i];
	}
	assert(!capture_parse(&capture, PATH, bytes, size));
	sum = check_capture(&capture);
	capture_free(&capture);
	free(bytes);
	return sum;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	struct capture capture;

	if (capture_parse(&capture, PATH, data, size))
		check_error(data, size);
	else
		assert(check_capture(&capture) == read_from_windows(data, size));
	capture_free(&capture);
	return 0;
}
