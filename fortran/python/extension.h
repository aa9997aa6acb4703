/* What the hand-written parts of pyhyp._fortran share. */
#ifndef PYHYP_EXTENSION_H
#define PYHYP_EXTENSION_H

#define PY_SSIZE_T_CLEAN
#define NO_IMPORT_ARRAY
#include "fortranobject.h"

#include <stdbool.h>
#include <stdint.h>

#include "pyhyp.h"

/* Flags beyond those of pyhyp.h, as in pyhyp/_evaluate.py. */
enum { AS_SCIPY = 32, FULL = 64, GRADIENT = 128 };

/* As in pyhyp/_blocks.py. Below two rows' worth of points, no grid has rows that share tables. */
enum { VARYING_BLOCK = 4096, FIXED_BLOCK = 32768, SHORTEST_ROW = 1024 };

enum { INPUTS = 4 };                  /* a, b, c and z */
enum { GRADIENT_PARTS = 1 + INPUTS }; /* the value and its partials */

/* In hyp_2f1.f90. The numbers are real if the flags say so, and complex otherwise. Each input has
 * one element or n; `error` may be null. Gives the number of points deferred or to be warned of. */
int pyhyp_python_solve(const pyhyp_options *options, const int sizes[INPUTS],
                       const double *const inputs[INPUTS], int n, double *f, double *error,
                       int *status);

/* In gradient.f90. The same for the gradient, in complex numbers. */
int pyhyp_python_solve_gradient(const pyhyp_options *options, const int sizes[INPUTS],
                                const double *const inputs[INPUTS], int n,
                                double *const outputs[GRADIENT_PARTS], int *status);

/* Whether n contiguous items are all the same, so that the core can share their work. */
static inline bool is_constant(const void *items, size_t n, size_t item_size)
{
    return memcmp(items, (const char *)items + item_size, (n - 1) * item_size) == 0;
}

/* In short_call.c. SciPy's function, or NotImplemented if the call is not short and plain. */
PyObject *pyhyp_python_short_scipy(PyObject *const inputs[INPUTS], PyObject *out);

#endif
