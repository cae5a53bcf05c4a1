# SPDX-License-Identifier: GPL-2.0
# make O=DIR builds DIR/*_fuzz. "make fuzz" at the top of the tree runs them.

O ?= ../../build/tests/fuzz

CC := clang
CFLAGS := -std=gnu11 -O1 -gline-tables-only -Wall -Werror -fno-sanitize-recover=all \
	  -fsanitize=address,undefined
# Where addresses have 32 random bits, a PIE can land in the memory that clang 14's ASan wants.
LDFLAGS := -fsanitize=fuzzer -no-pie

CODEC_TARGETS := $(patsubst %.c,$(O)/%,$(shell grep -l fuzz_deframer *_fuzz.c))
CODEC_CHECKS := $(O)/deframer.o $(O)/answer.o
SIM_TARGETS := $(patsubst %.c,$(O)/%,$(wildcard capture_fuzz.c))
SIM_SOURCES := $(addprefix ../../userspace/sim/,capture.c util.c)
TARGETS := $(patsubst %.c,$(O)/%,$(wildcard *_fuzz.c))
TOOL_TARGETS := $(filter-out $(CODEC_TARGETS) $(SIM_TARGETS),$(TARGETS))

.PHONY: all
.DELETE_ON_ERROR:

all: $(TARGETS)

include ../unit/driver.mk
include ../../userspace/lib/lib.mk

# Only the product's branches guide the search, not those of the checks.
$(DRIVER_OBJECTS) $(LIB_OBJECTS): CFLAGS += -fsanitize=fuzzer-no-link

$(CODEC_TARGETS:=.o) $(CODEC_CHECKS): $(O)/%.o: %.c Makefile
	@mkdir -p $(@D)
	$(CC) $(DRIVER_CPPFLAGS) $(CFLAGS) -MD -MP -c -o $@ $<

$(TOOL_TARGETS:=.o) $(O)/reader.o: $(O)/%.o: %.c Makefile
	@mkdir -p $(@D)
	$(CC) $(LIB_CPPFLAGS) $(CFLAGS) -MD -MP -c -o $@ $<

$(CODEC_TARGETS): %: %.o $(CODEC_CHECKS) $(DRIVER_OBJECTS)
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^

$(TOOL_TARGETS): %: %.o $(O)/reader.o $(LIBRARY)
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ -pthread

# The simulator's names clash with the library's.
$(SIM_TARGETS): $(O)/%: %.c $(SIM_SOURCES) $(wildcard ../../userspace/sim/*.h) fuzz.h Makefile
	@mkdir -p $(@D)
	$(CC) -D_GNU_SOURCE $(CFLAGS) $(LDFLAGS) -o $@ $< $(SIM_SOURCES)

-include $(wildcard $(O)/*.d)
