// SPDX-License-Identifier: GPL-2.0
#include <ctype.h>

#include "models/ids.h"
#include "output.h"
#include "text/utf8.h"

void json_add_text(struct json_object *object, const char *key, const char *text)
{
	json_object_object_add(object, key, text ? must(json_object_new_string(text)) : NULL);
}

void json_add_value(struct json_object *object, const char *key, unsigned int kind,
		    const char *value)
{
	char *end = NULL;
	long long number = value ? strtoll(value, &end, 10) : 0;

	if (kind == SIGNAGE_KIND_CHOICE || kind == SIGNAGE_KIND_TEXT || end == value || *end)
		json_add_text(object, key, value);
	else
		json_object_object_add(object, key, must(json_object_new_int64(number)));
}

void json_add_decimal(struct json_object *object, const char *key, const char *value)
{
	struct json_object *number = NULL;

	if (*value)
		number = must(json_object_new_double_s(strtod(value, NULL), value));
	json_object_object_add(object, key, number);
}

struct json_object *json_for_display(const struct display *display)
{
	struct json_object *object = must(json_object_new_object());
	char id[ID_TEXT_SIZE];

	json_add_text(object, "device", display->device);
	json_add_text(object, "name", display->name);
	json_add_text(object, "model", display->model);
	json_add_text(object, "port", display->port);
	json_add_value(object, "display_id", SIGNAGE_KIND_RANGE, id_text(display->id, id));
	return object;
}

void json_print(struct json_object *json)
{
	puts(json_object_to_json_string_ext(json, JSON_C_TO_STRING_NOSLASHESCAPE));
	json_object_put(json);
}

/* Row 0 is the heading. */
static const char *cell(struct json_object *rows, size_t row, const char *key)
{
	if (!row)
		return strcmp(key, "display_id") ? key : "id";
	rows = json_object_array_get_idx(rows, row - 1);
	return json_object_get_string(json_object_object_get(rows, key)) ?: "-";
}

#define MAX_COLUMNS 16

/* json-c formats a number anew at each look, so each cell is looked up once. */
void table_print(struct json_object *rows, const char *const *keys)
{
	size_t last_row = json_object_array_length(rows);
	const char *(*cells)[MAX_COLUMNS] = must(calloc(last_row + 1, sizeof(*cells)));
	int widths[MAX_COLUMNS] = { };

	for (size_t row = 0; row <= last_row; row++) {
		for (size_t column = 0; keys[column]; column++) {
			const char *text = cell(rows, row, keys[column]);
			int width = text_width(text);

			cells[row][column] = text;
			if (width > widths[column])
				widths[column] = width;
		}
	}

	flockfile(stdout);
	for (size_t row = 0; row <= last_row; row++) {
		for (size_t column = 0; keys[column]; column++) {
			const char *text = cells[row][column];
			int blanks = widths[column] - text_width(text) + 2;

			for (; *text; text++)
				putchar_unlocked(row ? *text : toupper((unsigned char)*text));
			while (keys[column + 1] && blanks--)
				putchar_unlocked(' ');
		}
		putchar_unlocked('\n');
	}
	funlockfile(stdout);
	free(cells);
	json_object_put(rows);
}

char *hex_text(const __u8 *bytes, size_t length)
{
	char *text = must(calloc(length + 1, strlen("ff ")));

	for (char *end = text; length--; bytes++)
		end += sprintf(end, "%02x%s", *bytes, length ? " " : "");
	return text;
}
