// SPDX-License-Identifier: GPL-2.0
#include "display/writer.h"

int writer_read(struct writer *writer, const char *name, char value[VALUE_SIZE])
{
	int error;

	*value = '\0';
	if (!display_can_ask(writer->display, name))
		return 0;

	snprintf(writer->last, sizeof(writer->last), "%s", name);
	error = writer->sparing ? display_read_fresh(writer->display, name, 0, value) :
				  display_read(writer->display, name, value);
	return display_will_not_tell(writer->display, error) ? 0 : error;
}

int writer_write(struct writer *writer, const char *name, const char *value)
{
	const struct display *display = writer->display;
	char present[VALUE_SIZE] = "";
	int error = writer->sparing ? writer_read(writer, name, present) : 0;

	if (error || !strcmp(present, value))
		return error;

	error = display_write(display, name, value);
	writer->wrote |= !error;
	if (error == -EREMOTEIO && !writer->sparing && !writer_read(writer, name, present) &&
	    !strcmp(present, value))
		error = 0;
	snprintf(writer->last, sizeof(writer->last), "%s=%s", name, value);
	return error;
}
