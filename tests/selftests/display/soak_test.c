// SPDX-License-Identifier: GPL-2.0
/* A short run of tests/soak. */
#include "lib/selftest.h"
#include "lib/wire.h"

FIXTURE(soak) { };
FIXTURE_SETUP(soak) { }
FIXTURE_TEARDOWN(soak) { }

/* By the guest's clock, which skips the waiting. */
#define SOAK_SECONDS		20000
/* In parts, since all the lines at once would take the debug kernel too long. */
#define PARTS			3
#define OPERATIONS_A_LINE	200

static int status_of_part(int part)
{
	const char *options = part ? "" : "-l 'planar-ps, no ID'";
	struct output output;
	int turn = 1;

	for_each_model(facts)
		if (turn++ % PARTS == part)
			options = format("%s -l %s", options, facts->model);
	output = run("soak %s %d 1", options, OPERATIONS_A_LINE * count_in(options, "-l "));
	printf("%s%s", output.out, output.err);
	return output.status;
}

TEST_F_TIMEOUT(soak, finds_nothing_false_on_the_first_third, SOAK_SECONDS)
{
	EXPECT_EQ(0, status_of_part(0));
}

TEST_F_TIMEOUT(soak, finds_nothing_false_on_the_second_third, SOAK_SECONDS)
{
	EXPECT_EQ(0, status_of_part(1));
}

TEST_F_TIMEOUT(soak, finds_nothing_false_on_the_last_third, SOAK_SECONDS)
{
	EXPECT_EQ(0, status_of_part(2));
}

/* Each of the next tests keeps to one line, so that dozens of operations meet its fault. */

/* The first i3touch-p always says "volume 77". So the other volumes seem not to be taken. */
TEST_F_TIMEOUT(soak, would_catch_a_display_that_misreports, SOAK_SECONDS)
{
	struct output output = run("soak -l i3touch-p -c '%s' 100 1",
				   "next always match a9 13 01 aa do reply a9 41 01 13 4d 8a");

	EXPECT_EQ(1, output.status);
	EXPECT_CONTAINS(output.out, "wrong value: i3touch-p, display 1, volume 77,");
	EXPECT_CONTAINS(output.out, "too many false failures: i3touch-p");
}

/* The first i3touch-p says "off" at a power-off, and whenever it is asked, but stays on. */
TEST_F_TIMEOUT(soak, would_catch_a_false_success, SOAK_SECONDS)
{
	struct output output = run("soak -l i3touch-p -c '%s' 400 1",
				   "next always match a9 11 01 do instead a9 41 01 11 00 8a");

	EXPECT_EQ(1, output.status);
	EXPECT_CONTAINS(output.out, "false success: i3touch-p, display 1, power 0,");
	EXPECT_CONTAINS(output.out, "wrong error: i3touch-p, display 1,");
}

/* Over half of the operations are about the volume, which the i3touch-p here refuses. */
TEST_F_TIMEOUT(soak, would_catch_a_line_on_which_little_works, SOAK_SECONDS)
{
	struct output output = run("soak -l i3touch-p -c '%s' 200 1",
				   "next always match a9 13 do refuse");

	EXPECT_EQ(1, output.status);
	EXPECT_CONTAINS(output.out, "too few successes: i3touch-p,");
}

/* The check knows a key's frame by its bytes, which differ from line to line. */
TEST_F_TIMEOUT(soak, would_catch_a_key_sent_twice_on_each_line, SOAK_SECONDS)
{
	struct output output;
	char *rows, *row;
	/* The one with no ID. */
	int lines = 1;

	for_each_model(facts)
		lines++;
	output = run("soak -k %d 1", 6 * lines);
	rows = strstr(output.out, "false failure\n");
	EXPECT_EQ(1, output.status);
	ASSERT_NE(NULL, rows) TH_LOG("%s%s", output.out, output.err);
	rows = format("%s", strchr(rows, '\n') + 1);
	while ((row = strsep(&rows, "\n"))) {
		if (!strchr(row, '|'))
			continue;
		/* The name is padded to its column. */
		*strstr(row, "  ") = '\0';
		EXPECT_CONTAINS(output.out, format("key twice: %s: ", row));
		lines--;
	}
	EXPECT_EQ(0, lines);
}

TEST_HARNESS_MAIN
