/* The type of column.f90. */
#ifndef PYHYP_COLUMN_H
#define PYHYP_COLUMN_H

#include <stdint.h>

typedef struct column {
    const double *data;
    int64_t size;
    int is_complex;
} column;

#endif
