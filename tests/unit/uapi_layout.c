// SPDX-License-Identifier: GPL-2.0
/* The ABI, in numbers. Compiled for 32 and 64 bits with -Wpadded, and never run. */
#include <linux/signage.h>

#define SIZE(type, size, alignment) \
	_Static_assert(sizeof(struct type) == (size) && _Alignof(struct type) == (alignment), #type)
#define AT(type, member, offset) \
	_Static_assert(__builtin_offsetof(struct type, member) == (offset), #type "." #member)
#define NUMBER(name, number) _Static_assert((name) == (number), #name)

SIZE(signage_model_info, 160, 4);
AT(signage_model_info, index, 0);
AT(signage_model_info, flags, 4);
AT(signage_model_info, min_id, 8);
AT(signage_model_info, max_id, 12);
AT(signage_model_info, speeds, 16);
AT(signage_model_info, name, 64);
AT(signage_model_info, protocol, 96);
AT(signage_model_info, reserved, 128);

SIZE(signage_probe, 192, 4);
AT(signage_probe, model, 0);
AT(signage_probe, id, 32);
AT(signage_probe, baud, 36);
AT(signage_probe, timeout_ms, 40);
AT(signage_probe, flags, 44);
AT(signage_probe, result, 48);
AT(signage_probe, state, 52);
AT(signage_probe, echoes, 56);
AT(signage_probe, discarded, 60);
AT(signage_probe, reason, 64);
AT(signage_probe, reserved, 160);

SIZE(signage_attach, 192, 8);
AT(signage_attach, model, 0);
AT(signage_attach, ids, 32);
AT(signage_attach, numbers, 40);
AT(signage_attach, nr_ids, 48);
AT(signage_attach, baud, 52);
AT(signage_attach, flags, 56);
AT(signage_attach, reason, 60);
AT(signage_attach, reserved, 156);

SIZE(signage_display_info, 160, 4);
AT(signage_display_info, id, 0);
AT(signage_display_info, state, 4);
AT(signage_display_info, baud, 8);
AT(signage_display_info, model_flags, 12);
AT(signage_display_info, nr_settings, 16);
AT(signage_display_info, tty_major, 20);
AT(signage_display_info, tty_minor, 24);
AT(signage_display_info, model, 28);
AT(signage_display_info, protocol, 60);
AT(signage_display_info, port, 92);
AT(signage_display_info, reserved, 124);

SIZE(signage_setting_info, 96, 4);
AT(signage_setting_info, index, 0);
AT(signage_setting_info, kind, 4);
AT(signage_setting_info, flags, 8);
AT(signage_setting_info, min, 12);
AT(signage_setting_info, max, 16);
AT(signage_setting_info, name, 20);
AT(signage_setting_info, reserved, 52);

SIZE(signage_event, 192, 8);
AT(signage_event, time_ns, 0);
AT(signage_event, type, 8);
AT(signage_event, flags, 12);
AT(signage_event, id, 16);
AT(signage_event, code, 20);
AT(signage_event, value, 24);
AT(signage_event, length, 28);
AT(signage_event, name, 32);
AT(signage_event, text, 64);
AT(signage_event, data, 112);
AT(signage_event, reserved, 176);

SIZE(signage_watch, 16, 4);
AT(signage_watch, events, 0);
AT(signage_watch, reserved, 4);

SIZE(signage_raw, 160, 4);
AT(signage_raw, flags, 0);
AT(signage_raw, request_length, 4);
AT(signage_raw, result, 8);
AT(signage_raw, reply_length, 12);
AT(signage_raw, request, 16);
AT(signage_raw, reply, 80);
AT(signage_raw, reserved, 144);

NUMBER(SIGNAGE_IOC_MODEL, 0xc0a0bd00);
NUMBER(SIGNAGE_IOC_PROBE, 0xc0c0bd01);
NUMBER(SIGNAGE_IOC_ATTACH, 0xc0c0bd02);
NUMBER(SIGNAGE_IOC_DISPLAY, 0x80a0bd10);
NUMBER(SIGNAGE_IOC_SETTING, 0xc060bd11);
NUMBER(SIGNAGE_IOC_WATCH, 0x4010bd12);
NUMBER(SIGNAGE_IOC_RAW, 0xc0a0bd13);
