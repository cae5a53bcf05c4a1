// SPDX-License-Identifier: GPL-2.0
/* Looking for a display with queries only, on a port that no device is made for. */
#include <linux/errno.h>
#include <linux/ktime.h>
#include <linux/minmax.h>
#include <linux/mutex.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <linux/types.h>

#include "internal.h"

#define SIGNAGE_PROBE_TRIES	2

/* One probe of one ID. */
struct signage_prober {
	struct signage_port port;	/* of the model that was asked for */
	struct signage_peer peer;
	struct signage_transaction txn;
	ktime_t timeout;		/* for the queries that follow the one for power */
	bool standby;			/* the display says that it is off */
	struct signage_frame power;	/* the frame in which it told its power, or refused to */
	struct signage_value value;	/* the last that it gave */
};

static const struct signage_setting *signage_power_of(const struct signage_model *model)
{
	return signage_model_role(model, SIGNAGE_ROLE_POWER);
}

/* Return: 1 if the display gives a value for @model's @query, 0 if not, or what interrupted. */
static int signage_gives(struct signage_prober *prober, const struct signage_model *model,
			 const struct signage_setting *query, unsigned int tries)
{
	int ret;

	if (query->get == signage_power_of(prober->port.model)->get)
		return prober->power.kind == SIGNAGE_FRAME_VALUE &&
		       !model->codec->extract(query, &prober->power, &prober->value);
	if (prober->standby && !model->answers_in_standby)
		return 0;

	ret = signage_fetch(&prober->txn, query, tries, prober->timeout, &prober->value);
	return signage_display_failed(ret) ? 0 : ret ?: 1;
}

/* Return: 1 if the display shows a signature of @model, 0 if not, or what interrupted. */
static int signage_shows(struct signage_prober *prober, const struct signage_model *model)
{
	const struct signage_signature *signature = model->signatures;
	int ret;

	for (; signature && signature->query; signature++) {
		ret = signage_gives(prober, model, signature->query, SIGNAGE_PROBE_TRIES);
		if (ret < 0 || (ret && (!signature->fits || signature->fits(&prober->value))))
			return ret;
	}
	return 0;
}

/*
 * Try the signatures of every model of the protocol. Return: 0 with the one model
 * that they point to in @shown, or NULL if there is none or several; or an error.
 */
static int signage_recognise(struct signage_prober *prober, const struct signage_model **shown)
{
	const u64 *refusals = &prober->peer.counters[SIGNAGE_REFUSALS];
	const struct signage_model *model, *found = NULL;
	unsigned int i;
	u64 before;
	int ret;

	*shown = NULL;
	for (i = 0; (model = signage_model_at(i)); i++) {
		before = *refusals;
		ret = model->codec == prober->port.model->codec ? signage_shows(prober, model) : 0;
		if (ret < 0)
			return ret;

		if (found && found->yields_to == model) {
			/* If a display refuses what it lacks, its silence rules nothing out. */
			if (!ret && before && *refusals == before)
				return 0;
		} else if (found && ret) {
			return 0;
		}
		if (ret)
			found = model;
	}
	*shown = found;
	return 0;
}

/* Return: whether the display gives @model's text @name, which is then in @text; or an error. */
static int signage_probe_text(struct signage_prober *prober, const struct signage_model *model,
			      const char *name, char text[SIGNAGE_TEXT_SIZE])
{
	const struct signage_setting *setting = signage_model_setting(model, name);
	int ret = setting ? signage_gives(prober, model, setting, 1) : 0;

	if (ret > 0)
		strscpy(text, prober->value.text, SIGNAGE_TEXT_SIZE);
	return min(ret, 0);
}

/* Return: 0 if something answers or refuses the query for power, in this very protocol. */
static int signage_probe_protocol(struct signage_prober *prober)
{
	const struct signage_model *model = prober->port.model;
	struct signage_transaction *txn = &prober->txn;
	ktime_t timeout = signage_peer_timeout(&prober->peer);
	bool other = false;
	int ret;

	ret = signage_fetch_frame(txn, signage_power_of(model), &other, 1, timeout);
	prober->power = txn->answer;
	if (ret != -EREMOTEIO)
		return ret;

	/* That refusal may be meant for another protocol's probe, or for junk in front of ours. */
	ret = signage_fetch_frame(txn, signage_power_of(model), &other, 1, timeout);
	if (!ret)
		prober->power = txn->answer;
	if (!signage_display_failed(ret))
		return ret;
	return model->codec->borrows_refusal ? -ETIMEDOUT : 0;
}

static int signage_probe_now(struct signage_prober *prober, struct signage_identity *identity,
			     bool texts)
{
	const struct signage_model *shown, *model = prober->port.model;
	struct signage_probe *probe = &identity->probe;
	int ret;

	ret = signage_probe_protocol(prober);
	if (ret)
		return ret == -ETIMEDOUT ? 0 : ret;

	probe->result = SIGNAGE_PROBE_PROTOCOL;
	if (signage_gives(prober, model, signage_power_of(model), 1))
		probe->state = signage_report_on(prober->value.number) ? SIGNAGE_STATE_ON :
									 SIGNAGE_STATE_STANDBY;
	prober->standby = probe->state == SIGNAGE_STATE_STANDBY;

	/* A hasty "no answer" could name the wrong model. In standby, silence is to be expected. */
	prober->timeout = signage_peer_timeout(&prober->peer);
	if (!prober->standby)
		prober->timeout = max(prober->timeout, ms_to_ktime(SIGNAGE_REPLY_TIMEOUT_MS));

	ret = signage_recognise(prober, &shown);
	if (shown == model)
		probe->result = SIGNAGE_PROBE_MODEL;
	if (shown)
		strscpy(identity->model, shown->name, sizeof(identity->model));

	/* The same query can mean something else on another model. */
	if (ret || !texts || (!shown && model->signatures))
		return ret;
	return signage_probe_text(prober, shown ?: model, "product_name", identity->product_name) ?:
	       signage_probe_text(prober, shown ?: model, "firmware_version",
				  identity->firmware_version);
}

static int signage_probe_port(struct signage_prober *prober, struct signage_identity *identity,
			      bool texts)
{
	int ret;

	prober->txn.hasty = true;
	ret = signage_port_open(&prober->port) ?:
	      signage_transaction_begin(&prober->txn, &prober->peer);
	if (ret)
		return ret;

	ret = signage_probe_now(prober, identity, texts);
	signage_port_drop_partial(&prober->port, 0);
	identity->probe.echoes = prober->port.rx.echoes;
	identity->probe.discarded = prober->port.rx.discarded;
	signage_transaction_end(&prober->txn);
	return ret;
}

/**
 * signage_probe() - look for one display
 * @link: a link with no port
 * @config: the model, the speed and one ID
 * @identity: has the timeout, is otherwise zero, and receives the results
 * @texts: also ask for the product's name and the firmware
 *
 * Return: 0 whether or not anything answered, or an error.
 */
int signage_probe(struct signage_link *link, struct signage_config *config,
		  struct signage_identity *identity, bool texts)
{
	struct signage_prober *prober;
	int ret;

	ret = signage_config_check(config);
	if (ret)
		return ret;

	prober = kzalloc(sizeof(*prober), GFP_KERNEL);
	if (!prober)
		return -ENOMEM;

	signage_port_init(&prober->port, config->model, NULL);
	signage_peer_init(&prober->peer, &prober->port,
			  signage_user_id(&prober->port, config->ids[0]));
	if (identity->probe.timeout_ms)
		prober->peer.reply_timeout_ms = identity->probe.timeout_ms;

	if (prober->peer.can_query) {
		ret = signage_port_connect(&prober->port, link, config) ?:
		      signage_probe_port(prober, identity, texts);
		signage_port_close(&prober->port);
	} else {
		strscpy(config->reason, "this ID cannot be queried", sizeof(config->reason));
		ret = -EINVAL;
	}

	mutex_destroy(&prober->port.lock);
	kfree(prober);
	return ret;
}
