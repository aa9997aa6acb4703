!> What all series share: their request, and the test for their end.
!>
!> A sum ends only when the ratio of *all* later terms is bounded below 1, because terms can
!> become tiny and then grow again.
module pyhyp_summation_VARIANT
   use pyhyp_kinds, only: dp, ln2, pi
   use pyhyp_outcome, only: effort
   use pyhyp_route, only: endless
   use pyhyp_lanes_VARIANT, only: lanes, nearest_integer, pair, power_of_two
   use pyhyp_flag_VARIANT, only: every, flag, pick, when, operator(.and.)
   use pyhyp_bound_VARIANT, only: as_double, bound, choose, limited_range, to_bound, varying_one, &
                                  operator(+), operator(*), operator(/), operator(<=)
   use pyhyp_number_VARIANT, only: approximate, bits, has_partials, is_complex, magnitude, num, &
                                   one, rounding, operator(+), operator(-)
   use pyhyp_ball_VARIANT, only: ball, distance_to_pole
   implicit none (type, external)
   private
   public :: negligible, product_limit, quotient_limit, euler_remainder, distance_to_segment
   public :: is_positive, is_recorded, record

   !> The point at which to sum, and what the summing has cost and found.
   type, public :: summation
      type(ball) :: x
      type(effort) :: limits
      real(dp) :: terms(lanes) = 0
      !> If positive, x is 1 and the series is wanted as coefficients, good for |x| <= reach.
      real(dp) :: reach = 0
      !> If allocated, it takes the terms, and the error holds throughout their disc.
      type(num), allocatable :: coefficient(:)
      integer :: recorded = 0  !! the last coefficient
   end type summation

   ! Convergence is tested after this many terms at a time.
   integer, parameter, public :: stride = 4
   !> Only these instances are given a reach. The others leave its steps out of their loops.
   logical, parameter, public :: makes_tables = (lanes == 1 .or. has_partials) .and. bits > 53 &
                                                .and. limited_range

contains

   !> The size below which a tail is lost in the sum's goal or in its rounding.
   pure type(bound) function negligible(at, total, mass)
      type(summation), intent(in) :: at
      type(num), intent(in) :: total
      type(bound), intent(in) :: mass
      if (makes_tables .and. at%reach > 0) then
         negligible = varying_one*at%limits%goal + rounding(mass)
      else
         negligible = magnitude(total)*at%limits%goal + rounding(magnitude(total) + mass)*0.25_dp
      end if
   end function negligible

   !> A bound on |p + k|/|c + k| for all k >= n, and for every p and c in their balls.
   pure function ratio_limit(p, c, n) result(limit)
      type(ball), intent(in) :: p, c
      real(dp), intent(in) :: n
      real(dp) :: limit(lanes), crude(lanes), doubt(lanes)
      real(dp), parameter :: forever(lanes) = endless
      type(pair) :: top, bottom
      type(bound) :: distance
      type(flag) :: sharp(lanes)

      top = approximate(p%value + n)
      bottom = approximate(c%value + n)
      ! Both squared moduli are quadratics in k: compare them coefficient by coefficient.
      if (.not. limited_range) then
         limit = max(sqrt(max(1.0_dp, top%re/bottom%re)), &
                     as_double(magnitude(p%value + n)/magnitude(c%value + n)))
      else if (is_complex) then
         limit = max(1.0_dp, top%re/bottom%re, &
                     (top%re**2 + top%im**2)/(bottom%re**2 + bottom%im**2))
         limit = sqrt(limit)
      else
         limit = max(1.0_dp, abs(top%re)/bottom%re)
      end if
      ! That needs Re c > 0, and is poor beside the imaginary axis. With no pole ahead, the errors
      ! of p and c move it no more than they move the terms, which are charged for them.
      sharp = when(bottom%re > 0.1_dp + abs(bottom%im))
      if (every(sharp)) return
      distance = distance_to_pole(c%value + n, forever)
      if (.not. limited_range) then
         distance = choose(when(bottom%re > 1 - endless), distance, to_bound(abs(bottom%im)))
      end if
      ! At a pole ahead, p - c and the distance may both be smaller than the errors.
      doubt = as_double(c%error/distance)
      crude = 1 + as_double((magnitude(p%value - c%value) + p%error + c%error)/distance) &
              /max(0.97_dp - doubt, 0.0_dp)
      limit = pick(sharp, limit, merge(min(limit, crude), crude, bottom%re > 0.1_dp))
   end function ratio_limit

   !> A bound on |p + k| |q + k|/(|c + k| |d + k|) for all k >= n.
   pure function product_limit(p, q, c, d, n) result(limit)
      type(ball), intent(in) :: p, q, c, d
      real(dp), intent(in) :: n
      real(dp) :: limit(lanes)
      limit = min(ratio_limit(p, c, n)*ratio_limit(q, d, n), &
                  ratio_limit(p, d, n)*ratio_limit(q, c, n))
   end function product_limit

   !> A bound on |p + k|/(|c + k| (k + 1)) for all k >= n.
   pure function quotient_limit(p, c, n) result(limit)
      type(ball), intent(in) :: p, c
      real(dp), intent(in) :: n
      real(dp) :: limit(lanes), other(lanes)
      type(pair) :: bottom

      limit = ratio_limit(p, c, n)/(n + 1)
      ! With c large and p small, the other pairing is far sharper.
      bottom = approximate(c%value + n)
      other = max(1.0_dp, (as_double(p%size + p%error) + n)/(n + 1)) &
              /(bottom%re - as_double(c%error))
      limit = merge(other, limit, other > 0 .and. other < limit)
   end function quotient_limit

   !> The lesser of `other` and a bound on what F(p, q; c; x) has beyond its term in x^n, over that
   !> term. It serves for large Re c, even where the series diverges. By Taylor's theorem the terms
   !> from x^n on are the first of them times a mean of F(p+n, q+n; c+n; tx) over 0 < t < 1, and
   !> Euler's integral (DLMF 15.6.1) bounds that.
   pure type(bound) function euler_remainder(p, q, c, x, n, other) result(factor)
      type(ball), intent(in) :: p, q, c, x
      real(dp), intent(in) :: n
      type(bound), intent(in) :: other
      type(pair) :: first, second, rest, gap, near
      real(dp) :: growth(lanes)

      first = approximate(p%value + n)
      second = approximate(q%value + n)
      rest = approximate(c%value - q%value)
      gap = approximate(c%value - q%value - p%value + (-n))
      near = approximate(one - x%value)
      ! If Re x <= 1, |1 - xs| is at least 1 - s, which leaves Gauss's sum.
      growth = first%re*(second%re/(gap%re - 1))
      ! Otherwise s/(1-s) is turned by pi/4, away from the zero of 1 - xs.
      growth = growth + merge(0.0_dp, (first%re + second%re)*(ln2/2) &
                              + (abs(second%im) + abs(gap%im + second%im))*(pi/4), &
                              near%re >= as_double(x%error))
      ! The phase of 1 - xs, and Gamma(u)/|Gamma(u + iv)| <= exp(v^2/u) for u >= 1.
      growth = growth + pi*abs(first%im) + second%im**2/second%re + rest%im**2/rest%re
      factor = to_bound(2 + power_of_two(nearest_integer(growth/ln2 + 0.6_dp)))*varying_one
      factor = choose(when(min(first%re, second%re, gap%re - 1) >= 1) .and. when(growth < 700) &
                      .and. factor <= other, factor, other)
   end function euler_remainder

   !> A lower bound on |1 - xt| for t from 0 to 1.
   pure function distance_to_segment(x) result(least)
      type(ball), intent(in) :: x
      real(dp) :: least(lanes), square(lanes)
      type(pair) :: near, rest

      near = approximate(x%value)
      rest = approximate(one - x%value)
      square = near%re**2 + near%im**2
      least = sqrt(pick(when(near%re > square), rest%re**2 + rest%im**2, near%im**2/square))
      least = pick(when(near%re > 1.0e-100_dp), least, 1.0_dp)
      least = max(0.999_dp*least - as_double(x%error), 0.0_dp)
   end function distance_to_segment

   pure function is_positive(x)
      type(ball), intent(in) :: x
      type(flag) :: is_positive(lanes)
      type(pair) :: near
      near = approximate(x%value)
      is_positive = when(abs(near%im) <= 0) .and. when(near%re > 32*as_double(x%error))
   end function is_positive

   pure logical function is_recorded(at)
      type(summation), intent(in) :: at
      is_recorded = makes_tables .and. allocated(at%coefficient)
   end function is_recorded

   pure subroutine record(at, n, term)
      type(summation), intent(inout) :: at
      integer, intent(in) :: n
      type(num), intent(in) :: term
      if (.not. is_recorded(at)) return
      at%coefficient(n) = term
      at%recorded = n
   end subroutine record
end module pyhyp_summation_VARIANT
