/* Gauss's hypergeometric function 2F1 and the Poschl-Teller-Ginocchio potential, for C99 and C++.
 *
 * Every function may be called from many threads at once. None prints, stops the program or
 * changes its floating-point modes. An output array must not overlap an input.
 */
#ifndef PYHYP_H
#define PYHYP_H

#include <math.h>
#include <stddef.h>
#include <string.h>

#ifdef __cplusplus
#include <complex>
typedef std::complex<double> pyhyp_complex;
extern "C" {
#else
typedef double _Complex pyhyp_complex;
#endif

/* Statuses. */
enum {
    PYHYP_OK = 0,         /* within rtol */
    PYHYP_INACCURATE = 1, /* the best found within the work budget; the error says how good */
    PYHYP_SINGULAR = 2,   /* infinite, or NaN where there is no limit */
    PYHYP_OVERFLOW = 3,   /* infinite: the true value is above double range */
    PYHYP_UNDERFLOW = 4,  /* zero or subnormal: the true value is below the normal range */
    PYHYP_INVALID = 5,    /* NaN: an input is NaN or out of range, or a parameter infinite */
    PYHYP_TOO_LARGE = 6   /* NaN: the parameters are too large for the work budget */
};

/* Flags, to be joined with |. One that a function does not take makes every point invalid. */
enum {
    PYHYP_ABOVE = 1,       /* on the cut, the limit from above instead of from below */
    PYHYP_COMPLEMENT = 2,  /* the last argument is 1 - z */
    PYHYP_REGULARIZED = 4, /* divide 2F1 by Gamma(c), or an integral by the complete one */
    PYHYP_LOG = 8,         /* the logarithm of the result; for 2F1, the principal one */
    PYHYP_REAL = 16,       /* PYHYP_INVALID where the value is not real */
    PYHYP_UPPER = 32       /* an integral from z to 1 instead of from 0 to z */
};

/* All zeros, or a null pointer to this, asks for plain 2F1 to 1e-13. */
typedef struct pyhyp_options {
    double rtol; /* from 1e-15 to below 1; 0 for the default */
    int flags;
    int order;   /* of the derivative in z */
} pyhyp_options;

/* 2F1 at many points: the fast way. a, b and c have `sets` elements each, which is 1 or `points`.
 * `error` (estimated, relative) and `status` may be null; without `status`, an inaccurate value
 * becomes NaN. */
void pyhyp_2f1_array(size_t sets, const pyhyp_complex *a, const pyhyp_complex *b,
                     const pyhyp_complex *c, size_t points, const pyhyp_complex *z,
                     const pyhyp_options *options, pyhyp_complex *f, double *error, int *status);

/* The same in real numbers, with NaN where the value is not real. */
void pyhyp_2f1_real_array(size_t sets, const double *a, const double *b, const double *c,
                          size_t points, const double *x, const pyhyp_options *options,
                          double *f, double *error, int *status);

/* t is how far each value f is from solving the hypergeometric equation. */
void pyhyp_2f1_residual_array(size_t sets, const pyhyp_complex *a, const pyhyp_complex *b,
                              const pyhyp_complex *c, size_t points, const pyhyp_complex *z,
                              const pyhyp_complex *f, double *t);

/* One point, for callers without a complex type. Returns the status; `result` gets the real part,
 * the imaginary part and the error. */
int pyhyp_2f1_parts(double a_re, double a_im, double b_re, double b_im, double c_re, double c_im,
                    double z_re, double z_im, double rtol, int flags, int order, double result[3]);

/* F, or log F under PYHYP_LOG, with its partial derivatives. f and dz are within rtol. Each of da,
 * db and dc is within rtol of its own modulus or, if that is more, of the smaller of |F| (1 for
 * log F) and the largest of the three. `error` is the largest of the five estimates. A partial
 * that does not exist, or is not real where it must be, is NaN and sets the status, while the
 * others hold. Under PYHYP_COMPLEMENT, dz is taken in 1 - z. PYHYP_REGULARIZED and an order are
 * invalid. The rest is as for pyhyp_2f1_array. */
void pyhyp_2f1_gradient_array(size_t sets, const pyhyp_complex *a, const pyhyp_complex *b,
                              const pyhyp_complex *c, size_t points, const pyhyp_complex *z,
                              const pyhyp_options *options, pyhyp_complex *f, pyhyp_complex *da,
                              pyhyp_complex *db, pyhyp_complex *dc, pyhyp_complex *dz,
                              double *error, int *status);
void pyhyp_2f1_gradient_real_array(size_t sets, const double *a, const double *b, const double *c,
                                   size_t points, const double *x, const pyhyp_options *options,
                                   double *f, double *da, double *db, double *dc, double *dx,
                                   double *error, int *status);

/* One point, for callers without a complex type. Returns the status; `result` gets the real and
 * imaginary parts of f, da, db, dc and dz, and then the error. */
int pyhyp_2f1_gradient_parts(double a_re, double a_im, double b_re, double b_im, double c_re,
                             double c_im, double z_re, double z_im, double rtol, int flags,
                             double result[11]);

/* The named functions. Each entry works like that of 2F1 with the same ending, and takes PYHYP_LOG
 * and PYHYP_REAL. The order in the options must be 0. */

/* Begin generated: see tools/write_entries.py. */
/* The Jacobi polynomial P_n^(alpha, beta)(z), and its continuation to any degree.
 */
void pyhyp_jacobi_p_array(size_t sets, const pyhyp_complex *n, const pyhyp_complex *alpha,
                          const pyhyp_complex *beta, size_t points, const pyhyp_complex *z,
                          const pyhyp_options *options, pyhyp_complex *f, double *error,
                          int *status);
void pyhyp_jacobi_p_real_array(size_t sets, const double *n, const double *alpha,
                               const double *beta, size_t points, const double *z,
                               const pyhyp_options *options, double *f, double *error, int *status);
int pyhyp_jacobi_p_parts(double n_re, double n_im, double alpha_re, double alpha_im, double beta_re,
                         double beta_im, double z_re, double z_im, double rtol, int flags,
                         double result[3]);
/* The Gegenbauer polynomial C_n^(lam)(z), and its continuation to any degree.
 */
void pyhyp_gegenbauer_c_array(size_t sets, const pyhyp_complex *n, const pyhyp_complex *lam,
                              size_t points, const pyhyp_complex *z, const pyhyp_options *options,
                              pyhyp_complex *f, double *error, int *status);
void pyhyp_gegenbauer_c_real_array(size_t sets, const double *n, const double *lam, size_t points,
                                   const double *z, const pyhyp_options *options, double *f,
                                   double *error, int *status);
int pyhyp_gegenbauer_c_parts(double n_re, double n_im, double lam_re, double lam_im, double z_re,
                             double z_im, double rtol, int flags, double result[3]);
/* Legendre's function of the first kind, P_nu^mu(z), for z > 1 or complex z.
 */
void pyhyp_legendre_p_array(size_t sets, const pyhyp_complex *nu, const pyhyp_complex *mu,
                            size_t points, const pyhyp_complex *z, const pyhyp_options *options,
                            pyhyp_complex *f, double *error, int *status);
void pyhyp_legendre_p_real_array(size_t sets, const double *nu, const double *mu, size_t points,
                                 const double *z, const pyhyp_options *options, double *f,
                                 double *error, int *status);
int pyhyp_legendre_p_parts(double nu_re, double nu_im, double mu_re, double mu_im, double z_re,
                           double z_im, double rtol, int flags, double result[3]);
/* Legendre's function of the second kind, Q_nu^mu(z), for z > 1 or complex z.
 */
void pyhyp_legendre_q_array(size_t sets, const pyhyp_complex *nu, const pyhyp_complex *mu,
                            size_t points, const pyhyp_complex *z, const pyhyp_options *options,
                            pyhyp_complex *f, double *error, int *status);
void pyhyp_legendre_q_real_array(size_t sets, const double *nu, const double *mu, size_t points,
                                 const double *z, const pyhyp_options *options, double *f,
                                 double *error, int *status);
int pyhyp_legendre_q_parts(double nu_re, double nu_im, double mu_re, double mu_im, double z_re,
                           double z_im, double rtol, int flags, double result[3]);
/* Ferrers' function of the first kind: the associated Legendre function for -1 < x < 1.
 */
void pyhyp_ferrers_p_array(size_t sets, const pyhyp_complex *nu, const pyhyp_complex *mu,
                           size_t points, const pyhyp_complex *x, const pyhyp_options *options,
                           pyhyp_complex *f, double *error, int *status);
void pyhyp_ferrers_p_real_array(size_t sets, const double *nu, const double *mu, size_t points,
                                const double *x, const pyhyp_options *options, double *f,
                                double *error, int *status);
int pyhyp_ferrers_p_parts(double nu_re, double nu_im, double mu_re, double mu_im, double x_re,
                          double x_im, double rtol, int flags, double result[3]);
/* Ferrers' function of the second kind, for -1 < x < 1.
 */
void pyhyp_ferrers_q_array(size_t sets, const pyhyp_complex *nu, const pyhyp_complex *mu,
                           size_t points, const pyhyp_complex *x, const pyhyp_options *options,
                           pyhyp_complex *f, double *error, int *status);
void pyhyp_ferrers_q_real_array(size_t sets, const double *nu, const double *mu, size_t points,
                                const double *x, const pyhyp_options *options, double *f,
                                double *error, int *status);
int pyhyp_ferrers_q_parts(double nu_re, double nu_im, double mu_re, double mu_im, double x_re,
                          double x_im, double rtol, int flags, double result[3]);
/* The incomplete beta function B(a, b; z), regularized or not, from either end.
 * It also takes PYHYP_REGULARIZED and PYHYP_UPPER.
 */
void pyhyp_beta_inc_array(size_t sets, const pyhyp_complex *a, const pyhyp_complex *b,
                          size_t points, const pyhyp_complex *z, const pyhyp_options *options,
                          pyhyp_complex *f, double *error, int *status);
void pyhyp_beta_inc_real_array(size_t sets, const double *a, const double *b, size_t points,
                               const double *z, const pyhyp_options *options, double *f,
                               double *error, int *status);
int pyhyp_beta_inc_parts(double a_re, double a_im, double b_re, double b_im, double z_re,
                         double z_im, double rtol, int flags, double result[3]);
void pyhyp_beta_inc_gradient_array(size_t sets, const pyhyp_complex *a, const pyhyp_complex *b,
                                   size_t points, const pyhyp_complex *z,
                                   const pyhyp_options *options, pyhyp_complex *f,
                                   pyhyp_complex *da, pyhyp_complex *db, pyhyp_complex *dz,
                                   double *error, int *status);
void pyhyp_beta_inc_gradient_real_array(size_t sets, const double *a, const double *b,
                                        size_t points, const double *z,
                                        const pyhyp_options *options, double *f, double *da,
                                        double *db, double *dz, double *error, int *status);
int pyhyp_beta_inc_gradient_parts(double a_re, double a_im, double b_re, double b_im, double z_re,
                                  double z_im, double rtol, int flags, double result[9]);
/* End generated. */

/* A PTG potential. Every function takes a null one as invalid input. */
typedef struct pyhyp_ptg pyhyp_ptg;

/* Kinds of pole. */
enum {
    PYHYP_PTG_NO_POLE = 0,
    PYHYP_PTG_BOUND = 1,
    PYHYP_PTG_ANTIBOUND = 2,
    PYHYP_PTG_VIRTUAL = 3,
    PYHYP_PTG_RESONANT = 4
};

/* Null unless all are finite, kin_fact, lambda and s positive, ell >= 0 and 0 <= a < 1. */
pyhyp_ptg *pyhyp_ptg_new(double kin_fact, int ell, double lambda, double s, double nu, double a);
void pyhyp_ptg_free(pyhyp_ptg *p);

/* NaN for a negative r or k. */
double pyhyp_ptg_y(const pyhyp_ptg *p, double r);
double pyhyp_ptg_potential(const pyhyp_ptg *p, double r);
double pyhyp_ptg_effective_mass(const pyhyp_ptg *p, double r);
double pyhyp_ptg_effective_mass_derivative(const pyhyp_ptg *p, double r);
double pyhyp_ptg_phase_shift(const pyhyp_ptg *p, double k);

void pyhyp_ptg_s_matrix(const pyhyp_ptg *p, size_t momenta, const pyhyp_complex *k,
                        pyhyp_complex *s);

/* Sets *k to the momentum of pole n and returns its kind. */
int pyhyp_ptg_pole_momentum(const pyhyp_ptg *p, int n, pyhyp_complex *k);

/* Wave functions with two derivatives: u[i * points + j] is state i at r[j]. `status` and the
 * constants at the origin and at infinity have one element a state; the constants may be null. */
void pyhyp_ptg_pole(const pyhyp_ptg *p, size_t states, const int *n, size_t points,
                    const double *r, pyhyp_complex *u, pyhyp_complex *du, pyhyp_complex *d2u,
                    pyhyp_complex *c0, pyhyp_complex *c_plus, int *status);
void pyhyp_ptg_scat(const pyhyp_ptg *p, size_t states, const pyhyp_complex *k, size_t points,
                    const double *r, pyhyp_complex *u, pyhyp_complex *du, pyhyp_complex *d2u,
                    pyhyp_complex *c0, pyhyp_complex *c_plus, pyhyp_complex *c_minus, int *status);

/* t is how far one state, of momentum *k, is from solving the radial equation at each r. */
void pyhyp_ptg_residual(const pyhyp_ptg *p, const pyhyp_complex *k, size_t points, const double *r,
                        const pyhyp_complex *u, const pyhyp_complex *du, const pyhyp_complex *d2u,
                        double *t);

#ifdef __cplusplus
}
#endif

/* The functions of one point are inline because C and C++ agree on how a complex number is
 * stored, as two doubles, but not on how it is passed. */

/* Returns the status. `options` and `error` may be null. */
static inline int pyhyp_2f1_full(pyhyp_complex a, pyhyp_complex b, pyhyp_complex c,
                                 pyhyp_complex z, const pyhyp_options *options, pyhyp_complex *f,
                                 double *error)
{
    const pyhyp_options plain = {0, 0, 0};
    const pyhyp_options *chosen = options ? options : &plain;
    const pyhyp_complex point[4] = {a, b, c, z};
    double in[8], out[3];
    int status;
    memcpy(in, point, sizeof in);
    status = pyhyp_2f1_parts(in[0], in[1], in[2], in[3], in[4], in[5], in[6], in[7], chosen->rtol,
                             chosen->flags, chosen->order, out);
    memcpy((void *)f, out, sizeof *f);
    if (error)
        *error = out[2];
    return status;
}

/* The value alone, to 1e-13; NaN if that is not reached. */
static inline pyhyp_complex pyhyp_2f1_value(pyhyp_complex a, pyhyp_complex b, pyhyp_complex c,
                                            pyhyp_complex z, int flags, int order)
{
    const pyhyp_options options = {0, flags, order};
    pyhyp_complex f;
    if (pyhyp_2f1_full(a, b, c, z, &options, &f, NULL) == PYHYP_INACCURATE)
        f *= (double)NAN;
    return f;
}

static inline pyhyp_complex pyhyp_2f1(pyhyp_complex a, pyhyp_complex b, pyhyp_complex c,
                                      pyhyp_complex z)
{
    return pyhyp_2f1_value(a, b, c, z, 0, 0);
}

static inline double pyhyp_2f1_real(double a, double b, double c, double x)
{
    const pyhyp_complex f = pyhyp_2f1_value(a, b, c, x, PYHYP_REAL, 0);
    double real_part;
    memcpy(&real_part, &f, sizeof real_part);
    return real_part;
}

static inline pyhyp_complex pyhyp_2f1_regularized(pyhyp_complex a, pyhyp_complex b,
                                                  pyhyp_complex c, pyhyp_complex z)
{
    return pyhyp_2f1_value(a, b, c, z, PYHYP_REGULARIZED, 0);
}

static inline pyhyp_complex pyhyp_2f1_complement(pyhyp_complex a, pyhyp_complex b, pyhyp_complex c,
                                                 pyhyp_complex one_minus_z)
{
    return pyhyp_2f1_value(a, b, c, one_minus_z, PYHYP_COMPLEMENT, 0);
}

static inline pyhyp_complex pyhyp_2f1_derivative(pyhyp_complex a, pyhyp_complex b, pyhyp_complex c,
                                                 pyhyp_complex z, int n)
{
    return pyhyp_2f1_value(a, b, c, z, 0, n);
}

static inline pyhyp_complex pyhyp_2f1_log(pyhyp_complex a, pyhyp_complex b, pyhyp_complex c,
                                          pyhyp_complex z)
{
    return pyhyp_2f1_value(a, b, c, z, PYHYP_LOG, 0);
}

/* Sets g to f, da, db, dc and dz, and returns the status. `options` and `error` may be null. */
static inline int pyhyp_2f1_gradient(pyhyp_complex a, pyhyp_complex b, pyhyp_complex c,
                                     pyhyp_complex z, const pyhyp_options *options,
                                     pyhyp_complex g[5], double *error)
{
    int status;
    pyhyp_2f1_gradient_array(1, &a, &b, &c, 1, &z, options, g, g + 1, g + 2, g + 3, g + 4, error,
                             &status);
    return status;
}

static inline double pyhyp_2f1_residual(pyhyp_complex a, pyhyp_complex b, pyhyp_complex c,
                                        pyhyp_complex z, pyhyp_complex f)
{
    double t;
    pyhyp_2f1_residual_array(1, &a, &b, &c, 1, &z, &f, &t);
    return t;
}

/* Begin generated: see tools/write_entries.py. */
static inline int pyhyp_jacobi_p_full(pyhyp_complex n, pyhyp_complex alpha, pyhyp_complex beta,
                                      pyhyp_complex z, const pyhyp_options *options,
                                      pyhyp_complex *f, double *error)
{
    int status;
    pyhyp_jacobi_p_array(1, &n, &alpha, &beta, 1, &z, options, f, error, &status);
    return status;
}

static inline pyhyp_complex pyhyp_jacobi_p_value(pyhyp_complex n, pyhyp_complex alpha,
                                                 pyhyp_complex beta, pyhyp_complex z, int flags)
{
    const pyhyp_options options = {0, flags, 0};
    pyhyp_complex f;
    pyhyp_jacobi_p_array(1, &n, &alpha, &beta, 1, &z, &options, &f, NULL, NULL);
    return f;
}

static inline pyhyp_complex pyhyp_jacobi_p(pyhyp_complex n, pyhyp_complex alpha, pyhyp_complex beta,
                                           pyhyp_complex z)
{
    return pyhyp_jacobi_p_value(n, alpha, beta, z, 0);
}

static inline double pyhyp_jacobi_p_real(double n, double alpha, double beta, double z)
{
    double f;
    pyhyp_jacobi_p_real_array(1, &n, &alpha, &beta, 1, &z, NULL, &f, NULL, NULL);
    return f;
}
static inline int pyhyp_gegenbauer_c_full(pyhyp_complex n, pyhyp_complex lam, pyhyp_complex z,
                                          const pyhyp_options *options, pyhyp_complex *f,
                                          double *error)
{
    int status;
    pyhyp_gegenbauer_c_array(1, &n, &lam, 1, &z, options, f, error, &status);
    return status;
}

static inline pyhyp_complex pyhyp_gegenbauer_c_value(pyhyp_complex n, pyhyp_complex lam,
    pyhyp_complex z, int flags)
{
    const pyhyp_options options = {0, flags, 0};
    pyhyp_complex f;
    pyhyp_gegenbauer_c_array(1, &n, &lam, 1, &z, &options, &f, NULL, NULL);
    return f;
}

static inline pyhyp_complex pyhyp_gegenbauer_c(pyhyp_complex n, pyhyp_complex lam, pyhyp_complex z)
{
    return pyhyp_gegenbauer_c_value(n, lam, z, 0);
}

static inline double pyhyp_gegenbauer_c_real(double n, double lam, double z)
{
    double f;
    pyhyp_gegenbauer_c_real_array(1, &n, &lam, 1, &z, NULL, &f, NULL, NULL);
    return f;
}
static inline int pyhyp_legendre_p_full(pyhyp_complex nu, pyhyp_complex mu, pyhyp_complex z,
                                        const pyhyp_options *options, pyhyp_complex *f,
                                        double *error)
{
    int status;
    pyhyp_legendre_p_array(1, &nu, &mu, 1, &z, options, f, error, &status);
    return status;
}

static inline pyhyp_complex pyhyp_legendre_p_value(pyhyp_complex nu, pyhyp_complex mu,
    pyhyp_complex z, int flags)
{
    const pyhyp_options options = {0, flags, 0};
    pyhyp_complex f;
    pyhyp_legendre_p_array(1, &nu, &mu, 1, &z, &options, &f, NULL, NULL);
    return f;
}

static inline pyhyp_complex pyhyp_legendre_p(pyhyp_complex nu, pyhyp_complex mu, pyhyp_complex z)
{
    return pyhyp_legendre_p_value(nu, mu, z, 0);
}

static inline double pyhyp_legendre_p_real(double nu, double mu, double z)
{
    double f;
    pyhyp_legendre_p_real_array(1, &nu, &mu, 1, &z, NULL, &f, NULL, NULL);
    return f;
}
static inline int pyhyp_legendre_q_full(pyhyp_complex nu, pyhyp_complex mu, pyhyp_complex z,
                                        const pyhyp_options *options, pyhyp_complex *f,
                                        double *error)
{
    int status;
    pyhyp_legendre_q_array(1, &nu, &mu, 1, &z, options, f, error, &status);
    return status;
}

static inline pyhyp_complex pyhyp_legendre_q_value(pyhyp_complex nu, pyhyp_complex mu,
    pyhyp_complex z, int flags)
{
    const pyhyp_options options = {0, flags, 0};
    pyhyp_complex f;
    pyhyp_legendre_q_array(1, &nu, &mu, 1, &z, &options, &f, NULL, NULL);
    return f;
}

static inline pyhyp_complex pyhyp_legendre_q(pyhyp_complex nu, pyhyp_complex mu, pyhyp_complex z)
{
    return pyhyp_legendre_q_value(nu, mu, z, 0);
}

static inline double pyhyp_legendre_q_real(double nu, double mu, double z)
{
    double f;
    pyhyp_legendre_q_real_array(1, &nu, &mu, 1, &z, NULL, &f, NULL, NULL);
    return f;
}
static inline int pyhyp_ferrers_p_full(pyhyp_complex nu, pyhyp_complex mu, pyhyp_complex x,
                                       const pyhyp_options *options, pyhyp_complex *f,
                                       double *error)
{
    int status;
    pyhyp_ferrers_p_array(1, &nu, &mu, 1, &x, options, f, error, &status);
    return status;
}

static inline pyhyp_complex pyhyp_ferrers_p_value(pyhyp_complex nu, pyhyp_complex mu,
    pyhyp_complex x, int flags)
{
    const pyhyp_options options = {0, flags, 0};
    pyhyp_complex f;
    pyhyp_ferrers_p_array(1, &nu, &mu, 1, &x, &options, &f, NULL, NULL);
    return f;
}

static inline pyhyp_complex pyhyp_ferrers_p(pyhyp_complex nu, pyhyp_complex mu, pyhyp_complex x)
{
    return pyhyp_ferrers_p_value(nu, mu, x, 0);
}

static inline double pyhyp_ferrers_p_real(double nu, double mu, double x)
{
    double f;
    pyhyp_ferrers_p_real_array(1, &nu, &mu, 1, &x, NULL, &f, NULL, NULL);
    return f;
}
static inline int pyhyp_ferrers_q_full(pyhyp_complex nu, pyhyp_complex mu, pyhyp_complex x,
                                       const pyhyp_options *options, pyhyp_complex *f,
                                       double *error)
{
    int status;
    pyhyp_ferrers_q_array(1, &nu, &mu, 1, &x, options, f, error, &status);
    return status;
}

static inline pyhyp_complex pyhyp_ferrers_q_value(pyhyp_complex nu, pyhyp_complex mu,
    pyhyp_complex x, int flags)
{
    const pyhyp_options options = {0, flags, 0};
    pyhyp_complex f;
    pyhyp_ferrers_q_array(1, &nu, &mu, 1, &x, &options, &f, NULL, NULL);
    return f;
}

static inline pyhyp_complex pyhyp_ferrers_q(pyhyp_complex nu, pyhyp_complex mu, pyhyp_complex x)
{
    return pyhyp_ferrers_q_value(nu, mu, x, 0);
}

static inline double pyhyp_ferrers_q_real(double nu, double mu, double x)
{
    double f;
    pyhyp_ferrers_q_real_array(1, &nu, &mu, 1, &x, NULL, &f, NULL, NULL);
    return f;
}
static inline int pyhyp_beta_inc_full(pyhyp_complex a, pyhyp_complex b, pyhyp_complex z,
                                      const pyhyp_options *options, pyhyp_complex *f, double *error)
{
    int status;
    pyhyp_beta_inc_array(1, &a, &b, 1, &z, options, f, error, &status);
    return status;
}

static inline pyhyp_complex pyhyp_beta_inc_value(pyhyp_complex a, pyhyp_complex b, pyhyp_complex z,
                                                 int flags)
{
    const pyhyp_options options = {0, flags, 0};
    pyhyp_complex f;
    pyhyp_beta_inc_array(1, &a, &b, 1, &z, &options, &f, NULL, NULL);
    return f;
}

static inline pyhyp_complex pyhyp_beta_inc(pyhyp_complex a, pyhyp_complex b, pyhyp_complex z)
{
    return pyhyp_beta_inc_value(a, b, z, 0);
}

static inline double pyhyp_beta_inc_real(double a, double b, double z)
{
    double f;
    pyhyp_beta_inc_real_array(1, &a, &b, 1, &z, NULL, &f, NULL, NULL);
    return f;
}
static inline int pyhyp_beta_inc_gradient(pyhyp_complex a, pyhyp_complex b, pyhyp_complex z,
                                          const pyhyp_options *options, pyhyp_complex g[4],
                                          double *error)
{
    int status;
    pyhyp_beta_inc_gradient_array(1, &a, &b, 1, &z, options, g, g + 1, g + 2, g + 3, error,
                                  &status);
    return status;
}
/* End generated. */

#endif
