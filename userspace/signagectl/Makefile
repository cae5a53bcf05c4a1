# SPDX-License-Identifier: GPL-2.0
O ?= .
CFLAGS ?= -O2 -g
PKG_CONFIG ?= pkg-config

LIBRARIES := libudev json-c inih
VERSION := $(shell cat ../../VERSION)
OUR_CFLAGS := -std=gnu11 -D_GNU_SOURCE -pthread -Wall -Wextra -Werror -Wno-unused-parameter \
	-I. -I$(O) -I../../kernel/uapi -DSIGNAGE_VERSION='"$(VERSION)"'
OBJECTS := $(patsubst %.c,$(O)/%.o,$(wildcard *.c */*.c))

$(O)/signagectl: $(OBJECTS)
	$(CC) -pthread $(CFLAGS) $(LDFLAGS) -o $@ $^ $$($(PKG_CONFIG) --libs $(LIBRARIES)) $(LDLIBS)

$(O)/%.o: %.c $(wildcard *.h */*.h) ../../kernel/uapi/linux/signage.h ../../VERSION | libraries
	@mkdir -p $(@D)
	$(CC) $(OUR_CFLAGS) $$($(PKG_CONFIG) --cflags $(LIBRARIES)) $(CPPFLAGS) $(CFLAGS) -c -o $@ $<

# Only the names, so that a misspelt key is caught while its display is unplugged.
$(O)/config.o: $(O)/setting-names.inc $(O)/default-ids.inc
$(O)/setting-names.inc: $(wildcard ../../kernel/models/*.[ch])
	@mkdir -p $(@D)
	sed -nE 's/^\s+(BOOL|RANGE|CHOICE)\(("[a-z0-9_]+").*/\2,/p' $^ | LC_ALL=C sort -u >$@

# A section with no ID has to be matched to its display without the port, which is in use.
$(O)/default-ids.inc: $(wildcard ../../kernel/models/*.c)
	@mkdir -p $(@D)
	sed -nE -e 's/^\s\.name = (".*"),$$/\1/;T id;h' \
		-e ':id;s/^\s\.default_id = ([0-9]+),$$/\1/;T;H;g;s/(.*)\n(.*)/{ \1, \2 },/p' $^ >$@

libraries:
	@$(PKG_CONFIG) --exists $(LIBRARIES) || { \
		echo "signagectl needs pkg-config and the headers of libudev, json-c and inih."; \
		echo "  Debian, Ubuntu, Raspberry Pi OS:"; \
		echo "    apt install pkg-config libudev-dev libjson-c-dev libinih-dev"; \
		exit 1; } >&2

clean:
	rm -f $(O)/signagectl $(O)/setting-names.inc $(O)/default-ids.inc $(OBJECTS)

.PHONY: clean libraries
