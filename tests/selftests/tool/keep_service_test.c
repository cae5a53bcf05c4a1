// SPDX-License-Identifier: GPL-2.0
/* signagectl keep as a service: its ports, its processes, its socket and its memory. */
#include <sys/mount.h>
#include <sys/stat.h>

#include "lib/clock.h"
#include "lib/kept.h"
#include "lib/selftest.h"
#include "lib/tool.h"
#include "lib/wire.h"

#define HOURS		"hours = 08:00-20:00\nvolume = 30\n"
#define CLOSING		"2026-12-21 20:00:00"
#define DISPLAY		"/sys/class/signage/signage0"
#define MEMORY		"/var/lib/signage/*.json"
#define FILL		"sed s,@BINDIR@,/usr/bin,"
#define NO_CAPABILITY	"CapPrm:\t0000000000000000"

FIXTURE(service) { struct kept kept; };
LINE_VARIANT(service);
ON(service, pty, planar_ps);
ON(service, tcp, samsung_mdc);

FIXTURE_SETUP(service)
{
	set_clock("2026-12-21 12:00:00");
	kept_prepare(&self->kept, variant->transport, variant->model, NULL);
}

FIXTURE_TEARDOWN(service)
{
	line_close(&self->kept.line);
}

static void start(struct kept *kept)
{
	kept_start(kept, HOURS);
	wait_said(kept, "set volume = 30", 1);
}

static void expect_kept(const struct kept *kept)
{
	set_clock(CLOSING);
	wait_lit(kept, false, 20);
	sleep_ms(5000);
	set_clock("2026-12-22 08:00:00");
	wait_lit(kept, true, 20);
}

/* The first is the network's, and the second holds the ports. */
static pid_t child_of(pid_t keep, int index)
{
	char *children = attr_read(format("/proc/%d/task/%d", keep, keep), "children");

	return to_int(index ? strtok(strchr(children, ' '), " ") : strtok(children, " "));
}

TEST_F(service, attaches_its_port_and_lets_go_of_it_however_it_ends)
{
	struct kept *kept = &self->kept;

	start(kept);
	kill(kept->keep.pid, SIGTERM);
	EXPECT_EQ(0, command_join(&kept->keep).status);
	EXPECT_FALSE(attr_exists(DISPLAY, "power"));

	sim(&kept->line, "set volume 5");
	start(kept);
	kill(kept->keep.pid, SIGKILL);
	WAIT_UNTIL(!attr_exists(DISPLAY, "power"));
	WAIT_UNTIL(run("ps -o stat,comm | grep '^[^Z].* signagectl'").status);
	EXPECT_EQ(0, count_in(sets_made(&kept->line), "power="));
}

TEST_F(service, only_the_holder_of_the_ports_has_a_capability)
{
	pid_t keep, network;

	start(&self->kept);
	keep = self->kept.keep.pid;
	network = child_of(keep, 0);
	EXPECT_CONTAINS(attr_read(format("/proc/%d", keep), "status"), NO_CAPABILITY);
	EXPECT_CONTAINS(attr_read(format("/proc/%d", network), "status"), NO_CAPABILITY);
	EXPECT_CONTAINS(attr_read(format("/proc/%d", network), "status"),
			"Uid:\t65534\t65534\t65534");
	/* Whoever has the connection has its inode among its files. */
	for (int i = 0; variant->transport == TCP && i < 3; i++)
		EXPECT_EQ(i != 0, run("ls -l /proc/%d/fd | grep -F \"[$(awk '%s' /proc/net/tcp)]\"",
				      i < 2 ? child_of(keep, i) : keep,
				      "$3 ~ /:05EB/ && $4 == 1 { print $10 }").status);
}

TEST_F(service, ends_if_one_of_its_processes_does)
{
	for (int i = 0; i < 2; i++) {
		sim(&self->kept.line, "set volume 5");
		start(&self->kept);
		kill(child_of(self->kept.keep.pid, i), SIGKILL);
		EXPECT_EQ(1, command_join(&self->kept.keep).status);
		WAIT_UNTIL(!attr_exists(DISPLAY, "power"));
	}
}

TEST_F(service, leaves_an_attached_port_alone_and_takes_it_once_it_is_free)
{
	struct kept *kept = &self->kept;

	line_attach(&kept->line);
	start(kept);
	EXPECT_EQ(0, kill(kept->line.attach_pid, 0));
	sim(&kept->line, "set volume 5");
	line_detach(&kept->line);
	wait_said(kept, "set volume = 30", 2);
	expect_kept(kept);
}

TEST_F(service, attach_and_doctor_know_of_it)
{
	struct kept *kept = &self->kept;
	struct command attach;

	start(kept);
	EXPECT_TRUE(ctl_fails(0, "keep looks after it", "-c %s attach %s --configured --daemon",
			      kept->config, kept->line.tty));
	attach = command_start("signagectl -c %s attach %s --configured", kept->config,
			       kept->line.tty);
	EXPECT_TRUE(ctl_fails(1, "running already", "-c %s keep", kept->config));
	EXPECT_CONTAINS(ctl("-c %s doctor", kept->config), "keep is running");
	expect_kept(kept);

	EXPECT_EQ(0, waitpid(attach.pid, NULL, WNOHANG));
	kill(kept->keep.pid, SIGTERM);
	EXPECT_EQ(1, command_join(&attach).status);
}

TEST_F(service, a_reload_attaches_only_what_has_changed)
{
	struct kept *kept = &self->kept;
	const char *tty = kept->line.tty;
	struct output output;

	start(kept);
	EXPECT_STREQ(format("%s is attached, as before", tty),
		     ctl("-c %s keep --reload", kept->config));

	sim(&kept->line, "reset %s 7", variant->model);
	file_rewrite(kept->config, "[a]\nport = %s\nmodel = %s\nid = 7\nvolume = 7\n%s", tty,
		     variant->model, "[b]\nport = /dev/ttyUSB9\nmodel = planar-ps\n");
	EXPECT_STREQ(format("%s is attached\n/dev/ttyUSB9 is not plugged in", tty),
		     ctl("-c %s keep --reload", kept->config));
	sim_wait(&kept->line, "7", "get volume");

	file_rewrite(kept->config, "[b]\nport = /dev/null\nmodel = planar-ps\n");
	output = run("signagectl -c %s keep --reload", kept->config);
	EXPECT_EQ(1, output.status);
	EXPECT_CONTAINS(output.out, "/dev/null is not a serial port");
	EXPECT_EQ(NULL, find_path("/sys/class/signage/*"));
	sleep_ms(60000);
	EXPECT_EQ(1, times_said(kept, "not a serial port"));

	become_user(true);
	EXPECT_TRUE(ctl_fails(1, "only root", "-c %s keep --reload", kept->config));
}

TEST_F(service, with_no_rights_it_says_so_once_and_keeps_what_is_there)
{
	struct kept *kept = &self->kept;

	line_attach(&kept->line);
	ASSERT_EQ(0, run("chown :video /dev/signage0 && chmod 660 /dev/signage0 && %s %s",
			 "DEVPATH=$(realpath " DISPLAY " | cut -c5-)",
			 "signagectl udev permissions video").status);
	kept->config = file_of("[lobby]\nport = %s\nmodel = %s\n" HOURS "%s%s", kept->line.tty,
			       variant->model, "[a]\nport = tcp://127.0.0.1:1\nmodel = planar-ps\n",
			       "[b]\nport = tcp://127.0.0.1:2\nmodel = planar-ps\n");
	become_user(true);
	kept->keep = command_start("signagectl -c %s keep 2>&1", kept->config);
	wait_said(kept, "set volume = 30", 1);
	sim(&kept->line, "set power 0");
	wait_lit(kept, true, 15);
	ctl("set power=off");
	sleep_ms(40000);
	EXPECT_EQ(1, times_said(kept, "only root may attach"));
	EXPECT_EQ(1, times_said(kept, "cannot write to /var/lib/signage"));
}

/* As a container's entry point: process 1, with no node for the display and no word from udev. */
TEST_F(service, works_in_a_container)
{
	struct kept *kept = &self->kept;
	pid_t first;

	own_mounts();
	ASSERT_EQ(0, run("mount -t tmpfs run /run && mkdir -p /run/udev /run/dev/pts && %s && %s",
			 ": >/run/udev/control && cp -a /dev/null /dev/ptmx /run/dev",
			 "mount --bind /dev/pts /run/dev/pts && mount --rbind /run/dev /dev")
		     .status);
	kept->config = file_of("[lobby]\nport = %s\nmodel = %s\n" HOURS "hold = volume\n",
			       kept->line.tty, variant->model);
	kept->keep = command_start("unshare -pf signagectl -c %s keep 2>&1", kept->config);
	wait_said(kept, "set volume = 30", 1);
	ASSERT_FALSE(attr_exists("/dev", "signage0"));
	expect_kept(kept);

	sleep_ms(20000);
	sim(&kept->line, "set volume 5");
	sim_wait(&kept->line, "30", "get volume");
	sim(&kept->line, "set power 0");
	wait_lit(kept, true, 15);
	sleep_ms(20000);
	attr_set(DISPLAY, "power", "0");
	stays_lit(kept, false, 20);

	first = child_of(kept->keep.pid, 0);
	kill(first, SIGTERM);
	EXPECT_EQ(0, command_join(&kept->keep).status);
}

TEST_F(service, busybox_init_starts_it_and_starts_it_again)
{
	struct kept *kept = &self->kept;
	pid_t init;

	empty_etc();
	ASSERT_EQ(0, run("cp %s /etc/signagectl.conf && " FILL " /udev/inittab >/etc/inittab",
			 file_of("[lobby]\nport = %s\nmodel = %s\n" HOURS, kept->line.tty,
				 variant->model)).status);
	kept->keep = command_start("unshare -pf /bin/init");
	sim_wait(&kept->line, "30", "get volume");
	init = child_of(kept->keep.pid, 0);

	sim(&kept->line, "set volume 5");
	kill(child_of(init, 0), SIGKILL);
	sim_wait(&kept->line, "30", "get volume");
	expect_kept(kept);

	ASSERT_EQ(0, run("sed -i 's/= 30/= 31/' /etc/signagectl.conf").status);
	EXPECT_STREQ(format("%s is attached, as before\n", kept->line.tty),
		     run(FILL " /udev/signage-reload | sh").out);
	sim_wait(&kept->line, "31", "get volume");
}

static long saved_at(void)
{
	struct stat file = { };

	stat(find_path(MEMORY) ?: "", &file);
	return file.st_mtim.tv_sec * 1000 + file.st_mtim.tv_nsec / 1000000;
}

TEST_F_TIMEOUT(service, memory_is_written_only_for_news_and_not_too_often, 600)
{
	struct kept *kept = &self->kept;
	int saves = 0;
	long last;

	start(kept);
	WAIT_UNTIL(saved_at());
	EXPECT_STREQ("700\n", run("stat -c %%a /var/lib/signage").out);
	last = saved_at();
	expect_kept(kept);
	kept_restart(kept, SIGTERM);
	sleep_ms(20000);
	EXPECT_EQ(last, saved_at());

	for (int i = 0; i < 41; i++, last = saved_at()) {
		ctl("set power=%d", i % 2);
		sleep_ms(1000);
		saves += saved_at() != last;
	}
	EXPECT_EQ(21, saves);
	kept_restart(kept, SIGTERM);
	stays_lit(kept, false, 20);
}

TEST_F(service, memory_that_is_damaged_or_newer_stops_nothing)
{
	struct kept *kept = &self->kept;

	start(kept);
	WAIT_UNTIL(saved_at());
	sleep_ms(1000);

	/* A power cut in mid-write leaves half a draft, and the file as it was. */
	ASSERT_EQ(0, run("f=%s; head -c 20 $f >/var/lib/signage/.${f##*/}.new", find_path(MEMORY))
		     .status);
	ctl("set power=off");
	sleep_ms(1000);
	kept_restart(kept, SIGKILL);
	stays_lit(kept, false, 20);

	ASSERT_EQ(0, truncate(find_path(MEMORY), 20));
	kept_restart(kept, SIGKILL);
	wait_said(kept, "starts with no memory", 1);
	wait_lit(kept, true, 20);

	sleep_ms(1000);
	file_rewrite(find_path(MEMORY), "{\"version\": 2}");
	kept_restart(kept, SIGKILL);
	wait_said(kept, "later release", 1);
	expect_kept(kept);
	EXPECT_STREQ("{\"version\": 2}", attr_read("", find_path(MEMORY)));
}

TEST_F(service, a_zone_is_followed_through_a_link_to_a_writable_place)
{
	struct kept *kept = &self->kept;

	empty_etc();
	set_time_zone(9);
	set_time_zone(1);
	ASSERT_EQ(0, run("mkdir /etc/data && cp /etc/1/zoneinfo/Test/East /etc/data/zone && %s",
			 "ln -sf data/zone /etc/localtime").status);
	start(kept);
	sleep_ms(5000);
	ASSERT_EQ(0, run("cp /etc/9/zoneinfo/Test/East /etc/data/zone").status);
	wait_lit(kept, false, 10);
}

TEST(usb_an_adapter_is_attached_again_when_it_comes_back)
{
	struct kept kept = { };

	kept_prepare(&kept, USB, "planar-ps", NULL);
	kept_start(&kept, "volume = 30\n");
	wait_said(&kept, "set volume = 30", 1);
	line_unplug(&kept.line);
	wait_said(&kept, "is not attached", 1);
	sim(&kept.line, "set volume 5");
	line_replug(&kept.line);
	sim_wait(&kept.line, "30", "get volume");
}

TEST_HARNESS_MAIN
