!> The rounding of a product from Dekker's halves, where there is no fused multiply-add.
module pyhyp_exact_product_VARIANT
   use pyhyp_kinds, only: dp
   use pyhyp_lanes_VARIANT, only: upper_half
   implicit none (type, external)
   private
   public :: rounding_of_product, multiply_add

contains

   elemental real(dp) function rounding_of_product(x, y) result(lost)
      real(dp), intent(in) :: x, y
      real(dp) :: x1, x2, y1, y2
      x1 = upper_half(x)
      x2 = x - x1
      y1 = upper_half(y)
      y2 = y - y1
      lost = (((x1*y1 - x*y) + x1*y2) + x2*y1) + x2*y2
   end function rounding_of_product

   elemental real(dp) function multiply_add(x, y, z)
      real(dp), intent(in) :: x, y, z
      multiply_add = x*y + z
   end function multiply_add
end module pyhyp_exact_product_VARIANT
