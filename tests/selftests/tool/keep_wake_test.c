// SPDX-License-Identifier: GPL-2.0
/* Wake-on-LAN, to a simulator at the far end of a veth pair, in a network of its own. */
#include <sched.h>

#include "lib/clock.h"
#include "lib/kept.h"
#include "lib/selftest.h"
#include "lib/tool.h"
#include "lib/wire.h"

#define HOURS	"hours = 08:00-20:00\n"
#define MORNING	"2026-12-22 08:00:00"
#define MAC	"02:00:5e:10:00:07"

FIXTURE(wake) { struct kept kept; };
LINE_VARIANT(wake, const char *host; const char *lines;);
/* It has neither a setting that keeps it on the network, nor backlight_power. */
ON(wake, tcp, iiyama_lh, .host = "192.0.2.7", .lines = "");
ON(wake, tcp, benq_lfd, .host = "[2001:db8::7]", .lines = "");
/* It also needs wake_on_lan. */
ON(wake, tcp, lg_signage, .host = "192.0.2.7", .lines = "standby_mode = power-off\n");

static int new_network(void)
{
	if (unshare(CLONE_NEWNET) ||
	    run("echo 0 >/proc/sys/net/ipv6/conf/default/accept_dad").status)
		fail("cannot make a network: %m");
	return open("/proc/self/ns/net", O_RDONLY);
}

static void bring_up(const char *interface, int host)
{
	if (run("ip address add 192.0.2.%d/24 dev %s", host, interface).status ||
	    run("ip address add 2001:db8::%d/64 dev %s", host, interface).status ||
	    run("ip link set %s up", interface).status)
		fail("cannot configure %s", interface);
}

FIXTURE_SETUP(wake)
{
	struct kept *kept = &self->kept;
	int player = new_network();
	struct command holder = command_start("sleep 10000");

	set_clock("2026-12-21 12:00:00");
	new_network();
	ASSERT_EQ(0, run("modprobe veth && ip link add type veth").status);
	ASSERT_EQ(0, run("ip link set veth1 address " MAC).status);
	ASSERT_EQ(0, run("ip link set veth0 netns %d", holder.pid).status);
	bring_up("veth1", 7);
	line_prepare(&kept->line, TCP, variant->model, NULL,
		     .listen_at = format("%s:%s", variant->host,
					 facts_of(variant->model)->tcp_port));
	kept->by_port = true;
	sim(&kept->line, "option standby-offline 3000");

	ASSERT_EQ(0, setns(player, CLONE_NEWNET));
	bring_up("veth0", 1);
}

FIXTURE_TEARDOWN(wake)
{
	line_close(&self->kept.line);
}

TEST_F(wake, goes_to_the_address_that_was_learnt_before_a_restart)
{
	struct kept *kept = &self->kept;

	kept_start(kept, format(HOURS "volume = 30\n%s", variant->lines));
	wait_said(kept, "set volume = 30", 1);
	set_clock("2026-12-21 20:00:00");
	wait_said(kept, "no connection", 1);
	EXPECT_FALSE(is_lit(kept));

	kept_restart(kept, SIGTERM);
	ASSERT_EQ(0, run("ip link set veth0 down && ip link set veth0 up && %s",
			 "ip address add 2001:db8::1/64 dev veth0").status);
	stays_lit(kept, false, 20);
	set_clock(MORNING);
	wait_said(kept, "set power = 1", 1);
	EXPECT_TRUE(is_lit(kept));
	EXPECT_EQ(1, sim_int(&kept->line, "count wakes"));
}

TEST_F(wake, goes_to_the_address_that_the_section_gives)
{
	struct kept *kept = &self->kept;

	if (*variant->lines)
		sim(&kept->line, "set wake_on_lan 1");
	sim(&kept->line, "set power 0");
	sleep_ms(5000);
	kept_start(kept, HOURS "mac = 02-00-5E-10-00-08\n");
	stays_lit(kept, false, 30);
	kept_reload(kept, HOURS "mac = " MAC "\n");
	wait_lit(kept, true, 20);
}

TEST_HARNESS_MAIN
