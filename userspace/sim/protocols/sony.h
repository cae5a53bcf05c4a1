/* SPDX-License-Identifier: GPL-2.0 */
/* How a table names Sony's functions. Power is function 0, which alone would mean "none". */
#ifndef SIM_SONY_H
#define SIM_SONY_H

#define SONY_SET_START		0x8c
#define SONY_GET_START		0x83
#define SONY_SET(function)	CODE_PAIR(SONY_SET_START, function)
#define SONY_GET(function)	CODE_PAIR(SONY_GET_START, function)

#endif
