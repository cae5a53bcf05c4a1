// SPDX-License-Identifier: GPL-2.0
/* What a search has shown, and what to tell the user if that is not enough. */
#include "port/search.h"

#define NETWORK_MENUS \
	"  - On a Samsung, PC Connection Cable is RJ45. On a NEC, External Control is LAN.\n"

static bool looped_back(const struct search *search)
{
	return search->echoes && 2 * search->echoes >= search->probes;
}

const char *search_finding(const struct search *search)
{
	if (search->unconnected)
		return search->unconnected;
	if (looped_back(search))
		return "a loopback: all that is sent comes back, and nothing else";
	return search->discarded ? "bytes arrive but make no frame" : "no answer";
}

static int explain_nothing_on_network(const struct search *search, const char *path)
{
	if (search->unconnected)
		return complain(STATUS_NO_ANSWER, "%s: cannot connect: %s. Check these:\n"
				"  - The display is switched on. Many leave the network in standby.\n"
				"  - Its menu has this address, and allows control over the network.\n"
				NETWORK_MENUS
				"  - For a serial box, give its TCP port: tcp://HOST:PORT.",
				path, search->unconnected);
	return complain(STATUS_NO_ANSWER, "%s: connected, but %s. Check these:\n"
			"  - The display has its factory ID. If not, add --id 1-10 or --id all.\n"
			"  - No other program is connected to it, and its menu sets no PIN.\n"
			NETWORK_MENUS
			"  - A serial box is in raw TCP mode, and has the display's speed.",
			search->address, search_finding(search));
}

static int explain_nothing(const struct search *search, const char *path)
{
	const struct signage_model *model;
	char *cables[2] = { };

	if (port_on_network(path))
		return explain_nothing_on_network(search, path);
	if (looped_back(search))
		return complain(STATUS_NO_ANSWER, "%s: %s. %s", path, search_finding(search),
				"Look for a test plug, or a short between pins 2 and 3.");
	if (search->discarded)
		return complain(STATUS_NO_ANSWER, "%s: %s. %s %s", path, search_finding(search),
				"Try another speed with --baud. Check that the adapter is RS-232,",
				"not TTL, and that 'signagectl models' lists this display.");

	for (unsigned int i = 0; (model = signage_model_at(i)); i++)
		join(&cables[model->null_modem], ", ", model->name);
	complain(0, "%s: no answer. Check these:\n"
		 "  - The display is switched on. In standby, eco mode can shut its port.\n"
		 "  - The cable is %s for %s.\n"
		 "  - It is %s for %s.\n"
		 "  - The display has its factory ID. If not, add --id 1-10 or --id all.\n"
		 "  - On a Samsung, PC Connection Cable in the menu is RS-232C.\n"
		 "  - On a NEC, External Control in the menu is RS-232C.\n"
		 "  - On a Philips, the group ID in the menu is not off.\n"
		 "  - On a Sony, RS232C control in the menu is via the serial port.", path,
		 cable_text(0), cables[0] ?: "no model", cable_text(SIGNAGE_MODEL_NULL_MODEM),
		 cables[1] ?: "no model");
	free(cables[0]);
	free(cables[1]);
	return STATUS_NO_ANSWER;
}

/* A display in standby gives nothing away, but another on the chain may. */
bool search_allows(const struct search *search, const struct signage_model *model)
{
	bool other_shown = false;

	for (unsigned int i = 0; i < search->nr_found; i++) {
		if (!strcmp(search->found[i].model, model->name))
			return true;
		other_shown |= *search->found[i].model;
	}
	return !other_shown && model->codec == search->model->codec;
}

int search_conclude(struct search *search, const char *path)
{
	const struct signage_model *model, *first = NULL;
	bool shown = false;

	if (!search->nr_found)
		return explain_nothing(search, path);

	for (unsigned int i = 0; i < search->nr_found; i++) {
		shown |= *search->found[i].model;
		search->standby |= search->found[i].probe.state == SIGNAGE_STATE_STANDBY;
	}
	search->standby &= !shown;

	for (unsigned int i = 0; (model = signage_model_at(i)); i++) {
		if (!search_allows(search, model))
			continue;
		if (first)
			join(&search->alike, " or ", model->name);
		first = first ?: model;
	}
	search->model = first;

	/* A model has signatures because its commands mean other things to some displays. */
	search->unsettled = first && first->signatures && (search->alike || !shown);
	if (search->unsettled && !search->alike)
		search->alike = print("another kind of display with protocol %s",
				      first->codec->name);
	return STATUS_DONE;
}

int search_report_doubt(const struct search *search)
{
	if (!search->alike)
		return STATUS_DONE;
	if (!search->unsettled)
		return complain(STATUS_DONE, "%s cannot be told apart from %s. %s",
				search->model->name, search->alike,
				"The display's label says which it is.");
	return complain(STATUS_FAILED, "%s cannot be told apart from %s. %s %s",
			search->model->name, search->alike,
			"The wrong one's commands would do other things on this display.",
			search->standby ? "Read its label, or switch the display on and retry." :
					  "Its label says which it is.");
}
