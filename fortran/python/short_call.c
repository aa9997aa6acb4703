/* Calls of one block on numbers and plain arrays, to which NumPy's general machinery would add the
 * cost of ten easy points. What is long, unusual or wrong is declined, and Python words errors. */
#include "blocks.h"

#include <math.h>
#include <numpy/arrayscalars.h>

/* So few points, with parameters so small, are done before another thread could use the GIL. */
enum { BRIEF_POINTS = 32, BRIEF_PARAMETER = 32 };

/* The leading fields of a Form of pyhyp/_forms.py. */
enum { FUNCTION, FLAGS, NAMES, SWITCHES, PACK };

typedef struct {
    int type;             /* NumPy's number for it */
    PyArrayObject *array; /* owned; null for a scalar */
    bool varies;
    double number[2];     /* unless it varies */
} operand;

typedef struct {
    task task;
    PyObject *form, *workers, *out; /* there is no form for SciPy's function */
    operand inputs[MOST_INPUTS], *end;
    bool single;
    int type, ndim; /* of the result */
    npy_intp shape[NPY_MAXDIMS], size;
} call;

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

/* The same for a new reference, which may be null. */
static bool take_number(PyObject *object, operand *x)
{
    const bool known = object && read_number(object, x);
    Py_XDECREF(object);
    return known;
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
    else if (PyList_CheckExact(object) && PyList_Size(object) <= VARYING_BLOCK
             && take_number(PySequence_GetItem(object, 0), x))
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
    const bool known =
        x->varies || take_number(PyArray_GETITEM(x->array, PyArray_DATA(x->array)), x);
    x->type = type;
    return known;
}

/* Finds the shape of the result, and says whether that is one block. */
static bool broadcast(call *c)
{
    int64_t shape[MOST_AXES];
    bool varies[MOST_AXES];
    c->ndim = 0;
    c->size = 1;
    for (operand *x = c->inputs; x < c->end; x++)
        for (; x->array && c->ndim < PyArray_NDIM(x->array); c->ndim++) {
            shape[c->ndim] = c->shape[c->ndim] = 1;
            varies[c->ndim] = false;
        }
    if (!c->ndim)
        return true;
    for (operand *x = c->inputs; x < c->end; x++) {
        for (int axis = 0; x->array && axis < PyArray_NDIM(x->array); axis++) {
            const npy_intp length = PyArray_DIM(x->array, axis);
            const int joint = c->ndim - PyArray_NDIM(x->array) + axis;
            varies[joint] |= x + 1 < c->end && length > 1 && PyArray_STRIDE(x->array, axis) != 0;
            if (length == 1 || length == shape[joint])
                continue;
            if (shape[joint] != 1 || length > FIXED_BLOCK || (c->size *= length) > FIXED_BLOCK)
                return false;
            shape[joint] = c->shape[joint] = length;
        }
    }
    plan p;
    pyhyp_python_plan_blocks(c->ndim, shape, varies, FIXED_BLOCK, &p);
    return p.blocks == 1;
}

/* Reads the inputs, and says whether the call is one for this file. */
static bool accepts(call *c, PyObject *const inputs[])
{
    bool any_complex = false, all_single = true;
    for (operand *x = c->inputs; x < c->end; x++) {
        if (!read_operand(*inputs++, x))
            return false;
        any_complex |= PyTypeNum_ISCOMPLEX(x->type);
        all_single &= x->type == NPY_FLOAT || x->type == NPY_CFLOAT;
    }
    /* For SciPy's function, NumPy takes a loop in single precision only for an exact match. */
    const operand *x = c->inputs;
    c->single = !c->form && all_single && x[0].type == x[1].type && x[0].type == x[2].type
        && (x[0].type == NPY_FLOAT || x[3].type == NPY_CFLOAT);
    if (c->task.flags & TYPED && !any_complex)
        c->task.flags |= PYHYP_REAL;
    c->type = c->task.flags & PYHYP_REAL ? NPY_DOUBLE : NPY_CDOUBLE;
    if ((any_complex && c->type == NPY_DOUBLE) || !broadcast(c))
        return false;
    if (c->out == Py_None)
        return true;
    PyArrayObject *out = (PyArrayObject *)c->out;
    return !(c->task.flags & (FULL | GRADIENT)) && !c->single && PyArray_CheckExact(c->out)
        && PyArray_ISWRITEABLE(out) && PyArray_TYPE(out) == c->type && PyArray_NDIM(out) == c->ndim
        && PyArray_CompareLists(PyArray_DIMS(out), c->shape, c->ndim);
}

static int double_type(const operand *x)
{
    return PyTypeNum_ISCOMPLEX(x->type) ? NPY_CDOUBLE : NPY_DOUBLE;
}

/* Gives an operand that varies the shape of the result, in contiguous doubles. */
static bool make_column(const call *c, operand *x)
{
    if (!x->varies || (x->type == double_type(x) && PyArray_ISCARRAY_RO(x->array)
                       && PyArray_SIZE(x->array) == c->size))
        return true;
    PyArrayObject *given = x->array;
    x->array = (PyArrayObject *)PyArray_SimpleNew(c->ndim, c->shape, double_type(x));
    const bool made = x->array && PyArray_CopyInto(x->array, given) == 0;
    Py_DECREF(given);
    return made;
}

static int solve(const call *c, double *const outputs[], double *error, int *status)
{
    column inputs[MOST_INPUTS], *next = inputs;
    bool brief = c->size <= BRIEF_POINTS && !(c->task.flags & GRADIENT);
    for (const operand *x = c->inputs; x < c->end; x++, next++) {
        *next = (column){x->varies ? PyArray_DATA(x->array) : x->number, x->varies ? c->size : 1,
                         PyTypeNum_ISCOMPLEX(x->type)};
        if (x + 1 == c->end)
            break;
        if (x->varies)
            *next = shrunk(next->data, next->size, next->is_complex);
        brief &= !x->varies && fabs(x->number[0]) + fabs(x->number[1]) <= BRIEF_PARAMETER;
    }
    PyThreadState *thread = brief ? NULL : PyEval_SaveThread();
    const int unsettled =
        pyhyp_python_solve_block(&c->task, inputs, (int)c->size, outputs, error, status, NULL);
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

static PyObject *tuple_of(PyObject *const items[], int count)
{
    PyObject *tuple = PyTuple_New(count);
    for (int k = 0; tuple && k < count; k++) {
        if (items[k])
            PyTuple_SET_ITEM(tuple, k, Py_NewRef(items[k]));
        else
            Py_CLEAR(tuple);
    }
    return tuple;
}

/* Python finishes the deferred points, on threads, and warns. It gets a copy of the statuses. */
static bool follow_up(const call *c, PyObject *const parts[], int count, const int *status)
{
    PyObject *inputs[MOST_INPUTS];
    for (int k = 0; k < c->task.inputs; k++) {
        const operand *x = &c->inputs[k];
        inputs[k] = x->varies ? Py_NewRef(x->array) : numpy_scalar(double_type(x), x->number);
    }
    PyObject *forms = PyImport_ImportModule("pyhyp._forms");
    PyObject *done = !forms ? NULL : PyObject_CallMethod(
        forms, "finish", "OidONNy#", c->form ? c->form : Py_None, c->task.flags, c->task.rtol,
        c->workers, tuple_of(inputs, c->task.inputs), tuple_of(parts, count), (const char *)status,
        (Py_ssize_t)(c->size * sizeof *status));
    for (int k = 0; k < c->task.inputs; k++)
        Py_XDECREF(inputs[k]);
    Py_XDECREF(forms);
    Py_XDECREF(done);
    return done != NULL;
}

/* These two set the parts of the result: the outputs, and under FULL the error and the status. */
static bool on_scalars(const call *c, PyObject *parts[], int count)
{
    double f[MOST_OUTPUTS][2], error;
    int status;
    const int unsettled = solve(c, (double *[]){f[0], f[1], f[2], f[3], f[4]}, &error, &status);
    for (int k = 0; k < count; k++) {
        parts[k] = k < c->task.outputs  ? numpy_scalar(c->type, f[k])
                 : k == c->task.outputs ? numpy_scalar(NPY_DOUBLE, &error)
                                        : PyLong_FromLong(status);
        if (!parts[k])
            return false;
    }
    return !unsettled || c->task.flags & FULL || follow_up(c, parts, count, &status);
}

static bool on_arrays(call *c, PyObject *parts[], int count)
{
    const int outputs = c->task.outputs;
    double *data[MOST_OUTPUTS + 2] = {NULL};
    for (operand *x = c->inputs; x < c->end; x++)
        if (!make_column(c, x))
            return false;
    for (int k = 0; k < count; k++) {
        const int type = k < outputs ? c->type : k == outputs ? NPY_DOUBLE : NPY_INT;
        if (!(parts[k] = PyArray_SimpleNew(c->ndim, c->shape, type)))
            return false;
        data[k] = PyArray_DATA((PyArrayObject *)parts[k]);
    }
    int few[1024], *allocated = NULL, *status = count > outputs ? (int *)data[outputs + 1] : few;
    if (status == few && c->size * sizeof *few > sizeof few
        && !(status = allocated = PyMem_Malloc(c->size * sizeof *status))) {
        PyErr_NoMemory();
        return false;
    }
    const bool filled =
        !solve(c, data, data[outputs], status) || follow_up(c, parts, count, status);
    PyMem_Free(allocated);
    return filled;
}

/* NumPy's cast would warn of an overflow, which SciPy does not. */
static PyObject *rounded(const call *c, PyObject *result)
{
    const bool is_complex = c->type == NPY_CDOUBLE;
    PyArrayObject *narrow =
        (PyArrayObject *)PyArray_SimpleNew(c->ndim, c->shape, is_complex ? NPY_CFLOAT : NPY_FLOAT);
    if (!narrow)
        return NULL;
    double scalar[2];
    if (!c->ndim)
        PyArray_ScalarAsCtype(result, scalar);
    pyhyp_python_scatter((format){is_complex, true},
                         c->ndim ? PyArray_DATA((PyArrayObject *)result) : scalar, c->size,
                         PyArray_DATA(narrow), PyArray_ITEMSIZE(narrow));
    return PyArray_Return(narrow);
}

/* `c` has its task and its objects. The rest is not zeroed, which a scalar would feel. */
static PyObject *short_call(call *c, PyObject *const inputs[])
{
    for (c->end = c->inputs; c->end < c->inputs + c->task.inputs; c->end++)
        c->end->array = NULL;

    PyObject *result = NULL, *parts[MOST_OUTPUTS + 2] = {NULL};
    const int count = c->task.outputs + (c->task.flags & FULL ? 2 : 0);
    if (!accepts(c, inputs)) {
        if (!PyErr_Occurred() || PyErr_ExceptionMatches(PyExc_Exception)) {
            PyErr_Clear();
            result = Py_NewRef(Py_NotImplemented);
        }
    } else if (c->ndim ? on_arrays(c, parts, count) : on_scalars(c, parts, count)) {
        if (count > 1)
            result = PyObject_Vectorcall(PyTuple_GET_ITEM(c->form, PACK), parts, count, NULL);
        else if (c->out == Py_None)
            result = c->single ? rounded(c, parts[0]) : Py_NewRef(parts[0]);
        /* By way of a new array, since `out` may overlap an input. */
        else if (PyArray_CopyObject((PyArrayObject *)c->out, parts[0]) == 0)
            result = Py_NewRef(c->out);
    }
    for (int k = 0; k < count; k++)
        Py_XDECREF(parts[k]);
    for (operand *x = c->inputs; x < c->end; x++)
        Py_XDECREF(x->array);
    return result;
}

PyObject *pyhyp_python_short_scipy(PyObject *const inputs[4], PyObject *out)
{
    call c;
    c.task = scipy_task(TYPED);
    c.form = NULL;
    c.workers = Py_None;
    c.out = out;
    return short_call(&c, inputs);
}

static bool is_side(PyObject *cut, const char side[5])
{
    return PyUnicode_CheckExact(cut) && PyUnicode_IS_COMPACT_ASCII(cut)
        && PyUnicode_GET_LENGTH(cut) == 5 && memcmp(PyUnicode_DATA(cut), side, 5) == 0;
}

static bool is_workers(PyObject *object)
{
    int overflow;
    if (!PyLong_CheckExact(object))
        return object == Py_None;
    const long workers = PyLong_AsLongAndOverflow(object, &overflow);
    return !overflow && (workers > 0 || workers == -1);
}

/* call(form, *inputs, *switches, rtol, cut, workers, out): any public function. What is declined
 * here goes to the method `general` of the form. */
PyObject *pyhyp_python_call(PyObject *module, PyObject *const *args, Py_ssize_t count)
{
    enum { RTOL, CUT, WORKERS, OUT, OPTIONS };
    (void)module;
    if (count < 1 || !PyTuple_Check(args[0]) || PyTuple_GET_SIZE(args[0]) <= PACK)
        return PyErr_Format(PyExc_TypeError, "the first argument must be a form");
    PyObject *form = args[0], *switches = PyTuple_GET_ITEM(form, SWITCHES);
    call c;
    task *what = &c.task;
    what->function = (int)PyLong_AsLong(PyTuple_GET_ITEM(form, FUNCTION));
    what->flags = (int)PyLong_AsLong(PyTuple_GET_ITEM(form, FLAGS));
    what->inputs = (int)PyTuple_GET_SIZE(PyTuple_GET_ITEM(form, NAMES));
    what->order = what->method = what->isa = what->top_rung = 0;
    what->outputs = what->flags & GRADIENT ? 1 + what->inputs : 1;
    if (count != 1 + what->inputs + PyTuple_GET_SIZE(switches) + OPTIONS)
        return PyErr_Format(PyExc_TypeError, "the arguments are not those of the form");

    PyObject *const *options = args + count - OPTIONS;
    bool plain = PyFloat_Check(options[RTOL]) && is_workers(options[WORKERS]);
    for (Py_ssize_t k = 0; k < PyTuple_GET_SIZE(switches); k++) {
        PyObject *given = args[1 + what->inputs + k];
        plain &= given == Py_True || given == Py_False;
        what->flags |= given == Py_True ? PyLong_AsLong(PyTuple_GET_ITEM(switches, k)) : 0;
    }
    if (!is_side(options[CUT], "below")) {
        plain &= is_side(options[CUT], "above");
        what->flags |= PYHYP_ABOVE;
    }
    if (plain && (what->rtol = PyFloat_AS_DOUBLE(options[RTOL])) >= 1e-15 && what->rtol < 1) {
        c.form = form;
        c.workers = options[WORKERS];
        c.out = options[OUT];
        PyObject *result = short_call(&c, args + 1);
        if (result != Py_NotImplemented)
            return result;
        Py_DECREF(result);
    }
    PyObject *general = PyObject_GetAttrString(form, "general");
    PyObject *result = general ? PyObject_Vectorcall(general, args + 1, count - 1, NULL) : NULL;
    Py_XDECREF(general);
    return result;
}
