// SPDX-License-Identifier: GPL-2.0
/* The hardware's delays are removed, and a display's own are put up with. */
#include "lib/selftest.h"
#include "lib/tool.h"
#include "lib/wire.h"

FIXTURE(port) { struct line line; const char *tty; };
LINE_VARIANT(port, const char *knob; int found;);
ON(port, usb, planar_ps, "device/latency_timer", 12);
ON(port, uart, planar_ps, "rx_trig_bytes", 14);

FIXTURE_SETUP(port)
{
	line_prepare(&self->line, variant->transport, variant->model, NULL);
	self->tty = format("/sys/class/tty/%s", basename(self->line.tty));
}

FIXTURE_TEARDOWN(port)
{
	line_close(&self->line);
}

TEST_F(port, is_quickened_and_put_back)
{
	attr_set(self->tty, variant->knob, "%d", variant->found);

	line_attach(&self->line);
	EXPECT_EQ(1, attr_int(self->tty, variant->knob));
	EXPECT_EQ(20, attr_int(self->line.display[0], "volume"));
	line_detach(&self->line);
	EXPECT_EQ(variant->found, attr_int(self->tty, variant->knob));

	ctl("detect %s", self->line.tty);
	EXPECT_EQ(variant->found, attr_int(self->tty, variant->knob));
}

FIXTURE(slow) { struct line line; };
LINE_VARIANT(slow, const char *ids;);
ON(slow, pty, shirui_iip);
ON(slow, pty, i3touch_p, "1,2,all");
ON(slow, pty, planar_ps, "1,2,5,all");

FIXTURE_SETUP(slow)
{
	line_prepare(&self->line, variant->transport, variant->model, variant->ids);
	sim(&self->line, "option @all latency 600");
	sim(&self->line, "set power 0");
	line_attach(&self->line);
}

FIXTURE_TEARDOWN(slow)
{
	line_close(&self->line);
}

TEST_F(slow, display_works_with_the_defaults)
{
	const char *display = self->line.display[0];

	EXPECT_EQ(0, attr_write(display, "power", "1"));
	EXPECT_EQ(0, attr_write(display, "volume", "31"));
	EXPECT_EQ(0, attr_write(display, "key", "menu")) TH_LOG("%s", sim(&self->line, "log"));
	EXPECT_EQ(31, attr_int(display, "volume"));
	EXPECT_EQ(1, sim_int(&self->line, "count key"));
	for (int i = 0; i < self->line.count; i++)
		EXPECT_STRNE("unreachable", attr_read(self->line.display[i], "state"));
}

TEST_HARNESS_MAIN
