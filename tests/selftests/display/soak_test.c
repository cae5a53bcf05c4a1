// SPDX-License-Identifier: GPL-2.0
/* A short run of tests/soak. */
#include "lib/selftest.h"

FIXTURE(soak) { };
FIXTURE_SETUP(soak) { }
FIXTURE_TEARDOWN(soak) { }

TEST_F_TIMEOUT(soak, finds_nothing_false, 150)
{
	struct output output = run("soak 1200 1");

	printf("%s%s", output.out, output.err);
	EXPECT_EQ(0, output.status);
}

TEST_F_TIMEOUT(soak, would_catch_a_display_that_ignores_sets, 150)
{
	struct output output = run("soak 200 1 'next always do ignore'");

	EXPECT_EQ(1, output.status);
	EXPECT_CONTAINS(output.out, "false success:");
}

/*
 * The first i3touch-p always says "volume 77". It has no cache, so each such read is wrong.
 * An ignored set would not do: it spoils only a read that follows within the cache's time.
 */
TEST_F_TIMEOUT(soak, would_catch_a_display_that_misreports, 150)
{
	struct output output =
		run("soak 200 1 'next always match a9 13 01 aa do reply a9 41 01 13 4d 8a'");

	EXPECT_EQ(1, output.status);
	EXPECT_CONTAINS(output.out, "wrong value: i3touch-p, display 1, volume 77,");
}

/* Over half of the operations are about the volume, which the i3touch-p here refuses. */
TEST_F_TIMEOUT(soak, would_catch_a_line_on_which_little_works, 150)
{
	struct output output = run("soak 200 1 'next always match a9 13 do refuse'");

	EXPECT_EQ(1, output.status);
	EXPECT_CONTAINS(output.out, "too few successes: i3touch-p,");
}

TEST_HARNESS_MAIN
