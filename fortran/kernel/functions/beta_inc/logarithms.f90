!> log(1 + t) without its first terms, so that a small t loses nothing.
module pyhyp_beta_logarithms_VARIANT
   use pyhyp_kinds, only: dp
   use pyhyp_lanes_VARIANT, only: lanes, pair
   use pyhyp_flag_VARIANT, only: every, flag, pick, some, when
   use pyhyp_bound_VARIANT, only: operator(+), operator(*)
   use pyhyp_number_VARIANT, only: approximate, bits, from_parts, has_partials, inverse, &
                                   magnitude, num, one, rounding, operator(+), operator(-), &
                                   operator(*)
   use pyhyp_ball_VARIANT, only: ball, choose, log, reciprocal, rescale, operator(+), &
                                 operator(-), operator(*)
   use pyhyp_scaled_VARIANT, only: log, scaled
   implicit none (type, external)
   private
   public :: is_moderate, log1p_remainder, log1p_ratio, log_of_product, over_odd

   integer, private :: n
   real(dp), parameter :: odd(0:40) = [(2*n + 1, n=0, 40)]
   real(dp), parameter :: high(0:40) = 1/odd, head(0:40) = anint(high*2**30)/2**30
   real(dp), parameter :: low(0:40) = ((1 - head*odd) - (high - head)*odd)/odd

contains

   !> 1/(2k + 1), for k up to 40.
   pure type(num) function over_odd(k)
      integer, intent(in) :: k
      over_odd = from_parts(cmplx(high(k), 0, dp), cmplx(low(k), 0, dp))
   end function over_odd

   !> From -1/2 to 1.
   pure function is_moderate(t)
      type(ball), intent(in) :: t
      type(flag) :: is_moderate(lanes)
      type(pair) :: near
      near = approximate(t%value)
      is_moderate = when(abs(near%re - 0.25_dp) <= 0.75_dp)
   end function is_moderate

   !> (t - log(1 + t))/t^2 for a moderate t, from log(1 + t) = 2 artanh s, with s = t/(2 + t).
   pure type(ball) function log1p_remainder(t) result(y)
      type(ball), intent(in) :: t
      integer, parameter :: terms = merge(16, 32, bits <= 53)
      type(num) :: r, s, square, fourth, even, rest
      integer :: k

      r = inverse(t%value + 2.0_dp)
      s = t%value*r
      square = s*s
      fourth = square*square
      even = over_odd(terms - 1)
      rest = over_odd(terms)
      do k = terms - 3, 1, -2
         even = even*fourth + over_odd(k)
         rest = rest*fourth + over_odd(k + 1)
      end do
      y%value = r*(one - s*r*(even + rest*square)*2.0_dp)
      y%size = magnitude(y%value)
      y%error = rounding(y%size)*2.5_dp + t%error*y%size*y%size*1.6_dp
   end function log1p_remainder

   !> log(1 + t)/t for any t > -1.
   pure type(ball) function log1p_ratio(t) result(y)
      type(ball), intent(in) :: t
      type(flag) :: moderate(lanes)

      moderate = is_moderate(t)
      y = t
      if (some(moderate)) y = -(t*log1p_remainder(t)) + 1.0_dp
      if (.not. every(moderate)) y = choose(moderate, y, log(t + 1.0_dp)*reciprocal(t))
   end function log1p_ratio

   !> log(x y), for an x so small that the product could lose digits to underflow, and y > 1/4.
   pure type(ball) function log_of_product(x, y)
      type(ball), intent(in) :: x, y
      real(dp), parameter :: least = merge(1.0e-200_dp, 1.0e-301_dp, has_partials)
      type(pair) :: near
      real(dp) :: lift(lanes)

      near = approximate(x%value)
      lift = pick(when(near%re < least), merge(600.0_dp, 128.0_dp, has_partials), 0.0_dp)
      if (some(when(lift > 0))) then
         log_of_product = log(scaled(rescale(x, lift)*y, -lift))
      else
         log_of_product = log(x*y)
      end if
   end function log_of_product
end module pyhyp_beta_logarithms_VARIANT
