// SPDX-License-Identifier: GPL-2.0
/* signagectl doctor: from the module to the display, with queries only. */
#include <stdarg.h>

#include "capture/capture.h"
#include "commands.h"
#include "doctor/doctor.h"
#include "port/search.h"
#include "text/textfile.h"

static unsigned int problems;

__printf(2, 0) static void print_finding(const char *verdict, const char *format, va_list arguments)
{
	char text[2048];

	vsnprintf(text, sizeof(text), format, arguments);
	/* It may quote a bad line, which must not get to command the terminal. */
	printf("%-9s%s\n", verdict, text_make_printable(text));
}

void finding(const char *verdict, const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	print_finding(verdict, format, arguments);
	va_end(arguments);
}

bool problem(const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	print_finding("PROBLEM", format, arguments);
	va_end(arguments);
	problems++;
	return false;
}

static void check_port(const char *path, bool can_probe)
{
	struct search *search;
	sigset_t caught;
	int status;

	if (!check_port_users(path) || !can_probe)
		return;

	search = must(calloc(1, sizeof(*search)));
	port_catch_signals(&caught);
	status = search_widen(search, options.ids, options.bauds) ?: search_path(search, path);
	if (status)
		problem("%s: %s", path, status == STATUS_NO_ANSWER ? search_finding(search) :
			"it could not be probed");
	else if (*search->address)
		fine("%s has a %s%s%s. 'signagectl setup' can configure it.", search->address,
		     search->model->name, search->alike ? " or " : "", search->alike ?: "");
	else
		fine("%s has a %s%s%s at %d baud. 'signagectl setup' can configure it.",
		     path, search->model->name, search->alike ? " or " : "", search->alike ?: "",
		     search->baud);
	search_free(search);
	free(search);
}

static void check_sections(const struct displays *displays, bool can_probe)
{
	const struct config *config = &configuration;

	for (unsigned int i = 0; i < config->count; i++) {
		const struct section *section = &config->sections[i];

		if (!section_display(section, displays))
			problem("[%s] is not attached on %s. %s.", section->name,
				section->port ?: section->device,
				section->device ? "dmesg may say why" :
				"Run signage-reload, which says why");
		if (section_opens_port(config, section))
			check_port(section->port, can_probe);
	}
}

static void check_faults(const struct config *config)
{
	const char *path = config->file.path;
	char *closed = strcmp(path, DEFAULT_CONFIG) ? NULL : config_access_problem();

	if (closed)
		problem("%s", closed);
	free(closed);

	for (unsigned int i = 0; i < config->nr_faults && i < MOST_FAULTS_SHOWN; i++) {
		const struct fault *fault = &config->faults[i];

		if (!fault->line)
			problem("%s: %s", path, fault->text);
		else if (fault->warning)
			warning("%s:%d: %s", path, fault->line, fault->text);
		else
			problem("%s:%d: %s", path, fault->line, fault->text);
	}
	if (config->nr_faults > MOST_FAULTS_SHOWN) {
		note("%s has %u more faults.", path, config->nr_faults - MOST_FAULTS_SHOWN);
		problems += config->nr_errors;
	}

	for (unsigned int i = 0; i < config->nr_rejected && i < MOST_FAULTS_SHOWN; i++)
		note("[%.60s], on line %d, is left out until its error is mended.",
		     config->rejected[i].name, config->rejected[i].line);
	for (unsigned int i = 0; i < config->count; i++)
		if (config->sections[i].hours_lost)
			note("[%s] goes by its last good hours, if keep has seen any.",
			     config->sections[i].name);
}

/* With a choice of displays, only the sections of those count. */
static void check_keeping(const struct displays *displays, bool chosen)
{
	const struct config *config = &configuration;
	bool timed = false, has_settings = false;

	for (unsigned int i = 0; i < config->count; i++) {
		const struct section *section = &config->sections[i];

		if (chosen && !section_display(section, displays))
			continue;
		timed |= section->schedule || section->hours_lost || section->nr_periods;
		has_settings |= section_has_settings(section);
	}
	if (timed || has_settings)
		check_keep(config->file.path);
	if (timed)
		check_clock(config->file.path);
}

int doctor_command(int argc, char **argv)
{
	struct displays displays;
	struct display *display, *to_capture = NULL;
	bool can_probe, can_capture = false;
	int status;

	if (argc && port_check_spelling(argv[0]))
		return STATUS_USAGE;

	/* So that the findings and the complaints that explain them stay in order. */
	setvbuf(stdout, NULL, _IOLBF, 0);
	can_probe = check_module();

	status = displays_select(&displays,
				 SELECT_NAMES | SELECT_QUIET | SELECT_EVERY | SELECT_BROADCAST);
	check_faults(&configuration);
	if (!status && argc)
		displays_keep_on_port(&displays, argv[0]);
	if (!status && options.capture)
		status = capture_prepare(&displays, options.capture, &to_capture);
	if (status)
		return status;

	if (argc) {
		check_port(argv[0], can_probe);
	} else if (!options.nr_displays) {
		check_sections(&displays, can_probe);
		if (!displays.count && !configuration.count && !configuration.nr_rejected)
			problem("no display is attached or configured. Run 'signagectl setup'.");
	}
	check_keeping(&displays, argc || options.nr_displays);

	for_each_display(display, &displays)
		if (!port_interrupted() && check_display(display) && display == to_capture)
			can_capture = true;

	if (can_capture)
		status = capture_make(to_capture, options.capture);
	else if (to_capture)
		status = complain(STATUS_FAILED, "%s was not written. Mend the problem first.",
				  options.capture);
	return status ?: problems ? STATUS_FAILED : STATUS_DONE;
}
