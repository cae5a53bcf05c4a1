// SPDX-License-Identifier: GPL-2.0
#include <ifaddrs.h>
#include <net/ethernet.h>
#include <net/if.h>
#include <net/if_arp.h>
#include <netinet/in.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "chain.h"
#include "wake.h"

#define WAKE_PORT	9
#define ADDRESS_COPIES	16

/* Six bytes of FF, and then the copies. */
static unsigned char magic[(1 + ADDRESS_COPIES) * ETH_ALEN];
static int listener = -1;
static bool wanted;

static bool is_same_host(const struct sockaddr *one, const struct sockaddr_storage *other)
{
	if (!one || one->sa_family != other->ss_family)
		return false;
	if (one->sa_family == AF_INET)
		return ((const struct sockaddr_in *)one)->sin_addr.s_addr ==
		       ((const struct sockaddr_in *)other)->sin_addr.s_addr;
	return IN6_ARE_ADDR_EQUAL(&((const struct sockaddr_in6 *)one)->sin6_addr,
				  &((const struct sockaddr_in6 *)other)->sin6_addr);
}

/* Returns false where there is no hardware address, as on loopback. */
static bool make_magic(int fd, const struct sockaddr_storage *address)
{
	struct ifreq interface = { 0 };
	struct ifaddrs *all;

	if (getifaddrs(&all))
		return false;
	for (const struct ifaddrs *one = all; one; one = one->ifa_next)
		if (is_same_host(one->ifa_addr, address))
			snprintf(interface.ifr_name, IFNAMSIZ, "%s", one->ifa_name);
	freeifaddrs(all);
	if (!*interface.ifr_name || ioctl(fd, SIOCGIFHWADDR, &interface) ||
	    interface.ifr_hwaddr.sa_family != ARPHRD_ETHER)
		return false;
	memset(magic, 0xff, ETH_ALEN);
	for (size_t at = ETH_ALEN; at < sizeof(magic); at += ETH_ALEN)
		memcpy(magic + at, interface.ifr_hwaddr.sa_data, ETH_ALEN);
	return true;
}

static int open_listener(const struct sockaddr_storage *address)
{
	/* Only a socket on no one address gets broadcasts. */
	const struct sockaddr_in any = { .sin_family = AF_INET, .sin_port = htons(WAKE_PORT) };
	int fd = socket(AF_INET, SOCK_DGRAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0), on = 1;

	if (fd < 0 || (make_magic(fd, address) &&
		       !setsockopt(fd, SOL_SOCKET, SO_REUSEADDR, &on, sizeof(on)) &&
		       !bind(fd, (const struct sockaddr *)&any, sizeof(any))))
		return fd;
	close(fd);
	return -1;
}

void wake_listen(const struct sockaddr_storage *address)
{
	if (wanted == !!address)
		return;
	wanted = address;
	if (listener >= 0)
		close(listener);
	listener = address ? open_listener(address) : -1;
}

int wake_socket(void)
{
	return listener;
}

void wake_receive(void)
{
	struct display *first = chain.displays;
	unsigned char packet[ETH_DATA_LEN];
	ssize_t length = recv(listener, packet, sizeof(packet), 0);

	/* A network card finds the pattern anywhere in a packet. */
	if (length < 0 || !memmem(packet, length, magic, sizeof(magic)))
		return;
	if (setting_find(first->model, "wake_on_lan") && !display_value(first, "wake_on_lan"))
		return;
	first->wakes++;
	display_change(first, setting_find(first->model, "power"), 1, BY_SIDE_EFFECT);
}
