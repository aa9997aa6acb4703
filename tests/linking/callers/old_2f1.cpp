// A program in the manner of those written for the 2008 C++ code. It includes the old files, or
// with DECLARED has declarations of its own. Each line of input is a name and five arguments.
#include <complex>
#include <cstdio>
#include <iostream>
#include <string>

using namespace std;

#define SIGN(a) (((a) < 0) ? (-1) : (1))

#ifdef DECLARED
typedef const complex<double> &in;
complex<double> hyp_2F1(in, in, in, in), hyp_PS_zero(in, in, in, in), hyp_PS_one(in, in, in, in);
complex<double> hyp_PS_infinity(in, in, in, in), hyp_PS_complex_plane_rest(in, in, in, in);
complex<double> Gamma_inv(in), log_Gamma(in), tanz(in), log1p(in), expm1(in);
complex<double> Gamma_inv_diff_eps(in, in), Gamma_ratio_diff_small_eps(in, in);
double test_2F1(in, in, in, in, in), inf_norm(in);
#else
#include "complex_functions.H"
#include "hyp_2F1.cpp"
#endif

// With scanf's rules, because a stream reads no NaN.
static complex<double> next_number()
{
    double re = 0, im = 0;
    return scanf(" (%lf,%lf)", &re, &im) == 2 ? complex<double>(re, im) : 0;
}

int main()
{
    cout.precision(17);
    for (string name; cin >> name;) {
        const complex<double> a = next_number(), b = next_number(), c = next_number();
        const complex<double> z = next_number(), f = next_number();
        complex<double> v;
        if (name == "hyp") v = hyp_2F1(a, b, c, z);
        if (name == "test") v = test_2F1(a, b, c, z, f);
        if (name == "zero") v = hyp_PS_zero(a, b, c, z);
        if (name == "one") v = hyp_PS_one(a, b, c, z);
        if (name == "infinity") v = hyp_PS_infinity(a, b, c, z);
        if (name == "rest") v = hyp_PS_complex_plane_rest(a, b, c, z);
        if (name == "inverse") v = Gamma_inv(a);
        if (name == "log" || name == "logfun") v = log_Gamma(a);
        if (name == "g") v = Gamma_inv_diff_eps(a, b);
        if (name == "h") v = Gamma_ratio_diff_small_eps(a, b);
        if (name == "norm") v = inf_norm(a);
        if (name == "tan") v = tanz(a);
        if (name == "log1p") v = log1p(a);
        if (name == "expm1") v = expm1(a);
        cout << "value " << real(v) << ' ' << imag(v) << endl;
    }
}
