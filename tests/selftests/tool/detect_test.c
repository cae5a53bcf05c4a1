// SPDX-License-Identifier: GPL-2.0
/* signagectl detect: the right model, or none. */
#include <pty.h>

#include "lib/selftest.h"
#include "lib/tool.h"
#include "lib/wire.h"

#define AABBCC_MODELS	"clevertouch-v,shirui-iip"
#define ASCII_MODELS	"planar-ps,viewsonic-lfd,benq-lfd"

/* Its JSON, with no quotes. */
static char *detected(const struct line *line)
{
	return run("signagectl --json detect %s | tr -d '\"'", line->tty).out;
}

static bool named(const struct line *line, const char *model)
{
	return check_contains(detected(line), format("model:%s,protocol:%s,certain:true", model,
						     facts_of(model)->protocol));
}

/* Whether detect fails, names no model, and lists these as what it could be. */
static bool left_open(const struct line *line, const char *models)
{
	struct output output = run("signagectl detect %s", line->tty);
	char *json = detected(line);

	if (output.status != 1 || strstr(output.out, "model = "))
		fail("detect gave status %d, and: %s", output.status, output.out);
	return check_contains(output.err, "cannot be told apart from") &&
	       check_contains(json, "model:null,") &&
	       check_contains(json, format("candidates:[%s]", models));
}

FIXTURE(each) { struct line line; bool aabbcc; };
LINE_VARIANT(each);
ON_EVERY_MODEL(each, pty);

FIXTURE_SETUP(each)
{
	line_prepare(&self->line, variant->transport, variant->model, NULL);
	self->aabbcc = !strcmp(facts_of(variant->model)->protocol, "aabbcc");
}

FIXTURE_TEARDOWN(each)
{
	line_close(&self->line);
}

/* No query tells the two aabbcc models apart, and their commands do no harm to each other. */
static bool recognised(const struct line *line)
{
	if (strcmp(facts_of(line->model)->protocol, "aabbcc"))
		return named(line, line->model);
	return check_contains(detected(line),
			      "certain:false,display_id:none,baud:9600,candidates:[" AABBCC_MODELS);
}

static void use_what_detect_prints(struct __test_metadata *_metadata, struct line *line,
				   const char *model)
{
	char *section = ctl("detect %s", line->tty), *config = file_of("%s", section);

	EXPECT_CONTAINS(section, format("\nmodel = %s\n", model));
	EXPECT_EQ(1, count_in(section, "\nmodel = "));
	EXPECT_EQ(!strcmp(model, "clevertouch-v"),
		  count_in(section, "cannot be told apart from shirui-iip"));
	EXPECT_STREQ("", sets_made(line));
	EXPECT_EQ(NULL, find_path("/sys/class/signage/*"));

	ctl("-c %s attach --configured --daemon %s", config, line->tty);
	EXPECT_STREQ("20", ctl("-c %s -d $(sed -n 's/^\\[\\(.*\\)]/\\1/p' %s) get volume", config,
			       config));
}

TEST_F(each, what_it_prints_works_as_it_is)
{
	use_what_detect_prints(_metadata, &self->line,
			       self->aabbcc ? "clevertouch-v" : variant->model);
}

TEST(usb_what_it_prints_works_as_it_is)
{
	struct line line;

	use_what_detect_prints(_metadata, line_prepare(&line, USB, "planar-ps", NULL), "planar-ps");
}

TEST_F(each, is_named_in_standby_or_left_open)
{
	static const char *const ways[] = { "refuses", "power-only" };
	struct line *line = &self->line;
	const char *open = NULL;

	if (strstr("planar-ps viewsonic-lfd", variant->model))
		open = ASCII_MODELS;
	if (!strcmp(variant->model, "iiyama-lh"))
		open = "iiyama-lh";

	sim(line, "set power 0");
	for (int i = 0; i < ARRAY_SIZE(ways); i++) {
		sim(line, "option standby %s", ways[i]);
		EXPECT_TRUE(open ? left_open(line, open) : recognised(line));
	}
	EXPECT_CONTAINS(ctl("doctor %s", line->tty), variant->model);
	EXPECT_STREQ("", sets_made(line));
}

/* Some of these answer just after one probe has given up, and some during the fourth after it. */
TEST_F(each, is_found_however_slowly_it_answers)
{
	static const int latencies[] = { 100, 140, 200, 350, 600 };

	for (int i = 0; i < ARRAY_SIZE(latencies); i++) {
		sim(&self->line, "option latency %d", latencies[i]);
		EXPECT_TRUE(recognised(&self->line)) TH_LOG("at %d ms", latencies[i]);
		sleep_ms(1000);
	}
}

/* A second round of probes would also find it, but seconds later. */
TEST_F(each, no_probe_spoils_the_next)
{
	const char *ask_power = facts_of(variant->model)->request.ask_power;
	struct line *line = &self->line;

	sim(line, "option strict-lines 1");
	sim(line, "option junk-lines refused");
	sim(line, "option latency 100");
	EXPECT_TRUE(recognised(line));
	EXPECT_LT(0, count_sent(line, ask_power));
	EXPECT_EQ(1, count_in(frames_sent(line), "83 00 00 ff ff 81"));
}

/* a9's query has AA, with which a Samsung begins a frame. It might swallow its own probe. */
TEST(a_samsung_is_asked_before_any_false_start_reaches_it)
{
	static const char *const ids[] = { "0", "1" };
	struct line line;

	for (int i = 0; i < ARRAY_SIZE(ids); i++) {
		line_prepare(&line, PTY, "samsung-mdc", ids[i]);
		EXPECT_TRUE(named(&line, "samsung-mdc"));
		EXPECT_EQ(0, count_in(frames_sent(&line), "a9 11 01 aa"));
	}
}

TEST(an_answer_ends_the_search_before_the_later_protocols)
{
	static const char *const earlier[] = { "sony-bravia", "nec-multisync", "planar-ps" };
	static const char mdc_probe[] = "aa 11 00 00 11";
	struct line line;

	for (int i = 0; i < ARRAY_SIZE(earlier); i++) {
		line_prepare(&line, PTY, earlier[i], NULL);
		EXPECT_TRUE(named(&line, earlier[i]));
		EXPECT_EQ(0, count_in(frames_sent(&line), mdc_probe));
	}

	line_prepare(&line, PTY, "i3touch-p", NULL);
	EXPECT_TRUE(named(&line, "i3touch-p"));
	EXPECT_EQ(1, count_in(frames_sent(&line), mdc_probe));
}

TEST_F(each, tells_the_product_and_the_firmware_that_sysfs_has)
{
	static const char *const names[] = { "product_name", "firmware_version" };
	static const char *const labels[] = { "Product name", "Firmware" };
	struct line *line = &self->line;
	char *json = detected(line), *section = ctl("detect %s", line->tty), *text;

	line_attach(line);
	for (int i = 0; i < ARRAY_SIZE(names); i++) {
		if (!attr_exists(line->display[0], names[i])) {
			EXPECT_CONTAINS(json, format("%s:null", names[i]));
			EXPECT_EQ(0, count_in(section, labels[i]));
			continue;
		}
		text = sim(line, "get %s", names[i]);
		EXPECT_CONTAINS(json, format("%s:%s", names[i], text));
		EXPECT_CONTAINS(section, format("# %s: %s\n", labels[i], text));
	}
}

TEST(a_displays_text_stays_in_its_comment)
{
	struct line line;
	char *section;

	line_prepare(&line, PTY, "philips-sicp", NULL);
	sim(&line, "set product_name a\\x0a[b]\\x0d\"c");
	section = ctl("detect %s", line.tty);
	EXPECT_CONTAINS(section, "# Product name: a?[b]?\"c\n");
	ctl("-c %s keep --check", file_of("%s", section));
	EXPECT_CONTAINS(ctl("--json detect %s", line.tty), "\"product_name\":\"a?[b]?\\\"c\"");
}

FIXTURE(chain) { struct line line; };
LINE_VARIANT(chain);
ON_PROTOCOLS_WITH_IDS(chain, pty);

FIXTURE_SETUP(chain)
{
}

FIXTURE_TEARDOWN(chain)
{
	line_close(&self->line);
}

static char *ids_detected(const struct line *line, const char *options)
{
	char *sections = ctl("detect %s %s", line->tty, options);
	char *ids = run("sed -n 's/^id = //p' %s | xargs", file_of("%s", sections)).out;

	if (count_in(sections, format("\nmodel = %s\n", line->model)) != count_in(ids, " ") + 1)
		fail("not all are a %s: %s", line->model, sections);
	return ids;
}

TEST_F(chain, goes_on_while_ids_answer)
{
	struct line *line = line_prepare(&self->line, PTY, variant->model, "1-3,5,6");

	EXPECT_STREQ("1 2 3\n", ids_detected(line, ""));
	EXPECT_STREQ("1 2 3 5 6\n", ids_detected(line, "--id 5"));
	sim(line, "option @all latency 600");
	EXPECT_STREQ("1 2 3\n", ids_detected(line, ""));
	EXPECT_STREQ("", sets_made(line));
}

TEST_F(chain, at_other_ids_is_found)
{
	struct line *line = line_prepare(&self->line, PTY, variant->model, "2,3,10");

	EXPECT_STREQ("2 3 10\n", ids_detected(line, "--id 2-4,10"));
	sim(line, "option @all latency 600");
	EXPECT_STREQ("2 3 10\n", ids_detected(line, "--id 10,4,2"));
}

TEST(a_samsung_chain_may_begin_at_0)
{
	struct line line;

	EXPECT_STREQ("0 1 2\n", ids_detected(line_prepare(&line, PTY, "samsung-mdc", "0-2"), ""));
}

TEST(a_samsung_that_answers_only_to_255_is_found)
{
	static const struct { enum transport transport; const char *ids, *found; } lines[] = {
		{ PTY, "255", "255\n" }, { TCP, "255", "255\n" }, { PTY, "255,1,2", "1 2 255\n" },
	};
	struct line line;
	long began;

	for (int i = 0; i < ARRAY_SIZE(lines); i++) {
		line_prepare(&line, lines[i].transport, "samsung-mdc", lines[i].ids);
		began = now_ms();
		EXPECT_STREQ(lines[i].found, ids_detected(&line, ""));
		EXPECT_GT(4000, now_ms() - began);
	}

	line_prepare(&line, PTY, "samsung-mdc", "255");
	ctl("attach --daemon %s", line.tty);
	ctl("set volume=30");
	EXPECT_EQ(30, sim_int(&line, "get volume"));
}

TEST(silence_names_the_menus_that_shut_a_port)
{
	struct line line;

	sim(line_prepare(&line, PTY, "samsung-mdc", NULL), "option dead 1");
	EXPECT_TRUE(ctl_fails(3, "Connection Cable in the menu is RS-232C", "detect %s", line.tty));

	sim(line_prepare(&line, TCP, "samsung-mdc", NULL, .listen_at = "1515"), "option dead 1");
	EXPECT_TRUE(ctl_fails(3, "Connection Cable is RJ45", "detect tcp://127.0.0.1"));
	sim(&line, "option network down");
	EXPECT_TRUE(ctl_fails(3, "Connection Cable is RJ45", "detect tcp://127.0.0.1"));
	ctl("attach --daemon --model samsung-mdc tcp://127.0.0.1");
	EXPECT_CONTAINS(run("signagectl doctor").out, "Connection Cable is RJ45");
}

/* A script that attaches one display goes on getting one. */
TEST(attach_does_not_follow_a_chain)
{
	struct line line;

	line_prepare(&line, PTY, "planar-ps", "1,2");
	ctl("attach --daemon %s", line.tty);
	EXPECT_STREQ("1", ctl("get display_id"));
}

TEST(a_benq_is_never_a_planar)
{
	static const char *const lost[] = { "'801g' 22", "'D01g'", "'801g' b1" };
	struct line line;

	line_prepare(&line, PTY, "benq-lfd", NULL);
	answer_with(&line, "always", "'801g' b1", "'801r' b1 '000' 0d");
	answer_with(&line, "always", "'801gz'", "'401-' 0d");
	EXPECT_TRUE(named(&line, "benq-lfd"));

	sim(&line, "option refuses signal");
	EXPECT_TRUE(named(&line, "benq-lfd"));
	sim(&line, "option refuses brand");
	EXPECT_TRUE(named(&line, "benq-lfd"));

	for (int i = 0; i < ARRAY_SIZE(lost); i++) {
		sim(&line, "reset");
		on_request(&line, "times 2", lost[i], "lose-reply");
		EXPECT_TRUE(named(&line, "benq-lfd")) TH_LOG("without %s", lost[i]);
	}
}

TEST(silence_rules_out_a_benq_only_if_the_display_never_refuses)
{
	struct line line;

	line_prepare(&line, PTY, "benq-lfd", NULL);
	on_request(&line, "always", "'801g' 22", "lose-reply");
	on_request(&line, "always", "'D01g'", "lose-reply");
	EXPECT_TRUE(left_open(&line, ASCII_MODELS));

	/* A Planar might ignore that long request, or all that it does not know. */
	line_prepare(&line, PTY, "planar-ps", NULL);
	on_request(&line, "always", "'D01g'", "lose-reply");
	EXPECT_TRUE(named(&line, "planar-ps"));
	on_request(&line, "always", "'801g' 22", "lose-reply");
	on_request(&line, "always", "'801gz'", "lose-reply");
	EXPECT_TRUE(named(&line, "planar-ps"));
}

TEST(a_benq_in_deep_standby_shows_by_its_power)
{
	struct line line;

	line_prepare(&line, PTY, "benq-lfd", NULL);
	sim(&line, "set power 0x02");
	EXPECT_TRUE(named(&line, "benq-lfd"));

	/* The first generation has no such code, and refuses the rest like a Planar. */
	sim(&line, "reset");
	sim(&line, "option off-code standby");
	sim(&line, "set power 0");
	EXPECT_TRUE(left_open(&line, ASCII_MODELS));
}

TEST(a_refusal_does_not_make_a_planar_a_maxhub)
{
	struct line line;

	line_prepare(&line, PTY, "planar-ps", NULL);
	sim(&line, "option power-query 0");
	EXPECT_TRUE(named(&line, "planar-ps"));
	sim(&line, "set power 0");
	EXPECT_TRUE(left_open(&line, ASCII_MODELS));
	EXPECT_LT(0, count_sent(&line, "':01G0000'"));
}

TEST(answers_that_point_two_ways_name_no_model)
{
	struct line line;

	line_prepare(&line, PTY, "planar-ps", NULL);
	answer_with(&line, "always", "'801gz'", "'801rz000' 0d");
	EXPECT_TRUE(left_open(&line, ASCII_MODELS));

	line_prepare(&line, PTY, "planar-ps", "1,2");
	answer_with(&line, "always", "'802g' 22", "'802r' 22 '001' 0d");
	EXPECT_TRUE(left_open(&line, "planar-ps,benq-lfd"));
}

TEST(other_brands_with_the_framing_are_not_named)
{
	struct line line;

	line_prepare(&line, PTY, "iiyama-lh", NULL);
	sim(&line, "set product_name RA5580 LED");
	EXPECT_TRUE(left_open(&line, "iiyama-lh"));
	EXPECT_TRUE(ctl_fails(1, "give --model", "attach --daemon %s", line.tty));
	sim(&line, "set product_name ProLite LE4340UHS");
	EXPECT_TRUE(named(&line, "iiyama-lh"));

	/* Sony's older monitors have their volume elsewhere. */
	line_prepare(&line, PTY, "sony-bravia", NULL);
	answer_with(&line, "always", "83 00 05", "70 03 73");
	EXPECT_TRUE(left_open(&line, "sony-bravia"));
}

TEST(the_habits_of_lg_and_nec_are_allowed_for)
{
	struct line line;

	line_prepare(&line, PTY, "lg-signage", NULL);
	sim(&line, "option echo 1");
	sim(&line, "option crlf 1");
	sim(&line, "option latency 400");
	EXPECT_TRUE(named(&line, "lg-signage"));

	line_prepare(&line, PTY, "nec-multisync", "1-3");
	sim(&line, "option @all gap 600");
	sim(&line, "option @all latency 150");
	EXPECT_STREQ("1 2 3\n", ids_detected(&line, ""));
}

/* An attached display would be asked again for 15 s. */
TEST(a_nec_that_says_busy_is_not_asked_again)
{
	struct line line;

	line_prepare(&line, PTY, "nec-multisync", NULL);
	sim(&line, "set power 0");
	EXPECT_TRUE(named(&line, "nec-multisync"));
	/* Power, the two texts that get BE, and power at the next ID. */
	EXPECT_EQ(4, count_sent(&line, "01 '0'"));
}

TEST(another_speed_is_found)
{
	static const struct { const char *model; int baud, latency; } units[] = {
		{ "i3touch-p", 2400 }, { "i3touch-p", 1200, 100 }, { "benq-lfd", 38400, 600 },
		{ "benq-lfd", 115200 }, { "iiyama-lh", 115200, 600 },
	};
	struct line line;

	for (int i = 0; i < ARRAY_SIZE(units); i++) {
		line_prepare(&line, PTY, units[i].model, NULL, .baud = units[i].baud);
		sim(&line, "option latency %d", units[i].latency);
		EXPECT_CONTAINS(ctl("detect %s", line.tty),
				format("model = %s\nid = 1\nbaud = %d", units[i].model,
				       units[i].baud));
	}

	line_prepare(&line, PTY, "planar-ps", NULL, .baud = 57600);
	EXPECT_CONTAINS(ctl("--json detect %s --baud 57600 | tr -d '\"'", line.tty),
			"model:planar-ps,protocol:ascii,certain:true,display_id:1,baud:57600,");
}

TEST(one_display_that_is_on_settles_its_chain)
{
	struct output output;
	struct line line;

	line_prepare(&line, PTY, "viewsonic-lfd", "2,4");
	sim(&line, "set @2 power 0");
	output = run("signagectl detect %s --id 2-4", line.tty);
	EXPECT_EQ(0, output.status);
	EXPECT_EQ(2, count_in(output.out, "\nmodel = viewsonic-lfd\n"));
	EXPECT_CONTAINS(output.out, "\nid = 2\n");
	EXPECT_CONTAINS(output.out, "\nid = 4\n");
	EXPECT_CONTAINS(output.err, "trying 4 IDs at 9600 baud");
	ctl("-c %s list", file_of("%s", output.out));
}

TEST(every_id_is_tried_with_progress_shown)
{
	char shown[4096] = "", *sections;
	int master, terminal;
	struct line line;

	line_prepare(&line, PTY, "viewsonic-lfd", "2-98", .unpaced = true);
	ASSERT_EQ(0, openpty(&master, &terminal, NULL, NULL, NULL));
	sections = ctl("detect %s --id all 2>%s", line.tty, ptsname(master));
	EXPECT_EQ(97, count_in(sections, "\nmodel = viewsonic-lfd\n"));
	EXPECT_CONTAINS(sections, "\nid = 98\n");
	EXPECT_STREQ("", sets_made(&line));

	fcntl(master, F_SETFL, O_NONBLOCK);
	WAIT_UNTIL(read(master, shown, sizeof(shown) - 1) > 0);
	EXPECT_CONTAINS(shown, ", ID 2, 9600 baud... ");
}

TEST(the_id_less_and_the_once_deaf_are_found)
{
	struct line line;

	line_prepare(&line, PTY, "i3touch-p", "none");
	EXPECT_CONTAINS(ctl("detect %s", line.tty), "\nmodel = i3touch-p\nid = none\n");

	line_prepare(&line, PTY, "shirui-iip", NULL);
	sim(&line, "next do lose-request");
	EXPECT_CONTAINS(ctl("detect %s", line.tty), "shirui-iip");
}

TEST(attach_never_guesses_a_model_that_could_do_harm)
{
	struct line line;

	line_prepare(&line, PTY, "viewsonic-lfd", NULL);
	sim(&line, "set power 0");
	EXPECT_TRUE(ctl_fails(1, "switch the display on", "detect %s", line.tty));
	EXPECT_TRUE(ctl_fails(1, "give --model", "attach --daemon %s", line.tty));

	sim(&line, "set power 1");
	ctl("attach --daemon %s", line.tty);
	EXPECT_STREQ("viewsonic-lfd", ctl("get model"));
}

TEST_HARNESS_MAIN
