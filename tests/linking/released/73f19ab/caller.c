/* Calls what this release added: the gradient. F(a, b; b; z) = (1 - z)^-a. */
#include <complex.h>
#include <stdio.h>

#include <pyhyp.h>

int main(void)
{
    const pyhyp_options options = {1e-14, PYHYP_LOG, 0};
    const double a = 3, b = 2, x = 0.5;
    double real[5], parts[11];
    pyhyp_complex g[5];

    pyhyp_2f1_gradient(a, b, b, x, &options, g, NULL);
    pyhyp_2f1_gradient_real_array(1, &a, &b, &b, 1, &x, &options, real, real + 1, real + 2,
                                  real + 3, real + 4, NULL, NULL);
    pyhyp_2f1_gradient_parts(a, 0, b, 0, b, 0, x, 0, 0, PYHYP_LOG, parts);
    printf("da %.17g %.17g %.17g\n", creal(g[1]), real[1], parts[2]);
    printf("dz %.17g %.17g %.17g\n", creal(g[4]), real[4], parts[8]);
    return 0;
}
