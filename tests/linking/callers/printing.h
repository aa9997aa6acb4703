/* Reading and labelled printing for the callers that are compiled both as C and as C++. */
#include <stdio.h>
#include <stdlib.h>

#include <pyhyp.h>

enum { MOST = 200 };

static inline double read_real(void)
{
    double x;
    if (scanf("%lf", &x) != 1)
        exit(1);
    return x;
}

static inline void read_complex(size_t n, pyhyp_complex *z)
{
    double *parts = (double *)z;
    for (size_t i = 0; i < n; i++)
        if (scanf(" (%lf,%lf)", parts + 2 * i, parts + 2 * i + 1) != 2)
            exit(1);
}

static inline void show_real(const char *label, double x)
{
    printf("%s %.17g\n", label, x);
}

static inline void show_complex(const char *label, pyhyp_complex z)
{
    show_real(label, ((const double *)&z)[0]);
    show_real(label, ((const double *)&z)[1]);
}

static inline void show_all(const char *label, size_t n, const pyhyp_complex *z)
{
    for (size_t i = 0; i < n; i++)
        show_complex(label, z[i]);
}
