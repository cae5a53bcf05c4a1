// SPDX-License-Identifier: GPL-2.0
/*
 * No kernel memory reaches a user: whatever the driver returns is zero where it has no meaning.
 * Output fields start out as junk, so that a byte that the driver did not write shows too.
 */
#include <linux/signage.h>
#include <sys/ioctl.h>

#include "lib/selftest.h"
#include "lib/wire.h"

#define JUNK 0xa5

#define ZERO_FROM(field, used)	expect_zeros(#field, &(field), used, sizeof(field))
#define ZERO(field)		ZERO_FROM(field, 0)
#define PADDED(text)		ZERO_FROM(text, strnlen(text, sizeof(text) - 1))
#define SOIL(argument) do {						\
	memset(&(argument), JUNK, sizeof(argument));			\
	memset((argument).reserved, 0, sizeof((argument).reserved));	\
} while (0)

static void expect_zeros(const char *name, const void *field, size_t used, size_t size)
{
	const __u8 *bytes = field;

	if (used > size)
		fail("%s has %zu bytes in room for %zu", name, used, size);
	for (size_t i = used; i < size; i++)
		if (bytes[i])
			fail("byte %zu of %s is %#x, and %zu are used", i, name, bytes[i], used);
}

static unsigned int flags_allowed(const struct signage_event *event)
{
	if (event->type == SIGNAGE_EVENT_STATE || event->type == SIGNAGE_EVENT_VALUE)
		return SIGNAGE_EVENT_WRITTEN;
	if (event->type == SIGNAGE_EVENT_WIRE && event->code <= SIGNAGE_WIRE_RAW)
		return SIGNAGE_EVENT_SENT;
	return 0;
}

static void check_event(const struct signage_event *event)
{
	bool wire = event->type == SIGNAGE_EVENT_WIRE;

	PADDED(event->name);
	PADDED(event->text);
	ZERO_FROM(event->data, event->length);
	ZERO(event->reserved);
	if (!wire)
		ZERO(event->length);
	if (event->flags & ~flags_allowed(event))
		fail("an event of type %u has the flags %#x", event->type, event->flags);
	if (event->type == SIGNAGE_EVENT_LOST || event->type == SIGNAGE_EVENT_STATE)
		ZERO(event->code);
	if (event->type == SIGNAGE_EVENT_LOST || event->type == SIGNAGE_EVENT_KEY)
		ZERO(event->text);
	if (event->type == SIGNAGE_EVENT_LOST)
		ZERO(event->name);
	if (wire && !*event->text)
		ZERO(event->value);
}

#define TYPE(name)	(1U << SIGNAGE_EVENT_##name)
#define WIRE(name)	(0x100U << SIGNAGE_WIRE_##name)
#define KEYS		(WIRE(KEY) | TYPE(KEY) | TYPE(LOST))

/* Returns the TYPE() and WIRE() of all that were queued. */
static unsigned int check_events(int fd)
{
	struct signage_event event;
	unsigned int seen = 0;

	for (;;) {
		memset(&event, JUNK, sizeof(event));
		if (read(fd, &event, sizeof(event)) != sizeof(event))
			return seen;
		check_event(&event);
		seen |= event.type == SIGNAGE_EVENT_WIRE ? 0x100U << event.code : 1U << event.type;
	}
}

static void check_descriptions(int fd)
{
	struct signage_display_info display;
	struct signage_setting_info setting;

	memset(&display, JUNK, sizeof(display));
	if (ioctl(fd, SIGNAGE_IOC_DISPLAY, &display) || !display.nr_settings)
		fail("SIGNAGE_IOC_DISPLAY: %m");
	PADDED(display.model);
	PADDED(display.protocol);
	PADDED(display.port);
	ZERO(display.tty_major);
	ZERO(display.tty_minor);
	ZERO(display.reserved);

	for (__u32 index = 0; index < display.nr_settings; index++) {
		SOIL(setting);
		setting.index = index;
		if (ioctl(fd, SIGNAGE_IOC_SETTING, &setting))
			fail("SIGNAGE_IOC_SETTING: %m");
		PADDED(setting.name);
		ZERO(setting.reserved);
		if (setting.kind == SIGNAGE_KIND_CHOICE || setting.kind == SIGNAGE_KIND_TEXT) {
			ZERO(setting.min);
			ZERO(setting.max);
		}
	}
}

static void check_read(int fd, const char *name, bool is_text)
{
	struct signage_read read;

	SOIL(read);
	snprintf(read.name, sizeof(read.name), "%s", name);
	read.flags = 0;
	if (ioctl(fd, SIGNAGE_IOC_READ, &read))
		fail("SIGNAGE_IOC_READ of %s: %m", name);
	PADDED(read.text);
	ZERO(read.reserved);
	if (is_text)
		ZERO(read.value);
}

/* Returns the reply's length. */
static int check_raw(int fd, const char *request, size_t length, __u32 flags)
{
	struct signage_raw raw;

	SOIL(raw);
	raw.flags = flags;
	raw.request_length = length;
	memcpy(raw.request, request, length);
	if (ioctl(fd, SIGNAGE_IOC_RAW, &raw))
		fail("SIGNAGE_IOC_RAW: %m");
	ZERO_FROM(raw.reply, raw.reply_length);
	ZERO(raw.reserved);
	return raw.reply_length;
}

FIXTURE(node) { struct line line; };
LINE_VARIANT(node, const char *query; int length, reply; unsigned int more;);
ON(node, serdev, shirui_iip, "\x03\x02\x00", 3, 3);
ON(node, serdev, i3touch_p, "\x13\xaa", 2, 2, WIRE(NAK));
ON(node, serdev, viewsonic_lfd, "gf000", 5, 5, WIRE(NAK) | WIRE(ACK) | KEYS);

FIXTURE_SETUP(node) { line_open(&self->line, variant->transport, variant->model, NULL); }
FIXTURE_TEARDOWN(node) { line_close(&self->line); }

TEST_F_UNPOLLED(node, in_descriptions_replies_and_events)
{
	struct signage_watch all = {
		.events = SIGNAGE_WATCH_STATE | SIGNAGE_WATCH_VALUE | SIGNAGE_WATCH_KEY |
			  SIGNAGE_WATCH_WIRE,
	};
	const char *display = self->line.display[0];
	int fd = open_chardev(display, O_RDWR | O_NONBLOCK);
	struct line *line = &self->line;
	long frames;

	check_descriptions(fd);
	ASSERT_EQ(0, ioctl(fd, SIGNAGE_IOC_WATCH, &all));

	/* Long things go first, so that their remains would show in the short ones. */
	if (variant->more & KEYS) {
		check_read(fd, "product_name", true);
		check_read(fd, "firmware_version", true);
	}
	sim(line, "option echo 1");
	sim(line, "next do before 55 55 55 55 55 55 55 55 55 55 55 0d");
	check_read(fd, "input", false);
	attr_set(display, "volume", "30");
	EXPECT_EQ(variant->reply, check_raw(fd, variant->query, variant->length, 0));
	if (variant->more & WIRE(NAK)) {
		sim(line, "next do refuse");
		EXPECT_GT(check_raw(fd, variant->query, variant->length, 0), 0);
	}
	if (variant->more & KEYS) {
		frames = counter(display, "rx_frames");
		sim(line, "flood 40 33 31 30 0d 33 46 46 0d");
		WAIT_UNTIL(counter(display, "rx_frames") >= frames + 80);
	}
	EXPECT_EQ(0, check_raw(fd, variant->query, variant->length, SIGNAGE_RAW_NO_REPLY));

	EXPECT_EQ(TYPE(STATE) | TYPE(VALUE) | WIRE(SET) | WIRE(GET) | WIRE(RAW) | WIRE(VALUE) |
		  WIRE(ECHO) | WIRE(DISCARDED) | variant->more, check_events(fd));
}

/* Returns 0 or -errno. */
static int check_probe(int tty, const char *model, int id)
{
	struct signage_probe probe;
	int error;

	SOIL(probe);
	snprintf(probe.model, sizeof(probe.model), "%s", model);
	probe.id = id;
	probe.baud = 0;
	probe.timeout_ms = 0;
	probe.flags = 0;
	error = ioctl(tty, SIGNAGE_IOC_PROBE, &probe) ? -errno : 0;
	PADDED(probe.reason);
	ZERO(probe.echoes);
	ZERO(probe.discarded);
	ZERO(probe.reserved);
	if (error) {
		ZERO(probe.result);
		ZERO(probe.state);
	} else {
		ZERO(probe.reason);
	}
	return error;
}

/* Returns 0 or -errno. */
static int check_identity(int tty, const char *model, const char *found)
{
	struct signage_identity identity;
	int error;

	SOIL(identity);
	identity.probe = (struct signage_probe){ .id = 1 };
	snprintf(identity.probe.model, sizeof(identity.probe.model), "%s", model);
	error = ioctl(tty, SIGNAGE_IOC_IDENTIFY, &identity) ? -errno : 0;
	PADDED(identity.probe.reason);
	PADDED(identity.model);
	PADDED(identity.product_name);
	PADDED(identity.firmware_version);
	ZERO(identity.reserved);
	if (strcmp(identity.model, found))
		fail("the model is '%s', not '%s'", identity.model, found);
	if (!*found) {
		ZERO(identity.product_name);
		ZERO(identity.firmware_version);
	}
	return error;
}

static int check_refused_attach(int tty, const char *model, __s32 id)
{
	struct signage_attach attach = { .ids = (unsigned long)&id, .nr_ids = 1 };
	int error;

	snprintf(attach.model, sizeof(attach.model), "%s", model);
	memset(attach.reason, JUNK, sizeof(attach.reason));
	error = ioctl(tty, SIGNAGE_IOC_ATTACH, &attach) < 0 ? -errno : 0;
	PADDED(attach.reason);
	ZERO(attach.reserved);
	return error;
}

FIXTURE(discipline) { struct line line; };
FIXTURE_SETUP(discipline) { line_prepare(&self->line, PTY, "planar-ps", NULL); }
FIXTURE_TEARDOWN(discipline) { line_close(&self->line); }

TEST_F(discipline, in_models_probes_and_reasons)
{
	int number = attr_int("/sys/module/signage/parameters", "ldisc");
	int tty = open(self->line.tty, O_RDWR | O_NOCTTY | O_NONBLOCK);
	struct signage_model_info model;
	size_t index, speeds;

	ASSERT_EQ(0, ioctl(tty, TIOCSETD, &number));
	for (index = 0; ; index++) {
		SOIL(model);
		model.index = index;
		if (ioctl(tty, SIGNAGE_IOC_MODEL, &model))
			break;
		for (speeds = 0; speeds < ARRAY_SIZE(model.speeds); speeds++)
			if (!model.speeds[speeds] || model.speeds[speeds] % 300)
				break;
		ZERO_FROM(model.speeds, speeds * sizeof(model.speeds[0]));
		PADDED(model.name);
		PADDED(model.protocol);
		ZERO(model.reserved);
	}
	EXPECT_GE(index, 5);

	EXPECT_EQ(-ERANGE, check_probe(tty, "planar-ps", 100));
	EXPECT_EQ(-EINVAL, check_probe(tty, "planar-ps", SIGNAGE_ID_ALL));
	EXPECT_EQ(-ENOENT, check_probe(tty, "planar", 1));
	EXPECT_EQ(0, check_probe(tty, "planar-ps", 1));
	EXPECT_EQ(-ENOENT, check_identity(tty, "planar", ""));
	EXPECT_EQ(0, check_identity(tty, "planar-ps", "planar-ps"));
	EXPECT_EQ(0, check_identity(tty, "lg-signage", ""));
	EXPECT_EQ(-ERANGE, check_refused_attach(tty, "planar-ps", 100));
	EXPECT_EQ(-ENOENT, check_refused_attach(tty, "planar", 1));
}

TEST_HARNESS_MAIN
