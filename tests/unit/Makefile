# SPDX-License-Identifier: GPL-2.0
# make O=DIR KSELFTEST=DIR builds DIR/*_test. KSELFTEST is where kselftest_harness.h is.

O ?= ../../build/tests/unit
ifndef KSELFTEST
$(error Set KSELFTEST, or run "make check TEST=ascii" at the top of the tree)
endif

# The warnings left out are those that the kernel and its harness leave out.
CFLAGS := -std=gnu11 -g -Wall -Wextra -Werror -Wno-unused-parameter -Wno-sign-compare \
	  -Wno-missing-field-initializers -fsanitize=address,undefined -fno-sanitize-recover=all
HOURS_TESTS := $(patsubst %.c,$(O)/%,$(wildcard hours_*_test.c))
KEEP_TEST := $(O)/keep_decide_test
TESTS := $(filter-out $(HOURS_TESTS) $(KEEP_TEST),$(patsubst %.c,$(O)/%,$(wildcard *_test.c)))

.PHONY: all
.DELETE_ON_ERROR:

all: $(TESTS) $(HOURS_TESTS) $(KEEP_TEST)

include driver.mk
include ../../userspace/lib/lib.mk

$(O)/%.o: %.c Makefile
	@mkdir -p $(@D)
	$(CC) $(DRIVER_CPPFLAGS) -isystem $(KSELFTEST) $(CFLAGS) -MD -MP -c -o $@ $<

$(TESTS): %: %.o $(O)/wire.o $(DRIVER_OBJECTS)
	$(CC) $(CFLAGS) -o $@ $^

$(O)/property_test: $(O)/samples.o
$(O)/power_test: $(O)/driver/display/power.o
$(filter $(O)/core_%,$(TESTS)): $(CORE_OBJECTS) $(patsubst %.c,$(O)/%.o,$(wildcard core/*.c))

# These test the programs' library, and find their data in this folder.
$(HOURS_TESTS:=.o) $(O)/hours.o: DRIVER_CPPFLAGS = $(LIB_CPPFLAGS) -DDATA='"$(CURDIR)/"'
$(HOURS_TESTS): %: %.o $(O)/hours.o $(filter $(O)/lib/hours/% $(O)/lib/base/%,$(LIB_OBJECTS))
	$(CC) $(CFLAGS) -o $@ $^ -pthread

# The pure part of keep needs nothing else.
KEEP := ../../userspace/signagectl/keep
$(KEEP_TEST): keep_decide_test.c kept_screen.c kept_screen.h $(KEEP)/decide.[ch] $(KEEP)/orders.c
	@mkdir -p $(@D)
	$(CC) $(LIB_CPPFLAGS) -I$(KEEP)/.. -isystem $(KSELFTEST) $(CFLAGS) -o $@ $(filter %.c,$^)

-include $(wildcard $(O)/*.d $(O)/core/*.d)
