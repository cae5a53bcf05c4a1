// SPDX-License-Identifier: GPL-2.0
/* signagectl: reads the command line, finds the command and runs it. */
#include <limits.h>

#include "help.h"
#include "options.h"

const char program_name[] = "signagectl";
struct options options;

static void take_option(int letter)
{
	options.all |= letter == 'a';
	options.json |= letter == 'j';
	options.daemon |= letter == 'D';
	options.configured |= letter == 'C';
	options.check |= letter == 'k';
	options.reload |= letter == 'R';
	options.no_reply |= letter == 'n';
	options.remote_keys |= letter == 'r';
	options.text |= letter == 't';
	options.yes |= letter == 'y';

	switch (letter) {
	case 'd':
		options.displays = grow(options.displays, options.nr_displays, sizeof(char *));
		options.displays[options.nr_displays++] = optarg;
		break;
	case 'c':
		options.config = optarg;
		break;
	case 'm':
		options.model = optarg;
		break;
	case 'w':
		options.capture = optarg;
		break;
	case 'o':
		options.max_age = optarg;
		break;
	case 'i':
		join(&options.ids, ",", optarg);
		break;
	case 'b':
		join(&options.bauds, ",", optarg);
		break;
	}
}

static int run(const struct command *command, const bool *given, int argc, char **argv)
{
	for (const struct option *option = known_options; option->name; option++)
		if (given[option->val] && !command_takes(command, option))
			return complain(STATUS_USAGE,
					"%s does not take --%s. See 'signagectl help %s'.",
					command->name, option->name, command->name);
	if (options.all && options.nr_displays)
		return complain(STATUS_USAGE, "give either -d or --all, and not both");
	if (argc >= command->least && argc <= command->most)
		return command->run(argc, argv);

	if (argc < command->least)
		complain(0, "%s needs %s", command->name, command->operands);
	else
		complain(0, "%s does not expect '%s'", command->name, argv[command->most]);
	help_command(stderr, command);
	return STATUS_USAGE;
}

/* @topic may be NULL. */
static int help(const char *topic)
{
	const struct command *command = topic ? command_find(topic) : NULL;

	if (command) {
		help_command(stdout, command);
		return STATUS_DONE;
	}
	help_general(stdout);
	fflush(stdout);
	if (topic && strcmp(topic, "help"))
		no_such_command(topic);
	return STATUS_DONE;
}

static int dispatch(int argc, char **argv)
{
	bool given[UCHAR_MAX + 1] = { };
	const struct command *command;
	const char *word;
	int letter;

	while ((letter = getopt_long(argc, argv, "d:ajc:yhV", known_options, NULL)) != -1) {
		if (letter == '?')
			return complain(STATUS_USAGE, "see 'signagectl help COMMAND'");
		given[letter] = true;
		take_option(letter);
	}
	word = optind < argc ? argv[optind] : NULL;

	if (given['V']) {
		puts("signagectl " SIGNAGE_VERSION);
		return STATUS_DONE;
	}
	if (word && !strcmp(word, "help"))
		return help(argv[optind + 1]);
	if (given['h'])
		return help(word);
	if (!word) {
		help_general(stderr);
		return STATUS_USAGE;
	}

	command = command_find(word);
	return command ? run(command, given, argc - optind - 1, argv + optind + 1) :
			 no_such_command(word);
}

int main(int argc, char **argv)
{
	int status = dispatch(argc, argv);

	/* A dump that met a full disk must not pass for a whole one. */
	if (fflush(stdout) || ferror(stdout))
		return complain(status ?: STATUS_FAILED, "cannot write the output: %m");
	return status;
}
