# SPDX-License-Identifier: GPL-2.0
# The parts of the driver that build on the host, unmodified, with include/ standing in for the
# kernel's headers. Set O, CC and CFLAGS, include this file, and link with $(DRIVER_OBJECTS).

SHIMS := $(abspath $(dir $(lastword $(MAKEFILE_LIST)))include)
DRIVER := $(abspath $(SHIMS)/../../../kernel)

DRIVER_SOURCES := $(wildcard $(DRIVER)/protocols/*.c $(DRIVER)/models/*.c) \
		  $(DRIVER)/interfaces/text.c $(DRIVER)/display/power.c
DRIVER_OBJECTS := $(DRIVER_SOURCES:$(DRIVER)/%.c=$(O)/driver/%.o)
DRIVER_CPPFLAGS := -D_GNU_SOURCE -I$(SHIMS) -I$(DRIVER)

$(DRIVER_OBJECTS): $(O)/driver/%.o: $(DRIVER)/%.c $(MAKEFILE_LIST)
	@mkdir -p $(@D)
	$(CC) $(DRIVER_CPPFLAGS) $(CFLAGS) -MD -MP -c -o $@ $<

-include $(DRIVER_OBJECTS:.o=.d)
