// SPDX-License-Identifier: GPL-2.0
/* What holds for every deframer, on seeded random frames laid out as the vendors describe. */
#include <kselftest_harness.h>

#include <linux/kernel.h>

#include "wire.h"

#define GARBAGE_RUN_MAX 96	/* twice the longest ascii line */
#define SEED		20240229
#define ROUNDS		3000
#define STREAM_SIZE	512

#define ANY_OF(literal)	((u8)(literal)[below(sizeof(literal) - 1)])

struct stream {
	size_t length;
	u8 byte[STREAM_SIZE];
};

/* Bytes, and what they mean. */
struct sample {
	struct stream bytes;
	struct signage_frame frame;
};

/* The frames of a stream, and where each ends. */
struct decoding {
	size_t count, delivered, pending;
	size_t end[STREAM_SIZE];
	struct signage_frame frame[STREAM_SIZE];
};

static unsigned int below(unsigned int limit)
{
	return random() % limit;
}

static void put(struct stream *stream, const void *bytes, size_t length)
{
	memcpy(stream->byte + stream->length, bytes, length);
	stream->length += length;
}

static void put_byte(struct stream *stream, u8 byte)
{
	put(stream, &byte, 1);
}

static void mean(struct sample *sample, enum signage_frame_kind kind, const u8 *data, size_t length)
{
	sample->frame.kind = kind;
	sample->frame.length = length;
	memcpy(sample->frame.data, data, length);
}

/* Half of all data looks like framing. */
static u8 awkward_byte(void)
{
	return below(2) ? below(256) : ANY_OF("\xaa\xbb\xcc\xdd\xee\xff\xa9\x8a\x41\x4e\r\n\0");
}

static void aabbcc_sample(struct sample *sample, bool id_less)
{
	bool reply = below(4);
	u8 body[] = { reply ? 0x80 + below(4) : below(10), awkward_byte(), awkward_byte() };

	put(&sample->bytes, "\xaa\xbb\xcc", 3);
	put(&sample->bytes, body, sizeof(body));
	put_byte(&sample->bytes, body[0] + body[1] + body[2]);
	put(&sample->bytes, "\xdd\xee\xff", 3);
	mean(sample, reply ? SIGNAGE_FRAME_VALUE : SIGNAGE_FRAME_ECHO, body, sizeof(body));
}

static void a9_sample(struct sample *sample, bool id_less)
{
	u8 body[] = { 0x11 + below(12), awkward_byte() }, type = ANY_OF("AAN\0"), id;

	do
		id = awkward_byte();
	while (id == 0x8a || id == 0xa9);

	put_byte(&sample->bytes, 0xa9);
	put_byte(&sample->bytes, type ?: body[0]);
	if (!id_less) {
		put_byte(&sample->bytes, id);
		sample->frame.id = id;
	}
	if (type) {
		put(&sample->bytes, body, sizeof(body));
		mean(sample, type == 'A' ? SIGNAGE_FRAME_VALUE : SIGNAGE_FRAME_NAK, body, 2);
	} else {
		put_byte(&sample->bytes, body[1]);
		sample->frame.kind = SIGNAGE_FRAME_ECHO;
	}
	put_byte(&sample->bytes, 0x8a);
}

static void ascii_sample(struct sample *sample, bool id_less)
{
	u8 type = id_less ? ANY_OF("+-ks") : ANY_OF("+-kpsgrt"), code = below(256);
	int id = 1 + below(98), command = 0x21 + below(0xdf), value = below(1000), length;
	char line[40] = "";

	sample->frame.id = id_less || type == 'k' ? SIGNAGE_ID_NONE : id;
	switch (type) {
	case '+':
	case '-':
		length = id_less ? sprintf(line, "%c", type) : sprintf(line, "4%02d%c", id, type);
		mean(sample, type == '+' ? SIGNAGE_FRAME_ACK : SIGNAGE_FRAME_NAK, &type, 1);
		break;
	case 'k':
	case 'p':
		length = type == 'k' ? sprintf(line, "3%02X", code) :
				       sprintf(line, "6%02dp%02X", id, code);
		mean(sample, SIGNAGE_FRAME_KEY, &code, 1);
		break;
	case 'r':
	case 't':
		/* ViewSonic's texts start with 2, and are padded with NULs. */
		sprintf(line, "%c%02dr%c%03d", type == 'r' ? '8' : '2', id, command, value);
		length = type == 'r' ? 8 : 32;
		mean(sample, SIGNAGE_FRAME_VALUE, (u8 *)line + 3, length - 3);
		break;
	default:
		length = id_less ? sprintf(line, "5%c%03d", command, value) :
				   sprintf(line, "8%02d%c%c%03d", id, type, command, value);
		sample->frame.kind = SIGNAGE_FRAME_ECHO;
	}
	put(&sample->bytes, line, length);
	put_byte(&sample->bytes, '\r');
}

static void put_mdc_frame(struct sample *sample, u8 command, const u8 *data, u8 count)
{
	u8 head[] = { 0xaa, command, awkward_byte(), count }, sum = 0;

	put(&sample->bytes, head, sizeof(head));
	put(&sample->bytes, data, count);
	for (size_t i = 1; i < sample->bytes.length; i++)
		sum += sample->bytes.byte[i];
	put_byte(&sample->bytes, sum);
	sample->frame.id = head[2];
}

static void mdc_reply(struct sample *sample, bool id_less)
{
	u8 data[60] = { ANY_OF("AAN") }, count = 2 + below(below(8) ? 8 : sizeof(data) - 1);

	for (int i = 1; i < count; i++)
		data[i] = awkward_byte();
	put_mdc_frame(sample, 0xff, data, count);
	mean(sample, data[0] == 'A' ? SIGNAGE_FRAME_VALUE : SIGNAGE_FRAME_NAK, data + 1, count - 1);
}

static void mdc_sample(struct sample *sample, bool id_less)
{
	u8 data[] = { awkward_byte(), awkward_byte() };

	if (below(4)) {
		mdc_reply(sample, id_less);
		return;
	}
	put_mdc_frame(sample, below(0xff), data, below(3));
	sample->frame.kind = SIGNAGE_FRAME_ECHO;
}

FIXTURE(framing) { };

FIXTURE_VARIANT(framing)
{
	const char *model;
	void (*sample)(struct sample *sample, bool id_less);
	bool id_less;
	/* Optional: the frames that end a false start, if not all do. */
	void (*resync)(struct sample *sample, bool id_less);
};

FIXTURE_VARIANT_ADD(framing, aabbcc) { "shirui-iip", aabbcc_sample, true };
FIXTURE_VARIANT_ADD(framing, a9) { "i3touch-p", a9_sample, false };
FIXTURE_VARIANT_ADD(framing, a9_no_id) { "i3touch-p", a9_sample, true };
FIXTURE_VARIANT_ADD(framing, ascii) { "planar-ps", ascii_sample, false };
FIXTURE_VARIANT_ADD(framing, ascii_no_id) { "planar-ps", ascii_sample, true };
FIXTURE_VARIANT_ADD(framing, mdc) { "samsung-mdc", mdc_sample, false, mdc_reply };

FIXTURE_SETUP(framing) { srandom(SEED); }
FIXTURE_TEARDOWN(framing) { }

static struct sample any_frame(const FIXTURE_VARIANT(framing) * variant)
{
	struct sample sample = { .frame.id = SIGNAGE_ID_NONE };

	variant->sample(&sample, variant->id_less);
	return sample;
}

static struct sample any_resync(const FIXTURE_VARIANT(framing) * variant)
{
	struct sample sample = { .frame.id = SIGNAGE_ID_NONE };

	(variant->resync ?: variant->sample)(&sample, variant->id_less);
	return sample;
}

/* Random bytes seldom begin a frame, so most garbage is made of damaged frames. */
static void put_garbage(struct stream *stream, const FIXTURE_VARIANT(framing) * variant)
{
	for (int pieces = 1 + below(4); pieces; pieces--) {
		struct stream frame = any_frame(variant).bytes;
		size_t at = below(frame.length);

		switch (below(4)) {
		case 0:
			put(stream, frame.byte, at);
			break;
		case 1:
			put(stream, frame.byte + at, frame.length - at);
			break;
		case 2:
			frame.byte[at] = awkward_byte();
			put(stream, frame.byte, frame.length);
			break;
		default:
			for (int count = below(GARBAGE_RUN_MAX); count; count--)
				put_byte(stream, at % 2 ? awkward_byte() : below(256));
		}
	}
}

static void note_frame(void *context, const struct signage_frame *frame, const u8 *bytes,
		       size_t length)
{
	struct decoding *decoding = context;

	decoding->delivered += length;
	decoding->end[decoding->count] = decoding->delivered;
	decoding->frame[decoding->count++] = *frame;
}

/* Reads have 1 to @longest bytes; 0 is one read for all. */
static void decode(struct decoding *decoding, const FIXTURE_VARIANT(framing) * variant,
		   const struct stream *stream, size_t longest)
{
	struct signage_deframer deframer = {
		.codec = signage_model_find(variant->model)->codec,
		.id_less = variant->id_less,
	};

	decoding->count = 0;
	decoding->delivered = 0;
	for (size_t at = 0, length; at < stream->length; at += length) {
		length = longest ? 1 + below(longest) : stream->length;
		if (length > stream->length - at)
			length = stream->length - at;
		signage_deframe(&deframer, stream->byte + at, length, note_frame, decoding);
	}
	decoding->pending = deframer.length;
}

static bool same_frame(const struct signage_frame *a, const struct signage_frame *b)
{
	return a->kind == b->kind && a->id == b->id && a->length == b->length &&
	       !memcmp(a->data, b->data, a->length);
}

static const char *in_hex(const struct stream *stream)
{
	static char text[3 * STREAM_SIZE + 1];

	for (size_t i = 0; i < stream->length; i++)
		sprintf(text + 3 * i, " %02x", stream->byte[i]);
	return text;
}

static struct decoding whole, split;

TEST_F(framing, frames_mean_the_same_however_split)
{
	for (int round = 0; round < ROUNDS; round++) {
		struct stream stream = { };
		struct sample samples[4];

		for (size_t i = 0; i < ARRAY_SIZE(samples); i++) {
			samples[i] = any_frame(variant);
			put(&stream, samples[i].bytes.byte, samples[i].bytes.length);
		}
		decode(&split, variant, &stream, round % 16);
		ASSERT_EQ(ARRAY_SIZE(samples), split.count) TH_LOG("%s", in_hex(&stream));
		for (size_t i = 0; i < split.count; i++) {
			ASSERT_TRUE(same_frame(&samples[i].frame, &split.frame[i]))
				TH_LOG("frame %zu of%s", i, in_hex(&stream));
		}
	}
}

TEST_F(framing, garbage_means_the_same_however_split)
{
	for (int round = 0; round < ROUNDS; round++) {
		struct stream stream = { };

		put_garbage(&stream, variant);
		decode(&whole, variant, &stream, 0);
		decode(&split, variant, &stream, 1 + round % 16);
		ASSERT_EQ(stream.length, split.delivered + split.pending);
		ASSERT_EQ(whole.count, split.count) TH_LOG("%s", in_hex(&stream));
		for (size_t i = 0; i < split.count; i++) {
			ASSERT_TRUE(whole.end[i] == split.end[i] &&
				    same_frame(&whole.frame[i], &split.frame[i]))
				TH_LOG("frame %zu of%s", i, in_hex(&stream));
		}
	}
}

/* Garbage may cost the frame that follows it. The second is right, as soon as it ends. */
TEST_F(framing, is_in_step_within_two_frames)
{
	for (int round = 0; round < ROUNDS; round++) {
		struct sample first = any_resync(variant), second = any_resync(variant);
		struct stream stream = { };

		put_garbage(&stream, variant);
		put(&stream, first.bytes.byte, first.bytes.length);
		put(&stream, second.bytes.byte, second.bytes.length);
		decode(&split, variant, &stream, round % 16);
		ASSERT_TRUE(!split.pending && split.count >= 2 &&
			    split.end[split.count - 2] == stream.length - second.bytes.length &&
			    same_frame(&second.frame, &split.frame[split.count - 1]))
			TH_LOG("%s", in_hex(&stream));
	}
}

TEST_HARNESS_MAIN
