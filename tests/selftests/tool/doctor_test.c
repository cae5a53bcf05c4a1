// SPDX-License-Identifier: GPL-2.0
/* What signagectl doctor says of the model, of keep and of the clock. */
#include <sched.h>
#include <sys/mount.h>

#include "lib/clock.h"
#include "lib/selftest.h"
#include "lib/tool.h"
#include "lib/wire.h"

#define SECTION		"[a]\ndevice = /dev/signage0\n"
#define NOT_RUNNING	"PROBLEM  keep is not running"

/* What doctor prints. The test fails unless it exits with @status. */
static char *findings(int status, const char *arguments)
{
	struct output output = run("signagectl %s doctor", arguments);

	if (output.status != status)
		fail("doctor gave %d: %s%s", output.status, output.out, output.err);
	return output.out;
}

static char *with(const char *config)
{
	return format("-c %s", file_of("%s", config));
}

FIXTURE(mistaken) { struct line line; };
LINE_VARIANT(mistaken, const char *really;);
ON(mistaken, pty, planar_ps, .really = "viewsonic-lfd");
ON(mistaken, pty, viewsonic_lfd, .really = "planar-ps");
ON(mistaken, pty, benq_lfd, .really = "planar-ps");

FIXTURE_SETUP(mistaken)
{
	line_prepare(&self->line, variant->transport, variant->model, NULL);
	sim(&self->line, "reset %s", variant->really);
	line_attach(&self->line);
}

FIXTURE_TEARDOWN(mistaken)
{
	line_close(&self->line);
}

TEST_F_UNPOLLED(mistaken, the_real_model_is_named_with_queries_only)
{
	struct line *line = &self->line;

	/* The first try at each signature is lost. */
	sim(line, "next match %s do lose-reply", to_hex("'801g' b1"));
	sim(line, "next match %s do lose-reply", to_hex("'801g' 7a"));
	EXPECT_CONTAINS(findings(1, ""),
			format("PROBLEM  signage0 is attached as a %s, but answers as a %s.",
			       variant->model, variant->really));
	EXPECT_EQ(sim_int(line, "requests"),
		  count_sent(line, "'801g'") + count_sent(line, "'D01g'"));
}

TEST_F(mistaken, standby_proves_nothing)
{
	sim(&self->line, "set power 0");
	EXPECT_CONTAINS(findings(0, ""), "signage0 is in standby");
}

TEST_F(mistaken, a_user_is_told_what_was_not_checked)
{
	ASSERT_EQ(0, run("chgrp video /dev/signage0 && chmod 660 /dev/signage0").status);
	become_user(true);
	EXPECT_CONTAINS(run("signagectl doctor").out, "note     Only root can check that signage0");
}

TOOL_FIXTURE(right, NULL);
ON_EVERY_MODEL(right, pty);

TEST_F(right, raises_no_alarm_on_or_in_standby)
{
	line_no_gap(&self->line);
	line_uncache(&self->line);
	EXPECT_EQ(0, count_in(findings(0, ""), "\nwarning"));
	sim(&self->line, "set power 0");
	EXPECT_EQ(0, count_in(findings(0, ""), "\nwarning"));
}

TEST(to_refuse_its_own_signature_is_no_proof)
{
	struct line line;

	line_open(&line, PTY, "planar-ps", NULL);
	sim(&line, "option refuses picture_mode");
	EXPECT_CONTAINS(findings(0, ""), " picture_mode: the display refused\n");
}

TEST(a_benq_is_not_taken_for_the_planar_whose_query_it_answers)
{
	static const char *const models[] = { "planar-ps", "viewsonic-lfd" };
	struct line line;

	for (int i = 0; i < ARRAY_SIZE(models); i++) {
		line_prepare(&line, PTY, models[i], NULL);
		sim(&line, "reset benq-lfd");
		line_attach(&line);
		EXPECT_CONTAINS(findings(1, ""), "but answers as a benq-lfd.");
		EXPECT_STREQ("", sets_made(&line));
		line_close(&line);
	}
}

TEST(an_input_of_the_other_model_is_a_hint)
{
	struct line line;

	line_prepare(&line, PTY, "clevertouch-v", NULL);
	sim(&line, "reset shirui-iip");
	sim(&line, "set input dp1");
	line_attach(&line);
	EXPECT_CONTAINS(findings(0, ""), "\nwarning  signage0 shows input 0x11, which a clever");
	EXPECT_CONTAINS(findings(0, ""), "On a shirui-iip it is dp1.");
}

FIXTURE(player) { struct line line; };

FIXTURE_SETUP(player)
{
	set_clock("2026-06-01 12:00:00");
	line_open(&self->line, PTY, "i3touch-p", "1,2");
}

FIXTURE_TEARDOWN(player)
{
	line_close(&self->line);
}

static int keep_sockets(void)
{
	return count_in(run("cat /proc/net/unix").out, "/run/signage/keep");
}

static struct command start_keep(const char *arguments)
{
	int before = keep_sockets();
	struct command keep = command_start("signagectl %s", arguments);

	WAIT_UNTIL(keep_sockets() > before);
	return keep;
}

/* For this process and its children, @folder is a new file system. */
static void cover(const char *folder, const char *type, const char *flags)
{
	if (run("mkdir -p %s", folder).status || unshare(CLONE_NEWNS) ||
	    mount(NULL, "/", NULL, MS_REC | MS_PRIVATE, NULL) ||
	    mount(type, folder, type, 0, flags))
		fail("cannot mount over %s: %m", folder);
}

TEST_F(player, hours_and_settings_need_keep)
{
	char *hours = with(SECTION "on = always\n");

	EXPECT_CONTAINS(findings(1, hours), NOT_RUNNING);
	EXPECT_CONTAINS(findings(1, hours), format("Start 'signagectl %s keep' at boot", hours));
	EXPECT_CONTAINS(findings(1, with("[defaults]\nvolume = 3\n" SECTION)), NOT_RUNNING);
	EXPECT_EQ(0, count_in(findings(0, with(SECTION)), "keep is"));
	EXPECT_EQ(0, count_in(findings(0, format("%s -d signage1", hours)), "keep is"));
}

TEST_F(player, keep_is_found_however_it_was_started)
{
	static const char *const ways[] = { "-c %s keep", "keep --config=%s", "keep -c%s" };
	char *path = file_of(SECTION "on = always\n");

	ASSERT_EQ(0, chdir("/tmp"));
	for (int i = 0; i < ARRAY_SIZE(ways); i++) {
		struct command keep = start_keep(format(ways[i], i ? path : basename(path)));

		EXPECT_CONTAINS(findings(0, format("-c %s", path)), "ok       keep is running");
		kill(keep.pid, SIGTERM);
		command_join(&keep);
		EXPECT_CONTAINS(findings(1, format("-c %s", path)), NOT_RUNNING);
	}
}

TEST_F(player, a_keep_of_another_file_or_a_stopped_one_does_not_count)
{
	char *config = with("[gone]\ndevice = /dev/signage7\non = always\n");
	struct command keep = start_keep(format("%s keep", config));

	EXPECT_CONTAINS(findings(1, with(SECTION "on = always\n")), NOT_RUNNING);
	EXPECT_CONTAINS(findings(1, config), "ok       keep is running");
	stop_process(keep.pid);
	EXPECT_CONTAINS(findings(1, config), NOT_RUNNING);
}

TEST_F(player, nor_does_a_display_that_is_called_keep)
{
	char *config = with("[keep]\ndevice = /dev/signage0\non = always\n");
	struct command watch = command_start("signagectl %s -d keep watch", config);

	wait_listening(&watch);
	EXPECT_CONTAINS(findings(1, config), NOT_RUNNING);
}

TEST_F(player, the_advice_suits_the_init_and_a_closed_file_is_found)
{
	cover("/etc", "tmpfs", NULL);
	cover("/run", "tmpfs", NULL);
	file_rewrite("/etc/signagectl.conf", SECTION "on = always\n");
	EXPECT_CONTAINS(findings(1, ""), "Start 'signagectl keep' at boot");
	run("mkdir -p /run/systemd/system");
	EXPECT_CONTAINS(findings(1, ""), "Run 'systemctl enable --now signage-keep'");

	start_keep("keep");
	findings(0, "");
	run("chmod 600 /etc/signagectl.conf");
	EXPECT_CONTAINS(findings(1, ""), "service cannot read");
}

TEST_F(player, hidden_processes_raise_no_alarm)
{
	char *config = with(SECTION "on = always\n");

	start_keep(format("%s keep", config));
	cover("/proc", "proc", "hidepid=2,gid=9999");
	ASSERT_EQ(0, run("chgrp video /dev/signage* && chmod 660 /dev/signage*").status);
	become_user(true);
	EXPECT_CONTAINS(findings(0, config), "ok       keep is running");
}

TEST_F(player, hours_need_a_clock)
{
	char *hours = with(SECTION "on = daily 00:00-23:00\n");
	char *settings = with(SECTION "volume = 3\n");

	start_keep(format("%s keep", hours));
	EXPECT_EQ(0, count_in(findings(0, hours), "clock"));
	set_clock("2026-03-01 12:00:00");
	EXPECT_CONTAINS(findings(0, hours), "\nwarning  the clock says 2026-03-01");
	set_clock("1970-01-02 12:00:00");
	EXPECT_CONTAINS(findings(1, hours), "PROBLEM  the clock is not set: it says 1970-01-02");
	EXPECT_EQ(0, count_in(findings(1, settings), "clock"));
	set_clock("2026-06-01 12:00:00");
}

TEST_HARNESS_MAIN
