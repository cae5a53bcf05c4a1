// SPDX-License-Identifier: GPL-2.0
/* The commands, with their operands and options. */
#include <limits.h>

#include "commands.h"
#include "help.h"

#define MANY INT_MAX

const struct option known_options[] = {
	{ "display", required_argument, NULL, 'd' },
	{ "all", no_argument, NULL, 'a' },
	{ "json", no_argument, NULL, 'j' },
	{ "config", required_argument, NULL, 'c' },
	{ "model", required_argument, NULL, 'm' },
	{ "id", required_argument, NULL, 'i' },
	{ "baud", required_argument, NULL, 'b' },
	{ "capture", required_argument, NULL, 'w' },
	{ "max-age", required_argument, NULL, 'o' },
	{ "daemon", no_argument, NULL, 'D' },
	{ "configured", no_argument, NULL, 'C' },
	{ "check", no_argument, NULL, 'k' },
	{ "reload", no_argument, NULL, 'R' },
	{ "no-reply", no_argument, NULL, 'n' },
	{ "remote-keys", no_argument, NULL, 'r' },
	{ "text", no_argument, NULL, 't' },
	{ "yes", no_argument, NULL, 'y' },
	{ "help", no_argument, NULL, 'h' },
	{ "version", no_argument, NULL, 'V' },
	{ }
};

#define WHICH		"A name from the configuration, signage0, or a device's path. "
#define DISPLAY(text)	{ "-d, --display DISPLAY", WHICH text }
#define ALL(text)	{ "-a, --all", text }
#define JSON(text)	{ "-j, --json", text }

#define NEEDS_DISPLAY	DISPLAY("Repeat it for several. With one display, you can leave it out.")
#define ALL_AT_ONCE	ALL("Every display, all at once.")
#define ALL_BY_DEFAULT	ALL("Every display. This is the default.")
#define ONLY_DISPLAY	DISPLAY("Only this one is shown. Repeat it for several.")
#define ONE_DISPLAY	DISPLAY("With one display, you can leave it out.")
#define ALL_OF_ONE	ALL("The only display there is. It is an error if there are several.")
#define JSON_ARRAY	JSON("Print a JSON array, with an object for each display.")
#define JSON_LINES	JSON("Print a JSON object on a line for each event.")
#define JSON_UNUSED	JSON("Changes nothing, since this command prints only errors.")

#define SERIAL_PORT	"A serial port, such as /dev/ttyUSB0, or tcp://HOST[:PORT]."
#define MORE_IDS	{ "--id LIST", "Also try these IDs, such as 2,5-8. 'all' tries every ID." }
#define MORE_SPEEDS	{ "--baud N,...", "Try these speeds first, such as 19200,115200." }

const struct command commands[] = {
	{
		"setup", setup_command, 0, MANY, "[TTY...]",
		"find the displays, configure them and start them",
		"It adds a section for each display to the configuration, runs signage-reload,\n"
		"and shows the status. It sends only queries. It needs root.",
		{
			{ "TTY", SERIAL_PORT "\n"
			  "With none, it lists the free ports, and asks before it probes each." },
			{ "-y, --yes", "Ask nothing. With no TTY, probe every free port." },
			{ "--model MODEL", "The model, for a display that answers like another.\n"
			  "'signagectl models' lists them." },
			MORE_IDS, MORE_SPEEDS,
		},
		"setup /dev/ttyUSB0",
	}, {
		"models", models_command, 0, 1, "[MODEL]",
		"list the supported models, or describe one",
		"It needs no display, no module and no privilege.",
		{
			{ "MODEL", "Show this model's cable, IDs, speeds and settings. Among the\n"
			  "IDs, 'all' is the broadcast, and 'none' is a display with no ID." },
			JSON("Print a JSON array, with an object for each model."),
		},
		"models samsung-mdc",
	}, {
		"list", list_command, 0, 0, "",
		"list the displays, with name, model, port, ID and state", NULL,
		{ ONLY_DISPLAY, ALL_BY_DEFAULT, JSON_ARRAY },
		"--json list",
	}, {
		"status", status_command, 0, 0, "",
		"show state, power, input, volume, mute and temperature",
		"On a port with more than nine displays, it asks for the temperature only with -d.",
		{ ONLY_DISPLAY, ALL_BY_DEFAULT, JSON_ARRAY },
		"-d lobby status",
	}, {
		"get", get_command, 1, MANY, "NAME...",
		"read settings and sensors", NULL,
		{
			{ "NAME", "One of the names that 'signagectl settings' lists, or 'state'.\n"
			  "With one name, only the value is printed." },
			{ "--max-age TIME", "Take no value older than this, such as 500ms or 10s,\n"
			  "in place of cache_time_ms. With 0, the display is always asked." },
			NEEDS_DISPLAY, ALL_AT_ONCE, JSON_ARRAY,
		},
		"-d lobby get volume",
	}, {
		"set", set_command, 1, MANY, "NAME=VALUE...",
		"change settings",
		"It checks every value first. Then it sets them in order, until one fails.",
		{
			{ "NAME=VALUE", "A setting and its value, as 'signagectl settings' lists\n"
			  "them. A number can be a step, such as +5. A switch takes on, off or\n"
			  "toggle." },
			NEEDS_DISPLAY, ALL_AT_ONCE, JSON_UNUSED,
		},
		"set power=on input=\"HDMI 1\" volume=+5 mute=toggle",
	}, {
		"settings", settings_command, 0, 0, "",
		"show what a display can do, with ranges and choices", NULL,
		{ NEEDS_DISPLAY, ALL("Every display."), JSON_ARRAY },
		"-d signage0 settings",
	}, {
		"key", key_command, 1, MANY, "NAME...",
		"press keys of the remote", NULL,
		{
			{ "NAME", "A key. 'signagectl settings' lists them in the row 'key'." },
			NEEDS_DISPLAY, ALL("Every display that has keys."), JSON_UNUSED,
		},
		"key menu down down",
	}, {
		"watch", watch_command, 0, 0, "",
		"show changes and keys of the remote, as they happen", NULL,
		{ ONLY_DISPLAY, ALL_BY_DEFAULT, JSON_LINES },
		"--json watch",
	}, {
		"monitor", monitor_command, 0, 0, "",
		"show the bytes on the wire, and what they mean", NULL,
		{ ONLY_DISPLAY, ALL_BY_DEFAULT, JSON_LINES },
		"-d lobby monitor",
	}, {
		"raw", raw_command, 1, MANY, "BYTES...",
		"send one command that the driver does not have",
		"It needs root. Never guess: some displays have service functions among their\n"
		"commands.",
		{
			{ "BYTES", "The command, in hex. The driver adds the framing, the ID and\n"
			  "the checksum. signagectl(1) has the form for each protocol." },
			{ "--text", "The command is text, in which \\xNN is any byte." },
			{ "--no-reply", "Do not wait for an answer." },
			ONE_DISPLAY, ALL_OF_ONE, JSON("Print the answer as JSON."),
		},
		"raw 67 66 30 30 30",
	}, {
		"dump", dump_command, 0, 0, "",
		"print a display's settings, to be saved", NULL,
		{ ONE_DISPLAY, ALL_OF_ONE, JSON("Print them as JSON.") },
		"-d lobby dump >lobby.ini",
	}, {
		"apply", apply_command, 1, 1, "FILE",
		"restore saved settings",
		"It checks the whole file before it sets anything. With several displays, each\n"
		"keeps its place in a wall and its power_on_delay.",
		{
			{ "FILE", "What 'signagectl dump' printed, as text or as JSON.\n"
			  "'-' is the standard input." },
			NEEDS_DISPLAY, ALL_AT_ONCE, JSON_UNUSED,
		},
		"--all apply lobby.ini",
	}, {
		"detect", detect_command, 1, 1, "TTY",
		"find what is on a port, and print its configuration",
		"It follows a chain for as long as the next ID answers. It sends only queries,\n"
		"and changes no file. It needs root.",
		{ { "TTY", SERIAL_PORT }, MORE_IDS, MORE_SPEEDS, JSON_ARRAY },
		"detect /dev/ttyUSB0 --id 1-10",
	}, {
		"attach", attach_command, 1, 1, "TTY",
		"give a port to the driver, which makes its displays into devices",
		"The devices last until this command is ended. It needs root. The ports of\n"
		"the configuration do not need it: keep attaches those.",
		{
			{ "TTY", SERIAL_PORT },
			{ "--model MODEL", "Their model. Without it, attach detects it." },
			{ "--id LIST", "Their IDs, such as 1,2,5-8. 'all' adds the broadcast.\n"
			  "'none' is a display with no ID." },
			{ "--baud N", "The speed, if it is not 9600." },
			{ "--remote-keys", "On a network: let the remote's keys reach the input\n"
			  "device. Whoever can pose as the display can then press them." },
			{ "--configured", "Take the model, IDs and speed from the configuration." },
			{ "--daemon", "Go into the background once the devices exist." },
			{ "--check", "With --configured: attach nothing, and say whether the port\n"
			  "is attached as configured." },
		},
		"attach /dev/ttyUSB0 --model planar-ps --id 1-4,all --daemon",
	}, {
		"ports", ports_command, 0, 0, "",
		"list the ports that the configuration names",
		"It prints each once, attached or not. It needs no display.",
		{ },
		"ports",
	}, {
		"doctor", doctor_command, 0, 1, "[TTY]",
		"find out why something does not work",
		"It checks the module, the configuration, the ports and the displays. It changes\n"
		"nothing.",
		{
			{ "TTY", "Check only this port, and probe it if it is free." },
			{ "--capture FILE", "Also record one display's answer to every query,\n"
			  "with its serial number masked. Send this file with a bug report." },
			ONLY_DISPLAY, ALL_BY_DEFAULT, MORE_IDS, MORE_SPEEDS,
		},
		"doctor /dev/ttyUSB0",
	}, {
		"keep", keep_command, 0, 0, "",
		"attach the configured displays, and keep their hours and settings",
		"It runs until it is ended. With systemd, the service signage-keep runs it.",
		{
			{ "--check", "Only check the configuration, and show the coming week.\n"
			  "This needs no display." },
			{ "--reload", "Have the running keep read the configuration again, and\n"
			  "list the ports. signage-reload does that, and more." },
		},
		"keep --check",
	}, {
		"wall", wall_command, 1, 1, "WIDTHxHEIGHT | off",
		"spread one picture over several displays", NULL,
		{
			{ "WIDTHxHEIGHT", "How many there are across and down, such as 3x2." },
			{ "off", "Give each display the whole picture again." },
			DISPLAY("Give one for each tile, row by row from the top left."),
			ALL("Every display, in the order of their numbers."), JSON_UNUSED,
		},
		"-d left -d right wall 2x1",
	}, {
		"clock", clock_command, 1, 1, "sync",
		"set the displays' clocks", NULL,
		{
			{ "sync", "Set them to this computer's local time." },
			NEEDS_DISPLAY, ALL_AT_ONCE, JSON_UNUSED,
		},
		"--all clock sync",
	}, {
		"metrics", metrics_command, 0, 0, "",
		"print state, settings and line errors for Prometheus", NULL,
		{ ONLY_DISPLAY, ALL_BY_DEFAULT },
		"metrics >signage.prom",
	}, {
		"udev", udev_command, 1, 2, "import | permissions GROUP",
		"do a step of the udev rules",
		"udev runs this, and names the device in the environment.",
		{
			{ "import", "Print what the configuration says of the device." },
			{ "permissions GROUP", "Let this group change the display's settings." },
		},
		"udev permissions video",
	},
	{ }
};

const struct command *command_find(const char *name)
{
	for (const struct command *command = commands; command->name; command++)
		if (!strcmp(command->name, name))
			return command;
	return NULL;
}

bool command_takes(const struct command *command, const struct option *option)
{
	for (int i = 0; i < MAX_TERMS && command->terms[i].name; i++) {
		const char *name = strstr(command->terms[i].name, "--");

		if (name && strcspn(name + 2, " ") == strlen(option->name) &&
		    !strncmp(name + 2, option->name, strlen(option->name)))
			return true;
	}
	return option->val == 'c';
}
