// SPDX-License-Identifier: GPL-2.0
#include <ctype.h>

#include "models/guide.h"

#define RANGES(...)	((const char *const []){ __VA_ARGS__, NULL })

#define MAY_BE_NEWER	"A newer panel may speak another protocol: try the model maxhub-v6."
#define MAY_BE_OLDER	"An older panel may speak another protocol: try shirui-iip or clevertouch-v."
#define MAY_BE_FASTER	"Some units are fixed at a higher speed, which 'signagectl detect' finds."
#define SAMSUNG_AWAKE	"Network Standby is on and Max. Power Saving is off"

static const struct model_guide guides[] = {
	{
		.model = "clevertouch-v",
		.displays = RANGES("Clevertouch V-Series"),
		.evidence = "the vendor's document",
		.if_silent = MAY_BE_NEWER,
	}, {
		.model = "shirui-iip",
		.displays = RANGES("Shirui interactive panels"),
		.reported = RANGES("Prowise", "MAXHUB of 2018", "iiyama TExx68", "i3TOUCH E10xx",
				   "NovoTouch", "Speechi"),
		.evidence = "the vendor's document; reports from real units",
		.if_silent = MAY_BE_NEWER,
	}, {
		.model = "i3touch-p",
		.displays = RANGES("i3TOUCH P series"),
		.reported = RANGES("CTOUCH", "EasyPitch"),
		.evidence = "the vendor's document; other drivers",
	}, {
		.model = "planar-ps",
		.displays = RANGES("Planar PS series"),
		.evidence = "the vendor's document",
	}, {
		.model = "viewsonic-lfd",
		.displays = RANGES("ViewSonic large-format displays"),
		.evidence = "the vendor's guides; reports from real units",
		.tcp_port = 5000,
	}, {
		.model = "samsung-mdc",
		.displays = RANGES("Samsung signage displays"),
		.evidence = "the specification at second hand; reports from real units",
		.menu = "PC Connection Cable is RS-232C, " SAMSUNG_AWAKE,
		.if_silent = "At their factory ID, some units answer only to ID 255.",
		.other_id = 255,
		.tcp_port = 1515,
		.network_menu = "PC Connection Cable is RJ45, " SAMSUNG_AWAKE,
		.stay_online = { "network_standby", "1" },
	}, {
		.model = "lg-signage",
		.displays = RANGES("LG signage displays", "LG TVs with a serial port"),
		.evidence = "the vendor's manuals; reports from real units",
		.menu =
			"PM Mode (standby_mode) is Network Ready, and the cable is not on its USB port",
		.tcp_port = 9761,
		.network_menu = "PM Mode (standby_mode) is Network Ready",
		.stay_online = { "standby_mode", "network-ready" },
		.wake_on_lan = { "wake_on_lan", "1" },
	}, {
		.model = "nec-multisync",
		.displays = RANGES("NEC MultiSync", "Sharp/NEC MultiSync"),
		.evidence = "the vendor's manuals; reports from real units",
		.menu = "External Control is RS-232C and not LAN, and ECO standby is off",
		.tcp_port = 7142,
		.network_menu = "External Control is LAN, and LAN Power is on",
	}, {
		.model = "philips-sicp",
		.displays = RANGES("Philips professional displays since 2015"),
		.evidence = "the vendor's manuals; reports from real units",
		.menu = "Power Save (power_save) is mode 3 or 4, and APM and eco mode let it wake",
		.tcp_port = 5000,
		.stay_online = { "power_save", "mode3" },
	}, {
		.model = "sony-bravia",
		.displays = RANGES("Sony BRAVIA professional displays",
				   "Sony BRAVIA TVs with a serial jack"),
		.evidence = "the vendor's documents; logs from real units",
		.menu =
			"RS232C control is set to the serial port, and standby_enable was set to 1 while it was on",
		.if_silent = "The null modem is for a DE-9. A jack's pins are unconfirmed.",
		.stay_awake = { "standby_enable", "1" },
	}, {
		.model = "iiyama-lh",
		.displays = RANGES("iiyama ProLite LH and LE"),
		.evidence = "the manual at second hand; reports from real units",
		.menu =
			"its power-save mode lets it wake (try 2 on an LHxx54, and 3 or 4 on an LHxx42 or LHxx52)",
		.if_silent = MAY_BE_FASTER,
		.tcp_port = 5000,
	}, {
		.model = "benq-lfd",
		.displays = RANGES("BenQ signage displays and interactive panels"),
		.evidence = "single pages of the guides; other drivers; nothing from a real unit",
		.thin_evidence = true,
		.menu = "eco mode (power saving) is off, and its remote is not set to pass-through",
		.if_silent = MAY_BE_FASTER,
		.tcp_port = 4660,
		.network_menu = "it is not in its deeper standby, in which it leaves the network",
	}, {
		.model = "maxhub-v6",
		.displays = RANGES("MAXHUB V6", "Clevertouch (which ranges is unconfirmed)"),
		.reported = RANGES("iiyama ProLite TExx04", "Optoma RKe", "InFocus INFxx40e",
				   "Lumien Standard"),
		.evidence = "other drivers, and machine-written digests; no text of the vendor's",
		.thin_evidence = true,
		.if_silent = MAY_BE_OLDER,
		.tcp_port = 4664,
		.network_menu =
			"it is on: it leaves the network in standby, so use backlight_power, not power",
	},
};

const struct model_guide *guide_of(const char *model)
{
	static const struct model_guide empty;

	for (size_t i = 0; i < ARRAY_SIZE(guides); i++)
		if (!strcmp(guides[i].model, model))
			return &guides[i];
	return &empty;
}

/* Counts through the displays, then the reported ones. NULL past the last. */
static const char *range_at(const struct model_guide *guide, size_t index)
{
	for (const char *const *range = guide->displays; range && *range; range++)
		if (!index--)
			return *range;
	return guide->reported ? guide->reported[index] : NULL;
}

char *guide_brands(const struct model_guide *guide)
{
	char *brands = NULL;

	for (size_t i = 0; range_at(guide, i); i++) {
		const char *range = range_at(guide, i);
		char *brand = print("%.*s", (int)strcspn(range, " "), range);

		if (!brands || !strstr(brands, brand))
			join(&brands, ", ", brand);
		free(brand);
	}
	return brands;
}

static bool starts_a_word(const char *range, const char *text)
{
	for (const char *at = range; *text && (at = strcasestr(at, text)); at++)
		if (at == range || !isalnum((unsigned char)at[-1]))
			return true;
	return false;
}

char *guide_ranges_named(const struct model_guide *guide, const char *text)
{
	char *ranges = NULL;

	for (size_t i = 0; range_at(guide, i); i++)
		if (starts_a_word(range_at(guide, i), text))
			join(&ranges, ", ", range_at(guide, i));
	return ranges;
}
