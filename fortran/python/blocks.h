/* How a broadcast call is cut into blocks, for NumPy, XLA and numba alike. */
#ifndef PYHYP_BLOCKS_H
#define PYHYP_BLOCKS_H

#include "extension.h"

enum {
    /* Points in a block: enough to bury the Python around it, few enough to share among threads. */
    VARYING_BLOCK = 4096,
    /* With the parameters fixed, points cost less and each block builds tables of coefficients. */
    FIXED_BLOCK = 32768,
    /* The fewest points with the same parameters that repay a block of their own. */
    SHORTEST_ROW = 1024,
    MOST_AXES = 64
};

/* With the axes in this order, a block has one index of each axis before `split`, one of `pieces`
 * nearly equal parts of that axis, and the whole of those after it. */
typedef struct plan {
    int axes[MOST_AXES], split;
    int64_t pieces, blocks;
} plan;

/* For a shape that has points and at least one axis. `varies` says along which axes a parameter
 * does. The cuts depend on nothing else, so the bits of a result never depend on the threads. */
void pyhyp_python_plan_blocks(int rank, const int64_t shape[], const bool varies[], int64_t largest,
                              plan *p);

/* How the numbers of an array are stored. */
typedef struct format {
    bool is_complex, is_single;
} format;

/* Between n numbers that are `step` bytes apart, and contiguous ones in double precision. */
void pyhyp_python_gather(format type, const char *from, int64_t step, int64_t n, double *to);
void pyhyp_python_scatter(format type, const double *from, int64_t n, char *to, int64_t step);

/* The column of n numbers: only the first if all are the same, so that the core shares the work. */
static inline column shrunk(const double *data, int64_t n, bool is_complex)
{
    const int parts = 1 + is_complex;
    const bool same = memcmp(data, data + parts, (n - 1) * parts * sizeof *data) == 0;
    return (column){data, same ? 1 : n, is_complex};
}

/* A dense array in C order. */
typedef struct dense {
    void *data;
    const int64_t *shape;
} dense;

/* All blocks in turn, for compiled code that has no Python. The arrays are the inputs and then the
 * outputs, to whose shape they broadcast. All have one rank and one type, which is real if the
 * flags say so. False if memory ran out. */
bool pyhyp_python_broadcast(task what, bool is_single, int rank, const dense arrays[]);

#endif
