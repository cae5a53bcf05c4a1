// SPDX-License-Identifier: GPL-2.0
/* signagectl: finds the command and runs it. */
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "signagectl.h"

static const char usage[] =
	"usage: signagectl attach TTY --model MODEL [--id 1,2,5-8,all | --id none]\n"
	"                             [--baud N] [--daemon]\n";

int complain(int status, const char *format, ...)
{
	va_list arguments;

	fputs("signagectl: ", stderr);
	va_start(arguments, format);
	vfprintf(stderr, format, arguments);
	va_end(arguments);
	fputc('\n', stderr);
	return status;
}

int main(int argc, char **argv)
{
	if (argc > 1 && !strcmp(argv[1], "attach"))
		return attach_command(argc - 1, argv + 1);

	if (argc == 2 && !strcmp(argv[1], "--version")) {
		puts("signagectl " SIGNAGE_VERSION);
		return STATUS_DONE;
	}
	if (argc == 2 && !strcmp(argv[1], "--help")) {
		fputs(usage, stdout);
		return STATUS_DONE;
	}
	fputs(usage, stderr);
	return STATUS_USAGE;
}
