// SPDX-License-Identifier: GPL-2.0
/* The next command: faults that lie in wait for particular requests. */
#include <stdlib.h>
#include <string.h>

#include "chain.h"
#include "faults.h"
#include "protocol.h"

#define RULES_MAX	256
#define ALWAYS		(-1)

struct rule {
	long times, skip;
	const struct display *only;
	const struct setting *sets;
	struct bytes prefix;
	struct fault fault;
};

static const char * const action_names[] = {
	"lose-request", "lose-reply", "ignore", "refuse", "delay", "overtake", "repeat", "cut",
	"garble", "split", "before", "after", "reply", "instead",
};

static struct rule *rules[RULES_MAX];
static int rule_count;

const char *action_name(enum action action)
{
	return action_names[action];
}

static int take_action(char **line, struct fault *fault)
{
	const char *word = take_word(line);
	struct bytes known = { 0 };

	for (int i = 0; i < COUNT_OF(action_names); i++) {
		fault->action = i;
		if (!strcmp(word, action_names[i]))
			return 0;
		bytes_printf(&known, " %s", action_names[i]);
	}
	return fail("unknown action '%s'; the actions are%s", word, (const char *)known.data);
}

static int take_fault(char **line, struct fault *fault)
{
	long position = 0, pause_ms = 0;
	enum action action;

	if (take_action(line, fault))
		return -1;
	action = fault->action;
	if ((action == CUT || action == GARBLE || action == SPLIT) &&
	    take_number(line, "the position", 0, BYTES_MAX, &position))
		return -1;
	if ((action == DELAY || action == OVERTAKE || action == SPLIT ||
	     (action == REPEAT && !at_end(line))) &&
	    take_number(line, "the time in ms", 0, LONGEST_WAIT_MS, &pause_ms))
		return -1;
	if (action == GARBLE) {
		const char *word = take_word(line);

		fault->mask = strlen(word) == 1 ? hex_digit(*word) : parse_byte(word);
		if (fault->mask < 0)
			return fail("garble needs a hex byte to XOR with, not '%s'", word);
	}
	if (action >= BEFORE && take_hex(line, &fault->bytes))
		return -1;
	fault->position = position;
	fault->pause = pause_ms * MILLISECOND;
	return expect_end(line);
}

static int take_set_setting(char **line, struct rule *rule)
{
	const struct model *model = chain.displays[0].model;
	const char *name = take_word(line);

	rule->sets = setting_find(model, name);
	return rule->sets ? 0 : fail("%s has no setting '%s'", model->name, name);
}

static int take_condition(char **line, struct rule *rule)
{
	if (take_keyword(line, "always")) {
		rule->times = ALWAYS;
		return 0;
	}
	if (take_keyword(line, "times")) {
		rule->times = ALWAYS;
		if (take_keyword(line, "always"))
			return 0;
		return take_number(line, "times", 1, INT_MAX, &rule->times);
	}
	if (take_keyword(line, "skip"))
		return take_number(line, "skip", 0, INT_MAX, &rule->skip);
	if (take_keyword(line, "match"))
		return take_hex(line, &rule->prefix);
	if (take_keyword(line, "sets"))
		return take_set_setting(line, rule);
	return fail("expected times, always, skip, match, sets or do, not '%s'", take_word(line));
}

int rules_add(char **line, const struct display *only)
{
	struct rule rule = { .times = 1, .only = only };

	while (!take_keyword(line, "do"))
		if (take_condition(line, &rule))
			return -1;
	if (take_fault(line, &rule.fault))
		return -1;
	if (rule_count == RULES_MAX)
		return fail("there are %d rules already", RULES_MAX);
	rules[rule_count] = allocate(sizeof(rule));
	*rules[rule_count++] = rule;
	return 0;
}

static void remove_rule(int index)
{
	free(rules[index]);
	for (rule_count--; index < rule_count; index++)
		rules[index] = rules[index + 1];
}

void rules_clear(void)
{
	while (rule_count)
		remove_rule(rule_count - 1);
}

static bool sets(const struct request *request, const struct setting *setting)
{
	bool carried = request->setting == setting;

	for (int i = 0; i < request->field_count; i++)
		carried |= request->fields[i].setting == setting;
	return request->is_set && carried;
}

static bool matches(const struct rule *rule, const struct packet *packet,
		    const struct request *request)
{
	return (!rule->only || rule->only->id == request->id) &&
	       (!rule->sets || sets(request, rule->sets)) &&
	       rule->prefix.length <= packet->length &&
	       !memcmp(rule->prefix.data, packet->data, rule->prefix.length);
}

const struct fault *rules_match(const struct packet *packet, const struct request *request)
{
	static struct fault chosen;

	chosen.action = NO_FAULT;
	for (int i = 0; i < rule_count; i++) {
		struct rule *rule = rules[i];

		if (!matches(rule, packet, request))
			continue;
		if (rule->skip) {
			rule->skip--;
			continue;
		}
		chosen = rule->fault;
		if (rule->times != ALWAYS && !--rule->times)
			remove_rule(i);
		break;
	}
	return &chosen;
}
