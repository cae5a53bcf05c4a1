/* SPDX-License-Identifier: GPL-2.0 WITH Linux-syscall-note */
/*
 * Displays on an RS-232 line: /dev/signageN and the line discipline.
 *
 * Every structure has the same layout for 32- and 64-bit callers, and no
 * implicit padding. Zero a structure before filling it in: reserved fields
 * and unknown input flags are refused with EINVAL. Strings end in a NUL.
 * Ignore the output flags, kinds and event types that you do not know.
 */
#ifndef _UAPI_LINUX_SIGNAGE_H
#define _UAPI_LINUX_SIGNAGE_H

#include <linux/ioctl.h>
#include <linux/types.h>

#define SIGNAGE_NAME_SIZE	32
#define SIGNAGE_TEXT_SIZE	48
#define SIGNAGE_DATA_SIZE	64
#define SIGNAGE_REASON_SIZE	96
#define SIGNAGE_ADDRESS_SIZE	128
#define SIGNAGE_VALUE_SIZE	256

/* Display IDs that are not numbers. */
#define SIGNAGE_ID_NONE		(-1)
#define SIGNAGE_ID_ALL		(-2)

enum signage_state {
	SIGNAGE_STATE_UNKNOWN = 0,
	SIGNAGE_STATE_ON = 1,
	SIGNAGE_STATE_WARMING = 2,
	SIGNAGE_STATE_STANDBY = 3,
	SIGNAGE_STATE_UNREACHABLE = 4,
};

#define SIGNAGE_MODEL_NULL_MODEM	0x01	/* else a straight cable */
#define SIGNAGE_MODEL_IDS		0x02	/* takes numbers and SIGNAGE_ID_ALL */
#define SIGNAGE_MODEL_NO_ID		0x04	/* takes SIGNAGE_ID_NONE */
#define SIGNAGE_MODEL_NO_ID_QUERIES	0x08	/* and can be queried that way */
#define SIGNAGE_MODEL_RECOGNISABLE	0x10	/* a probe can give SIGNAGE_PROBE_MODEL */

/**
 * struct signage_model_info - one supported model
 * @index: in: which model, from 0; ENOENT past the last
 * @flags: SIGNAGE_MODEL_*
 * @min_id: lowest display ID
 * @max_id: highest display ID; some in between may be illegal
 * @speeds: the speeds that a unit can have, the default first, then zeros
 * @name: the model
 * @protocol: the protocol, which several models may share
 * @default_id: the ID that it has from the factory. Older drivers leave 0 here,
 *	so take @min_id if that is higher
 * @reserved: zero
 */
struct signage_model_info {
	__u32 index;
	__u32 flags;
	__s32 min_id;
	__s32 max_id;
	__u32 speeds[12];
	char name[SIGNAGE_NAME_SIZE];
	char protocol[SIGNAGE_NAME_SIZE];
	__s32 default_id;
	__u32 reserved[7];
};

enum signage_probe_result {
	SIGNAGE_PROBE_SILENT = 0,	/* no answer */
	SIGNAGE_PROBE_PROTOCOL = 1,	/* something speaks this model's protocol */
	SIGNAGE_PROBE_MODEL = 2,	/* and its answers are peculiar to the model */
};

/**
 * struct signage_probe - look for one display, with queries only
 * @model: in: the model
 * @id: in: a display ID, or SIGNAGE_ID_NONE
 * @baud: in: the speed, or 0 for the model's default
 * @timeout_ms: in: how long to wait for each answer, or 0 for the default
 * @flags: in: zero
 * @result: enum signage_probe_result
 * @state: enum signage_state, as far as the answers show it
 * @echoes: requests that came back as they were sent
 * @discarded: bytes that arrived but made no frame
 * @reason: on EINVAL, ERANGE or ENOENT, what was wrong
 * @reserved: zero
 */
struct signage_probe {
	char model[SIGNAGE_NAME_SIZE];
	__s32 id;
	__u32 baud;
	__u32 timeout_ms;
	__u32 flags;
	__u32 result;
	__u32 state;
	__u32 echoes;
	__u32 discarded;
	char reason[SIGNAGE_REASON_SIZE];
	__u32 reserved[8];
};

/**
 * struct signage_identity - a probe, and what else the display tells of itself
 * @probe: in and out, as for SIGNAGE_IOC_PROBE
 * @model: the model of that protocol that the answers are peculiar to; empty if none is
 * @product_name: as in sysfs, cut to fit; empty if it is not known
 * @firmware_version: likewise
 * @reserved: zero
 */
struct signage_identity {
	struct signage_probe probe;
	char model[SIGNAGE_NAME_SIZE];
	char product_name[SIGNAGE_TEXT_SIZE];
	char firmware_version[SIGNAGE_TEXT_SIZE];
	__u32 reserved[16];
};

#define SIGNAGE_MAX_IDS		1024

#define SIGNAGE_PORT_NO_INPUT	0x01	/* the remote's keys do not reach the input device */
#define SIGNAGE_PORT_NO_CARRIER	0x02	/* output only: see struct signage_carrier */

/**
 * struct signage_attach - create a port's displays
 * @model: in: the model
 * @ids: in: address of @nr_ids __s32 display IDs
 * @numbers: in: 0, or the address of a __u32 for each display (one if @nr_ids
 *	is 0), which receives the N of its signageN
 * @nr_ids: in: up to SIGNAGE_MAX_IDS, or 0 for the model's default
 * @baud: in: the speed, or 0 for the model's default
 * @flags: in: zero, or SIGNAGE_PORT_NO_INPUT
 * @reason: on EINVAL, ERANGE, EEXIST or ENOENT, what was wrong
 * @address_length: in: 0 for a cable; else the length of @address, with no NUL,
 *	below SIGNAGE_ADDRESS_SIZE
 * @address: in: if the caller carries the tty's bytes over a network, a
 *	pointer to a text that says where to, such as "192.0.2.7:1515"; else 0
 * @reserved: zero
 *
 * The ioctl returns a close-on-exec file descriptor. The displays last until
 * it is closed, or until the tty or the discipline is lost, which poll() on
 * it reports as POLLHUP.
 */
struct signage_attach {
	char model[SIGNAGE_NAME_SIZE];
	__aligned_u64 ids;
	__aligned_u64 numbers;
	__u32 nr_ids;
	__u32 baud;
	__u32 flags;
	char reason[SIGNAGE_REASON_SIZE];
	__u32 address_length;
	__aligned_u64 address;
	__u32 reserved[6];
};

/**
 * struct signage_carrier - whether an attached tty's bytes can reach the displays
 * @up: 1, as after attaching; or 0, and the driver drops what it would send
 * @reserved: zero
 */
struct signage_carrier {
	__u32 up;
	__u32 reserved[3];
};

/**
 * struct signage_display_info - a display and its port; all output
 * @id: a display ID, SIGNAGE_ID_NONE or SIGNAGE_ID_ALL
 * @state: enum signage_state
 * @baud: the port's speed
 * @model_flags: SIGNAGE_MODEL_*
 * @nr_settings: how many SIGNAGE_IOC_SETTING describes
 * @tty_major: the tty's device number; 0 for a serdev port
 * @tty_minor: likewise
 * @model: the model
 * @protocol: its protocol
 * @port: the kernel's name for the tty or the serdev device
 * @port_flags: SIGNAGE_PORT_*
 * @reserved: zero
 */
struct signage_display_info {
	__s32 id;
	__u32 state;
	__u32 baud;
	__u32 model_flags;
	__u32 nr_settings;
	__u32 tty_major;
	__u32 tty_minor;
	char model[SIGNAGE_NAME_SIZE];
	char protocol[SIGNAGE_NAME_SIZE];
	char port[SIGNAGE_NAME_SIZE];
	__u32 port_flags;
	__u32 reserved[8];
};

enum signage_kind {
	SIGNAGE_KIND_BOOL = 0,
	SIGNAGE_KIND_RANGE = 1,
	SIGNAGE_KIND_CHOICE = 2,	/* sysfs lists the names in <name>_choices */
	SIGNAGE_KIND_ACTION = 3,
	SIGNAGE_KIND_TEXT = 4,
};

#define SIGNAGE_SETTING_READ		0x001
#define SIGNAGE_SETTING_WRITE		0x002
#define SIGNAGE_SETTING_ONCE		0x004	/* acts, so it is never repeated */
#define SIGNAGE_SETTING_UNCONFIRMED	0x008	/* success means sent, not done */
#define SIGNAGE_SETTING_REMEMBERED	0x010	/* reads give the last acked value */
#define SIGNAGE_SETTING_ANY_CODE	0x020	/* a choice that also takes 0xNN */
#define SIGNAGE_SETTING_EVERYDAY	0x040	/* refreshed by polling */
#define SIGNAGE_SETTING_ADMIN		0x080	/* can lose the display or its set-up */
#define SIGNAGE_SETTING_SAVED		0x100	/* fit to be saved and restored */
#define SIGNAGE_SETTING_PRESET		0x200	/* a write changes other settings too */

/**
 * struct signage_setting_info - one setting, which is a sysfs file of that name
 * @index: in: which setting, from 0; ENOENT past the last
 * @kind: enum signage_kind
 * @flags: SIGNAGE_SETTING_*
 * @min: the lowest value of a range
 * @max: the highest value of a range
 * @name: the setting
 * @reserved: zero
 */
struct signage_setting_info {
	__u32 index;
	__u32 kind;
	__u32 flags;
	__s32 min;
	__s32 max;
	char name[SIGNAGE_NAME_SIZE];
	__u32 reserved[11];
};

/**
 * struct signage_read - read a setting as sysfs does, but with an age of your own
 * @name: in: the setting
 * @max_age_ms: in: takes the place of cache_time_ms. With 0, the display is asked
 * @flags: in: zero
 * @value: the number, or the choice's code
 * @text: the value as sysfs shows it, with no newline
 * @reserved: zero
 */
struct signage_read {
	char name[SIGNAGE_NAME_SIZE];
	__u32 max_age_ms;
	__u32 flags;
	__s32 value;
	char text[SIGNAGE_VALUE_SIZE];
	__u32 reserved[5];
};

enum signage_event_type {
	SIGNAGE_EVENT_LOST = 0,
	SIGNAGE_EVENT_STATE = 1,
	SIGNAGE_EVENT_VALUE = 2,
	SIGNAGE_EVENT_KEY = 3,
	SIGNAGE_EVENT_WIRE = 4,
	SIGNAGE_EVENT_WRITE = 5,	/* a write has succeeded, even if it changed nothing */
};

enum signage_wire_kind {
	SIGNAGE_WIRE_SET = 0,
	SIGNAGE_WIRE_GET = 1,
	SIGNAGE_WIRE_RAW = 2,
	SIGNAGE_WIRE_ACK = 3,
	SIGNAGE_WIRE_NAK = 4,
	SIGNAGE_WIRE_VALUE = 5,
	SIGNAGE_WIRE_KEY = 6,
	SIGNAGE_WIRE_ECHO = 7,
	SIGNAGE_WIRE_DISCARDED = 8,
};

#define SIGNAGE_EVENT_SENT	0x01	/* WIRE: the bytes went to the display */
#define SIGNAGE_EVENT_WRITTEN	0x02	/* STATE, VALUE: a write made the change */

/**
 * struct signage_event - what read() returns, in whole records
 * @time_ns: CLOCK_MONOTONIC
 * @type: enum signage_event_type
 * @flags: SIGNAGE_EVENT_SENT or SIGNAGE_EVENT_WRITTEN
 * @id: the display's ID; for WIRE, the frame's
 * @code: VALUE: enum signage_kind. KEY: the scan code. WIRE: enum signage_wire_kind
 * @value: LOST: how many events. STATE: enum signage_state. VALUE: the number
 *	or the choice's code. KEY: the key code, 0 if unmapped
 * @length: WIRE: how much of @data is used. 0 for a raw command and its answer,
 *	if the file was opened without CAP_SYS_RAWIO
 * @name: STATE: "state". VALUE, WIRE: the setting. KEY: the key's name, if known
 * @text: STATE, VALUE, WIRE: the value as sysfs shows it, cut to fit
 * @data: WIRE: the bytes. A longer frame is several events in a row
 * @reserved: zero
 *
 * WRITE has the fields of VALUE.
 */
struct signage_event {
	__aligned_u64 time_ns;
	__u32 type;
	__u32 flags;
	__s32 id;
	__u32 code;
	__s32 value;
	__u32 length;
	char name[SIGNAGE_NAME_SIZE];
	char text[SIGNAGE_TEXT_SIZE];
	__u8 data[SIGNAGE_DATA_SIZE];
	__u32 reserved[4];
};

#define SIGNAGE_WATCH_STATE	0x02
#define SIGNAGE_WATCH_VALUE	0x04
#define SIGNAGE_WATCH_KEY	0x08
#define SIGNAGE_WATCH_WIRE	0x10	/* the whole port's; off at open */
#define SIGNAGE_WATCH_WRITE	0x20	/* off at open */

/**
 * struct signage_watch - choose the events of this open file
 * @events: SIGNAGE_WATCH_*
 * @reserved: zero
 */
struct signage_watch {
	__u32 events;
	__u32 reserved[3];
};

#define SIGNAGE_RAW_NO_REPLY	0x01	/* return once the frame has left */

enum signage_raw_result {
	SIGNAGE_RAW_SENT = 0,		/* no answer was awaited */
	SIGNAGE_RAW_ANSWERED = 1,
	SIGNAGE_RAW_REFUSED = 2,
};

/**
 * struct signage_raw - one command, sent once; silence is ETIMEDOUT
 * @flags: in: SIGNAGE_RAW_*
 * @request_length: in: how much of @request is used
 * @result: enum signage_raw_result
 * @reply_length: how much of @reply is used
 * @request: in: the command without framing, ID or checksum
 * @reply: the answer, likewise, and cut to fit
 * @reserved: zero
 */
struct signage_raw {
	__u32 flags;
	__u32 request_length;
	__u32 result;
	__u32 reply_length;
	__u8 request[SIGNAGE_DATA_SIZE];
	__u8 reply[SIGNAGE_DATA_SIZE];
	__u32 reserved[4];
};

#define SIGNAGE_IOC_MAGIC	0xBD

/* On a tty with the discipline. Probing and attaching need CAP_SYS_ADMIN. */
#define SIGNAGE_IOC_MODEL	_IOWR(SIGNAGE_IOC_MAGIC, 0x00, struct signage_model_info)
#define SIGNAGE_IOC_PROBE	_IOWR(SIGNAGE_IOC_MAGIC, 0x01, struct signage_probe)
#define SIGNAGE_IOC_ATTACH	_IOWR(SIGNAGE_IOC_MAGIC, 0x02, struct signage_attach)
#define SIGNAGE_IOC_IDENTIFY	_IOWR(SIGNAGE_IOC_MAGIC, 0x03, struct signage_identity)

/* On the descriptor that SIGNAGE_IOC_ATTACH returns. */
#define SIGNAGE_IOC_CARRIER	_IOW(SIGNAGE_IOC_MAGIC, 0x08, struct signage_carrier)

/* On /dev/signageN. A raw command needs CAP_SYS_RAWIO and a file open for writing. */
#define SIGNAGE_IOC_DISPLAY	_IOR(SIGNAGE_IOC_MAGIC, 0x10, struct signage_display_info)
#define SIGNAGE_IOC_SETTING	_IOWR(SIGNAGE_IOC_MAGIC, 0x11, struct signage_setting_info)
#define SIGNAGE_IOC_WATCH	_IOW(SIGNAGE_IOC_MAGIC, 0x12, struct signage_watch)
#define SIGNAGE_IOC_RAW		_IOWR(SIGNAGE_IOC_MAGIC, 0x13, struct signage_raw)
#define SIGNAGE_IOC_READ	_IOWR(SIGNAGE_IOC_MAGIC, 0x14, struct signage_read)

#endif /* _UAPI_LINUX_SIGNAGE_H */
