/* SPDX-License-Identifier: GPL-2.0 */
/* doctor --capture: a display's answer to each query. Documentation/captures.md has the format. */
#ifndef CAPTURE_H
#define CAPTURE_H

#include "display/display.h"
#include "models/catalog.h"

#define NS_PER_MS	1000000LL
/* The setting that no capture may give away. */
#define SERIAL_NUMBER	"serial_number"

/* A frame from the display, or a run of bytes that made none. */
struct arrival {
	enum signage_wire_kind kind;
	long long time_ns;		/* of its last byte */
	size_t length;
	u8 bytes[SIGNAGE_FRAME_MAX];
};

/* A request to the display, and what came back. */
struct exchange {
	struct exchange *next;
	enum signage_wire_kind kind;
	char name[SIGNAGE_NAME_SIZE];	/* the driver's word for what it asks; empty if raw */
	long long sent_ns;
	long long answered_ns;		/* 0 until a frame has come */
	bool near_serial;		/* a serial number was just asked for on this port */
	bool incomplete;		/* more came than was kept */
	size_t length;
	u8 request[SIGNAGE_FRAME_MAX];
	struct arrival *arrivals;
	unsigned int nr_arrivals;
	const struct query *query;	/* NULL if it is no part of the capture */
};

/* One setting, and what the driver made of its exchanges. */
struct query {
	const struct signage_setting *setting;
	char file[SIGNAGE_NAME_SIZE];	/* in the display's directory, or in its hwmon's */
	int error;
	char value[VALUE_SIZE];
};

struct capture {
	const struct display *display;
	const struct signage_model *model;
	int reply_timeout_ms;
	struct query *queries;
	unsigned int nr_queries;
	struct exchange *exchanges;	/* all with this display, oldest first */
	bool in_standby;
	bool switched;			/* it went on or off meanwhile */
	bool needs_root;		/* some queries could not be sent */
};

/* capture.c. These return an exit status. */

/* Finds the one display to capture, and checks that @path can be written. */
int capture_prepare(struct displays *displays, const char *path, struct display **chosen);
int capture_make(const struct display *display, const char *path);

/* wiretap.c: a thread that adds to the capture's exchanges. */

/* Returns 0 or -errno. */
int wiretap_start(struct capture *capture);
void wiretap_stop(void);
/* Takes in all that has happened so far. The exchanges then hold still until the unlock. */
void wiretap_lock(void);
void wiretap_unlock(void);
/* The clock of the exchanges. */
long long wiretap_now_ns(void);

/* query.c */

/* Reads the setting, and claims its exchanges. Returns 0, or -errno if the capture must end. */
int query_run(struct capture *capture, struct query *query);

/* raw.c */

/* Sends this frame once. Returns 0 whether or not it is answered, or -errno. */
int raw_send_frame(const struct capture *capture, const u8 *frame, size_t length);

/* mask.c */

void capture_mask(struct capture *capture);

/* file.c. These return an exit status. */

int capture_check_path(const char *path);
int capture_write(const struct capture *capture, const char *path);

#endif
