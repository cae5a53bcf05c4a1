// SPDX-License-Identifier: GPL-2.0
/* What holds for every deframer, on seeded random frames laid out as the vendors describe. */
#include <kselftest_harness.h>

#include <linux/kernel.h>

#include "samples.h"

#define GARBAGE_RUN_MAX 96	/* twice the longest ascii line */
#define SEED		20240229
#define ROUNDS		3000

/* The frames of a stream, and where each ends. */
struct decoding {
	size_t count, delivered, pending;
	size_t end[STREAM_SIZE];
	struct signage_frame frame[STREAM_SIZE];
};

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
FIXTURE_VARIANT_ADD(framing, lg) { "lg-signage", lg_sample, false };
FIXTURE_VARIANT_ADD(framing, nec) { "nec-multisync", nec_sample, false };
FIXTURE_VARIANT_ADD(framing, sicp) { "philips-sicp", sicp_sample, false };
FIXTURE_VARIANT_ADD(framing, sicp_a6) { "iiyama-lh", sicp_a6_sample, false };
FIXTURE_VARIANT_ADD(framing, sony) { "sony-bravia", sony_sample, true, sony_reply };
FIXTURE_VARIANT_ADD(framing, colon) { "maxhub-v6", colon_sample, true };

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

/* Reads have 1 to @longest bytes; 0 is one read for all. The last request was that of @awaited. */
static void decode(struct decoding *decoding, const FIXTURE_VARIANT(framing) * variant,
		   const struct stream *stream, size_t longest, const struct sample *awaited)
{
	struct signage_deframer deframer = {
		.codec = signage_model_find(variant->model)->codec,
		.id_less = variant->id_less,
	};

	signage_deframer_sent(&deframer, awaited->request.byte, awaited->request.length);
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

static bool has_variant(const struct signage_codec *codec)
{
	for (const struct __fixture_variant_metadata *each = _framing_fixture_object.variant; each;
	     each = each->next) {
		const FIXTURE_VARIANT(framing) * variant = each->data;

		if (signage_model_find(variant->model)->codec == codec)
			return true;
	}
	return false;
}

TEST(every_protocol_has_a_variant)
{
	for (unsigned int i = 0; signage_model_at(i); i++) {
		const struct signage_codec *codec = signage_model_at(i)->codec;

		EXPECT_TRUE(has_variant(codec)) TH_LOG("%s has none", codec->name);
	}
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
		decode(&split, variant, &stream, round % 16, &samples[below(4)]);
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
		struct sample awaited = any_frame(variant);
		struct stream stream = { };

		put_garbage(&stream, variant);
		decode(&whole, variant, &stream, 0, &awaited);
		decode(&split, variant, &stream, 1 + round % 16, &awaited);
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
		decode(&split, variant, &stream, round % 16, &second);
		ASSERT_TRUE(!split.pending && split.count >= 2 &&
			    split.end[split.count - 2] == stream.length - second.bytes.length &&
			    same_frame(&second.frame, &split.frame[split.count - 1]))
			TH_LOG("%s", in_hex(&stream));
	}
}

TEST_HARNESS_MAIN
