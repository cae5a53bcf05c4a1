// SPDX-License-Identifier: GPL-2.0
/* Writing a capture. Its lines are short, so that a mail program does not break them. */
#include <signal.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/replace.h"
#include "capture/capture.h"
#include "models/ids.h"

#define FORMAT_VERSION	1
#define BYTES_A_LINE	12

static const char introduction[] =
	"# What one display answered, as recorded by signagectl " SIGNAGE_VERSION ".\n"
	"# Each character of its serial number was replaced by X. The file has\n"
	"# no name of a host, a port or a section, and no date of its own.\n"
	"# Times run from the start of a request to the end of what came back.\n"
	"# If a value is not what the display's menu shows, say so in a comment.\n"
	"# 'signage-sim --replay FILE' plays it back. See captures.md in the\n"
	"# manual.\n";

/* The comment shows the same bytes as text, for a reader who checks what the file gives away. */
static void write_bytes(FILE *out, const char *label, const u8 *bytes, size_t length)
{
	for (size_t start = 0; start < length; start += BYTES_A_LINE) {
		size_t count = length - start < BYTES_A_LINE ? length - start : BYTES_A_LINE;

		fprintf(out, "  %-16s", start ? "" : label);
		for (size_t i = start; i < start + count; i++)
			fprintf(out, " %02x", bytes[i]);
		fprintf(out, "%*s # ", 3 * (int)(BYTES_A_LINE - count), "");
		for (size_t i = start; i < start + count; i++)
			fputc(bytes[i] > ' ' && bytes[i] <= '~' ? bytes[i] : '.', out);
		fputc('\n', out);
	}
}

static const char *arrival_word(const struct arrival *arrival)
{
	switch (arrival->kind) {
	case SIGNAGE_WIRE_NAK:
		return "refusal";
	case SIGNAGE_WIRE_ECHO:
		return "echo";
	case SIGNAGE_WIRE_DISCARDED:
		return "noise";
	default:
		return "answer";
	}
}

static void write_exchange(FILE *out, const struct exchange *exchange)
{
	write_bytes(out, exchange->kind == SIGNAGE_WIRE_SET ? "select" : "ask", exchange->request,
		    exchange->length);
	for (unsigned int i = 0; i < exchange->nr_arrivals; i++) {
		const struct arrival *arrival = &exchange->arrivals[i];
		long long delay = arrival->time_ns - exchange->sent_ns;
		char *label = print("%-7s %5lld ms", arrival_word(arrival),
				    (delay + NS_PER_MS / 2) / NS_PER_MS);

		write_bytes(out, label, arrival->bytes, arrival->length);
		free(label);
	}
	if (!exchange->nr_arrivals)
		fputs("  silence\n", out);
	if (exchange->incomplete)
		fputs("  # More came than could be recorded.\n", out);
}

static const char *error_name(int error)
{
	switch (-error) {
	case ETIMEDOUT:
		return "ETIMEDOUT";
	case EREMOTEIO:
		return "EREMOTEIO";
	case EHOSTDOWN:
		return "EHOSTDOWN";
	case ENODATA:
		return "ENODATA";
	case EOPNOTSUPP:
		return "EOPNOTSUPP";
	default:
		return "EIO";
	}
}

static void write_result(FILE *out, const struct query *query)
{
	if (query->error) {
		fprintf(out, "  error %s # %s\n", error_name(query->error),
			error_text(query->error));
		return;
	}

	fputs(*query->value ? "  value " : "  value", out);
	for (const char *c = query->value; *c; c++)
		fprintf(out, *c == '#' || *c == '\\' ? "\\x%02x" : "%c", *c);
	fputc('\n', out);
}

static void write_all(FILE *out, const struct capture *capture)
{
	char id[ID_TEXT_SIZE];

	fputs(introduction, out);
	if (capture->switched)
		fputs("# The display went on or off during this capture.\n", out);
	else if (capture->in_standby)
		fputs("# The display was in standby.\n", out);
	if (capture->needs_root)
		fputs("# It lacks the queries that only root can send.\n", out);

	fprintf(out, "\nsignage-capture %d\nmodel %s\nid %s\nbaud %u\nreply_timeout_ms %d\n",
		FORMAT_VERSION, capture->model->name, id_text(capture->display->id, id),
		capture->display->info.baud, capture->reply_timeout_ms);
	for (unsigned int i = 0; i < capture->nr_queries; i++) {
		fprintf(out, "\nquery %s\n", capture->queries[i].file);
		for (const struct exchange *each = capture->exchanges; each; each = each->next)
			if (each->query == &capture->queries[i])
				write_exchange(out, each);
		write_result(out, &capture->queries[i]);
	}
	fputs("\nend\n", out);
}

int capture_check_path(const char *path)
{
	struct stat node;
	bool exists = !stat(path, &node);
	int status = STATUS_DONE;
	char *folder;

	if (!exists && errno != ENOENT)
		return complain(STATUS_FAILED, "cannot write %s: %m", path);
	if (!*path || !strcmp(path, "-") || path[strlen(path) - 1] == '/' ||
	    (exists && !S_ISREG(node.st_mode)))
		return complain(STATUS_USAGE,
				"--capture writes an ordinary file, and '%s' is not one", path);

	folder = file_folder(path);
	if (access(folder, W_OK) || (exists && access(path, W_OK)))
		status = complain(STATUS_FAILED, "cannot write %s: %m", path);
	free(folder);
	return status;
}

int capture_write(const struct capture *capture, const char *path)
{
	char *text;
	size_t size;
	FILE *out = must(open_memstream(&text, &size));
	int error;

	write_all(out, capture);
	fclose(out);
	/* A limit on the size of files is to give an error, like a full disk. */
	signal(SIGXFSZ, SIG_IGN);
	error = file_replace(path, must(text), size);
	free(text);
	if (error)
		return complain(STATUS_FAILED, "cannot write %s: %s", path, strerror(-error));
	return STATUS_DONE;
}
