# SPDX-License-Identifier: GPL-2.0
"""What the rig runs on whole systems. See Documentation/testing.md."""
