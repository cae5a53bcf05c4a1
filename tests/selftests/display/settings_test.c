// SPDX-License-Identifier: GPL-2.0
/* Each model has the settings of data/settings and no others, and each of their values works. */
#include <dirent.h>
#include <linux/input.h>
#include <linux/signage.h>
#include <sys/ioctl.h>
#include <sys/stat.h>

#include "lib/selftest.h"
#include "lib/datafile.h"

enum { NAME, MODE, KIND, FLAGS, VALUES, NEEDS };

#define for_each_value(value, row) \
	for (char *rest_ = format("%s", (row)->field[VALUES]), *value; \
	     (value = strsep(&rest_, " "));)

static const char * const kinds[] = {
	[SIGNAGE_KIND_BOOL] = "bool",
	[SIGNAGE_KIND_RANGE] = "range",
	[SIGNAGE_KIND_CHOICE] = "choice",
	[SIGNAGE_KIND_ACTION] = "action",
	[SIGNAGE_KIND_TEXT] = "text",
};

static bool is(const struct row *row, int field, const char *text)
{
	return !strcmp(row->field[field], text);
}

static bool is_broadcast(const char *display)
{
	return !strcmp(attr_read(display, "display_id"), "all");
}

/* The mode that the row's file should have, or 0 if it is no setting of this display. */
static int mode_on(const struct row *row, bool broadcast)
{
	int mode = strtol(row->field[MODE], NULL, 8);

	if (is(row, KIND, "sensor") || is(row, KIND, "keys"))
		return 0;
	if (!broadcast)
		return mode;
	if (is(row, NAME, "display_id") || strstr(row->field[FLAGS], "reads-first"))
		return 0;
	return mode & 0200;
}

static int mode_of(const char *dir, const char *name)
{
	struct stat file;

	return stat(format("%s/%s", dir, name), &file) ? 0 : file.st_mode & 0777;
}

/* @names is " one two ". */
static void expect_no_other_files(const char *path, const char *names)
{
	const struct dirent *entry;
	DIR *dir = opendir(path);

	while ((entry = readdir(dir)))
		if (entry->d_type == DT_REG && !strstr(names, format(" %s ", entry->d_name)))
			fail("%s/%s should not exist", path, entry->d_name);
	closedir(dir);
}

static void check_files(const char *display, const struct row *rows)
{
	const char *names = " dev uevent model state display_id poll_interval_ms cache_time_ms ";
	bool broadcast = is_broadcast(display);
	int id_mode = 0444;

	names = format("%sreply_timeout_ms warmup_timeout_ms command_gap_ms ", names);
	for_each_row(row, rows) {
		const char *name = row->field[NAME], *list = format("%s_choices", name);
		int mode = mode_on(row, broadcast);

		if (!mode)
			continue;
		row_expect(row, "the mode", format("%o", mode),
			   format("%o", mode_of(display, name)));
		names = format("%s%s ", names, name);
		if (is(row, NAME, "display_id"))
			id_mode = mode;
		if (!is(row, KIND, "choice"))
			continue;
		row_expect_int(row, "the mode of the choices", 0444, mode_of(display, list));
		row_expect(row, list, row->field[VALUES], attr_read(display, list));
		names = format("%s%s ", names, list);
	}
	expect_no_other_files(display, names);
	if (mode_of(display, "display_id") != id_mode)
		fail("%s/display_id should have mode %o", display, id_mode);
}

static void check_description(const struct row *row, const struct signage_setting_info *info,
			      bool broadcast)
{
	static const struct {
		const char *name;
		__u32 flag;
	} flags[] = {
		{ "everyday", SIGNAGE_SETTING_EVERYDAY }, { "once", SIGNAGE_SETTING_ONCE },
		{ "any-code", SIGNAGE_SETTING_ANY_CODE }, { "admin", SIGNAGE_SETTING_ADMIN },
		{ "unconfirmed", SIGNAGE_SETTING_UNCONFIRMED },
		{ "preset", SIGNAGE_SETTING_PRESET },
	};
	const char *listed = format("%s%s", row->field[FLAGS], broadcast ? ",unconfirmed" : "");

	row_expect(row, "the name", row->field[NAME], info->name);
	row_expect(row, "the kind", row->field[KIND],
		   info->kind < ARRAY_SIZE(kinds) ? kinds[info->kind] : "unknown");
	row_expect_int(row, "the access", mode_on(row, broadcast),
		       (info->flags & SIGNAGE_SETTING_READ ? 0444 : 0) |
		       (info->flags & SIGNAGE_SETTING_WRITE ? 0200 : 0));
	for (int i = 0; i < ARRAY_SIZE(flags); i++)
		row_expect_int(row, flags[i].name, !!strstr(listed, flags[i].name),
			       !!(info->flags & flags[i].flag));
	if (is(row, KIND, "range"))
		row_expect(row, "the range", row->field[VALUES],
			   format("%d %d", info->min, info->max));
}

static void check_descriptions(const char *display, const struct row *rows)
{
	int fd = open_chardev(display, O_RDONLY);
	bool broadcast = is_broadcast(display);
	struct signage_display_info about;
	struct signage_setting_info info;
	__u32 count = 0;

	for_each_row(row, rows) {
		if (!mode_on(row, broadcast))
			continue;
		info = (struct signage_setting_info){ .index = count++ };
		if (ioctl(fd, SIGNAGE_IOC_SETTING, &info))
			fail("%s: %m", row->where);
		check_description(row, &info, broadcast);
	}

	info = (struct signage_setting_info){ .index = count };
	if (!ioctl(fd, SIGNAGE_IOC_SETTING, &info) || errno != ENOENT)
		fail("%s describes a further setting '%s'", display, info.name);
	if (ioctl(fd, SIGNAGE_IOC_DISPLAY, &about) || about.nr_settings != count)
		fail("%s should count %u settings", display, count);
	close(fd);
}

static void check_keys(const char *display, const struct row *row)
{
	unsigned char wanted[KEY_CNT / 8] = { 0 }, got[KEY_CNT / 8] = { 0 };
	int fd = open_evdev(display, O_RDONLY);

	for_each_value(code, row)
		wanted[to_int(code) / 8] |= 1 << to_int(code) % 8;
	if (ioctl(fd, EVIOCGBIT(EV_KEY, sizeof(got)), got) < 0 || memcmp(wanted, got, sizeof(got)))
		fail("%s: the input device has other keys", row->where);
	close(fd);
}

/* The hwmon and input devices, which a broadcast display never has. */
static void check_children(const char *display, const struct row *rows)
{
	const char *hwmon = hwmon_of(display), *names = " name uevent ";
	bool sensors = false, keys = false;

	for_each_row(row, is_broadcast(display) ? NULL : rows) {
		const char *name = row->field[NAME];

		if (is(row, KIND, "keys")) {
			keys = true;
			check_keys(display, row);
		} else if (is(row, KIND, "sensor")) {
			sensors = true;
			row_expect_int(row, "the mode", 0444, hwmon ? mode_of(hwmon, name) : 0);
			names = format("%s%s %.*s_label ", names, name,
				       (int)strcspn(name, "_"), name);
		}
	}
	if (sensors != !!hwmon || keys != (find_path("%s/input*/input*", display) ||
					   find_path("%s/input*/event*", display)))
		fail("%s has a hwmon or input device too many", display);
	if (hwmon)
		expect_no_other_files(hwmon, names);
}

static void check_ends(const struct line *line, const struct row *row)
{
	const char *display = line->display[0], *name = row->field[NAME];
	long min, max;

	if (is(row, KIND, "choice"))
		row_expect_int(row, "an unknown name", -EINVAL,
			       attr_write(display, name, "nonesuch"));
	if (!is(row, KIND, "range"))
		return;
	if (sscanf(row->field[VALUES], "%ld %ld", &min, &max) != 2)
		fail("%s: a range has two ends", row->where);
	row_expect_int(row, "one too low", -ERANGE, attr_write(display, name, "%ld", min - 1));
	row_expect_int(row, "one too high", -ERANGE, attr_write(display, name, "%ld", max + 1));
}

static void check_writes(const struct line *line, const struct row *row)
{
	const char *display = line->display[0], *name = row->field[NAME];
	const char *question = is(row, KIND, "action") ? "count" : "get";

	for_each_value(value, row) {
		row_expect_int(row, value, 0, attr_write(display, name, "%s", value));
		row_expect(row, "the display's value", value,
			   sim(line, "%s %s", question, is(row, NAME, "key") ? "last_key" : name));
		if (is(row, MODE, "644"))
			row_expect(row, "read back", value, attr_read(display, name));
		if (is(row, NAME, "key") && strstr(value, "power"))
			attr_set(display, "power", "1");
	}
}

/* Values that the driver has not written. A display may announce them while it is being asked. */
static void check_reads(const struct line *line, const struct row *row)
{
	for_each_value(value, row) {
		sim(line, "set %s %s", row->field[NAME], value);
		attr_wait(line->display[0], row->field[NAME], value);
	}
}

static void check_sensor(const struct line *line, const struct row *row)
{
	long ends[2], scale;

	if (sscanf(row->field[VALUES], "%ld %ld %ld", &ends[0], &ends[1], &scale) != 3)
		fail("%s: a sensor has two ends and a scale", row->where);
	for (int i = 0; i < ARRAY_SIZE(ends); i++) {
		sim(line, "set %s %ld", row->field[NAME], ends[i]);
		row_expect_int(row, "the reading", ends[i] * scale,
			       attr_int(hwmon_of(line->display[0]), row->field[NAME]));
	}
}

FIXTURE(settings) {
	struct line line;
	const struct row *rows;
};

LINE_VARIANT(settings);
ON_EVERY_MODEL(settings, pty);

FIXTURE_SETUP(settings)
{
	const char *id = facts_of(variant->model)->default_id;
	const char *ids = id ? format("%s,all", id) : NULL;

	self->rows = rows_read(format("/data/settings/%s", variant->model));
	line_open(&self->line, PTY, variant->model, ids, .baud = 115200);
	attr_set(self->line.display[0], "cache_time_ms", "0");
	attr_set(self->line.display[0], "command_gap_ms", "0");
}

FIXTURE_TEARDOWN(settings) { line_close(&self->line); }

TEST_F_UNPOLLED(settings, are_as_listed)
{
	const struct line *line = &self->line;

	ASSERT_EQ(line->ids ? 2 : 1, line->count);
	for (int i = 0; i < line->count; i++) {
		check_files(line->display[i], self->rows);
		check_descriptions(line->display[i], self->rows);
		check_children(line->display[i], self->rows);
	}

	for_each_row(row, self->rows)
		if (mode_on(row, false) & 0200)
			check_ends(line, row);
	EXPECT_EQ(0, attr_int(line->display[0], "statistics/tx_frames"));
	EXPECT_STREQ("", frames_sent(line));
}

TEST_F(settings, round_trip)
{
	for_each_row(row, self->rows) {
		/* The driver follows these only when it makes the change itself. */
		bool moves = is(row, NAME, "display_id") || is(row, NAME, "baud_rate");
		int mode = mode_on(row, false);

		if (*row->field[NEEDS])
			sim(&self->line, "%s", row->field[NEEDS]);
		if (mode & 0444 && !moves)
			check_reads(&self->line, row);
		if (mode & 0200)
			check_writes(&self->line, row);
		if (is(row, KIND, "sensor"))
			check_sensor(&self->line, row);
	}
}

TEST_HARNESS_MAIN
