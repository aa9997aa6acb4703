!> The rounding of a product, from the processor's fused multiply-add. See fused.c.
module pyhyp_exact_product_VARIANT
   use, intrinsic :: iso_c_binding, only: c_double
   use pyhyp_kinds, only: dp
   implicit none (type, external)
   private
   public :: rounding_of_product, multiply_add

   interface
      pure real(c_double) function fused(x, y, z) bind(c, name="pyhyp_fused_VARIANT")
         import :: c_double
         implicit none (type, external)
         real(c_double), intent(in), value :: x, y, z
      end function fused
   end interface

contains

   elemental real(dp) function rounding_of_product(x, y)
      real(dp), intent(in) :: x, y
      rounding_of_product = fused(x, y, -(x*y))
   end function rounding_of_product

   elemental real(dp) function multiply_add(x, y, z)
      real(dp), intent(in) :: x, y, z
      multiply_add = fused(x, y, z)
   end function multiply_add
end module pyhyp_exact_product_VARIANT
