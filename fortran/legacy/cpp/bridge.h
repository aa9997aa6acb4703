/* The private half of the C interface: ../c_legacy.f90, with the same codes. */
#ifndef PYHYP_2008_BRIDGE_H
#define PYHYP_2008_BRIDGE_H

#include <pyhyp.h>

/* Weak, so that a program that links statically may keep a log_Gamma of its own. */
#if defined(__ELF__) || defined(__APPLE__)
#define REPLACEABLE __attribute__((weak))
#else
#define REPLACEABLE
#endif

enum {
    HYP_2F1 = 1, TEST_2F1, PS_ZERO, PS_ONE, PS_INFINITY, PS_REST, GAMMA_INV,
    GAMMA_LOG, GAMMA_INV_DIFF, GAMMA_RATIO_DIFF, TANGENT, LOG_OF_1_PLUS, EXP_MINUS_1
};
enum { LAMBDA2_SR = 1, Y_SEARCH, EXP_MINUS_2X };

extern "C" {
void pyhyp_2008_function(int which, const pyhyp_complex x[5], pyhyp_complex *f);
double pyhyp_2008_coordinate(int which, const pyhyp_ptg *p, double x);
}

#endif
