// SPDX-License-Identifier: GPL-2.0
/* What signagectl detect prints for the configuration, and doctor on ports. */
#include <sys/mount.h>

#include "lib/selftest.h"
#include "lib/tool.h"
#include "lib/wire.h"

FIXTURE(adapter) { struct line line; };
FIXTURE_VARIANT(adapter) { const char *serial, *twins_serial, *link; };
FIXTURE_VARIANT_ADD(adapter, usb_own_serial) { "A1", "A2", "by-id/b" };
FIXTURE_VARIANT_ADD(adapter, usb_shared_serial) { "A1", "A1", "by-path/b" };
FIXTURE_VARIANT_ADD(adapter, usb_no_serial) { "", "A2", "by-path/b" };
FIXTURE_VARIANT_ADD(adapter, usb_factory_serial) { "0001", "A2", "by-path/b" };
FIXTURE_VARIANT_ADD(adapter, usb_serial_that_udev_drops) { "A\xff", "A2", "by-path/b" };

/* QEMU's adapter always has a serial number, and the root hub stands in for a second adapter. */
FIXTURE_SETUP(adapter)
{
	line_prepare(&self->line, USB, "i3touch-p", NULL);
	pretend(find_path(USB_ADAPTER "/serial"), variant->serial);
	pretend("/sys/bus/usb/devices/usb1/serial", variant->twins_serial);
	run("for by in /dev/serial/by-id /dev/serial/by-path; do mkdir -p $by; %s %s $by/b; done",
	    "ln -s ../../ttyS0 $by/a; ln -s", self->line.tty);
}

FIXTURE_TEARDOWN(adapter)
{
	run("rm -r /dev/serial");
	line_close(&self->line);
}

TEST_F(adapter, detect_prints_the_link_that_survives_a_reboot)
{
	char *port = format("\nport = /dev/serial/%s\n", variant->link);

	EXPECT_CONTAINS(ctl("detect %s", self->line.tty), port);
	EXPECT_CONTAINS(ctl("detect /dev/serial/by-id/b"), port);
	EXPECT_CONTAINS(ctl("detect /dev/serial/by-path/b"), "\nport = /dev/serial/by-path/b\n");
}

/* Appends as the shell does, and returns what keep --check then makes of the file. */
static char *append_detected(const char *config, const char *arguments)
{
	run("signagectl -c %s detect %s | tee -a %s", config, arguments, config);
	return ctl("-c %s keep --check", config);
}

TEST(what_is_unsettled_is_printed_only_as_comments)
{
	static const char *const models[] = { "planar-ps", "viewsonic-lfd" };
	struct line line;
	char *config;

	for (int i = 0; i < ARRAY_SIZE(models); i++) {
		line_prepare(&line, PTY, models[i], "1,2");
		sim(&line, "set @all power 0");
		config = file_of("[defaults]\nmodel = lg-signage");
		EXPECT_EQ(0, count_in(append_detected(config, format("%s --id 2", line.tty)),
				      "display-"));
		EXPECT_STREQ("[defaults]\nmodel = lg-signage\n",
			     run("grep '^[^#]' %s", config).out);
		EXPECT_EQ(2, count_in(run("cat %s", config).out, "\n# [display-"));
	}

	sim(&line, "option cable out");
	EXPECT_STREQ("", run("signagectl detect %s", line.tty).out);
}

TEST(appending_what_detect_prints_never_breaks_the_file)
{
	char *config = file_of("[away]\nport = /dev/away\nmodel = lg-signage");
	struct line line;

	line_prepare(&line, PTY, "planar-ps", "1,3");
	append_detected(config, line.tty);
	append_detected(config, line.tty);
	EXPECT_STREQ("2\n", run("grep -c '^\\[' %s", config).out);
	EXPECT_CONTAINS(run("cat %s", config).out, "has this port already, as [display-pts");

	append_detected(config, format("%s --id 3", line.tty));
	EXPECT_STREQ("3\n", run("grep -c '^\\[' %s", config).out);

	/* Another display has been put in its place. */
	sim(&line, "reset nec-multisync 3");
	append_detected(config, format("%s --id 3", line.tty));
	EXPECT_CONTAINS(run("cat %s", config).out, "\n# model = nec-multisync\n");
}

TEST_UNPOLLED(attach_check_says_whether_a_port_is_attached_as_configured)
{
	static const struct { int status; const char *model, *first, *second; } files[] = {
		{ 0, "planar-ps", "volume = 3", "id = all\nbaud = 9600" },
		{ 0, "planar-ps", "id = 99", "id = 1" },
		{ 1, "viewsonic-lfd", "", "id = all" },
		{ 1, "planar-ps", "id = 2", "id = all" },
		{ 1, "planar-ps", "", "id = all\nbaud = 19200" },
		/* The second section has an error, so the driver has one display too many. */
		{ 1, "planar-ps", "", "id = 300" },
		{ 2, "planar", "", "id = all" },
	};
	struct line line;
	char *config;

	line_open(&line, PTY, "planar-ps", "1,all");
	for (int i = 0; i < ARRAY_SIZE(files); i++) {
		config = file_of("[defaults]\nmodel = %s\n[a]\nport = %s\n%s\n[b]\nport = %s\n%s\n",
				 files[i].model, line.tty, files[i].first, line.tty,
				 files[i].second);
		EXPECT_TRUE(ctl_fails(files[i].status, "", "-c %s attach %s --configured --check",
				      config, line.tty));
	}
	EXPECT_TRUE(ctl_fails(5, "no section", "-c %s attach /dev/ttyS0 --configured --check",
			      config));
	EXPECT_TRUE(ctl_fails(2, "goes with --configured", "attach %s --check", line.tty));

	config = file_of("[a]\nport = %s\nmodel = planar-ps\n", line.tty);
	line_detach(&line);
	EXPECT_TRUE(ctl_fails(1, "is not attached", "-c %s attach %s --configured --check", config,
			      line.tty));
	EXPECT_STREQ("", frames_sent(&line));
}

FIXTURE(dead) { struct line line; };
FIXTURE_VARIANT(dead) { const char *fault, *finding; };
FIXTURE_VARIANT_ADD(dead, silence) { "option cable out", "no answer" };
FIXTURE_VARIANT_ADD(dead, loopback) { "option cable loopback", "loopback" };
FIXTURE_VARIANT_ADD(dead, garbage) { "next always do instead f8 80 e0", "no frame" };

FIXTURE_SETUP(dead)
{
	line_prepare(&self->line, PTY, "planar-ps", NULL);
	sim(&self->line, "%s", variant->fault);
}

FIXTURE_TEARDOWN(dead)
{
	line_close(&self->line);
}

TEST_F(dead, doctor_tells_what_is_on_a_free_port)
{
	struct output output = run("signagectl doctor %s", self->line.tty);

	EXPECT_EQ(1, output.status);
	EXPECT_CONTAINS(output.out, variant->finding);
	EXPECT_CONTAINS(output.err, variant->finding);
}

TEST_F(dead, doctor_tells_why_a_display_is_silent)
{
	struct output output;

	line_attach(&self->line);
	line_hurry(&self->line);
	EXPECT_EQ(-ETIMEDOUT, attr_error(self->line.display[0], "power"));
	output = run("signagectl doctor");
	EXPECT_EQ(1, output.status);
	EXPECT_CONTAINS(output.out, variant->finding);
	EXPECT_EQ(1, count_in(output.out, "PROBLEM"));
}

TEST_UNPOLLED(doctor_reports_what_a_unit_answers)
{
	struct line line;
	char *report;

	line_open(&line, PTY, "i3touch-p", NULL);
	sim(&line, "next match a9 1b do refuse");
	report = ctl("doctor");
	EXPECT_CONTAINS(report, "i3touch-p on pts");
	EXPECT_CONTAINS(report, " volume = 20\n");
	EXPECT_CONTAINS(report, " freeze: the display refused\n");
	EXPECT_STREQ("", sets_made(&line));
}

TEST(uart_with_a_console_or_a_getty_is_found_by_doctor)
{
	struct output output;
	struct line line;

	EXPECT_CONTAINS(run("signagectl doctor /dev/ttyS0").out, "is the kernel's console");
	EXPECT_CONTAINS(run("signagectl doctor /dev/ttyUSB9").out, "plugged in?");

	line_prepare(&line, UART, "planar-ps", NULL);
	command_start("getty -L 9600 %s", line.tty);
	WAIT_UNTIL(*frames_sent(&line));
	output = run("signagectl doctor %s", line.tty);
	EXPECT_EQ(1, output.status);
	EXPECT_CONTAINS(output.out, "has a getty");
}

/* Enforcing signatures cannot be undone. */
TEST(doctor_explains_a_missing_module)
{
	ASSERT_EQ(0, run("rmmod signage").status);
	EXPECT_CONTAINS(run("signagectl doctor").out, "installed but not loaded");

	own_mounts();
	ASSERT_EQ(0, mount("tmpfs", "/sys/module", "tmpfs", 0, NULL));
	run("mkdir -p /sys/module/module/parameters; echo Y >/sys/module/module/parameters/%s",
	    "sig_enforce");
	EXPECT_CONTAINS(run("signagectl doctor").out, "Secure Boot");

	pretend(find_path("/lib/modules/*/modules.dep"), "other.ko: signage.ko\n");
	EXPECT_CONTAINS(run("signagectl doctor").out, "not installed for Linux");
}

TEST_HARNESS_MAIN
