// SPDX-License-Identifier: GPL-2.0
#include <ifaddrs.h>
#include <net/if.h>
#include <netdb.h>
#include <netinet/in.h>
#include <unistd.h>

#include <linux/rtnetlink.h>

#include "network/wake.h"

#define DISCARD_PORT	9
#define MAC_REPEATS	16
/* Nothing acknowledges a packet. */
#define COPIES		3

static struct addrinfo *look_up(const struct address *address)
{
	const struct addrinfo hints = { .ai_socktype = SOCK_DGRAM, .ai_flags = AI_NUMERICSERV };
	struct addrinfo *found;

	return getaddrinfo(address->host, "9", &hints, &found) ? NULL : found;
}

static bool is_among(const struct addrinfo *hosts, const struct rtattr *ip)
{
	for (; hosts; hosts = hosts->ai_next) {
		const struct sockaddr_in6 *six = (void *)hosts->ai_addr;
		const struct sockaddr_in *four = (void *)hosts->ai_addr;
		bool is_six = hosts->ai_family == AF_INET6;
		size_t size = is_six ? sizeof(six->sin6_addr) : sizeof(four->sin_addr);

		if (RTA_PAYLOAD(ip) == size &&
		    !memcmp(RTA_DATA(ip), is_six ? (void *)&six->sin6_addr : &four->sin_addr, size))
			return true;
	}
	return false;
}

static bool take_neighbour(struct nlmsghdr *message, const struct addrinfo *hosts,
			   unsigned char mac[MAC_SIZE])
{
	struct ndmsg *neighbour = NLMSG_DATA(message);
	int left = (int)NLMSG_PAYLOAD(message, sizeof(*neighbour));
	bool wanted = false;

	/* The kernel gives the IP address first. Loopback's entries have no real one. */
	for (struct rtattr *at = (void *)(neighbour + 1); RTA_OK(at, left);
	     at = RTA_NEXT(at, left)) {
		wanted |= at->rta_type == NDA_DST && is_among(hosts, at);
		if (wanted && at->rta_type == NDA_LLADDR && RTA_PAYLOAD(at) == MAC_SIZE &&
		    !(neighbour->ndm_state & NUD_NOARP))
			return memcpy(mac, RTA_DATA(at), MAC_SIZE);
	}
	return false;
}

bool neighbour_mac(const struct address *address, unsigned char mac[MAC_SIZE])
{
	const struct { struct nlmsghdr header; struct ndmsg any; } request = {
		.header = { sizeof(request), RTM_GETNEIGH, NLM_F_REQUEST | NLM_F_DUMP, 0, 0 },
	};
	int fd = socket(AF_NETLINK, SOCK_RAW | SOCK_CLOEXEC, NETLINK_ROUTE);
	struct addrinfo *hosts = look_up(address);
	bool found = false, more = hosts && send(fd, &request, sizeof(request), 0) > 0;
	struct nlmsghdr buffer[8192 / sizeof(struct nlmsghdr)];

	while (more && !found) {
		ssize_t left = recv(fd, buffer, sizeof(buffer), 0);

		more = left > 0;
		for (struct nlmsghdr *at = buffer; more && !found && NLMSG_OK(at, left);
		     at = NLMSG_NEXT(at, left)) {
			more = at->nlmsg_type == RTM_NEWNEIGH;
			found = more && take_neighbour(at, hosts, mac);
		}
	}
	if (hosts)
		freeaddrinfo(hosts);
	close(fd);
	return found;
}

static void send_magic(const void *to, socklen_t size, const unsigned char mac[MAC_SIZE])
{
	int fd = socket(((const struct sockaddr *)to)->sa_family, SOCK_DGRAM | SOCK_CLOEXEC, 0);
	unsigned char packet[1 + MAC_REPEATS][MAC_SIZE];
	const int on = 1;

	memset(packet, 0xff, MAC_SIZE);
	for (int i = 1; i <= MAC_REPEATS; i++)
		memcpy(packet[i], mac, MAC_SIZE);
	setsockopt(fd, SOL_SOCKET, SO_BROADCAST, &on, sizeof(on));
	for (int i = 0; i < COPIES; i++)
		sendto(fd, packet, sizeof(packet), MSG_DONTWAIT, to, size);
	close(fd);
}

static void broadcast(const struct ifaddrs *own, const unsigned char mac[MAC_SIZE])
{
	struct sockaddr_in four = { .sin_family = AF_INET, .sin_port = htons(DISCARD_PORT) };
	struct sockaddr_in6 six = {
		.sin6_family = AF_INET6, .sin6_port = htons(DISCARD_PORT),
		.sin6_addr.s6_addr = { 0xff, 0x02, [15] = 1 },
	};

	if (own->ifa_addr->sa_family == AF_INET) {
		four.sin_addr.s_addr = ((struct sockaddr_in *)own->ifa_addr)->sin_addr.s_addr |
				       ~((struct sockaddr_in *)own->ifa_netmask)->sin_addr.s_addr;
		send_magic(&four, sizeof(four), mac);
	} else if (own->ifa_addr->sa_family == AF_INET6) {
		six.sin6_scope_id = ((struct sockaddr_in6 *)own->ifa_addr)->sin6_scope_id;
		if (six.sin6_scope_id)
			send_magic(&six, sizeof(six), mac);
	}
}

/* A sleeping display answers no ARP, so it goes to everybody on each of the player's networks. */
void wake_on_lan(const struct address *address, const unsigned char mac[MAC_SIZE])
{
	struct ifaddrs *interfaces;
	struct addrinfo *hosts;

	if (!getifaddrs(&interfaces)) {
		for (const struct ifaddrs *own = interfaces; own; own = own->ifa_next)
			if (own->ifa_addr && own->ifa_flags & IFF_BROADCAST)
				broadcast(own, mac);
		freeifaddrs(interfaces);
	}

	/* Beyond a router, only this can arrive. */
	hosts = look_up(address);
	if (hosts) {
		send_magic(hosts->ai_addr, hosts->ai_addrlen, mac);
		freeaddrinfo(hosts);
	}
}
