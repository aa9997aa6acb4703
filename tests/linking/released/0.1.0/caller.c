/* Passes this release's options, flags and handle. F(1, 1; 2; z) = -log(1 - z)/z. */
#include <complex.h>
#include <stdio.h>

#include <pyhyp.h>

int main(void)
{
    const pyhyp_options options = {1e-14, PYHYP_ABOVE | PYHYP_COMPLEMENT | PYHYP_LOG, 0};
    const pyhyp_complex a = 1, c = 2, z = -0.5;
    pyhyp_complex f;
    pyhyp_ptg *p = pyhyp_ptg_new(1, 0, 1, 1, 4, 0);

    pyhyp_2f1_array(1, &a, &a, &c, 1, &z, &options, &f, NULL, NULL);
    printf("options %.17g %.17g\n", creal(f), cimag(f));
    printf("log_2 %.17g %.17g\n", pyhyp_2f1_real(1, 1, 2, -1),
           creal(pyhyp_2f1_derivative(1, 1, 2, -1, 1)) + 0.5);
    printf("well %.17g %.17g\n", pyhyp_ptg_y(p, 1), pyhyp_ptg_potential(p, 1));
    pyhyp_ptg_free(p);
    return 0;
}
