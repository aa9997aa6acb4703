/* Calls of one block on numbers and plain arrays, to which NumPy's general machinery would add the
 * cost of ten easy points. What is long, unusual or wrong is declined, and Python words errors. */
#include "extension.h"

#include <math.h>
#include <numpy/arrayscalars.h>

/* So few points, with parameters so small, are done before another thread could use the GIL. */
enum { BRIEF_POINTS = 32, BRIEF_PARAMETER = 32 };

typedef struct {
    int type;             /* NumPy's number for it */
    PyArrayObject *array; /* owned; null for a scalar */
    bool varies;
    double number[2];     /* unless it varies */
} operand;

typedef struct {
    pyhyp_options options;
    bool full, gradient, single;
    PyObject *workers, *out;
    operand inputs[INPUTS];
    int ndim;
    npy_intp shape[NPY_MAXDIMS], size;
} call;

static PyObject *in_python(const char *name)
{
    static PyObject *module;
    if (!module && !(module = PyImport_ImportModule("pyhyp._call")))
        return NULL;
    return PyObject_GetAttrString(module, name);
}

static bool read_number(PyObject *object, operand *x)
{
    x->type = NPY_DOUBLE;
    x->number[1] = 0;
    if (PyFloat_CheckExact(object) || Py_IS_TYPE(object, &PyDoubleArrType_Type)) {
        x->number[0] = PyFloat_AS_DOUBLE(object);
    } else if (PyLong_CheckExact(object) || PyBool_Check(object)) {
        x->number[0] = PyLong_AsDouble(object);
        return x->number[0] != -1 || !PyErr_Occurred();
    } else if (PyComplex_CheckExact(object) || Py_IS_TYPE(object, &PyCDoubleArrType_Type)) {
        x->type = NPY_CDOUBLE;
        x->number[0] = PyComplex_RealAsDouble(object);
        x->number[1] = PyComplex_ImagAsDouble(object);
    } else {
        return false;
    }
    return true;
}

static bool read_operand(PyObject *object, operand *x)
{
    x->varies = false;
    if (PyArray_CheckExact(object))
        x->array = (PyArrayObject *)Py_NewRef(object);
    else if (read_number(object, x))
        return true;
    else if (PyArray_IsScalar(object, Generic))
        x->array = (PyArrayObject *)PyArray_FromScalar(object, NULL);
    else if (PyList_CheckExact(object) && PyList_GET_SIZE(object) <= VARYING_BLOCK
             && PyList_GET_SIZE(object) && read_number(PyList_GET_ITEM(object, 0), x))
        x->array = (PyArrayObject *)PyArray_FROM_O(object);
    if (!x->array)
        return false;

    const int type = PyArray_TYPE(x->array);
    if (!PyTypeNum_ISNUMBER(type) || type == NPY_LONGDOUBLE || type == NPY_CLONGDOUBLE)
        return false;
    for (int axis = 0; axis < PyArray_NDIM(x->array); axis++) {
        if (PyArray_DIM(x->array, axis) == 0)
            return false;
        x->varies |= PyArray_DIM(x->array, axis) > 1 && PyArray_STRIDE(x->array, axis) != 0;
    }
    bool known = true;
    if (!x->varies) {
        PyObject *item = PyArray_GETITEM(x->array, PyArray_DATA(x->array));
        known = item && read_number(item, x);
        Py_XDECREF(item);
    }
    x->type = type;
    return known;
}

static bool broadcast(call *c)
{
    c->ndim = 0;
    c->size = 1;
    for (operand *x = c->inputs; x < c->inputs + INPUTS; x++)
        while (x->array && c->ndim < PyArray_NDIM(x->array))
            c->shape[c->ndim++] = 1;
    for (operand *x = c->inputs; x < c->inputs + INPUTS; x++) {
        for (int axis = 0; x->array && axis < PyArray_NDIM(x->array); axis++) {
            const npy_intp length = PyArray_DIM(x->array, axis);
            npy_intp *joint = &c->shape[c->ndim - PyArray_NDIM(x->array) + axis];
            if (length == 1 || length == *joint)
                continue;
            if (*joint != 1 || length > FIXED_BLOCK || (c->size *= length) > FIXED_BLOCK)
                return false;
            *joint = length;
        }
    }
    return true;
}

static int working_type(const call *c)
{
    return c->options.flags & PYHYP_REAL ? NPY_DOUBLE : NPY_CDOUBLE;
}

/* Reads the inputs, and says whether the call is one for this file. */
static bool accepts(call *c, PyObject *const inputs[INPUTS])
{
    bool any_complex = false, all_single = true;
    for (int i = 0; i < INPUTS; i++) {
        operand *x = &c->inputs[i];
        if (!read_operand(inputs[i], x))
            return false;
        any_complex |= PyTypeNum_ISCOMPLEX(x->type);
        all_single &= x->type == NPY_FLOAT || x->type == NPY_CFLOAT;
    }
    if (c->options.flags & AS_SCIPY) {
        /* NumPy takes a loop in single precision only for an exact match. */
        const operand *x = c->inputs;
        c->single = all_single && x[0].type == x[1].type && x[0].type == x[2].type
            && (x[0].type == NPY_FLOAT || x[3].type == NPY_CFLOAT);
        c->options.flags |= any_complex ? 0 : PYHYP_REAL;
    }
    if ((any_complex && c->options.flags & PYHYP_REAL) || !broadcast(c))
        return false;
    for (int i = 0; i < INPUTS; i++) {
        const operand *x = &c->inputs[i];
        if (x->varies && i < 3 && c->size > VARYING_BLOCK)
            return false;
        if (x->varies && c->size >= 2 * SHORTEST_ROW && PyArray_SIZE(x->array) != c->size)
            return false;
    }
    if (c->out == Py_None)
        return true;
    PyArrayObject *out = (PyArrayObject *)c->out;
    return !c->full && !c->single && PyArray_CheckExact(c->out) && PyArray_ISWRITEABLE(out)
        && PyArray_TYPE(out) == working_type(c) && PyArray_NDIM(out) == c->ndim
        && PyArray_CompareLists(PyArray_DIMS(out), c->shape, c->ndim);
}

/* Gives an operand that varies the shape of the result and the type and layout of the core. */
static bool make_column(const call *c, operand *x)
{
    if (x->type == working_type(c) && PyArray_ISCARRAY_RO(x->array)
        && PyArray_SIZE(x->array) == c->size)
        return true;
    PyArrayObject *given = x->array;
    x->array = (PyArrayObject *)PyArray_SimpleNew(c->ndim, c->shape, working_type(c));
    const bool made = x->array && PyArray_CopyInto(x->array, given) == 0;
    Py_DECREF(given);
    return made;
}

/* `f` has one output, or those of a gradient. */
static int solve(const call *c, double *const f[], double *error, int *status)
{
    const double *inputs[INPUTS];
    int sizes[INPUTS];
    bool brief = c->size <= BRIEF_POINTS && c->options.order <= BRIEF_PARAMETER && !c->gradient;
    for (int i = 0; i < INPUTS; i++) {
        const operand *x = &c->inputs[i];
        inputs[i] = x->varies ? PyArray_DATA(x->array) : x->number;
        sizes[i] = x->varies ? (int)c->size : 1;
        if (i == 3)
            break;
        if (x->varies && is_constant(inputs[i], c->size, PyArray_ITEMSIZE(x->array)))
            sizes[i] = 1;
        brief &= !x->varies && fabs(x->number[0]) + fabs(x->number[1]) <= BRIEF_PARAMETER;
    }
    PyThreadState *thread = brief ? NULL : PyEval_SaveThread();
    const int n = (int)c->size;
    const int unsettled = c->gradient
        ? pyhyp_python_solve_gradient(&c->options, sizes, inputs, n, f, status)
        : pyhyp_python_solve(&c->options, sizes, inputs, n, f[0], error, status);
    if (thread)
        PyEval_RestoreThread(thread);
    return unsettled;
}

static PyObject *numpy_scalar(int type, const double *parts)
{
    PyObject *x = type == NPY_DOUBLE ? PyArrayScalar_New(Double) : PyArrayScalar_New(CDouble);
    if (x && type == NPY_DOUBLE)
        PyArrayScalar_VAL(x, Double) = parts[0];
    else if (x)
        memcpy(&PyArrayScalar_VAL(x, CDouble), parts, 2 * sizeof *parts);
    return x;
}

/* Python finishes the deferred points, on threads, and warns. */
static bool follow_up(const call *c, PyObject *result, const int *status)
{
    PyObject *inputs[INPUTS];
    for (int i = 0; i < INPUTS; i++) {
        const operand *x = &c->inputs[i];
        inputs[i] = x->varies ? Py_NewRef(x->array) : numpy_scalar(working_type(c), x->number);
    }
    const int flags = c->options.flags | (c->full ? FULL : 0) | (c->gradient ? GRADIENT : 0);
    PyObject *arguments = Py_BuildValue(
        "(iid)O(NNNN)Oy#", flags, c->options.order, c->options.rtol, c->workers, inputs[0],
        inputs[1], inputs[2], inputs[3], result, (const char *)status,
        (Py_ssize_t)(c->size * sizeof *status));
    PyObject *finish = arguments ? in_python("finish") : NULL;
    PyObject *done = finish ? PyObject_Call(finish, arguments, NULL) : NULL;
    Py_XDECREF(arguments);
    Py_XDECREF(finish);
    Py_XDECREF(done);
    return done != NULL;
}

static PyObject *on_scalars(const call *c)
{
    double f[2], error;
    int status;
    const int unsettled = solve(c, (double *[]){f}, c->full ? &error : NULL, &status);
    PyObject *value = numpy_scalar(working_type(c), f);
    if (c->full)
        return Py_BuildValue("NNi", value, numpy_scalar(NPY_DOUBLE, &error), status);
    if (value && unsettled && !follow_up(c, value, &status))
        Py_CLEAR(value);
    return value;
}

static void *data_of(PyObject *array)
{
    return PyArray_DATA((PyArrayObject *)array);
}

static bool make_columns(call *c)
{
    for (operand *x = c->inputs; x < c->inputs + INPUTS; x++)
        if (x->varies && !make_column(c, x))
            return false;
    return true;
}

/* Completes `result`, which owns the outputs. `status` is null unless it is one of them. */
static bool fill(const call *c, PyObject *result, double *const f[], double *error, int *status)
{
    int few[1024], *allocated = NULL;
    if (!status && c->size * sizeof *few <= sizeof few) {
        status = few;
    } else if (!status && !(status = allocated = PyMem_Malloc(c->size * sizeof *status))) {
        PyErr_NoMemory();
        return false;
    }
    const bool filled = !solve(c, f, error, status) || follow_up(c, result, status);
    PyMem_Free(allocated);
    return filled;
}

static PyObject *on_arrays(call *c)
{
    PyObject *result = make_columns(c) ? PyArray_SimpleNew(c->ndim, c->shape, working_type(c))
                                       : NULL;
    if (!result)
        return NULL;

    double *f = data_of(result), *error = NULL;
    int *status = NULL;
    if (c->full) {
        result = Py_BuildValue("NNN", result, PyArray_SimpleNew(c->ndim, c->shape, NPY_DOUBLE),
                               PyArray_SimpleNew(c->ndim, c->shape, NPY_INT));
        if (!result)
            return NULL;
        error = data_of(PyTuple_GET_ITEM(result, 1));
        status = data_of(PyTuple_GET_ITEM(result, 2));
    }
    if (!fill(c, result, &f, error, status))
        Py_CLEAR(result);
    return result;
}

/* A list of the value and its partials. */
static PyObject *gradient(call *c)
{
    PyObject *result = make_columns(c) ? PyList_New(GRADIENT_PARTS) : NULL;
    double *parts[GRADIENT_PARTS];
    for (int k = 0; result && k < GRADIENT_PARTS; k++) {
        PyObject *part = PyArray_SimpleNew(c->ndim, c->shape, NPY_CDOUBLE);
        PyList_SET_ITEM(result, k, part);
        if (part)
            parts[k] = data_of(part);
        else
            Py_CLEAR(result);
    }
    if (result && !fill(c, result, parts, NULL, NULL))
        Py_CLEAR(result);
    for (int k = 0; result && !c->ndim && k < GRADIENT_PARTS; k++) {
        PyObject *part = numpy_scalar(NPY_CDOUBLE, parts[k]);
        if (!part || PyList_SetItem(result, k, part) < 0)
            Py_CLEAR(result);
    }
    return result;
}

/* NumPy's cast would warn of an overflow, which SciPy does not. */
static PyObject *rounded(const call *c, PyObject *result)
{
    const bool real = working_type(c) == NPY_DOUBLE;
    PyObject *narrow = PyArray_SimpleNew(c->ndim, c->shape, real ? NPY_FLOAT : NPY_CFLOAT);
    if (!narrow)
        return NULL;
    double scalar[2];
    if (!c->ndim)
        PyArray_ScalarAsCtype(result, scalar);
    const double *from = c->ndim ? data_of(result) : scalar;
    float *to = data_of(narrow);
    for (npy_intp i = 0; i < (real ? 1 : 2) * c->size; i++)
        to[i] = (float)from[i];
    return PyArray_Return((PyArrayObject *)narrow);
}

static PyObject *short_call(pyhyp_options options, PyObject *const inputs[INPUTS],
                            PyObject *workers, PyObject *out)
{
    call c; /* not zeroed, which a scalar would feel */
    c.options = options;
    c.options.flags &= ~(FULL | GRADIENT);
    c.gradient = options.flags & GRADIENT;
    c.full = options.flags & FULL;
    c.single = false;
    c.workers = workers;
    c.out = out;
    for (int i = 0; i < INPUTS; i++)
        c.inputs[i].array = NULL;

    PyObject *result = NULL;
    if (accepts(&c, inputs)) {
        result = c.gradient ? gradient(&c) : c.ndim ? on_arrays(&c) : on_scalars(&c);
        if (result && c.single)
            Py_SETREF(result, rounded(&c, result));
        /* By way of a new array, since `out` may overlap an input. */
        if (result && out != Py_None) {
            const bool stored = PyArray_CopyObject((PyArrayObject *)out, result) == 0;
            Py_SETREF(result, stored ? Py_NewRef(out) : NULL);
        }
    } else if (!PyErr_Occurred() || PyErr_ExceptionMatches(PyExc_Exception)) {
        PyErr_Clear();
        result = Py_NewRef(Py_NotImplemented);
    }
    for (int i = 0; i < INPUTS; i++)
        Py_XDECREF(c.inputs[i].array);
    return result;
}

PyObject *pyhyp_python_short_scipy(PyObject *const inputs[INPUTS], PyObject *out)
{
    return short_call((pyhyp_options){.flags = AS_SCIPY}, inputs, Py_None, out);
}

static bool is_text(PyObject *object, const char *text)
{
    return PyUnicode_Check(object) && PyUnicode_CompareWithASCIIString(object, text) == 0;
}

static bool is_workers(PyObject *object)
{
    int overflow;
    if (!PyLong_CheckExact(object))
        return object == Py_None;
    const long workers = PyLong_AsLongAndOverflow(object, &overflow);
    return !overflow && (workers > 0 || workers == -1);
}

/* call(flags, order, a, b, c, z, rtol, cut, workers, out): a member of the family. What is declined
 * here goes to `general` in pyhyp/_call.py. With the flag FULL: the value, error and status.
 * With GRADIENT: the value and its partials. */
PyObject *pyhyp_python_call(PyObject *module, PyObject *const *args, Py_ssize_t count)
{
    enum { FLAGS, ORDER, A, RTOL = A + INPUTS, CUT, WORKERS, OUT, COUNT };
    (void)module;
    if (count == COUNT && PyFloat_Check(args[RTOL]) && is_workers(args[WORKERS])) {
        const bool below = is_text(args[CUT], "below");
        const pyhyp_options options = {
            .rtol = PyFloat_AS_DOUBLE(args[RTOL]),
            .flags = (int)PyLong_AsLong(args[FLAGS]) | (below ? 0 : PYHYP_ABOVE),
            .order = (int)PyLong_AsLong(args[ORDER]),
        };
        if ((options.flags == -1 || options.order == -1) && PyErr_Occurred())
            return NULL;
        if (options.rtol >= 1e-15 && options.rtol < 1 && (below || is_text(args[CUT], "above"))) {
            PyObject *result = short_call(options, args + A, args[WORKERS], args[OUT]);
            if (result != Py_NotImplemented)
                return result;
            Py_DECREF(result);
        }
    }
    PyObject *general = in_python("general");
    PyObject *result = general ? PyObject_Vectorcall(general, args, count, NULL) : NULL;
    Py_XDECREF(general);
    return result;
}

/* For numba, which calls the C interface directly. */
PyObject *pyhyp_python_parts_address(PyObject *module, PyObject *unused)
{
    (void)module;
    (void)unused;
    return PyLong_FromSize_t((size_t)pyhyp_2f1_parts);
}
