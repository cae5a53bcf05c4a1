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

TEST_F_TIMEOUT(soak, would_catch_a_display_that_lies, 150)
{
	struct output output = run("soak 200 1 'next always do ignore'");

	EXPECT_EQ(1, output.status);
	EXPECT_CONTAINS(output.out, "false success:");
	EXPECT_CONTAINS(output.out, "wrong value:");
}

TEST_HARNESS_MAIN
