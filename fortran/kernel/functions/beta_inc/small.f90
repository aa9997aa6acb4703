!> (1 - I_u(p, q))/p for p < 1, q > 2p and u left of (p+1)/(p+q+2), where I may be next to 1.
!>
!>    I = u^p q/(p+q) (p+q)!/(p! q!) (1 + p S),    S = sum over n > 0 of (1-q)_n u^n/(n! (p+n)).
!> The logarithm of each factor is a multiple of p, and is found with that multiple left out.
module pyhyp_beta_small_VARIANT
   use pyhyp_kinds, only: dp, infinity
   use pyhyp_lanes_VARIANT, only: lanes
   use pyhyp_flag_VARIANT, only: every, flag, pick
   use pyhyp_bound_VARIANT, only: bound, choose, nothing, varying_one, operator(+), operator(*), &
                                  operator(<=)
   use pyhyp_number_VARIANT, only: choose, inverse, magnitude, num, one, rounding, zero, &
                                   operator(+), operator(-), operator(*)
   use pyhyp_constants_VARIANT, only: stirling_base
   use pyhyp_ball_VARIANT, only: ball, exact, inexact, plain_bound, reciprocal, operator(+), &
                                 operator(-), operator(*)
   use pyhyp_scaled_VARIANT, only: exp_quotient
   use pyhyp_gamma_VARIANT, only: stirling_data, tail_slope
   use pyhyp_beta_point_VARIANT, only: beta_point
   use pyhyp_beta_logarithms_VARIANT, only: log1p_ratio, log_of_product
   implicit none (type, external)
   private
   public :: small_parameter

   integer, parameter :: most_terms = 200

contains

   pure subroutine small_parameter(data, at, goal, complement, steps)
      type(stirling_data), intent(in) :: data
      type(beta_point), intent(in) :: at
      real(dp), intent(in) :: goal
      type(ball), intent(out) :: complement
      real(dp), intent(out) :: steps(lanes)
      real(dp), parameter :: base = stirling_base
      type(ball) :: total, over_q, slope

      associate (p => at%p, q => at%q)
         call sum_series(at, goal/16, total, steps)
         over_q = reciprocal(q)
         slope = log_of_product(at%u, (p + q + base)*reciprocal(p + base)) &
                 + (factorial_slope(data, q%value, p) - factorial_slope(data, zero, p)) &
                 + (total*log1p_ratio(p*total) - over_q*log1p_ratio(p*over_q))
         complement = -exp_quotient(slope, p)
      end associate
   end subroutine small_parameter

   !> (log (x+p)! - log x!)/p + 1 - log(x + p + stirling_base)
   pure type(ball) function factorial_slope(data, x, p) result(y)
      type(stirling_data), intent(in) :: data
      type(num), intent(in) :: x
      type(ball), intent(in) :: p
      type(ball) :: over, harmonic
      type(num) :: excess, other, tails
      integer :: k

      ! 1 + p excess is the product of the 1 + p/(x+k).
      excess = zero
      do k = stirling_base - 1, 1, -1
         excess = excess + (excess*p%value + 1.0_dp)*inverse(x + real(k, dp))
      end do
      harmonic = inexact(excess, rounding(magnitude(excess))*4.0_dp)
      over = reciprocal(exact(x) + real(stirling_base, dp))
      other = inverse(x + p%value + real(stirling_base, dp))
      tails = over%value*other*tail_slope(data, over%value, other)
      y = (over*exact(one*(-0.5_dp)) + 1.0_dp)*log1p_ratio(p*over) &
          - inexact(tails, rounding(over%size)) - harmonic*log1p_ratio(p*harmonic)
   end function factorial_slope

   !> S, to within a few times `goal`. The ratio of its terms ends below 2/3.
   pure subroutine sum_series(at, goal, series, steps)
      type(beta_point), intent(in) :: at
      real(dp), intent(in) :: goal
      type(ball), intent(out) :: series
      real(dp), intent(out) :: steps(lanes)
      type(num) :: coefficient, term, total
      type(bound) :: size, error
      type(flag) :: done(lanes)
      real(dp) :: n
      integer :: step

      coefficient = one
      total = zero
      error = nothing
      steps = 0
      do step = 1, most_terms
         n = step
         term = coefficient*((-at%q%value + n)*at%u%value*inverse((at%p%value + n)*n))
         total = total + term
         size = magnitude(term)
         error = error + size*(4*n)
         done = size <= varying_one*goal
         if (every(done)) exit
         coefficient = choose(done, zero, term*(at%p%value + n))
         steps = pick(done, steps, n)
      end do
      error = rounding(error + magnitude(total)*4.0_dp) + varying_one*(4*goal)
      series = inexact(total, choose(done, error, plain_bound(infinity)))
   end subroutine sum_series
end module pyhyp_beta_small_VARIANT
