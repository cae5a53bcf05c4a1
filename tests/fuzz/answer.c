// SPDX-License-Identifier: GPL-2.0
/* A frame that passed the deframer, offered to every setting of every model of its protocol. */
#include <linux/errno.h>
#include <linux/kernel.h>

#include "deframer.h"
#include "interfaces/text.h"

static void check_value(const struct signage_setting *setting, const struct signage_value *value)
{
	char text[SIGNAGE_TEXT_SIZE];
	s32 number;

	/* The driver turns this into a bool before anybody sees it. */
	if (setting->role == SIGNAGE_ROLE_POWER) {
		assert(value->number >= SIGNAGE_POWER_OFF && value->number <= SIGNAGE_POWER_DOZING);
		return;
	}

	switch (setting->kind) {
	case SIGNAGE_KIND_TEXT:
		assert(memchr(value->text, '\0', sizeof(value->text)));
		for (const char *c = value->text; *c; c++)
			assert(*c >= ' ' && *c <= '~');
		return;
	case SIGNAGE_KIND_RANGE:
		/* Sensors may read anything, and a clock that was never set reads 0. */
		if (setting->flags & SIGNAGE_LOOSE ||
		    (setting->flags & SIGNAGE_CLOCK && !value->number))
			return;
		assert(value->number >= setting->min && value->number <= setting->max);
		return;
	case SIGNAGE_KIND_CHOICE:
		assert(value->number >= 0 && value->number <= signage_choice_limit(setting));
		if (!(setting->flags & SIGNAGE_ANY_CODE) &&
		    !signage_choice_find(setting, value->number))
			return;
	}

	/* What sysfs shows can be written back. */
	signage_format(setting, value, text);
	assert(!signage_parse(setting, text, strlen(text), &number) && number == value->number);
}

static int extract(const struct signage_codec *codec, const struct signage_setting *setting,
		   const struct signage_frame *frame, struct signage_value *value)
{
	struct signage_frame stale = *frame;
	struct signage_value again;
	int error;

	memset(value, 0xff, sizeof(*value));
	error = codec->extract(setting, frame, value);
	assert(!error || error == -ENOMSG || error == -EBADMSG || error == -ENODATA);
	if (error == -ENOMSG)
		return error;

	/* ASan cannot see a read past the frame's length that stays within its buffer. */
	memset(stale.data + stale.length, '1', sizeof(stale.data) - stale.length);
	assert(codec->extract(setting, &stale, &again) == error);
	if (!error) {
		assert(again.number == value->number);
		check_value(setting, value);
	}
	return error;
}

/* One frame, and who reads it. */
struct offer {
	const struct framing *framing;
	const struct signage_model *model;
	const struct signage_frame *frame;
};

static bool beyond_range(const struct offer *offer, const struct signage_request *request)
{
	return request->op == SIGNAGE_OP_SET && offer->framing->beyond_range &&
	       offer->framing->beyond_range(offer->frame);
}

static enum signage_verdict judge(const struct offer *offer, const struct signage_request *request)
{
	enum signage_verdict verdict = offer->model->codec->judge(request, offer->frame);
	const struct framing *framing = offer->framing;
	bool nak = offer->frame->kind == SIGNAGE_FRAME_NAK;

	switch (verdict) {
	case SIGNAGE_ANSWERED:
	case SIGNAGE_ANSWERED_ODDLY:
	case SIGNAGE_ANSWERED_VAGUELY:
		assert(!nak && !beyond_range(offer, request));
		return SIGNAGE_ANSWERED;
	case SIGNAGE_REFUSED:
		assert(nak || beyond_range(offer, request));
		break;
	case SIGNAGE_BUSY:
		/* The request will go again, so it must be one that cannot act twice. */
		assert(nak && framing->busy && framing->busy(offer->frame));
		assert(request->op != SIGNAGE_OP_RAW && !(request->setting->flags & SIGNAGE_ONCE) &&
		       request->setting->kind != SIGNAGE_KIND_ACTION);
		break;
	default:
		assert(verdict == SIGNAGE_UNRELATED || verdict == SIGNAGE_REFUSED_ODDLY);
	}
	return verdict;
}

/* Whether the frame answers the setting's query, in either of its forms. */
static bool answers_query(const struct offer *offer, const struct signage_setting *setting)
{
	struct signage_request get = { .op = SIGNAGE_OP_GET, .setting = setting };

	if (judge(offer, &get) == SIGNAGE_ANSWERED)
		return true;
	get.setting = setting->other;
	return get.setting && get.setting->get && judge(offer, &get) == SIGNAGE_ANSWERED;
}

/* Whether the frame is a summary's reply, which carries settings but does not answer them. */
static bool summarises(const struct offer *offer)
{
	const struct signage_model *model = offer->model;
	struct signage_value value;

	return model->summary && offer->frame->kind == SIGNAGE_FRAME_VALUE &&
	       model->codec->extract(model->summary, offer->frame, &value) != -ENOMSG;
}

/* A frame that has a value confirms no set of another. @carried is that value, if any. */
static void check_set(const struct offer *offer, struct signage_request request, s32 number,
		      const s32 *carried)
{
	const struct framing *framing = offer->framing;
	u8 sent[SIGNAGE_FRAME_MAX];
	int length;

	request.number = number;
	if (judge(offer, &request) != SIGNAGE_ANSWERED || offer->frame->kind == SIGNAGE_FRAME_ACK ||
	    (carried && *carried == signage_setting_reads_as(request.setting, number)))
		return;

	length = offer->model->codec->encode(&request, 1, sent);
	assert(length > 0 && framing->acknowledges &&
	       framing->acknowledges(offer->frame, sent, length));
}

/* As in the driver, a set that needs a query first gets the frame that last answered it. */
static void keep_prelude(const struct offer *offer, struct signage_request *set)
{
	if (offer->frame->length > sizeof(set->raw))
		return;
	set->raw_length = offer->frame->length;
	memcpy(set->raw, offer->frame->data, set->raw_length);
	set->number = set->setting->max;
	check_echo(offer->model->codec, set);
}

static int extract_empty_text(const struct offer *offer, const struct signage_setting *setting)
{
	struct signage_value value;

	assert(!extract(offer->model->codec, setting, offer->frame, &value) && !*value.text);
	return 0;
}

static void check_setting(const struct offer *offer, const struct signage_setting *setting,
			  struct signage_request *set)
{
	const struct signage_setting *prelude = signage_setting_prelude(setting);
	bool own = setting == offer->model->summary || !summarises(offer);
	struct signage_value value;
	int error = -ENOMSG;

	if (offer->frame->kind == SIGNAGE_FRAME_VALUE)
		error = extract(offer->model->codec, setting, offer->frame, &value);
	else if (offer->frame->kind == SIGNAGE_FRAME_ACK && offer->framing->ack_is_empty_text &&
		 setting->kind == SIGNAGE_KIND_TEXT)
		error = extract_empty_text(offer, setting);
	if (setting->get)
		assert(answers_query(offer, setting) == (own && signage_extract_answers(error)));
	if (!setting->set)
		return;

	set->op = SIGNAGE_OP_SET;
	set->setting = setting;
	if (prelude && answers_query(offer, prelude))
		keep_prelude(offer, set);
	if (prelude && !set->raw_length)
		return;
	for (s32 number = setting->min; number <= setting->min + 1; number++)
		check_set(offer, *set, number, error ? NULL : &value.number);
}

/* For the rows outside a table, if there is one, and their further parts. */
static void check_query(const struct offer *offer, const struct signage_setting *query)
{
	for (; query; query = query->rest)
		check_setting(offer, query, &(struct signage_request){ });
}

static void check_signatures(const struct offer *offer)
{
	const struct signage_signature *signature = offer->model->signatures;
	struct signage_value value;

	for (; signature && signature->query; signature++) {
		check_query(offer, signature->query);
		/* It reads what the display sent, so the sanitizers have to see it run. */
		if (signature->fits && offer->frame->kind == SIGNAGE_FRAME_VALUE &&
		    !extract(offer->model->codec, signature->query, offer->frame, &value))
			signature->fits(&value);
	}
}

void check_answer(const struct framing *framing, const struct signage_codec *codec,
		  const struct signage_frame *frame, struct sets *sets)
{
	struct signage_request raw = { .op = SIGNAGE_OP_RAW, .raw_length = 2, .raw = "gf" };
	struct offer offer = { .framing = framing, .frame = frame };
	struct signage_request *set = sets->of_setting;
	const struct signage_setting *setting;

	for (unsigned int i = 0; (offer.model = signage_model_at(i)); i++) {
		if (offer.model->codec != codec)
			continue;
		judge(&offer, &raw);
		assert(set + offer.model->nr_settings <= sets->of_setting + MOST_SETTINGS);
		signage_for_each_setting(setting, offer.model) {
			check_setting(&offer, setting, set++);
			check_query(&offer, setting->rest);
		}
		check_query(&offer, offer.model->summary);
		check_signatures(&offer);
	}
}
