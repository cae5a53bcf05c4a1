// SPDX-License-Identifier: GPL-2.0
/* Is the display another model of its protocol than it is attached as? */
#include <fcntl.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "../../../kernel/protocols/ascii.h"
#include "doctor.h"
#include "models/catalog.h"

#define TRIES	2

/*
 * The driver has no file for another model's query, so that goes as a raw command. Only the ascii
 * protocol has several models with signatures. Returns 1 if it is shown, 0 if not, or -errno.
 */
static int ask_signature(int fd, const struct signage_signature *signature)
{
	struct signage_request request = { .op = SIGNAGE_OP_GET, .setting = signature->query };
	struct signage_value value;
	struct signage_frame frame;
	struct signage_raw raw;
	int tries = TRIES;

	for (;;) {
		raw = (struct signage_raw){ };
		raw.request_length = signage_ascii_put_body(&request, raw.request);
		if (!ioctl(fd, SIGNAGE_IOC_RAW, &raw))
			break;
		if (errno != ETIMEDOUT)
			return -errno;
		if (!--tries)
			return 0;
	}

	frame.kind = SIGNAGE_FRAME_GARBAGE;
	signage_ascii_parse_body(raw.reply, raw.reply_length, &frame);
	return frame.kind == SIGNAGE_FRAME_VALUE &&
	       !signage_ascii_extract(signature->query, &frame, &value) &&
	       (!signature->fits || signature->fits(&value));
}

static int shows(int fd, const struct signage_model *model)
{
	const struct signage_signature *signature = model->signatures;
	int shown = 0;

	for (; !shown && signature && signature->query; signature++)
		shown = ask_signature(fd, signature);
	return shown;
}

/* Likewise, but not if the display is of the model that has those signatures as well. */
static int answers_as(int fd, const struct signage_model *model)
{
	int shown = shows(fd, model);

	return shown > 0 && model->yields_to ? !shows(fd, model->yields_to) : shown;
}

/* A unit may refuse its own model's query in some modes, so only another's answer is proof. */
static bool check_signature(const struct display *display, const struct signage_model *model)
{
	const struct signage_model *other = NULL;
	int fd = display_open(display, O_RDWR);
	int own = fd < 0 ? fd : answers_as(fd, model);

	for (unsigned int i = 0; !own && (other = signage_model_at(i)); i++)
		if (other != model && other->codec == model->codec && answers_as(fd, other) > 0)
			break;
	if (fd >= 0)
		close(fd);

	if (own == -EPERM || own == -EACCES)
		note("Only root can check that %s really is a %s.", display->name, model->name);
	if (!other)
		return true;
	return problem("%s is attached as a %s, but answers as a %s. %s Give it 'model = %s'.",
		       display->name, model->name, other->name,
		       "The same codes mean other things to them.", other->name);
}

/* Models that answer alike can still differ in their inputs. That is a hint, and no proof. */
static void check_input(const struct display *display, const struct signage_model *model)
{
	const struct signage_model *other;
	char value[VALUE_SIZE];

	if (display_read(display, "input", value) || strncmp(value, "0x", 2))
		return;

	for (unsigned int i = 0; (other = signage_model_at(i)); i++) {
		const struct signage_setting *input = signage_model_role(other, SIGNAGE_ROLE_INPUT);
		const struct signage_choice *choice;

		if (other->codec != model->codec || !input)
			continue;
		choice = signage_choice_find(input, (s32)strtol(value, NULL, 16));
		if (choice)
			warning("%s shows input %s, which a %s does not have. On a %s it is %s. %s",
				display->name, value, model->name, other->name, choice->name,
				"Check the model on the display's label.");
	}
}

bool check_model(const struct display *display)
{
	const struct signage_model *model = signage_model_find(display->model);

	/* In standby, a display refuses or ignores the queries that would tell. */
	if (!model || !display_in_state(display, "on"))
		return true;
	if (model->codec == &signage_ascii_codec)
		return check_signature(display, model);
	check_input(display, model);
	return true;
}
