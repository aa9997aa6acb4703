/* What family.f90 does, through pyhyp.h. */
#include "printing.h"

int main(void)
{
    static pyhyp_complex a[MOST], b[MOST], c[MOST], z[MOST], f[MOST];
    static double ra[MOST], rb[MOST], rc[MOST], x[MOST], real_f[MOST], error[MOST];
    static int status[MOST];
    const pyhyp_options tight = {1e-15, 0, 0}, complement = {0, PYHYP_COMPLEMENT, 0};
    const pyhyp_options combined = {0, PYHYP_ABOVE | PYHYP_REGULARIZED | PYHYP_LOG, 2};
    const pyhyp_options unknown_flag = {0, 1 << 24, 0};
    const pyhyp_options bad_rtol = {2, 0, 0}, bad_order = {0, 0, -1};
    const int codes[] = {PYHYP_OK,        PYHYP_INACCURATE, PYHYP_SINGULAR, PYHYP_OVERFLOW,
                         PYHYP_UNDERFLOW, PYHYP_INVALID,    PYHYP_TOO_LARGE};
    const size_t n = (size_t)read_real();
    read_complex(n, a);
    read_complex(n, b);
    read_complex(n, c);
    read_complex(n, z);

    for (size_t i = 0; i < n; i++) {
        ra[i] = *(double *)&a[i];
        rb[i] = *(double *)&b[i];
        rc[i] = *(double *)&c[i];
        x[i] = *(double *)&z[i];
        show_complex("plain", pyhyp_2f1(a[i], b[i], c[i], z[i]));
        show_complex("above", pyhyp_2f1_value(a[i], b[i], c[i], z[i], PYHYP_ABOVE, 0));
        show_complex("regularized", pyhyp_2f1_regularized(a[i], b[i], c[i], z[i]));
        show_complex("complement", pyhyp_2f1_complement(a[i], b[i], c[i], z[i]));
        show_complex("first", pyhyp_2f1_derivative(a[i], b[i], c[i], z[i], 1));
        show_complex("third", pyhyp_2f1_derivative(a[i], b[i], c[i], z[i], 3));
        show_complex("log", pyhyp_2f1_log(a[i], b[i], c[i], z[i]));
        show_real("real", pyhyp_2f1_real(ra[i], rb[i], rc[i], x[i]));

        pyhyp_2f1_full(a[i], b[i], c[i], z[i], &tight, f, NULL);
        show_complex("tight", f[0]);
        pyhyp_2f1_full(a[i], b[i], c[i], z[i], &combined, f, NULL);
        show_complex("combined", f[0]);
        show_real("status", pyhyp_2f1_full(a[i], b[i], c[i], z[i], NULL, f, error));
        show_complex("full", f[0]);
        show_real("error", error[0]);
        show_real("residual", pyhyp_2f1_residual(a[i], b[i], c[i], z[i], f[0]));
        show_real("spoilt", pyhyp_2f1_residual(a[i], b[i], c[i], z[i], 2.0 * f[0]));
    }

    pyhyp_2f1_array(n, a, b, c, n, z, NULL, f, NULL, NULL);
    show_all("array", n, f);
    pyhyp_2f1_array(1, a, b, c, n, z, &complement, f, error, status);
    show_all("fixed_complement", n, f);
    pyhyp_2f1_real_array(n, ra, rb, rc, n, x, NULL, real_f, NULL, status);
    for (size_t i = 0; i < n; i++)
        show_real("array_real", real_f[i]);
    pyhyp_2f1_array(0, NULL, NULL, NULL, 0, NULL, NULL, NULL, NULL, NULL);

    pyhyp_2f1_array(2, a, b, c, 3, z, NULL, f, error, status);
    show_real("refused_status", status[2]);
    show_real("refused_status", pyhyp_2f1_full(a[0], b[0], c[0], z[0], &unknown_flag, f, NULL));
    show_real("refused_status", pyhyp_2f1_full(a[0], b[0], c[0], z[0], &bad_rtol, f, NULL));
    show_real("refused_status", pyhyp_2f1_full(a[0], b[0], c[0], z[0], &bad_order, f, NULL));
    for (size_t i = 0; i < sizeof codes / sizeof *codes; i++)
        show_real("codes", codes[i]);
    return 0;
}
