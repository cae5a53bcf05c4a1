// SPDX-License-Identifier: GPL-2.0
/* Seeded random arguments for every ioctl. Each result must be one that the header allows. */
#include <linux/signage.h>
#include <stdint.h>
#include <sys/ioctl.h>
#include <sys/mman.h>

#include "lib/selftest.h"

#define SEED	20240229
#define PAGE	4096
#define UNUSED	0x5a

#define ANY_OF(...) ({ const __u32 list_[] = { __VA_ARGS__ }; list_[below(ARRAY_SIZE(list_))]; })
#define IS_SET(array)	any_set(array, sizeof(array))
#define MAY(error)	(1ULL << (error) % 63)
#define SUCCEED		MAY(0)

union argument {
	struct signage_model_info model;
	struct signage_probe probe;
	struct signage_identity identity;
	struct signage_attach attach;
	struct signage_display_info display;
	struct signage_setting_info setting;
	struct signage_watch watch;
	struct signage_read read;
	struct signage_raw raw;
};

struct ioctl {
	unsigned long command;
	/* Makes random bytes likelier to pass the first checks. Returns what MAY() then happen. */
	__u64 (*shape)(union argument *argument);
	int successes, failures;
};

/* A page to use, one that is not mapped, and one that is read-only. */
static char *pages;

static unsigned int below(unsigned int limit)
{
	return random() % limit;
}

static bool mostly(void)
{
	return below(8);
}

static __u32 any_number(void)
{
	return ANY_OF(0, 1, below(8), below(300), 1U << below(32), ~below(3), INT32_MAX, mrand48());
}

static __u32 usually(__u32 value)
{
	return mostly() ? value : any_number();
}

static bool any_set(const void *bytes, size_t size)
{
	static const union argument zeros;

	return memcmp(bytes, &zeros, size);
}

static void shape_reserved(__u32 *words, size_t size)
{
	memset(words, 0, size);
	words[below(size / sizeof(*words))] = usually(0);
}

static void shape_model_name(char *name)
{
	static const char *const names[] = {
		"planar-ps", "viewsonic-lfd", "i3touch-p", "shirui-iip", "clevertouch-v", "",
	};

	if (mostly())
		snprintf(name, SIGNAGE_NAME_SIZE, "%s", names[below(ARRAY_SIZE(names))]);
}

static __u32 any_id(void)
{
	return usually(ANY_OF(1, 2, 98, 99, 0x8a, 255, 0, SIGNAGE_ID_NONE, SIGNAGE_ID_ALL));
}

static __u32 any_baud(void)
{
	return usually(ANY_OF(0, 9600, 115200, 4000000, 5000 + below(200000)));
}

static uintptr_t bad_address(void)
{
	const uintptr_t addresses[] = {
		1, (uintptr_t)pages + PAGE, (uintptr_t)pages + PAGE - 1, -PAGE, -1,
		1ULL << 63, 0xffffffff81000000,
	};

	return addresses[below(ARRAY_SIZE(addresses))];
}

static __u64 shape_display(union argument *argument)
{
	return SUCCEED;
}

static __u64 shape_setting(union argument *argument)
{
	struct signage_setting_info *setting = &argument->setting;

	setting->index = any_number();
	shape_reserved(setting->reserved, sizeof(setting->reserved));
	if (IS_SET(setting->reserved))
		return MAY(EINVAL);
	return (setting->index < 200 ? SUCCEED : 0) | (setting->index >= 4 ? MAY(ENOENT) : 0);
}

static __u64 shape_watch(union argument *argument)
{
	struct signage_watch *watch = &argument->watch;

	watch->events = usually(below(16) << 1);
	shape_reserved(watch->reserved, sizeof(watch->reserved));
	return IS_SET(watch->reserved) || watch->events & ~0x1e ? MAY(EINVAL) : SUCCEED;
}

static __u64 shape_read(union argument *argument)
{
	static const struct { const char *name; __u64 allowed; } names[] = {
		/* The raw commands may have switched it off, or upset it. */
		{ "volume", SUCCEED | MAY(ETIMEDOUT) | MAY(EHOSTDOWN) | MAY(EREMOTEIO) },
		{ "power", SUCCEED | MAY(ETIMEDOUT) | MAY(EREMOTEIO) },
		{ "key", MAY(EACCES) },
		{ "volum", MAY(ENOENT) },
		{ "", MAY(ENOENT) },
	};
	struct signage_read *read = &argument->read;
	unsigned int pick = below(ARRAY_SIZE(names));
	__u64 allowed = MAY(ENOENT);

	if (mostly()) {
		snprintf(read->name, sizeof(read->name), "%s", names[pick].name);
		allowed = names[pick].allowed;
	}
	read->max_age_ms = any_number();
	read->flags = usually(0);
	shape_reserved(read->reserved, sizeof(read->reserved));
	if (IS_SET(read->reserved) || read->flags || !memchr(read->name, 0, sizeof(read->name)))
		return MAY(EINVAL);
	return allowed;
}

static __u64 shape_raw(union argument *argument)
{
	struct signage_raw *raw = &argument->raw;

	raw->flags = usually(below(2));
	raw->request_length = usually(ANY_OF(2, 3, 5, below(26), below(2 * SIGNAGE_DATA_SIZE)));
	if (below(2))
		raw->request[0] = ANY_OF('g', 's', 'r', 0x01, 0x03, 0x11, 0x13);
	shape_reserved(raw->reserved, sizeof(raw->reserved));
	if (IS_SET(raw->reserved) || raw->flags > SIGNAGE_RAW_NO_REPLY ||
	    raw->request_length < 2 || raw->request_length > 24)
		return MAY(EINVAL);
	return SUCCEED | MAY(EINVAL) | MAY(ETIMEDOUT);
}

static __u64 shape_model(union argument *argument)
{
	struct signage_model_info *model = &argument->model;

	model->index = any_number();
	shape_reserved(model->reserved, sizeof(model->reserved));
	if (IS_SET(model->reserved))
		return MAY(EINVAL);
	return (model->index < 100 ? SUCCEED : 0) | (model->index >= 5 ? MAY(ENOENT) : 0);
}

static __u64 shape_probe(union argument *argument)
{
	struct signage_probe *probe = &argument->probe;

	shape_model_name(probe->model);
	probe->id = any_id();
	probe->baud = any_baud();
	probe->flags = usually(0);
	/* A long wait is legal, and only makes the test slow. */
	probe->timeout_ms = below(2) ? 1 + below(5) : ANY_OF(1 << 30, INT32_MAX, ~0U);
	shape_reserved(probe->reserved, sizeof(probe->reserved));
	if (IS_SET(probe->reserved) || probe->flags || probe->timeout_ms >= 1 << 30)
		return MAY(EINVAL);
	return SUCCEED | MAY(EINVAL) | MAY(ERANGE) | MAY(ENOENT);
}

static __u64 shape_identity(union argument *argument)
{
	struct signage_identity *identity = &argument->identity;
	/* It begins with a probe. */
	__u64 allowed = shape_probe(argument);

	shape_reserved(identity->reserved, sizeof(identity->reserved));
	return IS_SET(identity->reserved) ? MAY(EINVAL) : allowed;
}

static __u64 shape_attach(union argument *argument)
{
	static __u32 ids[SIGNAGE_MAX_IDS], numbers[SIGNAGE_MAX_IDS];
	static char address[SIGNAGE_ADDRESS_SIZE];
	struct signage_attach *attach = &argument->attach;

	shape_model_name(attach->model);
	memset(address, 'a', sizeof(address));
	for (int i = 0; i < 8; i++)
		ids[i] = any_id();
	attach->nr_ids = usually(ANY_OF(0, 1, 2, 3, 1023 + below(3), 1 << 30));
	attach->ids = mostly() ? (uintptr_t)ids : bad_address();
	attach->numbers = below(2) ? below(2) * (uintptr_t)numbers : bad_address();
	attach->baud = any_baud();
	attach->flags = usually(below(2));
	attach->address_length = usually(below(2) * below(sizeof(address)));
	attach->address = attach->address_length ? (uintptr_t)address : 0;
	shape_reserved(attach->reserved, sizeof(attach->reserved));
	if (IS_SET(attach->reserved) || attach->flags > SIGNAGE_PORT_NO_INPUT ||
	    attach->nr_ids > SIGNAGE_MAX_IDS || attach->address_length >= sizeof(address))
		return MAY(EINVAL);
	if (attach->nr_ids && attach->ids != (uintptr_t)ids)
		return MAY(EFAULT);
	return (!attach->numbers || attach->numbers == (uintptr_t)numbers ? SUCCEED : MAY(EFAULT)) |
	       MAY(EINVAL) | MAY(ERANGE) | MAY(ENOENT) | MAY(EEXIST);
}

/* Returns 0 or errno. */
static int call(int fd, unsigned long command, uintptr_t address)
{
	int result = ioctl(fd, command, address);

	if (result < 0)
		return errno;
	if (command == SIGNAGE_IOC_ATTACH)
		close(result);
	return 0;
}

static void call_at_random(int fd, struct ioctl *ioctl, int round)
{
	size_t size = _IOC_SIZE(ioctl->command), offset = 1 + below(16);
	uintptr_t address = (uintptr_t)pages + offset;
	unsigned long command = ioctl->command;
	union argument argument;
	__u64 allowed;
	int error;

	for (size_t i = 0; i < sizeof(argument); i++)
		((__u8 *)&argument)[i] = random();
	allowed = ioctl->shape(&argument);
	memset(pages, UNUSED, 2 * size + 32);
	memcpy(pages + offset, &argument, size);

	switch (below(16)) {
	case 0:
		address = bad_address();
		allowed = MAY(EFAULT);
		break;
	case 1:
		/* All zeros, and nowhere to put an answer. */
		address = (uintptr_t)pages + 2 * PAGE;
		allowed = _IOC_DIR(command) & _IOC_READ ? MAY(EFAULT) | MAY(EINVAL) : SUCCEED;
		if (command == SIGNAGE_IOC_READ)
			allowed = MAY(ENOENT);
		break;
	case 2:
		/* Another size, direction or number is another command. */
		command ^= 1U << ANY_OF(_IOC_SIZESHIFT + below(_IOC_SIZEBITS),
					_IOC_DIRSHIFT + below(_IOC_DIRBITS), 4 + below(4));
		allowed = MAY(ENOTTY);
	}

	error = call(fd, command, address);
	if (!(allowed & MAY(error)))
		fail("call %d, ioctl %#lx at %#lx: %s", round, command, address, strerror(error));
	for (size_t i = 0; i < 2 * size + 32; i++)
		if ((i < offset || i >= offset + size) && pages[i] != UNUSED)
			fail("call %d, ioctl %#lx wrote outside its argument", round, command);
	ioctl->successes += !error;
	ioctl->failures += !!error;
}

static void call_all_at_random(int fd, struct ioctl *ioctls, size_t count, int calls)
{
	pages = mmap(NULL, 3 * PAGE, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
	if (mprotect(pages + PAGE, PAGE, PROT_NONE) || mprotect(pages + 2 * PAGE, PAGE, PROT_READ))
		fail("mprotect: %m");
	srandom(SEED);
	srand48(SEED);

	for (int round = 0; round < calls; round++)
		call_at_random(fd, &ioctls[round % count], round);
	for (struct ioctl *ioctl = ioctls; ioctl < ioctls + count; ioctl++) {
		printf("# ioctl %#lx: %d successes, %d failures\n", ioctl->command,
		       ioctl->successes, ioctl->failures);
		if (!ioctl->successes || !ioctl->failures)
			fail("the arguments were too one-sided to show anything");
	}
}

static void expect_working(const struct line *line)
{
	/* A random command may well have switched it off, or changed its ID. */
	sim(line, "reset");
	/* Until the answers that are still owed have been written off, a write may fail. */
	WAIT_UNTIL(!attr_write(line->display[0], "volume", "36"));
	attr_set(line->display[0], "reply_timeout_ms", "1000");
	attr_set(line->display[0], "volume", "37");
	if (sim_int(line, "get volume") != 37 || attr_int(line->display[0], "mute"))
		fail("the display no longer works");
}

FIXTURE(node) { struct line line; };
LINE_VARIANT(node);
ON(node, pty, shirui_iip);
ON(node, pty, i3touch_p);
ON(node, pty, planar_ps);

FIXTURE_SETUP(node)
{
	line_open(&self->line, variant->transport, variant->model, NULL, .unpaced = true);
}

FIXTURE_TEARDOWN(node) { line_close(&self->line); }

TEST_F(node, survives)
{
	struct ioctl ioctls[] = {
		{ SIGNAGE_IOC_DISPLAY, shape_display }, { SIGNAGE_IOC_SETTING, shape_setting },
		{ SIGNAGE_IOC_WATCH, shape_watch }, { SIGNAGE_IOC_RAW, shape_raw },
		{ SIGNAGE_IOC_READ, shape_read },
	};
	int fd = open_chardev(self->line.display[0], O_RDWR);

	attr_set(self->line.display[0], "reply_timeout_ms", "5");
	call_all_at_random(fd, ioctls, ARRAY_SIZE(ioctls), 1500);
	expect_working(&self->line);
}

FIXTURE(discipline) { struct line line; };
FIXTURE_SETUP(discipline) { line_prepare(&self->line, PTY, "planar-ps", NULL, .unpaced = true); }
FIXTURE_TEARDOWN(discipline) { line_close(&self->line); }

TEST_F(discipline, survives)
{
	struct ioctl ioctls[] = {
		{ SIGNAGE_IOC_MODEL, shape_model }, { SIGNAGE_IOC_PROBE, shape_probe },
		{ SIGNAGE_IOC_IDENTIFY, shape_identity }, { SIGNAGE_IOC_ATTACH, shape_attach },
	};
	int number = attr_int("/sys/module/signage/parameters", "ldisc");
	int tty = open(self->line.tty, O_RDWR | O_NOCTTY | O_NONBLOCK);
	struct signage_attach attach = { .model = "planar-ps" };

	ASSERT_EQ(0, ioctl(tty, TIOCSETD, &number));
	call_all_at_random(tty, ioctls, ARRAY_SIZE(ioctls), 800);
	EXPECT_EQ(NULL, find_path("/sys/class/signage/*"));

	ASSERT_GE(ioctl(tty, SIGNAGE_IOC_ATTACH, &attach), 0);
	self->line.display[0] = find_path("/sys/class/signage/*");
	expect_working(&self->line);
}

TEST_HARNESS_MAIN
