// SPDX-License-Identifier: GPL-2.0
/* A link whose bytes take their time on the wire, and the calls that sysfs would make. */
#include <assert.h>
#include <stdio.h>
#include <stdlib.h>

#include <linux/err.h>
#include <linux/kernel.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "interfaces/text.h"
#include "line.h"

#define BYTE_TIME (10 * NSEC_PER_SEC / 9600)

void (*line_listener)(const u8 *bytes, size_t length);
struct signage_display *display;

static struct {
	ktime_t due;
	u8 byte;
} incoming[4096];
static size_t nr_queued, nr_delivered;
/* When each direction of the wire is free again. */
static ktime_t sent_by, received_by;
static struct words announcements;

/* A long run forgets its older words. */
void words_add(struct words *words, const char *word)
{
	size_t length = strlen(words->text);

	if (length + strlen(word) + 2 > sizeof(words->text))
		length = sprintf(words->text, "...");
	sprintf(words->text + length, "%s%s", length ? " " : "", word);
}

const char *words_take(struct words *words)
{
	strscpy(words->taken, words->text, sizeof(words->taken));
	words->text[0] = '\0';
	return words->taken;
}

static int link_write(struct signage_link *link, const u8 *bytes, size_t length)
{
	sent_by = max(sent_by, ktime_get()) + (ktime_t)length * BYTE_TIME;
	line_listener(bytes, length);
	return (int)length;
}

/* The far end has had every byte already. */
static void link_discard(struct signage_link *link)
{
}

static unsigned int link_set_speed(struct signage_link *link, unsigned int baud)
{
	return 9600;
}

bool signage_link_drained(struct signage_link *link)
{
	return ktime_get() >= sent_by;
}

static const struct signage_link_ops link_ops = {
	.write = link_write,
	.discard = link_discard,
	.set_speed = link_set_speed,
};

static struct signage_link line = { .ops = &link_ops, .name = "line" };

void line_send(const void *bytes, size_t length, unsigned int delay_ms)
{
	received_by = max(received_by, ktime_add_ms(max(sent_by, ktime_get()), delay_ms));
	for (size_t i = 0; i < length; i++, nr_queued++) {
		assert(nr_queued - nr_delivered < ARRAY_SIZE(incoming));
		received_by += BYTE_TIME;
		incoming[nr_queued % ARRAY_SIZE(incoming)].due = received_by;
		incoming[nr_queued % ARRAY_SIZE(incoming)].byte = ((const u8 *)bytes)[i];
	}
}

ktime_t next_byte_due(void)
{
	if (nr_delivered == nr_queued)
		return KTIME_MAX;
	return incoming[nr_delivered % ARRAY_SIZE(incoming)].due;
}

void deliver_byte(void)
{
	u8 byte = incoming[nr_delivered++ % ARRAY_SIZE(incoming)].byte;

	signage_link_receive(&line, &byte, 1, false);
}

static int on_notice(struct notifier_block *block, unsigned long type, void *data)
{
	char text[SIGNAGE_TEXT_SIZE], word[2 * SIGNAGE_VALUE_SIZE];
	const struct signage_notice *notice = data;

	if (type == SIGNAGE_EVENT_VALUE) {
		snprintf(word, sizeof(word), "%s=%s", notice->setting->name,
			 signage_format(notice->setting, notice->value, text));
		words_add(&announcements, word);
	}
	return NOTIFY_OK;
}

static void detach(void)
{
	if (!display)
		return;
	signage_chain_stop(display->chain);
	signage_chain_put(display->chain);
	display = NULL;
}

void attach_ids(const struct signage_model *model, const s32 *ids, unsigned int nr_ids)
{
	struct signage_config config = { .model = model, .ids = ids, .nr_ids = nr_ids };
	static struct notifier_block listener = { .notifier_call = on_notice };
	struct signage_chain *chain;

	detach();
	chain = signage_chain_create(&line, &config);
	if (IS_ERR(chain) || signage_port_open(&chain->port))
		abort();
	display = container_of(chain->port.peers.next, struct signage_display, peer.node);
	signage_listen(display, &display->listeners, &listener);
}

void attach(const struct signage_model *model)
{
	attach_ids(model, NULL, 0);
}

static struct signage_identity look_for(const struct signage_model *model, bool texts)
{
	struct signage_config config = { .model = model };
	struct signage_identity identity = { };

	detach();
	if (signage_probe(&line, &config, &identity, texts))
		abort();
	return identity;
}

struct signage_probe probe(const struct signage_model *model)
{
	return look_for(model, false).probe;
}

const struct signage_identity *identify(const struct signage_model *model)
{
	static struct signage_identity identity;

	identity = look_for(model, true);
	return &identity;
}

void start_poller(void)
{
	signage_chain_start(display->chain);
}

const struct signage_setting *setting(const char *name)
{
	const struct signage_setting *row = signage_model_setting(signage_model_of(display), name);

	assert(row);
	return row;
}

const char *get(const char *name)
{
	static char text[SIGNAGE_TEXT_SIZE];
	static struct signage_value value;
	int ret = signage_read(display, setting(name), SIGNAGE_USUAL_AGE, &value);

	return ret ? strerrorname_np(-ret) : signage_format(setting(name), &value, text);
}

const char *get_anew(const char *name)
{
	let_pass(display->cache_time_ms + 1);
	return get(name);
}

const char *put(const char *name, const char *text)
{
	s32 number;
	int ret = signage_parse(setting(name), text, strlen(text), &number);

	if (!ret)
		ret = signage_write(display, setting(name), number);
	return ret ? strerrorname_np(-ret) : "ok";
}

const char *state(void)
{
	return signage_state_name(display->state);
}

const char *announced(void)
{
	return words_take(&announcements);
}

u64 counted(enum signage_counter counter)
{
	return display->peer.counters[counter];
}
