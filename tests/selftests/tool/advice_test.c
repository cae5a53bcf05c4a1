// SPDX-License-Identifier: GPL-2.0
/* What signagectl suggests about a display that never answers. */
#include "lib/selftest.h"
#include "lib/tool.h"

FIXTURE(silent) { struct line line; };
LINE_VARIANT(silent, const char *advice;);

ON(silent, pty, sony_bravia, .advice = "RS232C control is set to the serial port, and standby_en");
ON(silent, pty, samsung_mdc, .advice = "PC Connection Cable is RS-232C");
ON(silent, pty, iiyama_lh, .advice = "its power-save mode lets it wake");
ON(silent, pty, benq_lfd, .advice = "fixed at a higher speed");
ON(silent, pty, maxhub_v6, .advice = "try shirui-iip or clevertouch-v");
ON(silent, pty, clevertouch_v, .advice = "try the model maxhub-v6");
ON(silent, pty, shirui_iip, .advice = "try the model maxhub-v6");

FIXTURE_SETUP(silent)
{
	line_prepare(&self->line, variant->transport, variant->model, NULL);
	sim(&self->line, "option dead 1");
	ctl("attach --daemon %s --model %s", self->line.tty, variant->model);
}

FIXTURE_TEARDOWN(silent) { }

TEST_F(silent, a_read_and_doctor_give_its_models_advice)
{
	EXPECT_TRUE(ctl_fails(3, variant->advice, "get power"));
	EXPECT_CONTAINS(run("signagectl doctor").out, variant->advice);
}

TEST(a_panel_that_answers_is_not_taken_for_a_newer_one)
{
	struct line line;
	char *report;

	line_open(&line, PTY, "clevertouch-v", NULL);
	sim(&line, "set power 0");
	attr_wait(line.display[0], "power", "0");
	report = ctl("doctor");
	EXPECT_CONTAINS(report, "is in standby");
	EXPECT_EQ(NULL, strstr(report, "maxhub-v6"));
}

TEST_HARNESS_MAIN
