/* What the hand-written parts of pyhyp._fortran share. Nothing in them changes after the import,
 * but for what belongs to one thread, so they need no GIL. */
#ifndef PYHYP_EXTENSION_H
#define PYHYP_EXTENSION_H

#define PY_SSIZE_T_CLEAN
#define NO_IMPORT_ARRAY
#include "fortranobject.h"

#include <stdbool.h>
#include <stdint.h>

#include "../core/column.h"
#include "pyhyp.h"

/* Private flags, far above those of pyhyp.h. */
enum {
    AS_SCIPY = 1 << 24,    /* 2F1 with SciPy's conventions */
    GRADIENT = 1 << 25,    /* the value and its partials */
    DERIVATIVES = 1 << 26, /* the numbers of frameworks/derivatives.f90 */
    WHOLE = 1 << 27,       /* defer no point */
    FULL = 1 << 28,        /* with the error and the status */
    TYPED = 1 << 29        /* PYHYP_REAL if no input is complex */
};

/* The inputs are a function's parameters and then its argument. */
enum { MOST_INPUTS = 7, MOST_OUTPUTS = 5 };

/* Everything about an evaluation but its inputs. */
typedef struct task {
    double rtol;
    int function, flags;
    int inputs, outputs;       /* how many */
    int order;                 /* of DERIVATIVES */
    int method, isa, top_rung; /* for tests; 0 leaves them to the core */
} task;

/* In solve.f90. Each input has one element or n. The outputs are real under PYHYP_REAL, and the
 * inputs must then be too. `error` and `rung` may be null. After about 50 ms the remaining points
 * are deferred, so that Python sees an interrupt and can share hard points among its threads.
 * Gives the number of points deferred or to be warned of. */
int pyhyp_python_solve_block(const task *what, const column inputs[], int n,
                             double *const outputs[], double *error, int *status, int *rung);

/* In solve.f90. One point of any function, in the manner of pyhyp_2f1_parts, for numba. */
int pyhyp_python_solve_parts(int function, int flags, double rtol, int count, const double *inputs,
                             double *parts);

/* In short_call.c. SciPy's function, or NotImplemented if the call is not short and plain. */
PyObject *pyhyp_python_short_scipy(PyObject *const inputs[4], PyObject *out);

/* The task of SciPy's function. */
static inline task scipy_task(int flags)
{
    return (task){.rtol = 1e-13, .function = 1,
                  .flags = AS_SCIPY | flags, .inputs = 4, .outputs = 1};
}

#endif
