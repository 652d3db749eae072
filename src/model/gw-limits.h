/* Every limit on input. Each is far above real use, and docs/limits.md states them. */
#pragma once

#include <glib.h>

#define GW_MAX_FILE_BYTES ((gsize)128 << 20)
#define GW_MAX_JSON_DEPTH 64
#define GW_MAX_JSON_VALUES 6000000
#define GW_MAX_JSON_CONTAINERS 1500000 /* objects and arrays, which cost far more memory */
#define GW_MAX_ITEMS 500000
#define GW_MAX_MACHINES 1000
#define GW_MAX_NAME_BYTES 10000
#define GW_MAX_LINKS 20000000                    /* test to setup, after the transitive closure */
#define GW_MAX_SLOTS 20000000                    /* steps of a schedule, with the repeats */
#define GW_MAX_UNPACKED_BYTES ((gsize)512 << 20) /* of the parts of a workbook that are read */
#define GW_MAX_WORKBOOK_PARTS 20000
#define GW_MAX_WORKBOOK_ROWS 2000000
#define GW_MAX_SHEETS 1000
#define GW_MAX_MERGED_CELLS 2000000
#define GW_MAX_CELL_BYTES 1000000
#define GW_MAX_REPORTS 100000                  /* files and folders that one import looks at */
#define GW_MAX_REPORT_BYTES ((guint64)2 << 30) /* of all of those */
#define GW_MAX_TIMINGS 4000000                 /* test cases in all reports */
#define GW_MAX_PICTURE_SIDE 32000
#define GW_MAX_PICTURE_PIXELS 200000000

/* 10^12 in thousandths, which a double still holds exactly. */
#define GW_MAX_AMOUNT G_GINT64_CONSTANT(1000000000000000)

/* Total time x total weight of a compiled problem. It leaves a method three spare bits. */
#define GW_MAX_COST (G_GINT64_CONSTANT(1) << 60)
