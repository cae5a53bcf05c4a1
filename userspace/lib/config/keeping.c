// SPDX-License-Identifier: GPL-2.0
/* The keys that say how keep treats people, and how it wakes a display. */
#include <ctype.h>
#include <strings.h>

#include "config/internal.h"
#include "models/guide.h"

#define HOUR_MS			(3600 * 1000LL)
#define USUAL_MANUAL_FOR_MS	(2 * HOUR_MS)
#define LONGEST_DURATION_MS	(HOUR_MS * 24 * 366)

/* Returns the length of the unit at *@text, and passes it; or 0. */
static long long take_unit(const char **text)
{
	static const struct { const char *names; long long ms; } units[] = {
		{ " s sec secs second seconds ", 1000 }, { " m min mins minute minutes ", 60000 },
		{ " h hr hrs hour hours ", HOUR_MS }, { " d day days ", 24 * HOUR_MS },
	};
	int length = (int)strcspn(*text, " \t0123456789");
	char word[16];

	snprintf(word, sizeof(word), " %.*s ", length, *text);
	*text += length + strspn(*text + length, " \t");
	for (size_t i = 0; i < ARRAY_SIZE(units); i++)
		if (strcasestr(units[i].names, word))
			return units[i].ms;
	return 0;
}

bool parse_duration(const char *text, long long *ms)
{
	for (*ms = 0; *text && *ms <= LONGEST_DURATION_MS;) {
		long long unit;
		int number;

		text = parse_decimal(text, &number);
		if (!text)
			return false;
		text += strspn(text, " \t");
		unit = take_unit(&text);
		if (!unit)
			return false;
		*ms += number * unit;
	}
	return *ms && *ms <= LONGEST_DURATION_MS;
}

bool parse_mac(const char *text, unsigned char mac[MAC_SIZE])
{
	for (int i = 0; i < MAC_SIZE; i++, text += 2) {
		text += i && *text && strchr(":-. ", *text);
		if (!isxdigit((unsigned char)text[0]) || !isxdigit((unsigned char)text[1]))
			return false;
		mac[i] = strtol((const char []){ text[0], text[1], '\0' }, NULL, 16);
	}
	/* An odd first byte stands for a group. */
	return !*text && !(*mac & 1) && memcmp(mac, "\0\0\0\0\0\0", MAC_SIZE);
}

char *stranding_risk(const char *port, const char *model)
{
	const struct model_guide *guide = guide_of(model);

	if (!port_on_network(port) || !guide->tcp_port || guide->stay_online.setting ||
	    catalog_setting(signage_model_find(model), "backlight_power"))
		return NULL;
	return print("%s may leave the network in standby, and has no setting against that. %s %s",
		     model, "Only Wake-on-LAN could then wake it. In its menu, check that",
		     guide->network_menu ?: guide->menu);
}

static void read_manual(struct reader *reader, struct section *section)
{
	struct key *key = good_key(section, "manual");
	long long ms;

	section->manual_once = key && !strcasecmp(key->entry->value, "once");
	if (key && !section->manual_once && strcasecmp(key->entry->value, "twice"))
		key_error(reader, key, "manual: '%.60s' is not once or twice", key->entry->value);

	key = good_key(section, "manual_for");
	if (key && !parse_duration(key->entry->value, &ms))
		key_error(reader, key, "manual_for: '%.60s' is not a duration %s",
			  key->entry->value, "from 1s to 366d, such as 90s, 15min, 1h 30min or 1d");
	section->manual_for_ms = key && !key->lost ? ms : USUAL_MANUAL_FOR_MS;
}

void read_keeping(struct reader *reader, struct draft *draft, const struct section *defaults)
{
	struct section *section = &draft->section;
	struct key *key = good_key(section, "mac");
	unsigned char mac[MAC_SIZE];
	char *risk = NULL;

	if (key && (!section->port || !port_on_network(section->port)))
		key_error(reader, key, "mac goes in the section of a display on the network");
	else if (key && !parse_mac(key->entry->value, mac))
		key_error(reader, key, "mac: '%.60s' is not a display's address, such as %s",
			  key->entry->value, "00:1a:2b:3c:4d:5e");

	if (defaults) {
		inherit_key(section, find_key(defaults, "manual", NULL));
		inherit_key(section, find_key(defaults, "manual_for", NULL));
	}
	read_manual(reader, section);

	if (section->schedule && section->port && section->model)
		risk = stranding_risk(section->port, section->model);
	if (risk)
		line_warning(reader, section->line, "%s", risk);
	free(risk);
}
