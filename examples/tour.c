/* One value of 2F1, many at once, and the first poles of a PTG potential.
 *
 *     cc tour.c $(pkg-config --cflags --libs pyhyp) -o tour && ./tour
 */
#include <complex.h>
#include <stdio.h>

#include <pyhyp.h>

int main(void)
{
    const double complex a = 0.3 + 0.5 * I, b = 0.7, c = 1.4;

    const double complex one = pyhyp_2f1(a, b, c, 2 + I);
    printf("F(2+i) = %.15f %+.15fi\n", creal(one), cimag(one));

    /* With one set of parameters, the work that depends on them alone is shared. */
    enum { POINTS = 3 };
    const double complex z[POINTS] = {-5, 0.5, 3};
    const pyhyp_options options = {.rtol = 1e-15, .flags = PYHYP_ABOVE};
    double complex f[POINTS];
    double error[POINTS];
    int status[POINTS];
    pyhyp_2f1_array(1, &a, &b, &c, POINTS, z, &options, f, error, status);
    for (int i = 0; i < POINTS; i++)
        printf("F(%g) = %.15f %+.15fi, error %.0e, status %d\n", creal(z[i]), creal(f[i]),
               cimag(f[i]), error[i], status[i]);

    pyhyp_ptg *p = pyhyp_ptg_new(0.0482, 1, 7.0, 0.04, 4.8, 0.1);
    if (!p)
        return 1;
    for (int n = 0; n < 4; n++) {
        static const char *const kinds[] = {"none", "bound", "antibound", "virtual", "resonant"};
        double complex k;
        const int kind = pyhyp_ptg_pole_momentum(p, n, &k);
        printf("k(%d) = %.15f %+.15fi, %s\n", n, creal(k), cimag(k), kinds[kind]);
    }
    pyhyp_ptg_free(p);
    return 0;
}
