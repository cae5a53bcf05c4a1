// SPDX-License-Identifier: GPL-2.0
/* A chain's life: creation, start, suspend and stop. */
#include <linux/compiler.h>
#include <linux/container_of.h>
#include <linux/err.h>
#include <linux/errno.h>
#include <linux/kref.h>
#include <linux/ktime.h>
#include <linux/list.h>
#include <linux/minmax.h>
#include <linux/module.h>
#include <linux/moduleparam.h>
#include <linux/mutex.h>
#include <linux/notifier.h>
#include <linux/overflow.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <linux/suspend.h>
#include <linux/types.h>
#include <linux/workqueue.h>

#include "internal.h"

static unsigned int signage_poll_interval_ms = 2000;

static int signage_set_poll_interval(const char *text, const struct kernel_param *param)
{
	return param_set_uint_minmax(text, param, 0, SIGNAGE_MAX_INTERVAL_MS);
}

static const struct kernel_param_ops signage_poll_interval_ops = {
	.set = signage_set_poll_interval,
	.get = param_get_uint,
};
module_param_cb(poll_interval_ms, &signage_poll_interval_ops, &signage_poll_interval_ms, 0644);
MODULE_PARM_DESC(poll_interval_ms, "The poll_interval_ms that new displays start with (2000)");

static void signage_chain_release(struct kref *kref)
{
	struct signage_chain *chain = container_of(kref, struct signage_chain, kref);
	struct signage_display *display, *next;

	list_for_each_entry_safe(display, next, &chain->port.peers, peer.node)
		kvfree(display);
	mutex_destroy(&chain->port.lock);
	kfree(chain);
}

void signage_chain_put(struct signage_chain *chain)
{
	kref_put(&chain->kref, signage_chain_release);
}

/* Return: a display with room for each of @model's values, or NULL. */
static struct signage_display *signage_display_alloc(const struct signage_model *model)
{
	struct signage_display *display;
	unsigned int i, nr_texts = 0;
	char *text;

	for (i = 0; i < model->nr_settings; i++)
		nr_texts += model->settings[i].kind == SIGNAGE_KIND_TEXT;

	display = kvzalloc(size_add(struct_size(display, values, model->nr_settings),
				    size_mul(nr_texts, SIGNAGE_VALUE_SIZE)), GFP_KERNEL);
	if (!display)
		return NULL;

	text = (char *)&display->values[model->nr_settings];
	for (i = 0; i < model->nr_settings; i++) {
		if (model->settings[i].kind != SIGNAGE_KIND_TEXT)
			continue;
		display->values[i].text = text;
		text += SIGNAGE_VALUE_SIZE;
	}
	return display;
}

static int signage_chain_add(struct signage_chain *chain, int id)
{
	unsigned int poll_ms = READ_ONCE(signage_poll_interval_ms);
	struct signage_defaults defaults = signage_model_defaults(chain->port.model, poll_ms);
	struct signage_display *display;

	display = signage_display_alloc(chain->port.model);
	if (!display)
		return -ENOMEM;

	display->chain = chain;
	display->id = signage_user_id(&chain->port, id);
	display->input = -1;
	display->spare_id = SIGNAGE_ID_NONE;
	display->poll_interval_ms = defaults.poll_interval_ms;
	display->poll_due = ktime_get();
	display->store_due = KTIME_MAX;
	display->cache_time_ms = defaults.cache_time_ms;
	display->warmup_timeout_ms = defaults.warmup_timeout_ms;
	INIT_LIST_HEAD(&display->restarts);
	RAW_INIT_NOTIFIER_HEAD(&display->listeners);
	signage_peer_init(&display->peer, &chain->port, display->id);
	return 0;
}

/* A line discipline has no device to be suspended with, so both transports use this. */
static int signage_chain_pm(struct notifier_block *pm, unsigned long action, void *unused)
{
	struct signage_chain *chain = container_of(pm, struct signage_chain, pm);
	const struct signage_setting *setting;
	struct signage_display *display;

	mutex_lock(&chain->port.lock);
	chain->port.suspended = action == PM_SUSPEND_PREPARE || action == PM_HIBERNATION_PREPARE ||
				action == PM_RESTORE_PREPARE;

	signage_for_each_display(display, chain) {
		signage_for_each_setting(setting, chain->port.model)
			signage_cached(display, setting)->confirmed = 0;
		display->silent_at = 0;
		display->poll_due = ktime_get();
		signage_peer_resume(&display->peer);
	}

	signage_port_wake(&chain->port, NULL);
	signage_poll_schedule(chain);
	mutex_unlock(&chain->port.lock);
	return NOTIFY_OK;
}

static void signage_choose_signs(struct signage_chain *chain)
{
	static const enum signage_role roles[SIGNAGE_MAX_SIGNS] = {
		SIGNAGE_ROLE_VOLUME, SIGNAGE_ROLE_INPUT, SIGNAGE_ROLE_MUTE,
	};
	const struct signage_setting *setting;
	unsigned int i;

	for (i = 0; i < SIGNAGE_MAX_SIGNS; i++) {
		setting = signage_model_role(chain->port.model, roles[i]);
		if (setting && setting->get)
			chain->signs[chain->nr_signs++] = setting;
	}
}

/* Nothing is polled before signage_chain_start(). Stop the chain before putting it. */
struct signage_chain *signage_chain_create(struct signage_link *link, struct signage_config *config)
{
	struct signage_chain *chain;
	unsigned int i;
	int ret;

	ret = signage_config_check(config);
	if (ret)
		return ERR_PTR(ret);

	chain = kzalloc(sizeof(*chain), GFP_KERNEL);
	if (!chain)
		return ERR_PTR(-ENOMEM);

	signage_port_init(&chain->port, config->model, &signage_display_port_ops);
	kref_init(&chain->kref);
	INIT_LIST_HEAD(&chain->writes);
	INIT_DELAYED_WORK(&chain->poller, signage_poll_work);
	chain->power = signage_model_role(config->model, SIGNAGE_ROLE_POWER);
	signage_choose_signs(chain);
	chain->pm.notifier_call = signage_chain_pm;
	chain->tty = link->tty;
	strscpy(chain->name, link->name, sizeof(chain->name));
	strscpy(chain->address, config->address ?: "", sizeof(chain->address));
	chain->port.networked = config->address;
	chain->no_input = config->no_input;

	for (i = 0; i < config->nr_ids && !ret; i++)
		ret = signage_chain_add(chain, config->ids[i]);
	ret = ret ?: signage_port_connect(&chain->port, link, config) ?:
	      register_pm_notifier(&chain->pm);
	if (ret) {
		signage_chain_put(chain);
		return ERR_PTR(ret);
	}
	return chain;
}

void signage_chain_start(struct signage_chain *chain)
{
	mutex_lock(&chain->port.lock);
	chain->started = true;
	signage_poll_schedule(chain);
	mutex_unlock(&chain->port.lock);
}

/* Each display is asked at once, even with polling off. Its answer or silence gives its state. */
void signage_chain_carrier(struct signage_chain *chain, bool up)
{
	struct signage_display *display;

	mutex_lock(&chain->port.lock);
	if (chain->port.no_carrier == up) {
		chain->port.no_carrier = !up;
		chain->port.carrier_changed = ktime_get();
		signage_for_each_display(display, chain) {
			/* Or a query that was dropped just now would be its last chance. */
			if (up && display->peer.misses == SIGNAGE_TRIES)
				display->peer.misses = 1;
			display->silent_at = 0;
			if (display->peer.can_query)
				signage_poll_want(display, chain->power);
		}
	}
	mutex_unlock(&chain->port.lock);
}

/* On return, every wait has ended with -ENODEV and no listener will be called again. */
void signage_chain_stop(struct signage_chain *chain)
{
	struct signage_display *display;

	signage_port_close(&chain->port);
	unregister_pm_notifier(&chain->pm);
	cancel_delayed_work_sync(&chain->poller);
	signage_for_each_display(display, chain)
		signage_store_at_detach(display);
}

/* @head is the display's listeners or its port's monitors. */
void signage_listen(struct signage_display *display, struct raw_notifier_head *head,
		    struct notifier_block *listener)
{
	mutex_lock(&display->chain->port.lock);
	raw_notifier_chain_register(head, listener);
	mutex_unlock(&display->chain->port.lock);
}

void signage_unlisten(struct signage_display *display, struct raw_notifier_head *head,
		      struct notifier_block *listener)
{
	mutex_lock(&display->chain->port.lock);
	raw_notifier_chain_unregister(head, listener);
	mutex_unlock(&display->chain->port.lock);
}
