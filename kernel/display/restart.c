// SPDX-License-Identifier: GPL-2.0
/*
 * Finishing an operation that signals keep interrupting.
 *
 * A restarted system call begins again from the top. Under a timer that is
 * faster than the display, it would never end. So an interrupted operation
 * leaves a copy of itself to a worker, which gets no signals. If the same thread
 * comes straight back with the same request, the worker runs the copy. The
 * thread only waits for the result, and can leave and return as often as it has to.
 *
 * The worker sends nothing while the thread is away, and soon gives up. So
 * nothing follows a system call that ended with EINTR. port->lock is held.
 */
#include <linux/container_of.h>
#include <linux/errno.h>
#include <linux/kref.h>
#include <linux/ktime.h>
#include <linux/list.h>
#include <linux/mutex.h>
#include <linux/sched.h>
#include <linux/sched/signal.h>
#include <linux/slab.h>
#include <linux/types.h>
#include <linux/workqueue.h>

#include "internal.h"

/* How long a signal handler may take. After a longer one, the thread starts afresh. */
#define SIGNAGE_AWAY_MS		250

/* An interrupted operation; its worker frees it. */
struct signage_restart {
	struct list_head node;		/* in the display's list */
	struct work_struct work;	/* runs @op */
	pid_t pid;			/* the thread that was interrupted */
	/* That thread's own operation while it waits, or NULL while it is away. */
	struct signage_operation *user;
	u64 serial;		/* that of the first run, whose pending requests still count */
	ktime_t written;	/* once @op is done, what the peer's field of that name was then */
	/* The copy. It holds its chain, and a write's place in the order. */
	struct signage_operation op;
};

static void signage_restart_finish(struct signage_restart *restart, int result)
{
	struct signage_operation *user = restart->user;

	list_del(&restart->node);
	if (restart->op.txn.writes)
		signage_order_leave(&restart->op);
	if (!user)
		return;

	user->done = true;
	user->result = result;
	user->txn.answer = restart->op.txn.answer;
	wake_up_process(user->txn.task);
}

static int signage_restart_run(struct signage_restart *restart)
{
	struct signage_operation *op = &restart->op;
	struct signage_transaction *txn = &op->txn;
	int result;

	txn->serial = restart->serial;
	result = signage_wait_for_user(txn) ?: op->run(op);
	op->done = true;
	txn->cancelled = false;
	restart->written = txn->peer->written;

	/* The thread may be in its handler just now, and would have to start afresh. */
	while (txn->lapses)
		if (signage_rest(txn, KTIME_MAX))
			break;
	return result;
}

/* Takes port->lock. */
static void signage_restart_work(struct work_struct *work)
{
	struct signage_restart *restart = container_of(work, struct signage_restart, work);
	struct signage_chain *chain = restart->op.display->chain;
	struct signage_operation *op = &restart->op;
	int ret;

	ret = signage_transaction_begin(&op->txn, &op->display->peer);
	if (ret) {
		mutex_lock(&chain->port.lock);
		signage_restart_finish(restart, ret);
		mutex_unlock(&chain->port.lock);
	} else {
		signage_restart_finish(restart, signage_restart_run(restart));
		signage_transaction_end(&op->txn);
	}

	kfree(restart);
	signage_chain_put(chain);
}

/* Without the memory for this, the system call just begins again. */
static void signage_restart_create(struct signage_operation *op)
{
	struct signage_restart *restart = kzalloc(sizeof(*restart), GFP_KERNEL_ACCOUNT);
	struct signage_display *display = op->display;

	if (!restart)
		return;

	kref_get(&display->chain->kref);
	restart->pid = current->pid;
	restart->serial = op->txn.serial;
	restart->op = *op;
	restart->op.restarted = true;
	restart->op.value = NULL;
	restart->op.txn = (struct signage_transaction){
		.writes = op->txn.writes,
		.cancelled = op->txn.cancelled,
		.lapses = ktime_add_ms(ktime_get(), SIGNAGE_AWAY_MS),
	};
	if (op->txn.writes)
		list_add_tail(&restart->op.node, &op->node);

	list_add_tail(&restart->node, &display->restarts);
	INIT_WORK(&restart->work, signage_restart_work);
	signage_queue_restart(&restart->work);
}

/*
 * A new read looks just like a restarted one, and must not get a value from before
 * a write. A write holds its place until its result is fetched, so none can follow it.
 */
static bool signage_restart_stale(const struct signage_restart *restart)
{
	const struct signage_operation *op = &restart->op;

	return !ktime_before(ktime_get(), op->txn.lapses) ||
	       (op->done && !op->txn.writes && restart->written != op->display->peer.written);
}

static struct signage_restart *signage_restart_find(const struct signage_operation *op)
{
	struct signage_restart *restart;

	list_for_each_entry(restart, &op->display->restarts, node)
		if (restart->pid == current->pid && restart->op.await == op->await &&
		    restart->op.max_age_ms == op->max_age_ms &&
		    signage_request_equal(&restart->op.goal.request, &op->goal.request) &&
		    !signage_restart_stale(restart))
			return restart;
	return NULL;
}

static int signage_restart_wait(struct signage_restart *restart, struct signage_operation *op)
{
	struct signage_transaction *worker = &restart->op.txn;
	struct signage_transaction *txn = &op->txn;
	int ret = 0;

	restart->user = op;
	worker->lapses = 0;
	signage_port_wake(txn->port, txn->peer);

	while (!ret && !op->done) {
		/* Once the worker has sent a key, only a fatal signal lets the thread go. */
		txn->committed = worker->committed;
		txn->sent = worker->sent;
		ret = signage_sleep(txn, KTIME_MAX);
	}
	if (op->done)
		return op->result;

	restart->user = NULL;
	worker->lapses = ktime_get();
	if (ret == -ERESTARTSYS && !fatal_signal_pending(current))
		worker->lapses = ktime_add_ms(worker->lapses, SIGNAGE_AWAY_MS);
	signage_port_wake(txn->port, txn->peer);
	return ret;
}

static int signage_operation_start(struct signage_operation *op)
{
	int ret;

	op->txn.writes = op->goal.request.op != SIGNAGE_OP_GET;
	if (op->txn.writes)
		signage_order_join(op);
	ret = op->run(op);
	if (ret == -ERESTARTSYS && !fatal_signal_pending(current))
		signage_restart_create(op);
	if (op->txn.writes)
		signage_order_leave(op);
	return ret;
}

/* Run @op, or wait for the worker that took it over. Takes port->lock. */
int signage_operation_run(struct signage_operation *op)
{
	int ret = signage_transaction_begin(&op->txn, &op->display->peer);
	struct signage_restart *restart;

	if (ret)
		return ret;

	restart = signage_restart_find(op);
	ret = restart ? signage_restart_wait(restart, op) : signage_operation_start(op);
	if (op->value)
		signage_hand_out(op->display, op->goal.request.setting, ret ? NULL : op->value);
	signage_transaction_end(&op->txn);
	return ret;
}
