/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The one header that a selftest includes: the kernel's harness, the rig, and fixture variants.
 *
 *	FIXTURE(volume) { struct line line; };
 *	LINE_VARIANT(volume);
 *	ON(volume, pty, planar_ps);
 *
 *	FIXTURE_SETUP(volume) { line_open(&self->line, variant->transport, variant->model, NULL); }
 *	FIXTURE_TEARDOWN(volume) { line_close(&self->line); }
 *
 *	TEST_F(volume, reaches_the_display)
 *	{
 *		ASSERT_EQ(0, attr_write(self->line.display[0], "volume", "30"));
 *		EXPECT_EQ(30, sim_int(&self->line, "get volume"));
 *	}
 *
 *	TEST_HARNESS_MAIN
 *
 * A test runs in virtual time, where waiting is free and the only lines are pty and tcp. It
 * gets the other lines, and real time, if it is in transports/ or debug/, or if its variant or its
 * own name starts with serdev_, usb_, uart_ or gadget_.
 */
#ifndef SELFTEST_H
#define SELFTEST_H

#include <kselftest_harness.h>

#include "facts.h"
#include "model_lists.h"
#include "prelude.h"
#include "rig.h"

/* The harness's 30 s are too few for the debug kernel on a busy host. The rig allows 180. */
#undef TEST_TIMEOUT_DEFAULT
#define TEST_TIMEOUT_DEFAULT 150

/*
 * A test that counts or scripts frames cannot have the poller's among them. It is written with one
 * of these, which call attach_unpolled() or attach_scripted() before the test or its fixture.
 */
#define TEST_F_UNPOLLED(fixture, name) TEST_F_AFTER(attach_unpolled, fixture, name)
#define TEST_F_SCRIPTED(fixture, name) TEST_F_AFTER(attach_scripted, fixture, name)
#define TEST_UNPOLLED(name) \
	static void name##_body(struct __test_metadata *_metadata); \
	TEST(name) \
	{ \
		attach_unpolled(); \
		name##_body(_metadata); \
	} \
	static void name##_body(struct __test_metadata *_metadata)

#define TEST_F_AFTER(prelude, fixture, name) \
	static void __attribute__((constructor)) fixture##_##name##_prelude(void) \
	{ \
		prelude_add(#fixture, #name, prelude); \
	} \
	TEST_F(fixture, name)

#define SETUP_PARAMETERS(fixture) \
	struct __test_metadata *_metadata, FIXTURE_DATA(fixture) * self, \
	const FIXTURE_VARIANT(fixture) * variant

#undef FIXTURE_SETUP
#define FIXTURE_SETUP(fixture) \
	static void fixture##_setup_body(SETUP_PARAMETERS(fixture)); \
	static void fixture##_setup(SETUP_PARAMETERS(fixture)) \
	{ \
		prelude_run(#fixture, _metadata->name); \
		fixture##_setup_body(_metadata, self, variant); \
	} \
	static void fixture##_setup_body(SETUP_PARAMETERS(fixture))

#define TRANSPORT_serdev	SERDEV
#define TRANSPORT_usb		USB
#define TRANSPORT_uart		UART
#define TRANSPORT_pty		PTY
#define TRANSPORT_gadget	GADGET
#define TRANSPORT_tcp		TCP

/* Gives a fixture variant->transport and variant->model, then any further members. */
#define LINE_VARIANT(fixture, ...) \
	FIXTURE_VARIANT(fixture) { enum transport transport; const char *model; __VA_ARGS__ }

/* ON(volume, usb, planar_ps) adds volume.usb_planar_ps. Further arguments set further members. */
#define ON(fixture, way, name, ...) \
	FIXTURE_VARIANT_ADD(fixture, way##_##name) \
	{ .transport = TRANSPORT_##way, .model = MODEL_##name, __VA_ARGS__ }

#define ON_SERDEV_AND_USB(fixture, name, ...) \
	ON(fixture, serdev, name, __VA_ARGS__); \
	ON(fixture, usb, name, __VA_ARGS__)

/*
 * tests/rig/models.py makes model_lists.h from data/. It has MODEL_planar_ps and the like, and
 * these lists, which take a fixture, a way and further members:
 *
 *	ON_EVERY_MODEL
 *	ON_EACH_CODEC			the models that are not "like" another
 *	ON_PROTOCOLS_WITH_IDS		those, and the ones with habits of their own
 *	ON_PROTOCOLS_WITHOUT_IDS
 *	ON_MODELS_WITH_A_THERMOMETER
 *	ON_THE_BIG_BRANDS		the models with a wall_position, a clock and a thermometer
 */

/* ON_MODELS_WITH(frame_ack, volume, pty) takes the models that have the fact "frame.ack". */
#define ON_MODELS_WITH(fact, ...) ON_MODELS_WITH_##fact(__VA_ARGS__)

#define EXPECT_CONTAINS(text, part)	EXPECT_TRUE(check_contains(text, part))
#define ASSERT_CONTAINS(text, part)	ASSERT_TRUE(check_contains(text, part))

#endif
