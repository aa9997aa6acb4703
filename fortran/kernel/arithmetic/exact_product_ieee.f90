!> The rounding of a product, from the fused multiply-add of a compiler that has Fortran's own.
module pyhyp_exact_product_VARIANT
   use pyhyp_kinds, only: dp
   implicit none (type, external)
   private
   public :: rounding_of_product, multiply_add

contains

   elemental real(dp) function rounding_of_product(x, y)
      real(dp), intent(in) :: x, y
      rounding_of_product = multiply_add(x, y, -(x*y))
   end function rounding_of_product

   elemental real(dp) function multiply_add(x, y, z)
      real(dp), intent(in) :: x, y, z
      ! Outside a block, this `use` makes gfortran save and restore the floating-point state.
      block
         use, intrinsic :: ieee_arithmetic, only: ieee_fma
         multiply_add = ieee_fma(x, y, z)
      end block
   end function multiply_add
end module pyhyp_exact_product_VARIANT
