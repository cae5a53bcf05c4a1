/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A codec turns requests into bytes and bytes into frames.
 *
 * Codecs are pure: no lock, no allocation, no clock. They also build on the
 * host, for the unit tests and the fuzzers.
 */
#ifndef SIGNAGE_CODEC_H
#define SIGNAGE_CODEC_H

#include <linux/errno.h>
#include <linux/types.h>

#include "setting.h"

/* The longest frame of any codec: a length byte's 255, and the framing. */
#define SIGNAGE_FRAME_MAX	260
/* The longest raw command, or answer that a set sends back. A codec may allow less. */
#define SIGNAGE_RAW_MAX		40

enum signage_op {
	SIGNAGE_OP_SET,
	SIGNAGE_OP_GET,
	SIGNAGE_OP_RAW,
};

/**
 * struct signage_request - what to ask of a display
 * @setting: for a set or a get
 * @number: the value of a set
 * @op: enum signage_op
 * @urgent: the display may answer nothing else, so its ack counts without a query first
 * @raw_length: how much of @raw is used
 * @raw: a raw command without framing, ID or checksum. For a set of a
 *	SIGNAGE_FIELD, the data of the frame that just answered its get. For a
 *	set with a SIGNAGE_BEFORE_SET, that of the frame that just answered that
 */
struct signage_request {
	const struct signage_setting *setting;
	s32 number;
	u8 op;
	bool urgent;
	u8 raw_length;
	u8 raw[SIGNAGE_RAW_MAX];
};

enum signage_frame_kind {
	SIGNAGE_FRAME_GARBAGE,
	SIGNAGE_FRAME_FILLER,	/* harmless bytes between frames */
	SIGNAGE_FRAME_ECHO,	/* a request, so not from a display */
	SIGNAGE_FRAME_ACK,
	SIGNAGE_FRAME_NAK,
	SIGNAGE_FRAME_VALUE,	/* carries the values of one or more settings */
	SIGNAGE_FRAME_KEY,	/* the scan code is data[0] */
};

/* A checked frame, less framing and checksum. */
struct signage_frame {
	int id;				/* the sender, or SIGNAGE_ID_NONE */
	u8 kind;			/* enum signage_frame_kind */
	bool unnamed;			/* only the request can say which command it answers */
	bool odd_length;		/* it is not as long as it says it is */
	u16 length;
	u8 data[SIGNAGE_FRAME_MAX];	/* the command and its values */
};

/* What a frame says about a request. */
enum signage_verdict {
	SIGNAGE_UNRELATED,
	SIGNAGE_ANSWERED,
	SIGNAGE_REFUSED,
	SIGNAGE_ANSWERED_ODDLY,	/* an answer, unless it was damaged */
	SIGNAGE_ANSWERED_VAGUELY, /* an answer, unless it belongs to a query with another tag */
	SIGNAGE_REFUSED_ODDLY,	/* confirms another value, or was damaged */
	SIGNAGE_BUSY,		/* not carried out, and worth sending again */
};

static inline bool signage_verdict_refuses(enum signage_verdict verdict)
{
	return verdict == SIGNAGE_REFUSED || verdict == SIGNAGE_REFUSED_ODDLY ||
	       verdict == SIGNAGE_BUSY;
}

/* Tags of answers that do not name their command, and of those that might name any. */
#define SIGNAGE_TAG_UNNAMED	(-1)
#define SIGNAGE_TAG_ANY		(-2)

/* The bytes that are not yet a frame. */
struct signage_deframer {
	const struct signage_codec *codec;
	bool id_less;			/* the port uses the protocol's framing without IDs */
	bool overrun;			/* for the codec: the start of this frame was discarded */
	u16 length;
	u8 bytes[SIGNAGE_FRAME_MAX];	/* oldest first */
	u16 sent_length;
	u8 sent[SIGNAGE_FRAME_MAX];	/* the last request, for telling frames from noise */
};

typedef int (*signage_extract_fn)(const struct signage_setting *setting,
				  const struct signage_frame *frame, struct signage_value *value);

/**
 * struct signage_codec - a wire protocol
 * @name: for users
 * @min_id: lowest display ID
 * @max_id: highest display ID; 0 if frames carry none
 * @broadcast_id: the ID that addresses every display
 * @acks: sets are answered
 * @answers_broadcast: displays may answer a broadcast, all at once
 * @id_less_queries: the framing without IDs has queries
 * @borrows_refusal: other protocols refuse in the same bytes, so only a value shows this one
 * @id_legal: optional: false for an ID within the range that cannot be used
 * @encode: fill in up to SIGNAGE_FRAME_MAX bytes. Returns how many, or -EINVAL.
 *	Where a set depends on the frame in its @raw, -ENODATA if that lacks the
 *	field, and -EREMOTEIO if it shows that the unit must not get the set
 * @scan: look at the front of the deframer's bytes. Returns how many make up
 *	the frame (which starts out as garbage), or 0 to wait for more. Must not
 *	wait when the deframer is full. Where frames have no start byte, it
 *	gives up one byte as garbage whenever the front is no frame
 * @scan_at: if @scan is signage_scan_counted(): likewise, for the last @have of those bytes
 * @begins_key: optional: whether the deframer's bytes, if any, could grow into a key
 * @extract: a setting's value from a SIGNAGE_FRAME_VALUE. Returns -ENOMSG if
 *	the frame does not carry it, -EBADMSG if it is damaged, and -ENODATA if
 *	the unit has no such value. The last still answers the query
 * @shows: optional: whether an answer shows a set, though it has another value for the setting
 * @judge: what a frame from the right display says about a request
 * @tag: equal for two requests if the answer to one can pass for the other's
 */
struct signage_codec {
	const char *name;
	int min_id;
	int max_id;
	int broadcast_id;
	bool acks;
	bool answers_broadcast;
	bool id_less_queries;
	bool borrows_refusal;
	bool (*id_legal)(int id);
	int (*encode)(const struct signage_request *request, int id, u8 *bytes);
	size_t (*scan)(struct signage_deframer *deframer, struct signage_frame *frame);
	size_t (*scan_at)(const struct signage_deframer *deframer, const u8 *bytes, size_t have,
			  struct signage_frame *frame);
	bool (*begins_key)(const struct signage_deframer *deframer);
	signage_extract_fn extract;
	bool (*shows)(const struct signage_request *set, const struct signage_frame *frame);
	enum signage_verdict (*judge)(const struct signage_request *request,
				      const struct signage_frame *frame);
	int (*tag)(const struct signage_request *request);
};

/* Return: the command of a set or a get, in the codec's notation. */
static inline u32 signage_request_code(const struct signage_request *request)
{
	return request->op == SIGNAGE_OP_SET ? request->setting->set : request->setting->get;
}

/* Return: whether a frame for which @extract returned @result answers the setting's query. */
static inline bool signage_extract_answers(int result)
{
	return !result || result == -ENODATA;
}

/* Called for each frame with the bytes it came from; every byte is passed exactly once. */
typedef void (*signage_frame_fn)(void *context, const struct signage_frame *frame,
				 const u8 *bytes, size_t length);

/* deframer.c */
void signage_deframe(struct signage_deframer *deframer, const u8 *bytes, size_t length,
		     signage_frame_fn deliver, void *context);
void signage_deframer_drop(struct signage_deframer *deframer, signage_frame_fn deliver,
			   void *context);
void signage_deframer_sent(struct signage_deframer *deframer, const u8 *bytes, size_t length);
size_t signage_scan_counted(struct signage_deframer *deframer, struct signage_frame *frame);
void signage_frame_fill(struct signage_frame *frame, enum signage_frame_kind kind,
			const u8 *data, size_t length);

/* characters.c */
void signage_put_digits(u8 *bytes, unsigned int digits, unsigned int base, u32 number);
int signage_get_digits(const u8 *bytes, size_t digits, unsigned int base);
int signage_get_hex_bytes(const u8 *digits, size_t count, u8 *bytes);
void signage_trim_padding(const u8 **bytes, size_t *length);
void signage_get_text(const u8 *bytes, size_t length, struct signage_value *value);
int signage_get_hex_text(const u8 *bytes, size_t length, struct signage_value *value);

/* codec.c */
u8 signage_sum(const u8 *bytes, size_t count);
u8 signage_xor(const u8 *bytes, size_t count);
enum signage_verdict signage_judge_tagged(const struct signage_request *request,
					  const struct signage_frame *frame, int tag,
					  signage_extract_fn extract);

/* It has no notation of its own: a set and a get are the command byte, with no layout. */
extern const struct signage_codec signage_a9_codec;

#endif /* SIGNAGE_CODEC_H */
