!> The steps of double-double arithmetic, in which a number is an unevaluated sum of two doubles.
!>
!> Exact products come from Dekker's halves, as Fortran 2018 has no fused multiply-add. The file
!> must be compiled without contraction. A sum's error is relative to its operands, not its result.
module pyhyp_twofold_VARIANT
   use pyhyp_kinds, only: dp, i8
   use pyhyp_lanes_VARIANT, only: rounding_of_sum
   implicit none (type, external)
   private
   public :: rounding_of_product, gather, settle, remainder, lost

   integer, parameter, public :: twofold_bits = 101

contains

   !> x rounded to 26 bits. Unlike Veltkamp's product, it overflows only with x.
   elemental real(dp) function upper_half(x)
      real(dp), intent(in) :: x
      upper_half = transfer(iand(transfer(x, 0_i8) + 2_i8**26, -2_i8**27), x)
   end function upper_half

   elemental real(dp) function rounding_of_product(x, y) result(lost)
      real(dp), intent(in) :: x, y
      real(dp) :: x1, x2, y1, y2
      x1 = upper_half(x)
      x2 = x - x1
      y1 = upper_half(y)
      y2 = y - y1
      lost = (((x1*y1 - x*y) + x1*y2) + x2*y1) + x2*y2
   end function rounding_of_product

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
      remainder = rounding_of_product(x, y) + (x*y_low + x_low*y)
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
end module pyhyp_twofold_VARIANT
