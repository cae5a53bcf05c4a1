// SPDX-License-Identifier: GPL-2.0
/*
 * One small JSON file, which is replaced whole, and only when it would differ.
 * Documentation/design.md has the format.
 */
#include <json.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/replace.h"
#include "control.h"
#include "memory.h"
#include "text/textfile.h"

#define VERSION		1
/* Changes come in bursts, as at closing time. */
#define GATHER_MS	500
/* So many saves can follow each other, and from then on there is one in each interval. */
#define SAVE_BURST	20
#define SAVE_EVERY_MS	(10 * MINUTE_MS)

static const char *const hours_keys[] = { "hours", "on", "holidays" };

static struct json_object *whole, *sections;
static char *path, *copy_path, boot[64];
static long long save_at = NEVER, paid_until;
static bool complained, frozen;

static struct saving {
	struct job job;
	char *text;
	char *config;		/* NULL if the copy is up to date */
	int error;
} saving;
static char *new_config;

static struct json_object *get(struct json_object *object, const char *key)
{
	return json_object_object_get(object, key);
}

static const char *get_text(struct json_object *object, const char *key)
{
	return json_object_get_string(get(object, key));
}

static void save_soon(void)
{
	long long now = monotonic_ms(), allowed = paid_until - SAVE_BURST * SAVE_EVERY_MS;

	save_at = sooner(save_at, allowed > now ? allowed : now + GATHER_MS);
}

/* Takes over @value. With NULL, it removes the key. */
static void put(struct json_object *object, const char *key, struct json_object *value)
{
	if (json_object_equal(get(object, key), value)) {
		json_object_put(value);
		return;
	}
	if (value)
		json_object_object_add(object, key, value);
	else
		json_object_object_del(object, key);
	save_soon();
}

static struct json_object *text_or_null(const char *text)
{
	return text ? must(json_object_new_string(text)) : NULL;
}

static struct json_object *child(struct json_object *object, const char *key)
{
	if (!json_object_is_type(get(object, key), json_type_object))
		json_object_object_add(object, key, must(json_object_new_object()));
	return get(object, key);
}

void memory_open(const char *config)
{
	path = keep_file(MEMORY_FOLDER, config, "json");
	copy_path = keep_file(MEMORY_FOLDER, config, "conf");
	read_file("/proc/sys/kernel/random/boot_id", boot, sizeof(boot));

	whole = json_object_from_file(path);
	frozen = json_object_get_int(get(whole, "version")) > VERSION;
	if (frozen)
		complain(0, "%s is from a later release, so it is neither used nor changed", path);
	else if (json_object_get_int(get(whole, "version")) != VERSION && !access(path, F_OK))
		complain(0, "%s cannot be read, so keep starts with no memory", path);
	if (json_object_get_int(get(whole, "version")) != VERSION) {
		json_object_put(whole);
		whole = must(json_object_new_object());
		json_object_object_add(whole, "version", must(json_object_new_int(VERSION)));
	}
	sections = child(whole, "sections");
}

const char *memory_last_config(void)
{
	return copy_path;
}

void memory_follow(const struct config *config)
{
	struct json_object *kept = must(json_object_new_object()), *entry;
	char *text, *old;

	for (unsigned int i = 0; i < config->count + config->nr_rejected; i++) {
		const char *name = i < config->count ? config->sections[i].name :
						       config->rejected[i - config->count].name;

		entry = get(sections, name);
		if (entry)
			json_object_object_add(kept, name, json_object_get(entry));
	}
	put(whole, "sections", kept);
	sections = get(whole, "sections");

	free(textfile_read(config->file.path, &text));
	free(textfile_read(copy_path, &old));
	if (text && strcmp(text, old ?: "")) {
		free(new_config);
		new_config = print("%s", text);
		save_soon();
	}
	free(text);
	free(old);
}

void memory_recall(struct duty *duty)
{
	struct json_object *entry = get(sections, duty->name), *order = get(entry, "order");
	struct memory *memory = &duty->mind.memory;

	duty->has_mac = parse_mac(get_text(entry, "mac") ?: "", duty->mac);
	duty->has_offset = get(entry, "utc_offset");
	duty->utc_offset = json_object_get_int(get(entry, "utc_offset"));

	/* A script that switches off at shutdown must leave no screen dark. */
	if (strcmp(get_text(order, "boot") ?: "-", boot))
		return;
	duty->next_change = json_object_get_int64(get(order, "next_change"));
	memory->blanked = json_object_get_boolean(get(order, "blanked"));
	memory->order = (struct order){
		.source = !get(order, "on") ? SOURCE_NONE :
			  get(order, "until") ? SOURCE_PERSON : SOURCE_WRITTEN,
		.on = json_object_get_boolean(get(order, "on")),
		.guessed = json_object_get_boolean(get(order, "guessed")),
		.until = json_object_get_int64(get(order, "until")) ?: NEVER,
	};
	duty->said_order = memory->order;
}

void memory_follow_hours(struct duty *duty)
{
	struct json_object *entry = child(sections, duty->name);
	const char *hours = get_text(entry, "hours"), *on = get_text(entry, "on");
	struct remarks remarks = { };

	schedule_free(duty->last_good);
	duty->last_good = NULL;
	if (!duty->section->hours_lost) {
		for (size_t i = 0; i < ARRAY_SIZE(hours_keys); i++)
			put(entry, hours_keys[i],
			    text_or_null(section_says(duty->section, hours_keys[i])));
		return;
	}

	if (hours)
		duty->last_good = schedule_parse_hours(hours, get_text(entry, "holidays"),
						       &remarks);
	else if (on)
		duty->last_good = schedule_parse_on(on, &remarks);
	if (duty->last_good)
		complain(0, "%s: its last good hours go on: %.200s", duty->name, hours ?: on);
	free(remarks.error);
	free(remarks.warning);
}

static struct json_object *order_of(const struct duty *duty)
{
	const struct memory *memory = &duty->mind.memory;
	struct json_object *order;

	if (!memory->order.source && !memory->blanked)
		return NULL;
	order = must(json_object_new_object());
	json_object_object_add(order, "boot", text_or_null(boot));
	json_object_object_add(order, "next_change", json_object_new_int64(duty->next_change));
	json_object_object_add(order, "blanked", json_object_new_boolean(memory->blanked));
	if (memory->order.source)
		json_object_object_add(order, "on", json_object_new_boolean(memory->order.on));
	if (memory->order.source == SOURCE_PERSON) {
		json_object_object_add(order, "until", json_object_new_int64(memory->order.until));
		json_object_object_add(order, "guessed",
				       json_object_new_boolean(memory->order.guessed));
	}
	return order;
}

void memory_store(struct duty *duty)
{
	struct json_object *entry = child(sections, duty->name);
	const unsigned char *at = duty->mac;
	char mac[3 * MAC_SIZE];

	snprintf(mac, sizeof(mac), "%02x:%02x:%02x:%02x:%02x:%02x", at[0], at[1], at[2], at[3],
		 at[4], at[5]);
	put(entry, "mac", text_or_null(duty->has_mac ? mac : NULL));
	put(entry, "order", order_of(duty));
	/* Until the display's clock has followed, the old one stays. */
	if (duty->has_offset && !duty->mind.memory.clock_wrong)
		put(entry, "utc_offset", must(json_object_new_int64(duty->utc_offset)));
}

static void save(struct job *job)
{
	/* Not every configuration is for all to read. */
	mkdir(MEMORY_FOLDER, 0700);
	saving.error = file_replace(path, saving.text, strlen(saving.text));
	if (!saving.error && saving.config)
		saving.error = file_replace(copy_path, saving.config, strlen(saving.config));
}

static void prepare_saving(void)
{
	long long now = monotonic_ms();

	saving.text = print("%s\n", json_object_to_json_string_ext(whole, JSON_C_TO_STRING_PRETTY));
	saving.config = new_config;
	new_config = NULL;
	save_at = NEVER;
	paid_until = (paid_until > now ? paid_until : now) + SAVE_EVERY_MS;
}

long long memory_work(void)
{
	if (frozen || saving.job.running)
		return NEVER;
	if (monotonic_ms() >= save_at) {
		prepare_saving();
		job_start(&saving.job, save);
	}
	return save_at;
}

bool memory_finish(struct job *job)
{
	if (job != &saving.job)
		return false;
	if (saving.error && !complained)
		complain(0, "cannot write to %s: %s. %s", MEMORY_FOLDER, strerror(-saving.error),
			 "keep goes on, but will remember nothing after a restart.");
	complained |= saving.error != 0;
	free(saving.text);
	free(saving.config);
	return true;
}

void memory_close(void)
{
	while (saving.job.running)
		memory_finish(job_finished(-1));
	if (frozen || save_at == NEVER)
		return;
	prepare_saving();
	save(&saving.job);
	memory_finish(&saving.job);
}
