// SPDX-License-Identifier: GPL-2.0
/* signagectl setup keeps what the configuration had, and changes all or nothing. */
#include <sys/file.h>
#include <sys/xattr.h>

#include "setup_support.h"

#define OLD	"# Ours.\n[away]\nport = /dev/away  ; unplugged\nmodel = lg-signage\n"

FIXTURE(file) { struct line line; };

FIXTURE_SETUP(file)
{
	new_player(&self->line, "planar-ps", NULL);
	file_rewrite(CONFIG, OLD);
}

FIXTURE_TEARDOWN(file)
{
	line_close(&self->line);
}

FIXTURE(saved) { struct line line; };
FIXTURE_VARIANT(saved) { const char *old, *gap, *end; };

#define SAVED(name, ...) FIXTURE_VARIANT_ADD(saved, name) { __VA_ARGS__ }

SAVED(empty, "", "", "\n");
SAVED(no_last_newline, "[defaults]\nvolume = 20", "\n\n", "\n");
SAVED(one_byte, "#", "\n\n", "\n");
SAVED(cr_lf, "# a\r\n\r\n#\tb  \r\n", "\r\n", "\r\n");
SAVED(cr, "# a\r# b", "\r\r", "\r");
SAVED(latin_1, "# Caf\xe9\n", "\n", "\n");
SAVED(utf_8_mark, "\xef\xbb\xbf# a\r\n# b", "\r\n\r\n", "\r\n");

FIXTURE_SETUP(saved)
{
	new_player(&self->line, "planar-ps", NULL);
}

FIXTURE_TEARDOWN(saved)
{
	line_close(&self->line);
}

TEST_F(saved, the_section_continues_it_in_the_same_form)
{
	const char *link = "/etc/\u00e9 \u5165\U0001f4fa", *end = variant->end;
	char *expected = format("%s%s[display-%s-1]%sport = \"%s\"%s%s%sid = 1%sbaud = 9600%s",
				variant->old, variant->gap, pts_name(&self->line), end, link, end,
				"model = planar-ps", end, end, end);

	file_rewrite(CONFIG, variant->old);
	run("ln -s %s '%s'", self->line.tty, link);
	ctl("setup '%s'", link);
	EXPECT_STREQ(expected, config_text());
}

TEST_F(file, links_owner_mode_and_attributes_stay)
{
	int reader = open(CONFIG, O_RDONLY);
	char text[sizeof(OLD) + 1] = "";

	run("cd /etc; mkdir site; mv signagectl.conf site/real; ln -s real site/link; %s",
	    "ln -s site/link signagectl.conf; chown 12:34 site/real; chmod 464 site/real");
	ASSERT_EQ(0, setxattr(CONFIG, "trusted.label", "ours", sizeof("ours"), 0));
	ctl("setup %s", self->line.tty);

	EXPECT_STREQ("site/link\nlink\nreal\n12:34 464\n",
		     run("readlink " CONFIG "; ls -A /etc/site; %s",
			 "stat -Lc '%u:%g %a' " CONFIG).out);
	EXPECT_CONTAINS(config_text(), OLD "\n[display-");
	EXPECT_LT(0, getxattr(CONFIG, "trusted.label", text, sizeof(text)));
	EXPECT_STREQ("ours", text);

	/* It was replaced and not rewritten, so nobody can have read half of it. */
	EXPECT_EQ(strlen(OLD), read(reader, text, sizeof(text) - 1));
}

TEST_F(file, a_new_one_can_be_read_by_the_services)
{
	run("rm " CONFIG "; ln -s new " CONFIG);
	EXPECT_EQ(0, run("umask 077; signagectl setup %s", self->line.tty).status);
	EXPECT_STREQ("644\n", run("test -L " CONFIG " && stat -c %%a /etc/new").out);
}

TEST_F(file, another_one_is_made_on_request)
{
	struct output output = run("cd /etc; signagectl -c \"Jo's $.conf\" setup %s",
				   self->line.tty);

	EXPECT_EQ(0, output.status);
	EXPECT_CONTAINS(output.out, "signagectl --config '/etc/Jo'\\''s $.conf' keep\n");
	EXPECT_CONTAINS(ctl("-c /etc/Jo* list"), " display-pts");
	EXPECT_STREQ(OLD, config_text());
}

TEST_F(file, one_that_will_not_do_is_refused_before_probing)
{
	static const struct { int status; const char *spoil, *options, *complaint; } cases[] = {
		{ 2, "echo 'volume = loud' >>" CONFIG, "", "signagectl.conf:5: " },
		{ 2, "echo 'id = 300' >>" CONFIG, "", "out of range" },
		{ 2, "printf '#\\0\\n\\0' >" CONFIG, "", "iconv -f UTF-16LE -t UTF-8 " },
		{ 2, "chmod 640 " CONFIG, "", "service cannot read" },
		{ 2, "", "-c /dev/null", "ordinary file" },
		{ 2, "", "-c /etc", "ordinary file" },
		{ 2, "", "-c -", "ordinary file" },
		{ 2, "ln -s loop /etc/loop", "-c /etc/loop", "Too many levels" },
		{ 1, "", "-c /etc/no/such", "No such file" },
		{ 1, "mount -o remount,ro /etc", "", "Read-only file system" },
	};
	char *before;

	for (int i = 0; i < ARRAY_SIZE(cases); i++) {
		file_rewrite(CONFIG, OLD);
		ASSERT_EQ(0, run("%s", cases[i].spoil).status);
		before = etc_state();
		EXPECT_TRUE(ctl_fails(cases[i].status, cases[i].complaint, "%s setup %s",
				      cases[i].options, self->line.tty));
		EXPECT_STREQ(before, etc_state());
	}
	EXPECT_STREQ("", frames_sent(&self->line));
}

TEST_F(file, a_warning_is_shown_and_does_not_refuse)
{
	file_rewrite(CONFIG, OLD "baud = 9601\n");
	EXPECT_TRUE(ctl_fails(0, ":5: warning: ", "setup %s", self->line.tty));
}

TEST_F(file, a_result_with_errors_replaces_nothing)
{
	char *before;

	/* An LG has this input, and a Planar has not. */
	file_rewrite(CONFIG, "[defaults]\ninput = hdmi3\n" OLD);
	before = etc_state();
	EXPECT_TRUE(ctl_fails(2, "would have errors:\nsignagectl: " CONFIG ":2: ", "setup %s",
			      self->line.tty));
	EXPECT_STREQ(before, etc_state());
}

TEST_F(file, a_full_disk_changes_nothing)
{
	struct output output;
	char *before;

	run("yes '# padding' | head -n 600 >>" CONFIG);
	before = etc_state();
	output = run("ulimit -f 4; signagectl setup %s", self->line.tty);
	EXPECT_EQ(1, output.status);
	EXPECT_CONTAINS(output.err, "File too large");
	EXPECT_STREQ(before, etc_state());

	/* There is room for a part of the new file. */
	run("echo >/etc/room; cat /dev/zero >/etc/filler; rm /etc/room");
	before = etc_state();
	EXPECT_TRUE(ctl_fails(1, "No space left", "setup %s", self->line.tty));
	EXPECT_STREQ(before, etc_state());
	EXPECT_EQ(NULL, find_path("/sys/class/signage/*"));
}

TEST_F(file, a_draft_that_a_power_cut_left_is_no_obstacle)
{
	run("echo kept >/etc/other; ln -s other /etc/.signagectl.conf.new");
	ctl("setup %s", self->line.tty);
	EXPECT_STREQ("signagectl.conf\nkept\n",
		     run("ls -A /etc | grep signagectl; cat /etc/other").out);
}

TEST_F(file, a_signal_during_the_search_changes_nothing)
{
	static const int signals[] = { SIGINT, SIGTERM, SIGHUP };
	char *before = etc_state();
	struct command setup;

	for (int i = 0; i < ARRAY_SIZE(signals); i++) {
		frames_clear(&self->line);
		setup = command_start("signagectl setup %s --id all", self->line.tty);
		WAIT_UNTIL(*frames_received(&self->line));
		kill(setup.pid, signals[i]);
		EXPECT_CONTAINS(command_join(&setup).err,
				"interrupted. " CONFIG " was not changed");
		EXPECT_STREQ(before, etc_state());
	}
	ctl("setup %s", self->line.tty);
}

/* Holds runs of setup at the point where they have probed, and are about to write. */
static int lock_etc(void)
{
	int fd = open("/etc", O_RDONLY | O_CLOEXEC);

	if (flock(fd, LOCK_EX))
		fail("cannot lock /etc: %m");
	return fd;
}

static struct command start_and_let_probe(const struct line *line)
{
	struct command setup = command_start("signagectl setup %s", line->tty);

	wait_printed(&setup, "Found ", 1);
	return setup;
}

TEST_F(file, runs_at_once_lose_nothing_and_add_nothing_twice)
{
	struct command runs[3];
	int lock = lock_etc();
	struct line other;

	line_prepare(&other, PTY, "nec-multisync", NULL);
	runs[0] = start_and_let_probe(&self->line);
	runs[1] = start_and_let_probe(&self->line);
	runs[2] = start_and_let_probe(&other);
	EXPECT_STREQ(OLD, config_text());
	file_rewrite(CONFIG, OLD "# Edited meanwhile.\n");
	close(lock);

	for (int i = 0; i < ARRAY_SIZE(runs); i++)
		EXPECT_EQ(0, command_join(&runs[i]).status);
	EXPECT_CONTAINS(config_text(), OLD "# Edited meanwhile.\n");
	EXPECT_EQ(1, count_in(config_text(), "planar-ps"));
	EXPECT_EQ(1, count_in(config_text(), "nec-multisync"));
}

TEST_F(file, the_wait_for_another_run_ends)
{
	struct command setup;

	lock_etc();
	setup = start_and_let_probe(&self->line);
	kill(setup.pid, SIGINT);
	EXPECT_CONTAINS(command_join(&setup).err, "interrupted");
	EXPECT_TRUE(ctl_fails(1, "has locked /etc", "setup %s", self->line.tty));
	EXPECT_STREQ(OLD, config_text());
}

TEST_HARNESS_MAIN
