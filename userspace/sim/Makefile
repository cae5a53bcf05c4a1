# SPDX-License-Identifier: GPL-2.0
# Builds signage-sim here, or in the directory O.

O ?= .
CFLAGS ?= -O2 -g

out := $(or $(O),.)
version_file := ../../VERSION
objects := $(patsubst %.c,$(out)/%.o,$(wildcard *.c models/*.c protocols/*.c))
own_cppflags := -I. -D_GNU_SOURCE -DSIGNAGE_VERSION='"$(shell cat $(version_file))"' -MMD -MP
own_cflags := -std=gnu11 -Wall -Wextra -Werror

all: $(out)/signage-sim

$(out)/signage-sim: $(objects)
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^

$(out)/%.o: %.c Makefile $(version_file)
	@mkdir -p $(@D)
	$(CC) $(own_cppflags) $(CPPFLAGS) $(own_cflags) $(CFLAGS) -c -o $@ $<

clean:
	$(RM) $(out)/signage-sim $(objects) $(objects:.o=.d)

-include $(objects:.o=.d)

.PHONY: all clean
