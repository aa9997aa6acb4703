// The class and the functions of PTG_wf.cpp.
#include <PTG_wf.cpp>

#include <algorithm>
#include <array>
#include <initializer_list>
#include <limits>

#include "bridge.h"

namespace {

using Complex = std::complex<double>;
const double not_a_number = std::numeric_limits<double>::quiet_NaN();

// Making a potential costs far more than a value of it, so each thread keeps its latest few.
// They are kept here because a program may declare PTG_class itself, with no room for them.
class RecentPotentials {
public:
    const pyhyp_ptg *find(const PTG_class &V)
    {
        const Key key = {{V.kin_fact, double(V.l), V.Lambda, V.s, V.nu, V.a}};
        for (const Entry &entry : entries)
            if (entry.handle && entry.key == key)
                return entry.handle;
        Entry &oldest = entries[made++ % entries.size()];
        pyhyp_ptg_free(oldest.handle);
        oldest = {key, pyhyp_ptg_new(V.kin_fact, V.l, V.Lambda, V.s, V.nu, V.a)};
        return oldest.handle;
    }

    ~RecentPotentials()
    {
        for (Entry &entry : entries) {
            pyhyp_ptg_free(entry.handle);
            // Volatile, because the destructor of a static object may still ask for a value.
            static_cast<pyhyp_ptg *volatile &>(entry.handle) = nullptr;
        }
    }

private:
    using Key = std::array<double, 6>;
    struct Entry {
        Key key;
        pyhyp_ptg *handle;
    };
    std::array<Entry, 32> entries{};
    size_t made = 0;
};

const pyhyp_ptg *handle(const PTG_class &V)
{
    thread_local RecentPotentials recent;
    return recent.find(V);
}

double coordinate(int which, const PTG_class &V, double x)
{
    const pyhyp_ptg *p = handle(V);
    return p ? pyhyp_2008_coordinate(which, p, x) : not_a_number;
}

// These callers take no status, and every other failure already shows in the values.
void mark_if_inaccurate(int status, size_t points, std::initializer_list<Complex *> tables)
{
    if (status == PYHYP_INACCURATE)
        for (Complex *table : tables)
            std::fill_n(table, points, Complex(not_a_number, not_a_number));
}

} // namespace

PTG_class::PTG_class(double kin_fact_value, int l_value, double Lambda_value, double s_value,
                     double nu_value, double a_value)
    : kin_fact(kin_fact_value), l(l_value), Lambda(Lambda_value), s(s_value), nu(nu_value),
      a(a_value)
{
}

double PTG_class::operator()(double r) const { return pyhyp_ptg_potential(handle(*this), r); }

double PTG_class::effective_mass(double r) const
{
    return pyhyp_ptg_effective_mass(handle(*this), r);
}

double PTG_class::effective_mass_der(double r) const
{
    return pyhyp_ptg_effective_mass_derivative(handle(*this), r);
}

double PTG_class::Lambda2_sr_function(double y) const { return coordinate(LAMBDA2_SR, *this, y); }

double PTG_class::y_search(double Lambda2_sr) const
{
    return coordinate(Y_SEARCH, *this, Lambda2_sr);
}

double PTG_class::exp_minus_2x_iterative(double Lambda2_sr) const
{
    return coordinate(EXP_MINUS_2X, *this, Lambda2_sr);
}

Complex k_PTG_calc(int n, int l, double Lambda, double s, double nu, double a, double kin_fact)
{
    Complex k;
    pyhyp_ptg_pole_momentum(handle(PTG_class(kin_fact, l, Lambda, s, nu, a)), n, &k);
    return k;
}

void PTG_pole(const PTG_class &V, int n, int points, const double r[], Complex &C0, Complex &Cplus,
              Complex u[], Complex du[], Complex d2u[])
{
    const size_t count = std::max(points, 0);
    int status;
    pyhyp_ptg_pole(handle(V), 1, &n, count, r, u, du, d2u, &C0, &Cplus, &status);
    mark_if_inaccurate(status, count, {u, du, d2u});
}

void PTG_scat(const PTG_class &V, const Complex &k, int points, const double r[], Complex &C0,
              Complex &Cplus, Complex &Cminus, Complex u[], Complex du[], Complex d2u[])
{
    const size_t count = std::max(points, 0);
    int status;
    pyhyp_ptg_scat(handle(V), 1, &k, count, r, u, du, d2u, &C0, &Cplus, &Cminus, &status);
    mark_if_inaccurate(status, count, {u, du, d2u});
}

double PTG_test_calc(const PTG_class &V, const Complex &k, double r, const Complex &u,
                     const Complex &du, const Complex &d2u)
{
    double t;
    pyhyp_ptg_residual(handle(V), &k, 1, &r, &u, &du, &d2u, &t);
    return t;
}
