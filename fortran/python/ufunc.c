/* Makes NumPy ufuncs whose calls and long loops pass through pyhyp/_ufuncs.py.
 *
 * A loop sees one run of points and not the call, so it cannot warn once or lay out a grid for
 * threads and tables. Each ufunc's `vectorcall` slot, its only way in, is therefore wrapped. */
#include "extension.h"

#include <numpy/ufuncobject.h>
#include <time.h>

enum { MOST_LOOPS = 8, SHORT_RUN = 256 };

/* The items of a ufunc's `obj`. */
enum { NAME, DOC, TYPES, ON_CALL, ON_RUN };

typedef struct {
    PyUFuncObject *ufunc;
    const char *types;
    bool as_scipy;
} loop_data;

/* What a ufunc points to. NumPy frees it, as the ufunc's `ptr`. */
typedef struct {
    PyUFuncGenericFunction functions[MOST_LOOPS];
    void *data[MOST_LOOPS];
    loop_data loops[MOST_LOOPS];
} tables;

static vectorcallfunc numpy_vectorcall;

/* A loop cannot stop NumPy. After an exception it lets the remaining runs pass. */
static _Thread_local bool failed;

static bool is_single(int type)
{
    return type == NPY_FLOAT || type == NPY_CFLOAT;
}

static int parts_of(int type)
{
    return PyTypeNum_ISCOMPLEX(type) ? 2 : 1;
}

/* A run of SciPy's function, such as `where` leaves. False, with nothing stored, if it is hard. */
static bool settle_short_run(const char *types, char **args, int n, const npy_intp *steps)
{
    const int parts = parts_of(types[INPUTS]);
    const pyhyp_options options = {.flags = AS_SCIPY | (parts == 1 ? PYHYP_REAL : 0)};
    double columns[INPUTS][2 * SHORT_RUN], f[2 * SHORT_RUN];
    const double *inputs[INPUTS];
    int sizes[INPUTS], status[SHORT_RUN];

    for (int k = 0; k < INPUTS; k++) {
        inputs[k] = columns[k];
        sizes[k] = steps[k] ? n : 1;
        for (int i = 0; i < sizes[k]; i++) {
            const void *x = args[k] + i * steps[k];
            for (int j = 0; j < parts; j++)
                columns[k][i * parts + j] = j >= parts_of(types[k]) ? 0
                                          : is_single(types[k])     ? ((const float *)x)[j]
                                                                    : ((const double *)x)[j];
        }
        if (k < 3 && is_constant(columns[k], sizes[k], parts * sizeof(double)))
            sizes[k] = 1;
    }
    if (pyhyp_python_solve(&options, sizes, inputs, n, f, NULL, status))
        return false;
    for (int i = 0; i < n; i++) {
        void *y = args[INPUTS] + i * steps[INPUTS];
        for (int j = 0; j < parts; j++) {
            if (is_single(types[INPUTS]))
                ((float *)y)[j] = (float)f[i * parts + j];
            else
                ((double *)y)[j] = f[i * parts + j];
        }
    }
    return true;
}

/* Hands Python a view of each operand. An input that only repeats itself has one element. */
static bool run_in_python(const loop_data *loop, char **args, npy_intp n, const npy_intp *steps)
{
    PyObject *views = PyTuple_New(loop->ufunc->nargs);
    for (int k = 0; views && k < loop->ufunc->nargs; k++) {
        const bool is_input = k < loop->ufunc->nin;
        PyArray_Descr *type = PyArray_DescrFromType(loop->types[k]);
        const bool repeats = is_input && (steps[k] == 0
            || (steps[k] == PyDataType_ELSIZE(type) && is_constant(args[k], n, steps[k])));
        const npy_intp length = repeats ? 1 : n;
        PyObject *view = PyArray_NewFromDescr(&PyArray_Type, type, 1, &length, &steps[k], args[k],
                                              is_input ? 0 : NPY_ARRAY_WRITEABLE, NULL);
        if (view)
            PyTuple_SET_ITEM(views, k, view);
        else
            Py_CLEAR(views);
    }
    PyObject *on_run = PyTuple_GET_ITEM(loop->ufunc->obj, ON_RUN);
    PyObject *done = views ? PyObject_Call(on_run, views, NULL) : NULL;
    Py_XDECREF(views);
    Py_XDECREF(done);
    return done != NULL;
}

/* True every 16th of a second. To take the GIL for each run could mean a wait for each. */
static bool is_time_for_signals(void)
{
    static _Thread_local int64_t last;
    struct timespec now;
    timespec_get(&now, TIME_UTC);
    const int64_t before = last;
    last = (int64_t)now.tv_sec * 16 + now.tv_nsec / 62500000;
    return last != before;
}

static void run(char **args, const npy_intp *lengths, const npy_intp *steps, void *data)
{
    const loop_data *loop = data;
    const npy_intp n = lengths[0];
    if (failed || n == 0)
        return;
    const bool settled =
        loop->as_scipy && n <= SHORT_RUN && settle_short_run(loop->types, args, (int)n, steps);
    if (!settled || is_time_for_signals()) {
        const PyGILState_STATE gil = PyGILState_Ensure();
        failed = settled ? PyErr_CheckSignals() < 0 : !run_in_python(loop, args, n, steps);
        PyGILState_Release(gil);
    }
    PyUFunc_clearfperr(); /* overflow and NaN show in the value */
}

static PyObject *call_in_python(PyObject *ufunc, PyObject *const *args, size_t count,
                                PyObject *keywords)
{
    PyObject *on_call = PyTuple_GET_ITEM(((PyUFuncObject *)ufunc)->obj, ON_CALL);
    PyObject *method = PyMethod_New(on_call, ufunc);
    PyObject *result = method ? PyObject_Vectorcall(method, args, count, keywords) : NULL;
    Py_XDECREF(method);
    return result;
}

static PyObject *call_as_scipy(PyObject *ufunc, PyObject *const *args, size_t count,
                               PyObject *keywords)
{
    const Py_ssize_t named = keywords ? PyTuple_GET_SIZE(keywords) : 0;
    const Py_ssize_t outputs = PyVectorcall_NARGS(count) + named - INPUTS;
    const bool names_out =
        named == 1 && PyUnicode_CompareWithASCIIString(PyTuple_GET_ITEM(keywords, 0), "out") == 0;
    if (named ? names_out && outputs == 1 : outputs == 0 || outputs == 1) {
        PyObject *result = pyhyp_python_short_scipy(args, outputs ? args[INPUTS] : Py_None);
        if (result != Py_NotImplemented)
            return result;
        Py_DECREF(result);
    }
    return call_in_python(ufunc, args, count, keywords);
}

/* by_numpy(ufunc, *operands, **keywords): the call as NumPy alone would make it. */
PyObject *pyhyp_python_by_numpy(PyObject *module, PyObject *const *args, Py_ssize_t count,
                                PyObject *keywords)
{
    (void)module;
    if (!numpy_vectorcall || count < 1 || !Py_IS_TYPE(args[0], &PyUFunc_Type))
        return PyErr_Format(PyExc_TypeError, "the first argument must be a ufunc");
    PyObject *result = numpy_vectorcall(args[0], args + 1, count - 1, keywords);
    failed = false;
    if (PyErr_Occurred())
        Py_CLEAR(result);
    return result;
}

/* make_ufunc(name, doc, types, on_call, on_run, nin, nout, as_scipy)
 *
 * `types` has a byte for each operand of each loop. on_call(ufunc, *operands, **keywords) answers
 * a call, and on_run(*inputs, *outputs) a run of a loop. With `as_scipy`, short ones stay in C. */
PyObject *pyhyp_python_make_ufunc(PyObject *module, PyObject *args)
{
    const char *name, *doc, *types;
    Py_ssize_t length;
    PyObject *on_call, *on_run;
    int nin, nout, as_scipy;
    (void)module;
    if (PyUFunc_ImportUFuncAPI() < 0
        || !PyArg_ParseTuple(args, "ssy#OOiip", &name, &doc, &types, &length, &on_call, &on_run,
                             &nin, &nout, &as_scipy))
        return NULL;
    if (nin < 1 || nout < 1 || length > MOST_LOOPS * (nin + nout))
        return PyErr_Format(PyExc_ValueError, "too few operands or too many loops");

    const int count = (int)length / (nin + nout);
    tables *t = PyArray_malloc(sizeof *t);
    if (!t)
        return PyErr_NoMemory();
    for (int i = 0; i < count; i++) {
        t->functions[i] = run;
        t->data[i] = &t->loops[i];
    }
    PyUFuncObject *ufunc = (PyUFuncObject *)PyUFunc_FromFuncAndData(
        t->functions, t->data, types, count, nin, nout, PyUFunc_None, name, doc, 0);
    if (!ufunc) {
        PyArray_free(t);
        return NULL;
    }
    for (int i = 0; i < count; i++)
        t->loops[i] = (loop_data){ufunc, types + i * (nin + nout), as_scipy};
    ufunc->ptr = t;
    ufunc->obj = Py_NewRef(args);
    numpy_vectorcall = ufunc->vectorcall;
    ufunc->vectorcall = as_scipy ? call_as_scipy : call_in_python;
    return (PyObject *)ufunc;
}
