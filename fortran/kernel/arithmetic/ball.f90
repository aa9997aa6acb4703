!> Numbers that carry their error.
!>
!> The errors of the operands are bounded in full. An operation's own rounding is charged at about
!> twice its typical size, not its worst case: see docs/accuracy.md. An error may be infinite or
!> NaN, and both mean that nothing is known.
module pyhyp_ball_VARIANT
   use pyhyp_kinds, only: dp, infinity
   use pyhyp_lanes_VARIANT, only: lanes, nearest_integer, pair
   use pyhyp_flag_VARIANT, only: every, flag, when, operator(.not.)
   use pyhyp_bound_VARIANT, only: as_double, bound, choose, exponent_of, limited_range, nothing, &
                                  rescale, to_bound, underflow_floor, operator(+), operator(*), &
                                  operator(/), operator(<=)
   use pyhyp_number_VARIANT, only: approximate, bits, choose, has_partials, inverse, is_complex, &
                                   magnitude, num, one, real_num, rescale, rounding, sum_error, &
                                   operator(+), operator(-), operator(*)
   use pyhyp_elementary_VARIANT, only: log_floor, logarithm, square_root
   implicit none (type, external)
   private
   public :: operator(+), operator(-), operator(*), choose, rescale, log, sqrt
   public :: exact, inexact, whole, reciprocal, twice, relative_error, unknown_unless, plain_bound
   public :: as_exponent, modulus, nearest_whole, distance_to_pole, product_sensitivity

   type, public :: ball
      type(num) :: value
      type(bound) :: size   !! at least |value|, and not much more
      type(bound) :: error  !! absolute
   end type ball

   !> Powers of two are counted in doubles, and those of zero begin at -1e15.
   real(dp), parameter, public :: largest_exponent = 1.0e14_dp

   ! An operation on real doubles rounds once, so that one unit of roundoff is its worst case.
   logical, parameter :: rounds_once = bits <= 53 .and. .not. is_complex
   real(dp), parameter :: product_rounding = merge(1.0_dp, 1.25_dp, rounds_once)
   real(dp), parameter :: inverse_rounding = merge(1.0_dp, 2.0_dp, rounds_once)
   real(dp), parameter :: root_rounding = merge(1.0_dp, 1.5_dp, rounds_once)
   ! A value and its partials share one power of two, so the smaller of them may underflow.
   logical, parameter :: parts_may_vanish = has_partials .and. limited_range

   interface operator(+)
      module procedure add, add_scalar
   end interface operator(+)
   interface operator(-)
      module procedure negate, subtract
   end interface operator(-)
   interface operator(*)
      module procedure multiply
   end interface operator(*)
   interface choose
      module procedure choose_ball
   end interface choose
   interface rescale
      module procedure rescale_ball
   end interface rescale
   interface log
      module procedure log_ball
   end interface log
   interface sqrt
      module procedure sqrt_ball
   end interface sqrt

contains

   pure type(ball) function inexact(value, error)
      type(num), intent(in) :: value
      type(bound), intent(in) :: error
      inexact%value = value
      inexact%size = magnitude(value)
      inexact%error = error
   end function inexact

   pure type(ball) function exact(value)
      type(num), intent(in) :: value
      exact = inexact(value, nothing)
   end function exact

   pure type(ball) function whole(n)
      real(dp), intent(in) :: n(:)
      whole = exact(real_num(n))
   end function whole

   pure type(bound) function plain_bound(x)
      real(dp), intent(in) :: x
      real(dp) :: each(lanes)
      each = x
      plain_bound = to_bound(each)
   end function plain_bound

   pure type(bound) function relative_error(x)
      type(ball), intent(in) :: x
      relative_error = x%error/x%size
   end function relative_error

   !> A first-order error holds only while the relative change that it came from is small.
   pure type(bound) function unknown_unless(change, error)
      type(bound), intent(in) :: change, error
      unknown_unless = choose(when(as_double(change) <= 0.05_dp), error, plain_bound(infinity))
   end function unknown_unless

   pure type(ball) function add(x, y)
      type(ball), intent(in) :: x, y
      add = inexact(x%value + y%value, x%error + y%error + sum_error(x%value, y%value))
   end function add

   pure type(ball) function add_scalar(x, y)
      type(ball), intent(in) :: x
      real(dp), intent(in) :: y
      add_scalar = inexact(x%value + y, x%error + sum_error(x%value, one*y))
   end function add_scalar

   pure type(ball) function negate(x)
      type(ball), intent(in) :: x
      negate = ball(-x%value, x%size, x%error)
   end function negate

   pure type(ball) function subtract(x, y)
      type(ball), intent(in) :: x, y
      subtract = add(x, negate(y))
   end function subtract

   pure type(ball) function twice(x)
      type(ball), intent(in) :: x
      if (limited_range) then
         twice = ball(x%value + x%value, x%size*2.0_dp, x%error*2.0_dp)
      else
         twice = add(x, x)  ! a carry can push out the last limb
      end if
   end function twice

   pure type(ball) function multiply(x, y) result(z)
      type(ball), intent(in) :: x, y
      z%value = x%value*y%value
      z%size = x%size*y%size
      z%error = x%error*(y%size + y%error) + x%size*y%error + rounding(z%size)*product_rounding
      if (parts_may_vanish) z%error = z%error + underflow_floor
   end function multiply

   pure type(ball) function reciprocal(x) result(y)
      type(ball), intent(in) :: x
      type(bound) :: change
      real(dp) :: power(lanes)

      if (limited_range .and. .not. rounds_once) then
         power = -exponent_of(x%size)
         y%value = rescale(inverse(rescale(x%value, power)), power)
      else
         y%value = inverse(x%value)
      end if
      y%size = magnitude(y%value)
      change = choose(x%size <= nothing, plain_bound(infinity), x%error*y%size)
      y%error = unknown_unless(change, y%size*change*1.06_dp + rounding(y%size)*inverse_rounding)
   end function reciprocal

   pure type(ball) function log_ball(x) result(y)
      type(ball), intent(in) :: x
      type(bound) :: change, own
      y%value = logarithm(x%value)
      y%size = magnitude(y%value)
      change = choose(x%size <= nothing, plain_bound(infinity), relative_error(x))
      own = y%size*2.0_dp + plain_bound(log_floor)
      ! Times a large exponent, this rounding can be all of the error, so its worst case is charged.
      ! That is where a small logarithm is the sum of a constant and a series of the other sign.
      if (bits <= 53) then
         own = own + to_bound(merge(3.8_dp, 1.0_dp, is_complex) &
                              *min(as_double(y%size), merge(0.22_dp, 0.4_dp, is_complex)))
      end if
      y%error = unknown_unless(change, change*1.06_dp + rounding(own))
   end function log_ball

   pure type(ball) function sqrt_ball(x) result(y)
      type(ball), intent(in) :: x
      y%value = square_root(x%value)
      y%size = magnitude(y%value)
      y%error = y%size*relative_error(x)*0.53_dp + rounding(y%size)*root_rounding
   end function sqrt_ball

   pure type(ball) function choose_ball(first, x, y) result(z)
      type(flag), intent(in) :: first(:)
      type(ball), intent(in) :: x, y
      z%value = choose(first, x%value, y%value)
      z%size = choose(first, x%size, y%size)
      z%error = choose(first, x%error, y%error)
   end function choose_ball

   pure type(ball) function rescale_ball(x, power)
      type(ball), intent(in) :: x
      real(dp), intent(in) :: power(:)
      rescale_ball = ball(rescale(x%value, power), rescale(x%size, power), rescale(x%error, power))
      if (.not. parts_may_vanish) return
      rescale_ball%error = rescale_ball%error &
                           + choose(x%size + x%error <= nothing, nothing, underflow_floor)
   end function rescale_ball

   !> x, or an unknown number if e^x cannot be held. Only limbs are given parameters so large.
   pure type(ball) function as_exponent(x) result(y)
      type(ball), intent(in) :: x
      y = x
      if (limited_range) return
      y = choose(x%size <= plain_bound(largest_exponent), x, inexact(one, plain_bound(infinity)))
   end function as_exponent

   !> The largest |x| without the slack of its size, which would compound from term to term.
   pure type(bound) function modulus(x)
      type(ball), intent(in) :: x
      type(pair) :: near
      modulus = x%size + x%error
      if (.not. is_complex) return
      near = approximate(x%value)
      modulus = choose(when(abs(as_double(x%size) - 1) < 0.99_dp), &
                       to_bound(sqrt(near%re**2 + near%im**2)) + x%error, modulus)
   end function modulus

   !> The integer nearest to Re x. Past 2^51 it is only a whole number close by.
   pure function nearest_whole(x) result(n)
      type(num), intent(in) :: x
      real(dp) :: n(lanes)
      type(pair) :: near
      near = approximate(x)
      n = nearest_integer(near%re)
   end function nearest_whole

   !> The least |x + k| for k from 0 to count - 1, with count below 2^51.
   pure type(bound) function distance_to_pole(x, count)
      type(num), intent(in) :: x
      real(dp), intent(in) :: count(:)
      distance_to_pole = magnitude(x + real_num(max(min(-nearest_whole(x), count - 1), 0.0_dp)))
   end function distance_to_pole

   !> The relative change that the error of x can make in x (x+1) ... (x + count - 1), or in a
   !> shorter such product: that error times the sum of 1/|x + k|.
   pure type(bound) function product_sensitivity(x, count) result(change)
      type(ball), intent(in) :: x
      real(dp), intent(in) :: count(:)
      type(bound) :: distance, harmonic
      real(dp) :: others(lanes)

      change = nothing
      if (every(x%error <= nothing)) return
      distance = distance_to_pole(x%value, count)
      ! The other factors are at least 1/2, 1, 3/2, ... and at least the distance.
      harmonic = to_bound(2 + 1.4_dp*exponent_of(to_bound(count + 1)))
      others = min(count, as_double(harmonic*distance))
      change = choose(when(count > 0), (x%error/distance)*to_bound(1 + others), nothing)
      change = unknown_unless(change, change*1.06_dp)
   end function product_sensitivity
end module pyhyp_ball_VARIANT
