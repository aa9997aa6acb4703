!> The parameters of one Poschl-Teller-Ginocchio potential, and the constants that follow from them.
!>
!> Symbols here and in the rest of this directory are those of docs/ptg.md, after N. Michel and
!> M. V. Stoitsov, Comput. Phys. Commun. 178 (2008) 535.
module pyhyp_ptg_model
   use pyhyp_kinds, only: dp
   use pyhyp_double_double, only: dd_complex, to_dd, log, log_gamma, sqrt, operator(+), &
                                  operator(-), operator(*), operator(/)
   use pyhyp_ptg_arithmetic, only: extended, real_part, extended_exp
   implicit none (type, external)
   private
   public :: new_model, dd_g

   ! Within these limits no product of parameters leaves the range of double precision.
   integer, parameter :: ell_limit = 1000
   real(dp), parameter :: lambda_limit = 1.0e6_dp, nu_limit = 1.0e6_dp, unit_limit = 1.0e50_dp

   type, public :: ptg_model
      logical :: valid = .false.
      integer :: ell = 0
      real(dp) :: kin_fact = 0, lambda = 0, s = 0, nu = 0, a = 0
      real(dp) :: c = 0            !! ell + 3/2
      real(dp) :: d = 0            !! Lambda^2 - 1
      type(dd_complex) :: rate           !! Lambda^2 s
      type(dd_complex) :: m              !! Lambda^2 (1 - a)
      type(dd_complex) :: depth          !! |nu + 1/2|: nu and -1-nu give the same potential
      type(dd_complex) :: g1             !! g(1), the limit of Lambda^2 s r - artanh y
      type(dd_complex) :: r1             !! x+ tends to exp(-2 Lambda^2 s (r - r1))
      type(dd_complex) :: log_gamma_c
      type(extended) :: origin       !! the limit of chi/r^(ell+1) at r = 0
   end type ptg_model

contains

   !> The result is not `valid` if an argument is out of range or NaN.
   pure function new_model(kin_fact, ell, lambda, s, nu, a) result(model)
      real(dp), intent(in) :: kin_fact, lambda, s, nu, a
      integer, intent(in) :: ell
      type(ptg_model) :: model
      type(dd_complex) :: lambda2

      model%valid = within(kin_fact, unit_limit) .and. within(s, unit_limit) &
         .and. within(lambda, lambda_limit) .and. ell >= 0 .and. ell <= ell_limit &
         .and. abs(nu) <= nu_limit .and. a >= 0 .and. a < 1
      if (.not. model%valid) return

      model%kin_fact = kin_fact
      model%ell = ell
      model%lambda = lambda
      model%s = s
      model%nu = nu
      model%a = a
      model%c = ell + 1.5_dp
      model%d = (lambda - 1)*(lambda + 1)

      lambda2 = to_dd(lambda)*lambda
      model%rate = lambda2*s
      model%m = lambda2*(to_dd(1.0_dp) - a)
      model%depth = (to_dd(nu) + 0.5_dp)*sign(1.0_dp, nu + 0.5_dp)
      model%g1 = dd_g(lambda, to_dd(1.0_dp), lambda2)
      model%r1 = (model%g1 - log(to_dd(lambda/2)))/model%rate
      model%log_gamma_c = log_gamma(to_dd(model%c))
      model%origin = extended_exp(log(to_dd(lambda)*s)*(ell + 1.0_dp))
      model%origin%mantissa = model%origin%mantissa*sqrt(lambda*(1 - a))
   end function new_model

   !> g(y) = -root artanh(root y), with root^2 = 1 - Lambda^2 of either sign.
   pure type(dd_complex) function dd_g(lambda, y, q)
      real(dp), intent(in) :: lambda
      type(dd_complex), intent(in) :: y, q   !! q = 1 + d y^2
      type(dd_complex) :: root

      root = sqrt(to_dd(1.0_dp) - to_dd(lambda)*lambda)
      dd_g = real_part(-(root*log((root*y + 1.0_dp)/sqrt(q))))
   end function dd_g

   pure logical function within(x, limit)
      real(dp), intent(in) :: x, limit

      within = x >= 1/limit .and. x <= limit
   end function within
end module pyhyp_ptg_model
