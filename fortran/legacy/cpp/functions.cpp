// The functions of complex_functions.H and hyp_2F1.cpp.
#include <hyp_2F1.cpp>

#include "bridge.h"

namespace {

using Complex = std::complex<double>;

template <class... Arguments> Complex forward(int which, const Arguments &...arguments)
{
    const Complex x[5] = {arguments...};
    Complex f;
    pyhyp_2008_function(which, x, &f);
    return f;
}

} // namespace

REPLACEABLE double inf_norm(const Complex &z)
{
    return std::fmax(std::fabs(z.real()), std::fabs(z.imag()));
}

REPLACEABLE Complex tanz(const Complex &z) { return forward(TANGENT, z); }
REPLACEABLE Complex log1p(const Complex &z) { return forward(LOG_OF_1_PLUS, z); }
REPLACEABLE Complex expm1(const Complex &z) { return forward(EXP_MINUS_1, z); }
REPLACEABLE Complex Gamma_inv(const Complex &z) { return forward(GAMMA_INV, z); }
REPLACEABLE Complex log_Gamma(const Complex &z) { return forward(GAMMA_LOG, z); }

REPLACEABLE Complex Gamma_inv_diff_eps(const Complex &z, const Complex &eps)
{
    return forward(GAMMA_INV_DIFF, z, eps);
}

REPLACEABLE Complex Gamma_ratio_diff_small_eps(const Complex &z, const Complex &eps)
{
    return forward(GAMMA_RATIO_DIFF, z, eps);
}

REPLACEABLE Complex hyp_2F1(const Complex &a, const Complex &b, const Complex &c, const Complex &z)
{
    return forward(HYP_2F1, a, b, c, z);
}

REPLACEABLE double test_2F1(const Complex &a, const Complex &b, const Complex &c, const Complex &z,
                            const Complex &f)
{
    return forward(TEST_2F1, a, b, c, z, f).real();
}

REPLACEABLE Complex hyp_PS_zero(const Complex &a, const Complex &b, const Complex &c,
                                const Complex &z)
{
    return forward(PS_ZERO, a, b, c, z);
}

REPLACEABLE Complex hyp_PS_one(const Complex &a, const Complex &b, const Complex &c,
                               const Complex &mzp1)
{
    return forward(PS_ONE, a, b, c, mzp1);
}

REPLACEABLE Complex hyp_PS_infinity(const Complex &a, const Complex &b, const Complex &c,
                                    const Complex &z)
{
    return forward(PS_INFINITY, a, b, c, z);
}

REPLACEABLE Complex hyp_PS_complex_plane_rest(const Complex &a, const Complex &b, const Complex &c,
                                              const Complex &z)
{
    return forward(PS_REST, a, b, c, z);
}
