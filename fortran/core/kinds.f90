!> Kinds and the mathematical constants of double precision.
module pyhyp_kinds
   use, intrinsic :: iso_fortran_env, only: int8, int64, real64
   implicit none (type, external)
   private

   integer, parameter, public :: dp = real64, i1 = int8, i8 = int64

   real(dp), parameter, public :: pi = acos(-1.0_dp)
   real(dp), parameter, public :: ln2 = log(2.0_dp)
   real(dp), parameter, public :: ln2_low = 2.3190468138462996e-17_dp  !! log 2 - ln2
   ! From their bits: ieee_arithmetic makes callers save and restore the floating-point state.
   real(dp), parameter, public :: infinity = transfer(int(z"7FF0000000000000", i8), 1.0_dp)
   real(dp), parameter, public :: nan = transfer(int(z"7FF8000000000000", i8), 1.0_dp)
end module pyhyp_kinds
