// pyhyp's stand-in for the 2F1 source of Michel and Stoitsov's 2008 program. It only declares, so
// any number of files may include it. Where that program stopped or hung, these give NaN.
#ifndef PYHYP_2008_HYP_2F1_CPP
#define PYHYP_2008_HYP_2F1_CPP

#include "complex_functions.H"

// 2F1(a, b; c; z), from below on the cut.
std::complex<double> hyp_2F1(const std::complex<double> &a, const std::complex<double> &b,
                             const std::complex<double> &c, const std::complex<double> &z);

// The residual of the hypergeometric equation for the value f.
double test_2F1(const std::complex<double> &a, const std::complex<double> &b,
                const std::complex<double> &c, const std::complex<double> &z,
                const std::complex<double> &f);

// 2F1 by one expansion: for |z| < 1, |mzp1| < 1 with mzp1 = 1 - z, |z| > 1, and |z| near 1.
std::complex<double> hyp_PS_zero(const std::complex<double> &a, const std::complex<double> &b,
                                 const std::complex<double> &c, const std::complex<double> &z);
std::complex<double> hyp_PS_one(const std::complex<double> &a, const std::complex<double> &b,
                                const std::complex<double> &c, const std::complex<double> &mzp1);
std::complex<double> hyp_PS_infinity(const std::complex<double> &a, const std::complex<double> &b,
                                     const std::complex<double> &c, const std::complex<double> &z);
std::complex<double> hyp_PS_complex_plane_rest(const std::complex<double> &a,
                                               const std::complex<double> &b,
                                               const std::complex<double> &c,
                                               const std::complex<double> &z);

// (1/Gamma(z) - 1/Gamma(z + eps))/eps
std::complex<double> Gamma_inv_diff_eps(const std::complex<double> &z,
                                        const std::complex<double> &eps);

// (Gamma(z + eps)/Gamma(z) - 1)/eps, for both parts of eps within 0.1.
std::complex<double> Gamma_ratio_diff_small_eps(const std::complex<double> &z,
                                                const std::complex<double> &eps);

#endif
