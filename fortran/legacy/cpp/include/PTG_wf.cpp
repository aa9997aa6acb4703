// pyhyp's stand-in for the PTG source of Michel and Stoitsov's 2008 program. It only declares, so
// any number of files may include it. With a parameter out of range, every result is NaN.
#ifndef PYHYP_2008_PTG_WF_CPP
#define PYHYP_2008_PTG_WF_CPP

#include "hyp_2F1.cpp"

// Only the six parameters, so that it may be copied freely, and threads may share it.
class PTG_class {
public:
    PTG_class(double kin_fact_value, int l_value, double Lambda_value, double s_value,
              double nu_value, double a_value);

    double operator()(double r) const; // the potential
    double effective_mass(double r) const;
    double effective_mass_der(double r) const;

    double Lambda2_sr_function(double y) const;
    double y_search(double Lambda2_sr) const; // 1 where the lower bound on y exceeds 0.99
    double exp_minus_2x_iterative(double Lambda2_sr) const;

    double kin_fact;
    int l;
    double Lambda, s, nu, a;
};

// The momentum of pole n.
std::complex<double> k_PTG_calc(int n, int l, double Lambda, double s, double nu, double a,
                                double kin_fact);

// States on the table r, with their constants. A state that misses its accuracy is NaN.
void PTG_pole(const PTG_class &V, int n, int points, const double r[], std::complex<double> &C0,
              std::complex<double> &Cplus, std::complex<double> u[], std::complex<double> du[],
              std::complex<double> d2u[]);
void PTG_scat(const PTG_class &V, const std::complex<double> &k, int points, const double r[],
              std::complex<double> &C0, std::complex<double> &Cplus, std::complex<double> &Cminus,
              std::complex<double> u[], std::complex<double> du[], std::complex<double> d2u[]);

// The residual of the radial equation at one radius.
double PTG_test_calc(const PTG_class &V, const std::complex<double> &k, double r,
                     const std::complex<double> &u, const std::complex<double> &du,
                     const std::complex<double> &d2u);

#endif
