// SPDX-License-Identifier: GPL-2.0
/* What the driver takes for granted about every model's table, a new one included. */
#include <kselftest_harness.h>
#include <linux/input-event-codes.h>

#include "wire.h"

#define for_each_model(model) \
	for (const struct signage_model *model = signage_model_at(0); model; model = after(model))
#define for_each_row(row, model) \
	for (const struct signage_setting *row = (model)->settings; \
	     row < (model)->settings + (model)->nr_settings; row++)
#define for_each_choice(choice, row) \
	for (const struct signage_choice *choice = (row)->choices; choice && choice->name; choice++)

#define CHECK(condition, what) EXPECT_TRUE(condition) TH_LOG("%s: %s", model->name, what)

static const struct signage_model *after(const struct signage_model *model)
{
	unsigned int index = 0;

	while (signage_model_at(index++) != model)
		;
	return signage_model_at(index);
}

static bool fits(const char *name, const char *alphabet)
{
	return *name && strlen(name) < SIGNAGE_NAME_SIZE && !name[strspn(name, alphabet)];
}

#define WORD "abcdefghijklmnopqrstuvwxyz0123456789"

static bool common_file(const char *name)
{
	static const char *const names[] = {
		"model", "state", "statistics", "poll_interval_ms", "cache_time_ms",
		"reply_timeout_ms", "warmup_timeout_ms", "command_gap_ms",
		"dev", "device", "subsystem", "uevent",
	};

	for (size_t i = 0; i < ARRAY_SIZE(names); i++)
		if (!strcmp(name, names[i]))
			return true;
	return strstr(name, "_choices");
}

TEST(models_are_found_by_name)
{
	ASSERT_NE(NULL, signage_model_at(4));
	for_each_model(model) {
		CHECK(fits(model->name, WORD "-") && fits(model->codec->name, WORD "-"), "name");
		CHECK(signage_model_find(model->name) == model, "name");
		CHECK(model->id_less || model->codec->max_id, "addressing");
		CHECK(model->default_id >= model->codec->min_id &&
		      model->default_id <= model->codec->max_id, "default ID");
	}
	EXPECT_EQ(NULL, signage_model_find("planar"));
	EXPECT_EQ(NULL, signage_model_at(~0U));
}

TEST(names_are_unique_and_fit)
{
	for_each_model(model) {
		for_each_row(row, model) {
			CHECK(setting_of(model->name, row->name) == row, row->name);
			if (signage_setting_sensor(row))
				continue;
			CHECK(fits(row->name, WORD "_") && !common_file(row->name), row->name);
		}
	}
}

TEST(power_is_first_and_roles_have_their_names)
{
	static const char *const names[SIGNAGE_NR_ROLES] = {
		[SIGNAGE_ROLE_POWER] = "power", [SIGNAGE_ROLE_INPUT] = "input",
		[SIGNAGE_ROLE_VOLUME] = "volume", [SIGNAGE_ROLE_MUTE] = "mute",
		[SIGNAGE_ROLE_DISPLAY_ID] = "display_id", [SIGNAGE_ROLE_BAUD_RATE] = "baud_rate",
	};

	for_each_model(model) {
		CHECK(model->settings[0].role == SIGNAGE_ROLE_POWER, "first row");
		for_each_row(row, model) {
			if (!names[row->role])
				continue;
			CHECK(!strcmp(row->name, names[row->role]) && row->set, row->name);
			CHECK(row->get || row->role == SIGNAGE_ROLE_DISPLAY_ID, row->name);
		}
	}
}

TEST(rows_are_consistent)
{
	for_each_model(model) {
		int temperatures = 0, voltages = 0;

		for_each_row(row, model) {
			bool any_code = !strcmp(row->name, "input") || !strcmp(row->name, "key");

			CHECK((row->set || row->get) && row->min <= row->max, row->name);
			CHECK(!row->choices == (row->kind != SIGNAGE_KIND_CHOICE), row->name);
			CHECK(!!(row->flags & SIGNAGE_ANY_CODE) == any_code, row->name);
			CHECK(!(row->flags & SIGNAGE_ONCE) || !row->get, row->name);
			CHECK(!row->set || row->min >= 0, row->name);
			CHECK(!!row->scale == signage_setting_sensor(row), row->name);
			for (const struct signage_setting *at = row; at->rest; at = at->rest)
				CHECK(at->kind == SIGNAGE_KIND_TEXT && at->rest->get &&
				      at->rest->kind == SIGNAGE_KIND_TEXT, row->name);
			temperatures += row->role == SIGNAGE_ROLE_TEMPERATURE;
			voltages += row->role == SIGNAGE_ROLE_VOLTAGE;
		}
		CHECK(temperatures <= 4 && voltages <= 4, "room in hwmon");
	}
}

static bool share_a_set(const struct signage_setting *a, const struct signage_setting *b)
{
	if (!a->set || a->set != b->set)
		return false;
	/* Two bools can divide one command's codes between them. */
	if (a->kind == SIGNAGE_KIND_BOOL && b->kind == SIGNAGE_KIND_BOOL &&
	    !(a->flags & SIGNAGE_FIELD)) {
		for (int pair = 0; pair < 4; pair++)
			if (signage_setting_to_wire(a, pair / 2) ==
			    signage_setting_to_wire(b, pair % 2))
				return true;
		return false;
	}
	return !(a->flags & SIGNAGE_FIELD) || a->layout == b->layout;
}

static bool share_a_value(const struct signage_setting *a, const struct signage_setting *b)
{
	return a->get && a->get == b->get && a->layout == b->layout && a->kind == b->kind &&
	       !((a->role == SIGNAGE_ROLE_POWER || b->role == SIGNAGE_ROLE_POWER) &&
		 a->codes != b->codes);
}

TEST(no_two_rows_share_a_command)
{
	for_each_model(model) {
		for_each_row(row, model) {
			for (const struct signage_setting *old = model->settings; old < row;
			     old++)
				CHECK(!share_a_set(row, old) && !share_a_value(row, old),
				      row->name);
		}
	}
}

TEST(choices_read_as_they_are_written)
{
	for_each_model(model) {
		for_each_row(row, model) {
			for_each_choice(choice, row) {
				struct signage_value value = { .number = choice->code };
				char text[SIGNAGE_TEXT_SIZE];
				s32 code = -1;

				CHECK(fits(choice->name, WORD "-:."), choice->name);
				signage_format(row, &value, text);
				CHECK(!strcmp(text, choice->name), choice->name);
				signage_parse(row, text, strlen(text), &code);
				CHECK(code == signage_choice_find(row, choice->code)->code, text);
				CHECK(row->role != SIGNAGE_ROLE_BAUD_RATE ||
				      signage_choice_speed(choice), text);
			}
		}
	}
}

static void count_echo(void *echoes, const struct signage_frame *frame, const u8 *bytes,
		       size_t length)
{
	*(int *)echoes += frame->kind == SIGNAGE_FRAME_ECHO ? 1 : 100;
}

/* Whether the request can be sent, and its echo would be known for one. */
static bool sendable(const struct signage_model *model, const struct signage_setting *row,
		     enum signage_op op, s32 number)
{
	struct signage_request request = { .setting = row, .op = op, .number = number };
	struct signage_deframer deframer = { .codec = model->codec };
	u8 bytes[SIGNAGE_FRAME_MAX];
	int length = model->codec->encode(&request, 1, bytes), echoes = 0;

	if (length <= 0)
		return false;
	signage_deframer_sent(&deframer, bytes, length);
	signage_deframe(&deframer, bytes, length, count_echo, &echoes);
	return echoes == 1 && !deframer.length;
}

TEST(every_value_can_be_sent)
{
	for_each_model(model) {
		for_each_row(row, model) {
			CHECK(!row->get || sendable(model, row, SIGNAGE_OP_GET, 0), row->name);
			/* Some sets need the display's frame. The selftests send those. */
			if (!row->set || signage_setting_prelude(row))
				continue;
			for_each_choice(choice, row)
				CHECK(sendable(model, row, SIGNAGE_OP_SET, choice->code),
				      row->name);
			for (s32 number = row->min; !row->choices && number <= row->max; number++)
				CHECK(sendable(model, row, SIGNAGE_OP_SET, number), row->name);
		}
	}
}

TEST(rows_outside_the_table_can_be_sent)
{
	for_each_model(model) {
		const struct signage_signature *signature = model->signatures;

		for (; signature && signature->query; signature++) {
			CHECK(signature->query->get &&
			      sendable(model, signature->query, SIGNAGE_OP_GET, 0), "signature");
		}
		for_each_row(row, model) {
			const struct signage_setting *other = row->other;

			for (const struct signage_step *step = row->steps; step && step->setting;
			     step++)
				CHECK(signage_step(row, step->when) == step &&
				      sendable(model, step->setting,
					       step->when == SIGNAGE_BEFORE_SET ? SIGNAGE_OP_GET :
					       SIGNAGE_OP_SET, step->number), row->name);
			CHECK(!other || !other->get || sendable(model, other, SIGNAGE_OP_GET, 0),
			      row->name);
			CHECK(!other || !other->set != !other->get, row->name);
		}
	}
}

TEST(a_model_yields_only_to_another_of_its_protocol)
{
	for_each_model(model) {
		const struct signage_model *other = model->yields_to;

		CHECK(!other || (model->signatures && other->signatures &&
				 other->codec == model->codec && other->yields_to != model),
		      "yields_to");
	}
}

TEST(speeds_differ_and_fit_the_ioctl)
{
	for_each_model(model) {
		struct signage_model_info info;
		u32 speeds[ARRAY_SIZE(info.speeds) + 1];
		unsigned int count = signage_model_speeds(model, speeds, ARRAY_SIZE(speeds));

		CHECK(count <= ARRAY_SIZE(info.speeds), "speeds");
		for (unsigned int i = 1; i < count; i++)
			for (unsigned int old = 0; old < i; old++)
				CHECK(speeds[old] != speeds[i], "speeds");
	}
}

TEST(a_start_ends_before_the_warm_up_runs_out)
{
	for_each_model(model) {
		CHECK(model->timing.startup_ms < signage_model_defaults(model, 0).warmup_timeout_ms,
		      "startup_ms");
	}
}

static void keep_kind(void *kind, const struct signage_frame *frame, const u8 *bytes, size_t length)
{
	*(u8 *)kind = frame->kind;
}

/* On a chain, a slow display's report comes after the next request has left. */
TEST(the_sicp_deframer_knows_every_report_unasked)
{
	for_each_model(model) {
		for_each_row(row, model) {
			u8 report[] = { 6, 1, 1, row->get, 0, 6 ^ row->get }, kind = 0;
			struct signage_deframer deframer = { .codec = model->codec };

			if (!row->get || strcmp(model->codec->name, "sicp"))
				continue;
			signage_deframe(&deframer, report, sizeof(report), keep_kind, &kind);
			CHECK(kind == SIGNAGE_FRAME_VALUE, row->name);
		}
	}
}

TEST(remotes_have_distinct_keys_and_none_shuts_the_host_down)
{
	for_each_model(model) {
		for (const struct signage_key *key = model->keys; key && key->name; key++) {
			CHECK(strlen(key->name) < SIGNAGE_NAME_SIZE, key->name);
			CHECK(key->keycode != KEY_POWER && key->keycode != KEY_SLEEP, key->name);
			for (const struct signage_key *old = model->keys; old < key; old++)
				CHECK(old->scancode != key->scancode &&
				      old->keycode != key->keycode, key->name);
		}
	}
}

TEST_HARNESS_MAIN
