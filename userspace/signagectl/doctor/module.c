// SPDX-License-Identifier: GPL-2.0
/* Is the module there, may it be loaded, and does it have its line discipline? */
#include <sys/utsname.h>
#include <unistd.h>

#include "doctor.h"
#include "port/port.h"

/* What DKMS signs modules with. */
#define DKMS_KEY	"/var/lib/dkms/mok.pub"
#define UBUNTU_KEY	"/var/lib/shim-signed/mok/MOK.der"

static bool installed(const char *release)
{
	char *path = print("/lib/modules/%s/modules.dep", release), *line = NULL;
	FILE *list = fopen(path, "re");
	bool found = false;
	size_t size;

	while (list && !found && getline(&line, &size, list) > 0) {
		line[strcspn(line, ":")] = '\0';
		found = !strncmp(basename(line), "signage.ko", strlen("signage.ko"));
	}
	if (list)
		fclose(list);
	free(line);
	free(path);
	return found;
}

static bool signatures_required(void)
{
	char text[128];

	if (!read_file("/sys/module/module/parameters/sig_enforce", text, sizeof(text)) &&
	    *text == 'Y')
		return true;
	return !read_file("/sys/kernel/security/lockdown", text, sizeof(text)) &&
	       !strstr(text, "[none]");
}

/* A later driver can take the number over. */
static bool check_discipline(void)
{
	char *rival = ldisc_rival(ldisc_number());

	if (!rival)
		return true;
	problem("line discipline %d is taken by %s. %s", ldisc_number(), rival, LDISC_REMEDY);
	free(rival);
	return false;
}

bool check_module(void)
{
	struct utsname system;
	char version[64];

	uname(&system);
	if (!access("/sys/module/signage", F_OK)) {
		read_file("/sys/module/signage/version", version, sizeof(version));
		fine("module %s is loaded, on Linux %s (%s); signagectl " SIGNAGE_VERSION, version,
		     system.release, system.machine);
		return check_discipline();
	}

	if (!installed(system.release))
		problem("the module is not installed for Linux %s. Install %s-%s, then %s.",
			system.release, "linux-headers", system.release,
			"signage-dkms. 'dkms status' shows whether it was built");
	else if (signatures_required())
		problem("the module is not loaded. %s %s '%s' and reboot.",
			"This kernel rejects unsigned modules, as under Secure Boot.",
			"If 'modprobe signage' says that the key was rejected, run",
			access(UBUNTU_KEY, F_OK) ? "mokutil --import " DKMS_KEY :
						   "mokutil --import " UBUNTU_KEY);
	else
		problem("the module is installed but not loaded. Try 'modprobe signage'.");
	return false;
}
