// SPDX-License-Identifier: GPL-2.0
/* The settings that one frame carries. */
#include <string.h>

#include "protocol.h"

static void mirror_first_field(struct request *request)
{
	request->setting = request->field_count ? request->fields[0].setting : NULL;
	request->value = request->fields[0].value;
}

void request_give_code(struct request *request, int index, int code)
{
	struct field *field = &request->fields[index];

	field->value = setting_from_wire(field->setting, code);
	/* A bool may have several codes for one value, and reads back as it was set. */
	field->code = field->setting->kind == BOOL ? code : USUAL_CODE;
	mirror_first_field(request);
}

void request_add(struct request *request, const struct setting *setting, int code)
{
	request->fields[request->field_count++].setting = setting;
	request_give_code(request, request->field_count - 1, code);
}

int request_add_all(struct request *request, const struct model *model)
{
	for (int i = 0; request->code != NO_CODE && i < model->setting_count; i++) {
		const struct setting *setting = &model->settings[i];

		if (request->code == (request->is_set ? setting->set : setting->get))
			request_add(request, setting, 0);
	}
	return request->field_count;
}

void request_give_bytes(struct request *request, const unsigned char *bytes)
{
	for (int i = 0; i < request->field_count; i++)
		request_give_code(request, i, bytes[i]);
}

void request_drop(struct request *request, int index)
{
	request->field_count--;
	memmove(&request->fields[index], &request->fields[index + 1],
		(request->field_count - index) * sizeof(*request->fields));
	mirror_first_field(request);
}

void request_add_codes(const struct request *request, const struct display *display,
		       struct bytes *reply)
{
	for (int i = 0; i < request->field_count; i++)
		bytes_add_byte(reply, display_code(display, request->fields[i].setting));
}
