// SPDX-License-Identifier: GPL-2.0
/* signagectl setup: which ports it probes, and what it makes of the answers. */
#include <fnmatch.h>

#include "setup_support.h"

FIXTURE(each) { struct line line; };
LINE_VARIANT(each);
ON_EVERY_MODEL(each, pty);

FIXTURE_SETUP(each)
{
	new_player(&self->line, variant->model, NULL);
}

FIXTURE_TEARDOWN(each)
{
	line_close(&self->line);
}

TEST_F(each, one_command_gives_a_working_display)
{
	bool alike = strstr("clevertouch-v shirui-iip", variant->model);
	struct line *line = &self->line;
	char *shown = ctl("setup %s %s", line->tty,
			  alike ? format("--model %s", variant->model) : "");

	EXPECT_CONTAINS(config_text(), format("\nmodel = %s\n", variant->model));
	EXPECT_CONTAINS(shown, config_text());
	EXPECT_CONTAINS(shown, ctl("status"));
	EXPECT_CONTAINS(shown, "at each boot:\n  signagectl keep\n");
	/* An NEC has to be told which of its sensors to read. */
	EXPECT_EQ(count_in(sets_made(line), "sensor="), count_in(sets_made(line), "="));

	ctl("-d $(sed -n 's/^\\[\\(.*\\)]/\\1/p' " CONFIG ") set volume=33");
	EXPECT_EQ(33, sim_int(line, "get volume"));
}

TEST(a_chain_and_another_speed_are_found_on_request)
{
	struct line chain, fast;
	char *shown;

	new_player(&chain, "lg-signage", "2,3");
	line_prepare(&fast, PTY, "planar-ps", NULL, .baud = 38400);
	shown = ctl("setup %s %s --id 2-3 --baud 38400", chain.tty, fast.tty);
	EXPECT_CONTAINS(shown, "Found lg-signage at 9600 baud, with IDs 2, 3.");
	EXPECT_CONTAINS(config_text(), "model = planar-ps\nid = 1\nbaud = 38400\n");
	EXPECT_STREQ("3", ctl("--all get volume | grep -c 20"));
}

TEST(nothing_is_added_twice)
{
	struct line line;
	char *before;

	new_player(&line, "planar-ps", NULL);
	run("ln -s %s /etc/link", line.tty);
	ctl("setup %s /etc/link %s", line.tty, line.tty);
	EXPECT_EQ(1, count_in(config_text(), "["));

	before = etc_state();
	EXPECT_CONTAINS(ctl("setup %s", line.tty), "is already set up, as [display-pts");
	EXPECT_CONTAINS(ctl("setup /etc/link --id 2"), "To change its model, IDs or speed, edit");
	EXPECT_STREQ(before, etc_state());

	/* As after a reboot with no systemd. */
	run("killall signagectl");
	WAIT_UNTIL(run("pidof signagectl").status);
	EXPECT_CONTAINS(ctl("setup /etc/link"), " hdmi1 ");
	EXPECT_STREQ(before, etc_state());
}

TEST(a_port_that_a_device_key_names_is_configured)
{
	struct line line;

	own_etc();
	line_open(&line, PTY, "planar-ps", NULL);
	file_rewrite(CONFIG, "[lobby]\ndevice = %s\n", line.tty);
	EXPECT_CONTAINS(ctl("setup %s", line.tty), "is already set up, as [lobby]");
	EXPECT_EQ(1, count_in(config_text(), "["));
}

TEST(a_configured_link_that_adapters_can_share_gets_a_warning)
{
	struct line line;

	new_player(&line, "planar-ps", NULL);
	ASSERT_EQ(0, run("mkdir -p /dev/serial").status);
	ASSERT_EQ(0, mount("links", "/dev/serial", "tmpfs", 0, NULL));
	run("cd /dev/serial; for by in by-id by-path; do mkdir $by; ln -s %s $by/a; done",
	    line.tty);
	file_rewrite(CONFIG, "[lobby]\nport = /dev/serial/by-id/a\nmodel = planar-ps\n");
	EXPECT_TRUE(ctl_fails(0, "stable path is /dev/serial/by-path/a", "setup %s", line.tty));
	umount("/dev/serial");
	rmdir("/dev/serial");
}

TEST(a_reader_that_goes_away_does_not_stop_it_halfway)
{
	struct line line;

	new_player(&line, "planar-ps", NULL);
	run("signagectl setup %s | true", line.tty);
	EXPECT_STREQ("20", ctl("get volume"));
}

TEST(a_name_that_is_taken_is_not_used)
{
	struct line line;

	new_player(&line, "planar-ps", NULL);
	file_rewrite(CONFIG, "[DISPLAY-%s-1]\nport = /dev/away\nmodel = lg-signage\n",
		     pts_name(&line));
	ctl("setup %s", line.tty);
	EXPECT_STREQ("planar-ps", ctl("-d display-%s-1.2 get model", pts_name(&line)));
}

TEST(defaults_guide_the_search_and_never_replace_what_was_found)
{
	struct line usual, other;

	own_etc();
	line_prepare(&usual, PTY, "lg-signage", "7", .baud = 19200);
	line_prepare(&other, PTY, "samsung-mdc", NULL);
	file_rewrite(CONFIG, "[Defaults]\nmodel = lg-signage\nid = 7\nbaud = 19200\n");
	ctl("setup %s %s", usual.tty, other.tty);
	EXPECT_STREQ("model = lg-signage\ndisplay_id = 7\nvolume = 20",
		     ctl("-d %s get model display_id volume", usual.tty));
	EXPECT_STREQ("model = samsung-mdc\ndisplay_id = 0\nvolume = 20",
		     ctl("-d %s get model display_id volume", other.tty));
}

TEST(a_default_model_settles_only_a_harmless_doubt)
{
	struct line line;

	new_player(&line, "viewsonic-lfd", NULL);
	sim(&line, "set power 0");
	file_rewrite(CONFIG, "[defaults]\nmodel = planar-ps\n");
	EXPECT_TRUE(ctl_fails(1, "--model MODEL", "setup %s", line.tty));

	line_prepare(&line, PTY, "shirui-iip", NULL);
	EXPECT_TRUE(ctl_fails(1, "--model MODEL", "setup %s", line.tty));
	file_rewrite(CONFIG, "[defaults]\nmodel = Shirui-IIP\n");
	ctl("setup %s", line.tty);
	EXPECT_STREQ("shirui-iip", ctl("get model"));
}

TEST(a_model_in_doubt_is_not_written)
{
	struct line line;

	new_player(&line, "viewsonic-lfd", NULL);
	sim(&line, "set power 0");
	EXPECT_TRUE(ctl_fails(1, "switch the display on", "setup --yes %s", line.tty));
	EXPECT_TRUE(ctl_fails(1, "not as lg-signage", "setup %s --model lg-signage", line.tty));
	sim(&line, "set power 1");
	EXPECT_TRUE(ctl_fails(1, "answers as viewsonic-lfd, not as planar-ps",
			      "setup %s --model planar-ps", line.tty));
	sim(&line, "option cable out");
	EXPECT_TRUE(ctl_fails(3, "no answer", "setup %s --model viewsonic-lfd", line.tty));
	EXPECT_STREQ("", etc_state());

	sim(&line, "option cable in");
	sim(&line, "set power 0");
	EXPECT_CONTAINS(ctl("setup %s --model ViewSonic-LFD", line.tty), " standby ");
	EXPECT_STREQ("viewsonic-lfd", ctl("get model"));
	EXPECT_EQ(0, count_in(config_text(), "#"));
}

TEST(a_terminal_is_asked_for_the_model)
{
	struct session session;
	struct line line;

	new_player(&line, "shirui-iip", NULL);
	session = session_start(format("setup %s", line.tty));
	session_answer(&session, "Type clevertouch-v or shirui-iip", 1, "\n");
	EXPECT_EQ(1, session_end(&session));

	session = session_start(format("setup %s", line.tty));
	session_answer(&session, "Type ", 1, "\004");
	EXPECT_EQ(1, session_end(&session));

	session = session_start(format("setup %s", line.tty));
	session_answer(&session, "Type ", 1, "\003");
	EXPECT_EQ(1, session_end(&session));
	EXPECT_CONTAINS(session.shown, "interrupted");

	session = session_start(format("setup --yes %s", line.tty));
	EXPECT_EQ(1, session_end(&session));
	EXPECT_CONTAINS(session.shown, "--model MODEL");
	EXPECT_STREQ("", etc_state());

	session = session_start(format("setup %s", line.tty));
	session_answer(&session, "Type ", 1, "planar-ps\n");
	session_answer(&session, "Type ", 2, "or\n");
	session_answer(&session, "Type ", 3, " Shirui-IIP\t\n");
	EXPECT_EQ(0, session_end(&session));
	EXPECT_STREQ("shirui-iip", ctl("get model"));
}

TEST(one_port_that_fails_leaves_the_file_alone)
{
	struct line good, dead;

	new_player(&good, "planar-ps", NULL);
	line_prepare(&dead, PTY, "planar-ps", NULL);
	sim(&dead, "option cable out");
	EXPECT_TRUE(ctl_fails(3, CONFIG " was not changed", "setup %s %s", good.tty, dead.tty));
	EXPECT_STREQ("", etc_state());
	EXPECT_EQ(NULL, find_path("/sys/class/signage/*"));
}

TEST(what_cannot_work_is_refused_before_anything_is_sent)
{
	struct command holder;
	struct line line;

	new_player(&line, "planar-ps", NULL);
	EXPECT_TRUE(ctl_fails(1, "plugged in?", "setup %s /dev/ttyUSB9", line.tty));
	EXPECT_TRUE(ctl_fails(1, "not a serial port", "setup %s /tmp", line.tty));
	EXPECT_TRUE(ctl_fails(1, "not a serial port", "setup /dev/null"));
	EXPECT_TRUE(ctl_fails(1, "the kernel's console", "setup --yes /dev/ttyS0"));
	EXPECT_TRUE(ctl_fails(2, "choose from: clevertouch-v", "setup %s --model acme", line.tty));
	EXPECT_TRUE(ctl_fails(2, "--id 3-1", "setup %s --id 3-1", line.tty));
	EXPECT_TRUE(ctl_fails(2, "not a speed", "setup %s --baud fast", line.tty));
	run("ln -s %s '/etc/a\n[b]'", line.tty);
	EXPECT_TRUE(ctl_fails(2, "not printable", "setup '/etc/a\n[b]'"));

	holder = command_start("sleep 1000 <%s", line.tty);
	WAIT_UNTIL(!strcmp(attr_read(format("/proc/%d", holder.pid), "comm"), "sleep"));
	EXPECT_TRUE(ctl_fails(1, format("in use by process %d (sleep)", holder.pid), "setup %s",
			      line.tty));

	become_user(true);
	EXPECT_TRUE(ctl_fails(1, "needs root", "setup %s", line.tty));
	EXPECT_STREQ("", frames_sent(&line));
	EXPECT_EQ(NULL, find_path(CONFIG));
}

TEST(a_machine_with_no_free_port_says_so)
{
	struct output output;

	own_etc();
	output = run("signagectl setup --yes");
	EXPECT_EQ(5, output.status);
	EXPECT_STREQ("/dev/ttyS0 is the kernel's console, so it is left alone.\n", output.out);
	EXPECT_CONTAINS(output.err, "no free serial port");
}

FIXTURE(ports) { struct line usb, uart; };
FIXTURE_VARIANT(ports) { };
FIXTURE_VARIANT_ADD(ports, usb_and_uart) { };

FIXTURE_SETUP(ports)
{
	own_etc();
	line_prepare(&self->usb, USB, "planar-ps", NULL);
	line_prepare(&self->uart, UART, "i3touch-p", NULL);
}

FIXTURE_TEARDOWN(ports)
{
	line_close(&self->usb);
	line_close(&self->uart);
}

TEST_F(ports, with_no_terminal_they_are_only_listed)
{
	struct output output = run("yes | signagectl setup");
	struct session session;

	EXPECT_EQ(2, output.status);
	EXPECT_CONTAINS(output.out, format("ports:\n  %-13s built-in port\n", self->uart.tty));
	EXPECT_CONTAINS(output.out, format("\n  %-13s USB adapter: QEMU", self->usb.tty));
	EXPECT_EQ(2, count_in(output.out, "\n  /dev/"));
	EXPECT_CONTAINS(output.err, "signagectl setup --yes");

	/* Nobody would see the question. */
	session = session_start("setup 2>/dev/null");
	EXPECT_EQ(2, session_end(&session));
	EXPECT_STREQ("", frames_sent(&self->usb));
	EXPECT_STREQ("", frames_sent(&self->uart));
	EXPECT_STREQ("", etc_state());
}

TEST_F(ports, only_a_yes_lets_one_be_probed)
{
	struct session session = session_start("setup");

	session_answer(&session, "[y/N]", 1, "\n");
	session_answer(&session, "[y/N]", 2, "yellow\n");
	EXPECT_EQ(5, session_end(&session));
	EXPECT_STREQ("", frames_sent(&self->usb));

	session = session_start("setup");
	session_answer(&session, format("%s? [y/N]", self->uart.tty), 1, "n\n");
	session_answer(&session, format("%s? [y/N]", self->usb.tty), 1, "Y\n");
	EXPECT_EQ(0, session_end(&session));
	EXPECT_STREQ("", frames_sent(&self->uart));
	EXPECT_STREQ("planar-ps", ctl("get model"));
}

TEST_F(ports, ctrl_c_drops_what_was_found_already)
{
	struct session session = session_start("setup");

	session_answer(&session, "[y/N]", 1, "y\n");
	session_answer(&session, "[y/N]", 2, "\003");
	EXPECT_EQ(1, session_end(&session));
	EXPECT_CONTAINS(session.shown, "Found i3touch-p");
	EXPECT_STREQ("", etc_state());
}

TEST_F(ports, yes_probes_those_that_are_free)
{
	struct command holder = command_start("sleep 1000 <%s", self->uart.tty);
	char *before;

	WAIT_UNTIL(!strcmp(attr_read(format("/proc/%d", holder.pid), "comm"), "sleep"));
	EXPECT_CONTAINS(ctl("setup --yes"), "(sleep), so it is left alone");
	EXPECT_STREQ("", frames_sent(&self->uart));

	kill(holder.pid, SIGKILL);
	command_join(&holder);
	EXPECT_CONTAINS(ctl("setup --yes"), format("%s is already set up", self->usb.tty));
	EXPECT_EQ(2, count_in(config_text(), "["));

	before = etc_state();
	EXPECT_EQ(2, count_in(ctl("setup"), " hdmi1 "));
	EXPECT_STREQ(before, etc_state());
}

/* The guest has no udev, and so no links in /dev/serial. */
TEST_F(ports, an_adapter_is_found_again_under_another_number)
{
	struct line *usb = &self->usb;
	const char *old_tty = usb->tty;
	char *port;

	ctl("setup %s %s", usb->tty, self->uart.tty);
	EXPECT_CONTAINS(config_text(), format("port = %s\n", self->uart.tty));
	port = ctl("ports | head -n 1");
	ASSERT_EQ(0, fnmatch("/sys/devices/*/usb[*]/[*]-1/[*]-1:1.0/ttyUSB[*]/tty/ttyUSB[*]", port,
			     0));

	/* A tty that is still open keeps its number from the next one. */
	ASSERT_LE(0, open(old_tty, O_RDONLY | O_NOCTTY | O_NONBLOCK | O_CLOEXEC));
	line_unplug(usb);
	EXPECT_CONTAINS(run("signagectl doctor '%s'", port).out, "plugged in?");
	line_replug(usb);
	ASSERT_STRNE(old_tty, usb->tty);

	EXPECT_CONTAINS(run("signagectl doctor '%s'", port).out, "has a planar-ps");
	EXPECT_CONTAINS(ctl("detect '%s'", port), format("port = %s\n", port));
	/* Without quotes, the shell fills in the numbers. */
	EXPECT_CONTAINS(ctl("detect %s", port), format("port = %s\n", port));
	EXPECT_STREQ("SIGNAGE_CONFIGURED=1\n",
		     run("DEVNAME=%s signagectl udev import", usb->tty).out);

	ctl("attach '%s' --configured --daemon", port);
	ctl("-d display-%s-1 set volume=33", basename(old_tty));
	EXPECT_EQ(33, sim_int(usb, "get volume"));
	EXPECT_CONTAINS(ctl("setup %s", usb->tty), "is already set up");
	EXPECT_CONTAINS(ctl("setup '%s'", port), "is already set up");
	EXPECT_STREQ("", run("signagectl setup %s", usb->tty).err);
}

TEST_F(ports, a_path_that_fits_several_ttys_means_none)
{
	EXPECT_TRUE(ctl_fails(1, "No such file", "detect '/sys/devices/virtual/tty/tty[12]'"));
}

TEST_F(ports, a_section_that_has_an_adapters_number_gets_a_warning)
{
	struct output output;

	file_rewrite(CONFIG, "[a]\nport = %s\nmodel = planar-ps\n[b]\nport = %s\nmodel = %s\n",
		     self->usb.tty, self->uart.tty, "i3touch-p");
	output = run("signagectl setup");
	EXPECT_EQ(0, output.status);
	EXPECT_CONTAINS(output.err, "warning: the port of [a] could lead to another adapter");
	EXPECT_CONTAINS(output.err, "stable path is /sys/devices/");
	EXPECT_EQ(1, count_in(output.err, "warning"));
}

TEST_HARNESS_MAIN
