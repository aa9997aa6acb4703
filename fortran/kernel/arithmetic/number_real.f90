!> Real doubles. See number.f90 for what an arithmetic provides.
module pyhyp_arithmetic_VARIANT
   use pyhyp_kinds, only: dp
   use pyhyp_lanes_VARIANT, only: lanes, pair, power_of_two, rounding_of_sum
   use pyhyp_flag_VARIANT, only: flag, pick
   use pyhyp_bound_VARIANT, only: bound
   implicit none (type, external)
   private
   public :: to_num, approximate, add, add_scalar, negate, multiply, multiply_real, inverse
   public :: rescale_num, choose_num, magnitude, sum_error, multiply_add, broadcast
   public :: real_part

   integer, parameter, public :: bits = 53
   logical, parameter, public :: is_complex = .false., has_partials = .false.

   type, public :: num
      real(dp) :: re(lanes)
   end type num

   type(num), parameter, public :: zero = num(0.0_dp), one = num(1.0_dp)

contains

   pure type(num) function to_num(x)
      type(pair), intent(in) :: x
      to_num%re = x%re
   end function to_num

   pure type(pair) function approximate(x)
      type(num), intent(in) :: x
      approximate%re = x%re
      approximate%im = 0
   end function approximate

   pure type(num) function add(x, y)
      type(num), intent(in) :: x, y
      add%re = x%re + y%re
   end function add

   pure type(num) function add_scalar(x, y)
      type(num), intent(in) :: x
      real(dp), intent(in) :: y
      add_scalar%re = x%re + y
   end function add_scalar

   pure type(num) function negate(x)
      type(num), intent(in) :: x
      negate%re = -x%re
   end function negate

   pure type(num) function real_part(x)
      type(num), intent(in) :: x
      real_part = x
   end function real_part

   pure type(num) function multiply(x, y)
      type(num), intent(in) :: x, y
      multiply%re = x%re*y%re
   end function multiply

   pure type(num) function multiply_add(x, y, w) result(z)
      type(num), intent(in) :: x, y, w
      z = add(multiply(x, y), w)
   end function multiply_add

   pure type(num) function broadcast(x, lane) result(z)
      type(num), intent(in) :: x
      integer, intent(in) :: lane
      z = num(x%re(lane))
   end function broadcast

   pure type(num) function multiply_real(x, y)
      type(num), intent(in) :: x
      real(dp), intent(in) :: y(lanes)
      multiply_real%re = x%re*y
   end function multiply_real

   pure type(num) function inverse(x)
      type(num), intent(in) :: x
      inverse%re = 1/x%re
   end function inverse

   pure type(num) function rescale_num(x, power)
      type(num), intent(in) :: x
      real(dp), intent(in) :: power(:)
      rescale_num%re = x%re*power_of_two(power)
   end function rescale_num

   pure type(num) function choose_num(first, x, y)
      type(flag), intent(in) :: first(:)
      type(num), intent(in) :: x, y
      choose_num%re = pick(first, x%re, y%re)
   end function choose_num

   pure type(bound) function magnitude(x)
      type(num), intent(in) :: x
      magnitude%v = abs(x%re)
   end function magnitude

   pure type(bound) function sum_error(x, y)
      type(num), intent(in) :: x, y
      sum_error%v = abs(rounding_of_sum(x%re, y%re))
   end function sum_error
end module pyhyp_arithmetic_VARIANT
