# SPDX-License-Identifier: GPL-2.0
PROGRAM := signagectl
LIBRARIES := libudev libuv json-c
PACKAGES := libudev-dev libuv1-dev libjson-c-dev

include ../lib/program.mk
