# SPDX-License-Identifier: GPL-2.0
# make O=DIR builds DIR/*_fuzz. "make fuzz" at the top of the tree runs them.

O ?= ../../build/tests/fuzz
TOOL := ../../userspace/signagectl

CC := clang
CFLAGS := -std=gnu11 -O1 -gline-tables-only -Wall -Werror -fno-sanitize-recover=all \
	  -fsanitize=address,undefined
# Where addresses have 32 random bits, a PIE can land in the memory that clang 14's ASan wants.
LDFLAGS := -fsanitize=fuzzer -no-pie
TOOL_CPPFLAGS := -D_GNU_SOURCE -I$(TOOL) -I$(O)/tool -I../../kernel/uapi

CODEC_TARGETS := $(patsubst %.c,$(O)/%,$(shell grep -l fuzz_deframer *_fuzz.c))
CODEC_CHECKS := $(O)/deframer.o $(O)/answer.o
TOOL_TARGETS := $(filter-out $(CODEC_TARGETS),$(patsubst %.c,$(O)/%,$(wildcard *_fuzz.c)))
TOOL_OBJECTS := $(patsubst %,$(O)/tool/%.o,textfile inifile config schedule_parse schedule ids \
		  util report)

.PHONY: all
.DELETE_ON_ERROR:

all: $(CODEC_TARGETS) $(TOOL_TARGETS)

include ../unit/driver.mk

# Only the product's branches guide the search, not those of the checks.
$(DRIVER_OBJECTS) $(TOOL_OBJECTS): CFLAGS += -fsanitize=fuzzer-no-link

$(CODEC_TARGETS:=.o) $(CODEC_CHECKS): $(O)/%.o: %.c Makefile
	@mkdir -p $(@D)
	$(CC) $(DRIVER_CPPFLAGS) $(CFLAGS) -MD -MP -c -o $@ $<

$(TOOL_TARGETS:=.o) $(O)/reader.o: $(O)/%.o: %.c Makefile
	@mkdir -p $(@D)
	$(CC) $(TOOL_CPPFLAGS) $(CFLAGS) -MD -MP -c -o $@ $<

$(TOOL_OBJECTS): $(O)/tool/%.o: $(TOOL)/%.c Makefile
	@mkdir -p $(@D)
	$(CC) $(TOOL_CPPFLAGS) $(CFLAGS) -MD -MP -c -o $@ $<

$(O)/tool/config.o: $(O)/tool/setting-names.inc $(O)/tool/default-ids.inc
$(O)/tool/%.inc: $(wildcard $(DRIVER)/models/*.[ch])
	$(MAKE) -C $(TOOL) O=$(abspath $(@D)) $(abspath $@)

$(CODEC_TARGETS): %: %.o $(CODEC_CHECKS) $(DRIVER_OBJECTS)
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^

$(TOOL_TARGETS): %: %.o $(O)/reader.o $(TOOL_OBJECTS)
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ -linih

-include $(wildcard $(O)/*.d $(O)/tool/*.d)
