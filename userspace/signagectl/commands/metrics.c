// SPDX-License-Identifier: GPL-2.0
/* signagectl metrics: Prometheus's text format. What is not known has no sample. */
#include "commands.h"
#include "display/health.h"
#include "display/snapshot.h"
#include "models/ids.h"
#include "text/textfile.h"

enum { POWER, INPUT, VOLUME, MUTE };

static const struct counter {
	const char *name, *help;
} counters[] = {
	{ "tx_frames", "Frames sent to the display" },
	{ "rx_frames", "Frames received from the display" },
	{ "retries", "Requests that were sent again" },
	{ "timeouts", "Requests that got no answer" },
	{ "refusals", "Requests that the display refused" },
	{ "bad_frames", "Damaged or stray frames" },
};

struct readings {
	struct snapshot snapshot;
	struct health health;
	char seconds[VALUE_SIZE];
	char counts[ARRAY_SIZE(counters)][VALUE_SIZE];
};

static int take(struct display *display, unsigned int index, void *context)
{
	struct readings *readings = (struct readings *)context + index;

	/* A display that does not answer is what the metrics are there to tell, and no failure. */
	if (!snapshot_take(&readings->snapshot, display) &&
	    !strcmp(readings->snapshot.state, "on"))
		health_read(&readings->health, display);
	if (*readings->health.hours)
		snprintf(readings->seconds, VALUE_SIZE, "%lld",
			 strtoll(readings->health.hours, NULL, 10) * 3600);

	for (size_t i = 0; i < ARRAY_SIZE(counters); i++) {
		char *name = print("statistics/%s", counters[i].name);

		display_read(display, name, readings->counts[i]);
		free(name);
	}
	return STATUS_DONE;
}

static void label(char separator, const char *name, const char *text)
{
	printf("%c%s=\"", separator, name);
	for (; *text; text++) {
		if (*text == '"' || *text == '\\')
			putchar('\\');
		putchar(*text);
	}
	putchar('"');
}

static void family(const char *name, const char *help)
{
	printf("# HELP signage_%s %s.\n# TYPE signage_%s %s\n", name, help, name,
	       strstr(name, "_total") ? "counter" : "gauge");
}

static void sample(const char *name, const char *display, const char *extra_label,
		   const char *extra_text, const char *value)
{
	if (!*value)
		return;
	printf("signage_%s", name);
	label('{', "display", display);
	if (extra_label)
		label(',', extra_label, extra_text);
	printf("} %s\n", value);
}

/* @first is the value's place in the first display's readings. */
static void plain_family(const struct displays *displays, const char *name, const char *help,
			 const char *first)
{
	family(name, help);
	for (unsigned int i = 0; i < displays->count; i++)
		sample(name, displays->at[i].name, NULL, NULL, first + i * sizeof(struct readings));
}

/* Whether the name of a rejected section is fit for a label, and nobody else has it. */
static bool has_own_name(const struct section *rejected)
{
	const struct config *config = &configuration;
	const char *name = rejected->name;

	if (!*name || !text_printable(name) || is_device_name(name) || strchr(name, '/'))
		return false;
	for (unsigned int i = 0; i < config->count; i++)
		if (!strcmp(config->sections[i].name, name))
			return false;
	for (const struct section *earlier = config->rejected; earlier < rejected; earlier++)
		if (!strcmp(earlier->name, name))
			return false;
	return true;
}

/* One series twice, or a label that is not UTF-8, makes Prometheus drop them all. */
static void sample_rejected(const char *name, const char *value)
{
	for (unsigned int i = 0; !options.nr_displays && i < configuration.nr_rejected; i++) {
		const struct section *section = &configuration.rejected[i];
		/* No other name has a slash. */
		char *by_line = print("line/%d", section->line);

		sample(name, has_own_name(section) ? section->name : by_line, NULL, NULL, value);
		free(by_line);
	}
}

/* These have no labels. With -d they are left out, since several such outputs may be merged. */
static void print_player(void)
{
	if (options.nr_displays)
		return;
	family("last_run_timestamp_seconds", "When these metrics were taken");
	printf("signage_last_run_timestamp_seconds %lld\n", (long long)time(NULL));
	family("config_errors", "How many errors the configuration has");
	printf("signage_config_errors %u\n", configuration.nr_errors);
}

static void print_faulty(const struct displays *displays)
{
	family("config_faulty", "Whether an error leaves out some or all of the display's section");
	for (unsigned int i = 0; i < configuration.count; i++) {
		const struct section *section = &configuration.sections[i];

		if (!options.nr_displays || section_display(section, displays))
			sample("config_faulty", section->name, NULL, NULL,
			       section->faulty ? "1" : "0");
	}
	sample_rejected("config_faulty", "1");
}

static void print_identities(const struct displays *displays)
{
	const struct config *config = &configuration;
	const struct display *display;
	char id[ID_TEXT_SIZE];

	family("info", "What the display is, and where");
	for_each_display(display, displays) {
		printf("signage_info");
		label('{', "display", display->name);
		label(',', "device", display->device);
		label(',', "model", display->model);
		label(',', "port", display->port);
		label(',', "id", id_text(display->id, id));
		puts("} 1");
	}

	/* With its adapter unplugged, a display would otherwise just vanish from the metrics. */
	family("attached", "Whether a display that is configured or attached has a device");
	for_each_display(display, displays)
		sample("attached", display->name, NULL, NULL, "1");
	for (unsigned int i = 0; !options.nr_displays && i < config->count; i++)
		if (!section_display(&config->sections[i], displays) &&
		    config->sections[i].id != SIGNAGE_ID_ALL)
			sample("attached", config->sections[i].name, NULL, NULL, "0");
	sample_rejected("attached", "0");
}

static void print_states(const struct displays *displays, const struct readings *readings)
{
	const struct display *display;

	family("state", "1 for the state that the display is in");
	for (unsigned int i = 0; i < displays->count; i++)
		for (size_t n = 0; n < NR_STATES; n++)
			sample("state", displays->at[i].name, "state", state_names[n],
			       strcmp(readings[i].snapshot.state, state_names[n]) ? "0" : "1");

	family("scheduled_on", "Whether the configuration's hours have the display on now");
	for_each_display(display, displays)
		if (display->section && display->section->schedule)
			sample("scheduled_on", display->name, NULL, NULL,
			       schedule_on(display->section->schedule, time(NULL)) ? "1" : "0");

	family("input", "1 for the input that is shown");
	for (unsigned int i = 0; i < displays->count; i++)
		if (*readings[i].snapshot.values[INPUT])
			sample("input", displays->at[i].name, "input",
			       readings[i].snapshot.values[INPUT], "1");
}

static void print_health(const struct displays *displays, const struct readings *readings)
{
	family("fault", "Whether the display reports a fault of this kind");
	for (unsigned int i = 0; i < displays->count; i++)
		for (int n = 0; n < NR_FAULTS; n++)
			sample("fault", displays->at[i].name, "kind", fault_kinds[n],
			       readings[i].health.faults[n]);

	family("temperature_celsius", "The temperature inside the display");
	for (unsigned int i = 0; i < displays->count; i++)
		for (unsigned int n = 0; n < MAX_SENSORS; n++)
			sample("temperature_celsius", displays->at[i].name, "sensor",
			       sensor_label(&displays->at[i], n), readings[i].health.celsius[n]);
}

int metrics_command(int argc, char **argv)
{
	struct readings *readings;
	struct displays displays;
	int status;

	status = displays_select(&displays, SELECT_NAMES | SELECT_EVERY);
	if (status)
		return status;

	tzset();
	readings = must(calloc(displays.count + 1, sizeof(*readings)));
	displays_each(&displays, readings, take);

	print_player();
	print_faulty(&displays);
	print_identities(&displays);
	print_states(&displays, readings);
	plain_family(&displays, "power", "Whether it is switched on",
		     readings->snapshot.values[POWER]);
	plain_family(&displays, "volume", "The volume, from 0 to 100",
		     readings->snapshot.values[VOLUME]);
	plain_family(&displays, "mute", "Whether it is muted", readings->snapshot.values[MUTE]);
	plain_family(&displays, "signal", "Whether its input has a picture",
		     readings->health.signal);
	print_health(&displays, readings);
	plain_family(&displays, "operating_seconds_total", "Time switched on, in whole hours",
		     readings->seconds);
	for (size_t i = 0; i < ARRAY_SIZE(counters); i++) {
		char *name = print("%s_total", counters[i].name);

		plain_family(&displays, name, counters[i].help, readings->counts[i]);
		free(name);
	}
	free(readings);
	return STATUS_DONE;
}
