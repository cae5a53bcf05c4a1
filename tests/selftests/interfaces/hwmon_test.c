// SPDX-License-Identifier: GPL-2.0
/* Temperatures and voltages, in sysfs and as lm-sensors shows them. */
#include <glob.h>

#include "lib/selftest.h"
#include "lib/wire.h"
#include "lib/datafile.h"

static char *chip_of(const char *display)
{
	return format("signage-isa-%04lx", to_int(basename(display) + strlen("signage")));
}

FIXTURE(hwmon) { struct line line; };
FIXTURE_SETUP(hwmon) {}
FIXTURE_TEARDOWN(hwmon) { line_close(&self->line); }

TEST_F(hwmon, planar_has_a_temperature_and_two_rails)
{
	struct line *line = &self->line;
	const char *hwmon;

	line_open(line, PTY, "planar-ps", NULL);
	hwmon = hwmon_of(line->display[0]);
	ASSERT_NE(NULL, hwmon);
	sim(line, "set temp1_input -12");
	sim(line, "set in0_input 51");
	sim(line, "set in1_input 119");

	EXPECT_STREQ("signage", attr_read(hwmon, "name"));
	EXPECT_EQ(-12000, attr_int(hwmon, "temp1_input"));
	EXPECT_EQ(5100, attr_int(hwmon, "in0_input"));
	EXPECT_EQ(11900, attr_int(hwmon, "in1_input"));
	EXPECT_STREQ("display", attr_read(hwmon, "temp1_label"));
	EXPECT_STREQ("+5V", attr_read(hwmon, "in0_label"));
	EXPECT_STREQ("+12V", attr_read(hwmon, "in1_label"));
	EXPECT_FALSE(attr_exists(hwmon, "temp2_input"));
	EXPECT_FALSE(attr_exists(hwmon, "in2_input"));
	EXPECT_FALSE(attr_exists(line->display[0], "+5V"));

	/* node_exporter would take it for a sensor. */
	EXPECT_TRUE(attr_exists(hwmon, "device"));
	EXPECT_FALSE(attr_exists(hwmon, "device/power"));
}

TEST_F(hwmon, viewsonic_has_a_temperature)
{
	struct line *line = &self->line;
	const char *hwmon;

	line_open(line, PTY, "viewsonic-lfd", NULL);
	hwmon = hwmon_of(line->display[0]);
	ASSERT_NE(NULL, hwmon);
	sim(line, "set temp1_input -1");
	EXPECT_EQ(-1000, attr_int(hwmon, "temp1_input"));
	EXPECT_FALSE(attr_exists(hwmon, "in0_input"));
}

TEST_F(hwmon, standby_gives_an_error_and_no_old_value)
{
	struct line *line = &self->line;
	const char *hwmon;

	line_open(line, PTY, "planar-ps", NULL);
	hwmon = hwmon_of(line->display[0]);
	attr_set(line->display[0], "cache_time_ms", "60000");
	EXPECT_EQ(0, attr_error(hwmon, "temp1_input"));
	attr_set(line->display[0], "power", "0");
	EXPECT_EQ(-EHOSTDOWN, attr_error(hwmon, "temp1_input"));
	EXPECT_STREQ("display", attr_read(hwmon, "temp1_label"));
	EXPECT_CONTAINS(run("sensors").out, "N/A");

	sim(line, "set temp1_input 33");
	attr_set(line->display[0], "power", "1");
	attr_wait(line->display[0], "state", "on");
	EXPECT_EQ(33000, attr_int(hwmon, "temp1_input"));
}

TEST_F(hwmon, none_where_nothing_can_be_asked)
{
	line_open(&self->line, PTY, "i3touch-p", NULL);
	EXPECT_EQ(NULL, hwmon_of(self->line.display[0]));
	line_close(&self->line);
	line_open(&self->line, PTY, "planar-ps", "none");
	EXPECT_EQ(NULL, hwmon_of(self->line.display[0]));
}

#define WARMUP_MS	20000
#define AT_ONCE_MS	20

FIXTURE(warming) { struct line line; };
LINE_VARIANT(warming);
ON_MODELS_WITH_A_THERMOMETER(warming, pty);
ON_MODELS_WITH_A_THERMOMETER(warming, tcp);

FIXTURE_SETUP(warming) { line_open(&self->line, variant->transport, variant->model, NULL); }
FIXTURE_TEARDOWN(warming) { line_close(&self->line); }

TEST_F(warming, a_scrape_does_not_wait)
{
	const char *display = self->line.display[0], *hwmon = hwmon_of(display);
	struct line *line = &self->line;
	long warm = attr_int(hwmon, "temp1_input"), end;
	struct job *power_on;
	glob_t sensors;

	ASSERT_EQ(0, glob(format("%s/*_input", hwmon), 0, NULL, &sensors));
	attr_set(display, "power", "0");
	sim(line, "option warmup %d", WARMUP_MS);
	power_on = job_write(display, "power", "1");
	attr_wait(display, "state", "warming");

	/* At an odd pace, so that some fall in the driver's exchanges and some between them. */
	for (end = now_ms() + WARMUP_MS / 2; now_ms() < end; sleep_ms(370)) {
		for (size_t i = 0; i < sensors.gl_pathc; i++) {
			long start = now_ms();

			ASSERT_EQ(-ENODATA, attr_error(hwmon, basename(sensors.gl_pathv[i])));
			ASSERT_GT(AT_ONCE_MS, now_ms() - start);
		}
	}

	EXPECT_EQ(0, job_join(power_on));
	attr_wait(display, "state", "on");
	EXPECT_EQ(warm, attr_int(hwmon, "temp1_input"));
}

FIXTURE(sensors) { struct line line; };
LINE_VARIANT(sensors);
ON_SERDEV_AND_USB(sensors, planar_ps);
/* A pty's displays have no parent, which libsensors treats differently. */
ON(sensors, pty, planar_ps);

FIXTURE_SETUP(sensors) { line_open(&self->line, variant->transport, variant->model, "1,2,5,all"); }
FIXTURE_TEARDOWN(sensors) { line_close(&self->line); }

TEST_F(sensors, tells_displays_apart)
{
	struct line *line = &self->line;
	struct output plain, json;

	sim(line, "set @1 temp1_input -12");
	sim(line, "set @1 in0_input 51");
	sim(line, "set @2 temp1_input 47");
	EXPECT_EQ(NULL, hwmon_of(line->display[3]));

	plain = run("sensors %s", chip_of(line->display[0]));
	EXPECT_EQ(0, plain.status);
	EXPECT_CONTAINS(plain.out, "display:");
	EXPECT_CONTAINS(plain.out, "-12.0");
	EXPECT_CONTAINS(plain.out, "5.10 V");
	EXPECT_EQ(NULL, strstr(plain.out, "+47.0"));

	/* Its versions differ in their blanks. */
	json = run("set -o pipefail; sensors -j %s | tr -d ' '", chip_of(line->display[1]));
	EXPECT_EQ(0, json.status);
	EXPECT_CONTAINS(json.out, "\"+12V\"");
	EXPECT_CONTAINS(json.out, "\"temp1_input\":47.000");
	EXPECT_EQ(NULL, strstr(json.out, "-12.0"));

	EXPECT_EQ(3, count_in(run("sensors").out, "signage-"));
	line_detach(line);
	EXPECT_EQ(0, count_in(run("ls -l /sys/class/hwmon").out, "sensors."));
}

TEST_HARNESS_MAIN
