// SPDX-License-Identifier: GPL-2.0
/* Looking for a display with queries only, on a port that no device is made for. */
#include <linux/errno.h>
#include <linux/mutex.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <linux/types.h>

#include "display.h"

struct signage_prober {
	struct signage_port port;
	struct signage_peer peer;
};

static int signage_probe_query(struct signage_transaction *txn,
			       const struct signage_setting *setting, unsigned int tries)
{
	struct signage_request request = { .op = SIGNAGE_OP_GET, .setting = setting };

	return signage_exchange(txn, &request, tries, signage_peer_timeout(txn->peer));
}

static bool signage_signed(const struct signage_model *model, const struct signage_frame *answer)
{
	const struct signage_signature *signature = &model->signature;
	struct signage_value value;

	return !signature->text || (!model->codec->extract(signature->query, answer, &value) &&
				    strstr(value.text, signature->text));
}

static int signage_probe_now(struct signage_transaction *txn, struct signage_probe *probe)
{
	const struct signage_model *model = txn->port->model;
	const struct signage_setting *power = signage_model_role(model, SIGNAGE_ROLE_POWER);
	struct signage_value value;
	int ret;

	ret = signage_probe_query(txn, power, 1);
	if (ret && ret != -EREMOTEIO)
		return ret == -ETIMEDOUT ? 0 : ret;

	probe->result = SIGNAGE_PROBE_PROTOCOL;
	if (!ret && !model->codec->extract(power, &txn->answer, &value))
		probe->state = value.number ? SIGNAGE_STATE_ON : SIGNAGE_STATE_STANDBY;
	if (!model->signature.query ||
	    (probe->state == SIGNAGE_STATE_STANDBY && !model->answers_in_standby))
		return 0;

	ret = signage_probe_query(txn, model->signature.query, 2);
	if (!ret && signage_signed(model, &txn->answer))
		probe->result = SIGNAGE_PROBE_MODEL;
	return ret == -ETIMEDOUT || ret == -EREMOTEIO ? 0 : ret;
}

static int signage_probe_port(struct signage_prober *prober, struct signage_probe *probe)
{
	struct signage_transaction txn = { };
	int ret;

	ret = signage_port_open(&prober->port) ?: signage_transaction_begin(&txn, &prober->peer);
	if (ret)
		return ret;

	ret = signage_probe_now(&txn, probe);
	signage_port_drop_partial(&prober->port, 0);
	probe->echoes = prober->port.rx.echoes;
	probe->discarded = prober->port.rx.discarded;
	signage_transaction_end(&txn);
	return ret;
}

/* @config has one ID, and @link no port. Fills in the results in @probe. */
int signage_probe(struct signage_link *link, struct signage_config *config,
		  struct signage_probe *probe)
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
	if (probe->timeout_ms)
		prober->peer.reply_timeout_ms = probe->timeout_ms;

	if (prober->peer.can_query) {
		ret = signage_config_connect(config, &prober->port, link) ?:
		      signage_probe_port(prober, probe);
		signage_port_close(&prober->port);
	} else {
		strscpy(config->reason, "this ID cannot be queried", sizeof(config->reason));
		ret = -EINVAL;
	}

	mutex_destroy(&prober->port.lock);
	kfree(prober);
	return ret;
}
