// SPDX-License-Identifier: GPL-2.0
/* The last value of each setting, and when it stops being fresh. port->lock is held. */
#include <linux/compiler.h>
#include <linux/errno.h>
#include <linux/ktime.h>
#include <linux/lockdep.h>
#include <linux/notifier.h>
#include <linux/string.h>
#include <linux/types.h>

#include "internal.h"

bool signage_differs(const struct signage_cached *cached, const struct signage_value *value)
{
	return !cached->known || cached->number != value->number ||
	       (cached->text && strcmp(cached->text, value->text));
}

/* The set @request is going out, so that value will be a write's doing for a while. */
void signage_expect(struct signage_display *display, const struct signage_request *request)
{
	struct signage_cached *cached = signage_cached(display, request->setting);

	cached->expected = signage_setting_reads_as(request->setting, request->number);
	cached->expected_until = ktime_add_ms(ktime_get() + signage_switch_timeout(display),
					      SIGNAGE_SHUTDOWN_MS);
}

bool signage_expected(const struct signage_cached *cached, s32 number)
{
	return cached->expected == number && ktime_before(ktime_get(), cached->expected_until);
}

/* Keep a value that held at @when, and tell the listeners if it is news. */
void signage_record(struct signage_display *display, const struct signage_setting *setting,
		    const struct signage_value *value, ktime_t when)
{
	struct signage_cached *cached = signage_cached(display, setting);
	struct signage_notice notice = { .setting = setting, .value = value };

	lockdep_assert_held(&display->chain->port.lock);
	notice.written = signage_expected(cached, value->number);
	if (notice.written)
		cached->expected_until = 0;
	cached->confirmed = when;
	cached->error = 0;
	if (!signage_differs(cached, value))
		return;

	notice.first = !cached->known && !cached->missed;
	cached->number = value->number;
	if (cached->text)
		strscpy(cached->text, value->text, SIGNAGE_VALUE_SIZE);
	cached->known = true;
	if (setting->role == SIGNAGE_ROLE_INPUT)
		WRITE_ONCE(display->input, value->number);
	raw_notifier_call_chain(&display->listeners, SIGNAGE_EVENT_VALUE, &notice);
}

void signage_record_number(struct signage_display *display, const struct signage_setting *setting,
			   s32 number, ktime_t when)
{
	struct signage_value value = { .number = number };

	signage_record(display, setting, &value, when);
}

/* Keep an error as if it were a value. After -ENODATA, any value is news. */
void signage_record_error(struct signage_display *display, const struct signage_setting *setting,
			  int error, ktime_t when)
{
	struct signage_cached *cached = signage_cached(display, setting);

	cached->confirmed = when;
	cached->error = error;
	cached->known &= error != -ENODATA;
}

/* Return: whether the last word on @setting will do for a reader who takes none before @since. */
bool signage_fresh(struct signage_display *display, const struct signage_setting *setting,
		   ktime_t since)
{
	ktime_t confirmed = signage_cached(display, setting)->confirmed;

	/* The clock stands still in suspend, and readers wake before we hear of it. */
	return confirmed && confirmed >= since && !display->chain->port.suspended;
}

/* A read has ended. It failed if @value is NULL. */
void signage_hand_out(struct signage_display *display, const struct signage_setting *setting,
		      struct signage_value *value)
{
	struct signage_cached *cached = signage_cached(display, setting);

	cached->missed |= !value;
	if (value) {
		value->number = cached->number;
		strscpy(value->text, cached->text ?: "", sizeof(value->text));
	}
}

/* The state has changed, so all but power has to be asked again. */
void signage_void_values(struct signage_display *display)
{
	const struct signage_setting *setting;

	signage_for_each_setting(setting, signage_model_of(display))
		if (setting != display->chain->power || signage_cached(display, setting)->error)
			signage_cached(display, setting)->confirmed = 0;
}

static void signage_void(struct signage_display *display, const struct signage_setting *setting)
{
	struct signage_cached *cached = signage_cached(display, setting);

	cached->confirmed = 0;
	cached->acked = false;
	if (setting == display->chain->power)
		display->silent_at = 0;
}

void signage_void_all(struct signage_display *display)
{
	const struct signage_setting *setting;

	signage_for_each_setting(setting, signage_model_of(display))
		signage_void(display, setting);
}

/* Forget whatever a write to @written can change. */
void signage_void_for(struct signage_display *display, const struct signage_setting *written)
{
	const struct signage_setting *setting;

	if (written->flags & SIGNAGE_ONCE) {
		signage_void_all(display);
		return;
	}

	signage_for_each_setting(setting, signage_model_of(display))
		if (setting == written || (setting->get && setting->get == written->get) ||
		    (written->flags & SIGNAGE_PRESET && setting != display->chain->power))
			signage_void(display, setting);
}
