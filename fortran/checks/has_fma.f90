!> Compiles only where ieee_fma exists: with flang, and with gfortran from version 13.
subroutine has_fma(x)
   use, intrinsic :: iso_fortran_env, only: dp => real64
   implicit none (type, external)
   real(dp), intent(inout) :: x
   block
      use, intrinsic :: ieee_arithmetic, only: ieee_fma
      x = ieee_fma(x, x, x)
   end block
end subroutine has_fma
