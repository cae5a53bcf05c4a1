// SPDX-License-Identifier: GPL-2.0
/* A short run of tests/soak. */
#include "lib/selftest.h"
#include "lib/wire.h"

FIXTURE(soak) { };
FIXTURE_SETUP(soak) { }
FIXTURE_TEARDOWN(soak) { }

/* In parts, since all the lines at once would take the debug kernel too long. */
#define PARTS			3
#define OPERATIONS_A_LINE	250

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

TEST_F_TIMEOUT(soak, finds_nothing_false_on_the_first_third, 150)
{
	EXPECT_EQ(0, status_of_part(0));
}

TEST_F_TIMEOUT(soak, finds_nothing_false_on_the_second_third, 150)
{
	EXPECT_EQ(0, status_of_part(1));
}

TEST_F_TIMEOUT(soak, finds_nothing_false_on_the_last_third, 150)
{
	EXPECT_EQ(0, status_of_part(2));
}

/* Each of the next tests keeps to one line, so that dozens of operations meet its fault. */
TEST_F_TIMEOUT(soak, would_catch_a_display_that_ignores_sets, 150)
{
	struct output output = run("soak -l i3touch-p -c 'next always do ignore' 200 1");

	EXPECT_EQ(1, output.status);
	EXPECT_CONTAINS(output.out, "false success:");
}

/*
 * The first i3touch-p always says "volume 77". It has no cache, so each such read is wrong.
 * An ignored set would not do: it spoils only a read that follows within the cache's time.
 */
TEST_F_TIMEOUT(soak, would_catch_a_display_that_misreports, 150)
{
	struct output output = run("soak -l i3touch-p -c '%s' 200 1",
				   "next always match a9 13 01 aa do reply a9 41 01 13 4d 8a");

	EXPECT_EQ(1, output.status);
	EXPECT_CONTAINS(output.out, "wrong value: i3touch-p, display 1, volume 77,");
}

/* Over half of the operations are about the volume, which the i3touch-p here refuses. */
TEST_F_TIMEOUT(soak, would_catch_a_line_on_which_little_works, 150)
{
	struct output output = run("soak -l i3touch-p -c '%s' 200 1",
				   "next always match a9 13 do refuse");

	EXPECT_EQ(1, output.status);
	EXPECT_CONTAINS(output.out, "too few successes: i3touch-p,");
}

/* The check knows a key's frame by its bytes, which differ from line to line. */
TEST_F_TIMEOUT(soak, would_catch_a_key_sent_twice_on_each_line, 150)
{
	struct output output = run("soak -k 200 1");
	char *rows = strstr(output.out, "silent off\n"), *row;
	int lines = 0;

	EXPECT_EQ(1, output.status);
	ASSERT_NE(NULL, rows) TH_LOG("%s%s", output.out, output.err);
	rows = format("%s", strchr(rows, '\n') + 1);
	while ((row = strsep(&rows, "\n"))) {
		if (!strchr(row, '|'))
			continue;
		/* The name is padded to its column. */
		*strstr(row, "  ") = '\0';
		EXPECT_CONTAINS(output.out, format("key twice: %s: ", row));
		lines++;
	}
	for_each_model(facts)
		lines--;
	/* The line with no ID. */
	EXPECT_EQ(1, lines);
}

TEST_HARNESS_MAIN
