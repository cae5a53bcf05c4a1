// SPDX-License-Identifier: GPL-2.0
/* Each file of data/captures/ is replayed, and the driver must read it as the file says. */
#include <glob.h>

#include "capture_support.h"
#include "lib/selftest.h"

#define SAMPLE "/data/captures/lg-55vx1d-b.capture"

static int check_file(const struct line *line, const char *path)
{
	char *differences = replay_differences(line, path, ""), *difference;
	int status = !!*differences;

	while ((difference = strsep(&differences, "\n")) && *difference)
		fprintf(stderr, "# %s: %s\n", path, difference);
	return status;
}

/* All at once, so that the time that a test may take does not limit how many there can be. */
TEST(every_capture_reads_as_its_file_says)
{
	pid_t *checkers;
	glob_t files;

	ASSERT_EQ(0, glob("/data/captures/*", 0, NULL, &files));
	checkers = calloc(files.gl_pathc, sizeof(*checkers));
	for (size_t i = 0; i < files.gl_pathc; i++) {
		struct line line;

		replay_open(&line, files.gl_pathv[i]);
		checkers[i] = fork();
		ASSERT_LE(0, checkers[i]);
		if (!checkers[i])
			_exit(check_file(&line, files.gl_pathv[i]));
	}
	for (size_t i = 0; i < files.gl_pathc; i++)
		EXPECT_EQ(0, reap(checkers[i]));
	free(checkers);
}

static char *differences_after(const char *edit)
{
	char *path = file_of("%s", run("sed '%s' " SAMPLE, edit).out);
	struct line line;

	replay_open(&line, path);
	return replay_differences(&line, path, "");
}

TEST(a_corrected_value_fails_until_the_driver_is_mended)
{
	EXPECT_STREQ("backlight: the file has 'value 55', and the driver gives 'value 85'\n",
		     differences_after("s/value 85/value 55 # as in the menu/; s/$/\\r/"));
}

TEST(a_value_with_no_recording_behind_it_fails)
{
	EXPECT_STREQ("backlight: the file lacks the driver's request\n",
		     differences_after("s/ 6d 67 20/ 6d 68 20/"));
}

TEST(the_unit_is_detected_and_obeys)
{
	struct line line;

	replay_prepare(&line, SAMPLE);
	EXPECT_CONTAINS(ctl("detect %s", line.tty), "model = lg-signage");
	line_attach(&line);
	line_uncache(&line);

	ctl("set backlight=30");
	EXPECT_STREQ("30", ctl("get backlight"));
	ctl("set power=off");
	EXPECT_TRUE(ctl_fails(4, "standby", "get firmware_version"));
	ctl("set power=on");
	EXPECT_STREQ("37", ctl("get temperature"));
	EXPECT_TRUE(ctl_fails(4, "refused", "get volume"));
	line_close(&line);
}

TEST_HARNESS_MAIN
