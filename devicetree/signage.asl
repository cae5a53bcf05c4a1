// SPDX-License-Identifier: GPL-2.0
/*
 * Two displays and their broadcast ID, on a PC's second serial port.
 * Documentation/on-board-uart.md says how to adapt and load this table.
 */
DefinitionBlock ("", "SSDT", 2, "SIGN", "DISPLAY", 1)
{
    Device (\_SB.SGN0)
    {
        // This ID has Linux match on "compatible", as in a device tree.
        Name (_HID, "PRP0001")
        Name (_UID, "signage")

        Name (_CRS, ResourceTemplate ()
        {
            // Only the path is read. This one is QEMU's: put your UART's in its place.
            UartSerialBusV2 (9600, DataBitsEight, StopBitsOne, 0, LittleEndian,
                ParityTypeNone, FlowControlNone, 16, 16, "\\_SB.PCI0.SF8.COM2")
        })

        Name (_DSD, Package ()
        {
            // The UUID of device properties.
            ToUUID ("daffd814-6eba-4d8c-8a91-bc9bbf4aa301"),
            Package ()
            {
                Package () { "compatible", "planar,ps" },
                Package () { "display-ids", Package () { 1, 2, 99 } },
                Package () { "current-speed", 9600 },
            }
        })
    }
}
