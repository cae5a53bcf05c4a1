// SPDX-License-Identifier: GPL-2.0
/* Faults and temperatures, in signagectl metrics and doctor. */
#include "lib/selftest.h"
#include "lib/tool.h"
#include "lib/wire.h"

#define FAULT		"\nsignage_fault{display=\"signage0\",kind=\"%s\"} %d\n"
#define TEMPERATURE	"\nsignage_temperature_celsius{display=\"signage0\",sensor=\"%s\"} %s\n"

FIXTURE(health) { struct line line; };
LINE_VARIANT(health, const char *faults[5]; const char *raw; int sensors;);

FIXTURE_VARIANT_ADD(health, pty_samsung_mdc) {
	.transport = PTY, .model = MODEL_samsung_mdc, .faults = { "lamp", "fan", "temperature" },
	.raw = "41", .sensors = 1,
};

FIXTURE_VARIANT_ADD(health, pty_lg_signage) {
	.transport = PTY, .model = MODEL_lg_signage, .faults = { "lamp", "fan" }, .raw = "41",
	.sensors = 1,
};

FIXTURE_VARIANT_ADD(health, pty_nec_multisync) {
	.transport = PTY, .model = MODEL_nec_multisync,
	.faults = { "lamp", "fan", "temperature", "supply" }, .raw = "82", .sensors = 2,
};

FIXTURE_VARIANT_ADD(health, pty_philips_sicp) {
	.transport = PTY, .model = MODEL_philips_sicp, .raw = "41", .sensors = 1,
};

FIXTURE_SETUP(health)
{
	line_open(&self->line, variant->transport, variant->model, NULL);
	sim(&self->line, "set temp1_input %s", variant->raw);
}

FIXTURE_TEARDOWN(health)
{
	line_close(&self->line);
}

TEST_F_SCRIPTED(health, metrics_have_each_fault_and_sensor)
{
	const char *const *faults = variant->faults;
	struct line *line = &self->line;
	char *text = ctl("metrics");
	int count = 0;

	EXPECT_CONTAINS(text, format(TEMPERATURE, "display", "41"));
	EXPECT_EQ(variant->sensors, count_in(text, "\nsignage_temperature_celsius"));
	for (; faults[count]; count++) {
		EXPECT_CONTAINS(text, format(FAULT, faults[count], 0));
		sim(line, "set %s_fault 1", faults[count]);
		text = ctl("metrics");
		EXPECT_CONTAINS(text, format(FAULT, faults[count], 1));
	}
	EXPECT_EQ(count, count_in(text, "\nsignage_fault"));

	sim(line, "set power 0");
	text = ctl("metrics");
	EXPECT_EQ(0, count_in(text, "\nsignage_fault") + count_in(text, "\nsignage_temperature"));
}

TEST_F_SCRIPTED(health, doctor_lists_it_and_changes_nothing)
{
	struct line *line = &self->line;
	char *report = ctl("doctor");
	struct output output;

	EXPECT_CONTAINS(report, " volume = 20\n");
	EXPECT_CONTAINS(report, " temperature of display = 41 C");
	/* With several sensors, one has to be chosen before it can be read. */
	EXPECT_STREQ(variant->sensors > 1 ? "sensor=1 sensor=2 " : "", sets_made(line));
	EXPECT_EQ(0, sim_int(line, "count dangerous"));
	if (!variant->faults[0])
		return;

	sim(line, "set fan_fault 1");
	output = run("signagectl doctor");
	EXPECT_EQ(1, output.status);
	EXPECT_CONTAINS(output.out, "PROBLEM  signage0 reports a fan fault");
}

TEST(halves_and_frost_are_kept)
{
	struct line line;

	line_open(&line, PTY, "nec-multisync", NULL);
	sim(&line, "set temp2_input -7");
	EXPECT_CONTAINS(ctl("metrics"), format(TEMPERATURE, "display2", "-3.5"));
}

TEST_UNPOLLED(what_a_unit_refuses_or_ignores_has_no_sample)
{
	struct line line;
	char *text;

	line_open(&line, PTY, "lg-signage", NULL);
	sim(&line, "set temp1_input 41");
	sim(&line, "next always match %s do refuse", to_hex("'sv 01 02'"));
	sim(&line, "next always match %s do lose-request", to_hex("'dp 01'"));
	sim(&line, "next always match %s do lose-request", to_hex("'dw 01'"));
	text = ctl("metrics");
	EXPECT_EQ(0, count_in(text, "\nsignage_fault") + count_in(text, "\nsignage_signal"));
	EXPECT_CONTAINS(text, format(TEMPERATURE, "display", "41"));
	EXPECT_EQ(3, count_sent(&line, to_hex("'dp 01'")));
	EXPECT_EQ(3, count_sent(&line, to_hex("'dw 01'")));
	EXPECT_STREQ("on", attr_read(line.display[0], "state"));
}

TEST_UNPOLLED(one_lost_answer_costs_no_sample)
{
	struct line line;

	line_open(&line, PTY, "lg-signage", NULL);
	sim(&line, "next match %s do lose-reply", to_hex("'dp 01'"));
	EXPECT_CONTAINS(ctl("metrics"), format(FAULT, "lamp", 0));
}

/* A NEC that does not know a command says "busy", which the driver rides out for 15 s. */
TEST_UNPOLLED(a_unit_that_is_always_busy_is_waited_for_once)
{
	char *diagnosis = to_hex("01 '0A0A04' 02 'B1'"), *text;
	struct line line;

	line_open(&line, PTY, "nec-multisync", NULL);
	sim(&line, "next always match %s do instead %s", diagnosis,
	    to_hex("01 '00AB04' 02 'BE' 03 01 0d"));
	text = ctl("metrics");
	EXPECT_EQ(0, count_in(text, "\nsignage_fault"));
	EXPECT_EQ(2, count_in(text, "\nsignage_temperature_celsius"));
	/* It stands for signal and the four faults. The driver asks at most twice a second. */
	EXPECT_LE(1, count_sent(&line, diagnosis));
	EXPECT_GE(2 * 15 + 1, count_sent(&line, diagnosis));
}

TEST_HARNESS_MAIN
