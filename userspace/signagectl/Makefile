# SPDX-License-Identifier: GPL-2.0
O ?= .
CFLAGS ?= -O2 -g

VERSION := $(shell cat ../../VERSION)
OUR_CFLAGS := -std=gnu11 -D_GNU_SOURCE -Wall -Wextra -Werror -I../../kernel/uapi \
	-DSIGNAGE_VERSION='"$(VERSION)"'
OBJECTS := $(patsubst %.c,$(O)/%.o,$(wildcard *.c))

$(O)/signagectl: $(OBJECTS)
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LDLIBS)

$(O)/%.o: %.c $(wildcard *.h) ../../kernel/uapi/linux/signage.h ../../VERSION
	@mkdir -p $(O)
	$(CC) $(OUR_CFLAGS) $(CPPFLAGS) $(CFLAGS) -c -o $@ $<

clean:
	rm -f $(O)/signagectl $(OBJECTS)

.PHONY: clean
