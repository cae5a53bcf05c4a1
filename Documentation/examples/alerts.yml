# SPDX-License-Identifier: GPL-2.0
groups:
  - name: signage
    rules:
      - alert: DisplayUnreachable
        expr: signage_state{state="unreachable"} == 1 or signage_attached == 0
        for: 5m
        annotations:
          summary: "{{ $labels.display }} does not answer"

      - alert: DisplayDark
        expr: >
          signage_scheduled_on == 1
          and ignoring (state) signage_state{state="standby"} == 1
        for: 5m
        annotations:
          summary: "{{ $labels.display }} is in standby during its hours"
