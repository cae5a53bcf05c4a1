# SPDX-License-Identifier: GPL-2.0
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/signage-display.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Commercial displays controlled over RS-232

maintainers:
  - signage developers <developers@signage.invalid>

description:
  The control port of a commercial display, or of a daisy chain of displays of
  one model. The node is the only enabled child of its UART. The line has 8
  data bits, no parity, one stop bit and no flow control, and carries no video.

properties:
  compatible:
    enum:
      - benq,lfd
      - clevertouch,v-series
      - i3,i3touch-p
      - iiyama,prolite-lh
      - lg,signage
      - maxhub,v6
      - nec,multisync
      - philips,sicp
      - planar,ps
      - samsung,mdc
      - shirui,iip
      - sony,bravia
      - viewsonic,lfd

  display-ids:
    $ref: /schemas/types.yaml#/definitions/uint32-array
    description:
      The IDs that are set in the displays' menus, each at most once. The
      broadcast ID stands for all displays together. It is 99 for BenQ, Planar
      and ViewSonic, 254 for Samsung, and 0 for the others. Without this
      property, a model that has IDs is one display with its factory ID, which
      is 0 for Samsung and 1 for the others.
    minItems: 1
    maxItems: 256

  no-display-id:
    type: boolean
    description:
      There is one display, and its frames carry no ID.

  current-speed:
    description:
      The speed that the displays are set to, in baud.
    minimum: 300
    maximum: 4000000
    default: 9600

required:
  - compatible

allOf:
  - if:
      required:
        - no-display-id
    then:
      properties:
        display-ids: false

  - if:
      properties:
        compatible:
          contains:
            enum:
              - clevertouch,v-series
              - maxhub,v6
              - shirui,iip
              - sony,bravia
    then:
      properties:
        display-ids: false

  - if:
      properties:
        compatible:
          contains:
            const: i3,i3touch-p
    then:
      properties:
        display-ids:
          items:
            maximum: 255
            # These two bytes end and start a frame.
            not:
              enum: [0x8a, 0xa9]

  - if:
      properties:
        compatible:
          contains:
            enum:
              - benq,lfd
              - planar,ps
              - viewsonic,lfd
    then:
      properties:
        display-ids:
          items:
            minimum: 1
            maximum: 99

  - if:
      properties:
        compatible:
          contains:
            enum:
              - iiyama,prolite-lh
              - lg,signage
              - philips,sicp
              - samsung,mdc
    then:
      properties:
        display-ids:
          items:
            maximum: 255

  - if:
      properties:
        compatible:
          contains:
            const: nec,multisync
    then:
      properties:
        display-ids:
          items:
            maximum: 100

  - if:
      properties:
        compatible:
          contains:
            enum:
              - benq,lfd
              - iiyama,prolite-lh
              - lg,signage
              - nec,multisync
              - philips,sicp
              - samsung,mdc
              - viewsonic,lfd
    then:
      properties:
        no-display-id: false

additionalProperties: false

examples:
  - |
    serial {
        display {
            compatible = "clevertouch,v-series";
        };
    };

  - |
    // A chain of three, and the broadcast ID.
    serial {
        display {
            compatible = "planar,ps";
            display-ids = <1 2 5 99>;
        };
    };

  - |
    serial {
        display {
            compatible = "i3,i3touch-p";
            no-display-id;
            current-speed = <115200>;
        };
    };
