/* What gradient.f90 does, through pyhyp.h. */
#include "printing.h"

int main(void)
{
    static pyhyp_complex a[MOST], b[MOST], c[MOST], z[MOST], g[5][MOST], one[5];
    static double ra[MOST], rb[MOST], rc[MOST], x[MOST], r[5][MOST], error[MOST];
    static int status[MOST];
    const pyhyp_options log_above = {0, PYHYP_ABOVE | PYHYP_LOG, 0}, with_order = {0, 0, 1};
    const size_t n = (size_t)read_real();
    double parts[11];
    read_complex(n, a);
    read_complex(n, b);
    read_complex(n, c);
    read_complex(n, z);

    for (size_t i = 0; i < n; i++) {
        ra[i] = *(double *)&a[i];
        rb[i] = *(double *)&b[i];
        rc[i] = *(double *)&c[i];
        x[i] = *(double *)&z[i];
        pyhyp_2f1_gradient(a[i], b[i], c[i], z[i], NULL, one, NULL);
        for (int k = 0; k < 5; k++)
            g[k][i] = one[k];
    }
    for (int k = 0; k < 5; k++)
        show_all("point", n, g[k]);
    pyhyp_2f1_gradient_array(n, a, b, c, n, z, &log_above, g[0], g[1], g[2], g[3], g[4], error,
                             status);
    for (int k = 0; k < 5; k++)
        show_all("log_above", n, g[k]);
    for (size_t i = 0; i < n; i++) {
        show_real("error", error[i]);
        show_real("status", status[i]);
    }
    pyhyp_2f1_gradient_array(1, a, b, c, n, z, NULL, g[0], g[1], g[2], g[3], g[4], NULL, NULL);
    for (int k = 0; k < 5; k++)
        show_all("fixed", n, g[k]);
    pyhyp_2f1_gradient_real_array(n, ra, rb, rc, n, x, NULL, r[0], r[1], r[2], r[3], r[4], NULL,
                                  status);
    for (size_t i = 0; i < 5 * n; i++)
        show_real("real", r[i / n][i % n]);
    for (size_t i = 0; i < n; i++)
        show_real("real_status", status[i]);
    pyhyp_2f1_gradient_parts(-1, 0, 4, 0, 1, 0, 0.5, 0, 0, PYHYP_LOG | PYHYP_REAL, parts);
    for (int k = 0; k < 5; k++)
        show_real("negative_log", parts[2 * k]);

    pyhyp_2f1_gradient_array(0, NULL, NULL, NULL, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL,
                             NULL);
    pyhyp_2f1_gradient_array(2, a, b, c, 3, z, NULL, g[0], g[1], g[2], g[3], g[4], NULL, status);
    show_real("refused_status", status[2]);
    show_real("refused_status", pyhyp_2f1_gradient(a[0], b[0], c[0], z[0], &with_order, one, NULL));
    return 0;
}
