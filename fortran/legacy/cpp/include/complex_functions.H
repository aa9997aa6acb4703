// pyhyp's stand-in for the header of Michel and Stoitsov's 2008 program, for C++98 and later.
// It defines no macro but its guard, because such programs have macros of their own.
#ifndef PYHYP_2008_COMPLEX_FUNCTIONS_H
#define PYHYP_2008_COMPLEX_FUNCTIONS_H

#include <cmath>
#include <complex>
#include <cstdlib>
#include <iostream>

// The larger of the moduli of the two parts.
double inf_norm(const std::complex<double> &z);
std::complex<double> tanz(const std::complex<double> &z);
std::complex<double> log1p(const std::complex<double> &z);
std::complex<double> expm1(const std::complex<double> &z);

// 1/Gamma(z), and the logarithm of Gamma(z): from above on the negative axis, NaN at a pole.
std::complex<double> Gamma_inv(const std::complex<double> &z);
std::complex<double> log_Gamma(const std::complex<double> &z);

#endif
