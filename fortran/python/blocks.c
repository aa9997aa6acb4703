/* Described in blocks.h. */
#include "blocks.h"

#include <stdlib.h>

/* The axes along which the parameters are fixed go last, if their rows repay a block each. */
void pyhyp_python_plan_blocks(int rank, const int64_t shape[], const bool varies[], int64_t largest,
                              plan *p)
{
    int64_t points = 1, row = 1, tail = 1;
    for (int axis = 0; axis < rank; axis++) {
        points *= shape[axis];
        row *= varies[axis] ? 1 : shape[axis];
    }
    const bool by_rows = row >= SHORTEST_ROW;
    const int64_t limit = Py_MIN(largest, by_rows ? row : VARYING_BLOCK);
    for (int last = 0, k = 0; last < 2; last++)
        for (int axis = 0; axis < rank; axis++)
            if (last == (by_rows && !varies[axis]))
                p->axes[k++] = axis;
    for (p->split = rank - 1; p->split > 0 && tail * shape[p->axes[p->split]] <= limit; p->split--)
        tail *= shape[p->axes[p->split]];
    const int64_t length = shape[p->axes[p->split]];
    p->pieces = (length - 1) / (limit / tail) + 1;
    p->blocks = points / tail / length * p->pieces;
}

/* plan(shape, varies, largest): the axes, `split` and `pieces`. */
PyObject *pyhyp_python_plan(PyObject *module, PyObject *args)
{
    PyObject *lengths, *answers;
    int largest;
    (void)module;
    if (!PyArg_ParseTuple(args, "O!O!i", &PyTuple_Type, &lengths, &PyTuple_Type, &answers,
                          &largest))
        return NULL;
    const Py_ssize_t rank = PyTuple_GET_SIZE(lengths);
    int64_t shape[MOST_AXES];
    bool varies[MOST_AXES];
    bool valid = rank > 0 && rank <= MOST_AXES && rank == PyTuple_GET_SIZE(answers) && largest > 0;
    for (int axis = 0; valid && axis < rank; axis++) {
        shape[axis] = PyLong_AsLongLong(PyTuple_GET_ITEM(lengths, axis));
        varies[axis] = PyTuple_GET_ITEM(answers, axis) == Py_True;
        valid = shape[axis] > 0;
    }
    if (!valid)
        return PyErr_Format(PyExc_ValueError, "there are no blocks of this shape");
    plan p;
    char axes[MOST_AXES];
    pyhyp_python_plan_blocks((int)rank, shape, varies, largest, &p);
    for (int k = 0; k < rank; k++)
        axes[k] = (char)p.axes[k];
    return Py_BuildValue("y#iL", axes, rank, p.split, (long long)p.pieces);
}

void pyhyp_python_gather(format type, const char *from, int64_t step, int64_t n, double *to)
{
    for (int64_t i = 0; i < n; i++, from += step)
        for (int part = 0; part <= type.is_complex; part++)
            *to++ = type.is_single ? ((const float *)from)[part] : ((const double *)from)[part];
}

void pyhyp_python_scatter(format type, const double *from, int64_t n, char *to, int64_t step)
{
    for (int64_t i = 0; i < n; i++, to += step)
        for (int part = 0; part <= type.is_complex; part++)
            if (type.is_single)
                ((float *)to)[part] = (float)*from++;
            else
                ((double *)to)[part] = *from++;
}

/* A call of pyhyp_python_broadcast, with its axes in the order of the plan. */
typedef struct layout {
    format type;
    int rank;
    int64_t shape[MOST_AXES];
    int64_t steps[MOST_INPUTS + 1][MOST_AXES]; /* in bytes, of each input and of the outputs */
} layout;

/* Copies the n points from `first` on: from an input to the block, or from that to an output. */
static void transfer(const layout *all, const int64_t steps[], char *data, bool is_input,
                     int64_t first, int64_t n, double *block)
{
    const int last = all->rank - 1;
    for (const int64_t end = first + n; first < end; first += n) {
        char *at = data;
        int64_t index = first;
        for (int axis = last; axis >= 0; index /= all->shape[axis--])
            at += index % all->shape[axis] * steps[axis];
        n = Py_MIN(end - first, all->shape[last] - first % all->shape[last]);
        if (is_input)
            pyhyp_python_gather(all->type, at, steps[last], n, block);
        else
            pyhyp_python_scatter(all->type, block, n, at, steps[last]);
        block += n << all->type.is_complex;
    }
}

/* `room` holds n complex numbers for each array, and then the statuses. */
static void solve(const task *what, const layout *all, const dense arrays[], int64_t first, int n,
                  double *room)
{
    column inputs[MOST_INPUTS];
    double *outputs[MOST_OUTPUTS];
    for (int k = 0; k < what->inputs; k++, room += 2 * n) {
        bool repeats = true;
        for (int axis = 0; axis < all->rank; axis++)
            repeats &= all->steps[k][axis] == 0;
        transfer(all, all->steps[k], arrays[k].data, true, first, repeats ? 1 : n, room);
        inputs[k] = shrunk(room, repeats ? 1 : n, all->type.is_complex);
    }
    for (int k = 0; k < what->outputs; k++, room += 2 * n)
        outputs[k] = room;
    pyhyp_python_solve_block(what, inputs, n, outputs, NULL, (int *)room, NULL);
    for (int k = 0; k < what->outputs; k++)
        transfer(all, all->steps[what->inputs], arrays[what->inputs + k].data, false, first, n,
                 outputs[k]);
}

bool pyhyp_python_broadcast(task what, bool is_single, int rank, const dense arrays[])
{
    /* Axes of length 1 are dropped, and 64 longer ones cannot fit in memory. */
    layout given = {{!(what.flags & PYHYP_REAL), is_single}, 0, {1}, {{0}}};
    const int item_size = (is_single ? sizeof(float) : sizeof(double)) << given.type.is_complex;
    bool varies[MOST_AXES] = {false};
    int64_t points = 1;
    for (int axis = 0; axis < rank; axis++)
        points *= arrays[what.inputs].shape[axis];
    if (points == 0)
        return true;
    for (int axis = 0; axis < rank; axis++) {
        if (arrays[what.inputs].shape[axis] == 1)
            continue;
        for (int k = 0; k <= what.inputs; k++) {
            int64_t step = arrays[k].shape[axis] > 1 ? item_size : 0;
            for (int later = axis + 1; later < rank; later++)
                step *= arrays[k].shape[later];
            given.steps[k][given.rank] = step;
            varies[given.rank] |= step && k < what.inputs - 1;
        }
        given.shape[given.rank++] = arrays[what.inputs].shape[axis];
    }
    given.rank = Py_MAX(given.rank, 1);

    plan p;
    pyhyp_python_plan_blocks(given.rank, given.shape, varies, FIXED_BLOCK, &p);
    layout all = given;
    for (int axis = 0; axis < all.rank; axis++) {
        all.shape[axis] = given.shape[p.axes[axis]];
        for (int k = 0; k <= what.inputs; k++)
            all.steps[k][axis] = given.steps[k][p.axes[axis]];
    }
    const int64_t length = all.shape[p.split], tail = points / (p.blocks / p.pieces) / length;
    const int64_t longest = ((length - 1) / p.pieces + 1) * tail;
    double *room = malloc((what.inputs + what.outputs + 1) * longest * 2 * sizeof *room);
    if (!room)
        return false;
    what.flags |= DERIVATIVES | WHOLE;
    for (int64_t block = 0, first = 0; block < p.blocks; block++) {
        const int64_t piece = block % p.pieces;
        const int64_t n = (length * (piece + 1) / p.pieces - length * piece / p.pieces) * tail;
        solve(&what, &all, arrays, first, (int)n, room);
        first += n;
    }
    free(room);
    return true;
}

/* The same with only numbers and vectors as arguments, for numba. `shapes` has a row an array. */
static int broadcast_flat(double rtol, int function, int flags, int inputs, int outputs, int order,
                          int is_single, int rank, void *const *data, const int64_t *shapes)
{
    dense arrays[MOST_INPUTS + MOST_OUTPUTS];
    for (int k = 0; k < inputs + outputs; k++)
        arrays[k] = (dense){data[k], shapes + k * rank};
    const task what = {rtol, function, flags, inputs, outputs, order, 0, 0, 0};
    return pyhyp_python_broadcast(what, is_single, rank, arrays);
}

/* addresses(): of the routines that numba's code calls, by their symbols. Code that an earlier
 * release left in numba's cache calls the last two. */
PyObject *pyhyp_python_addresses(PyObject *module, PyObject *unused)
{
    (void)module;
    (void)unused;
    typedef unsigned long long address;
    return Py_BuildValue("{sKsKsKsK}", "pyhyp_broadcast_task", (address)(size_t)broadcast_flat,
                         "pyhyp_solve_parts", (address)(size_t)pyhyp_python_solve_parts,
                         "pyhyp_2f1_parts", (address)(size_t)pyhyp_2f1_parts,
                         "pyhyp_2f1_gradient_parts", (address)(size_t)pyhyp_2f1_gradient_parts);
}
