!> The functions of elementary.f90 for dual numbers: values and slopes in the base arithmetic.
module pyhyp_elementary_VARIANT
   use pyhyp_kinds, only: dp
   use pyhyp_lanes_VARIANT, only: lanes
   use pyhyp_base_bound_VARIANT, only: exponent_of
   use pyhyp_base_number_VARIANT, only: base => num, bits, inverse, magnitude, one, zero, &
                                        operator(+), operator(-), operator(*)
   use pyhyp_base_elementary_VARIANT, only: base_expm1_quotient => expm1_quotient, &
      base_exponential => exponential, base_log1p_quotient => log1p_quotient, &
      base_logarithm => logarithm, base_root => square_root, expm1_reach, log_floor
   use pyhyp_arithmetic_VARIANT, only: composed, num, rescale_num
   implicit none (type, external)
   private
   public :: expm1_quotient, log1p_quotient, exponential, logarithm, square_root
   public :: expm1_reach, log_floor

contains

   !> Its slope is itself less (e^x - 1 - x)/x^2 = (1 + x/3 (1 + x/4 (1 + ...)))/2.
   pure type(num) function expm1_quotient(x)
      type(num), intent(in) :: x
      type(base) :: value, rest
      real(dp) :: lost
      integer :: k, last

      last = 2
      lost = 0
      do while (lost < bits*log(2.0_dp))
         last = last + 1
         lost = lost + log(last/expm1_reach)
      end do
      rest = one
      do k = last, 3, -1
         rest = rest*x%value*inverse(one*real(k, dp)) + 1.0_dp
      end do
      value = base_expm1_quotient(x%value)
      expm1_quotient = composed(value, value - rest*0.5_dp, x)
   end function expm1_quotient

   !> Its slope is -1/2 + 2x/3 - 3x^2/4 + ...
   pure type(num) function log1p_quotient(x, zeros)
      type(num), intent(in) :: x
      integer, intent(in) :: zeros
      type(base) :: slope
      integer :: k

      slope = zero
      do k = (bits + zeros - 1)/zeros + 1, 2, -1
         slope = (inverse(one*real(k, dp)) + (-1.0_dp)) - slope*x%value
      end do
      log1p_quotient = composed(base_log1p_quotient(x%value, zeros), slope, x)
   end function log1p_quotient

   pure subroutine exponential(x, value, power)
      type(num), intent(in) :: x
      type(num), intent(out) :: value
      real(dp), intent(out) :: power(lanes)
      type(base) :: y
      call base_exponential(x%value, y, power)
      value = composed(y, y, x)
   end subroutine exponential

   pure type(num) function logarithm(x)
      type(num), intent(in) :: x
      type(num) :: near_one
      near_one = rescale_num(x, -exponent_of(magnitude(x%value)))
      logarithm = composed(base_logarithm(x%value), inverse(near_one%value), near_one)
   end function logarithm

   pure type(num) function square_root(x)
      type(num), intent(in) :: x
      type(base) :: y
      y = base_root(x%value)
      square_root = composed(y, inverse(y)*0.5_dp, x)
   end function square_root
end module pyhyp_elementary_VARIANT
