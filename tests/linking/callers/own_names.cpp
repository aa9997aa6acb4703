// A program that declares hyp_2F1, and has functions of its own under other names of the 2008 code.
#include <complex>
#include <cstdio>

typedef std::complex<double> Complex;

Complex hyp_2F1(const Complex &, const Complex &, const Complex &, const Complex &);
Complex log_Gamma(const Complex &) { return 1; }
Complex Gamma_inv(const Complex &) { return 2; }

int main()
{
    std::printf("theirs %g %g\n", log_Gamma(3).real(), Gamma_inv(3).real());
    std::printf("ours %.17g\n", hyp_2F1(1, 1, 2, -1).real());
}
