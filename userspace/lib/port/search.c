// SPDX-License-Identifier: GPL-2.0
/*
 * Most displays answer within 100 ms, so each protocol first gets a brisk probe.
 * A slower display's answer comes during a later probe, as stray bytes. The
 * probes that it may belong to are then repeated with patience. Once a protocol
 * has been answered, only that one is used to find the rest of the chain.
 */
#include <sys/ioctl.h>
#include <unistd.h>

#include <linux/minmax.h>

#include "models/guide.h"
#include "port/protocols.h"
#include "port/search.h"

/* How long a display may take to begin its answer. */
#define BRISK_MS	120
#define CHAIN_MS	250
#define PATIENT_MS	700
/* The longest answer for power is NEC's. */
#define ANSWER_BITS	260
#define MAX_RECENT	(4 * MAX_PROTOCOLS)

struct attempt {
	const struct signage_model *model;
	int id;
	int baud;
	int wait_ms;
	long long sent;
	bool suspect;	/* stray bytes came soon after it */
};

struct searcher {
	struct search *search;
	const struct port *port;
	const struct signage_model *protocols[MAX_PROTOCOLS];
	unsigned int nr_protocols;
	struct id_list ids;			/* to try; the first stands for the defaults too */
	bool at_defaults;
	bool every_id;
	struct attempt recent[MAX_RECENT];	/* a ring of the brisk attempts */
	unsigned int nr_recent;
	struct attempt hit;			/* the first that was answered */
	bool line_ended;			/* the last byte sent was a CR */
	bool just_answered;			/* the last probe was */
	int status;
};

static bool listed(const struct id_list *list, int number)
{
	for (unsigned int i = 0; i < list->count; i++)
		if (list->ids[i] == number)
			return true;
	return false;
}

static void enlist(struct id_list *list, int number)
{
	if (!listed(list, number) && list->count < ARRAY_SIZE(list->ids))
		list->ids[list->count++] = number;
}

int search_widen(struct search *search, const char *ids, const char *bauds)
{
	const char *error = ids ? id_list_parse(&search->wanted_ids, ids) : NULL;
	char *copy, *rest, *word;
	int baud = 1;

	if (error)
		return complain(STATUS_USAGE, "--id %s: %s", ids, error);
	if (!bauds)
		return STATUS_DONE;

	copy = print("%s", bauds);
	for (rest = copy; baud && (word = strsep(&rest, ","));) {
		if (!parse_number(trim(word), &baud))
			baud = 0;
		enlist(&search->wanted_bauds, baud);
	}
	free(copy);
	if (!baud)
		return complain(STATUS_USAGE, "--baud %s: not a speed. Give one such as 9600.",
				bauds);
	return STATUS_DONE;
}

static int explain_failed_probe(const struct searcher *searcher, const struct signage_probe *probe)
{
	if (errno == ENOTTY || errno == ENOENT)
		return complain(STATUS_FAILED, "the loaded driver is older than this tool. %s",
				"Reboot, or load the signage module again.");
	if (errno != ERANGE)
		return complain(STATUS_FAILED, "cannot query %s: %m", searcher->port->path);

	/* Not every port has every speed. */
	if (listed(&searcher->search->wanted_bauds, (int)probe->baud))
		return complain(STATUS_USAGE, "%s", probe->reason);
	return STATUS_DONE;
}

static void suspect_recent(struct searcher *searcher, long long now)
{
	for (size_t i = 0; i < MAX_RECENT; i++) {
		struct attempt *attempt = &searcher->recent[i];

		attempt->suspect |= attempt->model && attempt->sent + PATIENT_MS > now;
	}
}

/* Returns whether something answered, which is then in @identity. */
static bool probe(struct searcher *searcher, const struct attempt *attempt,
		  struct signage_identity *identity)
{
	struct signage_probe *request = &identity->probe;
	struct search *search = searcher->search;
	long long began = monotonic_ms();
	char text[ID_TEXT_SIZE];

	if (port_interrupted())
		searcher->status = STATUS_FAILED;
	if (searcher->status)
		return false;

	progress("trying %s, ID %s, %d baud", attempt->model->codec->name,
		 id_text(attempt->id, text), attempt->baud);
	*identity = (struct signage_identity){ .probe.id = attempt->id };
	request->baud = attempt->baud;
	/* The driver judges the speed. A silly one must not make a silly timeout first. */
	request->timeout_ms = attempt->wait_ms + ANSWER_BITS * 1000 / max(attempt->baud, 300);
	snprintf(request->model, sizeof(request->model), "%s", attempt->model->name);
	if (ioctl(searcher->port->fd, SIGNAGE_IOC_IDENTIFY, identity)) {
		searcher->status = explain_failed_probe(searcher, request);
		return false;
	}

	search->probes++;
	search->echoes += !!request->echoes;
	search->discarded += request->discarded;
	if (request->discarded)
		suspect_recent(searcher, began);
	searcher->line_ended = protocol_in_lines(attempt->model);
	searcher->just_answered = request->result != SIGNAGE_PROBE_SILENT;
	return searcher->just_answered;
}

static void keep_found(struct search *search, const struct signage_identity *identity)
{
	unsigned int at = search->nr_found;

	search->found = grow(search->found, search->nr_found++, sizeof(*search->found));
	for (; at && search->found[at - 1].probe.id > identity->probe.id; at--)
		search->found[at] = search->found[at - 1];
	search->found[at] = *identity;
}

/* Likewise, but another protocol's bytes in front of the request do not spoil it. */
static bool probe_cleanly(struct searcher *searcher, const struct attempt *attempt,
			  struct signage_identity *identity)
{
	struct attempt first = *attempt;

	/* The first of two ends the line that those bytes began. */
	first.wait_ms = BRISK_MS;
	if (protocol_in_lines(attempt->model) && !searcher->line_ended &&
	    probe(searcher, &first, identity))
		return true;
	return probe(searcher, attempt, identity);
}

/* A display that only refuses may speak another protocol, with the same refusal. */
static void look_behind_refusal(struct searcher *searcher, struct signage_identity *identity)
{
	struct attempt other = { .baud = searcher->hit.baud, .wait_ms = PATIENT_MS };
	struct signage_identity better;

	for (unsigned int i = 0; i < searcher->nr_protocols; i++) {
		other.model = searcher->protocols[i];
		other.id = catalog_default_id(other.model);
		if (other.model->codec->borrows_refusal &&
		    probe_cleanly(searcher, &other, &better)) {
			searcher->hit = other;
			*identity = better;
			return;
		}
	}
}

static void look_for_first(struct searcher *searcher, struct attempt attempt)
{
	struct signage_identity identity;

	if (searcher->hit.model)
		return;

	attempt.sent = monotonic_ms();
	if (!probe_cleanly(searcher, &attempt, &identity)) {
		if (attempt.wait_ms < PATIENT_MS)
			searcher->recent[searcher->nr_recent++ % MAX_RECENT] = attempt;
		return;
	}

	searcher->hit = attempt;
	if (identity.probe.state == SIGNAGE_STATE_UNKNOWN && !*identity.model)
		look_behind_refusal(searcher, &identity);
	keep_found(searcher->search, &identity);
}

static void repeat_suspects(struct searcher *searcher)
{
	for (unsigned int i = 0; i < MAX_RECENT; i++) {
		struct attempt *oldest = &searcher->recent[(searcher->nr_recent + i) % MAX_RECENT];
		struct attempt attempt = *oldest;

		if (!attempt.suspect)
			continue;
		*oldest = (struct attempt){ };
		attempt.wait_ms = PATIENT_MS;
		look_for_first(searcher, attempt);
	}
}

static int other_id(const struct signage_model *model)
{
	return guide_of(model->name)->other_id;
}

/* The attempts for one ID, or for the likeliest IDs. */
struct round {
	struct attempt attempts[4 * MAX_PROTOCOLS];
	unsigned int count;
};

static void round_add(struct round *round, const struct searcher *searcher,
		      const struct signage_model *model, int id, int baud)
{
	struct attempt attempt = { .model = model, .id = id, .baud = baud };

	if (!protocol_takes_id(model, id) ||
	    (!protocol_takes_baud(model, baud) && !listed(&searcher->search->wanted_bauds, baud)))
		return;
	for (unsigned int i = 0; i < round->count; i++)
		if (round->attempts[i].model == model && round->attempts[i].id == id)
			return;
	round->attempts[round->count++] = attempt;
}

/* With @listen, the last attempt waits long enough for any late answer to the others. */
static void try_round(struct searcher *searcher, unsigned int index, int baud, int wait_ms,
		      bool listen)
{
	const struct signage_model **model, **end = searcher->protocols + searcher->nr_protocols;
	struct round round = { };

	for (model = searcher->protocols; model < end; model++) {
		if (!index && searcher->at_defaults)
			round_add(&round, searcher, *model, catalog_default_id(*model), baud);
		round_add(&round, searcher, *model, searcher->ids.ids[index], baud);
	}
	/* A display with no ID cannot share its port, so that framing is a last resort. */
	for (model = searcher->protocols; model < end && !index; model++)
		round_add(&round, searcher, *model, SIGNAGE_ID_NONE, baud);
	for (model = searcher->protocols; model < end && !index && searcher->at_defaults; model++)
		if (other_id(*model))
			round_add(&round, searcher, *model, other_id(*model), baud);

	for (unsigned int i = 0; i < round.count; i++) {
		round.attempts[i].wait_ms = listen && i + 1 == round.count ? PATIENT_MS : wait_ms;
		look_for_first(searcher, round.attempts[i]);
	}
	repeat_suspects(searcher);
}

static void try_speed(struct searcher *searcher, int baud, bool likely)
{
	unsigned int count = searcher->ids.count;

	/* Where there is no terminal to show progress on, a long search still says something. */
	if (!searcher->status && count > 2 && !isatty(STDERR_FILENO))
		complain(0, "trying %u IDs at %d baud", count, baud);

	for (unsigned int i = 0; i < count && !searcher->hit.model; i++)
		try_round(searcher, i, baud, BRISK_MS, i + 1 == count);

	/* The first frame may only have woken it, or it may need quiet before a request. */
	if (likely)
		try_round(searcher, 0, baud, PATIENT_MS, false);
}

static bool has_found(const struct search *search, int id)
{
	for (unsigned int i = 0; i < search->nr_found; i++)
		if (search->found[i].probe.id == id)
			return true;
	return false;
}

static void look_for_another(struct searcher *searcher, int id)
{
	struct attempt attempt = searcher->hit;
	struct search *search = searcher->search;
	/* Most displays are alone, and nobody should wait long to hear that. */
	bool expected = listed(&search->wanted_ids, id) ||
			(search->nr_found > 1 && !searcher->every_id);
	struct signage_identity identity;
	int tries = 1;

	attempt.id = id;
	attempt.wait_ms = expected ? PATIENT_MS : max(attempt.wait_ms, CHAIN_MS);
	/* Some displays ignore a frame that comes right after another's answer. */
	if (searcher->just_answered) {
		usleep(attempt.model->timing.command_gap_ms * 1000);
		tries += expected;
	}

	while (tries-- && !has_found(search, id))
		if (probe(searcher, &attempt, &identity))
			keep_found(search, &identity);
}

/* Tries the IDs that were planned, and the one after each that answers. */
static void follow_chain(struct searcher *searcher)
{
	const struct signage_model *model = searcher->hit.model;
	struct search *search = searcher->search;
	struct id_list *ids = &searcher->ids;

	if (searcher->hit.id == SIGNAGE_ID_NONE)
		return;
	if (searcher->at_defaults)
		enlist(ids, model->default_id);

	for (unsigned int i = 0; i < ids->count; i++) {
		int id = ids->ids[i];

		if (id == SIGNAGE_ID_NONE || !protocol_takes_id(model, id))
			continue;
		if (!has_found(search, id))
			look_for_another(searcher, id);
		if (has_found(search, id) && !search->only_wanted)
			enlist(ids, id + 1);
	}

	/* Only now, since a unit that answers to both would be found twice. */
	if (!search->only_wanted && other_id(model) && !has_found(search, model->default_id) &&
	    !listed(ids, other_id(model)))
		look_for_another(searcher, other_id(model));
}

static void plan_ids(struct searcher *searcher)
{
	const struct search *search = searcher->search;
	const struct id_list *wanted = &search->wanted_ids;
	struct id_list *ids = &searcher->ids;

	if (!search->only_wanted)
		enlist(ids, USUAL_ID);
	for (unsigned int i = 0; i < wanted->count; i++)
		if (wanted->ids[i] != SIGNAGE_ID_ALL && !(search->only_wanted && ids->count))
			enlist(ids, wanted->ids[i]);

	searcher->at_defaults = !search->only_wanted || !ids->count;
	if (!ids->count)
		enlist(ids, USUAL_ID);

	searcher->every_id = !search->only_wanted && listed(wanted, SIGNAGE_ID_ALL);
	for (unsigned int i = 0; searcher->every_id && i < searcher->nr_protocols; i++) {
		const struct signage_codec *codec = searcher->protocols[i]->codec;

		for (int id = max(codec->min_id, USUAL_ID); id <= codec->max_id; id++)
			enlist(ids, id);
	}
}

/* The wanted speeds, then every model's first, then every model's second, and so on. */
static void plan_bauds(const struct search *search, struct id_list *bauds)
{
	const struct signage_model *model;
	u32 speeds[MAX_SPEEDS];

	*bauds = search->wanted_bauds;
	if (search->only_wanted && bauds->count)
		return;
	for (unsigned int place = 0; place < MAX_SPEEDS; place++)
		for (unsigned int i = 0; (model = signage_model_at(i)); i++)
			if (place < signage_model_speeds(model, speeds, MAX_SPEEDS))
				enlist(bauds, (int)speeds[place]);
}

int search_port(struct search *search, const struct port *port)
{
	struct searcher searcher = { .search = search, .port = port };
	struct id_list bauds;

	searcher.nr_protocols = protocols_list(searcher.protocols, search->tcp_port);
	plan_ids(&searcher);
	plan_bauds(search, &bauds);
	/* The bytes that go over a network are the same at any speed. */
	if (port->relay)
		bauds.count = 1;

	for (unsigned int i = 0; i < bauds.count && !searcher.hit.model; i++)
		try_speed(&searcher, bauds.ids[i], i <= search->wanted_bauds.count);
	if (searcher.hit.model)
		follow_chain(&searcher);
	progress_end();

	search->model = searcher.hit.model;
	search->baud = searcher.hit.baud;
	return searcher.status;
}

void search_free(struct search *search)
{
	free(search->found);
	free(search->alike);
}
