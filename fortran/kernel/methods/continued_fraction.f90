!> Gauss's continued fraction (DLMF 15.7.5), F(1, b; c; x) = 1/(1 - r1 x/(1 - r2 x/(1 - ...))).
!>
!> It is used for 0 < b < c. Then F is the mean of 1/(1 - xt) over a beta distribution of t, and the
!> convergents are Gauss's quadratures of that mean, whose remainder is known. Elsewhere they can
!> rest for many steps on a wrong value.
module pyhyp_continued_fraction_VARIANT
   use pyhyp_kinds, only: dp, infinity
   use pyhyp_lanes_VARIANT, only: lanes
   use pyhyp_flag_VARIANT, only: flag, pick, some, when, yes, operator(.and.), operator(.not.), &
                                 operator(.or.)
   use pyhyp_bound_VARIANT, only: as_double, bound, choose, nothing, to_bound, underflow_floor, &
                                  operator(+), operator(*), operator(<=)
   use pyhyp_number_VARIANT, only: choose, inverse, magnitude, num, one, rounding, &
                                   operator(+), operator(-), operator(*)
   use pyhyp_ball_VARIANT, only: ball, inexact, plain_bound, relative_error, unknown_unless, &
                                 operator(+), operator(-)
   use pyhyp_scaled_VARIANT, only: scaled
   use pyhyp_summation_VARIANT, only: distance_to_segment, is_positive, negligible, summation
   implicit none (type, external)
   private
   public :: gauss_fraction

contains

   !> F(a, b; c; x) for a at or next to 1, as the sum of the differences of the convergents:
   !>    k(n) = r(n) x/q(n-1),   q(n) = 1 - k(n),   d(n) = d(n-1) k(n)/q(n),   q(0) = d(0) = 1.
   !> What is left after d(n) is d(n) k(n+1) times a mean of 1/(1 - xt).
   pure subroutine gauss_fraction(a, b, c, at, result)
      type(ball), intent(in) :: a, b, c
      type(summation), intent(inout) :: at
      type(scaled), intent(out) :: result
      type(ball) :: rest, offset
      type(num) :: k, over_q, top, term, total
      type(bound) :: largest, drift, in_k, in_q, in_term, size, edge, error
      type(flag), dimension(lanes) :: valid, live, done
      real(dp) :: n, m

      rest = c - b
      offset = a + (-1.0_dp)
      largest = to_bound(1/distance_to_segment(at%x))
      valid = is_positive(b) .and. is_positive(rest) .and. when(as_double(largest) < 1.0e100_dp)
      ! Relative errors: of each r(n) x, and then as they pass through k, q and d.
      drift = relative_error(b) + relative_error(rest) + relative_error(c)*3.0_dp &
              + relative_error(at%x) + rounding(plain_bound(4.5_dp))
      in_k = drift
      in_term = nothing
      k = b%value*at%x%value*inverse(c%value)
      term = one
      total = one
      size = plain_bound(1.0_dp)
      error = nothing
      live = valid
      n = 1
      do
         edge = size*magnitude(k)*largest*1.2_dp
         done = edge <= negligible(at, total, nothing) &
                .or. .not. when(as_double(in_term) < 0.05_dp)
         if (n >= at%limits%terms) done = yes
         error = choose(live .and. done, unknown_unless(in_k + in_term, error + edge), error)
         live = live .and. .not. done
         if (.not. some(live)) exit

         over_q = inverse(one - k)
         in_q = in_k*magnitude(k*over_q) + rounding(plain_bound(2.0_dp))
         in_term = in_term + in_k + in_q + rounding(plain_bound(1.5_dp))
         term = term*(k*over_q)
         size = magnitude(term) + underflow_floor
         total = choose(live, total + term, total)
         error = choose(live, error + size*in_term*1.06_dp + rounding(magnitude(total)), error)
         at%terms = at%terms + pick(live, 1.5_dp, 0.0_dp)

         n = n + 1
         m = aint(n/2)
         if (n > 2*m) then
            top = (b%value + m)*(c%value + (m - 1))
         else
            top = (rest%value + (m - 1))*m
         end if
         k = top*at%x%value*inverse((c%value + (n - 2))*(c%value + (n - 1)))*over_q
         in_k = drift + in_q
      end do
      ! A step in a moves 1/(1 - xt) by that step times log(1 - xt)/(1 - xt).
      edge = (offset%size + offset%error)*at%x%size*largest
      error = error + unknown_unless(edge, edge*largest*1.06_dp)
      result = scaled(inexact(total, choose(valid, error, plain_bound(infinity))), 0.0_dp)
   end subroutine gauss_fraction
end module pyhyp_continued_fraction_VARIANT
