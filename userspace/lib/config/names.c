// SPDX-License-Identifier: GPL-2.0
/* The names of sections, in any script. They are also names in /dev/signage/by-name. */
#include <ctype.h>
#include <strings.h>

#include "config/internal.h"
#include "text/utf8.h"

#define MAX_NAME	48

const char *name_problem(const char *name)
{
	int number;

	if (strlen(name) > MAX_NAME)
		return "a section's name has at most 48 bytes";
	if (!*name || *name == '.' || strpbrk(name, "/\t") ||
	    (!strncasecmp(name, "signage", strlen("signage")) &&
	     parse_number(name + strlen("signage"), &number)))
		return "a name must not look like a path or signageN";
	return NULL;
}

char *link_name(const char *name)
{
	char *link = print("%s", name);

	for (char *c = link; *c; c++)
		if (isascii(*c) && !isalnum(*c) && *c != '.' && *c != '-')
			*c = '_';
	return link;
}

bool same_link(const char *a, const char *b)
{
	return text_same_but_for_case(a, b);
}

static bool same_ascii_link(const char *a, const char *b)
{
	for (; *a && *b; a++, b++)
		if ((isascii(*a) ? tolower(*a) : '_') != (isascii(*b) ? tolower(*b) : '_'))
			return false;
	return *a == *b;
}

/* Returns the one section whose link is @link in ASCII, or NULL. */
static const struct section *only_one_like(const struct config *config, const char *link)
{
	const struct section *found = NULL;
	unsigned int matches = 0;

	for (unsigned int i = 0; i < config->count; i++) {
		if (same_ascii_link(config->sections[i].link, link)) {
			found = &config->sections[i];
			matches++;
		}
	}
	return matches == 1 ? found : NULL;
}

char *section_ascii_link(const struct config *config, const struct section *section)
{
	char *link = only_one_like(config, section->link) ? print("%s", section->link) : NULL;

	for (char *c = link; c && *c; c++)
		if (!isascii(*c))
			*c = '_';
	return link;
}

static const struct section *find(const struct section *sections, unsigned int count,
				  const char *name)
{
	const struct section *found = NULL;
	char *link = link_name(name);

	for (unsigned int i = 0; !found && i < count; i++)
		if (same_link(sections[i].link, link))
			found = &sections[i];
	free(link);
	return found;
}

const struct section *config_find_rejected(const struct config *config, const char *name)
{
	return find(config->rejected, config->nr_rejected, name);
}

const struct section *config_find(const struct config *config, const char *name)
{
	const struct section *found = find(config->sections, config->count, name);
	char *link;

	/* Only a name in ASCII may stand for another, or "出口" would find "入口". */
	for (const char *c = name; *c; c++)
		if (!isascii(*c))
			return found;

	link = link_name(name);
	found = found ?: only_one_like(config, link);
	free(link);
	return found;
}
