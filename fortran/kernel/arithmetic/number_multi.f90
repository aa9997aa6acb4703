!> Complex numbers of many limbs, in one lane. See number.f90.
module pyhyp_arithmetic_VARIANT
   use pyhyp_kinds, only: dp
   use pyhyp_lanes_VARIANT, only: binary_exponent, lanes, pair, power_of_two
   use pyhyp_flag_VARIANT, only: flag, holds
   use pyhyp_bound_VARIANT, only: bound, normal_bound, nothing, rescale, operator(+)
   use pyhyp_limbs_VARIANT, only: from_double, leading_part, limb_bits, limbs, long_one, &
                                  long_real, long_zero, reciprocal, shifted, signed_sum, &
                                  sum_is_exact, times
   implicit none (type, external)
   private
   public :: to_num, approximate, add, add_scalar, negate, multiply, multiply_scalar, inverse
   public :: rescale_num, choose_num, magnitude, sum_error

   ! The first limb may hold a single bit, and truncation errs to one side.
   integer, parameter, public :: bits = limb_bits*(limbs - 1) - 5
   logical, parameter, public :: is_complex = .true.

   type, public :: num
      type(long_real) :: re, im
   end type num

   type(num), parameter, public :: zero = num(long_zero, long_zero), one = num(long_one, long_zero)

contains

   pure type(num) function to_num(x)
      type(pair), intent(in) :: x
      to_num%re = from_double(x%re(1))
      to_num%im = from_double(x%im(1))
   end function to_num

   pure type(pair) function approximate(x)
      type(num), intent(in) :: x
      approximate = pair(to_double(x%re), to_double(x%im))
   end function approximate

   !> Never zero unless x is, for the sign picks a side of the cut.
   pure real(dp) function to_double(x)
      type(long_real), intent(in) :: x
      real(dp) :: value, power, shift
      call leading_part(x, value, power)
      shift = binary_exponent(value)
      to_double = value*power_of_two(-shift)*power_of_two(max(power + shift, -1022.0_dp))
   end function to_double

   pure type(num) function add(x, y)
      type(num), intent(in) :: x, y
      add%re = signed_sum(x%re, 1, y%re)
      add%im = signed_sum(x%im, 1, y%im)
   end function add

   pure type(num) function add_scalar(x, y)
      type(num), intent(in) :: x
      real(dp), intent(in) :: y
      add_scalar%re = signed_sum(x%re, 1, from_double(y))
      add_scalar%im = x%im
   end function add_scalar

   pure type(num) function negate(x)
      type(num), intent(in) :: x
      negate = x
      negate%re%sign = -x%re%sign
      negate%im%sign = -x%im%sign
   end function negate

   pure type(num) function multiply(x, y)
      type(num), intent(in) :: x, y
      if (y%im%used == 0) then
         multiply = multiply_real(x, y%re)
      else
         multiply%re = signed_sum(times(x%re, y%re), -1, times(x%im, y%im))
         multiply%im = signed_sum(times(x%re, y%im), 1, times(x%im, y%re))
      end if
   end function multiply

   pure type(num) function multiply_real(x, y)
      type(num), intent(in) :: x
      type(long_real), intent(in) :: y
      multiply_real%re = times(x%re, y)
      multiply_real%im = times(x%im, y)
   end function multiply_real

   pure type(num) function multiply_scalar(x, y)
      type(num), intent(in) :: x
      real(dp), intent(in) :: y
      multiply_scalar = multiply_real(x, from_double(y))
   end function multiply_scalar

   pure type(num) function inverse(x)
      type(num), intent(in) :: x
      inverse = multiply_real(x, reciprocal(signed_sum(times(x%re, x%re), 1, times(x%im, x%im))))
      inverse%im%sign = -inverse%im%sign
   end function inverse

   pure type(num) function rescale_num(x, power)
      type(num), intent(in) :: x
      real(dp), intent(in) :: power(lanes)
      rescale_num%re = shifted(x%re, power(1))
      rescale_num%im = shifted(x%im, power(1))
   end function rescale_num

   pure type(num) function choose_num(first, x, y)
      type(flag), intent(in) :: first(lanes)
      type(num), intent(in) :: x, y
      if (holds(first(1))) then
         choose_num = x
      else
         choose_num = y
      end if
   end function choose_num

   pure type(bound) function magnitude(x)
      type(num), intent(in) :: x
      real(dp) :: re, re_power, im, im_power, top
      call leading_part(x%re, re, re_power)
      call leading_part(x%im, im, im_power)
      top = max(re_power, im_power)
      magnitude = normal_bound(sqrt((re*power_of_two(re_power - top))**2 &
                                    + (im*power_of_two(im_power - top))**2), top)
   end function magnitude

   pure type(bound) function sum_error(x, y)
      type(num), intent(in) :: x, y
      sum_error = nothing
      if (sum_is_exact(x%re, y%re) .and. sum_is_exact(x%im, y%im)) return
      sum_error = rescale(magnitude(x) + magnitude(y), [-real(bits, dp)])
   end function sum_error
end module pyhyp_arithmetic_VARIANT
