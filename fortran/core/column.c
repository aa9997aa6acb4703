/* Reads the columns of column.f90. Points count from 1. */
#include "column.h"

void pyhyp_column_element(const column *col, int64_t i, double x[2])
{
    const double *from = col->data + (col->size == 1 ? 0 : (i - 1) << col->is_complex);
    x[0] = from[0];
    x[1] = col->is_complex ? from[1] : 0;
}

/* Each step has its own loop, which the compiler can then vectorize. */
static void copy(const double *restrict from, int step, int64_t count, double *restrict to)
{
    if (step == 0)
        for (int64_t i = 0; i < count; i++)
            to[i] = *from;
    else if (step == 1)
        for (int64_t i = 0; i < count; i++)
            to[i] = from[i];
    else
        for (int64_t i = 0; i < count; i++)
            to[i] = from[2 * i];
}

void pyhyp_column_apart(const column *col, int64_t first, int64_t count, double *re, double *im)
{
    const double zero = 0;
    const int step = col->size == 1 ? 0 : 1 + col->is_complex;
    const double *from = col->data + (first - 1) * step;
    copy(from, step, count, re);
    if (im)
        copy(col->is_complex ? from + 1 : &zero, col->is_complex ? step : 0, count, im);
}
