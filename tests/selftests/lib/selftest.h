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
 * A test runs in virtual time, where waiting is free and the only lines are ptys. It gets the
 * other lines, and real time, if it is in transports/ or debug/, or if its variant or its own name
 * starts with serdev_, usb_, uart_ or gadget_.
 */
#ifndef SELFTEST_H
#define SELFTEST_H

#include <kselftest_harness.h>

#include "rig.h"

/* The harness's 30 s are too few for the debug kernel on a busy host. The rig allows 180. */
#undef TEST_TIMEOUT_DEFAULT
#define TEST_TIMEOUT_DEFAULT 150

/* Variant names are C identifiers, and models' names are not. */
#define MODEL_clevertouch_v	"clevertouch-v"
#define MODEL_shirui_iip	"shirui-iip"
#define MODEL_i3touch_p		"i3touch-p"
#define MODEL_planar_ps		"planar-ps"
#define MODEL_viewsonic_lfd	"viewsonic-lfd"
#define MODEL_samsung_mdc	"samsung-mdc"
#define MODEL_lg_signage	"lg-signage"
#define MODEL_nec_multisync	"nec-multisync"
#define MODEL_philips_sicp	"philips-sicp"

#define TRANSPORT_serdev	SERDEV
#define TRANSPORT_usb		USB
#define TRANSPORT_uart		UART
#define TRANSPORT_pty		PTY
#define TRANSPORT_gadget	GADGET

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

/* Each has a protocol of its own, with IDs, a clock, a wall and a thermometer. */
#define ON_THE_BIG_BRANDS(fixture, way, ...) \
	ON(fixture, way, samsung_mdc, __VA_ARGS__); \
	ON(fixture, way, lg_signage, __VA_ARGS__); \
	ON(fixture, way, nec_multisync, __VA_ARGS__); \
	ON(fixture, way, philips_sicp, __VA_ARGS__)

#define ON_EVERY_MODEL(fixture, way) \
	ON(fixture, way, clevertouch_v); \
	ON(fixture, way, shirui_iip); \
	ON(fixture, way, i3touch_p); \
	ON(fixture, way, planar_ps); \
	ON(fixture, way, viewsonic_lfd); \
	ON_THE_BIG_BRANDS(fixture, way)

#define EXPECT_CONTAINS(text, part)	EXPECT_TRUE(check_contains(text, part))
#define ASSERT_CONTAINS(text, part)	ASSERT_TRUE(check_contains(text, part))

#endif
