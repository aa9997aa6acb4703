/* The scalar call from Python. Checking the types in Python and passing through f2py's general
 * conversions would cost about as much as an easy point does. */
#define NO_IMPORT_ARRAY
#include "fortranobject.h"

#include <numpy/arrayscalars.h>
#include <stdbool.h>

#include "pyhyp.h"

static bool read_number(PyObject *object, Py_complex *number)
{
    number->imag = 0;
    if (PyFloat_Check(object)) {
        number->real = PyFloat_AS_DOUBLE(object);
    } else if (PyComplex_Check(object)) {
        *number = PyComplex_AsCComplex(object);
    } else if (PyLong_Check(object) || PyArray_IsScalar(object, Long)
               || PyArray_IsScalar(object, Int) || PyArray_IsScalar(object, Float)) {
        number->real = PyFloat_AsDouble(object);
        if (PyErr_Occurred()) {
            PyErr_Clear();
            return false;
        }
    } else {
        return false;
    }
    return true;
}

static bool is_text(PyObject *object, const char *text)
{
    return PyUnicode_Check(object) && PyUnicode_CompareWithASCIIString(object, text) == 0;
}

static PyObject *numpy_scalar(const double parts[2], bool real)
{
    PyArray_Descr *type = PyArray_DescrFromType(real ? NPY_DOUBLE : NPY_CDOUBLE);
    PyObject *scalar = PyArray_Scalar((void *)parts, type, NULL);
    Py_DECREF(type);
    return scalar;
}

/* scalar(flags, order, a, b, c, z, rtol, cut, workers, out) -> (value, error, status)
 *
 * Gives None unless every argument is plain and good. The general path then takes the call, and
 * words any error. */
PyObject *pyhyp_python_scalar(PyObject *module, PyObject *const *args, Py_ssize_t count)
{
    enum { FLAGS, ORDER, A, B, C, Z, RTOL, CUT, WORKERS, OUT, COUNT };
    (void)module;
    if (count != COUNT || args[OUT] != Py_None || !PyFloat_Check(args[RTOL]))
        Py_RETURN_NONE;

    int flags = (int)PyLong_AsLong(args[FLAGS]);
    const int order = (int)PyLong_AsLong(args[ORDER]);
    if (PyErr_Occurred())
        return NULL;
    const bool real = flags & PYHYP_REAL;

    Py_complex x[4];
    for (int i = 0; i < 4; i++)
        if (!read_number(args[A + i], &x[i]) || (real && PyComplex_Check(args[A + i])))
            Py_RETURN_NONE;

    if (!is_text(args[CUT], "below")) {
        if (!is_text(args[CUT], "above"))
            Py_RETURN_NONE;
        flags |= PYHYP_ABOVE;
    }

    int overflow;
    if (args[WORKERS] != Py_None
        && !(PyLong_CheckExact(args[WORKERS])
             && PyLong_AsLongAndOverflow(args[WORKERS], &overflow) > 0))
        Py_RETURN_NONE;

    /* Zero is the C interface's word for the default. Other bad values show in the status. */
    const double rtol = PyFloat_AS_DOUBLE(args[RTOL]);
    if (rtol == 0)
        Py_RETURN_NONE;

    double result[3];
    int status;
    Py_BEGIN_ALLOW_THREADS
    status = pyhyp_2f1_parts(x[0].real, x[0].imag, x[1].real, x[1].imag, x[2].real, x[2].imag,
                             x[3].real, x[3].imag, rtol, flags, order, result);
    Py_END_ALLOW_THREADS

    PyObject *value = numpy_scalar(result, real);
    PyObject *error = PyFloat_FromDouble(result[2]);
    PyObject *code = PyLong_FromLong(status);
    PyObject *point = value && error && code ? PyTuple_Pack(3, value, error, code) : NULL;
    Py_XDECREF(value);
    Py_XDECREF(error);
    Py_XDECREF(code);
    return point;
}

/* For numba, which calls the C interface directly. */
PyObject *pyhyp_python_parts_address(PyObject *module, PyObject *unused)
{
    (void)module;
    (void)unused;
    return PyLong_FromSize_t((size_t)pyhyp_2f1_parts);
}
