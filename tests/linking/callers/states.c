/* What states.f90 does, through pyhyp.h. */
#include "printing.h"

/* Two states are computed in a call; the second is the one asked for. */
static void show_second(const char *label, size_t points, pyhyp_complex u[3][MOST])
{
    for (int order = 0; order < 3; order++)
        show_all(label, points, u[order] + points);
}

int main(void)
{
    static pyhyp_complex u[3][MOST], constants[3][2], k[2], found;
    static double r[MOST], t[MOST];
    const int kinds[] = {PYHYP_PTG_NO_POLE, PYHYP_PTG_BOUND, PYHYP_PTG_ANTIBOUND,
                         PYHYP_PTG_VIRTUAL, PYHYP_PTG_RESONANT};
    double given[6];
    int n[2] = {0, 0}, status[2];
    for (int i = 0; i < 6; i++)
        given[i] = read_real();
    n[1] = (int)read_real();
    k[0] = 1;
    read_complex(1, k + 1);
    const size_t points = (size_t)read_real();
    pyhyp_ptg *p = pyhyp_ptg_new(given[0], (int)given[1], given[2], given[3], given[4], given[5]);

    for (size_t i = 0; i < points; i++) {
        r[i] = read_real();
        show_real("y", pyhyp_ptg_y(p, r[i]));
        show_real("potential", pyhyp_ptg_potential(p, r[i]));
        show_real("mass", pyhyp_ptg_effective_mass(p, r[i]));
        show_real("slope", pyhyp_ptg_effective_mass_derivative(p, r[i]));
    }
    show_real("kind", pyhyp_ptg_pole_momentum(p, n[1], &found));
    show_complex("k", found);
    for (int i = 0; i < 5; i++)
        show_real("kinds", kinds[i]);
    pyhyp_ptg_s_matrix(p, 1, k + 1, &found);
    show_complex("s_matrix", found);
    show_real("phase_shift", pyhyp_ptg_phase_shift(p, *(double *)&k[1]));

    pyhyp_ptg_pole(p, 2, n, points, r, u[0], u[1], u[2], constants[0], constants[1], status);
    show_second("pole", points, u);
    show_complex("pole_constants", constants[0][1]);
    show_complex("pole_constants", constants[1][1]);
    show_real("status", status[1]);

    pyhyp_ptg_scat(p, 2, k, points, r, u[0], u[1], u[2], constants[0], constants[1], constants[2],
                   status);
    show_second("scat", points, u);
    for (int i = 0; i < 3; i++)
        show_complex("scat_constants", constants[i][1]);
    show_real("status", status[1]);

    pyhyp_ptg_scat(p, 1, k + 1, points, r, u[0], u[1], u[2], NULL, NULL, NULL, status);
    pyhyp_ptg_residual(p, k + 1, points, r, u[0], u[1], u[2], t);
    for (size_t i = 0; i < points; i++) {
        show_real("residual", t[i]);
        u[0][i] *= 2.0;
    }
    pyhyp_ptg_residual(p, k + 1, points, r, u[0], u[1], u[2], t);
    for (size_t i = 0; i < points; i++)
        show_real("spoilt", t[i]);

    show_real("null", p == NULL);
    pyhyp_ptg_free(p);
    return 0;
}
