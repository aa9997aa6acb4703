!> The steps of double-double arithmetic, in which a number is an unevaluated sum of two doubles.
!>
!> The file must be compiled without contraction. A sum's error is relative to its operands, not to
!> its result.
module pyhyp_dd_steps_VARIANT
   use pyhyp_kinds, only: dp
   use pyhyp_lanes_VARIANT, only: rounding_of_sum
   use pyhyp_exact_product_VARIANT, only: multiply_add, rounding_of_product
   implicit none (type, external)
   private
   public :: rounding_of_product, gather, settle, remainder, lost

   integer, parameter, public :: dd_bits = 101

contains

   !> (high, low) = x + y + small, where small is of the order of the rounding of x and y.
   elemental subroutine gather(x, y, small, high, low)
      real(dp), intent(in) :: x, y, small
      real(dp), intent(out) :: high, low
      call settle(x + y, rounding_of_sum(x, y) + small, high, low)
   end subroutine gather

   elemental subroutine settle(x, small, high, low)
      real(dp), intent(in) :: x, small
      real(dp), intent(out) :: high, low
      real(dp) :: total
      total = x + small
      low = small - (total - x)
      high = total
   end subroutine settle

   !> (x + x_low)(y + y_low) less the rounded x y.
   elemental real(dp) function remainder(x, x_low, y, y_low)
      real(dp), intent(in) :: x, x_low, y, y_low
      remainder = multiply_add(x_low, y, multiply_add(x, y_low, rounding_of_product(x, y)))
   end function remainder

   !> The three roundings in the sum of two double-doubles.
   elemental real(dp) function lost(x, x_low, y, y_low)
      real(dp), intent(in) :: x, x_low, y, y_low
      real(dp) :: small, high, low
      small = rounding_of_sum(x, y) + (x_low + y_low)
      call settle(x + y, small, high, low)
      lost = abs(rounding_of_sum(x_low, y_low)) + abs(rounding_of_sum(x + y, small) - low) &
             + abs(rounding_of_sum(rounding_of_sum(x, y), x_low + y_low))
   end function lost
end module pyhyp_dd_steps_VARIANT
