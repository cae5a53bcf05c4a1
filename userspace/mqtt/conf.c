// SPDX-License-Identifier: GPL-2.0
#include <limits.h>
#include <mosquitto.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

#include "conf.h"
#include "text/inifile.h"
#include "text/textfile.h"

#define LONGEST_PREFIX	200
#define LONGEST_GROUP	64
#define UTF8_BOM	"\xef\xbb\xbf"

struct conf conf;

/* These return NULL, or what is wrong with the value. */
static const char *take_broker(char *value)
{
	const char *rest = strstr(value, "://"), *error;

	conf.tls = !strncasecmp(value, "mqtts://", strlen("mqtts://"));
	if (!rest || (!conf.tls && strncasecmp(value, "mqtt://", strlen("mqtt://"))))
		return "expected mqtt://HOST[:PORT], or mqtts://HOST[:PORT] for TLS";
	if (strchr(value, '@'))
		return "the user and the password go in username and password_file";

	error = address_parse(&conf.broker, rest + strlen("://"));
	conf.broker.port = conf.broker.port ?: conf.tls ? 8883 : 1883;
	return error;
}

static bool is_mqtt_text(const char *text)
{
	return !mosquitto_validate_utf8(text, (int)strlen(text));
}

static const char *take_username(char *value)
{
	conf.username = value;
	return is_mqtt_text(value) ? NULL : "MQTT does not allow one of its characters";
}

static const char *take_file(const char **path, const char *value)
{
	struct stat file;

	*path = value;
	if (*value != '/')
		return "expected the full path of a file";
	if (access(value, R_OK) || stat(value, &file))
		return errno == EACCES ? "this user may not read that file" : strerror(errno);
	return S_ISREG(file.st_mode) ? NULL : "that is not a file";
}

static const char *take_password_file(char *value)
{
	char password[PASSWORD_SIZE];
	const char *error = take_file(&conf.password_file, value) ?: conf_password(password);

	explicit_bzero(password, sizeof(password));
	return error;
}

static const char *take_ca_file(char *value)
{
	return take_file(&conf.ca_file, value);
}

static const char *take_cert_file(char *value)
{
	return take_file(&conf.cert_file, value);
}

static const char *take_key_file(char *value)
{
	return take_file(&conf.key_file, value);
}

static const char *take_prefix(char *value)
{
	size_t length = strlen(value);

	conf.prefix = value;
	if (length > 1 && value[length - 1] == '/')
		value[--length] = '\0';
	if (length > LONGEST_PREFIX)
		return "it has at most 200 bytes";
	if (strpbrk(value, "+#") || *value == '$' || !is_mqtt_text(value))
		return "a topic has no +, # or control character, and does not start with $";
	if (*value == '/' || strstr(value, "//") || value[length - 1] == '/')
		return "one of its levels is empty";
	if (!strncmp(value, GROUP_ROOT, strlen(GROUP_ROOT)) || !strcmp(value, USUAL_ROOT "groups"))
		return "the topics below " GROUP_ROOT " are for groups";
	return NULL;
}

static const char *take_groups(char *value)
{
	char *name;

	while ((name = strsep(&value, ", \t"))) {
		if (strpbrk(name, "+#/") || !is_mqtt_text(name) || strlen(name) > LONGEST_GROUP)
			return "a group's name has up to 64 bytes, and no +, # or /";
		if (!*name)
			continue;
		conf.groups = grow(conf.groups, conf.nr_groups, sizeof(*conf.groups));
		conf.groups[conf.nr_groups++] = name;
	}
	return NULL;
}

static const char *take_home_assistant(char *value)
{
	return parse_bool(value, &conf.home_assistant) ? NULL : "expected yes or no";
}

enum { BROKER, USERNAME, PASSWORD_FILE, CA_FILE, CERT_FILE, KEY_FILE, PREFIX };

static struct key {
	const char *name;
	const char *(*take)(char *value);
	int line;	/* where it was given, or 0 */
} keys[] = {
	[BROKER] = { "broker", take_broker, 0 },
	[USERNAME] = { "username", take_username, 0 },
	[PASSWORD_FILE] = { "password_file", take_password_file, 0 },
	[CA_FILE] = { "ca_file", take_ca_file, 0 },
	[CERT_FILE] = { "cert_file", take_cert_file, 0 },
	[KEY_FILE] = { "key_file", take_key_file, 0 },
	[PREFIX] = { "prefix", take_prefix, 0 },
	{ "groups", take_groups, 0 },
	{ "home_assistant", take_home_assistant, 0 },
};

/* The values stay in here. */
static struct inifile file;

/* These return an exit status. */
static int unknown_key(const struct entry *entry)
{
	char *names = NULL;

	if (!strcmp(entry->key, "password"))
		return inifile_error(&file, entry->line, "put the password in a file %s",
				     "of its own, and name that with password_file");
	for (size_t i = 0; i < ARRAY_SIZE(keys); i++)
		join(&names, ", ", keys[i].name);
	inifile_error(&file, entry->line, "expected 'NAME = VALUE', where NAME is one of: %s",
		      names);
	free(names);
	return STATUS_USAGE;
}

static int take_key(const struct entry *entry)
{
	const char *error;

	for (struct key *key = keys; key < keys + ARRAY_SIZE(keys); key++) {
		if (strcmp(key->name, entry->key))
			continue;
		if (key->line)
			return inifile_error(&file, entry->line, "%s was given already, on line %d",
					     key->name, key->line);
		key->line = entry->line;
		if (entry->error)
			return inifile_error(&file, entry->line, "%s", entry->error);
		error = key->take(entry->value);
		return error ? inifile_error(&file, entry->line, "%s: %s", key->name, error) : 0;
	}
	return unknown_key(entry);
}

static int take_entries(void)
{
	int status = STATUS_DONE;
	bool in_section = false;

	for (unsigned int i = 0; i < file.count; i++) {
		const struct entry *entry = &file.entries[i];

		if (!entry->key && (entry->error || strcasecmp(entry->value, "mqtt")))
			status = inifile_error(&file, entry->line, "the only section is [mqtt]");
		else if (entry->key && !in_section)
			status = inifile_error(&file, entry->line, "[mqtt] has to come first");
		else if (entry->key)
			status = take_key(entry) ?: status;
		in_section = true;
	}
	return status;
}

static int require(int key, bool met, const char *what)
{
	if (!keys[key].line || met)
		return STATUS_DONE;
	return inifile_error(&file, keys[key].line, "%s needs %s", keys[key].name, what);
}

static int default_prefix(void)
{
	char host[HOST_NAME_MAX + 1] = "";
	const char *error;

	gethostname(host, sizeof(host) - 1);
	error = take_prefix(print(USUAL_ROOT "%s", host));
	if (error || !*host || strchr(host, '/'))
		return complain(STATUS_USAGE, "%s: give a prefix, since %s", file.path,
				"this computer's name cannot be part of a topic");
	return STATUS_DONE;
}

int conf_load(const char *path)
{
	/* Or the user would take the connection for an encrypted one. */
	static const char tls[] = "a broker that starts with mqtts://";
	char *text, *error = textfile_read(path, &text);
	int status;

	if (error) {
		complain(0, "%s: %s\nSee signage-mqtt(8).", path, error);
		free(error);
		return STATUS_USAGE;
	}
	inifile_parse(&file, path, text);
	free(text);

	status = take_entries();
	if (!status && !keys[BROKER].line)
		return complain(STATUS_USAGE, "%s: [mqtt] needs a line such as '%s'", path,
				"broker = mqtts://broker.example");
	return status ?: require(PASSWORD_FILE, conf.username, "a username") ?:
	       require(CA_FILE, conf.tls, tls) ?: require(CERT_FILE, conf.tls, tls) ?:
	       require(CERT_FILE, conf.key_file, "a key_file") ?:
	       require(KEY_FILE, conf.cert_file, "a cert_file") ?:
	       (conf.prefix ? STATUS_DONE : default_prefix());
}

/* Not textfile_read(), which makes dashes and quotes into plain ones. */
const char *conf_password(char password[PASSWORD_SIZE])
{
	FILE *in = fopen(conf.password_file, "re");
	size_t length, skip;

	if (!in)
		return strerror(errno);
	length = fread(password, 1, PASSWORD_SIZE - 1, in);
	fclose(in);
	if (length == PASSWORD_SIZE - 1)
		return "that file is too long for a password";
	password[length] = '\0';
	if (strlen(password) != length)
		return "that file is not plain text: save it as UTF-8";

	skip = strncmp(password, UTF8_BOM, strlen(UTF8_BOM)) ? 0 : strlen(UTF8_BOM);
	memmove(password, password + skip, length - skip + 1);
	length = strcspn(password, "\r\n");
	if (!length || password[length + strspn(password + length, "\r\n")])
		return "that file must have the password on its only line";
	password[length] = '\0';
	return NULL;
}
