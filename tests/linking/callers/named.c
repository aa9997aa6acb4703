/* The same as named.f90, in C and C++. */
#include "printing.h"

int main(void)
{
    const pyhyp_options logarithm = {0, PYHYP_LOG, 0};
    const pyhyp_options foreign_flag = {0, PYHYP_COMPLEMENT, 0}, order = {0, 0, 1};
    const pyhyp_options log_tail = {0, PYHYP_LOG | PYHYP_REGULARIZED | PYHYP_UPPER, 0};
    const double parts[4] = {0.75, 0.5, -3, 1}, x[2] = {0.75, -3}, real_one = 1, real_two = 2;
    const pyhyp_complex one = 1, two = 2;
    pyhyp_complex z[2], f[2];
    double y[3], g[4];
    int status[2], i;

    memcpy((void *)z, parts, sizeof z);
    for (i = 0; i < 2; i++) {
        show_complex("gegenbauer", pyhyp_gegenbauer_c(two, one, z[i]));
        show_complex("complex", pyhyp_jacobi_p(two, one, one, z[i]));
        show_real("real", pyhyp_jacobi_p_real(2, 1, 1, x[i]));
        pyhyp_jacobi_p_parts(2, 0, 1, 0, 1, 0, x[i], 0, 0, PYHYP_LOG, y);
        show_real("log", y[0]);
        show_real("status", pyhyp_jacobi_p_full(two, one, one, z[i], NULL, f + i, NULL));
    }
    show_all("complex", 2, f);
    pyhyp_jacobi_p_array(1, &two, &one, &one, 2, z, NULL, f, NULL, status);
    show_all("complex", 2, f);
    pyhyp_jacobi_p_real_array(1, &real_two, &real_one, &real_one, 2, x, NULL, y, NULL, NULL);
    show_real("real", y[0]);
    show_real("real", y[1]);
    pyhyp_jacobi_p_real_array(1, &real_two, &real_one, &real_one, 2, x, &logarithm, y, NULL, NULL);
    show_real("log", y[0]);
    show_real("log", y[1]);
    show_real("beta", pyhyp_beta_inc_real(2, 1, x[0]));
    pyhyp_beta_inc_gradient_real_array(1, &real_two, &real_one, 1, x, &log_tail, g, g + 1, g + 2,
                                       g + 3, y, status);
    show_real("beta", g[0]);
    show_real("beta", g[1]);
    show_real("beta", g[3]);
    show_real("refused", pyhyp_jacobi_p_full(two, one, one, z[0], &foreign_flag, f, NULL));
    show_real("refused", pyhyp_jacobi_p_full(two, one, one, z[0], &order, f, NULL));
    return 0;
}
