// SPDX-License-Identifier: GPL-2.0
/*
 * The line discipline, for the ttys that serdev cannot bind. It has no read()
 * or write(), and keeps the tty's termios to itself, so that another program
 * that opens the port by mistake does no harm.
 */
#include <linux/capability.h>
#include <linux/container_of.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/errno.h>
#include <linux/fcntl.h>
#include <linux/fs.h>
#include <linux/module.h>
#include <linux/moduleparam.h>
#include <linux/mutex.h>
#include <linux/printk.h>
#include <linux/rwsem.h>
#include <linux/slab.h>
#include <linux/spinlock.h>
#include <linux/string.h>
#include <linux/tty.h>
#include <linux/types.h>

#include "../compat.h"
#include "ldisc.h"

static int signage_ldisc_number = N_DEVELOPMENT;
module_param_named(ldisc, signage_ldisc_number, int, 0444);
MODULE_PARM_DESC(ldisc, "The number of the line discipline, if it is free (29)");
MODULE_ALIAS_LDISC(N_DEVELOPMENT);

static struct signage_ldisc *to_signage_ldisc(struct signage_link *link)
{
	return container_of(link, struct signage_ldisc, link);
}

static int signage_ldisc_write(struct signage_link *link, const u8 *bytes, size_t length)
{
	struct signage_ldisc *ldisc = to_signage_ldisc(link);
	struct tty_struct *tty = ldisc->tty;

	/* The last close shuts the hardware down before it closes the discipline. */
	if (tty_io_error(tty))
		return -EIO;
	if (ldisc->clogged && tty_chars_in_buffer(tty))
		return 0;

	ldisc->clogged = false;
	return tty->ops->write(tty, bytes, length);
}

/* usb-serial cannot take bytes back. Failed commands must at least not pile up behind them. */
static void signage_ldisc_discard(struct signage_link *link)
{
	struct signage_ldisc *ldisc = to_signage_ldisc(link);

	tty_driver_flush_buffer(ldisc->tty);
	/* What a pty's master has yet to read is not flushed by that, and its reader may stall. */
	if (ldisc->relayed && ldisc->tty->link)
		tty_ldisc_flush(ldisc->tty->link);
	ldisc->clogged = tty_chars_in_buffer(ldisc->tty);
}

static void signage_ldisc_wait_sent(struct signage_link *link, long timeout)
{
	tty_wait_until_sent(to_signage_ldisc(link)->tty, timeout);
}

/* Sets everything else too: raw, 8N1, no flow control, no modem lines. */
static unsigned int signage_ldisc_set_speed(struct signage_link *link, unsigned int baud)
{
	struct tty_struct *tty = to_signage_ldisc(link)->tty;
	struct ktermios termios;

	down_read(&tty->termios_rwsem);
	termios = tty->termios;
	up_read(&tty->termios_rwsem);

	termios.c_iflag = IGNBRK | INPCK;
	termios.c_oflag = 0;
	termios.c_lflag = 0;
	termios.c_cflag = CS8 | CREAD | CLOCAL | (termios.c_cflag & HUPCL);
	tty_termios_encode_baud_rate(&termios, baud, baud);
	tty_set_termios(tty, &termios);

	down_read(&tty->termios_rwsem);
	baud = tty_get_baud_rate(tty);
	up_read(&tty->termios_rwsem);
	return baud;
}

static const struct signage_link_ops signage_ldisc_link_ops = {
	.write = signage_ldisc_write,
	.discard = signage_ldisc_discard,
	.wait_sent = signage_ldisc_wait_sent,
	.set_speed = signage_ldisc_set_speed,
};

/* The last user may have left either direction stopped, and nobody else could start it now. */
static void signage_ldisc_unstop(struct tty_struct *tty)
{
	spin_lock_irq(&tty->flow.lock);
	tty->flow.tco_stopped = false;
	spin_unlock_irq(&tty->flow.lock);
	start_tty(tty);
	tty_unthrottle(tty);
}

/*
 * Not the tty's own device: the serial core deletes that before it hangs up,
 * which would wait for the displays' readers and then pull their files away.
 * A deleted device no longer holds its parent.
 */
static struct device *signage_ldisc_get_parent(struct tty_struct *tty)
{
	return tty->dev && device_is_registered(tty->dev) ? get_device(tty->dev->parent) : NULL;
}

static int signage_ldisc_open(struct tty_struct *tty)
{
	struct signage_ldisc *ldisc;

	/* Whoever is at the other end gets an input device, and so can type. */
	if (!capable(CAP_SYS_ADMIN))
		return -EPERM;
	if (!tty->ops->write || tty->driver->type == TTY_DRIVER_TYPE_CONSOLE ||
	    (tty->driver->type == TTY_DRIVER_TYPE_PTY && tty->driver->subtype == PTY_TYPE_MASTER))
		return -EOPNOTSUPP;

	ldisc = kzalloc(sizeof(*ldisc), GFP_KERNEL);
	if (!ldisc)
		return -ENOMEM;

	ldisc->tty = tty;
	ldisc->link.ops = &signage_ldisc_link_ops;
	ldisc->link.dev = signage_ldisc_get_parent(tty);
	ldisc->link.name = tty->name;
	ldisc->link.tty = tty_devnum(tty);
	mutex_init(&ldisc->link.lock);
	mutex_init(&ldisc->lock);

	tty->disc_data = ldisc;
	signage_ldisc_unstop(tty);
	return 0;
}

/* No other callback is running, or will. */
static void signage_ldisc_close(struct tty_struct *tty)
{
	struct signage_ldisc *ldisc = tty->disc_data;

	signage_ldisc_detach(ldisc);
	tty->disc_data = NULL;
	put_device(ldisc->link.dev);
	mutex_destroy(&ldisc->lock);
	mutex_destroy(&ldisc->link.lock);
	kfree(ldisc);
}

/* close() follows, but only once a probe that is in an ioctl has given up. */
static void signage_ldisc_hangup(struct tty_struct *tty)
{
	struct signage_ldisc *ldisc = tty->disc_data;

	signage_link_lost(&ldisc->link);
}

/* Not receive_buf(), which TIOCSTI would call with bytes of a user's choosing. */
static SIGNAGE_LDISC_COUNT signage_ldisc_receive(struct tty_struct *tty, const u8 *bytes,
						 const SIGNAGE_LDISC_FLAG *flags,
						 SIGNAGE_LDISC_COUNT count)
{
	struct signage_ldisc *ldisc = tty->disc_data;
	size_t start, end;
	bool damaged;

	for (start = 0; start < count; start = end) {
		damaged = flags && flags[start] != TTY_NORMAL;
		end = start + 1;
		while (end < count && damaged == (flags && flags[end] != TTY_NORMAL))
			end++;
		signage_link_receive(&ldisc->link, bytes + start, end - start, damaged);
	}

	/* A pty's master that has filled the buffer sleeps until the discipline wakes it. */
	if (tty->link)
		tty_wakeup(tty->link);
	return count;
}

static int signage_ldisc_ioctl(struct tty_struct *tty, unsigned int command, unsigned long arg)
{
	switch (command) {
	case TCGETS:
#ifdef TCGETS2
	case TCGETS2:
#endif
		return tty_mode_ioctl(tty, command, arg);
	default:
		return signage_ldisc_command(tty->disc_data, command, (void __user *)arg);
	}
}

/* With no compat_ioctl, the tty core passes 32-bit callers to ioctl, with a widened pointer. */
static struct tty_ldisc_ops signage_ldisc_ops = {
	.owner = THIS_MODULE,
	.name = "signage",
	.open = signage_ldisc_open,
	.close = signage_ldisc_close,
	.hangup = signage_ldisc_hangup,
	.ioctl = signage_ldisc_ioctl,
	.receive_buf2 = signage_ldisc_receive,
};

/* The tty core lets a driver replace or remove another's discipline, and has no call to ask. */
static bool signage_ldisc_taken(int number)
{
	struct file *file = filp_open("/proc/tty/ldiscs", O_RDONLY, 0);
	char list[NR_LDISCS * 24] = "", entry[8];
	loff_t at = 0;

	if (IS_ERR(file))
		return false;
	kernel_read(file, list, sizeof(list) - 1, &at);
	filp_close(file, NULL);

	snprintf(entry, sizeof(entry), " %d\n", number);
	return strstr(list, entry) && !strstr(list, "\nsignage ");
}

int __init signage_ldisc_init(void)
{
	/* These are reserved for drivers that Linux never had, or has dropped. */
	static const int spares[] = { N_MASC, N_PROFIBUS_FDL, N_SMSBLOCK, N_STRIP };
	int wanted = signage_ldisc_number;
	unsigned int i = 0;

	/* Every tty needs these two. */
	if (wanted <= N_TTY || wanted >= NR_LDISCS || wanted == N_NULL) {
		pr_err("signage: ldisc=%d cannot be used: choose from 1 to %d, but not %d\n",
		       wanted, NR_LDISCS - 1, N_NULL);
		return -EINVAL;
	}

	while (signage_ldisc_taken(signage_ldisc_number)) {
		if (i == ARRAY_SIZE(spares)) {
			pr_err("signage: line discipline %d and the spare ones belong to other drivers: choose a free one with ldisc=N\n",
			       wanted);
			return -EBUSY;
		}
		signage_ldisc_number = spares[i++];
	}
	if (i)
		pr_notice("signage: line discipline %d belongs to another driver, so %d is used\n",
			  wanted, signage_ldisc_number);

	signage_ldisc_ops.num = signage_ldisc_number;
	return tty_register_ldisc(&signage_ldisc_ops);
}

void signage_ldisc_exit(void)
{
	/* A driver that came later may have taken the number. */
	if (!signage_ldisc_taken(signage_ldisc_number))
		tty_unregister_ldisc(&signage_ldisc_ops);
}
