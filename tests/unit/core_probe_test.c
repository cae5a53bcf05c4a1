// SPDX-License-Identifier: GPL-2.0
/* Telling the models of one protocol apart, also for units that are none of ours. */
#include <kselftest_harness.h>

#include "core/script.h"

#define NAK		"401-\r"
#define NULS_7		"%00%00%00%00%00%00%00"

/* The queries that tell the ascii models apart. */
#define PLANARS		"raw g%B1000"
#define VIEWSONICS	"raw gz000"
#define BENQS		"raw g\"000"
#define BENQS_BRAND	"raw g %01" NULS_7 NULS_7

static const struct signage_model *ascii_unit(const char *model, const char *power)
{
	const struct signage_model *found = script_for(model, NAK);

	answer("power?", power);
	return found;
}

TEST(another_models_signature_names_that_model)
{
	const struct signage_model *planar = ascii_unit("planar-ps", "801rl001\r");

	EXPECT_EQ(SIGNAGE_PROBE_PROTOCOL, probe(planar).result);
	EXPECT_EQ(SIGNAGE_STATE_ON, probe(planar).state);
	EXPECT_STREQ("", identify(planar)->model);

	answer(VIEWSONICS, "801rz000\r");
	EXPECT_STREQ("viewsonic-lfd", identify(planar)->model);
	EXPECT_EQ(SIGNAGE_PROBE_PROTOCOL, probe(planar).result);
	EXPECT_EQ(SIGNAGE_PROBE_MODEL, probe(signage_model_find("viewsonic-lfd")).result);
}

TEST(planar_yields_to_either_of_benqs_signatures)
{
	const struct signage_model *planar = ascii_unit("planar-ps", "801rl001\r");

	answer(PLANARS, "801r%B1000\r");
	EXPECT_STREQ("planar-ps", identify(planar)->model);
	answer(BENQS, "801r\"001\r");
	EXPECT_STREQ("benq-lfd", identify(planar)->model);
	answer(BENQS, NAK);
	answer(BENQS_BRAND, "D01r %01Generic" NULS_7 "\r");
	EXPECT_STREQ("benq-lfd", identify(planar)->model);
}

TEST(a_unit_with_two_models_signatures_is_not_named)
{
	const struct signage_model *benq = ascii_unit("benq-lfd", "801rl001\r");

	answer(VIEWSONICS, "801rz000\r");
	answer(BENQS, "801r\"001\r");
	answer("product_name?", "D01r %02ABCDEFG" NULS_7 "\r");
	EXPECT_STREQ("", identify(benq)->model);
	EXPECT_EQ(NULL, strstr(asked(), "product_name?"));
	EXPECT_EQ(SIGNAGE_PROBE_PROTOCOL, probe(benq).result);
}

/* A BenQ answers Planar's query too, so it would pass for one. */
TEST(a_lost_or_slow_signature_names_no_wrong_model)
{
	const struct signage_model *planar = ascii_unit("planar-ps", "801rl001\r");

	answer(PLANARS, "801r%B1000\r");
	answer(BENQS, "801r\"001\r");
	answer_once(BENQS, SILENCE, 0);
	EXPECT_STREQ("benq-lfd", identify(planar)->model);

	answer_once(BENQS, "801r\"001\r", 1500);
	answer(BENQS, SILENCE);
	EXPECT_STREQ("benq-lfd", identify(planar)->model);

	/* The line damaged the request. */
	answer_once(BENQS, NAK, 0);
	answer(BENQS_BRAND, "D01r %01Generic" NULS_7 "\r");
	EXPECT_STREQ("benq-lfd", identify(planar)->model);
}

TEST(only_a_model_that_answers_in_standby_is_recognised_there)
{
	const struct signage_model *benq = ascii_unit("benq-lfd", "801rl000\r");

	answer(VIEWSONICS, "801rz000\r");
	EXPECT_STREQ("", identify(benq)->model);
	EXPECT_EQ(NULL, strstr(asked(), VIEWSONICS));

	answer(BENQS, "801r\"000\r");
	EXPECT_EQ(SIGNAGE_PROBE_MODEL, probe(benq).result);
	EXPECT_EQ(SIGNAGE_STATE_STANDBY, probe(benq).state);
}

TEST(the_answer_for_power_can_be_the_signature)
{
	const struct signage_model *benq = ascii_unit("benq-lfd", "801rl002\r");

	EXPECT_EQ(SIGNAGE_PROBE_MODEL, probe(benq).result);
	EXPECT_STREQ("power?", asked());
	EXPECT_EQ(SIGNAGE_STATE_STANDBY, probe(benq).state);
}

TEST(a_refusal_in_borrowed_bytes_shows_no_protocol)
{
	const struct signage_model *maxhub;

	EXPECT_EQ(SIGNAGE_PROBE_PROTOCOL, probe(script_for("planar-ps", NAK)).result);

	maxhub = script_for("maxhub-v6", NAK);
	EXPECT_EQ(SIGNAGE_PROBE_SILENT, probe(maxhub).result);
	/* The first request came behind another protocol's. */
	answer_once("power?", NAK, 0);
	answer("power?", ":01r0002\r");
	EXPECT_EQ(SIGNAGE_STATE_STANDBY, probe(maxhub).state);
}

TEST(a_signature_may_have_to_fit)
{
	const struct signage_model *iiyama = script_for("iiyama-lh", "21 01 00 00 04 01 00 03 26");

	answer("power?", "21 01 00 00 04 01 19 02 3E");
	EXPECT_EQ(SIGNAGE_PROBE_PROTOCOL, probe(iiyama).result);
	/* "LED5" */
	answer("product_name?", "21 01 00 00 07 01 A1 4C 45 44 35 FF");
	EXPECT_EQ(SIGNAGE_PROBE_PROTOCOL, probe(iiyama).result);
	/* " LE4" */
	answer("product_name?", "21 01 00 00 07 01 A1 20 4C 45 34 9A");
	EXPECT_EQ(SIGNAGE_PROBE_MODEL, probe(iiyama).result);
	EXPECT_STREQ("LE4", identify(iiyama)->product_name);
	EXPECT_STREQ("", identify(iiyama)->firmware_version);
}

TEST(an_older_sony_monitor_is_no_bravia)
{
	const struct signage_model *sony = script_for("sony-bravia", "70 03 73");

	answer("power?", "70 00 02 01 73");
	EXPECT_EQ(SIGNAGE_PROBE_PROTOCOL, probe(sony).result);
	answer("volume?", "70 00 02 14 86");
	EXPECT_EQ(SIGNAGE_PROBE_PROTOCOL, probe(sony).result);
	answer("volume?", "70 00 03 01 14 88");
	EXPECT_EQ(SIGNAGE_PROBE_MODEL, probe(sony).result);
}

TEST_HARNESS_MAIN
