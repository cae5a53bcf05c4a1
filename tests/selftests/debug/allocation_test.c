// SPDX-License-Identifier: GPL-2.0
/*
 * Each allocation of an attach fails in turn. What is left behind in memory is for kmemleak to
 * find, when the guest has run its last test.
 */
#include <glob.h>
#include <linux/signage.h>
#include <stdatomic.h>
#include <sys/ioctl.h>

#include "lib/selftest.h"

#define FAILSLAB	"/sys/kernel/debug/failslab"
#define DRIVER		"/sys/bus/serial/drivers/signage"
#define MODULE		"/sys/module/signage"
#define DISPLAY		"/sys/class/signage/signage0"
#define DEVICES		"{/sys/class/{signage/,input/input,hwmon/},/dev/signage}*"

/* Opened beforehand, as opening a file allocates. */
static int fail_nth;

static void fail_allocation(int nth)
{
	char *text = format("%d", nth);

	if (write(fail_nth, text, strlen(text)) < 0)
		fail("fail-nth: %m");
}

/* Returns whether there were enough allocations for one to fail. */
static bool stop_failing(void)
{
	char left[16] = "";

	if (pread(fail_nth, left, sizeof(left) - 1, 0) < 0 || write(fail_nth, "0", 1) < 0)
		fail("fail-nth: %m");
	return left[0] == '0';
}

static size_t count_devices(void)
{
	glob_t found;
	size_t count = glob(DEVICES, GLOB_BRACE | GLOB_NOSORT, NULL, &found) ? 0 : found.gl_pathc;

	globfree(&found);
	return count;
}

struct target {
	struct line line;
	int fd;		/* the tty, or the driver's "bind" */
	int attachment;
};

FIXTURE(allocation) { struct target target; };

LINE_VARIANT(allocation, const char *ids;);

ON(allocation, serdev, clevertouch_v);
/* It has a remote and a sensor. With a second display, a whole one has to be undone too. */
ON(allocation, pty, viewsonic_lfd, .ids = "1,all");

/* Those that the driver's requests draw on. The checkers' own would multiply the rounds. */
static void choose_caches(void)
{
	glob_t caches;

	if (glob("/sys/kernel/slab/{kmalloc-*,radix_tree_node,filp,dentry}", GLOB_BRACE, NULL,
		 &caches))
		fail("there are no slab caches in sysfs");
	for (size_t i = 0; i < caches.gl_pathc; i++)
		attr_set(caches.gl_pathv[i], "failslab", "1");
	attr_set(FAILSLAB, "cache-filter", "Y");
}

FIXTURE_SETUP(allocation)
{
	struct target *target = &self->target;

	line_prepare(&target->line, variant->transport, variant->model, variant->ids);
	target->fd = open(target->line.tty ?: DRIVER "/bind", O_WRONLY | O_NOCTTY);
	fail_nth = open("/proc/thread-self/fail-nth", O_RDWR);
	ASSERT_LE(0, target->fd);
	ASSERT_LE(0, fail_nth);

	attr_set(MODULE, "parameters/poll_interval_ms", "0");
	attr_set(FAILSLAB, "ignore-gfp-wait", "N");
	attr_set(FAILSLAB, "verbose", "0");
	choose_caches();
	/* A failed vmalloc() prints a call trace, so the test looks for warnings itself. */
	attr_set("/proc/sys/kernel", "printk", "4");
}

FIXTURE_TEARDOWN(allocation)
{
	attr_set(FAILSLAB, "ignore-gfp-wait", "Y");
	attr_set(FAILSLAB, "cache-filter", "N");
	line_close(&self->target.line);
}

static int attach(struct target *target)
{
	static const __s32 ids[] = { 1, SIGNAGE_ID_ALL };
	const struct line *line = &target->line;
	struct signage_attach request = { .ids = (uintptr_t)ids, .nr_ids = line->ids ? 2 : 0 };
	int number = 29;

	if (line->serdev) {
		const char *name = basename(line->serdev);

		return write(target->fd, name, strlen(name)) < 0 ? -errno : 0;
	}

	snprintf(request.model, sizeof(request.model), "%s", line->model);
	if (ioctl(target->fd, TIOCSETD, &number))
		return -errno;
	target->attachment = ioctl(target->fd, SIGNAGE_IOC_ATTACH, &request);
	return target->attachment < 0 ? -errno : 0;
}

static void detach(struct target *target)
{
	if (target->line.serdev)
		line_detach(&target->line);
	else
		close(target->attachment);
}

/* The one warning that is not ours: serdev undoes a failed open without holding tty_mutex. */
static void check_log(int mark, int nth)
{
	char *log = klog_since(mark), *rest = format("%s", log), *entry;

	while ((entry = strsep(&rest, "\n")))
		if (strstr(entry, "WARNING:") && !strstr(entry, " release_tty+"))
			fail("at allocation %d:\n%s", nth, log);
}

static atomic_bool finished;

/* Gets into a file before device_add() has returned. */
static void *read_early(void *unused)
{
	while (!finished) {
		attr_error(DISPLAY, "power");
		sleep_ms(5);
	}
	return NULL;
}

TEST_F(allocation, a_failed_attach_leaves_nothing)
{
	struct target *target = &self->target;
	size_t none = count_devices(), all;
	int nth = 0, failures = 0, error, ordinary = N_TTY;
	int mark = klog_mark();
	pthread_t reader;
	bool injected;

	ASSERT_EQ(0, attach(target));
	all = count_devices();
	ASSERT_LT(none, all);
	detach(target);
	ASSERT_EQ(0, pthread_create(&reader, NULL, read_early, NULL));

	do {
		fail_allocation(++nth);
		error = attach(target);
		injected = stop_failing();

		/* The kernel can do without some allocations, such as a uevent's or evdev's. */
		if (!error) {
			ASSERT_EQ(all, count_devices()) TH_LOG("at allocation %d", nth);
			if (!injected)
				EXPECT_EQ(20, attr_int(DISPLAY, "volume"));
			detach(target);
		} else {
			failures++;
			ASSERT_TRUE(injected);
			/* The input core does not notice that its device got no name. */
			if (error != -EINVAL)
				EXPECT_EQ(-ENOMEM, error) TH_LOG("at allocation %d", nth);
		}
		ASSERT_EQ(none, count_devices()) TH_LOG("at allocation %d", nth);
		check_log(mark, nth);
	} while (injected);

	finished = true;
	pthread_join(reader, NULL);
	if (target->line.tty)
		ASSERT_EQ(0, ioctl(target->fd, TIOCSETD, &ordinary));
	EXPECT_EQ(0, attr_int(MODULE, "refcnt"));
	TH_LOG("%d allocations, of which %d were needed", nth - 1, failures);
	EXPECT_LT(20, failures);
}

TEST_HARNESS_MAIN
