# SPDX-License-Identifier: GPL-2.0
PROGRAM := signage-mqtt
LIBRARIES := libudev libuv json-c libmosquitto
PACKAGES := libudev-dev libuv1-dev libjson-c-dev libmosquitto-dev

include ../lib/program.mk
