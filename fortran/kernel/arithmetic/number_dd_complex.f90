!> Complex double-doubles. See number.f90.
module pyhyp_arithmetic_VARIANT
   use pyhyp_kinds, only: dp
   use pyhyp_lanes_VARIANT, only: lanes, pair, power_of_two, rough_modulus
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
   logical, parameter, public :: is_complex = .true., has_partials = .false.

   type, public :: num
      real(dp) :: re(lanes), re_low(lanes), im(lanes), im_low(lanes)
   end type num

   type(num), parameter, public :: zero = num(0.0_dp, 0.0_dp, 0.0_dp, 0.0_dp)
   type(num), parameter, public :: one = num(1.0_dp, 0.0_dp, 0.0_dp, 0.0_dp)

contains

   pure type(num) function to_num(x)
      type(pair), intent(in) :: x
      to_num = num(x%re, 0.0_dp, x%im, 0.0_dp)
   end function to_num

   pure type(pair) function approximate(x)
      type(num), intent(in) :: x
      approximate = pair(x%re, x%im)
   end function approximate

   pure type(num) function add(x, y) result(z)
      type(num), intent(in) :: x, y
      call gather(x%re, y%re, x%re_low + y%re_low, z%re, z%re_low)
      call gather(x%im, y%im, x%im_low + y%im_low, z%im, z%im_low)
   end function add

   pure type(num) function add_scalar(x, y) result(z)
      type(num), intent(in) :: x
      real(dp), intent(in) :: y
      call gather(x%re, y, x%re_low, z%re, z%re_low)
      z%im = x%im
      z%im_low = x%im_low
   end function add_scalar

   pure type(num) function negate(x)
      type(num), intent(in) :: x
      negate = num(-x%re, -x%re_low, -x%im, -x%im_low)
   end function negate

   pure type(num) function real_part(x)
      type(num), intent(in) :: x
      real_part = num(x%re, x%re_low, 0.0_dp, 0.0_dp)
   end function real_part

   pure type(num) function multiply(x, y) result(z)
      type(num), intent(in) :: x, y
      integer :: i
      do i = 1, lanes
         call gather(x%re(i)*y%re(i), -(x%im(i)*y%im(i)), &
                     remainder(x%re(i), x%re_low(i), y%re(i), y%re_low(i)) &
                     - remainder(x%im(i), x%im_low(i), y%im(i), y%im_low(i)), z%re(i), z%re_low(i))
         call gather(x%re(i)*y%im(i), x%im(i)*y%re(i), &
                     remainder(x%re(i), x%re_low(i), y%im(i), y%im_low(i)) &
                     + remainder(x%im(i), x%im_low(i), y%re(i), y%re_low(i)), z%im(i), z%im_low(i))
      end do
   end function multiply

   pure type(num) function multiply_add(x, y, w) result(z)
      type(num), intent(in) :: x, y, w
      z = add(multiply(x, y), w)
   end function multiply_add

   pure type(num) function broadcast(x, lane) result(z)
      type(num), intent(in) :: x
      integer, intent(in) :: lane
      z = num(x%re(lane), x%re_low(lane), x%im(lane), x%im_low(lane))
   end function broadcast

   pure type(num) function multiply_real(x, y) result(z)
      type(num), intent(in) :: x
      real(dp), intent(in) :: y(lanes)
      call settle(x%re*y, rounding_of_product(x%re, y) + x%re_low*y, z%re, z%re_low)
      call settle(x%im*y, rounding_of_product(x%im, y) + x%im_low*y, z%im, z%im_low)
   end function multiply_real

   !> One Newton step from the double-precision quotient.
   pure type(num) function inverse(x) result(z)
      type(num), intent(in) :: x
      type(num) :: seed, defect
      real(dp) :: factor(lanes)
      factor = 1/(x%re**2 + x%im**2)
      seed = num(x%re*factor, 0.0_dp, -x%im*factor, 0.0_dp)
      defect = multiply(x, seed)
      defect%re = (1 - defect%re) - defect%re_low
      call settle(seed%re, seed%re*defect%re + seed%im*defect%im, z%re, z%re_low)
      call settle(seed%im, seed%im*defect%re - seed%re*defect%im, z%im, z%im_low)
   end function inverse

   pure type(num) function rescale_num(x, power)
      type(num), intent(in) :: x
      real(dp), intent(in) :: power(:)
      real(dp) :: factor(lanes)
      factor = power_of_two(power)
      rescale_num = num(x%re*factor, x%re_low*factor, x%im*factor, x%im_low*factor)
   end function rescale_num

   pure type(num) function choose_num(first, x, y) result(z)
      type(flag), intent(in) :: first(:)
      type(num), intent(in) :: x, y
      z%re = pick(first, x%re, y%re)
      z%re_low = pick(first, x%re_low, y%re_low)
      z%im = pick(first, x%im, y%im)
      z%im_low = pick(first, x%im_low, y%im_low)
   end function choose_num

   pure type(bound) function magnitude(x)
      type(num), intent(in) :: x
      magnitude%v = rough_modulus(x%re, x%im)
   end function magnitude

   pure type(bound) function sum_error(x, y)
      type(num), intent(in) :: x, y
      sum_error%v = lost(x%re, x%re_low, y%re, y%re_low) + lost(x%im, x%im_low, y%im, y%im_low)
   end function sum_error
end module pyhyp_arithmetic_VARIANT
