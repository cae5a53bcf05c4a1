// SPDX-License-Identifier: GPL-2.0
/* What a setting is good for on a given display. */
#include <linux/compiler.h>
#include <linux/types.h>

#include "display.h"

static u32 signage_access(const struct signage_display *display,
			  const struct signage_setting *setting)
{
	const struct signage_peer *peer = &display->peer;
	u32 flags = 0;

	if (signage_setting_sensor(setting))
		return 0;
	if (setting->role == SIGNAGE_ROLE_DISPLAY_ID && READ_ONCE(display->id) < 0)
		return 0;
	if (signage_setting_prelude(setting) && !peer->can_query)
		return 0;

	/* The driver knows the ID without asking. */
	if ((setting->get && !peer->broadcast) || setting->role == SIGNAGE_ROLE_DISPLAY_ID)
		flags |= SIGNAGE_SETTING_READ;
	if (setting->set)
		flags |= SIGNAGE_SETTING_WRITE;
	return flags;
}

/* Return: SIGNAGE_SETTING_*, or 0 if @setting is not among the display's files. */
u32 signage_setting_flags(const struct signage_display *display,
			  const struct signage_setting *setting)
{
	const u32 both = SIGNAGE_SETTING_READ | SIGNAGE_SETTING_WRITE;
	const struct signage_peer *peer = &display->peer;
	u32 flags = signage_access(display, setting);

	if (!flags)
		return 0;

	if ((flags & both) == both && !(setting->flags & (SIGNAGE_ADMIN | SIGNAGE_CLOCK)))
		flags |= SIGNAGE_SETTING_SAVED;
	if (flags & SIGNAGE_SETTING_READ && !peer->can_query)
		flags |= SIGNAGE_SETTING_REMEMBERED;
	if (peer->broadcast || (!setting->get && !signage_model_of(display)->codec->acks))
		flags |= SIGNAGE_SETTING_UNCONFIRMED;
	if (signage_setting_everyday(setting))
		flags |= SIGNAGE_SETTING_EVERYDAY;
	if (setting->flags & SIGNAGE_ONCE)
		flags |= SIGNAGE_SETTING_ONCE;
	if (setting->flags & SIGNAGE_ANY_CODE)
		flags |= SIGNAGE_SETTING_ANY_CODE;
	if (setting->flags & SIGNAGE_ADMIN)
		flags |= SIGNAGE_SETTING_ADMIN;
	if (setting->flags & SIGNAGE_PRESET)
		flags |= SIGNAGE_SETTING_PRESET;
	return flags;
}
