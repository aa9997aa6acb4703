!> Real double-doubles. See number.f90.
module pyhyp_arithmetic_VARIANT
   use pyhyp_kinds, only: dp
   use pyhyp_lanes_VARIANT, only: lanes, pair, power_of_two
   use pyhyp_dd_steps_VARIANT, only: gather, lost, remainder, rounding_of_product, settle, &
                                    dd_bits
   use pyhyp_flag_VARIANT, only: flag, pick
   use pyhyp_bound_VARIANT, only: bound
   implicit none (type, external)
   private
   public :: to_num, approximate, add, add_scalar, negate, multiply, multiply_real, inverse
   public :: rescale_num, choose_num, magnitude, sum_error, multiply_add, broadcast
   public :: real_part

   integer, parameter, public :: bits = dd_bits
   logical, parameter, public :: is_complex = .false., has_partials = .false.

   type, public :: num
      real(dp) :: high(lanes), low(lanes)
   end type num

   type(num), parameter, public :: zero = num(0.0_dp, 0.0_dp), one = num(1.0_dp, 0.0_dp)

contains

   pure type(num) function to_num(x)
      type(pair), intent(in) :: x
      to_num = num(x%re, 0.0_dp)
   end function to_num

   pure type(pair) function approximate(x)
      type(num), intent(in) :: x
      approximate = pair(x%high, 0.0_dp)
   end function approximate

   pure type(num) function add(x, y) result(z)
      type(num), intent(in) :: x, y
      call gather(x%high, y%high, x%low + y%low, z%high, z%low)
   end function add

   pure type(num) function add_scalar(x, y) result(z)
      type(num), intent(in) :: x
      real(dp), intent(in) :: y
      call gather(x%high, y, x%low, z%high, z%low)
   end function add_scalar

   pure type(num) function negate(x)
      type(num), intent(in) :: x
      negate = num(-x%high, -x%low)
   end function negate

   pure type(num) function real_part(x)
      type(num), intent(in) :: x
      real_part = x
   end function real_part

   pure type(num) function multiply(x, y) result(z)
      type(num), intent(in) :: x, y
      call settle(x%high*y%high, remainder(x%high, x%low, y%high, y%low), z%high, z%low)
   end function multiply

   pure type(num) function multiply_add(x, y, w) result(z)
      type(num), intent(in) :: x, y, w
      call gather(x%high*y%high, w%high, remainder(x%high, x%low, y%high, y%low) + w%low, z%high, &
                  z%low)
   end function multiply_add

   pure type(num) function broadcast(x, lane) result(z)
      type(num), intent(in) :: x
      integer, intent(in) :: lane
      z = num(x%high(lane), x%low(lane))
   end function broadcast

   pure type(num) function multiply_real(x, y) result(z)
      type(num), intent(in) :: x
      real(dp), intent(in) :: y(lanes)
      call settle(x%high*y, rounding_of_product(x%high, y) + x%low*y, z%high, z%low)
   end function multiply_real

   !> One Newton step from the double-precision quotient.
   pure type(num) function inverse(x) result(z)
      type(num), intent(in) :: x
      real(dp) :: seed(lanes), defect(lanes)
      seed = 1/x%high
      defect = (1 - x%high*seed) - (rounding_of_product(x%high, seed) + x%low*seed)
      call settle(seed, seed*defect, z%high, z%low)
   end function inverse

   pure type(num) function rescale_num(x, power) result(z)
      type(num), intent(in) :: x
      real(dp), intent(in) :: power(:)
      z%high = x%high*power_of_two(power)
      z%low = x%low*power_of_two(power)
   end function rescale_num

   pure type(num) function choose_num(first, x, y) result(z)
      type(flag), intent(in) :: first(:)
      type(num), intent(in) :: x, y
      z%high = pick(first, x%high, y%high)
      z%low = pick(first, x%low, y%low)
   end function choose_num

   pure type(bound) function magnitude(x)
      type(num), intent(in) :: x
      magnitude%v = abs(x%high)
   end function magnitude

   pure type(bound) function sum_error(x, y)
      type(num), intent(in) :: x, y
      sum_error%v = lost(x%high, x%low, y%high, y%low)
   end function sum_error
end module pyhyp_arithmetic_VARIANT
