// SPDX-License-Identifier: GPL-2.0
/* What real ViewSonic displays do beyond the usual frames. */
#include <linux/signage.h>
#include <sys/ioctl.h>

#include "lib/selftest.h"
#include "lib/wire.h"

#define MENU_LOCK_QUERY	"38 30 31 67 71"

FIXTURE(viewsonic) { struct line line; const char *display; };

FIXTURE_SETUP(viewsonic)
{
	line_open(&self->line, PTY, "viewsonic-lfd", NULL);
	self->display = self->line.display[0];
}

FIXTURE_TEARDOWN(viewsonic) { line_close(&self->line); }

/* Return: the reply as text, or the error's name. */
static const char *raw(const char *display, const char *command)
{
	struct signage_raw request = { .request_length = strlen(command) };
	int fd = open_chardev(display, O_RDWR), error;

	memcpy(request.request, command, request.request_length);
	error = ioctl(fd, SIGNAGE_IOC_RAW, &request) ? errno : 0;
	close(fd);
	return error ? strerrorname_np(error) :
		       format("%.*s", (int)request.reply_length, (char *)request.reply);
}

TEST_F_SCRIPTED(viewsonic, a_numbered_frame_is_never_a_value)
{
	static const char *const names[] = {
		"operating_hours", "product_name", "serial_number", "firmware_version",
	};
	int events = open_chardev(self->display, O_RDONLY | O_NONBLOCK);
	struct signage_event event;

	sim(&self->line, "set operating_hours 4321");
	sim(&self->line, "option numbered-replies 1");
	/* Each read starts while the frames of the one before are still arriving. */
	for (int i = 0; i < 3 * ARRAY_SIZE(names); i++)
		EXPECT_EQ(-ENODATA, attr_error(self->display, names[i / 3]));

	EXPECT_EQ(20, attr_int(self->display, "volume"));
	EXPECT_EQ(0, counter(self->display, "bad_frames"));
	while (read(events, &event, sizeof(event)) > 0)
		for (int i = 0; i < ARRAY_SIZE(names); i++)
			EXPECT_STRNE(names[i], event.name);
}

TEST_F_SCRIPTED(viewsonic, late_numbered_frames_do_not_answer_the_next_read)
{
	sim(&self->line, "set operating_hours 4321");
	/* 801r1343 and 801r1421, ahead of the proper reply. */
	sim(&self->line, "next match 38 30 31 67 31 do before %s %s", "38 30 31 72 31 33 34 33 0d",
	    "38 30 31 72 31 34 32 31 0d");
	EXPECT_EQ(4321, attr_int(self->display, "operating_hours"));
}

TEST_F_SCRIPTED(viewsonic, a_raw_command_takes_a_reply_of_any_form)
{
	EXPECT_STREQ("rB050", raw(self->display, "aB000"));
	EXPECT_STREQ("+", raw(self->display, "AB070"));
	EXPECT_STREQ("-", raw(self->display, "xB000"));

	/* 801r5030 for a set, and 401+ for a query. */
	sim(&self->line, "next match 38 30 31 73 do reply 38 30 31 72 35 30 33 30 0d");
	EXPECT_STREQ("r5030", raw(self->display, "s5030"));
	sim(&self->line, "next match 38 30 31 67 59 do reply 34 30 31 2b 0d");
	EXPECT_STREQ("+", raw(self->display, "gY000"));

	/* 801rf033: somebody changes the volume meanwhile. */
	sim(&self->line, "next match 38 30 31 61 do before 38 30 31 72 66 30 33 33 0d");
	EXPECT_STREQ("rB070", raw(self->display, "aB000"));
}

TEST_F_SCRIPTED(viewsonic, the_echo_of_any_request_type_is_no_answer)
{
	line_hurry(&self->line);
	sim(&self->line, "option echo 1");
	EXPECT_STREQ("rB050", raw(self->display, "aB000"));
	EXPECT_EQ(0, attr_write(self->display, "backlight", "30"));
	EXPECT_EQ(30, attr_int(self->display, "backlight"));
	EXPECT_EQ(0, counter(self->display, "bad_frames"));

	sim(&self->line, "option cable loopback");
	for (const char *type = "sgAaRx"; *type; type++)
		EXPECT_STREQ("ETIMEDOUT", raw(self->display, format("%cB000", *type)));
}

TEST_F_SCRIPTED(viewsonic, a_unit_that_refuses_the_menu_lock_query_still_takes_the_lock)
{
	sim(&self->line, "next always match " MENU_LOCK_QUERY " do refuse");
	EXPECT_EQ(-EREMOTEIO, attr_error(self->display, "menu_key_lock"));
	EXPECT_EQ(0, attr_write(self->display, "menu_key_lock", "1"));
	EXPECT_EQ(1, sim_int(&self->line, "get menu_key_lock"));
	EXPECT_STREQ("on", attr_read(self->display, "state"));
}

TEST_HARNESS_MAIN
