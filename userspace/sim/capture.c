// SPDX-License-Identifier: GPL-2.0
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "capture.h"

#define FIRST_WORD	"signage-capture"
#define CAPITALS	"ABCDEFGHIJKLMNOPQRSTUVWXYZ"
#define FORMAT_VERSION	1
#define LARGEST_FILE	(8 << 20)
#define LONGEST_TIMEOUT_MS	60000

struct reader {
	struct capture *capture;
	int line;
	bool begun, ended;
	/* The last of each. The query is NULL once it has had its value or error. */
	struct captured_query *query;
	struct captured_exchange *exchange;
	struct captured_arrival *arrival;
	const struct captured_exchange *selector;
	bool silent;				/* the exchange has a line that says so */
	struct captured_bytes *open;		/* what a line of bare bytes adds to */
	struct captured_query **next_query;
	struct captured_exchange **next_exchange;
};

int capture_blame(const char *path, int line)
{
	char cause[256];

	snprintf(cause, sizeof(cause), "%s", failure());
	return fail("%s:%d: %s", path, line, cause);
}

static int add_bytes(struct reader *reader, struct captured_bytes *bytes, char *rest)
{
	if (at_end(&rest))
		return fail("the bytes are missing");

	while (!at_end(&rest)) {
		const char *word = take_word(&rest);
		int byte = parse_byte(word);

		if (byte < 0)
			return fail("'%.40s' is not a byte in two hex digits, such as 0d", word);
		if (bytes->length == CAPTURE_BYTES_MAX)
			return fail("there are more than %d bytes in one piece", CAPTURE_BYTES_MAX);
		bytes->data[bytes->length++] = (unsigned char)byte;
	}
	reader->open = bytes;
	return 0;
}

static int read_version(struct reader *reader, const char *word, char *rest)
{
	long version;

	if (strcasecmp(word, FIRST_WORD))
		return fail("a capture starts with '%s %d', not with '%.40s'", FIRST_WORD,
			    FORMAT_VERSION, word);
	if (take_number(&rest, "the version", 1, INT_MAX, &version) || expect_end(&rest))
		return -1;
	if (version != FORMAT_VERSION)
		return fail("version %ld of the format needs a newer signage-sim", version);
	reader->begun = true;
	return 0;
}

static struct captured_fact *fact_named(struct capture *capture, const char *word)
{
	if (!strcasecmp(word, "model"))
		return &capture->model;
	if (!strcasecmp(word, "id"))
		return &capture->id;
	if (!strcasecmp(word, "baud"))
		return &capture->baud;
	return strcasecmp(word, "reply_timeout_ms") ? NULL : &capture->reply_timeout;
}

static int read_fact(struct reader *reader, const char *word, char *rest)
{
	struct captured_fact *fact = fact_named(reader->capture, word);
	long number;

	if (fact->text)
		return fail("'%s' was given on line %d already", word, fact->line);
	*fact = (struct captured_fact){ take_word(&rest), reader->line };
	if (!*fact->text)
		return fail("'%s' needs a value", word);
	if (fact == &reader->capture->id && strcmp(fact->text, "none") &&
	    parse_number(fact->text, "the ID, unless it is none,", 0, UCHAR_MAX, &number))
		return -1;
	if (fact == &reader->capture->reply_timeout &&
	    parse_number(fact->text, word, 1, LONGEST_TIMEOUT_MS, &number))
		return -1;
	return expect_end(&rest);
}

static int check_query_closed(const struct reader *reader)
{
	if (reader->query)
		return fail("query %.40s has no 'value' or 'error' before this line",
			    reader->query->name);
	return 0;
}

static int read_query(struct reader *reader, const char *word, char *rest)
{
	const struct capture *capture = reader->capture;
	const char *name = take_word(&rest);

	if (!capture->model.text || !capture->id.text || !capture->baud.text)
		return fail("'%s' is missing before the first query",
			    !capture->model.text ? "model" : !capture->id.text ? "id" : "baud");
	if (!*name)
		return fail("'%s' needs the name of a setting", word);
	if (check_query_closed(reader) || expect_end(&rest))
		return -1;

	reader->query = allocate(sizeof(*reader->query));
	reader->query->name = name;
	*reader->next_query = reader->query;
	reader->next_query = &reader->query->next;
	reader->selector = NULL;
	return 0;
}

static int read_request(struct reader *reader, const char *word, char *rest)
{
	struct captured_exchange *exchange = allocate(sizeof(*exchange));

	*reader->next_exchange = exchange;
	reader->next_exchange = &exchange->next;
	reader->exchange = exchange;
	reader->arrival = NULL;
	reader->silent = false;

	exchange->selects = !strcasecmp(word, "select");
	if (exchange->selects)
		reader->selector = exchange;
	else
		exchange->selector = reader->selector;
	return add_bytes(reader, &exchange->request, rest);
}

static int read_silence(struct reader *reader, const char *word, char *rest)
{
	if (reader->arrival)
		return fail("'%s' contradicts the bytes that came before it", word);
	reader->silent = true;
	return expect_end(&rest);
}

/* The unit is required. Without it, a first byte such as 01 would pass for the time. */
static int take_delay(char **rest, long long *delay)
{
	char *end;
	long ms = strtol(*rest, &end, 10);

	end += strspn(end, " ");
	if (end == *rest + strspn(*rest, " ") || strncasecmp(end, "ms ", 3) || ms < 0 ||
	    ms > LONGEST_WAIT_MS)
		return fail("expected a time of 0 to %d ms and then bytes, as in '20 ms 0d'",
			    LONGEST_WAIT_MS);
	*delay = ms * MILLISECOND;
	*rest = end + strlen("ms");
	return 0;
}

static int read_arrival(struct reader *reader, const char *word, char *rest)
{
	struct captured_arrival *arrival;

	if (reader->silent)
		return fail("'%s' contradicts the 'silence' before it", word);

	arrival = allocate(sizeof(*arrival));
	*(reader->arrival ? &reader->arrival->next : &reader->exchange->arrivals) = arrival;
	reader->arrival = arrival;
	arrival->is_answer = !strcasecmp(word, "answer");
	return take_delay(&rest, &arrival->delay) ?: add_bytes(reader, &arrival->bytes, rest);
}

static int read_result(struct reader *reader, const char *word, char *rest)
{
	struct captured_query *query = reader->query;

	reader->query = NULL;
	reader->exchange = NULL;
	at_end(&rest);
	if (!strcasecmp(word, "value")) {
		query->value = rest;
		return 0;
	}

	query->error = take_word(&rest);
	if (*query->error != 'E' || query->error[strspn(query->error, CAPITALS)])
		return fail("expected an error such as ETIMEDOUT, not '%.40s'", query->error);
	return expect_end(&rest);
}

static int read_end(struct reader *reader, const char *word, char *rest)
{
	if (!reader->capture->queries)
		return fail("there is no query before '%s'", word);
	reader->ended = true;
	return check_query_closed(reader) ?: expect_end(&rest);
}

static int read_statement(struct reader *reader, const char *word, char *rest)
{
	enum place { ANYWHERE, IN_QUERY, IN_EXCHANGE };
	static const struct {
		const char *word;
		enum place place;
		int (*read)(struct reader *reader, const char *word, char *rest);
	} statements[] = {
		{ "query", ANYWHERE, read_query }, { "end", ANYWHERE, read_end },
		{ "ask", IN_QUERY, read_request }, { "select", IN_QUERY, read_request },
		{ "value", IN_QUERY, read_result }, { "error", IN_QUERY, read_result },
		{ "answer", IN_EXCHANGE, read_arrival }, { "refusal", IN_EXCHANGE, read_arrival },
		{ "echo", IN_EXCHANGE, read_arrival }, { "noise", IN_EXCHANGE, read_arrival },
		{ "silence", IN_EXCHANGE, read_silence },
	};

	if (fact_named(reader->capture, word))
		return read_fact(reader, word, rest);

	for (int i = 0; i < COUNT_OF(statements); i++) {
		if (strcasecmp(word, statements[i].word))
			continue;
		if (statements[i].place != ANYWHERE && !reader->query)
			return fail("'%s' is outside a query, which ends at its value or error",
				    word);
		if (statements[i].place == IN_EXCHANGE && !reader->exchange)
			return fail("'%s' needs an 'ask' before it", word);
		return statements[i].read(reader, word, rest);
	}
	return fail("'%.40s' starts no line of a capture. A comment starts with '#'", word);
}

static int read_line(struct reader *reader, char *line)
{
	size_t length = strcspn(line, "#");
	const char *word;

	while (length && line[length - 1] == ' ')
		length--;
	line[length] = '\0';
	/* A reply by mail quotes each line. */
	line += strspn(line, " >");

	if (!*line)
		return 0;
	if (reader->ended)
		return fail("'%.40s' comes after 'end'", line);
	if (reader->begun && parse_byte(line) >= 0)
		return reader->open ? add_bytes(reader, reader->open, line) :
				      fail("these bytes continue no request or answer");

	reader->open = NULL;
	word = take_word(&line);
	if (!reader->begun)
		return read_version(reader, word, line);
	return read_statement(reader, word, line);
}

/* Names UTF-16 or UTF-32 as iconv does. With no byte order mark, a capture starts with ASCII. */
static const char *wide_encoding(const unsigned char *start, size_t size)
{
	if (size < 4)
		return NULL;
	if (!memcmp(start, "\xff\xfe\0\0", 4) || !memcmp(start, "\0\0\xfe\xff", 4))
		return "UTF-32";
	if (!memcmp(start, "\xff\xfe", 2) || !memcmp(start, "\xfe\xff", 2))
		return "UTF-16";
	if (!start[1] && !start[2] && !start[0] != !start[3])
		return start[0] ? "UTF-32LE" : "UTF-32BE";
	if (!start[0] != !start[1])
		return start[0] ? "UTF-16LE" : "UTF-16BE";
	return NULL;
}

/* Undoes what editors and mail programs do. Any other byte that is not printable ASCII is '?'. */
static char *plain_text(const unsigned char *bytes, size_t size)
{
	/* The last three are a no-break space, a space of no width and a byte order mark. */
	static const struct { const char *saved, *plain; } swaps[] = {
		{ "\r\n", "\n" }, { "\r", "\n" }, { "\n", "\n" }, { "\t", " " },
		{ "\xc2\xa0", " " }, { "\xe2\x80\x8b", "" }, { "\xef\xbb\xbf", "" },
	};
	char *text = allocate(size + 1), *out = text;

	/* DOS ends a file with Ctrl-Z. */
	size -= size && bytes[size - 1] == 0x1a;
	for (size_t at = 0, length; at < size; at += length) {
		int i;

		for (i = 0; i < COUNT_OF(swaps); i++) {
			length = strlen(swaps[i].saved);
			if (length <= size - at && !memcmp(bytes + at, swaps[i].saved, length))
				break;
		}
		if (i < COUNT_OF(swaps)) {
			out = stpcpy(out, swaps[i].plain);
		} else {
			*out++ = (char)(bytes[at] >= ' ' && bytes[at] <= '~' ? bytes[at] : '?');
			length = 1;
		}
	}
	return text;
}

int capture_parse(struct capture *capture, const char *path, const unsigned char *bytes,
		  size_t size)
{
	struct reader reader = {
		.capture = capture,
		.next_query = &capture->queries,
		.next_exchange = &capture->exchanges,
	};
	char *rest;

	*capture = (struct capture){ .text = plain_text(bytes, size) };
	rest = capture->text;
	do {
		reader.line++;
		if (read_line(&reader, strsep(&rest, "\n")))
			return capture_blame(path, reader.line);
	} while (rest && *rest);

	if (reader.ended)
		return 0;
	set_failure(reader.begun ? "the file is cut short: its last line should be 'end'" :
				   "the file has no capture in it");
	return capture_blame(path, reader.line);
}

int capture_read(struct capture *capture, const char *path)
{
	unsigned char *bytes = allocate(LARGEST_FILE + 1);
	FILE *file = fopen(path, "re");
	size_t size = file ? fread(bytes, 1, LARGEST_FILE + 1, file) : 0;
	char quote = strchr(path, '\'') ? '"' : '\'';
	int result;

	*capture = (struct capture){ 0 };
	if (!file || ferror(file))
		result = fail("cannot read %s: %s", path, strerror(errno));
	else if (size > LARGEST_FILE)
		result = fail("%s is too large: more than %d MiB", path, LARGEST_FILE >> 20);
	else if (wide_encoding(bytes, size))
		result = fail("%s is not UTF-8. Replay what this makes: %s %s -t UTF-8 <%c%s%c %s",
			      path, "iconv -f", wide_encoding(bytes, size), quote, path, quote,
			      ">utf8.capture");
	else
		result = capture_parse(capture, path, bytes, size);
	if (file)
		fclose(file);
	free(bytes);
	return result;
}

void capture_free(struct capture *capture)
{
	while (capture->exchanges) {
		struct captured_exchange *exchange = capture->exchanges;

		while (exchange->arrivals) {
			struct captured_arrival *arrival = exchange->arrivals;

			exchange->arrivals = arrival->next;
			free(arrival);
		}
		capture->exchanges = exchange->next;
		free(exchange);
	}
	while (capture->queries) {
		struct captured_query *query = capture->queries;

		capture->queries = query->next;
		free(query);
	}
	free(capture->text);
	capture->text = NULL;
}
