# SPDX-License-Identifier: GPL-2.0
"""Builds the driver and runs it in QEMU. See Documentation/testing.md."""
