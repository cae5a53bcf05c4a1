// SPDX-License-Identifier: GPL-2.0
/* Text files: each way to save UTF-8 reads the same, and UTF-16 and UTF-32 are named. */
#include <iconv.h>

#include "reader.h"
#include "text/textfile.h"

#define BOM "\xef\xbb\xbf"

/* Returns NULL if the file is refused. */
static char *read_text(const void *bytes, size_t size)
{
	char *text, *error = textfile_read(reading_start(bytes, size), &text);

	reading_end(0);
	assert(error ? !text && strstr(error, "iconv -f UTF-") : !!text);
	free(error);
	return text;
}

static void expect_text(const char *expected, const char *bytes, size_t size)
{
	char *text = read_text(bytes, size);

	assert(text && !strcmp(text, expected));
	free(text);
}

static void expect_refusal(const char *encoding, const char *bytes, size_t size)
{
	char *text, *error = textfile_read(reading_start(bytes, size), &text);
	char *command = print("iconv -f %.6s -t UTF-8 ", encoding);

	reading_end(0);
	assert(!text && strstr(error, command));
	free(command);
	free(error);
}

/* Returns false if @utf8 is not UTF-8. */
static bool expect_recoded(char *utf8, unsigned int choice)
{
	static const char *const names[] = { "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE" };
	static iconv_t converters[ARRAY_SIZE(names)];
	size_t left = strlen(utf8), room = 4 * left;
	char *recoded = malloc(room), *out = recoded;

	choice %= ARRAY_SIZE(names);
	if (!converters[choice])
		converters[choice] = iconv_open(names[choice], "UTF-8");
	if (iconv(converters[choice], &utf8, &left, &out, &room))
		assert(errno == EILSEQ || errno == EINVAL);
	if (!left)
		expect_refusal(names[choice], recoded, out - recoded);
	free(recoded);
	return !left;
}

static void expect_with_cr_lf(const char *text)
{
	char *saved = malloc(2 * strlen(text) + 1), *out = saved;

	for (const char *c = text; *c; *out++ = *c++)
		if (*c == '\n')
			*out++ = '\r';
	expect_text(text, saved, out - saved);
	free(saved);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	char *text = read_text(data, size);
	char *marked = print(BOM "%.*s", (int)size, (const char *)data);

	assert(!text || !strchr(text, '\r'));
	if (!memchr(data, '\0', size) && expect_recoded(marked, input_hash(data, size))) {
		expect_text(text, marked, strlen(marked));
		expect_with_cr_lf(text);
	}
	free(marked);
	free(text);
	return 0;
}
