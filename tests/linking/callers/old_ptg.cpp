// The PTG half of the 2008 C++ code, included, or with DECLARED declared by the program itself.
#include <complex>
#include <iostream>

using namespace std;

#define SIGN(a) (((a) < 0) ? (-1) : (1))

#ifdef DECLARED
class PTG_class {
public:
    PTG_class(const double, const int, const double, const double, const double, const double);
    double operator()(const double) const;
    double effective_mass(const double) const;
    double effective_mass_der(const double) const;
    double Lambda2_sr_function(const double) const;
    double y_search(const double) const;
    double exp_minus_2x_iterative(const double) const;

    const double kin_fact;
    const int l;
    const double Lambda, s, nu, a;
};
typedef complex<double> cd;
cd k_PTG_calc(int, int, double, double, double, double, double);
void PTG_pole(const PTG_class &, int, int, const double[], cd &, cd &, cd[], cd[], cd[]);
void PTG_scat(const PTG_class &, const cd &, int, const double[], cd &, cd &, cd &, cd[], cd[], cd[]);
double PTG_test_calc(const PTG_class &, const cd &, double, const cd &, const cd &, const cd &);
#else
#include "complex_functions.H"
#include "PTG_wf.cpp"
#endif

static void show(const char *label, int n, const complex<double> *z)
{
    for (int i = 0; i < n; i++)
        cout << label << ' ' << real(z[i]) << ' ' << imag(z[i]) << endl;
}

int main()
{
    double kin_fact, Lambda, s, nu, a, r[50];
    int l, n, N;
    complex<double> k, C[3], u[150];
    cin >> kin_fact >> l >> Lambda >> s >> nu >> a >> n >> k >> N;
    cout.precision(17);

    const complex<double> kn = k_PTG_calc(n, l, Lambda, s, nu, a, kin_fact);
    show("k", 1, &kn);
    class PTG_class V(kin_fact, l, Lambda, s, nu, a);
    for (int i = 0; i < N && cin >> r[i]; i++) {
        const double t = Lambda * Lambda * s * r[i];
        cout << "potential " << V(r[i]) << "\nmass " << V.effective_mass(r[i]) << "\nslope "
             << V.effective_mass_der(r[i]) << "\ny " << V.y_search(t) << "\ndecay "
             << V.exp_minus_2x_iterative(t) << endl;
    }
    cout << "scaled " << V.Lambda2_sr_function(0.5) << endl;

    complex<double> *du = u + N, *d2u = du + N;
    PTG_pole(V, n, N, r, C[0], C[1], u, du, d2u);
    show("pole", 3 * N, u);
    show("pole_constants", 2, C);
    PTG_scat(V, k, N, r, C[0], C[1], C[2], u, du, d2u);
    show("scat", 3 * N, u);
    show("scat_constants", 3, C);
    for (int i = 0; i < N; i++)
        cout << "residual " << PTG_test_calc(V, k, r[i], u[i], du[i], d2u[i]) << "\nspoilt "
             << PTG_test_calc(V, k, r[i], 2.0 * u[i], du[i], d2u[i]) << endl;
}
