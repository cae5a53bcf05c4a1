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

static int signage_probe_query(struct signage_call *call, const struct signage_setting *setting,
			       unsigned int tries)
{
	struct signage_request request = { .op = SIGNAGE_OP_GET, .setting = setting };

	return signage_exchange(call, &request, tries, signage_peer_timeout(call->peer));
}

static int signage_probe_in_call(struct signage_call *call, struct signage_probe *probe)
{
	const struct signage_model *model = call->port->model;
	const struct signage_setting *power = signage_model_role(model, SIGNAGE_ROLE_POWER);
	struct signage_value value;
	int ret;

	ret = signage_probe_query(call, power, 1);
	if (ret && ret != -EREMOTEIO)
		return ret == -ETIMEDOUT ? 0 : ret;

	probe->result = SIGNAGE_PROBE_PROTOCOL;
	if (!ret && !model->codec->extract(power, &call->answer, &value))
		probe->state = value.number ? SIGNAGE_STATE_ON : SIGNAGE_STATE_STANDBY;
	if (!model->signature.query || probe->state == SIGNAGE_STATE_STANDBY)
		return 0;

	ret = signage_probe_query(call, model->signature.query, 2);
	if (!ret)
		probe->result = SIGNAGE_PROBE_MODEL;
	return ret == -ETIMEDOUT || ret == -EREMOTEIO ? 0 : ret;
}

static int signage_probe_port(struct signage_prober *prober, struct signage_probe *probe)
{
	struct signage_call call = { };
	int ret;

	ret = signage_port_open(&prober->port) ?: signage_call_begin(&call, &prober->peer);
	if (ret)
		return ret;

	ret = signage_probe_in_call(&call, probe);
	signage_port_drop_partial(&prober->port, 0);
	probe->echoes = prober->port.rx.echoes;
	probe->discarded = prober->port.rx.discarded;
	signage_call_end(&call);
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
