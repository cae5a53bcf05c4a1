// SPDX-License-Identifier: GPL-2.0
/* From the driver's errno to the cause and the next step. */
#include <fcntl.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "display/sensor.h"
#include "models/catalog.h"
#include "models/guide.h"
#include "models/ids.h"

const char *error_text(int error)
{
	switch (-error) {
	case ETIMEDOUT:
		return "no answer";
	case EREMOTEIO:
		return "the display refused";
	case ERROR_NOT_SHOWN:
		return "the display refused, or took the command but does not show the value";
	case ECANCELED:
		return "cancelled by a later, opposite power command";
	case EHOSTDOWN:
		return "the display is in standby";
	case ENODATA:
		return "not known";
	case ENODEV:
		return "the port went away";
	default:
		return strerror(-error);
	}
}

const char *standby_advice(const struct display *display)
{
	const struct model_guide *guide = guide_of(display->model);

	/* On any other TCP port it is behind a serial box. */
	if (guide->network_menu && port_tcp_number(display->port) == guide->tcp_port)
		return guide->network_menu;
	return guide->menu ?:
	       "eco mode (power saving) is off, since it can shut the serial port in standby";
}

const char *silence_hint(const struct display *display)
{
	return guide_of(display->model)->if_silent;
}

bool display_ask_driver(const struct display *display, struct signage_display_info *info)
{
	int fd = display_open(display, O_RDONLY);
	bool told = fd >= 0 && !ioctl(fd, SIGNAGE_IOC_DISPLAY, info);

	if (fd >= 0)
		close(fd);
	return told;
}

bool display_disconnected(const struct display *display)
{
	struct signage_display_info info;

	return display_ask_driver(display, &info) && info.port_flags & SIGNAGE_PORT_NO_CARRIER;
}

static int explain_silence(const struct display *display, const char *what)
{
	const char *hint = silence_hint(display);
	struct signage_display_info info;
	char *cable, *id = NULL;

	if (display_disconnected(display))
		return complain(STATUS_NO_ANSWER, "%s: %s: no connection to %s. %s;\n  - %s.",
				display->name, what, display->port,
				"Check that:\n  - the display is on the network, at that address",
				standby_advice(display));

	if (port_on_network(display->port))
		cable = print("the display is a %s, and takes commands over the network",
			      display->model);
	else if (display_ask_driver(display, &info))
		cable = print("the cable is a %s one, as %s needs;\n  - %s %u baud",
			      cable_text(info.model_flags), display->model, "the display is set to",
			      info.baud);
	else
		cable = print("the cable is of the kind that %s needs", display->model);
	if (display->id >= 0)
		id = print("\n  - the display's menu has ID %d;", display->id);

	complain(0, "%s: %s: no answer on %s. Check that:\n  - %s;%s\n  - %s.%s%s",
		 display->name, what, display->port, cable, id ?: "", standby_advice(display),
		 hint ? "\n" : "", hint ?: "");
	free(cable);
	free(id);
	return STATUS_NO_ANSWER;
}

static const char *permission_advice(const struct display *display, const char *what)
{
	char *name = must(strndup(what, strcspn(what, "=")));
	const struct signage_setting_info *setting = display_setting(display, name);

	free(name);
	if (setting && setting->flags & SIGNAGE_SETTING_ADMIN)
		return "Only root may change this setting. The group video may not.";
	return "Use root, or join the group video: run 'usermod -aG video USER' and log in again.";
}

int explain(const struct display *display, const char *what, int error)
{
	const char *cause = error_text(error), *advice = NULL;
	int status = STATUS_FAILED;

	if ((write_was_rejected(error) || error == -EHOSTDOWN) && !strcmp(what, "power=1"))
		return complain(STATUS_REFUSED, "%s: %s: %s. Check that %s.", display->name, what,
				cause, standby_advice(display));
	if (write_was_rejected(error) && !strcmp(what, "power=0"))
		return complain(STATUS_REFUSED, "%s: %s: %s.", display->name, what, cause);

	switch (-error) {
	case ETIMEDOUT:
		return explain_silence(display, what);
	case EREMOTEIO:
	case ERROR_NOT_SHOWN:
		status = STATUS_REFUSED;
		advice = "This unit may lack it, or forbid it with the present input or mode.";
		break;
	case ECANCELED:
		advice = "Another program switched the display before this one had shown.";
		break;
	case EHOSTDOWN:
		status = STATUS_REFUSED;
		advice = "Switch it on first, with 'signagectl set power=1'.";
		break;
	case ENODATA:
		cause = "the value is not known";
		advice = "This unit may have no speakers or no such sensor, or cannot be asked.";
		break;
	case ENODEV:
		status = STATUS_NO_DISPLAY;
		advice = "Check that its adapter is plugged in.";
		break;
	case EINVAL:
	case ERANGE:
		status = STATUS_USAGE;
		advice = "'signagectl settings' lists the values that it takes.";
		break;
	case EEXIST:
		status = STATUS_USAGE;
		cause = "another display on the port has that ID";
		advice = "'signagectl list' shows which IDs are taken.";
		break;
	case EOPNOTSUPP:
		if (port_on_network(display->port))
			advice = "The speed cannot be changed over a network. Use the menu.";
		break;
	case EBUSY:
		cause = "the port has other displays";
		advice = "Change them all at once, through a display with the ID 'all'.";
		break;
	case EACCES:
	case EPERM:
		advice = permission_advice(display, what);
		break;
	}
	return complain(status, "%s: %s: %s.%s%s", display->name, what, cause, advice ? " " : "",
			advice ?: "");
}

int explain_node(const struct display *display, int error)
{
	char *node = print("/dev/%s", display->device);
	int status = explain(display, node, error);

	free(node);
	return status;
}

int explain_lack(const struct display *display, const char *feature)
{
	if (display->id == SIGNAGE_ID_ALL)
		return complain(STATUS_USAGE, "%s: a broadcast to %s has no %s. %s", display->name,
				display->model, feature, "Choose the displays themselves.");
	return complain(STATUS_USAGE, "%s: %s has no %s.", display->name, display->model, feature);
}

char *unknown_setting_text(const struct display *display, const char *name)
{
	char *names = NULL, *text;

	for (unsigned int i = 0; i < display->nr_settings; i++)
		join(&names, " ", display->settings[i].name);
	for (unsigned int i = 0; names && i < sensors_count(display); i++)
		join(&names, " ", sensor_names[i]);
	text = print("%s has no setting '%s'%s%s", display->model, name,
		     names ? ". It has: " : ". See 'signagectl settings'.", names ?: "");
	free(names);
	return text;
}

int explain_unknown(const struct display *display, const char *where, const char *name)
{
	char *text = unknown_setting_text(display, name);

	complain(0, "%s: %s", where, text);
	free(text);
	return STATUS_USAGE;
}
