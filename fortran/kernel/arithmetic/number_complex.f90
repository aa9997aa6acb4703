!> Complex doubles, with the two parts in separate vectors. See number.f90.
module pyhyp_arithmetic_VARIANT
   use pyhyp_kinds, only: dp
   use pyhyp_lanes_VARIANT, only: lanes, pair, power_of_two, rough_modulus, rounding_of_sum
   use pyhyp_flag_VARIANT, only: flag, pick
   use pyhyp_bound_VARIANT, only: bound
   implicit none (type, external)
   private
   public :: to_num, approximate, add, add_scalar, negate, multiply, multiply_real, inverse
   public :: rescale_num, choose_num, magnitude, sum_error, multiply_add, broadcast
   public :: real_part

   integer, parameter, public :: bits = 53
   logical, parameter, public :: is_complex = .true., has_partials = .false.

   type, public :: num
      real(dp) :: re(lanes), im(lanes)
   end type num

   type(num), parameter, public :: zero = num(0.0_dp, 0.0_dp), one = num(1.0_dp, 0.0_dp)

contains

   pure type(num) function to_num(x)
      type(pair), intent(in) :: x
      to_num%re = x%re
      to_num%im = x%im
   end function to_num

   pure type(pair) function approximate(x)
      type(num), intent(in) :: x
      approximate%re = x%re
      approximate%im = x%im
   end function approximate

   pure type(num) function add(x, y)
      type(num), intent(in) :: x, y
      add%re = x%re + y%re
      add%im = x%im + y%im
   end function add

   pure type(num) function add_scalar(x, y)
      type(num), intent(in) :: x
      real(dp), intent(in) :: y
      add_scalar%re = x%re + y
      add_scalar%im = x%im
   end function add_scalar

   pure type(num) function negate(x)
      type(num), intent(in) :: x
      negate%re = -x%re
      negate%im = -x%im
   end function negate

   pure type(num) function real_part(x)
      type(num), intent(in) :: x
      real_part = num(x%re, 0.0_dp)
   end function real_part

   pure type(num) function multiply(x, y)
      type(num), intent(in) :: x, y
      multiply%re = x%re*y%re - x%im*y%im
      multiply%im = x%re*y%im + x%im*y%re
   end function multiply

   pure type(num) function multiply_add(x, y, w) result(z)
      type(num), intent(in) :: x, y, w
      z%re = (x%re*y%re + w%re) - x%im*y%im
      z%im = (x%re*y%im + w%im) + x%im*y%re
   end function multiply_add

   pure type(num) function broadcast(x, lane) result(z)
      type(num), intent(in) :: x
      integer, intent(in) :: lane
      z = num(x%re(lane), x%im(lane))
   end function broadcast

   pure type(num) function multiply_real(x, y)
      type(num), intent(in) :: x
      real(dp), intent(in) :: y(lanes)
      multiply_real%re = x%re*y
      multiply_real%im = x%im*y
   end function multiply_real

   pure type(num) function inverse(x)
      type(num), intent(in) :: x
      real(dp) :: factor(lanes)
      factor = 1/(x%re**2 + x%im**2)
      inverse%re = x%re*factor
      inverse%im = -x%im*factor
   end function inverse

   pure type(num) function rescale_num(x, power)
      type(num), intent(in) :: x
      real(dp), intent(in) :: power(:)
      rescale_num%re = x%re*power_of_two(power)
      rescale_num%im = x%im*power_of_two(power)
   end function rescale_num

   pure type(num) function choose_num(first, x, y)
      type(flag), intent(in) :: first(:)
      type(num), intent(in) :: x, y
      choose_num%re = pick(first, x%re, y%re)
      choose_num%im = pick(first, x%im, y%im)
   end function choose_num

   pure type(bound) function magnitude(x)
      type(num), intent(in) :: x
      magnitude%v = rough_modulus(x%re, x%im)
   end function magnitude

   pure type(bound) function sum_error(x, y)
      type(num), intent(in) :: x, y
      sum_error%v = abs(rounding_of_sum(x%re, y%re)) + abs(rounding_of_sum(x%im, y%im))
   end function sum_error
end module pyhyp_arithmetic_VARIANT
