/* Cuts a broadcast call into blocks, as pyhyp/_blocks.py does, and converts each to and from
 * complex double precision. */
#include "broadcast.h"

#include <stdlib.h>

/* Axes of length 1 are dropped, and 64 longer ones cannot fit in memory. */
enum { MOST_AXES = 64, OUTPUT = INPUTS, PARAMETERS = 3 };

/* In derivatives.f90. */
void pyhyp_python_derivatives_of_block(const pyhyp_options *options, const int sizes[INPUTS],
                                       const double *a, const double *b, const double *c,
                                       const double *z, int n, int outputs, double *results);

/* The order in which points are taken. */
typedef struct plan {
    int rank;
    int64_t shape[MOST_AXES];
    int64_t steps[OUTPUT + 1][MOST_AXES]; /* of each input and of the outputs, in elements */
    int64_t row;                          /* no block crosses a multiple of this */
    int64_t largest_block;
    bool is_single, is_real;
} plan;

static int64_t product(const int64_t *shape, int first, int end)
{
    int64_t size = 1;
    for (int axis = first; axis < end; axis++)
        size *= shape[axis];
    return size;
}

static bool parameters_vary(const operand operands[], int axis)
{
    for (int k = 0; k < PARAMETERS; k++)
        if (operands[k].shape[axis] > 1)
            return true;
    return false;
}

static void add_axis(plan *p, const operand operands[], int rank, int axis)
{
    for (int k = 0; k <= OUTPUT; k++) {
        const int64_t *shape = operands[k].shape;
        p->steps[k][p->rank] = shape[axis] > 1 ? product(shape, axis + 1, rank) : 0;
    }
    p->shape[p->rank++] = operands[OUTPUT].shape[axis];
}

/* The axes along which a, b and c are fixed go last, if their rows repay a block each. */
static void order_axes(plan *p, const operand operands[], int rank)
{
    const int64_t *shape = operands[OUTPUT].shape, points = product(shape, 0, rank);
    int64_t row = 1;
    for (int axis = 0; axis < rank; axis++)
        row *= parameters_vary(operands, axis) ? 1 : shape[axis];
    const bool by_rows = row >= SHORTEST_ROW;

    p->row = by_rows ? row : points;
    p->largest_block = by_rows ? FIXED_BLOCK : VARYING_BLOCK;
    p->rank = 0;
    for (int last = 0; last < 2; last++)
        for (int axis = 0; axis < rank; axis++)
            if (shape[axis] > 1 && last == (by_rows && !parameters_vary(operands, axis)))
                add_axis(p, operands, rank, axis);
    if (p->rank == 0) {
        p->shape[p->rank++] = 1;
        for (int k = 0; k <= OUTPUT; k++)
            p->steps[k][0] = 0;
    }
}

static void load(const plan *p, const void *data, int64_t at, int64_t step, int64_t n, double *to)
{
    const int parts = p->is_real ? 1 : 2;
    for (int64_t i = 0; i < n; i++, at += step) {
        to[2 * i + 1] = 0;
        for (int part = 0; part < parts; part++)
            to[2 * i + part] = p->is_single ? ((const float *)data)[parts * at + part]
                                            : ((const double *)data)[parts * at + part];
    }
}

static void store(const plan *p, void *data, int64_t at, int64_t step, int64_t n,
                  const double *from)
{
    const int parts = p->is_real ? 1 : 2;
    for (int64_t i = 0; i < n; i++, at += step)
        for (int part = 0; part < parts; part++)
            if (p->is_single)
                ((float *)data)[parts * at + part] = (float)from[2 * i + part];
            else
                ((double *)data)[parts * at + part] = from[2 * i + part];
}

/* Copies n points from `first` on: from input k to the block, or from the block to an output. */
static void transfer(const plan *p, int k, void *data, int64_t first, int64_t n, double *block)
{
    const int last = p->rank - 1;
    const int64_t *steps = p->steps[k];
    int64_t index[MOST_AXES], at = 0;
    for (int axis = last; axis >= 0; first /= p->shape[axis--]) {
        index[axis] = first % p->shape[axis];
        at += index[axis] * steps[axis];
    }
    while (n > 0) {
        const int64_t run = Py_MIN(n, p->shape[last] - index[last]);
        if (k == OUTPUT)
            store(p, data, at, steps[last], run, block);
        else
            load(p, data, at, steps[last], run, block);
        block += 2 * run;
        n -= run;
        index[last] += run;
        at += run * steps[last];
        for (int axis = last; axis > 0 && index[axis] == p->shape[axis]; axis--) {
            index[axis] = 0;
            index[axis - 1]++;
            at += steps[axis - 1] - p->shape[axis] * steps[axis];
        }
    }
}

/* `room` holds n complex numbers for each operand. */
static void solve_block(const pyhyp_options *options, const plan *p, int outputs,
                        const operand operands[], int64_t first, int n, double *room)
{
    double *blocks[INPUTS + MOST_OUTPUTS];
    int sizes[INPUTS];
    for (int k = 0; k < INPUTS + outputs; k++)
        blocks[k] = room + 2 * n * k;
    for (int k = 0; k < INPUTS; k++) {
        sizes[k] = k < PARAMETERS && p->largest_block == FIXED_BLOCK ? 1 : n;
        transfer(p, k, operands[k].data, first, sizes[k], blocks[k]);
        if (is_constant(blocks[k], sizes[k], 2 * sizeof(double)))
            sizes[k] = 1;
    }
    pyhyp_python_derivatives_of_block(options, sizes, blocks[0], blocks[1], blocks[2], blocks[3], n,
                                      outputs, blocks[OUTPUT]);
    for (int k = OUTPUT; k < OUTPUT + outputs; k++)
        transfer(p, OUTPUT, operands[k].data, first, n, blocks[k]);
}

bool pyhyp_python_broadcast(const pyhyp_options *options, bool is_single, int rank, int outputs,
                            const operand operands[])
{
    const int64_t points = product(operands[OUTPUT].shape, 0, rank);
    if (points == 0)
        return true;

    plan p;
    p.is_single = is_single;
    p.is_real = options->flags & PYHYP_REAL;
    order_axes(&p, operands, rank);
    const int64_t blocks_in_row = (p.row - 1) / p.largest_block + 1;
    const int64_t length = (p.row - 1) / blocks_in_row + 1;
    double *room = malloc((INPUTS + outputs) * length * 2 * sizeof *room);
    if (!room)
        return false;
    for (int64_t start = 0; start < points; start += p.row)
        for (int64_t done = 0; done < p.row; done += length)
            solve_block(options, &p, outputs, operands, start + done,
                        (int)Py_MIN(length, p.row - done), room);
    free(room);
    return true;
}

/* The same with only numbers and vectors as arguments, for numba. `shapes` has a row for each
 * operand. */
static int broadcast_flat(double rtol, int flags, int order, int is_single, int rank, int outputs,
                          void *const *data, const int64_t *shapes)
{
    const pyhyp_options options = {rtol, flags, order};
    operand operands[INPUTS + MOST_OUTPUTS];
    for (int k = 0; k < INPUTS + outputs; k++)
        operands[k] = (operand){data[k], shapes + k * rank};
    return pyhyp_python_broadcast(&options, is_single, rank, outputs, operands);
}

PyObject *pyhyp_python_broadcast_address(PyObject *module, PyObject *unused)
{
    (void)module;
    (void)unused;
    return PyLong_FromSize_t((size_t)broadcast_flat);
}
