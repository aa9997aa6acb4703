!> The even part of the continued fraction of the incomplete beta function (DLMF 8.17.22), written
!> in the deviation from the mean as by DiDonato and Morris, so that its elements do not cancel.
!>
!> It takes about 85/D steps where the density has fallen by e^-D, and near the mean about five
!> times the cube root of the lesser parameter. Neither grows with the greater one.
module pyhyp_beta_fraction_VARIANT
   use pyhyp_kinds, only: dp, infinity
   use pyhyp_lanes_VARIANT, only: lanes
   use pyhyp_flag_VARIANT, only: every, flag, pick
   use pyhyp_bound_VARIANT, only: as_double, bound, choose, to_bound, operator(+), &
                                  operator(*), operator(<=)
   use pyhyp_number_VARIANT, only: choose, inverse, magnitude, num, rounding, zero, &
                                   operator(+), operator(-), operator(*)
   use pyhyp_ball_VARIANT, only: ball, inexact, plain_bound, reciprocal, operator(+), operator(*)
   use pyhyp_beta_point_VARIANT, only: beta_point
   implicit none (type, external)
   private
   public :: beta_fraction, expected_steps

   integer, parameter :: most_steps = 500
   ! Past step q the differences keep one sign and fall slowly. So many of the last cover the rest.
   real(dp), parameter :: rest = 12

contains

   !> F(p+q, 1; p+1; u) = (p+1)/(lead + alpha(1)/(beta(1) + alpha(2)/(beta(2) + ...))), as the sum
   !> of the differences of the convergents. Each product is ordered so that it stays in range.
   pure subroutine beta_fraction(at, goal, f, steps)
      type(beta_point), intent(in) :: at
      real(dp), intent(in) :: goal
      type(ball), intent(out) :: f
      real(dp), intent(out) :: steps(lanes)
      type(ball) :: lead
      type(num) :: mean, gap, over, next, ratio, alpha, beta, over_beta, term, total, slope
      type(bound) :: size, weighted, negligible, latest, error
      type(flag) :: done(lanes)
      real(dp) :: k
      integer :: step

      associate (p => at%p%value, q => at%q%value, u => at%u%value)
         lead = at%deviation + 1.0_dp
         mean = (p + q)*u
         slope = at%v%value + 1.0_dp
         over = inverse(p + 1.0_dp)
         next = inverse(p + 3.0_dp)
         gap = (q + (-1.0_dp))*u
         over_beta = inverse(gap*over + 1.0_dp + (p + 1.0_dp)*next*(lead%value + slope))
         term = (mean*over)*(gap*over_beta)
         total = term
         weighted = magnitude(term)
         size = lead%size + weighted
         negligible = size*goal
         steps = 1
         do step = 2, most_steps
            k = step
            over = next
            next = inverse(p + (2*k + 1))
            gap = (q + (-k))*u*over*k
            alpha = ((p + (k - 1))*over)*(mean + u*(k - 1))*gap
            beta = (gap + k) + (p + k)*next*(lead%value + slope*k)
            ratio = alpha*over_beta
            over_beta = inverse(beta + ratio)
            term = -(ratio*over_beta)*term
            latest = magnitude(term)
            total = total + term
            weighted = weighted + latest*k
            done = latest <= negligible
            if (every(done)) exit
            term = choose(done, zero, term)
            steps = pick(done, steps, k)
         end do
      end associate
      error = rounding(weighted*5.0_dp + size*to_bound(sqrt(steps))) + negligible*rest &
              + lead%error*(plain_bound(1.0_dp) + weighted*to_bound(1/(1 + as_double(lead%size))))
      error = choose(done, error, plain_bound(infinity))
      f = (at%p + 1.0_dp)*reciprocal(inexact(lead%value + total, error))
   end subroutine beta_fraction

   !> Roughly, for sorting. `square` is that of the deviation, in standard deviations.
   elemental real(dp) function expected_steps(p, q, u, v, deviation, square)
      real(dp), intent(in) :: p, q, u, v, deviation, square
      real(dp) :: at_mean
      at_mean = (3 + 6*u)/sqrt(v) + 2*sqrt(min(p, q*u))
      expected_steps = 3 + at_mean/(1 + at_mean*min(square/2, deviation)/85)
   end function expected_steps
end module pyhyp_beta_fraction_VARIANT
