!> Complex numbers of many limbs, in one lane. See number.f90.
module pyhyp_arithmetic_VARIANT
   use pyhyp_kinds, only: dp
   use pyhyp_lanes_VARIANT, only: binary_exponent, lanes, pair, power_of_two
   use pyhyp_flag_VARIANT, only: flag, holds
   use pyhyp_bound_VARIANT, only: bound, normal_bound, nothing, rescale, operator(+)
   use pyhyp_limbs_VARIANT, only: copy, from_double, leading_part, limb_bits, limbs, long_one, &
                                  long_real, long_zero, quotient, rough_part, shift_bits, &
                                  signed_sum, sum_is_exact, times
   implicit none (type, external)
   private
   public :: to_num, approximate, add, add_scalar, negate, multiply, multiply_real, inverse
   public :: divide, rescale_num, choose_num, magnitude, sum_error, multiply_add, broadcast
   public :: real_part

   ! The first limb may hold a single bit, and truncation errs to one side.
   integer, parameter, public :: bits = limb_bits*(limbs - 1) - 5
   logical, parameter, public :: is_complex = .true., has_partials = .false.

   type, public :: num
      type(long_real) :: re, im
   end type num

   type(num), parameter, public :: zero = num(long_zero, long_zero), one = num(long_one, long_zero)

contains

   pure type(num) function to_num(x)
      type(pair), intent(in) :: x
      call from_double(x%re(1), to_num%re)
      call from_double(x%im(1), to_num%im)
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

   pure type(num) function add(x, y) result(z)
      type(num), intent(in) :: x, y
      call signed_sum(x%re, 1, y%re, z%re)
      call signed_sum(x%im, 1, y%im, z%im)
   end function add

   pure type(num) function add_scalar(x, y) result(z)
      type(num), intent(in) :: x
      real(dp), intent(in) :: y
      type(long_real) :: long
      call from_double(y, long)
      call signed_sum(x%re, 1, long, z%re)
      call copy(1, x%im, z%im)
   end function add_scalar

   pure type(num) function negate(x) result(z)
      type(num), intent(in) :: x
      call copy(-1, x%re, z%re)
      call copy(-1, x%im, z%im)
   end function negate

   pure type(num) function real_part(x)
      type(num), intent(in) :: x
      real_part = num(x%re, long_zero)
   end function real_part

   pure type(num) function multiply(x, y) result(z)
      type(num), intent(in) :: x, y
      if (y%im%used == 0) then
         call times(x%re, y%re, z%re)
         call times(x%im, y%re, z%im)
      else
         call two_products(x%re, y%re, -1, x%im, y%im, z%re)
         call two_products(x%re, y%im, 1, x%im, y%re, z%im)
      end if
   end function multiply

   !> p q + sign r s.
   pure subroutine two_products(p, q, sign, r, s, z)
      type(long_real), intent(in) :: p, q, r, s
      integer, intent(in) :: sign
      type(long_real), intent(out) :: z
      type(long_real) :: first, second
      call times(p, q, first)
      call times(r, s, second)
      call signed_sum(first, sign, second, z)
   end subroutine two_products

   pure type(num) function multiply_add(x, y, w) result(z)
      type(num), intent(in) :: x, y, w
      z = add(multiply(x, y), w)
   end function multiply_add

   pure type(num) function broadcast(x, lane) result(z)
      type(num), intent(in) :: x
      integer, intent(in) :: lane
      z = merge(x, zero, lane == 1)
   end function broadcast

   pure type(num) function multiply_real(x, y) result(z)
      type(num), intent(in) :: x
      real(dp), intent(in) :: y(lanes)
      type(long_real) :: long
      call from_double(y(1), long)
      call times(x%re, long, z%re)
      call times(x%im, long, z%im)
   end function multiply_real

   !> x/0 is 0.
   pure type(num) function divide(x, y) result(z)
      type(num), intent(in) :: x, y
      type(long_real) :: norm, top
      if (y%im%used == 0) then
         call quotient(x%re, y%re, z%re)
         call quotient(x%im, y%re, z%im)
      else
         call two_products(y%re, y%re, 1, y%im, y%im, norm)
         call two_products(x%re, y%re, 1, x%im, y%im, top)
         call quotient(top, norm, z%re)
         call two_products(x%im, y%re, -1, x%re, y%im, top)
         call quotient(top, norm, z%im)
      end if
   end function divide

   pure type(num) function inverse(x)
      type(num), intent(in) :: x
      inverse = divide(one, x)
   end function inverse

   pure type(num) function rescale_num(x, power) result(z)
      type(num), intent(in) :: x
      real(dp), intent(in) :: power(lanes)
      call shift_bits(x%re, power(1), z%re)
      call shift_bits(x%im, power(1), z%im)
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
      call rough_part(x%re, re, top)
      if (x%im%used > 0) then
         call rough_part(x%im, im, im_power)
         re_power = top
         top = max(re_power, im_power)
         re = sqrt((re*power_of_two(re_power - top))**2 + (im*power_of_two(im_power - top))**2)
      end if
      magnitude = normal_bound(re, top)
   end function magnitude

   pure type(bound) function sum_error(x, y)
      type(num), intent(in) :: x, y
      sum_error = nothing
      if (sum_is_exact(x%re, y%re) .and. sum_is_exact(x%im, y%im)) return
      sum_error = rescale(magnitude(x) + magnitude(y), [-real(bits, dp)])
   end function sum_error
end module pyhyp_arithmetic_VARIANT
