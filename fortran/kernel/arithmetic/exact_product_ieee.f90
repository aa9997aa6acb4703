!> The rounding of a product, from the fused multiply-add of a compiler that has Fortran's own.
module pyhyp_exact_product_VARIANT
   use, intrinsic :: ieee_arithmetic, only: ieee_fma
   use pyhyp_kinds, only: dp
   implicit none (type, external)
   private
   public :: rounding_of_product, multiply_add

contains

   elemental real(dp) function rounding_of_product(x, y)
      real(dp), intent(in) :: x, y
      rounding_of_product = ieee_fma(x, y, -(x*y))
   end function rounding_of_product

   elemental real(dp) function multiply_add(x, y, z)
      real(dp), intent(in) :: x, y, z
      multiply_add = ieee_fma(x, y, z)
   end function multiply_add
end module pyhyp_exact_product_VARIANT
