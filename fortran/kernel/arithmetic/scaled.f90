!> Balls with a separate power of two, so that no product or sum of them leaves the range.
module pyhyp_scaled_VARIANT
   use pyhyp_kinds, only: dp, infinity
   use pyhyp_outcome, only: estimate, modest_power, vanishing_power
   use pyhyp_lanes_VARIANT, only: lanes, pair
   use pyhyp_flag_VARIANT, only: every, flag, pick, when
   use pyhyp_bound_VARIANT, only: as_double, bound, exponent_of, limited_range, rescale, &
                                  underflow_floor, operator(+), operator(*), operator(<=)
   use pyhyp_number_VARIANT, only: approximate, is_complex, magnitude, rounding, zero
   use pyhyp_constants_VARIANT, only: log_of_two
   use pyhyp_elementary_VARIANT, only: expm1_quotient, expm1_reach, exponential
   use pyhyp_ball_VARIANT, only: ball, choose, exact, inexact, log, plain_bound, reciprocal, &
                                 rescale, unknown_unless, whole, operator(+), operator(-), &
                                 operator(*)
   implicit none (type, external)
   private
   public :: operator(+), operator(-), operator(*), operator(/), choose, exp, log
   public :: normalized, unscaled, scaled_zero, exp_quotient, to_estimates, in_lane, least_modulus

   !> mantissa * 2^power. A product of a few normalized ones needs no normalizing.
   type, public :: scaled
      type(ball) :: mantissa
      real(dp) :: power(lanes)
   end type scaled

   !> A type(estimate) in each lane.
   type, public :: estimates
      type(pair) :: near
      real(dp), dimension(lanes) :: error, power, relative
   end type estimates

   interface operator(+)
      module procedure add
   end interface operator(+)
   interface operator(-)
      module procedure negate
   end interface operator(-)
   interface operator(*)
      module procedure multiply, multiply_ball
   end interface operator(*)
   interface operator(/)
      module procedure divide
   end interface operator(/)
   interface choose
      module procedure choose_scaled
   end interface choose
   interface exp
      module procedure exp_ball
   end interface exp
   interface log
      module procedure log_scaled
   end interface log

contains

   pure type(scaled) function scaled_zero()
      scaled_zero = scaled(exact(zero), 0.0_dp)
   end function scaled_zero

   !> The same number, with value and error together near 1. Unlimited arithmetic needs no help.
   pure type(scaled) function normalized(x) result(y)
      type(scaled), intent(in) :: x
      type(bound) :: reach
      real(dp) :: shift(lanes)

      if (limited_range) then
         reach = x%mantissa%size + x%mantissa%error
         shift = exponent_of(reach)
         y%mantissa = rescale(x%mantissa, -shift)
         y%power = merge(vanishing_power, x%power + shift, as_double(reach) <= 0)
      else
         y = x
      end if
   end function normalized

   pure type(ball) function unscaled(x)
      type(scaled), intent(in) :: x
      unscaled = rescale(x%mantissa, x%power)
   end function unscaled

   pure type(scaled) function add(x, y) result(z)
      type(scaled), intent(in) :: x, y
      type(scaled) :: left, right
      left = normalized(x)
      right = normalized(y)
      z%power = max(left%power, right%power)
      z%mantissa = rescale(left%mantissa, left%power - z%power) &
                   + rescale(right%mantissa, right%power - z%power)
      ! The smaller may have vanished, which a logarithm next to 1 must know.
      if (limited_range) z%mantissa%error = z%mantissa%error + underflow_floor
   end function add

   pure type(scaled) function negate(x)
      type(scaled), intent(in) :: x
      negate = scaled(-x%mantissa, x%power)
   end function negate

   pure type(scaled) function multiply(x, y)
      type(scaled), intent(in) :: x, y
      multiply%mantissa = x%mantissa*y%mantissa
      multiply%power = x%power + y%power
   end function multiply

   pure type(scaled) function multiply_ball(x, y)
      type(scaled), intent(in) :: x
      type(ball), intent(in) :: y
      multiply_ball%mantissa = x%mantissa*y
      multiply_ball%power = x%power
   end function multiply_ball

   pure type(scaled) function divide(x, y)
      type(scaled), intent(in) :: x, y
      divide%mantissa = x%mantissa*reciprocal(y%mantissa)
      divide%power = x%power - y%power
   end function divide

   pure type(scaled) function choose_scaled(first, x, y) result(z)
      type(flag), intent(in) :: first(:)
      type(scaled), intent(in) :: x, y
      z%mantissa = choose(first, x%mantissa, y%mantissa)
      z%power = pick(first, x%power, y%power)
   end function choose_scaled

   pure type(scaled) function exp_ball(x) result(y)
      type(ball), intent(in) :: x
      type(bound) :: change
      call exponential(x%value, y%mantissa%value, y%power)
      y%mantissa%size = magnitude(y%mantissa%value)
      change = x%error*1.03_dp + rounding(x%size*0.5_dp + plain_bound(2.0_dp))
      y%mantissa%error = unknown_unless(change, y%mantissa%size*change)
   end function exp_ball

   !> E = (e^(eps x) - 1)/eps, which is x at eps = 0.
   pure type(ball) function exp_quotient(x, eps) result(quotient)
      type(ball), intent(in) :: x, eps
      type(ball) :: exponent
      type(flag) :: small(lanes)

      exponent = eps*x
      small = when(as_double(exponent%size) <= expm1_reach)
      quotient = x*inexact(expm1_quotient(exponent%value), &
                           exponent%error + rounding(plain_bound(3.0_dp)))
      if (every(small)) return
      quotient = choose(small, quotient, (unscaled(exp(exponent)) + (-1.0_dp))*reciprocal(eps))
   end function exp_quotient

   pure type(ball) function log_scaled(x) result(y)
      type(scaled), intent(in) :: x
      y = log(x%mantissa)
      if (limited_range) then
         y = y + whole(x%power)*inexact(log_of_two(), rounding(plain_bound(0.25_dp)))
      end if
   end function log_scaled

   !> Rounds each lane to double precision. The error leaves out that last rounding.
   pure type(estimates) function to_estimates(x) result(y)
      type(scaled), intent(in) :: x
      type(ball) :: mantissa
      real(dp) :: shift(lanes), least(lanes)

      shift = exponent_of(x%mantissa%size + x%mantissa%error)
      shift = merge(-x%power, shift, abs(x%power + shift) < modest_power .and. abs(shift) < 900)
      mantissa = rescale(x%mantissa, -shift)
      y%near = approximate(mantissa%value)
      y%error = as_double(mantissa%error)
      y%power = x%power + shift
      if (.not. limited_range) where (abs(y%near%im) < 4*tiny(1.0_dp)) y%near%im = 0
      least = least_modulus(mantissa)
      y%relative = merge(y%error/least, infinity, least > 0 .and. least < 2**(modest_power + 2))
      y%relative = merge(0.0_dp, y%relative, abs(least) + y%error <= 0)
   end function to_estimates

   pure function least_modulus(x) result(least)
      type(ball), intent(in) :: x
      real(dp) :: least(lanes)
      least = as_double(magnitude(x%value))*merge(1/1.025_dp, 1.0_dp, is_complex) &
              - as_double(x%error)
   end function least_modulus

   pure type(estimate) function in_lane(x, i)
      type(estimates), intent(in) :: x
      integer, intent(in) :: i
      in_lane = estimate(cmplx(x%near%re(i), x%near%im(i), dp), x%error(i), x%power(i), &
                         x%relative(i))
   end function in_lane
end module pyhyp_scaled_VARIANT
