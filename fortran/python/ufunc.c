/* Makes NumPy ufuncs whose calls and long loops pass through pyhyp/_ufuncs.py.
 *
 * A loop sees one run of points and not the call, so it cannot warn once or lay out a grid for
 * threads and tables. Each ufunc's `vectorcall` slot, its only way in, is therefore wrapped. */
#include "blocks.h"

#include <numpy/ufuncobject.h>

enum { MOST_LOOPS = 8, SHORT_RUN = 256, LONGEST_COPY = 8 * FIXED_BLOCK };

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

static format format_of(int type)
{
    return (format){PyTypeNum_ISCOMPLEX(type), type == NPY_FLOAT || type == NPY_CFLOAT};
}

/* A run of SciPy's function, such as `where` leaves. False, with nothing stored, if it is hard. */
static bool settle_short_run(const char *types, char **args, int n, const npy_intp *steps)
{
    enum { Z = 3, F };
    const task what = scipy_task(PyTypeNum_ISCOMPLEX(types[F]) ? 0 : PYHYP_REAL);
    double room[F + 1][2 * SHORT_RUN];
    column inputs[F];
    int status[SHORT_RUN];
    for (int k = 0; k < F; k++) {
        inputs[k] = (column){room[k], steps[k] ? n : 1, PyTypeNum_ISCOMPLEX(types[k])};
        pyhyp_python_gather(format_of(types[k]), args[k], steps[k], inputs[k].size, room[k]);
        if (k < Z)
            inputs[k] = shrunk(room[k], inputs[k].size, inputs[k].is_complex);
    }
    if (pyhyp_python_solve_block(&what, inputs, n, (double *[]){room[F]}, NULL, status, NULL))
        return false;
    pyhyp_python_scatter(format_of(types[F]), room[F], n, args[F], steps[F]);
    return true;
}

/* Copies between an array and the n items at `data`. */
static bool copy(PyObject *own, char *data, npy_intp n, npy_intp step, bool to_data)
{
    PyArrayObject *array = (PyArrayObject *)own;
    PyArrayObject *view = (PyArrayObject *)PyArray_New(&PyArray_Type, 1, &n, PyArray_TYPE(array),
                                                       &step, data, 0, NPY_ARRAY_WRITEABLE, NULL);
    const bool copied =
        view && PyArray_CopyInto(to_data ? view : array, to_data ? array : view) == 0;
    Py_XDECREF(view);
    return copied;
}

/* Python gets copies, because a traceback can keep its arrays after NumPy has freed the buffers of
 * the loop. An input that only repeats itself has one element. */
static bool run_in_python(const loop_data *loop, char **args, npy_intp first, npy_intp n,
                          const npy_intp *steps)
{
    const int nin = loop->ufunc->nin, nargs = loop->ufunc->nargs;
    PyObject *arrays = PyTuple_New(nargs);
    bool good = arrays != NULL;
    for (int k = 0; good && k < nargs; k++) {
        char *data = args[k] + first * steps[k];
        PyArray_Descr *type = PyArray_DescrFromType(loop->types[k]);
        const npy_intp size = PyDataType_ELSIZE(type);
        const bool repeats = k < nin
            && (steps[k] == 0 || (steps[k] == size && !memcmp(data, data + size, (n - 1) * size)));
        npy_intp length = repeats ? 1 : n;
        PyObject *array = PyArray_Empty(1, &length, type, 0);
        PyTuple_SET_ITEM(arrays, k, array);
        good = array && (k >= nin || copy(array, data, length, steps[k], false));
    }
    PyObject *on_run = PyTuple_GET_ITEM(loop->ufunc->obj, ON_RUN);
    PyObject *done = good ? PyObject_Call(on_run, arrays, NULL) : NULL;
    good = done != NULL;
    for (int k = nin; good && k < nargs; k++)
        good = copy(PyTuple_GET_ITEM(arrays, k), args[k] + first * steps[k], n, steps[k], true);
    Py_XDECREF(arrays);
    Py_XDECREF(done);
    return good;
}

/* True every 16th of a second. To take the GIL for each run could mean a wait for each. */
static bool is_time_for_signals(void)
{
    static _Thread_local int64_t last;
#if PY_VERSION_HEX < 0x030D0000
    const int64_t nanoseconds = _PyTime_GetMonotonicClock();
#else
    PyTime_t nanoseconds;
    PyTime_MonotonicRaw(&nanoseconds);
#endif
    const int64_t before = last;
    last = nanoseconds / 62500000;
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
        failed = PyErr_CheckSignals() < 0;
        for (npy_intp first = 0; !settled && !failed && first < n; first += LONGEST_COPY)
            failed = !run_in_python(loop, args, first, Py_MIN(n - first, LONGEST_COPY), steps);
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
    enum { INPUTS = 4 };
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
